"""The lines that are drawn among the bodies: the beam, any tether and deck, and the agent's forecast and plan."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from rambo.evaluation.reconstruction import SAME_LENS_M
from rambo.geometry import Floats, Polyhedron, Pose
from rambo.geometry.vec3 import axes_about
from rambo.interface import Reconstruction
from rambo.kinematics.forward import laser_pose
from rambo.recording.log import entries, latest, transforms
from rambo.recording.replay import Moment, Replay, Site
from rambo.scenario.scene import Scene
from rambo.sim.bodies.tethered import Tether
from rambo.viewer import theme
from rambo.viewer.cell.shape import lift_m

ESTIMATE, GOALS, REACH, BEAM = "estimated pose", "predicted goals", "planned reach", "beam"
LAYERS = {ESTIMATE: theme.ESTIMATE, GOALS: theme.GOAL, REACH: theme.REACH, BEAM: theme.BEAM}  # those in the legend
SITES, RIGGING = "diodes and handles", "tether and deck"
SPOT = "spot"  # where the beam lands
GOAL_AHEAD_S = 3.0
STRAY_BEAM_M = 4.0
JAWS_L = 0.03 * np.array(  # the segments of an open gripper, which marks a handle's pose
    [[[0, -1, 0], [0, 1, 0]], [[0, -1, 0], [0, -1, 1.5]], [[0, 1, 0], [0, 1, 1.5]], [[0, 0, 0], [0, 0, -1]]]
)
_CIRCLE = np.array([[math.cos(a), math.sin(a), 0.0] for a in np.linspace(0, math.tau, 97)])
DECK_RING = 0.5 * _CIRCLE
_CURVE_POINTS, _MOST_TAGS = 48, 10
_TAUT_M = 0.003


class Mark(NamedTuple):
    layer: str
    name: str  # the same from one instant to the next, and never a user's
    segments_W: Floats  # (N, 2, 3); one of no length is a dot
    colour: theme.Colour
    width_px: float
    opacity: float | Floats = 1.0  # or one for each segment


def all_marks(replay: Replay, moment: Moment) -> Iterator[Mark]:
    """But for the estimated pose and the diodes' tags, which each view draws in its own way."""
    if deck := replay.scene.deck:  # a ring round the arm, tied to where it is at rest
        at_rest = deck.pivot_W + DECK_RING
        moved = moment.deck_pose(replay.scene.arm).apply(at_rest)
        yield Mark(RIGGING, "rest", chained(at_rest)[::2], theme.MUTED, 1.2)
        yield Mark(RIGGING, "ties", np.stack([at_rest, moved], axis=1)[::6], theme.LINE, 1.2)
        yield Mark(RIGGING, "ring", chained(moved), theme.LINE, 2.5)
    yield from _goal_marks(replay, moment)
    if moment.believed_X_WB and (shape := replay.shape(moment.t_s)):
        rings_B = lens_rings(shape, replay.scene.task.lens_radius_m)
        yield Mark(ESTIMATE, "lenses", moment.believed_X_WB.apply(rings_B), theme.LENS, 2.5)
    yield Mark(REACH, "path", dots(planned_reach(replay, moment)), theme.REACH, 3, 0.9)
    yield from real_marks(replay, moment)
    for k, handle in enumerate(replay.scene.task.handles, len(replay.diodes)):
        jaws = (moment.X_WB @ handle.X_BL).apply(JAWS_L)
        yield Mark(SITES, f"jaws{k}", jaws, theme.dwell_colour(moment.dwell[k]), 2.5)


def real_marks(replay: Replay, moment: Moment) -> Iterator[Mark]:
    """Those that stand for something in the cell."""
    if replay.tether:
        points, is_taut = tether_points(replay.tether, moment.X_WB)
        colour = theme.BUSY if is_taut else theme.LINE
        yield Mark(RIGGING, "tether", chained(points), colour, 3 if is_taut else 1.8)
        yield Mark(RIGGING, "ends", dots(points[[0, -1]]), colour, 8)
    if moment.laser_on:
        end_W, lands = beam_end(replay.scene, moment)
        yield Mark(BEAM, "ray", np.array([[moment.X_WL.p, end_W]]), theme.BEAM, 2.2)
        if lands:
            yield Mark(BEAM, SPOT, dots(end_W), theme.BEAM, 10)


def _goal_marks(replay: Replay, moment: Moment) -> Iterator[Mark]:
    paths = goal_paths(replay, moment)
    for k, site in enumerate(replay.sites):
        if (path := paths.get(site.name)) is None:
            continue
        is_next = bool(moment.visits) and moment.visits[0].diode == site.name
        fading = np.linspace(1, 0.05, len(path) - 1) * (1 if is_next else 0.7)
        yield Mark(GOALS, f"path{k}", chained(path), theme.GOAL, 3 if is_next else 2, fading)
        yield Mark(GOALS, f"point{k}", dots(path[0]), theme.GOAL, 9 if is_next else 7)
        if moment.believed_X_WB:
            dashes = chained(np.linspace(moment.believed_X_WB.apply(site.p_BS), path[0], 24))[::2]
            yield Mark(GOALS, f"axis{k}", dashes, theme.GOAL, 1, 0.55)


