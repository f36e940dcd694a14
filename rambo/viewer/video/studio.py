"""The scene's own bodies and materials in colour, under lights that move with the camera so that all can be seen."""

from collections.abc import Sequence

import cv2
import numpy as np

from rambo.geometry import Floats, Image, Pinhole
from rambo.geometry.vec3 import unit
from rambo.render.materials import RGB
from rambo.render.model import Model
from rambo.render.sensor import Shades
from rambo.render.sunlit.reflection import glow_of
from rambo.render.sunlit.renderer import SurfaceRenderer
from rambo.render.sunlit.shading import Lights
from rambo.viewer.video.pen import Pen

# A key light from over the viewer's left shoulder, and a soft one from above and to the right.
_LIGHTS = Lights(
    sun=0.55,
    sun_C=unit((-0.45, -0.70, -0.55)),
    ambient=0.12,
    lamp=0.0,
    glow=glow_of(0.3, 0.85),
    glow_C=unit((0.6, -0.55, -0.55)),
)


class Studio:
    """Pictures have a gamma of 2."""

    def __init__(self, models: Sequence[Model], pinhole: Pinhole, scale: float = 1.0) -> None:
        self._renderer, self._pinhole, self._scale = SurfaceRenderer(models, pinhole, RGB), pinhole, scale

    def draw(self, X_CM: Floats, behind: Shades) -> tuple[Image, Pen]:
        """Model k at X_CM[k], over the planes of radiance `behind`, which are used up. Also a pen to draw on it."""
        self._renderer.draw(X_CM, _LIGHTS, behind)
        image = cv2.merge([cv2.convertScaleAbs(plane, alpha=255) for plane in np.sqrt(behind, out=behind)])
        return np.asarray(image, np.uint8), Pen(self._pinhole, self._renderer.inverse_depth(), self._scale)


def radiance_of(image: Image) -> Shades:
    """As planes."""
    planes = np.array(cv2.split(image), np.float32)
    planes *= np.float32(1 / 255)
    return np.square(planes, out=planes)
