"""The executive: a state machine that decides what the arm does next. `Executive.update` makes every transition.

The first row that applies is taken:

    From          When                                                To
    CATCH         the approach has not backed out again               the same state
    EXECUTE       the arm is at a catch's standoff, and sure of it    CATCH
    RETREAT       the target is still passing, as foreseen            the same state
    any           there is no track, or its forecast is no guide      SEARCH, or RETREAT if it was drifting in
    LOOK          the frames of the look are not all in               the same state
    any           the integrity monitor wants a look                  LOOK
    any           the plan is for this track and these goals, and     the same state
                  is recent or can be refitted
    SEARCH, LEARN the track is young and its spin is not yet known    LEARN
    any           a new plan would leave no way to a refuge           RETREAT
    any           goals remain                                        EXECUTE, with that plan
    any           none remains                                        DONE, with a plan that only watches
"""

import enum
import itertools
import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rambo.autonomy.capture.approach import Approach, Stage, is_sure_enough
from rambo.autonomy.control.servo import Servo
from rambo.autonomy.planning.gaze import half_view, search_states
from rambo.autonomy.planning.goals import CatchHandle, Goal, LightDiode
from rambo.autonomy.planning.intercept import Intercept
from rambo.autonomy.planning.order import Order
from rambo.autonomy.planning.planner import Planner
from rambo.autonomy.planning.profiles import limits_of
from rambo.autonomy.planning.rehearsal import LEAST_ROOM_S
from rambo.autonomy.planning.routes import steps_clear
from rambo.autonomy.planning.scene import GRID_S, Future, has_obstacles
from rambo.autonomy.planning.trajectory import Trajectory
from rambo.autonomy.prediction.base import FromBase
from rambo.autonomy.prediction.predictor import Predictor
from rambo.geometry import Floats, Pose
from rambo.interface import Diode, Forecast, Plan, Visit

BLOCK_STEPS = 16  # commands and poses are worked out this far ahead, and again at each new frame or lit diode
_FIRST_LOOK_S, _LOOK_S = 1.0, 0.5  # how long the search stays at the start, and at each other place
_LOOK_BACK_EVERY = 5  # one look in so many, and the first, is at where the target was last seen
_KNOWN_SPIN = math.radians(2)  # σ in rad/s below which plans are worth making
_KNOWN_UNSEEN_S = 5.0  # unseen for longer, the target is only watched
_JUST_SEEN_S, _GIVEN_UP_S = 0.3, 10.0  # unseen for longer, the target may be searched for again, and must be
_COMMITTED_S = 0.6  # this near to an intercept, a plan is changed only if its hold fails
_REFIT_S = 2.0  # this near to an intercept, the hold follows each frame
_SHIFT_RAD = 0.15  # a hold that has moved further than this calls for a new reach
_UNSEEN_PERIOD_S = 1.0  # between plans that would follow each pose, while no pose comes
_STUCK_S = 2.0  # with no window for so long, cautious goals give way to all of them
_RELEARN_S = 0.4  # how long the filter takes to recover from an impulse on the target
_FREE_ROLL_S, _ROLLED_RAD = 0.5, 0.2  # hardly any first move takes less; and a roll this near its end is done
_ROLL_RAD, _STEADY_S = 2.0, 0.25  # how far a look turns the last joint, and how long it then stays
_DODGED_M = 0.15  # σ or error of a forecast, beyond which it is no reason to take shelter
_LATE_S = 0.1  # the latest after its arrival that an approach may begin
_SHOWN_S, _SHOWN_EVERY = 10.0, 4  # of the forecast that is put in the belief


class State(enum.StrEnum):
    SEARCH = "search"  # go back to the start, and look round
    LEARN = "learn"  # carry on as before while the filter converges
    EXECUTE = "execute"  # wait for the next goal's window, reach for it, and hold it
    CATCH = "catch"  # go in along the handle's axis and close the jaws, or back away
    LOOK = "look"  # back off to where all the target is in view, and roll the camera: a move that tests the model
    RETREAT = "retreat"  # shelter until a target that drifts at the arm has passed
    DONE = "done"


class TargetEstimate(NamedTuple):
    """What the executive is told of the target."""

    motion: Predictor | None  # None without a track that the frames bear out
    glimpsed: bool  # something like the target is in view, but not yet confirmed
    last_seen: Callable[[], Pose | None]
    lens: Callable[[Diode], Diode] = lambda drawn: drawn  # as it is believed to be, from as it is drawn
    wants_look: bool = False
    X_WD: Floats = np.eye(4)  # `motion` is in D


