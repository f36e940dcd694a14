"""Which tolerance costs the most success, in a batch that sweeps `tolerance`."""

import statistics
from collections.abc import Sequence

from pydantic import BaseModel

from rambo.evaluation.statistics import paired_interval
from rambo.recording.trial import Findings, TrialRecord

AXIS = "tolerance"


class Cost(BaseModel):
    """Of one level of the sweep against its first, over the trials that both hold."""

    tolerance: str
    """The name of this level of the sweep."""
    against: str
    """The name of the first level, with which it is compared."""
    pairs: int
    """The number of trials that both levels hold."""
    cost: float
    """The first level's success rate less this one's."""
    interval: tuple[float, float]
    """Tango's 95 % score interval for that difference."""
    aim_error_mm: float | None
    """The median aim error of this level's trials."""

    def in_words(self) -> dict[str, str]:
        return {
            "Tolerance": self.tolerance,
            "Points lost": f"{100 * self.cost:.1f}",
            "Interval": "{:.1f} to {:.1f}".format(*(100 * bound for bound in self.interval)),
            "Aim error, mm": "none" if self.aim_error_mm is None else f"{self.aim_error_mm:.2f}",
        }


def tolerance_costs(trials: Sequence[TrialRecord]) -> list[Cost]:
    """The costliest first, with ties broken by the larger aim error. Other swept keys are pooled."""
    levels: dict[str, dict[str, Findings]] = {}
    for trial in trials:
        if AXIS in trial.cell:
            levels.setdefault(str(trial.cell[AXIS]), {})[repr([trial.case, trial.cell | {AXIS: None}])] = trial.findings
    costs = []
    for name, found in list(levels.items())[1:]:
        against, base = next(iter(levels.items()))
        if changes := [base[key].success - found[key].success for key in base.keys() & found.keys()]:
            aims = [each.aim_error_mm for each in found.values() if each.aim_error_mm is not None]
            cost = Cost(
                tolerance=name,
                against=against,
                pairs=len(changes),
                cost=statistics.fmean(changes),
                interval=paired_interval(changes.count(-1), changes.count(1), len(changes)),
                aim_error_mm=statistics.median(aims) if aims else None,
            )
            costs.append(cost)
    return sorted(costs, key=lambda cost: (-cost.cost, -(cost.aim_error_mm or 0)))


def verdict(costs: Sequence[Cost]) -> str:
    """Of a list that is not empty."""
    worst = costs[0]
    if worst.interval[0] <= 0:
        return f"No tolerance is shown to cost any success against {worst.against}, in {worst.pairs} pairs of trials."
    return f"{worst.tolerance} costs the most success: {100 * worst.cost:.1f} points against {worst.against}."
