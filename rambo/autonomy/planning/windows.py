"""Windows: the spans of time in which the arm can stay on a goal point.

An arm with no closed form has them found by numerical continuation, in which each time's solution seeds the next one's.
A goal point's elbow then says where its path starts: up from the arm's present posture, down from the nearest seed.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rambo.autonomy.planning.goals import GoalPoint, beam_of, closed_form_ik, unwrap_wrist
from rambo.autonomy.planning.profiles import Limits, stopping_distance
from rambo.autonomy.planning.scene import Future, PlanningScene, has_obstacles, in_sight, least_gap, static_gap
from rambo.geometry import Floats, Ints
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.vec3 import Vec, along, dot, norm, row, sub, vec, wrapped
from rambo.kinematics.arm import TOOL_ROLL, WRIST_ROLL
from rambo.kinematics.forward import place_links
from rambo.kinematics.inverse import ELBOW_DOWN, NUMERICAL, turn_wrist
from rambo.kinematics.numerical import FREE_ROLL, damped_least_squares_ik

_UNKNOWN, OPEN, SHUT = 0, 1, 2
_WRIST_ROOM_RAD = 1.0
_SIGHT_M = 0.025  # the room that obstacles must leave round the beam
_FIRST_STEPS, _NEXT_STEPS = 20, 6  # iterations of IK, to start a path and to continue it
_RETRY_S = 0.3  # between attempts to start one
_TURN_M, _TRAVEL_M = 0.35, 0.15  # what a radian of the beam, and one of a joint, count for in choosing a seed


class GoalPoints(NamedTuple):
    """G goal points, field by field, so that a kernel is compiled once for any G."""

    p_BD: Floats
    axis_B: Floats
    elbow: Floats
    range_m: Floats
    lean_home: Floats
    lean_aside: Floats
    x_B: Floats


class Windows(NamedTuple):
    """One goal's G points against the K times of a forecast, evaluated lazily."""

    points: GoalPoints
    status: Ints  # (G, K)
    states: Floats  # (G, K, 2, n), where open
    scratch_q: Floats  # (3, n)
    scratch_X: Floats  # (n + 1, 4, 4)


def blank_windows(points: Sequence[GoalPoint], count: int, q: Floats) -> Windows:
    """The joints that a goal point leaves free stay as they are in q."""
    status = np.full((len(points), count), _UNKNOWN)
    status[:, 0] = status[:, -1] = SHUT  # rates need a neighbour on each side
    states = np.empty((*status.shape, 2, len(q)))
    fields = GoalPoints(*(np.array(field, float) for field in zip(*points, strict=True)))
    return Windows(fields, status, states, np.array([q, q, q]), np.empty((len(q) + 1, 4, 4)))


@subroutine
def point_at(points: GoalPoints, i: int) -> GoalPoint:
    p_BD, axis_B, x_B = row(points.p_BD, i), row(points.axis_B, i), row(points.x_B, i)
    return GoalPoint(p_BD, axis_B, points.elbow[i], points.range_m[i], points.lean_home[i], points.lean_aside[i], x_B)


@subroutine
def next_hold(
    scene: PlanningScene, future: Future, windows: Windows, i: int, first: int, stop: int, length: int
) -> int:
    """The first k from `first` such that point i can be followed from k to k + length; `stop` if none is before it."""
    k, checked = first, first - 1
    while k < stop and k + length < len(future.X_WB):
        last = k + length  # looking from the far end lets one shut instant rule out a whole dwell of starts
        while last > checked:
            if windows.status[i, last] == _UNKNOWN:
                windows.status[i, last] = OPEN if _evaluate(scene, future, windows, i, last) else SHUT
            if windows.status[i, last] == SHUT:
                break
            last -= 1
        if last == checked:
            return k
        k, checked = last + 1, k + length
    return stop


@subroutine
def _evaluate(scene: PlanningScene, future: Future, windows: Windows, i: int, k: int) -> bool:
    q, point = windows.scratch_q, point_at(windows.points, i)
    for sample in range(3):
        if not closed_form_ik(scene.linkage, point, future.X_WB[k + sample - 1], q[sample]):
            return False
    lower, upper = scene.limits.lower[WRIST_ROLL], scene.limits.upper[WRIST_ROLL]
    if not lower + _WRIST_ROOM_RAD < q[1, WRIST_ROLL] < upper - _WRIST_ROOM_RAD:  # the other solution has more room
        turn_wrist(scene.linkage, 1 if 2 * q[1, WRIST_ROLL] < lower + upper else -1, q[1])
        if point.x_B != FREE_ROLL:
            q[1, TOOL_ROLL] = wrapped(q[1, TOOL_ROLL] + math.pi)
    for sample in (0, 2):
        unwrap_wrist(scene.linkage, point, q[1], 0, q[sample])
    return record_state(scene, future, windows, i, k)


@subroutine
def record_state(scene: PlanningScene, future: Future, windows: Windows, i: int, k: int) -> bool:
    """Store the state at k, by central differences of the postures in `scratch_q`, and say whether it can be held."""
    q = windows.scratch_q
    if not keeps_limits(scene.limits, q[0], q[1], q[2], future.dt):
        return False
    for j in range(q.shape[1]):
        windows.states[i, k, 0, j] = q[1, j]
        windows.states[i, k, 1, j] = (q[2, j] - q[0, j]) / (2 * future.dt)
    return holds_clear(scene, future, k, point_at(windows.points, i), q[1], windows.scratch_X)


