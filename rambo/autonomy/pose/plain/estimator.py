"""Poses of a target whose faces are plain, so that each edge is one clean step between two shades."""

import math
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from rambo.autonomy.perception.corners import Sketcher
from rambo.autonomy.perception.noise import noise_of
from rambo.autonomy.pose.detection.hulls import HullMatcher
from rambo.autonomy.pose.detection.votes import Voter, voting_edges
from rambo.autonomy.pose.duplicates import SAME_PLAIN_FIT
from rambo.autonomy.pose.modalities.lens import MISSING_LENS_SCORE, SEEN_LENS_SCORE, LensModel, lens_model
from rambo.autonomy.pose.modalities.matches import FOUND, SIGMA, WEIGHT
from rambo.autonomy.pose.optimizer import fit_pose
from rambo.autonomy.pose.plain.edge_model import INLIER_WEIGHT, EdgeModel, SimpleEdgeModel, count_edges
from rambo.autonomy.pose.view import NEAR_M, writable
from rambo.autonomy.settings import PoseSettings
from rambo.geometry import Floats, Image, Pinhole, Polyhedron, Pose
from rambo.geometry.segments import lengths_of
from rambo.geometry.symmetry import corner_symmetries, symmetries_of
from rambo.geometry.wireframe import is_simple, wireframe_of
from rambo.interface import Diode, Frame, Overlay, PoseEstimate

_NARROWEST_PX, _WIDEST_PX, _ACQUIRING_PX = 3, 24, 12  # how far edges are sought
_SETTLED_PX, _MOST_PASSES = 0.5, 6
_PRIOR_SLACK, _NO_PRIOR = 4.0, np.full(6, math.inf)  # a prior's variances are multiplied by the first
_LEAST_PRIOR = np.repeat([math.radians(0.1), 2e-4], 3) ** 2
_ROUGH_PRIOR = np.repeat([math.radians(1), 0.003], 3) ** 2
_CLUSTERS = 20
_MISFITS = 40  # of the latest tracked poses, whose upper quartile is the usual misfit
_LEAST_INLIERS, _TRACKING_SUPPORT, _ACQUIRING_SUPPORT = 12, 0.3, 0.5
# A score counts pixels of edge, in tens; these say what else is worth.
_SCORE_PX, _MISSING_OUTLINE, _STRAY_EDGE = 10.0, 1.0, 2.0
_CONVINCING_SCORE, _CONVINCING_SHARE = 22.0, 0.4
_HYPOTHESIS_MARGIN = 25.0  # a pose this far behind the best is dropped


