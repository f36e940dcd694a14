"""A frame's motion as a ship's: surge, sway and heave along x, y and z, then roll, pitch and yaw about them."""

import math

import numpy as np

from rambo.geometry.arrays import Floats


def gimballed(motions: Floats, pivot: Floats) -> Floats:
    """The transforms (..., 4, 4) for motions (..., 6). Each turns about the pivot by Rz(yaw) Ry(pitch) Rx(roll)."""
    angles = motions[..., 3:].T
    (cr, cp, cy), (sr, sp, sy) = np.cos(angles), np.sin(angles)
    columns = [
        [cy * cp, sy * cp, -sp],
        [cy * sp * sr - sy * cr, sy * sp * sr + cy * cr, cp * sr],
        [cy * sp * cr + sy * sr, sy * sp * cr - cy * sr, cp * cr],
    ]
    X = np.zeros((*motions.shape[:-1], 4, 4))
    X[..., :3, :3] = np.array(columns).T
    X[..., :3, 3], X[..., 3, 3] = motions[..., :3] + pivot - X[..., :3, :3] @ pivot, 1.0
    return X


def motions_of(X: Floats, pivot: Floats) -> Floats:
    """The reverse, for one transform whose pitch is under a right angle."""
    angles = math.atan2(X[2, 1], X[2, 2]), math.asin(-X[2, 0]), math.atan2(X[1, 0], X[0, 0])
    return np.concatenate([X[:3, :3] @ pivot + X[:3, 3] - pivot, angles])


def inverses(X: Floats) -> Floats:
    """Of rigid transforms (..., 4, 4)."""
    inverse = X.copy()
    inverse[..., :3, :3] = X[..., :3, :3].swapaxes(-1, -2)
    inverse[..., :3, 3:] = -inverse[..., :3, :3] @ X[..., :3, 3:]
    return inverse
