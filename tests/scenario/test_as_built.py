import pickle

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from rambo.geometry.solid import distances
from rambo.interface import Command
from rambo.runner.briefing import briefing_of
from rambo.runner.episode import Episode
from rambo.scenario.as_built import AsBuiltSection, as_built
from rambo.scenario.scene import load_scene
from rambo.sim.sensors.encoders import Encoders

TOLERANCES = dict.fromkeys(AsBuiltSection.model_fields.keys() - {"seed"}, 0.15)
DRAWN = load_scene("tumble").drawn


def errors_of(built):
    """In the units of the keys."""

    def between(X, built_X):
        change = np.linalg.inv(X) @ built_X
        return 1e3 * change[..., :3, 3], Rotation.from_matrix(change[..., :3, :3]).as_rotvec(degrees=True)

    (lengths, turns), axes = between(DRAWN.arm.origins, built.arm.origins), DRAWN.arm.axes
    camera, laser = between(DRAWN.arm.X_FC, built.arm.X_FC), between(DRAWN.arm.X_FL, built.arm.X_FL)
    return {
        "length_mm": lengths,
        "joint_zero_deg": np.vecdot(turns, axes),
        "joint_axis_deg": np.linalg.norm(np.cross(turns, axes), axis=1) / 2**0.5,
        "camera_mount_mm": camera[0],
        "camera_mount_deg": camera[1],
        "laser_mount_mm": laser[0],
        "laser_mount_deg": laser[1],
        "focal_percent": 100 * (np.divide(built.pinhole[2:4], DRAWN.pinhole[2:4]) - 1),
        "center_px": np.subtract(built.pinhole[4:], DRAWN.pinhole[4:]),
        "distortion": np.array(built.distortion[:1] or [0]),
        "corner_mm": 1e3 * (built.mesh.vertices - DRAWN.mesh.vertices),
    }


def test_each_error_has_its_tolerance_as_its_sigma():
    draws = [errors_of(as_built(DRAWN, AsBuiltSection(**TOLERANCES), seed)) for seed in range(150)]
    for key in draws[0]:
        assert np.sqrt(np.mean([draw[key] ** 2 for draw in draws])) == pytest.approx(0.15, rel=0.15), key


@pytest.mark.parametrize("key", errors_of(DRAWN))
def test_a_tolerance_moves_its_own_part_alone_and_as_it_does_among_the_others(key):
    alone, among = (errors_of(as_built(DRAWN, AsBuiltSection(**some), 5)) for some in ({key: 0.15}, TOLERANCES))
    assert [name for name, error in alone.items() if np.abs(error).max() > 1e-9] == [key]
    assert alone[key] == pytest.approx(among[key])


def test_the_errors_follow_their_own_seed_and_otherwise_the_scene_s():
    def built(**seeds):
        return load_scene("tumble", None, {"as_built.focal_percent": 2} | seeds).pinhole

    assert built(seed=3) == built(seed=4, **{"as_built.seed": 3}) != built(seed=4)


def test_the_robot_is_told_none_of_it():
    scene = load_scene("tumble", None, {"as_built": TOLERANCES | {"seed": 8}, "camera.exposure_s": 0.01})
    assert pickle.dumps(briefing_of(scene)) == pickle.dumps(briefing_of(load_scene("tumble")))


def test_diodes_stay_on_a_warped_target():
    built = as_built(DRAWN, AsBuiltSection(corner_mm=3), 1)
    for drawn, diode in zip(DRAWN.diodes, built.diodes, strict=True):
        gaps = distances(built.mesh, diode.p_BD)
        assert gaps.min() < 2e-5 < 1e-3 < np.linalg.norm(diode.p_BD - drawn.p_BD)
        assert diode.axis_B == pytest.approx(built.mesh.normals[gaps.argmin()], abs=1e-3)


def test_encoders_read_whole_counts_with_noise_and_rates_to_match():
    scene = load_scene("tumble", None, {"as_built": {"encoder_step_deg": 0.01, "encoder_noise_deg": 0.02}})
    encoders, q = Encoders(scene.scenario), np.linspace(-1, 1, 6)
    angles, rates = np.degrees([encoders.read(q, 0 * q) for _ in range(1000)]).transpose(1, 0, 2)
    assert angles == pytest.approx(angles.round(2))
    assert np.sqrt(np.mean((angles - np.degrees(q)) ** 2)) == pytest.approx(np.hypot(0.02, 0.01 / 12**0.5), rel=0.03)
    assert rates[1:] == pytest.approx(240 * np.diff(angles, axis=0), abs=1e-6)


def test_an_episode_shows_the_encoders_and_the_same_ones_after_a_reset():
    with Episode(load_scene("tumble", None, {"as_built.encoder_noise_deg": 0.02})) as episode:
        first, true_q = episode.reset(), episode.world.state.q
        assert 1e-5 < np.abs(episode.step(Command(q=true_q, qd=0 * true_q)).q - episode.world.state.q).max() < 2e-3
        assert np.array_equal(episode.reset().q, first.q)
