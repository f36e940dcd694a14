"""All that the robot is told before it starts."""

from dataclasses import dataclass, field

import numpy as np

from rambo.geometry import Floats, Pinhole, Polyhedron, Pose
from rambo.geometry.superellipsoid import superellipsoid
from rambo.kinematics.arm import Arm, Dynamics, Spacecraft


@dataclass(frozen=True, kw_only=True, eq=False)
class Diode:
    """A lens on the target, in the mesh's frame B."""

    name: str
    p_BD: Floats  # the lens's centre
    axis_B: Floats  # outward, of unit length
    dwell_s: float | None = None  # its own, in place of the task's


@dataclass(frozen=True, kw_only=True, eq=False)
class Handle:
    """A pose on the target at which to hold the tool, as before gripping it. There is nothing there to see."""

    name: str
    X_BL: Pose  # of the laser's frame, which stands for the tool
    dwell_s: float
    within_m: float
    within_rad: float
    within_m_s: float  # of the tool's origin, relative to the target


@dataclass(frozen=True, kw_only=True, eq=False)
class Capture:
    """Close the jaws on a handle, within its tolerances for its dwell, and then bring the target to rest."""

    handle: Handle  # one of the task's
    max_force_n: float  # that the handle bears, averaged over 0.1 s
    max_torque_n_m: float  # about the grip
    grip_m: float  # from the laser's origin, along the beam
    jaws_L: Floats  # (7,) the two ends and the radius of a capsule that encloses them
    stiffness: Floats  # (6,) of the latch at the grip: N·m/rad about each axis, then N/m along each
    damping: Floats  # (6,) likewise


@dataclass(frozen=True, kw_only=True, eq=False)
class KeepOut:
    """A fixed volume that the arm must not enter: a box, grown on every side by a radius."""

    X_WK: Pose
    half_sizes_m: Floats
    radius_m: float = 0.0


@dataclass(frozen=True, kw_only=True, eq=False)
class Obstacle:
    """A convex superellipsoid that stops the arm, the beam and the view. It keeps its attitude as it moves."""

    name: str
    half_sizes_m: Floats
    exponents: tuple[float, float]  # along z, and round it: 0 is square, 1 round and 2 pointed
    R_WO: Floats
    path_t_s: Floats  # rising; just one where it stands still
    path_p_W: Floats  # its centre at those times, joined by straight lines
    repeat: bool = False  # otherwise it stays at the last

    def mesh(self) -> Polyhedron:
        """In its own frame O."""
        return superellipsoid(self.half_sizes_m, self.exponents)

    def centre_at(self, t_s: Floats | float) -> Floats:
        t_s = t_s % self.path_t_s[-1] if self.repeat else t_s
        return np.array([np.interp(t_s, self.path_t_s, path) for path in self.path_p_W.T]).T


@dataclass(frozen=True, kw_only=True)
class Task:
    """A diode is lit once the beam has stayed on its lens, inside its cone and range, for the dwell."""

    diodes: tuple[str, ...]
    ordered: bool
    dwell_s: float
    lens_radius_m: float
    acceptance_rad: float
    range_m: tuple[float, float]
    handles: tuple[Handle, ...] = ()
    capture: Capture | None = None

    @property
    def names(self) -> tuple[str, ...]:
        """All that is to be done, as ordered: the diodes, then the handles."""
        return (*self.diodes, *(handle.name for handle in self.handles))

    def dwell_of(self, diode: Diode) -> float:
        return self.dwell_s if diode.dwell_s is None else diode.dwell_s


@dataclass(frozen=True, kw_only=True)
class Camera:
    """A camera as drawn, or as calibrated. Its frames carry its name."""

    name: str
    pinhole: Pinhole
    rate_hz: float
    distortion: tuple[float, ...] = ()  # OpenCV's coefficients k1, k2, p1, p2, k3, …; none for a perfect lens
    X_FC: Pose | None = field(default=None, compare=False)  # its mount on the flange; None for `Arm.X_FC`, or no arm
    has_depth: bool = False  # whether its frames have `depth_m`


@dataclass(frozen=True, kw_only=True, eq=False)
class Briefing:
    """An allow-list: nothing of the target's motion, the light, the backdrop or the seed."""

    mesh: Polyhedron  # with no vertices where the target is not known
    diodes: tuple[Diode, ...]  # every lens on the target, in the task or not; none where it is not known
    task: Task
    time_limit_s: float
    step_s: float  # between calls of `Agent.step`
    arm: Arm
    cameras: tuple[Camera, ...]
    floor_z_m: float | None = 0.0
    keep_out: tuple[KeepOut, ...] = ()
    obstacles: tuple[Obstacle, ...] = ()
    dynamics: Dynamics | None = None  # the arm's motors and masses, and gravity
    spacecraft: Spacecraft | None = None  # where the base floats, from rest; its bus is among `keep_out`
    size_bound_m: float | None = None  # only where the target is not known: no two of its points are further apart
