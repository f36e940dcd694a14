"""How far each of a keyframe's rays goes through empty space: to a return, to the landmarks' surface, or for ever."""

from typing import NamedTuple

import cv2
import numpy as np

from rambo.autonomy.mapping.map import Keyframe
from rambo.autonomy.perception.backdrop import silhouette_of
from rambo.geometry import Floats, Image, Pinhole, Pose, Singles

_EVERY = 2  # one pixel in so many is used, each way
_HULL_MARGIN = 0.04  # of the frame's height, round the landmarks, beyond which a backdrop that is not plain begins
_USUAL_FACING = 0.5  # where there are no neighbours to tell


class RangeImage(NamedTuple):
    pinhole: Pinhole
    depth_m: Singles  # NaN where nothing is known, and infinite where nothing is there
    facing: Singles  # the cosine between the ray and the surface; where nothing is there, the pixels to the outline
    is_measured: bool  # or else it is interpolated, and may cut through the body


def range_image_of(keyframe: Keyframe, p_B: Floats, backdrop_grey: float | None) -> RangeImage:
    """`p_B` are the landmarks that it sees. With no depth image, the surface is taken to be flat between them."""
    picture, depth = keyframe.pyramid[0], keyframe.pyramid.depth
    height, width = picture.image[::_EVERY, ::_EVERY].shape
    pinhole = Pinhole(width, height, *(number / _EVERY for number in picture.pinhole[2:]))
    p_C = Pose(keyframe.X_CB).apply(p_B)
    pixels = pinhole.project(p_C)
    is_body = _hull_of(pixels, pinhole) > 0 if backdrop_grey is None else silhouette_of(picture, backdrop_grey, _EVERY)
    if depth:
        inverse = 1 / depth.depth_m[::_EVERY, ::_EVERY]
    else:
        inverse = np.where(is_body, _between(pixels, 1 / p_C[:, 2], pinhole), np.float32(np.nan))
    is_empty = ~is_body & np.isnan(inverse)
    clear_px = cv2.distanceTransform(is_empty.astype(np.uint8), cv2.DIST_L2, cv2.DIST_MASK_3)
    depth_m = np.where(is_empty, np.float32(np.inf), 1 / inverse)
    return RangeImage(
        pinhole, depth_m, np.where(is_empty, clear_px, _facing(inverse, pinhole)).astype(np.float32), depth is not None
    )


def _hull_of(pixels: Floats, pinhole: Pinhole) -> Image:
    mask, margin = np.zeros((pinhole.height, pinhole.width), np.uint8), round(_HULL_MARGIN * pinhole.height)
    if len(pixels) < 3:
        return mask + np.uint8(1)
    hull = cv2.convexHull(np.rint(pixels).astype(np.int32))
    cv2.fillConvexPoly(mask, hull, 1)
    cv2.polylines(mask, [hull], True, 1, 2 * margin + 1)
    return mask


def _between(pixels: Floats, values: Floats, pinhole: Pinhole) -> Singles:
    """Linear in each triangle of Delaunay's triangulation, and NaN outside them all."""
    from scipy.interpolate import LinearNDInterpolator  # which is slow to import
    from scipy.spatial import QhullError

    image = np.full((pinhole.height, pinhole.width), np.nan, np.float32)
    try:
        interpolate = LinearNDInterpolator(pixels, values)
    except (QhullError, ValueError):  # they are too few, or in a line
        return image
    (left, top), (right, bottom) = np.clip([pixels.min(0), pixels.max(0) + 1], 0, pinhole[:2]).astype(int)
    image[top:bottom, left:right] = interpolate(np.arange(left, right), np.arange(top, bottom)[:, None])
    return image


def _facing(inverse: Singles | Floats, pinhole: Pinhole) -> Singles:
    by_u, by_v = (cv2.Sobel(inverse, cv2.CV_32F, *order, scale=1 / 8) for order in ((1, 0), (0, 1)))
    cosines = inverse / np.sqrt(inverse**2 + (pinhole.fx * by_u) ** 2 + (pinhole.fy * by_v) ** 2)
    return np.asarray(np.where(np.isnan(cosines), _USUAL_FACING, cosines), np.float32)
