"""The planning scene (the arm, its limits and what it must avoid) and the target's predicted future."""

import math
from typing import NamedTuple

import numpy as np

from rambo.autonomy.planning.derating import HOLDING_SHARE
from rambo.autonomy.planning.profiles import Limits
from rambo.geometry import Floats, Pose
from rambo.geometry.compiled import subroutine
from rambo.geometry.mat3 import origin_of, rotation_of
from rambo.geometry.vec3 import Vec, along, clamp, row, sub
from rambo.interface import Briefing
from rambo.kinematics.arm import Arm, Dynamics, levers_of, weightless
from rambo.kinematics.clearance import Envelope, gap_to_box, gap_to_floor, gap_to_itself, gap_to_target
from rambo.kinematics.dynamics import weight_share
from rambo.kinematics.forward import place_links
from rambo.kinematics.inverse import NUMERICAL, Linkage, linkage_of
from rambo.kinematics.numerical import Seeds, seeds_of
from rambo.kinematics.obstacles import Bounds, bounds_of, capsule_gap, gap_to_obstacle

GRID_S = 0.05  # between the poses of a forecast
_ESCAPE_S = 0.2  # a moving obstacle's margin is the distance that it covers in this time
_LOOK_BEYOND_S = 10.0  # obstacles' paths are sampled this far past the time limit
_SEEDS = 1000
_TORQUE_AS_GAP_M = 0.5  # the gap that a motor's whole torque counts for, when the weight nears what it may take


class Boxes(NamedTuple):
    X_WK: Floats  # (m, 4, 4)
    half_sizes: Floats  # (m, 3)
    radii: Floats  # (m,) by which each is grown on every side


class PlanningScene(NamedTuple):
    """All that is known before the run starts."""

    arm: Arm
    dynamics: Dynamics
    linkage: Linkage
    limits: Limits
    levers: Floats  # (n,) the furthest that a radian of each joint moves any part of the arm
    seeds: Seeds  # none for an arm with a closed form
    step_s: float  # between two commands
    clearance: float  # the least gap allowed
    floor_z: float
    keep_out: Boxes
    obstacles: Bounds
    obstacle_paths: Floats  # (K, m, 3) each one's centre, every GRID_S from t = 0
    obstacle_margins: Floats  # (m,) added to the clearance


class Future(NamedTuple):
    """The target as one plan expects it."""

    t0: float
    dt: float
    X_WB: Floats  # (K, 4, 4) at t0 + k·dt, staying at the last; K is 0 where no target is known
    envelope: Envelope  # including any margin for the forecast's error
    opens_s: float = -math.inf  # no window is tried before this
    X_WD: Floats = np.empty((0, 4, 4))  # a floating base at the same times; X_WB is then as seen from it

    def pose_at(self, t: float) -> Floats:
        return np.asarray(self.X_WB[min(int((t - self.t0) / self.dt), len(self.X_WB) - 1)])

    def centre_at(self, t: float) -> Floats:
        X_WB = self.pose_at(t)
        return np.asarray(X_WB[:3, :3] @ self.envelope.centre + X_WB[:3, 3])

    def standing_at(self, X_WB: Pose | None) -> "Future":
        """The same envelope at rest at a pose, or nowhere."""
        return self._replace(X_WB=np.array([X_WB.matrix]) if X_WB else np.empty((0, 4, 4)))


def planning_scene_of(briefing: Briefing, limits: Limits, clearance_m: float) -> PlanningScene:
    arm, linkage, paths = briefing.arm, linkage_of(briefing.arm), _obstacle_paths(briefing)
    floor_z = -math.inf if briefing.floor_z_m is None else float(briefing.floor_z_m)
    return PlanningScene(
        arm=arm,
        dynamics=briefing.dynamics or weightless(len(arm.axes)),
        linkage=linkage,
        limits=limits,
        levers=levers_of(arm),
        seeds=seeds_of(arm, floor_z, _SEEDS if linkage.form == NUMERICAL else 0),
        step_s=float(briefing.step_s),
        clearance=float(clearance_m),
        floor_z=floor_z,
        keep_out=Boxes(
            X_WK=np.array([box.X_WK.matrix for box in briefing.keep_out]).reshape(-1, 4, 4),
            half_sizes=np.array([box.half_sizes_m for box in briefing.keep_out], float).reshape(-1, 3),
            radii=np.array([box.radius_m for box in briefing.keep_out], float),
        ),
        obstacles=bounds_of(briefing.obstacles),
        obstacle_paths=paths,
        obstacle_margins=_ESCAPE_S / GRID_S * np.linalg.norm(np.diff(paths, axis=0), axis=2).max(0),
    )


