"""The light on a scene, and what lies behind it."""

import math
from dataclasses import dataclass

from rambo.geometry import Floats

EARTH_RADIUS_M = 6.371e6


@dataclass(frozen=True, kw_only=True, eq=False)
class Earth:
    nadir_W: Floats  # towards its centre, of unit length
    altitude_m: float
    cloud_cover: float  # the share of its surface
    orbit_rad_s: float  # how fast it rolls by, about its centre
    night: float  # the brightness of its night side, as a share of that under the Sun
    glow: float  # scales the light that it casts on the scene
    seed: int

    @property
    def radius(self) -> float:
        """Over the orbit's radius, which makes it the sine of the angle from the nadir to the limb."""
        return EARTH_RADIUS_M / (EARTH_RADIUS_M + self.altitude_m)


@dataclass(frozen=True, kw_only=True, eq=False)
class Light:
    """A matt face of albedo 1 has the radiance ambient + (1 − ambient) × max(0, n·sun), in which unit all light is.

    The flat renderers use the first three fields only.
    """

    sun_W: Floats  # towards the Sun, of unit length
    ambient: float
    background: float  # the grey level where a flat renderer draws nothing
    shadows: bool = True
    lamp: float = 0.0  # at the camera; its irradiance at 1 m, over the Sun's
    earth: Earth | None = None
    eclipses_s: tuple[tuple[float, ...], ...] = ()  # from and to
    penumbra_s: float = 0.0  # the time over which the Sun fades before each, and returns after it

    def sunshine(self, t_s: float) -> float:
        """The share of the Sun that is not eclipsed."""
        gap_s = min((max(start - t_s, t_s - end) for start, end in self.eclipses_s), default=math.inf)
        return 0.0 if gap_s <= 0 else 1.0 if gap_s >= self.penumbra_s else gap_s / self.penumbra_s
