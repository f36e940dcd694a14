"""What the world needs of a target, however it moves."""

from typing import NamedTuple, Protocol

from rambo.geometry import Floats, Pose


class Wrench(NamedTuple):
    """A force through the centre of mass, and a torque about it."""

    force_W: Floats  # N
    torque_W: Floats  # N m


class Body(Protocol):
    X_WB: Pose
    impulse_N_s: float  # that a tether gave it during the last `advance`

    def advance(self, duration_s: float, wrench: Wrench | None = None) -> None:
        """Move on by a whole number of physics steps, under a wrench that is constant in the world."""
