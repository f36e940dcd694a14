"""The default agent: frames to poses, poses to motion, motion to a plan, and the plan to commands."""

from collections import deque
from collections.abc import Callable

import numpy as np

from rambo.autonomy.control.servo import follow
from rambo.autonomy.control.trigger import Trigger
from rambo.autonomy.executive import Executive
from rambo.autonomy.plugin_executive import PluginExecutive
from rambo.autonomy.pose.labels import Labels
from rambo.autonomy.pose.manager import TrackManager
from rambo.autonomy.prediction.deck import DeckFilter, FromDeck
from rambo.autonomy.prediction.plugin import PluginPredictor
from rambo.autonomy.prediction.predictor import Learner
from rambo.autonomy.settings import Settings
from rambo.autonomy.stages import PREDICTORS, estimator_for
from rambo.autonomy.stopwatch import Stopwatch
from rambo.geometry.arrays import Floats
from rambo.geometry.gimbal import inverses
from rambo.interface import (
    Belief,
    Briefing,
    Camera,
    Command,
    Forecast,
    Frame,
    MotionPlanner,
    MotionPredictor,
    Observation,
    Pose,
    PoseEstimator,
)
from rambo.kinematics.forward import link_poses

_BLOCK_STEPS = 16  # commands and poses are worked out this far ahead, and again whenever there is news
_ENCODER_MEMORY_S = 12.0  # a frame that arrives later than this cannot be placed, and is dropped
_TRIGGER_LEAD_S, _OVERDUE_S = 0.4, 0.1
_RELEARN_S = 0.4  # for which the phase says that a jerk has been noticed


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
        self._briefing, self._settings, self._planner = briefing, settings, planner
        self._new_predictor = new_predictor
        estimators = {camera.name: (new_estimator or self._default_estimator)(camera) for camera in briefing.cameras}
        self._tracker = TrackManager(briefing, settings, estimators, self._begin_track)
        self._X_FC = {camera.name: camera.X_FC or Pose(briefing.arm.X_FC) for camera in briefing.cameras}
        self._encoders: deque[Floats] = deque(maxlen=round(_ENCODER_MEMORY_S / briefing.step_s))
        self._waiting: deque[tuple[float, Frame, Pose]] = deque()  # when each is due, and the camera on the deck
        self._free_s = dict.fromkeys(estimators, 0.0)  # when each camera's next frame may be taken
        self._fired_s = 0.0  # how long the laser has been on
        self._relearning_s = 0.0  # until when
        self._labels = Labels(briefing)
        self._pilot: Executive | None = None
        self._lit: frozenset[str] = frozenset()
        self._t_s, self._step = 0.0, _BLOCK_STEPS  # the index into the block
        self._states: Floats = np.empty(0)  # commanded, one for each step of the block
        self._X_WB: Floats | None = None  # believed, likewise
        self._X_DB: Floats | None = None  # the same from the deck, which is the world unless the base moves
        self._deck: DeckFilter | None = None
        self._forecasts: tuple[Forecast | None, Forecast | None] = None, None  # the pilot's, and the same in the world
        self._trigger: Trigger | None = None
        self._details: dict[str, Floats] = {}
        self._times_s: dict[str, float] = {}

    def step(self, observation: Observation) -> Command:
        self._t_s, self._step, self._times_s = observation.t_s, self._step + 1, {}
        self._encoders.append(observation.q)
        if observation.base and self._deck:
            self._deck.read(observation.base)
        elif observation.base:
            self._deck = self._tracker.deck = DeckFilter(self._briefing.arm, observation.base)
        for frame in observation.frames:
            self._take(frame)
        ready = bool(self._waiting) and self._waiting[0][0] <= self._t_s
        if ready or self._step >= _BLOCK_STEPS or observation.lit != self._lit:
            self._think(observation)
        trigger, X_DB, state = self._trigger, self._X_DB, self._states[self._step]
        fire = trigger is not None and X_DB is not None and trigger.fires(observation.q, X_DB[self._step])
        self._fired_s = self._fired_s + self._briefing.step_s if fire else 0.0
        return Command(q=state[0], qd=state[1], laser_on=fire)

    def belief(self) -> Belief:
        if self._pilot is None:
            return Belief(phase="search")
        return Belief(
            phase="relearn" if self._t_s < self._relearning_s else self._pilot.phase(self._t_s),
            X_WB=None if self._X_WB is None else Pose(self._X_WB[self._step]),
            forecast=self._forecasts[1],
            plan=self._pilot.plan,
            overlay=self._tracker.overlay,
            stage_times_s=self._times_s,
            **self._details,
        )

    def _default_estimator(self, camera: Camera) -> PoseEstimator:
        briefing = self._briefing
        return estimator_for(self._settings, briefing.mesh, camera, briefing.diodes, briefing.task.lens_radius_m)

    def _begin_track(self, t_s: float, X_WB: Pose, covariance: Floats) -> Learner:
        if self._new_predictor:
            return PluginPredictor(t_s, X_WB, covariance, self._new_predictor())
        settings = self._settings.prediction
        return PREDICTORS[settings.method](t_s, X_WB, covariance, self._briefing.mesh, settings)

    def _take(self, frame: Frame) -> None:
        """Queue a frame with the camera's pose at its capture, unless the last is still being thought about."""
        steps_ago, cost = round((self._t_s - frame.t_s) / self._briefing.step_s), self._settings.pose
        if steps_ago < len(self._encoders) and self._t_s >= self._free_s[frame.camera]:
            now_s = self._t_s - self._briefing.step_s / 2  # so that a time due at a step is not missed by rounding
            X_DC = Pose(link_poses(self._briefing.arm, self._encoders[-1 - steps_ago])[-1]) @ self._X_FC[frame.camera]
            self._waiting.append((now_s + cost.latency_s, frame, X_DC))
            self._free_s[frame.camera] = now_s + cost.period_s

    def _check_labels(self, pilot: Executive, lit: frozenset[str]) -> None:
        """Learn from a dwell that has lit a diode, or should have."""
        job, task = pilot.aim(self._t_s)[0], self._briefing.task
        if job and job.diode and (lit - self._lit or self._fired_s > job.dwell_s + _OVERDUE_S):
            lightable = [name for name in task.names if name not in self._lit][: 1 if task.ordered else None]
            if X_BB := self._labels.correction(job.diode, lightable, min(lit - self._lit, default=None)):
                self._tracker.relabel(X_BB)
            self._fired_s = 0.0

    def _think(self, observation: Observation) -> None:
        stopwatch, briefing, deck, t = Stopwatch(), self._briefing, self._deck, observation.t_s
        if self._pilot is None:
            state = np.array([observation.q, observation.qd], float)
            start = briefing, self._settings.planning, t, state
            self._pilot = PluginExecutive(*start, self._planner) if self._planner else Executive(*start)
        else:
            state = self._states[self._step - 1]
        while self._waiting and self._waiting[0][0] <= t:
            _, frame, X_DC = self._waiting.popleft()
            self._tracker.see(frame, deck.pose(frame.t_s) @ X_DC if deck else X_DC, stopwatch)

        self._relearning_s = self._tracker.jerked_s + _RELEARN_S
        if t < self._relearning_s:  # a dwell that a jerk breaks says nothing of which lens is which
            self._fired_s = 0.0
        self._check_labels(self._pilot, observation.lit)
        pilot, motion, self._lit = self._pilot, self._tracker.motion, observation.lit
        relative = FromDeck(motion, deck) if motion and deck else motion
        if relative is None or self._tracker.discredited or pilot.has_lost(t, relative):
            X_WB = self._tracker.last_seen
            pilot.search(t, state, self._tracker.in_doubt, deck.pose(t).inverse() @ X_WB if deck and X_WB else X_WB)
        elif pilot.steer(t, state, relative, [name for name in briefing.task.names if name not in observation.lit]):
            stopwatch.lap("planning")
        if motion is not None:
            self._believe(t, pilot, motion)
        self._states = follow(pilot.limits, state, pilot.path(t, briefing.step_s, _BLOCK_STEPS + 1), briefing.step_s)
        self._step = 0
        stopwatch.lap("control")
        self._times_s = stopwatch.times_s

    def _believe(self, t: float, pilot: Executive, motion: Learner) -> None:
        """The poses of the coming block, and the trigger that goes by them."""
        briefing, deck, covariance = self._briefing, self._deck, motion.covariance(t)
        self._X_WB = self._X_DB = motion.poses(t, briefing.step_s, _BLOCK_STEPS)
        self._details = {"covariance": covariance, **motion.details()}
        if (forecast := pilot.forecast) is not self._forecasts[0]:
            if deck and forecast and len(t_s := forecast.t_s) > 1:
                forecast = Forecast(t_s=t_s, X_WB=motion.poses(t_s[0], t_s[1] - t_s[0], len(t_s)))
            self._forecasts = pilot.forecast, forecast
        if deck:
            self._X_DB = inverses(deck.poses(t, briefing.step_s, _BLOCK_STEPS)) @ self._X_WB
            covariance = covariance + deck.doubt(self._X_WB[0, :3, 3])
        (job, land_s), sigmas = pilot.aim(t), self._settings.control.trigger_sigmas
        diode, armed = job and job.diode, t > land_s - _TRIGGER_LEAD_S and not self._tracker.in_doubt
        self._trigger = Trigger(briefing.arm, briefing.task, diode, covariance, sigmas) if diode and armed else None
