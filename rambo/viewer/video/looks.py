"""How the cell's bodies look from outside. None of this reaches the wrist camera or the physics."""

from collections.abc import Sequence

import numpy as np

from rambo.geometry import Floats, Polyhedron, Pose
from rambo.kinematics.arm import Arm
from rambo.render.model import box
from rambo.render.studio.solids import Solid, faceted, merged, revolved, smoothed
from rambo.scenario.carrier import LINKS
from rambo.scenario.scene import Scene
from rambo.sim.scenery import lab_of

TARGET, LENS = (214, 220, 230), (20, 22, 28)
HOUSING, CAP, PLINTH = (92, 100, 116), (237, 120, 33), (70, 77, 91)
CARRIER, CARRIER_TRIM, TABLE = (96, 150, 170), (64, 92, 110), (120, 104, 88)
OBSTACLE = (168, 118, 138)
CLUTTER = np.array([66, 78, 98])


def arm_links(scene: Scene) -> list[Solid]:
    """The URDF's visuals. An arm of plain shapes gets a housing on each hinge and a plinth under the base."""
    arm, links = scene.arm, []
    for link in range(len(arm.axes) + 1):
        parts = [smoothed(v.mesh, [255 * c for c in v.rgba[:3]]) for v in scene.robot.visuals if v.link == link]
        trim = [] if scene.robot.meshes else _housing(arm, link) if link else _plinth(arm)
        links.append(merged([*(parts or _capsules(arm, link)), *trim]))
    return links


def target(scene: Scene) -> Solid:
    radius = scene.task.lens_radius_m
    lens = [(radius, 0.0), (radius, 0.1 * radius), (0.0, 0.1 * radius)]
    return merged([faceted(scene.mesh, TARGET), *(revolved(lens, d.p_BD, d.axis_B, LENS) for d in scene.diodes)])


def carrier_links(scene: Scene) -> list[Solid]:
    """The first has the table."""
    if scene.carrier is None:
        return []
    links: list[list[Solid]] = [[] for _ in range(LINKS)]
    for part in scene.carrier.parts:
        colour = TABLE if part.name == "table" else CARRIER if part.link in (1, 2, 3) else CARRIER_TRIM
        links[part.link].append(_block(Pose.of(np.eye(3), part.centre), part.half_sizes, colour))
    return [merged(parts) for parts in links]


def obstacles(scene: Scene) -> list[Solid]:
    return [smoothed(obstacle.mesh(), OBSTACLE) for obstacle in scene.obstacles]


def clutter(scene: Scene) -> list[Solid]:
    """The lab's boxes and struts, in the world's frame."""
    if scene.scenario.world.backdrop != "lab":
        return []
    return [_block(p.X_WP, p.half_sizes, list(CLUTTER * (0.6 + p.albedo / 2))) for p in lab_of(scene).pieces]


def _block(X_MP: Pose, half_sizes: Floats, colour: Sequence[float]) -> Solid:
    model = box(X_MP, half_sizes, 1)
    return faceted(Polyhedron(model.vertices, model.triangles()[0]), colour)


def _capsules(arm: Arm, link: int) -> list[Solid]:
    """For a link that has no visuals, rods as thick as its collision shapes."""
    rods = []
    for capsule in arm.capsules[arm.capsule_links == link]:
        span, radius = capsule[3:6] - capsule[:3], capsule[6]
        length = float(np.linalg.norm(span))
        axis = span / length if length > 0 else np.eye(3)[2]
        rods.append(revolved(_drum(radius, max(length / 2, radius)), capsule[:3] + span / 2, axis, TARGET))
    return rods


def _housing(arm: Arm, link: int) -> list[Solid]:
    """A joint that rolls its link about the link's own length needs none."""
    own, before, axis = _thickest(arm, link), _thickest(arm, link - 1), arm.axes[link - 1]
    if own is None or abs((own[3:6] - own[:3]) @ axis) >= 0.5 * np.linalg.norm(own[3:6] - own[:3]):
        return []
    radius = 1.14 * (own[6] if before is None else np.clip(before[6], own[6], 1.4 * own[6]))
    centre = np.zeros(3)
    return [
        revolved(_drum(radius, 0.95 * radius), centre, axis, HOUSING),
        revolved(_drum(0.66 * radius, 1.03 * radius), centre, axis, CAP),
        revolved(_drum(0.46 * radius, 1.06 * radius), centre, axis, HOUSING),
    ]


def _plinth(arm: Arm) -> list[Solid]:
    if (column := _thickest(arm, 0)) is None:
        return []
    outline = column[6] * np.array([(2.1, 0), (2.1, 0.2), (2, 0.3), (1.45, 0.3), (1.2, 0.9), (0, 0.9)])
    return [revolved(outline.tolist(), np.zeros(3), np.eye(3)[2], PLINTH)]


def _thickest(arm: Arm, link: int) -> Floats | None:
    capsules = arm.capsules[arm.capsule_links == link]
    return capsules[capsules[:, 6].argmax()] if len(capsules) else None


def _drum(radius: float, half_length: float) -> list[tuple[float, float]]:
    bevel = 0.12 * radius
    top = [(radius, half_length - bevel), (radius - bevel, half_length), (0.0, half_length)]
    return [(r, -z) for r, z in reversed(top)] + top
