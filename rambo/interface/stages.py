"""The seams at which a user's predictor or planner joins the default agent."""

from collections.abc import Sequence
from typing import Protocol

from rambo.geometry.arrays import Floats
from rambo.geometry.pose import Pose
from rambo.interface.belief import Forecast, Plan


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
