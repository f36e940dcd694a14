"""A planner that chases whichever diode best faces the arm, along its axis. It avoids nothing."""

import numpy as np
from scipy.optimize import least_squares
from scipy.spatial.transform import Rotation

from rambo.interface import Plan, Pose, Visit


class PursuitPlanner:
    def __init__(self, briefing, range_m: float = 0.4, facing: float = 0.6):
        self.arm, self.range_m, self.facing = briefing.arm, range_m, facing
        self.diodes = {diode.name: diode for diode in briefing.diodes}

    def plan(self, t_s, state, forecast, unlit):
        times, poses = forecast.t_s[:21:5], [Pose(X_WB) for X_WB in forecast.X_WB[:21:5]]  # the next second
        toward_arm = poses[-1].inverse().apply(self.arm.X_W0[:3, 3] + [0, 0, poses[-1].p[2]])
        facing = {name: self.diodes[name].axis_B @ toward_arm / np.linalg.norm(toward_arm) for name in unlit}
        name, q = max(facing, key=facing.get), [state[0]]
        if facing[name] < self.facing:
            return None
        for X_WB in poses:
            goal = X_WB.apply(self.diodes[name].p_BD), X_WB.R @ self.diodes[name].axis_B, q[-1]
            q.append(least_squares(self.miss, q[-1], args=goal, method="lm").x)
        return Plan(visits=(Visit(diode=name, from_s=t_s, until_s=times[-1]),), t_s=times, q=np.array(q[1:]))

    def miss(self, q, lens, axis, near):
        X, turns = self.arm.X_W0, Rotation.from_rotvec(self.arm.axes * q[:, None]).as_matrix()
        for origin, R in zip(self.arm.origins, turns, strict=True):
            X = X @ origin @ Pose.of(R, 0).matrix
        X_WL = X @ self.arm.X_FL
        return np.hstack([X_WL[:3, 3] - lens - self.range_m * axis, X_WL[:3, 2] + axis, 1e-3 * (q - near)])
