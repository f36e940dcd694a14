"""A scenario's `task.capture` keys, and the gripper that they make."""

import math
from dataclasses import dataclass

import numpy as np
from pydantic import Field

from rambo.formats.fields import Name, Section
from rambo.formats.hints import quoted
from rambo.formats.tree import Node
from rambo.geometry import Floats, Polyhedron, Pose
from rambo.geometry.solid import distances, winding_number
from rambo.interface import Capture, Handle

GRIP_M = 0.1  # from the laser's origin, along the beam
OPENING_M = 0.05
FINGER_HALF_SIZES_M = np.array([0.006, 0.003, 0.0775])  # along the bar, across it, and along the beam
_TIP_M = GRIP_M + 0.015
_GIVE_SHARE, _RELAXATION_S = 0.01, 0.1  # of the envelope, at the greatest load; and damping over stiffness
WAY_IN_M = np.arange(_TIP_M, -0.1, -0.004)  # where a finger's middle passes, along the beam


class CaptureSection(Section):
    handle: Name
    """Which of `task.handles` to catch. The grip is 0.1 m along the beam from the laser's origin. The jaws take that
    handle's dwell to close, and latch if its three tolerances are kept all the while."""
    max_force_n: float = Field(ge=1e-3, le=1e6)
    """The greatest force that the handle bears, averaged over 0.1 s. It tears loose at 10 % more."""
    max_torque_n_m: float = Field(ge=1e-4, le=1e6)
    """The greatest torque about the grip, likewise."""
    opening_m: float = Field(default=OPENING_M, ge=0.005, le=0.5)
    """The gap between the open jaws. They close along the laser's y axis, or along x where that leaves more room."""
    noise_percent: float = Field(default=1.0, ge=0, le=100)
    """The σ of the wrist sensor's noise on each axis at each step, as a share of those two loads."""


@dataclass(frozen=True, eq=False)
class Jaws:
    """Two fingers, each a box."""

    R_LJ: Floats  # they close along y of this frame
    open_m: float  # from the beam to a finger's middle
    closed_m: float

    def fingers(self, closed_share: float) -> Floats:
        """Their poses (2, 4, 4) in the laser's frame."""
        aside = self.open_m + closed_share * (self.closed_m - self.open_m)
        X_LJ = np.tile(Pose.of(self.R_LJ, [0, 0, _TIP_M - FINGER_HALF_SIZES_M[2]]).matrix, (2, 1, 1))
        X_LJ[:, :3, 3] += np.outer([-aside, aside], self.R_LJ[:, 1])
        return X_LJ


def jaws_of(section: CaptureSection, handle: Handle, mesh: Polyhedron, tree: Node) -> Jaws:
    """Closed, they are as far apart as the handle is thick."""
    thickness, open_m = FINGER_HALF_SIZES_M[1], section.opening_m / 2 + FINGER_HALF_SIZES_M[1]
    ways = np.eye(3), np.array([[0.0, -1, 0], [1, 0, 0], [0, 0, 1]])
    rooms = [min(_room(mesh, handle.X_BL, side * open_m * R[:, 1]) for side in (-1, 1)) for R in ways]
    if max(rooms) <= thickness:
        cause = f"the open jaws would touch the target on their way to handle {quoted(handle.name)}"
        raise tree.fault(f"{cause}; move the handle, or change opening_m", ["task", "capture"])
    grip_B = handle.X_BL.apply(np.array([0, 0, GRIP_M]))
    held_m = float(distances(mesh, grip_B).min()) * (winding_number(mesh, grip_B) > 0.5)
    return Jaws(ways[int(rooms[1] > rooms[0] + thickness)], open_m, min(held_m + thickness, open_m))


def capture_of(section: CaptureSection, handle: Handle) -> Capture:
    give = _GIVE_SHARE * np.array([handle.within_rad, handle.within_m])
    stiffness = np.repeat([section.max_torque_n_m, section.max_force_n] / give, 3)
    width, thickness, half_length = FINGER_HALF_SIZES_M
    radius = math.hypot(section.opening_m / 2 + 2 * thickness, width)
    return Capture(
        handle=handle,
        max_force_n=section.max_force_n,
        max_torque_n_m=section.max_torque_n_m,
        grip_m=GRIP_M,
        jaws_L=np.array([0, 0, _TIP_M - 2 * half_length, 0, 0, _TIP_M, radius]),
        stiffness=stiffness,
        damping=_RELAXATION_S * stiffness,
    )


def _room(mesh: Polyhedron, X_BL: Pose, aside_L: Floats) -> float:
    """The least distance from the target to a finger's way in; zero if its tip ends inside."""
    way_B = X_BL.apply(aside_L + np.outer(WAY_IN_M, [0, 0, 1]))
    room, clear_to = math.inf, 0.0
    for gone, p_B in zip(_TIP_M - WAY_IN_M, way_B, strict=True):
        if gone >= clear_to:  # no point before that can be nearer than the nearest so far
            gap = float(distances(mesh, p_B).min())
            room, clear_to = min(room, gap), gone + gap - min(room, gap)
    return room * (winding_number(mesh, way_B[0]) < 0.5)
