"""What lies behind everything: the Earth with its atmosphere, and the Sun's disc."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rambo.geometry import Floats, Pinhole
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.vec3 import Vec, axes_about, clamp, dot, vec
from rambo.render.light import EARTH_RADIUS_M, Earth
from rambo.render.materials import Channel, Field, coloured
from rambo.render.patterns import earth_map
from rambo.render.sensor import Shades
from rambo.render.sunlit.lanes import (
    HALF,
    ONE,
    ZERO,
    Lanes,
    bilinear,
    bits,
    counted,
    locate_in_tile,
    mix,
    new_lanes,
    padded,
    single,
    singles,
)
from rambo.render.sunlit.reflection import Glow, glow_of
from rambo.render.visibility import LONGEST_SPAN

SUN_RADIUS_RAD = math.radians(0.267)
_TEXEL_M, _AIR_M = 1500.0, 50e3  # the second is the height at which the limb has faded out
_AIR = coloured((0.30, 0.42, 0.68))  # as thick as it is along the limb
_LEVELS = 255  # of the map's albedo
_WIDEST_COSINE = 0.15  # of the angle from the optical axis within which the Sun is drawn
_HAZE = single(0.045)  # half the chord, in orbit radii, of a ray along which the air hides half of the ground


class _Globe(NamedTuple):
    """Lengths are in orbit radii, and directions in the camera's frame."""

    nadir: Vec
    east: Vec  # these two give the map's columns and rows
    north: Vec
    sun: Vec
    radius: float
    air_height: float
    drift: float  # columns
    day: float  # the light on the ground is night + day × the cosine of the Sun's zenith angle, where that is positive
    night: float


class EarthBackdrop:
    """The map lies on the near side of the globe as a parallel projection would put it, and slides east to west."""

    def __init__(self, earth: Earth, sun_W: Floats, pinhole: Pinhole, channels: Sequence[Channel]) -> None:
        self._earth, self._sun_W, self._pinhole, self._R_WE = earth, sun_W, pinhole, axes_about(earth.nadir_W)
        maps = [earth_map(earth.seed, earth.cloud_cover, channel) for channel in channels]
        self._tables, self._air = [*map(_packed, maps)], [_AIR.colour(channel) for channel in channels]
        self._room, self._side = new_lanes(), len(maps[0])
        self._albedo = float(np.mean([albedos.mean() for albedos in maps]))

    def glow(self, sunshine: float) -> Glow:
        """The whole disc is taken to be as bright as the mean ground at the nadir."""
        earth = self._earth
        light = mix(earth.night, 1.0, max(0.0, -float(self._sun_W @ earth.nadir_W)))
        return glow_of(earth.glow * self._albedo * light * sunshine, earth.radius)

    def hides(self, direction_W: Floats) -> bool:
        return float(direction_W @ self._earth.nadir_W) > math.sqrt(1 - self._earth.radius**2)

    def draw(self, R_WC: Floats, t_s: float, sunshine: float, planes: Shades) -> None:
        earth, orbit_m = self._earth, EARTH_RADIUS_M + self._earth.altitude_m
        east, north, nadir, sun = np.vstack([self._R_WE.T, self._sun_W]) @ R_WC
        directions = (singles(vec(v, 0)) for v in (nadir, east * orbit_m / _TEXEL_M, north * orbit_m / _TEXEL_M, sun))
        drift = earth.orbit_rad_s * t_s * EARTH_RADIUS_M / _TEXEL_M % self._side
        numbers = earth.radius, _AIR_M / orbit_m, drift, sunshine * (1 - earth.night), sunshine * earth.night
        globe = _Globe(*directions, *map(single, numbers))  # type: ignore[arg-type]
        for table, air, plane in zip(self._tables, self._air, planes, strict=True):
            _draw_earth(globe, table, self._side, single(air), self._pinhole, self._room, plane)


def _packed(albedos: Field) -> NDArray[np.uint32]:
    """Each entry holds a texel and the three to its right and below it, in a byte each: one read for a lookup."""
    levels = np.rint(_LEVELS * albedos).astype(np.uint32)
    pairs = levels | np.roll(levels, -1, axis=1) << 8
    return padded(pairs | np.roll(pairs, -1, axis=0) << 16)


