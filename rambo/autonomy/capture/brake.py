"""Stopping the latched target, by force control through the latch's known give.

The wrist's wrench tells how fast the latch slips, and so the target's twist. The momentum still to be taken from the
target is taken at an even rate, in the least time that the handle's loads and the joints' accelerations and torques
allow. That is nearly a pure couple, which says nothing of the mass, so it begins with a short push along the line from
the grip to the centre of mass.
"""

from collections.abc import Mapping

import numpy as np

from rambo.autonomy.capture.identification import Identification
from rambo.geometry import Floats, Pose
from rambo.geometry.spatial import adjoint
from rambo.interface import Briefing, Capture, WristReading
from rambo.kinematics.dynamics import torques
from rambo.kinematics.floating import FloatingArm, Response, joint_rates
from rambo.kinematics.forward import link_poses

_LOAD_SHARE, _ACCEL_SHARE, _CLIPPED_SHARE, _TORQUE_SHARE = 0.9, 0.6, 0.98, 0.8
_BACKING_OFF, _LEAST_SHARE = 0.3, 0.3  # a wrong inertia gives more load than was asked for, so less is then asked
_LEAST_S = 0.015  # the time constant with which the last of the momentum goes
_PUSH_S, _PUSH_M_S2 = 0.05, 0.6
_STILL_RAD_S = 2e-4  # once every joint is slower than this, they are locked


class Brake:
    """Is called at every step from the latch on. Twists and momenta are spatial, in the world."""

    def __init__(
        self, briefing: Briefing, robot: FloatingArm, X_WD: Floats, q: Floats, X_WB: Pose, seen: Mapping[str, Floats]
    ) -> None:
        assert briefing.task.capture is not None
        self._capture: Capture = briefing.task.capture
        self._robot, self._dt, self._X_WD = robot, briefing.step_s, X_WD
        self._X_FG = robot.arm.X_FL @ Pose.of(np.eye(3), [0, 0, self._capture.grip_m]).matrix
        self._loads = np.array([self._capture.max_torque_n_m, self._capture.max_force_n])
        self.X_WB, self._X_GB = X_WB, self._grip(q).inverse() @ X_WB
        self.identified = Identification(briefing.mesh, seen, tuple(self._dt * self._loads))
        self._momentum, self._stretch_G = np.zeros(6), np.zeros(6)  # the robot's, and the latch's
        self._drag = self._capture.damping + self._dt * self._capture.stiffness
        self._steps, self._share, self._is_done = 0, _LOAD_SHARE, False

    def rates(self, state: Floats, wrist: WristReading) -> Floats:
        """For the coming step. `state` is as commanded for the last."""
        (q, qd), dt, before = state, self._dt, self.X_WB
        self._steps += 1
        if self._steps == 1:  # the latch has yet to bear anything
            return np.asarray(qd)
        if self._is_done:
            self._move_on(state)
            return np.zeros(len(qd))
        wrench_G, (jacobian, mobility) = -np.append(wrist.torque_L, wrist.force_L), self._response(q - dt * qd / 2)
        impulse = dt * adjoint((self._X_GB @ before.inverse()).matrix).T.dot(wrench_G)
        self._momentum -= impulse
        X_WG = self._move_on(state)
        shares = np.linalg.norm(wrench_G.reshape(2, 3), axis=1) / self._loads
        self._share = float(
            np.clip(self._share + _BACKING_OFF * (_LOAD_SHARE - shares.max()), _LEAST_SHARE, _LOAD_SHARE)
        )
        slip_G = self._slip(wrench_G)
        self._stretch_G += dt * slip_G
        twist = jacobian.dot(qd) + mobility.dot(self._momentum) - adjoint(X_WG.matrix).dot(slip_G)
        self.identified.add(before, impulse, twist)
        rates = self._slowed(state, X_WG, self.identified.spatial_inertia(before).dot(twist))
        self._is_done = self._steps * dt > _PUSH_S and bool(np.abs(rates).max() < _STILL_RAD_S)
        return rates

    def _move_on(self, state: Floats) -> Pose:
        """The base and the target, by the last step. Gives X_WG."""
        path = np.array([state[0] - self._dt * state[1], state[0]])
        self._X_WD = self._robot.drift(self._X_WD, path, self._dt * self._momentum)[1]
        self.X_WB = (X_WG := self._grip(state[0])) @ self._X_GB
        return X_WG

    def _slowed(self, state: Floats, X_WG: Pose, held: Floats) -> Floats:
        """The joints' rates that take the next share from `held`, the target's momentum."""
        (q, qd), dt, inertia = state, self._dt, self.identified.spatial_inertia(self.X_WB)
        (jacobian, mobility), from_grip = self._response(q + dt * qd / 2), adjoint(X_WG.matrix)
        together = mobility.dot(np.linalg.solve(np.eye(6) + inertia.dot(mobility), held + self._momentum))
        change = inertia.dot(together) - held
        change_G = from_grip.T.dot(change)
        wrench_G = change_G / (time_s := self._least_time_s(state, change_G, jacobian.T.dot(change)))
        if self._steps * dt <= _PUSH_S:
            line = self._X_GB.apply(self.identified.p_BG)
            force = min(_LOAD_SHARE * self._capture.max_force_n, _PUSH_M_S2 * self.identified.mass_kg)
            wrench_G[3:] = force * line / (np.linalg.norm(line) + 1e-9)
        impulse = dt * np.linalg.solve(from_grip.T, wrench_G)
        twist = np.linalg.solve(inertia, held + impulse) + from_grip.dot(self._slip(wrench_G))
        slowed = qd * (1 - dt / time_s)  # so that a seventh joint's self-motion stops evenly too
        step = (
            slowed - qd + joint_rates(jacobian, twist - mobility.dot(self._momentum - impulse) - jacobian.dot(slowed))
        )
        # The servo would clip each joint alone, and that would bend the tool's path against the latch.
        return np.asarray(qd + step / max(1, np.abs(step / (_CLIPPED_SHARE * dt * self._robot.arm.max_accel)).max()))

    def _least_time_s(self, state: Floats, impulse_G: Floats, at_joints: Floats) -> float:
        arm, dynamics, (q, qd) = self._robot.arm, self._robot.dynamics, state[:, None]
        spare = _TORQUE_SHARE * (dynamics.max_torque - np.abs(torques(arm, dynamics, q, qd, 0 * qd)[0]))
        by_handle = np.linalg.norm(impulse_G.reshape(2, 3), axis=1) / (self._share * self._loads)
        by_accel, by_torque = np.abs(qd) / (_ACCEL_SHARE * arm.max_accel), np.abs(at_joints) / spare.clip(1e-9)
        return float(max(by_handle.max(), by_accel.max(), by_torque.max(), _LEAST_S))

    def _slip(self, wrench_G: Floats) -> Floats:
        """The gripper's twist against the target that goes with this wrench on it."""
        return np.asarray((wrench_G - self._capture.stiffness * self._stretch_G) / self._drag)

    def _response(self, q: Floats) -> Response:
        return self._robot.response(self._X_WD, q)

    def _grip(self, q: Floats) -> Pose:
        """X_WG."""
        return Pose(self._X_WD.dot(link_poses(self._robot.arm, q)[-1]).dot(self._X_FG))
