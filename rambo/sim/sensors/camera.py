"""The wrist camera: what a frame shows, and when it is taken and delivered."""

import itertools
import math
from collections import deque
from dataclasses import dataclass

import numpy as np

from rambo.geometry.arrays import Floats
from rambo.geometry.optics import Optics
from rambo.geometry.pose import Pose
from rambo.geometry.screw import screw_of
from rambo.interface import Frame
from rambo.kinematics.forward import camera_pose
from rambo.render.distortion import DistortingRenderer
from rambo.render.model import NEAR_M
from rambo.render.sensor import expose, noise_key
from rambo.scenario.scene import Scene
from rambo.sim.clock import STEPS_PER_S, first_step_from
from rambo.sim.scenery import SPACE_GRAY, Scenery, placed_at

NAME = "wrist"
MOST_VIEWS = 32  # that a blurred frame is the mean of; up to that, they are a pixel's motion apart at most
_STILL_PX = 0.1


@dataclass(frozen=True, slots=True, eq=False)
class Exposure:
    """The cell at the instant of a frame, which is all that is needed to make that frame again."""

    number: int  # counted from 0
    t_s: float
    q: Floats
    X_WB: Pose
    before: tuple[Floats, Pose] | None = None  # those two a step earlier, which tell what blurs; none at rest

    @staticmethod
    def logged(number: int, t_s: float, q: Floats, true_pose: Floats) -> "Exposure":
        """From a run's joints and the target's rows of position and quaternion, at every step."""
        step = min(round(t_s * STEPS_PER_S), len(q) - 1)
        now, before = ((q[k], Pose.from_quaternion(true_pose[k, 3:], true_pose[k, :3])) for k in (step, step - 1))
        return Exposure(number, t_s, *now, before if step else None)


class WristCamera:
    """Frame k is taken at the first step from k / rate, and delivered at the first step from then plus the latency."""

    def __init__(self, scene: Scene, scenery: Scenery) -> None:
        self._scene, self._pinhole, self._settings = scene, scene.pinhole, scene.scenario.camera
        optics, box = Optics(scene.pinhole, scene.distortion), (scene.mesh.vertices.min(0), scene.mesh.vertices.max(0))
        self._renderer = DistortingRenderer(self._settings.renderer, scenery.models, scenery.light, optics)
        self._box_B = np.array([[*corner, 1.0] for corner in itertools.product(*np.transpose(box))])
        self._before: tuple[Floats, Pose] | None = None
        self._key = noise_key(scene.scenario.seed, NAME)
        self._delay_steps = first_step_from(self._settings.latency_s)
        self._taken, self._next_step = 0, 0
        self._under_way: deque[tuple[int, Exposure]] = deque()

    def tick(self, step: int, q: Floats, X_WB: Pose) -> Exposure | None:
        """Take a frame if one is due at this step, and give the one that is delivered at it, if any."""
        if step >= self._next_step:
            exposure = Exposure(self._taken, step / STEPS_PER_S, q, X_WB, self._before)
            self._under_way.append((step + self._delay_steps, exposure))
            self._taken += 1
            self._next_step = first_step_from(self._taken / self._settings.rate_hz)
        self._before = q, X_WB
        return self._under_way.popleft()[1] if self._under_way and self._under_way[0][0] <= step else None

    def develop(self, exposure: Exposure) -> Frame:
        if any(start <= exposure.t_s <= end for start, end in self._settings.blackouts_s):
            shades = np.full((self._pinhole.height, self._pinhole.width), SPACE_GRAY, np.float32)
        else:
            shades = self._renderer.draw(self._views(exposure))
        image = expose(shades, self._settings.noise_gray, self._key, exposure.number)
        return Frame(camera=NAME, t_s=exposure.t_s, image=image)

    def true_view(self, exposure: Exposure) -> Pose:
        """X_CB."""
        return camera_pose(self._scene.arm_at(exposure.t_s), exposure.q).inverse() @ exposure.X_WB

    def close(self) -> None:
        self._renderer.close()

    def _view(self, t_s: float, q: Floats, X_WB: Pose) -> tuple[Pose, Floats]:
        """X_WC, and where each model is."""
        X_WM = placed_at(self._scene, t_s, q, X_WB)
        return Pose(X_WM[len(q)] @ self._scene.arm.X_FC), X_WM

    def _views(self, exposure: Exposure) -> list[tuple[Pose, Floats]]:
        """The shutter is open evenly about the frame's time, while all moves at the rates of the step before."""
        t_s, q, X_WB = exposure.t_s, exposure.q, exposure.X_WB
        now, open_steps = self._view(t_s, q, X_WB), self._settings.exposure_s * STEPS_PER_S
        if not open_steps or exposure.before is None:
            return [now]
        q_before, X_WB_before = exposure.before
        X_WC_before = self._view(t_s - 1 / STEPS_PER_S, q_before, X_WB_before)[0]
        smear_px = open_steps * self._motion_px(X_WC_before, X_WB_before, now[0], X_WB)
        if smear_px < _STILL_PX:
            return [now]
        count = min(1 + math.ceil(smear_px), MOST_VIEWS)
        steps = open_steps * ((np.arange(count) + 0.5) / count - 0.5)
        moves = screw_of(X_WB @ X_WB_before.inverse()).displacements(steps)
        return [
            self._view(max(0.0, t_s + step / STEPS_PER_S), q + step * (q - q_before), Pose(move) @ X_WB)
            for step, move in zip(steps, moves, strict=True)
        ]

    def _motion_px(self, X_WC: Pose, X_WB: Pose, next_X_WC: Pose, next_X_WB: Pose) -> float:
        """About the most that the target or the distance moves across the picture."""
        first, second = (self._box_B @ X.matrix[:3].T for X in (X_WC.inverse() @ X_WB, next_X_WC.inverse() @ next_X_WB))
        turns = np.linalg.norm(second - first, axis=1) / np.maximum(np.linalg.norm(first, axis=1), NEAR_M)
        return self._pinhole.fx * max(float(turns.max()), X_WC.angle_to(next_X_WC))
