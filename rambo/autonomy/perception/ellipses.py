"""Ellipses in a frame, such as the rims of rings and nozzles, from the arcs that show of them."""

import math

import cv2
import numpy as np

from rambo.autonomy.perception.saliency import Edgels
from rambo.geometry import Floats

_LEAST_STRENGTH, _SHORTEST_ARC, _MOST_ARCS = 0.3, 25, 16
_SHORTEST_AXIS_PX, _ON_PX, _ALIGNED = 6.0, (2.5, 1.2), math.cos(math.radians(15))
_SECTORS, _LEAST_COVER = 36, 0.4


def ellipses_of(edgels: Edgels, size_px: tuple[int, int], most: int) -> list[Floats]:
    """Conics C, where (u, v, 1) C (u, v, 1)ᵀ = 0, the most complete first.

    Each long chain of edges, and each pair of them, gives an ellipse, which is fitted again to the edges on it.
    """
    strong = edgels.strengths > _LEAST_STRENGTH
    pixels, angles = edgels.pixels[strong], edgels.angles[strong]
    mask, (u, v) = np.zeros(size_px[::-1], np.uint8), pixels.astype(int).T
    mask[v, u] = 1
    chains = np.asarray(cv2.connectedComponents(mask)[1], np.int64)[v, u]
    lengths, normals = np.bincount(chains), np.column_stack([np.cos(angles), np.sin(angles)])
    bends = 1 - np.hypot(*(np.bincount(chains, f(2 * angles)) for f in (np.cos, np.sin))) / np.maximum(lengths, 1)
    longest = np.argsort(-lengths * (bends > 0.03), kind="stable")[:_MOST_ARCS]
    arcs = [pixels[chains == k] for k in longest if lengths[k] >= _SHORTEST_ARC and bends[k] > 0.03]
    some = lengths[chains] > 4
    seeds = [np.vstack([one, other]) for i, one in enumerate(arcs) for other in arcs[i : i + 4]]
    found = sorted(filter(None, (_grown(seed, pixels[some], normals[some]) for seed in seeds)), key=lambda e: -e[0])
    kept: list[tuple[Floats, Floats]] = []
    for _, centre, A in found:
        if all(
            math.dist(centre, c) > 3 or np.abs(A.T @ A - B.T @ B).max() > 0.1 * np.abs(B.T @ B).max() for c, B in kept
        ):
            kept.append((centre, A))
    return [(T := np.column_stack([A, -A @ centre])).T @ T - np.diag([0, 0, 1]) for centre, A in kept[:most]]


def _grown(points: Floats, pixels: Floats, normals: Floats) -> tuple[float, Floats, Floats] | None:
    """Its merit, its centre, and the matrix that takes it to the unit circle."""
    for tolerance in _ON_PX:
        if len(points) < _SHORTEST_ARC:
            return None
        centre, axes, degrees = cv2.fitEllipseDirect(points.astype(np.float32))
        if not _SHORTEST_AXIS_PX < min(axes) / 2 <= max(axes) / 2 < 1e4:
            return None
        c, s = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        A = np.array([[c, s], [-s, c]]) * 2 / np.array(axes)[:, None]
        round_points = (pixels - centre) @ A.T
        gradients, radii = round_points @ A, np.hypot(*round_points.T)
        slopes = np.hypot(*gradients.T)
        on = (np.abs(radii - 1) * radii < tolerance * slopes) & (
            np.abs(np.vecdot(gradients, normals)) > _ALIGNED * slopes
        )
        points = pixels[on]
    cover = len(np.unique(np.floor(np.arctan2(*round_points[on].T) / math.tau * _SECTORS))) / _SECTORS
    return (cover * math.sqrt(len(points)), np.array(centre), A) if cover > _LEAST_COVER else None
