import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from rambo.autonomy.control.servo import follow
from rambo.autonomy.planning.profiles import Limits

DT, STEPS = 1 / 240, 1200
T = DT * np.arange(STEPS + 1)[:, None]
LIMITS = Limits(*np.array([[-2.5, -0.05, 0.3], [2.5, 0.05, 6.0], [2.0, 5.0, 0.7], [7.0, 20.0, 1.5]]))
MIDDLE, HALF = (LIMITS.upper + LIMITS.lower) / 2, (LIMITS.upper - LIMITS.lower) / 2
PATHS = {  # in half ranges from the middle
    "noise": lambda rng: rng.normal(0, 2, (STEPS + 1, 3)),
    "jumps": lambda rng: rng.uniform(-2, 2, (8, 3)).repeat(160, axis=0)[: STEPS + 1],
    "a random walk": lambda rng: rng.normal(0, 0.05, (STEPS + 1, 3)).cumsum(0),
    "swings": lambda rng: 1.5 * np.sin(T * rng.uniform(0.5, 20, 3)),
    "a runaway": lambda rng: T * rng.normal(0, 1e3, 3),
}


@pytest.mark.parametrize("kind", PATHS)
def test_whatever_the_path_the_commands_keep_every_limit(kind):
    rng = np.random.default_rng(0)
    for _ in range(40):
        q0 = rng.uniform(LIMITS.lower, LIMITS.upper)
        can_stop = np.sqrt(2 * LIMITS.accel * (HALF - abs(q0 - MIDDLE)))
        v0 = rng.uniform(-1, 1, 3) * np.minimum(LIMITS.speed, can_stop)
        states = follow(LIMITS, np.array([q0, v0]), MIDDLE + HALF * PATHS[kind](rng), DT)
        q, v = np.vstack([q0, states[:, 0]]), np.vstack([v0, states[:, 1]])
        assert_allclose(np.diff(q, axis=0) / DT, v[1:], atol=1e-10)
        assert (abs(q - MIDDLE) <= HALF + 1e-12).all()
        assert (abs(v) <= LIMITS.speed + 1e-12).all()
        assert (abs(np.diff(v, axis=0)) / DT <= LIMITS.accel + 1e-9).all()


def test_a_path_within_the_limits_is_followed_with_no_lag():
    path = MIDDLE + np.array([0.8, 0.02, 0.2]) * np.cos(T * [2, 15, 2])
    states = follow(LIMITS, np.array([path[0], np.zeros(3)]), path, DT)
    assert_allclose(states[:, 0], path[1:], atol=1e-12)


def test_an_error_is_closed_without_overshoot():
    goal = MIDDLE + np.array([1.5, -0.04, 1.0])
    q = follow(LIMITS, np.array([MIDDLE, np.zeros(3)]), np.tile(goal, (STEPS + 1, 1)), DT)[:, 0]
    assert ((q - goal) * np.sign(goal - MIDDLE)).max() < 1e-9
    assert_allclose(q[-1], goal, atol=1e-9)


def test_a_goal_out_of_range_is_met_at_the_limit():
    path = np.tile(LIMITS.upper + 1, (STEPS + 1, 1))
    states = follow(LIMITS, np.array([MIDDLE, np.zeros(3)]), path, DT)
    assert_allclose(states[-1], [LIMITS.upper, np.zeros(3)], atol=1e-6)


def test_working_in_blocks_changes_nothing():
    path, start = MIDDLE + HALF * PATHS["swings"](np.random.default_rng(0)), np.array([MIDDLE, np.zeros(3)])
    first = follow(LIMITS, start, path[:501], DT)
    assert_array_equal([*first, *follow(LIMITS, first[-1], path[500:], DT)], follow(LIMITS, start, path, DT))
