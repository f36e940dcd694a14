"""Where everything is at one step. Cameras, rules, the log and replays read this, and work no motion out again."""

from dataclasses import dataclass

import numpy as np

from rambo.geometry import Floats, Pose
from rambo.kinematics.arm import Arm
from rambo.kinematics.forward import link_poses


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

    def link_poses(self, arm: Arm) -> Floats:
        """(joints + 1, 4, 4), from the base to the flange."""
        return link_poses(arm if self.X_W0 is arm.X_W0 else Arm(self.X_W0, *arm[1:]), self.q)

    def camera_pose(self, arm: Arm) -> Pose:
        """X_WC."""
        return Pose(self.link_poses(arm)[-1].dot(arm.X_FC))

    def laser_pose(self, arm: Arm) -> Pose:
        """X_WL."""
        return Pose(self.link_poses(arm)[-1].dot(arm.X_FL))

    def from_deck(self, arm: Arm) -> "WorldState":
        """The same instant in the frame D of the deck, in which the base stays at `arm.X_W0` and the floor is level."""
        X_DW = arm.X_W0.dot(np.linalg.inv(self.X_W0))
        X_DB, X_DO = Pose(X_DW.dot(self.X_WB.matrix)), X_DW @ self.X_WO  # a deck never has a carrier
        return WorldState(t_s=self.t_s, X_W0=arm.X_W0, q=self.q, X_WB=X_DB, X_W_carrier=self.X_W_carrier, X_WO=X_DO)
