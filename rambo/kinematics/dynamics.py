"""Inverse dynamics: the torques that a motion of the arm takes, by the recursive Newton-Euler algorithm."""

import numpy as np

from rambo.geometry import Floats
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.mat3 import origin_of, rotate, rotation_of, unrotate
from rambo.geometry.vec3 import Vec, add, along, cross, dot, put_row, row, scaled, sub, vec
from rambo.kinematics.arm import Arm, Dynamics
from rambo.kinematics.forward import place_links

_ZERO = (0.0, 0.0, 0.0)


@kernel
def torques(arm: Arm, dynamics: Dynamics, q: Floats, qd: Floats, qdd: Floats) -> Floats:
    """(N, n), for N rows of angles, rates and accelerations.

    An outward pass finds each link's motion, and from it the wrench that moves it; an inward pass sums the wrenches.
    Gravity enters as an upward acceleration of the base. All is in the world's axes, with moments about its origin.
    """
    joints = q.shape[1]
    tau, X_W = np.empty(q.shape), np.empty((joints + 1, 4, 4))
    forces, moments = np.empty((joints, 3)), np.empty((joints, 3))
    for i in range(len(q)):
        place_links(arm, q[i], X_W)
        w, w_dot, a = _ZERO, _ZERO, scaled(vec(dynamics.gravity_W, 0), -1.0)
        for j in range(joints):
            R, p, J = rotation_of(X_W[j + 1]), origin_of(X_W[j + 1]), rotation_of(dynamics.inertia_K[j])
            a = _carried(a, w, w_dot, sub(p, origin_of(X_W[j])))
            axis, to_centre = rotate(R, row(arm.axes, j)), rotate(R, row(dynamics.p_KG, j))
            w_dot = along(along(w_dot, axis, qdd[i, j]), cross(w, axis), qd[i, j])
            w = along(w, axis, qd[i, j])
            force, w_K = scaled(_carried(a, w, w_dot, to_centre), dynamics.mass_kg[j]), unrotate(R, w)
            euler = rotate(R, add(rotate(J, unrotate(R, w_dot)), cross(w_K, rotate(J, w_K))))
            put_row(forces, j, force)
            put_row(moments, j, add(euler, cross(add(p, to_centre), force)))
        force, moment = _ZERO, _ZERO
        for j in range(joints - 1, -1, -1):
            force, moment = add(force, row(forces, j)), add(moment, row(moments, j))
            tau[i, j] = _about_joint(arm, X_W, j, force, moment)
    return tau


@subroutine
def weight_share(arm: Arm, dynamics: Dynamics, X_W: Floats) -> float:
    """The greatest share of any motor's torque that it takes to hold the links still at X_W."""
    force, moment, most = _ZERO, _ZERO, 0.0
    for j in range(len(arm.axes) - 1, -1, -1):
        weight = scaled(vec(dynamics.gravity_W, 0), dynamics.mass_kg[j])
        centre = add(origin_of(X_W[j + 1]), rotate(rotation_of(X_W[j + 1]), row(dynamics.p_KG, j)))
        force, moment = add(force, weight), add(moment, cross(centre, weight))
        most = max(most, abs(_about_joint(arm, X_W, j, force, moment)) / dynamics.max_torque[j])
    return most


@subroutine
def _carried(a: Vec, w: Vec, w_dot: Vec, r: Vec) -> Vec:
    """The acceleration of a body's point that lies r from one whose acceleration is a."""
    return add(add(a, cross(w_dot, r)), cross(w, cross(w, r)))


@subroutine
def _about_joint(arm: Arm, X_W: Floats, j: int, force: Vec, moment: Vec) -> float:
    axis = rotate(rotation_of(X_W[j + 1]), row(arm.axes, j))
    return dot(axis, sub(moment, cross(origin_of(X_W[j + 1]), force)))
