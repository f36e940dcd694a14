"""Success against each thing that differs between a batch's trials."""

import json
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from rambo.evaluation.summary import Rate, cell_in_words, rate_of, value_in_words
from rambo.recording.trial import TrialRecord
from rambo.recording.trial_table import flattened

_MOST_LEVELS, _MOST_BINS, _TRIALS_A_BIN, _MOST_LINES = 12, 6, 8, 6
_BY_PARTS = ("position_m", "toward_sun")  # vectors whose length says little


@dataclass(frozen=True)
class Point:
    level: float | str  # of a bin, its median
    rate: Rate
    span: tuple[float, float] | None = None  # of a bin


@dataclass(frozen=True)
class Factor:
    name: str
    lines: Mapping[str, list[Point]]  # by what else is swept


def swept_factors(trials: Sequence[TrialRecord]) -> list[Factor]:
    axes = trials[0].cell if trials else {}
    return [_factor(axis, [(trial, trial.cell[axis]) for trial in trials], swept=True) for axis in axes]


def varied_factors(trials: Sequence[TrialRecord]) -> list[Factor]:
    """Of the values that the cases list or draw, each reduced to numbers that can be plotted."""
    found: dict[str, list[tuple[TrialRecord, Any]]] = {}
    for trial in trials:
        for key, value in trial.values.items():
            if key != "seed" and key not in trial.cell:
                for name, level in _features(key, value).items():
                    found.setdefault(name, []).append((trial, level))
    varying = {name: each for name, each in found.items() if len({json.dumps(level) for _, level in each}) > 1}
    return [_factor(name, each, swept=False) for name, each in varying.items()]


def _features(key: str, value: Any) -> dict[str, Any]:
    parts = flattened({key: value})
    if not isinstance(value, list) or not all(map(_is_number, parts.values())):
        return {key: value}
    numbers = np.array(list(parts.values()), float)
    if key.endswith("attitude_xyzw"):
        return {f"{key}, angle in deg": math.degrees(2 * math.atan2(math.hypot(*numbers[:3]), abs(numbers[3])))}
    if key.endswith("inertia_kg_m2"):
        moments = np.linalg.eigvalsh(numbers.reshape(3, 3))
        return {f"{key}, largest / least": float(moments[2] / moments[0])}
    if len(value) == len(numbers) == 3 and not key.endswith(_BY_PARTS):
        return {f"{key}, magnitude": round(math.hypot(*numbers), 7)}
    if len(value) == len(numbers) == 3:
        return {f"{key}, {axis}": x for axis, x in zip("xyz", value, strict=True)}
    return parts


def _is_number(value: Any) -> bool:
    return type(value) in (int, float)


def _factor(name: str, pairs: list[tuple[TrialRecord, Any]], swept: bool) -> Factor:
    numeric = all(_is_number(level) for _, level in pairs)
    lines: dict[str, list[tuple[TrialRecord, Any]]] = {}
    for trial, level in pairs:
        others = cell_in_words({axis: value for axis, value in trial.cell.items() if axis != name})
        lines.setdefault(others, []).append((trial, level if numeric else value_in_words(level)))
    if len(lines) > _MOST_LINES or (not swept and len(lines) > 2):
        lines = {"": [pair for line in lines.values() for pair in line]}
    return Factor(name, {label: _points(line, binned=numeric and not swept) for label, line in lines.items()})


def _points(pairs: list[tuple[TrialRecord, Any]], binned: bool) -> list[Point]:
    groups: dict[Any, list[TrialRecord]] = {}
    for trial, level in pairs:
        groups.setdefault(level, []).append(trial)
    cases = len({trial.case for trial, _ in pairs})
    if not binned or len(groups) <= min(_MOST_LEVELS, max(2, cases // 2)):
        return [Point(level, rate_of(trials)) for level, trials in groups.items()]
    levels, count = np.array([level for _, level in pairs]), min(_MOST_BINS, max(2, cases // _TRIALS_A_BIN))
    bins = np.searchsorted(np.quantile(levels, np.arange(1, count) / count), levels)  # of about equal counts
    return [
        Point(
            float(np.median(levels[rows])),
            rate_of([pairs[k][0] for k in rows]),
            (levels[rows].min(), levels[rows].max()),
        )
        for rows in (np.flatnonzero(bins == k) for k in np.unique(bins))
    ]
