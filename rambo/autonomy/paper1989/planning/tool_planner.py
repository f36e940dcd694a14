"""The paper's planner: the tool goes by a cubic or a blend to a goal point on the lens's axis.

Until a move is due, the arm watches the target and unwinds its wrist. In the last 0.6 s a move is adjusted towards each
new estimate instead of replanned, because noise would otherwise postpone the arrival for ever.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from rambo.autonomy.paper1989.planning.durations import DURATIONS
from rambo.autonomy.paper1989.planning.tool_path import Leg, ToolTrajectory, goal_path, original_path
from rambo.autonomy.planning.goals import GoalPoint
from rambo.autonomy.planning.intercept import Intercept, earliest_intercept
from rambo.autonomy.planning.order import BEAM_WIDTH, Order, best_order
from rambo.autonomy.planning.planner import Planner
from rambo.autonomy.planning.profiles import Route
from rambo.autonomy.planning.scene import GRID_S, Future
from rambo.autonomy.planning.trajectory import Trajectory
from rambo.autonomy.planning.windows import Windows, blank_windows
from rambo.geometry import Floats
from rambo.kinematics.arm import WRIST_ROLL
from rambo.kinematics.inverse import elbow_of

_BEAM_WIDTH = BEAM_WIDTH // 2  # a curve of the tool costs twice as much as a joint move
_ELBOW_CHANGE_S = 3.0
_UNWOUND_SHARE = 0.375  # of the wrist's range, that is left on each side of it at a viewpoint


@dataclass(frozen=True, eq=False, slots=True)
class ToolIntercept(Intercept):
    route: Route


class ToolPlanner(Planner):
    """A curve of the tool cannot pass through the stretched arm, so only a joint move changes the elbow's side."""

    def plan(
        self,
        t: float,
        state: Floats,
        future: Future,
        names: Sequence[str],
        current: Trajectory | None = None,
        roll: float | None = None,
    ) -> tuple[Trajectory, Order[Intercept]]:
        extend = self._intercepts(t, state, future, names, current)
        order = best_order(names, extend, self.briefing.task.ordered, self._order_search, _BEAM_WIDTH)
        if not order.steps:
            return self._change_elbow(t, state, future, names), order
        first = order.steps[0]
        if first.route.t_s[0] > t:  # too soon to start
            return self.watch(t, state, future, state[0]), order
        return ToolTrajectory(first.route, future, first), order

    def watch(self, t: float, state: Floats, future: Future, near: Floats) -> Trajectory:
        """A curve of the tool only winds the wrist further, so it is unwound here."""
        lower, upper, near = self.scene.limits.lower[WRIST_ROLL], self.scene.limits.upper[WRIST_ROLL], near.copy()
        room = _UNWOUND_SHARE * (upper - lower)
        near[WRIST_ROLL] = np.clip(near[WRIST_ROLL], lower + room, upper - room)
        return super().watch(t, state, future, near)

    def axial_points(self, name: str, elbow: float) -> list[GoalPoint]:
        """A goal's points without their leans; first the furthest, from where the camera sees most."""
        points = {point._replace(elbow=elbow, lean_home=0.0, lean_aside=0.0) for point in self.goals[name].points}
        return sorted(points, key=lambda point: -point.range_m)

    def first_leg(
        self, t: float, state: Floats, future: Future, name: str, point: GoalPoint, current: Trajectory | None = None
    ) -> Leg:
        blended = self.settings.reach == "blend"
        original = original_path(self.scene.arm, state, self._ahead(t, state, current if blended else None))
        return Leg(blended, point, goal_path(point, future), self.goals[name].hold_steps, float(t), state, original)

    def _intercepts(
        self, t: float, state: Floats, future: Future, names: Sequence[str], current: Trajectory | None
    ) -> Callable[[ToolIntercept | None, str], ToolIntercept | None]:
        """The `extend` of `best_order`."""
        points = {name: self.axial_points(name, elbow_of(self.scene.linkage, state[0])) for name in names}
        known: dict[tuple[object, ...], ToolIntercept | None] = {}

        @cache
        def first(name: str, point: GoalPoint) -> tuple[Leg, Windows]:
            windows = blank_windows([point], len(future.X_WB), state[0])
            return self.first_leg(t, state, future, name, point, current), windows

        def extend(previous: ToolIntercept | None, name: str) -> ToolIntercept | None:
            # Many orders leave the same goal at the same time, with the wrist wound the same way.
            key = (name, previous.finish_s, previous.finish[0].round(6).tobytes()) if previous else (name,)
            if key not in known:
                tries = (self._intercept(future, name, *first(name, point), previous) for point in points[name])
                known[key] = next(filter(None, tries), None)
            return known[key]

        return extend

    def _intercept(
        self, future: Future, name: str, leg: Leg, windows: Windows, previous: Intercept | None
    ) -> ToolIntercept | None:
        if previous:
            original = original_path(self.scene.arm, previous.finish, previous.finish[:0])
            leg = leg._replace(t=previous.finish_s, start=previous.finish, original_path=original)
        k, route, ends = DURATIONS[self.settings.duration](self.scene, future, windows, leg)
        arrival_s, finish_s = (future.t0 + index * future.dt for index in (k, k + leg.hold_steps))
        if k < 0:
            return None
        return ToolIntercept(self.goals[name], leg.point, arrival_s, finish_s, ends[0], ends[1], route)

    def _ahead(self, t: float, state: Floats, current: Trajectory | None) -> Floats:
        """The joint angles of the reach being followed, from two steps on to its end, shifted to start from `state`."""
        if not isinstance(current, ToolTrajectory) or current.arrival_s < t + 2 * GRID_S:
            return state[:0]
        accel, count = self.scene.limits.accel, int((current.arrival_s - t) / GRID_S) + 2
        q, soon = current.angles(accel, t, GRID_S, count), current.angles(accel, t + 1e-6, GRID_S, 1)[0]
        drift = np.outer(GRID_S * np.arange(count), state[1] - (soon - q[0]) / 1e-6)
        return np.asarray(q + state[0] - q[0] + drift)[2:]

    def _change_elbow(self, t: float, state: Floats, future: Future, names: Sequence[str]) -> Trajectory:
        """Go to wait for a window on the elbow's other side if there is one, and otherwise just watch."""
        scene, elbow = self.scene, elbow_of(self.scene.linkage, state[0])
        for name in names[: 1 if self.briefing.task.ordered else None]:
            windows = blank_windows(self.axial_points(name, -elbow)[:1], len(future.X_WB), state[0])
            leaving = t + _ELBOW_CHANGE_S, state, elbow, False
            found, _, (arrival, _) = earliest_intercept(scene, future, windows, self.goals[name].hold_steps, *leaving)
            if found >= 0:
                move = self.watch(t, state, future, arrival[0])
                if elbow_of(scene.linkage, move.route.states[-1, 0]) != elbow:
                    return replace(move, waiting_s=(move.arrival_s, math.inf), keep_until_s=move.arrival_s)
                future = move.future  # which has no margin, if the arm could not stop clear with one
        return self.watch(t, state, future, state[0])
