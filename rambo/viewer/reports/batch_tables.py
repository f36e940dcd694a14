"""The tables of a batch and of a comparison, for a paper."""

from collections.abc import Sequence

from rambo.evaluation.comparison import Comparison
from rambo.evaluation.summary import MEASURES, Rate, Summary, cell_in_words
from rambo.recording.trial import TrialRecord
from rambo.viewer.reports.tables import Cell, Table

_SPREAD = {
    "Trials": "count",
    "Least": "min",
    "5 %": "p05",
    "25 %": "p25",
    "Median": "median",
    "75 %": "p75",
    "95 %": "p95",
    "Most": "max",
}


def batch_tables(summary: Summary, worst: Sequence[TrialRecord]) -> dict[str, Table]:
    """By their titles. One that does not apply has no rows."""
    cells = [(cell_in_words(each.cell), each) for each in summary.cells] + [("all", summary)]
    return {
        "Success": [{"Trials of": name, **_rate(each)} for name, each in cells],
        "Success within reach": [{"Trials of": name, **_rate(each.within_reach)} for name, each in cells],
        "Causes": [{"Cause": cause, "Failures": count} for cause, count in summary.causes.items() if count],
        "Quantiles": [
            {"Measure": ", ".join(MEASURES[name]), **{title: getattr(spread, part) for title, part in _SPREAD.items()}}
            for name, spread in summary.quantiles.items()
        ],
        "Tolerances": [
            {
                "Tolerance": cost.tolerance,
                "Points lost": 100 * cost.cost,
                **_bounds(cost.interval),
                "Aim error, mm": cost.aim_error_mm,
            }
            for cost in summary.tolerances
        ],
        "Worst trials": [{"Trial": trial.name, "Cause": trial.findings.cause or "success"} for trial in worst],
    }


def comparison_table(comparisons: Sequence[Comparison], names: Sequence[tuple[str, str]]) -> Table:
    """`names` are those of A and B in each."""
    return [
        {
            "A": a,
            "B": b,
            "Pairs": found.pairs,
            "A won": found.a.successes,
            "B won": found.b.successes,
            "B less A, points": 100 * found.difference,
            **_bounds(found.interval),
            "McNemar's p": found.p_value,
            "B later by, s": found.finish_time_difference_s,
        }
        for found, (a, b) in zip(comparisons, names, strict=True)
    ]


def _rate(rate: Rate) -> dict[str, Cell]:
    percent = None if rate.success_rate is None else 100 * rate.success_rate
    return {"Trials": rate.trials, "Won": rate.successes, "Success, %": percent, **_bounds(rate.interval)}


def _bounds(interval: tuple[float, float] | None) -> dict[str, Cell]:
    """Of a share, in per cent."""
    return {"Lower": 100 * interval[0] if interval else None, "Upper": 100 * interval[1] if interval else None}
