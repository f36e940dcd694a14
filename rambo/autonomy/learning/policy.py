"""A policy as an agent."""

from collections import deque
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from rambo.autonomy.agent import DefaultAgent
from rambo.autonomy.learning.actions import REPEAT, Drive
from rambo.autonomy.learning.features import Arrays, Features
from rambo.interface import Belief, Briefing, Command, Observation


class PolicyAgent:
    """An agent plug-in that runs a policy of `ShapedEnv`, with the same observations and actions."""

    def __init__(
        self,
        briefing: Briefing,
        builtin: DefaultAgent,
        policy: Callable[[Arrays], ArrayLike],
        action: str = "tool",
        repeat: int = REPEAT,
    ) -> None:
        """`builtin`, which rambo gives to a plug-in that has that parameter, only estimates the target's motion."""
        self._builtin, self._policy = builtin, policy
        self._features, self._drive = Features(briefing), Drive(briefing, action, repeat)
        self._commands, self._belief = deque[Command](), Belief()
        self._last: Command | None = None

    def step(self, observation: Observation) -> Command:
        self._belief = self._builtin.watch(observation)
        if not self._commands:
            seen = self._features.of(observation, self._belief, self._builtin.base_pose(observation.t_s))
            last = self._last or Command(q=observation.q, qd=np.zeros_like(observation.q))
            self._commands.extend(self._drive.commands(np.array(self._policy(seen), float), last))
        self._last = self._commands.popleft()
        return self._last

    def belief(self) -> Belief:
        return self._belief
