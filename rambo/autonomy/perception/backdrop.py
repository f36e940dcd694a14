"""A backdrop of one grey, such as space, and the silhouette of what is before it."""

import cv2
import numpy as np

from rambo.autonomy.perception.picture import Picture
from rambo.geometry import Flags, Floats

_PLAIN_SHARE = 0.8  # of the border
_SIGMAS, _GREYS = 2.0, 2.0  # by which a pixel, smoothed, must differ from the backdrop
_OUTLINE_PX = 4


def plain_backdrop(picture: Picture) -> float | None:
    """Its grey, if the border of the picture shows one."""
    image = picture.image
    border = np.concatenate([image[0], image[-1], image[:, 0], image[:, -1]]).astype(float)
    grey = float(np.median(border))
    return grey if np.mean(np.abs(border - grey) < 3 * picture.noise + _GREYS) > _PLAIN_SHARE else None


def silhouette_of(picture: Picture, backdrop_grey: float, every: int = 1) -> Flags:
    """At one pixel in so many, each way. Holes are filled, since a black lens would pass for one."""
    smooth = np.asarray(cv2.blur(picture.image, (3, 3)), np.uint8)[::every, ::every]
    flooded = np.pad(np.abs(smooth - np.float32(backdrop_grey)) > _SIGMAS * picture.noise + _GREYS, 1).view(np.uint8)
    cv2.floodFill(flooded, None, (0, 0), (2,))
    return np.asarray(flooded[1:-1, 1:-1] != 2)


def on_outline(picture: Picture, backdrop_grey: float, p_C: Floats) -> Flags:
    """For each point in view, whether the backdrop shows beside it."""
    inner = cv2.erode(
        silhouette_of(picture, backdrop_grey, 2).view(np.uint8), np.ones((_OUTLINE_PX + 1,) * 2, np.uint8)
    )
    u, v = (picture.pinhole.project(p_C) / 2).astype(int).T
    return np.asarray(inner[v, u] == 0)
