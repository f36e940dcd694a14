"""The earliest intercept of a goal: a window that the arm can get to, arriving at the goal's own velocity."""

import math
from dataclasses import dataclass

import numpy as np

from rambo.autonomy.planning.goals import Goal, GoalPoint, unwrap_wrist
from rambo.autonomy.planning.profiles import can_reach
from rambo.autonomy.planning.routes import copy_state, find_route
from rambo.autonomy.planning.scene import Future, PlanningScene
from rambo.autonomy.planning.windows import Windows, next_hold, point_at
from rambo.geometry import Floats
from rambo.geometry.compiled import kernel, subroutine
from rambo.kinematics.arm import WRIST_PITCH, WRIST_ROLL
from rambo.kinematics.inverse import Linkage

_ELBOW_DETOUR_S = 1.0  # what an unchecked reach is charged for taking the stretched arm round the target
_BLOCKED_WAIT_S = 0.15  # a goal point whose route is blocked waits this much longer each time
_ROUTE_BUDGET = 80  # blocked routes, after which the search gives up


@dataclass(frozen=True, eq=False, slots=True)
class Intercept:
    """When and where the arm meets a goal."""

    goal: Goal
    point: GoalPoint
    arrival_s: float
    finish_s: float
    arrival: Floats  # (2, n) the arm's state at each of those times
    finish: Floats


@kernel
def earliest_intercept(
    scene: PlanningScene,
    future: Future,
    windows: Windows,
    length: int,
    t: float,
    start: Floats,
    elbow: float,
    checked: bool,
) -> tuple[int, int, Floats]:
    """The goal point, the index in the forecast, and the states (2, 2, n) on arrival and `length` samples later.

    The point is −1 where there is no intercept. Only a `checked` reach is known to have a collision-free route.
    """
    points, count = windows.status.shape
    ends, blocks, budget = np.empty((2, 2, start.shape[1])), np.zeros(points), _ROUTE_BUDGET
    resume = np.zeros(points, np.int64)  # for each point, the first index not yet ruled out
    for k in range(int((t - future.t0) / future.dt + 1.1), count - length):
        arrival_s = future.t0 + k * future.dt
        for i in range(points):
            if resume[i] > k:
                continue
            resume[i] = next_hold(scene, future, windows, i, k, min(k + length + 1, count), length)
            detour_s = 0.0 if checked or windows.points.elbow[i] == elbow else _ELBOW_DETOUR_S
            if resume[i] > k or not _arrives(scene, windows, i, k, length, start, arrival_s - t - detour_s, ends):
                continue
            if not checked or len(find_route(scene, future, t, start, arrival_s, ends[0]).t_s):
                return i, k, ends
            blocks[i], budget = blocks[i] + 1, budget - 1
            resume[i] = k + 1 + int(blocks[i] * _BLOCKED_WAIT_S / future.dt)
            if not budget:
                return -1, 0, ends
    return -1, 0, ends


@subroutine
def _arrives(
    scene: PlanningScene, windows: Windows, i: int, k: int, length: int, start: Floats, duration: float, ends: Floats
) -> bool:
    """Try the wrist's three nearest solutions, and fill `ends` for the first that arrives and stays in range."""
    path, point = windows.states[i], point_at(windows.points, i)
    second = 1 if math.sin(2 * (start[0, WRIST_ROLL] - path[k, 0, WRIST_ROLL])) > 0 else -1
    for further in (0, second, -second):
        _unwrap_state(scene.linkage, point, start[0], further, path[k], ends[0])
        if can_reach(scene.limits, start, ends[0], duration):
            copy_state(ends[0], ends[1])
            if _wrist_stays_in_range(scene, point, path[k : k + length + 1], ends[1], windows.scratch_q[0]):
                return True
    return False


@subroutine
def _wrist_stays_in_range(scene: PlanningScene, point: GoalPoint, path: Floats, state: Floats, last: Floats) -> bool:
    """Carry `state` along the path, keeping to its solution of the wrist. `last` is scratch."""
    for k in range(len(path)):
        for j in range(len(last)):
            last[j] = state[0, j]
        _unwrap_state(scene.linkage, point, last, 0, path[k], state)
        for j in range(WRIST_ROLL, len(last)):
            if not scene.limits.lower[j] <= state[0, j] <= scene.limits.upper[j]:
                return False
    return True


@subroutine
def _unwrap_state(linkage: Linkage, point: GoalPoint, near: Floats, further: int, source: Floats, out: Floats) -> None:
    copy_state(source, out)
    if unwrap_wrist(linkage, point, near, further, out[0]):
        out[1, WRIST_PITCH] = -out[1, WRIST_PITCH]
