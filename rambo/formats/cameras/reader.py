"""One camera's pinhole, from a calibration by OpenCV, ROS, Kalibr, EuRoC, BOP, MATLAB, RealSense or Open3D."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from rambo.errors import InputError
from rambo.formats.cameras.distortion import check_models, distortion_of, is_matlab
from rambo.formats.cameras.storage import Entry, read_storage
from rambo.formats.tree import Node
from rambo.geometry import Pinhole
from rambo.geometry.optics import Optics, without_poles

# The names that tools give each part, without capitals or underscores.
_MATRIX = ("cameramatrix", "k", "camk", "intrinsicmatrix", "intrinsics", "mtx")
_WIDTH, _HEIGHT = ("imagewidth", "imgwidth", "width"), ("imageheight", "imgheight", "height")
_SIZE = ("imagesize", "imgsize", "imsize", "framesize", "cameraresolution", "resolution")
_SCALARS = [("fx",), ("fy",), ("cx", "ppx"), ("cy", "ppy")]
_MOST_SKEW_PX = 0.05  # across the frame's height
_MOST_BLIND = 0.05  # of the frame
_MOST_OFF_CENTRE = 0.1  # of a frame's side, where the file does not say that it is for that size


class CameraFile(NamedTuple):
    pinhole: Pinhole
    distortion: tuple[float, ...]  # OpenCV's k1, k2, p1, p2, k3, …, of which a perfect lens has none
    warnings: tuple[str, ...] = ()


def read_camera(path: Path, size_px: tuple[int, int] | None = None) -> CameraFile:
    """`size_px` stands in where the file states no width and height."""
    return _camera(read_storage(path), path, size_px)


def read_camera_info(values: Mapping[str, Any], topic: str, bag: Path) -> CameraFile:
    """From the fields of a ROS message."""
    try:
        return _camera(Entry(Node.of(values)), bag, None)
    except InputError as error:
        raise InputError(
            f"{error.cause}; or give --camera FILE", bag, key=f"{topic} {error.key or ''}".strip()
        ) from None


def _camera(file: Entry, path: Path, size_px: tuple[int, int] | None) -> CameraFile:
    if not (cameras := _cameras_in(file)):
        raise file.fault("has no camera_matrix, intrinsics or fx; expected the calibration of a pinhole camera")
    first, *others = cameras
    (stated, states_size), warnings = _optics(first, size_px), []
    if others and first.name == "cam0":
        warnings.append(f"holds {len(cameras)} cameras, and cam0 is read")
    elif other := next((each for each in others if _optics(each, size_px)[0] != stated), None):
        raise other.fault(f"is another camera than {'.'.join(first.key)}; keep the one that took the frames")
    width, height, _, _, cx, cy = (optics := without_poles(stated)).pinhole
    if not states_size and max(abs(cx / width - 0.5), abs(cy / height - 0.5)) > _MOST_OFF_CENTRE:
        warnings.append(
            f"states no size, and its centre is far from the middle of {width}×{height}; is it for another?"
        )
    if optics != stated:
        warnings.append("its rational model has a pole within the frame, so a smooth fit to it is used")
    if (blind := optics.blind_share()) > _MOST_BLIND:
        warnings.append(f"its distortion folds back, so {blind:.0%} of the frame is unusable; calibrate to the corners")
    return CameraFile(optics.pinhole, optics.distortion, tuple(f"{path}: {warning}" for warning in warnings))


def _cameras_in(section: Entry) -> list[Entry]:
    """The outermost sections that hold a focal length."""
    if _matrices(section) or section.named(("fx",)) or _has_matlab_vectors(section):
        return [section]
    return [camera for child in section.children() for camera in _cameras_in(child)]


def _matrices(section: Entry) -> list[Entry]:
    return [entry for entry in section.named(_MATRIX) if not entry.is_section]


def _has_matlab_vectors(section: Entry) -> bool:
    return {"FocalLength", "PrincipalPoint"} <= section.node.entries(()).keys()


def _optics(section: Entry, size_px: tuple[int, int] | None) -> tuple[Optics, bool]:
    """And whether the file states the size. That and the lens may also be in a section that holds this one."""
    scopes = [Entry(section.tree, section.key[:depth]) for depth in range(len(section.key), -1, -1)]
    is_named = check_models(scopes)
    source, (fx, skew, cx, fy, cy) = _intrinsics(section)
    if not (size := (stated := next(filter(None, map(_size, scopes)), None)) or size_px):
        raise section.fault("needs image_width and image_height, the size of the frames that were calibrated")
    if abs(skew) * size[1] > _MOST_SKEW_PX * fy:
        raise source.fault(f"has a skew of {skew:g}, which is not supported; calibrate with no skew")
    if not (0 <= cx < size[0] and 0 <= cy < size[1]):
        raise source.fault(f"the centre ({cx:g}, {cy:g}) is outside a frame of {size[0]}×{size[1]}")
    pinhole = _as_delivered(Pinhole(size[0], size[1], fx, fy, cx, cy), section)
    return Optics(pinhole, distortion_of(scopes, is_named)), bool(stated)


def _intrinsics(section: Entry) -> tuple[Entry, tuple[float, ...]]:
    """fx, the skew, cx, fy and cy, with the key that gives them."""
    (source, matrix), *others = [(entry, _matrix(entry)) for entry in _matrices(section)] or [_from_parts(section)]
    if differing := next((entry for entry, other in others if not np.allclose(other, matrix)), None):
        raise differing.fault(f"differs from {source.key[-1]}; keep one")
    fx, skew, cx, below, fy, cy, *last_row = matrix
    if not fx or not fy:
        raise source.fault("the focal length is 0, so this camera is uncalibrated; calibrate it first")
    if below or last_row != [0, 0, 1] or not 10 <= min(fx, fy) <= max(fx, fy) <= 1e5:
        raise source.fault("must be fx, 0, cx, 0, fy, cy, 0, 0, 1, row by row, with fx and fy 10 to 100,000 px")
    first_pixel = is_matlab(section) or (source.key[-1] == "IntrinsicMatrix" and source.numbers() != matrix)
    return source, (fx, skew, cx - first_pixel, fy, cy - first_pixel)


def _matrix(entry: Entry) -> list[float]:
    """Row by row. Kalibr lists fx, fy, cx and cy alone; Open3D and older MATLAB go column by column."""
    values = entry.exactly(9, 4) if entry.name == "intrinsics" else entry.exactly(9)
    if len(values) == 4:
        return _matrix_of(*values)
    is_transposed = entry.name == "intrinsicmatrix" and not (values[2] or values[5])
    return values[0::3] + values[1::3] + values[2::3] if is_transposed else values


def _from_parts(section: Entry) -> tuple[Entry, list[float]]:
    names = [("focallength",), ("principalpoint",)] if _has_matlab_vectors(section) else _SCALARS
    parts = [section.one(*spellings) for spellings in names]
    if not (first := parts[0]) or None in parts:
        raise section.fault(f"needs {names[parts.index(None)][0]}")
    values = [value for part in parts if part for value in part.exactly(4 // len(names))]
    return first, _matrix_of(*values, *(skew.exactly(1) if (skew := section.one("skew")) else ()))


def _matrix_of(fx: float, fy: float, cx: float, cy: float, skew: float = 0.0) -> list[float]:
    return [fx, skew, cx, 0, fy, cy, 0, 0, 1]


def _size(section: Entry) -> list[int] | None:
    width, height = section.one(*_WIDTH), section.one(*_HEIGHT)
    if width and height:
        return width.pixels(1, 16) + height.pixels(1, 16)
    if (both := section.one(*_SIZE)) and both.node.value:
        return both.pixels(2, 16)[:: -1 if is_matlab(section) else 1]
    if width or height:
        raise section.fault("needs both image_width and image_height")
    return None


def _as_delivered(full: Pinhole, section: Entry) -> Pinhole:
    """A CameraInfo describes the whole sensor, of which its frames may be a window, and binned."""
    roi = section.one("roi")

    def stated(within: Entry | None, name: str) -> int:
        return entry.pixels(1, 0)[0] if within and (entry := within.one(name)) else 0

    x, y = stated(section, "binningx") or 1, stated(section, "binningy") or 1
    width, height = (stated(roi, "width") or full.width) // x, (stated(roi, "height") or full.height) // y
    if min(width, height) < 16:
        raise section.fault(f"its roi and binning leave frames of {width}×{height}, and the least is 16×16")
    cx, cy = full.cx - stated(roi, "xoffset") - (x - 1) / 2, full.cy - stated(roi, "yoffset") - (y - 1) / 2
    return Pinhole(width, height, full.fx / x, full.fy / y, cx / x, cy / y)
