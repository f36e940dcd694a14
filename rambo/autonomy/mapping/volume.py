"""The body's surface, from range images fused as truncated signed distances (Curless and Levoy).

What no ray has shown to be empty stays solid.
"""

import math

import numpy as np

from rambo.autonomy.mapping.limits import Limits
from rambo.autonomy.mapping.ranges import RangeImage
from rambo.geometry import Floats, Singles
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.surface_nets import surface_of
from rambo.geometry.vec3 import Vec, dot, row
from rambo.geometry.view import NEAR_M, in_camera, pixel_of
from rambo.interface import Reconstruction

_BAND_CELLS = 2.0  # distances are cut off at this, and nothing is said of what is further behind a surface
_SOLID_WEIGHT, _SEEN_WEIGHT, _GRAZING = 0.05, 0.4, 0.15  # of the belief that all is solid; and the least of a seen node
_EMPTY_WEIGHT, _HIDDEN_WEIGHT = 2.0, 0.35  # of a ray that meets nothing; and of what an interpolated surface hides
_SUM, _WEIGHT, _NEAR, _HIDDEN, _OUTSIDE = range(5)
_LEAST_LANDMARKS = 0.02  # the share of them that a piece must hold to be of the body


class Volume:
    def __init__(self, limits: Limits, nodes: int) -> None:
        """A grid of about so many nodes."""
        low, high = limits.box()
        self.cell = float(np.prod(high - low) / nodes) ** (1 / 3)
        self._corner, shape = low - self.cell, np.ceil((high - low) / self.cell).astype(int) + 3
        self._nodes = np.zeros((*shape, 5), np.float32)
        _bound(self._nodes, self._corner, self.cell, limits.planes)

    def fuse(self, ranges: RangeImage, X_CB: Floats) -> None:
        _fuse(self._nodes, self._corner, self.cell, ranges, X_CB)

    def surface(self, landmarks_B: Floats) -> Reconstruction | None:
        """Of the solid pieces that those lie on, if there are any."""
        from scipy import ndimage  # which is slow to import

        sums, weights, near, hidden, outside = np.moveaxis(self._nodes, 3, 0)
        lacking = np.maximum(_SOLID_WEIGHT + _HIDDEN_WEIGHT * hidden - weights, 0)  # which counts as solid
        field = np.maximum((sums - _BAND_CELLS * lacking) / (weights + lacking), outside)
        pieces, count = ndimage.label(field < 0)
        cells = np.clip(((landmarks_B - self._corner) / self.cell).astype(int), 0, np.subtract(field.shape, 2))
        touched = np.max([pieces[tuple((cells + step).T)] for step in np.ndindex(2, 2, 2)], axis=0)
        is_body = np.bincount(touched, minlength=count + 1) > _LEAST_LANDMARKS * len(cells)
        is_body[0] = False
        if not is_body.any():
            return None
        voids = ndimage.label(~is_body[pieces])[0]
        field = np.where(voids == voids[0, 0, 0], np.abs(field), np.minimum(field, np.float32(-1e-6)))
        mesh, nodes = surface_of(field, self._corner, self.cell)
        return Reconstruction(mesh=mesh, seen=(near.ravel()[nodes] > _SEEN_WEIGHT).all(1))


@subroutine
def _place(corner: Floats, cell: float, i: int, j: int, k: int) -> Vec:
    return corner[0] + i * cell, corner[1] + j * cell, corner[2] + k * cell


@kernel
def _bound(nodes: Singles, corner: Floats, cell: float, planes: Floats) -> None:
    """Set how many cells each node is outside the planes."""
    for i, j, k in np.ndindex(nodes.shape[:3]):
        outside, p_B = -math.inf, _place(corner, cell, i, j, k)
        for m in range(len(planes)):
            outside = max(outside, dot(row(planes, m), p_B) - planes[m, 3])
        nodes[i, j, k, _OUTSIDE] = outside / cell


@kernel
def _fuse(nodes: Singles, corner: Floats, cell: float, ranges: RangeImage, X_CB: Floats) -> None:
    """A distance along a ray is turned into one from the surface, and counts for as much as that faces the camera."""
    pinhole = ranges.pinhole
    for i, j, k in np.ndindex(nodes.shape[:3]):
        p_C = in_camera(X_CB, _place(corner, cell, i, j, k))
        u, v = pixel_of(pinhole, p_C)
        if not (p_C[2] > NEAR_M and 0 <= u + 0.5 < pinhole.width and 0 <= v + 0.5 < pinhole.height):
            continue
        depth_m, facing = ranges.depth_m[int(v + 0.5), int(u + 0.5)], ranges.facing[int(v + 0.5), int(u + 0.5)]
        if depth_m == math.inf:
            distance, weight = facing * p_C[2] / (pinhole.fx * cell), _EMPTY_WEIGHT
        else:
            distance, weight = (depth_m - p_C[2]) * max(facing, _GRAZING) / cell, facing
        if distance > -_BAND_CELLS and depth_m - p_C[2] > -1.5 * _BAND_CELLS * cell:
            nodes[i, j, k, _SUM] += weight * min(distance, _BAND_CELLS)
            nodes[i, j, k, _WEIGHT] += weight
            nodes[i, j, k, _NEAR] += weight * ((distance < _BAND_CELLS) & (depth_m < math.inf))
        elif not ranges.is_measured:
            nodes[i, j, k, _HIDDEN] += 1
