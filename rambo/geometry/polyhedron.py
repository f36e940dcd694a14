"""A solid as a triangle mesh."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rambo.geometry.arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Polyhedron:
    """Triangles share their vertices, have area, and wind anticlockwise seen from outside.

    The solid may be several shells that touch or overlap.
    """

    vertices: Floats  # (V, 3), metres
    triangles: Ints  # (T, 3)

    @cached_property
    def _area_vectors(self) -> Floats:
        a, b, c = np.moveaxis(self.vertices[self.triangles], 1, 0)
        return np.asarray(np.cross(b - a, c - a) / 2, np.float64)

    @cached_property
    def areas(self) -> Floats:
        return np.asarray(np.linalg.norm(self._area_vectors, axis=1))

    @cached_property
    def normals(self) -> Floats:
        """Outward, of unit length, one a triangle."""
        return np.ascontiguousarray(self._area_vectors / self.areas[:, None])

    @cached_property
    def centre(self) -> Floats:
        """The middle of the bounding box."""
        return np.asarray((self.vertices.min(0) + self.vertices.max(0)) / 2)

    @cached_property
    def radius(self) -> float:
        """Of the sphere about `centre` that holds the solid."""
        return float(np.linalg.norm(self.vertices - self.centre, axis=1).max())


def size_of(mesh: Polyhedron) -> float:
    """The longest side of its bounding box."""
    return float(np.ptp(mesh.vertices, axis=0).max())
