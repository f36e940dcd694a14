"""From the predicted motion to an order of goals and a trajectory to the first of them."""

import copy
import itertools
import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from rambo.autonomy.planning.gaze import viewing_distance, viewpoints
from rambo.autonomy.planning.goals import CatchHandle, Goal, goals_of
from rambo.autonomy.planning.intercept import Intercept, earliest_intercept
from rambo.autonomy.planning.order import HELD_KARP, Order, OrderSearch, best_order
from rambo.autonomy.planning.profiles import Route, can_reach, limits_of, stopping_distance
from rambo.autonomy.planning.refuge import passage_of, refuges
from rambo.autonomy.planning.rehearsal import LEAST_ROOM_S, Rehearsal
from rambo.autonomy.planning.routes import find_route, is_clear
from rambo.autonomy.planning.scene import GRID_S, Future, has_obstacles, planning_scene_of
from rambo.autonomy.planning.trajectory import Trajectory
from rambo.autonomy.planning.windows import SHUT, Windows, windows_of
from rambo.autonomy.prediction.base import FromBase
from rambo.autonomy.prediction.predictor import Predictor
from rambo.autonomy.settings import PlanningSettings
from rambo.geometry import Floats, Polyhedron
from rambo.geometry.distance_field import distance_field_of
from rambo.geometry.pose import inverses
from rambo.geometry.vec3 import vec
from rambo.interface import Briefing
from rambo.kinematics.arm import with_tool
from rambo.kinematics.clearance import envelope_of
from rambo.kinematics.floating import FloatingArm
from rambo.kinematics.inverse import elbow_of

_RANGE_MARGIN = math.radians(2)
_MOVE_TIMES_S = (0.2, 0.35, 0.5, 0.7, 0.9, 1.2, 1.5, 2.0, 2.6, 3.4, 4.5)  # tried in turn for moves with no deadline
_WORTH_WAITING_S = 1.5  # with this long to an intercept, the arm waits at a viewpoint
_AT_VIEWPOINT_RAD = 0.2  # this near to one, it counts as waiting already
_REST_S = 2.0  # how long a place to rest must stay clear
_AHEAD_S = 1.0  # viewpoints, and the target's margin, are chosen for this far ahead
_MOST_MARGIN_M = 0.1
_ESCAPES, _ESCAPE_S = 3, 2.6  # a plan must leave a way to one of so many refuges, that takes no longer than this
_EVASIONS_RAD = np.linspace(0.1, 1.5, 150)  # the sizes of the random moves tried, where braking would not be safe
_REHEARSALS, _REHEARSED_SHARE = 40, 0.7  # the most for one plan; and the share of the limits that a catch may need

Found = tuple[int, int, Floats]  # as `earliest_intercept` gives it


