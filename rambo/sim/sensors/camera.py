"""The wrist camera, or stereo pair: when a frame is taken and delivered, and what makes its image and its depth."""

from collections import deque
from typing import TYPE_CHECKING, Protocol

import numpy as np

from rambo.geometry import Floats, Image, Pose, Singles
from rambo.geometry.optics import Optics
from rambo.interface import Frame
from rambo.render.sensor import expose, noise_key
from rambo.scenario.scene import Scene
from rambo.scenario.schemas.camera import FIRST_CAMERA, RIGHT_CAMERA, CameraSection
from rambo.sim.clock import first_step_from
from rambo.sim.scenery import SPACE_GRAY, Scenery, model_poses, target_index
from rambo.sim.sensors.imager import Exposure, Imager
from rambo.sim.state import WorldState

if TYPE_CHECKING:
    from rambo.sim.sensors.depth import DepthSensor

NAME, RIGHT = FIRST_CAMERA, RIGHT_CAMERA


def mounts_of(X_FC: Floats, settings: CameraSection) -> dict[str, Floats]:
    """Each camera's pose on the flange, by its name, given the first one's. Any error in that moves a pair as one."""
    if settings.baseline_m is None:
        return {NAME: X_FC}
    return {NAME: X_FC, RIGHT: X_FC @ Pose.of(np.eye(3), [settings.baseline_m, 0, 0]).matrix}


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
        self._scene, self._scenery, self._settings = scene, scenery, scene.scenario.camera
        self.mounts = mounts_of(scene.arm.X_FC, self._settings)
        self._keys = {name: noise_key(scene.scenario.seed, name) for name in self.mounts}
        self._source = external or Imager(scene, scenery, colour)
        self._depth_sensors: dict[bool, DepthSensor] = {}  # by whether a plug-in draws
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

    def frames(self, exposure: Exposure) -> tuple[Frame, ...]:
        """One from each camera."""
        return tuple(self.develop(exposure, name) for name in self.mounts)

    def develop(self, exposure: Exposure, name: str = NAME, stored: Image | None = None) -> Frame:
        """`stored` is the image that a plug-in drew at the time."""
        image, depth_m = self.image(exposure, name) if stored is None else stored, None
        if self._settings.depth and name == NAME:
            depth_m = self._depth(exposure, image, stored is not None or not isinstance(self._source, Imager))
        return Frame(camera=name, t_s=exposure.state.t_s, image=image, depth_m=depth_m)

    def image(self, exposure: Exposure, name: str = NAME) -> Image:
        state = exposure.state
        if self._settings.is_blacked_out(state.t_s):
            nothing = np.full(self._shape, SPACE_GRAY, np.float32)
            return expose(nothing, self._settings.noise_gray, self._keys[name], exposure.number)
        if isinstance(self._source, Imager):
            return self._source.image(exposure, self.mounts[name], self._keys[name])
        return self._source.render(name, state.t_s, self.pose(state, name).matrix, state.X_WB.matrix)

    def pose(self, state: WorldState, name: str = NAME) -> Pose:
        """X_WC."""
        return state.camera_pose(self._scene.arm._replace(X_FC=self.mounts[name]))

    def true_view(self, exposure: Exposure, name: str = NAME) -> Pose:
        """X_CB."""
        return self.pose(exposure.state, name).inverse() @ exposure.state.X_WB

    def close(self) -> None:
        if isinstance(self._source, Imager):
            self._source.close()

    def _depth(self, exposure: Exposure, image: Image, is_external: bool) -> Singles:
        """A plug-in is told of nothing but the target, so beside its image the depth shows nothing else either."""
        from rambo.sim.sensors.depth import DepthSensor  # a run without depth would load its kernels for nothing

        scene, settings, state = self._scene, self._settings, exposure.state
        if settings.is_blacked_out(state.t_s):
            return np.full(image.shape, np.nan, np.float32)
        shown = slice(target := target_index(scene.arm), target + 1) if is_external else slice(None)
        if is_external not in self._depth_sensors:
            saturation = settings.sensor.saturation_gray if settings.renderer == "sunlit" and not is_external else 255.0
            models, optics = self._scenery.models[shown], Optics(scene.pinhole, scene.distortion)
            sensor = DepthSensor(models, optics, settings.depth_sensor, saturation, scene.scenario.seed)
            self._depth_sensors[is_external] = sensor
        X_CM = self.pose(state).inverse().matrix @ model_poses(state, scene.arm)[shown]
        return self._depth_sensors[is_external].measure(X_CM, image, exposure.number)
