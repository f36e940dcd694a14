"""The wrist's force and torque sensor."""

import numpy as np

from rambo.geometry import Floats, Pose
from rambo.geometry.spatial import adjoint
from rambo.interface import WristReading
from rambo.kinematics.arm import Arm
from rambo.scenario.schemas.capture import GRIP_M, CaptureSection
from rambo.sim.state import WorldState

_NOISE_STREAM = int.from_bytes(b"wrist")
X_LG = Pose.of(np.eye(3), [0, 0, GRIP_M])  # the grip


class WristSensor:
    """The jaws have no mass, so it feels the latch alone."""

    def __init__(self, section: CaptureSection, arm: Arm, seed: int) -> None:
        self._arm, self._random = arm, np.random.default_rng([seed, _NOISE_STREAM])
        self._sigmas = section.noise_percent / 100 * np.repeat([section.max_torque_n_m, section.max_force_n], 3)

    def read(self, state: WorldState) -> WristReading:
        wrench = self._sigmas * self._random.standard_normal(6)
        if state.latched:
            wrench += grip_wrench(state, self._arm)
        return WristReading(force_L=wrench[3:], torque_L=wrench[:3])


def grip_wrench(state: WorldState, arm: Arm) -> Floats:
    """Of the target on the gripper: the moment about the grip, then the force, along the laser's axes."""
    return np.asarray(-adjoint((state.laser_pose(arm) @ X_LG).matrix).T.dot(state.wrench_W))
