"""Goal points: poses of the laser that meet a goal, each followed by a joint path of its own."""

import math
from typing import NamedTuple

from rambo.geometry.arrays import Floats
from rambo.geometry.compiled import subroutine
from rambo.geometry.vec3 import Vec, along, cross, dot, origin_of, rotate, rotation_of, scaled, sub, transform, unit
from rambo.kinematics.arm import TOOL_ROLL, WRIST_ROLL
from rambo.kinematics.inverse import NUMERICAL, Linkage, point_beam, roll_tool, turn_wrist, wrapped
from rambo.kinematics.numerical import FREE_ROLL


class GoalPoint(NamedTuple):
    """The laser points at D, a point of the target B, from `range_m` along an axis that leans a little."""

    p_BD: Vec
    axis_B: Vec  # outward, of unit length
    elbow: float  # ELBOW_UP or ELBOW_DOWN
    range_m: float = 0.0
    lean_home: float = 0.0  # the tangent of the lean toward the arm's base
    lean_aside: float = 0.0  # and of that square to it and to the first joint's axis
    x_B: Vec = FREE_ROLL  # the laser's x axis


@subroutine
def beam_of(linkage: Linkage, point: GoalPoint, X_WB: Floats) -> tuple[Vec, Vec, Vec]:
    """Where the laser must be, its beam, and its x axis or zero."""
    R_WB, p_WB = rotation_of(X_WB), origin_of(X_WB)
    p_WD, axis = transform(R_WB, p_WB, point.p_BD), rotate(R_WB, point.axis_B)
    home = unit(sub(linkage.p_WK, p_WB))
    lean = along(scaled(home, point.lean_home), unit(cross(linkage.R_KW[2], home)), point.lean_aside)
    outward = unit(along(lean, axis, 1.0 - dot(lean, axis)))
    return along(p_WD, outward, point.range_m), scaled(outward, -1.0), rotate(R_WB, point.x_B)


@subroutine
def closed_form_ik(linkage: Linkage, point: GoalPoint, X_WB: Floats, q: Floats) -> bool:
    """Set the joints of q that the goal point fixes; False where it is out of reach."""
    p_WL, beam_W, x_W = beam_of(linkage, point, X_WB)
    found = point_beam(linkage, p_WL, beam_W, point.elbow, q)
    if found and point.x_B != FREE_ROLL:
        roll_tool(linkage, x_W, q)
    return found


@subroutine
def unwrap_wrist(linkage: Linkage, point: GoalPoint, near: Floats, further: int, q: Floats) -> bool:
    """Change q to the wrist's solution nearest `near`, or some half turns further; True if the wrist flips."""
    if linkage.form == NUMERICAL:
        return False
    half_turns = math.floor((near[WRIST_ROLL] - q[WRIST_ROLL]) / math.pi + 0.5) + further
    turn_wrist(linkage, half_turns, q)
    if point.x_B != FREE_ROLL:
        q[TOOL_ROLL] = near[TOOL_ROLL] + wrapped(q[TOOL_ROLL] + math.pi * half_turns - near[TOOL_ROLL])
    return bool(half_turns % 2)
