"""Whether, and when, the arm could hold each diode and handle if it knew the target's true motion."""

from collections.abc import Iterable

import numpy as np

from rambo.autonomy.planning.survey import first_intercept_s
from rambo.interface import Forecast
from rambo.runner.briefing import briefing_with_target
from rambo.scenario.scene import Scene
from rambo.sim.bodies.target import SAMPLE_S, true_motion

_LOOK_FIRST_S = 60.0  # most intercepts come this early, and the tables for a long run are large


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
    return first_intercept_s(briefing_with_target(scene), motion, name, np.radians(scene.scenario.arm.start_deg))
