"""How well the agent knew the pose, and how long each stage took."""

import numpy as np

from rambo.geometry.arrays import Floats
from rambo.recording.log import Log, Steps
from rambo.recording.result import StageTime

_BLOCK_STEPS = 4096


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
