"""A rigid body on a tether: in flight while the tether is slack, and given an impulse when it comes taut."""

import math
from typing import NamedTuple

import numpy as np

from rambo.geometry import Floats, Pose
from rambo.scenario.schemas.scenario import MotionSection
from rambo.sim.bodies.body import Wrench
from rambo.sim.bodies.free import FreeBody
from rambo.sim.clock import STEP_S

_DRIFT_GAIN_PER_S = 50.0  # Baumgarte's: how fast a tether that stays taut takes back the length that it has crept


class Tether(NamedTuple):
    """Massless, from the anchor A to the point P of the target."""

    p_WA: Floats
    p_BP: Floats
    length_m: float


def tether_of(motion: MotionSection) -> Tether:
    p_WA, p_BP = np.array(motion.anchor_m), np.array(motion.attach_m)
    p_WP = Pose.from_quaternion(motion.attitude_xyzw, motion.position_m).apply(p_BP)
    return Tether(p_WA, p_BP, math.dist(p_WA, p_WP) + motion.slack_m)


class TetheredBody:
    """Always takes single physics steps: the motion is chaotic, and other steps would soon give another."""

    def __init__(self, free: FreeBody, tether: Tether, restitution: float) -> None:
        self.free, self.tether, self._restitution = free, tether, restitution
        self.X_WB, self.impulse_N_s = free.X_WB, 0.0
        self._least_stretch_m = math.inf  # since it came taut

    def advance(self, duration_s: float, wrench: Wrench | None = None) -> None:
        (p_WA, p_BP, length_m), self.impulse_N_s = self.tether, 0.0
        for _ in range(round(duration_s / STEP_S)):
            self.free.advance(STEP_S, wrench)
            self.X_WB = self.free.X_WB
            p_WP = self.X_WB.apply(p_BP)
            if (distance := math.dist(p_WP, p_WA)) > length_m:
                self._rebound(p_WP, (p_WA - p_WP) / distance, distance - length_m)
            else:
                self._least_stretch_m = math.inf

    def _rebound(self, p_WP: Floats, inward_W: Floats, stretch_m: float) -> None:
        """Apply the impulse along the tether that sends P back at `restitution` times its outward speed."""
        outward_m_s = -float(self.free.velocity_at(p_WP) @ inward_W)
        self._least_stretch_m = min(self._least_stretch_m, stretch_m)
        crept_m = stretch_m - self._least_stretch_m
        change_m_s = outward_m_s + max(self._restitution * outward_m_s, _DRIFT_GAIN_PER_S * crept_m, 0.0)
        if change_m_s > 0:
            impulse_N_s = change_m_s * self.free.effective_mass(p_WP, inward_W)
            self.free.apply_impulse(impulse_N_s * inward_W, p_WP)
            self.impulse_N_s += impulse_N_s
