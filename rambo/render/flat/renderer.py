"""The renderer named `fast`: projection, then exact rasterising or multisampling."""

import math
from collections.abc import Sequence

import numpy as np

from rambo.geometry import Floats, Pinhole, Pose
from rambo.render.flat.projection import EdgeLines, Parts, ProjectedFaces, project
from rambo.render.flat.samples import sample
from rambo.render.flat.scanline import Runs, Spans, rasterise
from rambo.render.model import Light, Model, joined
from rambo.render.sensor import Shades

MOST_EXACT = 600  # polygons in view; the exact method's time grows faster than their number


class FlatRenderer:
    """Flat-shaded faces with exact anti-aliasing: a pixel is the mean over its square.

    A view of very many faces is sampled instead.
    """

    def __init__(self, models: Sequence[Model], light: Light, pinhole: Pinhole) -> None:
        self._model, self._light, self._pinhole = joined(models), light, pinhole
        self._parts = Parts(
            first_vertex=np.cumsum([0, *(len(model.vertices) for model in models)]),
            first_face=np.cumsum([0, *(len(model.normals) for model in models)]),
        )
        faces = len(self._model.normals)
        self._points = np.empty_like(self._model.vertices)
        self._polygons, self._edges = (
            ProjectedFaces.empty(faces),
            EdgeLines(*np.empty((2, len(self._model.corners) + faces))),
        )
        self._spans, self._runs = Spans.empty(faces, pinhole.width, light.background), Runs.empty()
        self._shades = np.empty((pinhole.height, pinhole.width), np.float32)

    def draw(self, X_WC: Pose, X_WM: Floats) -> Shades:
        """The view from C with model k at X_WM[k]. The next call reuses the array."""
        light, polygons, edges = self._light, self._polygons, self._edges
        X_CM, sun_C = X_WC.inverse().matrix @ X_WM, light.sun_W @ X_WC.R
        count = project(
            self._model, self._parts, X_CM, self._pinhole, sun_C, float(light.ambient), self._points, polygons, edges
        )
        if count > MOST_EXACT:
            sample(polygons, edges, count, light.background, self._shades)
            return self._shades
        self._shades.fill(light.background)
        top_down = polygons.top[:count].argsort(kind="stable")
        rasterise(polygons, edges, top_down, _strip_px(count), self._spans, self._runs, self._shades)
        return self._shades

    def close(self) -> None:
        """There is nothing to release."""


def _strip_px(polygons: int) -> int:
    """Narrow strips pay where there are many corners."""
    return 1024 if polygons < 48 else max(8, int(1400 / math.sqrt(polygons)))
