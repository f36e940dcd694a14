"""A scene as things to draw: the arm's links, the target, the backdrop, any carrier's links, and the obstacles."""

import math
from dataclasses import dataclass

import numpy as np

from rambo.geometry import Floats, Pose
from rambo.kinematics.arm import Arm
from rambo.kinematics.forward import camera_pose
from rambo.render.model import Light, Model, box, disc, joined, solid
from rambo.scenario.carrier import A2_M, A3_M, D1_M, D5_M, LINKS, Carrier
from rambo.scenario.scene import Scene
from rambo.sim.backdrop import Capsule, Lab, build_lab
from rambo.sim.state import WorldState

SPACE_GRAY, OBSTACLE_ALBEDO = 5.0, 0.6
_LUMA = np.array([0.299, 0.587, 0.114])
_FIXED = np.eye(4)[None]


@dataclass(frozen=True, eq=False)
class Scenery:
    models: list[Model]
    light: Light


def scenery_of(scene: Scene) -> Scenery:
    world = scene.scenario.world
    links = [
        joined([solid(part.mesh, float(_LUMA @ part.rgba[:3])) for part in scene.robot.visuals if part.link == link])
        for link in range(len(scene.arm.axes) + 1)
    ]
    lenses = [disc(diode.p_BD, diode.axis_B, scene.task.lens_radius_m) for diode in scene.diodes]
    backdrop = lab_of(scene).model() if world.backdrop == "lab" else joined([])
    sun_W = np.array(world.toward_sun) / math.hypot(*world.toward_sun)
    light = Light(sun_W=sun_W, ambient=world.ambient, background=SPACE_GRAY)
    carrier = carrier_links(scene.carrier) if scene.carrier else []
    obstacles = [solid(obstacle.mesh(), OBSTACLE_ALBEDO) for obstacle in scene.obstacles]
    return Scenery([*links, joined([solid(scene.mesh), *lenses]), backdrop, *carrier, *obstacles], light)


def carrier_links(carrier: Carrier) -> list[Model]:
    boxes = [(part.link, box(Pose.of(np.eye(3), part.centre), part.half_sizes, part.albedo)) for part in carrier.parts]
    return [joined([model for on, model in boxes if on == link]) for link in range(LINKS)]


def model_poses(state: WorldState, arm: Arm) -> Floats:
    """The pose of each of the scenery's models. Row len(q) is the flange."""
    return np.concatenate([state.link_poses(arm), state.X_WB.matrix[None], _FIXED, state.X_W_carrier, state.X_WO])


def lab_of(scene: Scene) -> Lab:
    X_WC = camera_pose(scene.arm, np.radians(scene.scenario.arm.start_deg))
    path = _room_to_carry(scene, scene.carrier) if scene.carrier else _room_to_fly(scene)
    return build_lab(scene.scenario.seed, scene.arm, X_WC, scene.pinhole, path)


def _room_to_fly(scene: Scene) -> Capsule:
    motion = scene.scenario.target.motion
    p_BG = np.array(motion.center_of_mass_m)
    p_WG = Pose.from_quaternion(motion.attitude_xyzw, motion.position_m).apply(p_BG)
    radius = float(np.linalg.norm(scene.mesh.vertices - p_BG, axis=1).max())
    return Capsule(p_WG, p_WG + np.array(motion.velocity_m_s) * scene.scenario.time_limit_s, radius)


def _room_to_carry(scene: Scene, carrier: Carrier) -> Capsule:
    """From the carrier's shoulder down to the floor."""
    reach = A2_M + A3_M + D5_M + float(np.linalg.norm(carrier.X_TB.apply(scene.mesh.vertices), axis=1).max())
    p_W0, table = carrier.X_W0.p, math.hypot(*carrier.parts[0].half_sizes)
    return Capsule(p_W0 + np.array([0, 0, D1_M]), p_W0 * np.array([1, 1, 0]), max(reach, table))