@kernel
def _draw_earth(
    globe: _Globe, table: NDArray[np.uint32], side: int, air: float, pinhole: Pinhole, room: NDArray[Any], image: Shades
) -> None:
    lanes, step = room[0], single(1 / pinhole.fx)
    for j in range(pinhole.height):
        for first in range(0, pinhole.width, LONGEST_SPAN):
            pixels = image[j, first : first + LONGEST_SPAN]
            ray = singles(((first - pinhole.cx) / pinhole.fx, (j - pinhole.cy) / pinhole.fy, 1.0))
            if not _meet_globe(globe, ray, step, lanes, len(pixels)):
                for i in range(len(pixels)):
                    pixels[i] = ZERO
                continue
            _locate(globe, ray, step, side, lanes, len(pixels))
            for i in range(len(pixels)):
                lanes.texels[0, i] = table[np.uint32(lanes.above[i])]
            for i in range(len(pixels)):
                four = lanes.texels[0, i]
                corners = (
                    bits(four, 0, _LEVELS),
                    bits(four, 8, _LEVELS),
                    bits(four, 16, _LEVELS),
                    bits(four, 24, _LEVELS),
                )
                ground = bilinear(lanes, i, corners) * single(1 / _LEVELS)
                pixels[i] = lanes.irradiance[i] * mix(ground, air, lanes.haze[i])


@subroutine
def _meet_globe(globe: _Globe, ray: Vec, step: float, lanes: Lanes, count: int) -> bool:
    """For the rays that step along x from the one given: how far each goes, and how much of the air's light it meets.

    A ray that misses the ground ends where it comes nearest. Gives whether any meets the air.
    """
    tangent_2, per_air = ONE - globe.radius * globe.radius, HALF / (globe.radius * globe.air_height)
    across_2, met = ray[1] * ray[1] + ONE, np.int32(0)
    for i in range(count):
        run = step * counted(i)
        per_length_2, down = ONE / ((ray[0] + run) * (ray[0] + run) + across_2), max(_dot(ray, run, globe.nadir), ZERO)
        half_chord_2 = down * down * per_length_2 - tangent_2  # above the limb, −2 × the radius × the height
        lanes.reach[i] = down * per_length_2 - math.sqrt(max(half_chord_2, ZERO) * per_length_2)
        lanes.half_chord_2[i] = half_chord_2
        lanes.irradiance[i] = air = clamp(ONE + half_chord_2 * per_air, ZERO, ONE)
        met = np.int32(met | (air > ZERO))
    return bool(met)


@subroutine
def _locate(globe: _Globe, ray: Vec, step: float, side: int, lanes: Lanes, count: int) -> None:
    """Find where each ray ends on the map, the light there, and the haze before it."""
    day = globe.day / globe.radius
    for i in range(count):
        run, reach, air = step * counted(i), lanes.reach[i], lanes.irradiance[i]
        column, row = reach * _dot(ray, run, globe.east) + globe.drift, reach * _dot(ray, run, globe.north)
        lanes.above[i] = locate_in_tile(lanes, i, column, row, side)
        toward_sun = reach * _dot(ray, run, globe.sun) - dot(globe.nadir, globe.sun)
        lanes.irradiance[i] = air * air * air * (globe.night + day * max(toward_sun, ZERO))
        lanes.haze[i] = _HAZE / (_HAZE + math.sqrt(max(lanes.half_chord_2[i], ZERO)))


@subroutine
def _dot(ray: Vec, run: float, direction: Vec) -> float:
    """Of the ray that is `run` further along x."""
    return dot(ray, direction) + run * direction[0]


def draw_sun(sun_C: Floats, sunshine: float, pinhole: Pinhole, planes: Shades) -> None:
    """Add its disc, with the radiance that gives the irradiance of 1 in which all light is measured."""
    if sun_C[2] < _WIDEST_COSINE:
        return
    (x, y), px_per_rad = pinhole.project(sun_C), max(pinhole.fx, pinhole.fy) / sun_C[2] ** 2
    reach = 1.1 * SUN_RADIUS_RAD * px_per_rad + 2
    if not (-reach < x < pinhole.width + reach and -reach < y < pinhole.height + reach):
        return
    columns, rows = np.meshgrid(*(np.arange(math.ceil(at - reach), at + reach) for at in (x, y)))
    off_centre = np.linalg.norm(pinhole.rays(np.dstack([columns, rows])) - sun_C, axis=-1)
    cover = (1 + (SUN_RADIUS_RAD - off_centre) * px_per_rad).clip(0, 2)
    pixel_sr = sun_C[2] ** 3 / (pinhole.fx * pinhole.fy)
    radiance = sunshine * math.pi / pixel_sr * cover / cover.sum()
    seen = (columns >= 0) & (columns < pinhole.width) & (rows >= 0) & (rows < pinhole.height)
    planes[:, rows[seen].astype(int), columns[seen].astype(int)] += radiance[seen]
