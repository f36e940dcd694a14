import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import solve_ivp
from scipy.spatial.transform import Rotation

from rambo.autonomy.prediction.body import body_at_rest, propagate, step_body
from rambo.geometry import Pose

X_WB = Pose.from_quaternion([0.2, -0.5, 0.3, 0.8], [1.3, 0.1, 1.4])
CENTRE_B, DRIFT_W, SPIN_B = np.array([0.01, -0.02, 0.015]), np.array([0.02, -0.01, 0.03]), np.radians([50, -60, 45])
AXES = Rotation.random(None, 0).as_matrix()
J = AXES @ np.diag([0.6, 1.0, 1.4]) @ AXES.T


def body_with(inertia=J):
    return body_at_rest(X_WB, CENTRE_B)._replace(w_WB_B=SPIN_B, v_WG=DRIFT_W, inertia_B=inertia).copy()


def integrated(times):
    """R_WB by SciPy, from the constant angular momentum in the world, with no use of Euler's equation."""
    momentum_W = X_WB.R @ J @ SPIN_B

    def rate(_, flat):
        R = flat.reshape(3, 3)
        return np.cross(R, np.linalg.solve(J, R.T @ momentum_W)).ravel()

    solution = solve_ivp(rate, (0, times[-1]), X_WB.R.ravel(), "DOP853", times, rtol=1e-12, atol=1e-12)
    return solution.y.T.reshape(-1, 3, 3)


@pytest.mark.parametrize(
    ("lead_s", "dt", "count"), [(0.0, 0.05, 600), (2.37, 1 / 240, 16), (0.4, 3.0, 8), (-0.3, -1.0, 5)]
)
def test_a_forecast_matches_scipy(lead_s, dt, count):
    times = lead_s + dt * np.arange(count)
    found, R_WB = propagate(body_with(), lead_s, dt, count), integrated(times)
    assert_allclose(found[:, :3, :3], R_WB, atol=1e-5)
    assert_allclose(found[:, :3, 3], X_WB.apply(CENTRE_B) + np.outer(times, DRIFT_W) - R_WB @ CENTRE_B, atol=1e-6)


def test_a_symmetric_top_precesses_as_in_closed_form():
    inertia, times = np.diag([0.8, 0.8, 1.4]), np.arange(30.0)
    precession_W = X_WB.R @ inertia @ SPIN_B / 0.8
    own_spin_B = np.array([0, 0, SPIN_B[2] * (1 - 1.4 / 0.8)])
    first, last = (Rotation.from_rotvec(np.outer(times, rate)).as_matrix() for rate in (precession_W, own_spin_B))
    assert_allclose(propagate(body_with(inertia), 0.0, 1.0, 30)[:, :3, :3], first @ X_WB.R @ last, atol=2e-5)


def test_energy_and_momentum_last_a_minute():
    body = body_with()
    for _ in range(1200):
        step_body(body, 0.05)
    R, w = body.R_WB, body.w_WB_B
    assert np.linalg.norm(w - SPIN_B) > 0.1
    assert w @ J @ w == pytest.approx(SPIN_B @ J @ SPIN_B, rel=1e-6)
    assert_allclose(R @ J @ w, X_WB.R @ J @ SPIN_B, atol=1e-5)
    assert_allclose(R @ R.T, np.eye(3), atol=1e-12)


def test_the_error_is_of_fourth_order():
    def error(steps):
        body = body_with()
        for _ in range(steps):
            step_body(body, 2 / steps)
        return np.linalg.norm(body.R_WB - integrated([2.0])[0])

    assert error(20) / error(40) == pytest.approx(16, rel=0.15)


def test_a_body_at_rest_stays_put():
    assert_allclose(propagate(body_at_rest(X_WB, CENTRE_B), 1.0, 1.0, 3), [X_WB.matrix] * 3, atol=1e-14)
