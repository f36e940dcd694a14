"""A URDF file to the nominal arm and its shapes."""

import contextlib
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from rambo.errors import InputError
from rambo.formats.disk import read_text
from rambo.formats.urdf.chain import Part, axis_of, chain_of, origin_of
from rambo.formats.urdf.inertial import Inertial, combined, read_inertial
from rambo.formats.urdf.packages import MeshFinder
from rambo.formats.urdf.shapes import LinkShape, read_shape
from rambo.formats.xml_text import Element, parse_xml
from rambo.geometry import Polyhedron, Pose
from rambo.kinematics.arm import Arm

MAX_FILE_MB = 4
MAX_SHAPES = 500
ENDLESS_RAD = 200 * math.pi  # stands for the range of a continuous joint

_UNPAINTED = (0.7, 0.7, 0.7, 1.0)
_Placed = tuple[Part, Element, LinkShape, Pose]  # a <visual> or a <collision>, with its pose in the arm's link


@dataclass(frozen=True, eq=False)
class Visual:
    """One shape of the arm."""

    link: int  # in `Arm`'s numbering
    mesh: Polyhedron  # in that link's frame
    rgba: tuple[float, ...]


@dataclass(frozen=True, kw_only=True, eq=False)
class Robot:
    """All that a URDF says. A limit or a mass that it does not give is NaN.

    It holds no base, tools or acceleration limits; the scenario gives `arm` those.
    """

    name: str
    arm: Arm
    joint_names: tuple[str, ...]
    visuals: tuple[Visual, ...]
    hulls: tuple[Visual, ...]  # the convex shapes that can touch things
    inertials: tuple[Inertial, ...]  # one a link
    efforts: tuple[float, ...]  # N·m
    on_flange: Mapping[str, Pose]  # the last link, and those fixed to it
    meshes: Mapping[str, Path]  # by what the file calls them
    undrawn: tuple[str, ...] = ()  # why links are drawn by their collision shapes


def read_urdf(path: Path, tool_link: str | None = None, joints: int | None = None) -> Robot:
    """The last two are what a scenario says, if anything, of which joints are the arm's."""
    robot = parse_xml(read_text(path, MAX_FILE_MB), path)
    if robot.tag != "robot":
        raise robot.fault("is not a URDF file, whose outermost element is <robot>")
    _refuse_xacro(robot)
    chain = chain_of(robot, tool_link, joints)
    parts, last = chain.parts, len(chain.joints)
    limits = np.array([_limits(joint) for joint, _ in chain.joints])
    for tool in ("laser", "camera"):
        if tool in parts and parts[tool].link != last:
            raise parts[tool].element.fault("must be fixed to the link that the last joint turns")
    drawn, solid, undrawn = _shapes(robot, sorted(parts.values(), key=lambda part: part.link))
    capsules = [[*X_KS.apply(ends).ravel(), radius] for *_, shape, X_KS in solid for ends, radius in [shape.capsule()]]
    arm = Arm(
        X_W0=np.eye(4),
        origins=np.array([X_KJ.matrix for _, X_KJ in chain.joints]),
        axes=np.array([axis_of(joint) for joint, _ in chain.joints]),
        lower=limits[:, 0].copy(),
        upper=limits[:, 1].copy(),
        max_speed=limits[:, 2].copy(),
        max_accel=np.full(last, np.inf),
        X_FL=parts["laser"].X_KP.matrix.copy() if "laser" in parts else np.eye(4),
        X_FC=parts["camera"].X_KP.matrix.copy() if "camera" in parts else np.eye(4),
        capsule_links=np.array([part.link for part, *_ in solid], np.int64),
        capsules=np.array(capsules, np.float64).reshape(-1, 7),
    )
    return Robot(
        name=robot.attributes.get("name", ""),
        arm=arm,
        joint_names=tuple(joint.text("name") for joint, _ in chain.joints),
        visuals=tuple(
            _placed(part, mesh, X_KS, rgba or _colour(item, robot))
            for part, item, shape, X_KS in drawn
            for rgba, mesh in shape.by_colour().items()
        ),
        hulls=tuple(_placed(part, shape.hull(), X_KS, ()) for part, _, shape, X_KS in solid),
        inertials=tuple(_inertial(parts, link) for link in range(last + 1)),
        efforts=tuple(limits[:, 3].tolist()),
        on_flange={name: part.X_KP for name, part in parts.items() if part.link == last},
        meshes=dict(shape.file for _, _, shape, _ in drawn + solid if shape.file),
        undrawn=tuple(undrawn),
    )


