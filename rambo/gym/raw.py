"""The task as it is: raw senses or the truth, joint rates, and a reward for dwells alone."""

import os
from collections.abc import Mapping
from typing import Any, Literal

import numpy as np
from gymnasium import spaces

from rambo.autonomy.learning.features import LARGEST, Arrays, as_arrays, wrist_of
from rambo.evaluation.reward import Progress, sparse_reward
from rambo.geometry import Floats
from rambo.gym.episodes import EpisodeEnv, boxes_of
from rambo.interface import Observation
from rambo.kinematics.forward import laser_pose
from rambo.runner.episode import Episode

_IMAGES = "image", "image_right"


class RamboEnv(EpisodeEnv):
    """`import rambo.gym` registers this as `Rambo-v0`.

    Each reset draws one of a study's trials, or takes `options={"case": NAME}`; for a scenario it draws only the seed.

    An action holds numbers from −1 to 1: each joint's speed as a share of the fastest, then the laser, which is on
    above 0, and then any jaws, which close above 0. Speeds and accelerations are held to 90 % of their limits, and
    joints brake before their ends. Nothing prevents a collision.

    The observation `pixels` gives what the robot would have, and `state` gives the truth without rendering:

        q, qd, lit  both    the encoders, and 0 or 1 for each diode and handle
        wrist       both    in a catch: the wrist's force (3) and torque (3), and 1 once latched
        image       pixels  the latest 8-bit frame, (height, width, 1); black until the first
        image_right pixels  with `camera.baseline_m`: the right camera's, likewise
        depth       pixels  with `camera.depth`: metres along the optical axis, (height, width, 1); 0 for no return
        target      state   the true position (3), rotation by rows (9), velocity (3) and angular velocity (3), in the
                            world; the rates are over the last physics step, and 0 at a reset
        goals       state   each diode's or handle's position and wanted beam direction, in the laser's frame

    The reward is the change in dwell progress, so each goal is worth 1 and a broken dwell takes back its gain. A
    collision, a broken limit or a torn handle adds −1. Those and success terminate an episode, and the time limit
    truncates it. `info` holds `t_s` and `case`, and finally `ending` (`success`, `collision`, `limit`, `torn` or
    `time_limit`), `detail` and `is_success`.

    It can be copied and pickled. A copy reads the scenario's files again, and replays the episode's actions so far.
    """

    _OBSERVATIONS = ("state", "pixels")

    def __init__(
        self,
        source: str | os.PathLike[str] = "tumble",
        observation: Literal["state", "pixels"] = "state",
        case: str | None = None,
        overrides: Mapping[str, Any] | None = None,
        repeat: int = 8,
        render_mode: str | None = None,
    ) -> None:
        """`source`, `case` and `overrides` are as for `rambo.run`; an action lasts `repeat` physics steps.

        `observation` is the true `state` or the camera's `pixels`. `render_mode="rgb_array"` gives its frame.
        """
        super().__init__(source, observation, "joints", case, overrides, repeat, render_mode)

    def _spaces_of(self, episode: Episode) -> spaces.Space[Any]:
        scene = episode.scene
        joints, goals = len(scene.arm.axes), len(scene.task.names)
        sizes = {"q": joints, "qd": joints} | ({} if self._sees else {"target": 18, "goals": 6 * goals})
        boxes = boxes_of(sizes | ({"wrist": 7} if scene.jaws else {})) | {"lit": spaces.Box(0, 1, (goals,))}
        if self._sees:
            shape = scene.pinhole.height, scene.pinhole.width, 1
            boxes |= {key: spaces.Box(0, 255, shape, np.uint8) for key in _IMAGES[: len(episode.briefing.cameras)]}
            boxes |= {"depth": spaces.Box(0, LARGEST, shape)} if scene.scenario.camera.depth else {}
        return spaces.Dict(boxes)

    def _observation(self, seen: Observation) -> Arrays:
        lit = np.array([name in seen.lit for name in self._episode.scene.task.names], float)
        values = {"q": seen.q, "qd": seen.qd, "lit": lit} | ({} if self._sees else self._truth(seen)) | wrist_of(seen)
        return as_arrays(values) | (self._pixels() if self._sees else {})

    def _pixels(self) -> Arrays:
        cameras = self._episode.briefing.cameras
        pixels: Arrays = {key: self._image(k) for k, key in enumerate(_IMAGES[: len(cameras)])}
        if cameras[0].has_depth:
            pixels["depth"] = np.zeros(pixels["image"].shape, np.float32)
            if self._frames and (depth_m := self._frames[0].depth_m) is not None:
                np.fmax(depth_m, 0, out=pixels["depth"][..., 0])
        return pixels

    def _reward(self, before: Progress, after: Progress, ending: str | None) -> float:
        return sparse_reward(before, after, ending)

    def _truth(self, seen: Observation) -> dict[str, Floats]:
        scene, state, (w_W, v_W) = self._episode.scene, self._episode.world.state, self._true_rates()
        X_LB = laser_pose(scene.arm._replace(X_W0=state.X_W0), seen.q).inverse() @ state.X_WB
        goals = [(diode.p_BD, -diode.axis_B) for diode in scene.task_diodes]
        goals += [(handle.X_BL.p, handle.X_BL.R[:, 2]) for handle in scene.task.handles]
        return {
            "target": np.concatenate([state.X_WB.p, state.X_WB.R.ravel(), v_W, w_W]),
            "goals": np.ravel([(X_LB.apply(point), X_LB.R @ beam) for point, beam in goals]),
        }
