"""The cell's true state, and the rules that end a run."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from rambo.errors import InputError
from rambo.geometry import Floats
from rambo.interface import Command
from rambo.scenario.scene import Scene
from rambo.sim.bodies.target import target_of
from rambo.sim.clock import STEP_S, STEPS_PER_S, last_step_within
from rambo.sim.mechanics import Mechanics
from rambo.sim.rules.contacts import Contacts
from rambo.sim.rules.limits import LimitWatch
from rambo.sim.rules.task import Dwells, Handles, Lenses
from rambo.sim.scenery import Scenery
from rambo.sim.scripted import scripted_poses
from rambo.sim.state import WorldState


@dataclass(frozen=True)
class Ending:
    kind: Literal["success", "collision", "limit", "time_limit"]
    detail: str


class World:
    """Arm, target and task. `state` is never changed; a step makes a new one."""

    def __init__(self, scene: Scene, scenery: Scenery) -> None:
        q = np.radians(scene.scenario.arm.start_deg)
        self._task, self._last_step = scene.task, last_step_within(scene.scenario.time_limit_s)
        self._mechanics, self._scripted = Mechanics(scene, q), scripted_poses(scene)
        self.step, self.qd, self.target = 0, np.zeros_like(q), target_of(scene)
        self.state = self._next_state(q, laser_on=False)

        self._lenses, self._handles = Lenses(scene, scenery), Handles(scene.task.handles, scene.arm, self.state)
        self._contacts, self._limits = Contacts(scene), LimitWatch(scene.arm)
        self.dwells = Dwells(scene.task_diodes, scene.task)
        self.stray_beam_s = 0.0  # with the laser on and no lens of the task under it
        self.ending = self._judge()

    @property
    def t_s(self) -> float:
        return self.step / STEPS_PER_S

    def advance(self, command: Command) -> None:
        """Take one physics step."""
        if self.ending:
            raise RuntimeError(f"the episode is over ({self.ending.detail}); reset it")
        q, self.qd = self._mechanics.drive(self._checked("q", command.q), self._checked("qd", command.qd))
        self.target.advance(STEP_S)
        self.step += 1
        self.state = self._next_state(q, bool(command.laser_on))

        met = self._lenses.hit(self.state) if self.state.laser_on else []
        if self.state.laser_on and not met:
            self.stray_beam_s += STEP_S
        if self._task.handles:
            met += [len(self._task.diodes) + k for k in self._handles.held(self.state)]
        self.dwells.count(self.step, met)
        self.ending = self._judge()

    def close(self) -> None:
        self._mechanics.close()
        self._contacts.close()

    def _next_state(self, q: Floats, laser_on: bool) -> WorldState:
        X_W0, X_W_carrier, X_WO = next(self._scripted)
        return WorldState(
            t_s=self.t_s,
            X_W0=X_W0,
            q=q,
            X_WB=self.target.X_WB,
            X_W_carrier=X_W_carrier,
            X_WO=X_WO,
            laser_on=laser_on,
            impulse_N_s=self.target.impulse_N_s,
        )

    def _judge(self) -> Ending | None:
        """A fault outweighs a diode that lights at the same step."""
        if what := self._contacts.touched(self.state):
            return Ending("collision", f"the arm touches {what} at {self.t_s:.3f} s")
        if fault := self._limits.fault(self.step, self.state.q):
            return Ending("limit", f"{fault}, at {self.t_s:.3f} s")
        if self.dwells.all_lit:
            done = {"every diode is lit": self._task.diodes, "every handle is held": self._task.handles}
            return Ending("success", f"{' and '.join(words for words in done if done[words])} at {self.t_s:.3f} s")
        if self.step >= self._last_step:
            return Ending("time_limit", f"the time is up at {self.t_s:.3f} s")
        return None

    def _checked(self, name: str, value: Floats) -> Floats:
        try:
            numbers = np.asarray(value, float)
            if numbers.shape == self.qd.shape and math.isfinite(sum(numbers.tolist())):
                return numbers
        except (TypeError, ValueError):
            pass
        found = " ".join(repr(value).split())[:200]
        cause = f"must be {len(self.qd)} finite numbers, but at {self.t_s:.3f} s it is {found}"
        raise InputError(cause, key=f"Command.{name}")
