"""Numerical inverse kinematics for any serial arm: damped least squares, checked by forward kinematics."""

import math
from typing import NamedTuple

import numpy as np

from rambo.geometry import Floats
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.mat3 import Mat, inverted, origin_of, product, rotate, rotation_of, transform, transposed, unrotate
from rambo.geometry.vec3 import Vec, add, along, clamp, cross, dot, norm, row, scaled, sub, unit
from rambo.kinematics.arm import Arm
from rambo.kinematics.clearance import gap_to_floor, gap_to_itself
from rambo.kinematics.forward import laser_pose, link_poses, place_links

_TOLERANCE = 1e-6  # metres plus radians
_LONGEST_STEP = 0.4  # of the error that one step tries to remove
_DAMPING = 0.05  # times the squared error, so that it fades as the tool arrives
_RESERVE_RAD, _LEAST_SHARE = 0.5, 0.01  # a joint this near a limit does less of the work, down to that share
_SEED_SHARE = 0.85  # of each joint's range
_ZERO = (0.0, 0.0, 0.0)
FREE_ROLL = _ZERO  # in place of the laser's x axis


class Seeds(NamedTuple):
    """Postures to start numerical IK from, and where each puts the laser."""

    q: Floats  # (N, n)
    p_WL: Floats  # (N, 3)
    beam_W: Floats  # (N, 3)


def seeds_of(arm: Arm, floor_z: float, count: int) -> Seeds:
    """Of that many random postures, those that are clear of the floor and the arm itself; all of them if none is."""
    middle, half = (arm.lower + arm.upper) / 2, np.minimum(_SEED_SHARE * (arm.upper - arm.lower) / 2, math.pi)
    q = middle + half * np.random.default_rng(0).uniform(-1, 1, (count, len(middle)))
    q = np.array([posture for posture in q if _is_clear(arm, floor_z, posture)] or q)
    X_WL = np.array([laser_pose(arm, posture).matrix for posture in q]).reshape(-1, 4, 4)
    return Seeds(q, X_WL[:, :3, 3].copy(), X_WL[:, :3, 2].copy())


@kernel
def _is_clear(arm: Arm, floor_z: float, q: Floats) -> bool:
    X_W = link_poses(arm, q)
    return min(gap_to_floor(arm, X_W, floor_z), gap_to_itself(arm, X_W)) > 0


@subroutine
def damped_least_squares_ik(arm: Arm, p_WL: Vec, beam_W: Vec, x_W: Vec, steps: int, q: Floats, X_W: Floats) -> bool:
    """Move q as little as puts the laser at p_WL, along beam_W; False if that many steps do not get it there.

    x_W is where the laser's x axis must lie, or FREE_ROLL. X_W is left with the links' poses.
    """
    free = x_W == FREE_ROLL
    for _ in range(steps):
        place_links(arm, q, X_W)
        R_WF = rotation_of(X_W[len(q)])
        tip = transform(R_WF, origin_of(X_W[len(q)]), origin_of(arm.X_FL))
        x, _y, beam = transposed(product(R_WF, rotation_of(arm.X_FL)))
        shift, normal = sub(p_WL, tip), cross(beam, beam_W)
        turn = scaled(unit(normal), math.atan2(norm(normal), dot(beam, beam_W)))
        if not free:
            turn = along(turn, beam, math.atan2(dot(cross(x, x_W), beam), dot(x, x_W)))
        error = norm(shift) + norm(turn)
        if error < _TOLERANCE:
            return True

        # J W Jᵀ in blocks [[A, B], [Bᵀ, C]], for the tool's shift and turn. A free roll is kept out of both.
        wanted, free_axis = min(1.0, _LONGEST_STEP / error), beam if free else _ZERO
        damping = _DAMPING * (wanted * error) ** 2 + 1e-10
        A = (damping, 0.0, 0.0), (0.0, damping, 0.0), (0.0, 0.0, damping)
        B, C = (_ZERO, _ZERO, _ZERO), _plus_outer(A, 1.0, free_axis, free_axis)
        for j in range(len(q)):
            weight, v, w = _jacobian_column(arm, q, X_W, j, tip, free_axis)
            A, B, C = _plus_outer(A, weight, v, v), _plus_outer(B, weight, v, w), _plus_outer(C, weight, w, w)
        C = inverted(C)
        D = product(B, C)
        schur = sub(A[0], rotate(B, D[0])), sub(A[1], rotate(B, D[1])), sub(A[2], rotate(B, D[2]))
        force = rotate(inverted(schur), sub(shift, rotate(D, turn)))
        torque = rotate(C, sub(turn, unrotate(B, force)))
        for j in range(len(q)):
            weight, v, w = _jacobian_column(arm, q, X_W, j, tip, free_axis)
            q[j] += wanted * weight * (dot(v, force) + dot(w, torque))
    return False


@subroutine
def _jacobian_column(arm: Arm, q: Floats, X_W: Floats, j: int, tip: Vec, free_axis: Vec) -> tuple[float, Vec, Vec]:
    """A joint's share of the work, and the shift and turn that it gives the tool."""
    axis = rotate(rotation_of(X_W[j + 1]), row(arm.axes, j))
    share = clamp(min(q[j] - arm.lower[j], arm.upper[j] - q[j]) / _RESERVE_RAD, _LEAST_SHARE, 1.0)
    weight = share * clamp(arm.max_accel[j] / arm.max_accel[0], 0.1, 10.0)
    return weight, cross(axis, sub(tip, origin_of(X_W[j + 1]))), along(axis, free_axis, -dot(axis, free_axis))


@subroutine
def _plus_outer(M: Mat, k: float, a: Vec, b: Vec) -> Mat:
    """M + k a bᵀ."""
    return add(M[0], scaled(b, k * a[0])), add(M[1], scaled(b, k * a[1])), add(M[2], scaled(b, k * a[2]))
