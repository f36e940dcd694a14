"""What is shown round a cell that has no floor."""

import numpy as np

from rambo.geometry import Floats, Pinhole
from rambo.render.materials import RGB
from rambo.render.sensor import Shades
from rambo.render.sunlit.sky import EarthBackdrop
from rambo.scenario.schemas.scenario import Scenario
from rambo.sim.scenery import earth_of, light_of
from rambo.viewer.theme import DARK

_SUNSHINE = 0.45  # dim, so that what is drawn over the Earth stands out


class Space:
    """It has the Earth, even where the wrist camera's backdrop does not."""

    def __init__(self, scenario: Scenario, pinhole: Pinhole) -> None:
        self._earth = EarthBackdrop(earth_of(scenario), light_of(scenario).sun_W, pinhole, RGB)
        self._shape = 3, pinhole.height, pinhole.width

    def radiance(self, R_WC: Floats, t_s: float) -> Shades:
        """A plane for each colour, for a picture with a gamma of 2."""
        planes = np.zeros(self._shape, np.float32)
        self._earth.draw(R_WC, t_s, _SUNSHINE, planes)
        planes += np.square(np.array(DARK, np.float32) / 255)[:, None, None]
        return planes
