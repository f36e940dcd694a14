"""The agent's shape of an unknown target, laid over a picture."""

import numpy as np

from rambo.geometry import Image, Pinhole, Pose
from rambo.geometry.vec3 import unit
from rambo.interface import Reconstruction
from rambo.render.masks import DepthRenderer
from rambo.render.model import solid
from rambo.viewer.cell.shape import Part, parts_of
from rambo.viewer.video.pen import Pen

_LIGHT_C, _AMBIENT = np.array(unit((-0.45, -0.6, -0.65))), 0.3


class ShapeView:
    def __init__(self, pinhole: Pinhole) -> None:
        self._pinhole, self._shades = pinhole, np.empty((pinhole.height, pinhole.width), np.float32)
        self._shape: Reconstruction | None = None
        self._parts: list[tuple[Part, DepthRenderer]] = []

    def draw(self, pen: Pen, image: Image, shape: Reconstruction, X_CB: Pose, opacity: float = 1.0) -> Pen:
        """Gives the pen for what the shape hides."""
        if shape is not self._shape:
            parts = (part for part in parts_of(shape) if len(part.mesh.triangles))
            self._shape = shape
            self._parts = [(part, DepthRenderer([solid(part.mesh)], self._pinhole)) for part in parts]
        for part, renderer in self._parts:
            lit = (part.mesh.normals @ (_LIGHT_C @ X_CB.R) + 1) / 2
            view = renderer.look(X_CB.matrix[None])
            view.paint_facing(_AMBIENT + (1 - _AMBIENT) * lit**2, 0.0, self._shades)
            pen = pen.wash(image, view.inverse_depth(), self._shades, part.colour, opacity * part.opacity)
        return pen
