"""The whole loop, in the situations that each part of the agent is there for."""

import dataclasses

import numpy as np
import pytest

import rambo
from rambo.autonomy.agent import DefaultAgent
from rambo.autonomy.settings import Settings
from rambo.geometry import Pose
from rambo.geometry.displacement import pose_error
from rambo.runner.episode import Episode
from rambo.runner.oracle import OracleEstimator
from rambo.scenario.scene import load_scene


def run(source="tumble", watcher=None, case=None, **overrides):
    dotted = {key.replace("__", "."): value for key, value in overrides.items()}
    return rambo.run(source, case=case, overrides=dotted, save=False, watcher=watcher)


@pytest.mark.parametrize("study", ["steady", "fast", "concave", "symmetric", "harsh", "runaway", "solids"])
def test_a_case_of_each_study_is_won(study):
    result = run(study, case=f"{study}-002")
    assert result.outcome == "success"
    assert result.attitude_error_deg < 0.1
    assert result.stray_beam_s < 0.05


def test_the_belief_is_as_sure_as_it_should_be_though_frames_come_late():
    squares = []

    def watch(episode, seen, belief):
        if seen.frames and belief.X_WB:
            error = pose_error(episode.world.state.X_WB.matrix, belief.X_WB.matrix)
            squares.append(error @ np.linalg.solve(belief.covariance, error))

    for case in range(1, 7):
        run("runaway", watch, f"runaway-00{case}", camera__latency_s=0.3, time_limit_s=3)
    assert 3 < np.mean(squares) < 7.5  # χ² with six degrees of freedom


def test_the_listed_order_is_kept():
    result = run(task__diodes=["A", "D"], task__ordered=True)
    assert result.success
    assert result.lit_at_s["A"] < result.lit_at_s["D"]


def test_a_target_out_of_view_is_searched_for():
    result = run(arm__start_deg=[-14, 115, -135, 0, 60, 0], task__diodes=["D"])
    assert result.success
    assert result.acquired_at_s > 1.5


def test_it_coasts_through_a_blackout_and_finds_the_target_after_a_long_one():
    errors = {}

    def watch(episode, seen, belief):
        if belief.X_WB:
            errors[round(seen.t_s, 3)] = np.degrees(belief.X_WB.angle_to(episode.world.target.X_WB))

    result = run(watcher=watch, camera__blackouts_s=[[0.5, 13.0], [17.0, 18.5]], task__dwell_s=1.5)
    assert result.success
    assert errors[12.9] > 1  # so that finding it again was needed
    assert errors[18.5] < 0.3


def test_the_target_stays_in_view_while_the_arm_waits():
    ages = []

    def watch(episode, seen, belief):
        if belief.phase == "wait":
            ages.append(seen.t_s - belief.overlay.t_s)

    assert run(watcher=watch, task__diodes=["A"]).success
    assert len(ages) > 240
    assert max(ages) < 0.1


def test_a_diode_that_never_turns_to_the_arm_is_named_unreachable():
    still = {"target__motion__spin_deg_s": [0, 0, 0], "target__motion__attitude_xyzw": [0, 0, 0, 1]}
    result = run(time_limit_s=5, task__diodes=["A", "D"], **still)
    assert (result.outcome, list(result.lit_at_s)) == ("unreachable", ["D"])


@pytest.mark.parametrize("ordered", [False, True])
def test_indicators_tell_apart_lenses_that_no_picture_can(ordered):
    axes = [[1, 0, 0], [0, 1, 0], [-1, 0, 0], [0, -1, 0]]
    diodes = [{"name": n, "position_m": 0.09 * np.array(a), "axis": a} for n, a in zip("ABCD", axes, strict=True)]
    spinning = {"target__motion__spin_deg_s": [0, 0, 45], "target__motion__attitude_xyzw": [0.1, 0.1, 0.5, 1]}
    assert run("cube", target__diodes=diodes, task__diodes=["B", "C"], task__ordered=ordered, **spinning).success


def test_slow_thinking_is_charged_in_simulated_time():
    first_seen = {}

    def watch(episode, seen, belief):
        if belief.overlay:
            first_seen.setdefault(belief.overlay.t_s, seen.t_s)

    slow = {"agent__pose__period_s": 1.0, "agent__pose__latency_s": 0.5, "target__motion__spin_deg_s": [2, 3, 1]}
    run(watcher=watch, time_limit_s=5, **slow)
    assert {0.0, 1.0} < set(first_seen) <= {0.0, 1.0, 2.0, 3.0, 4.0}
    np.testing.assert_allclose([seen_s - taken_s for taken_s, seen_s in first_seen.items()], 0.5 + 8 / 240)


def test_the_oracle_can_be_slow_too():
    result = rambo.run("tumble", agent="oracle", overrides={"agent.pose.latency_s": 1, "time_limit_s": 3}, save=False)
    assert result.acquired_at_s > 1
    assert result.attitude_error_deg < 1


def test_the_1989_agent_wins_its_laboratory():
    assert rambo.run("laboratory", agent="paper", save=False).success


def test_a_wrong_lock_is_given_up_for_the_right_one():
    class Misled(OracleEstimator):
        """Wrong by a half turn for two seconds, and then able to follow only what is true."""

        def estimate(self, frame, prior):
            [true] = super().estimate(frame, prior)
            if frame.t_s < 2:
                return [dataclasses.replace(true, X_CB=true.X_CB @ Pose.from_quaternion([1, 0, 0, 0], [0, 0, 0]))]
            return [true] if prior is None or prior.X_CB.angle_to(true.X_CB) < 0.2 else []

    with Episode(load_scene("tumble")) as episode:
        seen, agent = episode.reset(), DefaultAgent(episode.briefing, Settings(), lambda camera: Misled(episode))
        while not episode.ending:
            seen = episode.step(agent.step(seen))
        assert episode.ending.kind == "success"
