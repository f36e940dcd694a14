"""The task made learnable: the default agent's estimate, the tool's twist, and a shaped reward."""

import os
from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

import numpy as np
from gymnasium import spaces

from rambo.autonomy.agent import DefaultAgent
from rambo.autonomy.learning.actions import REPEAT
from rambo.autonomy.learning.features import Arrays, Features
from rambo.autonomy.settings import Settings
from rambo.evaluation.reward import Progress, ShapedReward
from rambo.gym.episodes import EpisodeEnv, boxes_of
from rambo.interface import Belief, Observation
from rambo.runner.briefing import check_known
from rambo.runner.episode import Episode


class _Parts(NamedTuple):
    features: Features
    reward: ShapedReward
    estimator: DefaultAgent | None


class ShapedEnv(EpisodeEnv):
    """Registered as `RamboDiode-v0`, on the study `one-diode`, and as `RamboCapture-v0`, on `capture`.

    Resets, endings, `info` and copies are as in `RamboEnv`. Goals are taken in the task's order, with a catch last.

    The tool's frame T is the laser's, moved along the beam to the grip or else to the middle of the diodes' range.
    Six numbers in T have their rotation first. The action `tool` is T's twist, where 1 is 180°/s or 1 m/s, then the
    laser and any jaws. Damped least squares turns it into joint rates. The action `joints` is as in `RamboEnv`.

    The observation `estimate` is made by the default agent's tracker and filter, from the camera's frames. `state`
    has the same parts, made from the truth without rendering, which is faster:

        q, qd       the encoders
        twist       T's, by the encoders
        tracked     1 while the target's pose is known; otherwise 0, as the next three then are
        goal        the rotation vector and the translation that would put T on the goal
        goal_twist  the target's angular velocity, and the goal's velocity
        target      the middle of the target's mesh, in T
        wrist       in a catch, as in `RamboEnv`

    The reward is that of `RamboEnv`, plus 1 for a latch, less 0.05 a second for a beam that advances no dwell, plus
    0.1 times the fall in a distance from the goal. That distance is the sum of log(1 + error / tolerance) over the
    angle, the miss across the beam and the miss along it; once latched, the error is the fastest joint's rate.
    """

    _OBSERVATIONS = ("estimate", "state")

    def __init__(
        self,
        source: str | os.PathLike[str] = "one-diode",
        observation: Literal["estimate", "state"] = "estimate",
        action: Literal["tool", "joints"] = "tool",
        case: str | None = None,
        overrides: Mapping[str, Any] | None = None,
        repeat: int = REPEAT,
        render_mode: str | None = None,
    ) -> None:
        super().__init__(source, observation, action, case, overrides, repeat, render_mode)

    def _spaces_of(self, episode: Episode) -> spaces.Space[Any]:
        check_known(episode.scene, "ShapedEnv")
        return spaces.Dict(boxes_of(Features(episode.briefing).sizes))

    def _prepare(self, episode: Episode) -> None:
        briefing = episode.briefing
        estimator = DefaultAgent(briefing, Settings()) if self._sees else None
        self._parts = _Parts(Features(briefing), ShapedReward(episode.scene, briefing), estimator)

    def _take(self, seen: Observation) -> None:
        super()._take(seen)
        if self._parts.estimator:
            self._belief = self._parts.estimator.watch(seen)

    def _observation(self, seen: Observation) -> Arrays:
        features, _, estimator = self._parts
        if estimator:
            return features.of(seen, self._belief, estimator.base_pose(seen.t_s))
        state, (w_W, v_W) = self._episode.world.state, self._true_rates()
        truth = Belief(X_WB=state.X_WB, w_WB_B=w_W.dot(state.X_WB.R), v_W=v_W, p_BG=np.zeros(3))
        return features.of(seen, truth, state.deck_pose(self._episode.scene.arm).matrix)

    def _reward(self, before: Progress, after: Progress, ending: str | None) -> float:
        return self._parts.reward(before, after, ending)
