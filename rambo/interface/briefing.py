"""All that the robot is told before it starts."""

from dataclasses import dataclass

from rambo.geometry.arrays import Floats
from rambo.geometry.pinhole import Pinhole
from rambo.geometry.polyhedron import Polyhedron
from rambo.kinematics.arm import Arm


@dataclass(frozen=True, kw_only=True, eq=False)
class Diode:
    """A lens on the target, in the mesh's frame B."""

    name: str
    p_BD: Floats  # the lens's centre
    axis_B: Floats  # outward, of unit length


@dataclass(frozen=True, kw_only=True)
class Task:
    """A diode is lit once the beam has stayed on its lens, inside its cone and range, for the dwell."""

    diodes: tuple[str, ...]
    ordered: bool
    dwell_s: float
    lens_radius_m: float
    acceptance_rad: float
    range_m: tuple[float, float]


@dataclass(frozen=True, kw_only=True)
class Camera:
    """The nominal camera; `Briefing.arm.X_FC` says where it is mounted."""

    name: str
    pinhole: Pinhole
    rate_hz: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Briefing:
    """An allow-list: nothing of the target's motion, the light, the backdrop or the seed."""

    mesh: Polyhedron
    diodes: tuple[Diode, ...]  # every lens on the target, in the task or not
    task: Task
    time_limit_s: float
    step_s: float  # between calls of `Agent.step`
    arm: Arm
    cameras: tuple[Camera, ...]
    floor_z_m: float | None = 0.0
