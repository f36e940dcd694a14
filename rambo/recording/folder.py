"""The run folder on disk."""

import contextlib
import itertools
import json
import re
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass, fields
from datetime import datetime
from pathlib import Path

import numpy as np

from rambo.errors import InputError
from rambo.formats.atomic import replacing, writing
from rambo.recording.frames import StoredFrames
from rambo.recording.log import ADDED_COLUMNS, TABLES, Chunk, Log
from rambo.recording.result import Result

FORMAT = 1
MARKER, SCENARIO, AGENT, ASSETS, LOG, RESULT = "run.json", "scenario.yaml", "agent.yaml", "assets", "log", "result.json"
FRAMES, REPORT, FRAME_REPORT = "log/frames", "report.html", "frame-{}.html"
RUNS = Path("runs")
_KIND = "rambo run"


class RunWriter:
    """Claims a folder for one run. Each file of the log, and the result, appears whole or not at all."""

    def __init__(
        self,
        out: Path | None,
        name: str,
        write_inputs: Callable[[Path], None],
        force: bool = False,
        renderer: str | None = None,
    ) -> None:
        """With no `out`, a new folder under ./runs. `write_inputs` puts the scenario, agent and assets in a folder.

        `renderer` names the plug-in that draws the frames, if one does. Only then are they kept.
        """
        self._chunks = 0
        marker = {"format": FORMAT, "kind": _KIND} | ({"renderer": renderer} if renderer else {})
        with writing(out or RUNS):
            self.path = out or _new_folder(name)
            taken = _check_free(self.path, force)
            self.path.mkdir(parents=True, exist_ok=True)
            # Written aside first: the inputs may come from the very run that is being replaced.
            with tempfile.TemporaryDirectory(dir=self.path, prefix=".") as aside:
                write_inputs(Path(aside))
                if taken:
                    _clear(self.path)
                try:
                    (self.path / LOG).mkdir()
                except FileExistsError:
                    raise InputError("another run has just taken this folder", self.path) from None
                (self.path / MARKER).write_text(json.dumps(marker) + "\n")
                for entry in Path(aside).iterdir():
                    entry.replace(self.path / entry.name)
        self.frames = StoredFrames(self.path / FRAMES) if renderer else None

    def add_chunk(self, chunk: Chunk) -> None:
        file = self.path / LOG / _chunk_name(self._chunks)
        with writing(file), replacing(file) as part:
            np.savez(part, allow_pickle=False, **chunk)
        self._chunks += 1

    def finish(self, result: Result) -> None:
        with writing(self.path / RESULT), replacing(self.path / RESULT) as part:
            part.write_text(result.model_dump_json(indent=2, exclude={"folder"}) + "\n", encoding="utf-8")


@dataclass(frozen=True, eq=False)
class Recording:
    """A run read back. `path / SCENARIO` and `path / AGENT` load like any scenario and agent."""

    path: Path
    log: Log
    result: Result | None  # None where the run was killed or is still going
    frames: StoredFrames | None = None  # None where they are made again from the log


def read_run(path: Path) -> Recording:
    if not path.is_dir():
        raise InputError("no such folder", path)
    if not (path / MARKER).exists():
        raise InputError(f"not a run folder: it has no {MARKER}", path)
    with _reading(path / MARKER):
        marker = json.loads((path / MARKER).read_bytes())
        version = marker["format"]
    if version != FORMAT:
        raise InputError(f"this version reads format {FORMAT}, not {version}", path / MARKER, key="format")
    result = None
    if (path / RESULT).exists():
        with _reading(path / RESULT):
            result = Result.model_validate_json((path / RESULT).read_bytes()).model_copy(update={"folder": str(path)})
    count = len(list((path / LOG).glob("[0-9]*.npz")))
    chunks = [_read_chunk(path / LOG / _chunk_name(number)) for number in range(max(count, 1))]
    with _reading(path / LOG):
        log = Log.of(chunks)
        if (np.diff(log.steps.t_s) <= 0).any():
            raise ValueError("the chunks are not in time order")
        if result and log.steps.t_s.max(initial=0) < result.sim_time_s:
            raise InputError("missing: the log ends before the run did", path / LOG / _chunk_name(count))
    return Recording(path, log, result, StoredFrames(path / FRAMES) if marker.get("renderer") else None)


def latest_run() -> Path:
    """The run directly under ./runs that was started last."""
    runs = [marker.parent for marker in RUNS.glob(f"*/{MARKER}")]
    if not runs:
        raise InputError("holds no run; name a run folder, or make one with `rambo run tumble`", RUNS.absolute())
    return max(runs, key=lambda path: ((path / MARKER).stat().st_mtime_ns, path.name))


def _chunk_name(number: int) -> str:
    return f"{number:06}.npz"


def _read_chunk(file: Path) -> Chunk:
    with _reading(file), file.open("rb") as stream:
        if not zipfile.is_zipfile(stream):
            raise ValueError("not a whole archive")
        stream.seek(0)
        chunk: Chunk = dict(np.load(stream, allow_pickle=False))
        for key, shape in ADDED_COLUMNS.items():
            chunk.setdefault(key, np.full((len(chunk["steps.t_s"]), *shape), np.nan))
        for name, table in TABLES.items():
            rows = len(chunk[f"{name}.t_s"])
            for key in (f"{name}.{column.name}" for column in fields(table)):
                if len(chunk[key]) != rows:
                    raise ValueError(f"{key} has {len(chunk[key])} rows, not {rows}")
                if key.endswith(".count"):
                    rows = int(chunk[key].sum())
    return chunk


def _new_folder(name: str) -> Path:
    RUNS.mkdir(exist_ok=True)
    stem = f"{datetime.now():%Y%m%d-%H%M%S}-" + re.sub(r"[^\w.-]+", "_", name)[:60]
    for number in itertools.count(1):
        path = RUNS / (stem if number == 1 else f"{stem}-{number}")
        with contextlib.suppress(FileExistsError):
            path.mkdir()
            break
    return path


def _check_free(path: Path, force: bool) -> bool:
    """Whether an earlier run is to be replaced."""
    if path.exists() and not path.is_dir():
        raise InputError("is a file, not a folder", path)
    if not path.exists() or not any(path.iterdir()):
        return False
    if not _is_run(path):
        raise InputError("is not empty and is not a run folder, so it is never replaced; choose another", path)
    if not force:
        raise InputError("holds a run already; choose another folder, or replace the run with --force", path)
    return True


def _is_run(path: Path) -> bool:
    try:
        return bool(json.loads((path / MARKER).read_bytes())["kind"] == _KIND)
    except (OSError, ValueError, KeyError, TypeError):
        return False


def _clear(path: Path) -> None:
    """Remove a run, and leave whatever else was put beside it."""
    pages = path.glob(FRAME_REPORT.format("*"))
    for entry in (*pages, *(path / name for name in (RESULT, REPORT, LOG, ASSETS, SCENARIO, AGENT))):
        if entry.is_dir() and not entry.is_symlink():
            shutil.rmtree(entry)
        else:
            entry.unlink(missing_ok=True)


@contextlib.contextmanager
def _reading(file: Path) -> Iterator[None]:
    try:
        yield
    except FileNotFoundError as error:
        raise InputError("missing", file) from error
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror or error}", file) from error
    except KeyError as error:
        raise InputError(f"damaged: it lacks {error}", file) from error
    except (ValueError, TypeError, IndexError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error) as error:
        raise InputError(f"damaged: {str(error).partition(chr(10))[0]}", file) from error
