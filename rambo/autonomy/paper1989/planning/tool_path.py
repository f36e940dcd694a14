"""One reach of the 1989 paper: a curve in the tool's location and direction, and the joint path that follows it.

A trail is the tool's location and its beam's direction, six numbers a row, every GRID_S. The direction is
interpolated as a vector and then normalised, which has no poles. Roll is interpolated as the last joint's angle.
"""

import math
from typing import NamedTuple

import numpy as np

from rambo.autonomy.planning.curves import blend, cubic, spline
from rambo.autonomy.planning.goal_points import ELBOW, RANGE
from rambo.autonomy.planning.profiles import Limits, Route
from rambo.autonomy.planning.routes import copy_state, walks_clear
from rambo.autonomy.planning.scene import GRID_S, Future, PlanningScene
from rambo.autonomy.planning.trajectory import trace_hold
from rambo.geometry.arrays import Floats
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.vec3 import clamp, norm, origin_of, put, rotate, rotation_of, sub, transform, unit, vec
from rambo.kinematics.arm import Arm
from rambo.kinematics.forward import place_links
from rambo.kinematics.inverse import match_wrist, point_beam

LONGEST_S = 5.0  # a landing further off than this is waited for
_LEAST_SAMPLES = 8


class Leg(NamedTuple):
    """What the reaches from one state to one goal have in common."""

    blended: bool  # otherwise cubic
    goal: Floats
    goal_trail: Floats  # at the forecast's times
    hold_steps: int
    t: float  # of the launch
    start: Floats
    original_trail: Floats  # where the tool was going, from one step before the launch


def goal_trail(goal: Floats, future: Future) -> Floats:
    """For a goal that does not lean."""
    outward = future.X_WB[:, :3, :3] @ goal[3:6]
    return np.hstack([future.X_WB[:, :3] @ np.append(goal[:3], 1.0) + goal[RANGE] * outward, -outward])


@kernel
def original_trail(arm: Arm, start: Floats, ahead: Floats) -> Floats:
    """The tool at the joint angles `ahead`, from two steps after `start`, and from then on in a straight line."""
    known, joints = len(ahead) + 3, start.shape[1]
    trail = np.empty((max(known, int(LONGEST_S / GRID_S) + 5), 6))
    q, X_W = np.empty(joints), np.empty((joints + 1, 4, 4))
    for i in range(known):
        for j in range(joints):
            q[j] = ahead[i - 3, j] if i >= 3 else start[0, j] + (i - 1) * GRID_S * start[1, j]
            if i in (0, 2) and len(ahead):  # these two curve as the path does, and leave its rate at the launch alone
                q[j] += (ahead[0, j] - start[0, j] - 2 * GRID_S * start[1, j]) / 4
        place_links(arm, q, X_W)
        R_WF = rotation_of(X_W[joints])
        put(trail[i], 0, transform(R_WF, origin_of(X_W[joints]), origin_of(arm.X_FL)))
        put(trail[i], 3, rotate(R_WF, (arm.X_FL[0, 2], arm.X_FL[1, 2], arm.X_FL[2, 2])))
    for j in range(6):
        step = (trail[known - 1, j] - trail[known - 3, j]) / 2
        for i in range(known - 1 if len(ahead) else 0, len(trail)):
            trail[i, j] = trail[known - 2, j] + (i - known + 2) * step
    return trail


@kernel
def tool_route(cell: PlanningScene, future: Future, leg: Leg, k: int, via: Floats) -> Route:
    """The reach that lands at the forecast's index k; it has no waypoints if the tool leaves the arm's reach.

    `via` is empty, or a row of a trail at which the tool stops on its way.
    """
    duration, joints = future.t0 + k * future.dt - leg.t, leg.start.shape[1]
    count = max(_LEAST_SAMPLES, math.ceil(duration / GRID_S))
    t_s, states, point = np.empty(count + 1), np.empty((count + 1, 2, joints)), np.empty(6)
    t_s[0], halt_s = leg.t, duration * _share_before(leg, k, via)
    copy_state(leg.start, states[0])
    for i in range(1, count + 1):
        since = duration * i / count
        t_s[i] = leg.t + since
        for j in range(6):
            point[j] = _coordinate(leg, k, via, j, duration, halt_s, since)
        copy_state(states[i - 1], states[i])
        if not point_beam(cell.linkage, vec(point, 0), unit(vec(point, 3)), leg.goal[ELBOW], states[i, 0]):
            return Route(t_s[:0], states[:0])
        match_wrist(cell.linkage, states[i - 1, 0, 3], states[i, 0])
    knots = trace_hold(cell, leg.goal, t_s[count] - future.dt, future.X_WB[k - 1 : k + 2], states[count, 0], 3)
    if len(knots) < 3:
        return Route(t_s[:0], states[:0])
    for j in range(joints):
        states[count, 0, j], states[count, 1, j] = knots[1, j], (knots[2, j] - knots[0, j]) / (2 * future.dt)
    _fill_roll_and_rates(leg.blended, states, duration)
    return Route(t_s, states)


