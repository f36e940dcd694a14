"""The cell as the planner sees it: the arm, its limits, and what it must keep clear of."""

import math
from typing import NamedTuple

import numpy as np

from rambo.autonomy.planning.reach import Limits
from rambo.geometry.arrays import Floats
from rambo.geometry.compiled import subroutine
from rambo.geometry.vec3 import origin_of, rotation_of
from rambo.interface import Briefing
from rambo.kinematics.arm import Arm
from rambo.kinematics.clearance import Envelope, envelope_of, gap_to_boxes, gap_to_floor, gap_to_itself, gap_to_target
from rambo.kinematics.forward import place_links
from rambo.kinematics.inverse import Linkage, linkage_of

GRID_S = 0.05  # between the poses of a forecast


class Cell(NamedTuple):
    arm: Arm
    linkage: Linkage
    limits: Limits
    envelope: Envelope
    floor_z: float
    keep_out: Floats  # one box a row
    clearance: float  # the least gap allowed


class Future(NamedTuple):
    """The target's poses at t0 + k·dt."""

    t0: float
    dt: float
    X_WB: Floats


def cell_of(briefing: Briefing, limits: Limits, clearance_m: float) -> Cell:
    floor_z = -math.inf if briefing.floor_z_m is None else float(briefing.floor_z_m)
    boxes = np.array([[*box.X_WK.R.ravel(), *box.X_WK.p, *box.half_sizes_m, box.radius_m] for box in briefing.keep_out])
    arm, envelope = briefing.arm, envelope_of(briefing.mesh)
    return Cell(arm, linkage_of(arm), limits, envelope, floor_z, boxes.reshape(-1, 16), float(clearance_m))


@subroutine
def least_gap(cell: Cell, q: Floats, X_WB: Floats, X_W: Floats) -> float:
    """To the target, the floor, the keep-out volumes and the arm itself. X_W (n + 1, 4, 4) is scratch."""
    place_links(cell.arm, q, X_W)
    to_target = gap_to_target(cell.arm, X_W, cell.envelope, rotation_of(X_WB), origin_of(X_WB))
    to_room = min(gap_to_floor(cell.arm, X_W, cell.floor_z), gap_to_boxes(cell.arm, X_W, cell.keep_out))
    return min(to_target, to_room, gap_to_itself(cell.arm, X_W))
