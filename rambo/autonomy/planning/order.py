"""The order of the tasks, by dynamic programming over (tasks done, last task)."""

from collections.abc import Callable, Sequence
from typing import Protocol, TypeVar

WIDTH = 24  # partial orders kept at each length; four tasks need 12


class Step(Protocol):
    @property
    def finish_s(self) -> float: ...


S = TypeVar("S", bound=Step)


def best_order(
    tasks: Sequence[str], extend: Callable[[S | None, str], S | None], ordered: bool, width: int = WIDTH
) -> tuple[S, ...]:
    """The steps that do the most tasks, and of those the soonest done; ties go to the one that does them earlier.

    `extend(previous, task)` gives the step that does a task after `previous` (None at first), or None if none can.
    """
    layer: dict[tuple[frozenset[str], str], tuple[S, ...]] = {(frozenset(), ""): ()}
    for depth in range(len(tasks)):
        longer: dict[tuple[frozenset[str], str], tuple[S, ...]] = {}
        for (done, _), steps in layer.items():
            for task in tasks[depth : depth + 1] if ordered else tasks:
                if task not in done and (step := extend(steps[-1] if steps else None, task)):
                    key, extended = (done | {task}, task), (*steps, step)
                    longer[key] = min(longer.get(key, extended), extended, key=_cost)
        if not longer:
            break
        layer = dict(sorted(longer.items(), key=lambda item: _cost(item[1]))[:width])
    return next(iter(layer.values()))


def _cost(steps: Sequence[Step]) -> tuple[float, float]:
    return steps[-1].finish_s, sum(step.finish_s for step in steps)
