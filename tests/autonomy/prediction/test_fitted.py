import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.linalg import expm
from scipy.spatial.transform import Rotation

from rambo.autonomy.prediction.regression import regression
from rambo.autonomy.settings import PredictionSettings
from rambo.autonomy.stages import PREDICTORS
from rambo.geometry import Pose
from rambo.geometry.pose import skew
from rambo.scenario.scene import load_scene

MESH = load_scene("tumble").mesh
EXACT, PRECISE, ROUGH = (np.repeat([math.radians(deg), m], 3) for deg, m in ((1e-4, 1e-6), (0.02, 1e-4), (1.7, 0.006)))
BOTH = pytest.mark.parametrize("method", ["polynomial", "screw"])


def turning(attitude, position=lambda t: (1.3, 0.001 * t, 1.4)):
    """X_WB against time, from the attitude and the position of the mesh's middle."""
    return lambda t: Pose.of(attitude(t).as_matrix(), position(t) - attitude(t).apply(MESH.centre.copy()))


def tumbling(rate):
    """A symmetric top, which neither model follows exactly."""
    return turning(lambda t: Rotation.from_euler("ZXZ", [rate * t, 0.7, 0.3 * rate * t]))


def measured(X, sigmas, rng):
    error = sigmas * rng.normal(size=6)
    return Pose.of(Rotation.from_rotvec(error[:3]).as_matrix() @ X.R, X.p + error[3:]), np.diag(sigmas**2)


def taught(method, truth, times, sigmas, seed=0, **settings):
    rng = np.random.default_rng(seed)
    motion = PREDICTORS[method](times[0], *measured(truth(times[0]), sigmas, rng), MESH, PredictionSettings(**settings))
    for t in times[1:]:
        motion.advance(t)
        assert motion.correct(*measured(truth(t), sigmas, rng))
    return motion


def test_regression_agrees_with_numpy():
    rng = np.random.default_rng(0)
    t_s, values, weights = np.sort(rng.uniform(5, 9, 20)), rng.normal(size=(20, 3)), rng.uniform(1, 9, 20)
    fit, best = regression(t_s, weights, np.full(3, 1e6)), np.polyfit(t_s, values, 3, w=weights**0.5)
    assert_allclose(fit.powers(10.0) @ fit.coefficients(values), np.vander([10.0], 4) @ best, atol=1e-7)


@BOTH
@pytest.mark.parametrize("axis", [(0, 1, 0), (0, 0, -1), (0.6, 0, 0.8), (0, 0, 0)])
def test_a_steady_spin_is_foreseen_through_whole_turns_and_a_pitch_of_ninety_degrees(method, axis):
    truth = turning(lambda t: Rotation.from_rotvec(0.9 * t * np.array(axis)), lambda t: 1 + 0.01 * t * np.array(axis))
    motion = taught(method, truth, np.arange(0, 15, 0.25), EXACT)
    assert_allclose(motion.poses(14.0, 2.0, 4), [truth(t).matrix for t in (14, 16, 18, 20)], atol=2e-4)
    assert_allclose(motion.details()["w_WB_B"], 0.9 * np.array(axis), atol=1e-4)


def test_polynomials_follow_an_accelerating_target():
    truth = turning(lambda t: Rotation.from_rotvec([0, 0.02 * t * t, 0]), lambda t: (0.003 * t * t, 1, 0.01 * t))
    motion = taught("polynomial", truth, np.arange(0, 8, 0.1), EXACT)
    assert_allclose(motion.poses(11.0, 1.0, 1)[0], truth(11).matrix, atol=1e-4)


@pytest.mark.parametrize("spin", [(0.1, -0.2, 0.3), (0, 0, 0)])
def test_a_screw_follows_a_helix_or_a_straight_line(spin):
    twist = np.block([[skew(np.array(spin)), np.array([[0.05], [0.02], [-0.01]])], [np.zeros((1, 4))]])
    for times in ([0.0, 1.0], [0.0, 0.1, 0.5, 0.6, 2.0, 2.1, 2.2]):
        motion = taught("screw", lambda t: Pose(expm(twist * t)), times, EXACT)
        assert_allclose(motion.poses(5.0, 1.0, 1)[0], expm(twist * 5), atol=2e-4)


@BOTH
@pytest.mark.parametrize(
    ("rate", "times", "sigmas", "window_s", "lead_s"),
    [(0.4, np.arange(0, 3, 1 / 30), PRECISE, 8, 0.3), (0.08, np.r_[0:12, 16:24].astype(float), ROUGH, 20, 2.0)],
    ids=["model error", "noise and a gap"],
)
def test_the_covariance_is_of_the_size_of_the_errors(method, rate, times, sigmas, window_s, lead_s):
    truth, squares, variances = tumbling(rate), np.zeros(2), np.zeros(2)
    for seed in range(8):
        motion = taught(method, truth, times, sigmas, seed, window_s=window_s)
        motion.advance(times[-1] + lead_s)
        (X, covariance), X_true = motion.pose(), truth(motion.t_s)
        squares += X.angle_to(X_true) ** 2, math.dist(X.p, X_true.p) ** 2
        variances += covariance.diagonal().reshape(2, 3).sum(1)
    turn, shift = np.sqrt(squares / variances)
    assert 0.5 < turn < 1.6
    assert 0.1 < shift < 1.6


@BOTH
def test_the_window_shrinks_where_the_model_fails_precise_poses(method):
    truth = tumbling(0.5)
    motion = taught(method, truth, np.arange(0, 8, 1 / 30), PRECISE)
    assert motion.pose()[0].angle_to(truth(motion.t_s)) < math.radians(0.25)


@BOTH
def test_an_outlier_is_rejected_and_changes_nothing(method):
    truth = tumbling(0.08)
    motion = taught(method, truth, np.arange(12.0), ROUGH)
    motion.advance(12.0)
    before = motion.poses(12.0, 1.0, 3)
    assert not motion.correct(truth(12) @ Pose.from_quaternion([0.3, 0, 0, 1], [0, 0, 0]), np.diag(ROUGH**2))
    assert motion.seen_s == 11
    assert_allclose(motion.poses(12.0, 1.0, 3), before)