@dataclass(frozen=True, slots=True, eq=False)
class _Fit:
    posterior: Floats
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
        sketcher: Sketcher,
    ) -> None:
        self._sketcher, self._misfits = sketcher, deque([0.0] * _MISFITS, _MISFITS)
        self._mesh, self._pinhole, self._spacing = mesh, pinhole, float(settings.edge_spacing_px)
        self._lever = float(np.linalg.norm(mesh.vertices, axis=1).max())
        lenses = lens_model(diodes, lens_radius_m)
        voting = wireframe = wireframe_of(mesh)
        edge_symmetries = symmetries = symmetries_of(wireframe)  # of the voting edges, and of the whole
        self._edge_model: EdgeModel = SimpleEdgeModel(wireframe, pinhole, lenses)
        self._rounded = not is_simple(wireframe)
        if self._rounded:
            # Imported here, so that other runs load none of its kernels.
            from rambo.autonomy.pose.plain.edge_model import DetailedEdgeModel

            self._edge_model = DetailedEdgeModel(wireframe, pinhole, lenses)
            voting = voting_edges(wireframe, is_open=False)
            edge_symmetries = corner_symmetries(voting)
        self._symmetries = np.array([X_BB.matrix for X_BB in edge_symmetries])
        self._distinguishable = _distinguishable(edge_symmetries, symmetries, lenses)
        self._voter = Voter(voting, pinhole, edge_symmetries, up_to_symmetry=self._rounded)
        self._hulls = HullMatcher(mesh, pinhole, self._symmetries) if self._rounded else None

    def estimate(self, frame: Frame, prior: PoseEstimate | None) -> list[PoseEstimate]:
        noise = noise_of(frame.image)
        if prior is None:
            return self._acquire(frame, noise)
        if prior.covariance is None:  # no filter is there to hold what few edges leave loose, so the prior must
            fit = self._refine(frame.image, noise, prior.X_CB, _ACQUIRING_PX, _ROUGH_PRIOR)
            fit = replace(fit, X_CB=fit.posterior)
        else:
            variances = _PRIOR_SLACK * prior.covariance.diagonal() + _LEAST_PRIOR
            fit = self._refine(frame.image, noise, prior.X_CB, self._search_px(prior.X_CB, prior.covariance), variances)
        if found := self._verified(frame, noise, fit, _TRACKING_SUPPORT):
            self._misfits.append(fit.misfit)
        return found

    def _acquire(self, frame: Frame, noise: float) -> list[PoseEstimate]:
        sketch, found = self._sketcher(frame.image, noise, self._rounded), list[PoseEstimate]()
        votes = self._voter.clusters(sketch, _CLUSTERS // 2 if self._hulls else _CLUSTERS)
        for vote in votes + (self._hulls.poses(sketch.segments, _CLUSTERS // 2) if self._hulls else []):
            fit = self._refine(frame.image, noise, vote, _ACQUIRING_PX)
            found += self._verified(frame, noise, fit, _ACQUIRING_SUPPORT)
        distinct: list[PoseEstimate] = []
        for estimate in sorted(found, key=lambda estimate: -estimate.score):
            twins = estimate.X_CB.matrix @ self._symmetries
            if not any(SAME_PLAIN_FIT.near(kept.X_CB.matrix[None], twins) for kept in distinct):
                distinct.append(estimate)
        hypotheses = list(distinct)
        for twin in (estimate.X_CB @ X_BB for estimate in distinct[:3] for X_BB in self._distinguishable[1:]):
            fit = self._refine(frame.image, noise, twin, _NARROWEST_PX)
            hypotheses += self._verified(frame, noise, fit, _ACQUIRING_SUPPORT)
        hypotheses.sort(key=lambda estimate: -estimate.score)
        # Clutter can match a few edges by chance, so a low score must account for much of what the frame holds.
        convincing = min(_CONVINCING_SCORE, _CONVINCING_SHARE * lengths_of(sketch.segments).sum() / _SCORE_PX)
        return [each for each in hypotheses if each.score > max(convincing, hypotheses[0].score - _HYPOTHESIS_MARGIN)]

    def _search_px(self, X_CB: Pose, covariance: Floats) -> int:
        """How far an edge may be from where the prior puts it: three σ, in pixels."""
        variances = covariance.diagonal().tolist()
        distance = max(float(X_CB.matrix[2, :3].dot(self._mesh.centre) + X_CB.matrix[2, 3]), NEAR_M)
        sideways = math.sqrt(max(variances[:3]) * self._lever**2 + max(variances[3:5]))
        sigma = sideways + math.sqrt(variances[5]) * min(1.0, self._mesh.radius / distance)
        return int(min(_NARROWEST_PX + 3 * sigma * self._pinhole.fx / distance, _WIDEST_PX))

    def _refine(self, image: Image, noise: float, prior: Pose, search_px: int, variances: Floats = _NO_PRIOR) -> _Fit:
        """Match and fit, ever more narrowly, until the edges stay where they are."""
        X_CB = X_prior = writable(prior)
        usual = sorted(self._misfits)[_MISFITS * 3 // 4]
        for passes in range(_MOST_PASSES):
            spacing = self._spacing * (2 if search_px > 2 * _NARROWEST_PX else 1)
            matches = self._edge_model.matches(X_CB, image, noise, spacing, search_px)
            X_CB, measured, covariance, moved_px, misfit = fit_pose(
                self._pinhole, matches, X_CB, float(search_px), X_prior, variances, usual
            )
            if (moved_px < _SETTLED_PX and spacing == self._spacing) or (passes and self._is_hopeless(matches)):
                break
            search_px = max(_NARROWEST_PX, min(search_px, int(2 * moved_px) + _NARROWEST_PX, 2 * search_px // 3))
        return _Fit(X_CB, measured, covariance, matches, misfit)

    def _is_hopeless(self, matches: Floats) -> bool:
        """A detailed part's passes are too slow to spend on a fit that has found little of the outline."""
        if not self._rounded:
            return False
        _, outline, outline_inliers = count_edges(matches)
        return outline_inliers < _TRACKING_SUPPORT * outline

    def _verified(self, frame: Frame, noise: float, fit: _Fit, least_support: float) -> list[PoseEstimate]:
        """The fit as an estimate, if the image bears it out."""
        inliers, outline, outline_inliers = count_edges(fit.matches)
        if inliers < _LEAST_INLIERS or outline_inliers < least_support * outline:
            return []
        seen, missing, stray_px = self._edge_model.face_evidence(fit.posterior, frame.image, noise)
        edges_px = self._spacing * (inliers - _MISSING_OUTLINE * (outline - outline_inliers))
        edges_px -= _STRAY_EDGE * stray_px
        found, X_CB = fit.matches[fit.matches[:, SIGMA] < math.inf], Pose(fit.X_CB)
        overlay = Overlay(
            t_s=frame.t_s, points_px=found[:, FOUND : FOUND + 2], inliers=found[:, WEIGHT] > INLIER_WEIGHT, X_CB=X_CB
        )
        score = edges_px / _SCORE_PX + SEEN_LENS_SCORE * seen - MISSING_LENS_SCORE * missing
        return [PoseEstimate(X_CB=X_CB, covariance=fit.covariance, score=score, overlay=overlay)]


def _distinguishable(edge_symmetries: list[Pose], symmetries: list[Pose], lenses: LensModel) -> list[Pose]:
    """One of each set of the edges' symmetries that neither the shape's details nor its lenses tell apart."""
    hidden = np.array([X.R for X in symmetries if lenses.unchanged_by(X)])
    kept, tolerance = edge_symmetries[:1], math.radians(SAME_PLAIN_FIT.angle_deg)
    for X_BB in edge_symmetries[1:]:
        if np.abs(np.array([other.R for other in kept])[:, None] @ hidden - X_BB.R).max((2, 3)).min() > tolerance:
            kept.append(X_BB)
    return kept
