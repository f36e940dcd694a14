"""For footage, `rambo track --csv` writes a row for each frame.

| Columns | Meaning |
|---|---|
| `frame`, `t_s` | Counted from 0; the time is empty if the frame rate is unknown |
| `status` | `tracking`; `ambiguous`, if the pose is unproven or has a close rival; or `lost`, with the rest empty |
| `x_m`, `y_m`, `z_m`, `qx`, `qy`, `qz`, `qw` | The mesh's pose in the camera |
| `spin_deg_s`, `axis_x`, `axis_y`, `axis_z` | The rotation rate, right-handed about the screw axis |
| `axis_x_m`, `axis_y_m`, `axis_z_m`, `slide_m_s` | The axis's point nearest the target's centre; the speed along it |
| `stamp_s` | For a bag alone, without `--fps`: the image's own stamp |

The screw is relative to the camera, and averaged over ±0.25 s. Its axis is mostly noise if the target hardly rotates.
"""

import contextlib
import itertools
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from rambo.export.csv import POSE_COLUMNS
from rambo.formats.footage.frames import Shot
from rambo.formats.video import H264, encoder
from rambo.geometry import Floats, Pose
from rambo.geometry.optics import Optics
from rambo.geometry.screw import screw_of
from rambo.interface import Frame
from rambo.recording.output import output_file
from rambo.runner.compiling import CompileWatch
from rambo.tools.footage.follower import Follower
from rambo.tools.footage.inputs import TrackInputs
from rambo.tools.footage.overlay import Painter

_HALF_WINDOW_S = 0.25
_LARGEST_STEP_RAD = math.radians(45)  # a pose further than this from the last is a correction, not a motion
_EVEN_SIDES = "pad=ceil(iw/2)*2:ceil(ih/2)*2,format=yuv420p"  # which H.264 needs
SPIN_COLUMNS = ("spin_deg_s", "axis_x", "axis_y", "axis_z", "axis_x_m", "axis_y_m", "axis_z_m", "slide_m_s")
COLUMNS = ("frame", "t_s", "status", *POSE_COLUMNS, *SPIN_COLUMNS)


class Spin(NamedTuple):
    rate: float  # rad/s, right-handed about the axis
    axis_C: Floats
    p_CA: Floats  # the axis's nearest point to the target's middle
    slide: float  # m/s along the axis


def spins_of(t_s: Sequence[float], poses: Sequence[Pose | None], p_BG: Floats) -> list[Spin | None]:
    """For each frame, from those within a quarter of a second with no loss between; none for a frame alone."""
    twists = [_twist(*pair) for pair in itertools.pairwise(poses)]
    spins: list[Spin | None] = [None] * len(poses)
    for moving, run in itertools.groupby(range(len(twists)), lambda k: twists[k] is not None):
        steps = list(run)
        if moving:
            times = np.array(t_s[steps[0] : steps[-1] + 2])
            rates = np.array([twists[k] for k in steps]) / np.diff(times)[:, None]
            middles, half = (times[1:] + times[:-1]) / 2, max(_HALF_WINDOW_S, np.diff(times).max())
            for frame, t in enumerate(times, steps[0]):
                near = slice(*np.searchsorted(middles, [t - half, t + half]))
                weights = 1 - ((middles[near] - t) / half) ** 2  # as a line fitted to the poses would weigh them
                X_CB = poses[frame]
                assert X_CB is not None
                spins[frame] = _spin(np.average(rates[near], 0, weights), X_CB.apply(p_BG))
    return spins


def _twist(before: Pose | None, after: Pose | None) -> Floats | None:
    """The twist between two poses: its rotation vector, and the translation of the body's point at the camera."""
    if before is None or after is None or before.angle_to(after) > _LARGEST_STEP_RAD:
        return None
    screw = screw_of(after @ before.inverse())
    rotation = screw.angle * screw.axis
    return np.append(rotation, np.cross(screw.point, rotation) + screw.slide * screw.axis)


