"""Where the cell is seen from."""

import math
from dataclasses import dataclass, replace

import numpy as np

from rambo.geometry import Floats, Pinhole, Pose
from rambo.kinematics.forward import link_poses
from rambo.recording.replay import Replay
from rambo.viewer.cell.marks import DECK_RING

SIDEWAYS_RAD, ELEVATION_RAD = math.radians(-68), math.radians(20)
FOCAL_PER_HEIGHT = 1.7
MARGIN = 0.92  # the share of the picture that the action may fill


@dataclass(frozen=True, eq=False)
class Orbit:
    """A camera that looks at a point, with the world's z up."""

    focus_W: Floats
    distance_m: float
    azimuth_rad: float
    elevation_rad: float

    @property
    def X_WC(self) -> Pose:
        level = np.array([math.cos(self.azimuth_rad), math.sin(self.azimuth_rad), 0])
        back = level * math.cos(self.elevation_rad) + [0, 0, math.sin(self.elevation_rad)]
        right = np.array([-level[1], level[0], 0])
        return Pose.of(np.column_stack([right, np.cross(right, back), -back]), self.focus_W + self.distance_m * back)


def orbit_of(replay: Replay, pinhole: Pinhole, follow: bool) -> Orbit:
    """One that follows is near enough to see the lenses, and its focus is to be moved with the target."""
    if not follow:
        return _whole_cell(replay, pinhole)
    room_m = replay.scene.mesh.radius + 0.6 * np.mean(replay.scene.task.range_m)
    return replace(_whole_cell(replay, pinhole), distance_m=float(room_m * pinhole.fy / min(pinhole.cx, pinhole.cy)))


def _whole_cell(replay: Replay, pinhole: Pinhole) -> Orbit:
    """From the side, as near as keeps the target and the arm's moving links in the picture throughout."""
    scene, steps = replay.scene, replay.log.steps
    some = np.linspace(0, len(steps.t_s) - 1, 60).astype(int)
    joints = np.concatenate([link_poses(scene.arm, q)[1:, :3, 3] for q in steps.q[some]])
    centres = np.array([replay.at(t_s).X_WB.apply(scene.mesh.centre) for t_s in steps.t_s[some]])
    room_m = scene.mesh.radius + 0.7 * np.mean(scene.task.range_m)  # for the goals round the target
    if replay.live and not scene.carrier:  # the arm has yet to show where it goes
        drift = np.array(scene.scenario.target.motion.velocity_m_s) * min(scene.scenario.time_limit_s, 20)
        centres, room_m = np.vstack([centres, centres[0] + drift]), room_m + 0.25
    if scene.carrier:
        joints, room_m = np.vstack([joints, replay.at(0).X_W_carrier[:, :3, 3]]), room_m + 0.25 * replay.live
    joints = np.vstack([joints, *(obstacle.path_p_W for obstacle in scene.obstacles)])
    joints = np.vstack([joints, replay.tether.p_WA]) if replay.tether else joints
    joints = np.vstack([joints, scene.deck.pivot_W + DECK_RING]) if scene.deck else joints
    joints = np.vstack([joints, scene.bus.X_WK.p]) if scene.bus else joints
    star = np.vstack([np.eye(3), -np.eye(3)])[:, None]
    points = np.vstack([*(joints + 0.17 * star), *(centres + room_m * star)])
    x, y, _ = centres[0] - scene.arm.X_W0[:3, 3]
    return _fitted(Orbit(points.mean(0), 0.0, math.atan2(y, x) + SIDEWAYS_RAD, ELEVATION_RAD), points, pinhole)


def _fitted(orbit: Orbit, points_W: Floats, pinhole: Pinhole) -> Orbit:
    """The nearest camera with this heading that sees every point, and has them in the middle."""
    R_WC = orbit.X_WC.R
    across, depths = np.split((points_W - orbit.focus_W) @ R_WC, [2], axis=1)
    tangents = MARGIN * np.array([pinhole.cx / pinhole.fx, pinhole.cy / pinhole.fy])
    low, high = (across + tangents * depths).min(0), (across - tangents * depths).max(0)
    focus_W = orbit.focus_W + R_WC[:, :2] @ (low + high) / 2
    return replace(orbit, focus_W=focus_W, distance_m=float(((high - low) / (2 * tangents)).max()))
