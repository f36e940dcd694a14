"""Texture: patches of the target's own surface, learnt as it is followed, and found by normalised correlation.

Glints and the edges of shadows do not move with the body. So a patch counts for little until it has kept its place
while the body turned, and it is forgotten when it keeps failing.
"""

import math

import numpy as np
from numpy.typing import NDArray

from rambo.autonomy.perception.picture import Picture
from rambo.autonomy.pose.correspondences import PATCH, ROW, Pixel, Row, Table, put_line, put_point
from rambo.autonomy.pose.model import Lenses
from rambo.autonomy.pose.view import (
    NOTHING,
    View,
    camera_in_body,
    face_at,
    in_camera,
    in_frame,
    is_unhidden,
    pixel_of,
    pixel_step,
)
from rambo.geometry import Floats, Image
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.mat3 import rotate, rotation_of, unrotate
from rambo.geometry.vec3 import Vec, add, along, cross, dot, norm, put, row, scaled, sub, unit, vec

_SIDE, _SHIFTS = 8, 9  # of a patch, and of the square of places at which it is tried, in the pixels of its learning
_WINDOW = _SIDE + _SHIFTS - 1
_MOST_PATCHES, _MOST_IN_VIEW, _TRIES, _APART_PX = 400, 50, 240, 7.0
_LEAST_FACING, _MOST_STRETCH, _LEAST_CORRELATION, _SATURATED = 0.35, 1.7, 0.8, 250
_MOST_FAILURES, _PROVING_RAD, _STRAY_PX = 2, math.radians(5), 1.0
_SHARED_PX, _RARITY = 0.15, 20.0  # patches share the error of the poses at which they were learnt

Singles = NDArray[np.float32]
Patches = NDArray[np.void]
_PATCH = np.dtype(
    [
        *((name, float, 3) for name in ("p_B", "across_B", "down_B")),  # its centre, and the steps to the next pixels
        ("seen_from_B", float, 3),  # the direction to the camera when it was learnt
        ("greys", np.float32, _SIDE**2),  # with no mean, and a unit sum of squares
        ("failures", np.int32),  # in a row
        ("proven", bool),
    ],
    align=True,
)
NO_PATCHES = np.empty(0, _PATCH)


@kernel
def patch_correspondences(patches: Patches, view: View, picture: Picture, X_CB: Floats) -> Table:
    """Two rows for each patch that should show, with lines if it is found within a few pixels."""
    rows, count, (image, _, pinhole) = np.empty(2 * len(patches), ROW), 0, picture
    window, sums = np.zeros(_WINDOW**2, np.float32), np.empty((3, _SHIFTS * _WINDOW - _SIDE + 1), np.float32)
    for i in range(len(patches)):
        patch, R = patches[i], rotation_of(X_CB)
        p_B = vec(patch.p_B, 0)
        p_C = in_camera(X_CB, p_B)
        u, v = pixel_of(pinhole, p_C)
        au, av = pixel_step(pinhole, p_C, rotate(R, vec(patch.across_B, 0)))
        bu, bv = pixel_step(pinhole, p_C, rotate(R, vec(patch.down_B, 0)))
        area, reach = au * bv - av * bu, _WINDOW / 2 * max(abs(au) + abs(bu), abs(av) + abs(bv))
        if not (_MOST_STRETCH**-2 < area < _MOST_STRETCH**2 and in_frame(pinhole, u, v, reach + 1)):
            continue
        if not is_unhidden(view, in_camera(view.X_CB, p_B), 2 * p_C[2] / pinhole.fx):
            continue
        for k in range(_WINDOW**2):
            x, y = k % _WINDOW - (_WINDOW - 1) / 2, k // _WINDOW - (_WINDOW - 1) / 2
            window[k] = _bilinear(image, u + x * au + y * bu, v + x * av + y * bv) - 128.0
        _correlate(patch.greys, window, sums)
        correlation, (x, y), angle, variances = _peak(sums[0])
        for k in range(2):  # along the axes of the error's ellipse
            each, c, s = rows[count + k], math.cos(angle + k * math.pi / 2), math.sin(angle + k * math.pi / 2)
            normal = (c * bv - s * av) / area, (s * au - c * bu) / area
            put_point(each, PATCH, i, p_B, (u + x * au + y * bu, v + x * av + y * bv), normal)
            if correlation > _LEAST_CORRELATION:
                variance = variances[k] / (normal[0] ** 2 + normal[1] ** 2) * (1.0 if patch.proven else 4.0)
                put_line(each, 0.0, variance, _RARITY, 0.2 if patch.proven else 0.6)
        count += 2
    for m in range(count):
        rows[m].sharing, rows[m].shared = count / 4, _SHARED_PX**2
    return rows[:count]


