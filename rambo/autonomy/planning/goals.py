"""The task's goals. A new kind of goal is a new subclass of `Goal`, built in `goals_of`."""

import itertools
import math
from collections.abc import Iterable

from rambo.autonomy.control.trigger import Trigger
from rambo.autonomy.planning.goal_points import GoalPoint
from rambo.autonomy.planning.scene import GRID_S
from rambo.geometry.arrays import Floats
from rambo.geometry.vec3 import vec
from rambo.interface import Arm, Briefing, Diode, Handle, Task
from rambo.kinematics.inverse import ELBOW_DOWN, ELBOW_UP


class Goal:
    """Met by keeping the laser's frame L on any one of some goal points for a dwell."""

    def __init__(self, name: str, dwell_s: float, points: Iterable[GoalPoint]) -> None:
        self.name, self.dwell_s, self.points = name, dwell_s, tuple(points)
        self.hold_steps = self.dwell_steps(GRID_S) + 1  # one more, for the arm to come onto the goal

    def dwell_steps(self, dt: float) -> int:
        return math.ceil(self.dwell_s / dt - 1e-9)

    def trigger(self, arm: Arm, covariance: Floats, sigmas: float) -> Trigger | None:
        """What switches the laser on during the hold, if anything does. The covariance (6, 6) is of X_WB."""
        return None


class LightDiode(Goal):
    """Keep the beam z_L on the centre D of a lens whose axis is a. All are (3,) vectors in the target's frame:

        p_L + r z_L = p_D,   near ≤ r ≤ far,   −z_L · a ≥ cos(acceptance)

    That leaves roll, range, a lean inside the cone and the elbow free. There are 18 goal points (two elbows, three
    ranges, three leans), so that one of them passes wide of a singularity or a limit that stops another.
    """

    def __init__(self, diode: Diode, task: Task, cone_share: float, span: tuple[float, float]) -> None:
        """`span` is the part of the allowed range to use; its middle is preferred, then its ends."""
        self.diode, self._task = diode, task
        near, far = task.range_m
        ranges = [near + share * (far - near) for share in (sum(span) / 2, *span)]
        lean = math.tan(cone_share * min(task.acceptance_rad, 1.0))
        leans = [(lean, 0.0), (0.0, lean), (0.0, -lean)]  # toward the arm, which lengthens windows, or to either side
        points = (
            GoalPoint(vec(diode.p_BD, 0), vec(diode.axis_B, 0), elbow, range_m, home, aside)
            for elbow, range_m, (home, aside) in itertools.product((ELBOW_UP, ELBOW_DOWN), ranges, leans)
        )
        super().__init__(diode.name, task.dwell_of(diode), points)

    def trigger(self, arm: Arm, covariance: Floats, sigmas: float) -> Trigger:
        return Trigger(arm, self._task, self.diode, covariance, sigmas)


class HoldHandle(Goal):
    """Keep the tool at a pose on the target: X_WL = X_WB X_BL, all (4, 4). Only the elbow is free."""

    def __init__(self, handle: Handle) -> None:
        p_BL, (x, _, z) = vec(handle.X_BL.p, 0), handle.X_BL.R.T
        points = (GoalPoint(p_BL, vec(-z, 0), elbow, x_B=vec(x, 0)) for elbow in (ELBOW_UP, ELBOW_DOWN))
        super().__init__(handle.name, handle.dwell_s, points)


def goals_of(briefing: Briefing, cone_share: float, span: tuple[float, float] = (0.05, 0.95)) -> dict[str, Goal]:
    """By name, in the task's order."""
    task = briefing.task
    diodes = (LightDiode(diode, task, cone_share, span) for diode in briefing.diodes)
    goals = {goal.name: goal for goal in (*diodes, *map(HoldHandle, task.handles))}
    return {name: goals[name] for name in task.names}
