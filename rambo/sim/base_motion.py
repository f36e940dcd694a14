"""A base that moves, one physics step after another: a deck's gimbal, and the sensor that measures the base's pose."""

import math
from collections import deque
from collections.abc import Callable, Iterable, Iterator

import numpy as np

from rambo.geometry import Floats, Pose
from rambo.geometry.gimbal import gimballed
from rambo.interface import BaseReading
from rambo.scenario.schemas.deck import Deck, SensorSection
from rambo.sim.clock import STEP_S, STEPS_PER_S, first_step_from, step_times

_NOISE_STREAM = int.from_bytes(b"base")


def gimbal_states(deck: Deck) -> Iterator[tuple[Floats, Floats]]:
    """Surge, sway, heave, yaw, pitch and roll at the end of each step, and their mean rates during it."""
    for t_s in step_times():
        before, after = (deck.motions(t)[:, [0, 1, 2, 5, 4, 3]] for t in (t_s - STEP_S, t_s))
        yield from zip(after, (after - before) / STEP_S, strict=True)


def readings(deck: Deck, X_D0: Floats, seed: int) -> Iterator[BaseReading | None]:
    """What arrives at each step: truth, then noise, then delay. The sensor is already running at t = 0."""

    def measured(t_s: Floats, noise: Floats) -> Floats:
        return gimballed(deck.motions(t_s) + noise, deck.pivot_W) @ X_D0

    return _readings(deck.sensor, deck.sensor.latency_s, seed, measured)


def floating_readings(sensor: SensorSection, X_W0: Callable[[], Floats], seed: int) -> Iterator[BaseReading | None]:
    """The same for a base whose pose is known only once each step is taken. The delay is of whole steps."""
    delay = first_step_from(sensor.latency_s)

    def measured(t_s: Floats, noise: Floats) -> Iterator[Floats]:
        for error in gimballed(noise, np.zeros(3)):
            past.append(X_W0())
            yield past[0].dot(error)

    past = deque[Floats](maxlen=delay + 1)
    return _readings(sensor, delay * STEP_S, seed, measured)


def _readings(
    sensor: SensorSection, delay_s: float, seed: int, measured: Callable[[Floats, Floats], Iterable[Floats]]
) -> Iterator[BaseReading | None]:
    """`measured` gives X_W0 for each of some times, with each row of noise."""
    random, given = np.random.default_rng([seed, _NOISE_STREAM]), 0
    sigma_m, sigma_rad = sensor.noise_m, math.radians(sensor.noise_deg)
    for t_s in step_times():
        noise = np.repeat([sigma_m, sigma_rad], 3) * random.standard_normal((len(t_s), 6))
        for t, X in zip(t_s.tolist(), measured(t_s - delay_s, noise), strict=True):
            if round(t * STEPS_PER_S) < first_step_from(given / sensor.rate_hz):
                yield None
            else:
                given += 1
                yield BaseReading(t_s=t - delay_s, X_W0=Pose(X), sigma_m=sigma_m, sigma_rad=sigma_rad)
