"""A serial arm of revolute joints, as plain numbers."""

from typing import NamedTuple

import numpy as np

from rambo.geometry import Floats, Ints

WAIST, SHOULDER, ELBOW, WRIST_ROLL, WRIST_PITCH, TOOL_ROLL = range(6)  # the joints of a six-axis arm


class Arm(NamedTuple):
    """An arm of n joints. A tuple of contiguous, writable arrays, so that kernels are compiled for it once.

    Link 0 is the base and link j + 1 is turned by joint j. Parts fixed to a link count as that link, so link n,
    the flange F, carries the laser and the camera.
    """

    X_W0: Floats  # (4, 4) the base link in the world
    origins: Floats  # (n, 4, 4) link j + 1 in link j, at a joint angle of zero
    axes: Floats  # (n, 3) each joint's unit axis, in the link that it turns
    lower: Floats  # (n,) rad
    upper: Floats  # (n,) rad
    max_speed: Floats  # (n,) rad/s
    max_accel: Floats  # (n,) rad/s²
    X_FL: Floats  # (4, 4) the laser, whose beam leaves along +z
    X_FC: Floats  # (4, 4) the wrist camera
    capsule_links: Ints  # (m,) the link that carries each capsule
    capsules: Floats  # (m, 7) two ends in that link's frame and a radius; they enclose its collision shapes


class Dynamics(NamedTuple):
    """The motors and masses of an arm of n joints. Row j is for joint j and the link K that it turns."""

    max_torque: Floats  # (n,) N·m
    mass_kg: Floats  # (n,)
    p_KG: Floats  # (n, 3) the centre of mass
    inertia_K: Floats  # (n, 3, 3) about that
    gravity_W: Floats  # (3,) m/s²


class Spacecraft(NamedTuple):
    """A base that floats: the bus and the arm's root link as one body, in that link's frame 0."""

    mass_kg: float
    p_0G: Floats  # (3,) the centre of mass
    inertia_0: Floats  # (3, 3) about that


def with_tool(arm: Arm, capsule_L: Floats) -> Arm:
    """With one more capsule on the flange, given in the laser's frame."""
    ends_F = capsule_L[:6].reshape(2, 3) @ arm.X_FL[:3, :3].T + arm.X_FL[:3, 3]
    capsules = np.vstack([arm.capsules, np.append(ends_F, capsule_L[6])])
    return arm._replace(capsule_links=np.append(arm.capsule_links, len(arm.axes)), capsules=capsules)


def weightless(joints: int) -> Dynamics:
    """For an arm whose masses are not known."""
    return Dynamics(np.ones(joints), np.zeros(joints), np.zeros((joints, 3)), np.zeros((joints, 3, 3)), np.zeros(3))


def levers_of(arm: Arm) -> Floats:
    """For each joint, a bound on the distance from its origin to the laser and the capsules' ends that it turns."""
    lengths = np.linalg.norm(arm.origins[:, :3, 3], axis=1)
    levers = np.zeros(len(lengths) + 1)
    np.maximum.at(levers, arm.capsule_links, np.linalg.norm(arm.capsules[:, :6].reshape(-1, 2, 3), axis=2).max(1))
    levers[-1] = max(levers[-1], np.linalg.norm(arm.X_FL[:3, 3]))
    for link in reversed(range(len(lengths))):
        levers[link] = max(levers[link], lengths[link] + levers[link + 1])
    return levers[1:]
