"""The rewards of the Gymnasium environments and of demonstrations. They are worked out from the truth."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rambo.autonomy.learning.tool import Tool
from rambo.geometry import Floats
from rambo.interface import Briefing, Diode, Handle
from rambo.scenario.scene import Scene
from rambo.sim.state import WorldState

FAULTS = ("collision", "limit", "torn")
_SHAPING, _STRAY_PER_S = 0.1, 0.05
_SLOW_RAD_S = 0.005  # joints as slow as this hold a caught target about at rest


class Progress(NamedTuple):
    """The cell at one end of an action."""

    state: WorldState
    qd: Floats
    dwell: Floats  # of each diode and handle


def sparse_reward(before: Progress, after: Progress, ending: str | None) -> float:
    return float(after.dwell.sum() - before.dwell.sum()) - (ending in FAULTS)


class ShapedReward:
    """Adds the change in a potential, which cannot be farmed, since it sums to nothing round any loop."""

    def __init__(self, scene: Scene, briefing: Briefing) -> None:
        self._scene, self._tool = scene, Tool(replace(briefing, arm=scene.arm, diodes=scene.diodes))

    def __call__(self, before: Progress, after: Progress, ending: str | None) -> float:
        done = [name for name, dwell in zip(self._scene.task.names, before.dwell, strict=True) if dwell >= 1]
        goal, is_stray = self._tool.goal(done), after.state.laser_on and not (after.dwell > before.dwell).any()
        return (
            sparse_reward(before, after, ending)
            + _SHAPING * (self._distance(goal, before) - self._distance(goal, after))
            + (after.state.latched - before.state.latched)
            - _STRAY_PER_S * is_stray * (after.state.t_s - before.state.t_s)
        )

    def _distance(self, goal: Diode | Handle, at: Progress) -> float:
        """The sum of log(1 + error / tolerance), which is as steep at the last millimetres as it is far off."""
        scene, task, state = self._scene, self._scene.task, at.state
        if state.latched:
            return math.log1p(np.abs(at.qd).max() / _SLOW_RAD_S)
        error = self._tool.error(goal, (state.laser_pose(scene.arm) @ self._tool.X_LT).inverse() @ state.X_WB)
        angle, across, along = math.hypot(*error[:3]), math.hypot(*error[3:5]), abs(error[5])
        if isinstance(goal, Handle):
            shares = angle / goal.within_rad, across / goal.within_m, along / goal.within_m
        else:
            depth_m = (task.range_m[1] - task.range_m[0]) / 2
            shares = angle / task.acceptance_rad, across / task.lens_radius_m, along / depth_m
        return sum(map(math.log1p, shares))
