"""The order of the tasks: greedy, by trying every order, or by dynamic programming.

All of them lengthen partial orders one task at a time. They differ in which partial orders they hold to be alike,
since only the best of those is kept.
"""

from collections.abc import Callable, Hashable, Sequence
from typing import Generic, NamedTuple, Protocol, TypeVar

MOST_TASKS = 4  # beyond this many, every method but `greedy` gives way to the bounded search
WIDTH = 24  # the partial orders that the bounded search keeps at each length

_LIKENESS: dict[str, Callable[[tuple[str, ...]], Hashable]] = {
    "greedy": lambda done: None,
    "paper": frozenset,  # forgets where the arm is, so it can miss the best order
    "exact": lambda done: (frozenset(done), done[-1]),
    "exhaustive": lambda done: done,
}


class Step(Protocol):
    @property
    def land_s(self) -> float: ...

    @property
    def finish_s(self) -> float: ...


S = TypeVar("S", bound=Step)


class Order(NamedTuple, Generic[S]):
    steps: tuple[S, ...]
    reaches: int  # how many were computed to choose them


def best_order(
    tasks: Sequence[str],
    extend: Callable[[S | None, str], S | None],
    ordered: bool,
    method: str = "exact",
    most_tasks: int = MOST_TASKS,
    width: int = WIDTH,
) -> Order[S]:
    """The steps that do the most tasks, and of those the soonest done; ties go to the one that does them earlier.

    `extend(previous, task)` gives the step that does a task after `previous` (None at first), or None if none can.
    `greedy` looks no further than the shortest reach.
    """
    bounded = len(tasks) > most_tasks and method != "greedy"
    likeness, cost = _LIKENESS["exact" if bounded else method], _landing if method == "greedy" else _finishes
    layer: list[tuple[tuple[str, ...], tuple[S, ...]]] = [((), ())]
    reaches = 0
    for depth in range(len(tasks)):
        longer: dict[Hashable, tuple[tuple[str, ...], tuple[S, ...]]] = {}
        for done, steps in layer:
            for task in tasks[depth : depth + 1] if ordered else tasks:
                if task in done:
                    continue
                reaches += 1
                if step := extend(steps[-1] if steps else None, task):
                    key, extended = likeness((*done, task)), (*steps, step)
                    if key not in longer or cost(extended) < cost(longer[key][1]):
                        longer[key] = (*done, task), extended
        if not longer:
            break
        layer = sorted(longer.values(), key=lambda partial: cost(partial[1]))[: width if bounded else None]
    return Order(layer[0][1], reaches)


def _finishes(steps: Sequence[Step]) -> tuple[float, float]:
    return steps[-1].finish_s, sum(step.finish_s for step in steps)


def _landing(steps: Sequence[Step]) -> tuple[float, float]:
    return steps[-1].land_s, steps[-1].finish_s
