"""A pinhole behind a lens that distorts, by OpenCV's model: k1, k2, p1, p2, k3, then k4 to k6, then s1 to s4."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial import Polynomial
from numpy.typing import NDArray

from rambo.geometry import Floats, Pinhole
from rambo.geometry.segments import cross_2d

PixelMap = NDArray[np.float32]  # (height, width, 2) where each pixel comes from, as `cv2.remap` takes it

_COEFFICIENTS = 12
_RADII = np.tan(np.linspace(0, math.radians(85), 1000))
_NEWTON_STEPS, _NUDGE, _SOLVED = 6, 1e-7, 1e-7
_CANCELLED = 0.05  # a zero this near to a pole, as a share of its size
_GRID_PX = 4  # a map is exact this often and linear between, which errs by some 0.003 px
_MARGIN_PX, _NOWHERE_PX = 2, -1e4
_MOST_GROWTH, _LARGEST_SIDE_PX = 3, 6144  # of an undistorted picture; a wide lens would need one without bound


@dataclass(frozen=True)
class Optics:
    """Far from the axis a fitted model may fold back on itself. Past the fold, pixels and rays are NaN.

    Below, xy is a point of the plane z = 1, and xy_d is that point distorted.
    """

    pinhole: Pinhole
    distortion: tuple[float, ...] = ()

    def project(self, p_CP: Floats) -> Floats:
        """Points (..., 3) in front of the camera to pixels (..., 2)."""
        if not self.distortion:
            return self.pinhole.project(p_CP)
        xy = p_CP[..., :2] / p_CP[..., 2:]
        return np.asarray(self._within_fold(distorted(xy, self.distortion), xy) * self.pinhole[2:4] + self.pinhole[4:])

    def rays(self, pixels: Floats) -> Floats:
        """Pixels (..., 2) to unit directions (..., 3)."""
        if not self.distortion:
            return self.pinhole.rays(pixels)
        xy = self._undistorted((pixels - self.pinhole[4:]) / self.pinhole[2:4])
        return self.pinhole.rays(xy * self.pinhole[2:4] + self.pinhole[4:])

    def covering(self) -> Pinhole:
        """A pinhole of the same focal length that sees all that this camera does."""
        if not self.distortion:
            return self.pinhole
        rim = np.concatenate(self._undistorted_sides())
        return self._window(np.floor(rim.min(0)) - _MARGIN_PX, np.ceil(rim.max(0)) + _MARGIN_PX)

    def inscribed(self) -> Pinhole:
        """A pinhole of the same focal length that sees nothing which this camera does not."""
        left, top, right, bottom = self._undistorted_sides()
        first, last = np.array([left[:, 0].max(), top[:, 1].max()]), np.array([right[:, 0].min(), bottom[:, 1].min()])
        return self._window(np.ceil(first - 1e-6), np.floor(last + 1e-6))

    def blind_share(self) -> float:
        """Of the frame, that lies past the fold."""
        pixels = np.stack(np.meshgrid(*(np.linspace(0, side - 1, 25) for side in self.pinhole[:2])), -1)
        return float(np.isnan(self.rays(pixels)[..., 0]).mean())

    def undistortion_map(self, pinhole: Pinhole) -> PixelMap:
        """Makes that pinhole's picture from this camera's."""
        return _map_of(pinhole, lambda pixels: self.project(pinhole.rays(pixels)))

    def distortion_map(self, pinhole: Pinhole) -> PixelMap:
        """Makes this camera's picture from that pinhole's."""
        return _map_of(self.pinhole, lambda pixels: pinhole.project(self.rays(pixels)))

    @cached_property
    def _radial(self) -> tuple[Floats, Floats]:
        """Radii as far as the fold, and where the lens's radial terms put each."""
        radial_terms = np.array(_padded(self.distortion)) * [1, 1, 0, 0, 1, 1, 1, 1, 0, 0, 0, 0]
        radii_d = distorted(np.outer(_RADII, [1, 0]), tuple(radial_terms))[:, 0]
        end = max(2, int(np.argmin(np.append(np.diff(radii_d) > 0, False))))
        return _RADII[:end], radii_d[:end]

    def _within_fold(self, values: Floats, xy: Floats) -> Floats:
        return np.where(np.hypot(xy[..., :1], xy[..., 1:]) <= self._radial[0][-1], values, np.nan)

    def _roughly_undistorted(self, xy_d: Floats) -> Floats:
        """By the radial terms alone, and no further than the fold."""
        radius = np.maximum(np.hypot(xy_d[..., :1], xy_d[..., 1:]), 1e-12)
        return np.asarray(xy_d * np.interp(radius, *self._radial[::-1]) / radius)

    def _undistorted(self, xy_d: Floats) -> Floats:
        """By Newton's method, with a numerical Jacobian."""
        xy = self._roughly_undistorted(xy_d)
        with np.errstate(all="ignore"):
            for _ in range(_NEWTON_STEPS):
                here = distorted(xy, self.distortion)
                residual = xy_d - here
                if not (np.abs(residual) > _SOLVED**1.5).any():
                    break
                by_x, by_y = ((distorted(xy + step, self.distortion) - here) / _NUDGE for step in _NUDGE * np.eye(2))
                numerators = np.stack([cross_2d(residual, by_y), cross_2d(by_x, residual)], -1)  # of Cramer's rule
                xy = xy + numerators / cross_2d(by_x, by_y)[..., None]
            return self._within_fold(np.where(np.abs(residual).max(-1, keepdims=True) < _SOLVED, xy, np.nan), xy)

    def _undistorted_sides(self) -> Floats:
        """(4, N, 2): the frame's left, top, right and bottom, in the pixels that they would have with no lens."""
        corners = np.array([[0, 1], [0, 0], [1, 0], [1, 1], [0, 1]]) * (np.array(self.pinhole[:2]) - 1.0)
        xy_d = (np.linspace(corners[:-1], corners[1:], 65, axis=1) - self.pinhole[4:]) / self.pinhole[2:4]
        xy = self._undistorted(xy_d)
        xy = np.where(np.isnan(xy), self._roughly_undistorted(xy_d), xy)
        return np.asarray(xy * self.pinhole[2:4] + self.pinhole[4:])

    def _window(self, first: Floats, last: Floats) -> Pinhole:
        size = np.array(self.pinhole[:2])
        room = (np.minimum(_MOST_GROWTH * size, _LARGEST_SIDE_PX) - size) // 2
        first = np.maximum(first, -room)
        width, height = np.maximum(np.minimum(last, size - 1 + room) - first + 1, 1).astype(int).tolist()
        cx, cy = (self.pinhole[4:] - first).tolist()
        return self.pinhole._replace(width=width, height=height, cx=cx, cy=cy)


