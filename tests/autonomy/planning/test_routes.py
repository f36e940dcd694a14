from contextlib import closing

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from scipy.optimize import brentq

from rambo.autonomy.planning.planner import Planner
from rambo.autonomy.planning.profiles import Route, can_reach, limits_of, state_on_route
from rambo.autonomy.planning.routes import find_route, is_clear, steps_clear
from rambo.autonomy.planning.scene import GRID_S, Future, planning_scene_of
from rambo.autonomy.settings import PlanningSettings
from rambo.interface import Pose
from rambo.kinematics.clearance import envelope_of
from rambo.kinematics.forward import laser_pose, link_poses
from rambo.kinematics.obstacles import obstacle_gaps
from rambo.runner.briefing import briefing_of
from rambo.scenario.scene import load_scene
from tests.bullet_arm import BulletArm
from tests.scripted import scene_with

SCENE, CLEARANCE_M = load_scene("tumble"), 0.02
PLANNING = planning_scene_of(briefing_of(SCENE), limits_of(SCENE.arm, 0.01, 0.92, 0.85), CLEARANCE_M)
LEFT, RIGHT = (np.array([[swing, 0.9, -1.1, 0, 0.2, 0], np.zeros(6)]) for swing in (0.9, -0.9))
ENVELOPE = envelope_of(SCENE.mesh)
NO_TARGET = Future(0.0, GRID_S, np.empty((0, 4, 4)), ENVELOPE)
IN_THE_WAY = laser_pose(SCENE.arm, (LEFT[0] + RIGHT[0]) / 2).p


@pytest.fixture(scope="module")
def bullet():
    with closing(BulletArm(SCENE.urdf_path, SCENE.mesh)) as arm:
        yield arm


def drifting(p_WB, v_W=(0, 0, 0), spin=0.0):
    """The target's pose as a function of time."""
    return lambda t: Pose.from_quaternion([np.sin(spin * t / 2), 0, 0, np.cos(spin * t / 2)], p_WB + t * np.array(v_W))


def route_between(start, end, duration, target):
    X_WB = np.array([target(k * GRID_S).matrix for k in range(int(duration / GRID_S) + 2)])
    return find_route(PLANNING, Future(0.0, GRID_S, X_WB, ENVELOPE), 0.0, start, duration, end)


def true_gaps(bullet, route, target):
    """PyBullet's least gap every 10 ms."""
    state, gaps = np.empty((2, 6)), []
    for t in np.arange(0, route.t_s[-1], 0.01):
        state_on_route(PLANNING.limits.accel, route, t, state)
        gaps.append(min(bullet.gaps(state[0], target(t))))
    return np.array(gaps)


def test_a_free_reach_is_direct():
    route = route_between(LEFT, RIGHT, 3.0, drifting(IN_THE_WAY + np.array([1, 0, 0])))
    assert route.t_s.tolist() == [0, 3]
    assert_array_equal(route.states, [LEFT, RIGHT])


def test_a_blocked_reach_gets_a_detour(bullet):
    target = drifting(IN_THE_WAY, spin=0.5)
    assert true_gaps(bullet, Route(np.array([0.0, 3.0]), np.array([LEFT, RIGHT])), target).min() < 0
    route = route_between(LEFT, RIGHT, 3.0, target)
    assert len(route.t_s) == 3
    assert_array_equal(route.states[[0, -1]], [LEFT, RIGHT])
    assert true_gaps(bullet, route, target).min() > CLEARANCE_M


@pytest.mark.parametrize(("crossing_s", "waypoints"), [(1.5, 3), (0.0, 2), (3.0, 2)])
def test_a_passing_target_matters_only_while_it_is_in_the_way(crossing_s, waypoints):
    v_W = np.array([0.0, 0.0, 0.6])
    assert len(route_between(LEFT, RIGHT, 3.0, drifting(IN_THE_WAY - crossing_s * v_W, v_W)).t_s) == waypoints


def test_there_is_no_route_in_too_short_a_time_or_into_the_target():
    assert not len(route_between(LEFT, RIGHT, 0.9, drifting(IN_THE_WAY + np.array([1, 0, 0]))).t_s)
    assert not len(route_between(LEFT, RIGHT, 3.0, drifting(laser_pose(SCENE.arm, RIGHT[0]).p)).t_s)


