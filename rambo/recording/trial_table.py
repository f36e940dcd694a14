"""A batch's trials as CSV."""

import csv
import io
import json
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from rambo.recording.trial import Findings, TrialRecord

_ADDED = (  # last, so that no earlier column moves
    "concerns",
    "latch_speed_mm_s",
    "peak_force_n",
    "peak_torque_n_m",
    "stop_time_s",
    "stop_time_ratio",
    "mass_error_percent",
    "inertia_error_percent",
    "base_turn_deg",
    "surface_error_mm",
    "surface_p95_mm",
    "coverage_percent",
    "lenses_found",
    "false_lenses",
    "lens_error_mm",
    "lens_axis_error_deg",
    "center_of_mass_error_mm",
    "inertia_ratio_error_percent",
)
_FOUND = tuple(name for name in Findings.model_fields if name not in _ADDED)
_FIXED = ("name", *_FOUND, "case", "agent", "privileged", "seed")
_FORMULA = re.compile(r"\s*[-=+@＝＋－＠]|[\t\r]")
_NUMBER_OR_DATE = re.compile(r"[\s(.$]*\d[-\d\s.,:/%)]*(e[-+]?\d+)?|true|false", re.IGNORECASE)


def flattened(values: Mapping[str, Any]) -> dict[str, Any]:
    """One entry for each part of a list or a section, under the dotted key that `--set` would take."""
    flat: dict[str, Any] = {}
    for key, value in values.items():
        if isinstance(value, list | dict) and value:
            parts = value.items() if isinstance(value, dict) else enumerate(value)
            flat |= flattened({f"{key}.{part}": item for part, item in parts})
        else:
            flat[key] = value
    return flat


def own_columns(cell: Mapping[str, Any], values: Mapping[str, Any]) -> dict[str, Any]:
    """What a trial adds to the fixed columns."""
    return {f"sweep.{axis}": value for axis, value in cell.items()} | flattened(values)


def header(columns: Iterable[str]) -> list[str]:
    return list(dict.fromkeys([*_FIXED, *columns, *_ADDED]))


def row(record: TrialRecord, names: Sequence[str]) -> list[Any]:
    known = own_columns(record.cell, record.values) | dict(record) | dict(record.findings)
    return [known.get(name) for name in names]


def line(cells: Iterable[Any]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerow(map(_csv_value, cells))
    return text.getvalue().encode("utf-8", "replace")


def _csv_value(value: Any) -> Any:
    """Text that a spreadsheet would compute or convert gets the apostrophe that marks it as text."""
    if isinstance(value, bool):
        return int(value)
    if isinstance(value, list | dict):
        return json.dumps(value, ensure_ascii=False)
    if isinstance(value, str) and (_FORMULA.match(value) or _NUMBER_OR_DATE.fullmatch(value)):
        return f"'{value}"
    return value
