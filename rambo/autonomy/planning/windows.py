"""Windows: the spans of time in which the arm can stay on a goal."""

from typing import NamedTuple

import numpy as np

from rambo.autonomy.planning.goal_points import RANGE, aim, beam_of, rewind
from rambo.autonomy.planning.profiles import Limits, stopping_distance
from rambo.autonomy.planning.scene import Future, PlanningScene, in_sight, least_gap
from rambo.geometry.arrays import Floats, Ints
from rambo.geometry.compiled import subroutine
from rambo.geometry.vec3 import along

_UNKNOWN, OPEN, SHUT = 0, 1, 2
_SIGHT_M = 0.025  # the room that obstacles must leave round the beam


class Windows(NamedTuple):
    """One job's goals against the times of a forecast, worked out only where they are asked for."""

    goals: Floats  # one a row
    status: Ints  # (G, K)
    states: Floats  # (G, K, 2, n), where open
    scratch_q: Floats  # (3, n)
    scratch_X: Floats  # (n + 1, 4, 4)


def blank_windows(goals: Floats, count: int, q: Floats) -> Windows:
    """The joints that pointing leaves free stay as they are in q."""
    status = np.full((len(goals), count), _UNKNOWN)
    status[:, 0] = status[:, -1] = SHUT  # rates need a neighbour on each side
    states = np.empty((len(goals), count, 2, len(q)))
    return Windows(goals, status, states, np.array([q, q, q]), np.empty((len(q) + 1, 4, 4)))


@subroutine
def next_hold(
    cell: PlanningScene, future: Future, windows: Windows, goal: int, first: int, stop: int, length: int
) -> int:
    """The first k from `first` such that the goal can be followed from k to k + length; `stop` if none is before it."""
    k, checked = first, first - 1
    while k < stop and k + length < len(future.X_WB):
        last = k + length  # looking from the far end lets one shut instant rule out a whole dwell of starts
        while last > checked:
            if windows.status[goal, last] == _UNKNOWN:
                windows.status[goal, last] = OPEN if _work_out(cell, future, windows, goal, last) else SHUT
            if windows.status[goal, last] == SHUT:
                break
            last -= 1
        if last == checked:
            return k
        k, checked = last + 1, k + length
    return stop


@subroutine
def _work_out(cell: PlanningScene, future: Future, windows: Windows, goal: int, k: int) -> bool:
    q = windows.scratch_q
    for i in range(3):
        if not aim(cell.linkage, windows.goals[goal], future.X_WB[k + i - 1], q[i]):
            return False
    for i in (0, 2):
        rewind(cell.linkage, windows.goals[goal], q[1], 0, q[i])
    return records(cell, future, windows, goal, k)


@subroutine
def records(cell: PlanningScene, future: Future, windows: Windows, goal: int, k: int) -> bool:
    """Keep the state at k from the three postures in `scratch_q`, and say whether it can be held."""
    q = windows.scratch_q
    if not keeps_limits(cell.limits, q[0], q[1], q[2], future.dt):
        return False
    for j in range(q.shape[1]):
        windows.states[goal, k, 0, j] = q[1, j]
        windows.states[goal, k, 1, j] = (q[2, j] - q[0, j]) / (2 * future.dt)
    return holds_clear(cell, windows.goals[goal], q[1], future.X_WB[k], future.t0 + k * future.dt, windows.scratch_X)


@subroutine
def holds_clear(cell: PlanningScene, goal: Floats, q: Floats, X_WB: Floats, t: float, X_W: Floats) -> bool:
    """Whether the arm has room, and nothing stands in the beam."""
    if len(cell.obstacles.radii):
        p_WL, beam_W, _ = beam_of(cell.linkage, goal, X_WB)
        if not in_sight(cell, p_WL, along(p_WL, beam_W, goal[RANGE]), _SIGHT_M, t):
            return False
    return least_gap(cell, q, X_WB, t, X_W) >= cell.clearance


@subroutine
def keeps_limits(limits: Limits, before: Floats, q: Floats, after: Floats, dt: float) -> bool:
    """Whether a path through three samples keeps every limit at the middle one, with room to stop."""
    for j in range(len(q)):
        speed, accel = (after[j] - before[j]) / (2 * dt), (after[j] - 2 * q[j] + before[j]) / (dt * dt)
        rest = q[j] + stopping_distance(speed, limits.accel[j])
        if min(q[j], rest) < limits.lower[j] or max(q[j], rest) > limits.upper[j]:
            return False
        if abs(speed) > limits.speed[j] or abs(accel) > limits.accel[j]:
            return False
    return True
