"""From an agent's name or file to the agent."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from rambo.autonomy.settings import Settings
from rambo.errors import InputError
from rambo.files import bundled
from rambo.files.disk import is_file, locate
from rambo.files.hints import choices, quoted
from rambo.files.models import read_model
from rambo.files.scene import Scene
from rambo.files.tree import COMMAND_LINE
from rambo.interface import Agent
from rambo.kinematics.inverse import why_unsolvable
from rambo.runner.episode import Episode
from rambo.runner.oracle import OracleEstimator

PREFIX = "agent."


@dataclass(frozen=True)
class AgentChoice:
    name: str
    settings: Settings

    @property
    def privileged(self) -> bool:
        return self.settings.pose.estimator == "oracle"

    def check(self, scene: Scene) -> None:
        if fault := why_unsolvable(scene.arm):
            raise InputError(f"the {self.name} agent cannot drive this arm: {fault}", scene.urdf_path)

    def build(self, episode: Episode) -> Agent:
        from rambo.autonomy.agent import DefaultAgent

        return DefaultAgent(episode.briefing, self.settings, OracleEstimator(episode) if self.privileged else None)


def split_overrides(overrides: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """Those for the scenario, and those for the agent without their prefix."""
    scenario = {key: value for key, value in overrides.items() if not key.startswith(PREFIX)}
    return scenario, {key.removeprefix(PREFIX): value for key, value in overrides.items() if key not in scenario}


def choose_agent(source: str | os.PathLike[str], overrides: Mapping[str, Any] | None = None) -> AgentChoice:
    """`source` is a bundled name or a settings file."""
    path = _find(os.fspath(source))
    try:
        return AgentChoice(path.stem, read_model(Settings, path, overrides))
    except InputError as error:
        if error.file != COMMAND_LINE:
            raise
        raise InputError(error.cause, COMMAND_LINE, key=PREFIX + (error.key or "")) from None


def _find(source: str) -> Path:
    names = bundled.agents()
    if is_file(source):
        return Path(source)
    if source in names:
        return names[source]
    if not any(mark in source for mark in "./\\"):
        raise InputError(f"unknown agent {quoted(source)}; name a settings file, or {choices(source, names)}")
    return locate(source, Path())
