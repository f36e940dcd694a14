import json

import pytest
from typer.testing import CliRunner

import rambo
from rambo.cli.main import app
from rambo.runner.reachability import out_of_reach
from rambo.scenario import bundled
from rambo.scenario.scene import load_scene
from rambo.tools.reachability import survey

STILL = {  # diode A faces the arm
    "time_limit_s": 6,
    "task.diodes": ["A"],
    "target.motion": {"attitude_xyzw": [0, 0, 1, 0], "spin_deg_s": [0, 0, 0]},
}


def test_a_real_dwell_lies_in_a_window():
    overrides = {"task.diodes": ["D"], "time_limit_s": 12}
    lit_s = rambo.run("tumble", overrides=overrides, agent="oracle", save=False).lit_at_s["D"]
    windows = survey(load_scene("tumble", None, overrides))["D"].windows_s
    assert any(first - 0.05 <= lit_s - 1 and lit_s <= last + 0.05 for first, last in windows)
    assert windows[0][0] > 0.1


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"target.motion.position_m": [5, 0, 1]}, "never faces"),
        ({"target.motion.position_m": [5, 0, 1.3], "target.motion.velocity_m_s": [-0.1, 0, 0]}, "time limit"),
        ({"arm.accel_limit_deg_s2": [0.5] * 6}, "way from the start"),
        ({"arm.accel_limit_deg_s2": [1e-4] * 6, "target.motion.spin_deg_s": [0, 0, 5]}, "acceleration"),
        ({"task.range_m": [0.0001, 0.001]}, "clearance"),
        ({"target.motion.spin_deg_s": [0, 0, 400]}, "whole dwell"),
    ],
)
def test_what_denies_a_window_is_named(changes, words):
    scene = load_scene("cube", None, STILL | changes)
    assert out_of_reach(scene, ["A"]) == ["A"]
    assert words in survey(scene)["A"].denied_by


@pytest.mark.parametrize(("pattern", "limit", "words"), [("velocity", 1e-4, "speed"), ("upper", 0.0, "ranges")])
def test_a_limit_in_the_urdf_is_named(tmp_path, pattern, limit, words):
    before, _, after = bundled.arms()["cimflex"].read_text().partition(f'{pattern}="')  # of the first joint
    (tmp_path / "arm.urdf").write_text(f'{before}{pattern}="{limit}"' + after.partition('"')[2])
    aside = {"target.motion.position_m": [1.2, 0.4, 1.3], "target.motion.velocity_m_s": [0, 0.02, 0]}
    assert (
        words in survey(load_scene("cube", None, STILL | aside | {"arm.model": tmp_path / "arm.urdf"}))["A"].denied_by
    )


def test_cases_that_a_reference_planner_won_are_within_reach():
    for case in ("runaway-001", "runaway-002", "fast-001", "fast-002"):
        scene = load_scene(case[:-4], case)
        assert out_of_reach(scene, scene.task.diodes) == []


def test_check_prints_windows_and_denials():
    words = ["check", "tumble", "--reach", "--set", "time_limit_s=5", "--set", "task.diodes=[A, D]"]
    printed = CliRunner().invoke(app, words).stdout
    diodes = json.loads(CliRunner().invoke(app, [*words, "--json"]).stdout)["diodes"]
    assert f"A: no window, because of {diodes['A']['denied_by']}" in printed
    assert "D: {:.2f} to {:.2f} s".format(*diodes["D"]["windows_s"][0]) in printed
