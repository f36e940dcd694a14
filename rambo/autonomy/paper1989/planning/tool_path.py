"""One reach of the 1989 paper: a curve in the tool's location and direction, and the joint path that follows it.

A path of the tool is a curve in six dimensions, one row every GRID_S: its LOCATION and then its beam's DIRECTION. The
direction is interpolated as a vector and then normalised, which has no poles. Roll is interpolated as a joint angle.
"""

import math
from typing import NamedTuple

import numpy as np

from rambo.autonomy.planning.goals import GoalPoint
from rambo.autonomy.planning.profiles import Limits, Route, state_on_route
from rambo.autonomy.planning.routes import advances_clear, copy_state
from rambo.autonomy.planning.scene import GRID_S, Future, PlanningScene
from rambo.autonomy.planning.trajectory import Trajectory, catmull_rom, join_hold, trace_hold
from rambo.geometry import Floats
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.vec3 import clamp, norm, put, sub, unit, vec
from rambo.kinematics.arm import TOOL_ROLL, WRIST_ROLL, Arm
from rambo.kinematics.forward import laser_ray, place_links
from rambo.kinematics.inverse import match_wrist, point_beam

LONGEST_S = 5.0  # an arrival further off than this is waited for
_LEAST_SAMPLES = 8
LOCATION, DIRECTION = 0, 3  # where each begins in a row
_CHECK_ALL, _CHECK_NONE = np.int64(1), np.int64(3)  # numba would compile `trace_hold` anew for each plain constant


class Leg(NamedTuple):
    """What the reaches from one state to one goal have in common."""

    blended: bool  # otherwise cubic
    point: GoalPoint
    goal_path: Floats  # at the forecast's times
    hold_steps: int
    t: float  # when the reach starts
    start: Floats
    original_path: Floats  # where the tool was going, from one step before the start


class ToolTrajectory(Trajectory):
    """Its route's states are even samples of one smooth reach, not the ends of joint moves."""

    def angles(self, accel: Floats, from_s: float, dt: float, count: int) -> Floats:
        return _interpolate(accel, self.route, self.knots, from_s, dt, count)


@kernel
def _interpolate(accel: Floats, route: Route, knots: Floats, from_s: float, dt: float, count: int) -> Floats:
    q, state, step = np.empty((count, len(accel))), np.empty((2, len(accel))), route.t_s[1] - route.t_s[0]
    for i in range(count):
        t = from_s + i * dt
        if t < route.t_s[-1]:
            k = min(max(int((t - route.t_s[0]) / step), 0), len(route.t_s) - 2)
            start, end = route.states[k], route.states[k + 1]
            for j in range(len(accel)):
                state[0, j] = cubic(start[0, j], start[1, j], end[0, j], end[1, j], step, t - route.t_s[k])
        else:
            state_on_route(accel, route, t, state)
        join_hold(route, route.t_s[0], knots, t, state[0], q[i])
    return q


def goal_path(point: GoalPoint, future: Future) -> Floats:
    """For a goal point that does not lean."""
    outward = future.X_WB[:, :3, :3] @ point.axis_B
    return np.hstack([future.X_WB[:, :3] @ np.append(point.p_BD, 1.0) + point.range_m * outward, -outward])


@kernel
def original_path(arm: Arm, start: Floats, ahead: Floats) -> Floats:
    """The tool at the joint angles `ahead`, from two steps after `start`, and from then on in a straight line."""
    known, joints = len(ahead) + 3, start.shape[1]
    path = np.empty((max(known, int(LONGEST_S / GRID_S) + 5), 6))
    q, X_W = np.empty(joints), np.empty((joints + 1, 4, 4))
    for i in range(known):
        for j in range(joints):
            q[j] = ahead[i - 3, j] if i >= 3 else start[0, j] + (i - 1) * GRID_S * start[1, j]
            if i in (0, 2) and len(ahead):  # these two curve as the path does, and leave its rate at the start alone
                q[j] += (ahead[0, j] - start[0, j] - 2 * GRID_S * start[1, j]) / 4
        place_links(arm, q, X_W)
        p_WL, beam_W = laser_ray(arm, X_W[joints])
        put(path[i], LOCATION, p_WL)
        put(path[i], DIRECTION, beam_W)
    for j in range(6):
        step = (path[known - 1, j] - path[known - 3, j]) / 2
        for i in range(known - 1 if len(ahead) else 0, len(path)):
            path[i, j] = path[known - 2, j] + (i - known + 2) * step
    return path


