"""The diodes of the task: when the beam is on one, and when that lights it."""

import math
from collections.abc import Sequence

import numpy as np

from rambo.geometry.arrays import Floats
from rambo.geometry.compiled import kernel
from rambo.geometry.vec3 import along, dot, norm, origin_of, rotation_of, row, sub, unturned
from rambo.interface import Diode, Task
from rambo.sim.beam import Occluders
from rambo.sim.clock import STEP_S, STEPS_PER_S

DWELL_SLACK_S = 0.01  # a dwell may fall short by this
LENS_DEPTH_M = 0.002  # a lens may lie this far under the surface that carries it


class Diodes:
    """Is shown the beam at every step. Diodes are numbered as the task lists them."""

    def __init__(self, diodes: Sequence[Diode], task: Task, occluders: Occluders) -> None:
        by_name = {diode.name: diode for diode in diodes}
        self._task, self._occluders = task, occluders
        self._centres = np.array([by_name[name].p_BD for name in task.diodes], float)
        self._axes = np.array([by_name[name].axis_B for name in task.diodes], float)
        self._lens = np.array([task.lens_radius_m, math.cos(task.acceptance_rad), *task.range_m])
        # Where the dwell is a whole number of steps, rounding could decide either way: wait one more.
        self._dwell_steps = max(0, math.ceil((task.dwell_s - DWELL_SLACK_S + 1e-8) * STEPS_PER_S))
        self._since: dict[int, int] = {}  # the step at which each dwell in progress began
        self._distances = np.empty(len(task.diodes))
        self.lit: frozenset[str] = frozenset()
        self.lit_at_s: dict[str, float] = {}
        self.progress = np.zeros(len(task.diodes))  # the share of each dwell that is done; 1 once lit
        self.stray_beam_s = 0.0  # with the laser on and no lens under it

    @property
    def all_lit(self) -> bool:
        return len(self.lit) == len(self._task.diodes)

    def shine(self, step: int, X_WL: Floats, X_WB: Floats, X_WM: Floats) -> None:
        """The laser L is on at this step, and the occluders are at X_WM."""
        _distances_to_lenses(self._centres, self._axes, self._lens, X_WL, X_WB, self._distances)
        hit = [
            k
            for k, distance in enumerate(self._distances.tolist())
            if distance >= 0 and not self._occluders.block(X_WM, X_WL, distance - LENS_DEPTH_M)
        ]
        if not hit:
            self.stray_beam_s += STEP_S
        began = {k: self._since.get(k, step) for k in hit if self._is_due(k)}
        self.darken()
        for k, since in began.items():
            if step - since >= self._dwell_steps:
                self.lit_at_s[self._task.diodes[k]] = step / STEPS_PER_S
                self.lit, self.progress[k] = frozenset(self.lit_at_s), 1.0
            else:
                self._since[k], self.progress[k] = since, (step - since) / self._dwell_steps

    def darken(self) -> None:
        """The laser is off at this step."""
        while self._since:
            self.progress[self._since.popitem()[0]] = 0.0

    def _is_due(self, k: int) -> bool:
        return k == len(self.lit) if self._task.ordered else self._task.diodes[k] not in self.lit


@kernel
def _distances_to_lenses(
    centres: Floats, axes: Floats, lens: Floats, X_WL: Floats, X_WB: Floats, distances: Floats
) -> None:
    """Fill in how far the beam travels to each lens; −1 where it is outside the disc, the cone or the range."""
    radius, least_facing, near, far = lens[0], lens[1], lens[2], lens[3]
    source = unturned(rotation_of(X_WB), sub(origin_of(X_WL), origin_of(X_WB)))
    beam = unturned(rotation_of(X_WB), (X_WL[0, 2], X_WL[1, 2], X_WL[2, 2]))
    for k in range(len(centres)):
        offset, facing = sub(source, row(centres, k)), -dot(beam, row(axes, k))
        distance = dot(offset, row(axes, k)) / max(facing, 1e-9)
        on_lens = facing >= least_facing and near <= distance <= far and norm(along(offset, beam, distance)) <= radius
        distances[k] = distance if on_lens else -1.0
