"""A pose estimator's own answers for a recorded run's frames, against the truth."""

import math
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from rambo.export.csv import POSE_COLUMNS
from rambo.geometry.solid import diameter
from rambo.geometry.symmetry import symmetries_of
from rambo.geometry.wireframe import wireframe_of
from rambo.interface import Frame, Polyhedron, Pose, PoseEstimator
from rambo.kinematics.forward import camera_pose
from rambo.recording.output import output_file
from rambo.recording.replay import Replay
from rambo.recording.shots import LEAST_VISIBLE, shots_of
from rambo.runner.briefing import briefing_with_target
from rambo.tools.footage.follower import Follower

CORRECT_SHARE = 0.1  # of the diameter: in a correct pose no vertex is further from its true place
_MASK_STEP_PX = 4


@dataclass(frozen=True)
class EstimateError:
    attitude_error_deg: float
    position_error_mm: float  # of the middle of the bounding box, since the mesh's origin may be anywhere
    vertex_error_mm: float  # of the vertex that is furthest out
    origin_error_mm: float
    add_mm: float  # the mean distance of the vertices from their true places (Hinterstoisser's ADD)
    adds_mm: float  # and from the nearest true place of any (ADD-S)
    speed_score: float  # SPEED's: the attitude's error in radians, plus the origin's over its distance


@dataclass(frozen=True, eq=False)
class Answer:
    """For one frame."""

    t_s: float
    X_CB: Pose | None
    true_X_CB: Pose
    visible_share: float
    seconds: float  # in the tracker
    status: str


def answers_of(replay: Replay, estimator: PoseEstimator) -> Iterator[Answer]:
    """The frames are followed as footage is, but from a camera that moves as the encoders say. No truth is used."""
    briefing, truths = briefing_with_target(replay.scene), deque[tuple[Pose, float]]()

    def frames() -> Iterator[tuple[Frame, Pose]]:
        for shot in shots_of(replay, _MASK_STEP_PX):
            truths.append((shot.X_CB, shot.masks.visible_share))
            yield shot.frame, camera_pose(briefing.arm, shot.state.q)

    for seen in Follower(estimator, briefing.mesh, briefing.cameras[0].pinhole).follow(frames()):
        X_CB = seen.found.X_CB if seen.found else None
        yield Answer(seen.frame.t_s, X_CB, *truths.popleft(), seen.seconds, seen.status)


class Score:
    """For a run, `rambo track --json` scores the frames that show at least a tenth of the target.

    It counts `frames`, `in_view`, `found` and `found_out_of_view`, and gives the estimator's `median_ms`. `exact`
    compares with the true pose, and `up_to_symmetry` with the nearest of the shape's `symmetries`. Each holds:

    - `correct`: the frames with every vertex within `correct_within_mm`, a tenth of the diameter;
    - `add_correct` and `adds_correct`: those with ADD, or ADD-S, within that; and `within_5cm_5deg`;
    - the `median`, `p95`, `worst` and `mean` of each field of `EstimateError`.

    `--csv` gives each frame's status and pose as for footage, the `true_` pose, `visible_share`, those errors, and the
    same prefixed `sym_`.
    """

    def __init__(self, mesh: Polyhedron, answers: Sequence[Answer]) -> None:
        self._mesh, self._answers, self._vertices = mesh, answers, KDTree(mesh.vertices)
        self._symmetries = symmetries_of(wireframe_of(mesh))
        self._errors = [self._errors_of(answer.X_CB, answer.true_X_CB) if answer.X_CB else () for answer in answers]

    def summary(self) -> dict[str, Any]:
        """The errors are of the frames that show the target, and for which there is a pose."""
        each = zip(self._answers, self._errors, strict=True)
        shown = [both for answer, both in each if answer.visible_share >= LEAST_VISIBLE]
        found, correct_mm = [both for both in shown if both], 1e3 * CORRECT_SHARE * diameter(self._mesh)
        totals: dict[str, Any] = {
            "frames": len(self._answers),
            "in_view": len(shown),
            "found": len(found),
            "found_out_of_view": sum(map(bool, self._errors)) - len(found),
            "symmetries": len(self._symmetries),
            "correct_within_mm": correct_mm,
            "median_ms": 1e3 * float(np.median([answer.seconds for answer in self._answers])),
        }
        for k, kind in enumerate(("exact", "up_to_symmetry")):
            errors = [both[k] for both in found]
            totals[kind] = {"correct": sum(error.vertex_error_mm < correct_mm for error in errors)}
            totals[kind]["within_5cm_5deg"] = sum(e.attitude_error_deg < 5 and e.origin_error_mm < 50 for e in errors)
            totals[kind]["add_correct"] = sum(error.add_mm < correct_mm for error in errors)
            totals[kind]["adds_correct"] = sum(error.adds_mm < correct_mm for error in errors)
            for field in fields(EstimateError):
                totals[kind][field.name] = _spread([getattr(error, field.name) for error in errors])
        return totals

    def write_csv(self, file: Path) -> None:
        keys = [field.name for field in fields(EstimateError)]
        columns = [(k, key) for part in (keys[:3], keys[3:]) for k in (0, 1) for key in part]
        names = [("", "sym_")[k] + key for k, key in columns]
        truth = [*(f"true_{name}" for name in POSE_COLUMNS), "visible_share"]
        lines = [["frame", "t_s", "status", *POSE_COLUMNS, *truth, *names]]
        for number, (answer, both) in enumerate(zip(self._answers, self._errors, strict=True)):
            errors = [f"{getattr(both[k], key):.6f}" if both else "" for k, key in columns]
            lines.append(
                [str(number), f"{answer.t_s:.9f}", answer.status, *_cells(answer.X_CB), *_cells(answer.true_X_CB)]
            )
            lines[-1] += [f"{answer.visible_share:.3f}", *errors]
        with output_file(file) as part:
            part.write_text("".join(",".join(cells) + "\n" for cells in lines), encoding="utf-8", newline="")

    def _errors_of(self, X_CB: Pose, true_X_CB: Pose) -> tuple[EstimateError, ...]:
        twin = min((true_X_CB @ X_BB for X_BB in self._symmetries), key=X_CB.angle_to)
        return self._error(X_CB, true_X_CB), self._error(X_CB, twin)

    def _error(self, X_CB: Pose, true_X_CB: Pose) -> EstimateError:
        centre, vertices = self._mesh.centre, self._mesh.vertices
        misses, origin_m = (
            np.linalg.norm(X_CB.apply(vertices) - true_X_CB.apply(vertices), axis=1),
            math.dist(X_CB.p, true_X_CB.p),
        )
        return EstimateError(
            math.degrees(X_CB.angle_to(true_X_CB)),
            1e3 * math.dist(X_CB.apply(centre), true_X_CB.apply(centre)),
            1e3 * float(misses.max()),
            1e3 * origin_m,
            1e3 * float(misses.mean()),
            1e3 * float(self._vertices.query((X_CB.inverse() @ true_X_CB).apply(vertices))[0].mean()),
            X_CB.angle_to(true_X_CB) + origin_m / math.hypot(*true_X_CB.p),
        )


def _spread(values: list[float]) -> dict[str, float] | None:
    if not values:
        return None
    median, p95, worst = np.quantile(values, [0.5, 0.95, 1]).tolist()
    return {"median": median, "p95": p95, "worst": worst, "mean": float(np.mean(values))}


def _cells(X: Pose | None) -> list[str]:
    return [f"{value:.9f}" for value in (*X.p, *X.quaternion)] if X else [""] * len(POSE_COLUMNS)
