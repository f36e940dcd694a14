import itertools
from typing import NamedTuple

import numpy as np
import pytest

from rambo.autonomy.planning.order import best_order


class Step(NamedTuple):
    task: str
    finish_s: float


def timetable(tasks, seed):
    """Random travel times and a few windows a task. Starting later never finishes a task sooner."""
    rng = np.random.default_rng(seed)
    travel_s = {pair: rng.uniform(0.2, 4) for pair in itertools.product([None, *tasks], tasks)}
    opens_s = {task: np.sort(rng.uniform(0, 20, rng.integers(1, 4))) for task in tasks}

    def extend(previous, task):
        last, now_s = previous or (None, 0.0)
        arrival_s = now_s + travel_s[last, task]
        return next((Step(task, max(arrival_s, t) + 1) for t in opens_s[task] if arrival_s <= t + 3), None)

    return extend


def walked(order, extend):
    """The steps of an order, up to the first that cannot be done."""
    steps = []
    for task in order:
        if not (step := extend(steps[-1] if steps else None, task)):
            break
        steps.append(step)
    return tuple(steps)


def merit(steps):
    return len(steps), -steps[-1].finish_s if steps else 0.0


@pytest.mark.parametrize(("tasks", "width"), [("A", {}), ("ABC", {}), ("ABCD", {}), ("ABCDEF", {"width": 60})])
def test_the_order_is_as_good_as_exhaustive_search_finds(tasks, width):
    for seed in range(40):
        extend = timetable(tasks, seed)
        found = best_order(tasks, extend, ordered=False, **width)
        assert merit(found) == max(merit(walked(order, extend)) for order in itertools.permutations(tasks))
        assert found == walked(dict.fromkeys(step.task for step in found), extend)


def test_a_listed_order_is_kept_up_to_the_first_task_that_cannot_be_done():
    lengths = set()
    for seed in range(40):
        extend = timetable("CABD", seed)
        found = best_order("CABD", extend, ordered=True)
        assert found == walked("CABD", extend)
        lengths.add(len(found))
    assert {1, 4} <= lengths


def test_of_orders_that_end_together_the_one_that_does_tasks_earlier_wins():
    def extend(previous, task):
        now_s = previous.finish_s if previous else 0.0
        return Step(task, {"A": now_s + 3, "B": now_s + 1, "C": max(now_s + 1, 50)}[task])

    assert [step.task for step in best_order("ABC", extend, ordered=False)] == ["B", "A", "C"]


@pytest.mark.parametrize(("count", "most_reaches"), [(4, 52), (20, 24 * 20 * 21 // 2)])
def test_the_work_is_far_less_than_trying_every_order(count, most_reaches):
    reaches = []

    def extend(previous, task):
        reaches.append(task)
        return Step(task, (previous.finish_s if previous else 0.0) + int(task) + 1)

    assert len(best_order([*map(str, range(count))], extend, ordered=False)) == count
    assert len(reaches) <= most_reaches


def test_nothing_to_do_or_nothing_possible_gives_no_steps():
    assert best_order([], timetable("A", 0), ordered=False) == ()
    assert best_order("AB", lambda previous, task: None, ordered=False) == ()
