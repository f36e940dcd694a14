from types import SimpleNamespace

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from rambo.evaluation.accuracy import aim_error_mm, least_clearance_mm, prediction_errors
from rambo.evaluation.metrics import cause_of
from rambo.interface import Diode
from rambo.kinematics.forward import laser_pose
from rambo.scenario.scene import load_scene

T_S = np.arange(2401) / 240


def spinning(t_s, off_deg=0.0, off_m=0.0):
    attitude = Rotation.from_rotvec(np.outer(np.radians(90 * t_s + off_deg), [0.6, 0, 0.8]))
    return np.hstack([np.outer(0.1 * t_s + off_m, [0, 1, 0]), attitude.as_quat(canonical=True)])


def test_forecasts_are_judged_against_the_truth_at_their_own_times():
    made_s, ahead_s = np.array([0.5, 1.0, 2.0, 9.5]), np.arange(31) * 0.2 + 0.013
    poses = np.vstack([spinning(t + ahead_s, 2 * ahead_s, 0.003 * ahead_s) for t in made_s[[0, 2, 3]]])
    forecasts = SimpleNamespace(t_s=made_s, count=np.array([31, 0, 31, 31]), ahead_s=np.tile(ahead_s, 3), pose=poses)
    steps = SimpleNamespace(t_s=T_S, true_pose=spinning(T_S))
    assert prediction_errors(steps, forecasts, 1) == pytest.approx((2.026, 3.039), 1e-4)
    assert prediction_errors(steps, forecasts, 5) == pytest.approx((10.026, 15.039), 1e-4)
    assert prediction_errors(steps, forecasts, 7) == (None, None)


def test_aim_error_is_the_miss_in_the_plane_of_the_nearest_lens():
    arm, q = load_scene("tumble").arm, np.radians([10, 100, -120, 20, 30, 0])
    X_WL, R_WB, p_WB = laser_pose(arm, q), Rotation.from_rotvec([0.3, -1, 2]), np.array([1.0, 0.2, 1.3])

    def lens(x_m, facing=-1):
        p_BD = R_WB.inv().apply(X_WL.apply(np.array([x_m, 0, 0.3])) - p_WB)
        return Diode(name="", p_BD=p_BD, axis_B=R_WB.inv().apply(facing * X_WL.R[:, 2]))

    poses = np.tile([*p_WB, *R_WB.as_quat()], (3, 1))
    steps = SimpleNamespace(q=np.array([q, q + 0.01, q + 0.01]), true_pose=poses, laser_on=np.array([1, 0, 0], bool))
    assert aim_error_mm(steps, arm, [lens(0.05), lens(0.004), lens(0, facing=1)]) == pytest.approx(4)
    steps.laser_on[:] = False
    assert aim_error_mm(steps, arm, [lens(0.004)]) is None


def test_clearance_follows_the_nearest_approach():
    scene = load_scene("cube")
    q = np.radians(scene.scenario.arm.start_deg)
    X_WL = laser_pose(scene.arm, q)

    def least(*distances_m):
        poses = np.array([[*X_WL.apply(np.array([0, 0, 0.09 + d])), *X_WL.quaternion] for d in distances_m])
        return least_clearance_mm(SimpleNamespace(q=np.tile(q, (len(poses), 1)), true_pose=poses), scene)

    assert 0 < least(1, 0.08, 1) <= 80
    assert least(1, 0.08, 1) - least(0.07) == pytest.approx(10)
    assert least(-0.05) == 0


@pytest.mark.parametrize(
    ("off_deg", "fitted_until_s", "cause"),
    [
        (0, 10, "out_of_time"),
        (90, 10, "wrong_pose"),
        (90, 4, "track_lost"),
        (0, 2, "track_lost"),
        (0, 0, "out_of_time"),
    ],
)
def test_a_timeout_is_put_down_to_what_went_wrong(off_deg, fitted_until_s, cause):
    steps = SimpleNamespace(t_s=T_S, true_pose=spinning(T_S), estimated_pose=spinning(T_S, off_deg * (T_S > 5)))
    steps.estimated_pose[:100], steps.jaws, steps.latched = np.nan, np.zeros(1), [False]
    fitted_s = np.arange(0, fitted_until_s, 0.1)
    log = SimpleNamespace(steps=steps, overlays=SimpleNamespace(t_s=fitted_s, pose=spinning(fitted_s)))
    assert cause_of("out_of_time", log) == cause
    assert (cause_of("collision", log), cause_of("success", log)) == ("collision", None)
    steps.jaws = np.ones(1)
    assert (cause_of("out_of_time", log) == "not_latched") == (cause != "wrong_pose")
    steps.latched = [True]
    assert cause_of("out_of_time", log) == "not_stopped"
