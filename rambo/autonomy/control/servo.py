"""The last guard before the motors: whatever the path asks, the commands keep every limit.

Each joint is commanded the path's own velocity plus a proportional correction of its error e. The correction is held
to √(2 a e), for a share a of the acceleration limit, so that it does not overshoot. The sum is then clamped by the
speed limit, the braking-distance limit and the acceleration limit.
"""

import math

import numpy as np

from rambo.autonomy.planning.profiles import Limits
from rambo.geometry import Floats
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.vec3 import clamp

_GAIN_PER_S = 30.0
_CATCH_UP_SHARE = 0.25  # of the acceleration limit that closing an error counts on; the path may need the rest


@kernel
def follow(limits: Limits, start: Floats, path: Floats, dt: float) -> Floats:
    """The states (N, 2, n) commanded at each step, for a path (N + 1, n) that begins at the time of `start`."""
    states = np.empty((len(path) - 1, 2, path.shape[1]))
    for j in range(path.shape[1]):
        q, v, accel = start[0, j], start[1, j], limits.accel[j]
        for i in range(len(states)):
            error = path[i, j] - q
            closing = min(_GAIN_PER_S * abs(error), math.sqrt(2 * _CATCH_UP_SHARE * accel * abs(error)))
            wanted = (path[i + 1, j] - path[i, j]) / dt + math.copysign(closing, error)
            slowest = -min(limits.speed[j], _braking_limit(q - limits.lower[j], accel, dt))
            fastest = min(limits.speed[j], _braking_limit(limits.upper[j] - q, accel, dt))
            v = clamp(clamp(wanted, slowest, fastest), v - accel * dt, v + accel * dt)
            q += v * dt
            states[i, 0, j], states[i, 1, j] = q, v
    return states


@subroutine
def _braking_limit(room: float, accel: float, dt: float) -> float:
    """The greatest speed v for the next step that lets the joint stop within `room`: v dt + v² / (2 accel) ≤ room."""
    return math.sqrt((accel * dt) ** 2 + 2 * accel * max(room, 0.0)) - accel * dt
