"""The diodes of the task: when the beam is on one."""

import math
from typing import NamedTuple

import numpy as np

from rambo.geometry.arrays import Floats
from rambo.geometry.compiled import kernel
from rambo.geometry.vec3 import along, dot, norm, origin_of, rotation_of, row, sub, unrotate
from rambo.render.model import joined
from rambo.scenario.scene import Scene
from rambo.sim.rules.beam import Occluders
from rambo.sim.scenery import Scenery, model_poses
from rambo.sim.state import WorldState

LENS_DEPTH_M = 0.002  # a lens may lie this far under the surface that carries it


class _Acceptance(NamedTuple):
    radius_m: float
    least_cosine: float  # between the beam and the lens's axis
    near_m: float
    far_m: float


class Lenses:
    def __init__(self, scene: Scene, scenery: Scenery) -> None:
        self._arm, task, flange = scene.arm, scene.task, len(scene.arm.axes)  # the beam starts inside the flange
        self._occluders = Occluders([joined([]) if k == flange else model for k, model in enumerate(scenery.models)])
        self._centres = np.array([diode.p_BD for diode in scene.task_diodes], float).reshape(-1, 3)
        self._axes = np.array([diode.axis_B for diode in scene.task_diodes], float).reshape(-1, 3)
        self._acceptance = _Acceptance(task.lens_radius_m, math.cos(task.acceptance_rad), *task.range_m)
        self._distances = np.empty(len(task.diodes))

    def hit(self, state: WorldState) -> list[int]:
        """Those that the beam would be on."""
        X_WM = model_poses(state, self._arm)
        X_WL = X_WM[len(state.q)].dot(self._arm.X_FL)
        _distances_to_lenses(self._centres, self._axes, self._acceptance, X_WL, state.X_WB.matrix, self._distances)
        return [
            k
            for k, distance in enumerate(self._distances.tolist())
            if distance >= 0 and not self._occluders.block(X_WM, X_WL, distance - LENS_DEPTH_M)
        ]


@kernel
def _distances_to_lenses(
    centres: Floats, axes: Floats, lens: _Acceptance, X_WL: Floats, X_WB: Floats, distances: Floats
) -> None:
    """Fill in how far the beam travels to each lens; −1 where it is outside the disc, the cone or the range."""
    source = unrotate(rotation_of(X_WB), sub(origin_of(X_WL), origin_of(X_WB)))
    beam = unrotate(rotation_of(X_WB), (X_WL[0, 2], X_WL[1, 2], X_WL[2, 2]))
    for k in range(len(centres)):
        offset, facing = sub(source, row(centres, k)), -dot(beam, row(axes, k))
        distance = dot(offset, row(axes, k)) / max(facing, 1e-9)
        accepted = facing >= lens.least_cosine and lens.near_m <= distance <= lens.far_m
        distances[k] = distance if accepted and norm(along(offset, beam, distance)) <= lens.radius_m else -1.0
