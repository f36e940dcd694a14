"""A user's renderer: what it is given, what is kept of it, and what is said when it goes wrong."""

import json
import re
import shutil
from pathlib import Path

import cv2
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from typer.testing import CliRunner

import rambo
from rambo.cli.main import app
from rambo.recording.batch_folder import read_batch
from rambo.recording.replay import open_replay
from rambo.recording.shots import shots_of
from tests.runner.plugins.test_plugin import EXAMPLES, SHORT, STILL, agent_with

NOISE = "return np.random.default_rng(round(240 * t_s)).integers(0, 256, (48, 64), np.uint8)"


def renderer_with(folder, body=NOISE, init="pass", name="draws"):
    folder.mkdir(exist_ok=True)
    lines = ["import json, time, numpy as np", "class Draws:", f"  def __init__(self, scenario): {init}"]
    (folder / f"{name}.py").write_text(
        "\n".join([*lines, "  def render(self, camera, t_s, X_WC, X_WB):", f"    {body}\n"])
    )
    return f"{folder / name}.py:Draws"


def command(*words):
    return CliRunner().invoke(app, [str(word) for word in words])


def run(renderer, overrides=(), **options):
    return rambo.run("tumble", renderer=renderer, overrides=SHORT | dict(overrides), **({"agent": "oracle"} | options))


def test_the_default_agent_lights_a_diode_through_the_example():
    overrides = {"task.diodes": ["D"], "task.dwell_s": 0.2, "time_limit_s": 8, "camera.rate_hz": 15}
    result = rambo.run("tumble", renderer=f"{EXAMPLES}/painter_renderer.py:Painter", overrides=overrides, save=False)
    assert (result.success, result.privileged, result.renderer) == (True, False, "painter_renderer:Painter")


def test_it_gets_the_checked_scenario_and_copies_of_the_true_poses(tmp_path):
    log = tmp_path / "log.jsonl"
    say = f"print(json.dumps({{}}), file=open({str(log)!r}, 'a'))".format
    body = f"{say('[camera, t_s, X_WC.tolist(), X_WB.tolist()]')}; X_WB[:] = X_WC[:] = 0; {NOISE}"
    run(renderer_with(tmp_path, body, say("scenario")), out=tmp_path / "run")
    scenario, *calls = map(json.loads, log.read_text().splitlines())
    assignments = [word for key, value in SHORT.items() for word in ("--set", f"{key}={value}")]
    assert scenario == json.loads(command("check", "tumble", "--json", *assignments).stdout)
    assert Path(scenario["target"]["mesh"]).is_file()
    replay = open_replay(tmp_path / "run")
    assert_allclose([t_s for _, t_s, _, _ in calls], np.arange(10) / 10)
    for camera, t_s, X_WC, X_WB in calls:
        assert camera == "wrist"
        assert_allclose(X_WC, replay.at(t_s).camera_pose(replay.scene.arm).matrix, atol=1e-9)
        assert_allclose(X_WB, replay.at(t_s).X_WB.matrix, atol=1e-9)


