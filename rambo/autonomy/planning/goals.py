"""What the task asks for, and a way of doing one part of it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from rambo.autonomy.planning.goal_points import (
    ELBOW,
    LEAN_ASIDE,
    LEAN_HOME,
    RANGE,
    handle_goal_points,
    lens_goal_points,
)
from rambo.autonomy.planning.profiles import Route
from rambo.autonomy.planning.scene import GRID_S, Future
from rambo.geometry.arrays import Floats
from rambo.interface import Briefing, Diode


@dataclass(frozen=True, eq=False)
class Goal:
    """A diode to light or a handle to hold."""

    name: str
    goals: Floats  # any one of them will do
    dwell_s: float
    diode: Diode | None = None

    @property
    def hold_steps(self) -> int:
        """Of GRID_S: the dwell, and one to settle."""
        return math.ceil(self.dwell_s / GRID_S - 1e-9) + 1


def goals_of(briefing: Briefing, cone_share: float, span: tuple[float, float] = (0.05, 0.95)) -> dict[str, Goal]:
    """In the task's order."""
    task, jobs = briefing.task, dict[str, Goal]()
    for diode in briefing.diodes:
        jobs[diode.name] = Goal(
            diode.name, lens_goal_points(diode, task, cone_share, span), task.dwell_of(diode), diode
        )
    for handle in task.handles:
        jobs[handle.name] = Goal(handle.name, handle_goal_points(handle), handle.dwell_s)
    return {name: jobs[name] for name in task.names}


def goal_points(job: Goal, elbow: float) -> Floats:
    """A handle's pose; or places on a lens's axis, first the furthest, from where the camera sees most."""
    _, each_range = np.unique(-job.goals[:, RANGE], return_index=True)
    goals: Floats = job.goals[each_range]
    goals[:, [LEAN_HOME, LEAN_ASIDE, ELBOW]] = 0.0, 0.0, elbow
    return goals


@dataclass(frozen=True, eq=False, slots=True)
class Intercept:
    job: Goal
    goal: Floats
    land_s: float
    finish_s: float
    ends: Floats  # (2, 2, n) the states on landing and on finishing
    route: Route | None = None  # even samples, where the way of reaching fixes a path; otherwise the planner finds it


Extend = Callable[[Intercept | None, str], Intercept | None]


class Reaching(Protocol):
    """A way of getting from one goal's trajectory onto another's."""

    def legs(self, t: float, state: Floats, future: Future, jobs: Sequence[Goal]) -> Extend:
        """What gives the landing on a named job after another, or after the state at t where there is none before."""
