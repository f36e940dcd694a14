import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from rambo.formats.models import dump_model
from rambo.formats.yaml_text import parse_assignment
from rambo.scenario.scene import Resolver, load_scene
from rambo.scenario.studies.reader import read_study

ROOMY = {"keep_out": [{"center_m": [1.7, 0, 1], "size_m": [3, 3, 3]}]}


def waypoints(*rows):
    points = [{"t_s": t_s, "joints_deg": joints} for t_s, *joints in rows]
    return ROOMY | {"target.motion.waypoints": points, "target.motion.repeat": False}


def tip_in_closed_form(q):
    """The five-axis articulated arm of the textbooks, with angles measured up from the level."""
    waist, (upper, fore, tool), roll = q[0], np.cumsum(q[1:4]), q[4]
    out = 0.220 * np.cos(upper) + 0.160 * np.cos(fore) + 0.215 * np.cos(tool)
    up = 0.250 + 0.220 * np.sin(upper) + 0.160 * np.sin(fore) + 0.215 * np.sin(tool)
    return Rotation.from_euler("ZYX", [waist, -tool, roll]), np.array([out * np.cos(waist), out * np.sin(waist), up])


def test_the_target_is_where_the_closed_form_puts_it():
    mount, heading = Rotation.from_rotvec([0.3, 1.2, -0.4]), Rotation.from_euler("z", 70, degrees=True)
    keys = {"base_m": [1.5, 0.2, 0.7], "heading_deg": 70, "mount_m": [0.05, 0.01, -0.02], "mount_xyzw": mount.as_quat()}
    carrier = load_scene("laboratory", None, ROOMY | {f"target.motion.{key}": x for key, x in keys.items()}).carrier
    angles = np.random.default_rng(0).uniform(-3, 3, (50, 5))
    for q, X_WB in zip(angles, carrier.target_on(carrier.link_poses(angles)), strict=True):
        R, p = tip_in_closed_form(q)
        assert_allclose(X_WB[:3, :3], (heading * R * mount).as_matrix(), atol=1e-12)
        assert_allclose(X_WB[:3, 3], heading.apply(p + R.apply(keys["mount_m"])) + keys["base_m"], atol=1e-12)


def test_two_waypoints_make_a_smooth_step_and_then_rest():
    carrier = load_scene("laboratory", None, waypoints((0, 0, 60, -40, 0, 0), (10, 40, 60, -40, 0, 0))).carrier
    share = np.array([0, 0.1, 0.5, 0.8, 1])
    assert_allclose(np.degrees(carrier.angles(10 * share)[:, 0]), 40 * share**2 * (3 - 2 * share), atol=1e-9)
    assert_allclose(np.degrees(carrier.angles(500)), [40, 60, -40, 0, 0], atol=1e-9)


def test_a_repeated_path_meets_its_waypoints_on_every_round_with_no_jolt():
    scene = load_scene("laboratory", None, {"target.motion.start_share": 0.5})
    points = scene.scenario.target.motion.waypoints
    t_s = np.array([point.t_s for point in points]) + 1.5 * points[-1].t_s
    assert_allclose(np.degrees(scene.carrier.angles(t_s)), [point.joints_deg for point in points], atol=1e-9)
    assert np.abs(np.diff(scene.carrier.angles(np.arange(0, 200, 0.01)), 2, axis=0)).max() < np.radians(2) * 0.01**2


def test_the_laboratory_turns_its_target_at_2_to_8_degrees_a_second():
    carrier = load_scene("laboratory").carrier
    R = Rotation.from_matrix(carrier.target_on(carrier.links_at(np.arange(0, 100, 0.1)))[:, :3, :3])
    rates = np.degrees((R[:-1].inv() * R[1:]).magnitude()) / 0.1
    assert 2 < rates.min() < rates.max() < 8


def test_left_out_the_mount_puts_the_target_against_the_tip():
    scene = load_scene("laboratory", None, {"target.motion.mount_m": None})
    assert scene.scenario.target.motion.mount_m[0] == pytest.approx(0.07)  # the keystone's base is at z = -0.07


