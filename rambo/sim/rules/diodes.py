"""The diodes of the task: when the beam is on one."""

import math
from collections.abc import Sequence

import numpy as np

from rambo.geometry.arrays import Floats
from rambo.geometry.compiled import kernel
from rambo.geometry.vec3 import along, dot, norm, origin_of, rotation_of, row, sub, unrotate
from rambo.interface import Diode, Task
from rambo.sim.rules.beam import Occluders

LENS_DEPTH_M = 0.002  # a lens may lie this far under the surface that carries it


class Lenses:
    def __init__(self, diodes: Sequence[Diode], task: Task, occluders: Occluders) -> None:
        self._occluders = occluders
        self._centres = np.array([diode.p_BD for diode in diodes], float).reshape(-1, 3)
        self._axes = np.array([diode.axis_B for diode in diodes], float).reshape(-1, 3)
        self._lens = np.array([task.lens_radius_m, math.cos(task.acceptance_rad), *task.range_m])
        self._distances = np.empty(len(diodes))

    def hit(self, X_WL: Floats, X_WB: Floats, X_WM: Floats) -> list[int]:
        """Those that the beam of the laser L is on, with the occluders at X_WM."""
        _distances_to_lenses(self._centres, self._axes, self._lens, X_WL, X_WB, self._distances)
        return [
            k
            for k, distance in enumerate(self._distances.tolist())
            if distance >= 0 and not self._occluders.block(X_WM, X_WL, distance - LENS_DEPTH_M)
        ]


@kernel
def _distances_to_lenses(
    centres: Floats, axes: Floats, lens: Floats, X_WL: Floats, X_WB: Floats, distances: Floats
) -> None:
    """Fill in how far the beam travels to each lens; −1 where it is outside the disc, the cone or the range."""
    radius, least_facing, near, far = lens[0], lens[1], lens[2], lens[3]
    source = unrotate(rotation_of(X_WB), sub(origin_of(X_WL), origin_of(X_WB)))
    beam = unrotate(rotation_of(X_WB), (X_WL[0, 2], X_WL[1, 2], X_WL[2, 2]))
    for k in range(len(centres)):
        offset, facing = sub(source, row(centres, k)), -dot(beam, row(axes, k))
        distance = dot(offset, row(axes, k)) / max(facing, 1e-9)
        on_lens = facing >= least_facing and near <= distance <= far and norm(along(offset, beam, distance)) <= radius
        distances[k] = distance if on_lens else -1.0
