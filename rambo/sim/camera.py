"""The wrist camera: what a frame shows, and when it is taken and delivered."""

from collections import deque
from dataclasses import dataclass

import numpy as np

from rambo.files.scene import Scene
from rambo.geometry.arrays import Floats
from rambo.geometry.pose import Pose
from rambo.interface import Frame
from rambo.kinematics.forward import camera_pose
from rambo.render.renderers import RENDERERS
from rambo.render.sensor import expose, noise_key
from rambo.sim.clock import STEPS_PER_S, first_step_from
from rambo.sim.scenery import SPACE_GRAY, Scenery, placed_at

NAME = "wrist"


@dataclass(frozen=True, slots=True, eq=False)
class Exposure:
    """The cell at the instant of a frame, which is all that is needed to make that frame again."""

    number: int  # counted from 0
    t_s: float
    q: Floats
    X_WB: Pose


class WristCamera:
    """Frame k is taken at the first step from k / rate, and delivered at the first step from then plus the latency."""

    def __init__(self, scene: Scene, scenery: Scenery) -> None:
        self._scene, self._pinhole, self._settings = scene, scene.pinhole, scene.scenario.camera
        self._renderer = RENDERERS[self._settings.renderer](scenery.models, scenery.light, scene.pinhole)
        self._key = noise_key(scene.scenario.seed, NAME)
        self._delay_steps = first_step_from(self._settings.latency_s)
        self._taken, self._next_step = 0, 0
        self._under_way: deque[tuple[int, Exposure]] = deque()

    def tick(self, step: int, q: Floats, X_WB: Pose) -> Exposure | None:
        """Take a frame if one is due at this step, and give the one that is delivered at it, if any."""
        if step >= self._next_step:
            self._under_way.append((step + self._delay_steps, Exposure(self._taken, step / STEPS_PER_S, q, X_WB)))
            self._taken += 1
            self._next_step = first_step_from(self._taken / self._settings.rate_hz)
        return self._under_way.popleft()[1] if self._under_way and self._under_way[0][0] <= step else None

    def develop(self, exposure: Exposure) -> Frame:
        if any(start <= exposure.t_s <= end for start, end in self._settings.blackouts_s):
            shades = np.full((self._pinhole.height, self._pinhole.width), SPACE_GRAY, np.float32)
        else:
            X_WM = placed_at(self._scene, exposure.t_s, exposure.q, exposure.X_WB)
            shades = self._renderer.draw(Pose(X_WM[len(exposure.q)] @ self._scene.arm.X_FC), X_WM)
        image = expose(shades, self._settings.noise_gray, self._key, exposure.number)
        return Frame(camera=NAME, t_s=exposure.t_s, image=image)

    def true_view(self, exposure: Exposure) -> Pose:
        """X_CB."""
        return camera_pose(self._scene.arm_at(exposure.t_s), exposure.q).inverse() @ exposure.X_WB

    def close(self) -> None:
        self._renderer.close()
