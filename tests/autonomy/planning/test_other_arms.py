from contextlib import closing
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

import rambo
from rambo.autonomy.planning.profiles import limits_of
from rambo.autonomy.planning.scene import planning_scene_of
from rambo.autonomy.planning.windows import point_numerically
from rambo.kinematics.inverse import EXACT, NEAR, NUMERICAL, linkage_of
from rambo.recording.replay import open_replay
from rambo.runner.agents import choose_agent
from rambo.runner.briefing import briefing_of
from rambo.runner.play import play
from rambo.scenario.scene import load_scene
from tests.bullet_arm import BulletArm

SERVICER = Path(__file__).parents[2] / "data/arms/servicer.yaml"


@pytest.mark.parametrize("source", ["iiwa", SERVICER], ids=["iiwa", "offset wrist"])
def test_numerical_solutions_point_the_beam_by_pybullets_kinematics(source):
    scene, rng = load_scene(source), np.random.default_rng(0)
    arm, found = scene.arm, 0
    planning_scene = planning_scene_of(briefing_of(scene), limits_of(arm, 0.0, 1.0, 1.0), -np.inf)
    assert planning_scene.linkage.form == NUMERICAL
    with closing(BulletArm(scene.urdf_path)) as bullet:

        def laser(q):
            bullet.place(q)
            return arm.X_W0 @ bullet.pose(bullet.turned[-1]) @ arm.X_FL

        for posture in rng.uniform(np.maximum(arm.lower, -3), np.minimum(arm.upper, 3), (100, len(arm.axes))):
            X_WL, q = laser(0.8 * posture), np.radians(scene.scenario.arm.start_deg)
            if point_numerically(planning_scene, X_WL[:3, 3].copy(), X_WL[:3, 2].copy(), q):
                found += 1
                assert_allclose(laser(q)[:3, 2:], X_WL[:3, 2:], atol=1e-5)
                assert ((arm.lower <= q) & (q <= arm.upper)).all()
        assert not point_numerically(planning_scene, np.array([3.0, 0, 1]), np.array([1.0, 0, 0]), q)
    assert found >= 85


@pytest.mark.parametrize("name", ["iiwa", "panda", "xarm"])
def test_each_bundled_arm_lights_a_diode(name):
    assert rambo.run(name, overrides={"task.diodes": ["D"], "time_limit_s": 5}).success


@pytest.mark.parametrize("sign", [1, -1])
def test_a_wrist_that_rolls_only_one_way_lights_every_diode(sign):
    ends = np.degrees([load_scene("tumble").arm.lower, load_scene("tumble").arm.upper]).T
    ends[3] = sorted([-20 * sign, 250 * sign])
    assert rambo.run("tumble", agent="oracle", overrides={"arm.range_deg": ends.tolist()}).success


def test_an_offset_wrist_lights_a_satellite_that_overflows_the_frame(tmp_path):
    result = rambo.run(SERVICER, overrides={"task.diodes": ["B"], "time_limit_s": 10}, out=tmp_path)
    assert result.success
    replay = open_replay(tmp_path)
    moment, scene = replay.at(result.finish_time_s), replay.scene
    X_CB = (moment.camera_pose(scene.arm).inverse() @ moment.X_WB).matrix
    pixels = scene.pinhole.project(scene.mesh.vertices @ X_CB[:3, :3].T + X_CB[:3, 3])
    assert np.ptp(scene.mesh.vertices, axis=0).max() == pytest.approx(2)
    assert ((pixels < 0) | (pixels > [640, 480])).any(1).sum() >= 3


def test_an_arm_a_little_off_the_ideal_is_aimed_exactly():
    scene, rng = load_scene("tumble", None, {"task.diodes": ["D"], "time_limit_s": 5}), np.random.default_rng(0)
    errors = np.tile(np.eye(4), (7, 1, 1))
    errors[:, :3, :3] = Rotation.from_rotvec(rng.normal(0, 0.01, (7, 3))).as_matrix()
    errors[:, :3, 3] = rng.normal(0, 0.002, (7, 3))
    bent = scene.arm._replace(origins=scene.arm.origins @ errors[:6], X_FL=scene.arm.X_FL @ errors[6])
    assert (linkage_of(scene.arm).form, linkage_of(bent).form) == (EXACT, NEAR)
    scene = replace(scene, arm=bent, drawn=replace(scene.drawn, arm=bent))
    assert play(scene, choose_agent("oracle")).result.success


def test_the_1989_reaches_refuse_an_arm_with_no_closed_form():
    with pytest.raises(rambo.InputError, match=r"planning\.reach: joint"):
        rambo.run("iiwa", agent="paper")