def test_an_arm_that_starts_too_close_may_leave_but_not_come_closer(bullet):
    start = np.array([[0, 0.9, -0.9, 0, 0, 0], np.zeros(6)])
    below = laser_pose(SCENE.arm, start[0]).p - [0.05, 0, 0.17]
    target, lift = drifting(below), np.array([[0, 0.2, 0, 0, 0, 0], np.zeros(6)])
    assert 0 < min(bullet.gaps(start[0], target(0))) < CLEARANCE_M
    assert len(route_between(start, start + lift, 1.0, target).t_s) == 2
    assert not len(route_between(start, start - 0.05 * lift, 1.0, target).t_s)
    assert not len(route_between(start, start - 0.003 * lift, 1.0, target).t_s)  # or plan after plan would creep in


def test_an_arm_that_would_brake_into_the_target_swerves(bullet):
    planner, moving = (
        Planner(briefing_of(SCENE), PlanningSettings(accel_share=0.85)),
        LEFT + np.array([np.zeros(6), [-1.5, 0, 0, 0, 0, 0]]),
    )
    braking = planner.stop(0.0, moving, NO_TARGET).route
    target = drifting(laser_pose(SCENE.arm, braking.states[-1, 0] - [0.12, 0, 0, 0, 0, 0]).p)
    swerving = planner.stop(0.0, moving, NO_TARGET.standing_at(target(0))).route
    assert true_gaps(bullet, braking, target).min() < CLEARANCE_M / 2
    assert true_gaps(bullet, swerving, target).min() > CLEARANCE_M / 2


def beside_a_ball(gap_m):
    """A planning scene whose ball is that far above the tool, half way from LEFT to RIGHT."""
    halfway = (LEFT + RIGHT)[:1] / 2

    def scene_at(height):
        ball = {"shape": "sphere", "radius_m": 0.05, "position_m": [*IN_THE_WAY[:2], IN_THE_WAY[2] + height]}
        return planning_scene_of(briefing_of(scene_with({"obstacles": [ball]})), PLANNING.limits, CLEARANCE_M)

    def gap_at(height):
        scene = scene_at(height)
        return obstacle_gaps(SCENE.arm, halfway, scene.obstacles, scene.obstacle_paths[:1])[0, 0] - gap_m

    return scene_at(brentq(gap_at, 0.05, 0.4, xtol=1e-4))


def test_a_reach_passes_close_to_an_obstacle_only_slowly():
    scene = beside_a_ball(0.025)._replace(step_s=1 / 30)
    quick, slow = (Route(np.array([0.0, span]), np.array([LEFT, RIGHT])) for span in (2.0, 8.0))
    assert can_reach(scene.limits, LEFT, RIGHT, 2.0)
    assert [is_clear(scene, NO_TARGET, route, route.t_s[-1]) for route in (quick, slow)] == [False, True]


@pytest.mark.parametrize(("stride_m", "clear"), [(0.02, True), (0.04, False)])
def test_commands_are_clear_only_if_each_is_shorter_than_the_gap(stride_m, clear):
    steps = round(1.8 * np.hypot(*IN_THE_WAY[:2]) / stride_m)
    assert steps_clear(beside_a_ball(0.025), 0.0, np.linspace(LEFT[0], RIGHT[0], steps + 1)) == clear


def test_every_route_found_is_clear_and_within_reach(bullet):
    rng, waypoints = np.random.default_rng(0), []
    while len(waypoints) < 80:
        start, end = np.stack([rng.uniform(-1.3, 1.3, (2, 6)), rng.uniform(-0.5, 0.5, (2, 6))], axis=1)
        near_the_path = link_poses(SCENE.arm, (start[0] + end[0]) / 2)[-1, :3, 3] + rng.normal(0, 0.15, 3)
        target = drifting(near_the_path, rng.normal(0, 0.03, 3), rng.uniform(-1.5, 1.5))
        if min(bullet.gaps(start[0], target(0))) < 0.15:
            continue
        route = route_between(start, end, rng.uniform(1.0, 2.5), target)
        waypoints.append(len(route.t_s))
        if len(route.t_s):
            assert true_gaps(bullet, route, target).min() > CLEARANCE_M / 2
            legs = zip(route.states, route.states[1:], np.diff(route.t_s), strict=False)
            assert all(can_reach(PLANNING.limits, *leg) for leg in legs)
    assert min(waypoints.count(count) for count in (0, 2, 3)) >= 5


def test_a_detour_beside_a_joints_limit_leaves_room_to_stop():
    start, end = (np.array([[*q, 0, 0, 0], np.zeros(6)]) for q in ([1.51, 0.97, -1.31], [-1.57, 2.52, -0.29]))
    route, state = route_between(start, end, 3.0, drifting(np.array([0.33, 0.29, 2.42]))), np.empty((2, 6))
    assert len(route.t_s) == 3
    for t in np.arange(0, 3, 0.01):
        state_on_route(PLANNING.limits.accel, route, t, state)
        assert (state[0] <= PLANNING.limits.upper + 1e-9).all()
