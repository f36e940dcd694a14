import dataclasses

import numpy as np
import pytest
from numpy.testing import assert_allclose

from rambo.errors import InputError
from rambo.geometry import Pose
from rambo.interface import Command
from rambo.kinematics.forward import laser_pose
from rambo.render.model import box
from rambo.runner.play import play
from rambo.sim.rules.beam import Occluders
from rambo.sim.scenery import Scenery, model_poses, scenery_of
from rambo.sim.world import World
from tests.scripted import Script, facing_scene, on_the_beam, scene_with


def hold_still(world):
    command = Command(q=world.state.q, qd=np.zeros(6), laser_on=True)
    while not world.ending:
        world.advance(command)
    return world


def test_feasible_commands_are_followed_without_lag_or_overshoot():
    scene = scene_with({"time_limit_s": 2, "target.motion.position_m": [3, 0, 1]})
    swing = 0.9 * scene.arm.max_accel / 6**2 * [1, -1, 1, 1, 1, 1]
    script = Script(lambda t: swing * (1 - np.cos(6 * t)))
    steps = play(scene, script).log.steps
    assert steps.t_s[-1] == 2
    assert_allclose(steps.q, [script.start + script.offset(t) for t in steps.t_s], atol=1e-4)


def test_a_motor_at_its_torque_limit_turns_the_inertia_in_the_file():
    scene = scene_with()
    world = World(scene, scenery_of(scene))
    world.advance(Command(q=world.state.q + np.eye(6)[5] * 90 / 240, qd=np.eye(6)[5] * 90))
    inertia = 0.00225 + 5e-6 + 1.125e-5 + 0.1 * 0.055**2  # flange, laser, and the camera off the axis
    assert world.qd[5] == pytest.approx(30 / inertia / 240, rel=0.01)


@pytest.mark.parametrize("bad", [np.full(6, np.nan), np.full(6, np.inf), np.zeros(5), np.zeros((6, 1)), None, "up"])
@pytest.mark.parametrize("field", ["q", "qd"])
def test_a_misshapen_command_is_refused(field, bad):
    scene = scene_with()
    world = World(scene, scenery_of(scene))
    with pytest.raises(InputError, match=rf"Command\.{field}: must be 6 finite numbers"):
        world.advance(dataclasses.replace(Command(q=world.state.q, qd=world.qd), **{field: bad}))
    assert world.step == 0


def test_dwell_progress_rises_and_a_break_clears_it():
    played = play(facing_scene(), Script(laser=lambda t: not 0.1 < t < 0.11))
    steps = played.log.steps
    assert steps.dwell[:25].max() == pytest.approx(0.4, abs=0.02)
    assert not steps.dwell[~steps.laser_on].any()
    assert steps.dwell[-1] == 1
    assert played.result.lit_at_s["A"] == pytest.approx(0.11 + 0.24, abs=0.005)


@pytest.mark.parametrize(("order", "lit"), [(["A", "B"], ["A"]), (["B", "A"], [])])
def test_out_of_turn_lights_nothing(order, lit):
    result = play(facing_scene({"task.ordered": True, "task.diodes": order}), Script()).result
    assert list(result.lit_at_s) == lit
    assert result.stray_beam_s == 0


@pytest.mark.parametrize("part", [2, -2, -1], ids=["arm", "target", "backdrop"])
@pytest.mark.parametrize(("aside_m", "lit"), [(0.009, False), (0.011, True)])
def test_a_blocked_beam_lights_nothing(part, aside_m, lit):
    scene = facing_scene()
    clear = scenery_of(scene)
    start = World(scene, clear)
    X_WM = Pose(model_poses(start.state, scene.arm)[part])
    X_WP = laser_pose(scene.arm, start.state.q) @ Pose.of(np.eye(3), [aside_m, 0, 0.2])
    models = list(clear.models)
    models[part] = box(X_WM.inverse() @ X_WP, np.full(3, 0.01), 1.0)
    world = hold_still(World(scene, Scenery(models, clear.light)))
    assert world.dwells.all_lit == lit
    assert world.stray_beam_s == pytest.approx(0 if lit else 0.5)


def test_occluders_match_the_slab_test():
    random, half, verdicts = np.random.default_rng(0), np.array([0.3, 0.2, 0.1]), []
    occluders = Occluders([box(Pose.identity(), half, 1.0)])
    for _ in range(500):
        X_WM, X_WL = (Pose.from_quaternion(random.normal(size=4), random.uniform(-0.3, 0.3, 3)) for _ in range(2))
        X_ML = X_WM.inverse() @ X_WL
        crossings = np.sort((np.array([-half, half]) - X_ML.p) / X_ML.R[:, 2], axis=0)
        verdicts.append(0 < crossings[0].max() < min(0.3, crossings[1].min()))
        assert occluders.block(X_WM.matrix[None], X_WL.matrix, 0.3) == verdicts[-1]
    assert sum(verdicts) > 10


def test_two_worlds_do_not_disturb_each_other():
    scenes = scene_with(on_the_beam(), "cube"), scene_with({"arm.start_deg": [40, 90, -90, 0, 0, 0]})
    first, second = (World(scene, scenery_of(scene)) for scene in scenes)
    second.advance(Command(q=second.state.q, qd=second.qd))
    second.close()
    assert hold_still(first).dwells.all_lit
    with pytest.raises(RuntimeError, match="over"):
        first.advance(Command(q=first.state.q, qd=first.qd))
