"""The target's motion relative to the camera as a screw: a spin about a line, and a slide along it."""

import itertools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rambo.geometry.arrays import Floats
from rambo.geometry.pose import Pose
from rambo.geometry.screw import screw_of
from rambo.tools.footage.follower import LARGEST_STEP_RAD

_HALF_WINDOW_S = 0.25


class Spin(NamedTuple):
    rate: float  # rad/s, right-handed about the axis
    axis_C: Floats
    p_CA: Floats  # the axis's nearest point to the target's middle
    slide: float  # m/s along the axis


def spins_of(t_s: Sequence[float], poses: Sequence[Pose | None], p_BG: Floats) -> list[Spin | None]:
    """For each frame, from those within a quarter of a second with no loss between; none for a frame alone."""
    twists = [_twist(*pair) for pair in itertools.pairwise(poses)]
    spins: list[Spin | None] = [None] * len(poses)
    for moving, run in itertools.groupby(range(len(twists)), lambda k: twists[k] is not None):
        steps = list(run)
        if moving:
            times = np.array(t_s[steps[0] : steps[-1] + 2])
            rates = np.array([twists[k] for k in steps]) / np.diff(times)[:, None]
            middles, half = (times[1:] + times[:-1]) / 2, max(_HALF_WINDOW_S, np.diff(times).max())
            for frame, t in enumerate(times, steps[0]):
                near = slice(*np.searchsorted(middles, [t - half, t + half]))
                weights = 1 - ((middles[near] - t) / half) ** 2  # as a line fitted to the poses would weigh them
                X_CB = poses[frame]
                assert X_CB is not None
                spins[frame] = _spin(np.average(rates[near], 0, weights), X_CB.apply(p_BG))
    return spins


def _twist(before: Pose | None, after: Pose | None) -> Floats | None:
    """The twist between two poses: its rotation vector, and the translation of the body's point at the camera."""
    if before is None or after is None or before.angle_to(after) > LARGEST_STEP_RAD:
        return None
    screw = screw_of(after @ before.inverse())
    rotation = screw.angle * screw.axis
    return np.append(rotation, np.cross(screw.point, rotation) + screw.slide * screw.axis)


def _spin(twist: Floats, p_CG: Floats) -> Spin:
    w, v_G = twist[:3], twist[3:] + np.cross(twist[:3], p_CG)
    rate, speed = float(np.linalg.norm(w)), float(np.linalg.norm(v_G))
    if rate < 1e-9:
        return Spin(0.0, v_G / speed if speed else np.array([0.0, 0.0, 1.0]), p_CG, speed)
    return Spin(rate, w / rate, p_CG + np.cross(w, v_G) / rate**2, float(w @ v_G) / rate)
