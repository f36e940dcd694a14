import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import solve_ivp
from scipy.spatial.transform import Rotation

from rambo.geometry import Pose
from rambo.sim.bodies.body import Wrench
from rambo.sim.bodies.free import FreeBody
from rambo.sim.clock import STEP_S

START = Pose.from_quaternion([0.2, -0.4, 0.1, 0.8], [1, 2, 3])
INERTIA = np.array([[0.02, -0.004, 0.005], [-0.004, 0.022, 0.005], [0.005, 0.005, 0.019]])
P_BG, V_W = np.array([0.01, -0.02, 0.03]), np.array([0.04, 0.0, -0.01])


def tumble(w_WB_B, inertia_B=INERTIA):
    return FreeBody(X_WB=START, w_WB_B=np.array(w_WB_B), v_W=V_W, p_BG=P_BG, inertia_B=inertia_B, mass_kg=5.0)


@pytest.mark.parametrize(("step_s", "steps"), [(STEP_S, 14400), (60.0, 1)])
def test_a_symmetric_top_follows_its_closed_form(step_s, steps):
    across, along, w = 0.02, 0.035, np.array([0.9, -0.5, 1.2])
    top = tumble(w, np.diag([across, across, along]))
    for _ in range(steps):
        top.advance(step_s)
    precession = Rotation.from_rotvec(START.R @ (w * [across, across, along]) / across * 60)
    spin = Rotation.from_rotvec([0, 0, w[2] * (1 - along / across) * 60])
    assert_allclose(top.X_WB.R, precession.as_matrix() @ START.R @ spin.as_matrix(), atol=1e-8)
    assert_allclose(top.X_WB.apply(P_BG), START.apply(P_BG) + 60 * V_W, atol=1e-10)


@pytest.mark.parametrize("scale", [1, 30])
def test_energy_is_conserved(scale):
    w = scale * np.array([1.0, 0.7, -0.9])
    body = tumble(w)
    for _ in range(14400):
        body.advance(STEP_S)
    assert body.w_WB_B @ INERTIA @ body.w_WB_B == pytest.approx(w @ INERTIA @ w, rel=1e-8)
    assert not np.allclose(body.w_WB_B, w, atol=0.01)


def test_an_impulse_does_work_equal_to_itself_times_the_mean_velocity_of_its_point():
    body = tumble([0.3, 0.2, -0.5])
    impulse_W, p_BP = np.array([0.1, -0.05, 0.02]), np.array([0.1, 0.05, -0.07])

    def energy_and_velocity():
        w, v = body.w_WB_B, body.v_W
        return (w @ INERTIA @ w + 5.0 * v @ v) / 2, v + body.X_WB.R @ np.cross(w, p_BP - P_BG)

    before, v_before = energy_and_velocity()
    body.apply_impulse(impulse_W, body.X_WB.apply(p_BP))
    after, v_after = energy_and_velocity()
    assert after - before == pytest.approx(impulse_W @ (v_before + v_after) / 2)
    assert_allclose(body.v_W, V_W + impulse_W / 5.0)


def test_a_wrench_moves_it_as_newton_and_euler_say():
    w, wrench = np.array([0.3, 0.2, -0.5]), Wrench(np.array([0.5, -1.0, 0.2]), np.array([0.01, 0.02, -0.015]))

    def rates(_, y):
        R, w_B = y[:9].reshape(3, 3), y[9:]
        spin_up = np.linalg.solve(INERTIA, R.T @ wrench.torque_W - np.cross(w_B, INERTIA @ w_B))
        return np.append(np.cross(R, w_B), spin_up)

    expected = solve_ivp(rates, (0, 2), np.append(START.R, w), rtol=1e-10, atol=1e-12).y[:, -1]
    body = tumble(w)
    for _ in range(480):
        body.advance(STEP_S, wrench)
    assert_allclose(np.append(body.X_WB.R, body.w_WB_B), expected, atol=1e-5)
    assert_allclose(body.X_WB.apply(P_BG), START.apply(P_BG) + 2 * V_W + wrench.force_W / 5.0 * 2**2 / 2, atol=1e-12)
