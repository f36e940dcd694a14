"""Which of a URDF's joints are the arm's. The others, such as a gripper's or a balancer's, are held fixed."""

import math
import re
from dataclasses import dataclass
from functools import reduce
from operator import matmul

import numpy as np

from rambo.formats.hints import choices, quoted
from rambo.formats.xml_text import Element
from rambo.geometry import Floats, Pose

JOINTS = (6, 7)
MAX_LINKS = 200
_TURNING = ("revolute", "continuous")
_KINDS = (*_TURNING, "fixed", "prismatic", "planar", "floating")
_OF_A_GRIPPER = re.compile(r"(?i)grip|finger|knuckle|jaw|thumb|claw")
_NUDGE_RAD, _LEVER_M = 0.5, 0.5  # to try a linkage: how far a joint is turned, and what a radian of error counts for


@dataclass(frozen=True, eq=False)
class Part:
    """A URDF link P, as a part of the arm's link K."""

    element: Element
    link: int
    X_KP: Pose


@dataclass(frozen=True, eq=False)
class Chain:
    parts: dict[str, Part]  # every link, by name
    joints: list[tuple[Element, Pose]]  # the arm's, from base to flange, each with its origin in the link before


def chain_of(robot: Element, tool_link: str | None, count: int | None) -> Chain:
    """`count` is the number of joints that a scenario expects, which settles whether a seventh is a gripper's."""
    links, joints = _by_name(robot, "link"), _by_name(robot, "joint")
    paths = _paths(robot, links, joints)
    own, parts, placed = _arm_joints(robot, paths, tool_link, count), dict[str, Part](), {}
    for name, path in paths.items():
        parts[name] = Part(links[name], 0, Pose.identity())
        if path:
            parent = parts[_end(joint := path[-1], "parent")]
            placed[joint] = X_KJ = parent.X_KP @ origin_of(joint)
            held = (parent.link, X_KJ @ _held(joint, joints)) if joint not in own else None
            parts[name] = Part(links[name], *(held or (parent.link + 1, Pose.identity())))
    bodies = [[], *(paths[_end(joint, "child")] for joint in own)]
    for name, path in paths.items():
        if any(_leader(joint, joints) in own for joint in path if joint not in own):
            parts[name] = Part(links[name], *_ridden(path, bodies, joints))
    return Chain(parts, [(joint, placed[joint]) for joint in own])


def origin_of(owner: Element) -> Pose:
    """Roll, pitch and yaw are about the fixed x, y and z axes, in that order."""
    origin = owner.optional("origin")
    if unknown := sorted(origin.attributes.keys() - {"xyz", "rpy"}):
        raise origin.fault(f"unknown attribute {quoted(unknown[0])}; choose from xyz, rpy")
    R = np.eye(3)
    for axis, angle in zip(np.eye(3), origin.numbers("rpy", 3, "0 0 0"), strict=True):
        R = _turned(axis, angle).R @ R
    return Pose.of(R, origin.numbers("xyz", 3, "0 0 0"))


def axis_of(joint: Element) -> Floats:
    axis = joint.optional("axis").numbers("xyz", 3, "1 0 0")
    if (length := math.hypot(*axis)) < 1e-9:
        raise joint.fault("its axis must not be all zeros")
    return np.array([x / length for x in axis])


def _turned(axis: Floats, angle: float) -> Pose:
    return Pose.from_quaternion([*axis * math.sin(angle / 2), math.cos(angle / 2)], np.zeros(3))


def _by_name(robot: Element, tag: str) -> dict[str, Element]:
    named: dict[str, Element] = {}
    for element in robot.every(tag):
        if named.setdefault(element.text("name"), element) is not element:
            raise element.fault("is given twice; keep one")
        if len(named) > MAX_LINKS:
            raise robot.fault(f"has more than the limit of {MAX_LINKS} {tag}s")
    return named


def _end(joint: Element, which: str) -> str:
    return joint.required(which).text("link")


def _paths(robot: Element, links: dict[str, Element], joints: dict[str, Element]) -> dict[str, list[Element]]:
    """The joints from the root to each link. Parents come before their children."""
    hung_by: dict[str, Element] = {}
    for joint in joints.values():
        if (kind := joint.text("type")) not in _KINDS:
            raise joint.fault(f"unknown type {quoted(kind)}; {choices(kind, _KINDS)}")
        for which in ("parent", "child"):
            if (name := _end(joint, which)) not in links:
                raise joint.required(which).fault(f"unknown link {quoted(name)}; {choices(name, links)}")
        if hung_by.setdefault(name, joint) is not joint:
            raise joint.fault(f"link {quoted(name)} is already another joint's child; the arm must be a serial chain")
    parents = {_end(joint, "parent") for joint in joints.values()}
    roots = [name for name in links if name not in hung_by and (name in parents or links[name].children)]
    if len(roots) != 1:
        raise robot.fault(f"needs one base link that is no joint's child, and has {', '.join(roots[:5]) or 'none'}")
    paths: dict[str, list[Element]] = {roots[0]: []}
    while ready := [name for name, joint in hung_by.items() if _end(joint, "parent") in paths]:
        paths |= {name: [*paths[_end(hung_by[name], "parent")], hung_by.pop(name)] for name in ready}
    if hung_by:
        raise next(iter(hung_by.values())).fault("is part of a loop; the arm must be a serial chain")
    return paths


