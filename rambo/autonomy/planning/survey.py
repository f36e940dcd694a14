"""What the arm could do at its full limits and with almost no clearance, for reports."""

import numpy as np

from rambo.autonomy.planning.goals import goals_of
from rambo.autonomy.planning.intercept import earliest_intercept
from rambo.autonomy.planning.profiles import limits_of
from rambo.autonomy.planning.scene import Future, PlanningScene, planning_scene_of
from rambo.autonomy.planning.windows import Windows, next_hold, windows_of
from rambo.geometry import Floats
from rambo.geometry.compiled import kernel
from rambo.interface import Briefing, Forecast
from rambo.kinematics.clearance import envelope_of
from rambo.kinematics.inverse import ELBOW_UP

_CLEARANCE_M, _CONE_SHARE = 0.002, 0.9


def reach_windows(briefing: Briefing, forecast: Forecast) -> dict[str, list[tuple[float, float]]]:
    """For each goal of the task, the spans in which the arm could hold it."""
    spans: dict[str, list[tuple[float, float]]] = {name: [] for name in briefing.task.names}
    if len(t_s := forecast.t_s) < 3:
        return spans
    scene, future = _best_case(briefing, forecast)
    for name, goal in goals_of(briefing, _CONE_SHARE).items():
        windows = windows_of(scene, future, goal.points, np.zeros(len(briefing.arm.axes)))
        covered = _covered(scene, future, windows, goal.dwell_steps(future.dt))
        changes = np.flatnonzero(np.diff(covered, prepend=0, append=0))
        spans[name] = [(float(t_s[first]), float(t_s[after - 1])) for first, after in changes.reshape(-1, 2)]
    return spans


def first_intercept_s(briefing: Briefing, forecast: Forecast, name: str, q: Floats) -> float | None:
    """The earliest time at which the arm, from rest at q when the forecast begins, can begin a whole dwell."""
    (scene, future), goal = _best_case(briefing, forecast), goals_of(briefing, _CONE_SHARE)[name]
    windows, rest = windows_of(scene, future, goal.points, q), np.array([q, np.zeros_like(q)])
    i, k, _ = earliest_intercept(scene, future, windows, goal.dwell_steps(future.dt), future.t0, rest, ELBOW_UP, True)
    return float(forecast.t_s[k]) if i >= 0 else None


def _best_case(briefing: Briefing, forecast: Forecast) -> tuple[PlanningScene, Future]:
    t0, t1 = forecast.t_s[:2].tolist()
    scene = planning_scene_of(briefing, limits_of(briefing.arm, 0.0, 1.0, 1.0), _CLEARANCE_M)
    return scene, Future(t0, t1 - t0, np.ascontiguousarray(forecast.X_WB), envelope_of(briefing.mesh))


@kernel
def _covered(scene: PlanningScene, future: Future, windows: Windows, length: int) -> Floats:
    """One at each time that is part of some hold, and zero elsewhere."""
    points, count = windows.status.shape
    covered = np.zeros(count)
    for i in range(points):
        k = next_hold(scene, future, windows, i, 0, count, length)
        while k < count:
            covered[k : k + length + 1] = 1.0
            k = next_hold(scene, future, windows, i, k + 1, count, length)
    return covered
