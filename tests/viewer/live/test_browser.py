"""The replay, a live run and the offline page in headless Chromium, under real clicks and key presses."""

import contextlib
import io
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from subprocess import PIPE

import numpy as np
import PIL.Image
import psutil
import pytest
from numpy.testing import assert_array_equal
from playwright.sync_api import expect, sync_playwright
from typer.testing import CliRunner

import rambo
from rambo.cli.main import app
from rambo.recording.folder import read_run
from rambo.viewer.live.server import Server

PATIENCE_S = 120  # for a machine that is busy and has yet to compile
PATIENT_RAMBO = f"from rambo.cli.main import main; from rambo.runner import live; live.BROWSER_S = {PATIENCE_S}; main()"
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--enable-unsafe-swiftshader",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
SIZE, SCENE = {"width": 960, "height": 640}, {"x": 0, "y": 90, "width": 550, "height": 270}  # clear of all text
pytestmark = pytest.mark.needs("chromium", found=CHROMIUM)
expect.set_options(timeout=1e3 * PATIENCE_S)


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=CHROMIUM, args=FLAGS) as browser:
        yield browser


class Tab:
    def __init__(self, page):
        self.page, self.clock, self.pace = page, page.locator(".clock"), page.locator(".pace")

    def scrub(self, share, from_share=0.9):
        box = self.page.locator(".timeline").bounding_box()
        self.page.mouse.move(box["x"] + from_share * box["width"], box["y"] + 20)
        self.page.mouse.down()
        self.page.mouse.move(box["x"] + share * box["width"], box["y"] + 20)
        self.page.wait_for_timeout(300)  # the slider takes one move a frame
        self.page.mouse.up()

    def until(self, what, look, holds):
        deadline = time.monotonic() + PATIENCE_S
        while not holds(seen := look()):
            assert time.monotonic() < deadline, f"the page never showed {what}"
            self.page.wait_for_timeout(50)
        return seen

    def time_is(self, t_s, within_s=0.001):
        return self.until(t_s, lambda: float(self.clock.inner_text()[:-2]), lambda now: abs(now - t_s) < within_s)

    def shows(self, what, holds):
        return self.until(what, self.scene, holds)

    def scene(self):
        return np.array(PIL.Image.open(io.BytesIO(self.page.screenshot(clip=SCENE))).convert("RGB")).astype(int)


@contextlib.contextmanager
def opened(browser, address):
    """Fails if the page asks for any other address, or a script in it fails."""
    asked, faults = [], []
    with browser.new_context(viewport=SIZE) as context:
        context.set_default_timeout(1e3 * PATIENCE_S)
        context.on("request", lambda request: asked.append(request.url))
        page = context.new_page()
        page.on("websocket", lambda socket: asked.append(socket.url.replace("ws:", "http:")))
        page.on("pageerror", lambda error: faults.append(error))
        page.goto(address)
        page.add_style_tag(content=".mantine-Notifications-root { display: none; }")  # that there is no GPU
        expect(page.locator(".clock")).to_be_visible()
        yield Tab(page)
    assert {url.rstrip("/") for url in asked if not url.startswith(("data:", "blob:"))} == {address}
    assert not faults


@contextlib.contextmanager
def running(*words, cwd=None):
    """With a display, on which the browser that is opened only notes its address."""
    environment = os.environ | {"DISPLAY": ":99", "BROWSER": "sh -c 'echo $0 > address' %s"}
    command, pipes = [sys.executable, "-c", PATIENT_RAMBO, *map(str, words)], {"stdout": PIPE, "stderr": PIPE}
    with subprocess.Popen(command, env=environment, cwd=cwd, text=True, **pipes) as process:
        try:
            yield process
        finally:
            process.kill()


def address_in(folder, process):
    deadline, file = time.monotonic() + PATIENCE_S, folder / "address"
    while not (file.exists() and file.read_text().endswith("\n")):
        assert process.poll() is None, process.communicate()
        assert time.monotonic() < deadline, "no browser was opened"
        time.sleep(0.05)
    return file.read_text().strip()


def pale(scene):
    return (scene.min(2) > 130).mean()


def violet(scene):
    red, green, blue = np.moveaxis(scene, 2, 0)
    return int(((blue > 150) & (blue > green + 35) & (red > green + 8)).sum())


def differs(scene, other):
    return (np.abs(scene - other).max(2) > 60).mean()


def check_name_is_text(tab, name):
    assert tab.page.locator(".dwells b").first.text_content() == name
    assert name in tab.page.locator(".lane label").all_text_contents()
    assert tab.page.locator("img[src=x]").count() == 0


