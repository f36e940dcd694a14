"""The pose estimator for an unknown body: it starts a map from one frame, and tracks by that map as it grows."""

import math
from dataclasses import dataclass

from rambo.autonomy.mapping.first_map import first_map
from rambo.autonomy.mapping.mapper import Mapper, inliers_of
from rambo.autonomy.mapping.templates import templates_of
from rambo.autonomy.perception.picture import Pyramid
from rambo.autonomy.pose.optimizer import FIRST_ERRORS
from rambo.autonomy.pose.prior import Prior, prior_of, scattered
from rambo.autonomy.pose.refinement import Appearance, Fit, blur_for, refine
from rambo.autonomy.pose.tracker import is_firm
from rambo.geometry import Floats, Pose
from rambo.interface import Frame, Overlay, Pinhole, PoseEstimate

_TRACKED_KEYFRAMES = 3  # the nearest so many give the landmarks to track by
_FEWEST_FIRM, _FEWEST_LOOSE = 25, 40  # inliers: a corner of the body at the frame's border can be made to fit anything
_FAR_PENALTY = 25.0
_SEARCH_PX, _MOST_STARTS, _USUAL_SHARE = 2.0, 24, 0.7  # a prior's σ past which a poor fit is tried again from all round


@dataclass(frozen=True, kw_only=True, slots=True, eq=False)
class MappedPose(PoseEstimate):
    pyramid: Pyramid
    posterior: Floats  # X_CB, given the prior too
    share: float  # of the landmarks sought, that bear it out
    is_firm: bool  # as the tracker has it


class MapEstimator:
    """It reads the map, and leaves it to its owner to add keyframes, once a filter has accepted their poses."""

    def __init__(self, pinhole: Pinhole, size_bound_m: float, mapper: Mapper | None = None) -> None:
        self._pinhole, self._bound_m, self.mapper = pinhole, size_bound_m, mapper
        self._errors, self._share = FIRST_ERRORS, 0.0  # of the rows that were inliers in the latest fit
        self._latest: tuple[Frame, Pyramid] | None = None

    @property
    def pyramid(self) -> Pyramid:
        """Of the latest frame."""
        assert self._latest is not None
        return self._latest[1]

    def estimate(self, frame: Frame, prior: PoseEstimate | None) -> list[PoseEstimate]:
        """With no prior it starts a map, unless it has one."""
        if not self._latest or self._latest[0] is not frame:
            self._latest = frame, Pyramid.of(frame, self._pinhole)
        pyramid = self._latest[1]
        if prior is None:
            if self.mapper or not (mapper := first_map(frame.t_s, pyramid, self._bound_m)):
                return []
            self.mapper, prior = mapper, PoseEstimate(X_CB=Pose(mapper.map.keyframes[0].X_CB))
        fit = self._fit(self.mapper, pyramid, prior) if self.mapper else None
        if fit is None:
            return []
        X_CB = Pose(fit.solution.X_CB)
        overlay = Overlay(t_s=frame.t_s, points_px=fit.verdict.pixels, inliers=fit.verdict.inliers, X_CB=X_CB)
        return [
            MappedPose(
                X_CB=X_CB,
                covariance=fit.solution.covariance,
                overlay=overlay,
                pyramid=pyramid,
                posterior=fit.X_CB,
                share=self._share,
                is_firm=is_firm(fit),
            )
        ]

    def _fit(self, mapper: Mapper, pyramid: Pyramid, estimate: PoseEstimate) -> Fit | None:
        map_ = mapper.map
        prior = prior_of(map_.radius, self._pinhole, estimate)
        nearest = map_.nearest(prior.X_CB, _TRACKED_KEYFRAMES)
        expect, patches = map_.expectation(map_.seen_by(nearest)), templates_of(map_, map_.keyframes[nearest[0]])[1]
        known = Appearance(mapper.known.errors._replace(own=self._errors.own, shared=self._errors.shared), patches)

        def fit_from(X_CB: Floats) -> Fit:
            return refine(map_, expect, pyramid, 0, X_CB, blur_for(prior.sigma_px), known, Prior(*prior[:2]))

        fit = fit_from(prior.X_CB)
        if prior.reach_px > _SEARCH_PX and _share_of(fit) <= _USUAL_SHARE * self._share:
            starts = scattered(prior.X_CB, prior.spread, min(2 * math.ceil(prior.reach_px), _MOST_STARTS), 0)
            fit = max([fit, *map(fit_from, starts[1:])], key=inliers_of)
        if inliers_of(fit) < (_FEWEST_FIRM if is_firm(fit) else _FEWEST_LOOSE):
            return None
        if map_.is_unmapped(prior.X_CB) and prior.penalty(fit.X_CB) > _FAR_PENALTY:
            return None  # from a new side, only the outline is known, and that fits in many ways
        self._errors, self._share = fit.solution.errors, _share_of(fit)
        return fit


def _share_of(fit: Fit) -> float:
    return inliers_of(fit) / max(len(fit.rows) + len(fit.other_rows), 1)
