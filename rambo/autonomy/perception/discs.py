"""A dark disc with something brighter all round, near where one of a known size and slant is expected."""

import math

import numpy as np

from rambo.autonomy.perception.picture import Picture, Pixel
from rambo.geometry import Image
from rambo.geometry.compiled import subroutine
from rambo.geometry.vec3 import Vec, clamp

SEEN, MISSING, UNCLEAR = range(3)
_RING, _CORE = 1.35, 0.45  # radii, in the disc's, at which its surroundings and its own shade are read
_SEEN_DARKNESS, _MISSING_DARKNESS = 0.35, 0.2  # how much darker it is than they are, as a share
_CIRCLE = np.array([(math.cos(k * math.pi / 4), math.sin(k * math.pi / 4)) for k in range(8)])

Ellipse = tuple[Pixel, Pixel]  # two conjugate radii, the long one first


@subroutine
def disc_near(picture: Picture, u: float, v: float, ellipse: Ellipse, search_px: int) -> tuple[int, Pixel, float]:
    """Whether it is seen, plainly missing or unclear; and if it is seen, its centre and the variance of that."""
    image, noise, long, short = picture.image, picture.noise, math.hypot(*ellipse[0]), math.hypot(*ellipse[1])
    found, darkness = _darkest(image, u, v, ellipse, search_px, max(1.0, short / 3))
    core, dimmest, ring = _greys(image, found[0], found[1], ellipse)
    if dimmest - core > max(_SEEN_DARKNESS * dimmest, 2 * noise + 2):
        for _ in range(2):
            found = _centroid(image, found, ellipse, core, dimmest)
        return SEEN, found, (noise**2 / long + (0.3 * (ring - dimmest)) ** 2) / (ring - core) ** 2
    is_lit = min(core, _greys(image, u, v, ellipse)[0]) > 3 * noise + 12
    return MISSING if is_lit and darkness < _MISSING_DARKNESS else UNCLEAR, found, math.inf


@subroutine
def _darkest(image: Image, u: float, v: float, ellipse: Ellipse, search_px: int, step: float) -> tuple[Pixel, float]:
    """Where on a grid about (u, v) the image is most like a lens, and how much darker than the ring its core is."""
    best, found, darkness, steps = -math.inf, (u, v), 0.0, int(search_px / step + 0.5)
    for j in range(-steps, steps + 1):
        for i in range(-steps, steps + 1):
            core, dimmest, ring = _greys(image, u + i * step, v + j * step, ellipse)
            if dimmest + ring - 2 * core > best:
                best, found = dimmest + ring - 2 * core, (u + i * step, v + j * step)
                darkness = 1.0 - core / (dimmest + 1.0)
    return found, darkness


@subroutine
def _greys(image: Image, u: float, v: float, ellipse: Ellipse) -> Vec:
    """The mean of the core, and the least and the mean of the ring. Blur keeps the ring a pixel from a thin lens."""
    (au, av), (bu, bv) = ellipse
    core, dimmest, ring, wide = 0.0, math.inf, 0.0, max(_RING, 1.0 + 1.0 / math.sqrt(bu * bu + bv * bv))
    for k in range(len(_CIRCLE)):
        x, y = _CIRCLE[k, 0], _CIRCLE[k, 1]
        core += image[int(v + _CORE * (x * av + y * bv) + 0.5), int(u + _CORE * (x * au + y * bu) + 0.5)]
        grey = image[int(v + _RING * x * av + wide * y * bv + 0.5), int(u + _RING * x * au + wide * y * bu + 0.5)]
        dimmest, ring = min(dimmest, grey), ring + grey
    return core / len(_CIRCLE), dimmest, ring / len(_CIRCLE)


@subroutine
def _centroid(image: Image, near: Pixel, ellipse: Ellipse, core: float, dimmest: float) -> Pixel:
    """Of the darkness within the ring, which is cut off at both ends so that uneven light does not move it."""
    ((au, av), (bu, bv)), (u, v) = ellipse, near
    area, wide = au * bv - av * bu, max(_RING, 1.0 + 1.2 / math.hypot(bu, bv))
    reach, total, moment_u, moment_v = _RING * math.hypot(au, av) + 1, 1e-9, 0.0, 0.0
    for j in range(max(0, int(v - reach)), min(image.shape[0], int(v + reach) + 1)):
        for i in range(max(0, int(u - reach)), min(image.shape[1], int(u + reach) + 1)):
            x, y = ((i - u) * bv - (j - v) * bu) / (area * _RING), ((j - v) * au - (i - u) * av) / (area * wide)
            if x * x + y * y < 1.0:
                darkness = clamp((dimmest - image[j, i]) / (dimmest - core) - 0.1, 0.0, 0.8)
                total += darkness
                moment_u, moment_v = moment_u + darkness * (i - u), moment_v + darkness * (j - v)
    return u + moment_u / total, v + moment_v / total
