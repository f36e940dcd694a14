"""An arm whose base may float: how the base reacts to the joints, and the generalised Jacobian.

The frame D rides on the base, which stays at `arm.X_W0` in it. With the base's twist V, the momentum is

    h = M(q) V + A(q) q̇,   so the flange's twist is   V + S q̇ = M⁻¹ h + (S − M⁻¹ A) q̇.

S is the Jacobian on a fixed base, and S − M⁻¹ A is Umetani and Yoshida's generalised one. All are as in `spatial`.
"""

from typing import NamedTuple

import numpy as np

from rambo.geometry import Floats
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.linear import between, invert_in_place, multiplied, put_pose_error
from rambo.geometry.mat3 import (
    Mat,
    exp_map,
    origin_of,
    product,
    put_pose,
    rotate,
    rotation_of,
    transform,
    transposed,
    unrotate,
)
from rambo.geometry.spatial import adjoint
from rambo.geometry.vec3 import Vec, add, along, cross, dot, norm, put, row, sub, vec
from rambo.kinematics.arm import Arm, Dynamics, Spacecraft
from rambo.kinematics.forward import place_links

AT_REST = np.zeros(6)
_DAMPING = 1e-9
_IMMOVABLE = Spacecraft(1e30, np.zeros(3), 1e30 * np.eye(3))  # stands for a fixed base
_NEWTON_STEPS, _ON_POSE = 6, 1e-8  # the most for each pose, and the error in metres and radians that ends them
_LOST = 1e-3


class Response(NamedTuple):
    """In the world. The flange's twist is `jacobian` q̇ + `mobility` h."""

    jacobian: Floats  # (6, n)
    mobility: Floats  # (6, 6) of the whole robot with its joints locked; zero on a fixed base


class FloatingArm(NamedTuple):
    arm: Arm
    dynamics: Dynamics
    spacecraft: Spacecraft | None  # None for a fixed base

    def response(self, X_WD: Floats, q: Floats) -> Response:
        mobility, _, jacobian = _reaction(self.arm, self.dynamics, self.spacecraft or _IMMOVABLE, q)
        to_world = adjoint(X_WD)
        return Response(to_world.dot(jacobian), to_world.dot(mobility).dot(to_world.T))

    def drift(self, X_WD: Floats, q: Floats, impulse_W: Floats = AT_REST) -> Floats:
        """X_WD (N, 4, 4) along a path q (N, n), from the one given. `impulse_W` is h times the time between rows."""
        return _drift(self.arm, self.dynamics, self.spacecraft or _IMMOVABLE, X_WD, q, impulse_W)

    def follow(self, X_WD: Floats, q: Floats, change: Floats, X_WL: Floats) -> tuple[Floats, Floats]:
        """The joint angles and X_WD that take the laser through these poses, as far as it can go, with no momentum.

        The first row is where it is now, and `change` is a guess at the first step of the joints.
        """
        return _follow(self.arm, self.dynamics, self.spacecraft or _IMMOVABLE, X_WD, q, change, X_WL)


@kernel
def joint_rates(jacobian: Floats, twist: Floats) -> Floats:
    """The least that give the twist, damped a little so that they stay finite at a singularity."""
    transposed_jacobian = jacobian.T.copy()
    square = multiplied(jacobian, transposed_jacobian)
    for i in range(6):
        square[i, i] += _DAMPING
    invert_in_place(square)
    return multiplied(multiplied(transposed_jacobian, square), twist.reshape(6, 1)).ravel()


@kernel
def _reaction(arm: Arm, dynamics: Dynamics, spacecraft: Spacecraft, q: Floats) -> tuple[Floats, Floats, Floats]:
    """M⁻¹, M⁻¹ A and the generalised Jacobian, in D. M gathers the links from the flange inwards."""
    joints = len(q)
    M, A, S, X_D = np.zeros((6, 6)), np.zeros((6, joints)), np.empty((6, joints)), np.empty((joints + 1, 4, 4))
    place_links(arm, q, X_D)
    for j in range(joints - 1, -1, -1):
        R, p = rotation_of(X_D[j + 1]), origin_of(X_D[j + 1])
        _add_body(M, R, p, dynamics.mass_kg[j], row(dynamics.p_KG, j), rotation_of(dynamics.inertia_K[j]))
        axis = rotate(R, row(arm.axes, j))
        S[0, j], S[1, j], S[2, j] = axis
        S[3, j], S[4, j], S[5, j] = cross(p, axis)
        for i in range(6):
            for k in range(6):
                A[i, j] += M[i, k] * S[k, j]
    R, p = rotation_of(X_D[0]), origin_of(X_D[0])
    _add_body(M, R, p, spacecraft.mass_kg, vec(spacecraft.p_0G, 0), rotation_of(spacecraft.inertia_0))
    invert_in_place(M)
    recoil = multiplied(M, A)
    for i in range(6):
        for j in range(joints):
            S[i, j] -= recoil[i, j]
    return M, recoil, S


