"""From the frame A that an agent chose for an unknown target to the true frame B, in which every error is scored."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rambo.geometry import Floats, Pose
from rambo.geometry.pose import inverses, quaternions
from rambo.recording.log import Estimates, Log, pose_rows, transforms
from rambo.recording.shapes import shape_of

_MOST_SAMPLES = 400
_AGREE_RAD, _AGREE_M = math.radians(3), 0.015


def in_true_frame(log: Log) -> Log:
    """The log with all that the agent said of the target in the true frame. One that is so already is unchanged.

    So is one without a pose, which gives nothing to align by.
    """
    if not log.own_frame or (X_BA := _fit(log)) is None:
        return log
    X_AB, steps, forecasts, overlays = X_BA.inverse(), log.steps, log.forecasts, log.overlays
    rows = np.searchsorted(steps.t_s, log.estimates.t_s).clip(0, len(steps.t_s) - 1)
    return replace(
        log,
        steps=replace(steps, estimated_pose=_followed_by(steps.estimated_pose, X_AB)),
        estimates=_estimates(log.estimates, X_BA, transforms(steps.estimated_pose[rows])[:, :3, :3]),
        overlays=replace(overlays, pose=_followed_by(overlays.pose, X_AB)),
        forecasts=replace(forecasts, pose=_followed_by(forecasts.pose, X_AB)),
        shapes=replace(log.shapes, pose=pose_rows(X_BA.matrix @ transforms(log.shapes.pose))),
        own_frame=False,
    )


def fit_offset(X_WB: Floats, X_WA: Floats, p_AP: Floats) -> Pose:
    """The constant X_BA for which X_WA = X_WB X_BA, from poses (N, 4, 4) of which many may be wrong.

    Each pair gives an X_BA. The fit is the median of the largest set that agrees with one of them, as in RANSAC, so
    a wrong stretch does not move it. They are compared at P, a point of the body, since A's origin may be far from it.
    """
    X_BA = inverses(X_WB) @ X_WA
    turns, p_BP = quaternions(X_BA[:, :3, :3]), X_BA[:, :3] @ np.append(p_AP, 1)
    cosines, metres = turns @ turns.T, np.linalg.norm(p_BP[:, None] - p_BP, axis=2)
    agree = (np.abs(cosines) >= math.cos(_AGREE_RAD / 2)) & (metres <= _AGREE_M)
    best = agree.sum(1).argmax()
    turn = np.median((np.sign(cosines[best])[:, None] * turns)[agree[best]], axis=0)
    R_BA = Pose.from_quaternion(turn, np.zeros(3)).R
    return Pose.of(R_BA, np.median(p_BP[agree[best]], axis=0) - R_BA @ p_AP)


def _fit(log: Log) -> Pose | None:
    steps = log.steps
    rows = np.flatnonzero(np.isfinite(steps.estimated_pose).all(1))
    if not len(rows):
        return None
    rows = rows[:: math.ceil(len(rows) / _MOST_SAMPLES)]
    return fit_offset(transforms(steps.true_pose[rows]), transforms(steps.estimated_pose[rows]), _point_of_body(log))


def _point_of_body(log: Log) -> Floats:
    """In A: the agent's last centre of mass, or else the middle of its last shape, or else its origin."""
    if len(centres := log.estimates.p_BG[np.isfinite(log.estimates.p_BG).all(1)]):
        return np.asarray(centres[-1])
    vertices = shape_of(log.shapes, len(log.shapes.t_s) - 1).mesh.vertices if len(log.shapes.t_s) else np.empty(0)
    return np.asarray(vertices.mean(0)) if len(vertices) else np.zeros(3)


def _followed_by(rows: NDArray[Any], X_AB: Pose) -> NDArray[Any]:
    """Rows of poses of A, as those of B."""
    v, w, (x, y, z, s) = rows[:, 3:6], rows[:, 6:], X_AB.quaternion
    twice = 2 * np.cross(v, X_AB.p)
    turns = rows[:, 3:] @ np.array([[s, -z, y, -x], [z, s, -x, -y], [-y, x, s, -z], [x, y, z, s]])  # their product
    places = rows[:, :3] + X_AB.p + w * twice + np.cross(v, twice)
    return np.hstack([places, turns * np.copysign(1, turns[:, 3:])]).astype(rows.dtype)


def _estimates(table: Estimates, X_BA: Pose, R_WA: Floats) -> Estimates:
    """A small rotation δ about A's origin moves B's by δ × p_AB, which is the covariance's only change."""
    R_BA, jacobians = X_BA.R, np.tile(np.eye(6), (len(R_WA), 1, 1))
    jacobians[:, 3:, :3] = np.cross((R_WA @ X_BA.inverse().p)[:, None], np.eye(3))
    return replace(
        table,
        covariance=jacobians @ table.covariance @ jacobians.mT,
        w_WB_B=table.w_WB_B @ R_BA.T,
        p_BG=X_BA.apply(table.p_BG),
        inertia_B=R_BA @ table.inertia_B @ R_BA.T,
    )
