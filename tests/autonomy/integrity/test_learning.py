"""Each estimator of an error finds the one that was built in."""

import math
from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from rambo.autonomy.integrity.beam import BeamTilt
from rambo.autonomy.integrity.innovations import Innovations
from rambo.autonomy.integrity.self_calibration import SelfCalibration, View
from rambo.geometry import Pose
from rambo.interface import PoseEstimate
from rambo.kinematics.forward import link_poses
from rambo.runner.briefing import briefing_of
from rambo.scenario.scene import load_scene


def calibrated(X_CC, focal_share, seed):
    """From noisy views of a drifting, spinning body, by a camera that sits at X_CC from where it is drawn."""
    scene, rng = load_scene("tumble"), np.random.default_rng(seed)
    briefing, start = briefing_of(scene), np.radians(scene.scenario.arm.start_deg)
    calibration, centre = SelfCalibration(briefing), briefing.mesh.centre
    for t_s in np.arange(0, 4, 0.1):
        q = start + [0.4, 0.5, 0.5, 0.6, 0.4, 2.0] * np.sin(t_s * np.array([1.1, 0.8, 1.4, 1.7, 2.1, 0.9]))
        R_WB = Rotation.from_rotvec(t_s * np.array([0.1, 0.2, -0.15])).as_matrix()
        X_WC = Pose(link_poses(briefing.arm, q)[-1] @ briefing.arm.X_FC) @ X_CC
        X_CB = X_WC.inverse() @ Pose.of(R_WB, np.array([1.2, 0.01 * t_s, 1.3]) - R_WB @ centre)
        p_C = X_CB.apply(centre) / [1, 1, 1 + focal_share] + rng.normal(0, 3e-5, 3)
        calibration.add(View(t_s, 1, q, np.eye(4), PoseEstimate(X_CB=Pose.of(X_CB.R, p_C - X_CB.R @ centre))))
    calibration.update(0.0)
    return calibration, briefing.arm


@pytest.mark.parametrize("seed", range(3))
def test_the_cameras_mount_and_focal_length_are_learnt_from_a_free_body(seed):
    rng = np.random.default_rng(seed)
    X_CC = Pose.of(Rotation.from_rotvec(rng.normal(0, 0.017, 3)).as_matrix(), rng.normal(0, 0.002, 3))
    calibration, drawn = calibrated(X_CC, focal_share := rng.normal(0, 0.02), seed)
    assert calibration.correction.focal_share == pytest.approx(focal_share, abs=0.002)
    learnt, true = Pose(calibration.correction.arm.X_FC), Pose(drawn.X_FC) @ X_CC
    ahead = np.array([0, 0, 0.25])  # the last joint's zero and length hide the rest of the mount
    off_axis = [math.hypot(*np.cross(X_FC.apply(ahead), drawn.axes[-1])) for X_FC in (learnt, true)]
    assert off_axis[0] == pytest.approx(off_axis[1], abs=5e-4)


def test_a_sound_robot_is_not_corrected():
    calibration, _ = calibrated(Pose(np.eye(4)), 0.0, 0)
    assert not calibration.is_needed
    assert not calibration.is_suspect


@pytest.mark.parametrize("tilt_deg", [(2.2, 0), (-1.5, 1.8), (0.4, -2.5)])
def test_failed_dwells_lead_to_a_beam_that_is_out_of_true(tilt_deg):
    beam, misses = BeamTilt(0.006), 0
    while 0.21 * math.dist(beam.tilt, np.radians(tilt_deg)) > 0.006 and misses < 8:
        beam.learn(False, 0.21, 0.21)
        misses += 1
    assert 1 <= misses < 8


def test_the_corrected_beam_leans_by_the_tilt():
    beam, arm = BeamTilt(0.006), load_scene("tumble").arm
    beam.learn(True, 0.21, 0.21)
    assert beam.corrected(arm) is arm
    for _ in range(3):
        beam.learn(False, 0.21, 0.21)
    turn = Rotation.from_matrix(arm.X_FL[:3, :3].T @ beam.corrected(arm).X_FL[:3, :3]).as_rotvec()
    assert math.hypot(*beam.tilt) > 0.005
    assert_allclose(turn, [*beam.tilt, 0], atol=1e-9)


@pytest.mark.parametrize(("claimed_m", "excess_m"), [(0.0, 0.01), (0.001, math.sqrt(1e-4 - 54e-6)), (0.01, 0.0)])
def test_only_what_the_claims_do_not_cover_is_an_excess(claimed_m, excess_m):
    innovations, expected = Innovations(), PoseEstimate(X_CB=Pose(np.eye(4)), covariance=claimed_m**2 * np.eye(6))
    for _ in range(100):
        innovations.add(0.1, replace(expected, X_CB=Pose.of(np.eye(3), np.array([0.01, 0, 0]))), expected)
    assert innovations.excess_m == pytest.approx(excess_m)
    assert innovations.was_notable == bool(excess_m)
