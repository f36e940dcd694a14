"""Working arrays for a few hundred pixels, and bilinear lookups in tables.

Shading is a series of short loops over them, in single precision, which the compiler turns into SIMD instructions
of eight lanes. It does so only if it knows that the arrays do not overlap, hence one record that holds them all, and
only if no Python number widens the arithmetic, hence `single` and the constants below.
"""

from collections.abc import Callable
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from rambo.geometry.compiled import subroutine
from rambo.geometry.vec3 import Vec
from rambo.render.visibility import LONGEST_SPAN

single = cast(Callable[[float], float], np.float32)
unsigned = cast(Callable[[int], int], np.uint64)  # as an index, it spares the test for a negative one
ZERO, HALF, ONE, TWO = single(0), single(0.5), single(1), single(2)

LANES = 2 * LONGEST_SPAN
Lanes = Any  # a record of the type below


def _fields(kind: type, rows: tuple[int, ...], names: str) -> list[tuple[str, type, tuple[int, ...]]]:
    return [(name, kind, (*rows, LANES)) for name in names.split()]


_RECORD = np.dtype(
    [
        # What a polygon gives each pixel. `pixel` is u, v and 1/z; `start` and `side` are the texture level's.
        *_fields(np.float32, (3,), "pixel normal_over_z face_normal tangent"),
        *_fields(np.float32, (), "u_over_z v_over_z"),
        *_fields(np.int32, (), "start side"),
        *_fields(np.float32, (3,), "point normal to_eye"),
        # A lookup: the table's entries above and below to the left, the way to the next ones, and all four as read.
        *_fields(np.int32, (), "above below"),
        *_fields(np.float32, (), "across down"),
        *_fields(np.int32, (4,), "texels"),
        *_fields(np.float32, (4,), "heights"),
        # The light. The three sums are the radiance of a matt white surface, of a white metal, and of a black one.
        *_fields(np.float32, (), "reflectance irradiance diffuse specular grazing radiance"),
        # A ray to the Earth: its length over the ray's own, the square of half its chord, and the share that is haze.
        *_fields(np.float32, (), "reach half_chord_2 haze"),
    ]
)


def new_lanes() -> NDArray[np.void]:
    """A kernel takes the one record from this array. Unused lanes are computed too, so they start with safe values."""
    room = np.zeros(1, _RECORD)
    room["pixel"] = room["side"] = 1
    return room


def padded(tile: NDArray[Any]) -> NDArray[Any]:
    """A repeating tile as a flat table, with its first row and column again at the end."""
    return np.pad(tile, (0, 1), "wrap").ravel()


@subroutine
def singles(v: Vec) -> Vec:
    return single(v[0]), single(v[1]), single(v[2])


@subroutine
def counted(i: int) -> float:
    """By way of 32 bits, since SIMD instructions cannot convert 64."""
    return single(np.int32(i))  # type: ignore[arg-type]


@subroutine
def bits(texel: int, shift: int, mask: int) -> float:
    return counted(texel >> shift & mask)


@subroutine
def lane(vectors: NDArray[np.float32], i: int) -> Vec:
    return vectors[0, i], vectors[1, i], vectors[2, i]


@subroutine
def put_lane(vectors: NDArray[np.float32], i: int, v: Vec) -> None:
    vectors[0, i], vectors[1, i], vectors[2, i] = v


@subroutine
def mix(a: float, b: float, share: float) -> float:
    return a + share * (b - a)


@subroutine
def locate_in_tile(lanes: Lanes, i: int, column: float, row: float, side: int) -> int:
    """In a `padded` tile whose side is a power of two. Gives the entry above and to the left."""
    left, top = np.floor(column), np.floor(row)
    lanes.across[i], lanes.down[i] = column - left, row - top
    return int(np.int32(np.int32(np.int32(top) & side - 1) * np.int32(side + 1)) + np.int32(np.int32(left) & side - 1))


@subroutine
def gather(table: NDArray[Any], lanes: Lanes, count: int, corners: NDArray[Any]) -> None:
    """The one loop that cannot be vectorised, so it does nothing but copy."""
    for i in range(count):
        above, below = np.uint32(lanes.above[i]), np.uint32(lanes.below[i])
        corners[0, i], corners[1, i] = table[above], table[above + np.uint32(1)]
        corners[2, i], corners[3, i] = table[below], table[below + np.uint32(1)]


@subroutine
def bilinear(lanes: Lanes, i: int, corners: tuple[float, float, float, float]) -> float:
    across = lanes.across[i]
    return mix(mix(corners[0], corners[1], across), mix(corners[2], corners[3], across), lanes.down[i])
