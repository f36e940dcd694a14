"""What the arm does next: when to search, when to plan again, and when to leave a plan alone."""

import itertools
import math
from collections.abc import Sequence

import numpy as np

from rambo.autonomy.planning.gaze import half_view, search_states
from rambo.autonomy.planning.goals import Goal
from rambo.autonomy.planning.planner import Planner
from rambo.autonomy.planning.profiles import limits_of
from rambo.autonomy.planning.routes import steps_clear
from rambo.autonomy.planning.scene import GRID_S, Future
from rambo.autonomy.planning.trajectory import Trajectory
from rambo.autonomy.prediction.predictor import Predictor
from rambo.autonomy.settings import PlanningSettings
from rambo.geometry.arrays import Floats
from rambo.interface import Briefing, Forecast, Plan, Pose, Visit

_FIRST_LOOK_S, _LOOK_S = 1.0, 0.5  # how long the search stays at the start, and at each other place
_KNOWN_SPIN = math.radians(2)  # σ in rad/s below which plans are worth making
_KNOWN_ATTITUDE, _KNOWN_UNSEEN_S = math.radians(10), 5.0  # past this σ or this long unseen, the robot only watches
_JUST_SEEN_S, _GIVEN_UP_S = 0.3, 10.0  # unseen for longer, the target may be searched for again, and must be
_COMMITTED_S = 0.6  # this near to landing, a plan is changed only if its hold fails
_REFIT_S = 2.0  # this near to landing, the hold follows each frame
_SHIFT_RAD = 0.15  # a hold that has moved further than this calls for a new reach
_UNSEEN_PERIOD_S = 1.0  # between plans that would follow each pose, while no pose comes
_SHOWN_S, _SHOWN_EVERY = 10.0, 4  # of the forecast that is put in the belief


