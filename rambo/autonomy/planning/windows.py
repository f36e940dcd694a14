"""Windows: the spans of time in which the arm can stay on a goal."""

import math
from typing import NamedTuple

import numpy as np

from rambo.autonomy.planning.cell import Cell, Future, cell_of, least_gap
from rambo.autonomy.planning.goals import aim, rewind
from rambo.autonomy.planning.jobs import jobs_of
from rambo.autonomy.planning.reach import Limits, limits_of, stopping_distance
from rambo.geometry.arrays import Floats, Ints
from rambo.geometry.compiled import kernel, subroutine
from rambo.interface import Briefing, Forecast

_UNKNOWN, _OPEN, _SHUT = 0, 1, 2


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
    status[:, 0] = status[:, -1] = _SHUT  # rates need a neighbour on each side
    states = np.empty((len(goals), count, 2, len(q)))
    return Windows(goals, status, states, np.array([q, q, q]), np.empty((len(q) + 1, 4, 4)))


def reach_windows(briefing: Briefing, forecast: Forecast) -> dict[str, list[tuple[float, float]]]:
    """For each diode and handle of the task, the spans in which the arm, at its full limits, could hold it."""
    cell = cell_of(briefing, limits_of(briefing.arm, 0.0, 1.0, 1.0), clearance_m=0.002)
    t_s, names = forecast.t_s, briefing.task.names
    spans: dict[str, list[tuple[float, float]]] = {name: [] for name in names}
    if len(t_s) < 3:
        return spans
    future = Future(float(t_s[0]), float(t_s[1] - t_s[0]), np.ascontiguousarray(forecast.X_WB))
    for name, job in jobs_of(briefing, cone_share=0.9).items():
        length = math.ceil(job.dwell_s / future.dt - 1e-9)
        windows = blank_windows(job.goals, len(t_s), np.zeros(len(briefing.arm.axes)))
        changes = np.flatnonzero(np.diff(_covered(cell, future, windows, length), prepend=0, append=0))
        spans[name] = [(float(t_s[first]), float(t_s[after - 1])) for first, after in changes.reshape(-1, 2)]
    return spans


@kernel
def _covered(cell: Cell, future: Future, windows: Windows, length: int) -> Floats:
    """One at each time that is part of some hold, and zero elsewhere."""
    count = len(future.X_WB)
    covered = np.zeros(count)
    for goal in range(len(windows.goals)):
        k = next_hold(cell, future, windows, goal, 0, count, length)
        while k < count:
            covered[k : k + length + 1] = 1.0
            k = next_hold(cell, future, windows, goal, k + 1, count, length)
    return covered


@subroutine
def next_hold(cell: Cell, future: Future, windows: Windows, goal: int, first: int, stop: int, length: int) -> int:
    """The first k from `first` such that the goal can be followed from k to k + length; `stop` if none is before it."""
    k, checked = first, first - 1
    while k < stop and k + length < len(future.X_WB):
        last = k + length  # looking from the far end lets one shut instant rule out a whole dwell of starts
        while last > checked:
            if windows.status[goal, last] == _UNKNOWN:
                windows.status[goal, last] = _OPEN if _work_out(cell, future, windows, goal, last) else _SHUT
            if windows.status[goal, last] == _SHUT:
                break
            last -= 1
        if last == checked:
            return k
        k, checked = last + 1, k + length
    return stop


@subroutine
def _work_out(cell: Cell, future: Future, windows: Windows, goal: int, k: int) -> bool:
    q = windows.scratch_q
    for i in range(3):
        if not aim(cell.linkage, windows.goals[goal], future.X_WB[k + i - 1], q[i]):
            return False
    for i in (0, 2):
        rewind(cell.linkage, windows.goals[goal], q[1], 0, q[i])
    if not keeps_limits(cell.limits, q[0], q[1], q[2], future.dt):
        return False
    for j in range(q.shape[1]):
        windows.states[goal, k, 0, j] = q[1, j]
        windows.states[goal, k, 1, j] = (q[2, j] - q[0, j]) / (2 * future.dt)
    return least_gap(cell, q[1], future.X_WB[k], windows.scratch_X) >= cell.clearance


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
