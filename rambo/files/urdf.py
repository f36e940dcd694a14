"""A URDF file to the nominal arm and its looks."""

import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from rambo.files.hints import choices, quoted
from rambo.files.shapes import Shape, read_shape
from rambo.files.xml_text import Element, read_xml
from rambo.geometry.polyhedron import Polyhedron
from rambo.geometry.pose import Pose
from rambo.kinematics.arm import Arm

JOINTS = 6
MAX_LINKS = 100  # PyBullet's own limit is a little higher
MAX_SHAPES = 500

_UNPAINTED = "0.7 0.7 0.7 1"


@dataclass(frozen=True, eq=False)
class Visual:
    """One shape to draw."""

    link: int  # in `Arm`'s numbering
    mesh: Polyhedron  # in that link's frame
    rgba: tuple[float, ...]


@dataclass(frozen=True, eq=False)
class _Part:
    """A URDF link P, as a part of the arm's link K."""

    element: Element
    link: int
    X_KP: Pose


def read_urdf(path: Path) -> tuple[Arm, tuple[Visual, ...]]:
    """A URDF holds no acceleration limits, so the arm's `max_accel` is infinite."""
    robot = read_xml(path)
    if robot.tag != "robot":
        raise robot.fault("is not a URDF file, whose outermost element is <robot>")
    robot.text("name")
    parts, joints = _chain(robot)
    limits = np.array([_limits(joint) for joint, _ in joints])
    capsules = [
        (part.link, [*X_KS.apply(-shape.half_axis), *X_KS.apply(shape.half_axis), shape.radius])
        for part, _, shape, X_KS in _shapes(robot, parts, "collision")
    ]
    arm = Arm(
        X_W0=np.eye(4),
        origins=np.array([X_KJ.matrix for _, X_KJ in joints]),
        axes=np.array([_axis(joint) for joint, _ in joints]),
        lower=limits[:, 0].copy(),
        upper=limits[:, 1].copy(),
        max_speed=limits[:, 2].copy(),
        max_accel=np.full(JOINTS, np.inf),
        X_FL=_mount("laser", parts, robot).matrix,
        X_FC=_mount("camera", parts, robot).matrix,
        capsule_links=np.array([link for link, _ in capsules], np.int64),
        capsules=np.array([row for _, row in capsules], np.float64).reshape(-1, 7),
    )
    visuals = tuple(
        Visual(part.link, Polyhedron(X_KS.apply(shape.mesh.vertices), shape.mesh.triangles), _colour(element, robot))
        for part, element, shape, X_KS in _shapes(robot, parts, "visual")
    )
    return arm, visuals


def _chain(robot: Element) -> tuple[dict[str, _Part], list[tuple[Element, Pose]]]:
    """Every link by name, and the revolute joints from base to flange, each with its origin in the link before."""
    links = _by_name(robot, "link")
    hung_by: dict[str, Element] = {}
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
    if len(joints) != JOINTS:
        raise robot.fault(f"has {len(joints)} revolute joints; only arms with {JOINTS} are supported")
    for part in parts.values():
        _check_inertial(part.element)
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
    if (kind := joint.text("type")) not in ("revolute", "fixed"):
        raise joint.fault(f"joints of type {quoted(kind)} are not supported; choose from revolute, fixed")
    if joint.every("mimic"):
        raise joint.fault("mimic joints are not supported")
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
    """Lower, upper and speed."""
    limit = joint.required("limit")
    limit.positive("effort")
    (lower,), (upper,) = limit.numbers("lower", 1), limit.numbers("upper", 1)
    if lower >= upper:
        raise limit.fault(f"lower must be less than upper, not {lower:g} and {upper:g}")
    return [lower, upper, *limit.positive("velocity")]


def _check_inertial(link: Element) -> None:
    """Only PyBullet uses these, and it reads a malformed number as something else in silence."""
    for inertial in link.every("inertial"):
        _origin(inertial)
        if inertial.required("mass").numbers("value", 1)[0] < 0:
            raise link.fault("its mass must not be negative")
        for entry in ("ixx", "iyy", "izz", "ixy", "ixz", "iyz"):
            inertial.required("inertia").numbers(entry, 1)


def _mount(name: str, parts: dict[str, _Part], robot: Element) -> Pose:
    if name not in parts:
        raise robot.fault(f"needs a link named {name}, fixed to the last link and looking along its own +z")
    if parts[name].link != JOINTS:
        raise parts[name].element.fault("must be fixed to the link that the last joint turns")
    return parts[name].X_KP


def _shapes(robot: Element, parts: dict[str, _Part], tag: str) -> list[tuple[_Part, Element, Shape, Pose]]:
    """The visual or the collision shapes from base to flange, each with its pose in the arm's link."""
    ordered = sorted(parts.values(), key=lambda part: part.link)
    found = [(part, element) for part in ordered for element in part.element.every(tag)]
    if len(found) > MAX_SHAPES:
        raise robot.fault(f"has more than the limit of {MAX_SHAPES} {tag} shapes")
    return [(part, item, read_shape(item.required("geometry")), part.X_KP @ _origin(item)) for part, item in found]


def _colour(visual: Element, robot: Element) -> tuple[float, ...]:
    """The visual's own colour, or that of the material of the same name."""
    own = visual.optional("material")
    inline = (other.optional("material") for link in robot.every("link") for other in link.every("visual"))
    for material in (own, *robot.every("material"), *inline):
        if material.every("color") and material.attributes.get("name") == own.attributes.get("name"):
            own = material
            break
    return tuple(min(max(x, 0.0), 1.0) for x in own.optional("color").numbers("rgba", 4, _UNPAINTED))
