"""Measurements kept so that they can be filtered again, under another model of what moved the body."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from rambo.autonomy.prediction import kalman
from rambo.geometry.arrays import Floats
from rambo.geometry.pose import Pose

IMPULSE_RAD_S, IMPULSE_M_S = 0.5, 0.05  # σ of the jump in spin and in velocity


class Measurement(NamedTuple):
    t_s: float
    X_WB: Pose
    covariance: Floats
    noise: kalman.ProcessNoise  # since the one before
    reset: bool = False  # the body is taken to be here, wherever it was expected
    impulse: bool = False  # the noise stands for one


def fuse(state: kalman.FilterState, measured: Measurement, gate: float) -> float:
    """Update a state that is for the measurement's time, and give the NIS."""
    if measured.reset:
        kalman.reset_covariance(state, measured.X_WB.matrix)
    return kalman.update(state, measured.X_WB.matrix, measured.covariance, gate)


def refilter(state: kalman.FilterState, from_s: float, measurements: Sequence[Measurement]) -> Floats:
    """Fuse them all, with no gate, into a state that is for `from_s`, and give the NIS of each."""
    nis = np.empty(len(measurements))
    for i, measured in enumerate(measurements):
        kalman.predict(state, measured.t_s - from_s, measured.noise)
        nis[i], from_s = fuse(state, measured, math.inf), measured.t_s
    return nis


def with_impulses(from_s: float, measurements: Sequence[Measurement]) -> Iterator[Measurement]:
    """The same, each with the process noise that lets spin and velocity jump in the interval before it."""
    for measured in measurements:
        root_s, from_s = math.sqrt(max(measured.t_s - from_s, 1e-6)), measured.t_s
        noise = kalman.ProcessNoise(IMPULSE_RAD_S / root_s, IMPULSE_M_S / root_s)
        yield measured._replace(noise=noise, impulse=True)
