"""Image triangles where edges are broken, or run on into shadows: corners are wherever lines might cross."""

import math

import numpy as np

from rambo.geometry.arrays import Floats
from rambo.geometry.segments import lengths_of

_SHALLOW = math.sin(math.radians(15))
_SLACK_PX = 4.0
# A crossing costs the distance from each line's end, as a share of its length; an end with no crossing costs this.
_LOOSE_END, _MOST_COST, _CHOICES = 0.4, 1.2, 3


def crossing_triangles(segments: Floats, most: int) -> Floats:
    """Long, whole edges that meet at their ends come first."""
    if len(segments) < _CHOICES:
        return np.empty((0, 3, 2))
    lengths, middles = lengths_of(segments), segments.mean(1)
    directions = (segments[:, 1] - segments[:, 0]) / lengths[:, None]
    normals = directions[:, ::-1] * [1, -1]
    sines = directions @ normals.T
    steep = np.abs(sines) > _SHALLOW
    along = np.vecdot(middles - middles[:, None], normals) / np.where(steep, sines, 1.0)  # the row's, from its middle
    costs = np.abs(np.abs(along) - lengths[:, None] / 2) / (lengths[:, None] + _SLACK_PX)
    costs = np.where(steep, costs + costs.T, math.inf)
    # For each end of each line, the places where its edge may really end.
    sided = np.stack([np.where(along < 0, costs, math.inf), np.where(along < 0, math.inf, costs)], axis=1)
    best = np.argsort(sided, axis=2, kind="stable")[..., :_CHOICES]
    far, far_costs = np.take_along_axis(along[:, None], best, 2), np.take_along_axis(sided, best, 2)
    far[..., -1], far_costs[..., -1] = lengths[:, None] * [-0.5, 0.5], _LOOSE_END
    far_ends = middles[:, None, None] + far[..., None] * directions[:, None, None]

    i, k = np.nonzero(np.triu(costs < _MOST_COST))
    end_i, end_k = (along[i, k] < 0).astype(int), (along[k, i] < 0).astype(int)  # those away from the corner
    shared = costs[i, k] - np.log(lengths[i] * lengths[k]) / 3
    totals = shared[:, None, None] + far_costs[i, end_i][:, :, None] + far_costs[k, end_k][:, None]
    cheapest = np.argsort(totals, axis=None, kind="stable")[: min(most, np.count_nonzero(totals < math.inf))]
    n, a, b = np.unravel_index(cheapest, totals.shape)
    corners = middles[i] + along[i, k][:, None] * directions[i]
    return np.stack([corners[n], far_ends[i[n], end_i[n], a], far_ends[k[n], end_k[n], b]], axis=1)
