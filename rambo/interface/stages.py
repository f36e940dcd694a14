"""The seams at which a user's estimator, predictor or planner joins the default agent."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from rambo.geometry import Floats, Pose
from rambo.interface.agent import Frame
from rambo.interface.belief import Forecast, Overlay, Plan


@dataclass(frozen=True, kw_only=True, slots=True, eq=False)
class PoseEstimate:
    """The target B in the camera C."""

    X_CB: Pose
    covariance: Floats | None = None  # (6, 6): a small rotation about C's axes, then B's origin in C
    score: float = 0.0  # how well it explains the frame, as a log-likelihood; a pose is dropped if it halves
    overlay: Overlay | None = None


class PoseEstimator(Protocol):
    """A plug-in is built as `Class(mesh, camera, **options)`."""

    def estimate(self, frame: Frame, prior: PoseEstimate | None) -> Sequence[PoseEstimate]:
        """The poses that the frame supports, best first; none where the target is not to be seen.

        Without a prior, every hypothesis that the frame cannot rule out. With one, the pose near it.
        """
        ...


class MotionPredictor(Protocol):
    """Built as `Class(mesh, **options)`, once for each pose that the agent starts to follow."""

    def update(self, t_s: float, X_WB: Pose, covariance: Floats) -> bool | None:
        """Take in a measured pose, or refuse it by returning False. The covariance is as in `Belief`."""
        ...

    def predict(self, t_s: Floats) -> Floats:
        """X_WB (N, 4, 4) at N rising times, which may begin in the past. Never called before the first `update`."""
        ...


class MotionPlanner(Protocol):
    """Built as `Class(briefing, **options)`."""

    def plan(self, t_s: float, state: Floats, forecast: Forecast, unlit: Sequence[str]) -> Plan | None:
        """The joint path from the state, (2, joints) angles and rates, or None to keep the last one.

        The servo follows the path within the arm's limits. During a visit, the laser fires while it is on the lens.
        """
        ...
