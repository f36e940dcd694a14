import itertools
import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.linalg import expm, logm
from scipy.spatial.transform import Rotation

from rambo.geometry import Pose
from rambo.geometry.screw import resampled, rotation_vectors, screw_from_many, screw_of

TRIANGLE = np.array([[1.0, 0, 0], [0, 2, 0], [-1, -1, 0]])


def parameters(screw):
    return [*screw.axis, *screw.point, screw.slide, screw.angle]


@pytest.mark.parametrize("order", list(itertools.permutations(range(3))))
def test_the_appendix_of_fenton_and_shi_in_any_order_of_its_points(order):
    initial = np.array([[3.51542, 3.18322, 1.66537], [0.48235, 0.69586, 2.29896], [3.43593, 1.23011, 0.97893]]).T
    final = np.array([[3.44738, 2.99723, 0.78293], [2.94288, 2.91118, 2.91222], [5.02296, 2.82798, 2.64402]]).T
    exact = [0.04864213, 0.02074652, 0.99860078, 0.46231923, 1.45288157, -0.05270418, 1.63255501, 0.81610703]
    assert_allclose(parameters(screw_from_many(initial[[*order]], final[[*order]])), exact, atol=5e-5)


@pytest.mark.parametrize("angle", [0, 1e-9, 1e-4, 1, math.pi - 1e-7, math.pi])
@pytest.mark.parametrize("axis", [(0, 0, 1), (0.6, 0.8, 0), (2 / 3, -1 / 3, 2 / 3)], ids=["across", "in plane", "skew"])
def test_any_displacement_is_recovered(angle, axis):
    X = Pose.of(Rotation.from_rotvec(angle * np.array(axis)).as_matrix(), [0.3, -2, 1])
    screw = screw_from_many(TRIANGLE, X.apply(TRIANGLE))
    assert screw.angle == pytest.approx(angle, abs=1e-12)
    assert_allclose(screw.displacements(np.ones(1))[0], X.matrix, atol=1e-9)


def test_pure_translation_slides_along_itself_and_rest_is_no_motion():
    screw = screw_from_many(TRIANGLE, np.add(TRIANGLE, [0, 3, 4]))
    assert_allclose(parameters(screw), [0, 0.6, 0.8, 0, 0, 0, 5, 0], atol=1e-12)
    assert_allclose(screw_from_many(TRIANGLE, TRIANGLE).displacements(np.array([7.0]))[0], np.eye(4), atol=1e-12)


def test_points_in_a_line_are_refused():
    line = np.outer([0.0, 1, 3], [1, 2, 3])
    with pytest.raises(ValueError, match="in a line"):
        screw_from_many(line, line + 1)


def test_least_squares_agrees_with_scipy_on_noisy_points():
    rng = np.random.default_rng(0)
    for turn in Rotation.random(20, rng):
        initial = rng.normal(size=(9, 3))
        final = turn.apply(initial) + rng.normal(size=3) + 0.3 * rng.normal(size=(9, 3))
        X = Pose(screw_from_many(initial, final).displacements(np.ones(1))[0])
        best, _ = Rotation.align_vectors(final - final.mean(0), initial - initial.mean(0))
        assert_allclose(X.R, best.as_matrix(), atol=1e-9)
        assert_allclose(X.apply(initial).mean(0), final.mean(0), atol=1e-9)


def test_shares_of_a_screw_follow_the_matrix_exponential():
    X, shares = Pose.from_quaternion([0.1, 0.5, -0.3, 0.8], [1, 2, 3]), np.array([-1.5, 0, 0.3, 1, 1.7, 2])
    expected = np.array([expm(share * logm(X.matrix).real) for share in shares])
    assert_allclose(screw_of(X).displacements(shares), expected, atol=1e-9)
    assert_allclose(resampled(shares[[1, 3, 5]], expected[[1, 3, 5]], shares), expected, atol=1e-9)


def test_rotation_vectors_agree_with_scipy():
    turns = Rotation.concatenate([Rotation.random(50, np.random.default_rng(1)), Rotation.identity()])
    assert_allclose(rotation_vectors(turns.as_matrix()), turns.as_rotvec(), atol=1e-12)
