"""Our edge tracker beside ViSP's: the same frames, the true first pose, and then each one's own previous pose."""

from dataclasses import astuple, dataclass
from time import perf_counter

import numpy as np

from benchmarks.footage import Footage, Track, estimator_for, film, is_right, pose_error
from benchmarks.table import Figure, markdown
from benchmarks.visp import TUNINGS, Visp
from rambo.geometry import Floats
from rambo.interface import PoseEstimate
from rambo.scenario.scene import Scene

_TARGET = "≥ 2× as fast, and no less accurate"

# For each sequence, a row a frame of milliseconds, degrees and millimetres; None where the track was lost.
Sequences = list[Floats | None]


@dataclass(frozen=True)
class Score:
    """Medians over the frames, and the number of sequences lost."""

    ms: float
    degrees: float
    millimetres: float
    lost: int

    def __str__(self) -> str:
        return f"{self.ms:.2f} ms, {self.degrees:.3f}°, {self.millimetres:.3f} mm, {self.lost} lost"


def tracking(scenes: list[Scene], frames: int, visp: Visp | None) -> tuple[Figure, str]:
    """The figure, and a table of every tracker tried."""
    name = f"Tracking a frame drawn by `{scenes[0].scenario.camera.renderer}`, against ViSP"
    results: dict[str, Sequences] = {"rambo": []} | {f"ViSP: {tuning}": [] for tuning in TUNINGS if visp}
    for scene in scenes:
        footage = film(scene, frames)
        tracks = [_follow(footage), *(visp.follow(footage) if visp else ())]
        for sequences, track in zip(results.values(), tracks, strict=True):
            sequences.append(_judged(track, footage))
    scores = {tracker: _score(sequences, sequences) for tracker, sequences in results.items()}
    rows = [
        [tracker, f"{score.ms:.3f}", f"{score.degrees:.3f}", f"{score.millimetres:.3f}", str(score.lost)]
        for tracker, score in scores.items()
    ]
    table = markdown(["Tracker", "ms", "Error, °", "Error, mm", f"Lost, of {len(scenes)}"], rows)
    details = f"{name}: medians over the sequences that each followed, of {frames} frames.\n\n{table}"
    ours, *theirs = results.values()
    if not theirs:
        return Figure(name, _TARGET, f"ours {scores['rambo']}; no ViSP", None), details
    return Figure(name, _TARGET, *_verdict(ours, theirs)), details


def _verdict(ours: Sequences, theirs: list[Sequences]) -> tuple[str, bool]:
    """ViSP is credited with its best time and its best errors, even where they come from different tunings."""
    scores = [_score(sequences, ours) for sequences in theirs]
    fewest = min(score.lost for score in scores)
    steadiest = [k for k, score in enumerate(scores) if score.lost == fewest]
    ms, degrees, millimetres, _ = np.min([astuple(scores[k]) for k in steadiest], 0)
    best = Score(ms, degrees, millimetres, fewest)
    own = _score(ours, theirs[min(steadiest, key=lambda k: scores[k].ms)])
    accurate = own.degrees <= best.degrees and own.millimetres <= best.millimetres and own.lost <= best.lost
    return f"{best.ms / own.ms:.1f}×: ours {own}; ViSP's best {best}", bool(accurate and best.ms >= 2 * own.ms)


def _follow(footage: Footage) -> Track:
    estimator, X_CB, track = estimator_for(footage.scene), footage.X_CB[0], Track()
    for frame in footage.frames[1:]:
        began = perf_counter()
        found = estimator.estimate(frame, PoseEstimate(X_CB=X_CB))
        taken_s = perf_counter() - began
        if not found:
            break
        X_CB = found[0].X_CB
        track.append((taken_s, X_CB))
    return track


def _judged(track: Track, footage: Footage) -> Floats | None:
    truths = footage.X_CB[1:]
    if len(track) < len(truths) or not all(map(is_right, (X_CB for _, X_CB in track), truths)):
        return None
    return np.array([[1e3 * s, *pose_error(X_CB, true)] for (s, X_CB), true in zip(track, truths, strict=True)])


def _score(sequences: Sequences, peer: Sequences) -> Score:
    """Over the sequences that the peer followed too."""
    kept = [rows for rows, other in zip(sequences, peer, strict=True) if rows is not None and other is not None]
    ms, degrees, millimetres = np.median(np.concatenate(kept), 0) if kept else [np.nan] * 3
    return Score(ms, degrees, millimetres, sum(rows is None for rows in sequences))
