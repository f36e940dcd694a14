from contextlib import closing

import cv2
import numpy as np
import pytest
from scipy import stats

from rambo.geometry import Pose
from rambo.kinematics.forward import camera_pose
from rambo.recording.replay import Replay
from rambo.render.light import Light
from rambo.render.model import box, disc, joined
from rambo.runner.briefing import briefing_of
from rambo.runner.play import play
from rambo.scenario.scene import load_scene
from rambo.sim.scenery import Scenery, scenery_of
from rambo.sim.scripted import state_at
from rambo.sim.sensors.camera import WristCamera
from rambo.sim.sensors.imager import Exposure
from tests.scripted import Script, accelerating, scene_with
from tests.sim.sensors.test_lens_and_shutter import COEFFICIENTS, FILE, MATRIX, by_opencv

BOTH = {"camera.depth": True, "camera.baseline_m": 0.08}
EXACT = {"camera.depth_sensor.noise_at_1m_mm": 0, "camera.depth_sensor.noise_floor_mm": 0}
FACING = np.array([0.0, 0, -1])


def plate(z_m, half_m=10.0, albedo=0.8, tilt_deg=0.0):
    """Its face goes through (0, 0, z), turned about y."""
    X = Pose.of(cv2.Rodrigues(np.radians([0, tilt_deg, 0]))[0], [0, 0, z_m]) @ Pose.of(np.eye(3), [0, 0, 1e-4])
    return box(X, np.array([half_m, half_m, 1e-4]), albedo)


def seen(models, overrides=None, number=0, ambient=1.0, stored=None):
    """The frames of models that are given in the first camera's frame."""
    scene = load_scene("tumble", None, BOTH | {"camera.noise_gray": 0} | (overrides or {}))
    q = np.radians(scene.scenario.arm.start_deg)
    X_WC = camera_pose(scene.arm, q)
    light = Light(sun_W=X_WC.R[:, 2], ambient=ambient, background=0.0)
    with closing(WristCamera(scene, Scenery([*[joined([])] * 7, joined(models), joined([])], light))) as camera:
        exposure = Exposure(number, state_at(scene, 1.0, q, X_WC))
        return camera.frames(exposure) if stored is None else (camera.develop(exposure, stored=stored),)


def depth_of(*arguments, **keywords):
    return seen(*arguments, **keywords)[0].depth_m


def centroid(image):
    moments = cv2.moments(image)
    return np.array([moments["m10"], moments["m01"]]) / moments["m00"]


@pytest.mark.parametrize("z_m", [0.4, 1.3])
def test_disparity_is_focal_length_times_baseline_over_depth(z_m):
    left, right = seen([disc(np.array([0.05, -0.03, z_m]), FACING, 0.02, 1.0)])
    assert (left.camera, right.camera, right.t_s, right.depth_m) == ("wrist", "wrist_right", left.t_s, None)
    assert centroid(left.image) - centroid(right.image) == pytest.approx([520 * 0.08 / z_m, 0], abs=0.02)


def test_the_right_camera_has_the_same_lens():
    p_C = np.array([-0.4, 0.35, 1.0])
    _, right = seen([disc(p_C, FACING, 0.015, 1.0)], {"camera.calibration": FILE})
    assert centroid(right.image) == pytest.approx(by_opencv(p_C - [0.08, 0, 0])[0], abs=0.05)


def test_errors_of_the_mount_move_the_pair_as_one():
    scene = scene_with(BOTH | {"as_built.camera_mount_deg": 2, "as_built.camera_mount_mm": 5})
    left, right = briefing_of(scene).cameras
    state = state_at(scene, 0.0, np.radians(scene.scenario.arm.start_deg), Pose.identity())
    built = WristCamera(scene, scenery_of(scene))
    assert (left.has_depth, right.has_depth, right.pinhole) == (True, False, left.pinhole)
    for X_left, X_right in ((left.X_FC, right.X_FC), (built.pose(state), built.pose(state, "wrist_right"))):
        assert (X_left.inverse() @ X_right).matrix == pytest.approx(Pose.of(np.eye(3), [0.08, 0, 0]).matrix)


@pytest.mark.parametrize("renderer", ["fast", "pybullet", "sunlit"])
@pytest.mark.parametrize("distorts", [False, True])
def test_depth_is_where_each_pixel_s_ray_meets_a_plane(renderer, distorts):
    lens = {"camera.calibration": FILE} if distorts else {}
    depth_m = depth_of([plate(0.8, albedo=0.5, tilt_deg=25)], EXACT | lens | {"camera.renderer": renderer})
    pixels = np.stack(np.meshgrid(np.arange(0.0, 640, 9), np.arange(0.0, 480, 9)), -1)
    x = (pixels[..., 0] - 319.5) / 520
    if distorts:
        until = (cv2.TERM_CRITERIA_COUNT, 50, 0)
        x = cv2.undistortPoints(pixels.reshape(-1, 1, 2), MATRIX, np.array(COEFFICIENTS), criteria=until)[:, 0, 0]
    assert depth_m.dtype == np.float32
    assert depth_m[::9, ::9].ravel() == pytest.approx(0.8 / (1 + np.tan(np.radians(25)) * x.ravel()), abs=5e-5)


