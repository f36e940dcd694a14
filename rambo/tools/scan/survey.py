"""A map of the body in some frames, and its pose in each.

One camera may start wrongly, as with the body's mirror image. Such a map cannot keep its landmarks for long, so each
start is mapped in full, until one keeps them well.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import cv2
import numpy as np

from rambo.autonomy.mapping.estimator import MapEstimator, MappedPose
from rambo.autonomy.mapping.first_map import first_map, points_in
from rambo.autonomy.mapping.limits import Limits
from rambo.autonomy.mapping.map import Keyframe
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
_FIRST_RAD, _MOST_MISSES, _PASSES = math.radians(0.2), 15, 2


@dataclass(eq=False)
class Survey:
    mapper: Mapper
    poses: list[PoseEstimate | None]  # one for each frame

    @property
    def support(self) -> float:
        """The mean number of keyframes that see a landmark."""
        sightings = [np.unique(keyframe.sightings["landmark"]) for keyframe in self.mapper.map.keyframes]
        return float(np.bincount(np.concatenate(sightings))[np.concatenate(sightings)].mean())


def surveys_of(frames: Sequence[Frame], pinhole: Pinhole, box_px: Floats | None) -> Iterator[Survey]:
    """One for each start that can be made. A box is for the first frame, which is then the only one to start from."""
    for first in [0] if box_px is not None else range(0, len(frames), 1 + len(frames) // _STARTS):
        for mapper in _starts(frames[first:], pinhole, box_px):
            yield _mapped(mapper, frames, pinhole, first)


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


def _mapped(mapper: Mapper, frames: Sequence[Frame], pinhole: Pinhole, first: int) -> Survey:
    """Forward and back from the first keyframe; then the map is polished, and each frame is fitted to it again."""
    estimator, start = MapEstimator(pinhole, 0.0, mapper), mapper.map.keyframes[0]
    trail = dict(_followed(estimator, mapper, frames[first:], start, 1.0))
    trail |= dict(_followed(estimator, mapper, frames[first::-1], start, -1.0))
    _polish(mapper)
    poses: list[PoseEstimate | None] = []
    for frame in frames:
        nearest, X_CK = trail.get(frame, (None, np.eye(4)))
        found = estimator.estimate(frame, _prior(mapper, X_CK @ nearest.X_CB)) if nearest else []
        poses.append(PoseEstimate(X_CB=found[0].X_CB, covariance=found[0].covariance) if found else None)
    return Survey(mapper, poses)


def _followed(
    estimator: MapEstimator, mapper: Mapper, frames: Sequence[Frame], start: Keyframe, way: float
) -> Iterator[tuple[Frame, tuple[Keyframe, Floats]]]:
    """Each frame in which the body is held, with a keyframe and that one's camera in its own. Time runs either way."""
    map_, here = mapper.map, Pose.identity()
    manager = footage_manager(estimator, ball(map_.radius), start.pyramid[0].pinhole, frames[0].camera)
    manager.begin(way * frames[0].t_s, here, _prior(mapper, start.X_CB))
    yield frames[0], (start, np.eye(4))
    for frame in frames[1:]:
        found = manager.follow_confirmed(replace(frame, t_s=way * frame.t_s), here)
        if isinstance(found, MappedPose):
            nearest = map_.keyframes[map_.nearest(found.posterior, 1)[0]]
            yield frame, (nearest, found.posterior @ Pose(nearest.X_CB).inverse().matrix)
            if mapper.wants(found.posterior):
                mapper.add(frame.t_s, found.pyramid, found.posterior)
        elif manager.confirmed and manager.confirmed.misses > _MOST_MISSES:
            return


def _prior(mapper: Mapper, X_CB: Floats) -> PoseEstimate:
    return PoseEstimate(
        X_CB=Pose(X_CB), covariance=np.diag(np.repeat([_FIRST_RAD, _FIRST_RAD * mapper.map.radius], 3) ** 2)
    )
