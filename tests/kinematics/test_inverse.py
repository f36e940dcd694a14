import itertools

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from rambo.formats.urdf.reader import read_urdf
from rambo.geometry import Pose
from rambo.geometry.vec3 import wrapped
from rambo.kinematics.forward import laser_pose, link_poses
from rambo.kinematics.inverse import linkage_of, match_wrist, point_beam, turn_wrist, why_unsolvable
from rambo.scenario import bundled

REFERENCE = read_urdf(bundled.arms()["cimflex"]).arm


def relative(seed):
    """An arm of the reference's family, with its own lengths, offsets, senses, zero angles, link frames and base."""
    rng, origins = np.random.default_rng(seed), REFERENCE.origins.copy()
    origins[:4, :3, 3] += rng.uniform(-0.15, 0.15, (4, 3))
    origins[:, :3, :3] = Rotation.from_rotvec(REFERENCE.axes * rng.uniform(-3, 3, (6, 1))).as_matrix()
    axes = REFERENCE.axes * rng.choice([-1, 1], (6, 1))
    frames = np.array([Pose.of(R, [0, 0, 0]).matrix for R in Rotation.random(7, seed).as_matrix()])
    frames[1:, :3, 3] = axes * rng.uniform(-0.1, 0.1, (6, 1))  # a link's origin may be anywhere on its axis
    return REFERENCE._replace(
        X_W0=Pose.from_quaternion(rng.normal(size=4), rng.normal(size=3)).matrix @ frames[0],
        origins=np.linalg.inv(frames[:-1]) @ origins @ frames[1:],
        axes=np.ascontiguousarray(np.einsum("jab,ja->jb", frames[1:, :3, :3], axes)),
        X_FL=np.linalg.inv(frames[-1]) @ REFERENCE.X_FL,
    )


def beam_of(arm, q):
    """The laser's position and direction."""
    X_WL = laser_pose(arm, q)
    return X_WL.p, X_WL.R[:, 2]


def solutions(arm, p_WL, beam_W):
    """Both elbows, each with both wrists."""
    linkage, found = linkage_of(arm), []
    for elbow in (-1.0, 1.0):
        q = np.zeros(6)
        if point_beam(linkage, p_WL, beam_W, elbow, q):
            found.append(q.copy())
            turn_wrist(linkage, 1, q)
            found.append(q)
    return found


def apart(q, others):
    """How far the first five joints are from the nearest of the others, whole turns aside."""
    return np.abs(np.angle(np.exp(1j * (np.array(others) - q)[:, :5]))).max(1).min()


def faces_its_goal(arm, q):
    """Whether the wrist is on the side of the column that the arm is taken to face."""
    X_W = link_poses(arm, q)
    first, second, fourth = (X_W[j + 1, :3, :3] @ arm.axes[j] for j in (0, 1, 3))
    wrist = X_W[4, :3, 3] + fourth * ((X_W[5, :3, 3] - X_W[4, :3, 3]) @ fourth)
    return (wrist - X_W[1, :3, 3]) @ np.cross(first, second) * linkage_of(arm).shoulder_sign > 0.01


@pytest.mark.parametrize("arm", [REFERENCE, *map(relative, range(8))])
def test_round_trip(arm):
    assert why_unsolvable(arm) is None
    postures = [q for q in np.random.default_rng(0).uniform(-np.pi, np.pi, (60, 6)) if faces_its_goal(arm, q)]
    assert len(postures) > 10
    for q in postures:
        found = solutions(arm, *beam_of(arm, q))
        assert len(found) == 4
        assert apart(q, found) < 1e-5
        assert_allclose([beam_of(arm, other) for other in found], [beam_of(arm, q)] * 4, atol=1e-7)


@pytest.mark.parametrize("senses", list(itertools.product([1, -1], repeat=3)))
@pytest.mark.parametrize("zeros", [(0, 0, 0), (0, -np.pi / 2, np.pi / 2), (np.pi, 2.5, -3)])
def test_an_arm_faces_forward_however_its_joints_are_counted(senses, zeros):
    senses, zeros, origins = np.array([*senses, 1, 1, 1]), np.array([*zeros, 0, 0, 0]), REFERENCE.origins.copy()
    origins[:, :3, :3] = origins[:, :3, :3] @ Rotation.from_rotvec(REFERENCE.axes * zeros[:, None]).as_matrix()
    lower, upper = np.sort(senses * ([REFERENCE.lower, REFERENCE.upper] - zeros), axis=0)
    arm = REFERENCE._replace(origins=origins, axes=REFERENCE.axes * senses[:, None], lower=lower, upper=upper)
    q = np.array([0.3, 1.0, -1.2, 0.7, 0.5, 0.0])
    assert np.abs(solutions(arm, *beam_of(REFERENCE, q)) - senses * (q - zeros)).max(1).min() < 1e-7


