"""A map of the body in some frames, and its pose in each.

One camera may start wrongly, as with the body's mirror image, or slip where a single face is all that shows. Such a map
fits its own frames poorly. So each start is mapped in full, until one fits well; first as if the body turned steadily,
which guards against slips, and then as if a hand moved it.
"""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import cv2
import numpy as np

from rambo.autonomy.mapping.estimator import MapEstimator, MappedPose
from rambo.autonomy.mapping.first_map import first_map, points_in
from rambo.autonomy.mapping.limits import Limits
from rambo.autonomy.mapping.mapper import Mapper
from rambo.autonomy.mapping.monocular import first_maps
from rambo.autonomy.perception.backdrop import plain_backdrop, silhouette_of
from rambo.autonomy.perception.picture import Pyramid, StereoFrame
from rambo.geometry import Flags, Floats, Pose
from rambo.geometry.superellipsoid import ball
from rambo.interface import Frame, Pinhole, PoseEstimate
from rambo.tools.footage.follower import footage_manager

_STARTS, _MARGIN_PX = 8, 3  # frames from which a start is tried; and round a silhouette
_BOXED_BOUND, _UNBOXED_BOUND = 1.2, 2.5  # the most that the body may measure, over the diagonal of its first box
_FIRST_RAD, MAP_RAD = math.radians(0.2), math.radians(0.4)  # σ of a keyframe's pose; and what the map adds to any
_STEADY, _BY_HAND, _MOST_MISSES, _PASSES = 0.02, 1.0, 15, 2  # the first two scale the drift of the motion
_GOOD_FIT, FAIR_FIT, _HOPELESS_FIT, _POLISHING = 0.83, 0.72, 0.4, 0.12  # the last is the most that polishing adds
_SAME_RAD = math.radians(2)


class Located(NamedTuple):
    X_CB: Pose  # given the frames before it too
    measured: Pose  # by this one alone
    covariance: Floats  # of that
    share: float  # of the landmarks sought, that bear it out