def test_the_served_replay_draws_scrubs_and_obeys_its_keys(browser, run_folder, replay, odd_name):
    with running("replay", run_folder, "--serve", "--paused", "--from", 1) as process:
        address = process.stdout.readline().strip()
        assert {each.laddr.ip for each in psutil.Process(process.pid).net_connections()} == {"127.0.0.1"}
        with opened(browser, address) as tab:
            press = tab.page.keyboard.press
            tab.time_is(1)
            first = tab.shows("the arm and the goals", lambda scene: pale(scene) > 0.01 and violet(scene) > 10)
            check_name_is_text(tab, odd_name)
            tab.page.get_by_text("View and layers").click()
            tab.page.get_by_label("predicted goals").uncheck()
            tab.shows("no goals", lambda scene: violet(scene) == 0)
            for key in ("ArrowUp", "ArrowDown", "e"):  # which viser would use to fly the camera
                press(key, delay=400)
            tab.time_is(replay.end_s)
            for _ in range(5):
                press(",")
            tab.time_is(1)
            tab.shows("the same view", lambda scene: differs(scene, first) < 0.01)

            tab.page.get_by_text("Charts").click()
            tab.scrub(0.75)
            t_s = tab.time_is(0.75 * replay.end_s, within_s=0.05)
            later = tab.shows("the arm elsewhere", lambda scene: differs(scene, first) > 0.01)
            chart, cursor = (tab.page.locator(part).first.bounding_box() for part in (".chart", ".chart .to-come"))
            assert (cursor["x"] - chart["x"]) / chart["width"] == pytest.approx(0.75, abs=0.02)
            for key, seconds in (("ArrowRight", 1 / 30), (",", -1), ("ArrowDown", 0), ("ArrowLeft", -1 / 240)):
                press(key)
                t_s = tab.time_is(t_s + seconds, within_s=0.002)
            expect(tab.pace).to_have_text("paused · 0.5×")
            press("f")
            tab.shows("the target from near", lambda scene: pale(scene) > 0.03 and differs(scene, later) > 0.05)
            press("o")
            expect(tab.page.get_by_text(re.compile(r"^frame \d+$"))).to_be_visible()
            press("0")
            press("n")
            tab.time_is(replay.at(replay.events_s[1]).t_s)
            press("9")
            press("Space")
            expect(tab.page.locator(".verdict")).to_contain_text(replay.result.detail)
            press("q")
            assert process.wait(PATIENCE_S) == 0
        assert process.stdout.read() == ""


def test_the_replay_opens_a_browser_and_ends_when_its_page_is_closed(browser, run_folder, tmp_path):
    with running("replay", run_folder, "--speed", 0.05, cwd=tmp_path) as process:
        with opened(browser, address_in(tmp_path, process)) as tab:
            expect(tab.pace).to_have_text("playing · 0.05×")
            assert process.poll() is None
        assert (process.communicate(timeout=PATIENCE_S)[0], process.returncode) == ("", 0)


@pytest.mark.parametrize("closed", [False, True])
def test_a_live_run_is_the_same_run_even_if_its_page_is_closed_while_paused(browser, tmp_path, closed):
    limit_s = 60 if closed else 1.5
    unwatched = rambo.run("tumble", overrides={"time_limit_s": limit_s}, out=tmp_path / "unwatched")
    words = "run", "tumble", "--gui", "--json", "--set", f"time_limit_s={limit_s}", "--out", "watched"
    with running(*words, cwd=tmp_path) as process:
        with opened(browser, address_in(tmp_path, process)) as tab:
            expect(tab.page.locator(".figures")).to_contain_text("°/s")
            if closed:
                tab.page.keyboard.press("Space")
                expect(tab.pace).to_contain_text("paused")
            else:
                process.wait(PATIENCE_S)
        result = json.loads(process.communicate(timeout=PATIENCE_S)[0])
    assert (result["detail"], result["lit_at_s"]) == (unwatched.detail, unwatched.lit_at_s)
    assert process.returncode == (0 if closed else 1)
    watched, expected = (read_run(tmp_path / name).log.steps for name in ("watched", "unwatched"))
    assert_array_equal(watched.q, expected.q)
    assert_array_equal(watched.estimated_pose, expected.estimated_pose)


def test_a_paused_live_run_is_saved_when_it_is_told_to_stop(browser, tmp_path):
    with running("run", "tumble", "--gui", "--out", "run", cwd=tmp_path) as process:
        with opened(browser, address_in(tmp_path, process)) as tab:
            tab.page.keyboard.press("Space")
            expect(tab.pace).to_contain_text("paused")
            process.send_signal(signal.SIGTERM)
            assert process.wait(PATIENCE_S) == 1
        assert read_run(tmp_path / "run").result.outcome == "interrupted"


def test_a_live_run_ends_even_if_no_page_ever_opens(monkeypatch, tmp_path):
    monkeypatch.setenv("DISPLAY", ":99")
    monkeypatch.setenv("BROWSER", "true")
    monkeypatch.setattr("rambo.runner.live.BROWSER_S", 0.1)
    done = CliRunner().invoke(app, ["run", "tumble", "--gui", "--json", "--out", str(tmp_path)])
    assert (done.exit_code, json.loads(done.stdout)["outcome"]) == (0, "success")


def test_no_page_can_have_the_replay_shared_on_the_internet(monkeypatch):
    monkeypatch.setattr("viser._viser.ViserTunnel", lambda *_: pytest.fail("a tunnel was opened"))
    with Server() as server:
        assert server.request_share_url() is None


def test_the_offline_page_of_orbit_is_small_plays_and_scrubs(browser, odd_name, tmp_path):
    result = rambo.run("orbit", overrides={"target.diodes.0.name": odd_name}, out=tmp_path / "run")
    assert CliRunner().invoke(app, ["replay", result.folder, "--html", str(tmp_path / "orbit.html")]).exit_code == 0
    assert (tmp_path / "orbit.html").stat().st_size < 10e6
    with opened(browser, (tmp_path / "orbit.html").as_uri()) as tab:
        expect(tab.clock).not_to_have_text("0.000 s")
        tab.scrub(0.9, from_share=0.5)
        tab.time_is(0.9 * result.sim_time_s, within_s=0.1)
        late = tab.shows("the arm", lambda scene: pale(scene) > 0.01)
        picture = tab.page.locator("#side img").get_attribute("src")
        tab.scrub(0.1)
        tab.time_is(0.1 * result.sim_time_s, within_s=0.1)
        early = tab.shows("the arm elsewhere", lambda scene: differs(scene, late) > 0.01 and violet(scene) > 10)
        assert early[-30:, -60:].mean() > 2 * early[:30, -60:].mean() + 10  # the Earth, under the night sky
        assert tab.page.locator("#side img").get_attribute("src") != picture
        check_name_is_text(tab, odd_name)
