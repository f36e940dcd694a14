"""The same state machine, executing a user's plans. Searching and stopping stay the built-in planner's work."""

from collections.abc import Sequence

import numpy as np

from rambo.autonomy.executive import Executive
from rambo.autonomy.planning.goals import CatchHandle, Goal
from rambo.autonomy.planning.planner import Planner
from rambo.autonomy.planning.scene import Future
from rambo.autonomy.prediction.predictor import Predictor
from rambo.geometry import Floats
from rambo.interface import Forecast, MotionPlanner, Visit


class PluginExecutive(Executive):
    def __init__(self, planner: Planner, t: float, arm_state: Floats, plugin: MotionPlanner) -> None:
        super().__init__(planner, t, arm_state)
        self._plugin = plugin

    def goal(self, t: float) -> tuple[Goal | None, float]:
        visit = self._visit(t)
        return (self._planner.goals[visit.diode], visit.from_s) if visit else (None, t)

    def path(self, t: float, dt: float, count: int) -> Floats:
        if self.plan is None:
            return super().path(t, dt, count)
        return np.column_stack([np.interp(t + dt * np.arange(count), self.plan.t_s, q) for q in self.plan.q.T])

    @property
    def path_end_s(self) -> float:
        return super().path_end_s if self.plan is None else float(self.plan.t_s[-1])

    def closes_jaws(self, t: float) -> bool:
        """During a visit to the handle that is to be caught."""
        goal, from_s = self.goal(t)
        return isinstance(goal, CatchHandle) and t >= from_s

    def _is_waiting(self, t: float) -> bool:
        return self._visit(t) is None

    def _keep_plan(self, t: float, motion: Predictor) -> bool:
        return self._is_recent(t, motion)

    def _plan(self, t: float, arm_state: Floats, motion: Predictor, future: Future, remaining: Sequence[str]) -> None:
        if self.plan is None:
            self.trajectory = self._planner.stop(t, arm_state, self.trajectory.future)
        if remaining:
            forecast = Forecast(t_s=future.t0 + future.dt * np.arange(len(future.X_WB)), X_WB=future.X_WB)
            self.plan = self._plugin.plan(t, arm_state.copy(), forecast, tuple(remaining)) or self.plan

    def _visit(self, t: float) -> Visit | None:
        """The one in hand, or the next."""
        remaining = self._planned_for[1] if self._planned_for else ()
        visits = self.plan.visits if self.plan else ()
        return next((visit for visit in visits if t <= visit.until_s and visit.diode in remaining), None)
