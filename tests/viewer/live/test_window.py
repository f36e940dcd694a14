"""The real window, on a virtual screen of its own, driven by real key presses and clicks."""

import contextlib
import json
import os
import shutil
import signal
import subprocess
import sys
import time
from ctypes.util import find_library
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from PIL import ImageGrab

import rambo
from rambo.recording.folder import read_run
from rambo.viewer import theme
from rambo.viewer.video.picture import CELL, HEIGHT, TIMELINE, WIDTH, Picture

PATIENCE_S = 90  # for a machine that is busy and has yet to compile
REMARK = np.s_[54:76, CELL.right - 110 : CELL.right]  # "playing" or "paused", and the speed
LIBS = ("lib*", "lib/*")  # the folders of libraries, under /usr
pytestmark = [
    pytest.mark.needs("xvfb", found=shutil.which("Xvfb")),
    pytest.mark.needs("xdotool", found=shutil.which("xdotool")),
    pytest.mark.needs("libgl1", found=find_library("GL")),
    pytest.mark.needs("libgl1-mesa-dri", found=any(any(Path("/usr").glob(f"{lib}/dri/swrast_dri.so")) for lib in LIBS)),
]


class Desktop:
    def __init__(self, display):
        self.display, self.environment = display, os.environ | {"DISPLAY": display}

    @contextlib.contextmanager
    def running(self, *words):
        command = [sys.executable, "-m", "rambo", *map(str, words)]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        with subprocess.Popen(command, env=self.environment, text=True, **pipes) as self.process:
            try:
                self.until("a picture", lambda seen: (seen == theme.PANEL).all(2).mean() > 0.05)
                self.do("mousemove", 600, 100)  # with no window manager, keys go to what is under the mouse
                yield self.process
            finally:
                self.process.kill()

    def do(self, *words):
        subprocess.run(["xdotool", *map(str, words)], env=self.environment, check=True, timeout=PATIENCE_S)

    def until(self, what, holds):
        deadline = time.monotonic() + PATIENCE_S
        while not holds(seen := np.array(ImageGrab.grab((0, 0, WIDTH, HEIGHT), xdisplay=self.display))):
            assert self.process.poll() is None, self.process.communicate()
            assert time.monotonic() < deadline, f"the window never showed {what}"
            time.sleep(0.05)
        return seen

    def shows(self, what, expected, part=np.s_[:]):
        return self.until(what, lambda seen: np.abs(seen[part].astype(int) - expected[part]).max() <= 8)


@contextlib.contextmanager
def virtual_screen(*options):
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1280x800x24", "-nolisten", "tcp", "-noreset", *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            yield Desktop(f":{int(server.stdout.readline())}")
        finally:
            server.terminate()


@pytest.fixture
def desktop():
    with virtual_screen() as desktop:
        yield desktop


def test_the_window_plays_pauses_scrubs_and_closes(desktop, run_folder, replay):
    picture = Picture(replay)

    def paused_at(t_s, speed=0.05):
        return picture.draw(replay, t_s, f"paused · {speed}×")

    start, timeline = paused_at(0), np.s_[TIMELINE.top :]
    with desktop.running("replay", run_folder, "--speed", 0.05) as process:
        desktop.until("time passing", lambda seen: np.abs(seen[timeline].astype(int) - start[timeline]).max() > 100)
        desktop.do("key", "space")
        desktop.shows("a pause", start, REMARK)

        desktop.do("mousemove", 300, 600, "mousedown", 1, "mousemove", 500, 600, "mouseup", 1)
        scrubbed_s = replay.at(picture.timeline.time_at(500 - TIMELINE.left)).t_s
        desktop.shows("the instant that was scrubbed to", paused_at(scrubbed_s))
        desktop.do("key", "Right")
        desktop.shows("the next step", paused_at(scrubbed_s + 1 / 240))
        desktop.do("key", "0")
        desktop.shows("the start", start)
        desktop.do("key", "n", "key", "Up")
        desktop.shows("the first event, and a higher speed", paused_at(replay.events_s[1], 0.1))

        desktop.do("key", "e", "mousemove", 400, 300, "mousedown", 1, "mousemove", 300, 300, "mouseup", 1)
        picture.cell.orbit = picture.cell.orbit.turned(0.6, 0)
        desktop.shows("the end, from another side", paused_at(replay.end_s, 0.1))

        desktop.do("search", "--name", "Bullet", "windowkill")  # what a window manager's close button does to it
        assert process.communicate(timeout=PATIENCE_S) == ("", "")
        assert process.returncode == 0


@pytest.mark.parametrize("closed", [False, True])
def test_a_live_run_is_the_same_run_even_if_the_window_is_closed(desktop, tmp_path, closed):
    limit_s = 60 if closed else 2.5
    unwatched = rambo.run("tumble", overrides={"time_limit_s": limit_s}, out=tmp_path / "unwatched")
    words = "run", "tumble", "--gui", "--json", "--set", f"time_limit_s={limit_s}", "--out", tmp_path / "watched"
    with desktop.running(*words) as process:
        desktop.until("the agent's estimate", lambda seen: (CELL.of(seen)[:500] == theme.ESTIMATE).all(2).any())
        if closed:
            desktop.do("key", "q")
        result = json.loads(process.communicate(timeout=PATIENCE_S)[0])
    assert (result["detail"], result["lit_at_s"]) == (unwatched.detail, unwatched.lit_at_s)
    watched, expected = (read_run(tmp_path / name).log.steps for name in ("watched", "unwatched"))
    assert_array_equal(watched.q, expected.q)
    assert_array_equal(watched.estimated_pose, expected.estimated_pose)


def test_a_paused_live_run_is_saved_when_it_is_told_to_stop(desktop, tmp_path, replay):
    with desktop.running("run", "tumble", "--gui", "--out", tmp_path) as process:
        desktop.do("key", "space")
        paused = Picture(replay).draw(replay, 0, "paused · 1×")
        desktop.shows("a pause", paused, REMARK)
        process.send_signal(signal.SIGTERM)
        assert process.wait(PATIENCE_S) == 1
    assert read_run(tmp_path).result.outcome == "interrupted"


def test_a_display_without_opengl_gets_one_line(run_folder):
    with virtual_screen("-extension", "GLX") as desktop:
        command = [sys.executable, "-m", "rambo", "replay", run_folder]
        done = subprocess.run(command, env=desktop.environment, capture_output=True, text=True, timeout=PATIENCE_S)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert "--video" in done.stderr
