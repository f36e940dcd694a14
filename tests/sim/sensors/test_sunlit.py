"""The sunlit camera as a scenario sets it up."""

import subprocess
import sys
from functools import cache
from pathlib import Path

import cv2
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import rambo
from rambo.geometry import Pose
from rambo.recording.replay import open_replay
from rambo.recording.shots import shots_of
from rambo.scenario.scene import load_scene
from rambo.scenario.schemas.camera import SensorSection
from rambo.scenario.schemas.scenario import SurfaceSection
from rambo.scenario.schemas.world import EarthSection
from rambo.sim.scenery import scenery_of
from rambo.sim.scripted import state_at
from rambo.sim.sensors.camera import WristCamera
from rambo.sim.sensors.imager import Exposure

DATA = Path(__file__).parents[2] / "data"
SMALL = {"camera.size_px": [160, 120], "camera.focal_px": 130}
# All that the stored frames depend on, so that they outlast any change to the bundled scene.
VERSION_1 = SMALL | {
    "seed": 2,
    "camera.renderer": "sunlit",
    "camera.renderer_version": 1,
    "camera.lamp": 0.005,
    "target.finish": "spacecraft",
    "world.backdrop": "earth",
    "world.toward_sun": [-0.6, -0.7, 0.3],
    "world.earth.toward": [0.45, 0, -0.9],
    "world.eclipses_s": [[3.5, 9]],
    "world.penumbra_s": 0.25,
}
EFFECTS = {
    "seed": 3,
    "camera.lamp": 0.02,
    "camera.noise_gray": 5,
    "camera.sensor.blur_px": 1.5,
    "camera.sensor.bloom": 1,
    "camera.sensor.gain": 0.5,
    "camera.sensor.auto_exposure": True,
    "camera.sensor.full_well_e": 200,
    "camera.sensor.gamma": 1.5,
    "camera.sensor.saturation_gray": 200,
    "target.finish": "painted",
    "target.surface.contrast": 0.2,
    "target.surface.gloss": 0.3,
    "target.surface.crinkle": 2,
    "target.surface.smooth_deg": 0,
    "world.backdrop": "lab",
    "world.shadows": False,
    "world.eclipses_s": [[2, 4]],
    "world.penumbra_s": 2,
    "world.earth.toward": [1, 0, -1],
    "world.earth.altitude_km": 800,
    "world.earth.cloud_cover": 0.2,
    "world.earth.orbit_deg_s": 0.5,
    "world.earth.night": 0,
    "world.earth.glow": 3,
}


def frames(name="stage", **overrides):
    """Four views side by side."""
    scene = load_scene(name, None, VERSION_1 | overrides)
    camera, q = WristCamera(scene, scenery_of(scene)), np.radians(scene.scenario.arm.start_deg)
    X_WC, attitudes = state_at(scene, 0.0, q, Pose.identity()).camera_pose(scene.arm), np.eye(4) + 0.4
    states = (state_at(scene, 3.0, q, X_WC @ Pose.from_quaternion(xyzw, [0, 0, 0.36])) for xyzw in attitudes)
    return np.hstack([camera.develop(Exposure(k, state)).image for k, state in enumerate(states)])


as_set = cache(frames)


def test_version_1_still_draws_the_frames_that_it_did():
    """If this fails, stored runs no longer replay as they were: give the new look a new `renderer_version`."""
    stored = cv2.imread(str(DATA / "sunlit-version-1.png"), cv2.IMREAD_GRAYSCALE)
    errors = np.abs(np.vstack([as_set("stage"), as_set("satellite")]) - stored.astype(int))
    assert (errors > 1).mean() < 1e-3  # another processor may round differently
    with pytest.raises(rambo.InputError, match=r"camera\.renderer_version"):
        load_scene("orbit", None, {"camera.renderer_version": 2})


@pytest.mark.parametrize("key", EFFECTS)
def test_each_effect_is_a_key_that_changes_the_frames(key):
    assert (np.abs(frames(**{key: EFFECTS[key]}) - as_set("stage").astype(int)) > 3).sum() > 100


def test_no_effect_is_left_untested():
    sections = {"camera.sensor": SensorSection, "target.surface": SurfaceSection, "world.earth": EarthSection}
    assert {f"{name}.{key}" for name, section in sections.items() for key in section.model_fields} <= EFFECTS.keys()


@pytest.mark.parametrize("caster", ["arm", "obstacle"])
def test_the_arm_and_an_obstacle_cast_their_shadows_on_the_target(caster):
    scene = load_scene("satellite")
    X_WC = state_at(scene, 0.0, np.radians(scene.scenario.arm.start_deg), Pose.identity()).camera_pose(scene.arm)
    sun_W = X_WC.R @ ([0, 0, -1] if caster == "arm" else [0.6, 0, -0.8])
    ball = {
        "name": "ball",
        "shape": "sphere",
        "radius_m": 0.15,
        "position_m": (X_WC.apply(np.array([0, 0, 0.36])) + 3 * sun_W).tolist(),
    }
    settings = {
        "target.finish": "plain",
        "world.backdrop": "space",
        "world.toward_sun": sun_W.tolist(),
        "camera.lamp": 0,
    }
    settings |= {"obstacles": [ball] * (caster == "obstacle")}
    shaded, lit = (frames("cube", **settings, **{"world.shadows": on})[55:65, 75:85] for on in (True, False))
    assert np.median(shaded) < 10 < 100 < np.median(lit)


def test_a_runs_frames_are_made_again_exactly_through_a_lens_and_a_shutter(tmp_path):
    seen, lens = [], {"camera.calibration": str(DATA / "cameras/ros.yaml"), "camera.exposure_s": 0.01}
    overrides = lens | {"time_limit_s": 0.2, "camera.sensor.auto_exposure": True, "camera.blackouts_s": [[0.09, 0.11]]}
    rambo.run(
        "orbit", overrides=overrides, agent="oracle", out=tmp_path, watcher=lambda _, now, __: seen.extend(now.frames)
    )
    assert "renderer_version: 1" in (tmp_path / "scenario.yaml").read_text()
    for shot, frame in zip(shots_of(open_replay(tmp_path), 8), seen, strict=True):
        assert_array_equal(shot.frame.image, frame.image)
    assert_allclose([frame.image.std() > 20 for frame in seen], [1, 1, 1, 0, 1, 1])


def test_a_flat_run_warns_of_what_it_leaves_out_and_loads_none_of_the_sunlit_renderer():
    program = """import sys, rambo
rambo.run("orbit", overrides={"camera.renderer": "fast", "time_limit_s": 0.2}, save=False)
print([name for name in sys.modules if "sunlit" in name])"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True)
    assert done.stdout == "[]\n"
    assert "warning: the fast renderer ignores world.backdrop: earth; set camera.renderer" in done.stderr
