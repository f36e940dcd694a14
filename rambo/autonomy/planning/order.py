"""The order of the goals, by dynamic programming: partial orders are lengthened one goal at a time."""

from collections.abc import Callable, Hashable, Sequence
from typing import Generic, NamedTuple, TypeVar

from rambo.autonomy.planning.intercept import Intercept

BEAM_WIDTH = 24  # the partial orders of each length that a beam search keeps

S_co = TypeVar("S_co", bound=Intercept, covariant=True)


class Order(NamedTuple, Generic[S_co]):
    steps: tuple[S_co, ...]
    reaches: int  # how many were computed to choose them


def _finish_times(steps: Sequence[Intercept]) -> tuple[float, float]:
    """The soonest done; ties go to the order that does its goals earlier."""
    return steps[-1].finish_s, sum(step.finish_s for step in steps)


class OrderSearch(NamedTuple):
    """Of the partial orders that share a key, only the one of least cost is kept."""

    key: Callable[[tuple[str, ...]], Hashable]
    cost: Callable[[Sequence[Intercept]], tuple[float, float]] = _finish_times
    most_goals: float = 4  # beyond this many, it gives way to a beam search over Held and Karp's keys


HELD_KARP = OrderSearch(lambda done: (frozenset(done), done[-1]))  # exact, where starting later never ends sooner


def best_order(
    names: Sequence[str],
    extend: Callable[[S_co | None, str], S_co | None],
    ordered: bool,
    search: OrderSearch = HELD_KARP,
    beam_width: int = BEAM_WIDTH,
) -> Order[S_co]:
    """The steps that do the most goals, and of those the ones of least cost.

    `extend(previous, name)` gives the step that does a goal after `previous` (None at first), or None if none can.
    """
    (key_of, cost, _), width = (HELD_KARP, beam_width) if len(names) > search.most_goals else (search, None)
    layer: list[tuple[tuple[str, ...], tuple[S_co, ...]]] = [((), ())]
    reaches = 0
    for depth in range(len(names)):
        longer: dict[Hashable, tuple[tuple[str, ...], tuple[S_co, ...]]] = {}
        for done, steps in layer:
            for name in names[depth : depth + 1] if ordered else names:
                if name in done:
                    continue
                reaches += 1
                if step := extend(steps[-1] if steps else None, name):
                    key, extended = key_of((*done, name)), (*steps, step)
                    if key not in longer or cost(extended) < cost(longer[key][1]):
                        longer[key] = (*done, name), extended
        if not longer:
            break
        layer = sorted(longer.values(), key=lambda partial: cost(partial[1]))[:width]
    return Order(layer[0][1], reaches)
