"""The body that a scenario describes, and its motion when left alone."""

import numpy as np

from rambo.interface import Forecast
from rambo.scenario.scene import Scene
from rambo.sim.bodies.tethered import Tethered
from rambo.sim.clock import first_step_from
from rambo.sim.world import flight_of

SAMPLE_S = 0.05


def true_motion(scene: Scene, beyond_s: float = 0.0) -> Forecast:
    """The target's poses from t = 0 to the time limit, or that much further; from the deck, if there is one."""
    limit_s = scene.scenario.time_limit_s + beyond_s
    t_s = np.linspace(0, limit_s, 1 + max(1, round(limit_s / SAMPLE_S)))
    if carrier := scene.carrier:
        return Forecast(t_s=t_s, X_WB=carrier.target_on(carrier.links_at(t_s)))
    target, X_WB = flight_of(scene.scenario.target.motion), np.empty((len(t_s), 4, 4))
    if isinstance(target, Tethered):
        t_s = np.linspace(0, SAMPLE_S * (len(t_s) - 1), len(t_s))  # whole steps
    for t, X in zip(t_s, X_WB, strict=True):
        if isinstance(target, Tethered):
            target.go_to(first_step_from(t))
        elif t:
            target.advance(float(t_s[1]))
        X[:] = target.X_WB.matrix
    return Forecast(t_s=t_s, X_WB=scene.from_deck(t_s, X_WB))
