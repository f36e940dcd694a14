"""The default agent: frames to poses, poses to motion, motion to a plan, and the plan to commands.

Planning and control work in the frame D of the deck that carries the arm. It is the world unless the base moves.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from rambo.autonomy.control.trigger import Trigger
from rambo.autonomy.executive import Executive, TargetEstimate
from rambo.autonomy.frame_queue import FrameQueue
from rambo.autonomy.planning.derating import derated
from rambo.autonomy.planning.goals import LightDiode
from rambo.autonomy.plugin_executive import PluginExecutive
from rambo.autonomy.pose.labels import Labels
from rambo.autonomy.pose.manager import Patience, TrackManager
from rambo.autonomy.prediction.deck import DeckFilter, FromDeck
from rambo.autonomy.prediction.plugin import PluginPredictor
from rambo.autonomy.prediction.predictor import MotionEstimator
from rambo.autonomy.settings import Settings
from rambo.autonomy.stages import PREDICTORS, estimator_for, planner_for
from rambo.autonomy.stopwatch import Stopwatch
from rambo.geometry import Floats, Pose
from rambo.interface.agent import Command, Observation
from rambo.interface.belief import Belief, Forecast
from rambo.interface.briefing import Briefing, Camera
from rambo.interface.stages import MotionPlanner, MotionPredictor, PoseEstimator

_BLOCK_STEPS = 16  # commands and poses are worked out this far ahead, and again at each new frame or lit diode
_TRIGGER_LEAD_S = 0.4  # the trigger is armed this long before a hold begins
PATIENCE = Patience(jump_s=1.5, lost_s=0.25, search_every_s=0.09, doubts=4)
_OVERDUE_S = 0.1  # a diode that stays dark this long past its dwell is not the one that it was taken for


class DefaultAgent:
    """A stage that is not given is the one that the settings choose."""

    def __init__(
        self,
        briefing: Briefing,
        settings: Settings,
        new_estimator: Callable[[Camera], PoseEstimator] | None = None,
        new_predictor: Callable[[], MotionPredictor] | None = None,
        planner: MotionPlanner | None = None,
    ) -> None:
        if new_predictor:  # it states no covariance, and the one that is guessed for it grows too fast to plan by
            planning = settings.planning.model_copy(update={"clearance_sigmas": 0.0})
            settings = settings.model_copy(update={"planning": planning})
        if briefing.dynamics:
            briefing = replace(briefing, arm=derated(briefing.arm, briefing.dynamics))
        self._briefing, self._settings = briefing, settings
        self._new_predictor, self._plugin_planner = new_predictor, planner
        new_estimator = new_estimator or self._default_estimator
        cameras = {camera.name: (camera.pinhole, new_estimator(camera)) for camera in briefing.cameras}
        self._frames = FrameQueue(briefing, settings.pose)
        patience = PATIENCE._replace(confirm_s=settings.pose.confirm_s)
        self._tracker = TrackManager(briefing.mesh, cameras, self._begin_track, patience)
        self._labels = Labels(briefing)
        self._deck: DeckFilter | None = None
        self._executive: Executive | None = None  # from the first observation on
        self._lit: frozenset[str] = frozenset()
        self._fired_s = 0.0  # how long the laser has been on
        self._t_s, self._step = 0.0, _BLOCK_STEPS  # the index into the block
        self._states: Floats = np.empty(0)  # commanded, one for each step of the block
        self._X_WB: Floats | None = None  # predicted, likewise
        self._X_DB: Floats | None = None
        self._trigger: Trigger | None = None
        self._forecasts: tuple[Forecast | None, Forecast | None] = None, None  # the executive's, and the same in W
        self._details: dict[str, Floats] = {}
        self._times_s: dict[str, float] = {}

    def step(self, observation: Observation) -> Command:
        self._t_s, self._step, self._times_s = observation.t_s, self._step + 1, {}
        if observation.base and self._deck:
            self._deck.read(observation.base)
        elif observation.base:
            self._deck = self._tracker.deck = DeckFilter(self._briefing.arm, observation.base)
        self._frames.add(observation)
        if self._frames.is_due(self._t_s) or self._step >= _BLOCK_STEPS or observation.lit != self._lit:
            self._begin_block(observation)
        trigger, X_DB, state = self._trigger, self._X_DB, self._states[self._step]
        fire = trigger is not None and X_DB is not None and trigger.fires(observation.q, X_DB[self._step])
        self._fired_s = self._fired_s + self._briefing.step_s if fire else 0.0
        return Command(q=state[0], qd=state[1], laser_on=fire)

    def belief(self) -> Belief:
        if self._executive is None:
            return Belief(phase="search")
        return Belief(
            phase=self._executive.phase(self._t_s),
            X_WB=None if self._X_WB is None else Pose(self._X_WB[self._step]),
            forecast=self._forecasts[1],
            plan=self._executive.plan,
            overlay=self._tracker.overlay,
            stage_times_s=self._times_s,
            **self._details,
        )

    def _begin_block(self, observation: Observation) -> None:
        """The pipeline: track, decide, predict, control."""
        stopwatch, t, step_s = Stopwatch(), observation.t_s, self._briefing.step_s
        state = self._states[self._step - 1] if self._executive else np.array([observation.q, observation.qd], float)
        executive = self._executive = self._executive or self._new_executive(t, state)

        for frame, X_DC in self._frames.pop_due(t):
            self._tracker.update(frame, self._deck.pose(frame.t_s) @ X_DC if self._deck else X_DC, stopwatch)
        executive.note_impulse(self._tracker.impulse_s)
        self._check_labels(t, executive, observation.lit)

        remaining = [name for name in self._briefing.task.names if name not in observation.lit]
        if executive.update(t, state, self._target(t), remaining):
            stopwatch.lap("planning")
        if motion := self._tracker.motion:
            self._predict(t, executive, motion)

        self._states = executive.servo.commands(state, executive.path(t, step_s, _BLOCK_STEPS + 1))
        stopwatch.lap("control")
        self._step, self._lit, self._times_s = 0, observation.lit, stopwatch.times_s

    def _check_labels(self, t: float, executive: Executive, lit: frozenset[str]) -> None:
        """Learn which lens is which from a dwell that has lit a diode, or should have."""
        if executive.is_relearning(t):  # a dwell that an impulse breaks says nothing
            self._fired_s = 0.0
        goal, task, newly_lit = executive.goal(t)[0], self._briefing.task, lit - self._lit
        if isinstance(goal, LightDiode) and (newly_lit or self._fired_s > goal.dwell_s + _OVERDUE_S):
            lightable = [name for name in task.names if name not in self._lit][: 1 if task.ordered else None]
            if X_BB := self._labels.correction(goal.diode, lightable, min(newly_lit, default=None)):
                self._tracker.relabel(X_BB)
            self._fired_s = 0.0

    def _target(self, t: float) -> TargetEstimate:
        tracker, deck = self._tracker, self._deck

        def last_seen() -> Pose | None:
            X_WB = tracker.last_seen
            return deck.pose(t).inverse() @ X_WB if deck and X_WB else X_WB

        motion = None if tracker.contradicted else tracker.motion
        return TargetEstimate(FromDeck(motion, deck) if motion and deck else motion, bool(tracker.tentative), last_seen)

    def _predict(self, t: float, executive: Executive, motion: MotionEstimator) -> None:
        """The target's poses over the block, the rest of the belief, and the trigger that goes by them."""
        step_s, deck, covariance = self._briefing.step_s, self._deck, motion.covariance(t)
        self._X_WB = self._X_DB = motion.poses(t, step_s, _BLOCK_STEPS)
        self._details = {"covariance": covariance + self._tracker.rivalry(), **motion.details()}
        if (forecast := executive.forecast) is not self._forecasts[0]:
            if deck and forecast and len(t_s := forecast.t_s) > 1:
                forecast = Forecast(t_s=t_s, X_WB=motion.poses(t_s[0], t_s[1] - t_s[0], len(t_s)))
            self._forecasts = executive.forecast, forecast
        if deck:
            self._X_DB = deck.relative_poses(t, step_s, self._X_WB)
            covariance = deck.relative_covariance(covariance, self._X_WB[0, :3, 3])
        (goal, hold_s), sigmas = executive.goal(t), self._settings.control.trigger_sigmas
        armed = t > hold_s - _TRIGGER_LEAD_S
        if isinstance(goal, LightDiode):
            armed = armed and self._tracker.agrees_on(goal.diode.p_BD, self._briefing.task.lens_radius_m / 2)
        self._trigger = goal.trigger(self._briefing.arm, self._X_DB[0], covariance, sigmas) if goal and armed else None

    def _default_estimator(self, camera: Camera) -> PoseEstimator:
        briefing, radius_m = self._briefing, self._briefing.task.lens_radius_m
        return estimator_for(self._settings, briefing.mesh, camera, briefing.diodes, radius_m, is_live=True)

    def _begin_track(self, t_s: float, X_WB: Pose, covariance: Floats) -> MotionEstimator:
        if self._new_predictor:
            return PluginPredictor(t_s, X_WB, covariance, self._new_predictor())
        settings = self._settings.prediction
        return PREDICTORS[settings.method](t_s, X_WB, covariance, self._briefing.mesh, settings)

    def _new_executive(self, t: float, state: Floats) -> Executive:
        planner, plugin = planner_for(self._briefing, self._settings.planning), self._plugin_planner
        return PluginExecutive(planner, t, state, plugin) if plugin else Executive(planner, t, state)
