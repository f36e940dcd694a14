"""What the environments share: drawing episodes, stepping them by actions, and being copied."""

import abc
import operator
import os
from collections.abc import Mapping
from typing import Any

import gymnasium
import numpy as np
from gymnasium import spaces
from numpy.typing import NDArray

from rambo.autonomy.learning.actions import Drive
from rambo.autonomy.learning.features import LARGEST, Arrays
from rambo.errors import InputError
from rambo.evaluation.reward import Progress
from rambo.formats.hints import choices, quoted
from rambo.geometry import Floats, Image
from rambo.interface import Command, Frame, Observation
from rambo.runner.episode import Episode
from rambo.scenario.scene import Resolver, Scene
from rambo.scenario.studies.reader import read_study
from rambo.sim.clock import STEP_S, STEPS_PER_S

_FRAME_IN_100_S = {"camera.rate_hz": 0.01}


class EpisodeEnv(gymnasium.Env[Arrays, NDArray[np.float32]], abc.ABC):
    metadata = {"render_modes": ["rgb_array"], "render_fps": 30}  # noqa: RUF012
    _OBSERVATIONS: tuple[str, str]  # `state` needs no frames
    _command: Command  # the latest
    _frames: tuple[Frame, ...]  # the latest; none at first

    def __init__(
        self,
        source: str | os.PathLike[str],
        observation: str,
        action: str,
        case: str | None,
        overrides: Mapping[str, Any] | None,
        repeat: int,
        render_mode: str | None,
    ) -> None:
        if observation not in (kinds := self._OBSERVATIONS):
            raise InputError(f"unknown value {quoted(observation)}; {choices(observation, kinds)}", key="observation")
        self._sees, self._driving = observation != "state", (action, repeat)
        self._overrides = dict(overrides or {}) | ({} if self._sees or render_mode else _FRAME_IN_100_S)
        self._study, self._resolver = read_study(source, prefer_study=case is not None), Resolver()
        self._cases: list[str | None] = [case]
        if case is None and not self._study.single:
            self._cases = [trial.name for trial in self._study.each(self._study.case_names())]
        self._start: tuple[str | None, dict[str, Any]] = self._cases[0], {}  # the case, and any seed drawn for it
        self._taken: list[Floats] | None = None  # the actions since then, while an episode runs
        self._episode = Episode(self._scene(*self._start))
        self.observation_space = self._spaces = self._spaces_of(self._episode)
        self.action_space = spaces.Box(-1, 1, (Drive(self._episode.briefing, action, repeat).size,), np.float32)
        self.render_mode, self.metadata = render_mode, self.metadata | {"render_fps": STEPS_PER_S / repeat}

    def reset(self, *, seed: int | None = None, options: dict[str, Any] | None = None) -> tuple[Arrays, dict[str, Any]]:
        """Draws one of a study's trials, or a scenario's noise. `options` may name a `case`."""
        super().reset(seed=None if seed is None else operator.index(seed))
        case = (options or {}).get("case") or self._cases[self.np_random.integers(len(self._cases))]
        return self._begin(case, {} if case else {"seed": int(self.np_random.integers(2**31))})

    def step(self, action: NDArray[np.float32]) -> tuple[Arrays, float, bool, bool, dict[str, Any]]:
        episode, before = self._episode, self._progress()
        commands = self._drive.commands(numbers := np.array(action, float), self._command)
        self._taken = self._taken or []
        self._taken.append(numbers)
        for command in commands:
            self._command, self._X_WB = command, episode.world.state.X_WB
            self._take(seen := episode.step(command))
            if episode.ending:
                break
        kind = episode.ending.kind if episode.ending else None
        reward = self._reward(before, self._progress(), kind)
        return self._observation(seen), reward, kind not in (None, "time_limit"), kind == "time_limit", self._info(seen)

    def render(self) -> Any:
        """The wrist camera's latest frame."""
        return np.repeat(self._image(), 3, axis=2) if self.render_mode else None

    def close(self) -> None:
        self._episode.close()
        self._taken = None

    def __getstate__(self) -> dict[str, Any]:
        """PyBullet's state cannot be copied, but an episode repeats exactly."""
        unsaved = dict.fromkeys(("_resolver", "_episode", "_drive", "_parts"))
        return vars(self) | unsaved | {"_study": self._study.path.absolute()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _study=read_study(state["_study"]), _resolver=Resolver())
        self._episode = Episode(self._scene(*self._start))
        if (taken := state["_taken"]) is not None:
            self._begin(*self._start)
            for action in taken:
                self.step(action)

    @abc.abstractmethod
    def _spaces_of(self, episode: Episode) -> spaces.Space[Any]: ...

    @abc.abstractmethod
    def _observation(self, seen: Observation) -> Arrays: ...

    @abc.abstractmethod
    def _reward(self, before: Progress, after: Progress, ending: str | None) -> float: ...

    def _prepare(self, episode: Episode) -> None:
        """Make any `_parts` that last for one episode."""

    def _take(self, seen: Observation) -> None:
        """Is given each physics step's."""
        if seen.frames:
            self._frames = seen.frames

    def _image(self, camera: int = 0) -> Image:
        """The latest, as (height, width, 1); black until the first."""
        width, height = self._episode.scene.pinhole[:2]
        return self._frames[camera].image[..., None].copy() if self._frames else np.zeros((height, width, 1), np.uint8)

    def _begin(self, case: str | None, drawn: dict[str, Any]) -> tuple[Arrays, dict[str, Any]]:
        episode = Episode(self._scene(case, drawn))
        if self._spaces_of(episode) != self._spaces:
            cause = f"case {case} differs from the first in its joints, task or cameras, so they share no spaces"
            raise InputError(cause, self._study.path)
        self._episode.close()
        self._episode, self._start, self._taken = episode, (case, drawn), []
        self._drive = Drive(episode.briefing, *self._driving)
        self._frames = ()
        self._prepare(episode)
        self._take(seen := episode.reset())
        self._command = Command(q=episode.world.state.q, qd=np.zeros_like(seen.q))
        self._X_WB = episode.world.state.X_WB  # a step ago
        return self._observation(seen), self._info(seen)

    def _scene(self, case: str | None, defaults: dict[str, Any]) -> Scene:
        return self._resolver.trial(self._study.trial(case, defaults | self._overrides))

    def _progress(self) -> Progress:
        world = self._episode.world
        return Progress(world.state, world.qd, world.dwells.progress.copy())

    def _true_rates(self) -> tuple[Floats, Floats]:
        """The target's w_W and v_W, over the last physics step, which serves a free and a carried target alike."""
        X_WB, earlier = self._episode.world.state.X_WB, self._X_WB
        turn = X_WB.R @ earlier.R.T
        return (turn - turn.T)[[2, 0, 1], [1, 2, 0]] / (2 * STEP_S), (X_WB.p - earlier.p) / STEP_S

    def _info(self, seen: Observation) -> dict[str, Any]:
        info: dict[str, Any] = {"t_s": seen.t_s, "case": self._episode.scene.name}
        if ending := self._episode.ending:
            info |= {"ending": ending.kind, "detail": ending.detail, "is_success": ending.kind == "success"}
        return info


def boxes_of(sizes: Mapping[str, int]) -> dict[str, spaces.Space[Any]]:
    return {key: spaces.Box(-LARGEST, LARGEST, (size,)) for key, size in sizes.items()}
