"""The same state machine on a floating base, whose path follows from the trajectory that is planned against it.

A plan is therefore a fixed point, which is found in passes. From the second pass on the intercept may only move later,
so that they cannot go round in a circle. The windows so refuted are tried again when the track is twice as old.
"""

import math

import numpy as np

from rambo.autonomy.executive import Executive
from rambo.autonomy.planning.intercept import Intercept
from rambo.autonomy.planning.order import Order
from rambo.autonomy.planning.routes import is_clear
from rambo.autonomy.planning.scene import GRID_S, Future
from rambo.autonomy.prediction.predictor import Predictor
from rambo.geometry import Floats

_PASSES = 8
_SETTLED_M, _SETTLED_M_S = 0.005, 0.01  # the error allowed at the intercept, and more for each second left to mend it


class FloatingExecutive(Executive):
    """The target's `motion` is seen from a base that expects this executive's path."""

    _search_again_s, _searched_for = -math.inf, list[str]()

    def _follow_plan(
        self, t: float, state: Floats, motion: Predictor, future: Future, names: list[str]
    ) -> Order[Intercept]:
        if self.trajectory.intercept and t < self._search_again_s and self._searched_for == names:
            future = future._replace(opens_s=self.trajectory.arrival_s)
        else:
            self._search_again_s, self._searched_for = 2 * t - motion.first_seen_s, names
        current = self.trajectory
        for passes in range(_PASSES):
            self.trajectory = current
            order = super()._follow_plan(t, state, motion, future, names)
            assumed, future = future, self._planner.future(t, motion)
            if self._is_settled(t, assumed, future):
                return order
            future = future._replace(opens_s=self.trajectory.arrival_s if order.steps and passes else assumed.opens_s)
        if self._is_clear(t, future):
            return order
        self.trajectory = self._planner.stop(t, state, future)
        return Order((), order.reaches)

    def _keep_plan(self, t: float, motion: Predictor) -> bool:
        """A plan is dear here, so one that is still settled is as good as new."""
        if self.trajectory.intercept and t < self._search_again_s and not self._is_recent(t, motion):
            future = self._planner.future(t, motion)
            if self._is_settled(t, self.trajectory.future, future):
                self._adopt_forecast(t, motion, future)
        return super()._keep_plan(t, motion)

    def _is_settled(self, t: float, assumed: Future, future: Future) -> bool:
        """Whether the target will be where the trajectory took it to be on arrival, and its route is still clear."""
        to_go_s = max(self.trajectory.arrival_s - t, 0.0)
        then_s = t + to_go_s + GRID_S / 2
        change = np.abs(future.pose_at(then_s) - assumed.pose_at(then_s))[:3]
        error_m = float(change[:, 3].max() + self._planner.envelope.radius * change[:, :3].max())
        return error_m < _SETTLED_M + _SETTLED_M_S * to_go_s and self._is_clear(t, future)

    def _is_clear(self, t: float, future: Future) -> bool:
        return is_clear(self._refit_scene, future, self.trajectory.route, max(self.trajectory.arrival_s, t))
