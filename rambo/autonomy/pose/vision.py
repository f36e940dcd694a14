"""The default pose estimator: a detector to find the target, and a tracker to follow it."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from rambo.autonomy.perception.blur import blur_at
from rambo.autonomy.perception.corners import Sketcher, sketch_of
from rambo.autonomy.perception.picture import Pyramid
from rambo.autonomy.pose.correspondences import Table
from rambo.autonomy.pose.detection.detector import Detector
from rambo.autonomy.pose.detection.keyframes import Keyframes
from rambo.autonomy.pose.judge import Verdict
from rambo.autonomy.pose.modalities.texture import NO_PATCHES, revised
from rambo.autonomy.pose.model import Model
from rambo.autonomy.pose.prior import Prior, moved_origin, prior_of, scattered
from rambo.autonomy.pose.refinement import UNKNOWN, Appearance, Fit
from rambo.autonomy.pose.tracker import NO_TWINS, Tracker, is_firm
from rambo.autonomy.settings import PoseSettings
from rambo.geometry import Floats, Pose
from rambo.interface import Diode, Frame, Overlay, Pinhole, Polyhedron, PoseEstimate

# The least support: for a pose whose texture is recognised, near a tight prior, and after a wide search.
_HIDDEN, _HOLDING, _REGAINING = -0.8, -0.15, 0.5
_ROUGH, _COARSE_PX = 0.6, 160  # a first fit with less support is tried at half the size, if its radius is over this
_FINDING_SCORE, _FINDING_UNCONFIRMED = 35.0, 0.6
# The unconfirmed share of a pose that is fine, in doubt, and wrong; and by how much more than is usual it may be.
_FINE, _DOUBTFUL, _REFUTED, _SLACK, _USUAL_RATE = 0.3, 0.48, 0.78, 0.12, 0.05
_FORESEEN_PX, _DOUBTFUL_FORESEEN = 0.5, 0.9  # where a prior this tight was borne out, faint edges are no worry
_ADRIFT_RAD = 0.2  # with an attitude this unsure both before and after, a search may find a lens that settles it
_CLEAN_PX, _CLEAN_BLUR_PX, _CLEAN_SUPPORT, _CLEAN_RAD = 0.15, 0.25, 2.0, 0.01  # the limits of a clean picture
_BLUR_EVERY = 4  # blur is measured in one frame of so many
_SYSTEMATIC = 0.5  # of the covariance, in frames that are not clean
_NO_BIAS_PX, _NO_BIAS, _NO_BIAS_INFORMATION = 0.02, np.zeros(2), np.full(2, 0.002**-2)
_NEAR_PX, _FAR_PX = 2.8, 12.0  # a prior's σ, past which a wide search may be made, and must be
_MOST_STARTS, _FARTHEST = 60, 20.0  # of that search, and the greatest penalty of a pose within it
_PATCH_SCORE, _FEWEST_PATCHES, _FEWEST_INLIERS = 1.0, 8, 10
_FEWEST_SEARCHED = 40  # points in the frame: a wide search can make fewer fit anything


@dataclass(frozen=True, kw_only=True, slots=True, eq=False)
class TrackedPose(PoseEstimate):
    """A prior that is made from one of these, by `dataclasses.replace`, brings its hypothesis's memory along."""

    appearance: Appearance
    systematic: float  # the share of its covariance that is likely to be the same error in every frame
    doubtful: bool  # it may be a wrong pose that fits in part
    symmetries: Floats  # (N, 3, 3) the rotations R_BB that only texture could reveal
    misfit_m: float  # as `Tracker` has it
    model: Model  # the estimator's own
    rows: Table  # what was found in the frame
    pinhole: Pinhole  # of their pixels


