"""How long each diode has had the beam and each handle the tool, and which are done."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from rambo.interface import Diode, Task
from rambo.sim.clock import STEPS_PER_S

DWELL_SLACK_S = 0.01  # a dwell may fall short by this


class Dwells:
    """Diodes and handles are numbered as in `Task.names`. A handle that has been held counts as lit."""

    def __init__(self, diodes: Sequence[Diode], task: Task) -> None:
        """`diodes` are the task's, in its order."""
        self._names, self._ordered = task.names, task.ordered
        dwells_s = [*map(task.dwell_of, diodes), *(handle.dwell_s for handle in task.handles)]
        # Where the dwell is a whole number of steps, rounding could decide either way: wait one more.
        self._steps = [max(0, math.ceil((dwell_s - DWELL_SLACK_S + 1e-8) * STEPS_PER_S)) for dwell_s in dwells_s]
        self._since: dict[int, int] = {}  # the step at which each dwell in progress began
        self.lit: frozenset[str] = frozenset()
        self.lit_at_s: dict[str, float] = {}
        self.progress = np.zeros(len(self._names))  # the share of each dwell that is done; 1 once lit

    @property
    def all_lit(self) -> bool:
        return len(self.lit) == len(self._names)

    def count(self, step: int, met: Iterable[int]) -> None:
        """Call at every step, with those whose conditions are met at it."""
        began = {k: self._since.get(k, step) for k in met if self._is_due(k)}
        while self._since:
            self.progress[self._since.popitem()[0]] = 0.0
        for k, since in began.items():
            if step - since >= self._steps[k]:
                self.lit_at_s[self._names[k]] = step / STEPS_PER_S
                self.lit, self.progress[k] = frozenset(self.lit_at_s), 1.0
            else:
                self._since[k], self.progress[k] = since, (step - since) / self._steps[k]

    def _is_due(self, k: int) -> bool:
        return k == len(self.lit) if self._ordered else self._names[k] not in self.lit
