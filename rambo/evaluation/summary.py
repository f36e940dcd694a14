"""A batch's statistics: `summary.json`."""

import json
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, get_args

import numpy as np
from pydantic import BaseModel

from rambo.evaluation.statistics import wilson
from rambo.evaluation.tolerances import Cost, tolerance_costs
from rambo.recording.batch_folder import Batch
from rambo.recording.trial import Cause, TrialRecord

MEASURES = {  # columns of the table, with their titles and units
    "finish_time_s": ("Finish time", "s"),
    "attitude_error_deg": ("Attitude error", "deg"),
    "position_error_mm": ("Position error", "mm"),
    "prediction_1s_deg": ("Attitude 1 s ahead", "deg"),
    "prediction_1s_mm": ("Position 1 s ahead", "mm"),
    "prediction_5s_deg": ("Attitude 5 s ahead", "deg"),
    "prediction_5s_mm": ("Position 5 s ahead", "mm"),
    "aim_error_mm": ("Aim error", "mm"),
    "clearance_mm": ("Least clearance", "mm"),
}


class Rate(BaseModel):
    """The rate and its Wilson 95 % interval are None where there are no trials."""

    trials: int
    successes: int
    success_rate: float | None
    interval: tuple[float, float] | None

    def in_words(self) -> str:
        if self.success_rate is None or self.interval is None:
            return "no trials"
        low, high = (100 * bound for bound in self.interval)
        return f"{self.successes}/{self.trials} = {100 * self.success_rate:.1f} % ({low:.1f} to {high:.1f})"


class Quantiles(BaseModel):
    count: int  # of the trials that have the figure
    min: float
    p05: float
    p25: float
    median: float
    p75: float
    p95: float
    max: float


class Statistics(Rate):
    within_reach: Rate
    diodes_lit_share: float | None
    handles_held_share: float | None = None
    causes: dict[Cause, int]
    quantiles: dict[str, Quantiles]
    privileged: bool  # an agent was given true poses


class CellStatistics(Statistics):
    cell: dict[str, Any]


class Summary(Statistics):
    """Of all the trials together, and in `cells` of each mix of swept values."""

    format: Literal[1] = 1
    study: str
    agents: list[str]
    planned: int
    cells: list[CellStatistics]
    tolerances: list[Cost] = []  # the dearest first, where the study sweeps `tolerance`
    folder: str | None = None  # the saved copy leaves it out, since folders move


def summarise(batch: Batch) -> Summary:
    return Summary(
        **_statistics(batch.trials),
        study=batch.manifest.study,
        agents=list(dict.fromkeys(trial.agent for trial in batch.trials)),
        planned=batch.manifest.planned,
        cells=[
            CellStatistics(**_statistics(each), cell=each[0].cell) for each in by_cell(batch.trials) if each[0].cell
        ],
        tolerances=tolerance_costs(batch.trials),
        folder=str(batch.path),
    )


def rate_of(trials: Sequence[TrialRecord]) -> Rate:
    """A case that is repeated in several cells counts once toward the interval, as its repeats are not independent."""
    if not trials:
        return Rate(trials=0, successes=0, success_rate=None, interval=None)
    successes, cases = sum(trial.findings.success for trial in trials), len({trial.case for trial in trials})
    share = successes / len(trials)
    return Rate(trials=len(trials), successes=successes, success_rate=share, interval=wilson(share, cases))


def within_reach(trials: Iterable[TrialRecord]) -> list[TrialRecord]:
    """Where it is not known, as after an error, the trial stays in the count."""
    return [trial for trial in trials if trial.findings.within_reach is not False]


def by_cell(trials: Iterable[TrialRecord]) -> list[list[TrialRecord]]:
    cells: dict[str, list[TrialRecord]] = {}
    for trial in trials:
        cells.setdefault(json.dumps(trial.cell), []).append(trial)
    return list(cells.values())


def measured(trials: Iterable[TrialRecord], measure: str) -> list[float]:
    return [value for trial in trials if (value := getattr(trial.findings, measure)) is not None]


def worst_first(trials: Iterable[TrialRecord]) -> list[TrialRecord]:
    """Errors and damage, then failures that could have been won, then hopeless ones, then the slowest successes."""

    def rank(trial: TrialRecord) -> tuple[float, ...]:
        found = trial.findings
        mild = found.cause not in ("error", "collision", "limit")
        share_done = (found.diodes_lit + found.handles_held) / (found.diodes + found.handles)
        return found.success, mild, found.within_reach is False, share_done, -(found.finish_time_s or 0)

    return sorted(trials, key=rank)


def value_in_words(value: Any) -> str:
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def cell_in_words(cell: Mapping[str, Any]) -> str:
    return ", ".join(f"{axis}={value_in_words(value)}" for axis, value in cell.items())


def _statistics(trials: Sequence[TrialRecord]) -> dict[str, Any]:
    causes = Counter(trial.findings.cause for trial in trials)
    diodes, lit = sum(measured(trials, "diodes")), sum(measured(trials, "diodes_lit"))
    handles, held = sum(measured(trials, "handles")), sum(measured(trials, "handles_held"))
    return dict(rate_of(trials)) | {
        "within_reach": rate_of(within_reach(trials)),
        "diodes_lit_share": lit / diodes if diodes else None,
        "handles_held_share": held / handles if handles else None,
        "causes": {cause: causes[cause] for cause in get_args(Cause)},
        "quantiles": {name: _quantiles(values) for name in MEASURES if (values := measured(trials, name))},
        "privileged": any(trial.privileged for trial in trials),
    }


def _quantiles(values: Sequence[float]) -> Quantiles:
    shares = {"min": 0, "p05": 0.05, "p25": 0.25, "median": 0.5, "p75": 0.75, "p95": 0.95, "max": 1}
    return Quantiles(count=len(values), **{name: float(np.quantile(values, share)) for name, share in shares.items()})
