"""Flies a user's plans. Searching for the target stays the default pilot's work."""

from collections.abc import Sequence

import numpy as np

from rambo.autonomy.executive import Executive
from rambo.autonomy.planning.goals import Goal
from rambo.autonomy.prediction.predictor import Predictor
from rambo.autonomy.settings import PlanningSettings
from rambo.geometry.arrays import Floats
from rambo.interface import Briefing, Forecast, MotionPlanner, Visit


class PluginExecutive(Executive):
    def __init__(
        self, briefing: Briefing, settings: PlanningSettings, t: float, state: Floats, planner: MotionPlanner
    ) -> None:
        super().__init__(briefing, settings, t, state)
        self._guest = planner

    def phase(self, t: float) -> str:
        if self._activity != "fly":
            return self._activity
        visit = self._visit(t)
        return "wait" if visit is None else "hold" if t >= visit.from_s else "reach"

    def path(self, t: float, dt: float, count: int) -> Floats:
        if self.plan is None:
            return super().path(t, dt, count)
        return np.column_stack([np.interp(t + dt * np.arange(count), self.plan.t_s, q) for q in self.plan.q.T])

    def aim(self, t: float) -> tuple[Goal | None, float]:
        visit = self._visit(t)
        return (self._planner.jobs[visit.diode], visit.from_s) if visit else (None, t)

    def _keeps_course(self, t: float, motion: Predictor) -> bool:
        return self._is_fresh(t, motion)

    def _replan(self, t: float, state: Floats, motion: Predictor, unlit: Sequence[str]) -> None:
        future = self._planner.future(t, motion)
        self._note_planned(t, motion, unlit, future)
        if self.plan is None:
            self.course = self._planner.stop(t, state)
        if unlit:
            forecast = Forecast(t_s=future.t0 + future.dt * np.arange(len(future.X_WB)), X_WB=future.X_WB)
            self.plan = self._guest.plan(t, state.copy(), forecast, tuple(unlit)) or self.plan

    def _visit(self, t: float) -> Visit | None:
        """The one in hand, or the next."""
        unlit = self._planned_for[1] if self._planned_for else ()
        visits = self.plan.visits if self.plan else ()
        return next((visit for visit in visits if t <= visit.until_s and visit.diode in unlit), None)
