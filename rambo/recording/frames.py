"""The frames of a user's renderer, which rambo cannot make again and so keeps, without loss."""

from dataclasses import dataclass
from pathlib import Path

import cv2
import numpy as np

from rambo.errors import InputError
from rambo.formats.atomic import writing
from rambo.formats.disk import read_bytes
from rambo.geometry import Image

_MAX_FILE_MB = 64
# Noise leaves no long matches to find, so looking only for runs is both the most compact setting and a quick one.
_PNG_OPTIONS = [cv2.IMWRITE_PNG_COMPRESSION, 1, cv2.IMWRITE_PNG_STRATEGY, cv2.IMWRITE_PNG_STRATEGY_RLE]


@dataclass(frozen=True)
class StoredFrames:
    """One PNG file for each frame that reached the agent, numbered from 0. Each is written before the log lists it."""

    folder: Path

    def write(self, number: int, image: Image) -> None:
        with writing(file := self._file(number)):
            self.folder.mkdir(exist_ok=True)
            file.write_bytes(cv2.imencode(".png", image, _PNG_OPTIONS)[1].tobytes())

    def read(self, number: int, shape: tuple[int, int]) -> Image:
        data = np.frombuffer(read_bytes(file := self._file(number), _MAX_FILE_MB), np.uint8)
        image = cv2.imdecode(data, cv2.IMREAD_GRAYSCALE) if len(data) else None
        if image is None or image.shape != shape:
            raise InputError(f"damaged: it is not a frame of {shape[1]} x {shape[0]} pixels", file)
        return np.asarray(image, np.uint8)

    def _file(self, number: int) -> Path:
        return self.folder / f"{number:06}.png"
