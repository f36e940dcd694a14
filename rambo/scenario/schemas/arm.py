"""A scenario's `arm` keys, and the arm that they make of a URDF."""

import math
from dataclasses import replace

import numpy as np

from rambo.formats.fields import Attitude, Name, Number, Point, Positive, Section
from rambo.formats.hints import choices, quoted
from rambo.formats.tree import Node
from rambo.formats.urdf.reader import Robot
from rambo.geometry import Pose
from rambo.scenario.schemas.spacecraft import SpacecraftSection

_REFERENCE, _REFERENCE_START_DEG = "cimflex", (-14.0, 115.0, -135.0, 0.0, 8.0, 0.0)
_ACCEL_DEG_S2 = {
    6: (400.0, 400.0, 500.0, 1200.0, 1200.0, 1500.0),
    7: (400.0, 400.0, 500.0, 500.0, 1200.0, 1200.0, 1500.0),
}
_LASER_AHEAD_M, _CAMERA_ASIDE_M = 0.01, 0.055


class PoseSection(Section):
    position_m: Point = (0.0, 0.0, 0.0)
    """The position of this frame's origin in its parent frame."""
    attitude_xyzw: Attitude = (0.0, 0.0, 0.0, 1.0)
    """Its attitude in the parent frame, as a quaternion."""

    def pose(self) -> Pose:
        return Pose.from_quaternion(self.attitude_xyzw, self.position_m)


class ArmSection(Section):
    model: str = _REFERENCE
    """`cimflex`, `iiwa` or a URDF file. It sets the joints' limits on range, speed and torque."""
    base: PoseSection | None = None
    """The pose of the URDF's root link in the world, by default at the origin. It may be under the floor only if
    `world.floor` is false. The attitude [1, 0, 0, 0] hangs the arm from a ceiling."""
    tool_link: Name | None = None
    """The link in whose frame `laser` and `camera` are given, which must be the last joint's link or fixed to it. The
    default is `tool0`, or else the last joint's link."""
    laser: PoseSection | None = None
    """The laser's pose in the tool link; the beam leaves along +z. The default is the URDF's link `laser`, or else a
    place on the last axis, 1 cm past the arm's end."""
    camera: PoseSection | None = None
    """The camera's pose in the tool link; it looks along +z, with x right and y down. The default is the URDF's link
    `camera`, or else 55 mm from the laser and parallel to it."""
    start_deg: tuple[Number, ...] = ()
    """The joint angles at which the arm starts, at rest. Left empty, they are [-14, 115, -135, 0, 8, 0] for `cimflex`,
    and for another arm as near to zero as its ranges allow."""
    speed_limit_deg_s: tuple[Positive, ...] | None = None
    """Each joint's speed limit. The default is the URDF's."""
    accel_limit_deg_s2: tuple[Positive, ...] = ()
    """Each joint's acceleration limit. Left empty, they are [400, 400, 500, 1200, 1200, 1500], with a second 500 for an
    arm of seven joints."""
    torque_limit_N_m: tuple[Positive, ...] | None = None
    """The greatest torque of each joint's motor. The default is the URDF's `effort`."""
    spacecraft: SpacecraftSection | None = None
    """A bus fixed to the root link. With it the base floats, from rest, with no thrusters or wheels; any obstacles and
    keep-out boxes ride on it. It needs `world.floor: false` and no gravity."""


def with_defaults(section: ArmSection, robot: Robot) -> ArmSection:
    """With a start and acceleration limits, which a URDF does not hold."""
    arm = robot.arm
    start = tuple(np.degrees(np.clip(0.0, arm.lower, arm.upper)).tolist())
    if robot.name == _REFERENCE and len(start) == len(_REFERENCE_START_DEG):
        start = _REFERENCE_START_DEG
    defaults = {"start_deg": start, "accel_limit_deg_s2": _ACCEL_DEG_S2[len(start)]}
    return section.model_copy(update={key: defaults[key] for key in defaults if not getattr(section, key)})


def mount_arm(robot: Robot, section: ArmSection, tree: Node) -> Robot:
    """On its base, with its tools and limits. The section has been through `with_defaults`."""
    _check_joints(section, robot, tree)
    X_FT = _tool(robot, section, tree)
    X_FL = X_FT @ section.laser.pose() if section.laser else robot.on_flange.get("laser") or _default_laser(robot, X_FT)
    beside = X_FL @ Pose.of(np.eye(3), [0, -_CAMERA_ASIDE_M, 0])
    X_FC = X_FT @ section.camera.pose() if section.camera else robot.on_flange.get("camera") or beside
    arm = robot.arm._replace(
        X_W0=(section.base or PoseSection()).pose().matrix.copy(),
        X_FL=X_FL.matrix.copy(),
        X_FC=X_FC.matrix.copy(),
        max_speed=np.radians(section.speed_limit_deg_s) if section.speed_limit_deg_s else robot.arm.max_speed,
        max_accel=np.radians(section.accel_limit_deg_s2),
    )
    return replace(robot, arm=arm, efforts=section.torque_limit_N_m or robot.efforts)


def _tool(robot: Robot, section: ArmSection, tree: Node) -> Pose:
    if section.tool_link is None:
        return robot.on_flange.get("tool0", Pose.identity())
    if section.tool_link not in robot.on_flange:
        cause = f"{quoted(section.tool_link)} is not the last joint's link, nor fixed to it"
        raise tree.fault(f"{cause}; {choices(section.tool_link, robot.on_flange)}", ["arm", "tool_link"])
    return robot.on_flange[section.tool_link]


def _default_laser(robot: Robot, X_FT: Pose) -> Pose:
    """On the last joint's axis, just past all that it carries, with its x axis as near as can be to the tool link's."""
    arm, last = robot.arm, len(robot.arm.axes)
    shapes = [solid.mesh.vertices for solid in (*robot.visuals, *robot.hulls) if solid.link == last]
    points = np.concatenate([X_FT.p[None], *shapes])
    z, p_KF = arm.axes[-1], arm.origins[-1, :3, :3].T @ arm.origins[-1, :3, 3]
    outward = next((dot for dot in (z @ X_FT.p, z @ p_KF, z @ points.mean(0)) if abs(dot) > 1e-6), 1.0)
    z = z * math.copysign(1.0, outward)
    x = X_FT.R[:, 0] if abs(X_FT.R[:, 0] @ z) < 0.7 else X_FT.R[:, 1]
    x = (x - (x @ z) * z) / np.linalg.norm(x - (x @ z) * z)
    return Pose.of(np.column_stack([x, np.cross(z, x), z]), z * ((points @ z).max() + _LASER_AHEAD_M))


def _check_joints(section: ArmSection, robot: Robot, tree: Node) -> None:
    arm = robot.arm
    for key in ("start_deg", "speed_limit_deg_s", "accel_limit_deg_s2", "torque_limit_N_m"):
        if (values := getattr(section, key)) is not None and len(values) != len(arm.lower):
            raise tree.fault(f"has {len(values)} values, and the arm has {len(arm.lower)} joints", ["arm", key])
    for joint, angle in enumerate(section.start_deg):
        low, high = math.degrees(arm.lower[joint]), math.degrees(arm.upper[joint])
        if not low - 1e-3 <= angle <= high + 1e-3:  # a URDF's limits are rounded radians
            cause = f"joint {joint + 1} turns from {low:.1f} to {high:.1f} degrees, and cannot start at {angle:g}"
            raise tree.fault(cause, ["arm", "start_deg", joint])