@kernel
def tool_route(scene: PlanningScene, future: Future, leg: Leg, k: int, via: Floats) -> Route:
    """The reach that arrives at the forecast's index k; it has no waypoints if the tool leaves the arm's reach.

    `via` is empty, or a row of a path at which the tool stops on its way.
    """
    duration, joints = future.t0 + k * future.dt - leg.t, leg.start.shape[1]
    count = max(_LEAST_SAMPLES, math.ceil(duration / GRID_S))
    t_s, states, tool = np.empty(count + 1), np.empty((count + 1, 2, joints)), np.empty(6)
    t_s[0], via_s = leg.t, duration * _share_before(leg, k, via)
    copy_state(leg.start, states[0])
    for i in range(1, count + 1):
        since = duration * i / count
        t_s[i] = leg.t + since
        for j in range(6):
            tool[j] = _coordinate(leg, k, via, j, duration, via_s, since)
        copy_state(states[i - 1], states[i])
        p_WL, beam_W = vec(tool, LOCATION), unit(vec(tool, DIRECTION))
        if not point_beam(scene.linkage, p_WL, beam_W, leg.point.elbow, states[i, 0]):
            return Route(t_s[:0], states[:0])
        match_wrist(scene.linkage, states[i - 1, 0, WRIST_ROLL], states[i, 0])
    hold = Future(t_s[count] - future.dt, future.dt, future.X_WB[k - 1 : k + 2], future.envelope)
    knots = trace_hold(scene, hold, leg.point, states[count, 0], _CHECK_NONE)
    if len(knots) < 3:
        return Route(t_s[:0], states[:0])
    for j in range(joints):
        states[count, 0, j], states[count, 1, j] = knots[1, j], (knots[2, j] - knots[0, j]) / (2 * future.dt)
    _fill_roll_and_rates(leg.blended, states, duration)
    return Route(t_s, states)


@subroutine
def path_lengths(leg: Leg, k: int, via: Floats) -> tuple[float, float]:
    """Of the straight lines to the intermediate goal, if any, and from there to the arrival."""
    start = vec(leg.original_path[1], LOCATION)
    halt = vec(via, LOCATION) if len(via) else start
    return norm(sub(halt, start)), norm(sub(vec(leg.goal_path[k], LOCATION), halt))


@subroutine
def _share_before(leg: Leg, k: int, via: Floats) -> float:
    """Of the duration, before the intermediate goal. At a set acceleration, time goes as the root of distance."""
    first, second = path_lengths(leg, k, via)
    return clamp(first**0.5 / (first**0.5 + second**0.5 + 1e-9), 0.2, 0.8) if len(via) else 0.0


@subroutine
def _coordinate(leg: Leg, k: int, via: Floats, j: int, duration: float, via_s: float, t: float) -> float:
    """Coordinate j of the tool, a time t after the start."""
    original, goal = leg.original_path, leg.goal_path
    if leg.blended:
        p0, v0 = catmull_rom(original, j, 1 + t / GRID_S), 0.0
        p1, v1 = catmull_rom(goal, j, k - (duration - t) / GRID_S), 0.0
    else:
        p0, v0 = original[1, j], (original[2, j] - original[0, j]) / (2 * GRID_S)
        p1, v1 = goal[k, j], (goal[k + 1, j] - goal[k - 1, j]) / (2 * GRID_S)
    if t < via_s:
        p1, v1, duration = via[j], 0.0, via_s
    elif len(via):
        p0, v0, duration, t = via[j], 0.0, duration - via_s, t - via_s
    return blend(p0, p1, duration, t) if leg.blended else cubic(p0, v0, p1, v1, duration, t)