def without_poles(optics: Optics) -> Optics:
    """An over-fitted rational model has poles that its zeros nearly cancel. Each would pass for the lens's fold.

    Where the frame holds such a fold, they are divided out, and the numerator is fitted again.
    """
    k1, k2, p1, p2, k3, k4, k5, k6, *prism = _padded(optics.distortion)
    above, below = Polynomial([1, k1, k2, k3]).trim(1e-30), Polynomial([1, k4, k5, k6]).trim(1e-30)
    zeros, poles = (np.asarray(each.roots(), complex) for each in (above, below))
    poles = poles[(poles.real > 0) & (np.abs(zeros[:, None] - poles) < _CANCELLED * np.abs(poles)).any(0)]
    if not (len(poles) and optics.blind_share()):
        return optics
    factor = Polynomial(Polynomial.fromroots(poles).coef.real)
    factor /= factor(0)
    kept, corner = below // factor, np.maximum(optics.pinhole[4:], np.subtract(optics.pinhole[:2], optics.pinhole[4:]))
    r2 = np.linspace(0, np.square(corner / optics.pinhole[2:4]).sum(), 200)
    terms = factor(r2)[:, None] * r2[:, None] ** [1, 2, 3]
    k1, k2, k3 = np.linalg.lstsq(terms, above(r2) - factor(r2))[0].tolist()
    fitted = (k1, k2, p1, p2, k3, *[*map(float, kept.coef), 0.0, 0.0, 0.0][1:4], *prism)
    return Optics(optics.pinhole, fitted[: len(optics.distortion)])


def distorted(xy: Floats, distortion: tuple[float, ...]) -> Floats:
    """Where the lens puts points (..., 2) of the plane z = 1."""
    k1, k2, p1, p2, k3, k4, k5, k6, s1, s2, s3, s4 = _padded(distortion)
    x, y = xy[..., 0], xy[..., 1]
    r2 = x * x + y * y
    gain = (1 + r2 * (k1 + r2 * (k2 + r2 * k3))) / (1 + r2 * (k4 + r2 * (k5 + r2 * k6))) + 2 * (p1 * y + p2 * x)
    return np.stack([x * gain + r2 * (p2 + s1 + r2 * s2), y * gain + r2 * (p1 + s3 + r2 * s4)], -1)


def _padded(distortion: tuple[float, ...]) -> tuple[float, ...]:
    return (*distortion, *(0.0,) * (_COEFFICIENTS - len(distortion)))


def _map_of(picture: Pinhole, source_of: Callable[[Floats], Floats]) -> PixelMap:
    columns, rows = (np.arange(0.0, size + _GRID_PX, _GRID_PX) for size in picture[:2])
    sources = source_of(np.stack(np.meshgrid(columns, rows), -1)).astype(np.float32)
    for axis, size in ((1, picture.width), (0, picture.height)):
        before, past = np.divmod(np.arange(size), _GRID_PX)
        share = np.expand_dims(past / _GRID_PX, (1 - axis, 2)).astype(np.float32)
        sources = sources.take(before, axis) + share * np.diff(sources, axis=axis).take(before, axis)
    sources[np.isnan(sources)] = _NOWHERE_PX
    return sources
