"""The lines that are drawn over the bodies: the model's edges, the beam, and the agent's forecast and plan."""

import math

import numpy as np

from rambo.geometry import Floats, Image, Polyhedron, Pose
from rambo.geometry.wireframe import wireframe_of
from rambo.kinematics.forward import laser_pose
from rambo.recording.log import entries, latest, transforms
from rambo.recording.replay import Moment, Replay
from rambo.scenario.scene import Scene
from rambo.sim.bodies.tethered import Tether
from rambo.viewer.theme import BEAM
from rambo.viewer.video.pen import Pen

GOAL_AHEAD_S = 3.0
STRAY_BEAM_M = 4.0
JAWS_L = 0.03 * np.array(  # the segments of an open gripper, which marks a handle's pose
    [[[0, -1, 0], [0, 1, 0]], [[0, -1, 0], [0, -1, 1.5]], [[0, 1, 0], [0, 1, 1.5]], [[0, 0, 0], [0, 0, -1]]]
)
DECK_RING = 0.5 * np.array([[math.cos(a), math.sin(a), 0.0] for a in np.linspace(0, math.tau, 97)])
_SHARP_RAD = math.radians(12)
_CURVE_POINTS = 48
_TAUT_M = 0.003


class Outline:
    """A mesh's edges, without those that only divide a curved surface."""

    def __init__(self, mesh: Polyhedron) -> None:
        wireframe = wireframe_of(mesh)
        self._segments = wireframe.vertices[wireframe.edges[:, :2]]
        self._planes = wireframe.planes[wireframe.edges[:, 2:]]
        self._sharp = (self._planes[:, 0, :3] * self._planes[:, 1, :3]).sum(1) < math.cos(_SHARP_RAD)

    def seen(self, X_CB: Pose) -> tuple[Floats, Floats]:
        """In the camera's frame, the edges of the faces turned towards it, and the edges at the back."""
        facing = (self._planes[..., :3] @ X_CB.inverse().p > self._planes[..., 3]).sum(1)
        front, back = (facing == 1) | (self._sharp & (facing == 2)), self._sharp & (facing == 0)
        return X_CB.apply(self._segments[front]), X_CB.apply(self._segments[back])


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


def draw_spot(pen: Pen, image: Image, p_C: Floats) -> None:
    for colour, width_px, opacity in ((BEAM, 18, 0.2), (BEAM, 10, 0.7), ((255, 235, 225), 4, 1.0)):
        pen.stroke(image, dots(p_C), colour, width_px, opacity, behind=1)


def goal_paths(replay: Replay, moment: Moment) -> dict[str, Floats]:
    """For each site that is not done, where the forecast puts its goal point from now on."""
    if (forecast := replay.forecast(moment.t_s)) is None:
        return {}
    times = np.linspace(moment.t_s, min(forecast.t_s[-1], moment.t_s + GOAL_AHEAD_S), _CURVE_POINTS)
    return {
        site.name: _resampled(forecast.t_s, forecast.X_WB[:, :3] @ np.append(site.p_BG, 1), times)
        for site, dwell in zip(replay.sites, moment.dwell, strict=True)
        if dwell < 1
    }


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
