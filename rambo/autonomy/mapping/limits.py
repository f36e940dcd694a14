"""Convex regions outside which nothing is of the body."""

from typing import NamedTuple

import numpy as np

from rambo.geometry import Flags, Floats, Pinhole
from rambo.geometry.solid import convex_hull
from rambo.geometry.vec3 import fibonacci_sphere

_DIRECTIONS = np.vstack([np.eye(3), -np.eye(3), fibonacci_sphere(40)])
_STRAY_SHARE, _NEAREST_M = 0.01, 0.05


class Limits(NamedTuple):
    planes: Floats  # (P, 4): n · p ≤ d for each (n, d)

    @staticmethod
    def about(points: Floats, margin: float, strays: float = _STRAY_SHARE) -> "Limits":
        """All but that share of them in each direction, and so much more."""
        return Limits(np.column_stack([_DIRECTIONS, np.quantile(points @ _DIRECTIONS.T, 1 - strays, 0) + margin]))

    @staticmethod
    def within(points: Floats, distance: float) -> "Limits":
        """What is no further than that from any but a few strays."""
        return Limits(np.column_stack([_DIRECTIONS, np.quantile(points @ _DIRECTIONS.T, _STRAY_SHARE, 0) + distance]))

    @staticmethod
    def hull_of(points: Floats) -> "Limits":
        hull = convex_hull(points)
        offsets = np.vecdot(hull.normals, hull.vertices[hull.triangles[:, 0]])
        return Limits.about(points, 0.0, 0.0) & Limits(np.column_stack([hull.normals, offsets]))

    @staticmethod
    def in_view(pinhole: Pinhole, box_px: Floats) -> "Limits":
        """What shows within a box: its left, top, right and bottom."""
        rays = pinhole.rays(box_px[[[0, 1], [0, 3], [2, 3], [2, 1]]])
        normals = np.cross(rays, np.roll(rays, -1, 0))
        return Limits(np.column_stack([normals / np.linalg.norm(normals, axis=1, keepdims=True), np.zeros(4)]))

    def __and__(self, other: "Limits") -> "Limits":
        return Limits(np.vstack([self.planes, other.planes]))

    def box(self) -> tuple[Floats, Floats]:
        """Its least and greatest corners. `about` and `within` put those planes first."""
        return -self.planes[3:6, 3], self.planes[:3, 3]

    def transformed(self, X_AB: Floats) -> "Limits":
        """From B to A."""
        normals = self.planes[:, :3] @ X_AB[:3, :3].T
        return Limits(np.column_stack([normals, self.planes[:, 3] + normals @ X_AB[:3, 3]]))

    def hold(self, points: Floats) -> Flags:
        return np.asarray((points @ self.planes[:, :3].T <= self.planes[:, 3]).all(1))

    def spans_m(self, pinhole: Pinhole, pixels: Floats) -> Floats:
        """The depths (N, 2) between which a camera at the origin has each pixel's ray inside."""
        rates = at_depth(pinhole, pixels, np.ones(len(pixels))) @ self.planes[:, :3].T + 1e-12
        crossings = self.planes[:, 3] / rates
        near, far = np.where(rates < 0, crossings, 0).max(1), np.where(rates > 0, crossings, np.inf).min(1)
        return np.column_stack([np.maximum(near, _NEAREST_M), far])


def at_depth(pinhole: Pinhole, pixels: Floats, depths_m: Floats) -> Floats:
    """The points that pixels show, at those depths along the optical axis."""
    rays = pinhole.rays(pixels)
    return np.asarray(rays * (depths_m / rays[..., 2])[..., None])
