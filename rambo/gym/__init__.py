"""Episodes as Gymnasium environments, which importing this registers. Public."""

try:
    import gymnasium
except ModuleNotFoundError as error:
    raise ModuleNotFoundError("rambo.gym needs Gymnasium: install rambo with its extra, as 'rambo[gym]'") from error

from rambo.autonomy.learning.policy import PolicyAgent
from rambo.gym.raw import RamboEnv
from rambo.gym.shaped import ShapedEnv

__all__ = ["PolicyAgent", "RamboEnv", "ShapedEnv"]

gymnasium.register("Rambo-v0", entry_point="rambo.gym:RamboEnv")
gymnasium.register("RamboDiode-v0", entry_point="rambo.gym:ShapedEnv", kwargs={"source": "one-diode"})
gymnasium.register("RamboCapture-v0", entry_point="rambo.gym:ShapedEnv", kwargs={"source": "capture"})
