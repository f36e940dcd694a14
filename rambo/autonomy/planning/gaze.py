"""Where to stand to see the target, and where to look for it."""

import itertools
import math
from collections.abc import Iterator

import numpy as np

from rambo.autonomy.planning.scene import Future, PlanningScene, has_obstacles, in_sight
from rambo.autonomy.planning.windows import point_numerically
from rambo.geometry import Floats, Pinhole
from rambo.geometry.compiled import kernel
from rambo.geometry.vec3 import vec
from rambo.interface import Briefing
from rambo.kinematics.arm import WRIST_ROLL
from rambo.kinematics.forward import laser_pose
from rambo.kinematics.inverse import NUMERICAL, elbow_of, match_wrist, point_beam

_SIGHT_SHARE = 0.5  # of the target's radius, that obstacles must leave round the line of sight


def half_view(pinhole: Pinhole) -> float:
    """Half the narrower angle of view."""
    return math.atan(min(pinhole.width / pinhole.fx, pinhole.height / pinhole.fy) / 2)


def viewing_distance(briefing: Briefing, radius_m: float) -> float:
    """From how far the laser must point at the target's middle for all of it to be in the frame."""
    half = half_view(briefing.cameras[0].pinhole)
    parallax = float(np.linalg.norm(briefing.arm.X_FC[:3, 3] - briefing.arm.X_FL[:3, 3]))
    return radius_m / math.sin(half) + parallax / math.tan(half)


def viewpoints(scene: PlanningScene, future: Future, t: float, distance: float, near: Floats) -> Iterator[Floats]:
    """States at rest that look at the target at t, best first. Those from which an obstacle hides it come last."""
    p_W, hidden = future.centre_at(t), []
    for p_WL in _standpoints(scene, p_W, distance, near):
        beam_W = (p_W - p_WL) / np.linalg.norm(p_W - p_WL)
        if has_obstacles(scene) and not _sees(scene, p_WL, p_W, _SIGHT_SHARE * future.envelope.radius, t):
            hidden.append((p_WL, beam_W))
        else:
            yield from _pointing(scene, p_WL, beam_W, near)
    for p_WL, beam_W in hidden:
        yield from _pointing(scene, p_WL, beam_W, near)


def _standpoints(scene: PlanningScene, p_W: Floats, distance: float, near: Floats) -> Iterator[Floats]:
    """First on the side that the posture `near` looks from, then nearer home."""
    side, home = laser_pose(scene.arm, near).p - p_W, np.array(scene.linkage.p_WK) - p_W
    side, span = side / np.linalg.norm(side), float(np.linalg.norm(home))
    for homeward, share in itertools.product((0.0, 0.15, 0.3, 0.5, 1.0), (1.0, 0.8)):
        outward = (1 - homeward) * side + homeward * home / span
        yield p_W + share * distance * outward / np.linalg.norm(outward)
    up = np.array(scene.linkage.R_KW[2])
    for way in (up, np.cross(up, home / span), -np.cross(up, home / span), -up)[: 4 * has_obstacles(scene)]:
        yield p_W + distance * (0.8 * home / span + 0.6 * way)
    for stretch in (0.7, 0.5):  # a target out of reach is watched from a comfortable posture
        reach = stretch * (scene.linkage.upper_arm_m + scene.linkage.forearm_m) + scene.linkage.tool_m
        if span - reach > distance:
            yield p_W + home * (1 - reach / span)
    if distance > span / 2:  # one too large for that, from as far back as the arm can draw
        for ahead, height in ((0.0, 0.6), (0.2, 0.55), (0.35, 0.4)):
            yield p_W + home + scene.levers[0] * (height * up - ahead * home / span)


@kernel
def _sees(scene: PlanningScene, p_WL: Floats, p_W: Floats, radius: float, t: float) -> bool:
    return in_sight(scene, vec(p_WL, 0), vec(p_W, 0), radius, t)


def search_states(scene: PlanningScene, q: Floats, step: float) -> Iterator[Floats]:
    """States at rest: q itself, and then rings of looks, `step` radians apart, for which only the wrist turns."""
    yield np.array([q, np.zeros_like(q)])
    X_WL = laser_pose(scene.arm, q)
    wrist = X_WL.p - scene.linkage.tool_m * X_WL.R[:, 2]
    for angle in np.arange(step, math.pi / 2, step):
        for bearing in np.linspace(0, math.tau, math.ceil(math.tau * math.sin(angle) / step), endpoint=False):
            beam = X_WL.R @ [math.sin(angle) * math.cos(bearing), math.sin(angle) * math.sin(bearing), math.cos(angle)]
            yield from _pointing(scene, wrist + scene.linkage.tool_m * beam, beam, q)


def _pointing(scene: PlanningScene, p_WL: Floats, beam_W: Floats, near: Floats) -> Iterator[Floats]:
    """The state that points so, if there is one in range."""
    state = np.array([near, np.zeros_like(near)])
    if scene.linkage.form == NUMERICAL:
        found = point_numerically(scene, p_WL, beam_W, state[0])
    else:
        found = _point_in_closed_form(scene, p_WL, beam_W, elbow_of(scene.linkage, near), state[0])
    if found:
        yield state


@kernel
def _point_in_closed_form(scene: PlanningScene, p_WL: Floats, beam_W: Floats, elbow: float, q: Floats) -> bool:
    lower, upper = scene.limits.lower, scene.limits.upper
    roll = min(max(q[WRIST_ROLL], lower[WRIST_ROLL] + math.pi / 2), upper[WRIST_ROLL] - math.pi / 2)
    if not point_beam(scene.linkage, vec(p_WL, 0), vec(beam_W, 0), elbow, q):
        return False
    match_wrist(scene.linkage, roll, q)
    inside = True
    for j in range(len(q)):
        inside &= lower[j] <= q[j] <= upper[j]
    return inside
