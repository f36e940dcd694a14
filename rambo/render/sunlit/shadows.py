"""The Sun's shadows, by shadow maps: one for each model in view, fitted to the part of it that is seen.

A map's frame S has z towards the Sun and is measured in texels, each about as large as a pixel on that model. A texel
holds the height z of the highest surface over it.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rambo.geometry import Floats, Ints, Pinhole
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.mat3 import origin_of, rotate, rotation_of, transform
from rambo.geometry.vec3 import Vec, clamp, dot, put_row, row, scaled, sub
from rambo.render.model import Model
from rambo.render.projection import Faces, ProjectedFaces, Projection, ray_through
from rambo.render.sunlit.lanes import ONE, ZERO, Lanes, bilinear, counted, gather, lane, single, singles
from rambo.render.visibility import Spans

_TEXELS_PER_PX, _LARGEST_SIDE, _MARGIN = 1.25, 1024, 2
_BIAS = single(1.5)  # texels by which a surface must be higher to cast a shadow
_NOTHING, _EDGE_ON = -1e30, single(1e-5)


class ShadowMaps(NamedTuple):
    X_SC: Floats  # (models, 4, 4), with the scale
    layout: Ints  # (models, 3): each map's start, width and height; the width is 0 where there is no map
    heights: NDArray[np.float32]


class ShadowCaster:
    def __init__(self, models: Sequence[Model], seen: Projection, enabled: bool) -> None:
        self._seen, self._casters = seen, np.flatnonzero([model.casts_shadow and enabled for model in models])
        self._points, self._heights = np.empty_like(seen.faces.vertices), np.empty(0, np.float32)

    def maps(self, spans: Spans, X_CM: Floats, R_CS: Floats) -> ShadowMaps:
        """`R_CS` has the direction of the Sun for its last column. The next call reuses the heights."""
        seen, X_SC = self._seen, np.tile(np.eye(4), (len(X_CM), 1, 1))
        layout = np.zeros((len(X_CM), 3), np.int64)
        bounds = np.tile([np.inf, np.inf, -np.inf, -np.inf, 0, 0], (len(X_CM), 1))
        if len(self._casters):
            _bound(spans, seen.polygons, seen.pinhole, R_CS.T.copy(), bounds)
        receivers, used = np.flatnonzero(bounds[:, 5]), 0
        for k in receivers:
            left, top, right, bottom, sum_inverse_depth, pixels = bounds[k].tolist()
            per_m = _TEXELS_PER_PX * seen.pinhole.fx * sum_inverse_depth / pixels
            per_m = min(per_m, _LARGEST_SIDE / max(right - left, bottom - top, 1e-9))
            X_SC[k, :3, :3], X_SC[k, :2, 3] = per_m * R_CS.T, (_MARGIN - per_m * left, _MARGIN - per_m * top)
            width, height = (int(per_m * size) + 2 * _MARGIN + 1 for size in (right - left, bottom - top))
            layout[k], used = (used, width, height), used + width * height
        if used > len(self._heights):
            self._heights = np.empty(2 * used, np.float32)
        self._heights[:used] = _NOTHING
        for k, (start, width, height) in zip(receivers, layout[receivers].tolist(), strict=True):
            heights = self._heights[start : start + width * height].reshape(height, width)
            _draw(seen.faces, self._casters, X_SC[k] @ X_CM, self._points, heights)
        return ShadowMaps(X_SC, layout, self._heights)


@kernel
def _bound(spans: Spans, polygons: ProjectedFaces, pinhole: Pinhole, R_SC: Floats, bounds: Floats) -> None:
    """For each model's pixels that face the Sun: their box across its rays, their sum of 1/z, and their number."""
    for span in spans:
        if dot(row(polygons.normal, span.polygon), row(R_SC, 2)) > 0:
            own, length = bounds[polygons.model[span.polygon]], span.length
            for u in (span.u + 0.0, span.u + length - 1.0):
                inverse_depth = dot(row(polygons.inverse_depth, span.polygon), (u, span.v + 0.0, 1.0))
                x, y, _ = rotate(rotation_of(R_SC), scaled(ray_through(pinhole, u, span.v), 1 / inverse_depth))
                own[0], own[1], own[2], own[3] = min(own[0], x), min(own[1], y), max(own[2], x), max(own[3], y)
                own[4], own[5] = own[4] + length * inverse_depth, own[5] + length


