"""Where everything is at one step. Cameras, rules, the log and replays read this, and work no motion out again."""

from dataclasses import dataclass, field, replace

import numpy as np

from rambo.geometry import Floats, Pose
from rambo.geometry.linear import between
from rambo.kinematics.arm import Arm
from rambo.kinematics.forward import link_poses

NO_WRENCH, NO_POSES = np.zeros(6), np.empty((0, 4, 4))


@dataclass(frozen=True, kw_only=True, slots=True, eq=False)
class WorldState:
    t_s: float
    X_W0: Floats  # the arm's base link
    q: Floats
    X_WB: Pose  # the target
    X_W_carrier: Floats  # (links, 4, 4); empty where there is no carrier
    X_WO: Floats  # (obstacles, 4, 4)
    laser_on: bool = False  # during the step that ended here
    impulse_N_s: float = 0.0  # that a tether gave the target in that step
    jaws: float = 0.0  # the share of their stroke by which they are closed
    X_F_fingers: Floats = field(default_factory=lambda: NO_POSES)  # (2, 4, 4) on the flange, where there are jaws
    latched: bool = False
    wrench_W: Floats = field(default_factory=lambda: NO_WRENCH)  # of the latch on the target in that step; spatial

    def link_poses(self, arm: Arm) -> Floats:
        """(joints + 1, 4, 4), from the base to the flange."""
        return link_poses(arm if self.X_W0 is arm.X_W0 else Arm(self.X_W0, *arm[1:]), self.q)

    def camera_pose(self, arm: Arm) -> Pose:
        """X_WC."""
        return Pose(self.link_poses(arm)[-1].dot(arm.X_FC))

    def laser_pose(self, arm: Arm) -> Pose:
        """X_WL."""
        return Pose(self.link_poses(arm)[-1].dot(arm.X_FL))

    def deck_pose(self, arm: Arm) -> Pose:
        """X_WD, of the deck or bus that carries the arm."""
        return Pose(self.X_W0) @ Pose(arm.X_W0).inverse()

    def tool_on_target(self, arm: Arm) -> Pose:
        """X_BL."""
        return Pose(between(self.X_WB.matrix, self.link_poses(arm)[-1]).dot(arm.X_FL))

    def from_deck(self, arm: Arm) -> "WorldState":
        """The same instant in the frame D of the deck or bus, in which the base and any floor stand still."""
        X_DW = arm.X_W0.dot(np.linalg.inv(self.X_W0))
        X_DB, X_DO = Pose(X_DW.dot(self.X_WB.matrix)), X_DW @ self.X_WO  # a base that moves never has a carrier
        return replace(self, X_W0=arm.X_W0, X_WB=X_DB, X_WO=X_DO)
