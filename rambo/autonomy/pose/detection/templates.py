"""Detection of any shape by its contour's directions, matched over all views and rolls as in Hinterstoisser's LINE-2D.

The search is about one salient circle, in the camera S that is turned to look straight at it. Lengths in that camera's
image are in the circle's radius, and each template is scaled to fill the circle.
"""

import math

import cv2
import numpy as np
from numpy.typing import NDArray

from rambo.autonomy.perception.saliency import Circle, Edgels
from rambo.autonomy.pose.viewpoints import R_VB, VIEWS, Viewpoints
from rambo.geometry import Floats, Ints, Pinhole
from rambo.geometry.compiled import kernel
from rambo.geometry.vec3 import axes_about

Bytes = NDArray[np.uint8]
_POINTS, _LEVELS = 48, 5  # a template's, and the steps of a point's response: their product fits in a byte
_ROLLS, _DIRECTIONS, _PLACES = 32, 8, 14  # the last is how many places a template's point may have in a radius
_SCALES, _SHIFTS = 0.88 * 1.125 ** np.arange(5), 0.1 * np.arange(-3, 4)
_MAP_RADII, _CELLS, _BLUR_CELLS, _CLUTTER_CELLS = 1.8, 25, 1.5, 13  # the response maps' reach, and cells in a radius
_UNSEEN, _NEAREST_RADII = 0.3, 1.3  # the response outside the frame
_MAP_SIDE = round(2 * _MAP_RADII * _CELLS)
_PLACEMENTS = np.resize([(scale, x, y) for scale in _SCALES for y in _SHIFTS for x in _SHIFTS], (256, 3))  # some twice


class TemplateMatcher:
    def __init__(self, viewpoints: Viewpoints, radius: float) -> None:
        views = [view if len(view := viewpoints[number]) else viewpoints[0] for number in range(VIEWS)]
        chosen = np.arange(_POINTS) / _POINTS
        points_V, self._tangents_V = (
            np.array([view[name][(chosen * len(view)).astype(int)] for view in views]) @ R_VB.mT
            for name in ("p_B", "tangent_B")
        )
        circles = [cv2.minEnclosingCircle(points[:, :2].astype(np.float32)) for points in points_V]
        self._middles_V, self._extents = np.array([(*c, 0.0) for c, _ in circles]), np.array([r for _, r in circles])
        self._points_V, self._radius = points_V - self._middles_V[:, None], radius
        places = np.indices((2 * _PLACES + 1,) * 2).reshape(2, -1, 1) / _PLACES - 1
        y, x = ((places * _PLACEMENTS[:, 0] + _PLACEMENTS.T[:0:-1, None] + _MAP_RADII) * _CELLS).astype(int)
        self._cells = y * _MAP_SIDE + x  # for each place and placement

    def poses(self, edgels: Edgels, pinhole: Pinhole, circle: Circle, most: int) -> Floats:
        """X_CB for the best templates, the best first."""
        R_SC = axes_about(pinhole.rays(circle.centre)).T
        rim = _in_view(pinhole, R_SC, circle.centre + circle.radius * np.vstack([np.eye(2), -np.eye(2)]))
        size = float(np.linalg.norm(rim, axis=1).mean())
        distances = np.maximum(self._extents / size, _NEAREST_RADII * self._radius)
        depths = distances[:, None, None] + self._points_V[..., 2:]
        points = self._points_V[..., :2] / depths
        du, dv = (self._tangents_V[..., :2] - points * self._tangents_V[..., 2:]).transpose(2, 0, 1)
        extents = np.linalg.norm(points, axis=2).max(1)
        responses = _responses(edgels, pinhole, R_SC, size).take(self._cells, axis=1)
        scores, placements = _matched(points / extents[:, None, None], np.arctan2(du, -dv), responses)
        view, roll = np.divmod(np.argsort(-scores, axis=None, kind="stable")[:most], _ROLLS)
        (scale, x, y), turn = _PLACEMENTS[placements[view, roll]].T, np.exp(1j * math.tau / _ROLLS * roll)
        R_SV = np.tile(np.eye(3), (len(view), 1, 1))
        R_SV[:, 0, 0], R_SV[:, 0, 1], R_SV[:, 1, 0], R_SV[:, 1, 1] = turn.real, -turn.imag, turn.imag, turn.real
        depth = distances[view] * extents[view] / (size * scale)
        p_SB = depth[:, None] * np.column_stack([x * size, y * size, np.ones(len(view))])
        X_CB = np.tile(np.eye(4), (len(view), 1, 1))
        X_CB[:, :3, :3] = R_SC.T @ R_SV @ R_VB[view]
        X_CB[:, :3, 3] = (p_SB - np.vecdot(R_SV, self._middles_V[view, None])) @ R_SC
        return X_CB


