"""What rambo's own renderers make of an exposure: the shutter's blur, the lens, the renderer and the sensor."""

import itertools
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from rambo.geometry import Floats, Image, Pose
from rambo.geometry.optics import Optics
from rambo.geometry.screw import screw_of
from rambo.render.materials import GREY, RGB
from rambo.render.model import NEAR_M
from rambo.render.renderers import DistortingRenderer
from rambo.render.sensor import Shades, expose
from rambo.scenario.scene import Scene
from rambo.scenario.schemas.camera import CameraSection
from rambo.sim.clock import STEPS_PER_S
from rambo.sim.scenery import Scenery, model_poses
from rambo.sim.state import WorldState

MOST_VIEWS = 32  # that a blurred frame is the mean of; up to that, they are a pixel's motion apart at most
_STILL_PX = 0.1


@dataclass(frozen=True, slots=True, eq=False)
class Exposure:
    """The cell at the instant of a frame, which is all that is needed to make that frame again."""

    number: int  # counted from 0
    state: WorldState
    before: WorldState | None = None  # a step earlier, which tells what blurs; none at rest


class Imager:
    def __init__(self, scene: Scene, scenery: Scenery, colour: bool = False) -> None:
        self._scene, self._pinhole, self._settings = scene, scene.pinhole, scene.scenario.camera
        optics, box = Optics(scene.pinhole, scene.distortion), (scene.mesh.vertices.min(0), scene.mesh.vertices.max(0))
        name, channels = self._settings.renderer, RGB if colour else GREY
        self._renderer = DistortingRenderer(name, scenery.models, scenery.light, optics, channels)
        self._sensor = _sensor_of(self._settings)
        self._box_B = np.array([[*corner, 1.0] for corner in itertools.product(*np.transpose(box))])

    def image(self, exposure: Exposure, X_FC: Floats, noise_key: int) -> Image:
        """By the camera with that mount."""
        views = [self._view(state, X_FC) for state in self._states(exposure)]
        return self._sensor(self._renderer.draw(views, exposure.state.t_s), noise_key, exposure.number)

    def close(self) -> None:
        self._renderer.close()

    def _view(self, state: WorldState, X_FC: Floats) -> tuple[Pose, Floats]:
        """X_WC, and where each model is."""
        X_WM = model_poses(state, self._scene.arm)
        return Pose(X_WM[len(state.q)] @ X_FC), X_WM

    def _states(self, exposure: Exposure) -> list[WorldState]:
        """The shutter is open evenly about the frame's time, while all moves at the rates of the step before."""
        now, before, open_steps = exposure.state, exposure.before, self._settings.exposure_s * STEPS_PER_S
        if not open_steps or before is None or (smear_px := open_steps * self._motion_px(before, now)) < _STILL_PX:
            return [now]
        count = min(1 + math.ceil(smear_px), MOST_VIEWS)
        return [*_extrapolated(before, now, open_steps * ((np.arange(count) + 0.5) / count - 0.5))]

    def _motion_px(self, *states: WorldState) -> float:
        """About the most that the target or the distance moves across the picture between two states."""
        X_WC = [state.camera_pose(self._scene.arm) for state in states]
        first, second = (self._box_B @ (X.inverse() @ at.X_WB).matrix[:3].T for X, at in zip(X_WC, states, strict=True))
        turns = np.linalg.norm(second - first, axis=1) / np.maximum(np.linalg.norm(first, axis=1), NEAR_M)
        return self._pinhole.fx * max(float(turns.max()), X_WC[0].angle_to(X_WC[1]))


def _sensor_of(camera: CameraSection) -> Callable[[Shades, int, int], Image]:
    """From what the renderer gives, the noise's key and the frame's number, to the image."""
    if camera.renderer != "sunlit":
        return lambda shades, key, frame: expose(shades, camera.noise_gray, key, frame)
    from rambo.render.sunlit.response import Sensor

    return Sensor(camera.sensor, camera.noise_gray).develop


def _extrapolated(before: WorldState, now: WorldState, steps: Floats) -> Iterator[WorldState]:
    """The states that many steps from now, with each joint keeping its rate and each body its screw motion."""

    def continued(X_before: Floats, X_now: Floats) -> Floats:
        X = np.repeat(X_now[None], len(steps), axis=0)
        for k in np.flatnonzero((X_before != X_now).any((1, 2))):
            X[:, k] = screw_of(Pose(X_now[k]) @ Pose(X_before[k]).inverse()).displacements(steps) @ X_now[k]
        return X

    bodies = continued(*(np.array([state.X_W0, state.X_WB.matrix]) for state in (before, now)))
    props = continued(before.X_W_carrier, now.X_W_carrier), continued(before.X_WO, now.X_WO)
    for step, (X_W0, X_WB), X_W_carrier, X_WO in zip(steps, bodies, *props, strict=True):
        q = now.q + step * (now.q - before.q)
        yield replace(now, X_W0=X_W0, q=q, X_WB=Pose(X_WB), X_W_carrier=X_W_carrier, X_WO=X_WO)
