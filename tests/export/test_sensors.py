"""A stereo pair with depth, through a lens that distorts, in each export and in Gymnasium."""

import json

import cv2
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import rambo
from rambo.gym import RamboEnv
from rambo.recording.replay import open_replay
from rambo.runner.episode import Episode
from rambo.scenario.scene import load_scene
from rambo.sim.scenery import scenery_of
from rambo.sim.sensors.camera import WristCamera
from tests.export.test_mcap import LENS, Bag, seconds
from tests.runner.plugins.test_renderer import command, renderer_with, run
from tests.scripted import SMALL_CAMERA

BOTH = {"camera.depth": True, "camera.baseline_m": 0.08}


@pytest.fixture(scope="module")
def played(tmp_path_factory):
    folder, got = tmp_path_factory.mktemp("sensors"), []
    keys = BOTH | {"time_limit_s": 0.08, "camera.calibration": LENS}
    rambo.run("tumble", agent="oracle", overrides=keys, out=folder, watcher=lambda _, seen, __: got.append(seen.frames))
    return folder, [frames for frames in got if frames]


def test_a_bag_has_the_depth_and_a_right_camera_whose_p_projects_from_the_left_frame(played):
    bag, (left, right) = Bag(played[0]), played[1][-1]
    depth, image, info = (
        bag.topics[topic][-1]
        for topic in ("/wrist/depth/image_raw", "/wrist_right/image_raw", "/wrist_right/camera_info")
    )
    assert (depth.encoding, depth.step, depth.header.frame_id) == ("32FC1", 4 * 640, "wrist")
    assert_array_equal(np.frombuffer(depth.data, "<f4").reshape(480, 640), left.depth_m)
    assert_array_equal(np.frombuffer(image.data, np.uint8).reshape(480, 640), right.image)
    assert bag.topics["/wrist/depth/camera_info"][-1].p == bag.topics["/wrist/camera_info"][-1].p
    X_WH, X_WR, X_WB = (bag.pose(name, seconds(info)) for name in (info.header.frame_id, "wrist_right", "target"))
    assert_allclose((np.linalg.inv(X_WH) @ X_WR)[:3, 3], [0.08, 0, 0], atol=1e-9)
    by_p, by_k = np.reshape(info.p, (3, 4)) @ np.linalg.inv(X_WH), np.reshape(info.k, (3, 3)) @ np.linalg.inv(X_WR)[:3]
    assert_allclose(by_p @ X_WB, by_k @ X_WB, atol=1e-6)


def test_a_data_set_has_each_camera_under_its_name_and_the_measured_depth(played, tmp_path):
    assert command("export", played[0], "--dataset", tmp_path).exit_code == 0
    scene = tmp_path / "test/000001"

    def image(name, suffix=""):
        return cv2.imread(scene / name / f"000000{suffix}.png", cv2.IMREAD_UNCHANGED)

    def first(name):
        return json.loads((scene / f"{name}.json").read_text())["0"][0]

    left, right = (first(f"scene_gt_{name}")["cam_t_m2c"] for name in ("wrist", "wrist_right"))
    assert_allclose(np.subtract(left, right), [80, 0, 0], atol=1e-6)
    assert (tmp_path / "camera_wrist_right.json").read_text() == (tmp_path / "camera_wrist.json").read_text()
    for name in ("wrist", "wrist_right"):
        bright, mask = image(f"gray_{name}") > 30, image(f"mask_{name}", "_000000") > 0
        assert (bright & mask).sum() / (bright | mask).sum() > 0.9
    measured_mm, true_mm = 0.1 * image("depth_wrist"), 0.1 * image("depth_true_wrist")
    both = (measured_mm > 0) & (true_mm > 0)
    assert both.sum() == first("scene_gt_info")["px_count_valid"] == pytest.approx(0.9 * (true_mm > 0).sum(), rel=0.1)
    assert ((measured_mm - true_mm)[both] / (0.2 + 2e-6 * true_mm[both] ** 2)).std() == pytest.approx(1, abs=0.15)


def test_a_plug_in_draws_each_camera_and_all_comes_back_without_it(tmp_path):
    body, got = "return np.full((48, 64), 100 if camera == 'wrist' else 255, np.uint8)", []
    renderer, out = renderer_with(tmp_path, body), tmp_path / "run"
    run(renderer, BOTH | {"time_limit_s": 0.2}, out=out, watcher=lambda _, seen, __: got.extend(seen.frames))
    replay = open_replay(out)
    camera = WristCamera(replay.scene, scenery_of(replay.scene))
    again = [frame for number in range(len(replay.log.frames.t_s)) for frame in replay.frames(number, camera)]
    np.testing.assert_equal(*([(one.camera, one.image, one.depth_m) for one in frames] for frames in (again, got)))
    assert (len(got), np.isfinite(got[0].depth_m).any(), got[1].image.min()) == (4, True, 255)
    run(None, {"time_limit_s": 0.1}, out=out, force=True)
    assert not (out / "log/frames").exists()


def test_gymnasium_adds_an_entry_for_each_sensor_that_there_is():
    with RamboEnv("tumble", "pixels", overrides=SMALL_CAMERA) as env:
        assert set(env.reset()[0]) == {"q", "qd", "lit", "image"}
    keys = SMALL_CAMERA | BOTH | {"camera.latency_s": 0, "seed": 1}
    with RamboEnv("tumble", "pixels", overrides=keys) as env, Episode(load_scene("tumble", None, keys)) as episode:
        seen, (left, right) = env.reset()[0], episode.reset().frames
        assert seen in env.observation_space
    assert seen["depth"].any()
    np.testing.assert_equal(
        [seen[key][..., 0] for key in ("image", "image_right", "depth")],
        [left.image, right.image, np.nan_to_num(left.depth_m)],
    )


def test_check_describes_them():
    words = [word for key, value in (BOTH | {"target.known": False}).items() for word in ("--set", f"{key}={value}")]
    said = command("check", "tumble", *words).stdout
    assert all(part in said for part in ("41.6 px of disparity", "from 0.12 to 4 m; 2.2 mm", "not known to the robot"))
