"""What every modality finds: that a point of the model lies on one of a few parallel lines in the image.

A table of correspondences is an array of records. A point that was found in both directions takes two of them.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rambo.autonomy.perception.picture import Pixel
from rambo.geometry.compiled import subroutine
from rambo.geometry.vec3 import Vec, put

# The kinds of evidence, each of which has errors of its own. An EDGE is straight, with one face to each side of it;
# a CURVE is curved or slides over a curve; a CROWDED edge has another close beside it. A FACET is an edge within a
# curve, which shows only where that is cut as coarsely as its mesh. A DEPTH row's line is a plane in space.
EDGE, CURVE, CROWDED, REGION, LENS, PATCH, FACET, DEPTH, KINDS = range(9)
LINES = 4

Table = NDArray[np.void]
Row = Any  # one record
ROW = np.dtype(
    [
        ("p_B", float, 3),
        ("tangent_B", float, 3),  # of an edge
        ("pixel", float, 2),  # where the search began
        ("normal", float, 2),  # along which it went
        ("baseline", float),  # how far along C's x axis the camera is that those are in
        ("plane_C", float, 4),  # for DEPTH: (a, b), where (a · p_C + b) / z is the distance in pixels
        ("kind", np.int32),
        ("source", np.int32),  # which edge, lens or patch it is on
        ("outline", bool),  # whether it has the backdrop to one side
        ("revolved", bool),  # whether it is on a surface of revolution, and so says nothing of roll
        ("sharing", float),  # how many rows have an error in common with it
        ("shared", float),  # a variance of that error, which counts where the kind's residuals are rough
        ("outlier", float),  # the prior chance that none of its lines is the right one
        ("count", np.int64),  # of lines
        # For each line: pixels along the normal, their variance, one over the density of such lines by chance, and
        # what a step's bias goes by: its contrast (I₊ − I₋)/(I₊ + I₋), and ±1 where that side is saturated.
        *((name, float, LINES) for name in ("offset", "variance", "rarity", "contrast", "glare")),
        # From the optimizer: the chance that a line is the right one, and of the likeliest its index and distance.
        ("weight", float),
        ("line", np.int64),
        ("residual", float),
    ],
    align=True,
)
_BYTES = np.dtype((np.void, ROW.itemsize))


def joined(tables: list[Table]) -> Table:
    """As bytes, since NumPy is slow to compare record types."""
    tables = [table for table in tables if len(table)] or tables[:1]
    return tables[0] if len(tables) == 1 else np.concatenate([table.view(_BYTES) for table in tables]).view(ROW)


@subroutine
def put_point(row: Row, kind: int, source: int, p_B: Vec, pixel: Pixel, normal: Pixel) -> None:
    """Start a row for a point that was sought in both directions. The normal may have any length."""
    put(row.p_B, 0, p_B)
    length = math.hypot(normal[0], normal[1])
    for k in range(2):
        row.pixel[k], row.normal[k] = pixel[k], normal[k] / length
    row.kind, row.source, row.outline, row.revolved, row.count = kind, source, False, False, 0
    row.sharing, row.shared, row.baseline = 1.0, 0.0, 0.0


@subroutine
def put_line(row: Row, variance: float, rarity: float, outlier: float, offset: float = 0.0) -> None:
    """Give the row one line, which has no bias."""
    row.count, row.offset[0], row.variance[0], row.rarity[0], row.outlier = 1, offset, variance, rarity, outlier
    row.contrast[0] = row.glare[0] = 0.0
