"""How well the agent knew the pose, how long each stage took, and the cause under which a failure is counted."""

import math
from collections.abc import Collection

import numpy as np

from rambo.geometry import Flags, Floats
from rambo.recording.log import Log, Steps
from rambo.recording.result import Outcome, StageTime
from rambo.recording.trial import Cause

_BLOCK_STEPS = 4096
WRONG_RAD, WRONG_M = math.radians(5), 0.02
_MISCALIBRATED_FACTOR = 3  # such an arm's may be so many times further off
UNSEEN_S = 1.0  # with no pose fitted to a frame for this long, the agent is coasting
WRONG_SHARE, UNSEEN_SHARE = 0.25, 0.5  # of the time since the first pose


def pose_errors(steps: Steps) -> tuple[Floats, Floats]:
    """Radians and metres between the estimated and the true pose at each step; NaN where there is no estimate."""
    errors = np.empty((2, len(steps.t_s)))
    for first in range(0, len(steps.t_s), _BLOCK_STEPS):  # so that a long log needs no large temporaries
        some = slice(first, first + _BLOCK_STEPS)
        errors[:, some] = pose_differences(steps.true_pose[some], steps.estimated_pose[some])
    return errors[0], errors[1]


def pose_differences(true: Floats, estimated: Floats) -> tuple[Floats, Floats]:
    """Radians and metres between poses given as rows of x, y, z, qx, qy, qz, qw."""
    chord = np.minimum(*(np.linalg.norm(true[:, 3:] + sign * estimated[:, 3:], axis=1) for sign in (-1, 1)))
    return 4 * np.arcsin(chord / 2), np.linalg.norm(true[:, :3] - estimated[:, :3], axis=1)


def median_pose_errors(steps: Steps) -> tuple[float, float] | tuple[None, None]:
    """Degrees and millimetres, over the steps that have an estimate."""
    radians, metres = pose_errors(steps)
    known = np.isfinite(radians + metres)
    if not known.any():
        return None, None
    return float(np.degrees(np.median(radians[known]))), float(1e3 * np.median(metres[known]))


def acquired_at_s(steps: Steps) -> float | None:
    """The time of the agent's first pose."""
    times = steps.t_s[np.isfinite(steps.estimated_pose).all(1)]
    return float(times[0]) if len(times) else None


def stage_times(log: Log) -> dict[str, StageTime]:
    stages = {}
    for name, seconds in log.stage_times_s.items():
        median, p99, worst = (round(1e3 * float(value), 4) for value in np.quantile(seconds, [0.5, 0.99, 1]))
        total = round(float(seconds.sum(dtype=float)), 4)
        stages[name] = StageTime(calls=len(seconds), median_ms=median, p99_ms=p99, worst_ms=worst, total_s=total)
    return stages


def cause_of(outcome: Outcome, log: Log, concerns: Collection[str] = ()) -> Cause | None:
    """A run that ran out of time is put down to what the agent says it did, or to perception where that failed.

    `concerns` are the kinds that the agent raised.
    """
    if outcome == "success":
        return None
    if outcome == "interrupted":
        return "error"
    if outcome in ("collision", "limit", "torn"):
        return outcome
    if log.steps.latched[-1]:
        return "not_stopped"
    if outcome == "never_acquired":
        return "poses_dropped" if "poses_dropped" in concerns else outcome
    radians, metres = pose_errors(log.steps)
    # An arm's own errors move the pose in the world, and the beam with it. They do not put a diode out of reach.
    if "miscalibrated" in concerns or outcome == "unreachable":
        metres = metres / _MISCALIBRATED_FACTOR
    estimated = np.isfinite(radians + metres)
    since = slice(int(estimated.argmax()), None)
    wrong, tracking = ~((radians <= WRONG_RAD) & (metres <= WRONG_M))[since], (estimated & _is_tracking(log))[since]
    if wrong.mean() >= WRONG_SHARE and tracking[wrong].mean() >= 0.5:
        return "wrong_pose"
    if outcome == "unreachable":
        return outcome
    if log.steps.jaws.max() >= 1:
        return "not_latched"
    if "held_fire" in concerns:
        return "held_fire"
    if wrong.mean() >= WRONG_SHARE or 1 - tracking.mean() >= UNSEEN_SHARE:
        return "poses_dropped" if "poses_dropped" in concerns else "track_lost"
    return "out_of_time"


def _is_tracking(log: Log) -> Flags:
    """At each step, whether a pose was fitted to a recent frame; always, for an agent that logs no fits."""
    fitted_s = log.overlays.t_s[np.isfinite(log.overlays.pose).all(1)]
    if not len(fitted_s):
        return np.ones(len(log.steps.t_s), bool)
    latest_s = np.append(-np.inf, fitted_s)[np.searchsorted(fitted_s, log.steps.t_s, side="right")]
    return np.asarray(log.steps.t_s - latest_s <= UNSEEN_S)
