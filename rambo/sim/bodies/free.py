"""A rigid body in free flight.

PyBullet's own integrator gains energy and is degrees off within a minute. Here the state holds the angular momentum
in the world, which is constant, so only the attitude is integrated.
"""

import math

import numpy as np

from rambo.geometry.arrays import Floats
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.pose import Pose
from rambo.geometry.vec3 import (
    Mat,
    Vec,
    along,
    cross,
    dot,
    norm,
    put,
    put_pose,
    rotate,
    rotation_of,
    scaled,
    sub,
    unrotate,
    vec,
)

Quaternion = tuple[Vec, float]

_ATTITUDE, _MOMENTUM, _CENTRE, _VELOCITY = 0, 4, 7, 10  # where each part of the state starts
_LONGEST_TURN_RAD = 0.01  # in one Runge-Kutta step


class Tumble:
    """The target B, with its centre of mass G."""

    def __init__(
        self, *, X_WB: Pose, w_WB_B: Floats, v_W: Floats, p_BG: Floats, inertia_B: Floats, mass_kg: float
    ) -> None:
        self.X_WB = X_WB
        self._p_BG, self._mass_kg = np.array(p_BG, float), mass_kg
        self._inverse_inertia_B = np.ascontiguousarray(np.linalg.inv(inertia_B))
        self._state = np.concatenate([X_WB.quaternion, X_WB.R @ inertia_B @ w_WB_B, X_WB.apply(p_BG), v_W])

    @property
    def w_WB_B(self) -> Floats:
        return np.asarray(self._inverse_inertia_B @ self.X_WB.R.T @ self._state[_MOMENTUM:_CENTRE])

    @property
    def v_W(self) -> Floats:
        """Of the centre of mass."""
        return self._state[_VELOCITY:].copy()

    def velocity_at(self, p_WP: Floats) -> Floats:
        """Of the body's point that is at P."""
        return self.v_W + np.cross(self.X_WB.R @ self.w_WB_B, p_WP - self._state[_CENTRE:_VELOCITY])

    def mass_felt(self, p_WP: Floats, direction_W: Floats) -> float:
        """The impulse at P that changes P's speed along a unit direction by 1 m/s."""
        lever_B = np.cross(p_WP - self._state[_CENTRE:_VELOCITY], direction_W) @ self.X_WB.R
        return 1 / (1 / self._mass_kg + float(lever_B @ self._inverse_inertia_B @ lever_B))

    def advance(self, duration_s: float, acceleration_W: Floats | None = None) -> None:
        X_WB = np.empty((4, 4))
        if acceleration_W is not None:
            self._state[_VELOCITY:] += acceleration_W * duration_s
            self._state[_CENTRE:_VELOCITY] -= acceleration_W * (duration_s**2 / 2)
        _advance(self._state, self._inverse_inertia_B, self._p_BG, duration_s, X_WB)
        self.X_WB = Pose(X_WB)

    def strike(self, impulse_W: Floats, p_WP: Floats) -> None:
        """Apply an impulse, in N s, at the point P."""
        self._state[_MOMENTUM:_CENTRE] += np.cross(p_WP - self._state[_CENTRE:_VELOCITY], impulse_W)
        self._state[_VELOCITY:] += impulse_W / self._mass_kg


@kernel
def _advance(state: Floats, inverse_inertia_B: Floats, p_BG: Floats, duration_s: float, X_WB: Floats) -> None:
    attitude = vec(state, _ATTITUDE), state[_ATTITUDE + 3]
    L_W, inverse = vec(state, _MOMENTUM), rotation_of(inverse_inertia_B)
    steps = 1 + int(norm(rotate(inverse, unrotate(_matrix(attitude), L_W))) * duration_s / _LONGEST_TURN_RAD)
    h = duration_s / steps
    for _ in range(steps):
        k1 = _rate(attitude, L_W, inverse)
        k2 = _rate(_plus(attitude, k1, h / 2), L_W, inverse)
        k3 = _rate(_plus(attitude, k2, h / 2), L_W, inverse)
        k4 = _rate(_plus(attitude, k3, h), L_W, inverse)
        vector, scalar = _plus(_plus(_plus(_plus(attitude, k1, h / 6), k2, h / 3), k3, h / 3), k4, h / 6)
        size = math.sqrt(dot(vector, vector) + scalar * scalar)
        attitude = scaled(vector, 1 / size), scalar / size
    p_WG, R_WB = along(vec(state, _CENTRE), vec(state, _VELOCITY), duration_s), _matrix(attitude)
    put(state, _ATTITUDE, attitude[0])
    state[_ATTITUDE + 3] = attitude[1]
    put(state, _CENTRE, p_WG)
    put_pose(X_WB, R_WB, sub(p_WG, rotate(R_WB, vec(p_BG, 0))))


@subroutine
def _rate(attitude: Quaternion, L_W: Vec, inverse_inertia_B: Mat) -> Quaternion:
    vector, scalar = attitude
    half_spin = scaled(rotate(inverse_inertia_B, unrotate(_matrix(attitude), L_W)), 0.5)
    return along(cross(vector, half_spin), half_spin, scalar), -dot(vector, half_spin)


@subroutine
def _plus(attitude: Quaternion, rate: Quaternion, h: float) -> Quaternion:
    return along(attitude[0], rate[0], h), attitude[1] + h * rate[1]


@subroutine
def _matrix(attitude: Quaternion) -> Mat:
    (x, y, z), w = attitude
    s = 2 / (x * x + y * y + z * z + w * w)
    return (
        (1 - s * (y * y + z * z), s * (x * y - z * w), s * (x * z + y * w)),
        (s * (x * y + z * w), 1 - s * (x * x + z * z), s * (y * z - x * w)),
        (s * (x * z - y * w), s * (y * z + x * w), 1 - s * (x * x + y * y)),
    )
