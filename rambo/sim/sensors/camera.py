"""The wrist camera: when a frame is taken and delivered, and what makes its image."""

from collections import deque
from typing import Protocol

import numpy as np

from rambo.geometry import Floats, Image, Pose
from rambo.interface import Frame
from rambo.render.sensor import expose, noise_key
from rambo.scenario.scene import Scene
from rambo.sim.clock import first_step_from
from rambo.sim.scenery import SPACE_GRAY, Scenery
from rambo.sim.sensors.imager import Exposure, Imager
from rambo.sim.state import WorldState

NAME = "wrist"


class ExternalRenderer(Protocol):
    def render(self, camera: str, t_s: float, X_WC: Floats, X_WB: Floats) -> Image:
        """The finished frame."""
        ...


class WristCamera:
    """Frame k is taken at the first step from k / rate, and delivered at the first step from then plus the latency."""

    def __init__(
        self, scene: Scene, scenery: Scenery, external: ExternalRenderer | None = None, colour: bool = False
    ) -> None:
        """An `external` renderer takes the place of the scenario's. In `colour`, images are (height, width, 3)."""
        self._scene, self._settings, self._key = scene, scene.scenario.camera, noise_key(scene.scenario.seed, NAME)
        self._source = external or Imager(scene, scenery, self._key, colour)
        self._shape = (scene.pinhole.height, scene.pinhole.width, 3)[: 3 if colour else 2]
        self._before: WorldState | None = None
        self._delay_steps = first_step_from(self._settings.latency_s)
        self._taken, self._next_step = 0, 0
        self._under_way: deque[tuple[int, Exposure]] = deque()

    def tick(self, step: int, state: WorldState) -> Exposure | None:
        """Take a frame if one is due at this step, and give the one that is delivered at it, if any."""
        if step >= self._next_step:
            exposure = Exposure(self._taken, state, self._before)
            self._under_way.append((step + self._delay_steps, exposure))
            self._taken += 1
            self._next_step = first_step_from(self._taken / self._settings.rate_hz)
        self._before = state
        return self._under_way.popleft()[1] if self._under_way and self._under_way[0][0] <= step else None

    def develop(self, exposure: Exposure) -> Frame:
        state = exposure.state
        if self._settings.is_blacked_out(state.t_s):
            nothing = np.full(self._shape, SPACE_GRAY, np.float32)
            image = expose(nothing, self._settings.noise_gray, self._key, exposure.number)
        elif isinstance(self._source, Imager):
            image = self._source.image(exposure)
        else:
            image = self._source.render(NAME, state.t_s, state.camera_pose(self._scene.arm).matrix, state.X_WB.matrix)
        return Frame(camera=NAME, t_s=state.t_s, image=image)

    def true_view(self, exposure: Exposure) -> Pose:
        """X_CB."""
        return exposure.state.camera_pose(self._scene.arm).inverse() @ exposure.state.X_WB

    def close(self) -> None:
        if isinstance(self._source, Imager):
            self._source.close()
