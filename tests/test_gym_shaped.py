import pickle
from pathlib import Path

import gymnasium
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation
from typer.testing import CliRunner

import rambo
from rambo.cli.main import app
from rambo.gym import PolicyAgent, ShapedEnv
from rambo.runner.agents import choose_agent
from rambo.runner.episode import Episode
from rambo.scenario.scene import load_scene
from tests.sim.rules.test_catch import at_the_bar

FASTEST = np.repeat([np.pi, 1.0], 3)
ONE_DIODE = {"task.diodes": ["D"], "target.motion.spin_deg_s": [-6, -2, 3]}
EXAMPLES = Path(__file__).parents[1] / "scripts/examples"


def servo(seen):
    """Proportional control of the tool, which fires or closes once it is there."""
    twist = (2 * seen["goal"] + seen["goal_twist"]) / FASTEST
    is_there = seen["tracked"][0] and np.abs(seen["goal"]).max() < 0.005
    switches = [-1, is_there - 0.5] if "wrist" in seen else [is_there - 0.5]
    is_latched = "wrist" in seen and seen["wrist"][6]
    return np.append(twist * (0.5 if is_latched else 1) / max(1, np.abs(twist).max() / 0.25), switches)


def played(env, policy=servo):
    (seen, info), steps = env.reset(seed=0), []
    while "ending" not in info:
        seen, reward, _, _, info = env.step(policy(seen))
        steps.append((seen, reward))
    return info, *zip(*steps, strict=True)


def true_tool(env, ahead_m):
    X_WL = env._episode.world.state.laser_pose(env._episode.scene.arm)
    return X_WL.R, X_WL.apply(np.array([0, 0, ahead_m]))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("name", "arguments"),
    [("RamboDiode-v0", {}), ("RamboCapture-v0", {"action": "joints"}), ("RamboCapture-v0", {"observation": "state"})],
)
def test_check_env_passes_without_a_warning(name, arguments):
    with gymnasium.make(name, **arguments) as env:
        check_env(env.unwrapped)


@pytest.mark.parametrize(("source", "ahead_m"), [("tumble", 0.325), ("panda", None), ("floating", 0.1)])
def test_a_tool_action_moves_the_tool_by_that_twist_and_the_observation_says_so(source, ahead_m):
    twist, switches = np.array([0.03, -0.02, 0.05, 0.02, 0.03, -0.02]), [-1] * (1 + (source == "floating"))
    bent = {} if source == "panda" else {"arm.start_deg.4": 50}  # a straight wrist is singular
    with ShapedEnv(source, "state", overrides=bent, repeat=6) as env:
        env.reset(seed=0)
        ahead_m = ahead_m or np.mean(env._episode.scene.task.range_m)
        for _ in range(8):
            R, p = true_tool(env, ahead_m)
            seen = env.step([*twist / FASTEST, *switches])[0]
        R_next, p_next = true_tool(env, ahead_m)
    moved = 40 * np.append(Rotation.from_matrix(R.T @ R_next).as_rotvec(), R.T @ (p_next - p))
    assert_allclose(moved, twist, atol=0.003)  # the damping takes a little
    assert_allclose(seen["twist"], moved, atol=3e-4)


@pytest.mark.parametrize("source", ["tumble", "microsat"])
def test_the_goals_velocity_is_the_rate_of_its_place(source):
    with ShapedEnv(source, "state", repeat=1) as env:
        env.reset(seed=0)
        before, after = (env.step(np.zeros(env.action_space.shape))[0] for _ in range(2))
    assert_allclose(240 * (after["goal"] - before["goal"])[3:], after["goal_twist"][3:], atol=2e-4)
    assert np.abs(after["goal_twist"][3:]).max() > 0.01


def test_the_estimate_is_nothing_until_the_target_is_found_and_then_near_the_truth():
    def watched(observation):
        with ShapedEnv("tumble", observation, overrides={"time_limit_s": 1.5}) as env:
            return played(env, lambda _: np.zeros(7))[1]

    estimated, true = watched("estimate"), watched("state")
    assert not np.concatenate([estimated[0][key] for key in ("tracked", "goal", "goal_twist", "target")]).any()
    for key in true[-1]:
        assert_allclose(estimated[-1][key], true[-1][key], atol=0.003)
    assert (estimated[-1]["goal"] != true[-1]["goal"])[3:].all()


