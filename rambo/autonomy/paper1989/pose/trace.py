"""Every step that the paper's vision takes on one frame, for drawing."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rambo.autonomy.paper1989.perception.edges import STEP_GAIN
from rambo.autonomy.paper1989.perception.features import features_of
from rambo.autonomy.paper1989.pose.clusters import mean_rotation
from rambo.autonomy.paper1989.pose.estimator import PaperEstimator
from rambo.autonomy.perception.noise import noise_of
from rambo.geometry import Flags, Floats, Image, Ints, Pinhole, Polyhedron
from rambo.geometry.screw import rotation_vectors
from rambo.interface import Diode, Frame


@dataclass(frozen=True, kw_only=True, slots=True, eq=False)
class Stages:
    """The votes' flags follow the cluster that won; with no pose, all are false."""

    filtered: Image  # (H, W)
    gradient: Floats  # (H, W) its size, as the grey levels of a step
    edges_px: Floats  # (E, 2) the thinned edges' points
    corners_px: Floats  # (K, 2)
    directions: Floats  # (K, 4) the angles at which edges leave each corner, from x towards y; the rest are NaN
    connections: Ints  # (S, 2) among the corners
    triples: Ints  # (N, 3) likewise, the reference corner first
    centres_px: Floats  # (V, 2) where each vote puts the target's centre, which may be outside the frame
    depths_m: Floats  # (V,) of that centre
    turns_rad: Floats  # (V,) from the winning cluster's attitude to each vote's; empty where none won
    by_centre: Flags  # (V,) the votes left after clustering the centre's image,
    by_depth: Flags  # then its depth,
    by_rotation: Flags  # then the rotation,
    averaged: Flags  # and after dropping outliers
    X_CB: Floats | None  # (4, 4)


def stages_of(
    image: Image, mesh: Polyhedron, pinhole: Pinhole, diodes: Sequence[Diode] = (), lens_radius_m: float = 0.0
) -> Stages:
    """Run the paper's low-level vision and its pose estimation, with no prior."""
    features = features_of(image, noise_of(image))
    estimator = PaperEstimator(mesh, pinhole, lambda *_: features.sketch, diodes, lens_radius_m)
    voting = estimator.vote(Frame(camera="", t_s=0.0, image=image), None)
    best, left = next(iter(voting.candidates), None), np.zeros((4, len(voting.p_CG)), np.bool_)
    for step, members in enumerate((*best.cluster, best.averaged) if best else ()):
        left[step, members] = True
    R_CB = voting.votes.X_CB[:, :3, :3]
    turns = rotation_vectors(R_CB @ mean_rotation(R_CB[left[2]]).T) if best else np.empty((0, 3))
    return Stages(
        filtered=features.filtered,
        gradient=np.hypot(*features.gradient, dtype=np.float64) / STEP_GAIN,
        edges_px=features.edges.points,
        corners_px=features.corners.points,
        directions=features.corners.directions,
        connections=features.connections,
        triples=features.triples,
        centres_px=pinhole.project(voting.p_CG),
        depths_m=voting.p_CG[:, 2],
        turns_rad=np.linalg.norm(turns, axis=1),
        by_centre=left[0],
        by_depth=left[1],
        by_rotation=left[2],
        averaged=left[3],
        X_CB=best.estimate.X_CB.matrix if best else None,
    )
