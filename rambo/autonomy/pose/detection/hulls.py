"""Poses from no prior for a shape with few true corners: the convex hull of its outline, matched over all views.

A hull is described by its support function: how far it extends in each direction. The mean of that gives its size, the
first harmonic its place, and the other Fourier descriptors its shape, in which a roll of the camera is only a phase.
"""

import math

import cv2
import numpy as np

from rambo.autonomy.pose.duplicates import SAME_HULL_MATCH
from rambo.geometry import Floats, Pinhole, Polyhedron, Pose

_VIEWS, _EXTREMES, _DIRECTIONS = 500, 300, 64
_ANGLES = np.arange(_DIRECTIONS) * math.tau / _DIRECTIONS
_UNIT_CIRCLE = np.array([np.cos(_ANGLES), np.sin(_ANGLES)])
_CELL_PX, _MOST_BLOBS, _SMALLEST_PX = 6, 2, 15.0
_DISTANCE_STEP, _NEAREST_RADII = 1.3, 1.5  # perspective is worked out at distances this far apart
_WORST_MISFIT, _MOST_TRIED = 0.04, 300  # the first is a share of the mean support


class HullMatcher:
    """It needs the target whole, and clear of other edges."""

    def __init__(self, mesh: Polyhedron, pinhole: Pinhole, symmetries: Floats) -> None:
        points = mesh.vertices - mesh.centre
        extremes = points[np.unique([np.argmax(points @ direction) for direction in _fibonacci_sphere(_EXTREMES)])]
        self._R_VB = _looking_along(_fibonacci_sphere(_VIEWS))  # V is a camera that looks straight at the middle
        self._points_V = np.asarray(extremes @ self._R_VB.transpose(0, 2, 1), np.float32)
        self._mesh, self._pinhole, self._symmetries = mesh, pinhole, symmetries
        self._tables: dict[int, Floats] = {}
        self._usual_support = float(self._supports(1e3 * mesh.radius).mean())

    def poses(self, segments: Floats, most: int) -> list[Pose]:
        """The best few for each of the largest groups of edges."""
        return [pose for pixels in _blobs(self._pinhole, segments) for pose in self._matched(pixels, most)]

    def _supports(self, distance: float) -> Floats:
        """(views, directions), in metres at the middle's depth."""
        step = round(math.log(max(distance / self._mesh.radius, _NEAREST_RADII), _DISTANCE_STEP))
        if step not in self._tables:
            depths = 1 + self._points_V[..., 2:] / (self._mesh.radius * _DISTANCE_STEP**step)
            self._tables[step] = np.array([(view @ _UNIT_CIRCLE).max(0) for view in self._points_V[..., :2] / depths])
        return self._tables[step]

    def _matched(self, pixels: Floats, most: int) -> list[Pose]:
        line_of_sight = self._pinhole.rays((pixels.min(0) + pixels.max(0)) / 2)
        R_SC = _looking_along(line_of_sight[None])[0]  # S is the camera turned to the blob
        rays = self._pinhole.rays(pixels) @ R_SC.T
        seen = np.fft.rfft((rays[:, :2] / rays[:, 2:] @ _UNIT_CIRCLE).max(0), norm="forward")
        known = np.fft.rfft(self._supports(self._usual_support / seen[0].real), norm="forward")
        shape, shapes = seen / seen[0].real, known / known[:, :1].real
        shape[:2] = shapes[:, :2] = 0
        overlaps = np.fft.irfft(shape * shapes.conj(), norm="forward")
        misfits = 2 * (np.abs(shape) ** 2 + np.abs(shapes) ** 2).sum(1, keepdims=True) - 2 * overlaps
        kept = np.empty((0, 4, 4))
        for index in np.argsort(misfits, axis=None, kind="stable")[:_MOST_TRIED].tolist():
            view, roll = divmod(index, _DIRECTIONS)
            if len(kept) == most or misfits[view, roll] > _WORST_MISFIT**2:
                break
            turn, distance = np.exp(1j * _ANGLES[roll]), known[view, 0].real / seen[0].real
            offset = 2 * (distance * seen[1].conj() - turn * known[view, 1].conj())
            R_CB = R_SC.T @ [[turn.real, -turn.imag, 0], [turn.imag, turn.real, 0], [0, 0, 1]] @ self._R_VB[view]
            X_CB = Pose.of(R_CB, R_SC.T @ [offset.real, offset.imag, distance] - R_CB @ self._mesh.centre).matrix
            if not SAME_HULL_MATCH.near(kept, X_CB @ self._symmetries).any():
                kept = np.vstack([kept, X_CB[None]])
        return [Pose(X_CB) for X_CB in kept]


def _fibonacci_sphere(count: int) -> Floats:
    """Unit vectors, evenly over the sphere."""
    z, longitude = 1 - (2 * np.arange(count) + 1) / count, np.arange(count) * math.pi * (3 - math.sqrt(5))
    return np.column_stack([np.sqrt(1 - z**2) * np.cos(longitude), np.sqrt(1 - z**2) * np.sin(longitude), z])


def _looking_along(directions: Floats) -> Floats:
    """Rotations whose last rows are those."""
    right = np.cross(np.eye(3)[np.abs(directions).argmin(1)], directions)
    right /= np.linalg.norm(right, axis=1, keepdims=True)
    return np.stack([right, np.cross(directions, right), directions], axis=1)


def _blobs(pinhole: Pinhole, segments: Floats) -> list[Floats]:
    """The ends of the segments in each of the largest groups that nearly touch."""
    mask = np.zeros((pinhole.height // _CELL_PX + 1, pinhole.width // _CELL_PX + 1), np.uint8)
    cells = np.clip(segments // _CELL_PX, 0, np.array(mask.shape[::-1]) - 1).astype(np.int32)
    cv2.polylines(mask, list(cells), False, 1, 2)
    labels = cv2.connectedComponents(mask)[1][cells[:, 0, 1], cells[:, 0, 0]]
    blobs = [segments[labels == label].reshape(-1, 2) for label in np.unique(labels)]
    blobs.sort(key=lambda blob: -np.ptp(blob, axis=0).sum())
    return [blob for blob in blobs[:_MOST_BLOBS] if np.ptp(blob, axis=0).min() > _SMALLEST_PX]
