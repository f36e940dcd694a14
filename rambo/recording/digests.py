"""The digests by which a run knows the inputs that it saved, from each other file and from edited ones."""

import hashlib
import json
from collections.abc import Mapping
from pathlib import Path

from rambo.errors import InputError
from rambo.formats.yaml_text import read_yaml


def digests_of(folder: Path) -> dict[str, str]:
    """Of each file in it, by its relative path."""
    return {name: _digest(folder, name) for name in files_in(folder)}


def files_in(folder: Path) -> list[str]:
    """Relative paths, at any depth. Links to folders are not followed."""
    return sorted(file.relative_to(folder).as_posix() for file in folder.rglob("*") if file.is_file())


def check_unchanged(folder: Path, digests: Mapping[str, str]) -> None:
    for name in sorted(digests.keys() & files_in(folder)):
        if _digest(folder, name) != digests[name]:
            cause = "was changed after the run, so it no longer describes the log; undo the change, or run it anew"
            raise InputError(cause, folder / name)


def _digest(folder: Path, name: str) -> str:
    """Line ends do not count, and nor do the comments, layout and encoding of the run's own YAML."""
    if "/" not in name and name.endswith(".yaml"):
        content = json.dumps(read_yaml(folder / name).plain(), sort_keys=True).encode()
    else:
        content = (folder / name).read_bytes().replace(b"\r\n", b"\n")
    return hashlib.sha256(content).hexdigest()[:16]
