"""A URDF file to the nominal arm and its shapes."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from rambo.formats.disk import read_text
from rambo.formats.hints import choices, quoted
from rambo.formats.urdf.inertial import Inertial, combined, read_inertial
from rambo.formats.urdf.shapes import LinkShape, is_readable, read_shape
from rambo.formats.xml_text import Element, parse_xml
from rambo.geometry import Polyhedron, Pose
from rambo.kinematics.arm import Arm

JOINTS = (6, 7)
MAX_FILE_MB = 4
MAX_LINKS = 100
MAX_SHAPES = 500
ENDLESS_RAD = 200 * math.pi  # stands for the range of a continuous joint

_UNPAINTED = "0.7 0.7 0.7 1"


@dataclass(frozen=True, eq=False)
class Visual:
    """One shape of the arm."""

    link: int  # in `Arm`'s numbering
    mesh: Polyhedron  # in that link's frame
    rgba: tuple[float, ...]


@dataclass(frozen=True, kw_only=True, eq=False)
class Robot:
    """All that a URDF says. It holds no base, tools or acceleration limits; the scenario gives `arm` those."""

    name: str
    arm: Arm
    visuals: tuple[Visual, ...]
    hulls: tuple[Visual, ...]  # the convex shapes that can touch things
    inertials: tuple[Inertial, ...]  # one a link
    efforts: tuple[float, ...]  # N·m
    on_flange: Mapping[str, Pose]  # the last link, and those fixed to it
    meshes: Mapping[str, Path]  # by what the file calls them


@dataclass(frozen=True, eq=False)
class _Part:
    """A URDF link P, as a part of the arm's link K."""

    element: Element
    link: int
    X_KP: Pose


def read_urdf(path: Path) -> Robot:
    robot = parse_xml(read_text(path, MAX_FILE_MB), path)
    if robot.tag != "robot":
        raise robot.fault("is not a URDF file, whose outermost element is <robot>")
    parts, joints = _chain(robot)
    limits = np.array([_limits(joint) for joint, _ in joints])
    for tool in ("laser", "camera"):
        if tool in parts and parts[tool].link != len(joints):
            raise parts[tool].element.fault("must be fixed to the link that the last joint turns")
    drawn, solid = (_shapes(robot, parts, tag) for tag in ("visual", "collision"))
    capsules = [[*X_KS.apply(shape.ends).ravel(), shape.radius] for _, _, shape, X_KS in solid]
    arm = Arm(
        X_W0=np.eye(4),
        origins=np.array([X_KJ.matrix for _, X_KJ in joints]),
        axes=np.array([_axis(joint) for joint, _ in joints]),
        lower=limits[:, 0].copy(),
        upper=limits[:, 1].copy(),
        max_speed=limits[:, 2].copy(),
        max_accel=np.full(len(joints), np.inf),
        X_FL=parts["laser"].X_KP.matrix.copy() if "laser" in parts else np.eye(4),
        X_FC=parts["camera"].X_KP.matrix.copy() if "camera" in parts else np.eye(4),
        capsule_links=np.array([part.link for part, *_ in solid], np.int64),
        capsules=np.array(capsules, np.float64).reshape(-1, 7),
    )
    return Robot(
        name=robot.text("name"),
        arm=arm,
        visuals=tuple(_placed(part, shape.mesh, X_KS, _colour(item, robot)) for part, item, shape, X_KS in drawn),
        hulls=tuple(_placed(part, shape.hull(), X_KS, ()) for part, _, shape, X_KS in solid),
        inertials=tuple(_inertial(parts, link) for link in range(len(joints) + 1)),
        efforts=tuple(limits[:, 3].tolist()),
        on_flange={name: part.X_KP for name, part in parts.items() if part.link == len(joints)},
        meshes=dict(shape.file for _, _, shape, _ in drawn + solid if shape.file),
    )


def _placed(part: _Part, mesh: Polyhedron, X_KS: Pose, rgba: tuple[float, ...]) -> Visual:
    return Visual(part.link, Polyhedron(X_KS.apply(mesh.vertices), mesh.triangles), rgba)


def _chain(robot: Element) -> tuple[dict[str, _Part], list[tuple[Element, Pose]]]:
    """Every link by name, and the revolute joints from base to flange, each with its origin in the link before."""
    links = _by_name(robot, "link")
    hung_by: dict[str, Element] = {}
    if mimic := next((joint for joint in robot.every("joint") if joint.every("mimic")), None):
        raise mimic.fault("mimic joints are not supported; if it moves a gripper, make the gripper's joints fixed")
    for joint in _by_name(robot, "joint").values():
        _link_named(joint.required("parent"), links)
        if hung_by.setdefault(child := _link_named(joint.required("child"), links), joint) is not joint:
            raise joint.fault(f"link {quoted(child)} is already another joint's child; the arm must be a serial chain")
    roots = [name for name in links if name not in hung_by]
    if len(roots) != 1:
        raise robot.fault(f"needs one base link that is no joint's child, and has {', '.join(roots[:5]) or 'none'}")
    parts = {roots[0]: _Part(links[roots[0]], 0, Pose.identity())}
    joints: list[tuple[Element, Pose]] = []
    while ready := [name for name, joint in hung_by.items() if joint.required("parent").text("link") in parts]:
        for name in ready:
            joint = hung_by.pop(name)
            parent = parts[joint.required("parent").text("link")]
            X_KJ = parent.X_KP @ _origin(joint)
            if _is_fixed(joint):
                parts[name] = _Part(links[name], parent.link, X_KJ)
                continue
            if parent.link != len(joints):
                raise joint.fault("starts a second branch; the arm must be a serial chain")
            joints.append((joint, X_KJ))
            parts[name] = _Part(links[name], len(joints), Pose.identity())
    if hung_by:
        raise next(iter(hung_by.values())).fault("is part of a loop; the arm must be a serial chain")
    if len(joints) not in JOINTS:
        raise robot.fault(f"has {len(joints)} revolute joints; only arms with 6 or 7 are supported")
    return parts, joints


