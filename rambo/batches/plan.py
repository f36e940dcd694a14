"""Which trials a batch holds. Each is checked before any is played."""

import hashlib
import json
import os
import pickle
import zlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from rambo.errors import InputError
from rambo.formats.disk import is_file
from rambo.formats.tree import COMMAND_LINE, Node, overlap
from rambo.recording.batch_folder import Manifest
from rambo.recording.trial import Findings, Inputs, SavedTrial
from rambo.recording.trial_table import own_columns
from rambo.runner.agents import AgentChoice, Given, choose_agent
from rambo.runner.plugins.code import Code
from rambo.runner.plugins.plugin import Plugin
from rambo.runner.plugins.renderer import RendererChoice
from rambo.runner.trials import resolve
from rambo.scenario.assets import Assets
from rambo.scenario.scene import Scene, Source, warn
from rambo.scenario.studies.reader import read_study
from rambo.scenario.studies.study import Study, Trial
from rambo.scenario.studies.sweep import AGENT, Level

_NO_BEARING_ON_RESULTS = ("cli", "viewer")


@dataclass(frozen=True)
class Job:
    """One trial as plain data, for a worker."""

    index: int
    name: str
    case: str
    privileged: bool
    cell: Mapping[str, Any]
    values: Mapping[str, Any]
    inputs: Inputs
    asset_names: tuple[str, ...]
    code: Code | None = None  # of its agent's plug-ins
    renderer: RendererChoice | None = None

    def saved(self, findings: Findings, traceback: str | None = None) -> SavedTrial:
        agent, seed = self.inputs.agent, self.inputs.scenario["seed"]
        own = {name: value for name, value in vars(self).items() if name not in ("asset_names", "code", "renderer")}
        return SavedTrial(**own, agent=agent, seed=seed, findings=findings, traceback=traceback)

    def failed(self, detail: str, traceback: str | None = None) -> SavedTrial:
        diodes, handles = (len(self.inputs.scenario["task"][key]) for key in ("diodes", "handles"))
        findings = Findings(
            success=False, outcome="error", cause="error", diodes=diodes, handles=handles, detail=detail
        )
        return self.saved(findings, traceback)


class BatchPlan:
    """Holds every job and file, packed, so that editing the study meanwhile does not disturb the batch."""

    def __init__(
        self,
        source: Source,
        trials: int | None,
        first: int | None,
        agents: Sequence[Source],
        overrides: Mapping[str, Any],
        renderer: RendererChoice | None = None,
    ) -> None:
        self._renderer = renderer
        study = read_study(source, prefer_study=True)
        for key in overrides:
            if swept := next((axis for axis in study.sweep if _shadows(key, axis)), None):
                raise InputError(f"would undo the study's sweep of {swept}", COMMAND_LINE, key=key)
        study, overrides = _with_agents(study, agents, overrides)
        cases = study.case_names(trials)[:first]
        self._assets = Assets(by_content=True)
        self.assets = self._assets.files
        self._packed: list[bytes] = []
        self._codes: list[Code | None] = []  # not packed, since many jobs share one
        plugins: set[str] = set()
        columns: dict[str, None] = {}
        of_first_case: list[Inputs] = []
        warnings: list[str] = []
        for trial, scene, choice in resolve(study.each(cases, overrides), study, Given(agents)):
            job = self._job_of(trial, scene, choice)
            self._packed.append(zlib.compress(pickle.dumps(job)))
            self._codes.append(choice.code)
            plugins |= _plugin_digests(choice.code, choice.plugins().values()) if job.case == cases[0] else set()
            columns |= dict.fromkeys(own_columns(job.cell, job.values))
            of_first_case += [job.inputs] if job.case == cases[0] else []
            warnings += scene.warnings(renderer is not None)
        warn(warnings)
        for_scenario = {key: Node.of(value).plain() for key, value in overrides.items() if not overlap(key, AGENT)}
        scenarios = {digest(inputs.scenario) for inputs in of_first_case}
        digests = {
            "study": digest([study.definition, for_scenario, sorted(scenarios)]),
            "agent": digest([*((inputs.agent, inputs.settings) for inputs in of_first_case), *sorted(plugins)]),
            "code": code_digest(),
        }
        if renderer:
            digests["renderer"] = digest([renderer.name, *sorted(_plugin_digests(renderer.code, [renderer.plugin()]))])
        self.manifest = Manifest(
            study=study.name,
            planned=len(self._packed),
            columns=(*columns,),
            digests=digests,
            renderer=renderer.name if renderer else None,
        )

    def job(self, index: int) -> Job:
        job: Job = pickle.loads(zlib.decompress(self._packed[index]))
        return replace(job, code=self._codes[index], renderer=self._renderer)

    def _job_of(self, trial: Trial, scene: Scene, choice: AgentChoice) -> Job:
        choice.check(scene)
        if self._renderer:
            self._renderer.check(choice.code)
        scenario, files = self._assets.add(scene)
        agent, settings = str(trial.cell.get(AGENT, choice.name)), choice.settings.model_dump(mode="json")
        renderer = self._renderer.name if self._renderer else None
        inputs = Inputs(scenario=scenario.model_dump(mode="json"), agent=agent, settings=settings, renderer=renderer)
        return Job(
            len(self._packed), trial.name, trial.case, choice.privileged, trial.cell, trial.values, inputs, files
        )


def digest(data: Any) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()[:16]


def code_digest() -> str:
    """Of the source that results depend on: an edited agent is another agent, whatever its version says."""
    root = Path(__file__).parents[1]
    files = (file for file in root.rglob("*.py") if file.relative_to(root).parts[0] not in _NO_BEARING_ON_RESULTS)
    return digest({file.relative_to(root).as_posix(): file.read_text(encoding="utf-8") for file in files})


def _plugin_digests(code: Code | None, plugins: Iterable[Plugin]) -> set[str]:
    """Of the user's own files, and of each installed module that is named."""
    sources = list(code.sources.values()) if code else []
    sources += [Path(plugin.file).read_bytes() for plugin in plugins if plugin.file and is_file(plugin.file)]
    return {hashlib.sha256(source).hexdigest() for source in sources}


def _shadows(key: str, axis: str) -> bool:
    """Whether setting the key replaces all that the axis sets."""
    return overlap(key, axis) and len(key) <= len(axis) and (key == AGENT) == (axis == AGENT)


def _with_agents(study: Study, agents: Sequence[Source], overrides: Mapping[str, Any]) -> tuple[Study, dict[str, Any]]:
    """One agent replaces the study's. Several, or one beside a sweep of agents, join the sweep."""
    sources = list(dict.fromkeys(os.fspath(agent) for agent in agents))
    if len(sources) < 2 and AGENT not in study.sweep:
        return study, {**overrides, AGENT: sources[0]} if sources else dict(overrides)
    levels = list(study.sweep.get(AGENT, ()))
    for source in sources:
        labels, name = [level.label for level in levels], choose_agent(source).name
        if source not in labels:
            levels.append(Level(source if name in labels or name in sources else name, set={AGENT: Node.of(source)}))
    return replace(study, sweep={**study.sweep, AGENT: levels}), dict(overrides)
