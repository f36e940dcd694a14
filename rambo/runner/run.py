"""What `rambo run` does."""

import os
from collections.abc import Mapping
from contextlib import closing, nullcontext
from functools import partial
from pathlib import Path
from typing import Any

from rambo.formats.models import dump_model
from rambo.recording.batch_folder import write_assets
from rambo.recording.folder import AGENT, ASSETS, SCENARIO, RunWriter
from rambo.recording.result import Result
from rambo.runner.agents import AgentChoice
from rambo.runner.calibration import calibration_on_file
from rambo.runner.play import Watcher, play
from rambo.runner.plugins.renderer import choose_renderer
from rambo.runner.trials import load_trial
from rambo.scenario.assets import Assets
from rambo.scenario.scene import Scene, warn


def run(
    source: str | os.PathLike[str],
    *,
    case: str | None = None,
    overrides: Mapping[str, Any] | None = None,
    agent: str | os.PathLike[str] | None = None,
    out: str | os.PathLike[str] | None = None,
    force: bool = False,
    save: bool = True,
    watcher: Watcher | None = None,
    renderer: str | None = None,
) -> Result:
    """Play one episode. A failed task is a result; bad input raises `InputError`.

    `source` is a bundled name, a scenario file, or a study or a batch's folder with a `case`. `agent` is a bundled name
    or a settings file; with none, it is the one that the trial names, or `default`. `overrides` replaces dotted keys;
    those that start with `agent.` are the agent's. Unless `save` is false, the run goes to `out`, by default a new
    folder under ./runs; `force` replaces a run that is there. `watcher` is called at every step with the episode, the
    observation and the agent's belief. `renderer` is a plug-in, as `FILE.py:Class` or `module:Class`, that draws the
    frames in place of `camera.renderer`.
    """
    if out is not None and not save:
        raise ValueError("out names a folder, but save is false")
    plugin = None if renderer is None else choose_renderer(renderer)
    scene, choice = load_trial(source, case, overrides or {}, agent, plugin)
    choice.check(scene)
    if plugin:
        plugin.check(choice.code)
    warn(scene.warnings(plugin is not None))
    folder = None if out is None else Path(out).expanduser()
    with calibration_on_file(scene) as scene:
        inputs = partial(write_inputs, scene, choice)
        writer = RunWriter(folder, scene.name, inputs, force, plugin.name if plugin else None) if save else None
        with closing(writer) if writer else nullcontext():
            return play(scene, choice, writer, watcher, plugin).result


def write_inputs(scene: Scene, choice: AgentChoice, folder: Path) -> None:
    """All that is needed to run it again, with paths that stay inside the folder."""
    assets = Assets(by_content=False)
    scenario, _ = assets.add(scene, f"{ASSETS}/")
    write_assets(folder / ASSETS, assets.files)
    (folder / SCENARIO).write_text(dump_model(scenario), encoding="utf-8")
    (folder / AGENT).write_text(dump_model(choice.settings), encoding="utf-8")
