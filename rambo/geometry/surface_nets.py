"""The surface on which a sampled field is zero, by Gibson's surface nets."""

import numpy as np

from rambo.geometry import Floats, Ints, Polyhedron, Singles

_MARGIN = 0.02  # of a cell: a crossing keeps this far from its nodes, so that no triangle is without area


def surface_of(field: Singles, corner: Floats, cell: float) -> tuple[Polyhedron, Ints]:
    """Round the nodes where it is negative, of which none may be on the grid's border.

    Each edge of the grid that the surface crosses gives two triangles, whose vertices are the means of the crossings
    of the four cells round it. Also gives each triangle's two nodes (T, 2), as flat indices.
    """
    values, is_inside = field.ravel(), field.ravel() < 0
    strides = field.shape[1] * field.shape[2], field.shape[2], 1
    quads, crossings, ends = [], [], []
    for axis, stride in enumerate(strides):
        first = np.flatnonzero(is_inside[:-stride] != is_inside[stride:])
        one, other = strides[(axis + 1) % 3], strides[(axis + 2) % 3]
        cells = first[:, None] - [0, one, one + other, other]
        quads.append(np.where(is_inside[first, None], cells, cells[:, ::-1]))
        crossings.append(np.column_stack(np.unravel_index(first, field.shape)).astype(float))
        crossings[-1][:, axis] += np.clip(
            values[first] / (values[first] - values[first + stride]), _MARGIN, 1 - _MARGIN
        )
        ends.append(np.column_stack([first, first + stride]))
    numbers = np.unique(np.concatenate(quads).ravel(), return_inverse=True)[1]
    sums = [np.bincount(numbers, along.repeat(4)) for along in np.concatenate(crossings).T]
    vertices = corner + cell * np.column_stack(sums) / np.bincount(numbers)[:, None]
    triangles = numbers.reshape(-1, 4)[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)
    return Polyhedron(vertices, triangles), np.concatenate(ends).repeat(2, 0)
