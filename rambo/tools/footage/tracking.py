"""From the user's files to a table of poses."""

import contextlib
import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from time import perf_counter

import numpy as np

from rambo.export.csv import POSE_COLUMNS
from rambo.formats.atomic import replacing, writing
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
    inputs: TrackInputs, csv: Path, video: Path | None, progress: Callable[[Iterable[Shot]], Iterable[Shot]]
) -> Track:
    """Earlier outputs are replaced only by whole ones."""
    camera, footage = inputs.camera, inputs.footage
    with CompileWatch() as compiling, contextlib.ExitStack() as stack:
        table = stack.enter_context(_output(csv))
        if video:
            painter = Painter(inputs.mesh, Optics(camera.pinhole, camera.distortion))
            record = stack.enter_context(
                recording(stack.enter_context(_output(video)), footage.size_px, camera.rate_hz)
            )
        follower = Follower(inputs.agent.estimator(inputs.mesh, camera), inputs.mesh.centre, inputs.start)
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
        track = Track(
            times, poses, spins_of(known, poses, inputs.mesh.centre) if known else [None] * len(poses), seconds
        )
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
def _output(file: Path) -> Iterator[Path]:
    """Where to write it meanwhile. A link is followed, and a device or a pipe is written directly."""
    with writing(file):
        special = file.exists() and not file.is_file()
        with contextlib.nullcontext(file) if special else replacing(file.resolve()) as part:
            yield part
