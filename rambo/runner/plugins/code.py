"""The Python files of a plug-in: read once, carried to workers, and imported from that reading.

That takes an import hook. With the folder on `sys.path`, an edit would reach a running batch, and a remote worker would
find nothing. With a copy or a zip file, `__file__` would name the copy, and a plug-in would not find its data files.
"""

import ast
import contextlib
import importlib.util
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from importlib.machinery import ModuleSpec, SourceFileLoader
from pathlib import Path
from types import CodeType

from rambo.errors import InputError
from rambo.formats.disk import is_file, read_bytes

MAX_FILES, MAX_FILE_MB = 2000, 16
_NEVER_BESIDE = sys.stdlib_module_names | {"rambo"}


@dataclass(frozen=True)
class Code:
    """A plug-in's source, and so permission to run it. Only --agent or --renderer yields one; none is saved."""

    folder: Path
    sources: Mapping[str, bytes]  # by their paths from the folder, with forward slashes
    owner: str = "agent"  # or "renderer"

    @property
    def names(self) -> set[str]:
        """Of its top-level modules and packages."""
        return set(map(_top_name, self.sources))

    def install(self) -> None:
        """Make it what `import` finds, in place of any earlier one: two agents may each have a `planner.py`."""
        for other in list(_FINDER.codes.values()):
            if other != self and (other.owner == self.owner or self.conflict_with(other)):
                _FINDER.drop(other)
        for name in self.names - _FINDER.served:
            if (loaded := sys.modules.get(name)) and not self._holds(getattr(loaded, "__file__", None) or self.folder):
                raise _name_clash(name, self.folder)
        _FINDER.codes[self.owner] = self
        if _FINDER not in sys.meta_path:
            sys.meta_path.insert(0, _FINDER)

    def conflict_with(self, other: "Code") -> str | None:
        """The name of a module that both have, but not alike."""
        return next((name for name in sorted(self.names & other.names) if self._of(name) != other._of(name)), None)

    def _of(self, name: str) -> dict[Path, bytes]:
        return {self.folder / file: source for file, source in self.sources.items() if _top_name(file) == name}

    def _holds(self, file: str | Path) -> bool:
        return Path(file).resolve() in {self.folder, *((self.folder / name).resolve() for name in self.sources)}


def code_beside(folder: Path, modules: Iterable[str], owner: str = "agent") -> Code:
    """Those of the modules that lie in the folder, and whatever they import from it. Runs none of it."""
    wanted = {module.partition(".")[0] for module in modules}
    for name in wanted & _NEVER_BESIDE:
        if is_file(folder / f"{name}.py"):
            raise _name_clash(name, folder)
    sources, seen = dict[str, bytes](), set(_NEVER_BESIDE)
    while wanted - seen:
        seen.add(name := min(wanted - seen))
        for file in _files_of(name, folder):
            if len(sources) == MAX_FILES:
                raise InputError(f"a plug-in may have {MAX_FILES} files of its own; install a larger one", file)
            sources[file.relative_to(folder).as_posix()] = source = read_bytes(file, MAX_FILE_MB)
            wanted.update(_imported_by(source))
    return Code(folder, sources, owner)


def _top_name(file: str) -> str:
    return file.partition("/")[0].removesuffix(".py")


def _files_of(name: str, folder: Path) -> Iterable[Path]:
    """As in Python, a folder with no __init__.py is a package only if nothing else has its name."""
    if not is_file(folder / name / "__init__.py"):
        if is_file(folder / f"{name}.py"):
            return [folder / f"{name}.py"]
        if not (folder / name).is_dir() or _is_installed(name):
            return []
    return sorted(filter(is_file, (folder / name).rglob("*.py")))


def _is_installed(name: str) -> bool:
    spec = None if _FINDER.code_with(name) else importlib.util.find_spec(name)
    return spec is not None and spec.origin is not None


def _imported_by(source: bytes) -> Iterator[str]:
    with contextlib.suppress(SyntaxError, ValueError):  # importing it will say what is wrong
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.Import):
                yield from (alias.name.partition(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
                yield node.module.partition(".")[0]


def _name_clash(name: str, folder: Path) -> InputError:
    return InputError(f"another module is already called {name}; rename the plug-in's", folder / f"{name}.py")


class _SnapshotLoader(SourceFileLoader):
    """Runs the source as it was read, under its file's own name."""

    def __init__(self, name: str, path: Path, source: bytes) -> None:
        super().__init__(name, str(path))
        self._source = source

    def get_code(self, fullname: str) -> CodeType:
        return compile(self._source, self.path, "exec", dont_inherit=True)


class _SnapshotFinder:
    """The entry in `sys.meta_path` that serves each owner's installed `Code`."""

    def __init__(self) -> None:
        self.codes: dict[str, Code] = {}
        self.served: set[str] = set()

    def code_with(self, module: str) -> Code | None:
        return next((code for code in self.codes.values() if module.partition(".")[0] in code.names), None)

    def drop(self, code: Code) -> None:
        del self.codes[code.owner]
        for name in [name for name in self.served if name.partition(".")[0] in code.names]:
            self.served.remove(name)
            sys.modules.pop(name, None)

    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        if (code := self.code_with(name)) is None:
            return None
        folder, sources, stem = code.folder, code.sources, name.replace(".", "/")
        if file := next((file for file in (f"{stem}/__init__.py", f"{stem}.py") if file in sources), None):
            loader = _SnapshotLoader(name, folder / file, sources[file])
            spec = importlib.util.spec_from_file_location(name, loader.path, loader=loader)
        elif any(file.startswith(f"{stem}/") for file in sources):
            spec = ModuleSpec(name, None, is_package=True)
        else:
            return None
        self.served.add(name)
        return spec


_FINDER = _SnapshotFinder()
