"""The calibration board: a grid of dark dots, of which three near the middle are rings that tell which is which.

Its frame K is at the middle dot, with x to the right, y down and z into the board.
"""

from dataclasses import dataclass

import numpy as np

from rambo.geometry import Floats

COLUMNS, ROWS = 11, 9
GRID = np.array([(x - COLUMNS // 2, y - ROWS // 2) for y in range(ROWS) for x in range(COLUMNS)], float)  # in pitches
RINGS = np.array([(-1.0, 0.0), (1.0, 0.0), (-1.0, 1.0)])  # only the first two have a dot half way between them
DOT_RADIUS, HOLE_RADIUS = 0.25, 0.12  # in pitches


@dataclass(frozen=True)
class Board:
    pitch_m: float

    @property
    def dots_K(self) -> Floats:
        return self.points_K(GRID)

    @property
    def half_sizes_m(self) -> Floats:
        """Of the plate, which is behind the plane z = 0."""
        return np.multiply(self.pitch_m, [COLUMNS // 2 + 1, ROWS // 2 + 1, 0.1])

    def points_K(self, pitches: Floats) -> Floats:
        """Places (..., 2) on its face, as points (..., 3)."""
        return np.concatenate([self.pitch_m * pitches, np.zeros_like(pitches[..., :1])], -1)
