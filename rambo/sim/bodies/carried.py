"""A target that the carrier moves."""

from itertools import islice

from rambo.geometry import Pose
from rambo.scenario.carrier import Carrier
from rambo.sim.bodies.body import Wrench
from rambo.sim.clock import STEPS_PER_S, step_times


class CarriedBody:
    """The carrier follows its path exactly, whatever its load, so a wrench does nothing."""

    impulse_N_s = 0.0

    def __init__(self, carrier: Carrier) -> None:
        self._poses = (X for t_s in step_times() for X in carrier.target_on(carrier.links_at(t_s)))
        self.X_WB = Pose(next(self._poses))

    def advance(self, duration_s: float, wrench: Wrench | None = None) -> None:
        self.X_WB = Pose(next(islice(self._poses, round(duration_s * STEPS_PER_S) - 1, None)))
