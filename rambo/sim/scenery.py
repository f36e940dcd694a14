"""A scene as things to draw: the arm's links from base to flange, then the target, then the backdrop."""

import math
from dataclasses import dataclass

import numpy as np

from rambo.files.scene import Scene
from rambo.geometry.arrays import Floats
from rambo.geometry.pose import Pose
from rambo.kinematics.forward import camera_pose
from rambo.render.model import Light, Model, disc, joined, solid
from rambo.sim.backdrop import Capsule, Lab, build_lab

SPACE_GRAY = 5.0
_LUMA = np.array([0.299, 0.587, 0.114])
_FIXED = np.eye(4)[None]


@dataclass(frozen=True, eq=False)
class Scenery:
    models: list[Model]
    light: Light


def scenery_of(scene: Scene) -> Scenery:
    world = scene.scenario.world
    links = [
        joined([solid(part.mesh, float(_LUMA @ part.rgba[:3])) for part in scene.arm_visuals if part.link == link])
        for link in range(len(scene.arm.axes) + 1)
    ]
    lenses = [disc(diode.p_BD, diode.axis_B, scene.task.lens_radius_m) for diode in scene.diodes]
    backdrop = lab_of(scene).model() if world.backdrop == "lab" else joined([])
    sun_W = np.array(world.toward_sun) / math.hypot(*world.toward_sun)
    light = Light(sun_W=sun_W, ambient=world.ambient, background=SPACE_GRAY)
    return Scenery([*links, joined([solid(scene.mesh), *lenses]), backdrop], light)


def placed(X_W_links: Floats, X_WB: Pose) -> Floats:
    """The pose of each of the scenery's models."""
    return np.concatenate([X_W_links, X_WB.matrix[None], _FIXED])


def lab_of(scene: Scene) -> Lab:
    scenario, motion = scene.scenario, scene.scenario.target.motion
    p_BG = np.array(motion.center_of_mass_m)
    p_WG = Pose.from_quaternion(motion.attitude_xyzw, motion.position_m).apply(p_BG)
    radius = float(np.linalg.norm(scene.mesh.vertices - p_BG, axis=1).max())
    path = Capsule(p_WG, p_WG + np.array(motion.velocity_m_s) * scenario.time_limit_s, radius)
    X_WC = camera_pose(scene.arm, np.radians(scenario.arm.start_deg))
    return build_lab(scenario.seed, scene.arm, X_WC, scene.pinhole, path)
