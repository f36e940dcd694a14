"""Textures as one table of mipmaps, and looking pixels up in it."""

from collections.abc import Iterator, Sequence

import cv2
import numpy as np
from numpy.typing import NDArray

from rambo.geometry.compiled import subroutine
from rambo.geometry.vec3 import along, cross
from rambo.render.materials import Channel, Field, Texture
from rambo.render.sunlit.lanes import (
    HALF,
    Lanes,
    bilinear,
    bits,
    counted,
    gather,
    lane,
    locate_in_tile,
    padded,
    put_lane,
    single,
)

Texels = NDArray[np.int32]  # 15 bits of reflectance, then 8 for each slope

_MOST_TEXELS_PER_PX = 1.4
_FULL, _LEVEL, _PER_SLOPE = 2**15 - 1, 128, 127


def mipmaps(textures: Sequence[Texture], channels: Sequence[Channel]) -> tuple[Texels, list[int]]:
    """A row for each channel, and where each texture starts. Each level is followed by the one of half its side."""
    rows = [[np.concatenate(list(_levels(texture, channel))) for texture in textures] for channel in channels]
    table = np.array([np.concatenate([np.empty(0, np.int32), *row]) for row in rows])
    return table, np.cumsum([0, *map(len, rows[0])])[:-1].tolist()


def _levels(texture: Texture, channel: Channel) -> Iterator[Texels]:
    reflectance, slopes = texture.plane(channel), texture.slopes
    while True:
        texels = np.rint(_FULL * reflectance).astype(np.int32) << 16
        if slopes is not None:
            steps = np.rint(_LEVEL + _PER_SLOPE * slopes).astype(np.int32)
            texels |= steps[..., 0] << 8 | steps[..., 1]
        yield padded(texels)
        if len(reflectance) == 1:
            return
        reflectance, slopes = _halved(reflectance), None if slopes is None else _halved(slopes)


def _halved(field: Field) -> Field:
    return np.asarray(cv2.resize(field, (len(field) // 2,) * 2, interpolation=cv2.INTER_AREA))


@subroutine
def level_for(start: int, side: int, tiles_per_px: float) -> tuple[int, int]:
    """The start and the side of the level whose texels are about as large as pixels."""
    while side > 1 and side * tiles_per_px > _MOST_TEXELS_PER_PX:
        start, side = start + (side + 1) ** 2, side // 2
    return start, max(side, 1)


@subroutine
def locate(lanes: Lanes, count: int) -> None:
    for i in range(count):
        side = lanes.side[i]
        scale = counted(side) * lanes.point[2, i]
        column, row = lanes.u_over_z[i] * scale - HALF, lanes.v_over_z[i] * scale - HALF
        lanes.above[i] = above = lanes.start[i] + locate_in_tile(lanes, i, column, row, side)
        lanes.below[i] = above + side + 1


@subroutine
def read_reflectance(texels: Texels, lanes: Lanes, count: int) -> None:
    gather(texels, lanes, count, lanes.texels)
    for i in range(count):
        lanes.reflectance[i] = _filtered(lanes, i, 16, _FULL) * single(1 / _FULL)


@subroutine
def crinkle(lanes: Lanes, count: int, scale: float) -> None:
    """Tilt the normals by the slopes of the texels last read, times the scale."""
    per_step = scale / single(_PER_SLOPE)
    for i in range(count):
        by_u = (single(_LEVEL) - _filtered(lanes, i, 8, 255)) * per_step
        by_v = (single(_LEVEL) - _filtered(lanes, i, 0, 255)) * per_step
        normal, tangent = lane(lanes.normal, i), lane(lanes.tangent, i)
        put_lane(lanes.normal, i, along(along(normal, tangent, by_u), cross(normal, tangent), by_v))


@subroutine
def _filtered(lanes: Lanes, i: int, shift: int, mask: int) -> float:
    texels = lanes.texels
    above = bits(texels[0, i], shift, mask), bits(texels[1, i], shift, mask)
    return bilinear(lanes, i, (above[0], above[1], bits(texels[2, i], shift, mask), bits(texels[3, i], shift, mask)))
