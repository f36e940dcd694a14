"""The wrist camera: what a frame shows, and when it is taken and delivered."""

import itertools
import math
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np

from rambo.geometry import Floats, Image, Pose
from rambo.geometry.optics import Optics
from rambo.geometry.screw import screw_of
from rambo.interface import Frame
from rambo.render.model import NEAR_M
from rambo.render.renderers import DistortingRenderer
from rambo.render.sensor import expose, noise_key
from rambo.scenario.scene import Scene
from rambo.sim.clock import STEPS_PER_S, first_step_from
from rambo.sim.scenery import SPACE_GRAY, Scenery, model_poses
from rambo.sim.state import WorldState

NAME = "wrist"
MOST_VIEWS = 32  # that a blurred frame is the mean of; up to that, they are a pixel's motion apart at most
_STILL_PX = 0.1


@dataclass(frozen=True, slots=True, eq=False)
class Exposure:
    """The cell at the instant of a frame, which is all that is needed to make that frame again."""

    number: int  # counted from 0
    state: WorldState
    before: WorldState | None = None  # a step earlier, which tells what blurs; none at rest


class ExternalRenderer(Protocol):
    def render(self, camera: str, t_s: float, X_WC: Floats, X_WB: Floats) -> Image:
        """The finished frame."""
        ...


class WristCamera:
    """Frame k is taken at the first step from k / rate, and delivered at the first step from then plus the latency."""

    def __init__(self, scene: Scene, scenery: Scenery, external: ExternalRenderer | None = None) -> None:
        self._external = external
        self._scene, self._pinhole, self._settings = scene, scene.pinhole, scene.scenario.camera
        optics, box = Optics(scene.pinhole, scene.distortion), (scene.mesh.vertices.min(0), scene.mesh.vertices.max(0))
        self._renderer = DistortingRenderer(self._settings.renderer, scenery.models, scenery.light, optics)
        self._box_B = np.array([[*corner, 1.0] for corner in itertools.product(*np.transpose(box))])
        self._before: WorldState | None = None
        self._key = noise_key(scene.scenario.seed, NAME)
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
        if any(start <= exposure.state.t_s <= end for start, end in self._settings.blackouts_s):
            shades = np.full((self._pinhole.height, self._pinhole.width), SPACE_GRAY, np.float32)
        elif self._external:
            state = exposure.state
            X_WC = state.camera_pose(self._scene.arm)
            image = self._external.render(NAME, state.t_s, X_WC.matrix, state.X_WB.matrix)
            return Frame(camera=NAME, t_s=state.t_s, image=image)
        else:
            shades = self._renderer.draw(self._views(exposure))
        image = expose(shades, self._settings.noise_gray, self._key, exposure.number)
        return Frame(camera=NAME, t_s=exposure.state.t_s, image=image)

    def true_view(self, exposure: Exposure) -> Pose:
        """X_CB."""
        return exposure.state.camera_pose(self._scene.arm).inverse() @ exposure.state.X_WB

    def close(self) -> None:
        self._renderer.close()

    def _view(self, state: WorldState) -> tuple[Pose, Floats]:
        """X_WC, and where each model is."""
        X_WM = model_poses(state, self._scene.arm)
        return Pose(X_WM[len(state.q)] @ self._scene.arm.X_FC), X_WM

    def _views(self, exposure: Exposure) -> list[tuple[Pose, Floats]]:
        """The shutter is open evenly about the frame's time, while all moves at the rates of the step before."""
        now, before, open_steps = exposure.state, exposure.before, self._settings.exposure_s * STEPS_PER_S
        if not open_steps or before is None or (smear_px := open_steps * self._motion_px(before, now)) < _STILL_PX:
            return [self._view(now)]
        count = min(1 + math.ceil(smear_px), MOST_VIEWS)
        return [*map(self._view, _extrapolated(before, now, open_steps * ((np.arange(count) + 0.5) / count - 0.5)))]

    def _motion_px(self, *states: WorldState) -> float:
        """About the most that the target or the distance moves across the picture between two states."""
        X_WC = [state.camera_pose(self._scene.arm) for state in states]
        first, second = (self._box_B @ (X.inverse() @ at.X_WB).matrix[:3].T for X, at in zip(X_WC, states, strict=True))
        turns = np.linalg.norm(second - first, axis=1) / np.maximum(np.linalg.norm(first, axis=1), NEAR_M)
        return self._pinhole.fx * max(float(turns.max()), X_WC[0].angle_to(X_WC[1]))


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
