"""Trapezoidal velocity profiles: joint moves from one state to another, velocity included, in a set time.

Each joint accelerates at its limit, cruises, and accelerates at its limit again. Of all moves that keep the limits
this one strays least, and whether it exists is one square root, so thousands can be tried for each plan.
A state is a (2, n) array of angles and rates.
"""

import math
from typing import NamedTuple

from rambo.geometry import Floats
from rambo.geometry.compiled import subroutine
from rambo.kinematics.arm import Arm


class Limits(NamedTuple):
    lower: Floats
    upper: Floats
    speed: Floats
    accel: Floats


def limits_of(arm: Arm, range_margin: float, speed_share: float, accel_share: float) -> Limits:
    lower, upper = arm.lower + range_margin, arm.upper - range_margin
    return Limits(lower, upper, speed_share * arm.max_speed, accel_share * arm.max_accel)


class Route(NamedTuple):
    """Waypoints, joined by such moves."""

    t_s: Floats  # (W,) rising
    states: Floats  # (W, 2, n)


@subroutine
def stopping_distance(v: float, accel: float) -> float:
    return v * abs(v) / (2 * accel)


@subroutine
def cruise_speed(distance: float, v0: float, v1: float, duration: float, accel: float) -> float:
    """The middle speed of one joint's move; infinite where the time is too short."""
    slow, fast = min(v0, v1), max(v0, v1)
    spare = duration - (fast - slow) / accel
    if spare <= 0.0:
        return math.inf
    # The distance covered rises linearly with cruise speeds between v0 and v1, and quadratically outside them.
    speed = (distance - (fast * fast - slow * slow) / (2 * accel)) / spare
    if slow <= speed <= fast:
        return speed
    nearest = fast if speed > fast else slow
    discriminant = spare * spare - 4 * abs(speed - nearest) * spare / accel
    if discriminant < 0.0:
        return math.inf
    return nearest + math.copysign(accel * (spare - math.sqrt(discriminant)) / 2, speed - nearest)


@subroutine
def can_reach(limits: Limits, start: Floats, end: Floats, duration: float) -> bool:
    for j in range(start.shape[1]):
        cruise = cruise_speed(end[0, j] - start[0, j], start[1, j], end[1, j], duration, limits.accel[j])
        run_up = stopping_distance(end[1, j], limits.accel[j]) if cruise * end[1, j] < 0 else 0.0
        if abs(cruise) > limits.speed[j] or not limits.lower[j] <= end[0, j] - run_up <= limits.upper[j]:
            return False
    return True


@subroutine
def state_on_route(accel: Floats, route: Route, t: float, state: Floats) -> None:
    """Fill `state`. After the route's end, its last state carries on at constant rates."""
    i = 0
    while i < len(route.t_s) - 1 and t >= route.t_s[i + 1]:
        i += 1
    since, start = t - route.t_s[i], route.states[i]
    for j in range(state.shape[1]):
        if i == len(route.t_s) - 1:
            distance, state[1, j] = start[1, j] * since, start[1, j]
        else:
            end, duration = route.states[i + 1], route.t_s[i + 1] - route.t_s[i]
            distance, state[1, j] = _move(end[0, j] - start[0, j], start[1, j], end[1, j], duration, accel[j], since)
        state[0, j] = start[0, j] + distance


@subroutine
def _move(distance: float, v0: float, v1: float, duration: float, accel: float, t: float) -> tuple[float, float]:
    """One joint's distance and speed, a time t into its move."""
    # The hair of extra acceleration keeps rounding from refusing a move that `can_reach` allowed.
    accel *= 1 + 1e-9
    cruise = cruise_speed(distance, v0, v1, duration, accel)
    if t < abs(cruise - v0) / accel:
        speed = v0 + math.copysign(accel * t, cruise - v0)
        return (v0 + speed) / 2 * t, speed
    left = duration - t
    if left < abs(cruise - v1) / accel:
        speed = v1 + math.copysign(accel * left, cruise - v1)
        return distance - (v1 + speed) / 2 * left, speed
    return cruise * t + stopping_distance(v0 - cruise, accel), cruise