def test_latency_and_blackouts_stay_and_the_frames_are_read_back_without_the_code(tmp_path):
    seen = []
    run(
        renderer_with(tmp_path / "mine"),
        {"camera.latency_s": 0.2, "camera.blackouts_s": [[0.25, 0.35]], "camera.noise_gray": 0},
        out=tmp_path / "run",
        watcher=lambda _, now, __: seen.extend((now.t_s, frame) for frame in now.frames),
    )
    shutil.rmtree(tmp_path / "mine")
    assert_allclose([t_s - frame.t_s for t_s, frame in seen], 0.2)
    assert [number for number, (_, frame) in enumerate(seen) if (frame.image == 5).all()] == [3]
    assert_array_equal(seen[1][1].image, np.random.default_rng(24).integers(0, 256, (48, 64), np.uint8))
    for shot, (_, frame) in zip(shots_of(open_replay(tmp_path / "run")), seen, strict=True):
        assert_array_equal(shot.frame.image, frame.image)
    for words in (["track"], ["export", "--dataset", tmp_path / "bop"], ["replay", "--video", tmp_path / "run.mp4"]):
        assert command(words[0], tmp_path / "run", *words[1:]).exit_code == 0
    assert_array_equal(cv2.imread(tmp_path / "bop/test/000001/gray/000001.png", 0), seen[1][1].image)

    for cause, spoil in (("damaged", lambda file: file.write_bytes(b"")), ("cannot be read", Path.unlink)):
        spoil(tmp_path / "run/log/frames/000002.png")
        done = command("track", tmp_path / "run")
        assert (done.exit_code, f"000002.png: {cause}" in done.stderr) == (2, True)


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("return np.zeros((64, 48), np.uint8)", r"shape \(48, 64\), the height and width, not an array of shape \(64"),
        ("return np.zeros((48, 64, 3), np.uint8)", r"not an array of shape \(48, 64, 3\)"),
        ("return np.zeros((48, 64))", "its type must be uint8, not float64"),
        ("pass", "gave a bad result from render at 0.000 s: .* not None"),
        ("1 / 0", r"draws.py:5: the renderer plug-in draws:Draws raised ZeroDivisionError in render at 0.000 s"),
        ("raise SystemExit(0)", "raised SystemExit"),
    ],
)
def test_a_bad_frame_or_an_exception_names_the_plug_in(tmp_path, body, words):
    with pytest.raises(rambo.InputError, match=words):
        run(renderer_with(tmp_path, body), save=False)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("sunlit", "--set camera.renderer=NAME"),
        ("draws.py", "expected FILE.py:Class or module:Class"),
        ("absent.py:Draws", "no file absent.py"),
        ("absent:Draws", "the module absent is neither in"),
        ("draws:Drawz", "has no class Drawz"),
        ("a.b.py:Draws", "second dot"),
        ("fractions:Fraction", "has no method render"),
    ],
)
def test_a_wrong_name_is_refused_before_anything_is_saved(tmp_path, monkeypatch, text, words):
    monkeypatch.chdir(tmp_path)
    renderer_with(tmp_path), renderer_with(tmp_path, name="a.b")
    with pytest.raises(rambo.InputError, match=re.escape(words)):
        run(text, out="run")
    assert not (tmp_path / "run").exists()


def test_errors_that_it_cannot_know_of_are_warned_of_and_the_flat_renderers_omissions_are_not(tmp_path, caplog):
    run(renderer_with(tmp_path), {"as_built.corner_mm": 1, "world.backdrop": "earth"}, save=False)
    (warning,) = caplog.messages
    assert warning.endswith("its frames lack the errors of as_built.corner_mm")


def test_it_runs_beside_an_agents_plug_in_unless_their_modules_share_a_name(tmp_path):
    agent = agent_with(tmp_path / "agent", "predictor", STILL + "np.tile(np.eye(4), (len(t_s), 1, 1))")
    assert run(renderer_with(tmp_path, name="my draws-2"), agent=agent, save=False).sim_time_s == 1
    with pytest.raises(rambo.InputError, match="the agent's plug-in has another module called mine"):
        run(renderer_with(tmp_path, name="mine"), agent=agent, save=False)
    assert run(renderer_with(tmp_path, name="mine"), save=False).sim_time_s == 1


def test_in_a_batch_a_fault_or_a_hang_costs_one_trial_and_only_the_flag_loads_it(tmp_path):
    body = f"time.sleep(600 * (self.seed == 2)); 1 / (self.seed - 3); {NOISE}"
    renderer, study = renderer_with(tmp_path, body, "self.seed = scenario['seed']"), tmp_path / "study.yaml"
    cases = [{"name": f"seed{seed}", "set": {"seed": seed}} for seed in (1, 3, 2)]
    study.write_text(json.dumps({"scenario": "tumble", "set": SHORT, "cases": cases}))
    options = {"agents": "oracle", "out": tmp_path / "out", "jobs": 1, "timeout_s": 5}
    assert rambo.batch(study, renderer=renderer, **options).renderer == "draws:Draws"
    sound, raised, hung = (trial.findings for trial in read_batch(tmp_path / "out").trials)
    assert sound.sim_time_s == 1
    assert "draws:Draws raised ZeroDivisionError" in raised.detail
    assert "the worker hung" in hung.detail

    with pytest.raises(rambo.InputError, match="needs the renderer draws:Draws, which only --renderer can load"):
        rambo.run(tmp_path / "out", case="seed1", save=False)
    assert rambo.run(tmp_path / "out", case="seed1", renderer=renderer, save=False).sim_time_s == 1
    for other in (None, renderer_with(tmp_path)):
        with pytest.raises(rambo.InputError, match="a different --renderer"):
            rambo.batch(study, renderer=other, **options)
