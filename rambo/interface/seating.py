"""How a lens sits on a mesh: it moves and tilts with the triangle under it."""

from dataclasses import replace

import numpy as np

from rambo.geometry import Floats, Ints, Polyhedron
from rambo.geometry.solid import distances
from rambo.interface.briefing import Diode


def triangle_under(mesh: Polyhedron, diode: Diode) -> Ints:
    """The indices of its three corners."""
    gaps = distances(mesh, diode.p_BD)
    under = np.argmax(np.where(gaps <= gaps.min() + 1e-6, mesh.normals @ diode.axis_B, -np.inf))
    return np.asarray(mesh.triangles[under])


def moved_with(diode: Diode, before: Floats, after: Floats) -> Diode:
    """For that triangle's corners (3, 3), before and after they move."""
    stretch = np.linalg.solve(_sides_and_normal(before), _sides_and_normal(after))
    axis_B = diode.axis_B @ stretch
    return replace(diode, p_BD=after[0] + (diode.p_BD - before[0]) @ stretch, axis_B=axis_B / np.linalg.norm(axis_B))


def _sides_and_normal(corners: Floats) -> Floats:
    normal = np.cross(*(sides := corners[1:] - corners[0]))
    return np.vstack([sides, normal / np.linalg.norm(normal)])
