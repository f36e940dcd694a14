"""The run folder on disk."""

import contextlib
import itertools
import json
import re
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, fields
from datetime import datetime
from pathlib import Path
from typing import Any

import numpy as np

from rambo.errors import InputError
from rambo.formats.atomic import replacing, write_atomically, writing
from rambo.geometry import Polyhedron
from rambo.recording import shapes
from rambo.recording.alignment import in_true_frame
from rambo.recording.digests import digests_of, files_in
from rambo.recording.frames import StoredFrames
from rambo.recording.lock import lock
from rambo.recording.log import ADDED_COLUMNS, TABLES, Chunk, Log
from rambo.recording.result import Result
from rambo.scenario.schemas.camera import RIGHT_CAMERA

FORMAT = 1
MARKER, SCENARIO, AGENT, ASSETS, LOG, RESULT = "run.json", "scenario.yaml", "agent.yaml", "assets", "log", "result.json"
FRAMES, REPORT, FRAME_REPORT = "log/frames", "report.html", "frame-{}.html"
SHAPE = "shape.obj"
RUNS = Path("runs")
ENTRIES = (MARKER, SCENARIO, AGENT, ASSETS, LOG, RESULT, SHAPE)
_KIND, _LOCK = "rambo run", ".run-lock"
_CHUNK = r"\d{6}\.npz"
_FRAME = rf"\d{{6,}}(-{RIGHT_CAMERA})?\.png"
_OUTPUTS = re.compile(rf"{RESULT}|{REPORT}|{FRAME_REPORT.format('[0-9]+')}|{LOG}/{_CHUNK}|{FRAMES}/{_FRAME}")


class RunWriter:
    """Holds a folder for one run, until `close`. Each file of the log, and the result, appears whole or not at all."""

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
        with writing(out or RUNS), contextlib.ExitStack() as held:
            self.path = out or _new_folder(name)
            _check_is_ours(self.path)
            self.path.mkdir(parents=True, exist_ok=True)
            held.enter_context(lock(self.path / _LOCK, "run"))
            if (self.path / MARKER).exists() and not force:
                cause = "holds a run already; choose another folder, or replace the run with --force"
                raise InputError(cause, self.path)
            # Written aside first: the inputs may come from the very run that is being replaced.
            with tempfile.TemporaryDirectory(dir=self.path, prefix=".") as aside:
                write_inputs(Path(aside))
                _move_in(Path(aside), self.path, renderer)
            self._held = held.pop_all()
        self.frames = StoredFrames(self.path / FRAMES) if renderer else None

    def close(self) -> None:
        """Let go of the folder."""
        self._held.close()

    def add_chunk(self, chunk: Chunk) -> None:
        file = self.path / LOG / _chunk_name(self._chunks)
        with writing(file), replacing(file) as part:
            np.savez(part, **chunk)  # type: ignore[arg-type]
        self._chunks += 1

    def add_shape(self, mesh: Polyhedron) -> None:
        from rambo.formats.meshes.writer import obj_of  # which is slow to import

        write_atomically(self.path / SHAPE, [obj_of(mesh)])

    def finish(self, result: Result) -> None:
        with writing(self.path / RESULT), replacing(self.path / RESULT) as part:
            part.write_text(result.model_dump_json(indent=2, exclude={"folder"}) + "\n", encoding="utf-8")


@dataclass(frozen=True, eq=False)
class Recording:
    """A run read back. `path / SCENARIO` and `path / AGENT` load like any scenario and agent.

    Its log is in the true frame.
    """

    path: Path
    log: Log
    result: Result | None  # None where the run was killed or is still going
    frames: StoredFrames | None = None  # None where they are made again from the log
    inputs: dict[str, str] = field(default_factory=dict)  # their digests, by relative path; not every run lists them


