"""Routes that keep clear: direct where possible, and otherwise through an intermediate goal."""

import numpy as np

from rambo.autonomy.planning.cell import Cell, Future, least_gap
from rambo.autonomy.planning.reach import Route, can_reach, state_on_route, stopping_distance
from rambo.geometry.arrays import Floats
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.vec3 import clamp

# How the first three joints are pushed off the direct route, half way, in the order tried (rad).
_DETOURS = np.array(
    [
        size * np.array(way, float)
        for size in (0.35, 0.8)
        for way in ((0, 1, 0), (1, 0, 0), (-1, 0, 0), (0, -1, 0), (0, 1, -1), (0, -1, 1))
    ]
)
_UNSEEN_SPEED_M_S = 1.0  # allows for the target's surface, and for the arm speeding up between two tests


@kernel
def find_route(cell: Cell, future: Future, t: float, start: Floats, t_end: float, end: Floats) -> Route:
    """A clear route between two states; one with no waypoints where there is none."""
    joints, half = start.shape[1], (t_end - t) / 2
    direct = Route(np.array([t, t_end]), np.empty((2, 2, joints)))
    detour = Route(np.array([t, t + half, t_end]), np.empty((3, 2, joints)))
    for route in (direct, detour):
        copy_state(start, route.states[0])
        copy_state(end, route.states[-1])
    if can_reach(cell.limits, start, end, t_end - t):
        if is_clear(cell, future, direct, t_end):
            return direct
        via = detour.states[1]
        for push in _DETOURS:
            for j in range(joints):
                middle = (start[0, j] + end[0, j]) / 2 + (push[j] if j < 3 else 0.0)
                via[1, j] = (end[0, j] - start[0, j]) / (t_end - t)
                room = abs(stopping_distance(via[1, j], cell.limits.accel[j]))
                via[0, j] = clamp(middle, cell.limits.lower[j] + room, cell.limits.upper[j] - room)
            in_time = can_reach(cell.limits, start, via, half) and can_reach(cell.limits, via, end, half)
            if in_time and is_clear(cell, future, detour, t_end):
                return detour
    return Route(np.empty(0), np.empty((0, 2, joints)))


@kernel
def is_clear(cell: Cell, future: Future, route: Route, until_s: float) -> bool:
    """Walk the route in steps too short to cross the gap that is left. One that starts too close may only leave."""
    joints = route.states.shape[2]
    state, X_W = np.empty((2, joints)), np.empty((joints + 1, 4, 4))
    linkage = cell.linkage
    arm_length = linkage.upper_arm[0] + linkage.forearm[0] + linkage.tool_m
    t, needed = route.t_s[0], cell.clearance
    while t < until_s:
        state_on_route(cell.limits.accel, route, t, state)
        k = min(int((t - future.t0) / future.dt + 0.5), len(future.X_WB) - 1)
        gap = least_gap(cell, state[0], future.X_WB[k], X_W)
        if t == route.t_s[0]:
            needed = min(needed, gap - 0.002)
        if gap < needed:
            return False
        speed = _UNSEEN_SPEED_M_S
        for j in range(joints):
            speed += abs(state[1, j]) * (arm_length if j < 3 else linkage.tool_m)
        t += clamp(gap / speed, 0.01, 0.15)
    return True


@subroutine
def copy_state(source: Floats, target: Floats) -> None:
    for j in range(source.shape[1]):
        target[0, j], target[1, j] = source[0, j], source[1, j]
