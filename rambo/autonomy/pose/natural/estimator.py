"""Edges say where the target is, and its own texture holds it there between frames."""

import math

import numpy as np

from rambo.autonomy.perception.picture import WorkingImages
from rambo.autonomy.pose.detection.votes import voting_edges
from rambo.autonomy.pose.modalities.matches import FOUND, NORMAL, RESIDUAL, WEIGHT
from rambo.autonomy.pose.natural.detector import Detector
from rambo.autonomy.pose.natural.fitter import Fit, Fitter
from rambo.autonomy.pose.natural.keyframes import Keyframes
from rambo.autonomy.pose.surface import surface_of
from rambo.autonomy.pose.view import writable
from rambo.geometry import Floats, Pinhole, Polyhedron, Pose
from rambo.geometry.displacement import covariance_at
from rambo.geometry.wireframe import wireframe_of
from rambo.interface import Frame, Overlay, PoseEstimate

# Support that is beyond chance: a floor, and more for a fit to few points.
_CHANCE, _CHANCE_SPREAD = -0.4, 4.0
_HOLDING, _USUAL_SLACK, _USUAL_RATE = 0.25, 0.25, 0.1  # a rough model is held to a little less than is usual for it
_MISMATCH_PATCHES, _MISMATCH_SHARE, _MISMATCH_SUPPORT = 12, 0.1, 0.55
_STEADY, _STEADY_SUPPORT = 0.95, 0.7
_WORSE = 0.8  # a share of the last frame's score, below which the search is widened
_CONVINCING, _CONVINCING_SUPPORT = 28.0, 0.4
_EVEN_SCORE, _UNCONFIRMED_PATCH = 2.0, 0.2
_RETURNING_SLACK = 0.35  # after a loss, support must be this near to what is usual
_SUSPECT, _CLEARLY_BETTER, _FIRST_RECHECK, _LONGEST_WAIT = 0.7, 1.2, 8, 512


