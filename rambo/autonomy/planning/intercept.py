"""The earliest landing on a diode: a window that the arm can get to, at the goal's own velocity."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rambo.autonomy.planning.continuation import windows_of
from rambo.autonomy.planning.gaze import elbow_of
from rambo.autonomy.planning.goal_points import ELBOW, rewind
from rambo.autonomy.planning.goals import Extend, Goal, Intercept
from rambo.autonomy.planning.profiles import can_reach
from rambo.autonomy.planning.routes import copy_state, find_route
from rambo.autonomy.planning.scene import Future, PlanningScene
from rambo.autonomy.planning.windows import Windows, next_hold
from rambo.geometry.arrays import Floats
from rambo.geometry.compiled import kernel, subroutine
from rambo.kinematics.inverse import Linkage

_ELBOW_DETOUR_S = 1.0  # what an unchecked reach is charged for taking the stretched arm round the target
_BLOCKED_WAIT_S = 0.15  # a goal whose route is blocked waits this much longer each time
_ROUTE_BUDGET = 80


@dataclass(frozen=True, eq=False)
class JointReaching:
    """Each joint moves on its own, as fast as its limits allow, to the best of all a job's goals."""

    cell: PlanningScene

    def legs(self, t: float, state: Floats, future: Future, jobs: Sequence[Goal]) -> Extend:
        tables = {job.name: (job, windows_of(self.cell, future, job.goals, state[0])) for job in jobs}

        def extend(previous: Intercept | None, name: str) -> Intercept | None:
            job, windows = tables[name]
            # Only the first reach is flown as planned, so only its route is checked.
            leaving = (
                (previous.finish_s, previous.ends[1], float(previous.goal[ELBOW]), False)
                if previous
                else (t, state, elbow_of(self.cell, state[0]), True)
            )
            goal, k, ends = earliest_intercept(self.cell, future, windows, job.hold_steps, *leaving)
            land_s, finish_s = (future.t0 + index * future.dt for index in (k, k + job.hold_steps))
            return Intercept(job, job.goals[goal], land_s, finish_s, ends) if goal >= 0 else None

        return extend


@kernel
def earliest_intercept(
    cell: PlanningScene,
    future: Future,
    windows: Windows,
    length: int,
    t: float,
    start: Floats,
    elbow: float,
    checked: bool,
) -> tuple[int, int, Floats]:
    """The goal, the index in the forecast, and the states (2, 2, n) on landing and `length` samples later.

    The goal is −1 where there is no landing. Only a `checked` reach is known to have a clear route.
    """
    count, goals = len(future.X_WB), len(windows.goals)
    ends, blocks, budget = np.empty((2, 2, start.shape[1])), np.zeros(goals), _ROUTE_BUDGET
    resume = np.zeros(goals, np.int64)  # for each goal, the first index not yet ruled out
    for k in range(int((t - future.t0) / future.dt + 1.1), count - length):
        t_land = future.t0 + k * future.dt
        for goal in range(goals):
            if resume[goal] > k:
                continue
            resume[goal] = next_hold(cell, future, windows, goal, k, min(k + length + 1, count), length)
            detour_s = 0.0 if checked or windows.goals[goal, ELBOW] == elbow else _ELBOW_DETOUR_S
            if resume[goal] > k or not _lands(cell, windows, goal, k, length, start, t_land - t - detour_s, ends):
                continue
            if not checked or len(find_route(cell, future, t, start, t_land, ends[0]).t_s):
                return goal, k, ends
            blocks[goal], budget = blocks[goal] + 1, budget - 1
            resume[goal] = k + 1 + int(blocks[goal] * _BLOCKED_WAIT_S / future.dt)
            if not budget:
                return -1, 0, ends
    return -1, 0, ends


@subroutine
def _lands(
    cell: PlanningScene, windows: Windows, goal: int, k: int, length: int, start: Floats, duration: float, ends: Floats
) -> bool:
    """Try the wrist's three nearest solutions, and fill `ends` for the first that arrives and stays in range."""
    path, wanted = windows.states[goal], windows.goals[goal]
    second = 1 if math.sin(2 * (start[0, 3] - path[k, 0, 3])) > 0 else -1
    for further in (0, second, -second):
        _rewind_state(cell.linkage, wanted, start[0], further, path[k], ends[0])
        if can_reach(cell.limits, start, ends[0], duration):
            copy_state(ends[0], ends[1])
            if _wrist_stays_in_range(cell, wanted, path[k : k + length + 1], ends[1], windows.scratch_q[0]):
                return True
    return False


@subroutine
def _wrist_stays_in_range(cell: PlanningScene, goal: Floats, path: Floats, state: Floats, last: Floats) -> bool:
    """Carry `state` along the path, keeping to its solution of the wrist. `last` is scratch."""
    for i in range(len(path)):
        for j in range(len(last)):
            last[j] = state[0, j]
        _rewind_state(cell.linkage, goal, last, 0, path[i], state)
        for j in range(3, len(last)):
            if not cell.limits.lower[j] <= state[0, j] <= cell.limits.upper[j]:
                return False
    return True


@subroutine
def _rewind_state(linkage: Linkage, goal: Floats, near: Floats, further: int, source: Floats, target: Floats) -> None:
    copy_state(source, target)
    if rewind(linkage, goal, near, further, target[0]):
        target[1, 4] = -target[1, 4]
