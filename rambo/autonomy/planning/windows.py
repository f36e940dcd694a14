"""Windows: the spans of time in which the arm can stay on a goal point."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rambo.autonomy.planning.goal_points import GoalPoint, beam_of, closed_form_ik, unwrap_wrist
from rambo.autonomy.planning.profiles import Limits, stopping_distance
from rambo.autonomy.planning.scene import Future, PlanningScene, has_obstacles, in_sight, least_gap
from rambo.geometry.arrays import Floats, Ints
from rambo.geometry.compiled import subroutine
from rambo.geometry.vec3 import along, row

_UNKNOWN, OPEN, SHUT = 0, 1, 2
_SIGHT_M = 0.025  # the room that obstacles must leave round the beam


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
