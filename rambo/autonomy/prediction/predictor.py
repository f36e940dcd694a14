"""What the rest of the robot needs of a motion predictor."""

from collections.abc import Mapping
from typing import Protocol

from rambo.geometry import Floats, Pose

PRIOR_RAD_S, PRIOR_M_S = 1.0, 0.1  # σ of the target's spin and velocity, before anything is seen


class Predictor(Protocol):
    """All that planning needs."""

    @property
    def seen_s(self) -> float:
        """The time of the latest measurement accepted."""

    @property
    def first_seen_s(self) -> float: ...

    def pose(self) -> tuple[Pose, Floats]:
        """X_WB at the latest frame's time, and its covariance: a small rotation about W's axes, then B's origin."""

    def covariance(self, t_s: float) -> Floats:
        """Of X_WB at a later time than that."""

    def poses(self, from_s: float, dt: float, count: int) -> Floats:
        """X_WB (count, 4, 4) at evenly spaced times, which may begin a little in the past."""

    @property
    def spin_sigma(self) -> float:
        """In rad/s, over all three axes."""


class MotionEstimator(Predictor, Protocol):
    """A predictor that takes measurements. Built from the first, as `(t_s, X_WB, covariance, mesh, settings)`."""

    t_s: float  # the time that `pose` is for

    def advance(self, t_s: float) -> None:
        """The prediction step, to a later time."""

    def correct(self, X_WB: Pose, covariance: Floats) -> bool:
        """The update step, for a pose measured at `t_s`; False where the gate rejects it."""

    def details(self) -> Mapping[str, Floats]:
        """Those it has of a belief's `w_WB_B`, `v_W`, `p_BG` and `inertia_B`."""
