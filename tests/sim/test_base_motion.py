"""A moving deck: its geometry against SciPy, what the arm feels against closed forms, and its sensor."""

import dataclasses
import itertools

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from rambo.errors import InputError
from rambo.geometry.gimbal import gimballed, motions_of
from rambo.geometry.pose import inverses
from rambo.interface import Command
from rambo.runner.episode import Episode
from rambo.scenario.scene import load_scene
from rambo.sim.base_motion import readings
from rambo.sim.mechanics import Mechanics
from tests.scripted import facing_scene


def test_the_gimbal_turns_about_its_pivot_by_roll_then_pitch_then_yaw():
    motions, pivot = np.random.default_rng(0).uniform(-1, 1, (5, 6)), np.array([1.0, -2, 3])
    X = gimballed(motions, pivot)
    assert_allclose(X[:, :3, :3], Rotation.from_euler("xyz", motions[:, 3:]).as_matrix(), atol=1e-12)
    assert_allclose((X @ [*pivot, 1])[:, :3], pivot + motions[:, :3])
    assert_allclose(inverses(X), np.linalg.inv(X), atol=1e-12)
    assert_allclose(gimballed(motions[2], pivot), X[2])
    assert_allclose(motions_of(X[2], pivot), motions[2])


def limp_after(steps, overrides):
    """How far the joints of an arm with no motors have turned."""
    scene = load_scene("tumble", None, overrides)
    scene = dataclasses.replace(scene, robot=dataclasses.replace(scene.robot, efforts=np.zeros(6)))
    start = np.radians(scene.scenario.arm.start_deg)
    mechanics = Mechanics(scene, start)
    turned = [mechanics.drive(start, 0 * start)[0] for _ in range(steps)][-1] - start
    mechanics.close()
    return turned


def test_a_limp_arm_is_left_behind_by_a_deck_that_yaws():
    turned = limp_after(240, {"deck.yaw": [{"amplitude_deg": 3, "period_s": 4, "phase_deg": 90}]})
    assert_allclose(np.degrees(turned), [3, 0, 0, 0, 0, 0], atol=0.05)


@pytest.mark.parametrize("mounting", [{}, {"arm.base": {"position_m": [0, 0, 1], "attitude_xyzw": [0.3, 0.2, 0, 1]}}])
def test_a_deck_that_speeds_upward_feels_like_gravity(mounting):
    heave = {"deck.heave": [{"amplitude_m": 10, "period_s": 20, "phase_deg": -90}]}
    fallen = limp_after(60, mounting | {"world.gravity_m_s2": 10 * (2 * np.pi / 20) ** 2})
    assert np.abs(fallen).max() > 0.02
    assert_allclose(limp_after(60, mounting | heave), fallen, atol=0.02 * np.abs(fallen).max())


def test_the_sensor_has_the_rate_delay_and_noise_that_it_is_given():
    scene = load_scene("deck")
    arrivals = list(itertools.islice(readings(scene.deck, scene.arm.X_W0, 0), 2400))
    assert [reading is not None for reading in arrivals] == [True, False] * 1200
    assert_allclose([reading.t_s for reading in arrivals[::2]], np.arange(1200) / 120 - 0.05, atol=1e-12)
    measured = np.array([reading.X_W0.matrix for reading in arrivals[::2]])
    true = scene.deck.X_WD(np.arange(1200) / 120 - 0.05)
    turns = Rotation.from_matrix(measured[:, :3, :3] @ true[:, :3, :3].swapaxes(1, 2)).as_rotvec(degrees=True)
    assert_allclose(np.sqrt((turns**2).mean(0)), 0.05, rtol=0.08)
    assert_allclose(np.sqrt(((measured - true)[:, :3, 3] ** 2).mean(0)), 0.001, rtol=0.08)


@pytest.mark.parametrize(
    ("axis", "size", "ending"), [("sway", 1e-3, "success"), ("sway", 0.1, "time_limit"), ("surge", 0.35, "collision")]
)
def test_the_rules_go_by_where_the_deck_has_taken_the_arm(axis, size, ending):
    deck = {f"deck.{axis}": [{"amplitude_m": size, "period_s": 2, "phase_deg": 0}]}
    with Episode(facing_scene(deck | {"task.dwell_s": 0.45})) as episode:
        still = Command(q=episode.reset().q, qd=np.zeros(6), laser_on=True)
        while not episode.ending:
            episode.step(still)
        assert episode.ending.kind == ending


def test_phases_follow_the_seed_unless_they_are_stated():
    one, other = (load_scene("deck", None, {"seed": seed, "deck.surge.0.phase_deg": 90}).deck.phases for seed in (1, 2))
    assert one[0] == other[0] == np.pi / 2
    assert len({*one[1:], *other[1:]}) == 22


def test_a_deck_that_would_capsize_or_has_a_carrier_is_refused():
    with pytest.raises(InputError, match=r"deck\.pitch: the amplitudes"):
        load_scene("deck", None, {"deck.pitch.0.amplitude_deg": 60})
    with pytest.raises(InputError, match="deck: needs a free or tethered target"):
        load_scene("laboratory", None, {"deck": {}})