def test_servoing_on_the_estimate_lights_the_diode_and_does_just_the_same_as_a_plug_in():
    with ShapedEnv("tumble", overrides=ONE_DIODE | {"seed": 5}) as env:
        info, _, rewards = played(env)
        q = env._episode.world.state.q
    assert info["is_success"]
    assert 1.2 < sum(rewards) < 2
    assert sum(rewards[:-12]) > 0.2  # before the dwell
    with Episode(load_scene("tumble", overrides=ONE_DIODE | {"seed": 5})) as episode:
        seen, agent = episode.reset(), PolicyAgent(episode.briefing, choose_agent("default").build(episode), servo)
        while not episode.ending:
            seen = episode.step(agent.step(seen))
        assert (seen.t_s, episode.world.state.q.tolist()) == (info["t_s"], q.tolist())


def test_shaping_sums_to_nothing_round_a_loop_and_a_stray_beam_costs():
    still = {"target.motion.spin_deg_s": [0, 0, 0], "target.motion.velocity_m_s": [0, 0, 0]}
    with ShapedEnv("tumble", "state", "joints", overrides=still) as env:
        env.reset(seed=0)
        there, back = (sum(env.step([0, 0, 0, 0, rate, 0, -1])[1] for rate in (way, way, 0)) for way in (-0.2, 0.2))
        assert (abs(there) > 0.01, there + back) == (True, pytest.approx(0, abs=1e-6))
        assert env.step([0] * 6 + [1])[1] == pytest.approx(-0.005, abs=1e-6)


def test_servoing_catches_the_target_and_earns_the_latch_and_the_rest():
    with ShapedEnv("microsat", "state", overrides=at_the_bar(velocity_L=(0.01, 0, 0))) as env:
        info, observations, rewards = played(env)
    latch = next(k for k, seen in enumerate(observations) if seen["wrist"][6])
    assert (info["ending"], rewards[latch] > 0.5, sum(rewards)) == ("success", True, pytest.approx(2, abs=0.1))


def test_a_copy_goes_on_with_the_same_estimate():
    with ShapedEnv("tumble") as env:
        env.reset(seed=1)
        for _ in range(4):
            env.step(np.full(7, 0.02))
        with pickle.loads(pickle.dumps(env)) as twin:
            np.testing.assert_equal(twin.step(np.zeros(7)), step := env.step(np.zeros(7)))
    assert step[0]["tracked"]


def test_a_demonstration_is_what_the_environment_gives_for_its_actions(tmp_path):
    gentle = ONE_DIODE | {"agent.planning.speed_share": 0.3, "agent.planning.accel_share": 0.3}
    assert rambo.run("tumble", overrides=gentle, out=tmp_path / "run").success
    words = ["export", str(tmp_path / "run"), "--demonstration", str(tmp_path / "shown.npz")]
    assert CliRunner().invoke(app, words).exit_code == 0
    shown = dict(np.load(tmp_path / "shown.npz"))
    assert shown["terminated"].nonzero()[0].tolist() == [len(shown["t_s"]) - 2]
    assert (shown["action.tool"][:, -1] > 0).sum() == pytest.approx(10, abs=1)
    for action in ("joints", "tool"):
        with ShapedEnv("tumble", action=action, overrides=ONE_DIODE) as env:
            env.reset(seed=0)
            steps = [env.step(each) for each in shown[f"action.{action}"][:10]]
        for key in ("tracked", "goal", "goal_twist", "target"):
            assert_allclose(steps[-1][0][key], shown[f"observation.{key}"][10], atol=0.06)
        assert sum(step[1] for step in steps) == pytest.approx(shown["reward"][:10].sum(), abs=0.04)
    assert np.abs(shown["observation.goal"][10] - shown["observation.goal"][3]).max() > 0.2


def test_the_bundled_policy_lights_a_diode_on_a_tumble_that_it_never_saw():
    unseen, agent = EXAMPLES / "unseen_tumbles.yaml", EXAMPLES / "learnt_policy.yaml"
    result = rambo.run(unseen, case="trial-0002", agent=agent, save=False)
    assert (result.outcome, result.privileged) == ("success", False)


@pytest.mark.parametrize("arguments", [{"observation": "pixels"}, {"action": "world"}, {"repeat": 0.5}])
def test_bad_arguments_are_refused(arguments):
    with pytest.raises(rambo.InputError, match=next(iter(arguments))):
        ShapedEnv("tumble", **arguments)
