"""The frames of image files, each of which may be a stack of pages."""

import contextlib
import io
import math
import warnings
from collections.abc import Iterator
from pathlib import Path

import cv2
import numpy as np
import PIL.Image
from PIL.ExifTags import Base

from rambo.errors import InputError
from rambo.formats.disk import read_bytes
from rambo.formats.footage.frames import Footage, Say, Shot, check_limit, in_eight_bits, of_size
from rambo.geometry import Image

MAX_IMAGE_MB = 256
_AS_STORED = cv2.IMREAD_ANYDEPTH | cv2.IMREAD_ANYCOLOR | cv2.IMREAD_IGNORE_ORIENTATION
_UPRIGHT, _TURNS = 1, {6: 3, 8: 1}  # of EXIF's orientations
# OpenCV applies a TIFF's orientation whatever it is told. This undoes each: so many quarter turns, then any mirroring.
_UNDONE = {2: (0, -1), 3: (2, 1), 4: (2, -1), 5: (3, -1), 6: (1, 1), 7: (1, -1), 8: (3, 1)}


class Stack:
    """One file. Of its pages, those of the first one's size are frames, and the others previews."""

    def __init__(self, file: Path, data: bytes | None = None) -> None:
        """`data` is an image that the file holds among other things."""
        cv2.utils.logging.setLogLevel(cv2.utils.logging.LOG_LEVEL_SILENT)  # its complaints are said in plainer words
        self.file, self._data = file, read_bytes(file, MAX_IMAGE_MB) if data is None else data
        self.pages, self.orientation, self._is_tiff = [0], _UPRIGHT, False
        with warnings.catch_warnings(action="ignore"):
            try:
                self._read_header(PIL.Image.open(io.BytesIO(self._data)))
            except PIL.Image.DecompressionBombError:
                check_limit((math.inf, math.inf), file)
            except (OSError, ValueError, SyntaxError, EOFError, TypeError):
                pass  # OpenCV reads more kinds than Pillow does

    def frames(self) -> Iterator[Image | None]:
        return map(self._decoded, self.pages)

    def _read_header(self, image: PIL.Image.Image) -> None:
        check_limit(size_px := image.size, self.file)
        self._is_tiff = image.format == "TIFF"
        self.orientation = PIL.Image.Image.getexif(image).get(Base.Orientation) or _UPRIGHT  # a PNG's own would decode
        for page in range(1, getattr(image, "n_frames", 1) if image.format != "MPO" else 1):
            if self._is_tiff:
                image.seek(page)
            self.pages += [page] if image.size == size_px else []

    def _decoded(self, page: int) -> Image | None:
        """Grey, at the file's own depth."""
        with contextlib.suppress(cv2.error, ValueError):
            (image,) = cv2.imdecodemulti(np.frombuffer(self._data, np.uint8), _AS_STORED, range=(page, page + 1))[1]
            image = image if image.dtype == np.uint8 else np.nan_to_num(image.astype(np.float32), posinf=0)
            grey = cv2.cvtColor(image, cv2.COLOR_BGR2GRAY) if image.ndim == 3 else image
            turns, step = _UNDONE.get(self.orientation, (0, 1)) if self._is_tiff else (0, 1)
            return np.ascontiguousarray(np.rot90(grey, turns)[:, ::step])
        return None


def open_stills(files: list[Path], fps: float | None, say: Say) -> Footage:
    def frames() -> Iterator[tuple[Stack, Image | None]]:
        return ((stack, image) for stack in map(Stack, files) for image in stack.frames())

    if not (first := next(((stack, image) for stack, image in frames() if image is not None), None)):
        raise InputError("cannot be read as an image" + (", nor can any other there" if files[1:] else ""), files[0])
    size_px, tagged = (first[1].shape[1], first[1].shape[0]), list[Path]()

    def shots() -> Iterator[Shot]:
        for number, (stack, image) in enumerate(frames()):
            if image is None:
                say(f"{stack.file}: cannot be read as an image, so frame {number} is lost")
            if stack.orientation != _UPRIGHT:
                tagged.append(stack.file)
            yield number / fps if fps else None, None if image is None else of_size(size_px, image, stack.file)

    count, turns = len(files) * len(first[0].pages), _TURNS.get(first[0].orientation, 0)
    return Footage(size_px, count, fps, files, in_eight_bits(shots()), lambda: next(iter(tagged), None), turns)