def _obstacle_paths(briefing: Briefing) -> Floats:
    moving = any(len(obstacle.path_t_s) > 1 for obstacle in briefing.obstacles)
    t_s = np.arange(0.0, briefing.time_limit_s + _LOOK_BEYOND_S if moving else 2 * GRID_S, GRID_S, dtype=np.float64)
    paths = np.zeros((len(t_s), len(briefing.obstacles), 3))
    for k, obstacle in enumerate(briefing.obstacles):
        paths[:, k] = obstacle.centre_at(t_s)
    return paths


@subroutine
def has_obstacles(scene: PlanningScene) -> bool:
    return len(scene.obstacle_margins) > 0


@subroutine
def least_gap(scene: PlanningScene, future: Future, k: int, t: float, q: Floats, X_W: Floats) -> float:
    """From the arm at q to anything, with the target at its pose k and the obstacles where they are at t.

    X_W (n + 1, 4, 4) is left with the links' poses.
    """
    place_links(scene.arm, q, X_W)
    least = min(static_gap(scene, X_W), obstacle_gap(scene, X_W, t))
    if len(future.X_WB):
        X_WB = future.X_WB[k]
        least = min(gap_to_target(scene.arm, X_W, future.envelope, rotation_of(X_WB), origin_of(X_WB)), least)
    return least


@subroutine
def static_gap(scene: PlanningScene, X_W: Floats) -> float:
    """From links at X_W to the floor, each other and the keep-out volumes, in which only the base may stand.

    A posture that the motors could hardly hold is avoided in the same way, as if it were too close to something.
    """
    least, boxes = min(gap_to_floor(scene.arm, X_W, scene.floor_z), gap_to_itself(scene.arm, X_W)), scene.keep_out
    for k in range(len(boxes.radii)):
        R_WK, p_WK = rotation_of(boxes.X_WK[k]), origin_of(boxes.X_WK[k])
        least = min(least, gap_to_box(scene.arm, X_W, 1, R_WK, p_WK, row(boxes.half_sizes, k)) - boxes.radii[k])
    if scene.dynamics.gravity_W[2]:
        spare = HOLDING_SHARE - weight_share(scene.arm, scene.dynamics, X_W)
        least = min(least, scene.clearance + _TORQUE_AS_GAP_M * spare)
    return least


@subroutine
def obstacle_gap(scene: PlanningScene, X_W: Floats, t: float) -> float:
    """From links at X_W to the nearest obstacle, less its margin."""
    least = math.inf
    for k in range(len(scene.obstacle_margins)):
        gap = gap_to_obstacle(scene.arm, X_W, scene.obstacles, k, _centre(scene.obstacle_paths, k, t))
        least = min(least, gap - scene.obstacle_margins[k])
    return least


@subroutine
def in_sight(scene: PlanningScene, a: Vec, b: Vec, radius: float, t: float) -> bool:
    """Whether no obstacle comes within that radius of the line from a to b."""
    for k in range(len(scene.obstacle_margins)):
        centre = _centre(scene.obstacle_paths, k, t)
        if capsule_gap(scene.obstacles, k, sub(a, centre), sub(b, centre), radius) < 0:
            return False
    return True


@subroutine
def _centre(paths: Floats, k: int, t: float) -> Vec:
    at = clamp(t / GRID_S, 0.0, len(paths) - 1.000001)
    before = row(paths[int(at)], k)
    return along(before, sub(row(paths[int(at) + 1], k), before), at - int(at))
