"""Whole catches by the default agent."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pybullet
import pytest
from pybullet_utils.bullet_client import BulletClient

from rambo.autonomy.integrity.audit import Audits
from rambo.autonomy.planning.planner import Planner
from rambo.autonomy.planning.rehearsal import LEAST_ROOM_S, on_axis
from rambo.autonomy.planning.scene import GRID_S, Future
from rambo.autonomy.prediction.bus import BusFilter
from rambo.autonomy.settings import PlanningSettings
from rambo.export.csv import write_states
from rambo.geometry import Pose
from rambo.interface import BaseReading, Observation
from rambo.kinematics.floating import FloatingArm
from rambo.kinematics.forward import laser_pose
from rambo.recording.replay import Replay
from rambo.runner.briefing import briefing_of
from rambo.runner.play import play
from rambo.runner.trials import load_trial
from rambo.scenario.scene import load_scene
from rambo.viewer.reports import run_charts
from rambo.viewer.reports.sheet import PAGE
from scripts.referee import cases

ORACLE = {"agent.pose.estimator": "oracle", "camera.size_px": [64, 48], "camera.focal_px": 52}


def trial(source, case, overrides):
    return load_trial(source, case, overrides, None, None)


@pytest.mark.parametrize("case", ["capture-001", "floating-003"])
def test_a_catch_by_camera_satisfies_the_referee(case, tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(cases.HERE)
    referee = pytest.importorskip("capture")
    suite = case.partition("-")[0]
    scene, agent = trial(suite, case, {})
    played, client = play(scene, agent), BulletClient(pybullet.DIRECT)
    client.connect = lambda _: None  # the referee assumes that it has client 0
    monkeypatch.setattr(referee, "pb", client)
    monkeypatch.setattr(referee.referee, "pb", client)
    write_states(played.log.steps, tmp_path / "states.csv")
    verdict, catch = referee.judge(cases.load_case(suite, case), tmp_path / "states.csv"), played.result.catch
    assert (verdict.faults, verdict.finish_time_s) == ([], pytest.approx(played.result.finish_time_s, abs=0.005))
    assert catch.mass_kg == pytest.approx(scene.scenario.target.motion.mass_kg, rel=0.05)
    assert np.trace(catch.inertia_kg_m2) == pytest.approx(np.trace(scene.scenario.target.motion.inertia_kg_m2), rel=0.2)
    assert catch.stop_time_s < 1.5 * catch.least_stop_time_s
    replay = Replay(scene, played.log, played.result)
    assert run_charts.load_chart(PAGE, replay)
    assert bool(run_charts.base_chart(PAGE, replay)) == (suite == "floating")


def test_it_backs_away_from_jaws_that_closed_on_nothing_and_tries_again():
    class Sticking:
        """The jaws ignore the start of the first command to close."""

        name, privileged, stuck = "sticking", True, 10

        def build(self, episode):
            self.agent = choice.build(episode)
            self.belief = self.agent.belief
            return self

        def step(self, seen):
            command = self.agent.step(seen)
            self.stuck -= 0.5 * command.close_jaws
            return replace(command, close_jaws=command.close_jaws and self.stuck < 0)

    scene, choice = trial("floating", "floating-003", ORACLE)
    played = play(scene, Sticking())
    assert (played.result.success, played.result.catch.attempts) == (True, 2)
    assert "back" in played.log.phases.name
    assert [concern.kind for concern in played.result.concerns] == ["caught_nothing"]


def test_a_seven_joint_arm_stops_its_self_motion_without_tearing_the_handle():
    motion = {
        "position_m": [1.018, 0.098, 1.171],
        "attitude_xyzw": [-0.5672, -0.1793, -0.3325, 0.7318],
        "spin_deg_s": [-6.2, 13.7, -14],
        "mass_kg": 25,
        "inertia_kg_m2": [[0.865, -0.028, 0.066], [-0.028, 0.845, 0.087], [0.066, 0.087, 0.665]],
    }
    arm = load_scene("iiwa").scenario.arm.model_dump(mode="json", exclude_unset=True) | {"model": "iiwa"}
    loads = {"task.capture.max_force_n": 20, "task.capture.max_torque_n_m": 2}
    result = play(*trial("microsat", None, ORACLE | loads | {"arm": arm, "target.motion": motion})).result
    assert (result.outcome, result.catch.mass_kg) == ("success", pytest.approx(25, rel=0.05))
    assert result.catch.peak_torque_n_m < 2


@pytest.mark.parametrize(("elbow_deg", "passes"), [(-20, True), (-3, False)])
def test_a_handle_at_the_arms_full_stretch_is_not_approached_however_agile_it_is(elbow_deg, passes):
    scene, _ = trial("microsat", None, {"arm.accel_limit_deg_s2": [20_000] * 6})
    planner = Planner(briefing_of(scene), PlanningSettings())
    rehearsal, q = planner.rehearsal, np.radians([0, -5, elbow_deg, 0, 50, 0])
    X_WL = laser_pose(planner.robot.arm, q)
    way_out = on_axis(X_WL.matrix, rehearsal.goal.standoff_m * np.linspace(0, 1, 50) ** 2)
    standoff = planner.robot.follow(np.eye(4), q, 0 * q, way_out)[0][49]
    X_WB = np.tile((X_WL @ rehearsal.goal.capture.handle.X_BL.inverse()).matrix, (rehearsal.steps(), 1, 1))
    future, state = Future(0.0, GRID_S, X_WB, planner.envelope), np.array([standoff, 0 * q])
    assert bool(rehearsal.approach_s(future, np.eye(4), state, 1.0, LEAST_ROOM_S)) == passes


@pytest.mark.parametrize(("clean", "depth_m", "audits"), [(False, 1, 8), (True, 1, 0), (False, 0.3, 0)])
def test_each_side_is_audited_once_unless_the_picture_is_clean_or_too_close(clean, depth_m, audits):
    scene = load_scene("microsat")
    watch, due = Audits(scene.mesh), 0
    for angle in np.radians(np.arange(0, 720, 7)):
        R_CB = Pose.from_quaternion([0, np.sin(angle / 2), 0, np.cos(angle / 2)], np.zeros(3)).R
        X_CB, pinhole = Pose.of(R_CB, [0, 0, depth_m] - R_CB @ scene.mesh.centre), briefing_of(scene).cameras[0].pinhole
        due += watch.is_due(SimpleNamespace(X_CB=X_CB, pinhole=pinhole, appearance=SimpleNamespace(clean=clean)))
    assert due == audits


def test_from_a_floating_base_a_diode_is_lit_before_the_catch():
    diode = {"name": "A", "position_m": [0.17, 0.08, 0.08], "axis": [1, 0, 0]}
    result = play(*trial("rescue", None, ORACLE | {"camera.renderer": "fast", "target.diodes": [diode]})).result
    assert (result.success, list(result.lit_at_s)) == (True, ["A", "bar"])
    assert result.base_turn_deg > 3


@pytest.mark.parametrize(("heavier", "most_m"), [(1.0, 1e-9), (1.3, 0.002)])
def test_the_base_is_reckoned_and_its_sensor_mends_a_wrong_mass(heavier, most_m):
    scene, random, dt = load_scene("rescue"), np.random.default_rng(0), 1 / 240
    briefed = FloatingArm(scene.arm, scene.dynamics, scene.spacecraft)
    true = briefed._replace(spacecraft=scene.spacecraft._replace(mass_kg=heavier * scene.spacecraft.mass_kg))
    q = np.outer(np.minimum(dt * np.arange(1200), 2), [0.3, 0.8, -0.9, 0, 0, 0])
    X_WD, bus = true.drift(np.eye(4), q), BusFilter(briefed, dt, q[0])
    for k, angles in enumerate(q):
        noisy = Pose(X_WD[max(k - 12, 0)]) @ Pose.from_quaternion(
            [*random.normal(0, 5e-4, 3), 1], random.normal(0, 1e-3, 3)
        )
        reading = BaseReading(t_s=(k - 12) * dt, X_W0=noisy, sigma_m=1e-3, sigma_rad=1e-3)
        bus.observe(Observation(t_s=k * dt, q=angles, qd=0 * angles, base=reading))
    assert np.abs(bus.pose(1199 * dt).matrix - X_WD[-1]).max() < most_m
    assert (np.abs(briefed.drift(np.eye(4), q) - X_WD).max() > 0.005) == (heavier > 1)
