import shutil

import numpy as np
import pytest
import trimesh
from numpy.testing import assert_allclose

from rambo.formats.urdf.reader import read_urdf
from rambo.kinematics.clearance import segment_distance
from rambo.kinematics.forward import camera_pose, laser_pose
from rambo.runner.briefing import briefing_of
from rambo.scenario import bundled
from rambo.scenario.assets import Assets
from rambo.scenario.scene import load_scene

CIMFLEX = bundled.arms()["cimflex"].read_text()
FOREARM = '<cylinder radius="0.05" length="0.53"/>'
BAR_MM = trimesh.creation.box([100, 80, 530]).export(file_type="stl")


def with_mesh(name, scale="0.001 0.001 0.001"):
    return CIMFLEX.replace(FOREARM, f'<mesh filename="{name}" scale="{scale}"/>')


@pytest.mark.parametrize(
    ("urdf", "mesh", "name"),
    [
        ("arm.urdf", "meshes/bar.STL", "meshes\\bar.STL"),
        ("ws/bot/urdf/arm.urdf", "ws/bot/meshes/bar.stl", "package://bot/meshes/bar.stl"),
        ("ws/cell/urdf/arm.urdf", "ws/bot/meshes/bar.stl", "package://bot/meshes/bar.stl"),
        ("bot-main/urdf/arm.urdf", "bot-main/meshes/bar.stl", "package://bot/meshes/bar.stl"),
        ("arm.urdf", "ros/bot/bar.stl", "package://bot/bar.stl"),
        ("arm.urdf", "my meshes/bar.stl", "file://{root}/my%20meshes/bar.stl"),
    ],
)
def test_a_mesh_is_found_however_it_is_named(write, tmp_path, monkeypatch, urdf, mesh, name):
    monkeypatch.setenv("ROS_PACKAGE_PATH", str(tmp_path / "ros"))
    write(mesh, BAR_MM)
    robot = read_urdf(write(urdf, with_mesh(name.format(root=tmp_path))))
    assert_allclose(np.ptp(robot.visuals[3].mesh.vertices, axis=0), [0.53, 0.08, 0.1], atol=1e-6)


def test_a_mesh_in_millimetres_is_told_so(write, refusal):
    write("bar.stl", BAR_MM)
    assert "scale=" in refusal(write("arm.urdf", with_mesh("bar.stl", "1 1 1")), load=read_urdf).cause


def test_a_link_with_collada_looks_is_drawn_by_its_collision_shape(write):
    robot = read_urdf(write("arm.urdf", CIMFLEX.replace(FOREARM, '<mesh filename="package://a/b.dae"/>', 1)))
    assert np.ptp(robot.visuals[3].mesh.vertices[:, 0]) == pytest.approx(0.53)


def test_each_of_the_iiwas_meshes_just_fits_its_capsule():
    robot = read_urdf(bundled.arms()["iiwa"])
    for hull, capsule in zip(robot.hulls, robot.arm.capsules, strict=True):
        ends = tuple(capsule[:3]), tuple(capsule[3:6])
        furthest = max(segment_distance(*ends, point, point) for point in map(tuple, hull.mesh.vertices[::3]))
        assert 0.85 * capsule[6] < furthest <= capsule[6] + 1e-9 < 0.17


def test_packed_assets_need_nothing_else(write, tmp_path):
    write("bot/meshes/b&r.stl", BAR_MM)
    scene = load_scene(
        "tumble", None, {"arm.model": write("bot/a.urdf", with_mesh("package://bot/meshes/b&amp;r.stl"))}
    )
    assets = Assets(by_content=False)
    scenario, names = assets.add(scene)
    shutil.rmtree(tmp_path / "bot")
    for name in names:
        write(f"run/{name}", assets.files[name])
    assert_allclose(read_urdf(tmp_path / "run" / scenario.arm.model).arm.capsules, scene.arm.capsules)


def test_the_base_and_the_mounts_are_where_the_keys_say(data):
    keys = {
        "arm.base": {"position_m": [1, 2, 3], "attitude_xyzw": [1, 0, 0, 0]},
        "arm.tool_link": "tool0",
        "arm.laser.position_m": [0, 0, 0.1],
        "arm.camera.position_m": [0.05, 0, 0],
    }
    arm = load_scene(data / "arms/servicer.yaml", None, keys).arm
    tool0 = np.array([1 + 1.1843, 2 - 0.256141, 3 - 0.0116])  # a UR10's at zero angles, upside down
    assert_allclose(laser_pose(arm, np.zeros(6)).p, tool0 + np.array([0, -0.1, 0]), atol=1e-6)
    assert_allclose(camera_pose(arm, np.zeros(6)).p, tool0 + np.array([-0.05, 0, 0]), atol=1e-6)


def test_without_mounts_the_tools_look_out_past_the_arms_end():
    scene = load_scene("iiwa")
    top = max(hull.mesh.vertices[:, 2].max() for hull in scene.robot.hulls if hull.link == 7)
    assert_allclose(scene.arm.X_FL[:3, 2:], [[0, 0], [0, 0], [1, top + 0.01]], atol=1e-4)
    assert_allclose(scene.arm.X_FC[:3, 2:], [[0, 0], [0, -0.055], [1, top + 0.01]], atol=1e-4)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"arm.tool_link": "forearm"}, "choose from flange, laser, camera"),
        ({"arm.base.position_m": [0, 0, -1]}, "world.floor: false"),
        ({"arm.speed_limit_deg_s": [90] * 7}, "6 joints"),
    ],
)
def test_a_fault_in_the_arms_keys_is_named(refusal, keys, words):
    assert words in refusal("tumble", None, keys).cause


def test_the_robot_is_told_when_there_is_no_floor():
    assert briefing_of(load_scene("tumble", None, {"world.floor": False})).floor_z_m is None
