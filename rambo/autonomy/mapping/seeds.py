"""New landmarks, in the parts of a keyframe where the map has none."""

from collections.abc import Sequence
from typing import NamedTuple

import cv2
import numpy as np

from rambo.autonomy.mapping.corners import corners_in
from rambo.autonomy.mapping.limits import Limits, at_depth
from rambo.autonomy.mapping.map import Keyframe
from rambo.autonomy.mapping.sightings import SURFACE_REACH_PX
from rambo.autonomy.mapping.sweep import OtherView, depths_of
from rambo.autonomy.perception.picture import DepthImage, Pyramid
from rambo.autonomy.perception.returns import nearest_returns, planes_at
from rambo.autonomy.perception.saliency import edgels_of
from rambo.geometry import Flags, Floats, Ints, Pinhole, Pose
from rambo.geometry.compiled import kernel

_LEAST_STRENGTH, _LEAST_SLOPE, _MOST_EDGES = 0.2, 1.7, 600  # the slope is in units of the least that is an edge at all
_STILL_PX, _STILL_SIGMAS = 5, 1.7
_FACING, _COARSE_PX = 0.4, 8


class Seeds(NamedTuple):
    p_C: Floats  # (N, 3)
    directions_C: Floats  # (N, 3)


def edge_seeds(
    keyframe: Keyframe, others: Sequence[Keyframe], limits_C: Limits, taken_px: Floats, spacing_px: float
) -> Seeds:
    """Their depths are from the depth image, or else from the second camera and the other keyframes."""
    pyramid, (image, noise, pinhole) = keyframe.pyramid, keyframe.pyramid[0]
    edgels = edgels_of(image, noise)
    is_good = (edgels.strengths > _LEAST_STRENGTH) & (edgels.slopes > _LEAST_SLOPE * (4 * noise + 2))
    if not pyramid.depth:
        is_good &= _has_changed(keyframe, others)[tuple(edgels.pixels.astype(int).T[::-1])]
    good = np.flatnonzero(is_good)
    spans_m = limits_C.spans_m(pinhole, edgels.pixels[good])
    merits = (spans_m[:, 0] < spans_m[:, 1]) * edgels.strengths[good] * np.sqrt(edgels.slopes[good])
    ranked = np.argsort(-merits, kind="stable")[: np.count_nonzero(merits)]
    chosen = ranked[_spread(edgels.pixels[good[ranked]], taken_px, pinhole, spacing_px)][:_MOST_EDGES]
    pixels, angles = edgels.pixels[good[chosen]], edgels.angles[good[chosen]]
    normals = np.column_stack([np.cos(angles), np.sin(angles)])
    if pyramid.depth:
        depths_m = nearest_returns(pyramid.depth, pixels, normals)
    else:
        depths_m = depths_of(pyramid[0], pixels, normals, spans_m[chosen], _views(keyframe, others))
    p_C = at_depth(pinhole, pixels, depths_m)
    is_found = limits_C.hold(p_C)
    return Seeds(p_C[is_found], np.column_stack([-normals[:, 1], normals[:, 0], np.zeros(len(pixels))])[is_found])


def corner_seeds(
    keyframe: Keyframe, others: Sequence[Keyframe], limits_C: Limits, taken_px: Floats, spacing_px: float
) -> Seeds:
    """Their directions are the camera's axis, and say nothing."""
    picture, pinhole = keyframe.pyramid[0], keyframe.pyramid[0].pinhole
    pixels = corners_in(picture, _showing(limits_C, pinhole) & _has_changed(keyframe, others))
    pixels = pixels[_spread(pixels, taken_px, pinhole, spacing_px)]
    spans_m = limits_C.spans_m(pinhole, pixels)
    pixels, spans_m = (each[spans_m[:, 0] < spans_m[:, 1]] for each in (pixels, spans_m))
    normals, views = np.tile([1.0, 0.0], (len(pixels), 1)), _views(keyframe, others)
    p_C = at_depth(pinhole, pixels, depths_of(picture, pixels, normals, spans_m, views))
    p_C = p_C[limits_C.hold(p_C)]
    return Seeds(p_C, np.tile([0.0, 0.0, 1.0], (len(p_C), 1)))


def surface_seeds(depth: DepthImage, limits_C: Limits, taken_px: Floats, spacing_px: float) -> Seeds:
    step = max(1, int(spacing_px / 2))
    pixels = step * np.argwhere(np.isfinite(depth.depth_m[::step, ::step]))[:, ::-1].astype(float, order="C")
    p_C, normals_C = planes_at(depth, pixels, SURFACE_REACH_PX)
    good = np.flatnonzero(limits_C.hold(p_C) & (np.vecdot(p_C, normals_C) < -_FACING * np.linalg.norm(p_C, axis=1)))
    chosen = good[_spread(pixels[good], taken_px, depth.pinhole, spacing_px)]
    return Seeds(p_C[chosen], normals_C[chosen])


def _showing(limits_C: Limits, pinhole: Pinhole) -> Flags:
    """The pixels whose rays pass within the limits, found on a coarse grid."""
    v, u = np.mgrid[: pinhole.height : _COARSE_PX, : pinhole.width : _COARSE_PX]
    near_m, far_m = limits_C.spans_m(pinhole, np.column_stack([u.ravel(), v.ravel()])).T
    mask = (near_m < far_m).reshape(u.shape).repeat(_COARSE_PX, 0).repeat(_COARSE_PX, 1)
    return np.asarray(mask[: pinhole.height, : pinhole.width])


def _has_changed(keyframe: Keyframe, others: Sequence[Keyframe]) -> Flags:
    """Where the picture differs from each of the others. What stays put while the body turns is backdrop."""
    image, noise, _ = keyframe.pyramid[0]
    has_changed = np.ones(image.shape, bool)
    for other in others:
        change = cv2.blur(cv2.absdiff(image, other.pyramid[0].image), (_STILL_PX, _STILL_PX))
        has_changed &= change > _STILL_SIGMAS * noise + 1
    return has_changed


def _views(keyframe: Keyframe, others: Sequence[Keyframe]) -> list[OtherView]:
    X_BC, right = Pose(keyframe.X_CB).inverse().matrix, keyframe.pyramid.right
    eyes: list[tuple[Pyramid, Floats]] = [(other.pyramid, other.X_CB) for other in others]
    eyes += [(right, right.own_pose(keyframe.X_CB))] if right else []
    return [OtherView(eye[0], X_OB @ X_BC) for eye, X_OB in eyes]


@kernel
def _spread(pixels: Floats, taken_px: Floats, pinhole: Pinhole, spacing_px: float) -> Ints:
    """The indices of those that are about that far from every earlier one, and from what is taken."""
    cell_px, chosen, count = spacing_px / 2.5, np.empty(len(pixels), np.int64), 0
    is_taken = np.zeros((int(pinhole.height / cell_px) + 5, int(pinhole.width / cell_px) + 5), np.bool_)
    for k in range(-len(taken_px), len(pixels)):
        u, v = (taken_px[k, 0], taken_px[k, 1]) if k < 0 else (pixels[k, 0], pixels[k, 1])
        i, j = int(u / cell_px), int(v / cell_px)
        if 0 <= u < pinhole.width and 0 <= v < pinhole.height and (k < 0 or not is_taken[j + 2, i + 2]):
            for m in range(1, 24):
                is_taken[j + m // 5, i + m % 5] |= m != 4 and m != 20  # a square, less its corners
            if k >= 0:
                chosen[count], count = k, count + 1
    return chosen[:count]
