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
    "stray_beam_s": ("Stray beam", "s"),
    "latch_speed_mm_s": ("Speed at the latch", "mm/s"),
    "peak_force_n": ("Peak force", "N"),
    "peak_torque_n_m": ("Peak torque", "N·m"),
    "stop_time_s": ("Time to stop", "s"),
    "stop_time_ratio": ("Time to stop", "× its bound"),
    "mass_error_percent": ("Mass error", "%"),
    "inertia_error_percent": ("Inertia error", "%"),
    "base_turn_deg": ("Base's turn", "deg"),
}


class Rate(BaseModel):
    trials: int
    """The number of trials."""
    successes: int
    """How many of them succeeded. An error counts as a failure."""
    success_rate: float | None
    """Successes over trials; null if there are no trials."""
    interval: tuple[float, float] | None
    """The rate's Wilson 95 % interval. A case that is repeated in several cells counts once toward it."""

    def in_words(self) -> str:
        if self.success_rate is None or self.interval is None:
            return "no trials"
        low, high = (100 * bound for bound in self.interval)
        return f"{self.successes}/{self.trials} = {100 * self.success_rate:.1f} % ({low:.1f} to {high:.1f})"


class Quantiles(BaseModel):
    count: int
    """The number of trials that have this figure."""
    min: float
    """The least value."""
    p05: float
    """The 5th percentile."""
    p25: float
    """The lower quartile."""
    median: float
    """The median."""
    p75: float
    """The upper quartile."""
    p95: float
    """The 95th percentile."""
    max: float
    """The greatest value."""


class Statistics(Rate):
    within_reach: Rate
    """`trials`, `successes`, `success_rate` and `interval` again, for only the trials within the arm's reach."""
    diodes_lit_share: float | None
    """The share of all the trials' diodes that were lit; null if there are none."""
    handles_held_share: float | None = None
    """The share of all the trials' handles that were held; null if there are none."""
    causes: dict[Cause, int]
    """The number of failures with each cause."""
    quantiles: dict[str, Quantiles]
    """The spread of the finish time, the errors, and the other measures, by their names in `trials.csv`."""
    privileged: bool
    """Whether any agent was given the true poses."""


class CellStatistics(Statistics):
    cell: dict[str, Any]
    """The value of each swept key in this cell."""


class Summary(Statistics):
    """The statistics of all the trials of a batch together."""

    format: Literal[1] = 1
    """The version of this file format."""
    study: str
    """The study's name."""
    agents: list[str]
    """The agents' names."""
    renderer: str | None = None
    """The plug-in that drew the frames, as `module:Class`; null where `camera.renderer` did."""
    planned: int
    """The number of trials that the finished batch has."""
    cells: list[CellStatistics]
    """The same statistics for each cell of the sweep, that is, for each combination of the swept values."""
    tolerances: list[Cost] = []
    """Where the study sweeps `tolerance`, the success that each level loses against the first, greatest first."""
    folder: str | None = None
    """Where the batch is saved. Only `--json` and `rambo.batch` give it, since a saved folder may be moved."""


def summarise(batch: Batch) -> Summary:
    return Summary(
        **_statistics(batch.trials),
        study=batch.manifest.study,
        agents=list(dict.fromkeys(trial.agent for trial in batch.trials)),
        renderer=batch.manifest.renderer,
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
        mild = found.cause not in ("error", "collision", "limit", "torn")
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
