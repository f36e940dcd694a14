"""A whole agent for the bundled arm: it turns its column and its wrist to keep what is bright in mid-frame."""

import cv2
import numpy as np

from rambo.interface import Belief, Command


class GazingAgent:
    def __init__(self, briefing, gain_per_s: float = 3.0):
        self.briefing, self.gain_per_s, self.phase = briefing, gain_per_s, "search"
        self.wanted, self.qd, self.q = np.zeros(6), np.zeros(6), None

    def step(self, observation):
        arm, lens, dt = self.briefing.arm, self.briefing.cameras[0].pinhole, self.briefing.step_s
        for frame in observation.frames:
            blob = cv2.moments(np.uint8(frame.image > 25), binaryImage=True)
            self.phase, self.wanted = "gaze" if blob["m00"] > 50 else "search", np.zeros(6)
            if self.phase == "gaze":
                self.wanted[0] = self.gain_per_s * (lens.cx - blob["m10"] / blob["m00"]) / lens.fx / 2
                self.wanted[4] = self.gain_per_s * (lens.cy - blob["m01"] / blob["m00"]) / lens.fy
        self.qd = self.qd + np.clip(self.wanted - self.qd, -0.5 * arm.max_accel * dt, 0.5 * arm.max_accel * dt)
        self.q = (observation.q if self.q is None else self.q) + self.qd * dt
        return Command(q=self.q, qd=self.qd, laser_on=False)

    def belief(self):
        return Belief(phase=self.phase)
