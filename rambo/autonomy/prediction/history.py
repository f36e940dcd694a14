"""Measurements kept so that they can be filtered again, under another account of what moved the body."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rambo.autonomy.prediction import kalman
from rambo.geometry.arrays import Floats

Drifts = tuple[float, float, float]  # of spin, velocity and pull: the σ that white noise adds in one second
JERK_RAD_S, JERK_M_S = 0.5, 0.05  # σ of what a jerk changes


class Sighting(NamedTuple):
    t_s: float
    X_WB: Floats
    covariance: Floats
    blow: bool  # the body is taken to be here, wherever it was expected
    drifts: Drifts  # since the one before
    jerked: bool = False


def replay(estimate: kalman.Estimate, from_s: float, sightings: Sequence[Sighting]) -> Floats:
    """Take them all into an estimate that is for `from_s`, and give the χ² of each."""
    t_s, X_WB, covariances, blows, drifts, _ = (np.array(column) for column in zip(*sightings, strict=True))
    return kalman.replay(estimate, np.diff(t_s, prepend=from_s), X_WB, covariances, blows, drifts)


def with_jerk(from_s: float, sightings: Sequence[Sighting]) -> list[Sighting]:
    """The same, with spin and velocity free to jump before each. Inertia, centre of mass and pull are not."""
    jerked = []
    for sighting in sightings:
        root_s = math.sqrt(max(sighting.t_s - from_s, 1e-6))
        jerked.append(sighting._replace(drifts=(JERK_RAD_S / root_s, JERK_M_S / root_s, 0.0), jerked=True))
        from_s = sighting.t_s
    return jerked


def copied(estimate: kalman.Estimate) -> kalman.Estimate:
    return kalman.Estimate(*(part.copy() for part in estimate))
