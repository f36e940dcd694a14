"""How far a frame is from where it was drawn: a shift along its own axes, and a rotation vector about them."""

import math

import numpy as np

from rambo.geometry.arrays import Floats
from rambo.geometry.pose import Pose
from rambo.geometry.screw import rotation_vectors


def displaced(X: Floats, shift: Floats, turn: Floats) -> Floats:
    half = float(np.linalg.norm(turn)) / 2
    return X @ Pose.from_quaternion([*(turn / 2 * np.sinc(half / math.pi)), math.cos(half)], shift).matrix


def displacement(X: Floats, moved_X: Floats) -> tuple[Floats, Floats]:
    """The shifts and the turns between frames (..., 4, 4)."""
    change = np.linalg.solve(X, moved_X)
    return np.asarray(change[..., :3, 3], float), rotation_vectors(np.asarray(change[..., :3, :3], float))