class NaturalEstimator:
    """It remembers the frames for which it was given a prior, so it serves one target in one sequence."""

    def __init__(self, mesh: Polyhedron, pinhole: Pinhole, spacing_px: float) -> None:
        centred = Polyhedron(mesh.vertices - mesh.centre, mesh.triangles)
        wireframe = wireframe_of(centred)
        surface = surface_of(wireframe)
        self._pinhole, self._X_BM = pinhole, Pose.of(np.eye(3), mesh.centre)
        self._fitter, self._keyframes = Fitter(surface, mesh.radius, pinhole, spacing_px), Keyframes(surface)
        self._detector = Detector(centred, voting_edges(wireframe, surface.is_open), pinhole, self._fitter)
        self._last: tuple[WorkingImages, Fit] | None = None
        self._missed = False  # whether the latest search near a prior failed, with nothing acquired since
        self._rechecks, self._suspect_checks = _Backoff(math.inf), _Backoff(1)

    def estimate(self, frame: Frame, prior: PoseEstimate | None) -> list[PoseEstimate]:
        pictures = WorkingImages(frame.image.copy(), self._pinhole)
        if prior is None:
            fit = self._relocalised(pictures) or self._detected(pictures)
            if fit and not fit.recognised:  # a match in shape may be chance, so look again later
                self._rechecks = _Backoff(_FIRST_RECHECK)
        else:
            fit = self._tracked(pictures, writable(prior.X_CB @ self._X_BM))
        self._missed = fit is None
        return [self._estimate_of(pictures, fit, frame.t_s)] if fit else []

    def _tracked(self, pictures: WorkingImages, prior: Floats) -> Fit | None:
        best = self._near(pictures, prior)
        if not (best.recognised or self._edges_hold(best, self._missed)):
            return None
        best = self._checked(pictures, best)
        if self._edges_hold(best):
            usual = best.support if self._fitter.usual is None else self._fitter.usual
            self._fitter.usual = usual + _USUAL_RATE * (best.support - usual)
            self._fitter.patches.learn(pictures[best.level], best.X_CM, best.edges, best.expected, best.confirmed)
            self._keyframes.add(pictures[best.level], best.X_CM, best.edges)
        self._last = pictures, best
        return best

    def _near(self, pictures: WorkingImages, prior: Floats) -> Fit:
        """The best of the fits from the prior, from the flow since the last frame and, if those are poor, from afar."""
        fitter, level = self._fitter, self._fitter.level_for(prior)
        picture, fits = pictures[level], [fitter.refined(pictures, level, prior, 3.0)]
        if self._last and not _is_as_expected(fits[0], self._last[1]):
            flowed = fitter.flowed(self._last[0][level], self._last[1].X_CM, picture, prior)
            fits.append(fitter.refined(pictures, level, flowed, 1.0))
        if not self._last or _best(fits).score < _WORSE * self._last[1].score:
            for guess in (prior, self._last[1].X_CM) if self._last else (prior,):
                fits.append(fitter.refined(pictures, level, fitter.coarsely_aligned(picture, guess), 2.0))
        return _best(fits)

    def _edges_hold(self, fit: Fit, returning: bool = False) -> bool:
        least = _CHANCE + _CHANCE_SPREAD / math.sqrt(max(len(fit.edges), 1))
        if self._fitter.usual is not None:
            least = max(least, min(_HOLDING, self._fitter.usual - _USUAL_SLACK))
            least = max(least, self._fitter.usual - _RETURNING_SLACK) if returning else least
        if len(fit.expected) >= _MISMATCH_PATCHES and len(fit.confirmed) < _MISMATCH_SHARE * len(fit.expected):
            least = max(least, _MISMATCH_SUPPORT)
        return fit.support > least

    def _checked(self, pictures: WorkingImages, fit: Fit) -> Fit:
        """Now and then a suspect fit is compared with a search of the whole frame, and gives way to a better one."""
        suspect = not fit.recognised and fit.support < _SUSPECT * (self._fitter.usual or 0.0)
        if not suspect:
            self._suspect_checks = _Backoff(1)
        if self._rechecks.is_due() or (suspect and self._suspect_checks.is_due()):
            fresh = (self._relocalised(pictures) if suspect else None) or self._detected(pictures)
            if fresh and fresh.edge_score > _CLEARLY_BETTER * fit.edge_score and fresh.support > fit.support:
                return fresh
        return fit

    def _relocalised(self, pictures: WorkingImages) -> Fit | None:
        """Anywhere in the frame, by the keyframes."""
        guesses = self._keyframes.guesses(pictures[self._last[1].level]) if self._last else []
        fits = [fit for fit in (self._fitted(pictures, guess) for guess in guesses) if fit.recognised]
        return _best(fits) if fits else None

    def _detected(self, pictures: WorkingImages) -> Fit | None:
        """Anywhere in the frame, by its shape. Of poses that look alike, texture chooses, or else the least turn."""
        candidates = self._detector.candidates(pictures)
        if not candidates:
            return None
        twins = [self._fitted(pictures, twin) for twin in self._detector.twins(candidates[0].X_CM)]
        scores = [twin.score - _UNCONFIRMED_PATCH * (len(twin.expected) - len(twin.confirmed)) for twin in twins]
        hypotheses = [twin for twin, score in zip(twins, scores, strict=True) if score > max(scores) - _EVEN_SCORE]
        last = Pose(self._last[1].X_CM) if self._last else Pose.identity()
        fit = min(hypotheses, key=lambda twin: last.angle_to(Pose(twin.X_CM)))
        return fit if fit.score > _CONVINCING and fit.support > _CONVINCING_SUPPORT else None

    def _fitted(self, pictures: WorkingImages, guess: Floats) -> Fit:
        return self._fitter.refined(pictures, self._fitter.level_for(guess), guess, 1.0)

    def _estimate_of(self, pictures: WorkingImages, judged: Fit, t_s: float) -> PoseEstimate:
        fit = self._fitter.polished(pictures, judged)
        X_CB, edges = Pose(fit.X_CM) @ self._X_BM.inverse(), fit.edges
        pixels = edges[:, FOUND : FOUND + 2] - edges[:, RESIDUAL, None] * edges[:, NORMAL : NORMAL + 2]
        points_px = self._pinhole.project(pictures[fit.level].pinhole.rays(pixels))
        overlay = Overlay(t_s=t_s, points_px=points_px, inliers=edges[:, WEIGHT] > 0.5, X_CB=X_CB)
        covariance = covariance_at(-(X_CB.R @ self._X_BM.p), fit.covariance)
        return PoseEstimate(X_CB=X_CB, covariance=covariance, score=judged.score, overlay=overlay)


class _Backoff:
    """Due after so many askings, and then after twice as many each time."""

    def __init__(self, first: float) -> None:
        self._wait = self._left = first

    def is_due(self) -> bool:
        self._left -= 1
        if self._left > 0:
            return False
        self._wait = self._left = min(2 * self._wait, _LONGEST_WAIT)
        return True


def _is_as_expected(fit: Fit, last: Fit) -> bool:
    """Whether its edges are nearly as good as the last frame's, and nearly all its patches are there."""
    edges_hold = fit.support > max(_STEADY_SUPPORT, _STEADY * last.support)
    return edges_hold and len(fit.confirmed) >= _STEADY * len(last.confirmed)


def _best(fits: list[Fit]) -> Fit:
    return max(fits, key=lambda fit: fit.score)
