"""How a surface reflects light."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rambo.geometry import Floats

Field = NDArray[np.float32]  # a square picture of values, which repeats in both directions

LUMA = np.array([0.299, 0.587, 0.114])  # what a grey camera makes of red, green and blue
GREY, RGB = (None,), (0, 1, 2)  # the channels of a picture
Channel = int | None


@dataclass(frozen=True, eq=False)
class Texture:
    """A tile whose side is a power of two. Texture coordinates (u, v) run from 0 to 1 along its columns and rows."""

    reflectance: Field  # (side, side) or (side, side, 3), linear, from 0 to 1
    slopes: Field | None = None  # (side, side, 2) of its creases along u and v, from −1 to 1

    def plane(self, channel: Channel) -> Field:
        if self.reflectance.ndim == 2:
            return self.reflectance
        return self.reflectance @ LUMA.astype(np.float32) if channel is None else self.reflectance[..., channel]

    def mean(self, channel: Channel) -> float:
        return float(self._mean_rgb @ LUMA if channel is None else self._mean_rgb[channel])

    @cached_property
    def _mean_rgb(self) -> Floats:
        return np.resize(self.reflectance.mean((0, 1), dtype=float), 3)


@dataclass(frozen=True)
class Material:
    """The metallic-roughness model. The default is matt white. The flat renderers use only the mean colour."""

    albedo: float = 1.0  # as a grey camera sees it; a texture multiplies it
    tint: tuple[float, ...] = (1.0, 1.0, 1.0)  # red, green and blue over the albedo
    texture: Texture | None = None
    contrast: float = 1.0  # scales the texture about its mean
    crinkle: float = 0.0  # scales the texture's slopes
    gloss: float = 0.0  # scales the specular reflection
    metallic: float = 0.0  # the share that reflects its colour specularly; the rest is diffuse under a 4 % coat
    roughness: float = 0.3  # α of the GGX distribution
    smooth_rad: float = math.radians(25)  # faces that meet at less than this are shaded as one curved surface

    def colour(self, channel: Channel) -> float:
        return self.albedo if channel is None else self.albedo * self.tint[channel]

    def mean_colour(self, channel: Channel) -> float:
        return self.colour(channel) * (self.texture.mean(channel) if self.texture else 1.0)


def coloured(rgb: Sequence[float], albedo: float | None = None, **others: Any) -> Material:
    """A material of that colour, from 0 to 1; or, given an albedo, of that hue."""
    luma = float(LUMA @ rgb)
    tint = tuple(value / luma if luma else 1.0 for value in rgb)
    return Material(luma if albedo is None else albedo, tint, **others)
