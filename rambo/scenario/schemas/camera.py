"""A scenario's camera."""

from typing import Literal

from pydantic import Field

from rambo.formats.camera_file import read_camera
from rambo.formats.fields import Interval, Section, Side
from rambo.formats.tree import Node
from rambo.geometry.pinhole import Pinhole

MAX_RATE_HZ = 240  # a frame each physics step


class CameraSection(Section):
    size_px: tuple[Side, Side] = (640, 480)
    focal_px: float = Field(default=520.0, ge=10, le=1e5)
    calibration: str | None = None  # a file, which replaces those two
    rate_hz: float = Field(default=30.0, ge=0.01, le=MAX_RATE_HZ)
    latency_s: float = Field(default=0.033, ge=0, le=10)
    exposure_s: float = Field(default=0.0, ge=0, le=0.1)
    noise_gray: float = Field(default=2.0, ge=0, le=255)
    blackouts_s: tuple[Interval, ...] = Field(default=(), max_length=1000)
    renderer: Literal["fast", "pybullet"] = "fast"


def optics_of(camera: CameraSection, tree: Node) -> tuple[Pinhole, tuple[float, ...]]:
    """The pinhole, and the lens's distortion."""
    if camera.exposure_s * camera.rate_hz > 1.001:
        cause = f"cannot be longer than the {1 / camera.rate_hz:.4g} s between frames at {camera.rate_hz:g} Hz"
        raise tree.fault(cause, ["camera", "exposure_s"])
    if camera.calibration is None:
        return Pinhole.centred(*camera.size_px, camera.focal_px), ()
    stated_size = camera.size_px if tree.find(["camera", "size_px"]) else None
    return read_camera(tree.path(["camera", "calibration"]), stated_size)
