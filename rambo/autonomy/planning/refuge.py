"""Where to shelter from a target that is drifting at the arm. Giving way a little at a time would corner it."""

import numpy as np

from rambo.autonomy.planning.scene import Future, PlanningScene
from rambo.geometry import Floats
from rambo.kinematics.arm import Arm
from rambo.kinematics.clearance import clearances

_INNER_SHARE = 0.45  # of the arm's reach: within that of the shoulder, the target leaves it little room
_CLOSING_M = 0.1  # a target that comes this much nearer is drifting in
_POSTURES, _INSTANTS, _KEPT = 240, 32, 12
_ROOM_M, _SHORTFALL_RAD_PER_M = 0.08, 300.0  # the gap sought, and the travel that is worth a metre more of it
_WRIST_JOINTS = 3


def passage_of(scene: PlanningScene, future: Future) -> tuple[float, float] | None:
    """When a target that drifts in is close to the shoulder, from and until; None if it never is."""
    centres = future.X_WB[:, :3, :3] @ future.envelope.centre + future.X_WB[:, :3, 3]
    gaps = np.linalg.norm(centres - scene.linkage.p_WK, axis=1) - future.envelope.radius
    inside = np.flatnonzero(gaps < min(_INNER_SHARE * scene.levers[0], gaps[0] - _CLOSING_M))
    if not len(inside):
        return None
    last = np.flatnonzero(gaps < _INNER_SHARE * scene.levers[0])[-1]
    return future.t0 + future.dt * inside[0], future.t0 + future.dt * last


def refuges(scene: PlanningScene, future: Future, passage: tuple[float, float], near: Floats) -> Floats:
    """States at rest (N, 2, n) that leave the target the most room as it passes, and of those the nearest first."""
    limits, moved = scene.limits, slice(len(near) - _WRIST_JOINTS)
    q = np.tile(np.clip(near, limits.lower, limits.upper), (_POSTURES, 1))
    spread = np.maximum(limits.lower, near - np.pi)[moved], np.minimum(limits.upper, near + np.pi)[moved]
    q[1:, moved] = np.random.default_rng(0).uniform(*spread, q[1:, moved].shape)
    X_WB = future.X_WB[np.linspace(*((t_s - future.t0) / future.dt for t_s in passage), _INSTANTS).round().astype(int)]
    q = q[clearances(scene.arm, q, future.envelope, X_WB[[0] * len(q)], scene.floor_z)[:, 1:].min(1) > scene.clearance]
    costs = np.abs(q - near).sum(1)
    # The first link can hardly get out of the way, and its gap must not hide those of the links that can.
    for links in (scene.arm.capsule_links == 1, scene.arm.capsule_links > 1):
        pairs = np.repeat(q, _INSTANTS, 0), future.envelope, np.tile(X_WB, (len(q), 1, 1))
        gaps = clearances(_only(scene.arm, links), *pairs, scene.floor_z)[:, 0].reshape(len(q), _INSTANTS).min(1)
        costs += _SHORTFALL_RAD_PER_M * np.maximum(_ROOM_M - gaps, 0.0)
    return np.stack([q, 0 * q], 1)[costs.argsort()[:_KEPT]]


def _only(arm: Arm, capsules: Floats) -> Arm:
    return arm._replace(capsule_links=arm.capsule_links[capsules], capsules=arm.capsules[capsules])