class Executive:
    """`arm_state` is always the commanded state, (2, n) angles and rates."""

    state: State
    trajectory: Trajectory

    def __init__(self, planner: Planner, t: float, arm_state: Floats, rolls: bool = False) -> None:
        """If it `rolls`, the first move also rolls the camera, which takes no time and shows any error in its mount."""
        self.use(planner)
        speed, accel = planner.scene.limits.speed[-1], planner.scene.limits.accel[-1]
        peak = min(speed, accel * _FREE_ROLL_S / 2)
        self._first_roll = self._rolled(arm_state[0], peak * (_FREE_ROLL_S - peak / accel))[-1] if rolls else None
        self._home, self._impulse_s = arm_state[0].copy(), -math.inf
        self._planned_s = self._planned_seen_s = -math.inf  # the plan's time, and that of the latest pose that it knew
        self._windowless_s = math.inf  # since when
        self.forecast: Forecast | None = None
        self.approach: Approach | None = None
        self._begin_search(t, arm_state, Future(t, GRID_S, np.empty((0, 4, 4)), planner.envelope))

    def use(self, planner: Planner) -> None:
        """From the next update on, which will plan afresh."""
        self._planner, self._settings, scene = planner, planner.settings, planner.scene
        # Plans keep further inside the limits and the clearance, which leaves room to refit their holds.
        limits = limits_of(scene.arm, math.radians(0.1), 0.99, 0.99)
        self.servo = Servo(scene.arm, scene.dynamics, limits, scene.step_s)
        self._refit_scene = scene._replace(limits=limits, clearance=scene.clearance / 2)
        self.robot = planner.robot
        self._planned_for: tuple[Predictor, Sequence[str]] | None = None

    def update(self, t: float, arm_state: Floats, target: TargetEstimate, remaining: Sequence[str]) -> bool:
        """Make a transition, and bring the trajectory up to date; True where that took a new plan."""
        motion, self._lens = target.motion, target.lens
        if self._is_catching(t, arm_state, target) or self._is_sheltering(t, motion):
            return False
        if motion is None or self.has_lost(t, motion):
            if self.state is not State.SEARCH:
                self._begin_search(t, arm_state, self.trajectory.future)
                if _is_worth_dodging(t, motion):
                    self._retreat(t, arm_state, at_once=True)
            if self.state is State.SEARCH:
                self._search(t, arm_state, target)
            return False
        if self.is_looking(t):
            return False
        if target.wants_look:
            self._begin_look(t, arm_state, motion)
            return True
        if self._planned_for == (motion, remaining) and self._keep_plan(t, motion):
            return False
        is_young = t < motion.first_seen_s + self._settings.learn_s
        if self.state in (State.SEARCH, State.LEARN) and is_young and motion.spin_sigma > _KNOWN_SPIN:
            self.state = State.LEARN
            return False
        self.state = State.EXECUTE if remaining else State.DONE
        self._replan(t, arm_state, motion, remaining)
        return True

    def phase(self, t: float) -> str:
        """For the belief: the state's name, with EXECUTE told apart by the time along the trajectory."""
        if self.approach:
            return str(self.approach.stage)
        if self.is_relearning(t):
            return "relearn"
        if self.state is not State.EXECUTE:
            return str(self.state)
        goal, hold_s = self.goal(t)
        return "hold" if goal and t >= hold_s else "wait" if self._is_waiting(t) else "reach"

    def goal(self, t: float) -> tuple[Goal | None, float]:
        """The goal in hand, and when its hold begins."""
        intercept = self.trajectory.intercept
        return intercept.goal if intercept else None, self.trajectory.arrival_s

    def diode(self, t: float) -> tuple[Diode | None, float]:
        """The same, for a goal that is to be lit."""
        goal, hold_s = self.goal(t)
        return goal.diode if isinstance(goal, LightDiode) else None, hold_s

    def path(self, t: float, dt: float, count: int) -> Floats:
        """The joint angles (count, n) to follow, at evenly spaced times."""
        if self.approach:
            return self.approach.path(t, dt, count)
        return self.trajectory.angles(self._planner.scene.limits.accel, t, dt, count)

    @property
    def path_end_s(self) -> float:
        return math.inf if self.approach else self.trajectory.end_s

    def closes_jaws(self, t: float) -> bool:
        return self.approach is not None and self.approach.stage is Stage.CLOSE

    def note_impulse(self, t_s: float) -> None:
        """When the target's motion last changed abruptly, as at the end of a tether."""
        self._impulse_s = t_s

    def is_relearning(self, t: float) -> bool:
        return t < self._impulse_s + _RELEARN_S

    def is_looking(self, t: float) -> bool:
        return self.state is State.LOOK and t < self.trajectory.keep_until_s

    def is_stuck(self, t: float) -> bool:
        """Whether the plans have long found no window for the goals that are known well enough to try."""
        return self.state is State.EXECUTE and t > self._windowless_s + _STUCK_S

    def has_lost(self, t: float, motion: Predictor) -> bool:
        """Whether the forecast is no guide to where the target is."""
        unseen_s = t - motion.seen_s
        return unseen_s > _GIVEN_UP_S or (unseen_s > _JUST_SEEN_S and self._planner.is_too_uncertain(t, motion))

    def _is_catching(self, t: float, arm_state: Floats, target: TargetEstimate) -> bool:
        """Begin, continue or end an approach. One that cannot begin in time leaves the arm to plan another."""
        intercept, motion = self.trajectory.intercept, target.motion
        goal = intercept.goal if intercept and self.state is State.EXECUTE else None
        if isinstance(goal, CatchHandle) and motion and t >= self.trajectory.arrival_s:
            if t > self.trajectory.arrival_s + _LATE_S or self._planned_for != (motion, [goal.name]):
                self._planned_for = None
            elif not target.glimpsed:
                self._begin_approach(t, arm_state, motion, target.X_WD)
        if self.approach:
            self.approach.update(t, target.X_WD, arm_state, BLOCK_STEPS + 1)
        if self.approach and self.approach.stage is Stage.OUT:
            self.state, self.approach, self._planned_for = State.EXECUTE, None, None
            self.trajectory = self._planner.stop(t, arm_state, self.trajectory.future)
        return self.approach is not None

    def _begin_approach(self, t: float, arm_state: Floats, motion: Predictor, X_WD: Floats) -> None:
        """Only if the handle is known well enough, and a last rehearsal from the arm's present state passes."""
        planner, motion = self._planner, motion.motion if isinstance(motion, FromBase) else motion
        rehearsal = planner.rehearsal
        assert rehearsal is not None
        future = Future(t, GRID_S, motion.poses(t, GRID_S, rehearsal.steps()), planner.envelope)
        span_s = rehearsal.approach_s(future, X_WD, arm_state, 1.0, LEAST_ROOM_S)
        if span_s and is_sure_enough(rehearsal.goal.capture, motion, t + span_s):
            self.state = State.CATCH
            self.approach = Approach(self.robot, rehearsal.goal, motion, t, span_s, planner.scene.step_s)

    def _is_sheltering(self, t: float, motion: Predictor | None) -> bool:
        """A retreat stands until the target has passed, unless it is seen far from where it was to pass."""
        if not (self.state is State.RETREAT and t < self.trajectory.keep_until_s and _is_worth_dodging(t, motion)):
            return False
        if motion is None:
            return True
        centre = Pose(motion.poses(t, 0.0, 1)[0]).apply(np.array(self._planner.envelope.centre))
        return math.dist(centre, self.trajectory.future.centre_at(t)) < _DODGED_M

    def _is_waiting(self, t: float) -> bool:
        return self.trajectory.waiting_s[0] <= t < self.trajectory.waiting_s[1]

    def _begin_search(self, t: float, arm_state: Floats, future: Future) -> None:
        self.state, self._planned_for = State.SEARCH, None
        self.plan: Plan | None = None
        self.trajectory = self._planner.stop(t, arm_state, future)
        step = half_view(self._planner.briefing.cameras[0].pinhole)
        self._looks, self._look_count = itertools.cycle(search_states(self._planner.scene, self._home, step)), 0
        self._next_look_s = t if len(future.X_WB) else t + _FIRST_LOOK_S

    def _begin_look(self, t: float, arm_state: Floats, motion: Predictor) -> None:
        rolled, self._first_roll = self._rolled(arm_state[0], _ROLL_RAD), None
        look = self._planner.watch(t, arm_state, self._planner.future(t, motion), rolled)
        self.trajectory = replace(look, keep_until_s=look.arrival_s + _STEADY_S + min(t - motion.seen_s, _FIRST_LOOK_S))
        self.state, self._planned_for, self.plan = State.LOOK, None, None
        self._retreat(t, arm_state)

    def _rolled(self, q: Floats, angle: float) -> Floats:
        """With the last joint turned so far, toward the middle of its range."""
        lower, upper = self._planner.scene.limits.lower[-1], self._planner.scene.limits.upper[-1]
        return np.append(q[:-1], np.clip(q[-1] + math.copysign(angle, (lower + upper) / 2 - q[-1]), lower, upper))

    def _retreat(self, t: float, arm_state: Floats, at_once: bool = False) -> bool:
        """Take shelter in place of the trajectory just planned, if that is called for."""
        if retreat := self._planner.retreat(t, arm_state, self.trajectory, at_once):
            self.state, self.trajectory, self.plan = State.RETREAT, retreat, None
        return retreat is not None

    def _search(self, t: float, arm_state: Floats, target: TargetEstimate) -> None:
        """Pause while the target is glimpsed, and keep clear of where it was last seen."""
        if target.glimpsed:
            self._next_look_s = max(self._next_look_s, t + _LOOK_S)
        elif t >= self._next_look_s:
            future = self.trajectory.future.standing_at(target.last_seen())
            if len(future.X_WB) and self._look_count % _LOOK_BACK_EVERY == 0:
                self.trajectory = self._planner.watch(t, arm_state, future, arm_state[0])
            else:
                self.trajectory = self._planner.move(t, arm_state, future, next(self._looks))
            self._look_count += 1
            self._next_look_s = self.trajectory.arrival_s + _LOOK_S

    def _is_recent(self, t: float, motion: Predictor) -> bool:
        if self._settings.period_s:  # a young estimate changes quickly
            return t - self._planned_s < min(self._settings.period_s, (t - motion.first_seen_s) / 3)
        return motion.seen_s == self._planned_seen_s and t - self._planned_s < _UNSEEN_PERIOD_S

    def _keep_plan(self, t: float, motion: Predictor) -> bool:
        """Refit the hold if it is near, and say whether the plan can stand."""
        old, to_go_s, recent = self.trajectory, self.trajectory.arrival_s - t, self._is_recent(t, motion)
        if not old.intercept or to_go_s > _REFIT_S:
            return recent or t < old.keep_until_s
        if not recent and to_go_s > _COMMITTED_S:
            return False
        new = self._refitted(t, motion, old.intercept.goal)
        if new.until_s < max(old.arrival_s + old.intercept.goal.dwell_s - 1e-9, t + GRID_S / 2):
            return False
        self.trajectory = new
        if to_go_s <= 0:
            return True
        return np.abs(new.knots[1] - old.route.states[-1, 0]).max() < _SHIFT_RAD and self._reach_stays_clear(t)

    def _refitted(self, t: float, motion: Predictor, goal: Goal) -> Trajectory:
        lens = self._lens(goal.diode) if isinstance(goal, LightDiode) else None
        return self.trajectory.refitted(self._refit_scene, self._planner.envelope, motion, t, lens)

    def _reach_stays_clear(self, t: float) -> bool:
        """A reach that is adjusted to a refitted hold is no longer the one that the planner checked."""
        scene = self._refit_scene
        steps = int((self.trajectory.arrival_s - t) / scene.step_s) + 2
        return not has_obstacles(scene) or steps_clear(scene, t, self.path(t, scene.step_s, steps))

    def _replan(self, t: float, arm_state: Floats, motion: Predictor, remaining: Sequence[str]) -> None:
        future, self._planned_for = self._planner.future(t, motion), (motion, remaining)
        self._adopt_forecast(t, motion, future)
        self._plan(t, arm_state, motion, future, remaining)

    def _adopt_forecast(self, t: float, motion: Predictor, future: Future) -> None:
        """The forecast that the plan now stands on."""
        self._planned_s, self._planned_seen_s = t, motion.seen_s
        X_WB = future.X_WB[: int(_SHOWN_S / GRID_S) + 1 : _SHOWN_EVERY].copy()
        self.forecast = Forecast(t_s=future.t0 + _SHOWN_EVERY * GRID_S * np.arange(len(X_WB)), X_WB=X_WB)

    def _plan(self, t: float, arm_state: Floats, motion: Predictor, future: Future, remaining: Sequence[str]) -> None:
        (X_WB, covariance), planner = motion.pose(), self._planner
        choose = itertools.takewhile if planner.briefing.task.ordered else filter
        known = list(choose(lambda name: planner.goals[name].is_known(X_WB.matrix, covariance), remaining))
        known = known if t - motion.seen_s < _KNOWN_UNSEEN_S else []
        if self._first_roll is not None and abs(arm_state[0, -1] - self._first_roll) < _ROLLED_RAD:
            self._first_roll = None
        order = self._follow_plan(t, arm_state, motion, future, known)
        self._windowless_s = min(self._windowless_s, t) if known and not order.steps else math.inf
        if self._retreat(t, arm_state):
            return
        visits = tuple(Visit(diode=at.goal.name, from_s=at.arrival_s, until_s=at.finish_s) for at in order.steps)
        end_s = visits[0].until_s if self.trajectory.intercept else self.trajectory.arrival_s
        t_s, dt = np.linspace(t, end_s, 40, retstep=True)
        self.plan = Plan(visits=visits, t_s=t_s, q=self.path(t, float(dt), len(t_s)), reaches=order.reaches)

    def _follow_plan(
        self, t: float, state: Floats, motion: Predictor, future: Future, names: list[str]
    ) -> Order[Intercept]:
        self.trajectory, order = self._planner.plan(t, state, future, names, self.trajectory, self._first_roll)
        if self.trajectory.intercept:
            self.trajectory = self._refitted(t, motion, self.trajectory.intercept.goal)
        return order


def _is_worth_dodging(t: float, motion: Predictor | None) -> bool:
    return motion is None or bool(motion.covariance(t)[3:, 3:].trace() < _DODGED_M**2)