@subroutine
def _bilinear(image: Image, u: float, v: float) -> float:
    i, j = int(u), int(v)
    a, b = u - i, v - j
    top, bottom = (1 - a) * image[j, i] + a * image[j, i + 1], (1 - a) * image[j + 1, i] + a * image[j + 1, i + 1]
    return float(top + b * (bottom - top))


@subroutine
def _correlate(greys: Singles, window: Singles, sums: Singles) -> None:
    """Put each shift's correlation in sums[0], in rows as long as the window's. All are summed at once, for SIMD."""
    sums[:, :] = 0.0
    for k in range(_SIDE**2):
        grey, part = greys[k], window[k // _SIDE * _WINDOW + k % _SIDE :]
        for j in range(sums.shape[1]):
            sums[0, j] += grey * part[j]
            sums[1, j] += part[j]
            sums[2, j] += part[j] * part[j]
    for j in range(sums.shape[1]):
        sums[0, j] /= math.sqrt(max(sums[2, j] - sums[1, j] ** 2 / _SIDE**2, 1.0))


@subroutine
def _peak(correlations: Singles) -> tuple[float, Pixel, float, tuple[float, float]]:
    """By a quadratic about the best shift: its height, its place, and its error ellipse's angle and two variances."""
    c, best = correlations, _WINDOW + 1
    for y in range(1, _SHIFTS - 1):
        for x in range(1, _SHIFTS - 1):
            best = y * _WINDOW + x if c[y * _WINDOW + x] > c[best] else best
    left, right, above, below = best - 1, best + 1, best - _WINDOW, best + _WINDOW
    by_x, by_y = (c[right] - c[left]) / 2, (c[below] - c[above]) / 2
    xx, yy = 2.0 * c[best] - c[left] - c[right], 2.0 * c[best] - c[above] - c[below]
    xy = (c[above + 1] + c[below - 1] - c[above - 1] - c[below + 1]) / 4
    x, y = (yy * by_x - xy * by_y) / (xx * yy - xy**2), (xx * by_y - xy * by_x) / (xx * yy - xy**2)
    spread, height = math.hypot(xx - yy, 2 * xy), c[best] + (by_x * x + by_y * y) / 2
    if not (xx + yy > spread and abs(x) < 1.0 and abs(y) < 1.0):
        return 0.0, (0.0, 0.0), 0.0, (0.0, 0.0)
    unexplained = 4 * max(1.0 - height, 0.01) / _SIDE
    place = best % _WINDOW + x - _SHIFTS // 2, best // _WINDOW + y - _SHIFTS // 2
    variances = unexplained / (xx + yy + spread), unexplained / (xx + yy - spread)
    return height, place, math.atan2(2 * xy, xx - yy) / 2, variances


@kernel
def revised(patches: Patches, rows: Table, lenses: Lenses, view: View, picture: Picture, turn: int) -> Patches:
    """After a fit with these rows: without the patches that keep failing, and with new ones where there are none.

    New ones are tried at points of a low-discrepancy sequence, of which each `turn` takes a different part.
    """
    kept, in_view, count = np.empty(len(patches) + _TRIES, _PATCH), np.empty((len(rows) + _TRIES, 2)), 0
    for i in range(len(patches)):
        kept[i] = patches[i]
    for m in range(len(rows) - 1):
        one, other = rows[m], rows[m + 1]
        if one.kind == other.kind == PATCH and one.source == other.source:
            patch = kept[one.source]
            held = min(one.weight, other.weight) > 0.5 and math.hypot(one.residual, other.residual) < _STRAY_PX
            toward = unit(sub(camera_in_body(view.X_CB), vec(patch.p_B, 0)))
            patch.failures = 0 if held else patch.failures + 1
            patch.proven |= held and dot(toward, vec(patch.seen_from_B, 0)) < math.cos(_PROVING_RAD)
            in_view[count, 0], in_view[count, 1], count = one.pixel[0], one.pixel[1], count + 1
    size, (left, top, right, bottom) = 0, view.box
    for i in range(max(0, len(patches) - _MOST_PATCHES), len(patches)):
        kept[size] = kept[i]
        size += kept[size].failures < _MOST_FAILURES + kept[size].proven
    for k in range(turn * _TRIES, (turn + 1) * _TRIES):
        u, v = int(left + k * 0.7548776662 % 1 * (right - left)), int(top + k * 0.5698402910 % 1 * (bottom - top))
        if count < _MOST_IN_VIEW and in_frame(picture.pinhole, u, v, _WINDOW) and _is_textured(picture, u, v):
            is_free = True
            for i in range(count):
                is_free &= max(abs(in_view[i, 0] - u), abs(in_view[i, 1] - v)) > _APART_PX
            if is_free and _learn(view, lenses, picture.image, u, v, kept[size]):
                in_view[count, 0], in_view[count, 1], count, size = u, v, count + 1, size + 1
    return kept[:size]


@subroutine
def _is_textured(picture: Picture, u: int, v: int) -> bool:
    """Whether the patch after (u, v) varies more than noise does in every direction (Shi and Tomasi), with no glint."""
    image, uu, uv, vv, brightest = picture.image, 0, 0, 0, 0
    for j in range(v - _SIDE // 2 + 2, v + _SIDE // 2):
        for i in range(u - _SIDE // 2 + 2, u + _SIDE // 2):
            by_u, by_v = np.int64(image[j, i + 1]) - image[j, i - 1], np.int64(image[j + 1, i]) - image[j - 1, i]
            uu, uv, vv, brightest = uu + by_u**2, uv + by_u * by_v, vv + by_v**2, max(brightest, image[j, i])
    weakest = (uu + vv - math.hypot(uu - vv, 2 * uv)) / (2 * (_SIDE - 2) ** 2)
    return weakest > 4 * picture.noise**2 + 4 and brightest < _SATURATED


@subroutine
def _learn(view: View, lenses: Lenses, image: Image, u: int, v: int, patch: Row) -> bool:
    """Fill the patch, if it lies on a flat enough part of the surface that is seen squarely enough."""
    x, y, half = u + 0.5, v + 0.5, _SIDE / 2 + 1
    centre, a, b = _on_surface(view, x, y), _on_surface(view, x + half, y + half), _on_surface(view, x + half, y - half)
    c, d = _on_surface(view, x - half, y - half), _on_surface(view, x - half, y + half)
    across, down = scaled(sub(add(a, b), add(c, d)), 0.25 / half), scaled(sub(add(a, d), add(b, c)), 0.25 / half)
    pixel_m, bulge = centre[2] / view.pinhole.fx, norm(along(centre, add(add(a, b), add(c, d)), -0.25))
    if not (bulge < 0.5 * pixel_m and _LEAST_FACING * norm(cross(across, down)) < pixel_m**2):
        return False
    R, total, squares = rotation_of(view.X_CB), 0.0, 0.0
    put(patch.p_B, 0, add(unrotate(R, centre), camera_in_body(view.X_CB)))
    for i in range(len(lenses.centres_B)):  # a disc looks the same however it is turned, and is its own evidence
        if norm(sub(vec(patch.p_B, 0), row(lenses.centres_B, i))) < 2 * lenses.radius + half * pixel_m:
            return False
    put(patch.across_B, 0, unrotate(R, across))
    put(patch.down_B, 0, unrotate(R, down))
    put(patch.seen_from_B, 0, unrotate(R, scaled(centre, -1 / norm(centre))))
    for k in range(_SIDE**2):
        patch.greys[k] = grey = 1.0 * image[v + 1 - _SIDE // 2 + k // _SIDE, u + 1 - _SIDE // 2 + k % _SIDE]
        total, squares = total + grey, squares + grey**2
    for k in range(_SIDE**2):
        patch.greys[k] = (patch.greys[k] - total / _SIDE**2) / math.sqrt(squares - total**2 / _SIDE**2)
    patch.failures, patch.proven = 0, False
    return True


@subroutine
def _on_surface(view: View, u: float, v: float) -> Vec:
    """The point that a pixel shows, in C; NaN if it misses the target."""
    (face, depth), pinhole = face_at(view, u, v), view.pinhole
    ray = (u - pinhole.cx) / pinhole.fx, (v - pinhole.cy) / pinhole.fy, 1.0
    return scaled(ray, math.nan if face == NOTHING else depth)
