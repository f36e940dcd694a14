"""What stands in the beam's way."""

from collections.abc import Iterator, Sequence

import numpy as np

from rambo.geometry import Floats, Ints
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.mat3 import origin_of, rotation_of, unrotate
from rambo.geometry.vec3 import Vec, along, cross, dot, row, sub, vec
from rambo.kinematics.clearance import segment_distance
from rambo.render.model import Model

_MOST_IN_GROUP = 256  # triangles under one bounding sphere


class Occluders:
    """The triangles of some models, which are opaque from outside."""

    def __init__(self, models: Sequence[Model]) -> None:
        groups = [(k, some) for k, model in enumerate(models) for some in _groups(model.vertices[model.triangles()[0]])]
        self._triangles = np.concatenate([some.reshape(-1, 9) for _, some in groups])
        self._starts = np.cumsum([0, *(len(some) for _, some in groups)])
        self._owners = np.array([k for k, _ in groups])
        self._spheres = np.array([_sphere(some.reshape(-1, 3)) for _, some in groups])

    def block(self, X_WM: Floats, X_WL: Floats, length_m: float) -> bool:
        """Whether the beam along L's z axis meets anything within that length, with model k at X_WM[k]."""
        return _blocked(self._triangles, self._starts, self._owners, self._spheres, X_WM, X_WL, length_m)


def _groups(corners: Floats) -> Iterator[Floats]:
    """Triangles (T, 3, 3), halved across their widest spread until each group is small."""
    if len(corners) <= _MOST_IN_GROUP:
        yield corners
        return
    middles = corners.mean(1)
    for half in np.array_split(middles[:, np.ptp(middles, axis=0).argmax()].argsort(), 2):
        yield from _groups(corners[half])


def _sphere(points: Floats) -> Floats:
    if not len(points):
        return np.zeros(4)
    centre = (points.min(0) + points.max(0)) / 2
    return np.append(centre, np.linalg.norm(points - centre, axis=1).max())


@kernel
def _blocked(
    triangles: Floats, starts: Ints, owners: Ints, spheres: Floats, X_WM: Floats, X_WL: Floats, length_m: float
) -> bool:
    for k in range(len(spheres)):
        R_WM = rotation_of(X_WM[owners[k]])
        source = unrotate(R_WM, sub(origin_of(X_WL), origin_of(X_WM[owners[k]])))
        beam = unrotate(R_WM, (X_WL[0, 2], X_WL[1, 2], X_WL[2, 2]))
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
