"""The task: when the beam is on a lens or the tool at a handle, and which dwells are done."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rambo.geometry import Floats
from rambo.geometry.compiled import kernel
from rambo.geometry.mat3 import origin_of, rotation_of, unrotate
from rambo.geometry.vec3 import along, dot, norm, row, sub
from rambo.interface import Diode, Handle, Task
from rambo.kinematics.arm import Arm
from rambo.render.model import joined
from rambo.scenario.scene import Scene
from rambo.sim.clock import STEP_S, STEPS_PER_S
from rambo.sim.rules.beam import Occluders
from rambo.sim.rules.catch import REST_S, WINDOW_S
from rambo.sim.scenery import Scenery, model_poses
from rambo.sim.state import WorldState

LENS_DEPTH_M = 0.002  # a lens may lie this far under the surface that carries it
DWELL_SLACK_S = 0.01  # a dwell may fall short by this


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


def is_held(handle: Handle, arm: Arm, before: WorldState, state: WorldState) -> bool:
    """Whether its three tolerances are met. The speed is that seen from the target, over the step."""
    X_BL = state.tool_on_target(arm)
    return (
        math.dist(X_BL.p, handle.X_BL.p) <= handle.within_m
        and X_BL.angle_to(handle.X_BL) <= handle.within_rad
        and math.dist(X_BL.p, before.tool_on_target(arm).p) <= handle.within_m_s * STEP_S
    )


class Dwells:
    """Diodes and handles are numbered as in `Task.names`. A handle that has been held counts as lit."""

    def __init__(self, diodes: Sequence[Diode], task: Task) -> None:
        """`diodes` are the task's, in its order."""
        self._names, self._ordered = task.names, task.ordered
        caught = task.capture.handle if task.capture else None  # its rest is known a window after it begins
        held_s = (REST_S - WINDOW_S if handle is caught else handle.dwell_s for handle in task.handles)
        dwells_s = [*map(task.dwell_of, diodes), *held_s]
        # Where the dwell is a whole number of steps, rounding could decide either way: wait one more.
        self._steps = [max(0, math.ceil((dwell_s - DWELL_SLACK_S + 1e-8) * STEPS_PER_S)) for dwell_s in dwells_s]
        self._since: dict[int, int] = {}  # the step at which each dwell in progress began
        self.lit: frozenset[str] = frozenset()
        self.lit_at_s: dict[str, float] = {}
        self.progress = np.zeros(len(self._names))  # the share of each dwell that is done; 1 once lit

    @property
    def all_lit(self) -> bool:
        return len(self.lit) == len(self._names)

    def count(self, step: int, met: Sequence[int]) -> None:
        """Call at every step, with those whose conditions are met at it."""
        if not (met or self._since):
            return
        began = {k: self._since.get(k, step) for k in met if self._is_due(k)}
        while self._since:
            self.progress[self._since.popitem()[0]] = 0.0
        for k, since in began.items():
            if step - since >= self._steps[k]:
                self.lit_at_s[self._names[k]] = step / STEPS_PER_S
                self.lit, self.progress[k] = frozenset(self.lit_at_s), 1.0
            else:
                self._since[k], self.progress[k] = since, (step - since) / self._steps[k]

    def _is_due(self, k: int) -> bool:
        return k == len(self.lit) if self._ordered else self._names[k] not in self.lit
