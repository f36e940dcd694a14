"""Goal points: ways to hold the beam on a lens, each fixed to the target.

The task leaves the range, a lean inside the cone and the elbow free. Each mix of them is a goal of its own, with
its own joint path, so that one of them passes wide of a singularity or a limit that stops another.
"""

import itertools
import math

import numpy as np

from rambo.geometry.arrays import Floats
from rambo.geometry.compiled import subroutine
from rambo.geometry.vec3 import (
    Vec,
    along,
    cross,
    dot,
    origin_of,
    rotate,
    rotation_of,
    scaled,
    sub,
    transform,
    unit,
    vec,
)
from rambo.interface import Diode, Handle, Task
from rambo.kinematics.inverse import NUMERICAL, Linkage, point_beam, roll_tool, turn_wrist, wrapped

# A goal is a flat array: the lens's centre and axis in B, then these. The last is three long: the laser's x axis in
# B, or zeros where roll is free.
RANGE, LEAN_HOME, LEAN_ASIDE, ELBOW, ROLL = 6, 7, 8, 9, 10


def lens_goal_points(diode: Diode, task: Task, cone_share: float, span: tuple[float, float] = (0.05, 0.95)) -> Floats:
    """One goal a row. The beam's source leans toward the arm, which lengthens windows, or to either side.

    `span` is the part of the allowed range to use; its middle is preferred, then its ends.
    """
    near, far = task.range_m
    lean = math.tan(cone_share * min(task.acceptance_rad, 1.0))
    leans = [(lean, 0.0), (0.0, lean), (0.0, -lean)]
    return np.array(
        [
            [*diode.p_BD, *diode.axis_B, near + share * (far - near), *lean_toward, elbow, 0.0, 0.0, 0.0]
            for elbow, share, lean_toward in itertools.product((-1.0, 1.0), (sum(span) / 2, *span), leans)
        ]
    )


def handle_goal_points(handle: Handle) -> Floats:
    """A whole pose leaves only the elbow free."""
    x, _, z = handle.X_BL.R.T
    return np.array([[*handle.X_BL.p, *-z, 0.0, 0.0, 0.0, elbow, *x] for elbow in (-1.0, 1.0)])


@subroutine
def beam_of(linkage: Linkage, goal: Floats, X_WB: Floats) -> tuple[Vec, Vec, Vec]:
    """Where the laser must be, its beam, and its x axis or zero."""
    R_WB = rotation_of(X_WB)
    lens, axis = transform(R_WB, origin_of(X_WB), vec(goal, 0)), rotate(R_WB, vec(goal, 3))
    home = unit(sub(linkage.p_WK, origin_of(X_WB)))
    lean = along(scaled(home, goal[LEAN_HOME]), unit(cross(linkage.R_KW[2], home)), goal[LEAN_ASIDE])
    outward = unit(along(lean, axis, 1.0 - dot(lean, axis)))
    return along(lens, outward, goal[RANGE]), scaled(outward, -1.0), rotate(R_WB, vec(goal, ROLL))


@subroutine
def aim(linkage: Linkage, goal: Floats, X_WB: Floats, q: Floats) -> bool:
    """Set the joints that point the beam, in closed form; False where the goal is out of reach."""
    p_WL, beam_W, x_W = beam_of(linkage, goal, X_WB)
    found = point_beam(linkage, p_WL, beam_W, goal[ELBOW], q)
    if found and _fixes_roll(goal):
        roll_tool(linkage, x_W, q)
    return found


@subroutine
def rewind(linkage: Linkage, goal: Floats, near: Floats, further: int, q: Floats) -> bool:
    """Change q to the goal's wrist solution nearest `near`, or some half turns further; True if the wrist flips."""
    if linkage.form == NUMERICAL:
        return False
    half_turns = math.floor((near[3] - q[3]) / math.pi + 0.5) + further
    turn_wrist(linkage, half_turns, q)
    if _fixes_roll(goal):
        q[5] = near[5] + wrapped(q[5] + math.pi * half_turns - near[5])
    return bool(half_turns % 2)


@subroutine
def _fixes_roll(goal: Floats) -> bool:
    return bool(dot(vec(goal, ROLL), vec(goal, ROLL)) > 0.0)
