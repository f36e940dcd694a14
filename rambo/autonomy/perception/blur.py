"""How blurred a picture is, from the widths of its steps."""

import math

from rambo.autonomy.perception.picture import Picture
from rambo.geometry import Floats
from rambo.geometry.compiled import kernel
from rambo.geometry.view import in_frame

_REACH_PX = 3
_SHARP_PX = 1.9  # the greatest width that pixels alone give a step, which is on their diagonal


@kernel
def blur_at(picture: Picture, pixels: Floats) -> float:
    """The σ in pixels of the blur of the steps that are at these places, of which the highest count most.

    A step's width is (Σ d)² / Σ d², for the differences d across it. A Gaussian blur makes that 2 √π σ.
    """
    image, heights, squares = picture.image, 0.0, 0.0
    for i in range(len(pixels)):
        if in_frame(picture.pinhole, pixels[i, 0], pixels[i, 1], _REACH_PX + 2):
            u, v = int(pixels[i, 0] + 0.5), int(pixels[i, 1] + 0.5)
            du = int(abs(1.0 * image[v, u + 1] - image[v, u - 1]) > abs(1.0 * image[v + 1, u] - image[v - 1, u]))
            dv, height = 1 - du, 0.0
            for k in range(-_REACH_PX, _REACH_PX):
                d = 1.0 * image[v + (k + 1) * dv, u + (k + 1) * du] - image[v + k * dv, u + k * du]
                height, squares = height + d, squares + d * d - 2 * picture.noise**2
            heights += height**2 - 2 * picture.noise**2
    width = min(heights / squares, 2.0 * _REACH_PX) if min(heights, squares) > 0 else 0.0
    return math.sqrt(max(width**2 - _SHARP_PX**2, 0.0) / (4 * math.pi))
