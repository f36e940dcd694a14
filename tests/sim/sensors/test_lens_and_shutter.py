from contextlib import closing
from pathlib import Path

import cv2
import numpy as np
import pytest

from rambo.autonomy.settings import Settings
from rambo.autonomy.stages import estimator_for
from rambo.errors import InputError
from rambo.geometry import Pose
from rambo.kinematics.forward import camera_pose
from rambo.recording.replay import Replay
from rambo.render.light import Light
from rambo.render.model import disc, joined
from rambo.runner.briefing import briefing_of
from rambo.runner.play import play
from rambo.scenario.scene import load_scene
from rambo.sim.scenery import Scenery, scenery_of
from rambo.sim.scripted import state_at
from rambo.sim.sensors.camera import WristCamera
from rambo.sim.sensors.imager import Exposure
from rambo.viewer.cell.outline import Outline
from rambo.viewer.video.camera_view import CameraView
from tests.scripted import Script, accelerating, scene_with

FILE = str(Path(__file__).parents[2] / "data/cameras/ros.yaml")
MATRIX, COEFFICIENTS = np.array([[612.5, 0, 322.25], [0, 610.75, 238.5], [0, 0, 1]]), [-0.21, 0.08, 0.001, -0.0005, 0]


def by_opencv(p_C):
    return cv2.projectPoints(p_C, np.zeros(3), np.zeros(3), MATRIX, np.array(COEFFICIENTS))[0].reshape(-1, 2)


def spot_seen(overrides, p_C, moved_m=0.0):
    """The mean and variance of the pixels of a white disc that stands in for the target."""
    scene = load_scene("tumble", None, {"camera.noise_gray": 0} | overrides)
    q, spot = np.radians(scene.scenario.arm.start_deg), disc(np.zeros(3), np.array([0.0, 0, -1]), 0.015, 1.0)
    light = Light(sun_W=np.array([0.0, 0, 1]), ambient=1.0, background=0.0)
    now, before = (camera_pose(scene.arm, q) @ Pose.of(np.eye(3), np.subtract(p_C, [x, 0, 0])) for x in (0, moved_m))
    with closing(WristCamera(scene, Scenery([*[joined([])] * 7, spot, joined([])], light))) as camera:
        moments = cv2.moments(camera.develop(Exposure(0, *(state_at(scene, 1.0, q, X) for X in (now, before)))).image)
    return np.array([[moments["m10"], moments["m01"]], [moments["mu20"], moments["mu02"]]]) / moments["m00"]


@pytest.mark.parametrize(("renderer", "within_px"), [("fast", 0.05), ("pybullet", 0.2)])
def test_a_spot_in_the_corner_is_where_opencv_projects_it(renderer, within_px):
    p_C = np.array([-0.52, 0.37, 1.0])  # which the lens moves by 28 px
    centre, _ = spot_seen({"camera.calibration": FILE, "camera.renderer": renderer}, p_C)
    assert centre == pytest.approx(by_opencv(p_C)[0], abs=within_px)


def test_blur_is_a_box_of_the_distance_moved_about_the_frame_s_time():
    sharp, blurred = (spot_seen({"camera.exposure_s": s}, [0.1, 0, 1], moved_m=0.01) for s in (0, 4 / 240))
    assert blurred[0] == pytest.approx(sharp[0], abs=0.02)
    assert blurred[1] - sharp[1] == pytest.approx([(520 * 0.04) ** 2 / 12, 0], abs=0.2)


def test_an_exposure_cannot_outlast_its_frame():
    with pytest.raises(InputError, match=r"camera\.exposure_s: cannot be longer than the 0\.03333 s"):
        load_scene("tumble", None, {"camera.exposure_s": 0.05})


def test_the_estimator_takes_raw_frames_and_marks_raw_pixels():
    scene = load_scene("tumble", None, {"camera.calibration": FILE, "world.toward_sun": [-1, 0.5, 0.5]})
    q, X_CB = np.radians(scene.scenario.arm.start_deg), Pose.from_quaternion([0.4, 0.4, 0.1, 0.8], [0.25, 0.13, 0.75])
    with closing(WristCamera(scene, scenery_of(scene))) as camera:
        frame = camera.develop(Exposure(0, state_at(scene, 0.0, q, camera_pose(scene.arm, q) @ X_CB)))
    best = estimator_for(Settings(), scene.mesh, briefing_of(scene).cameras[0]).estimate(frame, None)[0]
    assert np.linalg.norm(best.X_CB.p - X_CB.p) < 5e-4
    assert best.X_CB.angle_to(X_CB) < np.radians(0.1)
    edges_px = by_opencv(np.linspace(*Outline(scene.mesh).seen(X_CB)[0].transpose(1, 0, 2), 500).reshape(-1, 3))
    points_px = best.overlay.points_px[best.overlay.inliers]
    assert np.linalg.norm(points_px[:, None] - edges_px, axis=2).min(1).max() < 1


def test_a_replay_makes_the_same_distorted_and_blurred_frames():
    scene = scene_with({"time_limit_s": 0.2, "camera.calibration": FILE, "camera.exposure_s": 0.02})
    frames = []
    log = play(scene, Script(accelerating(0, 100)), watcher=lambda _, seen, __: frames.extend(seen.frames)).log
    view = CameraView(scene, (320, 240))
    assert len(frames) == 6
    for number, frame in enumerate(frames):
        assert np.array_equal(view.frame(Replay(scene, log), number), frame.image)