def _refuse_xacro(element: Element) -> None:
    """Wherever it would matter. A simulator's own sections are passed over, with whatever is left in them."""
    waiting = [element]
    while waiting and (each := waiting.pop()):
        if each.tag.startswith("xacro:") or any("${" in value for value in each.attributes.values()):
            remedy = "so it is expanded only if named on the command line, as in `rambo new --arm FILE`"
            raise each.fault(f"this is a xacro file, which can run code, {remedy}")
        waiting += [child for child in reversed(each.children) if child.tag not in ("gazebo", "ros2_control")]


def _placed(part: Part, mesh: Polyhedron, X_KS: Pose, rgba: tuple[float, ...]) -> Visual:
    return Visual(part.link, Polyhedron(X_KS.apply(mesh.vertices), mesh.triangles), rgba)


def _limits(joint: Element) -> list[float]:
    """Lower, upper, speed and torque. Exporters write 0, or −1, for one that they were not given."""
    limit = joint.optional("limit")
    lower, upper, *most = (limit.numbers(name, 1, "0")[0] for name in ("lower", "upper", "velocity", "effort"))
    if joint.text("type") == "continuous":
        lower, upper = -ENDLESS_RAD, ENDLESS_RAD
    if lower >= upper and (lower or upper):
        raise limit.fault(f"lower must be less than upper, not {lower:g} and {upper:g}")
    ends = [max(lower, -ENDLESS_RAD), min(upper, ENDLESS_RAD)] if lower < upper else [math.nan] * 2
    return ends + [value if value > 1e-9 else math.nan for value in most]


def _inertial(parts: dict[str, Part], link: int) -> Inertial:
    found = [(part, item) for part in parts.values() if part.link == link for item in part.element.every("inertial")]
    return combined([read_inertial(item, part.X_KP @ origin_of(item)) for part, item in found])


def _shapes(robot: Element, parts: list[Part]) -> tuple[list[_Placed], list[_Placed], list[str]]:
    """Those that are drawn and those that collide. Where a link's visuals fail, its collision shapes stand in."""
    for tag in ("visual", "collision"):
        if sum(len(part.element.every(tag)) for part in parts) > MAX_SHAPES:
            raise robot.fault(f"has more than the limit of {MAX_SHAPES} {tag} shapes")
    finder, drawn, solid, undrawn = MeshFinder(robot), list[_Placed](), list[_Placed](), []

    def shapes_of(part: Part, tag: str) -> Iterator[_Placed]:
        for item in part.element.every(tag):
            if shape := read_shape(item.optional("geometry"), finder):
                yield part, item, shape, part.X_KP @ origin_of(item)

    for part in parts:
        solid += (own := list(shapes_of(part, "collision")))
        try:
            drawn += list(shapes_of(part, "visual"))
        except InputError as error:
            drawn += own
            undrawn.append(str(error))
    return drawn, solid, undrawn


def _colour(visual: Element, robot: Element) -> tuple[float, ...]:
    """The visual's own colour, or that of the material of the same name. One that cannot be read is passed over."""
    own = visual.every("material")[:1]
    inline = (material for link in robot.every("link") for item in link.every("visual") for material in item.children)
    for material in (*own, *robot.every("material"), *inline) if own else ():
        if material.attributes.get("name") == own[0].attributes.get("name"):
            with contextlib.suppress(InputError):
                return tuple(min(max(x, 0.0), 1.0) for x in material.required("color").numbers("rgba", 4))
    return _UNPAINTED