@subroutine
def path_lengths(leg: Leg, k: int, via: Floats) -> tuple[float, float]:
    """Of the straight lines to the intermediate goal, if any, and from there to the landing."""
    start = vec(leg.original_trail[1], 0)
    halt = vec(via, 0) if len(via) else start
    return norm(sub(halt, start)), norm(sub(vec(leg.goal_trail[k], 0), halt))


@subroutine
def _share_before(leg: Leg, k: int, via: Floats) -> float:
    """Of the duration, before the intermediate goal. At a set acceleration, time goes as the root of distance."""
    first, second = path_lengths(leg, k, via)
    return clamp(first**0.5 / (first**0.5 + second**0.5 + 1e-9), 0.2, 0.8) if len(via) else 0.0


@subroutine
def _coordinate(leg: Leg, k: int, via: Floats, j: int, duration: float, halt_s: float, t: float) -> float:
    """Coordinate j of the tool, a time t after the launch."""
    original, goal = leg.original_trail, leg.goal_trail
    if leg.blended:
        p0, v0 = spline(original, j, 1 + t / GRID_S), 0.0
        p1, v1 = spline(goal, j, k - (duration - t) / GRID_S), 0.0
    else:
        p0, v0 = original[1, j], (original[2, j] - original[0, j]) / (2 * GRID_S)
        p1, v1 = goal[k, j], (goal[k + 1, j] - goal[k - 1, j]) / (2 * GRID_S)
    if t < halt_s:
        p1, v1, duration = via[j], 0.0, halt_s
    elif len(via):
        p0, v0, duration, t = via[j], 0.0, duration - halt_s, t - halt_s
    return blend(p0, p1, duration, t) if leg.blended else cubic(p0, v0, p1, v1, duration, t)


@subroutine
def _fill_roll_and_rates(blended: bool, states: Floats, duration: float) -> None:
    """Between the first state and the last."""
    count = len(states) - 1
    p0, v0, p1, v1 = states[0, 0, 5], states[0, 1, 5], states[count, 0, 5], states[count, 1, 5]
    for i in range(1, count):
        t = duration * i / count
        if blended:
            states[i, 0, 5] = blend(p0 + v0 * t, p1 + v1 * (t - duration), duration, t)
        else:
            states[i, 0, 5] = cubic(p0, v0, p1, v1, duration, t)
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
def stays_clear(cell: PlanningScene, future: Future, route: Route) -> bool:
    """With acceleration as good as unlimited, the moves that are walked are chords between the samples."""
    return walks_clear(cell, future, np.full(len(cell.limits.accel), 1e9), route, route.t_s[-1])


@kernel
def hold_ends(cell: PlanningScene, future: Future, leg: Leg, k: int, route: Route) -> Floats:
    """The states (2, 2, n) on landing and on finishing; none where the hold fails with the wrist as it arrives."""
    ends, poses = np.empty((2, 2, leg.start.shape[1])), future.X_WB[k - 1 : k + leg.hold_steps + 2]
    knots = trace_hold(cell, leg.goal, route.t_s[-1] - future.dt, poses, route.states[-1, 0], 1)
    if len(knots) < leg.hold_steps + 3:
        return ends[:0]
    copy_state(route.states[-1], ends[0])
    for j in range(knots.shape[1]):
        ends[1, 0, j], ends[1, 1, j] = knots[-2, j], (knots[-1, j] - knots[-3, j]) / (2 * future.dt)
    return ends
