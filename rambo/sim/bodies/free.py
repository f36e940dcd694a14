"""A rigid body in free flight.

PyBullet's own integrator gains energy and is degrees off within a minute. Here the state holds the angular momentum
in the world, which only a torque changes, so only the attitude is integrated.
"""

import math

import numpy as np

from rambo.geometry import Floats, Pose
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.mat3 import Mat, put_pose, rotate, rotation_of, unrotate
from rambo.geometry.spatial import at_point
from rambo.geometry.vec3 import Vec, along, cross, dot, norm, put, scaled, sub, vec
from rambo.sim.bodies.body import Wrench

Quaternion = tuple[Vec, float]

_LONGEST_TURN_RAD = 0.01  # in one Runge-Kutta step


class FreeBody:
    """The target B, with its centre of mass G. `acceleration_W` is that of a uniform field, if it is in one."""

    impulse_N_s = 0.0

    def __init__(
        self,
        *,
        X_WB: Pose,
        w_WB_B: Floats,
        v_W: Floats,
        p_BG: Floats,
        inertia_B: Floats,
        mass_kg: float,
        acceleration_W: Floats | None = None,
    ) -> None:
        self.X_WB, self.v_W = X_WB, np.array(v_W, float)  # the velocity is G's
        self._p_BG, self._mass_kg, self._acceleration_W = np.array(p_BG, float), mass_kg, acceleration_W
        self._inverse_inertia_B = np.ascontiguousarray(np.linalg.inv(inertia_B))
        self._xyzw, self._L_W, self._p_WG = X_WB.quaternion, X_WB.R @ inertia_B @ w_WB_B, X_WB.apply(p_BG)

    @property
    def w_WB_B(self) -> Floats:
        return np.asarray(self._inverse_inertia_B @ self.X_WB.R.T @ self._L_W)

    @property
    def twist_W(self) -> Floats:
        return np.asarray(at_point(-self._p_WG).dot(np.append(self.X_WB.R.dot(self.w_WB_B), self.v_W)))

    @property
    def mobility_W(self) -> Floats:
        """The inverse of its spatial inertia."""
        central, shift = np.eye(6) / self._mass_kg, at_point(-self._p_WG)
        central[:3, :3] = self.X_WB.R.dot(self._inverse_inertia_B).dot(self.X_WB.R.T)
        return np.asarray(shift.dot(central).dot(shift.T))

    def velocity_at(self, p_WP: Floats) -> Floats:
        """Of the body's point that is at P."""
        return np.asarray(self.v_W + np.cross(self.X_WB.R @ self.w_WB_B, p_WP - self._p_WG))

    def effective_mass(self, p_WP: Floats, direction_W: Floats) -> float:
        """The impulse at P that changes P's speed along a unit direction by 1 m/s."""
        lever_B = np.cross(p_WP - self._p_WG, direction_W) @ self.X_WB.R
        return 1 / (1 / self._mass_kg + float(lever_B @ self._inverse_inertia_B @ lever_B))

    def advance(self, duration_s: float, wrench: Wrench | None = None) -> None:
        """By any time. A force is integrated exactly, and a torque by the midpoint rule."""
        if self._acceleration_W is not None:
            self._accelerate(self._acceleration_W, duration_s)
        mean_L_W, X_WB = self._L_W, np.empty((4, 4))
        if wrench:
            self._accelerate(wrench.force_W / self._mass_kg, duration_s)
            mean_L_W, self._L_W = self._L_W + wrench.torque_W * duration_s / 2, self._L_W + wrench.torque_W * duration_s
        _coast(self._xyzw, self._p_WG, mean_L_W, self.v_W, self._inverse_inertia_B, self._p_BG, duration_s, X_WB)
        self.X_WB = Pose(X_WB)

    def apply_impulse(self, impulse_W: Floats, p_WP: Floats) -> None:
        """In N s, at the point P."""
        self._L_W = self._L_W + np.cross(p_WP - self._p_WG, impulse_W)
        self.v_W = self.v_W + impulse_W / self._mass_kg

    def add_momentum(self, impulse_W: Floats) -> None:
        """A spatial impulse."""
        central = at_point(-self._p_WG).T.dot(impulse_W)
        self._L_W, self.v_W = self._L_W + central[:3], self.v_W + central[3:] / self._mass_kg

    def _accelerate(self, acceleration_W: Floats, duration_s: float) -> None:
        """Take the final velocity, and step back by as much as coasting at that velocity will overshoot."""
        self.v_W = self.v_W + acceleration_W * duration_s
        self._p_WG -= acceleration_W * (duration_s**2 / 2)


@kernel
def _coast(
    xyzw: Floats,
    p_WG: Floats,
    momentum_W: Floats,
    v_W: Floats,
    inverse_inertia_B: Floats,
    p_BG: Floats,
    duration_s: float,
    X_WB: Floats,
) -> None:
    """Move the attitude `xyzw` (by fourth-order Runge-Kutta) and `p_WG` on in place, and fill in X_WB."""
    attitude = vec(xyzw, 0), xyzw[3]
    L_W, inverse = vec(momentum_W, 0), rotation_of(inverse_inertia_B)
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
    put(xyzw, 0, attitude[0])
    xyzw[3], R_WB = attitude[1], _matrix(attitude)
    put(p_WG, 0, along(vec(p_WG, 0), vec(v_W, 0), duration_s))
    put_pose(X_WB, R_WB, sub(vec(p_WG, 0), rotate(R_WB, vec(p_BG, 0))))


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
