"""Writing a batch's folder, so that it can be resumed wherever the writing stops."""

import contextlib
import os
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import BinaryIO

from rambo.errors import InputError
from rambo.formats.atomic import write_atomically, writing
from rambo.recording import trial_table
from rambo.recording.batch_folder import (
    ASSETS,
    JOURNAL,
    MARKER,
    SUMMARY,
    TABLE,
    Batch,
    Manifest,
    is_batch,
    read_batch,
    read_manifest,
)
from rambo.recording.trial import SavedTrial

_LOCK = ".lock"
_ADVICE = "Once that is mended, the same command goes on from the trials that are saved"
_CHANGES = {"study": "a different study or --set", "agent": "a different agent", "code": "another version of rambo"}


@contextlib.contextmanager
def claim(folder: Path, manifest: Manifest) -> Iterator["BatchWriter"]:
    """Hold a new or empty folder, or that of the same batch. The system lets go of it however this process ends."""
    with writing(folder, _ADVICE):
        if folder.exists() and not folder.is_dir():
            raise InputError("is a file, not a folder", folder)
        folder.mkdir(parents=True, exist_ok=True)
        if not is_batch(folder) and not (folder / _LOCK).exists() and any(folder.iterdir()):
            raise InputError("is not empty and is not a batch, so it is left alone; choose another folder", folder)
        lock = (folder / _LOCK).open("ab")
    with lock:
        with writing(folder, _ADVICE):
            if not _locked(lock):
                raise InputError("another batch is running here; wait for it, or choose another folder", folder)
            (folder / JOURNAL).touch()
        if is_batch(folder):
            found = read_manifest(folder).digests
            if changed := next((part for part in _CHANGES if found.get(part) != manifest.digests[part]), None):
                raise refusal(folder, changed)
        yield BatchWriter(folder, manifest)


def refusal(folder: Path, changed: str) -> InputError:
    return InputError(f"holds a batch made with {_CHANGES[changed]}; choose another folder with --out", folder)


class BatchWriter:
    def __init__(self, folder: Path, manifest: Manifest) -> None:
        self._folder, self._manifest = folder, manifest
        self._header = trial_table.header(manifest.columns)

    def begin(self, assets: Mapping[str, bytes]) -> None:
        """Mend what a sudden stop left: a torn last line of the journal, and a table that lags it."""
        folder = self._folder
        with writing(folder, _ADVICE):
            (folder / SUMMARY).unlink(missing_ok=True)
            write_atomically(folder / MARKER, [self._manifest.model_dump_json(indent=2).encode(), b"\n"], _ADVICE)
            write_assets(folder / ASSETS, assets)
            with (folder / JOURNAL).open("r+b") as stream:
                stream.truncate(sum(len(line) for line in stream if line.endswith(b"\n")))
        self.tabulate()

    def add(self, record: SavedTrial) -> None:
        """On the disk when this returns."""
        with writing(self._folder / JOURNAL, _ADVICE), (self._folder / JOURNAL).open("ab") as stream:
            stream.write(record.model_dump_json().encode() + b"\n")
            stream.flush()
            os.fsync(stream.fileno())
        with writing(self._folder / TABLE, _ADVICE), (self._folder / TABLE).open("ab") as stream:
            stream.write(trial_table.line(trial_table.row(record, self._header)))

    def tabulate(self) -> Batch:
        """Write the table again, in the plan's order."""
        batch = read_batch(self._folder)
        rows = [self._header, *(trial_table.row(record, self._header) for record in batch.trials)]
        write_atomically(self._folder / TABLE, map(trial_table.line, rows), _ADVICE)
        return batch

    def finish(self, summary_json: str) -> None:
        write_atomically(self._folder / SUMMARY, [summary_json.encode(), b"\n"], _ADVICE)


def write_assets(folder: Path, assets: Mapping[str, bytes]) -> None:
    with writing(folder, _ADVICE):
        folder.mkdir(exist_ok=True)
        for name, content in assets.items():
            if not (folder / name).is_file() or (folder / name).read_bytes() != content:
                write_atomically(folder / name, [content], _ADVICE)


def _locked(file: BinaryIO) -> bool:
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return False
    return True
