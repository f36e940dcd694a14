"""A scenario's camera."""

from typing import Literal

from pydantic import Field

from rambo.formats.camera_file import read_camera
from rambo.formats.fields import Interval, Section, Side
from rambo.formats.tree import Node
from rambo.geometry import Pinhole

MAX_RATE_HZ = 240  # a frame each physics step


class CameraSection(Section):
    size_px: tuple[Side, Side] = (640, 480)
    """The width and height of a frame."""
    focal_px: float = Field(default=520.0, ge=10, le=1e5)
    """The focal length. The principal point is the middle of the frame."""
    calibration: str | None = None
    """An OpenCV or ROS calibration file. Its size, focal lengths, principal point and distortion replace `size_px` and
    `focal_px`, and the robot is told them."""
    rate_hz: float = Field(default=30.0, ge=0.01, le=MAX_RATE_HZ)
    """The number of frames captured each second."""
    latency_s: float = Field(default=0.033, ge=0, le=10)
    """The delay from a frame's capture to its arrival. The frame carries its capture time."""
    exposure_s: float = Field(default=0.0, ge=0, le=0.1)
    """How long the shutter is open, which blurs what moves. It cannot exceed 1 / `rate_hz`. The robot is not told."""
    noise_gray: float = Field(default=2.0, ge=0, le=255)
    """The σ of the Gaussian noise on each pixel, in grey levels, drawn afresh for each frame."""
    blackouts_s: tuple[Interval, ...] = Field(default=(), max_length=1000)
    """Intervals [from, to] during which frames show only noise. The robot is not told."""
    renderer: Literal["fast", "pybullet"] = "fast"
    """`fast` is rambo's own rasteriser, and `pybullet` is PyBullet's TinyRenderer."""


def optics_of(camera: CameraSection, tree: Node) -> tuple[Pinhole, tuple[float, ...]]:
    """The pinhole, and the lens's distortion."""
    if camera.exposure_s * camera.rate_hz > 1.001:
        cause = f"cannot be longer than the {1 / camera.rate_hz:.4g} s between frames at {camera.rate_hz:g} Hz"
        raise tree.fault(cause, ["camera", "exposure_s"])
    if camera.calibration is None:
        return Pinhole.centred(*camera.size_px, camera.focal_px), ()
    stated_size = camera.size_px if tree.find(["camera", "size_px"]) else None
    return read_camera(tree.path(["camera", "calibration"]), stated_size)
