import pickle
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from typer.testing import CliRunner

import rambo
from rambo.cli.main import app
from rambo.evaluation.accuracy import aim_error_mm
from rambo.evaluation.deviations import build_label, deviation_rows, fit_rows
from rambo.recording.replay import open_replay
from rambo.runner.briefing import briefing_of
from rambo.runner.episode import Episode
from rambo.scenario.scene import load_scene
from rambo.viewer.reports.run_report import write_run_report

DATA = Path(__file__).parents[1] / "data"
SAMPLE = DATA / "calibration.yaml"  # of the scene `as-built`
LASER = "the beam's direction from the camera (°)"


def call(*words):
    return CliRunner().invoke(app, list(map(str, words)))


def test_the_command_writes_what_auto_tells_the_robot_and_overwrites_nothing(tmp_path):
    out, small = tmp_path / "new" / "arm.yaml", {"camera.size_px": [240, 180], "camera.focal_px": 200, "seed": 4}
    words = ["calibrate", "as-built", *(f"--set={key}={value}" for key, value in small.items()), "--out"]
    done = call(*words, out)
    assert done.exit_code == 0, done.output
    for text in ("Left out", "joint 1 zero", "as_built.seed=4"):
        assert text in done.stdout
    from_file, auto = (Episode(load_scene("as-built", None, small | {"calibration": it})) for it in (out, "auto"))
    np.testing.assert_equal(from_file.briefing.arm, auto.briefing.arm)
    assert from_file.briefing.cameras == auto.briefing.cameras
    assert auto.briefing.cameras[0].pinhole == pytest.approx(auto.scene.pinhole, abs=0.1)
    (tmp_path / "mine.yaml").write_text("notes: mine")
    assert [call(*words, *rest).exit_code for rest in ([out], [tmp_path / "mine.yaml", "--force"])] == [2, 2]
    assert (tmp_path / "mine.yaml").read_text() == "notes: mine"


def test_a_run_that_calibrates_aims_true_and_keeps_its_calibration(tmp_path):
    done = call("run", "as-built", "--calibration", "auto", "--set", "task.diodes=[D]", "--out", tmp_path)
    assert done.exit_code == 0, done.output
    replay = open_replay(tmp_path)
    assert aim_error_mm(replay.log.steps, replay.scene.arm, replay.diodes) < 1
    assert replay.scene.files["calibration"].parent == tmp_path / "assets"
    assert "From the calibration" in write_run_report(tmp_path, video=False).read_text(encoding="utf-8")


def test_the_stored_sample_corrects_the_arm_and_changes_only_the_briefing():
    usual, scene = load_scene("as-built"), load_scene("as-built", None, {"calibration": SAMPLE})
    assert pickle.dumps((scene.arm, scene.pinhole)) == pickle.dumps((usual.arm, usual.pinhole))
    told, drawn = briefing_of(scene), briefing_of(usual)
    assert told.cameras[0].pinhole == pytest.approx(scene.pinhole, abs=0.1)
    assert pickle.dumps(replace(told, arm=None, cameras=())) == pickle.dumps(replace(drawn, arm=None, cameras=()))
    laser = next(row for row in deviation_rows(scene) if row["Largest error in"] == LASER)
    assert float(laser["From the calibration"]) < 0.01 < 0.5 < float(laser["From the drawing"])
    assert [*fit_rows(scene)[1].values()][:2] == ["left out", 12]
    assert [build_label(it) for it in (scene, usual)] == ["as built, calibrated", "as built, uncalibrated"]


def test_a_perfect_cell_has_nothing_to_report():
    scene = load_scene("tumble")
    assert (build_label(scene), deviation_rows(scene), fit_rows(scene)) == ("", [], [])


@pytest.mark.parametrize(
    ("name", "overrides", "words"),
    [
        ("iiwa", {}, "joints: has 6, and this arm has 7"),
        ("tumble", {"camera.size_px": [320, 240]}, ":3: camera.size_px: is not this camera's 320×240"),
        ("tumble", {"arm.model": DATA / "arms/offset_wrist.urdf", "arm.start_deg": [0] * 6}, "another arm"),
        ("tumble", {"calibration": DATA / "cameras/ros.yaml"}, "camera.calibration takes"),
        ("tumble", {"calibration": "auto", "camera.size_px": [16, 16], "camera.focal_px": 14}, "made out from only 0"),
    ],
)
def test_a_calibration_that_cannot_serve_is_refused(tmp_path, name, overrides, words):
    with pytest.raises(rambo.InputError, match=words):
        rambo.run(name, overrides={"calibration": SAMPLE} | overrides, out=tmp_path / "run")
    assert not (tmp_path / "run").exists()