def _arm_joints(
    robot: Element, paths: dict[str, list[Element]], tool_link: str | None, count: int | None
) -> list[Element]:
    """Those on the way to the tool's link where that is known, and else the longest chain, without its gripper."""
    moving = {name: [joint for joint in path if joint.text("type") != "fixed"] for name, path in paths.items()}
    chains = {name: [*filter(_is_driven, path)] for name, path in moving.items()}
    named = [name for name in chains if name == tool_link] or [name for name in chains if name.endswith("tool0")]
    if not (tips := [name for name in named if len(chains[name]) in ([count] if count in JOINTS else JOINTS)]):
        forks = _forks(list(moving.values()))
        chains = {name: _without_gripper(chain, forks, count) for name, chain in chains.items()}
        tips = [name for name, chain in chains.items() if len(chain) == max(map(len, chains.values()))]
    tip, *others = {tuple(chains[name]): name for name in reversed(tips)}.values()
    own = chains[tip]
    path = moving[tip]
    for joint in path[path.index(own[0]) : path.index(own[-1])] if len(own) >= min(JOINTS) else path:
        if not _is_driven(joint):
            kind = "mimic" if joint.every("mimic") else joint.text("type")
            raise joint.fault(f"is a {kind} joint within the arm, whose joints must all be revolute and driven")
    remedy = "name the arm's last link in arm.tool_link, or --tool-link"
    if len(own) not in JOINTS:
        cause = f"has {len(own)} revolute joints in a row, and an arm has 6 or 7"
        raise robot.fault(f"{cause}; {remedy}" if len(own) > max(JOINTS) else cause)
    if others:
        raise robot.fault(f"has several arms, which end in {', '.join(sorted([tip, *others])[:6])}; {remedy}")
    return own


def _is_driven(joint: Element) -> bool:
    return joint.text("type") in _TURNING and not joint.every("mimic")


def _forks(paths: list[list[Element]]) -> set[Element]:
    """The moving joints that share their rigid body with another, as fingers do a palm."""
    carried: dict[tuple[Element, ...], set[Element]] = {}
    for path in filter(None, paths):
        carried.setdefault(tuple(path[:-1]), set()).add(path[-1])
    return {joint for joints in carried.values() if len(joints) > 1 for joint in joints}


def _without_gripper(chain: list[Element], forks: set[Element], count: int | None) -> list[Element]:
    least = count if count in JOINTS else min(JOINTS)
    fingers = (k for k, joint in enumerate(chain) if joint in forks or _OF_A_GRIPPER.search(joint.text("name")))
    return chain[: next((k for k in fingers if k >= (least or 0)), None)]


def _leader(joint: Element, joints: dict[str, Element]) -> Element:
    """The joint that it mimics, or else itself."""
    return joints.get(joint.optional("mimic").attributes.get("joint", ""), joint)


def _held(joint: Element, joints: dict[str, Element], nudged: Element | None = None) -> Pose:
    """At zero, or as near as its limits allow; a mimic joint follows its leader's place."""
    mimic, leader = joint.optional("mimic"), _leader(joint, joints)
    if joint.text("type") not in (*_TURNING, "prismatic"):
        return Pose.identity()
    lower, upper = (leader.optional("limit").numbers(end, 1, "0")[0] for end in ("lower", "upper"))
    led = min(max(lower, 0.0), max(lower, upper)) + _NUDGE_RAD * (leader is nudged)
    if not (place := mimic.numbers("multiplier", 1, "1")[0] * led + mimic.numbers("offset", 1, "0")[0]):
        return Pose.identity()
    is_slide = joint.text("type") == "prismatic"
    return Pose.of(np.eye(3), place * axis_of(joint)) if is_slide else _turned(axis_of(joint), place)


def _ridden(path: list[Element], bodies: list[list[Element]], joints: dict[str, Element]) -> tuple[int, Pose]:
    """Of the arm's links, the one that a mimicking link follows best, and its pose there.

    Fixed to its parent, the rod of a parallelogram would swing through the arm.
    """

    def X_KP(link: int, nudged: Element | None = None) -> Pose:
        steps = ([origin_of(joint) @ _held(joint, joints, nudged) for joint in way] for way in (bodies[link], path))
        X_0K, X_0P = (reduce(matmul, poses, Pose.identity()) for poses in steps)
        return X_0K.inverse() @ X_0P

    def drift(link: int) -> float:
        held, moved = X_KP(link), [X_KP(link, body[-1]) for body in bodies[1:]]
        return sum(math.dist(held.p, X.p) + _LEVER_M * held.angle_to(X) for X in moved)

    return (link := min(range(len(bodies)), key=drift)), X_KP(link)
