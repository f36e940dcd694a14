"""The task's goals, and their goal points: the poses of the laser that meet each.

A new kind of goal is a new subclass of `Goal`, built in `goals_of`.
"""

import itertools
import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from rambo.autonomy.control.trigger import lens_errors
from rambo.autonomy.planning.scene import GRID_S
from rambo.geometry import Floats
from rambo.geometry.compiled import subroutine
from rambo.geometry.mat3 import origin_of, rotate, rotation_of, transform
from rambo.geometry.solid import distances
from rambo.geometry.vec3 import Vec, along, cross, dot, scaled, sub, unit, vec, wrapped
from rambo.interface import Briefing, Capture, Diode, Handle, Task
from rambo.kinematics.arm import TOOL_ROLL, WRIST_ROLL, levers_of
from rambo.kinematics.inverse import ELBOW_DOWN, ELBOW_UP, NUMERICAL, Linkage, point_beam, roll_tool, turn_wrist
from rambo.kinematics.numerical import FREE_ROLL

_KNOWN_RAD = math.radians(10)
_STANDOFFS_M, _STANDOFF_GAP_M = (0.1, 0.15, 0.2, 0.3), 0.04  # the first is taken that leaves the jaws that gap
_APPROACH_SHARE = 0.3  # of the arm's speed and acceleration; following the target takes the rest
_VIEW_LEAN, _VIEW_S = math.tan(math.radians(15)), 0.15  # toward the arm, which lengthens windows
_AT_STANDOFF_S = 0.15  # how long the arm must be able to stay there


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


class Goal:
    """Met by keeping the laser's frame L on any one of some goal points for a dwell."""

    def __init__(self, name: str, dwell_s: float, points: Iterable[GoalPoint]) -> None:
        self.name, self.dwell_s, self.points = name, dwell_s, tuple(points)
        self.hold_steps = self.dwell_steps(GRID_S) + 1  # one more, for the arm to come onto the goal

    def dwell_steps(self, dt: float) -> int:
        return math.ceil(self.dwell_s / dt - 1e-9)

    def is_known(self, X_WB: Floats, covariance: Floats) -> bool:
        """Whether the target's attitude is known well enough to set out for it."""
        return bool(covariance[:3, :3].trace() < _KNOWN_RAD**2)


class LightDiode(Goal):
    """Keep the beam z_L on the centre D of a lens whose axis is a. All are (3,) vectors in the target's frame:

        p_L + r z_L = p_D,   near ≤ r ≤ far,   −z_L · a ≥ cos(acceptance)

    That leaves roll, range, a lean inside the cone and the elbow free. There are 18 goal points (two elbows, three
    ranges, three leans), so that one of them passes wide of a singularity or a limit that stops another.
    """

    def __init__(self, diode: Diode, task: Task, cone_share: float, span: tuple[float, float]) -> None:
        """`span` is the part of the allowed range to use; its middle is preferred, then its ends."""
        self.diode = diode
        near, far = task.range_m
        ranges = [near + share * (far - near) for share in (sum(span) / 2, *span)]
        lean = math.tan(cone_share * min(task.acceptance_rad, 1.0))
        leans = [(lean, 0.0), (0.0, lean), (0.0, -lean)]  # toward the arm, which lengthens windows, or to either side
        points = (
            GoalPoint(vec(diode.p_BD, 0), vec(diode.axis_B, 0), elbow, range_m, home, aside)
            for elbow, range_m, (home, aside) in itertools.product((ELBOW_UP, ELBOW_DOWN), ranges, leans)
        )
        super().__init__(diode.name, task.dwell_of(diode), points)

    def is_known(self, X_WB: Floats, covariance: Floats) -> bool:
        """A lens on the axis of a cylinder is, whatever the roll."""
        return lens_errors(self.diode, X_WB, covariance)[1] < _KNOWN_RAD


class ViewSide(Goal):
    """Point at the target's middle from any one of some directions (N, 3), to see what is on that side."""

    def __init__(self, name: str, p_BM: Floats, directions_B: Floats, ranges_m: Iterable[float]) -> None:
        choices = itertools.product(ranges_m, directions_B)
        points = (GoalPoint(vec(p_BM, 0), vec(way, 0), ELBOW_UP, range_m, _VIEW_LEAN) for range_m, way in choices)
        super().__init__(name, _VIEW_S, points)


class HoldHandle(Goal):
    """Keep the tool at a pose on the target: X_WL = X_WB X_BL, all (4, 4). Only the elbow is free."""

    def __init__(self, handle: Handle) -> None:
        p_BL, (x, _, z) = vec(handle.X_BL.p, 0), handle.X_BL.R.T
        points = (GoalPoint(p_BL, vec(-z, 0), elbow, x_B=vec(x, 0)) for elbow in (ELBOW_UP, ELBOW_DOWN))
        super().__init__(handle.name, handle.dwell_s, points)


class CatchHandle(Goal):
    """Meet the handle's axis at a standoff, from which an `Approach` goes in."""

    def __init__(self, briefing: Briefing, capture: Capture) -> None:
        handle, arm = capture.handle, briefing.arm
        self.capture = capture
        tips_B = (handle.X_BL.apply(capture.jaws_L[3:6] - [0, 0, back]) for back in _STANDOFFS_M[:-1])
        is_clear = (distances(briefing.mesh, tip).min() > capture.jaws_L[6] + _STANDOFF_GAP_M for tip in tips_B)
        self.standoff_m = next(itertools.compress(_STANDOFFS_M, is_clear), _STANDOFFS_M[-1])
        limits = arm.max_speed, arm.max_accel
        speed, accel = (_APPROACH_SHARE * levers_of(arm)[-4] * np.min(most[:-3]) for most in limits)
        self.approach_s = float(max(1.5 * self.standoff_m / speed, math.sqrt(6 * self.standoff_m / accel)))
        points = (point._replace(range_m=self.standoff_m) for point in HoldHandle(handle).points)
        super().__init__(handle.name, _AT_STANDOFF_S, points)


def goals_of(briefing: Briefing, cone_share: float, span: tuple[float, float] = (0.05, 0.95)) -> dict[str, Goal]:
    """By name, in the task's order."""
    task = briefing.task
    diodes = (LightDiode(diode, task, cone_share, span) for diode in briefing.diodes)
    goals = {goal.name: goal for goal in (*diodes, *map(HoldHandle, task.handles))}
    return {name: goals[name] for name in task.names}
