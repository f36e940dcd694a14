"""A user's class: imported, built with its options, and named in whatever goes wrong with it."""

import contextlib
import copy
import importlib
import inspect
import sys
import traceback
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from pydantic import TypeAdapter, ValidationError

from rambo.autonomy.settings import PluginSettings
from rambo.errors import InputError
from rambo.formats.hints import choices, quoted
from rambo.runner.plugins.code import Code

BUILTIN, RENDERER = "builtin", "renderer"
_PLAIN_TYPES = {key: kind for kind in (bool, int, float, str) for key in (kind, kind.__name__)}
_BY_NAME = (inspect.Parameter.POSITIONAL_OR_KEYWORD, inspect.Parameter.KEYWORD_ONLY)


class Role(NamedTuple):
    arguments: tuple[str, ...]  # of the constructor, before the options
    methods: tuple[str, ...]
    offered: tuple[str, ...] = ()  # passed too, where the constructor has a parameter of that name


AGENT_ROLES = {
    "estimator": Role(("mesh", "camera"), ("estimate",), ("diodes", "lens_radius_m", BUILTIN)),
    "predictor": Role(("mesh",), ("update", "predict")),
    "planner": Role(("briefing",), ("plan",)),
    "agent": Role(("briefing",), ("step",), (BUILTIN,)),
}
ROLES = AGENT_ROLES | {RENDERER: Role(("scenario",), ("render",))}


class PluginError(InputError):
    """Already names its plug-in."""


class Plugin:
    """Making one imports the class, and checks its methods and its options."""

    def __init__(self, role: str, settings: PluginSettings, code: Code) -> None:
        self._role, self._label, self._code = ROLES[role], f"the {role} plug-in {settings.use}", code
        self._module, _, name = settings.use.partition(":")
        self._class = self._import(name)
        if missing := [method for method in self._role.methods if not callable(getattr(self._class, method, None))]:
            raise self.fault(f"has no method {missing[0]}")
        try:
            signature = inspect.signature(self._class)
        except ValueError:  # a compiled class, which must speak for itself
            signature = inspect.signature(lambda *arguments, **options: None)
        self.wants = [name for name in self._role.offered if name in signature.parameters]
        self._options = self._checked(signature, settings.options)

    @property
    def file(self) -> str | None:
        return getattr(sys.modules.get(self._module), "__file__", None)

    def build(self, *arguments: Any, **offered: Callable[[], Any]) -> Any:
        """What is offered is made only if it is wanted. Each instance has its own copy of all else."""
        extras = {name: offered[name]() for name in self.wants}
        with self.running("as it was built"):
            return self._class(*copy.deepcopy(arguments), **copy.deepcopy(self._options), **extras)

    def fault(self, cause: str, file: str | None = None, line: int | None = None) -> PluginError:
        return PluginError(f"{self._label} {cause}", file or self.file, line)

    @contextlib.contextmanager
    def running(self, when: str) -> Iterator[None]:
        """What it prints goes to standard error, since standard output may be meant for JSON alone."""
        try:
            with contextlib.redirect_stdout(sys.stderr):
                yield
        except PluginError:
            raise
        except (Exception, SystemExit) as error:
            words = " ".join(str(error).split())[:500]
            cause = f"raised {type(error).__name__} {when}" + (f": {words}" if words else "")
            raise self.fault(cause, *self._place_of(error)) from error

    def _place_of(self, error: BaseException) -> tuple[str | None, int | None]:
        """The innermost line of the user's own code."""
        if isinstance(error, SyntaxError):
            return error.filename, error.lineno
        own = self._code.names | {self._module.partition(".")[0]}
        for frame, line in reversed(list(traceback.walk_tb(error.__traceback__))):
            if str(frame.f_globals.get("__name__")).partition(".")[0] in own:
                return frame.f_code.co_filename, line
        return None, None

    def _import(self, name: str) -> type:
        self._code.install()
        with self.running("as it was imported"):
            try:
                module = importlib.import_module(self._module)
            except ModuleNotFoundError as error:
                if not f"{self._module}.".startswith(f"{error.name}."):
                    raise
                where = f"is neither in {self._code.folder} nor installed"
                raise self.fault(f"cannot be imported: the module {self._module} {where}") from None
            if isinstance(found := getattr(module, name, None), type):
                return found
        own = [key for key, item in vars(module).items() if isinstance(item, type) and item.__module__ == self._module]
        raise self.fault(f"cannot be found: the module has no class {name}; {choices(name, own)}")

    def _checked(self, signature: inspect.Signature, options: Mapping[str, Any]) -> dict[str, Any]:
        """Options that are annotated as bool, int, float or str are made so."""
        role, parameters = self._role, list(signature.parameters.values())
        known = {
            each.name: each.annotation
            for each in parameters[len(role.arguments) :]
            if each.kind in _BY_NAME and each.name not in role.offered
        }
        takes_any, checked = any(each.kind == each.VAR_KEYWORD for each in parameters), dict(options)
        for name, value in options.items():
            if name in self.wants or (name not in known and not takes_any):
                raise self.fault(f"has no option {quoted(name)}; {choices(name, known)}")
            if isinstance(known.get(name), type | str) and (kind := _PLAIN_TYPES.get(known[name])):
                try:
                    checked[name] = TypeAdapter(kind).validate_python(value)
                except ValidationError:
                    raise self.fault(f"takes {name} as {kind.__name__}, not {quoted(value)}") from None
        try:
            signature.bind(*role.arguments, **options, **dict.fromkeys(self.wants))
        except TypeError as error:
            call = f"{self._class.__name__}({', '.join(role.arguments)}, **options)"
            raise self.fault(f"cannot be built as {call}: {error}") from None
        return checked
