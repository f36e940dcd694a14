"""`rambo track` beside ViSP's trackers, on ViSP's own sequences."""

from collections.abc import Callable
from pathlib import Path

import numpy as np

from benchmarks.footage import Track, is_right, pose_error
from benchmarks.sequences import CASTLE, CUBE, IMAGES, Sequence, off_the_table
from benchmarks.table import Figure, markdown
from benchmarks.visp import Visp
from rambo.formats.footage.reader import open_footage
from rambo.geometry.symmetry import symmetries_of
from rambo.geometry.wireframe import wireframe_of
from rambo.interface import Pose
from rambo.runner.agents import DEFAULT, choose_agent
from rambo.tools.footage.follower import TRACKING
from rambo.tools.footage.inputs import TrackInputs, read_inputs
from rambo.tools.footage.tracking import track_footage

_HELD, _FOUND, _ACCURATE = "`mbt/cube` from the given pose", "`mbt/cube` unaided", "`mbt-depth/Castle-simu`"
_TARGETS = {_HELD: "all 218 frames", _FOUND: "found, up to symmetry", _ACCURATE: "all 40 frames, < 0.8°, < 1.9 mm"}
_ON_TABLE = 5.0, 15.0  # degrees of tilt and millimetres of rise, past which the cube was not really held
_PEERS = {"ViSP, edges": "edges", "ViSP, edges and keypoints": "keypoints"}


def recorded(folder: Path, visp: Visp | None) -> tuple[list[Figure], str]:
    """The figures, and a table of every tracker."""
    if not CUBE.installed:
        missing = [Figure(name, target, "no frames", None) for name, target in _TARGETS.items()]
        return missing, "The recorded sequences were not measured. On Debian: `apt install visp-images-data`."
    cube, castle = _ours(CUBE, folder), _ours(CASTLE, folder)
    rows = _rows(CUBE, cube, visp, _on_table) + _rows(CASTLE, castle, visp, _from_truth)
    held = len(cube) == 218 and (np.array(off_the_table([X_CB for _, X_CB in cube])) < _ON_TABLE).all()
    accurate = len(castle) == 40 and (_mean_error(castle) < (0.8, 1.9)).all()
    right = _found_unaided(folder, cube)
    figures = [
        Figure(_HELD, _TARGETS[_HELD], f"{len(cube)} frames; {_on_table(cube)}", bool(held)),
        Figure(_FOUND, _TARGETS[_FOUND], f"{right} of 218 frames agree with that track", right > 0.9 * 218),
        Figure(_ACCURATE, _TARGETS[_ACCURATE], f"{len(castle)} frames; {_from_truth(castle)}", bool(accurate)),
    ]
    return figures, markdown(["Sequence", "Tracker", "Frames before it gave up", "Median ms", "Error"], rows)


def _inputs(sequence: Sequence, folder: Path, unaided: bool = False) -> TrackInputs:
    frames, _, mesh, _, camera, *start = sequence.arguments(folder, unaided)
    footage = open_footage(Path(frames), None, print)
    return read_inputs(
        footage, Path(mesh), "m", Path(camera), start[1] if start else None, choose_agent(DEFAULT), print
    )


def _ours(sequence: Sequence, folder: Path) -> Track:
    track = track_footage(_inputs(sequence, folder), folder / "poses.csv", None, iter)
    return list(zip(track.seconds, track.X_CB, strict=True))[
        : [*(status == TRACKING for status in track.statuses), False].index(False)
    ]


def _found_unaided(folder: Path, held: Track) -> int:
    inputs = _inputs(CUBE, folder, unaided=True)
    symmetries, poses = (
        symmetries_of(wireframe_of(inputs.mesh)),
        track_footage(inputs, folder / "poses.csv", None, iter).X_CB,
    )
    pairs = ((found, X_CB) for found, (_, X_CB) in zip(poses, held, strict=False) if found)
    return sum(any(is_right(found @ X_BB, X_CB) for X_BB in symmetries) for found, X_CB in pairs)


def _rows(sequence: Sequence, ours: Track, visp: Visp | None, judged: Callable[[Track], str]) -> list[list[str]]:
    images = [image for _, image in open_footage(IMAGES / sequence.frames, None, print).shots]
    tracks = {"rambo": ours}
    for name, features in _PEERS.items() if visp else ():  # ViSP's first pose is the one given
        tracks[name] = [(np.nan, sequence.X_CB[0]), *visp.follow_own(sequence, images, features)]
    return [
        [
            sequence.name,
            name,
            f"{len(track)} of {len(images)}",
            f"{1e3 * np.nanmedian([s for s, _ in track]):.1f}",
            judged(track),
        ]
        for name, track in tracks.items()
    ]


def _on_table(track: Track) -> str:
    return "at worst {:.1f}° and {:.1f} mm off the table".format(*off_the_table([X_CB for _, X_CB in track]))


def _mean_error(track: Track) -> np.ndarray:
    truths: list[Pose] = CASTLE.X_CB
    return np.mean([pose_error(X_CB, true) for (_, X_CB), true in zip(track, truths, strict=False)], axis=0)


def _from_truth(track: Track) -> str:
    return "mean {:.2f}° and {:.2f} mm".format(*_mean_error(track))
