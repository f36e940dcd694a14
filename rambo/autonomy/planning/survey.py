"""Every window of every job, for reports."""

import math

import numpy as np

from rambo.autonomy.planning.continuation import windows_of
from rambo.autonomy.planning.goals import goals_of
from rambo.autonomy.planning.profiles import limits_of
from rambo.autonomy.planning.scene import Future, PlanningScene, planning_scene_of
from rambo.autonomy.planning.windows import Windows, next_hold
from rambo.geometry.arrays import Floats
from rambo.geometry.compiled import kernel
from rambo.interface import Briefing, Forecast


def reach_windows(briefing: Briefing, forecast: Forecast) -> dict[str, list[tuple[float, float]]]:
    """For each diode and handle of the task, the spans in which the arm, at its full limits, could hold it."""
    cell = planning_scene_of(briefing, limits_of(briefing.arm, 0.0, 1.0, 1.0), clearance_m=0.002)
    t_s, names = forecast.t_s, briefing.task.names
    spans: dict[str, list[tuple[float, float]]] = {name: [] for name in names}
    if len(t_s) < 3:
        return spans
    future = Future(float(t_s[0]), float(t_s[1] - t_s[0]), np.ascontiguousarray(forecast.X_WB))
    for name, job in goals_of(briefing, cone_share=0.9).items():
        length = math.ceil(job.dwell_s / future.dt - 1e-9)
        windows = windows_of(cell, future, job.goals, np.zeros(len(briefing.arm.axes)))
        changes = np.flatnonzero(np.diff(_covered(cell, future, windows, length), prepend=0, append=0))
        spans[name] = [(float(t_s[first]), float(t_s[after - 1])) for first, after in changes.reshape(-1, 2)]
    return spans


@kernel
def _covered(cell: PlanningScene, future: Future, windows: Windows, length: int) -> Floats:
    """One at each time that is part of some hold, and zero elsewhere."""
    count = len(future.X_WB)
    covered = np.zeros(count)
    for goal in range(len(windows.goals)):
        k = next_hold(cell, future, windows, goal, 0, count, length)
        while k < count:
            covered[k : k + length + 1] = 1.0
            k = next_hold(cell, future, windows, goal, k + 1, count, length)
    return covered
