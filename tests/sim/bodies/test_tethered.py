"""The tether, against what it must conserve and against a bouncing ball."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from rambo.errors import InputError
from rambo.scenario.scene import load_scene
from rambo.sim.bodies.target import target_of, tethered_body, true_motion
from rambo.sim.clock import STEP_S


def motion_with(**keys):
    scene = load_scene("tethered", None, {f"target.motion.{key}": value for key, value in keys.items()})
    return scene.scenario.target.motion


def flown(motion, seconds):
    """The impulse in each step, and every 0.1 s the energy, the angular momentum about the anchor, and the stretch."""
    target, impulses, rows = tethered_body(motion), [], []
    for _ in range(10 * seconds):
        X_WB, w_B, v_W, mass = target.X_WB, target.free.w_WB_B, target.free.v_W, motion.mass_kg
        p_AG, L_B = X_WB.apply(np.array(motion.center_of_mass_m)) - motion.anchor_m, motion.inertia_kg_m2 @ w_B
        energy = (mass * v_W @ v_W + w_B @ L_B) / 2 - mass * p_AG @ motion.pull_m_s2
        stretch = np.linalg.norm(X_WB.apply(np.array(motion.attach_m)) - motion.anchor_m) - target.tether.length_m
        rows.append([energy, *(X_WB.R @ L_B + mass * np.cross(p_AG, v_W)), stretch])
        for _ in range(24):
            target.advance(STEP_S)
            impulses.append(target.impulse_N_s)
    return np.array(impulses), np.array(rows)


def test_an_elastic_tether_keeps_the_energy_and_the_angular_momentum_about_the_pull():
    impulses, rows = flown(motion_with(), 24)
    assert np.count_nonzero(impulses) >= 4
    assert_allclose(rows[:, [0, 3]], np.tile(rows[0, [0, 3]], (len(rows), 1)), atol=1e-9)
    assert rows[:, 4].max() < 5e-4


@pytest.mark.parametrize("restitution", [0, 0.6])
def test_with_no_pull_any_tether_keeps_the_angular_momentum_about_its_anchor_and_loses_energy(restitution):
    motion = motion_with(pull_m_s2=[0, 0, 0], velocity_m_s=[0.05, 0, -0.2], restitution=restitution)
    _, rows = flown(motion, 10)
    assert_allclose(rows[:, 1:4], np.tile(rows[0, 1:4], (len(rows), 1)), atol=1e-9)
    assert (rows[:, 0] < 1.001 * np.minimum.accumulate(rows[:, 0])).all()  # taking up creep does a little work
    assert rows[-1, 0] < 0.8 * rows[0, 0]


def test_tied_at_its_centre_it_bounces_like_a_ball_and_comes_to_hang():
    centre = {"center_of_mass_m": [0, 0, 0], "attach_m": [0, 0, 0], "position_m": [1.25, 0, 1.35]}
    impulses, rows = flown(motion_with(**centre, slack_m=0.2, pull_m_s2=[0, 0, -0.4], restitution=0.5), 6)
    bounces = np.flatnonzero(impulses)[:3]
    assert_allclose(bounces * STEP_S, [1, 2, 2.5], atol=0.02)
    assert_allclose(impulses[bounces], 5 * 1.5 * np.array([0.4, 0.2, 0.1]), rtol=0.04)
    assert np.abs(rows[40:, 4]).max() < 1e-4


def test_reach_is_judged_on_the_very_motion_that_is_played():
    scene = load_scene("tethered", None, {"time_limit_s": 12.013})
    foreseen, target = true_motion(scene), target_of(scene)
    for _ in range(round(240 * foreseen.t_s[-1])):
        target.advance(STEP_S)
    np.testing.assert_equal(foreseen.X_WB[-1], target.X_WB.matrix)


def test_the_tether_is_tied_to_the_nearest_corner_unless_it_is_given_a_point_of_the_target():
    assert motion_with(attach_m=None, attitude_xyzw=[0, 0, 0, 1], anchor_m=[9, 9, -9]).attach_m == (
        0.130885,
        0.114556,
        -0.07,
    )
    with pytest.raises(InputError, match="attach_m: lies outside the target"):
        motion_with(attach_m=[0, 0, 1])
    with pytest.raises(InputError, match="anchor_m: applies to kind: tethered"):
        motion_with(kind="free")
