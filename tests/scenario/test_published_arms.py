"""Arms as their makers describe them: with grippers, gaps, macros and packages."""

import re
import shutil
from pathlib import Path

import numpy as np
import pybullet as pb
import pytest
from numpy.testing import assert_allclose
from pybullet_utils.bullet_client import BulletClient
from typer.testing import CliRunner

from rambo.cli.main import app
from rambo.formats.urdf.reader import read_urdf
from rambo.formats.urdf.xacro import expanded
from rambo.kinematics.dynamics import torques
from rambo.kinematics.forward import link_poses
from rambo.scenario import bundled
from rambo.scenario.scene import load_scene
from tests.formats.test_scene_files import PRISM
from tests.random_arms import random_scene

FIELD = Path(__file__).parents[1] / "data/field"
CIMFLEX = bundled.arms()["cimflex"].read_text()
LIMIT = '<limit lower="{}" upper="1" effort="9" velocity="1"/>'
USUAL = LIMIT.format(-1)


def scene_with(model, **keys):
    return load_scene("tumble", None, {"arm": {"model": model, **keys}})


def joint(name, parent, kind="revolute", more=USUAL, link=""):
    ends = f'<parent link="{parent}"/><child link="{name}_link"/>'
    return f'<link name="{name}_link">{link}</link><joint name="{name}" type="{kind}">{ends}{more}</joint>'


def with_parts(*parts, text=CIMFLEX):
    return text.replace("</robot>", "".join(parts) + "</robot>")


BARE = re.sub(r'(link name=|child link=)"(laser|camera)"', r'\1"old_\2"', CIMFLEX)
MIMIC = USUAL + '<mimic joint="joint2"/>'


@pytest.mark.parametrize(
    ("parts", "keys", "count"),
    [
        ([joint("gripper", "flange")], {}, 6),
        ([joint("gripper", "flange")], {"start_deg": [0] * 7}, 7),
        ([joint("left", "flange"), joint("right", "flange"), joint("tip", "left_link")], {}, 6),
        ([joint("cylinder", "shoulder", more=MIMIC), joint("piston", "cylinder_link", "prismatic", MIMIC)], {}, 6),
        ([joint("seventh", "flange")], {}, 7),
        ([joint("seventh", "flange"), joint("eighth", "seventh_link")], {"tool_link": "seventh_link"}, 7),
    ],
)
def test_the_arms_joints_are_told_from_the_others(write, parts, keys, count):
    assert len(scene_with(write("a.urdf", with_parts(*parts, text=BARE)), **keys).arm.axes) == count


def test_of_two_arms_one_must_be_named(write, refusal):
    second = [joint(f"b{k}", f"b{k - 1}_link" if k else "column") for k in range(6)]
    file = write("a.urdf", with_parts(*second, text=BARE))
    assert "several arms, which end in b5_link, flange" in refusal(file, load=scene_with).cause
    assert_allclose(scene_with(file, tool_link="b5_link", start_deg=[0] * 6).arm.upper, 1)


def test_a_held_joint_keeps_its_shape_and_mass_where_its_limit_puts_it(write):
    ball = '<inertial><mass value="2"/></inertial><collision><geometry><sphere radius="0.01"/></geometry></collision>'
    finger = joint("finger", "flange", "prismatic", '<axis xyz="0 1 0"/>' + LIMIT.format(0.3), ball)
    plain, robot = read_urdf(bundled.arms()["cimflex"]), read_urdf(write("a.urdf", with_parts(finger)))
    assert robot.inertials[-1].mass_kg == plain.inertials[-1].mass_kg + 2
    assert_allclose(robot.arm.capsules[-1], [0, 0.3, 0, 0, 0.3, 0, 0.01])


