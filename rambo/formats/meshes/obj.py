"""Wavefront OBJ text to triangles. Only vertices and faces matter, so materials and normals are passed over."""

import re

import numpy as np

from rambo.errors import InputError
from rambo.formats.hints import quoted
from rambo.formats.meshes.polygons import too_large, triangulated
from rambo.geometry.arrays import Floats, Ints


def parse_obj(text: str, max_faces: int) -> tuple[Floats, Ints]:
    """Stops early once there are more than `max_faces`."""
    if text.count("\nf ") > max_faces or text.count("\nv ") > 3 * max_faces:  # far quicker than reading them
        raise too_large(max_faces)
    vertices: list[list[float]] = []
    faces: list[list[int]] = []
    highest, highest_line, carried = 0, 0, ""
    for number, line in enumerate(text.replace("\u2212", "-").split("\n"), 1):
        line = line.partition("#")[0].rstrip()
        if line.endswith("\\") and re.match(r"\s*[vf]\s", carried or line):
            carried += line[:-1] + " "
            continue
        keyword, *words = (carried + line).lower().split() or [""]
        carried = ""
        if keyword == "v":
            vertices.append(point(words, number))
        elif keyword == "f":
            faces.append(_face(words, len(vertices), number))
            highest, highest_line = max((highest, highest_line), (max(faces[-1]), number))
            if len(faces) > max_faces:
                break
    if faces and highest >= len(vertices):
        raise InputError(f"a face names vertex {highest + 1}, and the file has {len(vertices)}", line=highest_line)
    points = np.array(vertices, np.float64).reshape(-1, 3)
    return points, triangulated(points, faces)


def point(words: list[str], line: int) -> list[float]:
    """The first three numbers; a weight or a colour may follow."""
    try:
        x, y, z = map(float, words[:3])
        if all(abs(value) < 1e12 for value in (x, y, z)):
            return [x, y, z]
    except ValueError:
        pass
    raise InputError(f"a vertex needs three numbers, with decimal points, not {quoted(' '.join(words))}", line=line)


def _face(words: list[str], vertices_so_far: int, line: int) -> list[int]:
    """OBJ counts from 1, or back from the latest vertex."""
    try:
        numbers = [int(word.partition("/")[0]) for word in words]
    except ValueError:
        numbers = []
    if len(numbers) < 3 or 0 in numbers or min(numbers) < -vertices_so_far:
        cause = f"a face needs three or more vertex numbers, counted from 1, not {quoted(' '.join(words))}"
        raise InputError(cause, line=line)
    return [number - 1 if number > 0 else vertices_so_far + number for number in numbers]
