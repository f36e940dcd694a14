"""The edges by which the estimated pose is drawn."""

import math

from rambo.geometry import Floats, Polyhedron, Pose
from rambo.geometry.wireframe import wireframe_of

_SHARP_RAD = math.radians(12)


class Outline:
    """A mesh's edges, without those that only divide a curved surface."""

    def __init__(self, mesh: Polyhedron) -> None:
        wireframe = wireframe_of(mesh)
        self._segments = wireframe.vertices[wireframe.edges[:, :2]]
        self._planes = wireframe.planes[wireframe.edges[:, 2:]]
        self._sharp = (self._planes[:, 0, :3] * self._planes[:, 1, :3]).sum(1) < math.cos(_SHARP_RAD)

    def from_any_side(self) -> Floats:
        """In the mesh's frame. A body that is smooth all over has only the edges that divide it."""
        return self._segments[self._sharp] if self._sharp.any() else self._segments

    def seen(self, X_CB: Pose) -> tuple[Floats, Floats]:
        """In the camera's frame, the edges of the faces turned towards it, and the edges at the back."""
        facing = (self._planes[..., :3] @ X_CB.inverse().p > self._planes[..., 3]).sum(1)
        front, back = (facing == 1) | (self._sharp & (facing == 2)), self._sharp & (facing == 0)
        return X_CB.apply(self._segments[front]), X_CB.apply(self._segments[back])