@pytest.mark.parametrize(("name", "count"), [("panda", 7), ("xarm", 6)])
def test_pybullets_arms_with_grippers_move_and_weigh_as_they_do_there(name, count):
    scene, client = load_scene(name, None, {"arm.base": {}}), BulletClient(pb.DIRECT)
    body = client.loadURDF(str(scene.urdf_path), useFixedBase=True)
    every = range(client.getNumJoints(body))
    own = [j for j in every if client.getJointInfo(body, j)[2] == pb.JOINT_REVOLUTE][:count]
    for j, angle in zip(own, q := np.random.default_rng(0).uniform(scene.arm.lower, scene.arm.upper), strict=True):
        client.resetJointState(body, j, angle)
    assert_allclose(link_poses(scene.arm, q)[-1, :3, 3], client.getLinkState(body, own[-1], 0, 1)[4], atol=1e-6)
    assert scene.dynamics.mass_kg.sum() == pytest.approx(
        sum(client.getDynamicsInfo(body, j)[0] for j in every[own[0] :])
    )
    assert scene.warnings() == []


@pytest.mark.parametrize(
    ("name", "guessed"),
    [
        ("zero-limits", {"torque_limit_N_m"}),
        ("spec-defaults", {"speed_limit_deg_s", "torque_limit_N_m"}),
        ("side-joints", set()),
        ("cosmetic", set()),
    ],
)
def test_what_a_urdf_leaves_out_is_the_scenarios_or_else_a_default_that_is_said_once(name, guessed):
    scene = scene_with(file := FIELD / f"urdf-{name}/a.urdf")
    assert [re.search(r"arm\.(\w+),", warning)[1] for warning in scene.warnings()] == list(scene.guessed)
    assert scene.guessed.keys() == guessed | {"link_mass_kg"}
    assert min(*scene.arm.max_speed, *scene.dynamics.max_torque, *scene.dynamics.mass_kg) > 0.5
    stated = scene_with(file, **dict.fromkeys(scene.guessed, (7,) * 6))
    assert (stated.warnings(), stated.dynamics.mass_kg.tolist()) == ([], [7] * 6)


def test_a_range_of_nothing_is_not_given(write):
    file = write("a.urdf", CIMFLEX.replace('lower="-1.396263" upper="2.548181"', 'lower="0" upper="0"'))
    assert scene_with(file).arm.upper[:2] == pytest.approx([2.565634, np.pi])
    assert scene_with(file, range_deg=[[-170, 170]] * 6).arm.lower == pytest.approx(np.radians([-170] * 6))


def test_a_cameras_optical_frame_is_used_or_else_its_lack_is_noted(write):
    scene = scene_with(file := FIELD / "urdf-camera-body-frame/a.urdf", link_mass_kg=[1] * 6)
    assert (scene.arm.X_FC[:3, 2] @ scene.arm.X_FL[:3, 2], scene.warnings()) == (pytest.approx(1), [])
    assert "looks away" in scene_with(write("a.urdf", file.read_text().replace("optical", "lens"))).warnings()[-1]


def test_a_mesh_comes_from_its_own_package_or_not_at_all(tmp_path, monkeypatch, refusal):
    root = shutil.copytree(FIELD / "urdf-package-wrong-mesh/a", tmp_path / "a")
    monkeypatch.delenv("ROS_PACKAGE_PATH", raising=False)
    assert '"hand_description"' in refusal(file := root / "arm_description/urdf/arm.urdf", load=read_urdf).cause
    monkeypatch.setenv("ROS_PACKAGE_PATH", str(root))
    (root / "vendor/hand_description").rename(root / "vendor/hand-main")
    assert np.ptp(read_urdf(file).hulls[-1].mesh.vertices, axis=0).max() == pytest.approx(0.06)


def test_a_collada_link_has_its_own_colour(write):
    write("a.dae", PRISM)
    robot = read_urdf(
        write("a.urdf", CIMFLEX.replace('<cylinder radius="0.05" length="0.53"/>', '<mesh filename="a.dae"/>'))
    )
    assert robot.visuals[3].rgba == pytest.approx((0.9, 0.1, 0.2, 1))
    assert len(robot.hulls[3].mesh.vertices) == 6