class VisionEstimator:
    """Needs only a mesh and a camera, and assumes nothing of how the target looks. Lenses help where they are given."""

    def __init__(
        self,
        mesh: Polyhedron,
        pinhole: Pinhole,
        settings: PoseSettings,
        diodes: Sequence[Diode] = (),
        lens_radius_m: float = 0.0,
        sketcher: Sketcher = sketch_of,
        rest_s: float = 0.0,
    ) -> None:
        """With a `rest_s`, a search is thorough only after a quick one has settled nothing, and only so often."""
        self._rest_s = rest_s
        self._thorough_s = math.inf  # when a thorough search is next due
        self._model, self._pinhole = Model(mesh, diodes, lens_radius_m), pinhole
        self._tracker = Tracker(self._model, pinhole, float(settings.edge_spacing_px))
        self._detector = Detector(self._tracker, pinhole, sketcher)
        self._keyframes = Keyframes(self._model)
        self._frame: Frame | None = None  # the latest, on which each hypothesis is tried in turn
        self._pyramid: Pyramid
        self._detections: list[Fit] | None = None
        self._latest = np.eye(4), UNKNOWN  # of the last pose tracked, for a prior that brings no memory

    def estimate(self, frame: Frame, prior: PoseEstimate | None) -> list[PoseEstimate]:
        if self._frame is not frame:
            self._frame, self._pyramid, self._detections = frame, Pyramid.of(frame, self._pinhole), None
        if prior is None:
            return self._detected(frame.t_s)
        known = prior.appearance if isinstance(prior, TrackedPose) else self._latest[1]
        radius, centre, free_axis = self._model.radius, self._model.centre, self._model.free_axis
        return self._tracked(frame.t_s, prior_of(radius, self._pinhole, prior, centre, free_axis), known)

    def _tracked(self, t_s: float, prior: Prior, known: Appearance) -> list[PoseEstimate]:
        fit, least = self._refined(prior.X_CB, known, prior), _HOLDING
        if not known.frames:
            fit, known = self._coarsened(fit, prior, known)
        reach_px = prior.reach_px / 2**fit.level
        is_far = prior.is_stated and reach_px > _FAR_PX
        if reach_px > _NEAR_PX and (is_far or not _is_usual(fit, known)):
            if len(fit.rows) >= _FEWEST_SEARCHED:
                best = self._searched(fit, prior, reach_px, known)
                if is_far or best.verdict.support > _REGAINING:
                    fit, least = best, _REGAINING if known.unconfirmed < _DOUBTFUL else _HOLDING
            elif prior.is_stated and not (_is_usual(fit, known) and is_firm(fit)):
                return []
        verdict = fit.verdict
        is_held = verdict.support > least and (prior.sigma_px < _FORESEEN_PX or verdict.unconfirmed < _REFUTED)
        if not (is_held or _is_recognised(fit)) or np.count_nonzero(verdict.inliers) < _FEWEST_INLIERS:
            return []
        learnt, doubtful = self._learnt(fit, known), self._is_doubtful(fit, prior, known)
        if not doubtful or self._model.is_deformed:  # where the shape is known to be wrong, that may be the doubt
            self._tracker.learn_misfit(fit)
        if not doubtful:
            self._latest = fit.X_CB, learnt
            if len(learnt.patches) >= _FEWEST_PATCHES:
                self._keyframes.add(self._pyramid[fit.level], fit.X_CB)
        return [self._estimate_of(t_s, fit, learnt, doubtful)]

    def _coarsened(self, fit: Fit, prior: Prior, known: Appearance) -> tuple[Fit, Appearance]:
        """A rough model, or a blurred picture, fits better in a smaller copy."""
        while fit.verdict.support < _ROUGH and self._tracker.radius_px(prior.X_CB) > _COARSE_PX * 2**fit.level:
            rough = known._replace(coarseness=known.coarseness + 1)
            coarser = self._refined(prior.X_CB, rough, prior)
            if coarser.verdict.support < fit.verdict.support + _ROUGH / 3:
                break
            fit, known = coarser, rough
        return fit, known

    def _is_doubtful(self, fit: Fit, prior: Prior, known: Appearance) -> bool:
        most = _DOUBTFUL_FORESEEN if prior.sigma_px < _FORESEEN_PX else max(_DOUBTFUL, known.unconfirmed + _SLACK)
        is_adrift = self._model.has_roll and min(map(_turn_rad, (fit.solution.covariance, prior.spread))) > _ADRIFT_RAD
        return bool(fit.verdict.missing_lenses or fit.verdict.unconfirmed > most or is_adrift)

    def _searched(self, fit: Fit, prior: Prior, reach_px: float, known: Appearance) -> Fit:
        """The best within the prior's spread: from many starts and, if need be, from a search of the whole frame."""

        def best_with(poses: Iterable[Floats]) -> Fit:
            fits = [fit, *(self._refined(X_CB, known) for X_CB in poses if prior.penalty(X_CB) < _FARTHEST)]
            return max(fits, key=lambda each: _merit(each) - prior.penalty(each.X_CB))

        starts = scattered(prior.X_CB, prior.spread, min(2 + 2 * int(reach_px), _MOST_STARTS), known.frames)
        fit = best_with(each.X_CB for each in self._tracker.best_of(self._pyramid, starts, NO_TWINS, 3))
        is_near_miss = fit.verdict.support > _HOLDING and not _is_usual(fit, known)
        if prior.is_stated and reach_px > _FAR_PX and is_near_miss and self._tracker.is_in_frame(prior.X_CB):
            fit = best_with(min(each.X_CB @ self._detector.symmetries, key=prior.penalty) for each in self._fits()[:4])
        return fit

    def _fits(self) -> list[Fit]:
        if self._frame and self._detections is None:
            t_s, is_thorough = self._frame.t_s, not self._rest_s or self._frame.t_s >= self._thorough_s
            self._detections = self._detector.fits(self._pyramid, is_thorough)
            if self._detector.is_settled(self._detections):
                self._thorough_s = math.inf
            elif is_thorough:
                self._thorough_s = t_s + self._rest_s
            elif self._thorough_s == math.inf:
                self._thorough_s = t_s
        return self._detections or []

    def _detected(self, t_s: float) -> list[PoseEstimate]:
        known, is_settled = self._latest[1], self._detector.is_settled(self._fits())
        if len(known.patches) >= _FEWEST_PATCHES and not is_settled:
            guesses = self._keyframes.poses(self._pyramid[self._tracker.level_for(self._latest[0]) + known.coarseness])
            if recognised := list(filter(_is_recognised, (self._refined(X, known) for X in guesses))):
                return [self._estimate_of(t_s, fit := max(recognised, key=_merit), self._learnt(fit, known), False)]
        fits = [fit for fit in self._fits() if fit.verdict.unconfirmed < _FINDING_UNCONFIRMED + _SLACK]
        if not (fits and _is_plausible(fits[0].verdict)):
            return []
        found: list[PoseEstimate] = []
        if is_settled:  # then only a pose that fits nearly as completely is a rival
            fits = [fit for fit in fits if fit.verdict.unconfirmed < fits[0].verdict.unconfirmed + 2 * _SLACK]
        for fit, known in (self._as_last_seen(fits[0]), *((fit, UNKNOWN) for fit in fits[1:])):
            is_sure = (is_settled and fit.verdict.is_certain) or _is_recognised(fit)
            found.append(self._estimate_of(t_s, fit, self._learnt(fit, known), not is_sure))
        return found

    def _as_last_seen(self, fit: Fit) -> tuple[Fit, Appearance]:
        """Of the poses that have the same shape, the one whose texture is recognised, or else the least turned."""
        X_last, known = self._latest
        twins = fit.X_CB @ self._detector.symmetries
        twins = twins[np.argsort(-np.vecdot(twins[:, :3, :3], X_last[:3, :3]).sum(1), kind="stable")]
        if len(known.patches):
            best = max((self._refined(X_CB, known) for X_CB in twins), key=_merit)
            if _is_recognised(best) and best.verdict.score > fit.verdict.score - _FINDING_SCORE:
                return best, known
        return self._refined(twins[0], UNKNOWN) if len(twins) > 1 else fit, UNKNOWN

    def _refined(self, X_CB: Floats, known: Appearance, prior: Prior | None = None) -> Fit:
        return self._tracker.refined(self._pyramid, X_CB, prior.sigma_px if prior else 1.0, known, prior)

    def _learnt(self, fit: Fit, known: Appearance) -> Appearance:
        errors, verdict, patches, picture = fit.solution.errors, fit.verdict, NO_PATCHES, self._pyramid[fit.level]
        blur_px = known.blur_px if known.frames % _BLUR_EVERY else blur_at(picture, verdict.pixels[verdict.inliers])
        errors = errors.drawn_to_usual(blur_px, not known.frames) if blur_px > _CLEAN_BLUR_PX else errors
        clean = max(errors.edge_px, abs(errors.bias[0])) < _CLEAN_PX and verdict.support > _CLEAN_SUPPORT
        clean = clean and blur_px <= _CLEAN_BLUR_PX and _turn_rad(fit.solution.covariance) < _CLEAN_RAD
        if clean and abs(errors.bias[0]) < _NO_BIAS_PX:  # estimating it would only add an error that lasts
            errors = errors._replace(bias=_NO_BIAS, bias_information=_NO_BIAS_INFORMATION)
        if not clean:
            view = self._model.view(picture.pinhole, fit.X_CB)
            patches = revised(known.patches, fit.rows, self._model.lenses, view, picture, known.frames)
        # It is slow to get used to worse, lest a fit that drifts off should take its standards with it.
        rate = _USUAL_RATE if verdict.unconfirmed < known.unconfirmed else _USUAL_RATE / 5
        usual = known.unconfirmed + (rate if known.frames else 1.0) * (verdict.unconfirmed - known.unconfirmed)
        return Appearance(errors, patches, usual, known.frames + 1, known.coarseness, blur_px, clean)

    def _estimate_of(self, t_s: float, fit: Fit, learnt: Appearance, doubtful: bool) -> TrackedPose:
        confirmed = 1.0 - min(fit.verdict.unconfirmed, _REFUTED)  # where edges are missing, others are apt to be false
        X, covariance = moved_origin(fit.solution.X_CB, fit.solution.covariance / confirmed, -self._model.centre)
        X_CB, verdict = Pose(X), fit.verdict
        roughness = min(learnt.errors.edge_px / _CLEAN_PX + learnt.blur_px / _CLEAN_BLUR_PX, 1.0)
        points_px = (verdict.pixels + 0.5) * 2**fit.level - 0.5 if fit.level else verdict.pixels
        overlay = Overlay(t_s=t_s, points_px=points_px, inliers=verdict.inliers, X_CB=X_CB)
        return TrackedPose(
            X_CB=X_CB,
            covariance=covariance,
            score=verdict.score,
            overlay=overlay,
            appearance=learnt,
            systematic=_SYSTEMATIC * roughness**2,
            doubtful=doubtful,
            symmetries=self._detector.symmetries[:, :3, :3],
            misfit_m=self._tracker.misfit_m,
            model=self._model,
            rows=fit.rows,
            pinhole=self._pyramid[fit.level].pinhole,
        )


