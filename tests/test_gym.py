import copy
import pickle

import gymnasium
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env
from numpy.testing import assert_allclose

import rambo
from rambo.gym import RamboEnv
from rambo.scenario.scene import load_scene
from tests.sim.rules.test_catch import at_the_bar


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("source", "observation"), [("tumble", "pixels"), ("handle", "state"), ("rescue", "state")])
def test_check_env_passes_without_a_warning(source, observation):
    with gymnasium.make("Rambo-v0", source=source, observation=observation) as env:
        check_env(env.unwrapped)


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda env: pickle.loads(pickle.dumps(env))])
@pytest.mark.parametrize(("source", "observation"), [("tumble", "pixels"), ("floating", "state")])
def test_a_copy_goes_on_as_its_original_would_and_leaves_it_alone(duplicate, source, observation):
    fresh = gymnasium.make("Rambo-v0", source=source, observation=observation, repeat=np.int64(8))
    env, push = duplicate(fresh), np.full(fresh.action_space.shape, 0.5, np.float32)
    env.reset(seed=np.int64(3))
    env.step(push)
    twin = duplicate(env)
    ahead = [twin.step(-push) for _ in range(3)], twin.reset()
    twin.close()
    np.testing.assert_equal(([env.step(-push) for _ in range(3)], env.reset()), ahead)


def test_following_the_agents_path_lights_the_diode_for_a_return_of_one():
    overrides, path = {"task.diodes": ["D"]}, []
    longer = overrides | {"task.dwell_s": 1.2}  # since the follower comes onto the lens a little late
    rambo.run("tumble", overrides=longer, agent="oracle", save=False, watcher=lambda *now: path.append(now[1]))
    fastest, total = 0.9 * load_scene("tumble").arm.max_speed, 0
    with RamboEnv(overrides=overrides, repeat=2) as env:
        seen, _ = env.reset(seed=0)
        for step in range(0, len(path) + 60, 2):
            now, then = (path[min(k, len(path) - 1)] for k in (step, step + 2))
            seen, reward, terminated, truncated, info = env.step([*(then.qd + 5 * (now.q - seen["q"])) / fastest, 1])
            total += reward
            if terminated:
                break
    assert (info["is_success"], truncated, total, seen["lit"]) == (True, False, pytest.approx(1), [1])
    assert np.hypot(*seen["goals"][:2]) < 0.006
    assert seen["goals"][5] > np.cos(np.radians(5))


def test_the_state_is_the_scenarios():
    motion = load_scene("tumble").scenario.target.motion
    with RamboEnv(repeat=1, overrides={"target.motion.center_of_mass_m": [0, 0, 0]}) as env:
        env.reset()
        target = env.step(np.zeros(7))[0]["target"]
    assert_allclose(target[:3], motion.position_m, atol=1e-4)
    assert_allclose(target[12:15], motion.velocity_m_s, atol=1e-6)
    assert_allclose(np.degrees(target[15:] @ target[3:12].reshape(3, 3)), motion.spin_deg_s, atol=0.1)


def play_out(action, overrides):
    with RamboEnv(overrides=overrides, repeat=24) as env:
        _, info = env.reset(seed=0)
        while "ending" not in info:
            _, reward, terminated, truncated, info = env.step(action())
    return info["ending"], reward, terminated, truncated


def test_wild_actions_break_no_limit():
    random = np.random.default_rng(0)
    ending = play_out(lambda: [1, 0, 0, *random.choice([-9, 9], 3), 0], {"time_limit_s": 4})
    assert ending == ("time_limit", 0, False, True)


def test_a_collision_costs_one():
    at_the_base = {"target.motion.position_m": [0.8, 0, 0.4], "target.motion.velocity_m_s": [-1, 0, 0]}
    assert play_out(lambda: np.zeros(7), at_the_base) == ("collision", -1, True, False)


def test_closing_the_jaws_on_the_bar_catches_the_target_for_a_return_of_one():
    with RamboEnv("microsat", overrides=at_the_bar(velocity_L=(0.01, 0, 0)), repeat=24) as env:
        (seen, info), total = env.reset(seed=0), 0
        assert not seen["wrist"][6]
        while "ending" not in info:
            seen, reward, _, _, info = env.step([0] * 7 + [1])
            total += reward
    assert (info["ending"], total, seen["wrist"][6]) == ("success", pytest.approx(1), 1)


def test_a_study_gives_a_trial_for_each_reset(tmp_path):
    (tmp_path / "study.yaml").write_text("scenario: tumble\ntrials: 50\n")
    with RamboEnv(tmp_path / "study.yaml") as env:
        (a, one), (b, same), (c, other) = (env.reset(seed=seed) for seed in (1, 1, 2))
        assert one["case"] == same["case"] != other["case"]
        assert a["target"].tolist() == b["target"].tolist() != c["target"].tolist()
        assert env.reset(options={"case": "trial-0007"})[1]["case"] == "trial-0007"
        with pytest.raises(rambo.InputError, match="7 finite numbers"):
            env.step([np.nan] * 7)


@pytest.mark.parametrize("arguments", [{"observation": "depth"}, {"repeat": 0}, {"overrides": {"sede": 1}}])
def test_bad_arguments_are_refused(arguments):
    with pytest.raises(rambo.InputError):
        RamboEnv(**arguments)
