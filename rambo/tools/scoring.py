"""A pose estimator's own answers for a recorded run's frames, against the truth."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import astuple, dataclass, fields
from pathlib import Path
from time import perf_counter
from typing import Any

import numpy as np

from rambo.export.csv import POSE_COLUMNS
from rambo.formats.atomic import writing
from rambo.geometry.solid import diameter
from rambo.geometry.symmetry import symmetries_of
from rambo.geometry.wireframe import wireframe_of
from rambo.interface import Polyhedron, Pose, PoseEstimate, PoseEstimator
from rambo.kinematics.forward import camera_pose
from rambo.recording.replay import Replay
from rambo.recording.shots import LEAST_VISIBLE, shots_of
from rambo.runner.briefing import briefing_of

CORRECT_SHARE = 0.1  # of the diameter: in a correct pose no vertex is further from its true place
_MASK_STEP_PX = 4


@dataclass(frozen=True)
class EstimateError:
    attitude_error_deg: float
    position_error_mm: float  # of the middle of the bounding box, since the mesh's origin may be anywhere
    vertex_error_mm: float  # of the vertex that is furthest out


@dataclass(frozen=True, eq=False)
class Answer:
    """For one frame."""

    t_s: float
    X_CB: Pose | None
    true_X_CB: Pose
    visible_share: float
    seconds: float  # in the estimator


def answers_of(replay: Replay, estimator: PoseEstimator) -> Iterator[Answer]:
    """The prior is the estimator's last pose, moved as the encoders say the camera has: no filter, and no truth.

    Where there is none, or the estimator finds nothing near it, it is asked with no prior.
    """
    arm, X_WB = briefing_of(replay.scene).arm, None
    for shot in shots_of(replay, _MASK_STEP_PX):
        X_WC, began = camera_pose(arm, shot.state.q), perf_counter()
        found = estimator.estimate(shot.frame, PoseEstimate(X_CB=X_WC.inverse() @ X_WB)) if X_WB else None
        found = found or estimator.estimate(shot.frame, None)
        seconds, X_CB = perf_counter() - began, found[0].X_CB if found else None
        X_WB = X_WC @ X_CB if X_CB else None
        yield Answer(shot.frame.t_s, X_CB, shot.X_CB, shot.masks.visible_share, seconds)


class Score:
    """Each answer's errors: from the true pose, and from the nearest that the shape's symmetry makes alike."""

    def __init__(self, mesh: Polyhedron, answers: Sequence[Answer]) -> None:
        self._mesh, self._answers = mesh, answers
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
            for field in fields(EstimateError):
                totals[kind][field.name] = _spread([getattr(error, field.name) for error in errors])
        return totals

    def write_csv(self, file: Path) -> None:
        names = [prefix + field.name for prefix in ("", "sym_") for field in fields(EstimateError)]
        truth = [*(f"true_{name}" for name in POSE_COLUMNS), "visible_share"]
        lines = [["frame", "t_s", "status", *POSE_COLUMNS, *truth, *names]]
        for number, (answer, both) in enumerate(zip(self._answers, self._errors, strict=True)):
            errors = [f"{value:.6f}" for error in both for value in astuple(error)] or [""] * len(names)
            status = "tracking" if answer.X_CB else "lost"
            lines.append([str(number), f"{answer.t_s:.9f}", status, *_cells(answer.X_CB), *_cells(answer.true_X_CB)])
            lines[-1] += [f"{answer.visible_share:.3f}", *errors]
        with writing(file):
            file.write_text("".join(",".join(cells) + "\n" for cells in lines), encoding="utf-8", newline="")

    def _errors_of(self, X_CB: Pose, true_X_CB: Pose) -> tuple[EstimateError, ...]:
        twin = min((true_X_CB @ X_BB for X_BB in self._symmetries), key=X_CB.angle_to)
        return self._error(X_CB, true_X_CB), self._error(X_CB, twin)

    def _error(self, X_CB: Pose, true_X_CB: Pose) -> EstimateError:
        centre, vertices = self._mesh.centre, self._mesh.vertices
        return EstimateError(
            math.degrees(X_CB.angle_to(true_X_CB)),
            1e3 * math.dist(X_CB.apply(centre), true_X_CB.apply(centre)),
            1e3 * float(np.linalg.norm(X_CB.apply(vertices) - true_X_CB.apply(vertices), axis=1).max()),
        )


def _spread(values: list[float]) -> dict[str, float] | None:
    if not values:
        return None
    return dict(zip(("median", "p95", "worst"), np.quantile(values, [0.5, 0.95, 1]).tolist(), strict=True))


def _cells(X: Pose | None) -> list[str]:
    return [f"{value:.9f}" for value in (*X.p, *X.quaternion)] if X else [""] * len(POSE_COLUMNS)
