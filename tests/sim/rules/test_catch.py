"""The arm stands with its open jaws round the bar, and a script closes them."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

import rambo
from rambo.evaluation.metrics import cause_of
from rambo.geometry import Pose
from rambo.kinematics.forward import laser_pose, link_poses
from rambo.recording.log import transforms
from rambo.runner.play import play
from rambo.scenario.scene import load_scene
from tests.scripted import SMALL_CAMERA, Script, accelerating, scene_with

FLOATING = {"arm.spacecraft": {"mass_kg": 9, "center_of_mass_m": [0, 0, -0.4], "inertia_kg_m2": np.eye(3).tolist()}}


class Gripping(Script):
    def __init__(self, closes=lambda t: True, **given):
        super().__init__(laser=lambda t: False, **given)
        self.closes, self.felt = closes, []

    def step(self, seen):
        self.felt.append(np.append(seen.wrist.force_L, seen.wrist.torque_L))
        return replace(super().step(seen), close_jaws=self.closes(seen.t_s))


def at_the_bar(shift_L=(0, 0, 0), velocity_L=(0, 0, 0)):
    """Overrides that put the target so far from where it should be, and move it so, along the laser's axes."""
    scene = load_scene("microsat")
    X_WL = laser_pose(scene.arm, np.radians(scene.scenario.arm.start_deg))
    X_WB = X_WL @ Pose.of(np.eye(3), shift_L) @ scene.task.capture.handle.X_BL.inverse()
    motion = {"position_m": X_WB.p, "attitude_xyzw": X_WB.quaternion, "velocity_m_s": X_WL.R @ velocity_L}
    motion |= {"spin_deg_s": np.zeros(3), "center_of_mass_m": np.zeros(3)}
    return {f"target.motion.{key}": value.tolist() for key, value in motion.items()} | {"time_limit_s": 2}


def gripped(script=None, overrides=None, **placement):
    return play(scene_with(at_the_bar(**placement) | (overrides or {}), "microsat"), script or Gripping())


@pytest.mark.parametrize(
    ("placement", "latches"),
    [
        ({"shift_L": (0.0099, 0, 0)}, True),
        ({"shift_L": (0.0101, 0, 0)}, False),
        ({"shift_L": (-0.004, 0, 0), "velocity_L": (0.029, 0, 0)}, True),
        ({"shift_L": (-0.004, 0, 0), "velocity_L": (0.031, 0, 0)}, False),
        ({"shift_L": (0.005, 0, 0), "velocity_L": (0.02, 0, 0)}, False),  # it leaves as the jaws close
    ],
)
def test_the_jaws_take_the_dwell_and_latch_only_inside_the_envelope(placement, latches):
    played = gripped(overrides={"time_limit_s": 0.35}, **placement)
    assert played.result.catch.latched_at_s == (pytest.approx(0.3) if latches else None)
    assert played.log.steps.jaws[[0, 36, 72]].tolist() == [0, 0.5, 1]


def test_jaws_that_closed_on_nothing_must_open_fully_before_they_can_latch():
    arriving = {"shift_L": (-0.011, 0, 0), "velocity_L": (0.005, 0, 0)}
    assert not gripped(Gripping(lambda t: not 0.4 < t < 0.6), **arriving).log.steps.latched.any()
    catch = gripped(Gripping(lambda t: not 0.4 < t < 0.8), **arriving).result.catch
    assert (catch.attempts, catch.latched_at_s) == (2, pytest.approx(1.1, abs=0.005))


@pytest.mark.parametrize("share", [0.97, 1.03])
def test_the_handle_tears_at_a_tenth_over_its_load(share):
    """Straight at the centre of mass, 100 kg at 11 mm/s are stopped within the 0.1 s, by 11 N."""
    keys = {"target.motion.mass_kg": 100, "target.motion.center_of_mass_m": [0, -0.03, -0.05]}
    played = gripped(overrides=keys, velocity_L=(0, 0, 0.011 * share / 1.07))  # the spring overshoots by 7 %
    assert played.result.outcome == ("success" if share < 1 else "torn")
    assert played.result.catch.peak_force_n == pytest.approx(11 * min(share, 1), rel=0.03)
    assert cause_of(played.result.outcome, played.log) == (None if share < 1 else "torn")


def test_the_wrist_feels_the_targets_momentum_and_its_stated_noise():
    gripped(script := Gripping(), {"task.capture.noise_percent": 0}, velocity_L=(0.01, 0, 0))
    impulse = np.sum(script.felt, axis=0) / 240
    assert_allclose(impulse[:3], [5 * 0.01, 0, 0], atol=1e-4)
    assert_allclose(np.linalg.norm(impulse[3:]), 5 * 0.01 * np.hypot(0.23, 0.05), rtol=0.02)
    gripped(script := Gripping(lambda t: False))
    assert_allclose(np.std(script.felt, axis=0), [0.1] * 3 + [0.01] * 3, rtol=0.15)


