"""Collision-free routes: direct where possible, and otherwise through one via point."""

import numpy as np

from rambo.autonomy.planning.profiles import Route, can_reach, state_on_route, stopping_distance
from rambo.autonomy.planning.scene import Future, PlanningScene, has_obstacles, least_gap, obstacle_gap
from rambo.geometry import Floats
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.vec3 import clamp, norm, sub
from rambo.kinematics.clearance import capsule_at
from rambo.kinematics.forward import place_links

# Offsets of the first three joints from the middle of the direct route, in the order tried (rad).
_DETOURS = np.array(
    [
        size * np.array(way, float)
        for size in (0.35, 0.8)
        for way in ((0, 1, 0), (1, 0, 0), (-1, 0, 0), (0, -1, 0), (0, 1, -1), (0, -1, 1))
    ]
)
# Among obstacles, these follow: ever larger offsets of every joint but the last.
_RANDOM_DETOURS = np.random.default_rng(0).uniform(-1, 1, (48, 6)) * np.linspace(0.4, 1.4, 48)[:, None]
_VIA_OFFSETS = np.vstack([np.pad(_DETOURS, ((0, 0), (0, 3))), _RANDOM_DETOURS])
_LEAST_STEP_M, _LONGEST_STEP_S = 0.002, 0.15
_SLACK_M = 0.002  # that a route which starts too close may lose before it gets clear
_UNSEEN_SPEED_M_S = 1.0  # allows for the target's surface, and for the arm speeding up between two tests


@kernel
def find_route(scene: PlanningScene, future: Future, t: float, start: Floats, t_end: float, end: Floats) -> Route:
    """A clear route between two states; one with no waypoints where there is none."""
    joints, half = start.shape[1], (t_end - t) / 2
    direct = Route(np.array([t, t_end]), np.empty((2, 2, joints)))
    detour = Route(np.array([t, t + half, t_end]), np.empty((3, 2, joints)))
    for route in (direct, detour):
        copy_state(start, route.states[0])
        copy_state(end, route.states[-1])
    if can_reach(scene.limits, start, end, t_end - t):
        if advances_clear(scene, future, scene.limits.accel, direct, t_end):
            return direct
        via = detour.states[1]
        for offset in _VIA_OFFSETS[: len(_VIA_OFFSETS) if has_obstacles(scene) else len(_DETOURS)]:
            for j in range(joints):
                middle = (start[0, j] + end[0, j]) / 2 + (offset[j] if j < joints - 1 else 0.0)
                via[1, j] = (end[0, j] - start[0, j]) / (t_end - t)
                room = abs(stopping_distance(via[1, j], scene.limits.accel[j]))
                via[0, j] = clamp(middle, scene.limits.lower[j] + room, scene.limits.upper[j] - room)
            in_time = can_reach(scene.limits, start, via, half) and can_reach(scene.limits, via, end, half)
            if in_time and advances_clear(scene, future, scene.limits.accel, detour, t_end):
                return detour
    return Route(np.empty(0), np.empty((0, 2, joints)))


def is_clear(scene: PlanningScene, future: Future, route: Route, until_s: float) -> bool:
    return advances_clear(scene, future, scene.limits.accel, route, float(until_s))


@kernel
def advances_clear(scene: PlanningScene, future: Future, accel: Floats, route: Route, until_s: float) -> bool:
    """Conservative advancement: each step along the route is the gap over the speed at which it could close.

    A route that starts too close must get clear, or each new plan could creep a little closer than the last. Near an
    obstacle it must be so slow that no command moves a link as far as the gap.
    """
    joints = route.states.shape[2]
    state, X_W = np.empty((2, joints)), np.empty((joints + 1, 4, 4))
    t = from_s = max(route.t_s[0], future.t0)
    needed = scene.clearance
    while True:
        state_on_route(accel, route, t, state)
        k = min(int((t - future.t0) / future.dt + 0.5), len(future.X_WB) - 1)
        gap, speed = least_gap(scene, future, k, t, state[0], X_W), 0.0
        for j in range(joints):
            speed += abs(state[1, j]) * scene.levers[j]
        if gap >= scene.clearance:
            needed = scene.clearance
        elif t == from_s:
            needed = gap - _SLACK_M
        stride = speed * scene.step_s
        if gap < needed or (gap < stride and 0 < obstacle_gap(scene, X_W, t) < stride):
            return False
        if t == until_s:
            return needed == scene.clearance
        t += min(max(gap, _LEAST_STEP_M) / (speed + _UNSEEN_SPEED_M_S), _LONGEST_STEP_S)
        if t >= until_s and needed == scene.clearance:
            return True
        t = min(t, until_s)


@kernel
def steps_clear(scene: PlanningScene, t0: float, q: Floats) -> bool:
    """Whether each of these commands, from t0, moves every link less far than its gap to the obstacles."""
    X_W, X_W_next = np.empty((q.shape[1] + 1, 4, 4)), np.empty((q.shape[1] + 1, 4, 4))
    place_links(scene.arm, q[0], X_W)
    for i in range(len(q) - 1):
        place_links(scene.arm, q[i + 1], X_W_next)
        gap = obstacle_gap(scene, X_W, t0 + i * scene.step_s)
        for c in range(len(scene.arm.capsules)):
            (a, b, _), (a_next, b_next, _) = capsule_at(scene.arm, X_W, c), capsule_at(scene.arm, X_W_next, c)
            if max(norm(sub(a_next, a)), norm(sub(b_next, b))) >= gap:
                return False
        X_W, X_W_next = X_W_next, X_W
    return True


@subroutine
def copy_state(source: Floats, target: Floats) -> None:
    for j in range(source.shape[1]):
        target[0, j], target[1, j] = source[0, j], source[1, j]
