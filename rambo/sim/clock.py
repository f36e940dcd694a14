"""The physics step."""

import itertools
import math
from collections.abc import Iterator

import numpy as np

from rambo.geometry import Floats

STEPS_PER_S = 240
STEP_S = 1 / STEPS_PER_S
_ROUNDING = 1e-9  # steps


def first_step_from(t_s: float) -> int:
    return math.ceil(t_s * STEPS_PER_S - _ROUNDING)


def last_step_within(t_s: float) -> int:
    return math.floor(t_s * STEPS_PER_S + _ROUNDING)


def step_times() -> Iterator[Floats]:
    """The times of the steps from t = 0, in blocks of a second, for motion that is quicker worked out that way."""
    return (np.arange(first, first + STEPS_PER_S) / STEPS_PER_S for first in itertools.count(0, STEPS_PER_S))
