import numpy as np
import pybullet as pb
import pytest
import trimesh
from numpy.testing import assert_allclose
from pybullet_utils.bullet_client import BulletClient
from scipy.spatial.transform import Rotation

from rambo.formats.urdf.reader import read_urdf
from rambo.geometry import Pose
from rambo.scenario import bundled

CIMFLEX = bundled.arms()["cimflex"].read_text()
FOREARM = '<cylinder radius="0.05" length="0.53"/>'
# A tilted spacer in mid-chain, and a joint whose origin is turned about all three axes.
SPACED = CIMFLEX.replace(
    '<parent link="upper_arm"/><child link="forearm"/><origin xyz="0.65 0 0"/>',
    '<parent link="spacer"/><child link="forearm"/><origin xyz="0.5 0 0" rpy="0.3 -0.2 0.9"/>',
).replace(
    "</robot>",
    '<link name="spacer"/><joint name="s" type="fixed"><parent link="upper_arm"/><child link="spacer"/>'
    '<origin xyz="0.1 0.02 0" rpy="0.1 0.2 0.3"/></joint></robot>',
)


@pytest.mark.parametrize("text", [CIMFLEX, SPACED], ids=["cimflex", "spaced"])
def test_frames_and_limits_match_pybullet(write, text):
    path = write("arm.urdf", text)
    arm = read_urdf(path).arm
    client = BulletClient(pb.DIRECT)
    body = client.loadURDF(str(path), useFixedBase=True)
    joints = [client.getJointInfo(body, index) for index in range(client.getNumJoints(body))]
    revolute = [info for info in joints if info[2] == pb.JOINT_REVOLUTE]
    assert_allclose(np.c_[arm.lower, arm.upper, arm.max_speed], [(*info[8:10], info[11]) for info in revolute])
    X_WF = arm.X_W0
    for joint, angle in enumerate(np.random.default_rng(0).uniform(arm.lower, arm.upper)):
        client.resetJointState(body, revolute[joint][0], angle)
        turn = Pose.of(Rotation.from_rotvec(arm.axes[joint] * angle).as_matrix(), np.zeros(3))
        X_WF = X_WF @ arm.origins[joint] @ turn.matrix
    for name, mount in ((b"laser", arm.X_FL), (b"camera", arm.X_FC)):
        index = next(info[0] for info in joints if info[12] == name)
        p, xyzw = client.getLinkState(body, index, computeForwardKinematics=True)[4:6]
        assert_allclose(X_WF @ mount, Pose.from_quaternion(xyzw, p).matrix, atol=1e-6)
    client.disconnect()


def test_arrays_are_what_kernels_expect():
    arm = read_urdf(bundled.arms()["cimflex"]).arm
    for name, array in arm._asdict().items():
        assert array.dtype == (np.int64 if name == "capsule_links" else np.float64)
        assert array.flags.carray
    assert arm.capsule_links.tolist() == [0, 1, 2, 3, 4, 5, 6, 6, 6]
    assert_allclose(arm.capsules[7], [0.04, 0, 0, 0.08, 0, 0, 0.01], atol=1e-9)  # the laser, folded into the flange


@pytest.mark.parametrize(
    ("shape", "volume"),
    [
        (FOREARM, np.pi * 0.05**2 * 0.53),
        ('<box size="0.1 0.5 0.2"/>', 0.01),
        ('<sphere radius="0.1"/>', 4 / 3 * np.pi * 0.1**3),
        ('<capsule radius="0.1" length="0.3"/>', 4 / 3 * np.pi * 0.1**3 + np.pi * 0.1**2 * 0.3),
    ],
)
def test_each_shape_is_drawn_whole_and_just_fits_its_capsule(write, shape, volume):
    robot = read_urdf(write("arm.urdf", CIMFLEX.replace(FOREARM, shape)))
    visual, (start, end, (radius,)) = robot.visuals[3], np.split(robot.arm.capsules[3], [3, 6])
    solid = trimesh.Trimesh(visual.mesh.vertices, visual.mesh.triangles, process=False)
    assert solid.is_volume
    assert solid.volume == pytest.approx(volume, rel=0.03)
    assert_allclose(solid.center_mass, [0.265, 0, 0], atol=1e-9)
    gaps = np.linalg.norm(solid.vertices[:, None] - np.linspace(start, end, 50), axis=-1).min(axis=1)
    assert gaps.max() == pytest.approx(radius)
    assert (visual.link, visual.rgba) == (3, (0.9, 0.89, 0.85, 1))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"joint3" type="revolute"', '"joint3" type="prismatic"', "prismatic joint within the arm"),
        ('<parent link="forearm"/>', '<parent link="forarm"/>', "did you mean forearm?"),
        ('<axis xyz="0 0 1"/>', '<axis xyz="0 0 0"/>', "zeros"),
        ('<origin xyz="0 0.3 0"/>', '<origin xyz="0 0,3 0"/>', "3 numbers"),
        ('<origin xyz="0 0.3 0"/>', '<origin xzy="0 0.3 0"/>', "choose from xyz, rpy"),
        ('<origin xyz="0 0.3 0"/>', '<origin xyz="0 ${offset} 0"/>', "xacro"),
        ('<mass value="1.5"/>', '<mass value="1,5"/>', "decimal point"),
        ('lower="-1.396263"', 'lower="3"', "less than upper"),
        (FOREARM, '<mesh filename="forearm.stl"/>', "no file forearm.stl"),
        (FOREARM, '<mesh filename="package://arm/forearm.stl"/>', "ROS_PACKAGE_PATH"),
        (FOREARM, "<cone/>", "choose from box, cylinder"),
        ('<axis xyz="0 0 1"/>', '<mimic joint="joint2"/>', "mimic"),
        ("</robot>", "</robt>", "not valid XML"),
        ('<?xml version="1.0"?>', '<!DOCTYPE robot [<!ENTITY a "b">]>', "entities"),
    ],
)
def test_a_fault_is_reported_at_its_line(write, refusal, old, new, words):
    error = refusal(write("arm.urdf", CIMFLEX.replace(old, new)), load=read_urdf)
    assert words in error.cause
    assert abs(error.line - (CIMFLEX.count("\n", 0, CIMFLEX.index(old)) + 1)) <= 2


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"joint3" type="revolute"', '"joint3" type="fixed"', "has 5 revolute joints"),
        ('<parent link="forearm"/>', '<parent link="shoulder"/>', "has 4 revolute joints"),
        ('<parent link="column"/>', '<parent link="flange"/>', "loop"),
        ('<parent link="flange"/><child link="camera"/>', '<parent link="forearm"/><child link="camera"/>', "last"),
    ],
)
def test_only_a_serial_arm_with_its_tools_on_the_last_link_is_taken(write, refusal, old, new, words):
    assert words in refusal(write("arm.urdf", CIMFLEX.replace(old, new)), load=read_urdf).cause
