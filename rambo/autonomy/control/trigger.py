"""Whether the beam is believed to be on a lens, with room for the estimate to be wrong."""

import math
from typing import NamedTuple

import numpy as np

from rambo.geometry import Floats
from rambo.geometry.compiled import kernel
from rambo.geometry.displacement import covariance_at
from rambo.geometry.mat3 import origin_of, rotate, rotation_of, transform
from rambo.geometry.vec3 import along, dot, norm, sub, vec
from rambo.interface import Diode, Task
from rambo.kinematics.arm import Arm
from rambo.kinematics.forward import laser_ray, link_poses


def lens_errors(diode: Diode, X_WB: Floats, covariance: Floats) -> tuple[float, float]:
    """The root mean square errors of a lens's centre and of its axis. A roll about that axis adds to neither."""
    R_WB, turning = X_WB[:3, :3], covariance[:3, :3]
    axis, moving = R_WB.dot(diode.axis_B), covariance_at(R_WB.dot(diode.p_BD), covariance)[3:, 3:]
    return math.sqrt(abs(moving.trace())), math.sqrt(abs(turning.trace() - axis.dot(turning).dot(axis)))


class Doubt(NamedTuple):
    """What is known of a hold's errors beyond the pose's covariance."""

    axis_sigma: float = 0.0  # of the beam's angle to the lens
    aim_share: float = 1.0  # of the lens's radius, within which the beam must seem to be before a dwell begins
    is_seen: bool = False  # the lens itself is, so that the pose's error cannot put the beam beside it


NO_DOUBT = Doubt()


class Trigger:
    def __init__(
        self,
        arm: Arm,
        task: Task,
        diode: Diode,
        X_WB: Floats,
        covariance: Floats,
        sigmas: float = 1.5,
        doubt: Doubt = NO_DOUBT,
    ) -> None:
        """`sigmas` multiplies the errors of the lens's place and axis."""
        shift, turn = lens_errors(diode, X_WB, covariance)
        shift, turn, (near, far) = sigmas * shift, sigmas * math.hypot(turn, doubt.axis_sigma), task.range_m
        radius = min(task.lens_radius_m - shift * (not doubt.is_seen), doubt.aim_share * task.lens_radius_m)
        self._arm, self._diode, self.range_m = arm, diode, near  # the last is as of the latest step
        self._to_begin = radius, task.acceptance_rad - turn, near + shift, far - shift
        self._to_go_on = task.lens_radius_m, task.acceptance_rad, near, far

    def fires(self, q: Floats, X_WB: Floats, is_on: bool = False) -> bool:
        """A dwell that has begun needs no margin, since breaking it off would waste it."""
        miss, angle, self.range_m = beam_on_lens(self._arm, q, X_WB, self._diode.p_BD, self._diode.axis_B)
        radius, cone, near, far = self._to_go_on if is_on else self._to_begin
        return miss <= radius and angle <= cone and near <= self.range_m <= far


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
