"""A moving deck, one physics step after another: the gimbal that shakes the arm, and the sensor that measures it."""

import math
from collections.abc import Iterator

import numpy as np

from rambo.geometry import Floats, Pose
from rambo.geometry.gimbal import gimballed
from rambo.interface import BaseReading
from rambo.scenario.schemas.deck import Deck
from rambo.sim.clock import STEP_S, STEPS_PER_S, first_step_from, step_times

_NOISE_STREAM = int.from_bytes(b"base")


def gimbal_states(deck: Deck) -> Iterator[tuple[Floats, Floats]]:
    """Surge, sway, heave, yaw, pitch and roll at the end of each step, and their mean rates during it."""
    for t_s in step_times():
        before, after = (deck.motions(t)[:, [0, 1, 2, 5, 4, 3]] for t in (t_s - STEP_S, t_s))
        yield from zip(after, (after - before) / STEP_S, strict=True)


def readings(deck: Deck, X_D0: Floats, seed: int) -> Iterator[BaseReading | None]:
    """What arrives at each step: truth, then noise, then delay. The sensor is already running at t = 0."""
    sensor, random, given = deck.sensor, np.random.default_rng([seed, _NOISE_STREAM]), 0
    sigma_m, sigma_rad = sensor.noise_m, math.radians(sensor.noise_deg)
    for t_s in step_times():
        noise = np.repeat([sigma_m, sigma_rad], 3) * random.standard_normal((len(t_s), 6))
        X_W0 = gimballed(deck.motions(t_s - sensor.latency_s) + noise, deck.pivot_W) @ X_D0
        for t, X in zip(t_s.tolist(), X_W0, strict=True):
            if round(t * STEPS_PER_S) < first_step_from(given / sensor.rate_hz):
                yield None
            else:
                given += 1
                yield BaseReading(t_s=t - sensor.latency_s, X_W0=Pose(X), sigma_m=sigma_m, sigma_rad=sigma_rad)
