"""What stands in the beam's way."""

from collections.abc import Sequence

import numpy as np

from rambo.geometry.arrays import Floats, Ints
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.vec3 import Vec, along, cross, dot, origin_of, rotation_of, row, sub, unturned, vec
from rambo.kinematics.clearance import segment_distance
from rambo.render.model import Model


class Occluders:
    """The triangles of some models, which are opaque from outside."""

    def __init__(self, models: Sequence[Model]) -> None:
        triangles = [model.vertices[model.triangles()[0]].reshape(-1, 9) for model in models]
        self._triangles = np.concatenate(triangles)
        self._starts = np.cumsum([0, *map(len, triangles)])
        self._spheres = np.array([_sphere(model.vertices) for model in models])

    def block(self, X_WM: Floats, X_WL: Floats, length_m: float) -> bool:
        """Whether the beam along L's z axis meets anything within that length, with model k at X_WM[k]."""
        return _blocked(self._triangles, self._starts, self._spheres, X_WM, X_WL, length_m)


def _sphere(points: Floats) -> Floats:
    if not len(points):
        return np.zeros(4)
    centre = (points.min(0) + points.max(0)) / 2
    return np.append(centre, np.linalg.norm(points - centre, axis=1).max())


@kernel
def _blocked(triangles: Floats, starts: Ints, spheres: Floats, X_WM: Floats, X_WL: Floats, length_m: float) -> bool:
    for k in range(len(spheres)):
        R_WM = rotation_of(X_WM[k])
        source = unturned(R_WM, sub(origin_of(X_WL), origin_of(X_WM[k])))
        beam = unturned(R_WM, (X_WL[0, 2], X_WL[1, 2], X_WL[2, 2]))
        centre = row(spheres, k)
        if segment_distance(source, along(source, beam, length_m), centre, centre) <= spheres[k, 3]:
            for i in range(starts[k], starts[k + 1]):
                if _enters(triangles[i], source, beam, length_m):
                    return True
    return False


@subroutine
def _enters(triangle: Floats, source: Vec, beam: Vec, length_m: float) -> bool:
    a, b, c = sub(vec(triangle, 0), source), sub(vec(triangle, 3), source), sub(vec(triangle, 6), source)
    normal = cross(sub(b, a), sub(c, a))
    if not length_m * dot(normal, beam) < dot(normal, a) < 0:
        return False
    return max(dot(cross(a, b), beam), dot(cross(b, c), beam), dot(cross(c, a), beam)) <= 1e-15
