"""The one cause under which a failed run is counted."""

import math

import numpy as np

from rambo.evaluation.metrics import pose_errors
from rambo.geometry.arrays import Flags
from rambo.recording.log import Log
from rambo.recording.result import Outcome
from rambo.recording.trial import Cause

WRONG_RAD, WRONG_M = math.radians(5), 0.02
UNSEEN_S = 1.0  # with no pose fitted to a frame for this long, the agent is coasting
WRONG_SHARE, UNSEEN_SHARE = 0.25, 0.5  # of the time since the first pose


def cause_of(outcome: Outcome, log: Log) -> Cause | None:
    """A run that ran out of time is put down to perception where the log shows that it failed."""
    if outcome == "success":
        return None
    if outcome == "interrupted":
        return "error"
    if outcome != "out_of_time":
        return outcome
    radians, metres = pose_errors(log.steps)
    estimated = np.isfinite(radians + metres)
    since = slice(int(estimated.argmax()), None)
    wrong, tracking = ~((radians <= WRONG_RAD) & (metres <= WRONG_M))[since], (estimated & _is_tracking(log))[since]
    if wrong.mean() >= WRONG_SHARE:
        return "wrong_pose" if tracking[wrong].mean() >= 0.5 else "track_lost"
    return "track_lost" if 1 - tracking.mean() >= UNSEEN_SHARE else "out_of_time"


def _is_tracking(log: Log) -> Flags:
    """At each step, whether a pose was fitted to a recent frame; always, for an agent that logs no fits."""
    fitted_s = log.overlays.t_s[np.isfinite(log.overlays.pose).all(1)]
    if not len(fitted_s):
        return np.ones(len(log.steps.t_s), bool)
    latest_s = np.append(-np.inf, fitted_s)[np.searchsorted(fitted_s, log.steps.t_s, side="right")]
    return np.asarray(log.steps.t_s - latest_s <= UNSEEN_S)