def _spin(twist: Floats, p_CG: Floats) -> Spin:
    w, v_G = twist[:3], twist[3:] + np.cross(twist[:3], p_CG)
    rate, speed = float(np.linalg.norm(w)), float(np.linalg.norm(v_G))
    if rate < 1e-9:
        return Spin(0.0, v_G / speed if speed else np.array([0.0, 0.0, 1.0]), p_CG, speed)
    return Spin(rate, w / rate, p_CG + np.cross(w, v_G) / rate**2, float(w @ v_G) / rate)


@dataclass(frozen=True)
class Track:
    """Each list has an entry for every frame."""

    t_s: list[float | None]
    statuses: list[str]
    X_CB: list[Pose | None]
    spins: list[Spin | None]
    seconds: list[float]  # in the tracker

    def find_spins(self, p_BG: Floats) -> None:
        """Once every frame is in."""
        known = [t_s for t_s in self.t_s if t_s is not None]
        self.spins.extend(spins_of(known, self.X_CB, p_BG) if known else [None] * len(self.X_CB))

    def median_screw(self) -> dict[str, Any] | None:
        """Of the frame whose spin is the median."""
        spins = sorted(
            ((spin, number) for number, spin in enumerate(self.spins) if spin), key=lambda pair: pair[0].rate
        )
        if not spins:
            return None
        spin, number = spins[len(spins) // 2]
        screw = {"frame": number, "spin_deg_s": math.degrees(spin.rate), "axis": spin.axis_C.tolist()}
        return screw | {"through_m": spin.p_CA.tolist(), "slide_m_s": spin.slide}

    def as_csv(self, first_ns: int | None) -> bytes:
        return "".join(",".join(row) + "\n" for row in _rows(self, first_ns)).encode()


def track_footage(
    inputs: TrackInputs, csv: Path, video: Path | None, progress: Callable[[Iterable[Shot]], Iterable[Shot]]
) -> Track:
    """Earlier outputs are replaced only by whole ones."""
    camera, footage = inputs.camera, inputs.footage
    with CompileWatch() as compiling, contextlib.ExitStack() as stack:
        table = stack.enter_context(output_file(csv))
        if video:
            painter = Painter(inputs.mesh, Optics(camera.pinhole, camera.distortion))
            part = stack.enter_context(output_file(video))
            record = stack.enter_context(encoder(part, video, footage.size_px, camera.rate_hz, _EVEN_SIDES, H264))
        follower = Follower(inputs.agent.estimator(inputs.mesh, camera), inputs.mesh, camera.pinhole, compiling.clock)
        track = Track([], [], [], [], [])

        def frames() -> Iterator[tuple[Frame, Pose]]:
            for number, (t_s, read) in enumerate(progress(footage.shots)):
                image = np.zeros(footage.size_px[::-1], np.uint8) if read is None else read
                track.t_s.append(t_s)
                yield Frame(camera=camera.name, t_s=t_s or number / camera.rate_hz, image=image), Pose.identity()

        for number, seen in enumerate(follower.follow(frames(), inputs.start)):
            track.statuses.append(seen.status)
            track.X_CB.append(seen.found.X_CB if seen.found else None)
            track.seconds.append(seen.seconds)
            if video:
                record(painter.paint(seen.frame.image, number, seen.status, seen.found))
        track.find_spins(inputs.mesh.centre)
        table.write_bytes(track.as_csv(footage.first_ns))
    return track


def _rows(track: Track, first_ns: int | None) -> Iterator[Iterable[str]]:
    yield COLUMNS if first_ns is None else (*COLUMNS, "stamp_s")
    for number, (t_s, X_CB, spin) in enumerate(zip(track.t_s, track.X_CB, track.spins, strict=True)):
        pose = [*X_CB.p, *X_CB.quaternion] if X_CB else [None] * len(POSE_COLUMNS)
        screw = [math.degrees(spin.rate), *spin.axis_C, *spin.p_CA, spin.slide] if spin else [None] * len(SPIN_COLUMNS)
        time, *cells = ("" if value is None else f"{value:.9f}" for value in (t_s, *pose, *screw))
        if first_ns is not None and t_s is not None:  # in whole numbers, since a float would round it
            cells.append("{}.{:09}".format(*divmod(first_ns + round(1e9 * t_s), 10**9)))
        yield str(number), time, track.statuses[number], *cells
