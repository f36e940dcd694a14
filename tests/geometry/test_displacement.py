import numpy as np
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from rambo.geometry import Pose
from rambo.geometry.displacement import covariance_at, pose_error

X_WA = Pose.from_quaternion([1, 2, 3, 4], [5, 6, 7])


def perturbed(errors):
    rotations = Rotation.from_rotvec(errors[:, :3]).as_matrix()
    return np.array([Pose.of(R @ X_WA.R, X_WA.p + e[3:]).matrix for R, e in zip(rotations, errors, strict=True)])


def test_a_pose_error_is_the_rotation_and_translation_that_were_applied():
    errors = np.random.default_rng(0).normal(0, 0.5, (20, 6))
    assert_allclose(pose_error(perturbed(errors), X_WA.matrix), errors, atol=1e-12)
    assert_allclose(pose_error(perturbed(errors)[0], X_WA.matrix), errors[0], atol=1e-12)


def test_the_covariance_at_another_point_is_that_of_samples_moved_there():
    random, X_AB = np.random.default_rng(0), Pose.of(np.eye(3), [0.5, -1, 2])
    errors = 1e-6 * random.normal(size=(50, 6)) @ random.normal(size=(6, 6))
    moved = pose_error(perturbed(errors) @ X_AB.matrix, (X_WA @ X_AB).matrix)
    assert_allclose(covariance_at(X_WA.R @ X_AB.p, np.cov(errors.T)), np.cov(moved.T), atol=1e-14)
