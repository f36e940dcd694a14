"""Windows for an arm with no closed form, found by following each goal from one time to the next.

A goal's `ELBOW` then says where a path starts: from the arm's present posture, or from the stored one that fits best.
"""

import math

import numpy as np

from rambo.autonomy.planning.goal_points import ELBOW, beam_of
from rambo.autonomy.planning.scene import Future, PlanningScene, least_gap
from rambo.autonomy.planning.windows import OPEN, SHUT, Windows, blank_windows, records
from rambo.geometry.arrays import Floats
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.vec3 import Vec, dot, norm, sub, vec
from rambo.kinematics.inverse import NUMERICAL, wrapped
from rambo.kinematics.numerical import damped_least_squares_ik

_FIRST_STEPS, _NEXT_STEPS = 20, 6
_RETRY_S = 0.3
_TURN_M, _TRAVEL_M = 0.35, 0.15  # what a radian of the beam, and one of a joint, count for in choosing a stored posture


def windows_of(cell: PlanningScene, future: Future, goals: Floats, q: Floats) -> Windows:
    """For any arm, which is at q."""
    windows = blank_windows(goals, len(future.X_WB), q)
    if cell.linkage.form == NUMERICAL:
        _fill(cell, future, windows, q)
    return windows


@kernel
def _fill(cell: PlanningScene, future: Future, windows: Windows, now: Floats) -> None:
    """A new path starts only after a shut instant, so that no window holds a jump."""
    q, X_W, retry = windows.scratch_q, windows.scratch_X, int(_RETRY_S / future.dt) + 1
    for index in range(len(windows.goals)):
        goal, known, next_try = windows.goals[index], 0, 0  # `known` counts the path's samples so far
        for k in range(len(future.X_WB)):
            windows.status[index, k] = SHUT
            p_WL, beam_W, x_W = beam_of(cell.linkage, goal, future.X_WB[k])
            if norm(sub(p_WL, cell.linkage.p_WK)) > cell.levers[0]:
                known = 0
                continue
            for j in range(len(now)):
                q[0, j], q[1, j] = q[1, j], q[2, j]
            if known:
                known = known + 1 if damped_least_squares_ik(cell.arm, p_WL, beam_W, x_W, _NEXT_STEPS, q[2], X_W) else 0
            elif k >= next_try:
                next_try = k + retry - (int(future.t0 / future.dt + 0.5) + k) % retry  # the same times in every plan
                known = int(first_posture(cell, p_WL, beam_W, x_W, goal[ELBOW] > 0, now, q[2], X_W))
            if known >= 3:
                if records(cell, future, windows, index, k - 1):
                    windows.status[index, k - 1] = OPEN
                elif k >= next_try:
                    known = 0


@subroutine
def first_posture(
    cell: PlanningScene, p_WL: Vec, beam_W: Vec, x_W: Vec, afresh: bool, now: Floats, q: Floats, X_W: Floats
) -> bool:
    """Fill q with a solution in range: the one nearest `now`, or `afresh` one from the stored postures."""
    joints, best, least = len(q), 0, math.inf
    for i in range(len(cell.postures) if afresh else 0):
        shift, turn = sub(vec(cell.postures[i], joints), p_WL), sub(vec(cell.postures[i], joints + 3), beam_W)
        cost = dot(shift, shift) + _TURN_M**2 * dot(turn, turn)
        if cost < least:
            for j in range(joints - 1):
                cost += (_TRAVEL_M * (_nearest_turn(cell, j, cell.postures[i, j], now[j]) - now[j])) ** 2
            if cost < least:
                best, least = i, cost
    for j in range(joints):
        q[j] = cell.postures[best, j] if afresh and j < joints - 1 else now[j]
    found = damped_least_squares_ik(cell.arm, p_WL, beam_W, x_W, _FIRST_STEPS, q, X_W)
    for j in range(joints):
        q[j] = _nearest_turn(cell, j, q[j], now[j])
        found &= cell.limits.lower[j] <= q[j] <= cell.limits.upper[j]
    return found


@subroutine
def _nearest_turn(cell: PlanningScene, j: int, angle: float, near: float) -> float:
    """The same angle, as close to `near` as the joint's range allows."""
    angle = near + wrapped(angle - near)
    return angle + math.tau * (int(angle < cell.limits.lower[j]) - int(angle > cell.limits.upper[j]))


@kernel
def point_numerically(cell: PlanningScene, p_WL: Floats, beam_W: Floats, q: Floats) -> bool:
    """Change q to point so, clear of the floor and the arm itself."""
    near, X_W, far_away = q.copy(), np.empty((len(q) + 1, 4, 4)), np.eye(4)
    far_away[2, 3] = 1e6
    for afresh in (False, True):
        found = first_posture(cell, vec(p_WL, 0), vec(beam_W, 0), (0.0, 0.0, 0.0), afresh, near, q, X_W)
        if found and least_gap(cell, q, far_away, math.nan, X_W) >= cell.clearance:
            return True
    return False