def _in_view(pinhole: Pinhole, R_SC: Floats, pixels: Floats) -> Floats:
    rays = pinhole.rays(pixels) @ R_SC.T
    return rays[:, :2] / np.maximum(rays[:, 2:], 0.01)


def _responses(edgels: Edgels, pinhole: Pinhole, R_SC: Floats, size: float) -> Bytes:
    """For each direction and cell of the map, how much more there is of such an edge than of edges all about."""
    places = _in_view(pinhole, R_SC, edgels.pixels)
    near = np.abs(places).max(1) < _MAP_RADII * size
    pixels, places, angles = edgels.pixels[near], places[near], edgels.angles[near]
    du, dv = (_in_view(pinhole, R_SC, pixels + np.column_stack([np.sin(angles), -np.cos(angles)])) - places).T
    x, y = ((places / size + _MAP_RADII) * _CELLS).astype(int).T
    directions, weights = np.arctan2(du, -dv) / math.pi * _DIRECTIONS, np.hypot(du, dv) * _CELLS / size
    weights, counts = weights * edgels.strengths[near] ** 0.7, np.zeros(_MAP_SIDE**2 * _DIRECTIONS)
    for turn in (-1, 0, 1):
        nearest = np.rint(directions) + turn
        index = (y * _MAP_SIDE + x) * _DIRECTIONS + nearest.astype(int) % _DIRECTIONS
        counts += np.bincount(index, weights * np.clip(1.5 - 1.2 * np.abs(nearest - directions), 0, 1), len(counts))
    maps = np.minimum(counts, 1.0).reshape(_MAP_SIDE, _MAP_SIDE, _DIRECTIONS).astype(np.float32)
    maps = np.minimum(cv2.GaussianBlur(maps, (0, 0), _BLUR_CELLS) * (1.5 * _BLUR_CELLS * math.sqrt(math.tau)), 1.0)
    maps -= 0.7 * cv2.blur(maps, (_CLUTTER_CELLS,) * 2)
    grid = (np.indices((_MAP_SIDE,) * 2)[::-1].reshape(2, -1).T / _CELLS - _MAP_RADII) * size
    u, v = pinhole.project(np.column_stack([grid, np.ones(len(grid))]) @ R_SC).T
    maps = maps.reshape(-1, _DIRECTIONS).T / 0.75
    maps[:, (u < 0) | (v < 0) | (u > pinhole.width) | (v > pinhole.height)] = _UNSEEN
    return np.asarray(np.rint(maps.clip(0, 1) * _LEVELS), np.uint8, order="C")


@kernel
def _matched(points: Floats, angles: Floats, responses: Bytes) -> tuple[Ints, Ints]:
    """For each view and roll, the best sum of its points' responses, and the placement that gives it.

    A point's responses at all placements lie side by side, so that they are added by SIMD instructions.
    """
    scores, placements = np.empty((len(points), _ROLLS), np.int64), np.empty((len(points), _ROLLS), np.int64)
    sums = np.empty(responses.shape[2], np.uint8)
    for roll in range(_ROLLS):
        turn = math.tau * roll / _ROLLS
        c, s = _PLACES * math.cos(turn), _PLACES * math.sin(turn)
        for view in range(len(points)):
            sums[:] = 0
            for k in range(_POINTS):
                x, y = points[view, k, 0], points[view, k, 1]
                place = int(s * x + c * y + _PLACES + 0.5) * (2 * _PLACES + 1) + int(c * x - s * y + _PLACES + 0.5)
                direction = int((angles[view, k] + turn + math.pi) * (_DIRECTIONS / math.pi) + 0.5) % _DIRECTIONS
                response = responses[direction, place]
                for j in range(len(sums)):
                    sums[j] += response[j]
            best, placement = sums[0], 0
            for j in range(len(sums)):
                best = max(best, sums[j])
            while sums[placement] < best:
                placement += 1
            scores[view, roll], placements[view, roll] = best, placement
    return scores, placements
