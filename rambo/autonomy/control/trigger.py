"""Whether the beam is believed to be on a lens, with room for the estimate to be wrong."""

import math

import numpy as np

from rambo.geometry import Floats
from rambo.geometry.compiled import kernel
from rambo.geometry.mat3 import origin_of, rotate, rotation_of, transform
from rambo.geometry.vec3 import along, dot, norm, sub, vec
from rambo.interface import Diode, Task
from rambo.kinematics.arm import Arm
from rambo.kinematics.forward import laser_ray, link_poses


class Trigger:
    def __init__(self, arm: Arm, task: Task, diode: Diode, covariance: Floats, sigmas: float = 1.5) -> None:
        """`sigmas` multiplies the error summed over three axes."""
        variances = covariance.diagonal().tolist()
        turn = sigmas * math.sqrt(sum(variances[:3]))
        shift = sigmas * math.sqrt(sum(variances[3:])) + turn * math.hypot(*diode.p_BD)
        near, far = task.range_m
        self._arm, self._diode = arm, diode
        self._bounds = task.lens_radius_m - shift, task.acceptance_rad - turn, near + shift, far - shift

    def fires(self, q: Floats, X_WB: Floats) -> bool:
        miss, angle, distance = beam_on_lens(self._arm, q, X_WB, self._diode.p_BD, self._diode.axis_B)
        radius, cone, near, far = self._bounds
        return miss <= radius and angle <= cone and near <= distance <= far


@kernel
def beam_on_lens(arm: Arm, q: Floats, X_WB: Floats, p_BD: Floats, axis_B: Floats) -> tuple[float, float, float]:
    """How far from the lens's centre the beam crosses its plane, at what angle to its axis, and from how far."""
    (source, beam), R_WB = laser_ray(arm, link_poses(arm, q)[-1]), rotation_of(X_WB)
    lens, axis = transform(R_WB, origin_of(X_WB), vec(p_BD, 0)), rotate(R_WB, vec(axis_B, 0))
    facing = -dot(beam, axis)
    if facing <= 0.0:
        return np.inf, math.pi, np.inf
    distance = dot(sub(source, lens), axis) / facing
    return norm(sub(along(source, beam, distance), lens)), math.acos(min(facing, 1.0)), distance
