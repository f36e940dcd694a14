"""The frames of a user's renderer, which rambo cannot make again and so keeps, without loss."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from rambo.errors import InputError
from rambo.formats.atomic import writing
from rambo.formats.disk import read_bytes
from rambo.geometry import Image
from rambo.scenario.schemas.camera import FIRST_CAMERA

_MAX_FILE_MB = 64


@dataclass(frozen=True)
class StoredFrames:
    """One PNG file for each frame that reached the agent, numbered from 0. Each is written before the log lists it.

    Those of a second camera have its name after the number.
    """

    folder: Path

    def write(self, number: int, image: Image, camera: str = FIRST_CAMERA) -> None:
        import cv2  # which `rambo check` has no use for

        # Noise leaves no long matches to find, so looking only for runs is the most compact setting, and a quick one.
        options = [cv2.IMWRITE_PNG_COMPRESSION, 1, cv2.IMWRITE_PNG_STRATEGY, cv2.IMWRITE_PNG_STRATEGY_RLE]
        with writing(file := self._file(number, camera)):
            self.folder.mkdir(exist_ok=True)
            file.write_bytes(cv2.imencode(".png", image, options)[1].tobytes())

    def read(self, number: int, shape: tuple[int, int], camera: str = FIRST_CAMERA) -> Image:
        import cv2

        data = np.frombuffer(read_bytes(file := self._file(number, camera), _MAX_FILE_MB), np.uint8)
        image = cv2.imdecode(data, cv2.IMREAD_GRAYSCALE) if len(data) else None
        if image is None or image.shape != shape:
            raise InputError(f"damaged: it is not a frame of {shape[1]} x {shape[0]} pixels", file)
        return np.asarray(image, np.uint8)

    def _file(self, number: int, camera: str) -> Path:
        return self.folder / (f"{number:06}.png" if camera == FIRST_CAMERA else f"{number:06}-{camera}.png")
