"""The kernel that shades every span of a view."""

from typing import Any, NamedTuple

from numpy.typing import NDArray

from rambo.geometry import Ints, Pinhole
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.vec3 import Vec
from rambo.render.sensor import Shades
from rambo.render.sunlit import reflection, shadows, textures
from rambo.render.sunlit.facets import perspective, unpack
from rambo.render.sunlit.lanes import LANES, ONE, ZERO, Lanes, mix, single, singles
from rambo.render.sunlit.reflection import Glow
from rambo.render.sunlit.shadows import ShadowMaps
from rambo.render.sunlit.surfaces import Surfaces
from rambo.render.visibility import Spans


class Lights(NamedTuple):
    sun: float
    sun_C: Vec
    ambient: float
    lamp: float
    glow: Glow
    glow_C: Vec


class View(NamedTuple):
    pinhole: Pinhole
    spans: Spans
    facets: NDArray[Any]  # for each polygon,
    models: Ints  # and its model
    maps: ShadowMaps


@kernel
def shade(view: View, surfaces: Surfaces, lights: Lights, room: NDArray[Any], planes: Shades) -> None:
    """Lay the models over `planes`, which is (channels, height, width).

    Spans that follow each other and have one material are shaded together, so that short ones fill the lanes too.
    """
    lanes, spans, first = room[0], view.spans, 0
    while first < len(spans):
        number, model = view.facets[spans[first].polygon].material, view.models[spans[first].polygon]
        material, end, count = surfaces.materials[number], first, 0
        while end < len(spans) and count + spans[end].length <= LANES:
            facet = view.facets[spans[end].polygon]
            if facet.material != number:
                break
            unpack(spans[end], facet, material, lanes, count)
            end, count = end + 1, count + spans[end].length
        count = (count + 7) // 8 * 8  # spare lanes cost nothing, and a loop's last few steps one by one cost much
        perspective(view.pinhole, lanes, count)
        if material.side:
            textures.locate(lanes, count)
            textures.read_reflectance(surfaces.texels[0], lanes, count)
            if material.crinkle:
                textures.crinkle(lanes, count, material.crinkle)
        _light(lights, view.maps, model, material.roughness, lanes, count)
        for channel in range(len(planes)):
            if material.side and channel:
                textures.locate(lanes, count)  # again, since the shadows have used the same lanes
                textures.read_reflectance(surfaces.texels[channel], lanes, count)
            _colour(material, channel, lanes, count)
            _blend(spans[first:end], lanes, planes[channel])
        first = end


@subroutine
def _light(lights: Lights, maps: ShadowMaps, model: int, roughness: float, lanes: Lanes, count: int) -> None:
    reflection.begin(lanes, count, roughness, single(lights.ambient), lights.glow, singles(lights.glow_C))
    if lights.sun and shadows.any_sunlit(maps, model, singles(lights.sun_C), lanes, count):
        reflection.add_sun(lanes, count, roughness, single(lights.sun), singles(lights.sun_C))
    if lights.lamp:
        reflection.add_lamp(lanes, count, roughness, single(lights.lamp))


@subroutine
def _colour(material: Any, channel: int, lanes: Lanes, count: int) -> None:
    colour, gloss, metallic = material.colour[channel], material.gloss, material.metallic
    mean, contrast = (material.mean[channel], material.contrast) if material.side else (ONE, ZERO)
    for i in range(count):
        own = colour * mix(mean, lanes.reflectance[i], contrast)
        lanes.radiance[i] = reflection.radiance(lanes, i, own, gloss, metallic)


@subroutine
def _blend(spans: Spans, lanes: Lanes, image: Shades) -> None:
    first = 0
    for span in spans:
        pixels, radiance, keep, share = image[span.row, span.first :], lanes.radiance[first:], span.keep, span.share
        for i in range(span.length):
            pixels[i] = keep * pixels[i] + share * radiance[i]
        first += span.length