@pytest.fixture
def macro(write):
    write("download/package.xml", "<package><name>bot</name></package>")
    write("download/bar.dae", PRISM)
    namespace = '<robot xmlns:xacro="http://www.ros.org/wiki/xacro" '
    write("download/sizes.xacro", namespace + '><xacro:property name="half" value="$(arg length)"/></robot>')
    text = CIMFLEX.replace("<robot ", namespace).replace(
        '<origin xyz="0.65 0 0"/>', '<origin xyz="${half / 0.5} 0 0"/>'
    )
    text = text.replace('<cylinder radius="0.05" length="0.53"/>', '<mesh filename="package://bot/bar.dae"/>')
    head = '<xacro:arg name="length" default=""/><xacro:include filename="$(find bot)/sizes.xacro"/><link '
    return write("download/urdf/bot.urdf.xacro", text.replace("<link ", head, 1))


def test_xacro_is_expanded_with_its_arguments_and_packages(macro, refusal):
    assert read_urdf(Path(expanded(f"{macro} length:=0.4"))).arm.origins[2, 0, 3] == 0.8
    assert "NAME:=VALUE, from length" in refusal(str(macro), load=expanded).cause


def test_only_the_command_line_expands_xacro_and_new_keeps_plain_urdf(macro, refusal, tmp_path):
    assert "command line" in refusal(macro, load=scene_with).cause
    assert CliRunner().invoke(app, ["check", "tumble", "--set", f"arm.model={macro} length:=0.3"]).exit_code == 0
    words = ["new", tmp_path / "made", "--mesh", FIELD / "box.stl", "--tries", 0, "--arm", macro, "length:=0.3"]
    assert CliRunner().invoke(app, list(map(str, words))).exit_code == 0
    shutil.rmtree(tmp_path / "download")
    assert load_scene(tmp_path / "made/scenario.yaml").arm.origins[2, 0, 3] == 0.6


def test_a_fault_in_what_xacro_gives_names_the_xacro(macro):
    macro.write_text(macro.read_text().replace('"revolute"', '"hinge"'))
    said = CliRunner().invoke(app, ["check", "tumble", "--set", f"arm.model={macro} length:=0.3"]).stderr
    assert said.startswith(f'{macro} length:=0.3: joint joint1: unknown type "hinge"')


def test_the_rod_of_a_parallelogram_rides_on_the_link_that_it_stays_parallel_to(write):
    follows = '<axis xyz="0 -1 0"/>' + USUAL + '<mimic joint="joint3" multiplier="-1"/>'
    ball = '<collision><geometry><sphere radius="0.0123"/></geometry></collision>'
    rod = joint("rod", "forearm", more='<origin xyz="-0.1 0 0"/>' + follows, link=ball)
    arm = read_urdf(write("a.urdf", with_parts(rod))).arm
    assert arm.capsule_links[arm.capsules[:, 6] == 0.0123].tolist() == [2]


@pytest.mark.parametrize("seed", range(4))
def test_the_default_torques_are_enough_for_any_motion_within_the_limits(tmp_path, seed):
    file, rng = random_scene(seed, tmp_path).urdf_path, np.random.default_rng(seed)
    file.write_text(file.read_text().replace('effort="1"', ""))
    scene = load_scene("tumble", None, {"arm": {"model": file}, "world": {"gravity_m_s2": 9.81, "floor": False}})
    q, qd, qdd = rng.uniform(-3, 3, (500, len(scene.arm.axes))), *rng.choice([-1.0, 1], (2, 500, len(scene.arm.axes)))
    needed = torques(scene.arm, scene.dynamics, q, qd * scene.arm.max_speed, qdd * scene.arm.max_accel)
    assert (np.abs(needed) < scene.dynamics.max_torque).all()
