"""Whole runs on both sides of every rule, judged again by the benchmark's referee."""

import re

import numpy as np
import pybullet
import pytest
from pybullet_utils.bullet_client import BulletClient

import rambo
from rambo.export.csv import write_states
from rambo.interface import Belief, Pose
from rambo.recording.folder import read_run
from rambo.runner.play import play
from rambo.scenario.scene import load_scene
from scripts.referee import referee
from tests.scripted import Script, accelerating, facing_scene, scene_with

AWAY = {"target.motion.position_m": [4, 0, 1], "time_limit_s": 6}


@pytest.fixture
def judge(tmp_path, monkeypatch):
    def judged(scene, log):
        client = BulletClient(pybullet.DIRECT)  # the referee assumes that it has client 0
        client.connect = lambda _: None
        monkeypatch.setattr(referee, "pb", client)
        write_states(log.steps, tmp_path / "states.csv")
        return referee.judge(scene.scenario.model_dump(mode="json"), tmp_path / "states.csv")

    return judged


def assert_agree(result, verdict):
    assert result.success == verdict.won
    assert result.lit_at_s == pytest.approx(verdict.lit_at_s, abs=1e-3)
    assert result.stray_beam_s == pytest.approx(verdict.stray_beam_s, abs=1e-3)
    faults = [fault for fault in verdict.faults if not fault.endswith("is not lit")]
    assert bool(faults) == (result.outcome in ("collision", "limit")), faults
    if faults:  # and at the very step: the referee dates a rate by the start of its window
        window_s = {"acceleration": 7 / 240, "speed": 1 / 240, "rest": 1 / 240}
        lead_s = next((s for word, s in window_s.items() if word in faults[0]), 0)
        assert float(re.search(r"at ([\d.]+) s$", faults[0])[1]) + lead_s == pytest.approx(result.sim_time_s, abs=1e-3)


@pytest.mark.parametrize(
    ("overrides", "placement", "won"),
    [
        ({}, {"aside_m": 0.0059}, True),
        ({}, {"aside_m": 0.0061}, False),
        ({}, {"tilt_deg": 4.9}, True),
        ({}, {"tilt_deg": 5.1}, False),
        ({}, {"distance_m": 0.201}, True),
        ({}, {"distance_m": 0.199}, False),
        ({}, {"distance_m": 0.449}, True),
        ({}, {"distance_m": 0.451}, False),
        ({"time_limit_s": 0.246}, {}, True),
        ({"time_limit_s": 0.245}, {}, False),
        ({"task.dwell_s": 0.005}, {}, True),
        ({"target.motion.spin_deg_s": [25, 0, 0]}, {}, False),
    ],
)
def test_lens_cone_range_and_dwell(judge, overrides, placement, won):
    scene = facing_scene(overrides, **placement)
    played = play(scene, Script())
    assert played.result.success == won
    assert_agree(played.result, judge(scene, played.log))


def test_a_dwell_of_a_whole_number_of_steps_is_not_left_to_rounding(judge):
    scene = facing_scene({"task.dwell_s": 0.01 + 30 / 240})
    for first in range(1, 6):
        played = play(scene, Script(laser=lambda t, first=first: t > first / 240))
        assert played.result.success
        assert judge(scene, played.log).won


@pytest.mark.parametrize(
    ("overrides", "offset", "detail"),
    [
        ({"time_limit_s": 0.2}, accelerating(0, 435), "found no pose"),
        ({}, accelerating(0, 445), "joint 1 breaks its acceleration limit"),
        ({"time_limit_s": 0.7}, accelerating(3, 900, 305), "found no pose"),
        ({}, accelerating(3, 900, 307), "joint 4 breaks its speed limit"),
        ({}, lambda t: np.eye(6)[5] * 0.21 * t, "joint 6 does not start from rest"),
        ({"arm.start_deg": [0, 90, -90, 0, 114.9, 0]}, accelerating(4, 2), "joint 5 passes its range"),
        ({"arm.start_deg": [0, -50, 0, 0, 0, 0]}, accelerating(1, -200, 20), "touches the floor"),
        ({"arm.start_deg": [0, -30, -120, 90, 50, 0]}, accelerating(4, 200, 40), "touches itself"),
        ({"arm.start_deg": [0, 0, 0, 0, 0, 0], "target.motion.position_m": [1.3, 0.7, 1.2]}, accelerating(0, 90, 20),
         "touches the target"),
        ({"target.motion.position_m": [0.5, 0, 0.5], "target.motion.velocity_m_s": [-0.3, 0, 0]}, lambda t: 0,
         "touches the target"),
    ],
)  # fmt: skip
def test_limits_and_contacts(judge, overrides, offset, detail):
    scene = scene_with(AWAY | {"time_limit_s": 2} | overrides)
    played = play(scene, Script(offset))
    assert re.search(detail, played.result.detail)
    assert_agree(played.result, judge(scene, played.log))


@pytest.mark.parametrize("seed", range(6))
def test_a_concave_target_tumbling_into_the_arm_touches_at_the_referees_step(judge, monkeypatch, seed):
    monkeypatch.setattr("rambo.render.bullet.TRIANGLES_PER_SHAPE", 10)
    random = np.random.default_rng(seed)
    motion = {
        "position_m": [1.1, 0.1 * random.random(), 1.4],
        "velocity_m_s": [-0.4, 0.05, 0.1 * random.random()],
        "attitude_xyzw": random.normal(size=4),
        "spin_deg_s": random.normal(0, 60, 3),
    }
    scene = scene_with({f"target.motion.{key}": value for key, value in motion.items()}, "satellite")
    played = play(scene, Script())
    assert played.result.outcome == "collision"
    assert_agree(played.result, judge(scene, played.log))


def test_a_timeout_is_named_for_its_cause():
    believer = Script(laser=lambda t: False, believe=lambda seen: Belief(X_WB=Pose.identity()))
    assert play(facing_scene(), Script(laser=lambda t: False)).result.outcome == "never_acquired"
    assert play(facing_scene({"time_limit_s": 2}), believer).result.outcome == "out_of_time"
    far = play(facing_scene(distance_m=3), believer).result
    assert (far.outcome, far.sim_time_s, far.finish_time_s) == ("unreachable", 0.5, None)
    assert "diode A" in far.detail


@pytest.mark.parametrize("agent", ["default", "oracle"])
def test_the_referee_accepts_the_bundled_scene(judge, tmp_path, agent):
    result = rambo.run("tumble", agent=agent, out=tmp_path / "run")
    verdict = judge(load_scene(tmp_path / "run" / "scenario.yaml"), read_run(tmp_path / "run").log)
    assert verdict.won, verdict.faults
    assert_agree(result, verdict)
    assert result.privileged == (agent == "oracle")
    assert result.attitude_error_deg == pytest.approx(verdict.attitude_error_deg, abs=1e-4)
    assert result.position_error_mm == pytest.approx(verdict.position_error_mm, abs=1e-3)
