"""A policy for the Gymnasium environment, from pixels: turn the waist and the wrist to keep the target centred."""

import gymnasium
import numpy as np

import rambo.gym  # noqa: F401  (registers Rambo-v0)

drifting = {"time_limit_s": 2, "target.motion.velocity_m_s": [0, 0.1, -0.05]}
env = gymnasium.make("Rambo-v0", source="tumble", observation="pixels", overrides=drifting)
observation, info = env.reset(seed=0)
offsets, done = [], False
while not done:
    action = np.zeros(env.action_space.shape, np.float32)  # joint speeds as shares of their limits, then the laser
    bright = np.argwhere(observation["image"][..., 0] > 30)
    if len(bright):
        down, right = bright.mean(0) - np.array(observation["image"].shape[:2]) / 2
        action[0], action[4] = np.clip([-0.003 * right, -0.003 * down], -1, 1)
        offsets.append(np.hypot(down, right))
    observation, reward, terminated, truncated, info = env.step(action)
    done = terminated or truncated
env.close()
print(f"{info['detail']}; the target went from {offsets[0]:.0f} to {offsets[-1]:.0f} px off centre")
