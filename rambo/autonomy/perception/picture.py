"""A frame at several sizes, each half the one before, with whatever else was taken at that instant."""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from typing import Any, NamedTuple

import cv2
import numpy as np

from rambo.autonomy.perception.noise import depth_noise_of, noise_of
from rambo.geometry import Floats, Image, Pinhole, Singles
from rambo.geometry.optics import PixelMap
from rambo.interface import Frame

Pixel = tuple[float, float]
_LEAST_SIDE_PX = 24


@dataclass(frozen=True, kw_only=True, slots=True, eq=False)
class StereoFrame(Frame):
    """With the image of a second camera, which is the same but for its place along the first one's x axis."""

    right: Image
    baseline_m: float

    @staticmethod
    def of(left: Frame, right: Image, baseline_m: float) -> "StereoFrame":
        parts = {field.name: getattr(left, field.name) for field in fields(Frame)}
        return StereoFrame(**parts, right=right, baseline_m=baseline_m)


def remapped(frame: Frame, pixels: PixelMap) -> Frame:
    """Each of its images, looked up at those pixels."""
    return _changed(
        frame, lambda image, way: cv2.remap(image, pixels, None, way, borderMode=cv2.BORDER_REPLICATE), cv2.INTER_LINEAR
    )


def shrunk(frame: Frame, size_px: tuple[int, int]) -> Frame:
    return _changed(frame, lambda image, way: cv2.resize(image, size_px, interpolation=way), cv2.INTER_AREA)


def _changed(frame: Frame, change: Callable[[Any, int], Any], interpolation: int) -> Frame:
    """Depths are never mixed, since that would make up a surface across each edge."""
    depth_m = None if frame.depth_m is None else change(frame.depth_m, cv2.INTER_NEAREST)
    frame = replace(frame, image=change(frame.image, interpolation), depth_m=depth_m)
    return replace(frame, right=change(frame.right, interpolation)) if isinstance(frame, StereoFrame) else frame


class DepthImage(NamedTuple):
    depth_m: Singles
    noise: float  # σ of 1/z, which is much the same at any range
    pinhole: Pinhole


class Picture(NamedTuple):
    image: Image
    noise: float
    pinhole: Pinhole


class Pyramid(dict[int, Picture]):
    """By level, of which 0 is the frame itself. Each is made when it is first asked for."""

    def __init__(self, image: Image, pinhole: Pinhole, baseline_m: float = 0.0) -> None:
        """The camera is `baseline_m` along the x axis of C."""
        image = np.require(image, np.uint8, ["C", "W"])  # or kernels would be compiled again
        self[0] = Picture(image, noise_of(image), pinhole)
        self.baseline_m = baseline_m
        self.right: Pyramid | None = None
        self.depth: DepthImage | None = None

    @staticmethod
    def of(frame: Frame, pinhole: Pinhole) -> "Pyramid":
        pyramid = Pyramid(frame.image, pinhole)
        if isinstance(frame, StereoFrame):
            pyramid.right = Pyramid(frame.right, pinhole, frame.baseline_m)
        if frame.depth_m is not None:
            depth_m = np.require(frame.depth_m, np.float32, ["C", "W"])
            pyramid.depth = DepthImage(depth_m, depth_noise_of(depth_m), pinhole)
        return pyramid

    @property
    def eyes(self) -> list["Pyramid"]:
        """Itself, and any second camera's."""
        return [self, self.right] if self.right else [self]

    def own_pose(self, X_CB: Floats) -> Floats:
        """The same pose, in this camera."""
        X = X_CB.copy()
        X[0, 3] -= self.baseline_m
        return X

    def __missing__(self, level: int) -> Picture:
        image, _, (width, height, fx, fy, cx, cy) = larger = self[level - 1]
        width, height = width // 2, height // 2
        if min(width, height) < _LEAST_SIDE_PX:
            return larger
        image = np.asarray(cv2.resize(image[: 2 * height, : 2 * width], (width, height), interpolation=cv2.INTER_AREA))
        pinhole = Pinhole(width, height, fx / 2, fy / 2, cx / 2 - 0.25, cy / 2 - 0.25)
        return self.setdefault(level, Picture(image, min(noise_of(image), larger.noise), pinhole))
