"""Convex superellipsoids: ((|x/a|^(2/e₂) + |y/b|^(2/e₂))^(e₂/e₁) + |z/c|^(2/e₁) ≤ 1, with exponents from 0 to 2.

Exponents (1, 1) give an ellipsoid, (0, 0) a box, (0, 1) a cylinder along z, and (2, 2) an octahedron.
"""

import math

import numpy as np

from rambo.geometry import Floats, Polyhedron

_QUARTER_STEPS = 8


def ball(radius: float) -> Polyhedron:
    return superellipsoid(np.full(3, radius), (1.0, 1.0))


def superellipsoid(half_sizes: Floats, exponents: tuple[float, float]) -> Polyhedron:
    """With its corners on the true surface. Where that is round, faces lie within 1 % of the size inside it."""
    quarter, (radius, height) = _quarter(exponents[1]), _quarter(exponents[0])[:-1].T
    ring = np.concatenate([quarter[:-1] @ np.linalg.matrix_power([[0, 1], [-1, 0]], turn) for turn in range(4)])
    radius, height = np.append(radius[:0:-1], radius), np.append(-height[:0:-1], height)
    rings = np.dstack([radius[:, None, None] * ring, np.broadcast_to(height[:, None], (len(height), len(ring)))])
    vertices = np.vstack([rings.reshape(-1, 3), [[0, 0, -1], [0, 0, 1]]]) * half_sizes
    here = np.arange(len(vertices) - 2).reshape(len(height), -1)
    beside, south, north = np.roll(here, -1, axis=1), *(np.full(len(ring), len(vertices) - k) for k in (2, 1))
    sides = np.stack([here[:-1], beside[:-1], beside[1:], here[:-1], beside[1:], here[1:]], axis=-1).reshape(-1, 3)
    caps = np.column_stack([south, beside[0], here[0]]), np.column_stack([north, here[-1], beside[-1]])
    return Polyhedron(vertices, np.vstack([sides, *caps]))


def _quarter(exponent: float) -> Floats:
    """Points of a superellipse from (1, 0) to (0, 1)."""
    angles = np.linspace(0, math.pi / 2, 1 + (_QUARTER_STEPS if 0 < exponent < 2 else 2))
    rays = np.column_stack([np.cos(angles), np.sin(angles)]).round(15)
    rays /= rays.max(1, keepdims=True)
    return np.asarray(rays / np.linalg.norm(rays, 2 / exponent if exponent else np.inf, axis=1, keepdims=True))
