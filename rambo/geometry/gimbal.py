"""A frame's motion as a ship's: surge, sway and heave along x, y and z, then roll, pitch and yaw about them."""

import math

import numpy as np

from rambo.geometry import Floats


def euler_rotations(yaw: Floats, pitch: Floats, roll: Floats) -> Floats:
    """Rz(yaw) Ry(pitch) Rx(roll), as (..., 3, 3)."""
    (cy, cp, cr), (sy, sp, sr) = np.cos([yaw, pitch, roll]), np.sin([yaw, pitch, roll])
    rows = [
        [cy * cp, cy * sp * sr - sy * cr, cy * sp * cr + sy * sr],
        [sy * cp, sy * sp * sr + cy * cr, sy * sp * cr - cy * sr],
        [-sp, cp * sr, cp * cr],
    ]
    return np.array(rows).transpose(*range(2, 2 + np.ndim(yaw)), 0, 1)


def gimballed(motions: Floats, pivot: Floats) -> Floats:
    """The transforms (..., 4, 4) for motions (..., 6). Each rotates about the pivot."""
    X = np.zeros((*motions.shape[:-1], 4, 4))
    X[..., :3, :3] = euler_rotations(motions[..., 5], motions[..., 4], motions[..., 3])
    X[..., :3, 3], X[..., 3, 3] = motions[..., :3] + pivot - X[..., :3, :3] @ pivot, 1.0
    return X


def motions_of(X: Floats, pivot: Floats) -> Floats:
    """The reverse, for one transform whose pitch is under a right angle."""
    angles = math.atan2(X[2, 1], X[2, 2]), math.asin(min(max(-X[2, 0], -1.0), 1.0)), math.atan2(X[1, 0], X[0, 0])
    return np.concatenate([X[:3, :3] @ pivot + X[:3, 3] - pivot, angles])
