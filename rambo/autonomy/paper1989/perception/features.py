"""The paper's low-level vision from end to end: edges, corners, the connections between corners, and triples.

The paper gives no sizes, so these are ours: a 3×3 smoothing window, a 5×5 Sobel operator with a threshold of twice the
noise, and parabolic peak fitting. Collinear triples are dropped. A frame with many connections is taken as cluttered: a
connection then needs edge pixels along it, and T-junctions are dropped as occlusions.
"""

import math
from dataclasses import dataclass

import numpy as np

from rambo.autonomy.paper1989.perception.edges import (
    STEP_GAIN,
    Edges,
    Slopes,
    gradient_of,
    symmetric_nearest_neighbour,
    thinned,
)
from rambo.autonomy.paper1989.perception.sectors import Corners, corners_of
from rambo.autonomy.perception.corners import Sketch
from rambo.geometry import Flags, Floats, Image, Ints
from rambo.geometry.segments import cross_2d

_LEAST_STEP, _NOISE_SIGMAS = 2.0, 2.0  # an edge is a step of more than both, in grey levels and in the frame's noise
_MOST_TRIPLES = 400
_CROWDED = 40  # connections; more mean clutter, in which arms line up by chance and edges cross
_ASKEW, _ASIDE_PX = math.radians(5), 1.5  # an arm may miss a corner by this angle plus this distance
_SHORTEST_PX = 10.0
_PROBES, _LEAST_SUPPORT = np.linspace(0.1, 0.9, 12), 0.8


@dataclass(frozen=True, slots=True, eq=False)
class Features:
    """What each step makes of a frame."""

    filtered: Image
    gradient: tuple[Slopes, Slopes]
    edges: Edges
    corners: Corners
    connections: Ints  # (S, 2) among the corners
    triples: Ints  # (N, 3) likewise, the reference corner first

    @property
    def sketch(self) -> Sketch:
        return Sketch(self.corners.points[self.connections], self.corners.points[self.triples])


def features_of(image: Image, noise: float) -> Features:
    filtered = symmetric_nearest_neighbour(image)
    gradient = gradient_of(filtered)
    least_step = max(_LEAST_STEP, _NOISE_SIGMAS * noise)
    edges = thinned(*gradient, least_step)
    corners = corners_of(edges)
    connections = connections_of(corners)
    if len(connections) > _CROWDED:
        connections = connections[~crossings_of(corners)[connections].any(1)]
        connections = connections[on_edges(corners.points[connections], gradient, least_step)]
    triples = triples_of(corners.points, connections)[:_MOST_TRIPLES]
    return Features(filtered, gradient, edges, corners, connections, triples)


def paper_sketch_of(image: Image, noise: float, rounded: bool = False) -> Sketch:
    """The paper makes no allowance for rounded edges."""
    return features_of(image, noise).sketch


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
