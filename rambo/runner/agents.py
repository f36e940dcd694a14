"""From an agent's name or file to the agent. Choosing one loads neither numba nor PyBullet."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rambo.autonomy.settings import Settings
from rambo.errors import InputError
from rambo.files import bundled
from rambo.files.disk import is_file, locate
from rambo.files.hints import choices, quoted
from rambo.files.models import as_nodes, validate
from rambo.files.scene import Scene
from rambo.files.sweep import AGENT
from rambo.files.tree import Node
from rambo.files.yaml_text import read_yaml
from rambo.interface import Agent, Camera, Diode, Polyhedron, PoseEstimator

if TYPE_CHECKING:
    from rambo.runner.episode import Episode

DEFAULT, PREFIX = "default", f"{AGENT}."


@dataclass(frozen=True)
class AgentChoice:
    name: str
    settings: Settings

    @property
    def privileged(self) -> bool:
        return self.settings.pose.estimator == "oracle"

    def check(self, scene: Scene) -> None:
        from rambo.kinematics.inverse import why_unsolvable

        if fault := why_unsolvable(scene.arm):
            raise InputError(f"the {self.name} agent cannot drive this arm: {fault}", scene.urdf_path)

    def estimator(
        self, mesh: Polyhedron, camera: Camera, diodes: Sequence[Diode] = (), lens_radius_m: float = 0.0
    ) -> PoseEstimator:
        """Its pose estimator alone, for frames that no arm is taking."""
        from rambo.autonomy.pose.estimators import estimator_for

        return estimator_for(self.settings, mesh, camera, diodes, lens_radius_m)

    def build(self, episode: "Episode") -> Agent:
        from rambo.autonomy.agent import DefaultAgent
        from rambo.runner.oracle import OracleEstimator

        return DefaultAgent(episode.briefing, self.settings, OracleEstimator(episode) if self.privileged else None)


def split_overrides(overrides: Mapping[str, Any]) -> tuple[dict[str, Node], dict[str, Node]]:
    """Those for the scenario, and those for the agent without their prefix."""
    nodes = as_nodes(overrides)
    scenario = {key: node for key, node in nodes.items() if not key.startswith(PREFIX)}
    return scenario, {key.removeprefix(PREFIX): node for key, node in nodes.items() if key not in scenario}


def choose_agent(source: str | os.PathLike[str], overrides: Mapping[str, Any] | None = None) -> AgentChoice:
    """`source` is a bundled name or a settings file."""
    return agent_of(Node.of(source), as_nodes(overrides))


def agent_of(source: Node | None, overrides: Mapping[str, Node]) -> AgentChoice:
    """The agent that a study or a command names, or else the default one."""
    path = _find(source or Node(DEFAULT))
    return AgentChoice(path.stem, _settings(read_yaml(path), overrides))


def restored_agent(name: str, settings: Mapping[str, Any], overrides: Mapping[str, Node]) -> AgentChoice:
    """From the settings that a batch saved."""
    return AgentChoice(name, _settings(Node.of(settings), overrides))


def _settings(tree: Node, overrides: Mapping[str, Node]) -> Settings:
    try:
        return validate(Settings, tree.overridden(overrides))
    except InputError as error:
        if error.file == tree.file:
            raise
        raise InputError(error.cause, error.file, error.line, PREFIX + (error.key or "")) from None


def _find(source: Node) -> Path:
    """A file is looked for beside the study that names it."""
    names, name, folder = (
        bundled.agents(),
        source.spelling or source.value,
        source.file.parent if source.file else Path(),
    )
    if not isinstance(name, str):
        raise source.fault("expected an agent's name or file; write its settings as agent.KEY", [AGENT])
    try:
        if is_file(folder / name):
            return folder / name
        if name in names:
            return names[name]
        if not any(mark in name for mark in "./\\"):
            raise InputError(f"unknown agent {quoted(name)}; name a settings file, or {choices(name, names)}")
        return locate(name, folder)
    except InputError as error:
        raise (source.fault(error.cause, [AGENT]) if source.file else error) from None
