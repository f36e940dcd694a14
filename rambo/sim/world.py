"""The cell's true state, and the rules that end a run."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from rambo.errors import InputError
from rambo.geometry.arrays import Floats
from rambo.geometry.pose import Pose
from rambo.interface import BaseReading, Command
from rambo.kinematics.forward import laser_pose, link_poses
from rambo.render.model import joined
from rambo.scenario.scene import Scene
from rambo.scenario.schemas.scenario import MotionSection
from rambo.sim.base_motion import readings, world_poses
from rambo.sim.bodies.carried import Carried
from rambo.sim.bodies.free import Tumble
from rambo.sim.bodies.tethered import Tethered
from rambo.sim.clock import STEP_S, STEPS_PER_S, last_step_within
from rambo.sim.mechanics import Mechanics
from rambo.sim.rules.beam import Occluders
from rambo.sim.rules.contacts import Contacts
from rambo.sim.rules.diodes import Lenses
from rambo.sim.rules.dwells import Dwells
from rambo.sim.rules.handles import Handles
from rambo.sim.rules.limits import LimitWatch
from rambo.sim.scenery import NO_CARRIER, Scenery, placed


@dataclass(frozen=True)
class Ending:
    kind: Literal["success", "collision", "limit", "time_limit"]
    detail: str


class World:
    """Arm, target and task. The arrays and poses that it shows are never changed; a step makes new ones."""

    def __init__(self, scene: Scene, scenery: Scenery) -> None:
        self.step, self.laser_on = 0, False
        self.q = np.radians(scene.scenario.arm.start_deg)
        self.qd = np.zeros_like(self.q)
        self.target = Carried(scene.carrier) if scene.carrier else flight_of(scene.scenario.target.motion)
        flange = len(self.q)  # the beam starts inside it
        occluders = Occluders([joined([]) if k == flange else model for k, model in enumerate(scenery.models)])
        self.dwells = Dwells(scene.task_diodes, scene.task)
        self.base_reading: BaseReading | None = None
        self._arm_at, deck = scene.arm_at, scene.deck
        self._deck = (world_poses(deck), readings(deck, scene.arm.X_W0, scene.scenario.seed)) if deck else None
        self._move_deck()
        self.stray_beam_s = 0.0  # with the laser on and no lens of the task under it
        self._arm, self._task, self._limits = scene.arm, scene.task, LimitWatch(scene.arm)
        self._lenses = Lenses(scene.task_diodes, scene.task, occluders)
        self._handles = Handles(scene.task.handles, self._tool_on_target())
        self._last_step = last_step_within(scene.scenario.time_limit_s)
        self._mechanics = Mechanics(scene, self.q)
        self._contacts = Contacts(scene)
        self._obstacles_at = scene.obstacles_at
        self.ending = self._judge()

    @property
    def t_s(self) -> float:
        return self.step / STEPS_PER_S

    def advance(self, command: Command) -> None:
        """Take one physics step."""
        if self.ending:
            raise RuntimeError(f"the episode is over ({self.ending.detail}); reset it")
        self.q, self.qd = self._mechanics.drive(self._checked("q", command.q), self._checked("qd", command.qd))
        self.step, self.laser_on = self.step + 1, bool(command.laser_on)
        if isinstance(self.target, Tumble):
            self.target.advance(STEP_S)
        else:
            self.target.go_to(self.step)
        self._move_deck()
        met = self._shine() if self.laser_on else []
        if self._task.handles:
            met += [len(self._task.diodes) + k for k in self._handles.held(self._tool_on_target())]
        self.dwells.count(self.step, met)
        self.ending = self._judge()

    def close(self) -> None:
        self._mechanics.close()
        self._contacts.close()

    @property
    def _carrier_links(self) -> Floats:
        return self.target.X_W_links if isinstance(self.target, Carried) else NO_CARRIER

    def _move_deck(self) -> None:
        """Contacts and handles are judged from the deck D, in which the arm's base, floor and obstacles stay put."""
        self._X_DB = self.target.X_WB
        if self._deck:
            self._X_DB, self.base_reading = next(self._deck[0]) @ self._X_DB, next(self._deck[1])

    def _shine(self) -> list[int]:
        X_W_links, X_WB = link_poses(self._arm_at(self.t_s), self.q), self.target.X_WB
        X_WM = placed(X_W_links, X_WB, self._carrier_links, self._obstacles_at(self.t_s))
        hit = self._lenses.hit(X_W_links[-1].dot(self._arm.X_FL), X_WB.matrix, X_WM)
        if not hit:
            self.stray_beam_s += STEP_S
        return hit

    def _tool_on_target(self) -> Pose:
        return self._X_DB.inverse() @ laser_pose(self._arm, self.q)

    def _judge(self) -> Ending | None:
        """A fault outweighs a diode that lights at the same step."""
        if what := self._contacts.touched(self.t_s, self._arm, self.q, self._X_DB, self._carrier_links):
            return Ending("collision", f"the arm touches {what} at {self.t_s:.3f} s")
        if fault := self._limits.fault(self.step, self.q):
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
            if numbers.shape == self.q.shape and math.isfinite(sum(numbers.tolist())):
                return numbers
        except (TypeError, ValueError):
            pass
        found = " ".join(repr(value).split())[:200]
        cause = f"must be {len(self.q)} finite numbers, but at {self.t_s:.3f} s it is {found}"
        raise InputError(cause, key=f"Command.{name}")


def flight_of(motion: MotionSection) -> Tumble | Tethered:
    """A target that is not carried, at t = 0."""
    return Tethered(tumble_of(motion), motion) if motion.kind == "tethered" else tumble_of(motion)


def tumble_of(motion: MotionSection) -> Tumble:
    """A free target at t = 0."""
    return Tumble(
        X_WB=Pose.from_quaternion(motion.attitude_xyzw, motion.position_m),
        w_WB_B=np.radians(motion.spin_deg_s),
        v_W=np.array(motion.velocity_m_s),
        p_BG=np.array(motion.center_of_mass_m),
        inertia_B=np.array(motion.inertia_kg_m2),
        mass_kg=motion.mass_kg,
    )