def _by_name(robot: Element, tag: str) -> dict[str, Element]:
    named: dict[str, Element] = {}
    for element in robot.every(tag):
        if named.setdefault(element.text("name"), element) is not element:
            raise element.fault("is given twice; keep one")
        if len(named) > MAX_LINKS:
            raise robot.fault(f"has more than the limit of {MAX_LINKS} {tag}s")
    return named


def _link_named(reference: Element, links: dict[str, Element]) -> str:
    if (name := reference.text("link")) not in links:
        raise reference.fault(f"unknown link {quoted(name)}; {choices(name, links)}")
    return name


def _is_fixed(joint: Element) -> bool:
    if (kind := joint.text("type")) not in ("revolute", "continuous", "fixed"):
        raise joint.fault(f"joints of type {quoted(kind)} are not supported; choose from revolute, continuous, fixed")
    return kind == "fixed"


def _origin(owner: Element) -> Pose:
    """Roll, pitch and yaw are about the fixed x, y and z axes, in that order."""
    origin = owner.optional("origin")
    if unknown := sorted(origin.attributes.keys() - {"xyz", "rpy"}):
        raise origin.fault(f"unknown attribute {quoted(unknown[0])}; choose from xyz, rpy")
    R = np.eye(3)
    for axis, angle in zip(np.eye(3), origin.numbers("rpy", 3, "0 0 0"), strict=True):
        R = Pose.from_quaternion([*axis * math.sin(angle / 2), math.cos(angle / 2)], np.zeros(3)).R @ R
    return Pose.of(R, origin.numbers("xyz", 3, "0 0 0"))


def _axis(joint: Element) -> list[float]:
    axis = joint.optional("axis").numbers("xyz", 3, "1 0 0")
    if (length := math.hypot(*axis)) < 1e-9:
        raise joint.fault("its axis must not be all zeros")
    return [x / length for x in axis]


def _limits(joint: Element) -> list[float]:
    """Lower, upper, speed and torque."""
    endless = joint.text("type") == "continuous"
    needed = ["effort", "velocity"] if endless else ["lower", "upper", "effort", "velocity"]
    limit = joint.optional("limit")
    if missing := [name for name in needed if name not in limit.attributes]:
        example = " ".join(f'{name}="…"' for name in needed)
        cause = f"has no limit for {', '.join(missing)}; give it <limit {example}/>, in radians, N·m and rad/s"
        raise (limit if limit.attributes else joint).fault(cause)
    lower, upper = (-ENDLESS_RAD, ENDLESS_RAD) if endless else limit.numbers("lower", 1) + limit.numbers("upper", 1)
    if lower >= upper:
        raise limit.fault(f"lower must be less than upper, not {lower:g} and {upper:g}")
    return [max(lower, -ENDLESS_RAD), min(upper, ENDLESS_RAD), *limit.positive("velocity"), *limit.positive("effort")]


def _inertial(parts: dict[str, _Part], link: int) -> Inertial:
    found = [(part, item) for part in parts.values() if part.link == link for item in part.element.every("inertial")]
    return combined([read_inertial(item, part.X_KP @ _origin(item)) for part, item in found])


def _shapes(robot: Element, parts: dict[str, _Part], tag: str) -> list[tuple[_Part, Element, LinkShape, Pose]]:
    """The visual or the collision shapes from base to flange, each with its pose in the arm's link."""
    ordered = sorted(parts.values(), key=lambda part: part.link)
    found = [(part, element) for part in ordered for element in _shape_elements(part.element, tag)]
    if len(found) > MAX_SHAPES:
        raise robot.fault(f"has more than the limit of {MAX_SHAPES} {tag} shapes")
    return [(part, item, read_shape(item.required("geometry")), part.X_KP @ _origin(item)) for part, item in found]


def _shape_elements(link: Element, tag: str) -> list[Element]:
    """A link whose visuals are in a format that is not read is drawn by its collision shapes."""
    if tag == "visual" and not all(is_readable(item.required("geometry")) for item in link.every(tag)):
        return link.every("collision")
    return link.every(tag)


def _colour(visual: Element, robot: Element) -> tuple[float, ...]:
    """The visual's own colour, or that of the material of the same name."""
    own = visual.optional("material")
    inline = (other.optional("material") for link in robot.every("link") for other in link.every("visual"))
    for material in (own, *robot.every("material"), *inline):
        if material.every("color") and material.attributes.get("name") == own.attributes.get("name"):
            own = material
            break
    return tuple(min(max(x, 0.0), 1.0) for x in own.optional("color").numbers("rgba", 4, _UNPAINTED))