@pytest.mark.parametrize("name", ["laboratory", "handle"])
def test_a_saved_scenario_reads_back(write, name):
    scenario = load_scene(name).scenario
    assert load_scene(write("saved.yaml", dump_model(scenario))).scenario == scenario


def test_a_bare_batch_draws_where_the_carrier_starts():
    study = read_study("laboratory")
    scenes = [Resolver().trial(trial) for trial in study.each(study.case_names(3))]
    assert len({scene.carrier.start_s for scene in scenes}) == 3
    assert list(study.vary) == ["target.motion.start_share"]


@pytest.mark.parametrize(
    ("name", "assignment", "key", "words"),
    [
        ("laboratory", "target.motion.spin_deg_s=[1,2,3]", None, "applies to kind: free"),
        ("tumble", "target.motion.repeat=false", None, "applies to kind: carried"),
        ("tumble", "target.motion={kind: carried}", "target.motion.waypoints", "two or more"),
        ("laboratory", "target.motion.waypoints.0.t_s=1", None, "must be at 0"),
        ("laboratory", "target.motion.waypoints.2.t_s=12", None, "after the waypoint before"),
        ("laboratory", "target.motion.waypoints.1.joints_deg.2=1", None, "elbow turns from -90 to 0"),
        ("laboratory", "target.motion.waypoints.1.joints_deg=[0,60,-40,0]", None, "too few"),
        ("laboratory", "target.motion.waypoints.6.joints_deg=[1,65,-40,0,0]", None, "same as the first"),
        ("laboratory", "target.motion.mount_m=[70,0,0]", None, "from the tip"),
        ("laboratory", "target.motion.base_m=[1.7,0,0]", None, "height of the table"),
        ("laboratory", "keep_out=[]", None, "is required with a carried target"),
        ("laboratory", "target.motion.table_m=[0.64,0.9]", "keep_out", "the table is"),
        ("laboratory", "keep_out.0.heading_deg=90", "keep_out", "the table is"),
        ("laboratory", "target.motion.waypoints.2.joints_deg.0=70", "keep_out", "s along its waypoints"),
        ("laboratory", "target.diodes.0.dwell_s=0", None, "more than 0"),
        ("laboratory", "task.diodes=[]", None, "at least 1"),
        ("handle", "task.handles=[]", "target.diodes", "at least 1"),
        ("handle", "task.handles.0.position_m=[0.05,0,0]", None, "tool inside the target"),
        ("handle", "task.handles.0={name: a, position_m: [0,0,-0.1], attitude_xyzw: [1,0,0,0]}", "task", "last link"),
        ("tumble", "task.handles=[{name: A, position_m: [0,0,1], attitude_xyzw: [1,0,0,0]}]", None, "already named"),
    ],
)
def test_faults_are_named(refusal, name, assignment, key, words):
    error = refusal(name, None, dict([parse_assignment(assignment)]))
    assert words in error.cause
    assert error.key.startswith(key or assignment.partition("=")[0])


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([(0, 0, 60, -40, 0, 0), (5, 149, 60, -40, 0, 0), (20, 149, 60, -40, 0, 0)], "swings the carrier's waist"),
        ([(0, 0, 60, -40, 0, 0), (5, 0, -10, -80, 0, 0)], "below the table's top"),
    ],
)
def test_a_path_that_goes_wrong_between_waypoints_is_refused(refusal, rows, words):
    assert words in refusal("laboratory", None, waypoints(*rows)).cause


def test_a_gap_between_two_boxes_is_found_though_every_corner_is_held(refusal):
    def halves(gap_m):
        return {"keep_out": [{"center_m": [1.7, y * (1 + gap_m / 2), 1], "size_m": [3, 2, 3]} for y in (-1, 1)]}

    assert len(load_scene("laboratory", None, halves(0)).keep_out) == 2
    assert "outside it" in refusal("laboratory", None, halves(0.03)).cause
