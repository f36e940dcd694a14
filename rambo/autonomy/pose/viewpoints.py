"""A sparse viewpoint model: a few points of the contour for each of many directions of view.

Rough fits use it in place of the mesh, so that they take the same time however many triangles that has.
"""

import numpy as np

from rambo.autonomy.pose.contour import contour_points
from rambo.autonomy.pose.correspondences import Table
from rambo.autonomy.pose.model import Model
from rambo.geometry import Floats, Ints, Pinhole, Pose
from rambo.geometry.vec3 import axes_about, fibonacci_sphere
from rambo.geometry.view import writable

VIEWS, POINTS = 300, 90
_INNER_POINTS, _DISTANCE_RADII, _RADIUS_PX, _SPACING_PX = 30, 4.0, 120, 9.0
_PINHOLE = Pinhole.centred(3 * _RADIUS_PX, 3 * _RADIUS_PX, _RADIUS_PX * _DISTANCE_RADII)


R_VB = np.array([axes_about(z).T for z in fibonacci_sphere(VIEWS)])  # V is a camera that looks straight at the middle


class Viewpoints(dict[int, Table]):
    """By the view's number. Each is made when it is first asked for."""

    def __init__(self, model: Model) -> None:
        self._model = model

    def nearest(self, X_CB: Floats) -> Table:
        return self[int(R_VB[:, 2].dot(X_CB[:3, 3].dot(X_CB[:3, :3])).argmax())]

    def __missing__(self, number: int) -> Table:
        X_VB = writable(Pose.of(R_VB[number], [0, 0, _DISTANCE_RADII * self._model.radius]))
        points = contour_points(self._model.shape, self._model.view(_PINHOLE, X_VB), _SPACING_PX, 0.0)
        outline, inner = np.flatnonzero(points["outline"]), np.flatnonzero(~points["outline"])
        longest = _thinned(inner[: len(outline)], min(_INNER_POINTS, POINTS * len(inner) // (len(points) + 1)))
        chosen = points.take(np.append(_thinned(outline, POINTS - len(longest)), longest))
        chosen["sharing"] *= len(chosen) / (len(points) + 1)
        return self.setdefault(number, chosen)


def _thinned(indices: Ints, most: int) -> Ints:
    return indices[np.arange(most) * len(indices) // most] if len(indices) > most > 0 else indices[:most]
