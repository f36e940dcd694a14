"""Texture: patches of the target's own surface, learnt as it is followed, and found by normalised correlation.

Glints and the edges of shadows do not move with the body. So a patch counts for little until it has kept its place
while the body turned, and it is forgotten when it keeps failing.
"""

import math

import numpy as np
from numpy.typing import NDArray

from rambo.autonomy.perception.patches import SCRATCH, SIDE, WINDOW, is_textured, match, put_patch
from rambo.autonomy.perception.picture import Picture
from rambo.autonomy.pose.correspondences import PATCH, ROW, Row, Table, put_line, put_point
from rambo.autonomy.pose.model import Lenses
from rambo.geometry import Floats, Image
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.mat3 import rotate, rotation_of, unrotate
from rambo.geometry.vec3 import Vec, add, along, cross, dot, norm, put, row, scaled, sub, unit, vec
from rambo.geometry.view import (
    NOTHING,
    View,
    camera_in_body,
    face_at,
    in_camera,
    in_frame,
    is_unhidden,
    pixel_of,
    pixel_step,
    ray_of,
)

_MOST_PATCHES, _MOST_IN_VIEW, _TRIES, _APART_PX = 400, 50, 240, 7.0
_LEAST_FACING, _MOST_STRETCH, _LEAST_CORRELATION = 0.35, 1.7, 0.8
_MOST_FAILURES, _PROVING_RAD, _STRAY_PX = 2, math.radians(5), 1.0
_SHARED_PX, _RARITY = 0.15, 20.0  # patches share the error of the poses at which they were learnt

Patches = NDArray[np.void]
TEMPLATE = np.dtype(
    [
        *((name, float, 3) for name in ("p_B", "across_B", "down_B")),  # its centre, and the steps to the next pixels
        ("seen_from_B", float, 3),  # the direction to the camera when it was learnt
        ("greys", np.float32, SIDE**2),
        ("failures", np.int32),  # in a row
        ("proven", bool),
    ],
    align=True,
)
NO_PATCHES = np.empty(0, TEMPLATE)


@kernel
def patch_correspondences(patches: Patches, view: View, picture: Picture, X_CB: Floats) -> Table:
    """Two rows for each patch that should show, with lines if it is found within a few pixels."""
    rows, count, (image, _, pinhole) = np.empty(2 * len(patches), ROW), 0, picture
    scratch = np.empty(SCRATCH, np.float32)
    for i in range(len(patches)):
        patch, R = patches[i], rotation_of(X_CB)
        p_B = vec(patch.p_B, 0)
        p_C = in_camera(X_CB, p_B)
        u, v = pixel_of(pinhole, p_C)
        au, av = pixel_step(pinhole, p_C, rotate(R, vec(patch.across_B, 0)))
        bu, bv = pixel_step(pinhole, p_C, rotate(R, vec(patch.down_B, 0)))
        area, reach = au * bv - av * bu, WINDOW / 2 * max(abs(au) + abs(bu), abs(av) + abs(bv))
        if not (_MOST_STRETCH**-2 < area < _MOST_STRETCH**2 and in_frame(pinhole, u, v, reach + 1)):
            continue
        if not is_unhidden(view, in_camera(view.X_CB, p_B), 2 * p_C[2] / pinhole.fx):
            continue
        correlation, (x, y), angle, variances = match(patch.greys, image, (u, v), (au, av), (bu, bv), scratch)
        for k in range(2):  # along the axes of the error's ellipse
            each, c, s = rows[count + k], math.cos(angle + k * math.pi / 2), math.sin(angle + k * math.pi / 2)
            normal = (c * bv - s * av) / area, (s * au - c * bu) / area
            put_point(each, PATCH, i, p_B, (u + x * au + y * bu, v + x * av + y * bv), normal)
            if correlation > _LEAST_CORRELATION:
                variance = variances[k] / (normal[0] ** 2 + normal[1] ** 2) * (1.0 if patch.proven else 4.0)
                put_line(each, variance, _RARITY, 0.2 if patch.proven else 0.6)
        count += 2
    for m in range(count):
        rows[m].sharing, rows[m].shared = count / 4, _SHARED_PX**2
    return rows[:count]


@kernel
def revised(patches: Patches, rows: Table, lenses: Lenses, view: View, picture: Picture, turn: int) -> Patches:
    """After a fit with these rows: without the patches that keep failing, and with new ones where there are none.

    New ones are tried at points of a low-discrepancy sequence, of which each `turn` takes a different part.
    """
    kept, in_view, count = np.empty(len(patches) + _TRIES, TEMPLATE), np.empty((len(rows) + _TRIES, 2)), 0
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
        if count < _MOST_IN_VIEW and in_frame(picture.pinhole, u, v, WINDOW) and is_textured(picture, u, v):
            is_free = True
            for i in range(count):
                is_free &= max(abs(in_view[i, 0] - u), abs(in_view[i, 1] - v)) > _APART_PX
            if is_free and _learn(view, lenses, picture.image, u, v, kept[size]):
                in_view[count, 0], in_view[count, 1], count, size = u, v, count + 1, size + 1
    return kept[:size]


@subroutine
def _learn(view: View, lenses: Lenses, image: Image, u: int, v: int, patch: Row) -> bool:
    """Fill the patch, if it lies on a flat enough part of the surface that is seen squarely enough."""
    x, y, half = u + 0.5, v + 0.5, SIDE / 2 + 1
    centre, a, b = _on_surface(view, x, y), _on_surface(view, x + half, y + half), _on_surface(view, x + half, y - half)
    c, d = _on_surface(view, x - half, y - half), _on_surface(view, x - half, y + half)
    across, down = scaled(sub(add(a, b), add(c, d)), 0.25 / half), scaled(sub(add(a, d), add(b, c)), 0.25 / half)
    pixel_m, bulge = centre[2] / view.pinhole.fx, norm(along(centre, add(add(a, b), add(c, d)), -0.25))
    if not (bulge < 0.5 * pixel_m and _LEAST_FACING * norm(cross(across, down)) < pixel_m**2):
        return False
    R = rotation_of(view.X_CB)
    put(patch.p_B, 0, add(unrotate(R, centre), camera_in_body(view.X_CB)))
    for i in range(len(lenses.centres_B)):  # a disc looks the same however it is turned, and is its own evidence
        if norm(sub(vec(patch.p_B, 0), row(lenses.centres_B, i))) < 2 * lenses.radius + half * pixel_m:
            return False
    put(patch.across_B, 0, unrotate(R, across))
    put(patch.down_B, 0, unrotate(R, down))
    put(patch.seen_from_B, 0, unrotate(R, scaled(centre, -1 / norm(centre))))
    put_patch(patch.greys, image, x, y)
    patch.failures, patch.proven = 0, False
    return True


@subroutine
def _on_surface(view: View, u: float, v: float) -> Vec:
    """The point that a pixel shows, in C; NaN if it misses the target."""
    (face, depth), pinhole = face_at(view, u, v), view.pinhole
    ray = ray_of(pinhole, u, v)
    return scaled(ray, math.nan if face == NOTHING else depth)
