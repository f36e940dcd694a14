"""The cell as drawn, and as it was built."""

import math
import zlib
from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np
from pydantic import Field

from rambo.formats.fields import Section, Seed
from rambo.geometry import Floats, Pinhole, Polyhedron
from rambo.geometry.displacement import displaced
from rambo.interface.briefing import Diode
from rambo.interface.seating import moved_with, triangle_under
from rambo.kinematics.arm import Arm

Millimetres = Annotated[float, Field(ge=0, le=10)]
Degrees = Annotated[float, Field(ge=0, le=3)]

_DISTORTION_SHARES = np.array([1, 0.25, 0.02, 0.02])  # of k1's σ, for k1, k2, p1 and p2
_WAVES, _WAVE_RAD = 24, 2.0  # that warp the target, and the σ of their phases across its radius


class AsBuiltSection(Section):
    seed: Seed | None = None
    """The seed that chooses the errors, by default the scenario's. Each error stays the same multiple of its σ
    whatever the other keys are."""
    length_mm: Millimetres = 0.0
    """The error in each joint's position on the link before it, along each of three axes."""
    joint_zero_deg: Degrees = 0.0
    """The error in each joint's angle when its encoder reads 0."""
    joint_axis_deg: Degrees = 0.0
    """The tilt of each joint's axis, in each of two directions."""
    camera_mount_mm: Millimetres = 0.0
    """The error in the camera's position on the flange, along each axis."""
    camera_mount_deg: Degrees = 0.0
    """The error in the camera's attitude on the flange, about each axis."""
    laser_mount_mm: Millimetres = 0.0
    """The error in the laser's position on the flange, along each axis."""
    laser_mount_deg: Degrees = 0.0
    """The error in the laser's attitude on the flange, about each axis."""
    focal_percent: float = Field(default=0.0, ge=0, le=10)
    """The error in the focal length, which is the same for fx and fy."""
    center_px: float = Field(default=0.0, ge=0, le=50)
    """The error in the principal point, across and down."""
    distortion: float = Field(default=0.0, ge=0, le=0.2)
    """The error in the distortion coefficient k1. The σ of k2 is a quarter of it, and of p1 and p2 a fiftieth."""
    corner_mm: Millimetres = 0.0
    """The error in each corner of the target, along each axis. Near corners move alike; diodes stay on their faces."""
    encoder_step_deg: float = Field(default=0.0, ge=0, le=1)
    """The resolution to which encoder readings are rounded. This one is not a σ."""
    encoder_noise_deg: float = Field(default=0.0, ge=0, le=1)
    """Noise that is drawn afresh for each encoder reading, from the scenario's seed. The motors do not feel it."""

    @property
    def imperfect(self) -> bool:
        return any(value for key, value in self if key != "seed")

    def stream(self, part: str, scene_seed: int) -> np.random.Generator:
        """One for each part, so that no error changes with any other's tolerance."""
        return np.random.default_rng([scene_seed if self.seed is None else self.seed, zlib.crc32(part.encode())])


@dataclass(frozen=True, kw_only=True, eq=False)
class Hardware:
    """All that may differ from its drawing."""

    arm: Arm
    pinhole: Pinhole
    distortion: tuple[float, ...]
    mesh: Polyhedron
    diodes: tuple[Diode, ...]


def as_built(drawn: Hardware, tolerances: AsBuiltSection, scene_seed: int) -> Hardware:
    """What has no tolerance stays as drawn to the last bit."""

    def errors(key: str, *shape: int) -> Floats:
        unit = math.radians(1) if key.endswith("_deg") else 1e-3 if key.endswith("_mm") else 1.0
        return np.asarray(getattr(tolerances, key) * unit * tolerances.stream(key, scene_seed).standard_normal(shape))

    if not tolerances.imperfect:
        return drawn
    arm, pinhole, distortion = drawn.arm, drawn.pinhole, drawn.distortion
    tilts, joints = errors("joint_axis_deg", *arm.axes.shape), len(arm.axes)
    rotations = tilts + (errors("joint_zero_deg", joints) - np.vecdot(tilts, arm.axes))[:, None] * arm.axes
    arm = arm._replace(
        origins=np.array(list(map(displaced, arm.origins, errors("length_mm", joints, 3), rotations))),
        X_FC=displaced(arm.X_FC, errors("camera_mount_mm", 3), errors("camera_mount_deg", 3)),
        X_FL=displaced(arm.X_FL, errors("laser_mount_mm", 3), errors("laser_mount_deg", 3)),
    )
    scale, (cx, cy) = math.exp(errors("focal_percent") / 100), (pinhole[4:] + errors("center_px", 2)).tolist()
    pinhole = pinhole._replace(fx=scale * pinhole.fx, fy=scale * pinhole.fy, cx=cx, cy=cy)
    if tolerances.distortion:
        nominal = distortion or (0.0,) * 5
        distortion = (*(nominal[:4] + _DISTORTION_SHARES * errors("distortion", 4)).tolist(), *nominal[4:])
    built = replace(drawn, arm=arm, pinhole=pinhole, distortion=distortion)
    if not tolerances.corner_mm:
        return built
    mesh = _warped(drawn.mesh, 1e-3 * tolerances.corner_mm, tolerances.stream("corner_mm", scene_seed))
    seats = ((diode, triangle_under(drawn.mesh, diode)) for diode in drawn.diodes)
    diodes = tuple(moved_with(diode, drawn.mesh.vertices[corners], mesh.vertices[corners]) for diode, corners in seats)
    return replace(built, mesh=mesh, diodes=diodes)


def _warped(mesh: Polyhedron, sigma_m: float, random: np.random.Generator) -> Polyhedron:
    """By a smooth random field, so that far corners move apart and a finely meshed face is not crumpled."""
    phases = (mesh.vertices - mesh.centre) / mesh.radius @ random.normal(0, _WAVE_RAD, (3, _WAVES))
    sines, cosines = random.normal(0, sigma_m / math.sqrt(_WAVES), (2, _WAVES, 3))
    return Polyhedron(mesh.vertices + np.sin(phases) @ sines + np.cos(phases) @ cosines, mesh.triangles)
