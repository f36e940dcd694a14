"""Closed-form inverse kinematics for pointing the beam.

It holds for the common industrial arm (a column, two parallel axes and a spherical wrist) with the laser on the
last axis. Roll about the beam is free, so five joints point it and the sixth need never move.
"""

import math
from typing import NamedTuple

import numpy as np

from rambo.geometry import Floats
from rambo.geometry.compiled import subroutine
from rambo.geometry.mat3 import Mat, about, rotate
from rambo.geometry.vec3 import Vec, along, clamp, dot, sub, unit, wrapped
from rambo.kinematics.arm import ELBOW, SHOULDER, TOOL_ROLL, WAIST, WRIST_PITCH, WRIST_ROLL, Arm
from rambo.kinematics.forward import place_links

# The closed form is exact; or near enough to seed numerical IK, as for a calibrated arm; or of no use.
EXACT, NEAR, NUMERICAL = 0, 1, 2
ELBOW_UP, ELBOW_DOWN = -1.0, 1.0

_TOLERANCE = 1e-6
_NEAR_RAD, _NEAR_M = 0.1, 0.025
_UPRIGHT = 0.1  # the sine of a lean that counts as none


class Linkage(NamedTuple):
    """An arm's geometry at zero angles, in the frame K: z along the first axis, and x the way that it faces."""

    form: int  # where that is NUMERICAL, the rest only roughly describes the arm
    R_KW: Mat
    p_WK: Vec
    offset: float  # of the arm's plane from the first axis, along y
    shoulder: tuple[float, float]  # x and z of the second axis
    upper_arm_m: float
    upper_arm_rad: float  # its elevation
    forearm_m: float
    forearm_rad: float  # its elevation over the upper arm
    shoulder_sign: float  # −1 where a positive angle lowers the upper arm
    elbow_sign: float  # likewise for the forearm
    middle: Vec  # of the first three joints' ranges
    wrist: Mat  # rows: the fourth axis, the way that the fifth tilts the beam, and their cross product
    tilt: float  # of the beam from the fourth axis
    roll_axes: tuple[Vec, Vec]  # the laser's x axis, and the way that the sixth joint turns it
    tool_m: float  # from the wrist's centre to the laser


def why_unsolvable(arm: Arm, within_rad: float = _NEAR_RAD, within_m: float = _NEAR_M) -> str | None:
    """What keeps this arm from being that near to one with a closed form; None where nothing does."""
    if len(arm.axes) != 6:
        return "it must have six joints"
    axes, points, centre, X_WL = _at_zero(arm)
    beside = np.cross([X_WL[:3, 2] / within_rad, (X_WL[:3, 3] - centre) / within_m], axes[5])
    faults = {
        "its second axis must be square to the first": axes[0] @ axes[1] / within_rad,
        "its second and third axes must be parallel": np.cross(axes[1], axes[2]) / within_rad,
        "its fifth axis must be square to the fourth and sixth": axes[[3, 5]] @ axes[4] / within_rad,
        "its last three axes must meet in a point": np.cross(points[3:] - centre, axes[3:]) / within_m,
        "its beam must run along the last axis": beside,
    }
    return next((fault for fault, error in faults.items() if np.abs(error).max() > 1), None)


def linkage_of(arm: Arm) -> Linkage:
    axes, points, centre, X_WL = _at_zero(arm)
    form = NUMERICAL if why_unsolvable(arm) else NEAR if why_unsolvable(arm, _TOLERANCE, _TOLERANCE) else EXACT
    ahead = _ahead(arm, np.array(unit(tuple(np.cross(axes[0], axes[1]).tolist()))))
    R_KW = np.array([ahead, np.cross(axes[0], ahead), axes[0]])
    shoulder, elbow, wrist = (R_KW @ (point - points[0]) for point in (points[1], points[2], centre))
    (a, elevation_a), (b, elevation_b) = (
        (math.hypot(link[0], link[2]), math.atan2(link[2], link[0])) for link in (elbow - shoulder, wrist - elbow)
    )
    beam, tilted = X_WL[:3, 2], np.cross(axes[4], axes[3])
    return Linkage(
        form=form,
        R_KW=_rows(R_KW),
        p_WK=tuple(points[0].tolist()),
        offset=float(wrist[1]),
        shoulder=(float(shoulder[0]), float(shoulder[2])),
        upper_arm_m=a,
        upper_arm_rad=elevation_a,
        forearm_m=b,
        forearm_rad=elevation_b - elevation_a,
        shoulder_sign=math.copysign(1.0, -R_KW[1] @ axes[1]),
        elbow_sign=math.copysign(1.0, -R_KW[1] @ axes[2]),
        middle=tuple(((arm.lower + arm.upper)[:3] / 2).tolist()),
        wrist=_rows(np.array([axes[3], tilted, np.cross(axes[3], tilted)]) @ R_KW.T),
        tilt=math.atan2(beam @ tilted, beam @ axes[3]),
        roll_axes=_rows(np.array([X_WL[:3, 0], np.cross(axes[5], X_WL[:3, 0]), beam]) @ R_KW.T)[:2],
        tool_m=float((X_WL[:3, 3] - centre) @ beam),
    )


def elbow_of(linkage: Linkage, q: Floats) -> float:
    """ELBOW_UP or ELBOW_DOWN."""
    if linkage.form == NUMERICAL:
        return ELBOW_UP
    return math.copysign(1.0, math.sin(linkage.elbow_sign * q[ELBOW] + linkage.forearm_rad))


