"""A simulated robot workcell: light diodes on a tumbling polyhedron, by camera alone."""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rambo.batches.batch import batch
    from rambo.errors import InputError
    from rambo.evaluation.summary import Summary
    from rambo.recording.result import Result
    from rambo.runner.run import run

__all__ = ["InputError", "Result", "Summary", "batch", "run"]

_HOMES = {
    "InputError": "rambo.errors",
    "Result": "rambo.recording.result",
    "Summary": "rambo.evaluation.summary",
    "batch": "rambo.batches.batch",
    "run": "rambo.runner.run",
}


def __getattr__(name: str) -> object:
    """Import on first use, so that importing the package costs nothing."""
    if name not in _HOMES:
        raise AttributeError(f"module 'rambo' has no attribute {name!r}")
    return getattr(importlib.import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