def _turn_rad(covariance: Floats) -> float:
    return math.sqrt(abs(covariance[0, 0] + covariance[1, 1] + covariance[2, 2]))


def _is_usual(fit: Fit, known: Appearance) -> bool:
    """Whether the fit is about as good as that hypothesis's have been."""
    verdict, (expected, found) = fit.verdict, fit.verdict.patches
    is_textured = expected < _FEWEST_PATCHES or found > 0.3 * expected
    is_confirmed = verdict.unconfirmed < max(known.unconfirmed + _SLACK, _FINE)
    return is_confirmed and verdict.support > _REGAINING and is_textured


def _is_plausible(verdict: Verdict) -> bool:
    is_complete = verdict.support > _REGAINING and verdict.unconfirmed < _FINDING_UNCONFIRMED
    return is_complete and verdict.score > _FINDING_SCORE


def _merit(fit: Fit) -> float:
    """A score leaves texture out, since each hypothesis has its own. Fits of one hypothesis may count it."""
    return fit.verdict.score + _PATCH_SCORE * fit.verdict.patches[1]


def _is_recognised(fit: Fit) -> bool:
    expected, found = fit.verdict.patches
    return found >= max(_FEWEST_PATCHES, 0.4 * expected) and fit.verdict.support > _HIDDEN
