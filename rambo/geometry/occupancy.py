"""The cells of a grid that a mesh's surface passes through or near, by which it is compared with itself turned."""

import numpy as np

from rambo.geometry import Floats, Ints, Polyhedron, Pose
from rambo.geometry.solid import spread_over

_CELL_SHARE, _STRAY_SHARE = 0.015, 0.002  # of the radius, and of the points: less than these is not seen
_POINTS_A_CELL, _MOST_POINTS, _TESTED_POINTS, _QUICK_STEP = 2, 300_000, 3000, 11


class Occupancy:
    def __init__(self, mesh: Polyhedron) -> None:
        self._centre, self._cell, self._half = mesh.centre, _CELL_SHARE * mesh.radius, round(1 / _CELL_SHARE) + 3
        count = int(min(_POINTS_A_CELL * mesh.areas.sum() / self._cell**2, _MOST_POINTS)) + _TESTED_POINTS
        points, _ = spread_over(mesh, count)
        self._grid = grid = np.zeros((2 * self._half,) * 3, bool)
        grid[tuple(self._cells(np.vstack([points, mesh.vertices])))] = True
        for axis in range(3):
            grid |= np.roll(grid, 1, axis) | np.roll(grid, -1, axis)
        self._tested = np.vstack([each[:: 1 + len(each) // _TESTED_POINTS] for each in (points, mesh.vertices)])

    def unchanged_by(self, X_BB: Pose) -> bool:
        """A few points settle most turns."""
        allowed = _STRAY_SHARE * len(self._tested)
        samples = ((self._tested[::_QUICK_STEP], allowed / 2), (self._tested, allowed))
        return all(np.count_nonzero(~self._grid[tuple(self._cells(X_BB.apply(p)))]) <= most for p, most in samples)

    def _cells(self, points: Floats) -> Ints:
        return np.clip(((points - self._centre) / self._cell + self._half).astype(np.int64), 0, 2 * self._half - 1).T
