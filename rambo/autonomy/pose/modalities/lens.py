"""Lenses as evidence: whether the dark discs are where a pose puts them, and their rims as edges to fit.

A lens is a row of seven: its centre and axis in B, and its radius.
"""

import math

from rambo.autonomy.perception.steps import TAPS
from rambo.autonomy.pose.modalities.matches import FOUND, NORMAL, OUTLINE, POINT
from rambo.autonomy.pose.view import NEAR_M, View, face_at, grey_at, pixel_of
from rambo.geometry.arrays import Floats, Image
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.vec3 import (
    Vec,
    along,
    cross,
    dot,
    origin_of,
    perpendicular,
    put,
    rotate,
    rotation_of,
    transform,
    unit,
    vec,
)

RIM_POINTS = 12
# The least cosine of the viewing angle, and the least short radius in pixels: to be seen, and for the rim to be used.
_TO_SEE, _TO_MEASURE = (0.25, 1.5), (0.8, 7.0)


@kernel
def count_lenses(view: View, X_CB: Floats, lenses: Floats, image: Image, noise: float) -> tuple[int, int]:
    """Of the lenses that should show, how many do and how many do not."""
    seen = missing = 0
    for i in range(len(lenses)):
        if _shows(view, X_CB, lenses[i], _TO_SEE):
            inside, around = _ring(view, X_CB, lenses[i], image, 0.4), _ring(view, X_CB, lenses[i], image, 1.7)
            if around > 2 * noise + 3:  # a ring that leaves the frame is NaN, which counts as neither
                seen += inside < 0.5 * around
                missing += inside > 0.75 * around
    return seen, missing


@subroutine
def place_rim(view: View, X_CB: Floats, lens: Floats, out: Floats) -> int:
    """Fill rows of matches with points round a lens that is large and square enough to the camera."""
    if len(out) < RIM_POINTS or not _shows(view, X_CB, lens, _TO_MEASURE):
        return 0
    radius_px = view.pinhole.fx * lens[6] / transform(rotation_of(X_CB), origin_of(X_CB), vec(lens, 0))[2]
    for k in range(RIM_POINTS):
        angle, match = k * math.tau / RIM_POINTS, out[k]
        (u0, v0), (u1, v1) = _on_rim(view, X_CB, lens, angle - 0.1, 1.0), _on_rim(view, X_CB, lens, angle + 0.1, 1.0)
        length = math.hypot(u1 - u0, v1 - v0)
        match[NORMAL], match[NORMAL + 1], match[OUTLINE] = -(v1 - v0) / length, (u1 - u0) / length, 0.0
        # The search averages along the tangent, from which the rim falls away: it finds a slightly smaller circle.
        spread = (TAPS * length / max(abs(u1 - u0), abs(v1 - v0))) ** 2 / 12
        share = 1.0 - spread / (2 * radius_px**2)
        put(match, POINT, _rim_point(lens, angle, share))
        match[FOUND], match[FOUND + 1] = _on_rim(view, X_CB, lens, angle, share)
    return RIM_POINTS


@subroutine
def _shows(view: View, X_CB: Floats, lens: Floats, least: tuple[float, float]) -> bool:
    centre = transform(rotation_of(X_CB), origin_of(X_CB), vec(lens, 0))
    facing = -dot(rotate(rotation_of(X_CB), vec(lens, 3)), unit(centre))
    if centre[2] < NEAR_M or facing < least[0] or facing * view.pinhole.fx * lens[6] / centre[2] < least[1]:
        return False
    u, v = pixel_of(view.pinhole, centre)
    return bool(face_at(view, u, v)[1] > centre[2] - lens[6])


@subroutine
def _rim_point(lens: Floats, angle: float, share: float) -> Vec:
    """In B, at a share of the radius."""
    x, radius = perpendicular(vec(lens, 3)), share * lens[6]
    return along(along(vec(lens, 0), x, radius * math.cos(angle)), cross(vec(lens, 3), x), radius * math.sin(angle))


@subroutine
def _on_rim(view: View, X_CB: Floats, lens: Floats, angle: float, share: float) -> tuple[float, float]:
    return pixel_of(view.pinhole, transform(rotation_of(X_CB), origin_of(X_CB), _rim_point(lens, angle, share)))


@subroutine
def _ring(view: View, X_CB: Floats, lens: Floats, image: Image, share: float) -> float:
    """The mean grey on a circle."""
    total = 0.0
    for k in range(8):
        u, v = _on_rim(view, X_CB, lens, k * math.tau / 8, share)
        total += grey_at(view.pinhole, image, u, v)
    return total / 8