class Attempt(NamedTuple):
    mapper: Mapper
    poses: list[Located | None]  # one for each frame

    @property
    def fit(self) -> float:
        """The mean share over all the frames."""
        return sum(pose.share for pose in self.poses if pose) / len(self.poses)

    @property
    def tracked(self) -> int:
        return sum(pose is not None for pose in self.poses)

    @property
    def turn_rad(self) -> float:
        """The widest angle between two keyframes' views."""
        map_ = self.mapper.map
        return float(np.arccos(np.clip((map_.bearings() @ map_.bearings().T).min(), -1, 1)))

    def difference(self, other: "Attempt") -> float:
        """The median angle between the turns that the two give from the middle frame, of those that both hold."""
        pairs = [(one.X_CB, two.X_CB) for one, two in zip(self.poses, other.poses, strict=True) if one and two]
        a, b = (X_CB.inverse() for X_CB in pairs[len(pairs) // 2]) if pairs else (Pose.identity(),) * 2
        return float(np.median([(one @ a).angle_to(two @ b) for one, two in pairs] or math.pi))


def attempts_of(frames: Sequence[Frame], pinhole: Pinhole, box_px: Floats | None) -> list[Attempt]:
    """One for each start that was made, the best first. Only the first frame has a box, and so can be a start."""
    firsts = [0] if box_px is not None else range(0, len(frames), 1 + len(frames) // _STARTS)
    attempts: list[Attempt] = []
    for drift, first in itertools.product((_STEADY, _BY_HAND), firsts):
        for mapper in _starts(frames[first:], pinhole, box_px):
            attempt = _followed(mapper, frames, first, drift)
            if attempt.fit > max([_HOPELESS_FIT, *(other.fit - _POLISHING for other in attempts)]):
                _polish(mapper)
                attempt = _followed(mapper, frames, first, drift)
            attempts = sorted([*attempts, attempt], key=lambda each: -each.fit)
        is_repeated = (
            len(attempts) > 1 and attempts[1].fit > FAIR_FIT and attempts[0].difference(attempts[1]) < _SAME_RAD
        )
        if is_repeated or (attempts and attempts[0].fit > _GOOD_FIT):
            break
    return attempts


def body_in(pyramid: Pyramid, box_px: Floats | None) -> Flags:
    """The pixels of the box; or else those of the largest thing before a plain backdrop, and a few round it."""
    mask = np.zeros(pyramid[0].image.shape, np.uint8)
    if box_px is not None:
        left, top, right, bottom = np.rint(box_px).astype(int)
        mask[top : bottom + 1, left : right + 1] = 1
    elif (grey := plain_backdrop(pyramid[0])) is not None:
        pieces = cv2.connectedComponents(silhouette_of(pyramid[0], grey).view(np.uint8))[1]
        largest = (pieces == np.bincount(pieces[pieces > 0], minlength=2)[1:].argmax() + 1).view(np.uint8)
        mask[:] = cv2.dilate(largest, np.ones((2 * _MARGIN_PX + 1,) * 2, np.uint8))
    return mask > 0


def _starts(frames: Sequence[Frame], pinhole: Pinhole, box_px: Floats | None) -> Iterator[Mapper]:
    pyramid = Pyramid.of(frames[0], pinhole)
    if not (mask := body_in(pyramid, box_px)).any():
        return
    left, top, width, height = cv2.boundingRect(mask.view(np.uint8))
    view = Limits.in_view(pinhole, np.array([left, top, left + width, top + height], float))
    region = None if box_px is None else view  # a silhouette may run off the frame, or miss a dark part
    bound = (_UNBOXED_BOUND if box_px is None else _BOXED_BOUND) * math.hypot(width, height) / pinhole.fx
    if isinstance(frames[0], StereoFrame) or pyramid.depth:
        if len(p_C := points_in(pyramid, view)):
            yield from filter(None, [first_map(frames[0].t_s, pyramid, bound * np.quantile(p_C[:, 2], 0.3), region)])
        return
    for map_ in first_maps(frames, pinhole, mask):
        p_B, X_CB = map_.landmarks["p_B"], Pose(map_.keyframes[0].X_CB)
        limits = Limits.about(np.median(p_B, 0)[None], bound * np.median(X_CB.apply(p_B)[:, 2]) / 2)
        mapper = Mapper(map_, limits & region.transformed(X_CB.inverse().matrix) if region else limits, pyramid[0])
        _polish(mapper)
        yield mapper


def _polish(mapper: Mapper) -> None:
    for _ in range(_PASSES):
        for keyframe in mapper.map.keyframes:
            mapper.resight(keyframe)
            mapper.seed(keyframe)
        mapper.adjust_all(1.0)


def _followed(mapper: Mapper, frames: Sequence[Frame], first: int, drift: float) -> Attempt:
    """Forward and back in time from the first keyframe, which is that frame. New views become keyframes."""
    start, radius, here = mapper.map.keyframes[0], mapper.map.radius, Pose.identity()
    pinhole, per_radian = start.pyramid[0].pinhole, np.diag(np.repeat([1, radius**2], 3))
    estimator, poses = MapEstimator(pinhole, 0.0, mapper), list[Located | None]([None] * len(frames))
    for way, numbers in ((1, range(first, len(frames))), (-1, range(first, -1, -1))):
        manager = footage_manager(estimator, ball(radius), pinhole, frames[0].camera, drift)
        manager.unmodelled = MAP_RAD**2 * per_radian
        manager.begin(way * start.t_s, here, PoseEstimate(X_CB=Pose(start.X_CB), covariance=_FIRST_RAD**2 * per_radian))
        for k in numbers:
            found = manager.follow_confirmed(replace(frames[k], t_s=way * frames[k].t_s), here)
            if isinstance(found, MappedPose) and found.covariance is not None:
                poses[k] = Located(Pose(found.posterior), found.X_CB, found.covariance, found.share)
                if mapper.wants(found.posterior):
                    mapper.add(frames[k].t_s, found.pyramid, found.posterior)
            elif manager.confirmed and manager.confirmed.misses > _MOST_MISSES:
                break
    return Attempt(mapper, poses)
