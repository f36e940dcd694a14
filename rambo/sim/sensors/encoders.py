"""The joints' encoders."""

import math

import numpy as np

from rambo.geometry import Floats
from rambo.scenario.schemas.scenario import Scenario
from rambo.sim.clock import STEP_S


class Encoders:
    """An angle gains noise, and is then rounded to whole counts."""

    def __init__(self, scenario: Scenario, occasion: str = "run") -> None:
        """Each `occasion` has noise of its own, drawn by the scene's seed."""
        tolerances = scenario.as_built.model_copy(update={"seed": None})
        self._step, self._noise = map(math.radians, (tolerances.encoder_step_deg, tolerances.encoder_noise_deg))
        self._random = tolerances.stream(f"encoders/{occasion}", scenario.seed)
        self._last_error: Floats | None = None

    def angles(self, q: Floats) -> Floats:
        """One reading of each angle, in an array of any shape."""
        q = q + self._noise * self._random.standard_normal(q.shape) if self._noise else q.copy()
        return np.rint(q / self._step) * self._step if self._step else q

    def read(self, q: Floats, qd: Floats) -> tuple[Floats, Floats]:
        """Once a step. The rates err as differences of the readings do."""
        if not (self._step or self._noise):
            return q.copy(), qd.copy()
        angles, before = self.angles(q), self._last_error
        self._last_error = error = angles - q
        return angles, qd.copy() if before is None else qd + (error - before) / STEP_S