@subroutine
def _add_body(M: Floats, R: Mat, p: Vec, mass: float, centre_K: Vec, inertia_K: Mat) -> None:
    c, inertia = transform(R, p, centre_K), product(product(R, inertia_K), transposed(R))
    skew = (0.0, -c[2], c[1]), (c[2], 0.0, -c[0]), (-c[1], c[0], 0.0)
    for i in range(3):
        M[i, i] += mass * dot(c, c)
        M[3 + i, 3 + i] += mass
        for k in range(3):
            M[i, k] += inertia[i][k] - mass * c[i] * c[k]
            M[i, 3 + k] += mass * skew[i][k]
            M[3 + k, i] += mass * skew[i][k]


@kernel
def _drift(arm: Arm, dynamics: Dynamics, spacecraft: Spacecraft, X_WD: Floats, q: Floats, impulse_W: Floats) -> Floats:
    """By the midpoint rule."""
    path, middle, own, move = np.empty((len(q), 4, 4)), np.empty(q.shape[1]), np.empty(6), np.empty(6)
    R, p = rotation_of(X_WD), origin_of(X_WD)
    put_pose(path[0], R, p)
    for step in range(1, len(q)):
        for j in range(len(middle)):
            middle[j] = (q[step - 1, j] + q[step, j]) / 2
        mobility, recoil, _ = _reaction(arm, dynamics, spacecraft, middle)
        put(own, 0, unrotate(R, sub(vec(impulse_W, 0), cross(p, vec(impulse_W, 3)))))
        put(own, 3, unrotate(R, vec(impulse_W, 3)))
        for i in range(6):
            move[i] = 0.0
            for j in range(len(middle)):
                move[i] -= recoil[i, j] * (q[step, j] - q[step - 1, j])
            for k in range(6):
                move[i] += mobility[i, k] * own[k]
        turn, shift = vec(move, 0), vec(move, 3)
        R, p = product(R, exp_map(turn)), transform(R, p, along(shift, cross(turn, shift), 0.5))
        put_pose(path[step], R, p)
    return path


@kernel
def _follow(
    arm: Arm, dynamics: Dynamics, spacecraft: Spacecraft, X_WD: Floats, q: Floats, change: Floats, X_WL: Floats
) -> tuple[Floats, Floats]:
    """Newton's method at each pose, in which each trial step of the joints moves the base too."""
    joints, no_impulse, error = len(q), np.zeros(6), np.empty(6)
    path, bases, X_D = np.empty((len(X_WL), joints)), np.empty((len(X_WL), 4, 4)), np.empty((joints + 1, 4, 4))
    put_pose(bases[0], rotation_of(X_WD), origin_of(X_WD))
    for j in range(joints):
        path[0, j] = q[j]
    for k in range(1, len(X_WL)):
        for j in range(joints):
            path[k, j] = 2 * path[k - 1, j] - path[k - 2, j] if k > 1 else q[j] + change[j]
        for _ in range(_NEWTON_STEPS):
            X = _drift(arm, dynamics, spacecraft, bases[k - 1], path[k - 1 : k + 1], no_impulse)[1]
            put_pose(bases[k], rotation_of(X), origin_of(X))
            place_links(arm, path[k], X_D)
            X_DL = multiplied(X_D[-1], arm.X_FL)
            put_pose_error(error, between(X, X_WL[k]), rotation_of(X_DL), origin_of(X_DL))
            size = norm(vec(error, 0)) + norm(vec(error, 3))
            if size < _ON_POSE:
                break
            put(error, 3, add(vec(error, 3), cross(origin_of(X_DL), vec(error, 0))))
            step = joint_rates(_reaction(arm, dynamics, spacecraft, path[k])[2], error)
            for j in range(joints):
                path[k, j] += step[j]
        if not size < _LOST:
            return path[:k], bases[:k]
    return path, bases
