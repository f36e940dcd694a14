"""What a video, a bag and a series of images have in common: 8-bit grey frames of one size, as they were stored."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from rambo.errors import InputError
from rambo.formats.fields import MAX_SIDE_PX
from rambo.geometry import Image

Say = Callable[[str], None]  # takes a warning
Shot = tuple[float | None, Image | None]  # the time, if it is known, and the picture, if it can be read


class CameraInfo(NamedTuple):
    """A calibration that came with the frames."""

    topic: str
    values: dict[str, Any]


@dataclass(frozen=True)
class Footage:
    size_px: tuple[int, int]
    count: int | None
    fps: float | None
    files: list[Path]
    shots: Iterator[Shot]
    tagged: Callable[[], Path | None]  # the first file so far with an orientation tag, which is not applied
    turns: int = 0  # by which the first frame's tag would turn it anticlockwise, in quarters
    camera: CameraInfo | None = None
    first_ns: int | None = None  # the stamp from which its times count

    def turned(self) -> "Footage":
        """As a viewer would show it, after an odd number of turns."""
        shots = ((t_s, None if image is None else np.rot90(image, self.turns).copy()) for t_s, image in self.shots)
        return replace(self, size_px=self.size_px[::-1], shots=shots, tagged=lambda: None, turns=0)


def in_eight_bits(shots: Iterable[Shot]) -> Iterator[Shot]:
    """By the range in use so far, since a 10- or 12-bit sensor fills only the low end of its 16."""
    white = 0.0
    for t_s, image in shots:
        if image is not None and image.dtype != np.uint8:
            white = max(white, 2.0 ** math.ceil(math.log2(max(float(image.max()), 1e-6))))
            image = np.clip(image * (256 / white), 0, 255).astype(np.uint8)
        yield t_s, image


def check_limit(size_px: tuple[float, float], file: Path) -> None:
    if max(size_px) > MAX_SIDE_PX:
        raise InputError(f"is larger than the limit of {MAX_SIDE_PX} pixels a side", file)


def of_size(size_px: tuple[int, int], image: Image, file: Path) -> Image:
    if (found := image.shape[1::-1]) != size_px:
        raise InputError("has a frame of {}x{} pixels, and the first frame has {}x{}".format(*found, *size_px), file)
    return image