class Planner:
    """Plans in joint space. It keeps nothing from one call to the next."""

    def __init__(self, briefing: Briefing, settings: PlanningSettings, order_search: OrderSearch = HELD_KARP) -> None:
        self.briefing, self.settings, self._order_search = briefing, settings, order_search
        limits = limits_of(briefing.arm, _RANGE_MARGIN, settings.speed_share, settings.accel_share)
        self.scene = planning_scene_of(briefing, limits, settings.clearance_m)
        self.envelope = envelope_of(briefing.mesh)
        self.goals = goals_of(briefing, settings.cone_share, (settings.near_share, settings.far_share))
        self._viewing_distance = settings.view_scale * viewing_distance(briefing, briefing.mesh.radius)
        self.robot = FloatingArm(briefing.arm, self.scene.dynamics, briefing.spacecraft)
        self.rehearsal: Rehearsal | None = None
        if capture := briefing.task.capture:
            goal = self.goals[capture.handle.name] = CatchHandle(briefing, capture)
            self.rehearsal = Rehearsal(goal, briefing.mesh, self.robot, self.scene)
            with_jaws = replace(briefing, arm=with_tool(briefing.arm, capture.jaws_L))
            self.scene = planning_scene_of(with_jaws, limits, settings.clearance_m)
            self.envelope = self.envelope._replace(field=distance_field_of(briefing.mesh))

    def with_target(self, solid: Polyhedron, centre: Floats, radius_m: float, goals: Sequence[Goal]) -> "Planner":
        """For a target that is somewhere in the solid. What has been seen of it is in the sphere, and is watched."""
        planner, reach_m = copy.copy(self), float(np.linalg.norm(solid.vertices - centre, axis=1).max())
        planner.briefing, planner.goals = replace(self.briefing, mesh=solid), {goal.name: goal for goal in goals}
        planner.envelope = envelope_of(solid)._replace(centre=vec(centre, 0), radius=reach_m)
        planner._viewing_distance = self.settings.view_scale * viewing_distance(self.briefing, radius_m)
        return planner

    def future(self, t: float, motion: Predictor) -> Future:
        """On a grid fixed in time, so that one plan's intercept is among the next one's choices."""
        t0, dwell_s = math.floor(t / GRID_S) * GRID_S, max((goal.dwell_s for goal in self.goals.values()), default=0.0)
        span = min(self.settings.horizon_s + dwell_s, self.briefing.time_limit_s - t0)
        times, envelope = (t0, GRID_S, max(0, int(span / GRID_S)) + 3), self.envelope.grown(self._margin_m(t, motion))
        if self.robot.spacecraft and isinstance(motion, FromBase):
            X_WD = motion.base.poses(*times)
            return Future(t0, GRID_S, inverses(X_WD) @ motion.motion.poses(*times), envelope, X_WD=X_WD)
        return Future(t0, GRID_S, motion.poses(*times), envelope)

    def _margin_m(self, t: float, motion: Predictor) -> float:
        """How far the forecast of the target's surface may be wrong, beyond what the clearance covers."""
        if not (sigmas := self.settings.clearance_sigmas):
            return 0.0
        variances = motion.covariance(t + _AHEAD_S).diagonal()
        sigma = math.sqrt(variances[3:].sum()) + self.envelope.radius * min(math.sqrt(variances[:3].sum()), 1.0)
        return min(max(sigmas * sigma - self.scene.clearance, 0.0), _MOST_MARGIN_M)

    def is_too_uncertain(self, t: float, motion: Predictor) -> bool:
        """Whether the target's position may be wrong by more than the greatest margin."""
        sigmas = self.settings.clearance_sigmas
        return sigmas > 0 and sigmas**2 * float(motion.covariance(t)[3:, 3:].trace()) > _MOST_MARGIN_M**2

    def plan(
        self,
        t: float,
        state: Floats,
        future: Future,
        names: Sequence[str],
        current: Trajectory | None = None,
        roll: float | None = None,
    ) -> tuple[Trajectory, Order[Intercept]]:
        """A trajectory from `state`, with no hold fitted yet. Where no goal can be reached, it watches the target.

        `current` is the trajectory being followed, for planners that blend out of it. `roll` is an angle for the last
        joint, where a goal leaves it free; with none, it stays as it is.
        """
        scene, posture = self.scene, state[0] if roll is None else np.append(state[0, :-1], roll)
        windows = {name: windows_of(scene, future, self.goals[name].points, posture) for name in names}

        def extend(previous: Intercept | None, name: str) -> Intercept | None:
            # Only the first reach is executed as planned, so only its route is checked for collisions.
            goal, leaving = self.goals[name], (t, state, elbow_of(scene.linkage, state[0]), True)
            if previous:
                leaving = previous.finish_s, previous.finish, previous.point.elbow, False
            earliest = partial(earliest_intercept, scene, future, windows[name], goal.hold_steps, *leaving)
            i, k, ends = (
                self._rehearsed(future, windows[name], earliest) if isinstance(goal, CatchHandle) else earliest()
            )
            arrival_s, finish_s = (future.t0 + index * future.dt for index in (k, k + goal.hold_steps))
            return Intercept(goal, goal.points[i], arrival_s, finish_s, *ends) if i >= 0 else None

        order = best_order(names, extend, self.briefing.task.ordered, self._order_search)
        if not order.steps:
            return self.watch(t, state, future, posture), order
        first = order.steps[0]
        if waiting := self._via_viewpoint(t, state, future, first):
            return waiting, order
        return Trajectory(find_route(scene, future, t, state, first.arrival_s, first.arrival), future, first), order

    def watch(self, t: float, state: Floats, future: Future, near: Floats) -> Trajectory:
        """To the viewpoint nearest a posture, or to rest where none can be reached."""
        for viewpoint in viewpoints(self.scene, future, t + _AHEAD_S, self._viewing_distance, near):
            route = self._soonest(t, state, future, viewpoint)
            if route and self._stays_clear(future, route):
                return Trajectory(route, future, waiting_s=(t, math.inf))
        return self.stop(t, state, future)

    def move(self, t: float, state: Floats, future: Future, rest: Floats) -> Trajectory:
        """To a state at rest while the target is lost, so that it is taken to stand still.

        Only an obstacle can then come to where the arm rests.
        """
        route = self._soonest(t, state, future, rest)
        if route and (not has_obstacles(self.scene) or self._stays_clear(future, route)):
            return Trajectory(route, future)
        return self.stop(t, state, future)

    def stop(self, t: float, state: Floats, future: Future) -> Trajectory:
        """To rest at once, or at the nearest place that neither the target nor an obstacle is about to cross."""
        accel, rest = self.scene.limits.accel, np.zeros_like(state)
        rest[0] = [q + stopping_distance(v, a) for q, v, a in zip(*state, accel, strict=True)]
        route = Route(np.array([t, t + (np.abs(state[1]) / accel).max() + GRID_S]), np.array([state, rest]))
        if (len(future.X_WB) or has_obstacles(self.scene)) and not self._stays_clear(future, route):
            evasion = self._evade(t, state, future, rest)
            if evasion is None and future.envelope.radius > self.envelope.radius:  # try again without the margin
                return self.stop(t, state, future._replace(envelope=self.envelope))
            route = evasion or route
        return Trajectory(route, future, waiting_s=(t, math.inf))

    def retreat(self, t: float, state: Floats, planned: Trajectory, at_once: bool = False) -> Trajectory | None:
        """The way to a refuge, where the target drifts in and none could be reached once the plan is done."""
        future, intercept = planned.future, planned.intercept
        then = (intercept.finish_s, intercept.finish) if intercept else (planned.arrival_s, planned.route.states[-1])
        passage, leave_s = passage_of(self.scene, future), max(then[0], t + _AHEAD_S)
        if not passage or passage.until_s < t or (leave_s + _AHEAD_S < passage.from_s and not at_once):
            return None
        bare = future._replace(envelope=self.envelope)
        places = refuges(self.scene, self.briefing.mesh, bare, (max(passage.from_s, t), passage.until_s), state[0])
        if not at_once and any(self._soonest(leave_s, then[1], future, each, _ESCAPE_S) for each in places[:_ESCAPES]):
            return None
        for place, avoided in itertools.product(places, (future, bare)):
            if route := self._soonest(t, state, avoided, place):
                return Trajectory(route, future, keep_until_s=passage.until_s if passage.is_close or at_once else t)
        return None

    def _rehearsed(self, future: Future, windows: Windows, earliest: Callable[[], Found]) -> Found:
        """The earliest intercept from which the catch can be played through; with room to brake, if any has that."""
        assert self.rehearsal is not None
        X_WD = future.X_WD if len(future.X_WD) else np.tile(np.eye(4), (len(future.X_WB), 1, 1))
        rehearsal, X_WB, cramped = self.rehearsal, X_WD @ future.X_WB, None

        def passes(k: int, state: Floats, room_s: float) -> bool:
            later = Future(future.t0 + k * future.dt, future.dt, X_WB[k:], future.envelope)
            return rehearsal.approach_s(later, X_WD[k], state, _REHEARSED_SHARE, room_s) is not None

        least, wanted = LEAST_ROOM_S, rehearsal.room_to_brake_s(X_WB)
        for tries in range(_REHEARSALS):
            i, k, ends = found = earliest()
            if i < 0:
                break
            if passes(k, ends[0], least):
                if wanted == least or passes(k, ends[0], wanted):
                    return found
                cramped = cramped or found
            windows.status[i, : k + 3 + tries // 2] = SHUT
        return cramped or (-1, k, ends)

    def _stays_clear(self, future: Future, route: Route) -> bool:
        return is_clear(self.scene, future, route, route.t_s[-1] + _REST_S)

    def _evade(self, t: float, state: Floats, future: Future, rest: Floats) -> Route | None:
        limits, random = self.scene.limits, np.random.default_rng(0)
        for size in _EVASIONS_RAD:
            end = rest.copy()
            end[0] = np.clip(rest[0] + size * random.uniform(-1, 1, len(rest[0])), limits.lower, limits.upper)
            with np.errstate(invalid="ignore"):  # too short a time gives an infinite speed
                span = next((span for span in _MOVE_TIMES_S if can_reach(limits, state, end, span)), None)
            if span and self._stays_clear(future, route := Route(np.array([t, t + span]), np.array([state, end]))):
                return route
        return None

    def _via_viewpoint(self, t: float, state: Floats, future: Future, intercept: Intercept) -> Trajectory | None:
        """Where there is time, a trajectory that waits near the intercept, looking at the target.

        On a floating base it waits near where it is, since a move to the side would turn the base and the view with it.
        """
        arrival_s, arrival = intercept.arrival_s, intercept.arrival
        if arrival_s - t < _WORTH_WAITING_S:
            return None
        near = state[0] if self.robot.spacecraft else arrival[0]
        for viewpoint in viewpoints(self.scene, future, t + _AHEAD_S, self._viewing_distance, near):
            there = self._soonest(t, state, future, viewpoint, arrival_s - t - _MOVE_TIMES_S[1])
            if there is None:
                continue
            for leave_s in (arrival_s - duration for duration in _MOVE_TIMES_S[1:]):
                if leave_s <= there.t_s[-1]:
                    break
                onward = find_route(self.scene, future, leave_s, viewpoint, arrival_s, arrival)
                if len(onward.t_s):
                    route = Route(np.append(there.t_s, onward.t_s), np.concatenate([there.states, onward.states]))
                    if is_clear(self.scene, future, route, leave_s):
                        from_s = t if np.abs(viewpoint - state).max() < _AT_VIEWPOINT_RAD else float(there.t_s[-1])
                        return Trajectory(route, future, intercept, waiting_s=(from_s, leave_s))
                    break
        return None

    def _soonest(self, t: float, state: Floats, future: Future, end: Floats, most_s: float = math.inf) -> Route | None:
        routes = (find_route(self.scene, future, t, state, t + span, end) for span in _MOVE_TIMES_S if span <= most_s)
        return next((route for route in routes if len(route.t_s)), None)
