"""Where to put the board, and the arm's poses from which to look at it. All is planned with the drawing."""

import itertools
import math
from dataclasses import dataclass

import numpy as np

from rambo.geometry import Flags, Floats, Polyhedron, Pose
from rambo.geometry.board import ROWS, Board
from rambo.interface import Arm, Briefing
from rambo.kinematics.clearance import clearances, envelope_of
from rambo.kinematics.forward import camera_pose, link_poses

STATIONS, POSES_EACH = 4, 12
_MOST_STATIONS_TRIED, _TRIES, _STATION_SPREAD_RAD = 24, 64, 0.5
_NEAREST, _FURTHEST, _MOST_TILT_RAD, _GAZE_PITCHES = 0.75, 1.4, math.radians(45), 1.5
_CLEARANCE_M, _INSIDE_RANGE_RAD = 0.03, math.radians(2)
_STEPS, _LONGEST_STEP_RAD, _DAMPING, _NEAR_ENOUGH = 16, 0.7, 1e-3, 0.01
_BOX = np.array(list(itertools.product((-1.0, 1.0), repeat=3)))
_BOX_SIDES = np.array([[0, 1, 3], [4, 6, 7], [0, 4, 5], [2, 3, 7], [0, 2, 6], [1, 5, 7]])  # a triangle of each


@dataclass(frozen=True, eq=False)
class BoardStation:
    X_WK: Pose
    q: Floats  # (POSES_EACH, joints)


def board_for(briefing: Briefing) -> Board:
    """One that about fills the picture at the viewing distance."""
    return Board(pitch_m=_viewing_distance(briefing) * _view_width(briefing) / (ROWS + 1))


def stations_for(briefing: Briefing, board: Board, q_start: Floats) -> list[BoardStation]:
    """The first is before the camera at the start, and the others round about. An arm with no room gets fewer."""
    arm, random, distance = briefing.arm, np.random.default_rng(0), _viewing_distance(briefing)
    low, high = arm.lower + _INSIDE_RANGE_RAD, arm.upper - _INSIDE_RANGE_RAD
    stations: list[BoardStation] = []
    for attempt in range(_MOST_STATIONS_TRIED):
        facing = (q_start + random.normal(0, _STATION_SPREAD_RAD * bool(attempt), len(low))).clip(low, high)
        X_WK = camera_pose(arm, facing) @ Pose.of(np.eye(3), [0, 0, distance])
        if briefing.floor_z_m is not None and X_WK.apply(_BOX * board.half_sizes_m)[:, 2].min() < briefing.floor_z_m:
            continue
        # Starts from all over the joints' ranges find every elbow and wrist, and every roll of the camera.
        first, last = np.maximum(low, facing - math.pi), np.minimum(high, facing + math.pi)
        starts = random.uniform(first, last, (_TRIES, len(low)))
        starts[::2] = facing + (starts[::2] - facing) / 2
        eyes_K, gazes_K = _viewpoints(board, distance, random)
        q = _look_at_ik(arm, starts, X_WK.apply(eyes_K), gazes_K @ X_WK.R.T, low, high)
        if len(q := q[_clear(briefing, q, board, X_WK)]) >= POSES_EACH:
            stations.append(BoardStation(X_WK, q[:POSES_EACH]))
        if len(stations) == STATIONS:
            break
    return stations


def _view_width(briefing: Briefing) -> float:
    """Of the picture's shorter side, a metre away."""
    pinhole = briefing.cameras[0].pinhole
    return min(pinhole.width / pinhole.fx, pinhole.height / pinhole.fy)


def _viewing_distance(briefing: Briefing) -> float:
    """The task's range, but near enough for the arm to go round, and far enough to show the laser's spot."""
    arm = briefing.arm
    length_m = float(np.linalg.norm(arm.origins[1:, :3, 3], axis=1).sum())
    baseline_m = math.hypot(*np.linalg.solve(arm.X_FC, arm.X_FL)[:2, 3])
    return max(min(sum(briefing.task.range_m) / 2, 0.35 * length_m), 4 * baseline_m / _view_width(briefing), 0.15)


def _viewpoints(board: Board, distance: float, random: np.random.Generator) -> tuple[Floats, Floats]:
    """Places for the camera before the board, and the way that it looks from each."""
    tilt, bearing = _MOST_TILT_RAD * np.sqrt(random.random(_TRIES)), random.uniform(0, math.tau, _TRIES)
    gazes = np.column_stack([np.sin(tilt) * np.cos(bearing), np.sin(tilt) * np.sin(bearing), np.cos(tilt)])
    looked_at = board.points_K(random.uniform(-_GAZE_PITCHES, _GAZE_PITCHES, (_TRIES, 2)))
    return looked_at - distance * random.uniform(_NEAREST, _FURTHEST, (_TRIES, 1)) * gazes, gazes


def _look_at_ik(arm: Arm, q: Floats, eyes_W: Floats, gazes_W: Floats, low: Floats, high: Floats) -> Floats:
    """Those of the starts that damped least squares brings to their viewpoints."""
    for step in range(_STEPS + 1):
        X_W = np.array([link_poses(arm, angles) for angles in q])
        gaze, eye = (X_W[:, -1] @ arm.X_FC)[:, :3, 2:].transpose(2, 0, 1)
        error = np.hstack([eyes_W - eye, gazes_W - gaze])
        if step < _STEPS:
            axes_W = (X_W[:, 1:, :3, :3] @ arm.axes[..., None])[..., 0]
            rates = np.dstack([np.cross(axes_W, eye[:, None] - X_W[:, 1:, :3, 3]), np.cross(axes_W, gaze[:, None])])
            move = (rates @ np.linalg.solve(rates.mT @ rates + _DAMPING * np.eye(6), error[..., None]))[..., 0]
            q = (q + move / np.maximum(1, np.abs(move).max(1, keepdims=True) / _LONGEST_STEP_RAD)).clip(low, high)
    return np.asarray(q[np.abs(error).max(1) < _NEAR_ENOUGH])


def _clear(briefing: Briefing, q: Floats, board: Board, X_WK: Pose) -> Flags:
    """Of the board, the floor, the arm itself and the keep-out volume, in which only the base may stand."""
    arm, floor_z = briefing.arm, -math.inf if briefing.floor_z_m is None else float(briefing.floor_z_m)
    off_base = arm.capsule_links > 0
    moving = arm._replace(capsule_links=arm.capsule_links[off_base], capsules=arm.capsules[off_base])
    boxes = [(moving, box.X_WK, box.half_sizes_m + box.radius_m + 1e-3) for box in briefing.keep_out]
    gaps = [
        clearances(
            links, q, envelope_of(Polyhedron(_BOX * half, _BOX_SIDES)), np.tile(X.matrix, (len(q), 1, 1)), floor_z
        )
        for links, X, half in [(arm, X_WK, board.half_sizes_m), *boxes]
    ]
    return np.asarray(np.min(gaps, axis=(0, 2)) > _CLEARANCE_M)
