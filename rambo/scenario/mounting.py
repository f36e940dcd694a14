"""The arm that a scenario's keys make of a URDF, with defaults for what neither gives."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from rambo.formats.hints import choices, quoted
from rambo.formats.tree import Node
from rambo.formats.urdf.reader import ENDLESS_RAD, Robot
from rambo.geometry import Floats, Pose
from rambo.kinematics.arm import levers_of
from rambo.scenario.schemas.arm import REFERENCE, ArmSection, PoseSection

_REFERENCE_START_DEG = (-14.0, 115.0, -135.0, 0.0, 8.0, 0.0)
_ACCEL_DEG_S2 = {
    6: (400.0, 400.0, 500.0, 1200.0, 1200.0, 1500.0),
    7: (400.0, 400.0, 500.0, 500.0, 1200.0, 1200.0, 1500.0),
}
_UNSTATED_DEG, _UNSTATED_DEG_S, _UNSTATED_WRIST_DEG_S, _UNSTATED_KG = 180.0, 120.0, 180.0, 1.0
_LASER_AHEAD_M, _CAMERA_ASIDE_M = 0.01, 0.055
_ASKEW = math.cos(math.radians(60))  # a camera that is turned further than this from the beam cannot see its spot
_EMPTY = ("start_deg", "accel_limit_deg_s2")  # which ask for their defaults by an empty list
_PER_JOINT = ("start_deg", "range_deg", "speed_limit_deg_s", "accel_limit_deg_s2", "torque_limit_N_m", "link_mass_kg")


def with_defaults(section: ArmSection, robot: Robot, tree: Node) -> tuple[ArmSection, dict[str, Any]]:
    """With all that the URDF does not hold; and those of the keys that it should have held."""
    arm, joints = robot.arm, len(robot.arm.axes)
    for key in _PER_JOINT:
        if (values := getattr(section, key)) is not None and len(values) != joints and (values or key not in _EMPTY):
            raise tree.fault(f"has {len(values)} values, and the arm has {joints} joints", ["arm", key])
    accel, guessed = section.accel_limit_deg_s2 or _ACCEL_DEG_S2[joints], dict[str, Any]()

    def settled(key: str, stated: Any, otherwise: Any) -> Floats:
        values = np.array(getattr(section, key) or stated)
        if np.isnan(values).any():
            values = np.where(np.isnan(values), otherwise, values).round(4)
            guessed[key] = values.tolist()
        return values

    ends = settled("range_deg", np.degrees([arm.lower, arm.upper]).T, [-_UNSTATED_DEG, _UNSTATED_DEG])
    usual = [_UNSTATED_DEG_S] * (joints - 3) + [_UNSTATED_WRIST_DEG_S] * 3
    speeds = settled("speed_limit_deg_s", np.degrees(arm.max_speed), usual)
    masses = settled("link_mass_kg", [link.mass_kg for link in robot.inertials[1:]], _UNSTATED_KG)
    settled("torque_limit_N_m", robot.efforts, _ample_torques(robot, masses, np.radians(speeds), np.radians(accel)))
    is_reference = robot.name == REFERENCE and joints == len(_REFERENCE_START_DEG)
    start = section.start_deg or (_REFERENCE_START_DEG if is_reference else np.clip(0.0, *ends.T).tolist())
    stated = section.model_dump() | guessed | {"start_deg": start, "accel_limit_deg_s2": accel}
    return ArmSection.model_validate(stated), guessed


def mount_arm(robot: Robot, section: ArmSection, tree: Node) -> Robot:
    """On its base, with its tools and limits. The section has been through `with_defaults`."""
    X_FT = _tool(robot, section, tree)
    X_FL = X_FT @ section.laser.pose() if section.laser else robot.on_flange.get("laser") or _default_laser(robot, X_FT)
    X_FC = X_FT @ section.camera.pose() if section.camera else _default_camera(robot, X_FL)
    lower, upper = np.radians(section.range_deg).T if section.range_deg else (robot.arm.lower, robot.arm.upper)
    arm = robot.arm._replace(
        X_W0=(section.base or PoseSection()).pose().matrix.copy(),
        X_FL=X_FL.matrix.copy(),
        X_FC=X_FC.matrix.copy(),
        lower=np.maximum(lower, -ENDLESS_RAD),
        upper=np.minimum(upper, ENDLESS_RAD),
        max_speed=np.radians(section.speed_limit_deg_s) if section.speed_limit_deg_s else robot.arm.max_speed,
        max_accel=np.radians(section.accel_limit_deg_s2),
    )
    _check_start(section, np.degrees([arm.lower, arm.upper]).T, tree)
    base, *links = robot.inertials
    masses = [
        np.nan_to_num(base.mass_kg, nan=_UNSTATED_KG),
        *(section.link_mass_kg or [link.mass_kg for link in links]),
    ]
    inertials = tuple(link.weighing(float(mass)) for link, mass in zip(robot.inertials, masses, strict=True))
    return replace(robot, arm=arm, efforts=section.torque_limit_N_m or robot.efforts, inertials=inertials)


def doubts_about(robot: Robot, guessed: Mapping[str, Any], name: str) -> Iterator[str]:
    """For a mounted arm, whose file has that name."""
    for key, values in guessed.items():
        listed = re.sub(r"\.0\b", "", str(values))
        yield f"{name} does not give all of arm.{key}, so that is taken as {listed}"
    if robot.undrawn:
        yield f"{len(robot.undrawn)} of the arm's links are drawn by their collision shapes: {robot.undrawn[0]}"
    if robot.arm.X_FC[:3, 2] @ robot.arm.X_FL[:3, 2] < _ASKEW:
        yield f"the camera of {name} looks away from the laser; both point along their own +z, so set arm.camera"


def _ample_torques(robot: Robot, masses_kg: Floats, speed: Floats, accel: Floats) -> Floats:
    """Enough for all that each joint carries, if it were at the end of its lever with every joint at its limits."""
    levers, carried = np.maximum(levers_of(robot.arm), 0.1), np.cumsum(masses_kg[::-1])[::-1]
    most_m_s2 = 9.81 + levers @ accel + speed.sum() * (levers @ speed)
    return np.array([float(f"{torque:.2g}") for torque in carried * levers * most_m_s2])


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


def _default_camera(robot: Robot, X_FL: Pose) -> Pose:
    """ROS gives a camera's body +x forward, and adds an optical frame with +z forward."""
    if "camera" not in robot.on_flange:
        return X_FL @ Pose.of(np.eye(3), [0, -_CAMERA_ASIDE_M, 0])
    optical = [X_FC for name, X_FC in robot.on_flange.items() if name.startswith("camera") and "optical" in name]
    X_FC = robot.on_flange["camera"]
    return optical[0] if optical and X_FC.R[:, 2] @ X_FL.R[:, 2] < _ASKEW else X_FC


def _check_start(section: ArmSection, ends_deg: Floats, tree: Node) -> None:
    for joint, (angle, (low, high)) in enumerate(zip(section.start_deg, ends_deg, strict=True)):
        if low >= high:
            raise tree.fault(f"must be [least, greatest], not [{low:g}, {high:g}]", ["arm", "range_deg", joint])
        if not low - 1e-3 <= angle <= high + 1e-3:  # a URDF's limits are rounded radians
            cause = f"joint {joint + 1} turns from {low:.1f} to {high:.1f} degrees, and cannot start at {angle:g}"
            raise tree.fault(cause, ["arm", "start_deg", joint])
