"""Following and forecasting a moving base, against the sines that it is never told."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from rambo.autonomy.prediction.deck import DeckFilter
from rambo.autonomy.prediction.swell import Swell
from rambo.interface import BaseReading, Observation, Pose
from rambo.scenario.scene import load_scene

SIGMA = 5e-4


@pytest.mark.parametrize(("periods_s", "ahead_s"), [((6, 12), 1.0), ((1.5, 3), 0.25), ((25, 60), 2.0)])
def test_it_beats_the_sensor_and_forecasts_whatever_the_periods(periods_s, ahead_s):
    random, swell, now, later, stated = np.random.default_rng(0), Swell(), [], [], []
    rates, phases = 2 * np.pi / random.uniform(*periods_s, (2, 6)), random.uniform(0, 7, (2, 6))

    def truth(t):
        return 0.025 * np.sin(rates * t + phases).sum(0)

    for t in np.arange(0, 26, 0.05):
        swell.add(t, truth(t) + SIGMA * random.normal(size=6), SIGMA**2)
        found = swell.at(np.array([t, t + ahead_s]))
        now.append(found[0] - truth(t))
        later.append(found[1] - truth(t + ahead_s))
        stated.append(swell.variance)
    error = np.sqrt(np.mean(np.square(now[100:])))
    assert error < SIGMA
    assert 0.6 < error / np.sqrt(np.mean(stated[100:])) < 1.4
    moves = [truth(t + ahead_s) - truth(t) for t in np.arange(5, 26, 0.05)]
    assert np.linalg.norm(later[100:]) < 0.4 * np.linalg.norm(moves)
    assert np.abs(swell.at(np.arange(26.0, 300.0))).max() < 0.12


def test_its_covariance_is_what_its_errors_do_to_a_pose_measured_from_the_deck():
    arm, p_W = load_scene("tumble").arm, np.array([1.2, 0.3, 1.4])
    deck, reading = DeckFilter(arm), BaseReading(t_s=0.0, X_W0=Pose(arm.X_W0), sigma_m=1e-3, sigma_rad=1e-3)
    deck.observe(Observation(t_s=0.0, q=np.zeros(6), qd=np.zeros(6), base=reading))
    errors = 1e-3 * np.random.default_rng(0).normal(size=(20000, 6))
    moved = np.hstack([errors[:, :3], Rotation.from_rotvec(errors[:, :3]).apply(p_W) + errors[:, 3:] - p_W])
    np.testing.assert_allclose(deck.relative_covariance(np.zeros((6, 6)), p_W), np.cov(moved.T), atol=1e-7)
