"""Where to stand to see the target, and where to look for it."""

import itertools
import math
from collections.abc import Iterator

import numpy as np

from rambo.autonomy.planning.continuation import point_numerically
from rambo.autonomy.planning.scene import PlanningScene, in_sight
from rambo.geometry.arrays import Floats
from rambo.geometry.compiled import kernel
from rambo.geometry.pinhole import Pinhole
from rambo.geometry.vec3 import vec
from rambo.interface import Briefing
from rambo.kinematics.forward import laser_pose
from rambo.kinematics.inverse import NUMERICAL, match_wrist, point_beam

_SIGHT_SHARE = 0.5  # of the target's radius, that obstacles must leave round the line of sight


def half_view(pinhole: Pinhole) -> float:
    """Half the narrower angle of view."""
    return math.atan(min(pinhole.width / pinhole.fx, pinhole.height / pinhole.fy) / 2)


def viewing_distance(briefing: Briefing) -> float:
    """From how far the laser must point at the target's middle for all of it to be in the frame."""
    half = half_view(briefing.cameras[0].pinhole)
    parallax = float(np.linalg.norm(briefing.arm.X_FC[:3, 3] - briefing.arm.X_FL[:3, 3]))
    return briefing.mesh.radius / math.sin(half) + parallax / math.tan(half)


def elbow_of(cell: PlanningScene, q: Floats) -> float:
    """−1 for up, 1 for down."""
    if cell.linkage.form == NUMERICAL:
        return -1.0
    return math.copysign(1.0, math.sin(cell.linkage.elbow_sign * q[2] + cell.linkage.forearm[1]))


def viewpoints(cell: PlanningScene, p_W: Floats, distance: float, near: Floats, t: float) -> Iterator[Floats]:
    """States at rest that look at a point, best first. Those from which an obstacle hides it at t come last."""
    hidden = []
    for p_WL in _standpoints(cell, p_W, distance, near):
        beam_W = (p_W - p_WL) / np.linalg.norm(p_W - p_WL)
        if len(cell.obstacles.radii) and not _sees(cell, p_WL, p_W, t):
            hidden.append((p_WL, beam_W))
        else:
            yield from _pointing(cell, p_WL, beam_W, near)
    for p_WL, beam_W in hidden:
        yield from _pointing(cell, p_WL, beam_W, near)


def _standpoints(cell: PlanningScene, p_W: Floats, distance: float, near: Floats) -> Iterator[Floats]:
    """First on the side that the posture `near` looks from, then nearer home."""
    side, home = laser_pose(cell.arm, near).p - p_W, np.array(cell.linkage.p_WK) - p_W
    side, span = side / np.linalg.norm(side), float(np.linalg.norm(home))
    for homeward, share in itertools.product((0.0, 0.15, 0.3, 0.5, 1.0), (1.0, 0.8)):
        outward = (1 - homeward) * side + homeward * home / span
        yield p_W + share * distance * outward / np.linalg.norm(outward)
    up = np.array(cell.linkage.R_KW[2])
    for way in (up, np.cross(up, home / span), -np.cross(up, home / span), -up)[: 4 * bool(len(cell.obstacles.radii))]:
        yield p_W + distance * (0.8 * home / span + 0.6 * way)
    for stretch in (0.7, 0.5):  # a target out of reach is watched from a comfortable posture
        reach = stretch * (cell.linkage.upper_arm[0] + cell.linkage.forearm[0]) + cell.linkage.tool_m
        if span - reach > distance:
            yield p_W + home * (1 - reach / span)
    if distance > span / 2:  # one too large for that, from as far back as the arm can draw
        for ahead, height in ((0.0, 0.6), (0.2, 0.55), (0.35, 0.4)):
            yield p_W + home + cell.levers[0] * (height * up - ahead * home / span)


@kernel
def _sees(cell: PlanningScene, p_WL: Floats, p_W: Floats, t: float) -> bool:
    return in_sight(cell, vec(p_WL, 0), vec(p_W, 0), _SIGHT_SHARE * cell.envelope.radius, t)


def search_states(cell: PlanningScene, q: Floats, step: float) -> Iterator[Floats]:
    """Looks in ever wider rings about the beam at q; only the wrist turns."""
    X_WL = laser_pose(cell.arm, q)
    wrist = X_WL.p - cell.linkage.tool_m * X_WL.R[:, 2]
    for angle in np.arange(step, math.pi / 2, step):
        for bearing in np.linspace(0, math.tau, math.ceil(math.tau * math.sin(angle) / step), endpoint=False):
            beam = X_WL.R @ [math.sin(angle) * math.cos(bearing), math.sin(angle) * math.sin(bearing), math.cos(angle)]
            yield from _pointing(cell, wrist + cell.linkage.tool_m * beam, beam, q)


def _pointing(cell: PlanningScene, p_WL: Floats, beam_W: Floats, near: Floats) -> Iterator[Floats]:
    """The state that points so, if there is one in range."""
    state = np.array([near, np.zeros_like(near)])
    if cell.linkage.form == NUMERICAL:
        found = point_numerically(cell, p_WL, beam_W, state[0])
    else:
        found = _solve(cell, p_WL, beam_W, elbow_of(cell, near), state[0])
    if found:
        yield state


@kernel
def _solve(cell: PlanningScene, p_WL: Floats, beam_W: Floats, elbow: float, q: Floats) -> bool:
    roll = min(max(q[3], cell.limits.lower[3] + math.pi / 2), cell.limits.upper[3] - math.pi / 2)
    if not point_beam(cell.linkage, vec(p_WL, 0), vec(beam_W, 0), elbow, q):
        return False
    match_wrist(cell.linkage, roll, q)
    inside = True
    for j in range(len(q)):
        inside &= cell.limits.lower[j] <= q[j] <= cell.limits.upper[j]
    return inside
