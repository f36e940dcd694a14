"""The cell's true state, and the rules that end a run."""

import math
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from rambo.errors import InputError
from rambo.geometry import Floats
from rambo.interface import Capture, Command, Handle
from rambo.kinematics.floating import FloatingArm
from rambo.scenario.scene import Scene
from rambo.sim.bodies.free import FreeBody
from rambo.sim.bodies.target import target_of
from rambo.sim.clock import STEP_S, STEPS_PER_S, last_step_within
from rambo.sim.latch import Latch
from rambo.sim.mechanics import Mechanics
from rambo.sim.rules.catch import Closing, Holding
from rambo.sim.rules.contacts import Contacts
from rambo.sim.rules.limits import LimitWatch
from rambo.sim.rules.task import Dwells, Lenses, is_held
from rambo.sim.scenery import Scenery
from rambo.sim.scripted import finger_poses, scripted_poses
from rambo.sim.state import NO_WRENCH, WorldState


@dataclass(frozen=True)
class Ending:
    kind: Literal["success", "collision", "limit", "torn", "time_limit"]
    detail: str


class World:
    """Arm, target and task. `state` is never changed; a step makes a new one."""

    def __init__(self, scene: Scene, scenery: Scenery) -> None:
        q, capture = np.radians(scene.scenario.arm.start_deg), scene.task.capture
        self._scene, self._task, self._last_step = scene, scene.task, last_step_within(scene.scenario.time_limit_s)
        self._mechanics, self._scripted = Mechanics(scene, q), scripted_poses(scene)
        # Only the latch changes the robot's momentum, and a floating base moves as that demands.
        self._robot = FloatingArm(scene.arm, scene.dynamics, scene.spacecraft)
        self._X_WD, self._momentum_W = np.eye(4), np.zeros(6)
        self._closing = Closing(capture) if capture else None
        self._holding: Holding | None = None  # like the latch, from when the jaws latch
        self._latch: Latch | None = None
        self._X_F_fingers = finger_poses(scene, 0.0)
        self.step, self.qd, self.target = 0, np.zeros_like(q), target_of(scene)
        self.state = self._next_state(q, False, NO_WRENCH)

        self._lenses, self._contacts, self._limits = Lenses(scene, scenery), Contacts(scene), LimitWatch(scene.arm)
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
        before = self.state
        if before.latched:
            self._mechanics.load(before.link_poses(self._scene.arm)[-1], -before.wrench_W)
        q, self.qd = self._mechanics.drive(self._checked("q", command.q), self._checked("qd", command.qd))
        wrench_W = self._exchange_momentum(self._latch, q) if self._latch else NO_WRENCH
        if self._scene.spacecraft:
            self._X_WD = self._robot.drift(self._X_WD, np.array([before.q, q]), STEP_S * self._momentum_W)[1]
        self.target.advance(STEP_S)
        self.step += 1
        self.state = self._next_state(q, bool(command.laser_on), wrench_W)
        if self._closing and self._task.capture and not self._latch:
            self._work_jaws(self._closing, self._task.capture, before, bool(command.close_jaws))

        met = self._lenses.hit(self.state) if self.state.laser_on else []
        if self.state.laser_on and not met:
            self.stray_beam_s += STEP_S
        met += [
            k for k, handle in enumerate(self._task.handles, len(self._task.diodes)) if self._is_met(handle, before)
        ]
        self.dwells.count(self.step, met)
        self.ending = self._judge()

    def close(self) -> None:
        self._mechanics.close()
        self._contacts.close()

    def _exchange_momentum(self, latch: Latch, q: Floats) -> Floats:
        """Through the latch, over the step that takes the joints to q. Gives the wrench on the target."""
        before, target = self.state, self.target
        assert isinstance(target, FreeBody)
        jacobian, mobility = self._robot.response(self._X_WD, (before.q + q) / 2)
        slip_W = jacobian.dot(self.qd) + mobility.dot(self._momentum_W) - target.twist_W
        wrench_W = latch.wrench(before.laser_pose(self._scene.arm), before.X_WB, slip_W, mobility + target.mobility_W)
        target.add_momentum(STEP_S * wrench_W)
        self._momentum_W = self._momentum_W - STEP_S * wrench_W
        return wrench_W

    def _work_jaws(self, closing: Closing, capture: Capture, before: WorldState, closes: bool) -> None:
        arm, state = self._scene.arm, self.state
        closing.step(closes, closes and is_held(capture.handle, arm, before, state))
        if closing.share != state.jaws:
            self._X_F_fingers = finger_poses(self._scene, closing.share)
            self.state = replace(state, jaws=closing.share, latched=closing.is_latched, X_F_fingers=self._X_F_fingers)
        if closing.is_latched:
            self._latch, self._holding = Latch(capture, state.tool_on_target(arm)), Holding(capture)

    def _is_met(self, handle: Handle, before: WorldState) -> bool:
        """The one to be caught is met while it is latched and the target is at rest."""
        if self._task.capture and handle is self._task.capture.handle:
            return self._holding is not None and self._holding.is_at_rest(self.state)
        return is_held(handle, self._scene.arm, before, self.state)

    def _next_state(self, q: Floats, laser_on: bool, wrench_W: Floats) -> WorldState:
        X_W0, X_W_carrier, X_WO = next(self._scripted)
        if self._scene.spacecraft:
            X_W0, X_WO = self._X_WD.dot(X_W0), self._X_WD @ X_WO
        return WorldState(
            t_s=self.t_s,
            X_W0=X_W0,
            q=q,
            X_WB=self.target.X_WB,
            X_W_carrier=X_W_carrier,
            X_WO=X_WO,
            laser_on=laser_on,
            impulse_N_s=self.target.impulse_N_s,
            jaws=self._closing.share if self._closing else 0.0,
            X_F_fingers=self._X_F_fingers,
            latched=self._latch is not None,
            wrench_W=wrench_W,
        )

    def _judge(self) -> Ending | None:
        """A fault outweighs a diode that lights at the same step."""
        state, at = self.state, f"at {self.t_s:.3f} s"
        if what := self._contacts.touched(state):
            return Ending("collision", f"the arm touches {what} {at}")
        if fault := self._limits.fault(self.step, state.q):
            return Ending("limit", f"{fault}, {at}")
        if self._holding and (
            cause := self._holding.tear(state.laser_pose(self._scene.arm), state.X_WB, state.wrench_W)
        ):
            return Ending("torn", f"the handle tears loose {cause}, {at}")
        if self.dwells.all_lit:
            return Ending("success", f"{self._achieved()} {at}")
        if self.step >= self._last_step:
            return Ending("time_limit", f"the time is up {at}")
        return None

    def _achieved(self) -> str:
        task = self._task
        done = {
            "every diode is lit": task.diodes,
            "every handle is held": len(task.handles) > bool(task.capture),
            "the target is caught and at rest": task.capture,
        }
        return " and ".join(words for words in done if done[words])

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
