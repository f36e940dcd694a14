"""The joint trajectory being followed: a route, and then perhaps a hold that keeps up with the latest estimate."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from rambo.autonomy.planning.goals import GoalPoint, beam_of, closed_form_ik, unwrap_wrist
from rambo.autonomy.planning.intercept import Intercept
from rambo.autonomy.planning.profiles import Route, state_on_route
from rambo.autonomy.planning.scene import GRID_S, Future, PlanningScene
from rambo.autonomy.planning.windows import holds_clear, keeps_limits
from rambo.autonomy.prediction.predictor import Predictor
from rambo.geometry import Floats
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.vec3 import clamp, vec
from rambo.interface import Diode
from rambo.kinematics.clearance import Envelope
from rambo.kinematics.inverse import EXACT, NUMERICAL
from rambo.kinematics.numerical import damped_least_squares_ik

_OVERTIME_S = 0.5  # how long a hold may go on past its dwell while the indicator stays dark
_IK_STEPS = 10


@dataclass(frozen=True, eq=False)
class Trajectory:
    route: Route
    future: Future  # that the route was planned against
    intercept: Intercept | None = None
    waiting_s: tuple[float, float] = (math.inf, math.inf)  # when the arm stands and watches
    keep_until_s: float = -math.inf  # planning again before this would undo what the route is for
    knots: Floats = field(default_factory=lambda: np.empty((0, 0)))  # the hold, as `trace_hold` gives it

    @property
    def arrival_s(self) -> float:
        return float(self.route.t_s[-1])

    @property
    def until_s(self) -> float:
        """How long the hold can be kept up."""
        return self.arrival_s + (len(self.knots) - 3) * GRID_S

    @property
    def end_s(self) -> float:
        """By when it is certainly over."""
        return self.arrival_s + (self.intercept.goal.dwell_s + _OVERTIME_S + 2 * GRID_S if self.intercept else 0.0)

    def refitted(
        self, scene: PlanningScene, envelope: Envelope, motion: Predictor, now_s: float, lens: Diode | None
    ) -> "Trajectory":
        """The same route to the same goal point, with the hold where the target, and that on it, are now expected."""
        assert self.intercept is not None
        t0, count = self.arrival_s - GRID_S, math.ceil((self.intercept.goal.dwell_s + _OVERTIME_S) / GRID_S) + 3
        hold = Future(t0, GRID_S, motion.poses(t0, GRID_S, count), envelope)
        first = max(1, int((now_s - self.arrival_s) / GRID_S) + 2)
        point = self.intercept.point
        point = point._replace(p_BD=vec(lens.p_BD, 0), axis_B=vec(lens.axis_B, 0)) if lens else point
        return replace(self, knots=trace_hold(scene, hold, point, self.route.states[-1, 0], first))

    def angles(self, accel: Floats, from_s: float, dt: float, count: int) -> Floats:
        """(count, n), at evenly spaced times."""
        return _sample(accel, self.route, self.knots, from_s, dt, count)


@kernel
def trace_hold(
    scene: PlanningScene, hold: Future, point: GoalPoint, q_arrival: Floats, first_checked: int | np.int64
) -> Floats:
    """A goal point's joint angles at the times of `hold`, which begins a step before the arrival.

    They end where IK fails or, from the index `first_checked` on, where a limit or the clearance does.
    """
    joints, form = len(q_arrival), scene.linkage.form
    knots, X_W = np.empty((len(hold.X_WB), joints)), np.empty((joints + 1, 4, 4))
    for k in range(len(knots)):
        near = knots[k - 1] if k > 1 else q_arrival
        for j in range(joints):
            knots[k, j] = near[j] if form == NUMERICAL else q_arrival[j]
        if form != NUMERICAL and not closed_form_ik(scene.linkage, point, hold.X_WB[k], knots[k]):
            return knots[:k]
        unwrap_wrist(scene.linkage, point, near, 0, knots[k])
        p_WL, beam_W, x_W = beam_of(scene.linkage, point, hold.X_WB[k])
        if form != EXACT and not damped_least_squares_ik(scene.arm, p_WL, beam_W, x_W, _IK_STEPS, knots[k], X_W):
            return knots[:k]
        if k > first_checked and not (
            keeps_limits(scene.limits, knots[k - 2], knots[k - 1], knots[k], hold.dt)
            and holds_clear(scene, hold, k - 1, point, knots[k - 1], X_W)
        ):
            return knots[:k]
    return knots


@kernel
def _sample(accel: Floats, route: Route, knots: Floats, from_s: float, dt: float, count: int) -> Floats:
    q, state = np.empty((count, len(accel))), np.empty((2, len(accel)))
    for i in range(count):
        state_on_route(accel, route, from_s + i * dt, state)
        join_hold(route, route.t_s[-2], knots, from_s + i * dt, state[0], q[i])
    return q


@subroutine
def join_hold(route: Route, bend_s: float, knots: Floats, t: float, q_route: Floats, q: Floats) -> None:
    """Fill q with the angles at t: the route's until it ends, and then the hold's.

    The hold has moved since the route was planned, so from `bend_s` a smoothstep adds the difference to the route.
    """
    arrival_s, arrival = route.t_s[-1], route.states[-1]
    for j in range(len(q)):
        q[j] = q_route[j]
        if len(knots) >= 4 and t >= arrival_s:
            q[j] = catmull_rom(knots, j, 1 + (t - arrival_s) / GRID_S)
        elif len(knots) >= 4:
            progress = clamp((t - bend_s) / (arrival_s - bend_s), 0.0, 1.0)
            rate = (knots[2, j] - knots[0, j]) / (2 * GRID_S) - arrival[1, j]
            q[j] += progress**2 * (3 - 2 * progress) * (knots[1, j] - arrival[0, j] + rate * (t - arrival_s))


@subroutine
def catmull_rom(knots: Floats, j: int, at: float) -> float:
    """The spline through column j at a fractional index, between the second knot and the last but one."""
    k = min(max(int(at), 1), len(knots) - 3)
    a, b, c, d, u = knots[k - 1, j], knots[k, j], knots[k + 1, j], knots[k + 2, j], min(at - k, 2.0)
    return float(b + u / 2 * (c - a + u * (2 * a - 5 * b + 4 * c - d + u * (3 * (b - c) + d - a))))
