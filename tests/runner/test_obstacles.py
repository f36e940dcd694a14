from contextlib import closing
from dataclasses import replace

import numpy as np
import pytest

import rambo
from rambo.evaluation.accuracy import gaps_to_obstacles
from rambo.geometry import Pose
from rambo.kinematics.forward import laser_pose, link_poses
from rambo.kinematics.obstacles import bounds_of, obstacle_gaps
from rambo.runner.agents import choose_agent
from rambo.runner.play import play
from rambo.scenario.scene import load_scene
from tests.bullet_arm import BulletArm
from tests.scripted import SMALL_CAMERA, Script, accelerating, facing_scene, scene_with

CROWDED = load_scene("crowded")
START = laser_pose(CROWDED.arm, np.radians(CROWDED.scenario.arm.start_deg))


def ball(position_m, radius_m=0.05, **more):
    return {"shape": "sphere", "radius_m": radius_m, "position_m": list(position_m), **more}


@pytest.mark.parametrize("obstacle", CROWDED.obstacles, ids=lambda obstacle: obstacle.name)
def test_a_gap_is_never_overstated_and_seldom_much_understated(obstacle):
    rng, arm = np.random.default_rng(0), CROWDED.arm
    q = rng.uniform(arm.lower, arm.upper, (150, 6))
    X_WO = Pose.from_quaternion(rng.normal(size=4), np.zeros(3))
    p_WO = np.array([link_poses(arm, row)[rng.integers(1, 7), :3, 3] + rng.normal(0, 0.25, 3) for row in q])
    ours = obstacle_gaps(arm, q, bounds_of([replace(obstacle, R_WO=X_WO.R)]), p_WO[:, None].copy())[:, 0]
    with closing(BulletArm(CROWDED.urdf_path, obstacle.mesh())) as bullet:
        true = np.array([bullet.gaps(row, Pose.of(X_WO.R, p))[0] for row, p in zip(q, p_WO, strict=True)])
    assert (ours <= np.maximum(true, 0) + 1e-4).all()
    assert np.median((true - ours)[(true > 0) & (true < 0.1)]) < 0.015


def test_an_obstacle_blocks_the_beam_and_the_view():
    keys = {"obstacles": [ball(START.apply(np.array([0, 0, 0.2])), 0.02)], "camera.noise_gray": 0}
    images, scenes = [], [facing_scene({"camera.noise_gray": 0}), facing_scene(keys)]
    watching = Script(
        believe=lambda seen: images.extend(frame.image for frame in seen.frames) or Script().believe(seen)
    )
    assert [play(scene, watching).result.success for scene in scenes] == [True, False]
    assert 30 < (images[0] != images[-1]).sum() < 120  # a disc of 5 px radius, and its rim


def test_touching_one_ends_the_run_and_names_it():
    keys = {"arm.start_deg": [0, 0, 0, 0, 0, 0], "obstacles": [ball([1.0, 0.6, 1.18], name="the buoy")]}
    result = play(scene_with(keys), Script(accelerating(0, 90, 20))).result
    turned = np.arctan2(0.6, 1.0) - np.arcsin((0.3 + 0.05 + 0.05) / np.hypot(1.0, 0.6))  # offset, and both radii
    assert (result.outcome, "touches the buoy" in result.detail) == ("collision", True)
    assert result.sim_time_s == pytest.approx(np.degrees(turned) / 20 + 20 / 90 / 2, abs=0.015)


def test_a_path_is_followed_and_repeats():
    pod = CROWDED.obstacles[2]
    assert pod.centre_at(np.array([0, 3.5, 7, 17.5]))[:, 1] == pytest.approx([0.7, 0.25, -0.2, 0.25])
    assert replace(pod, repeat=False).centre_at(17.5)[1] == pytest.approx(0.7)


def test_the_arm_goes_round_what_blocks_its_direct_reach_in_steps_shorter_than_the_gap():
    keys, oracle = SMALL_CAMERA | {"task.diodes": ["D"], "time_limit_s": 10}, choose_agent("oracle")
    free = play(load_scene("tumble", None, keys), oracle).log.steps
    on_the_way = laser_pose(CROWDED.arm, free.q[free.laser_on.argmax() * 2 // 3]).p
    scene = load_scene("tumble", None, keys | {"obstacles": [ball(on_the_way, 0.04)]})
    played = play(scene, oracle)
    steps = played.log.steps
    assert gaps_to_obstacles(free, scene.arm, scene.obstacles).min() < 0
    assert played.result.success
    moves = np.linalg.norm(np.diff([link_poses(scene.arm, q)[:, :3, 3] for q in steps.q], axis=0), axis=2).max(1)
    assert (moves < gaps_to_obstacles(steps, scene.arm, scene.obstacles)[:-1, 0]).all()


@pytest.mark.parametrize(("index", "case"), [(0, "trial-0023"), (1, "trial-0015"), (2, "trial-0011")])
def test_each_bundled_obstacle_is_in_the_way_of_an_arm_that_is_not_told(index, case):
    scene = load_scene("crowded", case, SMALL_CAMERA | {"time_limit_s": 20})
    untold = play(replace(scene, obstacles=()), choose_agent("oracle")).log.steps
    assert gaps_to_obstacles(untold, scene.arm, scene.obstacles)[:, index].min() < -0.02


def test_an_arm_with_nothing_to_do_steps_aside():
    path = [{"t_s": 4, "position_m": list(START.p - [0, 0.8, 0])}]
    keys = {"obstacles": [ball(START.p + np.array([0, 0.8, 0]), path=path)], "camera.blackouts_s": [[0, 9]]}
    scene = scene_with(keys | {"time_limit_s": 4})
    assert play(scene, Script()).result.outcome == "collision"
    assert play(scene, choose_agent("default")).result.outcome == "never_acquired"


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"shape": "cylinder"}, "radius_m and length_m"),
        ({"size_m": [1, 1, 1]}, "a sphere is given by radius_m"),
        ({"path": [{"t_s": 1, "position_m": [9, 0, 0]}]}, "m/s"),
        ({"path": [{"t_s": 9, "position_m": [1, 0, 0]}] * 2}, "later"),
        ({"path": [{"t_s": 9, "position_m": [1, 0, 0]}], "repeat": True}, "must end at"),
    ],
)
def test_a_fault_is_named(more, words):
    with pytest.raises(rambo.InputError, match=words):
        scene_with({"obstacles": [ball([2, 0, 0]) | more]})
