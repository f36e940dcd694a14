"""Parts that only the viewer adds to an arm of plain shapes. They reach neither the wrist camera nor the physics."""

import numpy as np

from rambo.formats.urdf.shapes import mirrored, revolved
from rambo.geometry import Floats, Polyhedron, Pose
from rambo.geometry.vec3 import axes_about
from rambo.kinematics.arm import Arm
from rambo.render.materials import Material, coloured
from rambo.render.model import Model, joined, solid
from rambo.scenario.scene import Scene

HOUSING, CAP = coloured((0.16, 0.19, 0.25), gloss=1), coloured((0.95, 0.26, 0.02), gloss=1)
PLINTH, ROD = coloured((0.09, 0.11, 0.15)), coloured((0.8, 0.84, 0.9), gloss=1)
_SIDES = 32


def trim_of(scene: Scene, link: int) -> Model:
    """A housing on each hinge and a plinth under the base; and rods for a link that has no visuals."""
    arm, has_visuals = scene.arm, any(visual.link == link for visual in scene.robot.visuals)
    parts = [] if scene.robot.meshes else _housing(arm, link) if link else _plinth(arm)
    return joined(parts if has_visuals else parts + _rods(arm, link))


def _rods(arm: Arm, link: int) -> list[Model]:
    """As thick as the link's collision shapes."""
    rods = []
    for capsule in arm.capsules[arm.capsule_links == link]:
        span, radius = capsule[3:6] - capsule[:3], capsule[6]
        length = float(np.linalg.norm(span))
        axis = span / length if length > 0 else np.eye(3)[2]
        rods.append(_turned(_drum(radius, max(length / 2, radius)), capsule[:3] + span / 2, axis, ROD))
    return rods


def _housing(arm: Arm, link: int) -> list[Model]:
    """A joint that rolls its link about the link's own length needs none."""
    own, before, axis = _thickest(arm, link), _thickest(arm, link - 1), arm.axes[link - 1]
    if own is None or abs((own[3:6] - own[:3]) @ axis) >= 0.5 * np.linalg.norm(own[3:6] - own[:3]):
        return []
    radius = 1.14 * (own[6] if before is None else np.clip(before[6], own[6], 1.4 * own[6]))
    centre = np.zeros(3)
    return [
        _turned(_drum(radius, 0.95 * radius), centre, axis, HOUSING),
        _turned(_drum(0.66 * radius, 1.03 * radius), centre, axis, CAP),
        _turned(_drum(0.46 * radius, 1.06 * radius), centre, axis, HOUSING),
    ]


def _plinth(arm: Arm) -> list[Model]:
    if (column := _thickest(arm, 0)) is None:
        return []
    outline = column[6] * np.array([(2.1, 0), (2.1, 0.2), (2, 0.3), (1.45, 0.3), (1.2, 0.9), (0, 0.9)])
    return [_turned(outline.tolist(), np.zeros(3), np.eye(3)[2], PLINTH)]


def _thickest(arm: Arm, link: int) -> Floats | None:
    capsules = arm.capsules[arm.capsule_links == link]
    return capsules[capsules[:, 6].argmax()] if len(capsules) else None


def _drum(radius: float, half_length: float) -> list[tuple[float, float]]:
    bevel = 0.12 * radius
    return mirrored([(radius, half_length - bevel), (radius - bevel, half_length), (0.0, half_length)])


def _turned(outline: list[tuple[float, float]], centre: Floats, axis: Floats, material: Material) -> Model:
    mesh = revolved(outline, _SIDES)
    return solid(Polyhedron(Pose.of(axes_about(axis), centre).apply(mesh.vertices), mesh.triangles), material)
