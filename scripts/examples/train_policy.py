"""Train PPO to light a diode, and write learnt_policy.npz in the working folder. It needs stable-baselines3."""

import sys

import gymnasium
import numpy as np
import torch
from gymnasium.wrappers import TransformAction, TransformObservation
from learnt_policy import ACTION_SCALE, inputs
from stable_baselines3 import PPO
from stable_baselines3.common.env_util import make_vec_env
from stable_baselines3.common.vec_env import SubprocVecEnv, VecNormalize


def environment():
    """`state` needs no rendering. The policy is scored on the estimate, which has the same parts."""
    env = gymnasium.make("rambo.gym:RamboDiode-v0", observation="state", overrides={"time_limit_s": 20})
    box = gymnasium.spaces.Box(-5, 5, inputs(env.observation_space.sample()).shape)
    return TransformAction(TransformObservation(env, inputs, box), lambda action: ACTION_SCALE * action, None)


if __name__ == "__main__":
    torch.set_num_threads(1)
    steps = int(sys.argv[1]) if sys.argv[1:] else 400_000
    envs = VecNormalize(make_vec_env(environment, 2, 0, vec_env_cls=SubprocVecEnv), norm_obs=False, gamma=0.95)
    settings = {"n_steps": 1024, "batch_size": 256, "gamma": 0.95, "gae_lambda": 0.8, "seed": 0, "verbose": 1}
    model = PPO("MlpPolicy", envs, lambda left: 1e-3 * left, policy_kwargs={"log_std_init": -1.0}, **settings)
    policy = model.learn(steps, log_interval=10).policy
    layers = [*policy.mlp_extractor.policy_net[::2], policy.action_net]
    np.savez("learnt_policy.npz", *(torch.column_stack([one.weight, one.bias]).detach().numpy() for one in layers))
