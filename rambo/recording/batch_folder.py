"""Reading a batch's folder. `trials.jsonl` is the record; the table and the summary are made from it."""

import json
import os
import shlex
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError

from rambo.errors import InputError
from rambo.formats.hints import choices, quoted
from rambo.recording.trial import SavedTrial, TrialRecord

FORMAT = 1
MARKER, JOURNAL, TABLE, SUMMARY, ASSETS = "batch.json", "trials.jsonl", "trials.csv", "summary.json", "assets"
Record = TypeVar("Record", bound=TrialRecord)


class Manifest(BaseModel):
    """`batch.json`: what the batch is meant to hold."""

    model_config = ConfigDict(frozen=True)

    format: Literal[1] = 1
    kind: Literal["rambo batch"] = "rambo batch"
    study: str
    planned: int  # trials, in all cells together
    columns: tuple[str, ...]  # of the table, beyond the fixed ones
    digests: dict[str, str]  # of the study, the agent and the code, which must not change


@dataclass(frozen=True)
class Batch:
    path: Path
    manifest: Manifest
    trials: list[TrialRecord]  # those of the plan that have finished, in its order


def is_batch(folder: Path) -> bool:
    """Whether the folder is marked as a batch, sound or not."""
    return os.path.isfile(folder / MARKER)  # noqa: PTH113


def read_batch(folder: Path) -> Batch:
    """Also one that was cut short or is still going."""
    manifest = read_manifest(folder)
    latest = {record.index: record for record in journal(folder, TrialRecord) if record.index < manifest.planned}
    return Batch(folder, manifest, [latest[index] for index in sorted(latest)])


def read_manifest(folder: Path) -> Manifest:
    if not is_batch(folder):
        raise InputError(f"not a batch: it has no {MARKER}" if os.path.isdir(folder) else "no such folder", folder)  # noqa: PTH112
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


def run_command(folder: Path, name: str) -> str:
    """The line that plays one trial again, recorded."""
    return f"rambo run {shell_word(folder)} --case {shlex.quote(name)}"
