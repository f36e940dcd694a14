"""The cell as the planner sees it: the arm, its limits, and what it must keep clear of."""

import math
from typing import NamedTuple

import numpy as np

from rambo.autonomy.planning.profiles import Limits
from rambo.geometry.arrays import Floats
from rambo.geometry.compiled import subroutine
from rambo.geometry.vec3 import Vec, along, clamp, origin_of, rotation_of, row, sub
from rambo.interface import Briefing
from rambo.kinematics.arm import Arm, levers_of
from rambo.kinematics.clearance import (
    Envelope,
    clearances,
    envelope_of,
    gap_to_box,
    gap_to_floor,
    gap_to_itself,
    gap_to_target,
)
from rambo.kinematics.forward import laser_pose, place_links
from rambo.kinematics.inverse import NUMERICAL, Linkage, linkage_of
from rambo.kinematics.obstacles import Bounds, bounds_of, capsule_gap, gap_to_obstacle

GRID_S = 0.05  # between the poses of a forecast
_ESCAPE_S = 0.2  # a moving obstacle is given as much more room as it covers in this time
_LOOK_BEYOND_S = 10.0
_POSTURES, _POSTURE_SHARE = 1000, 0.85


class Boxes(NamedTuple):
    """The keep-out volumes."""

    X_WK: Floats  # (m, 4, 4)
    half_sizes: Floats  # (m, 3)
    radii: Floats  # (m,) by which each is grown on every side


class PlanningScene(NamedTuple):
    arm: Arm
    linkage: Linkage
    limits: Limits
    envelope: Envelope
    floor_z: float
    keep_out: Boxes
    clearance: float  # the least gap allowed
    step_s: float  # between two commands
    levers: Floats  # (n,) the furthest that a radian of each joint moves any part of the arm
    postures: Floats  # to start numerical solutions from: joint angles, then the laser's place and beam
    obstacles: Bounds
    obstacle_paths: Floats  # (K, m, 4) every GRID_S from t = 0: each one's centre, and the extra room that it needs


class Future(NamedTuple):
    """The target's poses at t0 + k·dt."""

    t0: float
    dt: float
    X_WB: Floats


def planning_scene_of(briefing: Briefing, limits: Limits, clearance_m: float) -> PlanningScene:
    floor_z = -math.inf if briefing.floor_z_m is None else float(briefing.floor_z_m)
    keep_out = Boxes(
        X_WK=np.array([box.X_WK.matrix for box in briefing.keep_out]).reshape(-1, 4, 4),
        half_sizes=np.array([box.half_sizes_m for box in briefing.keep_out], float).reshape(-1, 3),
        radii=np.array([box.radius_m for box in briefing.keep_out], float),
    )
    arm, envelope, linkage = briefing.arm, envelope_of(briefing.mesh), linkage_of(briefing.arm)
    return PlanningScene(
        arm=arm,
        linkage=linkage,
        limits=limits,
        envelope=envelope,
        floor_z=floor_z,
        keep_out=keep_out,
        clearance=float(clearance_m),
        step_s=float(briefing.step_s),
        levers=levers_of(arm),
        postures=_postures(arm, envelope, floor_z) if linkage.form == NUMERICAL else np.empty((0, 0)),
        obstacles=bounds_of(briefing.obstacles),
        obstacle_paths=_paths(briefing),
    )


def _postures(arm: Arm, envelope: Envelope, floor_z: float) -> Floats:
    """Spread over the joints' ranges, and clear of the floor and the arm itself where any are."""
    middle, half = (arm.lower + arm.upper) / 2, np.minimum(_POSTURE_SHARE * (arm.upper - arm.lower) / 2, math.pi)
    q = middle + half * np.random.default_rng(0).uniform(-1, 1, (_POSTURES, len(middle)))
    clear = clearances(arm, q, envelope, np.tile(np.eye(4), (len(q), 1, 1)), floor_z)[:, 1:].min(1) > 0
    return np.array([[*row, *laser_pose(arm, row).matrix[:3, [3, 2]].T.ravel()] for row in q[clear | ~clear.any()]])


def _paths(briefing: Briefing) -> Floats:
    moving = any(len(obstacle.path_t_s) > 1 for obstacle in briefing.obstacles)
    t_s = np.arange(0.0, briefing.time_limit_s + _LOOK_BEYOND_S if moving else 2 * GRID_S, GRID_S, dtype=np.float64)
    paths = np.zeros((len(t_s), len(briefing.obstacles), 4))
    for k, obstacle in enumerate(briefing.obstacles):
        paths[:, k, :3] = obstacle.centre_at(t_s)
        paths[:, k, 3] = _ESCAPE_S / GRID_S * np.linalg.norm(np.diff(paths[:, k, :3], axis=0), axis=1).max()
    return paths


@subroutine
def least_gap(cell: PlanningScene, q: Floats, X_WB: Floats, t: float, X_W: Floats) -> float:
    """To the target, the floor, the keep-out volumes, the arm itself and, unless t is NaN, the obstacles.

    X_W (n + 1, 4, 4) is left with the links' poses.
    """
    place_links(cell.arm, q, X_W)
    to_target = gap_to_target(cell.arm, X_W, cell.envelope, rotation_of(X_WB), origin_of(X_WB))
    to_room, boxes = gap_to_floor(cell.arm, X_W, cell.floor_z), cell.keep_out
    for k in range(len(boxes.radii)):
        R_WK, p_WK = rotation_of(boxes.X_WK[k]), origin_of(boxes.X_WK[k])
        to_room = min(to_room, gap_to_box(cell.arm, X_W, 1, R_WK, p_WK, row(boxes.half_sizes, k)) - boxes.radii[k])
    return min(to_target, to_room, gap_to_itself(cell.arm, X_W), obstacle_gap(cell, X_W, t))


@subroutine
def obstacle_gap(cell: PlanningScene, X_W: Floats, t: float) -> float:
    """From links at X_W to the nearest obstacle, less the extra room that it needs."""
    least = math.inf
    for k in range(0 if math.isnan(t) else len(cell.obstacles.radii)):
        gap = gap_to_obstacle(cell.arm, X_W, cell.obstacles, k, _centre(cell.obstacle_paths, k, t))
        least = min(least, gap - cell.obstacle_paths[0, k, 3])
    return least


@subroutine
def in_sight(cell: PlanningScene, a: Vec, b: Vec, radius: float, t: float) -> bool:
    """Whether no obstacle comes within that radius of the line from a to b."""
    for k in range(len(cell.obstacles.radii)):
        centre = _centre(cell.obstacle_paths, k, t)
        if capsule_gap(cell.obstacles, k, sub(a, centre), sub(b, centre), radius) < 0:
            return False
    return True


@subroutine
def _centre(paths: Floats, k: int, t: float) -> Vec:
    at = clamp(t / GRID_S, 0.0, len(paths) - 1.000001)
    before = row(paths[int(at)], k)
    return along(before, sub(row(paths[int(at) + 1], k), before), at - int(at))
