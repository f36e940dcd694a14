"""From a study's trials, or a batch's records, to scenes and agents."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from rambo.errors import InputError
from rambo.formats.tree import Node
from rambo.recording.batch_folder import ASSETS, find_trial, is_batch
from rambo.recording.trial import Inputs
from rambo.runner.agents import AgentChoice, Given, agent_of, choose_agent, restored_agent, split_overrides
from rambo.runner.plugins.code import Code
from rambo.runner.plugins.renderer import RendererChoice
from rambo.runner.plugins.trust import RULE
from rambo.scenario import bundled
from rambo.scenario.scene import Resolver, Scene, Source, named_files
from rambo.scenario.studies.reader import read_study
from rambo.scenario.studies.study import Study, Trial


def load_trial(
    source: Source,
    case: str | None,
    overrides: Mapping[str, Any],
    agent: Source | None = None,
    renderer: RendererChoice | None = None,
) -> tuple[Scene, AgentChoice]:
    """One episode of a scenario, a study or a batch's folder. An `agent` replaces the trial's own."""
    if is_batch(folder := Path(source)) and source not in bundled.studies() | bundled.scenes():
        saved = find_trial(folder, case)
        if saved.inputs.renderer and renderer is None:
            cause = f"the trial needs the renderer {saved.inputs.renderer}, which only --renderer can load"
            raise InputError(cause, folder)
        return restore(saved.name, saved.inputs, folder / ASSETS, Resolver(), overrides, agent)
    trial = read_study(source, prefer_study=case is not None).trial(case, overrides)
    scene = Resolver().trial(trial)
    return scene, choose_agent(agent, trial.agent_set) if agent else agent_of(trial.agent, trial.agent_set)


def resolve(
    trials: Iterable[Trial], study: Study, given: Given | None = None
) -> Iterator[tuple[Trial, Scene, AgentChoice]]:
    """Each with its scene and its agent. A fault names the trial that has it."""
    resolver = Resolver()
    for trial in trials:
        try:
            yield trial, resolver.trial(trial), agent_of(trial.agent, trial.agent_set, given)
        except InputError as error:
            cause = error.cause if study.bare else f"{error.cause} (case {trial.name})"
            raise InputError(cause, error.file, error.line, error.key) from None


def restore(
    name: str,
    inputs: Inputs,
    assets: Path,
    resolver: Resolver,
    overrides: Mapping[str, Any] | None = None,
    agent: Source | None = None,
    code: Code | None = None,
) -> tuple[Scene, AgentChoice]:
    """A trial of a batch, from its inputs and the folder that holds the files they name."""
    for_scenario, for_agent = split_overrides(overrides or {})
    tree = Node.of(inputs.scenario)
    for key in named_files(tree):
        tree = tree.overridden({key: Node(str(assets.resolve() / tree.nearest(key.split(".")).plain()), assets)})
    choice = choose_agent(agent, for_agent) if agent else restored_agent(inputs.agent, inputs.settings, for_agent, code)
    if choice.code is None and (plugins := [plugin.use for plugin in choice.settings.plugins.named.values()]):
        raise InputError(f"the trial needs the plug-in {plugins[0]}, and {RULE}; give its agent's file", assets.parent)
    return resolver.scene(name, tree.overridden(for_scenario)), choice
