"""How well a run predicted, aimed and kept clear, by its log."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rambo.evaluation.metrics import pose_differences
from rambo.geometry import Floats
from rambo.geometry.pose import inverses
from rambo.interface import Diode, Obstacle
from rambo.kinematics.arm import Arm
from rambo.kinematics.clearance import bus_gap, clearances, envelope_of
from rambo.kinematics.forward import laser_pose
from rambo.kinematics.obstacles import bounds_of, obstacle_gaps
from rambo.recording.log import Forecasts, Steps, pose_rows, transforms
from rambo.scenario.carrier import Carrier
from rambo.scenario.scene import Scene
from rambo.sim.rules.carrier_gaps import CarrierGaps

_NEAR_HORIZON_S = 0.25
_BLOCK_STEPS = 4800  # whose poses are held at once
_LEAST_FACING = 0.1  # a beam that all but grazes a lens's plane is not aimed at it


class Aim(NamedTuple):
    """At each step, against the task's lens that the beam points nearest to; NaN while the laser is off."""

    miss_m: Floats  # from the lens's centre, in its plane
    angle_rad: Floats  # from its axis
    range_m: Floats


def prediction_errors(steps: Steps, forecasts: Forecasts, ahead_s: float) -> tuple[float, float] | tuple[None, None]:
    """Median degrees and millimetres between each forecast's pose nearest to that horizon and what then happened."""
    ends = np.cumsum(forecasts.count)
    rows = np.flatnonzero(forecasts.count)
    misses = np.abs(forecasts.ahead_s - ahead_s)
    spans = zip(ends[rows] - forecasts.count[rows], ends[rows], strict=True)
    nearest = np.array([start + misses[start:end].argmin() for start, end in spans], int)
    t_s = forecasts.t_s[rows] + forecasts.ahead_s[nearest]
    usable = (misses[nearest] <= _NEAR_HORIZON_S) & (t_s <= steps.t_s[-1])
    if not usable.any():
        return None, None
    radians, metres = pose_differences(
        _true_poses_at(steps, t_s[usable]), forecasts.pose[nearest[usable]].astype(float)
    )
    return float(np.degrees(np.median(radians))), float(1e3 * np.median(metres))


def from_deck(steps: Steps, scene: Scene) -> Steps:
    """With the true poses as seen from the arm's deck or bus, which is what the measures of aim and clearance take."""
    if not scene.base_moves:
        return steps
    X_DB = scene.arm.X_W0 @ inverses(transforms(steps.base_pose)) @ transforms(steps.true_pose)
    return replace(steps, true_pose=pose_rows(X_DB))


def tool_on_target(arm: Arm, q: Floats, true_pose: Floats) -> Floats:
    """X_BL (N, 4, 4), from rows of the log."""
    X_WL = np.reshape([laser_pose(arm, row).matrix for row in q], (-1, 4, 4))
    return inverses(transforms(true_pose)) @ X_WL


def aim_of(steps: Steps, arm: Arm, diodes: Sequence[Diode]) -> Aim:
    X_BL = tool_on_target(arm, steps.q[steps.laser_on], steps.true_pose[steps.laser_on])
    beam_B, nearest = X_BL[:, :3, 2], np.full((3, len(X_BL)), np.nan)
    for diode in diodes:
        p_DL, facing = X_BL[:, :3, 3] - diode.p_BD, -beam_B @ diode.axis_B
        distance = p_DL @ diode.axis_B / np.maximum(facing, _LEAST_FACING)
        miss = np.linalg.norm(p_DL + distance[:, None] * beam_B, axis=1)
        nearer = (facing > _LEAST_FACING) & (distance > 0) & ~(nearest[0] <= miss)
        nearest = np.where(nearer, [miss, np.arccos(facing.clip(-1, 1)), distance], nearest)
    series = np.full((3, len(steps.laser_on)), np.nan)
    series[:, steps.laser_on] = nearest
    return Aim(*series)


def aim_error_mm(steps: Steps, arm: Arm, diodes: Sequence[Diode]) -> float | None:
    """The median miss."""
    miss_m = aim_of(steps, arm, diodes).miss_m
    return float(1e3 * np.nanmedian(miss_m)) if np.isfinite(miss_m).any() else None


def gaps_of(steps: Steps, scene: Scene) -> dict[str, Floats]:
    """At each step, a lower bound on the arm's distance from each thing that it may touch."""
    envelope = envelope_of(scene.mesh)
    metres = clearances(scene.arm, steps.q, envelope, transforms(steps.true_pose), scene.floor_z)
    named = list(zip(("the target", "the floor", "itself"), metres.T, strict=True))
    if scene.carrier:
        named.append(("the carrier", gaps_to_carrier(steps, scene.arm, scene.carrier)))
    if scene.obstacles:
        named.append(("the obstacles", gaps_to_obstacles(steps, scene.arm, scene.obstacles).min(1)))
    if bus := scene.bus:
        box = bus.X_WK.matrix, bus.half_sizes_m
        pairs = zip(steps.q, transforms(steps.true_pose), strict=True)
        named.append(("the bus", np.array([bus_gap(scene.arm, q, envelope, X, *box) for q, X in pairs])))
    return {name: np.maximum(gap, 0) for name, gap in named if np.isfinite(gap).all()}


def least_clearance_mm(steps: Steps, scene: Scene) -> float:
    return 1e3 * float(min(gaps.min() for gaps in gaps_of(steps, scene).values()))


def gaps_to_obstacles(steps: Steps, arm: Arm, obstacles: Sequence[Obstacle]) -> Floats:
    """(N, m): at each step, a lower bound on the arm's distance from each."""
    bounds = bounds_of(obstacles)
    p_WO = np.ascontiguousarray(np.stack([one.centre_at(steps.t_s) for one in obstacles], axis=1))
    return obstacle_gaps(arm, steps.q, bounds, p_WO)


def gaps_to_carrier(steps: Steps, arm: Arm, carrier: Carrier) -> Floats:
    """At each step, a lower bound on the arm's distance from the carrier and its table."""
    gaps, blocks = CarrierGaps(arm, carrier), (slice(k, k + _BLOCK_STEPS) for k in range(0, len(steps.q), _BLOCK_STEPS))
    return np.concatenate([gaps.at(steps.q[some], carrier.links_at(steps.t_s[some])).min(1) for some in blocks])


def _true_poses_at(steps: Steps, t_s: Floats) -> Floats:
    after = np.searchsorted(steps.t_s, t_s).clip(1, len(steps.t_s) - 1)
    share = ((t_s - steps.t_s[after - 1]) / (steps.t_s[after] - steps.t_s[after - 1]))[:, None]
    first, second = steps.true_pose[after - 1], steps.true_pose[after]
    second[:, 3:] *= np.sign((first[:, 3:] * second[:, 3:]).sum(1, keepdims=True))
    poses = first + share * (second - first)
    poses[:, 3:] /= np.linalg.norm(poses[:, 3:], axis=1, keepdims=True)
    return np.asarray(poses)