@kernel
def _draw(faces: Faces, casters: Ints, X_SM: Floats, points: Floats, heights: NDArray[np.float32]) -> None:
    for k in casters:
        R_SM, p_SM, outside = rotation_of(X_SM[k]), origin_of(X_SM[k]), 15
        for i in range(faces.first_vertex[k], faces.first_vertex[k + 1]):
            x, y, z = transform(R_SM, p_SM, row(faces.vertices, i))
            put_row(points, i, (x, y, z))
            outside &= (x < 0) + 2 * (y < 0) + 4 * (x > heights.shape[1]) + 8 * (y > heights.shape[0])
        if outside:
            continue
        for face in range(faces.first_face[k], faces.first_face[k + 1]):
            if dot(R_SM[2], row(faces.normals, face)) > 0 and not faces.decals[face]:
                corners = faces.corners[faces.starts[face] : faces.starts[face + 1]]
                for i in range(2, len(corners)):
                    _raise(row(points, corners[0]), row(points, corners[i - 1]), row(points, corners[i]), heights)


@subroutine
def _raise(a: Vec, b: Vec, c: Vec, heights: NDArray[np.float32]) -> None:
    """Raise the texels under a triangle to it. Their centres are on integers."""
    a, b = (a, b) if a[1] <= b[1] else (b, a)
    b, c = (b, c) if b[1] <= c[1] else (c, b)
    a, b = (a, b) if a[1] <= b[1] else (b, a)
    ab, ac, bc, (rows, columns) = sub(b, a), sub(c, a), sub(c, b), heights.shape
    first, end, area = math.ceil(clamp(a[1], 0, rows)), math.ceil(clamp(c[1], 0, rows)), ab[0] * ac[1] - ab[1] * ac[0]
    if first == end or abs(area) < 1e-9:
        return
    per_x, per_y = (ab[2] * ac[1] - ab[1] * ac[2]) / area, (ab[0] * ac[2] - ab[2] * ac[0]) / area
    long_slope, upper_slope, lower_slope = ac[0] / ac[1], ab[0] / ab[1], bc[0] / bc[1]
    for j in range(first, end):
        one = a[0] + long_slope * (j - a[1])
        other = a[0] + upper_slope * (j - a[1]) if j < b[1] else b[0] + lower_slope * (j - b[1])
        left, right = math.ceil(clamp(min(one, other), 0, columns)), math.ceil(clamp(max(one, other), 0, columns))
        texels, height = heights[j, left:right], single(a[2] + per_x * (left - a[0]) + per_y * (j - a[1]))
        for i in range(len(texels)):
            texels[i] = max(texels[i], height + single(per_x) * counted(i))


@subroutine
def any_sunlit(maps: ShadowMaps, model: int, sun_C: Vec, lanes: Lanes, count: int) -> bool:
    """Set `lanes.irradiance` to the share of the Sun that reaches each pixel of the model. False if none faces it."""
    facing = np.int32(0)
    for i in range(count):
        lanes.irradiance[i] = ONE if dot(lane(lanes.face_normal, i), sun_C) > _EDGE_ON else ZERO
        facing = np.int32(facing | (lanes.irradiance[i] > ZERO))
    if facing and maps.layout[model, 1]:
        _look_up(maps, model, lanes, count)
    return bool(facing)


@subroutine
def _look_up(maps: ShadowMaps, model: int, lanes: Lanes, count: int) -> None:
    """Percentage-closer filtering.

    Each of the four nearest texels is compared with the surface's own plane there, so a face never shades itself.
    """
    start, width, height = maps.layout[model, 0], np.int32(maps.layout[model, 1]), maps.layout[model, 2]
    X_SC = maps.X_SC[model]
    R_SC, p_SC = (singles(row(X_SC, 0)), singles(row(X_SC, 1)), singles(row(X_SC, 2))), singles(origin_of(X_SC))
    for i in range(count):
        x, y, _ = transform(R_SC, p_SC, lane(lanes.point, i))
        x, y = min(counted(int(width) - 2), max(ZERO, x)), min(single(height - 2), max(ZERO, y))
        lanes.above[i] = above = np.int32(np.int32(y) * width) + np.int32(x)
        lanes.below[i], lanes.across[i], lanes.down[i] = above + width, x - np.floor(x), y - np.floor(y)
    gather(maps.heights[start:], lanes, count, lanes.heights)
    for i in range(count):
        own, normal = dot(R_SC[2], lane(lanes.point, i)) + p_SC[2] + _BIAS, rotate(R_SC, lane(lanes.face_normal, i))
        per_x, per_y, _ = scaled(normal, -ONE / normal[2])
        rise, heights = -per_x * lanes.across[i] - per_y * lanes.down[i], lanes.heights
        upper = _lit(heights[0, i], own, rise), _lit(heights[1, i], own, rise + per_x)
        lower = _lit(heights[2, i], own, rise + per_y), _lit(heights[3, i], own, rise + per_x + per_y)
        lanes.irradiance[i] *= bilinear(lanes, i, upper + lower)


@subroutine
def _lit(height: float, own: float, rise: float) -> float:
    return ONE if height < own + max(rise, ZERO) else ZERO