@subroutine
def holds_clear(scene: PlanningScene, future: Future, k: int, point: GoalPoint, q: Floats, X_W: Floats) -> bool:
    """Whether, at the forecast's index k, the arm has its clearance and nothing stands in the beam."""
    t = future.t0 + k * future.dt
    if has_obstacles(scene):
        p_WL, beam_W, _ = beam_of(scene.linkage, point, future.X_WB[k])
        if not in_sight(scene, p_WL, along(p_WL, beam_W, point.range_m), _SIGHT_M, t):
            return False
    return least_gap(scene, future, k, t, q, X_W) >= scene.clearance


@subroutine
def keeps_limits(limits: Limits, before: Floats, q: Floats, after: Floats, dt: float) -> bool:
    """Whether a path through three samples keeps every limit at the middle one, with room to stop."""
    for j in range(len(q)):
        speed, accel = (after[j] - before[j]) / (2 * dt), (after[j] - 2 * q[j] + before[j]) / (dt * dt)
        rest = q[j] + stopping_distance(speed, limits.accel[j])
        if min(q[j], rest) < limits.lower[j] or max(q[j], rest) > limits.upper[j]:
            return False
        if abs(speed) > limits.speed[j] or abs(accel) > limits.accel[j]:
            return False
    return True


def windows_of(scene: PlanningScene, future: Future, points: Sequence[GoalPoint], q: Floats) -> Windows:
    """For any arm, which is at q."""
    windows = blank_windows(points, len(future.X_WB), q)
    if scene.linkage.form == NUMERICAL:
        _fill(scene, future, windows, q)
    if future.opens_s > future.t0:
        windows.status[:, : round((future.opens_s - future.t0) / future.dt)] = SHUT
    return windows


@kernel
def _fill(scene: PlanningScene, future: Future, windows: Windows, now: Floats) -> None:
    """A new path starts only after a shut instant, so that no window holds a jump."""
    q, X_W, retry = windows.scratch_q, windows.scratch_X, int(_RETRY_S / future.dt) + 1
    for i in range(len(windows.status)):
        point, known, next_try = point_at(windows.points, i), 0, 0  # `known` counts the path's samples so far
        for k in range(len(future.X_WB)):
            windows.status[i, k] = SHUT
            p_WL, beam_W, x_W = beam_of(scene.linkage, point, future.X_WB[k])
            if norm(sub(p_WL, scene.linkage.p_WK)) > scene.levers[0]:
                known = 0
                continue
            for j in range(len(now)):
                q[0, j], q[1, j] = q[1, j], q[2, j]
            if known:
                continued = damped_least_squares_ik(scene.arm, p_WL, beam_W, x_W, _NEXT_STEPS, q[2], X_W)
                known = known + 1 if continued else 0
            elif k >= next_try:
                next_try = k + retry - (int(future.t0 / future.dt + 0.5) + k) % retry  # the same times in every plan
                known = int(_first_posture(scene, p_WL, beam_W, x_W, point.elbow == ELBOW_DOWN, now, q[2], X_W))
            if known >= 3:
                if record_state(scene, future, windows, i, k - 1):
                    windows.status[i, k - 1] = OPEN
                elif k >= next_try:
                    known = 0


@subroutine
def _first_posture(
    scene: PlanningScene, p_WL: Vec, beam_W: Vec, x_W: Vec, from_seed: bool, now: Floats, q: Floats, X_W: Floats
) -> bool:
    """Fill q with a solution in range, starting from `now` or from the seed that is nearest to it and the goal."""
    seeds, joints, best, least = scene.seeds, len(q), 0, math.inf
    for i in range(len(seeds.q) if from_seed else 0):
        shift, turn = sub(row(seeds.p_WL, i), p_WL), sub(row(seeds.beam_W, i), beam_W)
        cost = dot(shift, shift) + _TURN_M**2 * dot(turn, turn)
        if cost < least:
            for j in range(joints - 1):
                cost += (_TRAVEL_M * (_nearest_turn(scene, j, seeds.q[i, j], now[j]) - now[j])) ** 2
            if cost < least:
                best, least = i, cost
    for j in range(joints):
        q[j] = seeds.q[best, j] if from_seed and j < joints - 1 else now[j]
    found = damped_least_squares_ik(scene.arm, p_WL, beam_W, x_W, _FIRST_STEPS, q, X_W)
    for j in range(joints):
        q[j] = _nearest_turn(scene, j, q[j], now[j])
        found &= scene.limits.lower[j] <= q[j] <= scene.limits.upper[j]
    return found


@subroutine
def _nearest_turn(scene: PlanningScene, j: int, angle: float, near: float) -> float:
    """The same angle, as close to `near` as the joint's range allows."""
    angle = near + wrapped(angle - near)
    return angle + math.tau * (int(angle < scene.limits.lower[j]) - int(angle > scene.limits.upper[j]))


@kernel
def point_numerically(scene: PlanningScene, p_WL: Floats, beam_W: Floats, q: Floats) -> bool:
    """Change q to point so, clear of the floor, the keep-out volumes and the arm itself."""
    near, X_W = q.copy(), np.empty((len(q) + 1, 4, 4))
    for from_seed in (False, True):
        if _first_posture(scene, vec(p_WL, 0), vec(beam_W, 0), FREE_ROLL, from_seed, near, q, X_W):
            place_links(scene.arm, q, X_W)
            if static_gap(scene, X_W) >= scene.clearance:
                return True
    return False