def _ahead(arm: Arm, level: Floats) -> Floats:
    """That direction or its opposite: the side on which the wrist is in mid-range, or if upright, the base's +x."""
    X_W, q = np.empty((len(arm.axes) + 1, 4, 4)), (arm.lower + arm.upper) / 2
    q[WAIST] = 0.0
    place_links(arm, q, X_W)
    wrist = X_W[-2, :3, 3] - X_W[1, :3, 3]
    return level * math.copysign(1.0, level @ (wrist + _UPRIGHT * np.linalg.norm(wrist) * arm.X_W0[:3, 0]))


def _at_zero(arm: Arm) -> tuple[Floats, Floats, Floats, Floats]:
    """The joints' axes, a point on each, the wrist's centre and the laser's pose, in the world."""
    X_W = np.empty((len(arm.axes) + 1, 4, 4))
    place_links(arm, np.zeros(len(arm.axes)), X_W)
    axes, points = np.einsum("jab,jb->ja", X_W[1:, :3, :3], arm.axes), X_W[1:, :3, 3]
    centre = points[-3] + axes[-3] * ((points[-2] - points[-3]) @ axes[-3])
    return axes, points, centre, X_W[-1] @ arm.X_FL


def _rows(matrix: Floats) -> Mat:
    x, y, z = (tuple(line) for line in matrix.tolist())
    return x, y, z


@subroutine
def point_beam(linkage: Linkage, p_WL: Vec, beam_W: Vec, elbow: float, q: Floats) -> bool:
    """Set q[:5] to put the laser at p_WL, pointing along the unit vector beam_W; False where that is out of reach.

    `elbow` is ELBOW_UP or ELBOW_DOWN. The arm faces the goal, never reaching back over its shoulder. Joint
    limits are not looked at, and `turn_wrist` gives the wrist's other solutions.
    """
    x, y, z = rotate(linkage.R_KW, sub(along(p_WL, beam_W, -linkage.tool_m), linkage.p_WK))
    a, b = linkage.upper_arm_m, linkage.forearm_m
    radial_squared = x * x + y * y - linkage.offset**2
    if radial_squared <= 0.0:
        return False
    radial = math.sqrt(radial_squared)
    out, up = radial - linkage.shoulder[0], z - linkage.shoulder[1]
    cos_bend = (out * out + up * up - a * a - b * b) / (2 * a * b)
    if abs(cos_bend) > 1.0:
        return False
    sin_bend = elbow * math.sqrt(1.0 - cos_bend * cos_bend)
    q[WAIST] = math.atan2(y * radial - x * linkage.offset, x * radial + y * linkage.offset)
    near, across = a + b * cos_bend, b * sin_bend
    rise = wrapped(math.atan2(up * near - out * across, out * near + up * across) - linkage.upper_arm_rad)
    bend = elbow * math.acos(cos_bend) - linkage.forearm_rad
    q[SHOULDER], q[ELBOW] = linkage.shoulder_sign * rise, wrapped(linkage.elbow_sign * bend)
    for j in range(3):
        q[j] += math.tau * math.floor((linkage.middle[j] - q[j]) / math.tau + 0.5)

    beam = _undo_arm(rotate(linkage.R_KW, beam_W), q[WAIST], rise + bend)
    q[WRIST_ROLL] = math.atan2(dot(beam, linkage.wrist[2]), dot(beam, linkage.wrist[1]))
    q[WRIST_PITCH] = math.acos(clamp(dot(beam, linkage.wrist[0]), -1.0, 1.0)) - linkage.tilt
    return True


@subroutine
def roll_tool(linkage: Linkage, x_W: Vec, q: Floats) -> None:
    """Set the last joint so that the laser's x axis lies along x_W, which is square to the beam that q[:5] gives."""
    elevation = linkage.shoulder_sign * q[SHOULDER] + linkage.elbow_sign * q[ELBOW]
    x = _undo_arm(rotate(linkage.R_KW, x_W), q[WAIST], elevation)
    x = rotate(about(linkage.wrist[2], -q[WRIST_PITCH]), rotate(about(linkage.wrist[0], -q[WRIST_ROLL]), x))
    q[TOOL_ROLL] = math.atan2(dot(x, linkage.roll_axes[1]), dot(x, linkage.roll_axes[0]))


@subroutine
def _undo_arm(v_K: Vec, swing: float, elevation: float) -> Vec:
    """A direction as the forearm sees it."""
    x, y, z = v_K
    x, y = math.cos(swing) * x + math.sin(swing) * y, math.cos(swing) * y - math.sin(swing) * x
    return math.cos(elevation) * x + math.sin(elevation) * z, y, math.cos(elevation) * z - math.sin(elevation) * x


@subroutine
def turn_wrist(linkage: Linkage, half_turns: int, q: Floats) -> None:
    """Change q to the same beam with the fourth joint that many half turns further on."""
    q[WRIST_ROLL] += math.pi * half_turns
    if half_turns % 2:
        q[WRIST_PITCH] = -q[WRIST_PITCH] - 2 * linkage.tilt


@subroutine
def match_wrist(linkage: Linkage, roll: float, q: Floats) -> None:
    """Change q to the same beam with the fourth joint as near to `roll` as can be."""
    turn_wrist(linkage, math.floor((roll - q[WRIST_ROLL]) / math.pi + 0.5), q)
