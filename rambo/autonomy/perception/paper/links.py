"""Which corners an edge joins, judged by their arms alone, and the triples that follow."""

import math

import numpy as np

from rambo.autonomy.perception.paper.sectors import Corners
from rambo.geometry.arrays import Floats, Ints

_ASKEW, _ASIDE_PX = math.radians(5), 1.5  # an arm may miss a corner by this angle plus this distance
_SHORTEST_PX = 10.0


def connections_of(corners: Corners) -> Ints:
    """Pairs (i, j), i < j, each of which has an arm that points at the other: the paper's k×k test."""
    apart = corners.points[None] - corners.points[:, None]
    distances = np.hypot(apart[..., 0], apart[..., 1])
    arms = np.nan_to_num(np.stack([np.cos(corners.directions), np.sin(corners.directions)], axis=1))
    least_cosines = np.cos(_ASKEW + _ASIDE_PX / np.maximum(distances, _SHORTEST_PX))
    aims = ((apart @ arms).max(2) > distances * least_cosines) & (distances > _SHORTEST_PX)
    return np.argwhere(np.triu(aims & aims.T))


def triples_of(points: Floats, connections: Ints) -> Ints:
    """Rows of a corner and two that are joined to it, the largest first. Three in a line make none."""
    spokes = np.concatenate([connections, connections[:, ::-1]])
    sides = points[spokes[:, 1]] - points[spokes[:, 0]]
    lengths = np.hypot(sides[:, 0], sides[:, 1])
    i, k = np.nonzero((spokes[:, None, 0] == spokes[:, 0]) & (spokes[:, None, 1] < spokes[:, 1]))
    sines = np.abs(sides[i, 0] * sides[k, 1] - sides[i, 1] * sides[k, 0]) / (lengths[i] * lengths[k])
    i, k = i[sines > math.sin(_ASKEW)], k[sines > math.sin(_ASKEW)]
    order = np.argsort(-np.minimum(lengths[i], lengths[k]), kind="stable")
    return np.column_stack([spokes[i], spokes[k, 1]])[order]
