"""Two sets of trials, paired by case at each swept value."""

import statistics
from collections.abc import Sequence
from typing import Any

from pydantic import BaseModel

from rambo.errors import InputError
from rambo.evaluation.statistics import mcnemar, paired_interval
from rambo.evaluation.summary import Rate, by_cell, rate_of
from rambo.recording.batch_folder import Batch
from rambo.recording.trial import TrialRecord
from rambo.scenario.studies.sweep import AGENT

Trials = Sequence[TrialRecord]


class Comparison(BaseModel):
    """Of one cell of A with one of B, over the cases that both hold."""

    cell_a: dict[str, Any]
    cell_b: dict[str, Any]
    pairs: int
    unpaired: int  # trials that only one side holds, which are left out
    a: Rate
    b: Rate
    only_a: list[str]  # the cases that A alone won
    only_b: list[str]
    difference: float  # B's rate less A's
    interval: tuple[float, float]  # Tango's, at 95 %
    p_value: float  # McNemar's exact test
    finish_time_difference_s: float | None  # the median of B's less A's, where both won


def compare_batches(a: Batch, b: Batch) -> list[Comparison]:
    """Each cell of A with each cell of B that agrees with it on the keys that both sweep."""
    seeds = {trial.case: trial.seed for trial in a.trials if "seed" not in trial.cell}
    for trial in b.trials:
        if "seed" not in trial.cell and seeds.get(trial.case, trial.seed) != trial.seed:
            cause = f"its {trial.case} is not the draw of that name in {a.path}; pairs need studies with the same seed"
            raise InputError(cause, b.path)
    found = [
        comparison
        for ours in by_cell(a.trials)
        for theirs in by_cell(b.trials)
        if _agree(ours, theirs) and (comparison := _compare(ours, theirs))
    ]
    if not found:
        raise InputError(f"has no finished trial in common with {a.path}, by name and swept values", b.path)
    return found


def compare_agents(batch: Batch) -> list[Comparison]:
    """The first agent of a batch with each of its others."""
    cells = by_cell(batch.trials)
    first = cells[0][0].cell.get(AGENT) if cells else None
    found = [
        comparison
        for ours in cells
        for theirs in cells
        if ours[0].cell.get(AGENT) == first != theirs[0].cell.get(AGENT)
        if _agree(ours, theirs, apart_from=AGENT) and (comparison := _compare(ours, theirs))
    ]
    if not found:
        raise InputError("does not hold trials of two agents, so name a second batch to compare it with", batch.path)
    return found


def _agree(ours: Trials, theirs: Trials, apart_from: str | None = None) -> bool:
    a, b = ours[0].cell, theirs[0].cell
    return all(a[axis] == b[axis] for axis in a.keys() & b.keys() - {apart_from})


def _compare(ours: Trials, theirs: Trials) -> Comparison | None:
    by_case = {trial.case: trial for trial in theirs}
    pairs = [(trial, by_case[trial.case]) for trial in ours if trial.case in by_case]
    if not pairs:
        return None
    only_a = [a.case for a, b in pairs if a.findings.success > b.findings.success]
    only_b = [a.case for a, b in pairs if a.findings.success < b.findings.success]
    times = [(a.findings.finish_time_s, b.findings.finish_time_s) for a, b in pairs]
    later_s = [b - a for a, b in times if a is not None and b is not None]
    return Comparison(
        cell_a=ours[0].cell,
        cell_b=theirs[0].cell,
        pairs=len(pairs),
        unpaired=len(ours) + len(theirs) - 2 * len(pairs),
        a=rate_of([a for a, _ in pairs]),
        b=rate_of([b for _, b in pairs]),
        only_a=only_a,
        only_b=only_b,
        difference=(len(only_b) - len(only_a)) / len(pairs),
        interval=paired_interval(len(only_a), len(only_b), len(pairs)),
        p_value=mcnemar(len(only_a), len(only_b)),
        finish_time_difference_s=statistics.median(later_s) if later_s else None,
    )
