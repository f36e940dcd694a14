"""The renderer named `sunlit`: from models to the radiance at each pixel."""

from collections.abc import Sequence

import numpy as np

from rambo.geometry import Floats, Pinhole, Pose
from rambo.geometry.vec3 import axes_about, vec
from rambo.render.light import Light
from rambo.render.materials import GREY, Channel
from rambo.render.model import Model
from rambo.render.projection import Projection
from rambo.render.sensor import Shades, interleaved
from rambo.render.sunlit.facets import FACET, set_up
from rambo.render.sunlit.lanes import new_lanes
from rambo.render.sunlit.reflection import glow_of
from rambo.render.sunlit.shading import Lights, View, shade
from rambo.render.sunlit.shadows import ShadowCaster
from rambo.render.sunlit.sky import EarthBackdrop, draw_sun
from rambo.render.sunlit.surfaces import surfaces_of
from rambo.render.visibility import Visibility

# Samples of coverage in a pixel; each polygon there is shaded once. Their cost grows with the polygons in view.
_SAMPLES, _FEW_SAMPLES, MOST_FINELY_SAMPLED = 12, 6, 200


class SurfaceRenderer:
    """Lays lit models over a background."""

    def __init__(
        self, models: Sequence[Model], pinhole: Pinhole, channels: Sequence[Channel], shadows: bool = True
    ) -> None:
        self._seen = seen = Projection(models, pinhole)
        self._surfaces, self._shadows = surfaces_of(seen.model, channels), ShadowCaster(models, seen, shadows)
        self._visibility = Visibility(seen, self._surfaces.patch_of)
        self._facets, self._room = np.empty(len(seen.model.normals), FACET), new_lanes()

    def draw(self, X_CM: Floats, lights: Lights, planes: Shades) -> None:
        """Model k has the pose X_CM[k], and `planes` is (channels, height, width)."""
        seen = self._seen
        seen.update(X_CM)
        self._spans = spans = self._visibility.spans(_FEW_SAMPLES if seen.count > MOST_FINELY_SAMPLED else _SAMPLES)
        maps = self._shadows.maps(spans if lights.sun else spans[:0], X_CM, axes_about(np.array(lights.sun_C)))
        set_up(seen.polygons, X_CM, self._surfaces, seen.pinhole, facets := self._facets[: seen.count])
        shade(View(seen.pinhole, spans, facets, seen.polygons.model, maps), self._surfaces, lights, self._room, planes)

    def inverse_depth(self) -> Shades:
        """1/z in what was drawn last, and 0 where there is nothing."""
        return self._visibility.inverse_depth(self._spans)


class SunlitRenderer:
    background = 0.0

    def __init__(
        self, models: Sequence[Model], light: Light, pinhole: Pinhole, channels: Sequence[Channel] = GREY
    ) -> None:
        self._light, self._pinhole = light, pinhole
        self._surfaces = SurfaceRenderer(models, pinhole, channels, light.shadows)
        self._earth = EarthBackdrop(light.earth, light.sun_W, pinhole, channels) if light.earth else None
        self._planes = np.empty((len(channels), pinhole.height, pinhole.width), np.float32)

    def draw(self, X_WC: Pose, X_WM: Floats, t_s: float = 0.0) -> Shades:
        light, earth, planes, R_WC = self._light, self._earth, self._planes, X_WC.R
        sunshine, sun_C = light.sunshine(t_s), light.sun_W @ R_WC
        if earth:
            earth.draw(R_WC, t_s, sunshine, planes)
        else:
            planes.fill(0)
        if not (earth and earth.hides(light.sun_W)):
            draw_sun(sun_C, sunshine, self._pinhole, planes)
        lights = Lights(
            sun=float(sunshine * (1 - light.ambient)),
            sun_C=vec(sun_C, 0),
            ambient=float(light.ambient),
            lamp=float(light.lamp),
            glow=earth.glow(sunshine) if earth else glow_of(0, 1),
            glow_C=vec(light.earth.nadir_W @ R_WC if light.earth else sun_C, 0),
        )
        self._surfaces.draw(X_WC.inverse().matrix @ X_WM, lights, planes)
        return interleaved(planes)

    def close(self) -> None:
        """There is nothing to release."""
