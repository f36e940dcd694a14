from contextlib import closing
from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.interpolate import CubicHermiteSpline

from rambo.autonomy.paper1989.planning.sweep import sweep_durations
from rambo.autonomy.paper1989.planning.tool_path import blend, cubic
from rambo.autonomy.planning.scene import GRID_S, Future
from rambo.autonomy.settings import PlanningSettings
from rambo.autonomy.stages import planner_for
from rambo.interface import Diode, Forecast, Handle, KeepOut, Pose
from rambo.kinematics.clearance import envelope_of
from rambo.kinematics.forward import laser_pose
from rambo.runner.briefing import briefing_of
from rambo.scenario.scene import load_scene
from tests.bullet_arm import BulletArm

SCENE, DT = load_scene("tumble"), 0.002
ARM, TIMES = SCENE.arm, GRID_S * np.arange(400)
MOVING = np.array([[0.2, 1.3, -2.0, 0.5, 0.7, 0.1], [0.2, -0.1, 0.2, 0.3, -0.2, 0.4]])
AXIS = np.array([-0.8, -0.36, 0.48])
DIODE = Diode(name="lens", p_BD=0.1 * AXIS, axis_B=AXIS)
HANDLE = Handle(
    name="handle",
    X_BL=Pose.from_quaternion([0.3, 0.7, 0.2, 0.6], [-0.35, 0, 0]),
    dwell_s=1.5,
    within_m=0.01,
    within_rad=0.1,
    within_m_s=0.1,
)
BRIEFING = replace(briefing_of(SCENE), diodes=(DIODE,), task=replace(SCENE.task, diodes=("lens",), handles=(HANDLE,)))
SHAPES = pytest.mark.parametrize("reach", ["cubic", "blend"])
DURATIONS = pytest.mark.parametrize("duration", ["sweep", "linear"])


def target(t, heading=0.0):
    angle = heading + 0.15 * t
    return Pose.from_quaternion([0, 0, np.sin(angle / 2), np.cos(angle / 2)], [1.4, 0.004 * t, 1.2])


def future_of(motion):
    return Future(0.0, GRID_S, np.array([motion(t).matrix for t in TIMES]), envelope_of(SCENE.mesh))


FUTURE = future_of(target)


def planned(state, name="lens", briefing=BRIEFING, future=FUTURE, **settings):
    planner = planner_for(briefing, PlanningSettings(**settings))
    return planner, *planner.plan(0.013, state, future, [name])


def sampled(planner, trajectory):
    """Times and joint angles, finely sampled from the start to the arrival."""
    t_s, dt = np.linspace(trajectory.route.t_s[0], trajectory.arrival_s, round(trajectory.arrival_s / DT), retstep=True)
    return t_s, trajectory.angles(planner.scene.limits.accel, t_s[0], dt, len(t_s))


def goal_location(t):
    near, far = SCENE.task.range_m
    return target(t).apply(DIODE.p_BD + (near + 0.95 * (far - near)) * AXIS)


def test_the_cubic_agrees_with_scipy_and_the_blend_with_the_papers_parabolas():
    t_s = np.linspace(0, 2, 9)
    assert_allclose([cubic(1, -2, 4, 3, 2, t) for t in t_s], CubicHermiteSpline([0, 2], [1, 4], [-2, 3])(t_s))
    assert_allclose([blend(10, 42, 2, t) for t in t_s], 10 + np.array([0, 1, 4, 9, 16, 23, 28, 31, 32]))


@SHAPES
@DURATIONS
@pytest.mark.parametrize("name", ["lens", "handle"])
def test_a_reach_joins_the_goal_smoothly_within_the_arms_limits(reach, duration, name):
    planner, trajectory, _ = planned(MOVING, name, reach=reach, duration=duration)
    t_s, q = sampled(planner, trajectory)
    rates = np.diff(q, axis=0) / (t_s[1] - t_s[0])
    assert_allclose([q[0], rates[0]], MOVING, atol=0.03)
    assert (np.abs(rates) <= ARM.max_speed).all()
    assert (np.abs(rates[25:] - rates[:-25]) / (t_s[25] - t_s[0]) <= ARM.max_accel).all()
    for later in (0.0, 0.02):  # the same place, and going the same way
        t, arrived = trajectory.arrival_s + later, trajectory.route.states[-1]
        X_BL = target(t).inverse() @ laser_pose(ARM, arrived[0] + later * arrived[1])
        if name == "handle":
            assert_allclose(X_BL.matrix, HANDLE.X_BL.matrix, atol=1e-4)
        else:
            assert_allclose([target(t).apply(X_BL.p), X_BL.R[:, 2]], [goal_location(t), -AXIS], atol=1e-4)