def lens_rings(shape: Reconstruction, radius_m: float) -> Floats:
    """Segments in B: a ring over each lens that the agent has found, and a stalk along its axis."""
    segments_D = radius_m * np.concatenate([chained(1.5 * _CIRCLE[::4]), [[[0, 0, 0], [0, 0, 4]]]])
    segments_D[..., 2] += 1.5 * lift_m(shape)
    rings = (Pose.of(axes_about(lens.axis_B), lens.p_BD).apply(segments_D) for lens in shape.lenses)
    return np.concatenate([np.empty((0, 2, 3)), *rings])


def tagged_sites(replay: Replay, moment: Moment) -> list[int]:
    """Those to name. Of many, only the next few."""
    coming = {visit.diode for visit in moment.visits[:3]}
    return [k for k, site in enumerate(replay.sites) if len(replay.sites) <= _MOST_TAGS or site.name in coming]


def beam_end(scene: Scene, moment: Moment) -> tuple[Floats, bool]:
    """Where the beam ends in the world, and whether that is on the target, an obstacle or the floor."""
    X_WL = moment.X_WL
    lengths = _entries(scene.mesh, X_WL.inverse() @ moment.X_WB)
    for obstacle, X_WO in zip(scene.obstacles, moment.X_WO, strict=True):
        lengths += _entries(obstacle.mesh(), X_WL.inverse() @ Pose(X_WO))
    if X_WL.R[2, 2] < 0:
        lengths.append((scene.floor_z - X_WL.p[2]) / X_WL.R[2, 2])
    length = min([STRAY_BEAM_M, *(length for length in lengths if length > 0)])
    return X_WL.p + length * X_WL.R[:, 2], length < STRAY_BEAM_M


def _entries(mesh: Polyhedron, X_LB: Pose) -> list[float]:
    """How far along the beam's line it enters the mesh."""
    corners, normals = X_LB.apply(mesh.vertices)[mesh.triangles], mesh.normals @ X_LB.R.T
    following = np.roll(corners, -1, axis=1)
    around = (corners[..., 0] * following[..., 1] <= corners[..., 1] * following[..., 0]).all(1)
    struck = around & (normals[:, 2] < -1e-9)
    return list((normals[struck] * corners[struck, 0]).sum(1) / normals[struck, 2])


def goal_paths(replay: Replay, moment: Moment) -> dict[str, Floats]:
    """For each site that is not done, where the forecast puts its goal point from now on."""
    if (forecast := replay.forecast(moment.t_s)) is None:
        return {}
    times = np.linspace(moment.t_s, min(forecast.t_s[-1], moment.t_s + GOAL_AHEAD_S), _CURVE_POINTS)
    return {
        site.name: _resampled(forecast.t_s, forecast.X_WB[:, :3] @ np.append(site.p_BG, 1), times)
        for site, dwell in zip(replay.sites, moment.dwell, strict=True)
        if dwell < 1 and _is_known(replay, moment, site)
    }


def _is_known(replay: Replay, moment: Moment, site: Site) -> bool:
    """Whether the agent was told of it, or has found it."""
    if replay.scene.scenario.target.known:
        return True
    lenses = shape.lenses if (shape := replay.shape(moment.t_s)) else ()
    return any(math.dist(lens.p_BD, site.p_BS) <= SAME_LENS_M for lens in lenses)


def planned_reach(replay: Replay, moment: Moment) -> Floats:
    """The laser's place at each point of the planned joint path that is still to come."""
    table, row = replay.log.plans, latest(replay.log.plans, moment.t_s)
    if row is None:
        return np.empty((0, 3))
    some = entries(table, row)
    t_s, q = table.t_s[row] + table.ahead_s[some].astype(float), table.q[some].astype(float)
    if len(t_s) < 2 or t_s[-1] <= moment.t_s:
        return np.empty((0, 3))
    times = np.linspace(t_s[0], t_s[-1], _CURVE_POINTS)
    ahead_s = times[times > moment.t_s]
    X_W0 = transforms(replay.log.steps.base_pose[[replay.step_at(t) for t in ahead_s]])
    arms = (replay.scene.arm._replace(X_W0=X) for X in X_W0)
    return np.array([laser_pose(arm, row).p for arm, row in zip(arms, _resampled(t_s, q, ahead_s), strict=True)])


def tether_points(tether: Tether, X_WB: Pose) -> tuple[Floats, bool]:
    """A tether from its anchor, bowed aside by as much as it is slack, and whether it is about taut."""
    span, along = X_WB.apply(tether.p_BP) - tether.p_WA, np.linspace(0, 1, _CURVE_POINTS)[:, None]
    distance = float(np.linalg.norm(span))
    slack = max(tether.length_m - distance, 0.0)
    aside = np.cross(span, [0.8, 0.6, 0.0]) + 1e-9
    bow = math.sqrt(3 * distance * slack / 8 + slack**2 / 4)  # of a parabola of about that length
    return tether.p_WA + along * span + 4 * along * (1 - along) * bow * aside / np.linalg.norm(aside), slack < _TAUT_M


def chained(points: Floats) -> Floats:
    """A curve's points as segments."""
    return np.stack([points[:-1], points[1:]], axis=1)


def dots(points: Floats) -> Floats:
    """Points as segments of no length."""
    return np.repeat(points.reshape(-1, 1, 3), 2, axis=1)


def _resampled(t_s: Floats, rows: Floats, times: Floats) -> Floats:
    return np.column_stack([np.interp(times, t_s, column) for column in rows.T])
