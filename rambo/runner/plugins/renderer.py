"""A user's renderer, named with --renderer and nowhere else."""

from dataclasses import dataclass
from pathlib import Path

from rambo.autonomy.settings import PluginSettings
from rambo.errors import InputError
from rambo.formats.disk import locate
from rambo.formats.hints import quoted
from rambo.runner.plugins.code import Code, code_beside
from rambo.runner.plugins.guards import GuardedRenderer
from rambo.runner.plugins.plugin import RENDERER, Plugin
from rambo.scenario.scene import Scene

OPTION = "--renderer"


@dataclass(frozen=True)
class RendererChoice:
    name: str  # as `module:Class`, which is all that a run or a batch keeps of it
    code: Code

    def plugin(self) -> Plugin:
        return Plugin(RENDERER, PluginSettings.model_construct(use=self.name), self.code)

    def check(self, agent_code: Code | None) -> None:
        """Imports it, so that a wrong name is refused before anything is played or saved."""
        if agent_code and (name := self.code.conflict_with(agent_code)):
            cause = f"the agent's plug-in has another module called {name}; rename one of them"
            raise InputError(cause, self.code.folder / f"{name}.py")
        self.plugin()

    def build(self, scene: Scene) -> GuardedRenderer:
        plugin = self.plugin()
        return GuardedRenderer(plugin, plugin.build(scene.resolved()), scene.pinhole)


def choose_renderer(text: str) -> RendererChoice:
    """From `FILE.py:Class`, or `module:Class` for a module that is in the current folder or installed."""
    module, _, name = str(text).rpartition(":")
    folder, is_file = Path.cwd(), module.endswith(".py")
    if not (name.isidentifier() and (is_file or all(part.isidentifier() for part in module.split(".")))):
        built_in = "the built-in renderers are chosen with --set camera.renderer=NAME"
        raise InputError(f"expected FILE.py:Class or module:Class, not {quoted(text)}; {built_in}", OPTION)
    if is_file:
        file = locate(module, Path())
        folder, module = file.parent.resolve(), file.stem
        if "." in module:
            raise InputError("Python cannot import a file with a second dot in its name; rename it", file)
    return RendererChoice(f"{module}:{name}", code_beside(folder, [module], RENDERER))
