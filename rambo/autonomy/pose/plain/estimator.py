"""Poses of a target whose faces are plain, so that each edge is one clean step between two shades."""

import math
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from rambo.autonomy.perception.corners import Sketch, lengths_of, sketch_of
from rambo.autonomy.perception.crossings import loose_sketch_of
from rambo.autonomy.perception.noise import noise_of
from rambo.autonomy.pose.detection.hulls import HullMatcher
from rambo.autonomy.pose.detection.votes import Voter, alike, voting_frame
from rambo.autonomy.pose.modalities.matches import FOUND, SIGMA, WEIGHT
from rambo.autonomy.pose.optimizer import fit_pose
from rambo.autonomy.pose.plain.edge_model import EdgeModel, SimpleEdgeModel
from rambo.autonomy.pose.plain.evidence import INLIER_WEIGHT, count_edges
from rambo.autonomy.pose.view import NEAR_M
from rambo.autonomy.settings import PoseSettings
from rambo.geometry.arrays import Floats, Image
from rambo.geometry.symmetry import coincide, corner_symmetries, symmetries_of
from rambo.geometry.wireframe import is_simple, wireframe_of
from rambo.interface import Diode, Frame, Overlay, Pinhole, Polyhedron, Pose, PoseEstimate

_NARROWEST_PX, _WIDEST_PX, _ACQUIRING_PX = 3, 24, 12  # how far edges are sought
_SETTLED_PX, _MOST_PASSES = 0.5, 6
_PRIOR_SLACK, _NO_PRIOR = 4.0, np.full(6, math.inf)  # a prior's variances are multiplied by the first
_LEAST_PRIOR = np.repeat([math.radians(0.1), 2e-4], 3) ** 2
_ROUGH_PRIOR = np.repeat([math.radians(1), 0.003], 3) ** 2
_CLUSTERS = 20
_MISFITS = 40  # of the latest tracked poses, whose upper quartile is the usual misfit
_LEAST_INLIERS, _TRACKING_SUPPORT, _ACQUIRING_SUPPORT = 12, 0.3, 0.5
# A score counts pixels of edge, in tens; these say what else is worth.
_SCORE_PX, _MISSING_OUTLINE, _STRAY_EDGE, _SEEN_LENS, _MISSING_LENS = 10.0, 1.0, 2.0, 20.0, 40.0
_CONVINCING_SCORE, _CONVINCING_SHARE = 22.0, 0.4
_RIVAL_SCORE = 25.0  # a pose this far behind the best is no rival
_SAME_ATTITUDE, _SAME_DISTANCE_SHARE = math.radians(3), 0.03


@dataclass(frozen=True, slots=True, eq=False)
class _Fit:
    likely: Floats
    X_CB: Floats
    covariance: Floats
    matches: Floats
    misfit: float