def test_a_floating_robot_takes_the_momentum_that_the_target_loses():
    played = gripped(overrides=FLOATING | {"task.capture.max_force_n": 100}, velocity_L=(0, 0, 0.02))
    p_W0 = transforms(played.log.steps.base_pose)[:, :3, 3]
    assert played.result.success
    assert np.abs(p_W0[:73]).max() < 1e-12 < 1e-4 < np.abs(p_W0[-1]).max()
    scene = scene_with(at_the_bar() | FLOATING, "microsat")
    masses = [scene.spacecraft.mass_kg, *scene.dynamics.mass_kg]
    centres = np.c_[np.vstack([scene.spacecraft.p_0G, scene.dynamics.p_KG]), np.ones(7)]
    X_DK = link_poses(scene.arm, played.log.steps.q[-1])
    moment = transforms(played.log.steps.base_pose[[-241, -1]]) @ np.einsum("k,kij,kj->i", masses, X_DK, centres)
    total = np.diff(moment[:, :3] + 5 * played.log.steps.true_pose[[-241, -1], :3], axis=0)[0]
    assert_allclose(total, 5 * 0.02 * laser_pose(scene.arm, played.log.steps.q[0]).R[:, 2], atol=1e-3)


def test_the_motors_feel_the_load():
    """Rolling a latched target at this rate takes about 0.1 N m, which the weak motor does not have."""
    roll, keys = accelerating(5, 100), {"task.capture.max_torque_n_m": 20, "task.capture.max_force_n": 200}
    script, reached = Gripping(offset=lambda t: roll(max(t - 0.3, 0))), []
    for most in (30, 0.03):
        limits = {"arm.torque_limit_N_m": [900, 900, 400, 60, 60, most], "time_limit_s": 0.32}
        reached.append(gripped(script, keys | limits).log.steps.q[-1, 5])
    assert reached[1] < 0.9 * reached[0]


@pytest.mark.parametrize(("closes", "shift_L"), [(False, (0, 0.01, 0)), (True, (0, 0, 0.045))])
def test_a_jaws_touch_ends_the_run(closes, shift_L):
    """The bar drifts into the side of an open jaw, or onto the tips of closed ones."""
    velocity_L = (0, 0, -0.02) if closes else (0, 0.02, 0)
    result = gripped(Gripping(lambda t: closes), shift_L=shift_L, velocity_L=velocity_L).result
    gap_m = 0.045 - 0.015 - 0.008 if closes else 0.025 - 0.008 - 0.01
    assert (result.outcome, result.sim_time_s) == ("collision", pytest.approx((gap_m - 0.001) / 0.02, abs=0.08))


def test_the_arm_and_the_target_must_not_touch_the_bus():
    tall = FLOATING["arm.spacecraft"] | {"size_m": [4, 4, 1]}
    falling = {"target.motion.position_m": [1.2, 0, 0.5], "target.motion.velocity_m_s": [0, 0, -1], "time_limit_s": 1}
    assert "with its bus" in play(scene_with({"arm.spacecraft": tall} | falling, "microsat"), Gripping()).result.detail
    low = {"arm.spacecraft": tall, "arm.start_deg": [0, -50, 0, 0, 0, 0], "time_limit_s": 2}
    script = Gripping(offset=accelerating(1, -50))
    assert "touches the bus" in play(scene_with(low, "microsat"), script).result.detail


def test_a_plug_in_agent_can_catch_and_report_a_mass(tmp_path):
    (tmp_path / "grab.py").write_text(
        "from rambo.interface import Belief, Command\n"
        "class Grab:\n"
        "    def __init__(self, briefing): assert briefing.task.capture.max_force_n == 10\n"
        "    def step(self, seen): return Command(q=seen.q, qd=0 * seen.q, close_jaws=True)\n"
        "    def belief(self): return Belief(mass_kg=4)\n"
    )
    (agent := tmp_path / "agent.yaml").write_text("plugins: {agent: {use: 'grab:Grab'}}")
    overrides = at_the_bar(velocity_L=(0.01, 0, 0)) | SMALL_CAMERA
    result = rambo.run("microsat", overrides=overrides, agent=agent, save=False)
    assert (result.success, result.catch.mass_error_percent) == (True, pytest.approx(20))


@pytest.mark.parametrize(
    ("overrides", "words"),
    [
        ({"task.capture.handle": "bat"}, "unknown handle"),
        ({"task.capture.opening_m": 0.01}, "jaws would touch"),
        ({"target.motion.kind": "tethered"}, "needs a free target"),
        ({"deck": {}}, "not a deck"),
        (FLOATING | {"world.floor": True}, "world.floor: false"),
        (FLOATING | {"world.gravity_m_s2": 1}, "weightless"),
    ],
)
def test_a_catch_that_cannot_be_simulated_is_refused(overrides, words):
    with pytest.raises(rambo.InputError, match=words):
        load_scene("microsat", None, overrides)