@pytest.mark.parametrize("pitch", [0.0, 1e-9, 1e-5])
def test_the_beam_is_right_where_the_wrist_is_singular(pitch):
    beam = beam_of(REFERENCE, np.array([0.3, 1.0, -1.2, 0.7, pitch, 0.0]))
    assert_allclose([beam_of(REFERENCE, q) for q in solutions(REFERENCE, *beam)], [beam] * 4, atol=1e-7)


def test_the_first_elbow_is_the_higher():
    up, _, down, _ = solutions(REFERENCE, (1.0, 0.1, 1.2), (1.0, 0.0, 0.0))
    assert link_poses(REFERENCE, up)[3, 2, 3] > 1.2 > link_poses(REFERENCE, down)[3, 2, 3]


def test_goals_too_far_or_inside_the_shoulders_offset_are_refused():
    (x, y, z), ahead = beam_of(REFERENCE, np.zeros(6))[0], (1.0, 0.0, 0.0)  # at full stretch
    assert solutions(REFERENCE, (x - 1e-4, y, z), ahead)
    assert not solutions(REFERENCE, (x + 1e-4, y, z), ahead)
    assert not solutions(REFERENCE, (0.1, 0.1, 2.0), (0.0, 0.0, 1.0))


def test_solutions_are_those_of_eaik():
    eaik = pytest.importorskip("eaik.IK_HP")
    robot = eaik.HPRobot(REFERENCE.axes, np.vstack([REFERENCE.origins[:, :3, 3], np.zeros(3)]))
    rng, reached = np.random.default_rng(0), []
    for turn in Rotation.random(100, 0):
        X_WL = Pose.of(turn.as_matrix(), rng.uniform([-1.3, -1.3, 0.3], [1.3, 1.3, 2]))
        answer = robot.IK(X_WL.matrix @ np.linalg.inv(REFERENCE.X_FL))
        exact = [np.array(q) for q, approximate in zip(answer.Q, answer.is_LS, strict=True) if not approximate]
        found = solutions(REFERENCE, X_WL.p, X_WL.R[:, 2])
        assert 2 * len(found) == len(exact)  # the other half reach back over the shoulder
        assert all(apart(q, exact) < 1e-5 for q in found)
        reached.append(bool(found))
    assert 20 < sum(reached) < 95


@pytest.mark.parametrize("arm", [REFERENCE, relative(0), relative(1)])
def test_matching_the_wrist_keeps_the_beam_and_comes_within_a_quarter_turn(arm):
    rng, linkage = np.random.default_rng(0), linkage_of(arm)
    for q, roll in zip(rng.uniform(-3, 3, (30, 6)), rng.uniform(-10, 10, 30), strict=True):
        beam = beam_of(arm, q)
        match_wrist(linkage, roll, q)
        assert abs(q[3] - roll) <= np.pi / 2
        assert_allclose(beam_of(arm, q), beam, atol=1e-7)


def test_wrapping_matches_complex_angles():
    angles = np.random.default_rng(0).uniform(-30, 30, 100)
    assert_allclose([wrapped(angle) for angle in angles], np.angle(np.exp(1j * angles)), atol=1e-13)


@pytest.mark.parametrize(
    ("field", "index", "value", "fault"),
    [
        ("axes", 0, [0, 0.6, 0.8], "second axis must be square"),
        ("axes", 2, [0, -0.8, 0.6], "must be parallel"),
        ("axes", 4, [0.6, -0.8, 0], "fifth axis must be square"),
        ("origins", (4, 2, 3), 0.001, "must meet in a point"),
        ("origins", (5, 1, 3), 0.001, "must meet in a point"),
        ("X_FL", (2, 3), 0.001, "beam must run along"),
        ("X_FL", (slice(3), slice(3)), np.eye(3), "beam must run along"),
    ],
)
def test_an_arm_outside_the_family_is_told_why(field, index, value, fault):
    changed = getattr(REFERENCE, field).copy()
    changed[index] = value
    assert fault in why_unsolvable(REFERENCE._replace(**{field: changed}), 1e-6, 1e-6)


def test_five_joints_are_too_few():
    assert "six joints" in why_unsolvable(REFERENCE._replace(axes=REFERENCE.axes[:5]))
