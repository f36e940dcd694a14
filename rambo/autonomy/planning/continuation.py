"""Windows for an arm with no closed form, by numerical continuation: each time's solution seeds the next one's.

A goal point's elbow then says where its path starts: up from the arm's present posture, down from the nearest seed.
"""

import math
from collections.abc import Sequence

import numpy as np

from rambo.autonomy.planning.goal_points import GoalPoint, beam_of
from rambo.autonomy.planning.scene import Future, PlanningScene, static_gap
from rambo.autonomy.planning.windows import OPEN, SHUT, Windows, blank_windows, point_at, record_state
from rambo.geometry.arrays import Floats
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.vec3 import Vec, dot, norm, row, sub, vec
from rambo.kinematics.forward import place_links
from rambo.kinematics.inverse import ELBOW_DOWN, NUMERICAL, wrapped
from rambo.kinematics.numerical import FREE_ROLL, damped_least_squares_ik

_FIRST_STEPS, _NEXT_STEPS = 20, 6  # iterations of IK, to start a path and to continue it
_RETRY_S = 0.3  # between attempts to start one
_TURN_M, _TRAVEL_M = 0.35, 0.15  # what a radian of the beam, and one of a joint, count for in choosing a seed


def windows_of(scene: PlanningScene, future: Future, points: Sequence[GoalPoint], q: Floats) -> Windows:
    """For any arm, which is at q."""
    windows = blank_windows(points, len(future.X_WB), q)
    if scene.linkage.form == NUMERICAL:
        _fill(scene, future, windows, q)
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
