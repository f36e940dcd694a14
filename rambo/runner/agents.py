"""From an agent's name or file to the agent. Choosing one loads neither numba nor PyBullet."""

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rambo.autonomy.settings import Settings
from rambo.errors import InputError
from rambo.formats.disk import is_file, locate
from rambo.formats.hints import choices, quoted
from rambo.formats.models import as_nodes, validate
from rambo.formats.tree import Node
from rambo.formats.yaml_text import read_yaml
from rambo.interface import Agent, Camera, Diode, Polyhedron, PoseEstimator
from rambo.runner.plugins.code import Code, code_beside
from rambo.runner.plugins.guards import GuardedAgent, GuardedEstimator, GuardedPlanner, GuardedPredictor
from rambo.runner.plugins.plugin import AGENT_ROLES, BUILTIN, Plugin
from rambo.runner.plugins.trust import RULE, SECTION, check_trust
from rambo.scenario import bundled
from rambo.scenario.scene import Scene
from rambo.scenario.studies.sweep import AGENT

if TYPE_CHECKING:
    from rambo.runner.episode import Episode

DEFAULT, PREFIX = "default", f"{AGENT}."


@dataclass(frozen=True)
class AgentChoice:
    name: str
    settings: Settings
    code: Code | None = None  # where its settings name plug-ins

    @property
    def privileged(self) -> bool:
        return self.settings.pose.estimator == "oracle"

    def plugins(self) -> dict[str, Plugin]:
        """By their roles, imported and checked."""
        named, code = self.settings.plugins.named, self.code
        if code is None:
            if named:
                raise InputError(f"the {self.name} agent names a plug-in, and {RULE}")
            return {}
        return {role: Plugin(role, settings, code) for role, settings in named.items()}

    def check(self, scene: Scene) -> None:
        from rambo.kinematics.inverse import why_unsolvable

        plugins = self.plugins()
        if (whole := plugins.pop("agent", None)) and BUILTIN not in whole.wants:
            if plugins:
                raise whole.fault(f"takes no `{BUILTIN}`, so the {min(plugins)} plug-in would never run")
        elif not scene.scenario.target.known and (plugins or self.settings.pose.estimator != "vision"):
            stage = f"the {min(plugins)} plug-in" if plugins else f"pose.estimator: {self.settings.pose.estimator}"
            raise InputError(
                f"false hides the mesh, which {stage} needs; use the default agent, or a whole one of your own",
                key="target.known",
            )
        elif (reach := self.settings.planning.reach) != "joint" and (fault := why_unsolvable(scene.drawn.arm)):
            cause = f"planning.reach: {reach} cannot drive this arm, since {fault}; set agent.planning.reach: joint"
            raise InputError(cause, scene.urdf_path)

    def estimator(
        self, mesh: Polyhedron, camera: Camera, diodes: Sequence[Diode] = (), lens_radius_m: float = 0.0
    ) -> PoseEstimator:
        """Its pose estimator alone, for frames that no arm is taking."""
        plugins = self.plugins()
        if "agent" in plugins and "estimator" not in plugins:
            raise plugins["agent"].fault("is a whole agent, which needs an arm; name a pose estimator")
        return self._estimator(mesh, camera, diodes, lens_radius_m, None)

    def build(self, episode: "Episode") -> Agent:
        if not (whole := self.plugins().get("agent")):
            return self._default_agent(episode)
        instance = whole.build(episode.briefing, builtin=lambda: self._default_agent(episode))
        return GuardedAgent(whole, instance, episode.briefing)

    def _default_agent(self, episode: "Episode") -> Agent:
        from rambo.autonomy.agent import DefaultAgent

        briefing, plugins = episode.briefing, self.plugins()
        if briefing.size_bound_m:
            from rambo.autonomy.exploring.agent import ExploringAgent  # only its users load its kernels

            return ExploringAgent(briefing, self.settings)
        predictor, planner = plugins.get("predictor"), plugins.get("planner")
        return DefaultAgent(
            briefing,
            self.settings,
            lambda camera: self._estimator(
                briefing.mesh, camera, briefing.diodes, briefing.task.lens_radius_m, episode
            ),
            (lambda: GuardedPredictor(predictor, predictor.build(briefing.mesh))) if predictor else None,
            GuardedPlanner(planner, planner.build(briefing), briefing) if planner else None,
        )

    def _estimator(
        self, mesh: Polyhedron, camera: Camera, diodes: Sequence[Diode], radius_m: float, episode: "Episode | None"
    ) -> PoseEstimator:
        def builtin() -> PoseEstimator:
            from rambo.autonomy.stages import estimator_for
            from rambo.runner.oracle import OracleEstimator

            if episode and self.privileged:
                return OracleEstimator(episode)
            return estimator_for(self.settings, mesh, camera, diodes, radius_m, is_live=episode is not None)

        if not (plugin := self.plugins().get("estimator")):
            return builtin()
        instance = plugin.build(mesh, camera, diodes=lambda: diodes, lens_radius_m=lambda: radius_m, builtin=builtin)
        return GuardedEstimator(plugin, instance)


def split_overrides(overrides: Mapping[str, Any]) -> tuple[dict[str, Node], dict[str, Node]]:
    """Those for the scenario, and those for the agent without their prefix."""
    nodes = as_nodes(overrides)
    scenario = {key: node for key, node in nodes.items() if not key.startswith(PREFIX)}
    return scenario, {key.removeprefix(PREFIX): node for key, node in nodes.items() if key not in scenario}


def choose_agent(source: str | os.PathLike[str], overrides: Mapping[str, Any] | None = None) -> AgentChoice:
    """`source` is a bundled name or a settings file, as given with --agent: it may name plug-ins."""
    return agent_of(Node.of(source), as_nodes(overrides), Given([source]))


class Given:
    """The agents' files that the user gave, which alone may load code. The code beside each is read once."""

    def __init__(self, sources: Iterable[str | os.PathLike[str]] = ()) -> None:
        self.files = {_find(Node.of(source)).resolve() for source in sources if source not in bundled.agents()}
        self.code_beside = cache(code_beside)


def agent_of(source: Node | None, overrides: Mapping[str, Node], given: Given | None = None) -> AgentChoice:
    """The agent that a study or a command names, or else the default one."""
    path, given = _find(source or Node(DEFAULT)), given or Given()
    settings = _settings(tree := read_yaml(path), overrides)
    check_trust(settings, tree, path.resolve() in given.files, overrides)
    modules = tuple(plugin.use.partition(":")[0] for plugin in settings.plugins.named.values())
    return AgentChoice(path.stem, settings, given.code_beside(path.parent.resolve(), modules) if modules else None)


def restored_agent(
    name: str, settings: Mapping[str, Any], overrides: Mapping[str, Node], code: Code | None = None
) -> AgentChoice:
    """From the settings that a batch saved. Only the batch that is running has the `code` for their plug-ins."""
    return AgentChoice(name, _settings(Node.of(settings), overrides), code)


def _settings(tree: Node, overrides: Mapping[str, Node]) -> Settings:
    whole = tree
    try:
        return validate(Settings, whole := tree.overridden(overrides))
    except InputError as error:
        key, cause = error.key or "", error.cause
        if not key.endswith(".use") and re.fullmatch(r"[\w.]+:\w+", str(whole.nearest(key.split(".")).value)):
            cause += f". A plug-in is named in {SECTION}.ROLE.use, where ROLE is one of {', '.join(AGENT_ROLES)}"
        raise InputError(cause, error.file, error.line, key if error.file == tree.file else PREFIX + key) from None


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
