"""A rigid body on a line: in flight while the line is slack, and jerked when it comes taut."""

import math
from typing import NamedTuple

import numpy as np

from rambo.geometry.arrays import Floats
from rambo.geometry.pose import Pose
from rambo.scenario.schemas.scenario import MotionSection
from rambo.sim.bodies.free import Tumble
from rambo.sim.clock import STEP_S, STEPS_PER_S

_TAKE_UP_PER_S = 50.0  # how fast a line that stays taut takes back what it has crept
_ONE_JERK_S = 0.1  # tugs that follow each other this closely count as one


class Line(NamedTuple):
    """Massless, from the anchor A to the point P of the target."""

    p_WA: Floats
    p_BP: Floats
    length_m: float


class Impulse(NamedTuple):
    t_s: float
    impulse_N_s: float


def line_of(motion: MotionSection) -> Line:
    p_WA, p_BP = np.array(motion.anchor_m), np.array(motion.attach_m)
    p_WP = Pose.from_quaternion(motion.attitude_xyzw, motion.position_m).apply(p_BP)
    return Line(p_WA, p_BP, math.dist(p_WA, p_WP) + motion.slack_m)


class Tethered:
    """Always takes whole physics steps: the motion is chaotic, and other steps would soon give another."""

    def __init__(self, body: Tumble, motion: MotionSection) -> None:
        self.body, self.line = body, line_of(motion)
        self.jerks: list[Impulse] = []
        self._tugged_s, self._caught_m = -math.inf, math.inf  # the latter is the least stretch since it came taut
        self._step, self._restitution, self._pull_W = 0, motion.restitution, np.array(motion.pull_m_s2)

    @property
    def X_WB(self) -> Pose:
        return self.body.X_WB

    def go_to(self, step: int) -> None:
        """Forward only."""
        while self._step < step:
            self._step += 1
            self.body.advance(STEP_S, self._pull_W)
            p_WP = self.X_WB.apply(self.line.p_BP)
            if (distance := math.dist(p_WP, self.line.p_WA)) > self.line.length_m:
                self._tug(p_WP, (self.line.p_WA - p_WP) / distance, distance - self.line.length_m)
            else:
                self._caught_m = math.inf

    def _tug(self, p_WP: Floats, inward_W: Floats, stretch_m: float) -> None:
        """The impulse along the line that sends P back at `restitution` times its outward speed."""
        outward_m_s = -float(self.body.velocity_at(p_WP) @ inward_W)
        self._caught_m = min(self._caught_m, stretch_m)
        crept_m = stretch_m - self._caught_m
        change_m_s = outward_m_s + max(self._restitution * outward_m_s, _TAKE_UP_PER_S * crept_m, 0.0)
        if change_m_s > 0:
            impulse = change_m_s * self.body.mass_felt(p_WP, inward_W)
            self.body.strike(impulse * inward_W, p_WP)
            t_s = self._step / STEPS_PER_S
            if t_s - self._tugged_s > _ONE_JERK_S:
                self.jerks.append(Impulse(t_s, 0.0))
            self.jerks[-1], self._tugged_s = Impulse(self.jerks[-1].t_s, self.jerks[-1].impulse_N_s + impulse), t_s
