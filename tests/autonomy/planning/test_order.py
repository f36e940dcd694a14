import itertools
from typing import NamedTuple

import numpy as np
import pytest

from rambo.autonomy.planning.order import BEAM_WIDTH, HELD_KARP, best_order
from rambo.autonomy.stages import ORDER_SEARCHES

METHODS = ("greedy", "exhaustive", "paper", "exact")


class Step(NamedTuple):
    task: str
    finish_s: float
    dwell_s: float = 1.0

    @property
    def arrival_s(self):
        return self.finish_s - self.dwell_s


def timetable(tasks, seed):
    """Random travel times and a few windows a task. Starting later never finishes a task sooner."""
    rng = np.random.default_rng(seed)
    travel_s = {pair: rng.uniform(0.2, 4) for pair in itertools.product([None, *tasks], tasks)}
    opens_s = {task: np.sort(rng.uniform(0, 20, rng.integers(1, 4))) for task in tasks}

    def extend(previous, task):
        last, now_s = previous[:2] if previous else (None, 0.0)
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


@pytest.mark.parametrize("method", ["exact", "exhaustive"])
@pytest.mark.parametrize("tasks", ["A", "ABC", "ABCD", "ABCDEF"])
def test_the_order_is_as_good_as_the_best_permutation(tasks, method):
    for seed in range(40):
        extend = timetable(tasks, seed)
        found = best_order(tasks, extend, False, ORDER_SEARCHES[method]._replace(most_goals=6)).steps
        assert merit(found) == max(merit(walked(order, extend)) for order in itertools.permutations(tasks))
        assert found == walked(dict.fromkeys(step.task for step in found), extend)


@pytest.mark.parametrize("method", METHODS)
def test_a_listed_order_is_kept_up_to_the_first_task_that_cannot_be_done(method):
    lengths = set()
    for seed in range(40):
        extend = timetable("CABD", seed)
        found = best_order("CABD", extend, True, ORDER_SEARCHES[method]).steps
        assert found == walked("CABD", extend)
        lengths.add(len(found))
    assert {1, 4} <= lengths


def test_of_orders_that_end_together_the_one_that_does_tasks_earlier_wins():
    def extend(previous, task):
        now_s = previous.finish_s if previous else 0.0
        return Step(task, {"A": now_s + 3, "B": now_s + 1, "C": max(now_s + 1, 50)}[task])

    assert [step.task for step in best_order("ABC", extend, ordered=False).steps] == ["B", "A", "C"]


def counted(count, method):
    """The reaches that ordering so many tasks takes, when each can always be done."""
    calls = []

    def extend(previous, task):
        calls.append(task)
        return Step(task, (previous.finish_s if previous else 0.0) + int(task) + 1)

    steps, reaches = best_order([*map(str, range(count))], extend, False, ORDER_SEARCHES[method])
    assert len(steps) == count
    assert reaches == len(calls)
    return reaches


def test_four_tasks_take_the_published_numbers_of_reaches():
    assert [counted(4, method) for method in METHODS] == [10, 64, 32, 52]


@pytest.mark.parametrize("count", [HELD_KARP.most_goals + 1, 12, 20])
def test_many_tasks_get_a_beam_search_unless_the_method_is_greedy(count):
    greedy, *others = (counted(count, method) for method in METHODS)
    assert greedy == count * (count + 1) // 2
    assert len(set(others)) == 1
    assert greedy < others[0] <= BEAM_WIDTH * greedy


def test_the_papers_programme_can_miss_the_best_order():
    """A then B is the quicker way to do both, but only from A is C near."""
    travel_s = {"A": 1, "B": 2, "AB": 2, "BA": 2, "AC": 1}

    def extend(previous, task):
        last, now_s = previous[:2] if previous else ("", 0.0)
        return Step(task, now_s + travel_s.get(last + task, 9) + 1)

    found = {method: best_order("ABC", extend, False, ORDER_SEARCHES[method]).steps for method in METHODS}
    assert found["exact"] == found["exhaustive"] == walked("BAC", extend)
    assert (found["exact"][-1].finish_s, found["paper"][-1].finish_s) == (8, 14)


def test_greedy_takes_the_shortest_reach_however_long_the_dwell():
    def extend(previous, task):
        travel_s, dwell_s = {"A": (2, 1), "B": (1, 5)}[task]
        return Step(task, (previous.finish_s if previous else 0.0) + travel_s + dwell_s, dwell_s)

    assert [step.task for step in best_order("AB", extend, False, ORDER_SEARCHES["greedy"]).steps] == ["B", "A"]


def test_nothing_to_do_or_nothing_possible_gives_no_steps():
    assert best_order([], timetable("A", 0), ordered=False) == ((), 0)
    assert best_order("AB", lambda previous, task: None, ordered=False) == ((), 2)
