"""An episode as a Gymnasium environment. Importing this registers it as `Rambo-v0`. Public."""

import operator
import os
from collections.abc import Mapping
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from rambo.errors import InputError
from rambo.formats.hints import choices, quoted
from rambo.geometry import Floats, Image
from rambo.interface import Command, Observation
from rambo.kinematics.forward import laser_pose
from rambo.runner.episode import Episode
from rambo.scenario.scene import Resolver, Scene
from rambo.scenario.studies.reader import read_study
from rambo.sim.clock import STEP_S, STEPS_PER_S

try:
    import gymnasium
    from gymnasium import spaces
except ModuleNotFoundError as error:
    raise ModuleNotFoundError("rambo.gym needs Gymnasium: install rambo with its extra, as 'rambo[gym]'") from error

__all__ = ["RamboEnv"]

Arrays = dict[str, NDArray[Any]]
FAULT_REWARD, _FAULTS = -1.0, ("collision", "limit", "torn")
_LIMIT_SHARE = 0.9  # of each speed and acceleration limit that actions use
_RANGE_MARGIN_RAD = 0.005
_LARGEST = 1e4  # the bound of values that have none of their own
_FRAME_IN_100_S = {"camera.rate_hz": 0.01}


class RamboEnv(gymnasium.Env[Arrays, NDArray[np.float32]]):
    """`import rambo.gym` registers this as `Rambo-v0`.

    Each reset draws one of a study's trials, or takes `options={"case": NAME}`; for a scenario it draws only the seed.

    An action holds numbers from −1 to 1: each joint's speed as a share of the fastest, then the laser, which is on
    above 0, and then any jaws, which close above 0. Speeds and accelerations are held to 90 % of their limits, and
    joints brake before their ends. Nothing prevents a collision.

    The observation `pixels` gives what the robot would have, and `state` gives the truth without rendering:

        q, qd, lit  both    the encoders, and 0 or 1 for each diode and handle
        wrist       both    in a catch: the wrist's force (3) and torque (3), and 1 once latched
        image       pixels  the latest 8-bit frame, (height, width, 1); black until the first
        target      state   the true position (3), rotation by rows (9), velocity (3) and angular velocity (3), in the
                            world; the rates are over the last physics step, and 0 at a reset
        goals       state   each diode's or handle's position and wanted beam direction, in the laser's frame

    The reward is the change in dwell progress, so each goal is worth 1 and a broken dwell takes back its gain. A
    collision, a broken limit or a torn handle adds −1. Those and success terminate an episode, and the time limit
    truncates it. `info` holds `t_s` and `case`, and finally `ending` (`success`, `collision`, `limit`, `torn` or
    `time_limit`), `detail` and `is_success`.

    It can be copied and pickled. A copy reads the scenario's files again, and replays the episode's actions so far.
    """

    metadata = {"render_modes": ["rgb_array"], "render_fps": 30}  # noqa: RUF012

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
        if observation not in (kinds := ("state", "pixels")):
            raise InputError(f"unknown value {quoted(observation)}; {choices(observation, kinds)}", key="observation")
        if not isinstance(repeat, int | np.integer) or repeat < 1:
            raise InputError(f"must be a whole number of steps, at least 1, not {quoted(repeat)}", key="repeat")
        self.render_mode, self.metadata = render_mode, self.metadata | {"render_fps": STEPS_PER_S / repeat}
        self._pixels, self._repeat = observation == "pixels", int(repeat)
        self._overrides = dict(overrides or {}) | ({} if self._pixels or render_mode else _FRAME_IN_100_S)
        self._study, self._resolver = read_study(source, prefer_study=case is not None), Resolver()
        self._cases: list[str | None] = [case]
        if case is None and not self._study.single:
            self._cases = [trial.name for trial in self._study.each(self._study.case_names())]
        self._episode = Episode(first := self._scene(self._cases[0], {}))
        self._start: tuple[str | None, dict[str, Any]] = self._cases[0], {}  # the case, and any seed drawn for it
        self._taken: list[Floats] | None = None  # the actions since then, while an episode runs
        self._actions = len(first.arm.axes) + 1 + bool(first.jaws)
        self.action_space = spaces.Box(-1, 1, (self._actions,), np.float32)
        self._spaces = self._spaces_of(self._episode.scene)
        self.observation_space = self._spaces

    def reset(self, *, seed: int | None = None, options: dict[str, Any] | None = None) -> tuple[Arrays, dict[str, Any]]:
        """Draws one of a study's trials, or a scenario's noise. `options` may name a `case`."""
        super().reset(seed=None if seed is None else operator.index(seed))
        case = (options or {}).get("case") or self._cases[self.np_random.integers(len(self._cases))]
        return self._begin(case, {} if case else {"seed": int(self.np_random.integers(2**31))})

    def _begin(self, case: str | None, drawn: dict[str, Any]) -> tuple[Arrays, dict[str, Any]]:
        scene = self._scene(case, drawn)
        if self._spaces_of(scene) != self._spaces:
            cause = f"case {case} differs from the first in its joints, task or frame size, so they share no spaces"
            raise InputError(cause, self._study.path)
        self._episode.close()
        self._episode, self._start, self._taken = Episode(scene), (case, drawn), []
        self._image: Image = np.zeros((scene.pinhole.height, scene.pinhole.width), np.uint8)
        seen = self._take(self._episode.reset())
        self._command = Command(q=self._episode.world.state.q, qd=np.zeros_like(seen.q))
        self._X_WB = self._episode.world.state.X_WB
        return self._observation(seen), self._info(seen)

    def step(self, action: NDArray[np.float32]) -> tuple[Arrays, float, bool, bool, dict[str, Any]]:
        episode, shares = self._episode, np.array(action, float)
        if shares.shape != self.action_space.shape or not np.isfinite(shares).all():
            raise InputError(f"must be {self._actions} finite numbers, not {quoted(action)}", key="action")
        before = episode.world.dwells.progress.sum()
        self._taken = self._taken or []
        self._taken.append(shares)
        for _ in range(self._repeat):
            self._command, self._X_WB = self._towards(shares.clip(-1, 1)), episode.world.state.X_WB
            seen = self._take(episode.step(self._command))
            if episode.ending:
                break
        kind = episode.ending.kind if episode.ending else None
        reward = float(episode.world.dwells.progress.sum() - before) + FAULT_REWARD * (kind in _FAULTS)
        return self._observation(seen), reward, kind not in (None, "time_limit"), kind == "time_limit", self._info(seen)

    def render(self) -> Any:
        """The wrist camera's latest frame."""
        return np.repeat(self._image[..., None], 3, axis=2) if self.render_mode else None

    def close(self) -> None:
        self._episode.close()
        self._taken = None

    def __getstate__(self) -> dict[str, Any]:
        """PyBullet's state cannot be copied, but an episode repeats exactly."""
        return vars(self) | {"_study": self._study.path.absolute(), "_resolver": None, "_episode": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _study=read_study(state["_study"]), _resolver=Resolver())
        self._episode = Episode(self._scene(*self._start))
        if (taken := state["_taken"]) is not None:
            self._begin(*self._start)
            for action in taken:
                self.step(action)

    def _scene(self, case: str | None, defaults: dict[str, Any]) -> Scene:
        return self._resolver.trial(self._study.trial(case, defaults | self._overrides))

    def _towards(self, shares: Floats) -> Command:
        """The next step's command, as near to those speeds as the acceleration limits and the ranges allow."""
        arm, last = self._episode.briefing.arm, self._command
        accel = _LIMIT_SHARE * arm.max_accel
        change = accel * STEP_S
        room = np.maximum([last.q - arm.lower - _RANGE_MARGIN_RAD, arm.upper - last.q - _RANGE_MARGIN_RAD], 0)
        down, up = np.sqrt(change**2 + 2 * accel * room) - change  # the speeds from which a joint can just stop
        speeds, (laser, *jaws) = np.split(shares, [len(last.q)])
        qd = (_LIMIT_SHARE * arm.max_speed * speeds).clip(-down, up).clip(last.qd - change, last.qd + change)
        return Command(q=last.q + qd * STEP_S, qd=qd, laser_on=bool(laser > 0), close_jaws=bool(sum(jaws) > 0))

    def _take(self, seen: Observation) -> Observation:
        if seen.frames:
            self._image = seen.frames[-1].image
        return seen

    def _spaces_of(self, scene: Scene) -> spaces.Space[Any]:
        joints, goals = len(scene.arm.axes), len(scene.task.names)
        sizes = {"q": joints, "qd": joints} | ({} if self._pixels else {"target": 18, "goals": 6 * goals})
        sizes |= {"wrist": 7} if scene.jaws else {}
        boxes: dict[str, spaces.Space[Any]] = {key: spaces.Box(-_LARGEST, _LARGEST, (n,)) for key, n in sizes.items()}
        boxes["lit"] = spaces.Box(0, 1, (goals,))
        if self._pixels:
            boxes["image"] = spaces.Box(0, 255, (scene.pinhole.height, scene.pinhole.width, 1), np.uint8)
        return spaces.Dict(boxes)

    def _observation(self, seen: Observation) -> Arrays:
        values = {"q": seen.q, "qd": seen.qd, "lit": [name in seen.lit for name in self._episode.scene.task.names]}
        values |= {} if self._pixels else self._truth(seen)
        values |= {"wrist": [*seen.wrist.force_L, *seen.wrist.torque_L, seen.latched]} if seen.wrist else {}
        arrays: Arrays = {key: np.array(value, np.float32).clip(-_LARGEST, _LARGEST) for key, value in values.items()}
        return arrays | ({"image": self._image[..., None].copy()} if self._pixels else {})

    def _truth(self, seen: Observation) -> dict[str, Floats]:
        """Rates are over the last physics step, which serves a free and a carried target alike."""
        scene, state = self._episode.scene, self._episode.world.state
        X_WB, earlier = state.X_WB, self._X_WB
        turn = X_WB.R @ earlier.R.T
        w_W, v_W = (turn - turn.T)[[2, 0, 1], [1, 2, 0]] / (2 * STEP_S), (X_WB.p - earlier.p) / STEP_S
        X_LB = laser_pose(scene.arm._replace(X_W0=state.X_W0), seen.q).inverse() @ X_WB
        goals = [(diode.p_BD, -diode.axis_B) for diode in scene.task_diodes]
        goals += [(handle.X_BL.p, handle.X_BL.R[:, 2]) for handle in scene.task.handles]
        return {
            "target": np.concatenate([X_WB.p, X_WB.R.ravel(), v_W, w_W]),
            "goals": np.ravel([(X_LB.apply(point), X_LB.R @ beam) for point, beam in goals]),
        }

    def _info(self, seen: Observation) -> dict[str, Any]:
        info: dict[str, Any] = {"t_s": seen.t_s, "case": self._episode.scene.name}
        if ending := self._episode.ending:
            info |= {"ending": ending.kind, "detail": ending.detail, "is_success": ending.kind == "success"}
        return info


gymnasium.register("Rambo-v0", entry_point="rambo.gym:RamboEnv")
