"""Which spots are the task's lenses, and which is which. Only the indicator lights can tell."""

import math
from collections.abc import Iterable

from rambo.autonomy.integrity.fire_control import FireControl
from rambo.autonomy.integrity.monitor import Monitor
from rambo.autonomy.pose.manager import TrackManager
from rambo.interface import Briefing, Diode

_OVERDUE_S = 0.25  # a diode that stays dark this long past its dwell will not light
_FIRST_WAIT_S = 4.0  # before a lens that has failed is tried again, which doubles each time


class Trials(FireControl):
    """Lenses have provisional names, by which they are planned for."""

    def __init__(self, briefing: Briefing, trigger_sigmas: float, tracker: TrackManager, monitor: Monitor) -> None:
        super().__init__(briefing, trigger_sigmas, tracker, monitor)
        self.forget()

    def forget(self) -> None:
        self.diode_of: dict[str, str] = {}  # for each lens that has lit one
        self._failures: dict[str, tuple[int, float]] = {}  # how many each has had, and when it may next be tried

    def check_dwell(self, t: float, lit: frozenset[str], is_struck: bool) -> None:
        """In an ordered task, a lens may have failed only because it was not yet due."""
        newly_lit, self._lit = min(lit - self._lit, default=None), lit
        if self._aimed and newly_lit:
            self.diode_of[self._aimed.name], self._fired_s = newly_lit, 0.0
            self._failures = {} if self._task.ordered else self._failures
        elif self._aimed and self._fired_s > self._task.dwell_s + _OVERDUE_S:
            count = self._failures.get(self._aimed.name, (0, t))[0]
            self._failures[self._aimed.name], self._fired_s = (count + 1, t + _FIRST_WAIT_S * 2**count), 0.0

    def due(self, t: float, lenses: Iterable[Diode]) -> list[Diode]:
        """Those that are worth a dwell."""
        unlit = (lens for lens in lenses if lens.name not in self.diode_of)
        return [lens for lens in unlit if t >= self._failures.get(lens.name, (0, -math.inf))[1]]

    def lacks_lenses(self, lenses: Iterable[Diode]) -> bool:
        """Whether the untried ones are too few for the diodes that are still dark."""
        untried = [lens for lens in lenses if lens.name not in self.diode_of and lens.name not in self._failures]
        return len(untried) < len(set(self._task.diodes) - self._lit)