def read_run(path: Path) -> Recording:
    if not path.is_dir():
        raise InputError("no such folder", path)
    if not (path / MARKER).exists():
        raise InputError(f"not a run folder: it has no {MARKER}", path)
    with _reading(path / MARKER):
        marker = json.loads((path / MARKER).read_bytes())
        version, inputs = marker["format"], dict(marker.get("inputs", {}))
    if version != FORMAT:
        raise InputError(f"this version reads format {FORMAT}, not {version}", path / MARKER, key="format")
    result = None
    if (path / RESULT).exists():
        with _reading(path / RESULT):
            result = Result.model_validate_json((path / RESULT).read_bytes()).model_copy(update={"folder": str(path)})
    count = sum(bool(re.fullmatch(_CHUNK, file.name)) for file in (path / LOG).glob("*.npz"))
    chunks = [_read_chunk(path / LOG / _chunk_name(number)) for number in range(max(count, 1))]
    with _reading(path / LOG):
        log = Log.of(chunks)
        if (np.diff(log.steps.t_s) <= 0).any():
            raise ValueError("the chunks are not in time order")
        if result and log.steps.t_s.max(initial=0) < result.sim_time_s:
            raise InputError("missing: the log ends before the run did", path / LOG / _chunk_name(count))
        log = in_true_frame(log)
    return Recording(path, log, result, StoredFrames(path / FRAMES) if marker.get("renderer") else None, inputs)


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
        chunk.pop("allow_pickle", None)  # which an earlier release stored by mistake, under NumPy 2.1 or older
        for key, row in ADDED_COLUMNS.items():
            chunk.setdefault(key, np.full((len(chunk["steps.t_s"]), *row.shape), row))
        if "shapes.t_s" not in chunk:
            chunk |= {f"shapes.{name}": column for name, column in vars(shapes.table_of([])).items()}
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


def _check_is_ours(path: Path) -> None:
    """That it is new, empty or a run's."""
    if path.exists() and not path.is_dir():
        raise InputError("is a file, not a folder", path)
    if path.exists() and any(path.iterdir()) and not (_marker(path) or _is_being_claimed(path)):
        raise InputError("is not empty and is not a run folder, so it is never replaced; choose another", path)


def _is_being_claimed(path: Path) -> bool:
    return (path / _LOCK).exists() and all(entry.name.startswith(".") for entry in path.iterdir())


def _marker(path: Path) -> dict[str, Any] | None:
    """None where the folder is not a run's."""
    with contextlib.suppress(OSError, ValueError, KeyError, TypeError):
        if (marker := json.loads((path / MARKER).read_bytes()))["kind"] == _KIND:
            return dict(marker)
    return None


def _made_shape(path: Path) -> bool:
    """Whether its run made one. Otherwise a file of that name is the user's."""
    with contextlib.suppress(InputError):
        return len(read_run(path).log.shapes.t_s) > 0
    return False


def _move_in(inputs: Path, path: Path, renderer: str | None) -> None:
    """Put a new run's inputs in the place of any earlier run, and leave whatever else was put there."""
    digests, earlier = digests_of(inputs), (_marker(path) or {}).get("inputs")
    earlier = earlier if isinstance(earlier, dict) else digests  # a run that lists none had the same names
    for link in filter(Path.is_symlink, (path / ASSETS, path / LOG, path / FRAMES)):
        link.unlink()
    present = files_in(path)
    for name in digests.keys() & present - earlier.keys():
        if (path / name).read_bytes() != (inputs / name).read_bytes():
            raise InputError("is not the earlier run's, and the new run needs its name; move it", path / name)
    has_shape = SHAPE in present and _made_shape(path)
    for name in present:
        if name in earlier or _OUTPUTS.fullmatch(name) or (has_shape and name == SHAPE):
            (path / name).unlink()
    marker = {"format": FORMAT, "kind": _KIND} | ({"renderer": renderer} if renderer else {}) | {"inputs": digests}
    write_atomically(path / MARKER, [json.dumps(marker).encode(), b"\n"])
    with contextlib.suppress(OSError):  # unless it is empty
        (path / FRAMES).rmdir()
    (path / LOG).mkdir(exist_ok=True)
    for name in digests:
        (path / name).parent.mkdir(parents=True, exist_ok=True)
        (inputs / name).replace(path / name)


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
