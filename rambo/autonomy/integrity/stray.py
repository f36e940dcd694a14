"""How much beam may have strayed. The robot cannot see its beam, so it counts each dwell that lights nothing."""

import itertools
from collections.abc import Sequence

from rambo.interface import Briefing

OVERDUE_S = 0.1  # a diode that stays dark this long past its dwell will not light


class StrayBudget:
    def __init__(self, briefing: Briefing, budget_s: float) -> None:
        self._is_ordered, self.budget_s = briefing.task.ordered, budget_s
        self.dwells_s = {diode.name: briefing.task.dwell_of(diode) for diode in briefing.diodes}
        self.counted_s = 0.0
        self.unproven_s = 0.0  # in dwells broken off before any diode was lit, which count if the beam comes in doubt

    def spent_s(self, doubts_beam: bool) -> float:
        return self.counted_s + self.unproven_s * doubts_beam

    def spare_s(self, name: str, doubts_beam: bool) -> float:
        """What would be left if a dwell on that diode failed."""
        return self.budget_s - self.spent_s(doubts_beam) - self.dwells_s[name] - OVERDUE_S

    def affordable(self, names: Sequence[str], doubts_beam: bool) -> list[str]:
        """Those goals whose failure the budget could bear. A first dwell is always tried, and a handle is free."""

        def is_affordable(name: str) -> bool:
            return name not in self.dwells_s or self.spare_s(name, doubts_beam) >= 0

        if self.spent_s(doubts_beam) <= OVERDUE_S:
            return list(names)
        return list((itertools.takewhile if self._is_ordered else filter)(is_affordable, names))
