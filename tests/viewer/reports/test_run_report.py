import base64
import dataclasses
import shutil
from html.parser import HTMLParser
from xml.etree import ElementTree

import numpy as np
import pytest
from numpy.testing import assert_allclose

from rambo.evaluation.accuracy import aim_of, gaps_of
from rambo.geometry import Pose
from rambo.interface import Belief
from rambo.recording.replay import Replay
from rambo.runner.play import play
from rambo.viewer import quantities
from rambo.viewer.reports import run_charts, series
from rambo.viewer.reports.page import inline
from rambo.viewer.reports.run_report import write_run_report
from rambo.viewer.reports.sheet import PAGE
from tests.scripted import Script, accelerating, facing_scene, scene_with


class Page(HTMLParser):
    def __init__(self, file):
        super().__init__()
        self.texts, self.links = [], []
        self.feed(file.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.links += [value for name, value in attributes if name in ("src", "href", "poster")]

    def handle_data(self, data):
        self.texts.append(data.strip())


def scripted(scene, script):
    played = play(scene, script)
    return Replay(scene, played.log, played.result)


def test_the_report_stands_alone_and_keeps_names_as_text(run_folder, replay, odd_name, tmp_path):
    page = Page(write_run_report(shutil.copytree(run_folder, tmp_path / "moved & copied"), video=False))
    for text in ("moved & copied", replay.result.outcome, odd_name, "Pose error", "Aim", "Clearance", "physics"):
        assert text in page.texts
    assert [link.partition(";")[0] for link in page.links] == ["data:image/jpeg", *["data:image/svg+xml"] * 6]


def test_a_name_in_a_chart_stays_text(odd_name):
    with PAGE.figure(2) as figure:
        figure.subplots().set_title(odd_name + "日本")
        svg = base64.b64decode(inline(PAGE.saved(figure)).partition(",")[2])
    assert odd_name + "日本" in ElementTree.fromstring(svg).itertext()


def test_pose_errors_are_signed_on_the_worlds_axes_and_judged_by_the_agents_sigma():
    scene = facing_scene({"time_limit_s": 0.1})
    motion = scene.scenario.target.motion
    X_WB = Pose.from_quaternion(motion.attitude_xyzw, motion.position_m)
    turn = Pose.from_quaternion([0, np.sin(0.01), 0, np.cos(0.01)], [0, 0, 0])
    belief = Belief(X_WB=Pose.of(turn.R @ X_WB.R, X_WB.p - [0, 0, 0.002]), covariance=1e-6 * np.eye(6))
    pose = series.pose_errors(scripted(scene, Script(believe=lambda seen: belief)))
    assert_allclose(pose.errors, [[0, 0.02, 0, 0, 0, -0.002]], atol=1e-9)
    assert pose.share_within(3) == pytest.approx(5 / 6)


def test_the_true_spin_starts_as_the_scenario_says(replay):
    spin_deg_s = np.degrees(series.true_spin(replay, np.zeros(1)))[0]
    assert_allclose(spin_deg_s, replay.scene.scenario.target.motion.spin_deg_s, atol=0.02)


def test_aim_is_measured_against_the_lens_while_the_laser_is_on():
    scene = facing_scene({"time_limit_s": 0.1}, distance_m=0.25, aside_m=0.004, tilt_deg=3)
    aim = np.array(aim_of(scripted(scene, Script(laser=lambda t: t > 0.05)).log.steps, scene.arm, scene.task_diodes))
    assert np.isnan(aim[:, 0]).all()
    assert_allclose(aim[:, -1], [0.004, np.radians(3), 0.25], atol=1e-6)


def test_joints_are_measured_against_their_limits():
    replay = scripted(scene_with({"time_limit_s": 0.3}), Script(accelerating(0, 200)))
    speeds, accels = series.limit_shares(replay)
    assert_allclose([speeds[-1, 0], accels[-1, 0], speeds[-1, 1]], [60 / 120, 200 / 400, 0], atol=0.02)


def test_an_agent_that_tells_nothing_leaves_out_only_its_own_charts():
    replay = scripted(scene_with({"time_limit_s": 0.001}), Script(laser=lambda t: False))
    assert len(replay.log.steps.t_s) == 1
    assert run_charts.pose_chart(PAGE, replay, series.pose_errors(replay)) is None
    assert run_charts.motion_chart(PAGE, replay) is None
    assert run_charts.aim_chart(PAGE, replay, aim_of(replay.log.steps, replay.scene.arm, replay.diodes)) is None
    assert run_charts.clearance_chart(PAGE, replay, gaps_of(replay.log.steps, replay.scene))


def test_a_pose_without_a_covariance_is_charted_without_a_band(replay):
    estimates = dataclasses.replace(replay.log.estimates, covariance=np.nan * replay.log.estimates.covariance)
    bare = dataclasses.replace(replay, log=dataclasses.replace(replay.log, estimates=estimates))
    assert series.pose_errors(bare).share_within(3) is None
    assert run_charts.pose_chart(PAGE, bare, series.pose_errors(bare))


def test_small_errors_keep_two_digits():
    assert [quantities.length(metres) for metres in (0, 1.6e-6, 2.34e-4, 1.5)] == [
        "0 mm",
        "1.6 µm",
        "0.23 mm",
        "1500 mm",
    ]
    assert quantities.angle(np.radians(0.00114)) == "0.0011°"
