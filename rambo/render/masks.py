"""The truth at the centre of each pixel: its depth, and whether it shows one chosen model."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rambo.geometry import Floats, Image, Pinhole, Pose
from rambo.geometry.compiled import kernel
from rambo.geometry.vec3 import dot, row
from rambo.render.model import Model
from rambo.render.projection import ProjectedFaces, Projection, ray_through
from rambo.render.sensor import Shades
from rambo.render.visibility import Spans, Visibility, paint


class DepthRenderer:
    """One ray through the centre of each pixel. `look`, and then ask."""

    def __init__(self, models: Sequence[Model], pinhole: Pinhole) -> None:
        self._seen, self._shape = Projection(models, pinhole), (pinhole.height, pinhole.width)
        self._visibility = Visibility(self._seen)

    def look(self, X_CM: Floats) -> "DepthRenderer":
        self._seen.update(X_CM.copy())  # a read-only or strided array would compile the kernel again
        self._spans = self._visibility.spans(1)
        return self

    def inverse_depth(self, out: Shades | None = None) -> Shades:
        """1/z, and 0 where there is nothing."""
        return self._visibility.inverse_depth(self._spans, out)

    def depth_m(self) -> Shades:
        """Along the optical axis, and NaN where there is nothing."""
        inverse = self.inverse_depth()
        return np.divide(1, inverse, out=np.full_like(inverse, np.nan), where=inverse > 0)

    def mask(self, model: int) -> Image:
        """1 where that model shows, and 0 elsewhere."""
        image = np.zeros(self._shape, np.float32)
        paint(self._spans, (self._seen.polygons.model[: self._seen.count] == model).astype(float), image)
        return image.astype(np.uint8)

    def paint_facing(self, values: Floats, least_cosine: float, out: Shades) -> None:
        """Each face's value where the cosine of its angle of incidence is at least that, and 0 elsewhere."""
        out.fill(0)
        _paint_facing(self._spans, self._seen.polygons, self._seen.pinhole, values, least_cosine, out)


@kernel
def _paint_facing(
    spans: Spans, polygons: ProjectedFaces, pinhole: Pinhole, values: Floats, least_cosine: float, image: Shades
) -> None:
    for span in spans:
        normal, value = row(polygons.normal, span.polygon), values[polygons.face[span.polygon]]
        pixels = image[span.row, span.first :]
        for i in range(span.length):
            ray = ray_through(pinhole, span.u + i, span.v)
            pixels[i] = value * (dot(normal, ray) ** 2 >= least_cosine**2 * dot(ray, ray))


class Masks(NamedTuple):
    visible: Image
    whole: Image  # as if nothing else were there
    wide: Image  # likewise, with a margin of one frame on every side
    depth_m: Shades  # of everything

    @property
    def visible_share(self) -> float:
        return min(1.0, int(np.count_nonzero(self.visible)) / max(int(np.count_nonzero(self.wide)), 1))


class TargetMasks:
    def __init__(self, models: Sequence[Model], target: int, pinhole: Pinhole) -> None:
        """`target` counts among the models."""
        width, height, fx, fy, cx, cy = pinhole
        self._target, self._frame = target, np.s_[height : 2 * height, width : 2 * width]
        self._among_all = DepthRenderer(models, pinhole)
        self._alone = DepthRenderer([models[target]], Pinhole(3 * width, 3 * height, fx, fy, cx + width, cy + height))

    def draw(self, X_WC: Pose, X_WM: Floats) -> Masks:
        X_CM = X_WC.inverse().matrix @ X_WM
        wide, among_all = self._alone.look(X_CM[self._target, None]).mask(0), self._among_all.look(X_CM)
        whole = wide[self._frame]
        return Masks(whole & among_all.mask(self._target), whole, wide, among_all.depth_m())
