import cv2
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from rambo.geometry import Pose
from rambo.geometry.resection import triangle_pose

CORNERS_B = np.array([[0.12, 0.02, 0.05], [-0.08, 0.09, 0.05], [-0.03, -0.1, 0.05]])  # in a plane square to z


def poses_from(X_CB):
    p_CP = X_CB.apply(CORNERS_B)
    rays = p_CP / np.linalg.norm(p_CP, axis=1, keepdims=True)
    return [Pose.of(*triangle_pose(rays, CORNERS_B, mirror)) for mirror in (1.0, -1.0)]


def views(distance_m, tilts_deg, count=100):
    """Anywhere in the frame, with the triangle tilted from the line of sight by an angle in that range."""
    rng = np.random.default_rng(0)
    for _ in range(count):
        aim = Rotation.from_rotvec([*rng.uniform(-0.45, 0.45, 2), 0])
        angles = [rng.uniform(0, 360), rng.uniform(*tilts_deg), rng.uniform(0, 360)]
        turn = aim * Rotation.from_euler("ZXZ", angles, degrees=True)
        yield Pose.of(turn.as_matrix(), aim.apply([0, 0, distance_m]))


def nearest_deg(X_CB, others):
    return np.degrees(min(map(X_CB.angle_to, others)))


@pytest.mark.parametrize("distance_m", [0.8, 2.0, 20.0])
@pytest.mark.parametrize("tilts_deg", [(35, 89), (91, 145)], ids=["front", "back"])
def test_one_of_the_two_poses_is_the_true_one(distance_m, tilts_deg):
    for X_CB in views(distance_m, tilts_deg):
        assert_allclose(min(poses_from(X_CB), key=X_CB.angle_to).matrix, X_CB.matrix, atol=1e-4)


def test_the_two_poses_differ_and_are_both_opencvs():
    for X_CB in views(1.0, (35, 89)):
        p_CP = X_CB.apply(CORNERS_B)
        _, turns, shifts = cv2.solveP3P(CORNERS_B, p_CP[:, :2] / p_CP[:, 2:], np.eye(3), None, cv2.SOLVEPNP_AP3P)
        theirs = [Pose.of(cv2.Rodrigues(turn)[0], shift.ravel()) for turn, shift in zip(turns, shifts, strict=True)]
        one, other = poses_from(X_CB)
        assert max(nearest_deg(one, theirs), nearest_deg(other, theirs)) < 0.01
        assert nearest_deg(one, [other]) > 30


@pytest.mark.parametrize("tilts_deg", [(0, 0), (0, 35), (90, 90)], ids=["face on", "near a double root", "edge on"])
def test_awkward_views_still_give_a_pose_that_is_usually_near(tilts_deg):
    errors_deg = []
    for X_CB in views(0.8, tilts_deg):
        found = poses_from(X_CB)
        assert_allclose([X.R @ X.R.T for X in found], [np.eye(3)] * 2, atol=1e-9)
        errors_deg.append(nearest_deg(X_CB, found))
    assert np.median(errors_deg) < 0.1
    assert max(errors_deg) < 25
