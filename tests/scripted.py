"""Scenes and agents simple enough that what must happen in them is plain."""

import numpy as np

from rambo.geometry import Pose
from rambo.interface import Belief, Command
from rambo.kinematics.forward import laser_pose
from rambo.scenario.scene import load_scene
from rambo.sim.clock import STEP_S

SMALL_CAMERA = {"camera.size_px": [64, 48], "camera.focal_px": 52}


def scene_with(overrides=None, name="tumble"):
    return load_scene(name, None, SMALL_CAMERA | (overrides or {}))


def on_the_beam(distance_m=0.3, aside_m=0.0, tilt_deg=0.0):
    """Overrides that hold the cube still, with its diode A facing the laser's start pose and B behind it."""
    cube = scene_with(name="cube")
    half = float(cube.mesh.vertices[:, 2].max())
    X_WL = laser_pose(cube.arm, np.radians(cube.scenario.arm.start_deg))
    tilt = np.radians(tilt_deg) / 2
    X_LA = Pose.from_quaternion([np.sin(tilt), 0, 0, np.cos(tilt)], [aside_m, 0, distance_m])
    X_WB = X_WL @ X_LA @ Pose.of(np.eye(3), [0, 0, half])
    return {
        "time_limit_s": 0.5,
        "task.dwell_s": 0.25,
        "task.diodes": ["A"],
        "target.diodes": [
            {"name": "A", "position_m": [0, 0, -half], "axis": [0, 0, -1]},
            {"name": "B", "position_m": [0, 0, half], "axis": [0, 0, 1]},
        ],
        "target.motion.position_m": X_WB.p,
        "target.motion.attitude_xyzw": X_WB.quaternion,
        "target.motion.spin_deg_s": [0, 0, 0],
        "target.motion.velocity_m_s": [0, 0, 0],
    }


def facing_scene(overrides=None, **placement):
    return scene_with(on_the_beam(**placement) | (overrides or {}), "cube")


class Script:
    """An agent, and its own player: `offset(t)` from the start pose, `laser(t)` and `believe(observation)`."""

    name, privileged = "script", False

    def __init__(self, offset=lambda t: 0.0, laser=lambda t: True, believe=lambda seen: Belief()):
        self.offset, self.laser, self.believe = offset, laser, believe

    def build(self, episode):
        self.start = np.radians(episode.scene.scenario.arm.start_deg)
        return self

    def step(self, seen):
        self.seen = seen
        now, then = (self.start + self.offset(t) for t in (seen.t_s, seen.t_s + STEP_S))
        return Command(q=then, qd=(then - now) / STEP_S, laser_on=self.laser(seen.t_s + STEP_S))

    def belief(self):
        return self.believe(self.seen)


def accelerating(joint, accel_deg_s2, top_deg_s=np.inf):
    """An offset: one joint speeds up evenly from rest to a top speed."""

    def offset(t):
        speeding = min(t, top_deg_s / abs(accel_deg_s2))
        return np.eye(6)[joint] * np.radians(accel_deg_s2) * speeding * (t - speeding / 2)

    return offset
