"""The arm stands still, and the target and the handle are placed about it with SciPy's rotations."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from rambo.geometry import Pose
from rambo.interface import Belief
from rambo.kinematics.forward import laser_pose
from rambo.runner.play import play
from rambo.tools.reachability import survey
from tests.scripted import Script, facing_scene, scene_with

DARK = Script(laser=lambda t: False, believe=lambda seen: Belief(X_WB=Pose.identity()))


def handle_at_the_tool(scene, shift_m=(0, 0, 0), turn_deg=(0, 0, 0), **keys):
    motion, X_WL = scene.scenario.target.motion, laser_pose(scene.arm, np.radians(scene.scenario.arm.start_deg))
    R_BW = Rotation.from_quat(motion.attitude_xyzw).inv()
    R_BL = R_BW * Rotation.from_matrix(X_WL.R) * Rotation.from_rotvec(turn_deg, degrees=True)
    p_BL = R_BW.apply(X_WL.p - motion.position_m) + shift_m
    return {"name": "H", "position_m": p_BL, "attitude_xyzw": R_BL.as_quat()} | keys


def held(overrides=None, **handle):
    only = {"task.diodes": [], "task.handles": [handle_at_the_tool(facing_scene(), **handle)]}
    return play(facing_scene(only | (overrides or {})), DARK).result.success


@pytest.mark.parametrize("share", [0.98, 1.02])
def test_each_tolerance_from_both_sides(share):
    assert held(shift_m=share * 0.005 * np.array([0.6, 0, -0.8])) == (share < 1)
    assert held(turn_deg=[0, 0, share * 2]) == (share < 1)  # roll, which a diode ignores
    assert held(turn_deg=share * 7 * np.array([0.8, 0.6, 0]), within_deg=7) == (share < 1)
    assert held({"target.motion.velocity_m_s": [0, share * 0.02, 0]}, within_m=0.1) == (share < 1)


@pytest.mark.parametrize("share", [0.98, 1.02])
def test_the_targets_spin_counts_in_the_speed(share):
    lever_m = 0.3 + 0.09  # from the cube's centre to the tool, along its z axis
    spin = {"target.motion.spin_deg_s": [np.degrees(share * 0.02 / lever_m), 0, 0]}
    assert held(spin | {"target.motion.center_of_mass_m": [0, 0, 0]}, within_m=0.1) == (share < 1)


def test_a_break_clears_the_dwell():
    scene = facing_scene({"task.diodes": [], "task.handles": [handle_at_the_tool(facing_scene())], "time_limit_s": 1})
    twitch = Script(lambda t: np.eye(6)[0] * 0.002 * np.sin(np.pi * np.clip(t / 0.2 - 0.5, 0, 1)) ** 4)
    steps = play(scene, twitch).log.steps
    assert (np.diff(steps.dwell[:, 0]) < -0.3).any()
    assert steps.dwell[-1, 0] == 1
    assert steps.t_s[-1] > 0.25 + 0.24


@pytest.mark.parametrize(("ordered", "held_at_s"), [(False, 0.095), (True, 0.395 + 0.095)])
def test_each_has_its_own_dwell_and_in_order_a_handle_waits_for_the_diodes(ordered, held_at_s):
    handles = [handle_at_the_tool(facing_scene(), dwell_s=0.1)]
    keys = {"task.handles": handles, "task.ordered": ordered, "target.diodes.0.dwell_s": 0.4, "time_limit_s": 1}
    played = play(facing_scene(keys), Script())
    assert played.result.lit_at_s == pytest.approx({"A": 0.395, "H": held_at_s}, abs=0.005)
    assert (played.result.diodes, played.result.handles) == (("A",), ("H",))
    assert played.log.steps.dwell[-1].tolist() == [1, 1]


def test_reach_counts_handles_and_own_dwells():
    near, far = (handle_at_the_tool(facing_scene(), name=name, shift_m=(0, y, 0)) for name, y in (("H", 0), ("F", 4)))
    scene = facing_scene({"task.handles": [near, far], "time_limit_s": 3, "target.diodes.0.dwell_s": 5})
    found = survey(scene)
    assert found["H"].windows_s
    assert "time limit" in found["A"].denied_by
    assert "handle never faces" in found["F"].denied_by
    result = play(scene, DARK).result
    assert (result.outcome, list(result.lit_at_s)) == ("unreachable", ["H"])
    assert "diode A or handle F" in result.detail


def test_a_beam_with_no_diodes_is_stray():
    assert play(scene_with({"time_limit_s": 0.1}, "handle"), Script()).result.stray_beam_s == pytest.approx(0.1)
