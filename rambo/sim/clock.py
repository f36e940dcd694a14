"""The physics step."""

import math

STEPS_PER_S = 240
STEP_S = 1 / STEPS_PER_S
_ROUNDING = 1e-9  # steps


def first_step_from(t_s: float) -> int:
    return math.ceil(t_s * STEPS_PER_S - _ROUNDING)


def last_step_within(t_s: float) -> int:
    return math.floor(t_s * STEPS_PER_S + _ROUNDING)
