"""From the user's files to a table of poses."""

import contextlib
import math
import tempfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from time import perf_counter

import numpy as np

from rambo.errors import InputError
from rambo.export.csv import POSE_COLUMNS
from rambo.formats.footage.reader import Shot
from rambo.geometry.optics import Optics
from rambo.interface import Frame, Pose
from rambo.runner.compiling import CompileWatch
from rambo.tools.footage.follower import Follower
from rambo.tools.footage.inputs import TrackInputs
from rambo.tools.footage.overlay import Painter, recording
from rambo.tools.footage.spin import Spin, spins_of

SPIN_COLUMNS = ("spin_deg_s", "axis_x", "axis_y", "axis_z", "axis_x_m", "axis_y_m", "axis_z_m", "slide_m_s")
COLUMNS = ("frame", "t_s", "status", *POSE_COLUMNS, *SPIN_COLUMNS)


@dataclass(frozen=True)
class Track:
    """Each list has an entry for every frame."""

    t_s: list[float | None]
    X_CB: list[Pose | None]
    spins: list[Spin | None]
    seconds: list[float]  # in the estimator


def track_footage(
    job: TrackInputs, csv: Path, video: Path | None, progress: Callable[[Iterable[Shot]], Iterable[Shot]]
) -> Track:
    """Earlier outputs are replaced only by whole ones."""
    camera, footage = job.camera, job.footage
    with CompileWatch() as compiling, contextlib.ExitStack() as stack:
        table = stack.enter_context(_whole(csv))
        if video:
            painter = Painter(job.mesh, Optics(camera.pinhole, camera.distortion))
            record = stack.enter_context(recording(stack.enter_context(_whole(video)), footage.size_px, camera.rate_hz))
        follower = Follower(job.agent.estimator(job.mesh, camera), job.mesh.centre, job.start)
        times, poses, seconds = [], [], []
        for number, (t_s, read) in enumerate(progress(footage.shots)):
            image = np.zeros(footage.size_px[::-1], np.uint8) if read is None else read
            began = perf_counter() - compiling.seconds
            found = follower.see(Frame(camera=camera.name, t_s=t_s or number / camera.rate_hz, image=image))
            seconds.append(perf_counter() - compiling.seconds - began)
            times.append(t_s)
            poses.append(found.X_CB if found else None)
            if video:
                record(painter.paint(image, number, found))
        known = [t_s for t_s in times if t_s is not None]
        track = Track(times, poses, spins_of(known, poses, job.mesh.centre) if known else [None] * len(poses), seconds)
        table.write_text("".join(",".join(row) + "\n" for row in _rows(track)), encoding="utf-8", newline="")
    return track


def _rows(track: Track) -> Iterator[Iterable[str]]:
    yield COLUMNS
    for number, (t_s, X_CB, spin) in enumerate(zip(track.t_s, track.X_CB, track.spins, strict=True)):
        pose = [*X_CB.p, *X_CB.quaternion] if X_CB else [None] * len(POSE_COLUMNS)
        screw = [math.degrees(spin.rate), *spin.axis_C, *spin.p_CA, spin.slide] if spin else [None] * len(SPIN_COLUMNS)
        time, *cells = ("" if value is None else f"{value:.9f}" for value in (t_s, *pose, *screw))
        yield str(number), time, "tracking" if X_CB else "lost", *cells


@contextlib.contextmanager
def _whole(file: Path) -> Iterator[Path]:
    """Where to write it meanwhile. A device or a pipe is written as it is."""
    try:
        if file.exists() and not file.is_file():
            yield file
            return
        target = file.resolve()
        with tempfile.TemporaryDirectory(dir=target.parent, prefix=".") as aside:
            part = Path(aside) / f"part{file.suffix.lower()}"
            yield part
            part.replace(target)
    except OSError as error:
        raise InputError(f"cannot write here: {error.strerror or str(error).strip().splitlines()[0]}", file) from error
