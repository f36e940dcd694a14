import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import cumulative_trapezoid
from scipy.optimize import linprog

from rambo.autonomy.planning.profiles import Limits, Route, can_reach, cruise_speed, state_on_route

RANGE, SPEED, ACCEL = 1.0, 2.0, 5.0
LIMITS = Limits(*np.array([[-RANGE], [RANGE], [SPEED], [ACCEL]]))


def problems(count):
    """One joint's start, end and duration. From either state it has room to stop, as the planner's states do."""
    rng = np.random.default_rng(0)
    while count:
        start, end = rng.uniform(-1, 1, (2, 2, 1)) * [[RANGE], [SPEED]]
        if all(abs(q + v * abs(v) / (2 * ACCEL)) <= RANGE for (q,), (v,) in (start, end)):
            count -= 1
            yield start, end, rng.uniform(0.1, 2.0)


def sampled(accel, route, times):
    states = np.empty((len(times), *route.states.shape[1:]))
    for t, state in zip(times, states, strict=True):
        state_on_route(accel, route, t, state)
    return states[:, 0], states[:, 1]


def programme_finds_a_move(start, end, duration, share, steps=40):
    """Whether some piecewise-constant acceleration within that share of each limit does it."""
    dt, after = duration / steps, np.arange(1, steps + 1)
    rate = dt * np.tri(steps)
    angle = rate * dt * (after[:, None] - after + 0.5)
    coasting = start[0] + start[1] * dt * after
    room = [share * SPEED - sign * start[1].repeat(steps) for sign in (1, -1)]
    room += [share * RANGE - sign * coasting for sign in (1, -1)]
    ends = [end[1, 0] - start[1, 0], end[0, 0] - coasting[-1]]
    rows, bounds = np.vstack([rate, -rate, angle, -angle]), (-share * ACCEL, share * ACCEL)
    return linprog(np.zeros(steps), rows, np.concatenate(room), [rate[-1], angle[-1]], ends, bounds).success


def test_a_reach_exists_where_a_linear_programme_finds_one():
    verdicts = []
    for start, end, duration in problems(200):
        verdicts.append(can_reach(LIMITS, start, end, duration))
        # The programme's steps are coarse, so either verdict gets the benefit of 2 % of each limit.
        assert programme_finds_a_move(start, end, duration, 1.02 if verdicts[-1] else 0.98) == verdicts[-1]
    assert 40 < sum(verdicts) < 160


def test_a_reach_joins_its_states_and_keeps_every_limit():
    feasible = [problem for problem in problems(200) if can_reach(LIMITS, *problem)]
    assert len(feasible) > 40
    for start, end, duration in feasible:
        t = np.linspace(3.0, 3.0 + duration - 1e-12, 200)
        q, v = sampled(LIMITS.accel, Route(np.array([3.0, 3.0 + duration]), np.array([start, end])), t)
        assert_allclose([[q[0], v[0]], [q[-1], v[-1]]], [start, end], atol=1e-8)
        assert_allclose(start[0] + cumulative_trapezoid(v, t, axis=0, initial=0), q, atol=2e-4)
        assert np.abs(q).max() <= RANGE + 1e-9
        assert np.abs(v).max() <= SPEED + 1e-9
        assert np.abs(np.diff(v[:, 0]) / np.diff(t)).max() <= ACCEL * (1 + 1e-6)


@pytest.mark.filterwarnings("ignore:invalid value")  # an infinite speed times zero, which only plain Python reports
@pytest.mark.parametrize(
    ("distance", "least_s"), [(0.2, 2 * math.sqrt(0.2 / ACCEL)), (-1.6, 1.6 / SPEED + SPEED / ACCEL)]
)
def test_rest_to_rest_takes_the_textbook_time(distance, least_s):
    start, end = np.array([[[-distance / 2], [0.0]], [[distance / 2], [0.0]]])
    assert can_reach(LIMITS, start, end, least_s * (1 + 1e-9))
    assert not can_reach(LIMITS, start, end, least_s * (1 - 1e-6))


def test_an_arrival_whose_run_up_is_out_of_range_is_refused():
    start, run_up = np.zeros((2, 1)), 1 / (2 * ACCEL)
    assert can_reach(LIMITS, start, np.array([[RANGE - run_up - 1e-6], [-1.0]]), 5.0)
    assert not can_reach(LIMITS, start, np.array([[RANGE - run_up + 1e-6], [-1.0]]), 5.0)


def test_a_joint_that_is_already_at_its_speed_just_cruises():
    assert cruise_speed(1.5, 0.5, 0.5, 3.0, ACCEL) == pytest.approx(0.5)


@pytest.mark.parametrize("hindered", range(3))
def test_any_one_joint_can_refuse_a_reach(hindered):
    limits, start, end = Limits(*np.repeat(LIMITS, 3, axis=1)), np.zeros((2, 3)), np.array([[0.5] * 3, [0.0] * 3])
    assert can_reach(limits, start, end, 1.0)
    limits.speed[hindered] = 0.4
    assert not can_reach(limits, start, end, 1.0)


def test_a_route_passes_its_waypoints_and_then_coasts():
    states = np.array([[[0, 0.3], [0, 0]], [[0.5, -0.2], [0.4, 0.1]], [[0.2, 0.6], [-0.3, 0.2]]])
    route, accel = Route(np.array([1.0, 2.0, 3.5]), states), np.full(2, ACCEL)
    assert_allclose(np.stack(sampled(accel, route, route.t_s), 1), states, atol=1e-12)
    assert_allclose(np.stack(sampled(accel, route, route.t_s[1:] - 1e-9), 1), states[1:], atol=1e-7)
    assert_allclose(sampled(accel, route, [5.5]), [[[-0.4, 1.0]], [[-0.3, 0.2]]])
