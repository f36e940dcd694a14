from types import SimpleNamespace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from rambo.evaluation.metrics import acquired_at_s, median_pose_errors, pose_errors


def steps_with(true, estimated):
    return SimpleNamespace(t_s=np.arange(len(true)) / 2, true_pose=true, estimated_pose=estimated)


def test_pose_errors_match_scipy_for_either_sign_of_quaternion():
    angles = np.array([0, 1e-7, 0.01, 1, 3, np.pi])
    true = Rotation.random(6, rng=0)
    estimated = (Rotation.from_rotvec(np.outer(angles, [0.6, 0, 0.8])) * true).as_quat() * np.c_[[1, -1] * 3]
    shifted = np.full((6, 3), [0.003, 0.004, 0])
    steps = steps_with(np.c_[0 * shifted, true.as_quat()], np.c_[shifted, estimated])
    assert_allclose(pose_errors(steps), [angles, [0.005] * 6], atol=1e-12)
    steps.estimated_pose[:3] = np.nan
    assert median_pose_errors(steps) == pytest.approx((np.degrees(3), 5))
    assert acquired_at_s(steps) == 1.5


def test_no_estimate_gives_no_figures():
    steps = steps_with(np.array([[0, 0, 0, 0, 0, 0, 1.0]]), np.full((1, 7), np.nan))
    assert (median_pose_errors(steps), acquired_at_s(steps)) == ((None, None), None)
