"""The joint path being followed: a route, and then perhaps a hold that keeps up with the latest estimate."""

import math
from dataclasses import dataclass, replace

import numpy as np

from rambo.autonomy.planning.curves import cubic, spline
from rambo.autonomy.planning.goal_points import aim, beam_of, rewind
from rambo.autonomy.planning.goals import Intercept
from rambo.autonomy.planning.profiles import Route, state_on_route
from rambo.autonomy.planning.scene import GRID_S, PlanningScene
from rambo.autonomy.planning.windows import holds_clear, keeps_limits
from rambo.autonomy.prediction.predictor import Predictor
from rambo.geometry.arrays import Floats
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.vec3 import clamp
from rambo.kinematics.inverse import EXACT, NUMERICAL
from rambo.kinematics.numerical import damped_least_squares_ik

_OVERTIME_S = 0.5  # how long a hold may go on past its dwell while the indicator stays dark
_SETTLING_STEPS = 10


@dataclass(frozen=True, kw_only=True, eq=False)
class Trajectory:
    route: Route
    knots: Floats  # the hold's joint angles every GRID_S, from one step before the route's end; none without a hold
    landing: Intercept | None = None
    binding: bool = False  # the route is flown to its end before any other is planned
    parked: tuple[float, float] = (math.inf, math.inf)  # when the arm stands and watches
    sampled: bool = False  # the route's states are even samples of one smooth reach, not the ends of joint moves

    @property
    def land_s(self) -> float:
        return float(self.route.t_s[-1])

    @property
    def until_s(self) -> float:
        """How long the hold can be kept up."""
        return self.land_s + (len(self.knots) - 3) * GRID_S

    def refitted(self, cell: PlanningScene, motion: Predictor, now_s: float) -> "Trajectory":
        """The same route to the same goal, with the hold where the target is now expected."""
        assert self.landing is not None
        dwell_s = self.landing.job.dwell_s
        X_WB = motion.poses(self.land_s - GRID_S, GRID_S, math.ceil((dwell_s + _OVERTIME_S) / GRID_S) + 3)
        first = max(1, int((now_s - self.land_s) / GRID_S) + 2)
        knots = trace_hold(cell, self.landing.goal, self.land_s - GRID_S, X_WB, self.route.states[-1, 0], first)
        return replace(self, knots=knots)

    def angles(self, accel: Floats, from_s: float, dt: float, count: int) -> Floats:
        """(count, n), at evenly spaced times."""
        return _sample(accel, self.route, self.sampled, self.knots, from_s, dt, count)


@kernel
def trace_hold(
    cell: PlanningScene, goal: Floats, t0: float, X_WB: Floats, landing: Floats, first_checked: int
) -> Floats:
    """The goal's joint path from t0, a step before the landing, as far as it can be followed."""
    knots, X_W = np.empty((len(X_WB), len(landing))), np.empty((len(landing) + 1, 4, 4))
    form = cell.linkage.form
    for k in range(len(X_WB)):
        near = knots[k - 1] if k > 1 else landing
        for j in range(len(landing)):
            knots[k, j] = near[j] if form == NUMERICAL else landing[j]
        if form != NUMERICAL and not aim(cell.linkage, goal, X_WB[k], knots[k]):
            return knots[:k]
        rewind(cell.linkage, goal, near, 0, knots[k])
        p_WL, beam_W, x_W = beam_of(cell.linkage, goal, X_WB[k])
        if form != EXACT and not damped_least_squares_ik(cell.arm, p_WL, beam_W, x_W, _SETTLING_STEPS, knots[k], X_W):
            return knots[:k]
        if k > first_checked and not (
            keeps_limits(cell.limits, knots[k - 2], knots[k - 1], knots[k], GRID_S)
            and holds_clear(cell, goal, knots[k - 1], X_WB[k - 1], t0 + (k - 1) * GRID_S, X_W)
        ):
            return knots[:k]
    return knots


@kernel
def _sample(accel: Floats, route: Route, sampled: bool, knots: Floats, from_s: float, dt: float, count: int) -> Floats:
    joints, land_s, landing = len(accel), route.t_s[-1], route.states[-1]
    q, state = np.empty((count, joints)), np.empty((2, joints))
    launch_s = route.t_s[0 if sampled else -2]
    for i in range(count):
        t = from_s + i * dt
        if sampled and t < land_s:
            _between_samples(route, t, state)
        else:
            state_on_route(accel, route, t, state)
        for j in range(joints):
            q[i, j] = state[0, j]
            if len(knots) >= 4 and t >= land_s:
                q[i, j] = spline(knots, j, 1 + (t - land_s) / GRID_S)
            elif len(knots) >= 4:  # the last reach bends to meet a hold that has moved since it was planned
                progress = clamp((t - launch_s) / (land_s - launch_s), 0.0, 1.0)
                rate = (knots[2, j] - knots[0, j]) / (2 * GRID_S) - landing[1, j]
                q[i, j] += progress**2 * (3 - 2 * progress) * (knots[1, j] - landing[0, j] + rate * (t - land_s))
    return q


@subroutine
def _between_samples(route: Route, t: float, state: Floats) -> None:
    """Fill the angles of `state`, for a time before the route's end."""
    step = route.t_s[1] - route.t_s[0]
    i = min(max(int((t - route.t_s[0]) / step), 0), len(route.t_s) - 2)
    start, end = route.states[i], route.states[i + 1]
    for j in range(state.shape[1]):
        state[0, j] = cubic(start[0, j], start[1, j], end[0, j], end[1, j], step, t - route.t_s[i])
