"""A scenario's camera."""

from typing import Annotated, Any, Literal

from pydantic import Field

from rambo.formats.cameras.reader import CameraFile, read_camera
from rambo.formats.fields import Interval, Section, Side
from rambo.formats.tree import Node
from rambo.geometry import Pinhole

MAX_RATE_HZ = 240  # a frame each physics step
FIRST_CAMERA, RIGHT_CAMERA = "wrist", "wrist_right"


class SensorSection(Section):
    blur_px: float = Field(default=0.6, ge=0, le=20)
    """The σ of the lens's Gaussian blur."""
    bloom: float = Field(default=0.1, ge=0, le=1)
    """The share of the light beyond saturation that is spread round a glint or the Sun."""
    gain: float = Field(default=0.9, ge=1e-4, le=1e4)
    """The exposure. At 1, a matt white surface that is square to the Sun just saturates."""
    auto_exposure: bool = False
    """Whether each frame sets its own exposure, so that 2 % of it is above 70 % of saturation. It varies by at most 64
    times either way, and `gain` multiplies it."""
    full_well_e: Annotated[float, Field(ge=100, le=1e9)] | None = 10_000.0
    """The electrons that saturate a pixel, which sets the shot noise; null for none."""
    gamma: float = Field(default=2.2, ge=1, le=4)
    """The grey level above black grows as the light to the power 1 / gamma."""
    saturation_gray: float = Field(default=255.0, ge=16, le=255)
    """The grey level of a saturated pixel. Black is 5."""


class DepthSensorSection(Section):
    noise_at_1m_mm: float = Field(default=2.0, ge=0, le=100)
    """The σ of the Gaussian noise that grows as the square of the depth, drawn afresh for each pixel of each frame."""
    noise_floor_mm: float = Field(default=0.2, ge=0, le=100)
    """What is added to that σ at every depth."""
    range_m: Interval = (0.12, 4.0)
    """The least and the greatest depth that give a return."""
    edge_px: int = Field(default=1, ge=0, le=10)
    """There is no return this near to a step in depth, on either side. A step is ten times as deep as this is wide."""
    max_incidence_deg: float = Field(default=80.0, gt=0, le=90)
    """There is no return from a surface whose normal is further than this from the line of sight."""
    glint_share: float = Field(default=0.98, gt=0, le=20)
    """There is no return where the frame's grey level reaches this share of saturation; 20 sets no limit."""
    dark_albedo: float = Field(default=0.15, ge=0, le=1)
    """The chance of a return from a darker material is its mean albedo over this: none from a lens, and about half
    from solar cells. Shadows make no difference, since the sensor has its own light."""


class CameraSection(Section):
    size_px: tuple[Side, Side] = (640, 480)
    """The width and height of a frame."""
    focal_px: float = Field(default=520.0, ge=10, le=1e5)
    """The focal length. The principal point is the middle of the frame."""
    calibration: str | None = None
    """A camera's calibration file. Its size, focal lengths, principal point and distortion replace `size_px` and
    `focal_px`, and the robot is told them."""
    intrinsics: dict[str, Any] | None = Field(default=None, exclude=True)
    """What was read from `calibration`, as `check --json` prints it: `size_px`, `fx`, `fy`, `cx`, `cy` and
    `distortion`. It sets nothing, and if it is given it must agree with that file."""
    baseline_m: Annotated[float, Field(ge=0.001, le=1)] | None = None
    """Adds a second camera, `wrist_right`, this far along the first one's x axis, with the same intrinsics."""
    depth: bool = False
    """Whether the first camera's frames come with a depth image. Under `--renderer` it shows the target alone."""
    depth_sensor: DepthSensorSection = DepthSensorSection()
    """The depth image's noise, and where it has no return. The robot is not told."""
    rate_hz: float = Field(default=30.0, ge=0.01, le=MAX_RATE_HZ)
    """The number of frames captured each second."""
    latency_s: float = Field(default=0.033, ge=0, le=10)
    """The delay from a frame's capture to its arrival. The frame carries its capture time."""
    exposure_s: float = Field(default=0.0, ge=0, le=0.1)
    """How long the shutter is open, which blurs what moves. It cannot exceed 1 / `rate_hz`. The robot is not told."""
    noise_gray: float = Field(default=2.0, ge=0, le=255)
    """The σ of the Gaussian read noise on each pixel, in grey levels, drawn afresh for each frame."""
    blackouts_s: tuple[Interval, ...] = Field(default=(), max_length=1000)
    """Intervals [from, to] during which frames show only noise. The robot is not told."""
    renderer: Literal["fast", "pybullet", "sunlit"] = "fast"
    """`fast` gives each face one shade, and so does `pybullet`, which is PyBullet's TinyRenderer. `sunlit` has
    materials, shadows, the Earth and a sensor. The flag `--renderer` puts your own in its place."""
    renderer_version: Literal[1] = 1
    """Which version of that renderer draws the frames. A run records it, and a release that changes a renderer's
    frames adds a version and keeps the old one."""
    lamp: float = Field(default=0.004, ge=0, le=1e4)
    """A lamp at the lens, for the `sunlit` renderer: its irradiance at 1 m, over the Sun's. The default is a weak one,
    for the faces that neither the Sun nor the Earth lights, and 0 is none."""
    sensor: SensorSection = SensorSection()
    """How the `sunlit` renderer's light becomes grey levels. The robot is not told."""

    def is_blacked_out(self, t_s: float) -> bool:
        return any(start <= t_s <= end for start, end in self.blackouts_s)


def optics_of(camera: CameraSection, tree: Node) -> CameraFile:
    if camera.exposure_s * camera.rate_hz > 1.001:
        cause = f"cannot be longer than the {1 / camera.rate_hz:.4g} s between frames at {camera.rate_hz:g} Hz"
        raise tree.fault(cause, ["camera", "exposure_s"])
    optics = CameraFile(Pinhole.centred(*camera.size_px, camera.focal_px), ())
    if camera.calibration is not None:
        stated_size = camera.size_px if tree.find(["camera", "size_px"]) else None
        optics = read_camera(tree.path(["camera", "calibration"]), stated_size)
    if camera.intrinsics not in (None, intrinsics_of(optics.pinhole, optics.distortion)):
        raise tree.fault("only reports what camera.calibration holds, and differs; remove it", ["camera", "intrinsics"])
    return optics


def intrinsics_of(pinhole: Pinhole, distortion: tuple[float, ...]) -> dict[str, Any]:
    width, height, fx, fy, cx, cy = pinhole
    return {"size_px": [width, height], "fx": fx, "fy": fy, "cx": cx, "cy": cy, "distortion": list(distortion)}
