"""Where to shelter from a target that is drifting at the arm. Giving way a little at a time would corner it."""

import math
from typing import NamedTuple

import numpy as np

from rambo.autonomy.planning.scene import Future, PlanningScene
from rambo.geometry import Floats, Polyhedron, Pose
from rambo.geometry.displacement import displaced
from rambo.geometry.pose import transformed
from rambo.kinematics.arm import Arm
from rambo.kinematics.clearance import clearances

_INNER_SHARE = 0.45  # of the arm's reach: within that of the shoulder, the target leaves it little room
_CLOSING_M = 0.1  # a target that comes this much nearer is drifting in
_POSTURES, _INSTANTS, _KEPT = 200, 40, 12
_ROOM_M, _SHORTFALL_RAD_PER_M = 0.08, 300.0  # the gap sought, and the travel that is worth a metre more of it
_FIRST_LINK_WEIGHT, _GRAZE_M, _EDGE_POINTS, _STAGES = 8, 0.02, 200, 4
_WRIST_JOINTS = 3


class Passage(NamedTuple):
    """When a target that drifts in is close to the shoulder."""

    from_s: float
    until_s: float  # when it has gone by, or its forecast has come to rest
    is_close: bool  # already


def passage_of(scene: PlanningScene, future: Future) -> Passage | None:
    centres = future.X_WB[:, :3, :3] @ future.envelope.centre + future.X_WB[:, :3, 3]
    gaps = np.linalg.norm(centres - scene.linkage.p_WK, axis=1) - future.envelope.radius
    is_close = gaps < _INNER_SHARE * scene.levers[0]
    nearer = np.flatnonzero(is_close & (gaps < gaps[:1] - _CLOSING_M))
    if not len(nearer):
        return None
    is_moving = np.linalg.norm(centres - centres[-1], axis=1) > _CLOSING_M
    last = np.flatnonzero(is_close & is_moving).max(initial=nearer[0])
    return Passage(future.t0 + future.dt * nearer[0], future.t0 + future.dt * last, bool(is_close[0]))


def refuges(
    scene: PlanningScene, mesh: Polyhedron, future: Future, span_s: tuple[float, float], near: Floats
) -> Floats:
    """States at rest (N, 2, n) that leave the target the most room over that span, and of those the nearest first."""
    arm, limits, moved = scene.arm, scene.limits, slice(len(near) - _WRIST_JOINTS)
    q = np.tile(np.clip(near, limits.lower, limits.upper), (_POSTURES, 1))
    spread = np.maximum(limits.lower, near - math.tau)[moved], np.minimum(limits.upper, near + math.tau)[moved]
    q[1:, moved] = np.random.default_rng(0).uniform(*spread, q[1:, moved].shape)
    first, last = (round((t_s - future.t0) / future.dt) for t_s in span_s)
    passing = future.X_WB[first : last + 1]
    X_WB = passing[:: 1 + len(passing) // _INSTANTS]
    q = q[clearances(arm, q, future.envelope, X_WB[[0] * len(q)], scene.floor_z)[:, 1:].min(1) > scene.clearance]
    # The first link can hardly get out of the way, and its gap must not hide those of the links that can.
    outer = arm._replace(
        capsule_links=arm.capsule_links[is_outer := arm.capsule_links > 1], capsules=arm.capsules[is_outer]
    )
    gaps = clearances(outer, np.repeat(q, len(X_WB), 0), future.envelope, np.tile(X_WB, (len(q), 1, 1)), scene.floor_z)
    shortfalls = np.maximum(_ROOM_M - gaps[:, 0].reshape(len(q), len(X_WB)).min(1), 0.0)
    # The least gap by the end of each stage counts, so that a contact which is bound to come is put off.
    p_B, turns = _edge_points(mesh), np.array([displaced(np.eye(4), np.zeros(3), a * arm.axes[0]) for a in q[:, 0]])
    stages = [_first_link_gaps(arm, p_B, some, turns) for some in np.array_split(passing[::2], _STAGES) if len(some)]
    shortfalls += _FIRST_LINK_WEIGHT * _ROOM_M * np.exp(-np.minimum.accumulate(stages) / _GRAZE_M).mean(0)
    costs = np.abs(q - near).sum(1) + _SHORTFALL_RAD_PER_M * shortfalls
    return np.asarray(np.stack([q, 0 * q], 1)[costs.argsort()[:_KEPT]])


def _edge_points(mesh: Polyhedron) -> Floats:
    """Scattered along its edges, with some at their ends."""
    random = np.random.default_rng(0)
    corners = mesh.vertices[random.permuted(random.choice(mesh.triangles, _EDGE_POINTS), axis=1)]
    shares = np.clip(random.uniform(-0.2, 1.2, (_EDGE_POINTS, 1)), 0, 1)
    return np.asarray(corners[:, 0] + shares * (corners[:, 1] - corners[:, 0]))


def _first_link_gaps(arm: Arm, p_B: Floats, X_WB: Floats, turns: Floats) -> Floats:
    """The least to those points over those poses, at each turn of the first joint.

    Millimetres decide here, so the link is taken as flat-ended drums, in place of its capsules.
    """
    X_WJ = Pose(arm.X_W0 @ arm.origins[0])
    p_J, gaps = transformed(X_WJ.inverse().matrix @ X_WB, p_B).reshape(-1, 3), np.full(len(turns), math.inf)
    for capsule in arm.capsules[arm.capsule_links == 1]:
        ends, radius = capsule[:6].reshape(2, 3), capsule[6]
        reach, heights = np.linalg.norm(ends, axis=1).max() + radius + _ROOM_M, ends @ arm.axes[0]
        is_level = np.abs(p_J @ arm.axes[0] - heights.mean()) < np.ptp(heights) / 2 + radius + _ROOM_M / 2
        points = p_J[is_level & (np.vecdot(p_J, p_J) < reach**2)]
        starts, spans = transformed(turns, ends[:1])[:, 0], turns[:, :3, :3] @ (ends[1] - ends[0])
        length = math.dist(*ends) + 1e-9
        along = (points @ spans.T - np.vecdot(starts, spans)) / length
        squares = np.vecdot(points, points)[:, None] - 2 * points @ starts.T + np.vecdot(starts, starts) - along**2
        beyond, beside = np.abs(along - length / 2) - length / 2, np.sqrt(np.abs(squares)) - radius
        gaps = np.minimum(gaps, np.maximum(beyond, beside).min(0, initial=math.inf))
    return gaps
