"""The 1989 paper's way of reaching: the tool goes by a cubic or a blend to a goal point on the lens's axis."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from rambo.autonomy.paper1989.planning.durations import by_linear_rule, by_sweep
from rambo.autonomy.paper1989.planning.tool_path import Leg, goal_trail, original_trail
from rambo.autonomy.planning.gaze import elbow_of
from rambo.autonomy.planning.goals import Extend, Goal, Intercept, goal_points
from rambo.autonomy.planning.scene import GRID_S, Future, PlanningScene
from rambo.autonomy.planning.trajectory import Trajectory
from rambo.autonomy.planning.windows import Windows, blank_windows
from rambo.autonomy.settings import PlanningSettings
from rambo.geometry.arrays import Floats

_DURATIONS = {"sweep": by_sweep, "linear": by_linear_rule}


@dataclass(frozen=True, eq=False)
class ToolReaching:
    """A curve of the tool cannot pass through the stretched arm, so the elbow stays on its side."""

    cell: PlanningScene
    settings: PlanningSettings
    course: Trajectory | None = None  # the one being flown, which a blend starts from if it is a reach

    def legs(self, t: float, state: Floats, future: Future, jobs: Sequence[Goal]) -> Extend:
        by_name, elbow = {job.name: job for job in jobs}, elbow_of(self.cell, state[0])
        goals = {job.name: goal_points(job, elbow) for job in jobs}
        known: dict[tuple[object, ...], Intercept | None] = {}

        @cache
        def first(name: str, index: int) -> tuple[Leg, Windows]:
            leg = self.first_leg(t, state, future, by_name[name], goals[name][index])
            return leg, blank_windows(leg.goal[None], len(future.X_WB), state[0])

        def extend(previous: Intercept | None, name: str) -> Intercept | None:
            # Many orders leave the same goal at the same time, with the wrist wound the same way.
            key = (name, previous.finish_s, previous.ends[1, 0].round(6).tobytes()) if previous else (name,)
            if key not in known:
                tries = (self._land(future, by_name[name], *first(name, i), previous) for i in range(len(goals[name])))
                known[key] = next(filter(None, tries), None)
            return known[key]

        return extend

    def _land(
        self, future: Future, job: Goal, leg: Leg, windows: Windows, previous: Intercept | None
    ) -> Intercept | None:
        if previous:
            start = previous.ends[1]
            trail = original_trail(self.cell.arm, start, start[:0])
            leg = leg._replace(t=previous.finish_s, start=start, original_trail=trail)
        k, route, ends = _DURATIONS[self.settings.duration](self.cell, future, windows, leg)
        land_s, finish_s = (future.t0 + index * future.dt for index in (k, k + job.hold_steps))
        return Intercept(job, leg.goal, land_s, finish_s, ends, route) if k >= 0 else None

    def first_leg(self, t: float, state: Floats, future: Future, job: Goal, goal: Floats | None = None) -> Leg:
        """To the job's first goal point, unless another is given."""
        goal = goal_points(job, elbow_of(self.cell, state[0]))[0] if goal is None else goal
        blended = self.settings.reach == "blend"
        trail = original_trail(self.cell.arm, state, self._ahead(t, state) if blended else state[:0])
        return Leg(blended, goal, goal_trail(goal, future), job.hold_steps, float(t), state, trail)

    def _ahead(self, t: float, state: Floats) -> Floats:
        """The joint angles of the reach being flown, from two steps on to its end, shifted to start from `state`."""
        course = self.course
        if course is None or not course.sampled or course.land_s < t + 2 * GRID_S:
            return state[:0]
        accel, count = self.cell.limits.accel, int((course.land_s - t) / GRID_S) + 2
        q, soon = course.angles(accel, t, GRID_S, count), course.angles(accel, t + 1e-6, GRID_S, 1)[0]
        drift = np.outer(GRID_S * np.arange(count), state[1] - (soon - q[0]) / 1e-6)
        return np.asarray(q + state[0] - q[0] + drift)[2:]
