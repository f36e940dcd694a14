"""The light that surfaces send to the camera: Lambert's law, and GGX microfacets with Schlick's Fresnel term.

Radiance is in units of a matt white surface that is square to the Sun. Each light adds to three sums, from which any
colour follows; see `radiance`.
"""

import math
from typing import NamedTuple

from rambo.geometry.compiled import subroutine
from rambo.geometry.vec3 import Vec, dot, scaled
from rambo.render.sunlit.lanes import HALF, ONE, TWO, ZERO, Lanes, lane, mix, put_lane, single

_COAT = single(0.04)  # what a dielectric reflects at normal incidence
_TINY = single(1e-12)


class Glow(NamedTuple):
    """An evenly bright sphere, such as the Earth."""

    radiance: float
    cos_limb: float  # of the angle σ from its centre to its limb
    sideways: float  # its view factor from a surface that is edge-on to it


def glow_of(radiance: float, sin_limb: float) -> Glow:
    cos_limb = math.sqrt(1 - sin_limb**2)
    return Glow(single(radiance), single(cos_limb), single((math.asin(sin_limb) - sin_limb * cos_limb) / math.pi))


@subroutine
def begin(lanes: Lanes, count: int, roughness: float, ambient: float, glow: Glow, toward_glow: Vec) -> None:
    """Normalise the directions, and start the sums with the light that comes from large parts of the sky.

    The sphere's view factor is the parabola in cos θ that is exact facing it, edge-on and facing away. Its mirror
    image is blurred over an angle that grows with the roughness, by a fit to the integral of GGX over the sphere.
    """
    facing = HALF * (ONE - glow.cos_limb * glow.cos_limb)
    sharpness = HALF / (roughness * math.sqrt(TWO * facing) + single(0.01))
    for i in range(count):
        normal, to_eye = _normalised(lane(lanes.normal, i)), scaled(_normalised(lane(lanes.point, i)), -ONE)
        put_lane(lanes.normal, i, normal)
        put_lane(lanes.to_eye, i, to_eye)
        cos_eye, cosine = max(dot(normal, to_eye), ZERO), dot(normal, toward_glow)
        view_factor = max(glow.sideways + cosine * (facing + (facing - glow.sideways) * cosine), ZERO)
        inside = sharpness * (TWO * cos_eye * cosine - dot(to_eye, toward_glow) - glow.cos_limb)
        mirrored = mix(HALF + inside / math.sqrt(ONE + single(4) * inside * inside), view_factor, roughness)
        lanes.diffuse[i] = ambient + glow.radiance * view_factor
        lanes.specular[i] = specular = (ambient + glow.radiance * mirrored) * (ONE - single(0.6) * roughness)
        lanes.grazing[i] = specular * _fifth_power((ONE - cos_eye) * (ONE - HALF * roughness))


@subroutine
def add_sun(lanes: Lanes, count: int, roughness: float, strength: float, to_sun: Vec) -> None:
    """`lanes.irradiance` holds the share of it that reaches each pixel."""
    for i in range(count):
        _add(lanes, i, roughness, strength * lanes.irradiance[i], to_sun)


@subroutine
def add_lamp(lanes: Lanes, count: int, roughness: float, strength: float) -> None:
    """It is at the camera, so its shadows cannot be seen."""
    for i in range(count):
        point = lane(lanes.point, i)
        _add(lanes, i, roughness, strength / dot(point, point), lane(lanes.to_eye, i))


@subroutine
def radiance(lanes: Lanes, i: int, colour: float, gloss: float, metallic: float) -> float:
    diffuse: float = colour * (ONE - metallic) * lanes.diffuse[i]
    return diffuse + gloss * mix(lanes.grazing[i], lanes.specular[i], mix(_COAT, colour, metallic))


@subroutine
def _add(lanes: Lanes, i: int, roughness: float, irradiance: float, to_light: Vec) -> None:
    """π f cos θ, where f = D G F / (4 cos θ cos θ_eye), with Smith's separable G."""
    normal, to_eye, alpha_2 = lane(lanes.normal, i), lane(lanes.to_eye, i), roughness * roughness
    cos_light, cos_eye = max(dot(normal, to_light), ZERO), max(dot(normal, to_eye), ZERO)
    cos_2_between = max(HALF + HALF * dot(to_light, to_eye), _TINY)  # from the halfway direction to either
    cos_2_halfway = min((cos_light + cos_eye) * (cos_light + cos_eye) / (single(4) * cos_2_between), ONE)
    spread = mix(ONE, alpha_2, cos_2_halfway)
    lobe = alpha_2 / (spread * spread * _masking(cos_light, alpha_2) * _masking(cos_eye, alpha_2))
    lanes.diffuse[i] += irradiance * cos_light
    lanes.specular[i] += irradiance * cos_light * lobe
    lanes.grazing[i] += irradiance * cos_light * lobe * _fifth_power(ONE - math.sqrt(cos_2_between))


@subroutine
def _masking(cosine: float, alpha_2: float) -> float:
    """2 cos θ / G₁."""
    return cosine + math.sqrt(mix(alpha_2, ONE, cosine * cosine))


@subroutine
def _normalised(v: Vec) -> Vec:
    return scaled(v, ONE / math.sqrt(dot(v, v) + _TINY))


@subroutine
def _fifth_power(x: float) -> float:
    return (x * x) * (x * x) * x
