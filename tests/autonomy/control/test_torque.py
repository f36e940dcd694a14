"""On any arm, the simulated joints go where they are commanded, and so keep every limit."""

from contextlib import closing

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from rambo.autonomy.control.servo import Servo
from rambo.autonomy.planning.derating import derated
from rambo.autonomy.planning.profiles import limits_of
from rambo.runner.agents import choose_agent
from rambo.runner.briefing import briefing_of
from rambo.runner.episode import Episode
from rambo.scenario.scene import load_scene
from rambo.sim.clock import STEP_S
from rambo.sim.mechanics import Mechanics
from rambo.sim.rules.limits import LimitWatch
from tests.random_arms import random_scene


@pytest.mark.parametrize("seed", range(12))
def test_no_command_of_the_default_agent_breaks_a_limit(seed, tmp_path):
    with Episode(random_scene(seed, tmp_path)) as episode:
        seen, agent = episode.reset(), choose_agent("oracle").build(episode)
        while not episode.ending:
            seen = episode.step(command := agent.step(seen))
            assert abs(seen.q - command.q).max() < 1e-6  # a motor that lacks the torque falls behind
        assert episode.ending.kind in ("time_limit", "success")


@pytest.mark.parametrize("seed", [0, 1, 4, 5, 8, 9])  # those without gravity, where any posture can be held
def test_whatever_the_path_the_motors_can_follow_the_servo(seed, tmp_path):
    scene, rng = random_scene(seed, tmp_path), np.random.default_rng(seed)
    briefing, q = briefing_of(scene), np.radians(scene.scenario.arm.start_deg)
    limits = limits_of(derated(briefing.arm, briefing.dynamics), 0.002, 0.99, 0.99)
    path = rng.uniform(-5, 5, (6, len(q))).repeat(300, axis=0)
    states = Servo(briefing.arm, briefing.dynamics, limits, STEP_S).commands(np.array([q, 0 * q]), path)
    with closing(Mechanics(scene, q)) as mechanics:
        reached = [q, *(mechanics.drive(*state)[0] for state in states)]
    assert_allclose(reached[1:], states[:, 0], atol=1e-6)
    assert not any(map(LimitWatch(scene.arm).fault, range(len(reached)), reached))


def test_the_servo_yields_where_the_limits_that_it_is_given_are_too_much_for_a_motor():
    scene = load_scene("tumble", None, {"arm.torque_limit_N_m": [20, 900, 400, 60, 60, 30]})
    briefing, start = briefing_of(scene), np.zeros((2, 6))
    path = np.tile([2.0, 0, 0, 0, 0, 0], (100, 1))
    states = Servo(briefing.arm, briefing.dynamics, limits_of(briefing.arm, 0, 1, 1), STEP_S).commands(start, path)
    with closing(Mechanics(scene, start[0])) as mechanics:
        assert_allclose([mechanics.drive(*state)[0] for state in states], states[:, 0], atol=1e-6)
    assert 0.1 < states[-1, 1, 0] < 0.5 * briefing.arm.max_accel[0] * STEP_S * len(states)


def test_only_the_joints_that_load_a_weak_motor_are_slowed():
    strong = briefing_of(load_scene("tumble"))
    assert_array_equal(derated(strong.arm, strong.dynamics).max_accel, strong.arm.max_accel)
    weak = strong.dynamics._replace(max_torque=np.array([120.0, 120, 50, 60, 60, 30]))
    shares = derated(strong.arm, weak).max_accel / strong.arm.max_accel
    assert ((shares[:2] > 0.25) & (shares[:2] < 0.7)).all()
    assert shares[-1] == 1