@subroutine
def _fill_roll_and_rates(blended: bool, states: Floats, duration: float) -> None:
    """Between the first state and the last."""
    count, roll = len(states) - 1, states[:, :, TOOL_ROLL]
    p0, v0, p1, v1 = roll[0, 0], roll[0, 1], roll[count, 0], roll[count, 1]
    for i in range(1, count):
        t = duration * i / count
        if blended:
            roll[i, 0] = blend(p0 + v0 * t, p1 + v1 * (t - duration), duration, t)
        else:
            roll[i, 0] = cubic(p0, v0, p1, v1, duration, t)
    for i in range(1, count):
        for j in range(states.shape[2]):
            states[i, 1, j] = (states[i + 1, 0, j] - states[i - 1, 0, j]) * count / (2 * duration)


@kernel
def demands(limits: Limits, route: Route) -> tuple[float, float, bool]:
    """The peak shares of the speed and the acceleration limits, and whether every joint stays in its range."""
    states, step = route.states, route.t_s[1] - route.t_s[0]
    speed, accel, in_range = 0.0, 0.0, True
    for j in range(states.shape[2]):
        before, apart = states[0, 1, j], step / 2
        for i in range(1, len(states)):
            rate = (states[i, 0, j] - states[i - 1, 0, j]) / step
            speed = max(speed, abs(rate) / limits.speed[j])
            accel = max(accel, abs(rate - before) / (apart * limits.accel[j]))
            in_range &= limits.lower[j] <= states[i, 0, j] <= limits.upper[j]
            before, apart = rate, step
        accel = max(accel, abs(states[-1, 1, j] - before) / (step / 2 * limits.accel[j]))
    return speed, accel, in_range


@kernel
def stays_clear(scene: PlanningScene, future: Future, route: Route) -> bool:
    """With acceleration as good as unlimited, the moves that are checked are chords between the samples."""
    return advances_clear(scene, future, np.full(len(scene.limits.accel), 1e9), route, route.t_s[-1])


@kernel
def hold_ends(scene: PlanningScene, future: Future, leg: Leg, k: int, route: Route) -> Floats:
    """The states (2, 2, n) on arrival and on finishing; none where the hold fails with the wrist as it arrives."""
    ends, poses = np.empty((2, 2, leg.start.shape[1])), future.X_WB[k - 1 : k + leg.hold_steps + 2]
    hold = Future(route.t_s[-1] - future.dt, future.dt, poses, future.envelope)
    knots = trace_hold(scene, hold, leg.point, route.states[-1, 0], _CHECK_ALL)
    if len(knots) < leg.hold_steps + 3:
        return ends[:0]
    copy_state(route.states[-1], ends[0])
    for j in range(knots.shape[1]):
        ends[1, 0, j], ends[1, 1, j] = knots[-2, j], (knots[-1, j] - knots[-3, j]) / (2 * future.dt)
    return ends


@subroutine
def cubic(p0: float, v0: float, p1: float, v1: float, duration: float, t: float) -> float:
    """The Hermite cubic that leaves p0 at the rate v0 and comes to p1 at the rate v1."""
    u = t / duration
    return p0 + u * u * (3 - 2 * u) * (p1 - p0) + t * (1 - u) * ((1 - u) * v0 - u * v1)


@subroutine
def blend(original: float, goal: float, duration: float, t: float) -> float:
    """Between two trajectories' values at t. The goal's share rises from 0 to 1 along two parabolas."""
    u = t / duration
    return original + (2 * u * u if u <= 0.5 else 1 - 2 * (1 - u) ** 2) * (goal - original)
