"""A triangle's attitude from its image, under paraperspective (the paper's Appendix A).

Two sides meet at the angle α in space and φ in the image. They lean θ1 and θ2 from the line of sight through their
common vertex, and K is the ratio of their lengths in the image over that in space.
"""

import math

import numpy as np

from rambo.geometry.arrays import Floats
from rambo.geometry.compiled import subroutine

ANGLES, RATIOS = 120, 128
_LOG_SPAN = math.log(8)  # K runs from 1/8 to 8; beyond that a side is seen nearly end on


def leans(alpha: float, phi: Floats, K: Floats) -> Floats:
    """sin θ1, cos θ1, sin θ2 and cos θ2 along a new last axis. The mirror solution has both cosines negated."""
    minus_B = K**2 - 2 * K * math.cos(alpha) * np.cos(phi) + 1
    C = (K * math.sin(alpha)) ** 2
    # The smaller root of equation 5, in the form that survives sin φ = 0.
    sin1 = np.sqrt(2 * C / (minus_B + np.sqrt(np.maximum(minus_B**2 - 4 * C * np.sin(phi) ** 2, 0))))
    sin2 = sin1 / K
    cos1, cos2 = (np.sqrt(np.maximum(1 - sine**2, 0)) for sine in (sin1, sin2))
    return np.stack([sin1, cos1, sin2, np.copysign(cos2, math.cos(alpha) - sin1 * sin2 * np.cos(phi))], axis=-1)


def table_for(alpha: float) -> Floats:
    """The `leans` at the middle of each cell: (ANGLES, RATIOS, 4)."""
    phi = (np.arange(ANGLES) + 0.5) * math.pi / ANGLES
    K = np.exp(((np.arange(RATIOS) + 0.5) / RATIOS * 2 - 1) * _LOG_SPAN)
    return leans(alpha, phi[:, None], K)


@subroutine
def cell_of(phi: float, K: float) -> tuple[int, int]:
    """The row and column for 0 ≤ φ ≤ π. The column is −1 where K is off the table."""
    share = (math.log(K) / _LOG_SPAN + 1) / 2
    return min(int(phi / math.pi * ANGLES), ANGLES - 1), int(share * RATIOS) if 0.0 <= share < 1.0 else -1


def standard_rotations(rays: Floats) -> Floats:
    """For each unit ray (N, 3), R_CS of the camera S that is turned the shortest way to look along it."""
    x, y, z = rays.T
    k = 1 / (1 + z)
    return np.array([[1 - k * x * x, -k * x * y, x], [-k * x * y, 1 - k * y * y, y], [-x, -y, z]]).transpose(2, 0, 1)


def canonical(rays: Floats) -> tuple[Floats, Floats]:
    """Image triangles, as rays (N, 3, 3), after the standard rotation and the roll that lays the first side along x.

    Gives R_CT of the camera T so turned, and rows of the two sides' lengths at unit focal length and the signed φ.
    """
    R_CS = standard_rotations(rays[:, 0])
    ends_S = rays[:, 1:] @ R_CS
    sides = (ends_S[..., 0] + 1j * ends_S[..., 1]) / ends_S[..., 2]
    roll, R_ST = np.angle(sides[:, 0]), np.zeros((len(rays), 3, 3))
    R_ST[:, 0, 0] = R_ST[:, 1, 1] = np.cos(roll)
    R_ST[:, 1, 0], R_ST[:, 0, 1], R_ST[:, 2, 2] = np.sin(roll), -np.sin(roll), 1.0
    return R_CS @ R_ST, np.column_stack([np.abs(sides), np.angle(sides[:, 1] * sides[:, 0].conj())])
