"""The whole loop, in worlds that are not as briefed."""

import dataclasses

import numpy as np
import pytest

import rambo
from rambo.autonomy.agent import DefaultAgent
from rambo.autonomy.settings import Settings
from rambo.cli.run import summary
from rambo.evaluation.metrics import cause_of
from rambo.geometry import Pose
from rambo.geometry.displacement import displaced
from rambo.runner.dodging import was_unavoidable
from rambo.runner.oracle import OracleEstimator
from rambo.runner.play import play
from rambo.scenario.scene import load_scene


def kinds(result):
    return {concern.kind for concern in result.concerns}


def trial(number, fault, light="flat", **overrides):
    case = f"trial-{number:04}@fault={fault},light={light}"
    return rambo.run("wrong-model", case=case, overrides=overrides, save=False)


def played(changed, overrides, briefed=lambda briefing: briefing, **settings):
    """`tumble`, with each true estimate passed through `changed(frame, estimate)`."""

    class Estimator(OracleEstimator):
        def estimate(self, frame, prior):
            return [changed(frame, each) for each in super().estimate(frame, prior)]

    class Player:
        name, privileged = "changed", True

        def build(self, episode):
            return DefaultAgent(briefed(episode.briefing), Settings(**settings), lambda camera: Estimator(episode))

    return play(load_scene("tumble", None, overrides), Player())


def test_a_sound_world_raises_no_concern():
    result = rambo.run("tumble", save=False)
    assert (result.success, result.concerns) == (True, ())
    assert "Found" not in summary(result)


def test_wrong_corners_are_learnt_and_reported():
    result = rambo.run("tumble", overrides={"as_built.corner_mm": 2}, save=False)
    assert result.success
    assert result.stray_beam_s < 0.1
    assert "wrong_shape at" in summary(result)


def test_an_uncalibrated_camera_is_corrected_and_not_taken_for_impulses():
    overrides = {"as_built.camera_mount_mm": 3, "as_built.camera_mount_deg": 2, "task.diodes": ["B", "D"]}
    blind = rambo.run("tumble", overrides=overrides | {"agent.integrity.enabled": False, "time_limit_s": 6}, save=False)
    result = rambo.run("tumble", overrides=overrides, save=False)
    assert blind.stray_beam_s > 1
    assert (result.success, result.stray_beam_s < 0.1, "miscalibrated" in kinds(result)) == (True, True, True)


def with_tilted_beam(briefing):
    X_FL = displaced(briefing.arm.X_FL, np.zeros(3), np.radians([2.0, 0.5, 0]))
    return dataclasses.replace(briefing, arm=briefing.arm._replace(X_FL=X_FL))


def test_a_beam_that_is_out_of_true_is_not_fired_past_the_budget():
    game = played(lambda frame, true: true, {"time_limit_s": 10, "task.diodes": ["B", "D"]}, with_tilted_beam)
    assert 1 < game.result.stray_beam_s < 1.4
    assert {"missed", "held_fire"} <= kinds(game.result)
    assert "stray_budget_s" in game.result.detail
    assert "Beam   off every lens for 1." in summary(game.result)
    assert cause_of(game.result.outcome, game.log, kinds(game.result)) == "held_fire"


def test_a_larger_budget_lets_failed_dwells_find_the_beam():
    task, budget = {"task.diodes": ["B", "D"]}, {"stray_budget_s": 10}
    result = played(lambda frame, true: true, task, with_tilted_beam, integrity=budget).result
    assert (result.success, "missed" in kinds(result)) == (True, True)


def test_a_miss_is_excused_once_later_poses_explain_it():
    def at_first_turned(frame, true):
        turn = np.radians([0, 8, 0]) * np.clip((4 - frame.t_s) / 2, 0, 1)
        return dataclasses.replace(true, X_CB=true.X_CB @ Pose(displaced(np.eye(4), np.zeros(3), turn)))

    result = played(at_first_turned, {"task.diodes": ["D", "B"]}).result
    assert (result.success, "missed" in kinds(result)) == (True, True)


def test_poses_that_are_dropped_for_their_scores_are_named():
    game = played(lambda frame, true: dataclasses.replace(true, score=-30.0), {"time_limit_s": 2})
    assert "score" in game.result.detail
    assert cause_of(game.result.outcome, game.log, kinds(game.result)) == "poses_dropped"


def test_a_wrong_pose_is_the_cause_though_a_diode_was_out_of_reach():
    turned = Pose.from_quaternion([1, 0, 0, 0.55], [0, 0, 0])
    game = played(lambda frame, true: dataclasses.replace(true, X_CB=true.X_CB @ turned), {"time_limit_s": 1.5})
    assert game.result.outcome == "unreachable"
    assert cause_of("unreachable", game.log) == "wrong_pose"


def test_frames_are_placed_by_their_own_cameras_mount():
    def with_mount_on_camera(briefing):
        camera = dataclasses.replace(briefing.cameras[0], X_FC=Pose(briefing.arm.X_FC))
        X_FC = briefing.arm.X_FC.copy()
        X_FC[:3, 3] += 0.02
        return dataclasses.replace(briefing, cameras=(camera,), arm=briefing.arm._replace(X_FC=X_FC))

    assert played(lambda frame, true: true, {"time_limit_s": 1}, with_mount_on_camera).result.position_error_mm < 0.5


@pytest.mark.parametrize("fault", ["1-hz", "latency", "weak-motors"])
def test_a_poor_robot_does_no_harm(fault):
    result = trial(3, fault)
    assert result.success
    assert result.stray_beam_s < 0.1


def test_the_arm_keeps_clear_of_a_blurred_target_whose_track_was_never_proven():
    assert trial(25, "blur", time_limit_s=4).outcome in ("out_of_time", "unreachable")


def test_the_arm_keeps_clear_of_a_target_whose_track_coasts_off_at_a_false_velocity():
    assert trial(42, "blur", "sunlit").outcome != "collision"


def test_a_robot_whose_poses_move_with_its_arm_gets_no_second_miss():
    assert trial(37, "uncalibrated", "sunlit", time_limit_s=20).stray_beam_s < 1.4


def test_the_arm_shelters_from_a_target_that_drifts_in():
    phases, case = set(), "trial-0007@fault=head-on,light=flat"
    watch = lambda episode, seen, belief: phases.add(belief.phase)  # noqa: E731
    result = rambo.run("wrong-model", case=case, overrides={"time_limit_s": 15}, save=False, watcher=watch)
    assert result.outcome in ("out_of_time", "unreachable")
    assert "retreat" in phases


@pytest.mark.parametrize(("height_m", "is_bound"), [(0.6, True), (1.9, False)])
def test_a_contact_is_unavoidable_only_if_the_target_meets_the_trunk(height_m, is_bound):
    drifting = {"target.motion.position_m": [1, 0, height_m], "target.motion.velocity_m_s": [-0.2, 0, 0]}
    assert was_unavoidable(load_scene("tumble", None, drifting), 4.0) == is_bound


@pytest.mark.parametrize("number", [2, 3])
def test_a_tethers_pull_is_not_taken_for_an_error_of_the_robot(number):
    result = rambo.run("tethered", case=f"trial-{number:04}", save=False)
    assert (result.success, "miscalibrated" in kinds(result)) == (True, False)
