"""Whether, and when, the arm could hold each diode and handle if it knew the target's true motion."""

import math
from collections.abc import Iterable

import numpy as np

from rambo.autonomy.planning.continuation import windows_of
from rambo.autonomy.planning.goals import goals_of
from rambo.autonomy.planning.intercept import earliest_intercept
from rambo.autonomy.planning.profiles import limits_of
from rambo.autonomy.planning.scene import Future, planning_scene_of
from rambo.interface import Forecast
from rambo.runner.briefing import briefing_of
from rambo.scenario.scene import Scene
from rambo.sim.bodies.target import SAMPLE_S, true_motion

_GAP_M, _CONE_SHARE = 0.002, 0.9  # as in `reach_windows`
_LOOK_FIRST_S = 60.0  # most landings come this early, and the tables for a long run are large


def out_of_reach(scene: Scene, names: Iterable[str]) -> list[str]:
    """Those of the diodes and handles that the arm can never get to and hold."""
    if not (names := list(names)):
        return []
    motion = true_motion(scene)
    return [name for name in names if first_hold_s(scene, motion, name) is None]


def first_hold_s(scene: Scene, motion: Forecast, name: str) -> float | None:
    """The earliest time at which the arm, going straight from its start, can begin a whole dwell."""
    early = round(_LOOK_FIRST_S / SAMPLE_S) + 1
    if len(motion.t_s) > early:
        first_s = first_hold_s(scene, Forecast(t_s=motion.t_s[:early], X_WB=motion.X_WB[:early]), name)
        if first_s is not None:
            return first_s
    briefing, q = briefing_of(scene), np.radians(scene.scenario.arm.start_deg)
    cell = planning_scene_of(briefing, limits_of(briefing.arm, 0.0, 1.0, 1.0), _GAP_M)
    future = Future(0.0, float(motion.t_s[1]), motion.X_WB)
    job = goals_of(briefing, _CONE_SHARE)[name]
    windows = windows_of(cell, future, job.goals, q)
    length = math.ceil(job.dwell_s / future.dt - 1e-9)
    goal, k, _ = earliest_intercept(cell, future, windows, length, 0.0, np.array([q, np.zeros_like(q)]), -1.0, True)
    return None if goal < 0 else float(motion.t_s[k])
