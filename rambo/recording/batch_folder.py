"""The batch folder on disk. `trials.jsonl` is the record, from which a batch resumes and its table is made."""

import contextlib
import json
import os
import shlex
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError

from rambo.errors import InputError
from rambo.formats.atomic import write_atomically, writing
from rambo.formats.disk import is_file, is_folder
from rambo.formats.hints import choices, quoted
from rambo.recording import trial_table
from rambo.recording.lock import lock
from rambo.recording.trial import SavedTrial, TrialRecord

FORMAT = 1
MARKER, JOURNAL, TABLE, SUMMARY, ASSETS = "batch.json", "trials.jsonl", "trials.csv", "summary.json", "assets"
ENTRIES = (MARKER, JOURNAL, TABLE, SUMMARY, ASSETS)
Record = TypeVar("Record", bound=TrialRecord)
_LOCK = ".lock"
_ADVICE = "Once that is mended, the same command goes on from the trials that are saved"
_CHANGES = {
    "code": "another version of rambo",  # first, since a release that adds a key changes the other digests too
    "study": "a different study or --set",
    "agent": "a different agent",
    "renderer": "a different --renderer",
}


class Manifest(BaseModel):
    """`batch.json`: what the batch is meant to hold."""

    model_config = ConfigDict(frozen=True)

    format: Literal[1] = 1
    kind: Literal["rambo batch"] = "rambo batch"
    study: str
    planned: int  # trials, in all cells together
    columns: tuple[str, ...]  # of the table, beyond the fixed ones
    digests: dict[str, str]  # of the study, the agent, any renderer plug-in and the code, which must not change
    renderer: str | None = None  # that plug-in, as `module:Class`


@dataclass(frozen=True)
class Batch:
    path: Path
    manifest: Manifest
    trials: list[TrialRecord]  # those of the plan that have finished, in its order


def is_batch(folder: Path) -> bool:
    """Whether the folder is marked as a batch, sound or not."""
    return is_file(folder / MARKER)


def read_batch(folder: Path) -> Batch:
    """Also one that was cut short or is still going."""
    manifest = read_manifest(folder)
    latest = {record.index: record for record in journal(folder, TrialRecord) if record.index < manifest.planned}
    return Batch(folder, manifest, [latest[index] for index in sorted(latest)])


def read_manifest(folder: Path) -> Manifest:
    if not is_batch(folder):
        raise InputError(f"not a batch: it has no {MARKER}" if is_folder(folder) else "no such folder", folder)
    file = folder / MARKER
    try:
        stated = json.loads(file.read_bytes())
        if stated["format"] != FORMAT:
            raise InputError(f"this version reads format {FORMAT}, not {stated['format']}", file, key="format")
        return Manifest.model_validate(stated)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", file) from error
    except (ValueError, KeyError, TypeError) as error:
        raise InputError("damaged: it does not describe a batch", file) from error


def journal(folder: Path, model: type[Record]) -> Iterator[Record]:
    """In the order of finishing; a later line replaces one of the same index. A torn last line is no record."""
    file = folder / JOURNAL
    try:
        with file.open("rb") as stream:
            for number, line in enumerate(stream, 1):
                if line.endswith(b"\n") and line.strip():
                    try:
                        yield model.model_validate_json(line)
                    except ValidationError as error:
                        cause = "damaged; delete this line, and the batch's command will run its trial again"
                        raise InputError(cause, file, number) from error
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", file) from error


def find_trial(folder: Path, name: str | None) -> SavedTrial:
    read_manifest(folder)
    names = []
    for record in journal(folder, SavedTrial):
        if name is not None and unicodedata.normalize("NFC", name) == unicodedata.normalize("NFC", record.name):
            return record
        names.append(record.name)
    cause = "is a batch, so name a trial with --case" if name is None else f"holds no trial {quoted(name)}"
    raise InputError(f"{cause}; {choices(name or '', names)}", folder)


def shell_word(folder: Path) -> str:
    """The folder, written so that no shell or command takes it for anything else."""
    bare = not folder.is_absolute() and (len(folder.parts) == 1 or str(folder).startswith("-"))
    return shlex.quote(f"./{folder}" if bare else str(folder))


def run_command(folder: Path, name: str, renderer: str | None = None) -> str:
    """The line that plays one trial again, recorded. `renderer` is what the user gave with that flag."""
    line = f"rambo run {shell_word(folder)} --case {shlex.quote(name)}"
    return f"{line} --renderer {shlex.quote(renderer)}" if renderer else line


@contextlib.contextmanager
def claim(folder: Path, manifest: Manifest) -> Iterator["BatchWriter"]:
    """Hold a new or empty folder, or that of the same batch. The system lets go of it however this process ends."""
    with writing(folder, _ADVICE):
        if folder.exists() and not folder.is_dir():
            raise InputError("is a file, not a folder", folder)
        folder.mkdir(parents=True, exist_ok=True)
        if not is_batch(folder) and not (folder / _LOCK).exists() and any(folder.iterdir()):
            raise InputError("is not empty and is not a batch, so it is left alone; choose another folder", folder)
        held = lock(folder / _LOCK, "batch")
    with held:
        with writing(folder, _ADVICE):
            (folder / JOURNAL).touch()
        if is_batch(folder):
            found = read_manifest(folder).digests
            if changed := next((part for part in _CHANGES if found.get(part) != manifest.digests.get(part)), None):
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
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            if not (folder / name).is_file() or (folder / name).read_bytes() != content:
                write_atomically(folder / name, [content], _ADVICE)
