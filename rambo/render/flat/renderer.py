"""The compiled renderer."""

import math
from collections.abc import Sequence

import numpy as np

from rambo.geometry.arrays import Floats
from rambo.geometry.pinhole import Pinhole
from rambo.geometry.pose import Pose
from rambo.render.flat import scanline
from rambo.render.flat.projection import POLYGON_COLUMNS, TOP, project
from rambo.render.flat.samples import sample
from rambo.render.model import Light, Model, joined
from rambo.render.sensor import Shades

MOST_EXACT = 600  # polygons in view; the exact method's time grows faster than their number


class FlatRenderer:
    """Flat-shaded faces with exact anti-aliasing: a pixel is the mean over its square.

    A view of very many faces is sampled instead.
    """

    def __init__(self, models: Sequence[Model], light: Light, pinhole: Pinhole) -> None:
        self._model, self._light, self._pinhole = joined(models), light, pinhole
        self._parts = np.cumsum([(0, 0), *((len(model.vertices), len(model.normals)) for model in models)], axis=0)
        faces = len(self._model.normals)
        self._points = np.empty_like(self._model.vertices)
        self._polygons = np.empty((faces, POLYGON_COLUMNS))
        self._lines = np.empty((len(self._model.corners) + faces, 2))
        spans = np.zeros((faces + 1, scanline.SPAN_COLUMNS))
        spans[0, scanline.TO], spans[0, scanline.SPAN_SHADE] = pinhole.width, light.background
        runs = np.empty((scanline.KEPT, scanline.MAX_RUNS + 1, 3))
        self._room = np.empty(faces, np.int64), spans, runs, np.empty((scanline.KEPT, 2), np.int64)
        self._shades = np.empty((pinhole.height, pinhole.width), np.float32)

    def draw(self, X_WC: Pose, X_WM: Floats) -> Shades:
        """The view from C with model k at X_WM[k]. The next call reuses the array."""
        light, polygons, lines = self._light, self._polygons, self._lines
        X_CM, sun_C = X_WC.inverse().matrix @ X_WM, light.sun_W @ X_WC.R
        count = project(
            self._model, self._parts, X_CM, self._pinhole, sun_C, float(light.ambient), self._points, polygons, lines
        )
        if count > MOST_EXACT:
            sample(polygons[:count], lines, light.background, self._shades)
            return self._shades
        self._shades.fill(light.background)
        top_down = polygons[:count, TOP].argsort(kind="stable")
        scanline.rasterise(polygons, lines, top_down, _strip_px(count), *self._room, self._shades)
        return self._shades

    def close(self) -> None:
        """There is nothing to release."""


def _strip_px(polygons: int) -> int:
    """Narrow strips pay where there are many corners."""
    return 1024 if polygons < 48 else max(8, int(1400 / math.sqrt(polygons)))
