"""The robot acts on the briefing and the observations, and on nothing else."""

import copy
import dataclasses
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from rambo.formats.models import keys_of
from rambo.runner.agents import choose_agent
from rambo.runner.briefing import briefing_of
from rambo.runner.episode import Episode
from rambo.runner.play import play
from rambo.scenario.scene import load_scene
from rambo.scenario.schemas.deck import AXES
from rambo.scenario.schemas.scenario import Scenario
from tests.sim.sensors.test_sunlit import EFFECTS

HIDDEN = {
    "seed": 99,
    "camera.latency_s": 0.2,
    "camera.noise_gray": 9,
    "camera.blackouts_s": [[1, 2]],
    "camera.renderer": "sunlit",
    "camera.depth_sensor.noise_at_1m_mm": 5,
    "camera.depth_sensor.noise_floor_mm": 1,
    "camera.depth_sensor.range_m": [0.3, 2],
    "camera.depth_sensor.edge_px": 3,
    "camera.depth_sensor.max_incidence_deg": 60,
    "camera.depth_sensor.glint_share": 0.5,
    "camera.depth_sensor.dark_albedo": 0.5,
    "target.motion.position_m": [1.1, 0.1, 1.2],
    "target.motion.attitude_xyzw": [0.5, -0.5, 0.5, 0.5],
    "target.motion.velocity_m_s": [0.01, 0, 0],
    "target.motion.spin_deg_s": [1, 2, 3],
    "target.motion.mass_kg": 17,
    "target.motion.center_of_mass_m": [0.01, 0.02, 0],
    "target.motion.inertia_kg_m2": [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
    "world.backdrop": "lab",
    "world.toward_sun": [0, 0, 1],
    "world.ambient": 0.6,
} | EFFECTS
HIDDEN_OF_CARRIER = {
    "target.motion.base_m": [1.705, 0, 0.85],
    "target.motion.heading_deg": 180.5,
    "target.motion.table_m": [0.4, 0.4],
    "target.motion.mount_m": [0.08, 0.01, 0],
    "target.motion.mount_xyzw": [0, 1, 0, 1],
    "target.motion.repeat": False,
    "target.motion.start_share": 0.4,
    "target.motion.waypoints.1.t_s": 12.5,
    "target.motion.waypoints.1.joints_deg": [15, 60, -45, -35, 10],
    "target.motion": {"kind": "free"},
}
HIDDEN_OF_TETHER = {
    "target.motion.anchor_m": [1, 0, 2],
    "target.motion.attach_m": [0, 0, 0.08],
    "target.motion.slack_m": 0.2,
    "target.motion.restitution": 0.5,
    "target.motion.pull_m_s2": [0, 0.01, 0],
}
HIDDEN_OF_DECK = {
    **{f"deck.{axis}.1.amplitude_{'m' if k < 3 else 'deg'}": 0.5 for k, axis in enumerate(AXES)},
    **{f"deck.{axis}.1.{key}": 20 for axis in AXES for key in ("period_s", "phase_deg")},
    **{f"deck.sensor.{key}": 1 if key == "rate_hz" else 0 for key in ("rate_hz", "latency_s", "noise_m", "noise_deg")},
}
HIDDEN_BY_SCENE = {"tumble": HIDDEN, "laboratory": HIDDEN_OF_CARRIER, "tethered": HIDDEN_OF_TETHER}
HIDDEN_BY_SCENE["rescue"] = {key: value for key, value in HIDDEN.items() if key.startswith("target.motion")}
TOLD = ("keep_out", "format", "time_limit_s", "arm", "task", "camera.size_px", "camera.focal_px", "camera.rate_hz")
TOLD += ("camera.depth", "camera.baseline_m", "target.known", "target.size_bound_m")
TOLD += ("obstacles", "world.floor", "world.gravity_m_s2")
TOLD += ("target.mesh", "target.units", "target.diodes", "camera.calibration", "camera.intrinsics", "calibration")
HIDDEN_AS_BUILT = ("as_built", "camera.exposure_s")  # tested with the tolerances
ONE_VALUE = "camera.renderer_version"

UNKNOWN = {
    "depth": {"target.known": False, "camera.depth": True, "camera.rate_hz": 15},
    "stereo": {"target.known": False, "camera.baseline_m": 0.08, "camera.rate_hz": 15},
}
REPLAY = """
import pickle, sys
for name in ("pybullet", "rambo.sim", "rambo.runner", "rambo.render", "rambo.scenario", "rambo.formats"):
    sys.modules[name] = None  # importing it now raises
from rambo.autonomy.agent import DefaultAgent
from rambo.autonomy.exploring.agent import ExploringAgent
briefing, settings = pickle.load(sys.stdin.buffer)
agent, commands = (ExploringAgent if briefing.size_bound_m else DefaultAgent)(briefing, settings), []
while observation := pickle.load(sys.stdin.buffer):
    command = agent.step(observation)
    commands.append([*command.q, *command.qd, command.laser_on])
pickle.dump(commands, sys.stdout.buffer)
"""


def test_every_scenario_key_is_known_to_be_hidden_or_told():
    keys = {".".join(key) for key in keys_of(Scenario)}
    leaves = {key for key in keys if not any(other.startswith(key + ".") for other in keys)}
    of_carrier = {key.replace(".1.", ".") for key in HIDDEN_OF_CARRIER} - {"target.motion"} | {"target.motion.kind"}
    told = {key for key in leaves if key.startswith(TOLD) and not key.startswith("camera.depth_sensor.")}
    assert {key for key in leaves - told if not key.startswith((*HIDDEN_AS_BUILT, ONE_VALUE))} == {
        *HIDDEN,
        *of_carrier,
        *HIDDEN_OF_TETHER,
        *(key.replace(".1.", ".") for key in HIDDEN_OF_DECK),
    }


@pytest.mark.parametrize(("name", "key"), [(name, key) for name, keys in HIDDEN_BY_SCENE.items() for key in keys])
def test_a_hidden_key_leaves_the_briefing_unchanged(name, key):
    usual, changed = load_scene(name), load_scene(name, None, {key: HIDDEN_BY_SCENE[name][key]})
    assert changed.scenario != usual.scenario
    assert pickle.dumps(briefing_of(changed)) == pickle.dumps(briefing_of(usual))


def test_an_unknown_targets_mesh_and_lenses_leave_the_briefing_unchanged():
    keystone, satellite = (briefing_of(load_scene(name, None, UNKNOWN["depth"])) for name in ("tumble", "satellite"))
    assert pickle.dumps(keystone) == pickle.dumps(satellite)
    assert (len(keystone.mesh.vertices), keystone.diodes, keystone.size_bound_m) == (0, (), 0.5)
    assert keystone.task.diodes == ("A", "B", "C", "D")


@pytest.mark.parametrize("key", HIDDEN)
def test_a_hidden_key_leaves_an_unknown_targets_briefing_unchanged(key):
    usual, changed = (load_scene("tumble", None, UNKNOWN["depth"] | keys) for keys in ({}, {key: HIDDEN[key]}))
    assert pickle.dumps(briefing_of(changed)) == pickle.dumps(briefing_of(usual))


def test_a_deck_leaves_the_briefing_unchanged():
    still, usual, other = (load_scene("deck", None, keys) for keys in ({"deck": None}, {}, HIDDEN_OF_DECK))
    assert len({pickle.dumps(briefing_of(scene)) for scene in (still, usual, other)}) == 1


def test_writing_on_what_it_is_given_does_not_change_the_cell():
    with Episode(load_scene("tumble")) as episode:
        seen, before = episode.reset(), copy.deepcopy(episode.scene)
        seen.q[:] = episode.briefing.arm.upper[:] = episode.briefing.mesh.vertices[:] = 0
        assert episode.world.state.q.any()
        np.testing.assert_equal(episode.scene.arm, before.arm)
        np.testing.assert_equal(episode.scene.mesh.vertices, before.mesh.vertices)


@pytest.mark.parametrize("keys", [{}, *UNKNOWN.values()], ids=["known", *UNKNOWN])
def test_the_observations_alone_give_the_same_commands(keys):
    choice, commands = choose_agent("default"), []
    replay = subprocess.Popen(
        [sys.executable, "-c", REPLAY], stdin=subprocess.PIPE, stdout=subprocess.PIPE, cwd=Path(__file__).parents[2]
    )
    with replay, Episode(load_scene("tumble", None, keys)) as episode:
        pickle.dump((episode.briefing, choice.settings), replay.stdin)
        seen, agent = episode.reset(), choice.build(episode)
        while not (seen.lit or episode.ending):
            pickle.dump(seen, replay.stdin)
            command = agent.step(seen)
            commands.append([*command.q, *command.qd, command.laser_on])
            seen = episode.step(command)
        replayed = pickle.loads(replay.communicate(pickle.dumps(None))[0])
    assert seen.lit
    assert replayed == commands


@pytest.mark.parametrize("keys", [{}, *UNKNOWN.values()], ids=["known", *UNKNOWN])
def test_with_blank_frames_the_laser_never_fires(keys):
    scene = load_scene("tumble", None, keys | {"camera.blackouts_s": [[0, 10]], "time_limit_s": 10})
    played = play(scene, choose_agent("default"))
    assert played.result.outcome == "never_acquired"
    assert not played.log.steps.laser_on.any()


def test_the_same_seed_gives_the_same_run():
    first, again, other = (
        play(load_scene("tumble", None, {"seed": seed, "time_limit_s": 3}), choose_agent("default")).log
        for seed in (1, 1, 2)
    )
    np.testing.assert_equal(*(dataclasses.asdict(log) | {"stage_times_s": None} for log in (first, again)))
    assert not np.array_equal(first.steps.estimated_pose, other.steps.estimated_pose, equal_nan=True)