@SHAPES
def test_the_tool_follows_the_curve_in_space(reach):
    start = np.array([MOVING[0], np.zeros(6)])
    planner, trajectory, _ = planned(start, reach=reach)
    t_s, q = sampled(planner, trajectory)
    p0, ends = laser_pose(ARM, start[0]).p, t_s[[0, -1]]
    if reach == "cubic":
        v1 = (goal_location(ends[1] + 1e-4) - goal_location(ends[1] - 1e-4)) / 2e-4
        expected = CubicHermiteSpline(ends, [p0, goal_location(ends[1])], [np.zeros(3), v1])(t_s)
    else:
        u = (t_s - ends[0]) / (ends[1] - ends[0])
        share = np.where(u < 0.5, 2 * u**2, 1 - 2 * (u - 1) ** 2)[:, None]
        expected = share * np.array([goal_location(t) for t in t_s]) + (1 - share) * p0
    assert_allclose([laser_pose(ARM, angles).p for angles in q], expected, atol=1e-3)


def test_a_new_blend_starts_from_the_reach_being_followed():
    planner, trajectory, _ = planned(MOVING, reach="blend")
    t, state = trajectory.route.t_s[5], trajectory.route.states[5]
    again, _ = planner.plan(t, state, FUTURE, ["handle"], trajectory)
    assert again.route.t_s[0] == t
    since = min(trajectory.arrival_s - t - 0.1, (again.arrival_s - t) / 2)
    old, new = (laser_pose(ARM, c.angles(ARM.max_accel, t + since, DT, 1)[0]).p for c in (trajectory, again))
    share = 2 * (since / (again.arrival_s - t)) ** 2
    assert_allclose(new, share * (target(t + since) @ HANDLE.X_BL).p + (1 - share) * old, atol=3e-3)


def test_the_linear_rule_gives_the_same_mean_speed_from_near_and_far():
    speeds = []
    for start in (MOVING, np.array([[0.6, 1.3, -2.0, 0.5, 0.7, 0], np.zeros(6)])):
        _, trajectory, _ = planned(start, reach="cubic", duration="linear")
        speeds.append(
            np.linalg.norm(goal_location(trajectory.arrival_s) - laser_pose(ARM, start[0]).p) / trajectory.arrival_s
        )
        assert trajectory.arrival_s > planned(start, reach="cubic")[1].arrival_s
    assert speeds[0] == pytest.approx(speeds[1], rel=0.06)


@SHAPES
@DURATIONS
def test_a_reach_that_would_cross_the_target_goes_by_an_intermediate_goal(reach, duration):
    X_WB, near = Pose.of(np.eye(3), [1.2, 0, 1.2]), replace(BRIEFING.task, range_m=(0.05, 0.15))
    future, axes = future_of(lambda t: X_WB), np.array([[-0.5, 0.866, 0], [-0.5, -0.866, 0]])
    lenses = (replace(DIODE, p_BD=0.12 * axis, axis_B=axis / np.linalg.norm(axis)) for axis in axes)
    other_side, briefing = (replace(BRIEFING, diodes=(lens,), task=near) for lens in lenses)
    start = planned(MOVING, "lens", other_side, future, reach="cubic")[1].route.states[-1]
    direct = sweep_durations(briefing, start, Forecast(t_s=TIMES, X_WB=future.X_WB), "lens")
    assert direct.chosen is None
    assert not direct.clear[direct.durations_s > 1].any()
    planner, trajectory, _ = planned(start, "lens", briefing, future, reach=reach, duration=duration)
    assert trajectory.intercept
    with closing(BulletArm(SCENE.urdf_path, SCENE.mesh)) as bullet:
        assert min(min(bullet.gaps(q, X_WB)) for q in sampled(planner, trajectory)[1][::10]) > 0.015


def test_a_goal_inside_a_keep_out_volume_is_not_reached_for():
    box = KeepOut(X_WK=Pose.of(np.eye(3), goal_location(0)), half_sizes_m=np.array([0.7, 0.7, 0.05]))
    _, trajectory, order = planned(MOVING, briefing=replace(BRIEFING, keep_out=(box,)), reach="cubic")
    assert (trajectory.intercept, order.steps) == (None, ())


def test_the_arm_waits_for_a_goal_that_is_long_in_coming():
    _, trajectory, order = planned(MOVING, future=future_of(lambda t: target(t, heading=-3.3)), reach="cubic")
    assert order.steps[0].arrival_s > 6
    assert trajectory.intercept is None


@SHAPES
def test_the_drawn_sweep_chooses_as_the_planner_does(reach):
    sparse = Forecast(t_s=TIMES[::4], X_WB=FUTURE.X_WB[::4])
    sweep = sweep_durations(BRIEFING, MOVING, sparse, "lens", settings=PlanningSettings(reach=reach))
    shares = np.maximum(sweep.speed_shares, sweep.accel_shares)
    assert shares[sweep.chosen] <= 1 < shares[: sweep.chosen].min()
    assert sweep.durations_s[sweep.chosen] == pytest.approx(planned(MOVING, reach=reach)[1].arrival_s, rel=0.1)
