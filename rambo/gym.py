"""Importing this registers the Gymnasium environment `Rambo-v0`. Public."""

try:
    import gymnasium
except ModuleNotFoundError as error:
    raise ModuleNotFoundError("rambo.gym needs Gymnasium: install rambo with its extra, as 'rambo[gym]'") from error

from rambo.runner.environment import RamboEnv

__all__ = ["RamboEnv"]

gymnasium.register("Rambo-v0", entry_point="rambo.gym:RamboEnv")
