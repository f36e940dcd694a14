"""A run's errors and margins over time, for the report's charts. What the agent did not supply is NaN."""

from typing import NamedTuple

import numpy as np

from rambo.evaluation.accuracy import from_deck, tool_on_target
from rambo.evaluation.metrics import pose_differences
from rambo.geometry import Floats
from rambo.geometry.screw import rotation_vectors
from rambo.interface import Handle
from rambo.recording.log import pose_rows, transforms
from rambo.recording.replay import Replay
from rambo.sim.rules.limits import ACCEL_WINDOW_STEPS


class PoseErrors(NamedTuple):
    t_s: Floats
    errors: Floats  # (N, 6) estimate less truth: a rotation about the world's axes, then the origin
    sigmas: Floats  # (N, 6) the agent's own

    def share_within(self, sigmas: float) -> float | None:
        """Of the errors for which the agent stated a sigma."""
        stated = np.isfinite(self.sigmas)
        return float((np.abs(self.errors) <= sigmas * self.sigmas)[stated].mean()) if stated.any() else None


class Hold(NamedTuple):
    """At each step, the tool against one handle."""

    miss_m: Floats
    angle_rad: Floats
    speed_m_s: Floats  # as seen from the target


def pose_errors(replay: Replay) -> PoseErrors:
    """At each frame, or at each step for an agent that gives a pose and nothing more."""
    steps, estimates = replay.log.steps, replay.log.estimates
    rows, variances = np.searchsorted(steps.t_s, estimates.t_s), np.diagonal(estimates.covariance, axis1=1, axis2=2)
    if not len(rows):
        rows, variances = np.arange(len(steps.t_s)), np.full((len(steps.t_s), 6), np.nan)
    known = np.isfinite(steps.estimated_pose[rows]).all(1)
    believed, true = steps.estimated_pose[rows[known]], steps.true_pose[rows[known]]
    turn = transforms(believed)[:, :3, :3] @ transforms(true)[:, :3, :3].swapaxes(1, 2)
    errors = np.hstack([rotation_vectors(turn), believed[:, :3] - true[:, :3]])
    return PoseErrors(steps.t_s[rows[known]], errors, np.sqrt(np.abs(variances[known])))


def estimate_times(replay: Replay) -> Floats:
    """When the frame behind each row of the estimates was captured, which is the instant that its spin is for."""
    frames = replay.log.frames
    return frames.captured_s[np.searchsorted(frames.t_s, replay.log.estimates.t_s, side="right") - 1]


def true_spin(replay: Replay, t_s: Floats) -> Floats:
    """w_WB_B at those times, from the turn between one recorded step and the next."""
    steps = replay.log.steps
    if len(steps.t_s) < 2:
        return np.full((len(t_s), 3), np.nan)
    R_WB, pitch_s = transforms(steps.true_pose)[:, :3, :3], np.diff(steps.t_s)
    spins = rotation_vectors(R_WB[:-1].swapaxes(1, 2) @ R_WB[1:]) / pitch_s[:, None]
    return np.column_stack([np.interp(t_s, steps.t_s[:-1] + pitch_s / 2, spin) for spin in spins.T])


def true_inertia(replay: Replay) -> Floats:
    """Scaled to a trace of 3, as the agent's is: watching a body tells nothing of its mass."""
    inertia_B = np.array(replay.scene.scenario.target.motion.inertia_kg_m2)
    return np.asarray(3 * inertia_B / np.trace(inertia_B))


def hold(replay: Replay, handle: Handle) -> Hold:
    steps = from_deck(replay.log.steps, replay.scene)
    X_BL = pose_rows(tool_on_target(replay.scene.arm, steps.q, steps.true_pose))
    radians, metres = pose_differences(X_BL, pose_rows(handle.X_BL.matrix[None]))
    speeds = np.linalg.norm(np.diff(X_BL[:, :3], axis=0), axis=1) / np.diff(steps.t_s)
    return Hold(metres, radians, np.append(np.nan, speeds))


def limit_shares(replay: Replay) -> tuple[Floats, Floats]:
    """Each joint's speed and acceleration over its limit at each step, measured as the simulator's rules do."""
    steps, arm, window = replay.log.steps, replay.scene.arm, ACCEL_WINDOW_STEPS
    speeds, accels = np.zeros_like(steps.q), np.full_like(steps.q, np.nan)
    speeds[1:] = np.diff(steps.q, axis=0) / np.diff(steps.t_s)[:, None]
    accels[window:] = (speeds[window:] - speeds[:-window]) / (steps.t_s[window:] - steps.t_s[:-window])[:, None]
    return np.abs(speeds) / arm.max_speed, np.abs(accels) / arm.max_accel