class PlainEstimator:
    """Lenses, where they are given, tell look-alike poses apart."""

    def __init__(
        self,
        mesh: Polyhedron,
        pinhole: Pinhole,
        settings: PoseSettings,
        diodes: Sequence[Diode],
        lens_radius_m: float,
        sketcher: Callable[[Image, float], Sketch],
    ) -> None:
        self._sketcher = sketcher
        self._misfits = deque([0.0] * _MISFITS, _MISFITS)
        self._mesh, self._pinhole, self._spacing = mesh, pinhole, float(settings.edge_spacing_px)
        self._lever = float(np.linalg.norm(mesh.vertices, axis=1).max())
        lenses = np.array([[*diode.p_BD, *diode.axis_B, lens_radius_m] for diode in diodes]).reshape(-1, 7)
        voting = wireframe = wireframe_of(mesh)
        likenesses = symmetries = symmetries_of(wireframe)  # of the voting edges, and of the whole
        self._sight: EdgeModel = SimpleEdgeModel(wireframe, pinhole, lenses)
        if not is_simple(wireframe):
            from rambo.autonomy.pose.plain.detailed import (
                DetailedEdgeModel,  # so that other runs load none of its kernels
            )

            self._sight, voting = DetailedEdgeModel(wireframe, pinhole, lenses), voting_frame(wireframe, is_open=False)
            likenesses = corner_symmetries(voting)
            if sketcher is sketch_of:  # rounded edges end well short of their corners
                self._sketcher = loose_sketch_of
        self._symmetries = np.array([X_BB.matrix for X_BB in likenesses])
        self._lookalikes = _told_apart(likenesses, symmetries, lenses[:, :3], lens_radius_m / 4)
        self._voter = Voter(voting, pinhole, likenesses, sparing=voting is not wireframe)
        self._hulls = None if voting is wireframe else HullMatcher(mesh, pinhole, self._symmetries)

    def estimate(self, frame: Frame, prior: PoseEstimate | None) -> list[PoseEstimate]:
        noise = noise_of(frame.image)
        if prior is None:
            return self._acquire(frame, noise)
        if prior.covariance is None:  # no filter is there to hold what few edges leave loose, so the prior must
            fit = self._refine(frame.image, noise, prior.X_CB.matrix, _ACQUIRING_PX, _ROUGH_PRIOR)
            fit = replace(fit, X_CB=fit.likely)
        else:
            variances = _PRIOR_SLACK * prior.covariance.diagonal() + _LEAST_PRIOR
            fit = self._refine(
                frame.image, noise, prior.X_CB.matrix, self._reach(prior.X_CB, prior.covariance), variances
            )
        if found := self._verified(frame, noise, fit, _TRACKING_SUPPORT):
            self._misfits.append(fit.misfit)
        return found

    def _acquire(self, frame: Frame, noise: float) -> list[PoseEstimate]:
        sketch, found = self._sketcher(frame.image, noise), list[PoseEstimate]()
        votes = self._voter.clusters(sketch, _CLUSTERS // 2 if self._hulls else _CLUSTERS)
        for vote in votes + (self._hulls.poses(sketch.segments, _CLUSTERS // 2) if self._hulls else []):
            fit = self._refine(frame.image, noise, vote.matrix, _ACQUIRING_PX)
            found += self._verified(frame, noise, fit, _ACQUIRING_SUPPORT)
        distinct: list[PoseEstimate] = []
        for estimate in sorted(found, key=lambda estimate: -estimate.score):
            twins = estimate.X_CB.matrix @ self._symmetries
            if not any(alike(kept.X_CB.matrix[None], twins, _SAME_ATTITUDE, _SAME_DISTANCE_SHARE) for kept in distinct):
                distinct.append(estimate)
        rivals = list(distinct)
        for twin in (estimate.X_CB @ X_BB for estimate in distinct[:3] for X_BB in self._lookalikes[1:]):
            fit = self._refine(frame.image, noise, twin.matrix, _NARROWEST_PX)
            rivals += self._verified(frame, noise, fit, _ACQUIRING_SUPPORT)
        rivals.sort(key=lambda estimate: -estimate.score)
        # Clutter can match a few edges by chance, so a low score must account for much of what the frame holds.
        convincing = min(_CONVINCING_SCORE, _CONVINCING_SHARE * lengths_of(sketch.segments).sum() / _SCORE_PX)
        return [rival for rival in rivals if rival.score > max(convincing, rivals[0].score - _RIVAL_SCORE)]

    def _reach(self, X_CB: Pose, covariance: Floats) -> int:
        """How far an edge may be from where the prior puts it: three σ, in pixels."""
        variances = covariance.diagonal().tolist()
        distance = max(float(X_CB.matrix[2, :3].dot(self._mesh.centre) + X_CB.matrix[2, 3]), NEAR_M)
        sideways = math.sqrt(max(variances[:3]) * self._lever**2 + max(variances[3:5]))
        sigma = sideways + math.sqrt(variances[5]) * min(1.0, self._mesh.radius / distance)
        return int(min(_NARROWEST_PX + 3 * sigma * self._pinhole.fx / distance, _WIDEST_PX))

    def _refine(self, image: Image, noise: float, prior: Floats, reach: int, variances: Floats = _NO_PRIOR) -> _Fit:
        """Match and fit, ever more narrowly, until the edges stay where they are."""
        X_CB, usual = prior, sorted(self._misfits)[_MISFITS * 3 // 4]
        for passes in range(_MOST_PASSES):
            spacing = self._spacing * (2 if reach > 2 * _NARROWEST_PX else 1)
            matches = self._sight.matches(X_CB, image, noise, spacing, reach)
            X_CB, alone, covariance, moved_px, misfit = fit_pose(
                self._pinhole, matches, X_CB, float(reach), prior, variances, usual
            )
            if (moved_px < _SETTLED_PX and spacing == self._spacing) or (passes and self._is_hopeless(matches)):
                break
            reach = max(_NARROWEST_PX, min(reach, int(2 * moved_px) + _NARROWEST_PX, 2 * reach // 3))
        return _Fit(X_CB, alone, covariance, matches, misfit)

    def _is_hopeless(self, matches: Floats) -> bool:
        """A detailed part's passes are too slow to spend on a fit that has found little of the outline."""
        if isinstance(self._sight, SimpleEdgeModel):
            return False
        _, outline, outline_inliers = count_edges(matches)
        return outline_inliers < _TRACKING_SUPPORT * outline

    def _verified(self, frame: Frame, noise: float, fit: _Fit, least_support: float) -> list[PoseEstimate]:
        """The fit as an estimate, if the image bears it out."""
        inliers, outline, outline_inliers = count_edges(fit.matches)
        if inliers < _LEAST_INLIERS or outline_inliers < least_support * outline:
            return []
        seen, missing, stray_px = self._sight.surfaces(fit.likely, frame.image, noise)
        edges_px = self._spacing * (inliers - _MISSING_OUTLINE * (outline - outline_inliers))
        edges_px -= _STRAY_EDGE * stray_px
        found, X_CB = fit.matches[fit.matches[:, SIGMA] < math.inf], Pose(fit.X_CB)
        overlay = Overlay(
            t_s=frame.t_s, points_px=found[:, FOUND : FOUND + 2], inliers=found[:, WEIGHT] > INLIER_WEIGHT, X_CB=X_CB
        )
        score = edges_px / _SCORE_PX + _SEEN_LENS * seen - _MISSING_LENS * missing
        return [PoseEstimate(X_CB=X_CB, covariance=fit.covariance, score=score, overlay=overlay)]


def _told_apart(likenesses: list[Pose], symmetries: list[Pose], lenses: Floats, tolerance: float) -> list[Pose]:
    """One of each set of likenesses between which no picture can choose, by the shape's details or by its lenses."""
    hidden = np.array([X.R for X in symmetries if not len(lenses) or coincide(X.apply(lenses), lenses, tolerance)])
    kept = likenesses[:1]
    for X_BB in likenesses[1:]:
        if np.abs(np.array([other.R for other in kept])[:, None] @ hidden - X_BB.R).max((2, 3)).min() > _SAME_ATTITUDE:
            kept.append(X_BB)
    return kept