class Executive:
    def __init__(self, briefing: Briefing, settings: PlanningSettings, t: float, state: Floats) -> None:
        self._planner, self._settings = Planner(briefing, settings), settings
        self.limits = limits_of(briefing.arm, math.radians(0.1), 0.99, 0.99)  # of what is flown; plans keep further in
        self._flown_cell = self._planner.cell._replace(limits=self.limits, clearance=settings.clearance_m / 2)
        self._home = np.array([state[0], np.zeros_like(state[0])])
        self._search_step = half_view(briefing.cameras[0].pinhole)
        self._looks: itertools.cycle[Floats] | None = None
        self._planned_s, self._next_look_s = -math.inf, t + _FIRST_LOOK_S
        self._planned_seen_s = -math.inf  # of the latest pose that the plan knows
        self._planned_for: tuple[Predictor, Sequence[str]] | None = None
        self._activity = "search"
        self.course: Trajectory = self._planner.stop(t, state)
        self.plan: Plan | None = None
        self.forecast: Forecast | None = None

    def phase(self, t: float) -> str:
        if self._activity != "fly":
            return self._activity
        if self.course.landing and t >= self.course.land_s:
            return "hold"
        return "wait" if self.course.parked[0] <= t < self.course.parked[1] else "reach"

    def path(self, t: float, dt: float, count: int) -> Floats:
        return self.course.angles(self._planner.cell.limits.accel, t, dt, count)

    def aim(self, t: float) -> tuple[Goal | None, float]:
        """The job in hand, and when its hold begins."""
        return self.course.landing.job if self.course.landing else None, self.course.land_s

    def search(self, t: float, state: Floats, glimpsed: bool, X_WB: Pose | None) -> None:
        """Go back to the start and look round, pausing while anything like the target is in sight.

        X_WB is where the target was last seen.
        """
        if self._activity != "search":
            self._activity, self._planned_for, self._looks = "search", None, None
            self.course, self.plan, self._next_look_s = self._planner.stop(t, state), None, t + _FIRST_LOOK_S
        if glimpsed:
            self._next_look_s = max(self._next_look_s, t + _LOOK_S)
        elif t >= self._next_look_s:
            if self._looks is None:
                self._looks = itertools.cycle(
                    [self._home, *search_states(self._planner.cell, self._home[0], self._search_step)]
                )
            self.course = self._planner.move(t, state, next(self._looks), X_WB)
            self._next_look_s = self.course.land_s + _LOOK_S

    def has_lost(self, t: float, motion: Predictor) -> bool:
        """Whether the forecast is no guide to where the target is."""
        unseen_s = t - motion.seen_s
        return unseen_s > _GIVEN_UP_S or (unseen_s > _JUST_SEEN_S and self._planner.is_too_vague(motion.covariance(t)))

    def steer(self, t: float, state: Floats, motion: Predictor, unlit: Sequence[str]) -> bool:
        """Bring the course up to date; True where that took a new plan."""
        if self._planned_for == (motion, unlit) and self._keeps_course(t, motion):
            return False
        if (
            motion.spin_sigma > _KNOWN_SPIN
            and self._activity != "fly"
            and t < motion.first_seen_s + self._settings.learn_s
        ):
            self._activity = "learn"
            return False
        self._replan(t, state, motion, unlit)
        return True

    def _is_fresh(self, t: float, motion: Predictor) -> bool:
        if self._settings.period_s:  # a young estimate changes quickly
            return t - self._planned_s < min(self._settings.period_s, (t - motion.first_seen_s) / 3)
        return motion.seen_s == self._planned_seen_s and t - self._planned_s < _UNSEEN_PERIOD_S

    def _keeps_course(self, t: float, motion: Predictor) -> bool:
        """Refit the hold, and say whether the plan can stand."""
        course, to_land_s, fresh = self.course, self.course.land_s - t, self._is_fresh(t, motion)
        if not course.landing or to_land_s > _REFIT_S:
            return fresh or (course.binding and to_land_s > 0)
        if not fresh and to_land_s > _COMMITTED_S:
            return False
        refitted = course.refitted(self._flown_cell, motion, t)
        if refitted.until_s < max(course.land_s + course.landing.job.dwell_s - 1e-9, t + GRID_S / 2):
            return False
        self.course = refitted
        if to_land_s <= 0:
            return True
        return np.abs(refitted.knots[1] - course.route.states[-1, 0]).max() < _SHIFT_RAD and self._bends_clear(t)

    def _bends_clear(self, t: float) -> bool:
        """A reach that is bent to a refitted hold is no longer the one that the planner walked."""
        cell = self._flown_cell
        steps = int((self.course.land_s - t) / cell.step_s) + 2
        return not len(cell.obstacles.radii) or steps_clear(cell, t, self.path(t, cell.step_s, steps))

    def _replan(self, t: float, state: Floats, motion: Predictor, unlit: Sequence[str]) -> None:
        future = self._planner.future(t, motion)
        self._planner.allow_for_doubt(t, motion)
        known = motion.pose()[1].diagonal()[:3].sum() < _KNOWN_ATTITUDE**2 and t - motion.seen_s < _KNOWN_UNSEEN_S
        self.course, order = self._planner.plan(t, state, future, unlit if known else (), self.course)
        visits = tuple(Visit(diode=at.job.name, from_s=at.land_s, until_s=at.finish_s) for at in order.steps)
        if self.course.landing:
            self.course = self.course.refitted(self._flown_cell, motion, t)
        self._note_planned(t, motion, unlit, future)
        t_s, dt = np.linspace(t, visits[0].until_s if self.course.landing else self.course.land_s, 40, retstep=True)
        self.plan = Plan(visits=visits, t_s=t_s, q=self.path(t, float(dt), len(t_s)), reaches=order.reaches)

    def _note_planned(self, t: float, motion: Predictor, unlit: Sequence[str], future: Future) -> None:
        self._planned_s, self._planned_for, self._activity = t, (motion, unlit), "fly" if unlit else "done"
        self._planned_seen_s = motion.seen_s
        X_WB = future.X_WB[: int(_SHOWN_S / GRID_S) + 1 : _SHOWN_EVERY].copy()
        self.forecast = Forecast(t_s=future.t0 + _SHOWN_EVERY * GRID_S * np.arange(len(X_WB)), X_WB=X_WB)
