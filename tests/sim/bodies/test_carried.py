import numpy as np
import pytest
from numpy.testing import assert_allclose

from rambo.evaluation.accuracy import gaps_to_carrier, least_clearance_mm
from rambo.geometry import Pose
from rambo.kinematics.forward import laser_pose
from rambo.recording.log import transforms
from rambo.runner.episode import Episode
from rambo.runner.play import play
from rambo.sim.backdrop import Capsule
from rambo.sim.bodies.target import true_motion
from rambo.sim.scenery import lab_of
from rambo.tools.reachability import survey
from tests.scripted import Script, scene_with

ROOMY = {"keep_out": [{"center_m": [1, 0, 1], "size_m": [5, 5, 5]}]}
LEVEL = {"arm.start_deg": [0, 90, -90, 0, 0, 0]}  # the beam runs along x, at y = 0.3 and z = 1.83


def carried(first, last=None, duration_s=2, **motion):
    points = [{"t_s": 0, "joints_deg": first}, {"t_s": duration_s, "joints_deg": last or first}]
    return ROOMY | LEVEL | {"time_limit_s": 2, "target.motion": {"kind": "carried", "waypoints": points} | motion}


def test_under_gravity_commands_are_still_followed():
    scene = scene_with({"time_limit_s": 2.5}, "laboratory")
    swing = 0.9 * scene.arm.max_accel / 6**2 * [1, -1, 1, 1, 1, 1] * [1, 0.5, 1, 1, 1, 1]
    script = Script(lambda t: swing * (1 - np.cos(6 * t)))
    steps = play(scene, script).log.steps
    assert steps.t_s[-1] == 2.5
    assert_allclose(steps.q, [script.start + script.offset(t) for t in steps.t_s], atol=1e-4)
    assert_allclose(transforms(steps.true_pose[::12]), true_motion(scene).X_WB, atol=1e-12)


@pytest.mark.parametrize("share", [0.95, 1.05])
def test_an_outstretched_arm_sags_once_its_weight_exceeds_the_shoulders_torque(share):
    moment = 18 * 0.325 + 9 * 0.915 + 1.5 * 1.24 + 1.345 + 0.8 * 1.41 + 0.1 * 1.45 + 0.1 * 1.44  # kg m, from the URDF
    keys = {"arm.start_deg": [90, 0, 0, 0, 0, 0], "world.gravity_m_s2": share * 900 / moment, "time_limit_s": 0.2}
    assert (play(scene_with(keys), Script()).log.steps.q[-1, 1] < -1e-3) == (share > 1)


def test_the_carrier_swinging_into_the_arm_is_a_collision():
    keys = carried([90, 0, 0, 0, 0], [0, 0, 0, 0, 0], base_m=[0.4, 0.65, 1.58], heading_deg=-90, table_m=[0.25, 0.25])
    scene = scene_with(keys | {"target.motion.mount_m": [0.15, 0, 0]}, "laboratory")
    played = play(scene, Script())
    assert "the arm touches the carrier's" in played.result.detail
    gaps = gaps_to_carrier(played.log.steps, scene.arm, scene.carrier)
    assert gaps[0] > 0.05
    assert -0.02 < gaps[-1] < 0.003  # a lower bound, by capsules
    assert least_clearance_mm(played.log.steps, scene) < 3


@pytest.mark.parametrize(("gap_m", "touches"), [(-0.001, True), (0.005, False)])
def test_the_table_against_the_column(gap_m, touches):
    keys = carried([0, 60, -40, 0, 0], base_m=[-0.14 - 0.3 - gap_m, 0, 0.5]) | {"time_limit_s": 0.1}
    assert ("touches the table" in play(scene_with(keys, "laboratory"), Script()).result.detail) == touches


@pytest.mark.parametrize(("aside_m", "clear"), [(0.07, False), (0.08, True)])
def test_the_carrier_hides_the_target_and_blocks_the_beam(aside_m, clear):
    """It faces away, with the cube on the beam and its body, 0.15 m wide, just in the way or just aside."""
    keys = carried([0, 0, 0, 0, 0], base_m=[1.3, 0.3 - aside_m, 1.58], heading_deg=0, mount_m=[0.09, aside_m, 0])
    keys["target.diodes"] = [{"name": "A", "position_m": [-0.09, 0, 0], "axis": [-1, 0, 0]}]
    keys |= {"task.range_m": [0.2, 2], "task.dwell_s": 0.1, "time_limit_s": 0.2, "world.ambient": 1}
    scene = scene_with(keys | {"camera.focal_px": 2000, "camera.noise_gray": 0, "camera.latency_s": 0}, "cube")
    assert laser_pose(scene.arm, np.radians(LEVEL["arm.start_deg"])).p[1:] == pytest.approx([0.3, 1.83])
    assert play(scene, Script()).result.success == clear
    with Episode(scene) as episode:
        assert episode.reset().frames[0].image[-1, 32] == (230 if clear else 0.3 * 230)


def test_a_keep_out_volume_that_denies_a_window_is_named():
    found = survey(scene_with(ROOMY | {"time_limit_s": 5, "task.diodes": ["A"]}, "laboratory"))
    assert found["A"].denied_by == "the keep-out volume"


def test_the_labs_clutter_is_clear_of_the_carried_target():
    scene = scene_with({"world.backdrop": "lab", "target.motion.base_m": [2.4, 0, 0.85]} | ROOMY, "laboratory")
    centres = [Pose(X_WB).apply(scene.mesh.centre) for X_WB in true_motion(scene).X_WB[::100]]
    places = [Capsule(centre, centre, scene.mesh.radius) for centre in centres]
    assert min(piece.capsule().gap_to(place) for piece in lab_of(scene).pieces for place in places) > 0
