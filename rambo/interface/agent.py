"""What passes between the cell and the robot at each physics step."""

from dataclasses import dataclass
from typing import Protocol

from rambo.geometry import Floats, Image, Pose, Singles
from rambo.interface.belief import Belief


@dataclass(frozen=True, kw_only=True, slots=True, eq=False)
class Frame:
    camera: str
    t_s: float  # when it was captured, always at a physics step; it arrives later
    image: Image  # (height, width), 8-bit grey
    depth_m: Singles | None = None  # the same pixels, along the optical axis; NaN where there is no return


@dataclass(frozen=True, kw_only=True, slots=True, eq=False)
class BaseReading:
    """What the sensor on a moving base measured."""

    t_s: float  # when; it arrives later
    X_W0: Pose  # the arm's base link
    sigma_m: float = 0.0  # the sensor's noise on each axis, as its data sheet gives it
    sigma_rad: float = 0.0


@dataclass(frozen=True, kw_only=True, slots=True, eq=False)
class WristReading:
    """What the target exerted on the gripper during the last step, with noise, along the laser's axes."""

    force_L: Floats  # N
    torque_L: Floats  # N·m, about the grip


@dataclass(frozen=True, kw_only=True, slots=True, eq=False)
class Observation:
    t_s: float
    q: Floats  # encoders, rad
    qd: Floats  # rad/s
    frames: tuple[Frame, ...] = ()  # those that arrived since the last step
    lit: frozenset[str] = frozenset()  # the diodes and handles whose indicator lights are on
    base: BaseReading | None = None  # where the base moves, and a reading arrived at this step
    latched: bool = False  # whether the jaws hold the target
    wrist: WristReading | None = None  # where the task is to catch it


@dataclass(frozen=True, kw_only=True, slots=True, eq=False)
class Command:
    """Where the joints should be at the end of the coming step, and how fast they should move during it."""

    q: Floats
    qd: Floats
    laser_on: bool = False
    close_jaws: bool = False  # otherwise they open, unless they have latched


class Agent(Protocol):
    """A robot's mind, which is built from a `Briefing`. A plug-in may leave out `belief`."""

    def step(self, observation: Observation) -> Command: ...

    def belief(self) -> Belief:
        """What the agent believes at the time of its latest observation."""
        ...
