"""Whole episodes: their pace, and the agent's work for each frame."""

from dataclasses import dataclass
from time import perf_counter

import numpy as np

from benchmarks.table import Figure
from rambo.interface import Agent, Belief, Command, Observation
from rambo.recording.replay import Replay
from rambo.recording.result import Result
from rambo.runner.agents import choose_agent
from rambo.runner.episode import Episode
from rambo.runner.play import play
from rambo.scenario.scene import Scene
from rambo.sim.sensors.camera import Exposure

_VIEWS = 10  # kept from each episode


@dataclass(frozen=True, eq=False)
class Timed:
    scene: Scene
    result: Result
    wall_s: float  # with building the cell and the agent, and judging the run
    frame_work_s: list[float]
    views: list[Exposure]  # evenly spread over the episode


class _ClockedAgent:
    """The default agent, and its own player. Once it has a pose, each step's time is charged to the latest frame."""

    name, privileged = "default", False
    _agent: Agent

    def __init__(self) -> None:
        self.frame_work_s: list[float] = []
        self._choice, self._tracking = choose_agent(self.name), False

    def build(self, episode: Episode) -> Agent:
        self._agent = self._choice.build(episode)
        return self

    def step(self, observation: Observation) -> Command:
        if self._tracking and observation.frames:
            self.frame_work_s.append(0.0)
        began = perf_counter()
        command = self._agent.step(observation)
        if self.frame_work_s:
            self.frame_work_s[-1] += perf_counter() - began
        return command

    def belief(self) -> Belief:
        belief = self._agent.belief()
        self._tracking = self._tracking or belief.X_WB is not None
        return belief


def time_episodes(scenes: list[Scene]) -> list[Timed]:
    """After one to warm up. An episode that is the first to need some kernel is played again."""
    _time(scenes[0])
    return [_time(timed.scene) if timed.result.compile_time_s else timed for timed in map(_time, scenes)]


def _time(scene: Scene) -> Timed:
    agent = _ClockedAgent()
    began = perf_counter()
    played = play(scene, agent)
    wall_s, steps = perf_counter() - began, played.log.steps
    states = map(Replay(scene, played.log).state, np.linspace(0, len(steps.t_s) - 1, _VIEWS).astype(int))
    views = [Exposure(number, state) for number, state in enumerate(states)]
    return Timed(scene, played.result, wall_s, agent.frame_work_s, views)


def pace(episodes: list[Timed], kind: str = "whole episodes", least: float = 10) -> Figure:
    ratio = sum(timed.result.sim_time_s for timed in episodes) / sum(timed.wall_s for timed in episodes)
    slowest = min(timed.result.sim_time_s / timed.wall_s for timed in episodes)
    won = sum(timed.result.success for timed in episodes)
    measured = f"{ratio:.1f}; slowest episode {slowest:.1f}; {won} of {len(episodes)} won"
    return Figure(f"Simulated time over wall time, {kind}, warm", f"≥ {least:g}", measured, ratio >= least)


def frame_work(episodes: list[Timed]) -> Figure:
    name = "The agent's work for one frame, planning included, once tracking"
    target = "99th percentile ≤ 33 ms, worst ≤ 200 ms"
    work_ms = [1e3 * seconds for timed in episodes for seconds in timed.frame_work_s]
    if not work_ms:
        return Figure(name, target, "the agent never had a pose", False)
    median, p99, worst = np.quantile(work_ms, [0.5, 0.99, 1]).tolist()
    measured = f"median {median:.2f} ms, 99th percentile {p99:.1f} ms, worst {worst:.0f} ms; {len(work_ms):,} frames"
    return Figure(name, target, measured, p99 <= 33 and worst <= 200)
