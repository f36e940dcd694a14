"""Spatial vectors, angular part first: twists (w, v), and wrenches and momenta (moment, force).

Unless a name says otherwise they are taken at the frame's origin: v is the velocity of the body's point that is there.
"""

import numpy as np

from rambo.geometry import Floats
from rambo.geometry.pose import skew

_IDENTITY = np.eye(6)


def adjoint(X_AB: Floats) -> Floats:
    """Takes a twist from B to A. Its transpose takes a wrench from A to B."""
    matrix = np.zeros((6, 6))
    matrix[:3, :3] = matrix[3:, 3:] = X_AB[:3, :3]
    matrix[3:, :3] = skew(X_AB[:3, 3]).dot(X_AB[:3, :3])
    return matrix


def at_point(p: Floats) -> Floats:
    """Takes a twist from the origin to a point. Its transpose takes a wrench from that point to the origin."""
    matrix = _IDENTITY.copy()
    matrix[3:, :3] = skew(-p)
    return matrix


def spatial_inertia(mass_kg: float, centre: Floats, inertia: Floats) -> Floats:
    """Takes a body's twist to its momentum. The `inertia` is about its `centre` of mass."""
    central, shift = mass_kg * _IDENTITY, at_point(centre)
    central[:3, :3] = inertia
    return np.asarray(shift.T.dot(central).dot(shift))
