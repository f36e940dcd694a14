import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from rambo.geometry import Pose
from rambo.geometry.linear import invert_in_place, log_map, multiplied, put_pose_error, put_symmetric

AXES = np.vstack([np.eye(3), -np.eye(3), np.full(3, 3**-0.5), Rotation.random(40, 0).apply([1, 0, 0])])


def test_a_product_with_many_zeros_matches_numpy():
    rng = np.random.default_rng(0)
    A, B = rng.normal(size=(7, 12)) * (rng.random((7, 12)) < 0.3), rng.normal(size=(12, 5))
    assert_allclose(multiplied(A, B), A @ B, atol=1e-13)


@pytest.mark.parametrize("size", [1, 3, 6, 20])
def test_inverting_a_covariance_of_mixed_scales_matches_numpy(size):
    rng = np.random.default_rng(size)
    scales = 10 ** rng.uniform(-6, 3, size)
    correlation = np.atleast_2d(np.cov(rng.normal(size=(size, 3 * size))))
    A = correlation * np.outer(scales, scales)
    invert_in_place(A)
    assert_allclose(A * np.outer(scales, scales), np.linalg.inv(correlation), atol=1e-11)


def test_the_symmetric_part_can_be_taken_in_place():
    A = np.random.default_rng(0).normal(size=(5, 5))
    expected = (A + A.T) / 2
    put_symmetric(A, A)
    assert (expected == A).all()


def test_a_pose_error_is_the_rotation_and_translation_that_were_applied():
    X, applied, found = Pose.from_quaternion([1, 2, 3, 4], [5, 6, 7]), np.linspace(-0.5, 0.7, 6), np.empty(6)
    moved = Pose.of(Rotation.from_rotvec(applied[:3]).as_matrix() @ X.R, X.p + applied[3:])
    put_pose_error(found, moved.matrix, X.R, X.p)
    assert_allclose(found, applied, atol=1e-14)


@pytest.mark.parametrize("angle", [0.0, 1e-14, 1e-7, 0.5, 2.82, 2.83, 3.1, np.pi - 1e-5, np.pi - 1e-10])
def test_log_map_gives_back_the_rotation_vector(angle):
    for axis in AXES:
        found = log_map(Rotation.from_rotvec(angle * axis).as_matrix())
        assert_allclose(found, angle * axis, rtol=0, atol=1e-13 * angle)


def test_log_map_of_a_half_turn_gives_either_end_of_the_axis():
    for axis in AXES:
        found = np.array(log_map(2 * np.outer(axis, axis) - np.eye(3)))
        assert_allclose(found * np.sign(found @ axis), np.pi * axis, atol=1e-13)
