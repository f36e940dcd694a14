"""What `rambo scan` is given, as undistorted frames in memory, since it goes over them several times."""

import itertools
import math
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

import numpy as np

from rambo.autonomy.perception.picture import StereoFrame, remapped, shrunk
from rambo.errors import InputError
from rambo.formats.footage.frames import Footage, Say, Shot, of_size
from rambo.formats.footage.series import images_in
from rambo.formats.footage.stills import Stack
from rambo.formats.hints import quoted
from rambo.geometry import Floats, Image, Singles
from rambo.geometry.optics import Optics
from rambo.geometry.pinhole import resized
from rambo.interface import Frame, Pinhole
from rambo.tools.footage.inputs import calibrated

MOST_FRAMES, LONGEST_SIDE_PX = 2000, 960  # larger frames are shrunk
_SMALLEST_BOX_PX, _USUAL_DEPTH_M = 20, (0.02, 100.0)
A = TypeVar("A")
B = TypeVar("B")
Progress = Callable[[str, Iterable[Shot], int | None], Iterable[Shot]]


@dataclass(frozen=True, eq=False)
class Film:
    source: Path
    frames: list[Frame]  # at a nominal rate, unless they are timed
    is_timed: bool
    first_ns: int | None
    pinhole: Pinhole
    box_px: Floats | None


def read_film(
    footage: Footage,
    camera_file: Path | None,
    box: str | None,
    right: tuple[Footage, float] | None,
    depth: tuple[Path, float] | None,
    say: Say,
    progress: Progress,
) -> Film:
    """`right` comes with its baseline, and `depth` with its unit."""
    source = footage.files[0].parent if footage.files[1:] else footage.files[0]
    _check_count(footage.count or 0, source)
    footage, camera = calibrated(footage, camera_file, say)
    optics, size_px = Optics(camera.pinhole, camera.distortion), footage.size_px
    upright = optics.inscribed() if any(camera.distortion) else camera.pinhole
    lookup = optics.undistortion_map(upright) if any(camera.distortion) else None
    pinhole = resized(upright, *(side // math.ceil(max(upright[:2]) / LONGEST_SIDE_PX) for side in upright[:2]))
    box_px = None if box is None else _box(box, optics, pinhole)
    frames, is_timed = list[Frame](), False
    shots = progress("Reading", footage.shots, footage.count)
    with_right = (
        _paired(shots, _images(right[0], size_px), right[0].files[0]) if right else zip(shots, itertools.repeat(None))
    )
    with_depth = (
        _paired(with_right, _depths(*depth, size_px, say), depth[0])
        if depth
        else zip(with_right, itertools.repeat(None))
    )
    for number, (((t_s, image), second), depth_m) in enumerate(with_depth):
        _check_count(number + 1, source)
        frame = Frame(
            camera=camera.name, t_s=t_s or number / camera.rate_hz, image=_or_blank(image, size_px), depth_m=depth_m
        )
        frame = StereoFrame.of(frame, second, right[1]) if right and second is not None else frame
        frames.append(shrunk(frame if lookup is None else remapped(frame, lookup), pinhole[:2]))
        is_timed = t_s is not None
    return Film(source, frames, is_timed, footage.first_ns, pinhole, box_px)


def _check_count(count: int, source: Path) -> None:
    if count > MOST_FRAMES:
        raise InputError(f"has more than the limit of {MOST_FRAMES} frames; a turn or two is enough", source)


def _paired(shots: Iterable[A], others: Iterator[B], source: Path) -> Iterator[tuple[A, B]]:
    for number, shot in enumerate(shots):
        if (other := next(others, None)) is None:
            raise InputError(f"ends after {number} frames, before the first camera's do; they must pair off", source)
        yield shot, other
    if next(others, None) is not None:
        raise InputError("has more frames than the first camera; they must pair off", source)


def _or_blank(image: Image | None, size_px: tuple[int, int]) -> Image:
    return np.zeros(size_px[::-1], np.uint8) if image is None else image


def _images(footage: Footage, size_px: tuple[int, int]) -> Iterator[Image]:
    return (of_size(size_px, _or_blank(image, size_px), footage.files[0]) for _, image in footage.shots)


def _depths(source: Path, unit_m: float, size_px: tuple[int, int], say: Say) -> Iterator[Singles]:
    for file in images_in(source, say):
        for image in Stack(file).frames():
            if image is None or image.dtype == np.uint8:
                raise InputError("is not a depth image of 16 bits or floating point", file)
            depth_m = np.where(image > 0, of_size(size_px, image, file) * np.float32(unit_m), np.float32(np.nan))
            if image.any() and not _USUAL_DEPTH_M[0] < (usual_m := np.nanmedian(depth_m)) < _USUAL_DEPTH_M[1]:
                raise InputError(
                    f"read in units of {unit_m:g} m, its median depth is {usual_m:.3g} m; check --depth-unit-m", file
                )
            yield depth_m


def _box(text: str, optics: Optics, pinhole: Pinhole) -> Floats:
    """In the pixels of that pinhole."""
    words, (width, height) = re.findall(r"[^\s,;()\[\]]+", text), optics.pinhole[:2]
    if len(words) != 4 or not all(re.fullmatch(r"\d+(\.\d*)?", word) for word in words):
        raise InputError(f'needs four numbers of pixels, "left top right bottom", not {quoted(text)}', key="--box")
    left, top, right, bottom = map(float, words)
    if min(right - left, bottom - top) < _SMALLEST_BOX_PX or right > width or bottom > height:
        cause = f"must be at least {_SMALLEST_BOX_PX} pixels each way, and inside the frame of {width}x{height}"
        raise InputError(f"{cause}; it is two corners, not a corner and a size", key="--box")
    corners = pinhole.project(optics.rays(np.array(list(itertools.product((left, right), (top, bottom))))))
    if not np.isfinite(corners).all():
        raise InputError("has a corner beyond what the calibration describes", key="--box")
    return np.asarray(np.clip([corners.min(0), corners.max(0)], 0, np.subtract(pinhole[:2], 1)).ravel())
