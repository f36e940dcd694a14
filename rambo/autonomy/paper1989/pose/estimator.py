"""The paper's pose estimator: triangles vote, and the votes are clustered and averaged. Nothing refines the mean.

Beyond the paper, a vote is dropped if it hides its own edges, lies far from the prior, or disagrees with the majority
about which vertex a corner is. A prior is used only if it is good to 15°.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rambo.autonomy.paper1989.pose.check import HIDDEN, Checker, covariance_of, vertex_kinds
from rambo.autonomy.paper1989.pose.clusters import LEAST_VOTES, Cluster, clusters_of, mean_pose, without_outliers
from rambo.autonomy.paper1989.pose.triangles import Votes, cast_votes, in_plain_view, triangles_of
from rambo.autonomy.perception.corners import Sketcher
from rambo.autonomy.perception.noise import noise_of
from rambo.autonomy.pose.duplicates import PoseTolerance
from rambo.autonomy.pose.model import lenses_of
from rambo.geometry import Floats, Ints, Pinhole, Polyhedron, Pose
from rambo.geometry.symmetry import symmetries_of
from rambo.geometry.view import view_of, writable
from rambo.geometry.wireframe import wireframe_of
from rambo.interface import Diode, Frame, Overlay, PoseEstimate

_MOST_IMAGE_TRIANGLES, _SAME_CORNER_PX = 220, 4.0
_ACQUIRING_CLUSTERS, _TRACKING_CLUSTERS = 24, 2
_SURE = math.radians(15)  # estimates agree once the prior's σ is below this
_NEAR_PRIOR, _NEAR_PRIOR_RADII = math.radians(35), 1.0  # plus three σ
_LEAST_CORNERS, _MOST_CHI_SQUARE = 4, 40.0
_CONVINCING_SCORE, _HYPOTHESIS_MARGIN = 45.0, 15.0
_SAME_MEAN = PoseTolerance(20, 0.25)


@dataclass(frozen=True, slots=True, eq=False)
class Candidate:
    estimate: PoseEstimate
    cluster: Cluster
    averaged: Ints  # the cluster's votes less the outliers


@dataclass(frozen=True, slots=True, eq=False)
class VotingResult:
    votes: Votes
    p_CG: Floats  # (V, 3) where each vote puts the target's centre
    candidates: list[Candidate]  # the best first


@dataclass(frozen=True, slots=True, eq=False)
class _Extracted:
    frame: Frame
    noise: float
    rays: Floats  # (N, 3, 3) of the image triangles
    corners: Floats  # (K, 2)
    triples: Ints  # (N, 3) among the corners


class PaperEstimator:
    def __init__(
        self,
        mesh: Polyhedron,
        pinhole: Pinhole,
        sketcher: Sketcher,
        diodes: Sequence[Diode] = (),
        lens_radius_m: float = 0.0,
    ) -> None:
        self._mesh, self._pinhole, self._sketcher = mesh, pinhole, sketcher
        self._wireframe = wireframe_of(mesh)
        self._triangles = triangles_of(self._wireframe)
        lenses = lenses_of(diodes, lens_radius_m)
        self._checker = Checker(self._wireframe, pinhole, lenses)
        self._symmetries = symmetries_of(self._wireframe)
        self._turns = np.array([X_BB.R for X_BB in self._symmetries])
        self._identical = np.array([X_BB.matrix for X_BB in self._symmetries if lenses.unchanged_by(X_BB)])
        self._latest: _Extracted | None = None

    def estimate(self, frame: Frame, prior: PoseEstimate | None) -> list[PoseEstimate]:
        return [candidate.estimate for candidate in self.vote(frame, prior).candidates]

    def vote(self, frame: Frame, prior: PoseEstimate | None) -> VotingResult:
        """The estimates, with the votes behind them."""
        seen, mesh = self._extract(frame), self._mesh
        votes = self._votes(seen.rays, prior)
        p_CG = votes.X_CB[:, :3, :3] @ mesh.centre + votes.X_CB[:, :3, 3]
        sure = prior is not None and _sigmas(prior)[0] < _SURE
        turns = self._turns if prior is None else self._turns[:1]
        most = _TRACKING_CLUSTERS if sure else _ACQUIRING_CLUSTERS
        found = []
        for cluster in clusters_of(votes.X_CB, p_CG, self._pinhole, mesh.radius, turns, most):
            found += self._candidates(seen, votes, cluster, self._symmetries[: len(turns)])
        found.sort(key=lambda candidate: -candidate.estimate.score)
        if prior is None:
            return VotingResult(votes, p_CG, self._hypotheses(found))
        return VotingResult(votes, p_CG, found[:1])

    def _extract(self, frame: Frame) -> _Extracted:
        """Kept for the next call, since each hypothesis asks about the same frame."""
        if self._latest is None or self._latest.frame is not frame:
            noise = noise_of(frame.image)
            triangles = self._sketcher(frame.image, noise, False).triangles[:_MOST_IMAGE_TRIANGLES]
            self._latest = _Extracted(frame, noise, self._pinhole.rays(triangles), *_shared_corners(triangles))
        return self._latest

    def _votes(self, rays: Floats, prior: PoseEstimate | None) -> Votes:
        wireframe, triangles = self._wireframe, self._triangles
        enabled = np.ones(len(triangles.table), np.bool_)
        if prior is None:
            return cast_votes(triangles, wireframe, enabled, rays)
        X_CB, (turn, shift) = prior.X_CB, _sigmas(prior)
        if turn < _SURE:
            kinds = vertex_kinds(wireframe, view_of(wireframe, False, self._pinhole, writable(X_CB)))
            enabled = in_plain_view(triangles, wireframe, X_CB, kinds != HIDDEN)
        votes = cast_votes(triangles, wireframe, enabled, rays)
        traces = (votes.X_CB[:, :3, :3] * X_CB.R).sum((1, 2))
        apart = np.linalg.norm((votes.X_CB - X_CB.matrix)[:, :3] @ np.append(self._mesh.centre, 1), axis=1)
        near = traces > 1 + 2 * math.cos(min(_NEAR_PRIOR + 3 * turn, 2 * _NEAR_PRIOR))
        near &= apart < _NEAR_PRIOR_RADII * self._mesh.radius + 3 * shift
        return Votes(votes.X_CB[near], votes.pairs[near])

    def _candidates(self, seen: _Extracted, votes: Votes, cluster: Cluster, symmetries: list[Pose]) -> list[Candidate]:
        """The cluster's mean and its symmetric twins, if the frame bears them out."""
        members, centre = cluster.by_rotation, self._mesh.centre
        corners = seen.triples[votes.pairs[members, 0]]
        vertices = self._triangles.vertices[votes.pairs[members, 1]]
        kept = without_outliers(votes.X_CB[members, :3, :3], corners, vertices)
        if len(kept) < LEAST_VOTES:
            return []
        averaged = members[kept]
        mean, side = mean_pose(votes.X_CB[averaged], centre), self._triangles.lengths[votes.pairs[averaged, 1]].mean()
        named, first = np.unique(corners[kept], return_index=True)
        p_BP, found = self._wireframe.vertices[vertices[kept].ravel()[first]], []
        for X_BB in symmetries:
            X_CB = mean @ X_BB
            covariance = covariance_of(X_CB, centre, side, len(kept))
            paired = X_BB.inverse().apply(p_BP), seen.corners[named]
            verdict = self._checker.judge(X_CB, covariance, paired, seen.corners, seen.frame.image, seen.noise)
            if verdict.matched.sum() < _LEAST_CORNERS or not verdict.chi_square < _MOST_CHI_SQUARE:
                break
            overlay = Overlay(t_s=seen.frame.t_s, points_px=seen.corners, inliers=verdict.matched, X_CB=X_CB)
            estimate = PoseEstimate(X_CB=X_CB, covariance=covariance, score=verdict.score, overlay=overlay)
            found.append(Candidate(estimate, cluster, averaged))
        return found

    def _hypotheses(self, found: list[Candidate]) -> list[Candidate]:
        """Those that score near the best, and differ."""
        hypotheses: list[Candidate] = []
        for candidate in found:
            if candidate.estimate.score > max(_CONVINCING_SCORE, found[0].estimate.score - _HYPOTHESIS_MARGIN):
                kept = np.array([hypothesis.estimate.X_CB.matrix for hypothesis in hypotheses]).reshape(-1, 4, 4)
                twins = candidate.estimate.X_CB.matrix @ self._identical
                if not _SAME_MEAN.near(kept, twins).any():
                    hypotheses.append(candidate)
        return hypotheses


def _sigmas(prior: PoseEstimate) -> tuple[float, float]:
    """The largest in attitude and in position."""
    variances = np.zeros(6) if prior.covariance is None else prior.covariance.diagonal()
    return math.sqrt(variances[:3].max()), math.sqrt(variances[3:].max())


def _shared_corners(triangles: Floats) -> tuple[Floats, Ints]:
    """The distinct corners of image triangles, and each triangle's three among them."""
    places = triangles.reshape(-1, 2) @ (1, 1j)
    if not len(places):
        return np.empty((0, 2)), np.empty((0, 3), np.int64)
    firsts, triples = np.unique((np.abs(places[:, None] - places) < _SAME_CORNER_PX).argmax(1), return_inverse=True)
    return triangles.reshape(-1, 2)[firsts], triples.reshape(-1, 3)
