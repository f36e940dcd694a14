"""A scenario's surroundings and light."""

from typing import Literal

from pydantic import Field

from rambo.formats.fields import Direction, Interval, Section


class EarthSection(Section):
    toward: Direction = (0.8, 0.0, -0.6)
    """The direction of the Earth's centre in the world, of any length. By default it is behind the target."""
    altitude_km: float = Field(default=420.0, ge=100, le=40_000)
    """The height of the orbit, which sets the size of the Earth's disc."""
    cloud_cover: float = Field(default=0.55, ge=0, le=1)
    """The share of the surface that has cloud over it. The seed draws the clouds and the land."""
    orbit_deg_s: float = Field(default=0.065, ge=-10, le=10)
    """How fast the clouds and the ground roll by, as an angle at the Earth's centre."""
    night: float = Field(default=0.3, ge=0, le=1)
    """The brightness of the night side, as a share of that right under the Sun. The true value is 0; the default keeps
    clouds behind the target wherever the Sun is."""
    glow: float = Field(default=1.0, ge=0, le=100)
    """Scales the light that the Earth casts on the scene."""


class WorldSection(Section):
    backdrop: Literal["space", "lab", "earth"] = "space"
    """`space` is grey level 5, with the floor not drawn. `lab` has a floor, walls, boxes and struts. `earth` is space
    with the Earth, which only the `sunlit` renderer draws."""
    floor: bool = True
    """Whether there is a floor at z = 0. Set it to false for orbit; the `lab` backdrop still draws its own."""
    toward_sun: Direction = (-0.7, 0.4, 0.6)
    """The direction of the Sun in the world, of any length. The `sunlit` renderer draws it where it is in view."""
    ambient: float = Field(default=0.25, ge=0, le=1)
    """The share of the light that is ambient. The `sunlit` renderer has ambient light in the `lab` only."""
    shadows: bool = True
    """Whether the target, the arm, a carrier and obstacles cast shadows in the `sunlit` renderer."""
    eclipses_s: tuple[Interval, ...] = Field(default=(), max_length=1000)
    """Intervals [from, to] during which the `sunlit` renderer has no Sun, and the Earth is dark."""
    penumbra_s: float = Field(default=1.0, ge=0, le=1000)
    """The time over which the Sun fades before each eclipse, and returns after it."""
    earth: EarthSection = EarthSection()
    """The Earth of the `earth` backdrop."""
    gravity_m_s2: float = Field(default=0.0, ge=0, le=100)
    """Gravity along −z. The arm feels it; a free target floats regardless."""
