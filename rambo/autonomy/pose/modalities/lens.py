"""Lenses as evidence: whether the dark discs are where a pose puts them, and their rims as edges to fit."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rambo.autonomy.perception.steps import TAPS
from rambo.autonomy.pose.modalities.matches import FOUND, NORMAL, OUTLINE, POINT
from rambo.autonomy.pose.view import NEAR_M, View, face_at, grey_at, in_camera, pixel_of
from rambo.geometry import Floats, Image, Pose
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.mat3 import rotate, rotation_of
from rambo.geometry.symmetry import coincide
from rambo.geometry.vec3 import Vec, along, cross, dot, perpendicular, put, row, unit
from rambo.interface import Diode

SEEN_LENS_SCORE, MISSING_LENS_SCORE = 20.0, 40.0  # for a pose, and against it
_RIM_POINTS = 12
# The least cosine of the viewing angle, and the least short radius in pixels: to be seen, and for the rim to be used.
_TO_SEE, _TO_MEASURE = (0.25, 1.5), (0.8, 7.0)


class LensModel(NamedTuple):
    centres_B: Floats  # (N, 3)
    axes_B: Floats  # (N, 3)
    radius: float

    def unchanged_by(self, X_BB: Pose) -> bool:
        """Whether a symmetry of the shape takes lenses to lenses, so that no image can reveal it."""
        centres = self.centres_B
        return not len(centres) or coincide(X_BB.apply(centres), centres, self.radius / 4 + 1e-9)


def lens_model(diodes: Sequence[Diode], radius: float) -> LensModel:
    centres, axes = [diode.p_BD for diode in diodes], [diode.axis_B for diode in diodes]
    return LensModel(np.array(centres, float).reshape(-1, 3), np.array(axes, float).reshape(-1, 3), float(radius))


@kernel
def count_lenses(view: View, X_CB: Floats, lenses: LensModel, image: Image, noise: float) -> tuple[int, int]:
    """Of the lenses that should show, how many do and how many do not."""
    seen = missing = 0
    for i in range(len(lenses.centres_B)):
        if _shows(view, X_CB, lenses, i, _TO_SEE):
            inside, around = _ring(view, X_CB, lenses, i, image, 0.4), _ring(view, X_CB, lenses, i, image, 1.7)
            if around > 2 * noise + 3:  # a ring that leaves the frame is NaN, which counts as neither
                seen += inside < 0.5 * around
                missing += inside > 0.75 * around
    return seen, missing


@subroutine
def place_rim(view: View, X_CB: Floats, lenses: LensModel, i: int, out: Floats) -> int:
    """Fill rows of matches with points round lens i, if it is large and square enough to the camera."""
    if len(out) < _RIM_POINTS or not _shows(view, X_CB, lenses, i, _TO_MEASURE):
        return 0
    radius_px = view.pinhole.fx * lenses.radius / in_camera(X_CB, row(lenses.centres_B, i))[2]
    for k in range(_RIM_POINTS):
        angle, match = k * math.tau / _RIM_POINTS, out[k]
        u0, v0 = _rim_pixel(view, X_CB, lenses, i, angle - 0.1, 1.0)
        u1, v1 = _rim_pixel(view, X_CB, lenses, i, angle + 0.1, 1.0)
        length = math.hypot(u1 - u0, v1 - v0)
        match[NORMAL], match[NORMAL + 1], match[OUTLINE] = -(v1 - v0) / length, (u1 - u0) / length, 0.0
        # The search averages along the tangent, from which the rim falls away: it finds a slightly smaller circle.
        spread = (TAPS * length / max(abs(u1 - u0), abs(v1 - v0))) ** 2 / 12
        share = 1.0 - spread / (2 * radius_px**2)
        put(match, POINT, _rim_point(lenses, i, angle, share))
        match[FOUND], match[FOUND + 1] = _rim_pixel(view, X_CB, lenses, i, angle, share)
    return _RIM_POINTS


@subroutine
def _shows(view: View, X_CB: Floats, lenses: LensModel, i: int, least: tuple[float, float]) -> bool:
    centre = in_camera(X_CB, row(lenses.centres_B, i))
    facing = -dot(rotate(rotation_of(X_CB), row(lenses.axes_B, i)), unit(centre))
    if centre[2] < NEAR_M or facing < least[0] or facing * view.pinhole.fx * lenses.radius / centre[2] < least[1]:
        return False
    u, v = pixel_of(view.pinhole, centre)
    return bool(face_at(view, u, v)[1] > centre[2] - lenses.radius)


@subroutine
def _rim_point(lenses: LensModel, i: int, angle: float, share: float) -> Vec:
    """In B, at a share of the radius."""
    centre, axis, radius = row(lenses.centres_B, i), row(lenses.axes_B, i), share * lenses.radius
    x = perpendicular(axis)
    return along(along(centre, x, radius * math.cos(angle)), cross(axis, x), radius * math.sin(angle))


@subroutine
def _rim_pixel(view: View, X_CB: Floats, lenses: LensModel, i: int, angle: float, share: float) -> tuple[float, float]:
    return pixel_of(view.pinhole, in_camera(X_CB, _rim_point(lenses, i, angle, share)))


@subroutine
def _ring(view: View, X_CB: Floats, lenses: LensModel, i: int, image: Image, share: float) -> float:
    """The mean grey on a circle."""
    total = 0.0
    for k in range(8):
        u, v = _rim_pixel(view, X_CB, lenses, i, k * math.tau / 8, share)
        total += grey_at(view.pinhole, image, u, v)
    return total / 8