@pytest.mark.parametrize("z_m", [0.2, 1.0, 3.0])
def test_noise_is_gaussian_white_and_grows_as_the_square_of_the_depth(z_m):
    first, second = ((depth_of([plate(z_m)], number=k) - z_m) / (2e-4 + 2e-3 * z_m**2) for k in (0, 1))
    assert (first.mean(), first.std(), stats.kurtosis(first, None)) == pytest.approx((0, 1, 0), abs=0.02)
    for other in (second, np.roll(first, 1, 0), np.roll(first, 1, 1)):
        assert abs((first * other).mean()) < 0.01


@pytest.mark.parametrize(("z_m", "returns"), [(0.119, False), (0.121, True), (3.99, True), (4.01, False)])
def test_there_is_a_least_and_a_greatest_range(z_m, returns):
    assert (np.isfinite(depth_of([plate(z_m)])) == returns).all()


@pytest.mark.parametrize("edge_px", [0, 1, 3])
def test_both_sides_of_a_step_are_lost(edge_px):
    depth_m = depth_of([plate(1.0, half_m=0.1), plate(2.0)], {"camera.depth_sensor.edge_px": edge_px})
    steps = (320 - 52, 320 + 52)
    assert np.flatnonzero(np.isnan(depth_m[240])).tolist() == [u + k for u in steps for k in range(-edge_px, edge_px)]


def test_returns_end_at_grazing_incidence():
    depth_m = depth_of([plate(0.5, tilt_deg=70)])
    incidence_deg = 70 - np.degrees(np.arctan((np.arange(640) - 319.5) / 520))
    assert np.array_equal(np.isfinite(depth_m[240]), incidence_deg <= 80)


def test_black_gives_no_return_and_dark_gives_some_but_shadow_does_not_matter():
    left, _ = seen([plate(1.0), disc(np.array([0, 0, 1.0]), FACING, 0.05)], ambient=0.0)
    radii_px = np.hypot(*np.meshgrid(np.arange(640) - 319.5, np.arange(480) - 239.5))
    assert not left.image.any()
    assert np.isnan(left.depth_m[radii_px < 25]).all()
    assert np.isfinite(left.depth_m[radii_px > 27]).all()
    dark_m = depth_of([plate(1.0, albedo=0.06)])
    assert np.isfinite(dark_m).mean() == pytest.approx(0.06 / 0.15, abs=0.005)
    assert np.nanmean(dark_m) == pytest.approx(1.0, abs=3e-5)


def test_saturated_pixels_give_no_return():
    image = np.random.default_rng(0).integers(0, 256, (480, 640), np.uint8)
    assert np.array_equal(np.isnan(depth_of([plate(1.0)], stored=image)), image >= 250)
    assert np.isfinite(depth_of([plate(1.0)], {"camera.depth_sensor.glint_share": 20}, stored=image)).all()


def test_beside_a_plug_in_s_image_the_depth_shows_the_target_alone():
    scene = scene_with(BOTH | {"world.backdrop": "lab", "camera.depth_sensor.range_m": [0.1, 50]})
    q, motion = np.radians(scene.scenario.arm.start_deg), scene.scenario.target.motion
    exposure = Exposure(0, state_at(scene, 0.0, q, Pose.from_quaternion(motion.attitude_xyzw, motion.position_m)))
    camera = WristCamera(scene, scenery_of(scene))
    own = camera.develop(exposure)
    alone_m = camera.develop(exposure, stored=own.image).depth_m
    assert 0 < np.isfinite(alone_m).mean() < 0.1 < np.isfinite(own.depth_m).mean()
    assert alone_m[np.isfinite(alone_m)] == pytest.approx(own.depth_m[np.isfinite(alone_m)])


def observed(scene):
    got = []
    log = play(scene, Script(accelerating(0, 100)), watcher=lambda _, now, __: got.append(now.frames)).log
    return [frames for frames in got if frames], log


def test_frames_made_again_are_those_that_the_agent_got():
    scene = scene_with(BOTH | {"time_limit_s": 0.3, "camera.blackouts_s": [[0.1, 0.15]], "camera.exposure_s": 0.02})
    got, log = observed(scene)
    camera = WristCamera(scene, scenery_of(scene))
    assert [left.t_s for left, _ in got] == log.frames.captured_s.tolist()
    for number, (left, right) in enumerate(got):
        again = Replay(scene, log).frames(number, camera)
        np.testing.assert_equal(
            *([(one.camera, one.image, one.depth_m) for one in both] for both in (again, (left, right)))
        )
        is_dark = 0.1 <= left.t_s <= 0.15
        assert (left.image.max() < 20, right.image.max() < 20, np.isnan(left.depth_m).all()) == (is_dark,) * 3
        assert abs(np.corrcoef(left.image[:8].ravel(), right.image[:8].ravel())[0, 1]) < 0.2


def test_neither_sensor_changes_the_first_camera_s_image():
    plain, both = (observed(scene_with({"time_limit_s": 0.1} | keys))[0] for keys in ({}, BOTH))
    assert all(len(frames) == 1 and frames[0].depth_m is None for frames in plain)
    np.testing.assert_equal([frames[0].image for frames in both], [frames[0].image for frames in plain])
