"""Which corners an edge joins, judged by their arms alone, and the triples that follow."""

import math

import numpy as np

from rambo.autonomy.paper1989.perception.edges import STEP_GAIN, Slopes
from rambo.autonomy.paper1989.perception.sectors import Corners
from rambo.geometry.arrays import Flags, Floats, Ints
from rambo.geometry.segments import cross_2d

_ASKEW, _ASIDE_PX = math.radians(5), 1.5  # an arm may miss a corner by this angle plus this distance
_SHORTEST_PX = 10.0
_PROBES, _LEAST_SUPPORT = np.linspace(0.1, 0.9, 12), 0.8


def connections_of(corners: Corners) -> Ints:
    """Pairs (i, j), i < j, each of which has an arm that points at the other: the paper's k×k test."""
    apart = corners.points[None] - corners.points[:, None]
    distances = np.hypot(apart[..., 0], apart[..., 1])
    arms = np.nan_to_num(np.stack([np.cos(corners.directions), np.sin(corners.directions)], axis=1))
    least_cosines = np.cos(_ASKEW + _ASIDE_PX / np.maximum(distances, _SHORTEST_PX))
    aims = ((apart @ arms).max(2) > distances * least_cosines) & (distances > _SHORTEST_PX)
    return np.argwhere(np.triu(aims & aims.T))


def on_edges(segments: Floats, gradient: tuple[Slopes, Slopes], least_step: float) -> Flags:
    """Which segments (S, 2, 2) have a step across them for most of their length."""
    starts, sides = segments[:, :1], segments[:, 1:] - segments[:, :1]
    probes = np.rint(starts + _PROBES[:, None] * sides).astype(np.int64)
    by_x, by_y = (
        slopes[probes[..., 1].clip(0, len(slopes) - 1), probes[..., 0].clip(0, slopes.shape[1] - 1)]
        for slopes in gradient
    )
    steps = np.abs(by_x * sides[..., 1] - by_y * sides[..., 0]) / np.linalg.norm(sides, axis=2) / STEP_GAIN
    return np.asarray((steps > least_step).mean(1) > _LEAST_SUPPORT)


def crossings_of(corners: Corners) -> Flags:
    """The corners through which an edge runs straight: there one thing passes behind another."""
    between = corners.directions[:, :, None] - corners.directions[:, None]
    return np.asarray((np.cos(between) < -math.cos(_ASKEW)).any((1, 2)))


def triples_of(points: Floats, connections: Ints) -> Ints:
    """Rows of a corner and two that are joined to it, the largest first. Three in a line make none."""
    spokes = np.concatenate([connections, connections[:, ::-1]])
    sides = points[spokes[:, 1]] - points[spokes[:, 0]]
    lengths = np.hypot(sides[:, 0], sides[:, 1])
    i, k = np.nonzero((spokes[:, None, 0] == spokes[:, 0]) & (spokes[:, None, 1] < spokes[:, 1]))
    sines = np.abs(cross_2d(sides[i], sides[k])) / (lengths[i] * lengths[k])
    i, k = i[sines > math.sin(_ASKEW)], k[sines > math.sin(_ASKEW)]
    order = np.argsort(-np.minimum(lengths[i], lengths[k]), kind="stable")
    return np.column_stack([spokes[i], spokes[k, 1]])[order]
