from copy import deepcopy

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from rambo.geometry import Pose
from rambo.geometry.pose import quaternions, skew, transformed

AXES = np.vstack([np.eye(3), -np.eye(3), Rotation.random(10, 0).apply([1, 0, 0])])
ANGLES = [0.0, 1e-12, 1e-6, 0.3, 2.0, np.pi - 1e-6, np.pi]
TURNS = Rotation.from_rotvec([angle * axis for angle in ANGLES for axis in AXES])


@pytest.mark.parametrize("length", [1.0, -1.0, 1e-3, 250.0])
def test_a_quaternion_of_any_length_gives_scipys_rotation(length):
    for turn in TURNS:
        X = Pose.from_quaternion(length * turn.as_quat(), [1, 2, 3])
        assert_allclose(X.R, turn.as_matrix(), atol=1e-14)
        assert X.matrix[:, 3].tolist() == [1, 2, 3, 1]
        assert not X.matrix[3, :3].any()


def test_quaternions_match_scipy_from_no_turn_to_a_half_turn():
    found, expected = quaternions(TURNS.as_matrix()), TURNS.as_quat()
    assert (found[:, 3] >= 0).all()
    assert_allclose(found * np.sign((found * expected).sum(1, keepdims=True)), expected, atol=1e-14)


def test_quaternions_keep_the_leading_axes():
    turns = Rotation.random(6, 1)
    expected = turns.as_quat(canonical=True)
    assert_allclose(quaternions(turns.as_matrix().reshape(2, 3, 3, 3)), expected.reshape(2, 3, 4), atol=1e-14)
    assert_allclose(Pose.of(turns[0].as_matrix(), [0, 0, 0]).quaternion, expected[0], atol=1e-14)


@pytest.mark.parametrize("seed", range(5))
def test_poses_compose_invert_and_move_points(seed):
    rng = np.random.default_rng(seed)
    (R_WC, R_CB), (p_WC, p_CB), p_BP = Rotation.random(2, seed), rng.normal(size=(2, 3)), rng.normal(size=(7, 3))
    X_WB = Pose.of(R_WC.as_matrix(), p_WC) @ Pose.of(R_CB.as_matrix(), p_CB)
    p_WP = R_WC.apply(R_CB.apply(p_BP) + p_CB) + p_WC
    assert_allclose(X_WB.apply(p_BP), p_WP, atol=1e-13)
    assert_allclose(X_WB.apply(p_BP[0]), p_WP[0], atol=1e-13)
    assert_allclose(X_WB.inverse().matrix, np.linalg.inv(X_WB.matrix), atol=1e-13)
    assert_allclose((X_WB @ X_WB.inverse()).matrix, Pose.identity().matrix, atol=1e-13)


@pytest.mark.parametrize("angle", ANGLES)
def test_the_angle_between_attitudes(angle):
    start = Rotation.random(None, 2)
    for axis in AXES:
        end = start * Rotation.from_rotvec(angle * axis)
        found = Pose.of(start.as_matrix(), [0, 0, 0]).angle_to(Pose.of(end.as_matrix(), [1, 2, 3]))
        assert found == pytest.approx(angle, abs=1e-7 if angle > 3 else 1e-14)


def test_skew_is_the_cross_product():
    a, b = np.random.default_rng(0).normal(size=(2, 3))
    assert_allclose(skew(a) @ b, np.cross(a, b), atol=1e-15)


def test_a_pose_cannot_be_changed_through_its_matrix_its_source_or_a_copy():
    source = np.eye(4)
    pose = Pose(source)
    source[0, 3] = 1
    assert not pose.p.any()
    for array in (pose.matrix, pose.R, pose.p, deepcopy(pose).matrix):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 2


def test_points_are_moved_by_many_poses_as_scipy_moves_them():
    points, shift = AXES[:5], np.array([1.0, 2.0, 3.0])
    X = np.array([Pose.of(R, shift).matrix for R in TURNS.as_matrix()])
    assert_allclose(transformed(X, points), [turn.apply(points) + shift for turn in TURNS], atol=1e-14)
