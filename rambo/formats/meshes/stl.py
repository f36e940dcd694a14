"""STL files, binary or text, to triangles. The winding says which side is out, so stored normals are passed over."""

from pathlib import Path

import numpy as np

from rambo.errors import InputError
from rambo.formats.disk import decode
from rambo.formats.meshes.obj import point
from rambo.formats.meshes.polygons import too_large
from rambo.geometry.arrays import Floats, Ints

_HEADER_BYTES = 84
_RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attributes", "<u2")])


def parse_stl(data: bytes, path: Path, max_faces: int) -> tuple[Floats, Ints]:
    """Told apart by length, since many binary files also start with the word `solid`."""
    count = int.from_bytes(data[_HEADER_BYTES - 4 : _HEADER_BYTES], "little")
    if count and len(data) >= _HEADER_BYTES + count * _RECORD.itemsize:
        with np.errstate(invalid="ignore"):
            corners = np.frombuffer(data, _RECORD, count, _HEADER_BYTES)["corners"].astype(np.float64)
    elif data.lower().count(b"endloop") > max_faces:  # far quicker than reading them
        raise too_large(max_faces)
    else:
        corners = _text_corners(data, path)
    return corners.reshape(-1, 3), np.arange(corners.size // 3, dtype=np.int64).reshape(-1, 3)


def _text_corners(data: bytes, path: Path) -> Floats:
    try:
        text = decode(data, path)
    except InputError:
        raise InputError("is a binary STL file that has been cut short, or not an STL file") from None
    corners: list[list[float]] = []
    facet: list[list[float]] = []
    for number, line in enumerate(text.replace("\u2212", "-").lower().split("\n"), 1):
        keyword, *words = line.split() or [""]
        if keyword == "vertex":
            facet.append(point(words, number))
        elif keyword == "endloop":
            if len(facet) != 3:
                raise InputError(f"a facet needs three vertices, not {len(facet)}", line=number)
            corners += facet
            facet = []
    if facet:
        raise InputError("ends in the middle of a facet")
    return np.array(corners, np.float64)
