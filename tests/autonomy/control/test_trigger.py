import math

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from rambo.autonomy.control.trigger import Trigger, beam_on_lens
from rambo.interface import Pose
from rambo.kinematics.forward import laser_pose
from rambo.scenario.scene import load_scene

SCENE = load_scene("tumble")
ARM, TASK, DIODE = SCENE.arm, SCENE.task, SCENE.diodes[0]
Q = np.array([0.3, 1.2, -1.5, 0.4, 0.5, -2.0])


def placed(miss_m=0.0, tilt_deg=0.0, distance_m=0.3):
    """X_WB such that the beam meets the lens's plane that far from its centre, at that tilt, from that distance."""
    X_LH = Pose.of(Rotation.from_euler("ZXZ", [40, 180 + tilt_deg, 70], degrees=True).as_matrix(), [0, 0, distance_m])
    X_HD = Pose.of(np.eye(3), [miss_m, 0, 0])
    X_BD = Pose.of(Rotation.align_vectors(DIODE.axis_B, [0, 0, 1])[0].as_matrix(), DIODE.p_BD)
    return (laser_pose(ARM, Q) @ X_LH @ X_HD @ X_BD.inverse()).matrix


def trigger(sigma_deg=0.0, sigma_m=0.0):
    return Trigger(ARM, TASK, DIODE, np.eye(4), np.diag([math.radians(sigma_deg) ** 2] * 3 + [sigma_m**2] * 3))


def test_the_beam_is_measured_as_the_lens_was_placed():
    for miss_m, tilt_deg, distance_m in np.random.default_rng(0).uniform([0, 0, -1], [0.1, 85, 1], (30, 3)):
        found = beam_on_lens(ARM, Q, placed(miss_m, tilt_deg, distance_m), DIODE.p_BD, DIODE.axis_B)
        assert found == pytest.approx((miss_m, math.radians(tilt_deg), distance_m), abs=1e-9)


@pytest.mark.parametrize(
    ("name", "inside", "outside"),
    [
        ("miss_m", 0.0059, 0.0061),
        ("tilt_deg", 4.9, 5.1),
        ("tilt_deg", 0, 180),
        ("distance_m", 0.2001, 0.1999),
        ("distance_m", 0.4499, 0.4501),
        ("distance_m", 0.3, -0.3),
    ],
)
def test_a_sure_agent_fires_just_where_the_task_allows(name, inside, outside):
    assert trigger().fires(Q, placed(**{name: inside}))
    assert not trigger().fires(Q, placed(**{name: outside}))


@pytest.mark.parametrize("sigmas", [{"sigma_m": 0.006}, {"sigma_deg": 3}])
def test_an_agent_too_unsure_holds_its_fire_even_dead_on(sigmas):
    assert not trigger(**sigmas).fires(Q, placed())


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("miss_m", np.linspace(0, 0.006, 100)),
        ("tilt_deg", np.linspace(0, 5, 100)),
        ("distance_m", np.linspace(0.21, 0.2, 100)),
        ("distance_m", np.linspace(0.44, 0.45, 100)),
    ],
)
def test_the_boldest_shot_of_an_unsure_agent_nearly_always_hits(name, values):
    sigma_deg, sigma_m, rng = 0.2, 0.0005, np.random.default_rng(0)
    unsure, sure = trigger(sigma_deg, sigma_m), trigger()
    boldest = Pose([X for X in (placed(**{name: value}) for value in values) if unsure.fires(Q, X)][-1])
    turns = Rotation.from_rotvec(rng.normal(0, sigma_deg, (500, 3)), degrees=True).as_matrix()
    truths = [Pose.of(turn @ boldest.R, boldest.p + rng.normal(0, sigma_m, 3)) for turn in turns]
    assert np.mean([sure.fires(Q, X_WB.matrix) for X_WB in truths]) > 0.98
