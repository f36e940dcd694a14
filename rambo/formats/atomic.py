"""Writing a file or a folder atomically, so that it appears whole or not at all, and reporting a write that fails."""

import os
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from rambo.errors import InputError


@contextmanager
def writing(path: Path, advice: str = "") -> Iterator[None]:
    """Report an OSError in the block as an InputError that names `path`."""
    try:
        yield
    except OSError as error:
        cause = error.strerror or str(error).strip().partition("\n")[0]
        raise InputError(f"cannot write here: {cause}{'. ' if advice else ''}{advice}", path) from error


@contextmanager
def replacing(file: Path) -> Iterator[Path]:
    """A temporary path with the same suffix, which is renamed to `file` if the block succeeds.

    A symbolic link at `file` is replaced, not followed.
    """
    with tempfile.TemporaryDirectory(dir=file.parent, prefix=".") as aside:
        part = Path(aside).absolute() / f"part{file.suffix.lower()}"
        yield part
        part.replace(file)


def write_atomically(file: Path, pieces: Iterable[bytes], advice: str = "") -> None:
    """The content reaches the disk before the rename, so a power cut cannot leave the file empty."""
    with writing(file, advice), replacing(file) as part, part.open("wb") as stream:
        stream.writelines(pieces)
        stream.flush()
        os.fsync(stream.fileno())


@contextmanager
def new_folder(folder: Path) -> Iterator[Path]:
    """A place to write, whose contents go into `folder` once all are there. That must be new or empty."""
    with writing(folder):
        if folder.exists() and not (folder.is_dir() and not any(folder.iterdir())):
            raise InputError("exists and is not an empty folder; nothing is overwritten, so choose another", folder)
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder, prefix=".") as aside:
            yield Path(aside)
            for entry in Path(aside).iterdir():
                entry.rename(folder / entry.name)
