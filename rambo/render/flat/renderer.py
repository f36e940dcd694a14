"""The renderer named `fast`: one shade for each face."""

import math
from collections.abc import Sequence

import numpy as np

from rambo.geometry import Floats, Pinhole, Pose
from rambo.geometry.compiled import kernel
from rambo.geometry.vec3 import dot, row, vec
from rambo.render.flat.scanline import Runs, Spans, rasterise
from rambo.render.light import Light
from rambo.render.materials import GREY, Channel
from rambo.render.model import WHITE, Model
from rambo.render.projection import ProjectedFaces, Projection
from rambo.render.sensor import Shades, interleaved
from rambo.render.visibility import Visibility, paint

MOST_EXACT = 600  # polygons in view; the exact method's time grows faster than their number
_SAMPLES = 8
_STEPS_PER_GREY = 256  # sampled shades are rounded down to these, so that their sums are exact in any order


class FlatRenderer:
    """Flat-shaded faces with exact anti-aliasing: a pixel is the mean over its square.

    A view of very many faces is sampled instead.
    """

    def __init__(
        self, models: Sequence[Model], light: Light, pinhole: Pinhole, channels: Sequence[Channel] = GREY
    ) -> None:
        self._seen, self._light = Projection(models, pinhole), light
        self.background = light.background
        self._visibility = Visibility(self._seen)
        self._albedos = [self._seen.model.albedos(channel) for channel in channels]
        self._spans = Spans.empty(len(self._seen.model.normals), pinhole.width, light.background)
        self._runs, self._planes = Runs.empty(), np.empty((len(channels), pinhole.height, pinhole.width), np.float32)

    def draw(self, X_WC: Pose, X_WM: Floats, t_s: float = 0.0) -> Shades:
        seen, light = self._seen, self._light
        seen.update(X_WC.inverse().matrix @ X_WM)
        polygons, count = seen.polygons, seen.count
        self._planes.fill(light.background)
        for albedos, plane in zip(self._albedos, self._planes, strict=True):
            _shade(polygons, count, albedos, light.sun_W @ X_WC.R, float(light.ambient))
            if count > MOST_EXACT:
                shades = np.floor(polygons.shade[:count] * _STEPS_PER_GREY) / _STEPS_PER_GREY
                paint(self._visibility.spans(_SAMPLES), shades, plane)
            else:
                top_down = polygons.top[:count].argsort(kind="stable")
                rasterise(polygons, seen.edges, top_down, _strip_px(count), self._spans, self._runs, plane)
        return interleaved(self._planes)

    def close(self) -> None:
        """There is nothing to release."""


@kernel
def _shade(polygons: ProjectedFaces, count: int, albedos: Floats, sun_C: Floats, ambient: float) -> None:
    for at in range(count):
        lit = max(0.0, dot(row(polygons.normal, at), vec(sun_C, 0)))
        polygons.shade[at] = WHITE * albedos[polygons.face[at]] * (ambient + (1.0 - ambient) * lit)


def _strip_px(polygons: int) -> int:
    """Narrow strips pay where there are many corners."""
    return 1024 if polygons < 48 else max(8, int(1400 / math.sqrt(polygons)))
