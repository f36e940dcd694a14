"""A scene as things to draw: the arm's links, the target, the backdrop, any carrier, obstacles and jaws."""

import math
from dataclasses import dataclass, replace

import numpy as np

from rambo.geometry import Floats, Pose
from rambo.interface import Diode
from rambo.kinematics.arm import Arm
from rambo.kinematics.forward import camera_pose
from rambo.render import finishes
from rambo.render.light import Earth, Light
from rambo.render.materials import Material, coloured
from rambo.render.model import Model, box, disc, joined, solid
from rambo.scenario.carrier import A2_M, A3_M, D1_M, D5_M, LINKS, Carrier, Part
from rambo.scenario.scene import Scene
from rambo.scenario.schemas.capture import FINGER_HALF_SIZES_M
from rambo.scenario.schemas.scenario import Scenario, SurfaceSection
from rambo.sim.backdrop import Capsule, Lab, build_lab
from rambo.sim.state import WorldState

SPACE_GRAY = 5.0
PLAIN, OBSTACLE = Material(), coloured((0.66, 0.4, 0.5), albedo=0.6)
_BUS, _FINGER = coloured((0.85, 0.66, 0.28), gloss=1), coloured((0.4, 0.42, 0.46), gloss=1)
_CARRIER_HUE, _TABLE_HUE = (0.3, 0.55, 0.67), (0.47, 0.38, 0.29)
_BEZEL_RADII, _BEZEL_ALBEDO, _LENS_LIFT_M = 1.7, 0.7, 2e-5
_FIXED = np.eye(4)[None]


@dataclass(frozen=True, eq=False)
class Scenery:
    models: list[Model]
    light: Light


def scenery_of(scene: Scene) -> Scenery:
    links = [
        joined(
            [solid(part.mesh, coloured(part.rgba[:3], gloss=1)) for part in scene.robot.visuals if part.link == link]
        )
        for link in range(len(scene.arm.axes) + 1)
    ]
    if scene.bus:
        X_0K = Pose(scene.arm.X_W0).inverse() @ scene.bus.X_WK
        links[0] = joined([links[0], box(X_0K, scene.bus.half_sizes_m, _BUS)])
    fingers = [box(Pose.identity(), FINGER_HALF_SIZES_M, _FINGER)] * 2 if scene.jaws else []
    backdrop = lab_of(scene).model() if scene.scenario.world.backdrop == "lab" else joined([])
    carrier = carrier_links(scene.carrier) if scene.carrier else []
    obstacles = [solid(obstacle.mesh(), OBSTACLE) for obstacle in scene.obstacles]
    return Scenery([*links, _target(scene), backdrop, *carrier, *obstacles, *fingers], light_of(scene.scenario))


def target_index(arm: Arm) -> int:
    """Among the scenery's models."""
    return len(arm.axes) + 1


def model_poses(state: WorldState, arm: Arm) -> Floats:
    """The pose of each of the scenery's models. Row len(q) is the flange."""
    X_W = state.link_poses(arm)
    X_W_fingers = X_W[-1] @ state.X_F_fingers
    return np.concatenate([X_W, state.X_WB.matrix[None], _FIXED, state.X_W_carrier, state.X_WO, X_W_fingers])


def _target(scene: Scene) -> Model:
    target, radius_m = scene.scenario.target, scene.task.lens_radius_m
    if target.finish == "plain":
        body, lenses = solid(scene.mesh, PLAIN), [disc(diode.p_BD, diode.axis_B, radius_m) for diode in scene.diodes]
    else:
        own = target.finish == "file"
        body = (
            finishes.from_file(scene.mesh, scene.mesh_file)
            if own
            else finishes.dealt(scene.mesh, target.finish, scene.scenario.seed)
        )
        lenses = [_in_bezel(diode, radius_m) for diode in scene.diodes]
    return joined([replace(body, materials=tuple(_varied(each, target.surface) for each in body.materials)), *lenses])


def _in_bezel(diode: Diode, radius_m: float) -> Model:
    """A pale ring makes a black lens visible on a dark material."""
    bezel = disc(diode.p_BD, diode.axis_B, _BEZEL_RADII * radius_m, _BEZEL_ALBEDO)
    return joined([bezel, disc(diode.p_BD + _LENS_LIFT_M * diode.axis_B, diode.axis_B, radius_m)])


def _varied(material: Material, surface: SurfaceSection) -> Material:
    return replace(
        material,
        contrast=material.contrast * surface.contrast,
        crinkle=material.crinkle * surface.crinkle,
        gloss=material.gloss * surface.gloss,
        metallic=material.metallic * surface.gloss,
        smooth_rad=math.radians(surface.smooth_deg),
    )


def earth_of(scenario: Scenario) -> Earth:
    """Whether or not it is the camera's backdrop."""
    world = scenario.world
    return Earth(
        nadir_W=_unit(world.earth.toward),
        altitude_m=1e3 * world.earth.altitude_km,
        cloud_cover=world.earth.cloud_cover,
        orbit_rad_s=math.radians(world.earth.orbit_deg_s),
        night=world.earth.night,
        glow=world.earth.glow,
        seed=scenario.seed,
    )


def light_of(scenario: Scenario) -> Light:
    world, camera = scenario.world, scenario.camera
    return Light(
        sun_W=_unit(world.toward_sun),
        ambient=0.0 if camera.renderer == "sunlit" and world.backdrop != "lab" else world.ambient,
        background=SPACE_GRAY,
        shadows=world.shadows,
        lamp=camera.lamp,
        earth=earth_of(scenario) if world.backdrop == "earth" else None,
        eclipses_s=world.eclipses_s,
        penumbra_s=world.penumbra_s,
    )


def _unit(direction: tuple[float, ...]) -> Floats:
    return np.array(direction, np.float64) / math.hypot(*direction)


def carrier_links(carrier: Carrier) -> list[Model]:
    return [joined([_block(part) for part in carrier.parts if part.link == link]) for link in range(LINKS)]


def _block(part: Part) -> Model:
    material = coloured(_TABLE_HUE if part.name == "table" else _CARRIER_HUE, part.albedo)
    return box(Pose.of(np.eye(3), part.centre), part.half_sizes, material)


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
