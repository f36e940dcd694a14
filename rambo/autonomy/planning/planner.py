"""From the predicted motion to an order of diodes and a course for the first of them."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from rambo.autonomy.planning.gaze import elbow_of, viewing_distance, viewpoints
from rambo.autonomy.planning.goals import Intercept, Reaching, goal_points, goals_of
from rambo.autonomy.planning.intercept import JointReaching, earliest_intercept
from rambo.autonomy.planning.order import WIDTH, Order, best_order
from rambo.autonomy.planning.profiles import Route, can_reach, limits_of, stopping_distance
from rambo.autonomy.planning.routes import find_route, is_clear
from rambo.autonomy.planning.scene import GRID_S, Future, planning_scene_of
from rambo.autonomy.planning.trajectory import Trajectory
from rambo.autonomy.planning.windows import blank_windows
from rambo.autonomy.prediction.predictor import Predictor
from rambo.autonomy.settings import PlanningSettings
from rambo.geometry.arrays import Floats
from rambo.interface import Briefing, Pose
from rambo.kinematics.clearance import Envelope

_RANGE_MARGIN = math.radians(2)
_MOVE_TIMES_S = (0.2, 0.35, 0.5, 0.7, 0.9, 1.2, 1.5, 2.0, 2.6, 3.4, 4.5)  # tried in turn for moves with no deadline
_WORTH_PARKING_S, _PARKED_RAD = 1.5, 0.2
_ELBOW_CHANGE_S = 3.0
_FAR_AWAY = Pose.of(np.eye(3), [0, 0, 1e6])
_WATCH_S = 2.0  # how long a place to watch from must stay clear
_DOUBT_AHEAD_S, _MOST_ROOM_M = 1.0, 0.1
_DODGES = 0.1, 1.5, 150  # the least and greatest size of the moves tried, in radians, and their number


class Planner:
    def __init__(self, briefing: Briefing, settings: PlanningSettings) -> None:
        self._briefing, self._settings = briefing, settings
        limits = limits_of(briefing.arm, _RANGE_MARGIN, settings.speed_share, settings.accel_share)
        self.cell = planning_scene_of(briefing, limits, settings.clearance_m)
        self._envelope = self.cell.envelope
        self.jobs = goals_of(briefing, settings.cone_share, (settings.near_share, settings.far_share))
        self._viewing_distance = settings.view_scale * viewing_distance(briefing)
        self._expected = Future(0.0, GRID_S, _FAR_AWAY.matrix[None].copy())  # of the target, as last told

    def future(self, t: float, motion: Predictor) -> Future:
        """On a grid fixed in time, so that one plan's landing is among the next one's choices."""
        t0, dwell_s = math.floor(t / GRID_S) * GRID_S, max(job.dwell_s for job in self.jobs.values())
        span = min(self._settings.horizon_s + dwell_s, self._briefing.time_limit_s - t0)
        return Future(t0, GRID_S, motion.poses(t0, GRID_S, max(0, int(span / GRID_S)) + 3))

    def allow_for_doubt(self, t: float, motion: Predictor) -> None:
        """Grow the target by as much as its forecast may be wrong, where the clearance does not cover that."""
        variances, (centre, radius, planes) = motion.covariance(t + _DOUBT_AHEAD_S).diagonal(), self._envelope
        sigma = math.sqrt(variances[3:].sum()) + radius * min(math.sqrt(variances[:3].sum()), 1.0)
        room = min(max(self._settings.clearance_sigmas * sigma - self.cell.clearance, 0.0), _MOST_ROOM_M)
        self.cell = self.cell._replace(envelope=Envelope(centre, radius + room, planes + np.array([0, 0, 0, room])))

    def is_too_vague(self, covariance: Floats) -> bool:
        """Whether the target's place is in more doubt than any room left for it would cover."""
        return self._settings.clearance_sigmas**2 * float(covariance[3:, 3:].trace()) > _MOST_ROOM_M**2

    def plan(
        self, t: float, state: Floats, future: Future, unlit: Sequence[str], flown: Trajectory | None = None
    ) -> tuple[Trajectory, Order[Intercept]]:
        """The course has no hold fitted yet. Where no diode can be reached, it goes to watch the target."""
        self._expected = future
        extend = self._reaching(flown).legs(t, state, future, [self.jobs[name] for name in unlit])
        width = WIDTH if self._settings.reach == "joint" else WIDTH // 2  # a curve of the tool costs twice as much
        order = best_order(unlit, extend, self._briefing.task.ordered, self._settings.order, width=width)
        first = order.steps[0] if order.steps else None
        if first is None and self._settings.reach != "joint" and (course := self._other_elbow(t, state, future, unlit)):
            return course, order
        if first is None or (first.route and first.route.t_s[0] > t):  # or it is too soon to launch
            return self.watch(t, state, future), order
        if first.route:
            return Trajectory(route=first.route, knots=state[:0], landing=first, sampled=True), order
        if parking := self._parking(t, state, future, first):
            return Trajectory(route=parking[0], knots=state[:0], landing=first, parked=parking[1]), order
        route = find_route(self.cell, future, t, state, first.land_s, first.ends[0])
        return Trajectory(route=route, knots=state[:0], landing=first), order

    def watch(self, t: float, state: Floats, future: Future, posture: Floats | None = None) -> Trajectory:
        """To the place nearest a posture with a view of the target, or to rest where none can be reached."""
        near = (state[0] if posture is None else posture).copy()
        if self._settings.reach != "joint":  # a curve of the tool only winds the wrist further, so it unwinds here
            lower, upper = self.cell.limits.lower[3], self.cell.limits.upper[3]
            near[3] = np.clip(near[3], lower + 0.375 * (upper - lower), upper - 0.375 * (upper - lower))
        for viewpoint in viewpoints(self.cell, self._centre(future, t + 1.0), self._viewing_distance, near, t + 1.0):
            route = self._soonest(t, state, future, viewpoint, math.inf)
            if route and is_clear(self.cell, future, route, route.t_s[-1] + _WATCH_S):
                return Trajectory(route=route, knots=state[:0], parked=(t, math.inf))
        return self.stop(t, state)

    def move(self, t: float, state: Floats, rest: Floats, X_WB: Pose | None) -> Trajectory:
        """To a state at rest while the target is lost, keeping clear of where it was last seen, if it ever was."""
        self._expected = Future(t, GRID_S, (X_WB or _FAR_AWAY).matrix[None].copy())
        route = self._soonest(t, state, self._expected, rest, math.inf)
        if route and (not len(self.cell.obstacles.radii) or self._stays_clear(route)):
            return Trajectory(route=route, knots=state[:0])
        return self.stop(t, state)

    def stop(self, t: float, state: Floats) -> Trajectory:
        """To rest at once, or at the nearest place that neither the target nor an obstacle is about to cross."""
        accel, rest = self.cell.limits.accel, np.zeros_like(state)
        rest[0] = [q + stopping_distance(v, a) for q, v, a in zip(*state, accel, strict=True)]
        route = Route(np.array([t, t + (np.abs(state[1]) / accel).max() + GRID_S]), np.array([state, rest]))
        alone = np.array_equal(self._expected.X_WB[0], _FAR_AWAY.matrix) and not len(self.cell.obstacles.radii)
        if not alone and not self._stays_clear(route):
            dodge = self._dodge(t, state, rest)
            if dodge is None and self.cell.envelope.radius > self._envelope.radius:  # then without room for doubt
                self.cell = self.cell._replace(envelope=self._envelope)
                return self.stop(t, state)
            route = dodge or route
        return Trajectory(route=route, knots=state[:0], parked=(t, math.inf))

    def _stays_clear(self, route: Route) -> bool:
        return is_clear(self.cell, self._expected, route, route.t_s[-1] + _WATCH_S)

    def _dodge(self, t: float, state: Floats, rest: Floats) -> Route | None:
        limits, random = self.cell.limits, np.random.default_rng(0)
        for size in np.linspace(*_DODGES):
            end = rest.copy()
            end[0] = np.clip(rest[0] + size * random.uniform(-1, 1, len(rest[0])), limits.lower, limits.upper)
            with np.errstate(invalid="ignore"):  # too short a time gives an infinite speed
                span = next((span for span in _MOVE_TIMES_S if can_reach(limits, state, end, span)), None)
            if span and self._stays_clear(route := Route(np.array([t, t + span]), np.array([state, end]))):
                return route
        return None

    def _other_elbow(self, t: float, state: Floats, future: Future, unlit: Sequence[str]) -> Trajectory | None:
        """A curve of the tool cannot cross the stretched arm, so a joint move goes to wait for a window beyond it."""
        elbow = elbow_of(self.cell, state[0])
        for job in (self.jobs[name] for name in unlit[: 1 if self._briefing.task.ordered else None]):
            windows = blank_windows(goal_points(job, -elbow)[:1], len(future.X_WB), state[0])
            leaving = t + _ELBOW_CHANGE_S, state, elbow, False
            found, _, ends = earliest_intercept(self.cell, future, windows, job.hold_steps, *leaving)
            if found >= 0:
                course = self.watch(t, state, future, ends[0, 0])
                if elbow_of(self.cell, course.route.states[-1, 0]) != elbow:
                    return replace(course, binding=True, parked=(course.land_s, math.inf))
        return None

    def _reaching(self, flown: Trajectory | None) -> Reaching:
        if self._settings.reach == "joint":
            return JointReaching(self.cell)
        from rambo.autonomy.paper1989.planning.tool_reaching import (
            ToolReaching,  # so that only its users load its kernels
        )

        return ToolReaching(self.cell, self._settings, flown)

    def _parking(
        self, t: float, state: Floats, future: Future, landing: Intercept
    ) -> tuple[Route, tuple[float, float]] | None:
        """Where there is time: a route that waits near the window, looking at the target, and when it waits."""
        if landing.land_s - t < _WORTH_PARKING_S:
            return None
        centre = self._centre(future, min(t + 1.0, landing.land_s))
        for spot in viewpoints(self.cell, centre, self._viewing_distance, landing.ends[0, 0], t + 1.0):
            there = self._soonest(t, state, future, spot, landing.land_s - t - _MOVE_TIMES_S[1])
            if there is None:
                continue
            for leave_s in (landing.land_s - duration for duration in _MOVE_TIMES_S[1:]):
                if leave_s <= there.t_s[-1]:
                    break
                onward = find_route(self.cell, future, leave_s, spot, landing.land_s, landing.ends[0])
                if len(onward.t_s):
                    route = Route(np.append(there.t_s, onward.t_s), np.concatenate([there.states, onward.states]))
                    if is_clear(self.cell, future, route, leave_s):
                        arrived = np.abs(spot - state).max() < _PARKED_RAD
                        return route, (t if arrived else float(there.t_s[-1]), leave_s)
                    break
        return None

    def _soonest(self, t: float, state: Floats, future: Future, end: Floats, within_s: float) -> Route | None:
        routes = (find_route(self.cell, future, t, state, t + span, end) for span in _MOVE_TIMES_S if span <= within_s)
        return next((route for route in routes if len(route.t_s)), None)

    def _centre(self, future: Future, t: float) -> Floats:
        X_WB = future.X_WB[min(int((t - future.t0) / future.dt), len(future.X_WB) - 1)]
        return np.asarray(X_WB[:3, :3] @ self._briefing.mesh.centre + X_WB[:3, 3])
