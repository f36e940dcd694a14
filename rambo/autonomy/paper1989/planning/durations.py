"""How long a reach of the 1989 paper takes, and the safe intermediate goal for one that is in trouble.

The paper does not place that goal. Ours lies between the start and the goal, at the goal's distance from the target. If
none of three such places works, the linear rule halves its speed, at most twice.
"""

import math

import numpy as np

from rambo.autonomy.paper1989.planning.tool_path import (
    DIRECTION,
    LOCATION,
    LONGEST_S,
    Leg,
    demands,
    hold_ends,
    original_path,
    path_lengths,
    stays_clear,
    tool_route,
)
from rambo.autonomy.planning.profiles import Route, cruise_speed
from rambo.autonomy.planning.routes import copy_state
from rambo.autonomy.planning.scene import Future, PlanningScene
from rambo.autonomy.planning.windows import Windows, next_hold
from rambo.geometry import Floats
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.mat3 import origin_of, rotation_of, transform
from rambo.geometry.vec3 import add, along, norm, put, scaled, sub, unit, vec

SHORTEST_S = 0.2
_GROWTH, _MOST_DURATIONS = 0.06, 60  # each duration of a sweep is this much longer than the last
_TOO_FAST_S = 2.5  # a reach shorter than this that is only too fast wants more time, not another way
_LINEAR_SHARE, _LINEAR_SHORTEST_S = 0.15, 0.5  # of the tool's top speed: the first joint's, at full stretch
_SLOWDOWNS = (1.0, 2.0, 4.0)
# An intermediate goal looks at the target from between the start and the goal, moved by these toward the arm's base
# and along its first axis. The first row stands for the direct way.
_WAYS = np.array([(0.0, 0.0), (0.3, 0.0), (1.0, 0.8), (1.0, -0.8)])

Found = tuple[int, Route, Floats]  # the arrival's index in the forecast, or −1; the route; the hold's two ends


@kernel
def by_sweep(scene: PlanningScene, future: Future, windows: Windows, leg: Leg) -> Found:
    """The shortest of a series of durations that keeps every limit."""
    k, count = _first_open(scene, future, windows, leg, leg.t + SHORTEST_S), len(future.X_WB)
    for _ in range(_MOST_DURATIONS):
        if k >= count:
            break
        duration = future.t0 + k * future.dt - leg.t
        if _arm_can_arrive(scene, leg.start, windows.states[0, k], duration):
            for way in range(len(_WAYS)):
                route, ends, too_fast = _attempt(scene, future, leg, k, _via(scene, future, leg, k, way))
                if len(ends):
                    return k, route, ends
                if too_fast and duration < _TOO_FAST_S:
                    break
        k = _first_open(scene, future, windows, leg, leg.t + duration * (1 + _GROWTH))
    return _nothing()


@kernel
def by_linear_rule(scene: PlanningScene, future: Future, windows: Windows, leg: Leg) -> Found:
    """The time of a straight line at a safe speed, or until the goal can be held. If no way serves, a lower speed."""
    linkage, count = scene.linkage, len(future.X_WB)
    speed = _LINEAR_SHARE * scene.limits.speed[0] * (linkage.upper_arm_m + linkage.forearm_m + linkage.tool_m)
    for slowdown in _SLOWDOWNS:
        for way in range(len(_WAYS)):
            k = _first_open(scene, future, windows, leg, leg.t + slowdown * _LINEAR_SHORTEST_S)
            while k < count:
                via, arrival_s = _via(scene, future, leg, k, way), future.t0 + k * future.dt
                first, second = path_lengths(leg, k, via)
                if slowdown * (first + second) <= speed * (arrival_s - leg.t):
                    route, ends, _ = _attempt(scene, future, leg, k, via)
                    if len(ends):
                        return k, route, ends
                    break
                k = _first_open(scene, future, windows, leg, arrival_s + future.dt)
    return _nothing()


DURATIONS = {"sweep": by_sweep, "linear": by_linear_rule}


@kernel
def _attempt(scene: PlanningScene, future: Future, leg: Leg, k: int, via: Floats) -> tuple[Route, Floats, bool]:
    """The route, the hold's ends (none if anything fails), and whether the route was found too fast."""
    start_s, failed = future.t0 + k * future.dt - LONGEST_S, np.empty((0, 2, leg.start.shape[1]))
    if start_s > leg.t:  # the arm waits where it is
        rest = np.empty(leg.start.shape)
        copy_state(leg.start, rest)
        for j in range(leg.start.shape[1]):
            rest[1, j] = 0.0
        path = original_path(scene.arm, rest, rest[:0])
        leg = Leg(leg.blended, leg.point, leg.goal_path, leg.hold_steps, start_s, rest, path)
    route = tool_route(scene, future, leg, k, via)
    if not len(route.t_s):
        return route, failed, False
    speed, accel, in_range = demands(scene.limits, route)
    if not in_range or max(speed, accel) > 1.0:
        return route, failed, in_range
    return route, hold_ends(scene, future, leg, k, route) if stays_clear(scene, future, route) else failed, False


@kernel
def _via(scene: PlanningScene, future: Future, leg: Leg, k: int, way: int) -> Floats:
    """As far from the target's middle as the goal is, and no nearer than two of its radii."""
    via = np.empty(6)
    if way == 0:
        return via[:0]
    centre = transform(rotation_of(future.X_WB[k]), origin_of(future.X_WB[k]), future.envelope.centre)
    start, goal = sub(vec(leg.original_path[1], LOCATION), centre), sub(vec(leg.goal_path[k], LOCATION), centre)
    between = along(add(unit(start), unit(goal)), unit(sub(scene.linkage.p_WK, centre)), _WAYS[way, 0])
    outward = unit(along(unit(between), scene.linkage.R_KW[2], _WAYS[way, 1] / 2))
    put(via, LOCATION, along(centre, outward, max(norm(goal), 2 * future.envelope.radius)))
    put(via, DIRECTION, scaled(outward, -1.0))
    return via


@kernel
def _nothing() -> Found:
    return -1, Route(np.empty(0), np.empty((0, 2, 0))), np.empty((0, 2, 0))


@subroutine
def _first_open(scene: PlanningScene, future: Future, windows: Windows, leg: Leg, from_s: float) -> int:
    """The first arrival from then on after which the goal can be held; the forecast's length if there is none."""
    first = math.ceil((from_s - future.t0) / future.dt - 1e-6)
    return next_hold(scene, future, windows, 0, first, len(future.X_WB), leg.hold_steps)


@subroutine
def _arm_can_arrive(scene: PlanningScene, start: Floats, end: Floats, duration: float) -> bool:
    """Whether any path at all takes the first three joints there in time; far cheaper than trying one."""
    for j in range(3):
        cruise = cruise_speed(end[0, j] - start[0, j], start[1, j], end[1, j], duration, scene.limits.accel[j])
        if abs(cruise) > scene.limits.speed[j]:
            return False
    return True
