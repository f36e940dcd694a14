import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial.transform import Rotation

from rambo.geometry import mat3, vec3


@pytest.mark.parametrize("seed", range(3))
def test_arithmetic_matches_numpy(seed):
    rng = np.random.default_rng(seed)
    (a, b), (A, B), k = rng.normal(size=(2, 3)), rng.normal(size=(2, 3, 3)), rng.normal()
    assert_allclose(vec3.add(a, b), a + b)
    assert_allclose(vec3.sub(a, b), a - b)
    assert_allclose(vec3.scaled(a, k), k * a)
    assert_allclose(vec3.along(a, b, k), a + k * b)
    assert_allclose(vec3.dot(a, b), a @ b)
    assert_allclose(vec3.cross(a, b), np.cross(a, b))
    assert_allclose(vec3.norm(a), np.linalg.norm(a))
    assert_allclose(vec3.unit(a), a / np.linalg.norm(a))
    assert_allclose(mat3.rotate(A, a), A @ a)
    assert_allclose(mat3.unrotate(A, a), A.T @ a)
    assert_allclose(mat3.transform(A, b, a), A @ a + b)
    assert_allclose(mat3.product(A, B), A @ B)
    assert_allclose(mat3.transposed(A), A.T)
    assert_allclose(mat3.inverted(A), np.linalg.inv(A))
    assert_array_equal([vec3.clamp(x, -0.5, 0.25) for x in A.ravel()], A.ravel().clip(-0.5, 0.25))


def test_the_zero_vector_stays_zero():
    assert vec3.unit((0.0, 0.0, 0.0)) == (0, 0, 0)


def test_the_axes_about_a_direction_are_a_rotation_that_ends_in_it():
    for a in [*np.eye(3), *-np.eye(3), *Rotation.random(50, 0).apply([1, 0, 0])]:
        R = vec3.axes_about(a)
        assert_allclose(R.T @ R, np.eye(3), atol=1e-14)
        assert_allclose([*R[:, 2], np.linalg.det(R)], [*a, 1], atol=1e-14)


@pytest.mark.parametrize("angle", [0.0, 1e-200, 1e-9, -0.7, np.pi, 9.0])
def test_rotations_match_scipy(angle):
    for axis in Rotation.random(10, 0).apply([1, 0, 0]):
        expected = Rotation.from_rotvec(angle * axis).as_matrix()
        assert_allclose(mat3.about(axis, angle), expected, atol=1e-14)
        assert_allclose(mat3.exp_map(angle * axis), expected, atol=1e-14)


def test_tuples_go_into_arrays_and_come_back():
    R, p = ((1, 2, 3), (5, 6, 7), (9, 10, 11)), (4, 8, 12)
    X, flat = np.full((4, 4), np.nan), np.zeros(6)
    mat3.put_pose(X, R, p)
    assert X.ravel().tolist() == [*range(1, 13), 0, 0, 0, 1]
    assert (mat3.rotation_of(X), mat3.origin_of(X)) == (R, p)
    vec3.put_row(X, 1, p)
    assert X[1].tolist() == [4, 8, 12, 8]
    vec3.put(flat, 2, p)
    assert flat.tolist() == [0, 0, 4, 8, 12, 0]
    assert vec3.vec(flat, 2) == p
