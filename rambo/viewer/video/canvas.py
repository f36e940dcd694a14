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
    left: float
    top: float
    width: float
    height: float


def blank(width: int, height: int, colour: Colour) -> Image:
    image = np.empty((height, width, 3), np.uint8)
    cv2.rectangle(image, (0, 0), (width, height), colour, -1)
    return image


class Canvas(NamedTuple):
    """Its lengths are in units of `scale` pixels, so that one layout serves every size."""

    image: Image
    scale: float = 1.0

    @property
    def size_px(self) -> tuple[int, int]:
        return self.image.shape[1], self.image.shape[0]

    @property
    def width(self) -> float:
        return self.size_px[0] / self.scale

    @property
    def height(self) -> float:
        return self.size_px[1] / self.scale

    def part(self, box: Box) -> "Canvas":
        """Not a copy."""
        left, top, right, bottom = self._pixels(box.left, box.top, box.left + box.width, box.top + box.height)
        return Canvas(self.image[top:bottom, left:right], self.scale)

    def fill(self, left: float, top: float, right: float, bottom: float, colour: Colour) -> None:
        """At least one pixel wide, so that a brief event still shows."""
        left, top, right, bottom = self._pixels(left, top, right, bottom)
        cv2.rectangle(self.image, (left, top), (max(left, right - 1), max(top, bottom - 1)), colour, -1)

    def fade(self, height: float, colour: Colour, strength: float) -> None:
        """Blend the top, or for a negative height the bottom, with a colour: by `strength` halfway, and then less."""
        rows = self.image[:: 1 if height > 0 else -1][: round(self.scale * abs(height))]
        plain = blank(self.size_px[0], 1, colour)[0]
        for row, share in zip(rows, np.linspace(2, 0, len(rows)).clip(0, 1) * strength, strict=True):
            cv2.addWeighted(row, 1 - share, plain, share, 0, dst=row)

    def dot(self, x: float, y: float, radius: float, colour: Colour) -> None:
        *centre, fine_radius = (_fine(self.scale * value) for value in (x, y, radius))
        cv2.circle(self.image, centre, fine_radius, colour, -1, cv2.LINE_AA, _SHIFT)

    def arc(self, x: float, y: float, radius: float, share: float, colour: Colour, width: float) -> None:
        """A share of a ring, clockwise from the top."""
        angles, thickness = np.linspace(0, 2 * np.pi * share, 40), max(1, round(self.scale * width))
        points = np.column_stack([x + radius * np.sin(angles), y - radius * np.cos(angles)]) * self.scale * 2**_SHIFT
        cv2.polylines(self.image, [points.round().astype(np.int32)], False, colour, thickness, cv2.LINE_AA, _SHIFT)

    def write(
        self,
        x: float,
        y: float,
        text: str,
        size: float = 14,
        colour: Colour = TEXT,
        *,
        bold: bool = False,
        align: Literal["left", "centre", "right"] = "left",
        room: float = 1200,
    ) -> float:
        """One line whose middle is at height y, shortened to fit the room. Gives its width."""
        image, (cover, offset, width) = self.image, _lettering(text, self.scale * size, bold, round(self.scale * room))
        left = round(self.scale * x - width * {"left": 0, "centre": 0.5, "right": 1}[align]) + offset[0]
        top = round(self.scale * y) + offset[1]
        cover = cover[max(0, -top) : max(0, len(image) - top), max(0, -left) : max(0, image.shape[1] - left), None]
        under = image[max(0, top) :, max(0, left) :][: cover.shape[0], : cover.shape[1]]
        under[:] = under + (np.array(colour, np.float32) - under) * (cover * np.float32(1 / 255)) + 0.5
        return width / self.scale

    def width_of(self, text: str, size: float = 14, bold: bool = False, room: float = 1200) -> float:
        return _lettering(text, self.scale * size, bold, round(self.scale * room))[2] / self.scale

    def _pixels(self, *lengths: float) -> list[int]:
        return [round(self.scale * length) for length in lengths]


@lru_cache(maxsize=2048)
def _lettering(text: str, size: float, bold: bool, room: int) -> tuple[Image, tuple[int, int], int]:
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
def _font(size: float, bold: bool) -> ImageFont.FreeTypeFont:
    """Matplotlib's own, which every installation has. Finding it this way saves importing Matplotlib."""
    spec = importlib.util.find_spec("matplotlib")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("matplotlib, whose font the viewer uses, is not installed")
    name = "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"
    return ImageFont.truetype(Path(spec.origin).parent / "mpl-data/fonts/ttf" / name, size)


def _fine(pixels: float) -> int:
    return round(min(max(pixels, -1e5), 1e5) * (1 << _SHIFT))
