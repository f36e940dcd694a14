"""Lower bounds on the distance to a solid of any shape, from a grid over its bounding box."""

import math
from typing import NamedTuple

import numpy as np

from rambo.geometry import Floats, Polyhedron
from rambo.geometry.compiled import subroutine
from rambo.geometry.vec3 import Vec, along, clamp, dot, norm, scaled, sub, unit

_CELLS, _BORDER = 56, 2  # along the longest side, and beyond each face
_SLACK_CELLS = 1 / math.sqrt(3) + math.sqrt(3) / 2  # from the surface to a sample of it, and on to that one's node


class DistanceField(NamedTuple):
    corner: Vec  # the first node
    cell_m: float
    cells: Floats  # (nx, ny, nz) each node's bound, in cells


NO_FIELD = DistanceField((0.0, 0.0, 0.0), 1.0, np.empty((0, 0, 0)))


def distance_field_of(mesh: Polyhedron) -> DistanceField:
    from scipy import ndimage  # which is slow to import, and needed only for a catch

    sides = np.ptp(mesh.vertices, axis=0)
    cell_m = float(sides.max()) / _CELLS
    corner = mesh.vertices.min(0) - _BORDER * cell_m
    is_empty = np.ones(np.ceil(sides / cell_m).astype(int) + 2 * _BORDER + 1, bool)
    is_empty[tuple(np.rint(_surface_points((mesh.vertices[mesh.triangles] - corner) / cell_m)).astype(int).T)] = False
    regions = ndimage.label(is_empty)[0]
    cells = ndimage.distance_transform_edt(regions == regions[0, 0, 0]) - _SLACK_CELLS
    return DistanceField(tuple(corner.tolist()), cell_m, np.ascontiguousarray(cells))


def _surface_points(triangles: Floats) -> Floats:
    """The corners, once each longest side has been halved until none is over 1."""
    points = [triangles.reshape(-1, 3)]
    while len(triangles):
        sides = triangles[:, [1, 2, 0]] - triangles
        squares = np.vecdot(sides, sides)
        rows = np.flatnonzero(squares.max(1) > 1)
        longest = squares[rows].argmax(1)
        a, b, c = (triangles[rows, (longest + k) % 3] for k in range(3))
        points.append(middle := (a + b) / 2)
        triangles = np.concatenate([np.stack([a, middle, c], 1), np.stack([middle, b, c], 1)])
    return np.concatenate(points)


@subroutine
def distance_to_segment(field: DistanceField, a: Vec, b: Vec) -> float:
    """Points are skipped where they cannot be nearer than the nearest so far."""
    start, span = scaled(sub(a, field.corner), 1 / field.cell_m), scaled(sub(b, a), 1 / field.cell_m)
    length, way, gone, least = norm(span), unit(span), 0.0, math.inf
    while gone < length + 1:
        here = _distance_to_point(field.cells, along(start, way, min(gone, length)))
        least = min(least, here)
        gone += 1 + here - least
    return (least - 0.5) * field.cell_m


@subroutine
def _distance_to_point(cells: Floats, p: Vec) -> float:
    """The solid is inside the grid's box, so from outside it the two legs of the way meet at no acute angle."""
    nx, ny, nz = cells.shape
    inside = clamp(p[0], 0.0, nx - 1.0), clamp(p[1], 0.0, ny - 1.0), clamp(p[2], 0.0, nz - 1.0)
    i, j, k = int(inside[0] + 0.5), int(inside[1] + 0.5), int(inside[2] + 0.5)
    within, beyond = max(cells[i, j, k] - norm(sub(inside, (float(i), float(j), float(k)))), 0.0), sub(p, inside)
    return math.sqrt(within * within + dot(beyond, beyond))
