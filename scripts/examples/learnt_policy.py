"""The policy that train_policy.py makes, as an agent. It needs no PyTorch."""

from pathlib import Path

import numpy as np

from rambo.gym import PolicyAgent

ACTION_SCALE = np.array([0.25] * 6 + [1])  # a slow tumble needs little of the tool's speed


def inputs(seen):
    """The goal's error twice: as it is, and magnified near zero, where the last millimetres count."""
    goal, near = seen["goal"], np.tanh(seen["goal"] / np.repeat([0.15, 0.03], 3))
    arm, target = [seen["q"] / 2, seen["twist"] * 2], [seen["goal_twist"] * 8, seen["target"] * 8]
    return np.concatenate([*arm, goal * [1, 1, 1, 4, 4, 4], near, *target], dtype=np.float32).clip(-5, 5)


class LearntPolicy(PolicyAgent):
    def __init__(self, briefing, builtin, weights: str = "learnt_policy.npz"):
        super().__init__(briefing, builtin, self.act)
        with np.load(Path(__file__).parent / weights) as file:
            self.layers = list(file.values())

    def act(self, seen):
        values = inputs(seen)
        for layer in self.layers[:-1]:  # each has its bias as the last column
            values = np.tanh(layer @ np.append(values, 1))
        return ACTION_SCALE * (self.layers[-1] @ np.append(values, 1)).clip(-1, 1) * seen["tracked"]
