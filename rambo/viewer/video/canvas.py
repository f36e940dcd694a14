"""Text and flat shapes on a colour image. Whatever falls outside the image is cut off."""

import importlib.util
from functools import cache, lru_cache
from pathlib import Path
from typing import Literal, NamedTuple

import cv2
import numpy as np
from PIL import ImageFont

from rambo.geometry import Image
from rambo.viewer.theme import TEXT, Colour

_SHIFT = 4  # OpenCV takes fractions of a pixel as this many bits


class Box(NamedTuple):
    left: int
    top: int
    width: int
    height: int

    @property
    def right(self) -> int:
        return self.left + self.width

    @property
    def bottom(self) -> int:
        return self.top + self.height

    def holds(self, x: float, y: float) -> bool:
        return self.left <= x < self.right and self.top <= y < self.bottom

    def of(self, image: Image) -> Image:
        """That part of the image, not a copy."""
        return image[self.top : self.bottom, self.left : self.right]


def blank(width: int, height: int, colour: Colour) -> Image:
    image = np.empty((height, width, 3), np.uint8)
    fill(image, 0, 0, width, height, colour)
    return image


def fill(image: Image, left: float, top: float, right: float, bottom: float, colour: Colour) -> None:
    """At least one pixel wide, so that a brief event still shows."""
    cv2.rectangle(image, (round(left), round(top)), (max(round(left), round(right) - 1), round(bottom) - 1), colour, -1)


def fade(rows: Image, colour: Colour, strength: float) -> None:
    """Blend the rows with a colour: by `strength` in the first half, and then less and less."""
    for row, share in zip(rows, np.linspace(2, 0, len(rows)).clip(0, 1) * strength, strict=True):
        cv2.addWeighted(row, 1 - share, _row_of(len(row), colour), share, 0, dst=row)


@cache
def _row_of(width: int, colour: Colour) -> Image:
    return blank(width, 1, colour).reshape(width, 3)


def dot(image: Image, x: float, y: float, radius: float, colour: Colour) -> None:
    cv2.circle(image, (_fine(x), _fine(y)), _fine(radius), colour, -1, cv2.LINE_AA, _SHIFT)


def arc(image: Image, x: float, y: float, radius: float, share: float, colour: Colour, width: int = 2) -> None:
    """A share of a ring, clockwise from the top."""
    angles = np.linspace(0, 2 * np.pi * share, 40)
    points = (np.column_stack([x + radius * np.sin(angles), y - radius * np.cos(angles)]) * 2**_SHIFT).round()
    cv2.polylines(image, [points.astype(np.int32)], False, colour, width, cv2.LINE_AA, _SHIFT)


def write(
    image: Image,
    x: float,
    y: float,
    text: str,
    size: int = 14,
    colour: Colour = TEXT,
    *,
    bold: bool = False,
    align: Literal["left", "centre", "right"] = "left",
    room: float = 1200,
) -> int:
    """One line whose middle is at height y, shortened to fit the room. Gives its width."""
    cover, (offset_x, offset_y), width = _lettering(text, size, bold, round(room))
    left = round(x - width * {"left": 0, "centre": 0.5, "right": 1}[align]) + offset_x
    top = round(y) + offset_y
    cover = cover[max(0, -top) : max(0, len(image) - top), max(0, -left) : max(0, image.shape[1] - left), None]
    under = image[max(0, top) :, max(0, left) :][: cover.shape[0], : cover.shape[1]]
    under[:] = under + (np.array(colour, np.float32) - under) * (cover * np.float32(1 / 255)) + 0.5
    return width


def width_of(text: str, size: int = 14, bold: bool = False, room: float = 1200) -> int:
    return _lettering(text, size, bold, round(room))[2]


@lru_cache(maxsize=2048)
def _lettering(text: str, size: int, bold: bool, room: int) -> tuple[Image, tuple[int, int], int]:
    font = _font(size, bold)
    text = "".join(letter if letter.isprintable() else " " for letter in text[:300])
    if font.getlength(text) > room:
        while text and font.getlength(text + "…") > room:
            text = text[:-1]
        text += "…"
    mask, offset = font.getmask2(text, "L", anchor="lm")
    cover = np.frombuffer(bytes(mask), np.uint8).reshape(mask.size[::-1])
    return cover, offset, round(font.getlength(text))


@cache
def _font(size: int, bold: bool) -> ImageFont.FreeTypeFont:
    """Matplotlib's own, which every installation has. Finding it this way saves importing Matplotlib."""
    spec = importlib.util.find_spec("matplotlib")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("matplotlib, whose font the viewer uses, is not installed")
    name = "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"
    return ImageFont.truetype(Path(spec.origin).parent / "mpl-data/fonts/ttf" / name, size)


def _fine(pixels: float) -> int:
    return round(min(max(pixels, -1e5), 1e5) * (1 << _SHIFT))
