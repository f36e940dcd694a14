"""A calibration from start to finish.

The cell is cleared, evenly lit and held still. A board of 11×9 dots, sized for the camera and the task's range, is put
in four places, each known to 5 mm and 1°. Three rings number the dots, so a partial view will do.

At each place the arm takes 12 poses, using every elbow and wrist configuration that it finds, 30 mm clear of
everything. Each pose gives frames with the laser off and on, and the mean of 48 encoder readings.
"""

from dataclasses import dataclass
from typing import Protocol

import cv2
import numpy as np

from rambo.autonomy.calibration.detection import find_dots, find_spot
from rambo.autonomy.calibration.fit import first_estimate, fitted, separable
from rambo.autonomy.calibration.model import BoardViews, CalibrationModel
from rambo.autonomy.calibration.poses import POSES_EACH, stations_for
from rambo.errors import InputError
from rambo.geometry import Floats, Image, Pose
from rambo.geometry.board import GRID, Board
from rambo.geometry.optics import Optics
from rambo.interface import Arm, Briefing

LEAST_POSES = 20
_LEAST_AT_A_STATION, _LEFT_OUT_EVERY, _READINGS = 4, 4, 48
_WORST_FIT_RAD = 0.01  # as the camera sees it; no sound set of pictures leaves this much


class Rig(Protocol):
    """What a calibration can do and see."""

    def place_board(self, X_WK: Pose) -> None:
        """Roughly."""

    def move_to(self, q: Floats) -> None: ...

    def read_encoders(self, count: int) -> Floats: ...

    def take_frame(self, laser_on: bool) -> Image: ...


@dataclass(frozen=True, kw_only=True, eq=False)
class Calibrated:
    """Errors are root mean squares."""

    arm: Arm
    optics: Optics
    held: dict[str, str]  # the parameters that stay as drawn, and why
    poses: int  # in the fit
    error_px: float  # of the dots
    left_out_poses: int
    left_out_error_px: float
    left_out_aim_m: float | None  # on the board, from where the encoders put the spot to where it was seen


def calibrated(briefing: Briefing, board: Board, q_start: Floats, rig: Rig) -> Calibrated:
    optics = Optics(briefing.cameras[0].pinhole, briefing.cameras[0].distortion)
    X_WK, seen = _gather(briefing, board, optics, q_start, rig)
    left_out = np.arange(len(seen.q)) % _LEFT_OUT_EVERY == _LEFT_OUT_EVERY - 1
    drawn, used, spare = CalibrationModel(briefing.arm, optics, board, X_WK), seen.some(~left_out), seen.some(left_out)
    free, held = separable(drawn, used)
    model = fitted(first_estimate(drawn, used), used, free)
    error_px, left_out_px = (_rms((some.points_px - model.pixels(some))[:, :-1]) or np.inf for some in (used, spare))
    if not left_out_px < _WORST_FIT_RAD * optics.pinhole.fx:
        raise InputError(f"no model fits the pictures of the board: {left_out_px:.3g} px are left", key="calibration")
    return Calibrated(
        arm=model.arm,
        optics=model.optics,
        held=held,
        poses=len(used.q),
        error_px=error_px,
        left_out_poses=len(spare.q),
        left_out_error_px=left_out_px,
        left_out_aim_m=_rms(model.spots_K(spare) - _spots_seen_K(model, spare)),
    )


def _gather(briefing: Briefing, board: Board, optics: Optics, q_start: Floats, rig: Rig) -> tuple[Floats, BoardViews]:
    """Where each board was asked for, and the poses from which it was made out."""
    stations, X_WK, rows = stations_for(briefing, board, q_start), list[Floats](), list[tuple[Floats, int, Floats]]()
    if len(stations) * POSES_EACH < LEAST_POSES:
        cause = "the arm has no room to go round a board as far off as this camera needs; start it facing clear space"
        raise InputError(cause, key="calibration")
    for station in stations:
        rig.place_board(station.X_WK)
        here = []
        for q in station.q:
            rig.move_to(q)
            if (dots_px := find_dots(unlit := rig.take_frame(False), optics)) is not None:
                points_px = np.vstack([dots_px, find_spot(unlit, rig.take_frame(True))])
                here.append((rig.read_encoders(_READINGS).mean(0), len(X_WK), points_px))
        if len(here) >= _LEAST_AT_A_STATION:
            X_WK.append(station.X_WK.matrix)
            rows += here
    if len(rows) < LEAST_POSES:
        cause = f"the board was made out from only {len(rows)} of {len(stations) * POSES_EACH} poses, and it takes"
        raise InputError(f"{cause} {LEAST_POSES}; the camera is too noisy, coarse or narrow", key="calibration")
    return np.array(X_WK), BoardViews(*map(np.array, zip(*rows, strict=True)))


def _spots_seen_K(model: CalibrationModel, seen: BoardViews) -> Floats:
    """From each picture alone, by the dots round the spot."""
    spots = np.full((len(seen.q), 2), np.nan)
    for row, rays in enumerate(model.optics.rays(seen.points_px - model.offsets_px(seen))):
        xy, found = rays[:, :2] / rays[:, 2:], ~np.isnan(rays[:-1, 0])
        if not np.isnan(xy[-1, 0]):
            spots[row] = cv2.perspectiveTransform(xy[None, -1:], cv2.findHomography(xy[:-1][found], GRID[found])[0])
    return model.board.points_K(spots)


def _rms(residuals: Floats) -> float | None:
    """Of the lengths that are known."""
    squares = np.square(residuals).sum(-1)
    return None if np.isnan(squares).all() else float(np.sqrt(np.nanmean(squares)))
