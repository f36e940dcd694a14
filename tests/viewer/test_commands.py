"""`rambo replay` and `rambo report` with no display."""

import base64
import os
import re
import shutil
import sys

import imageio_ffmpeg
import numpy as np
import PIL.Image
import pytest
from typer.testing import CliRunner

import rambo
from rambo.cli.main import app
from rambo.recording.folder import latest_run
from rambo.viewer.video.picture import Picture

TINY = {"time_limit_s": 0.1}


def call(*words):
    return CliRunner().invoke(app, [str(word) for word in words])


def refusal(*words):
    done = call(*words)
    assert done.exit_code == 2, done.output
    assert done.stderr.count("\n") == 1
    return done.stderr


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "environ", {name: value for name, value in os.environ.items() if "DISPLAY" not in name})
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def moved(run_folder, tmp_path):
    return shutil.copytree(run_folder, tmp_path / "moved" / run_folder.name)


def test_a_moved_runs_video_is_h264_and_shows_the_picture(moved, replay, tmp_path):
    assert call("replay", moved, "--video=-a: b%d.MP4", "--from", 2, "--until", 2.2).exit_code == 0
    about, *frames = imageio_ffmpeg.read_frames(str((tmp_path / "-a: b%d.MP4").rename(tmp_path / "plain.mp4")))
    assert (about["codec"], about["fps"], len(frames)) == ("h264", 30, 7)
    picture, last = Picture(replay), np.frombuffer(frames[-1], np.uint8).reshape(720, 1280, 3).astype(int)
    then, before = (np.abs(last - picture.draw(t_s)).mean() for t_s in (2.2, 2.0))
    assert then < min(3, before)


@pytest.mark.parametrize(("words", "size"), [("--size 4K", (3840, 2160)), ("--size 480x640 --clean", (480, 640))])
def test_a_video_has_the_size_that_was_asked_for(run_folder, words, size):
    assert call("replay", run_folder, "--video", "out.mp4", "--until", 0.01, *words.split()).exit_code == 0
    about, *frames = imageio_ffmpeg.read_frames("out.mp4")
    assert (about["size"], len(frames)) == (size, 2)


def test_a_run_that_was_cut_short_replays_to_its_last_chunk(moved):
    (moved / "result.json").unlink()
    (moved / "log/000001.npz").unlink()
    done = call("replay", moved, "--video", "short.gif", "--speed", 30, "--follow")
    assert "ends where its log does, at 5.00 s" in done.stderr
    with PIL.Image.open("short.gif") as gif:
        assert gif.n_frames >= 4


def test_the_latest_run_is_the_default_and_its_report_holds_its_video(tmp_path):
    assert "holds no run" in refusal("replay")
    first, second = (tmp_path / "runs" / name for name in "ba")
    for folder in (first, second):
        rambo.run("tumble", overrides=TINY, out=folder)
    os.utime(first / "run.json", (0, 0))
    assert latest_run().resolve() == second

    assert call("report").exit_code == 0
    html = (second / "report.html").read_text(encoding="utf-8")
    assert "never_acquired" in html
    assert base64.b64decode(re.search('data:video/mp4;base64,([^"]*)', html)[1])[4:8] == b"ftyp"
    rambo.run("tumble", overrides=TINY, out=second, force=True)
    assert not (second / "report.html").exists()


@pytest.mark.parametrize("name", ["log/000001.npz", "result.json", "scenario.yaml", "assets/arm.urdf"])
def test_a_damaged_file_is_named(moved, name):
    (moved / name).write_bytes((moved / name).read_bytes()[:100])
    assert str(moved / name) in refusal("replay", moved, "--video", "out.mp4")
    assert str(moved / name) in refusal("report", moved)


@pytest.mark.parametrize("name", ["log/000000.npz", "scenario.yaml", "assets/target.obj", "agent.yaml"])
def test_a_missing_file_is_named(moved, name):
    (moved / name).unlink()
    assert name in refusal("report", moved)


def test_a_scenario_that_is_not_the_logs_is_named(moved, tmp_path):
    rambo.run("tumble", overrides=TINY, out=tmp_path / "other")
    shutil.copy(tmp_path / "other/scenario.yaml", moved)
    assert "scenario.yaml: was changed after the run" in refusal("replay", moved)
    (moved / "run.json").write_text('{"format": 1, "kind": "rambo run"}')  # as a run that lists no digests
    assert "scenario.yaml: does not have the joints and task diodes" in refusal("replay", moved)


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("--video out.avi", "out.avi: a video's name ends in .mp4 or .gif"),
        ("--video nowhere/out.mp4", "out.mp4: cannot write here"),
        ("--video out.mp4 --speed nan", "--speed"),
        ("--video out.mp4 --from 99", "--from"),
        ("--video out.mp4 --from 2 --until 1", "--until"),
        ("--until 1", "--video"),
        ("--clean", "--video"),
        ("--video out.mp4 --size 1921x1080", "two even numbers"),
        ("--video out.mp4 --size 7680x4320", "to 4096x2160"),
        ("--video out.mp4 --size big", "like 1920x1080"),
        ("--video out.mp4 --serve", "--serve"),
        ("--html out.html --from 1", "whole run"),
        ("--html nowhere/out.html", "out.html: cannot write here"),
    ],
)
def test_bad_options_are_refused(run_folder, tmp_path, words, said):
    assert said in refusal("replay", run_folder, *words.split())
    assert not any(tmp_path.iterdir())


@pytest.mark.skipif(not shutil.which("false"), reason="needs a program that fails")
def test_a_failed_video_leaves_the_earlier_one(run_folder, tmp_path):
    os.environ["IMAGEIO_FFMPEG_EXE"] = shutil.which("false")
    (tmp_path / "out.mp4").write_text("earlier")
    assert "out.mp4: FFmpeg could not write it" in refusal("replay", run_folder, "--video", "out.mp4")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["earlier"]


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_with_no_display_the_browser_commands_name_the_other_ways(run_folder, tmp_path):
    for words in (("replay", run_folder), ("run", "tumble", "--gui")):
        assert {"--serve", "--html", "--video"} <= set(re.findall(r"--\w+", refusal(*words)))
    assert not any(tmp_path.iterdir())
