"""The default agent: frames to poses, poses to motion, motion to a plan, and the plan to commands.

Planning works in the frame D of the deck or bus that carries the arm. It is the world unless the base moves.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from rambo.autonomy.capture.brake import Brake
from rambo.autonomy.executive import BLOCK_STEPS, Executive, TargetEstimate
from rambo.autonomy.floating_executive import FloatingExecutive
from rambo.autonomy.frame_queue import FrameQueue, baseline_of
from rambo.autonomy.integrity.fire_control import LEAD_S, FireControl
from rambo.autonomy.integrity.monitor import Monitor
from rambo.autonomy.planning.derating import derated
from rambo.autonomy.plugin_executive import PluginExecutive
from rambo.autonomy.pose.manager import Patience, TrackManager
from rambo.autonomy.prediction.base import FromBase, MovingBase
from rambo.autonomy.prediction.bus import BusFilter
from rambo.autonomy.prediction.deck import DeckFilter
from rambo.autonomy.prediction.plugin import PluginPredictor
from rambo.autonomy.prediction.predictor import MotionEstimator
from rambo.autonomy.settings import Settings
from rambo.autonomy.stages import PREDICTORS, estimator_for, planner_for
from rambo.autonomy.stopwatch import Stopwatch
from rambo.geometry import Floats, Pose
from rambo.geometry.solid import uniform_solid
from rambo.interface.agent import Command, Frame, Observation, WristReading
from rambo.interface.belief import Belief, Forecast
from rambo.interface.briefing import Briefing, Camera, Diode
from rambo.interface.stages import MotionPlanner, MotionPredictor, PoseEstimator
from rambo.kinematics.floating import FloatingArm

PATIENCE = Patience(jump_s=1.5, lost_s=0.25, search_every_s=0.09, doubts=4)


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
        takes_pairs = settings.pose.estimator == "vision" and not settings.plugins.estimator
        baseline_m = baseline_of(briefing) if takes_pairs else None
        cameras = {one.name: (one.pinhole, new_estimator(one)) for one in briefing.cameras[: 1 if baseline_m else None]}
        self._frames = FrameQueue(briefing, settings.pose, baseline_m)
        patience = PATIENCE._replace(confirm_s=settings.pose.confirm_s)
        self._tracker = TrackManager(briefing.mesh, cameras, self._begin_track, patience)
        self._monitor = Monitor(briefing, self._tracker, settings.integrity, corrects_arm=planner is None)
        self._laser = FireControl(briefing, settings.control.trigger_sigmas, self._tracker, self._monitor)
        self._planned_with = briefing.arm, self._monitor.keep_out, settings.planning
        self._base: MovingBase | None = None
        self._brake: Brake | None = None  # from the latch on
        self._executive: Executive | None = None  # from the first observation on
        self._lit: frozenset[str] = frozenset()
        self._remaining: list[str] = []
        self._t_s, self._step = 0.0, BLOCK_STEPS  # the index into the block
        self._states: Floats = np.empty(0)  # commanded, one for each step of the block
        self._X_WB: Floats | None = None  # predicted, likewise
        self._X_DB: Floats | None = None
        self._forecasts: tuple[Forecast | None, Forecast | None] = None, None  # the executive's, and the same in W
        self._details: dict[str, Any] = {}
        self._times_s: dict[str, float] = {}

    def step(self, observation: Observation) -> Command:
        self._t_s, self._step, self._times_s = observation.t_s, self._step + 1, {}
        self._follow_base(observation)
        if observation.latched and observation.wrist and self._executive:
            return self._brake_step(self._executive, observation.wrist)
        self._frames.add(observation)
        if self._frames.is_due(self._t_s) or self._step >= BLOCK_STEPS or observation.lit != self._lit:
            self._begin_block(observation)
        fire = self._X_DB is not None and self._laser.fires(observation.q, self._X_DB[self._step])
        (q, qd), closes = self._states[self._step], self._executive and self._executive.closes_jaws(self._t_s)
        return Command(q=q, qd=qd, laser_on=fire, close_jaws=bool(closes))

    def belief(self) -> Belief:
        if self._executive is None:
            return Belief(phase="search")
        if brake := self._brake:
            found, concerns = brake.identified, self._monitor.concerns.raised
            return Belief(
                phase="brake", X_WB=brake.X_WB, concerns=concerns, mass_kg=found.mass_kg, inertia_kg_m2=found.inertia_B
            )
        return Belief(
            phase=self._executive.phase(self._t_s),
            X_WB=None if self._X_WB is None else Pose(self._X_WB[self._step]),
            forecast=self._forecasts[1],
            plan=self._executive.plan,
            overlay=self._tracker.overlay,
            stage_times_s=self._times_s,
            concerns=self._monitor.concerns.raised,
            **self._details,
        )

    def watch(self, observation: Observation) -> Belief:
        """In place of `step` and `belief`, while something else moves the arm: it estimates, and plans nothing."""
        t, stopwatch = observation.t_s, Stopwatch()
        self._follow_base(observation)
        if observation.latched:
            return Belief(phase="brake")
        self._frames.add(observation)
        is_due = self._frames.is_due(t)
        self._track(t, None, stopwatch)
        if (motion := self._tracker.motion) is None:
            return Belief(phase="search", stage_times_s=stopwatch.times_s)
        if is_due:
            self._note_details(motion, motion.covariance(t))
        X_WB, overlay = Pose(motion.poses(t, 0.0, 1)[0]), self._tracker.overlay
        return Belief(phase="track", X_WB=X_WB, overlay=overlay, stage_times_s=stopwatch.times_s, **self._details)

    def base_pose(self, t: float) -> Floats:
        """X_WD."""
        return self._base.poses(t, 0.0, 1)[0] if self._base else np.eye(4)

    def _follow_base(self, observation: Observation) -> None:
        if self._base is None:
            self._base = self._tracker.base = self._moving_base(observation)
        if self._base and not self._brake:
            self._base.observe(observation)

    def _moving_base(self, observation: Observation) -> MovingBase | None:
        arm, dynamics, spacecraft = self._briefing.arm, self._briefing.dynamics, self._briefing.spacecraft
        if spacecraft and dynamics:
            return BusFilter(FloatingArm(arm, dynamics, spacecraft), self._briefing.step_s, observation.q)
        return DeckFilter(arm) if observation.base else None

    def _brake_step(self, executive: Executive, wrist: WristReading) -> Command:
        """The camera has nothing more to tell once the target is latched."""
        state, mesh = self._states[self._step - 1], self._briefing.mesh
        if self._brake is None:
            motion = executive.approach.motion if executive.approach else self._tracker.motion
            assert motion is not None
            p_BG, inertia = uniform_solid(mesh)
            seen = {"p_BG": p_BG, "inertia_B": 3 * inertia / inertia.trace()} | self._details
            X_WD, X_WB = self.base_pose(self._t_s), Pose(motion.poses(self._t_s, 0.0, 1)[0])
            self._brake = Brake(self._briefing, executive.robot, X_WD, state[0], X_WB, seen)
        path = state[0] + np.outer([0, self._briefing.step_s], self._brake.rates(state, wrist))
        self._states, self._step = executive.servo.commands(state, path), 0
        return Command(q=self._states[0, 0], qd=self._states[0, 1], close_jaws=True)

    def _begin_block(self, observation: Observation) -> None:
        """The pipeline: track, check, decide, predict, control."""
        stopwatch, t, step_s = Stopwatch(), observation.t_s, self._briefing.step_s
        state = self._states[self._step - 1] if self._executive else np.array([observation.q, observation.qd], float)
        executive = self._executive = self._executive or self._new_executive(t, state)

        diode, hold_s = executive.diode(t)
        aimed = diode if t > hold_s - LEAD_S else None
        self._track(t, aimed, stopwatch)
        executive.note_impulse(self._tracker.impulse_s)
        self._laser.check_dwell(t, observation.lit, executive.is_relearning(t))
        if not (self._laser.is_firing or executive.approach):  # what is learnt may change the plan, so it waits
            self._review(t, executive, aimed is not None, stopwatch)

        stopwatch.lap("integrity")
        approach = executive.approach
        if executive.update(t, state, self._target(t), self._remaining):
            stopwatch.lap("planning")
        if approach and approach.caught_nothing and approach is not executive.approach:
            self._laser.caught_nothing(t)
        if motion := self._tracker.motion:
            self._predict(t, executive, motion)

        self._states = executive.servo.commands(state, executive.path(t, step_s, BLOCK_STEPS + 1))
        stopwatch.lap("control")
        self._step, self._lit, self._times_s = 0, observation.lit, stopwatch.times_s

    def _track(self, t: float, aimed: Diode | None, stopwatch: Stopwatch) -> None:
        for frame, q in self._frames.pop_due(t):
            X_WD = self.base_pose(frame.t_s)
            X_WC = self._monitor.camera_pose(frame, q, X_WD)
            self._tracker.update(self._monitor.rectified(frame), X_WC, stopwatch)
            self._see(t, frame, q, X_WD, aimed, stopwatch)

    def _see(self, t: float, frame: Frame, q: Floats, X_WD: Floats, aimed: Diode | None, stopwatch: Stopwatch) -> None:
        """Learn from a frame that the tracker has had."""
        self._monitor.see(t, frame, q, X_WD, aimed)

    def _note_details(self, motion: MotionEstimator, covariance: Floats) -> None:
        self._details = {"covariance": covariance + self._tracker.rivalry(), **motion.details()}

    def _review(self, t: float, executive: Executive, is_aiming: bool, stopwatch: Stopwatch) -> None:
        """Between dwells: which goals remain, and what they are planned with."""
        monitor = self._monitor
        monitor.review(t, executive.is_looking(t), is_aiming, executive.is_stuck(t))
        left, capture = self._laser.goals_left(t), self._briefing.task.capture
        # The jaws never let go, so a catch comes last.
        self._remaining = [name for name in left if not capture or name != capture.handle.name] or left
        arm, keep_out, settings = monitor.arm, monitor.keep_out, monitor.cautious(self._settings.planning)
        if arm is not self._planned_with[0] or (keep_out, settings) != self._planned_with[1:]:
            self._planned_with = arm, keep_out, settings
            briefing = replace(self._briefing, arm=arm, keep_out=self._briefing.keep_out + keep_out)
            executive.use(planner_for(briefing, settings))

    def _target(self, t: float) -> TargetEstimate:
        base, monitor, X_WD = self._base, self._monitor, self.base_pose(t)

        def last_seen() -> Pose | None:
            X_WB = monitor.last_seen()
            return Pose(X_WD).inverse() @ X_WB if base and X_WB else X_WB

        motion, is_confirming = monitor.trusted_motion, bool(self._tracker.tentative)
        from_base = FromBase(motion, base) if motion and base else motion
        return TargetEstimate(from_base, is_confirming, last_seen, monitor.lens, monitor.looks.is_wanted, X_WD)

    def _predict(self, t: float, executive: Executive, motion: MotionEstimator) -> None:
        """The target's poses over the block, the rest of the belief, and the trigger that goes by them."""
        step_s, base, covariance = self._briefing.step_s, self._base, motion.covariance(t)
        self._X_WB = self._X_DB = motion.poses(t, step_s, BLOCK_STEPS)
        self._note_details(motion, covariance)
        if (forecast := executive.forecast) is not self._forecasts[0]:
            if base and forecast and len(t_s := forecast.t_s) > 1:
                forecast = Forecast(t_s=t_s, X_WB=motion.poses(t_s[0], t_s[1] - t_s[0], len(t_s)))
            self._forecasts = executive.forecast, forecast
        if base:
            self._X_DB = base.relative_poses(t, step_s, self._X_WB)
            covariance = base.relative_covariance(covariance, self._X_WB[0, :3, 3])
        self._laser.arm(t, *executive.diode(t), self._X_DB[0], covariance)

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
        own, rolls = FloatingExecutive if self._briefing.spacecraft else Executive, self._settings.integrity.enabled
        executive = PluginExecutive(planner, t, state, plugin) if plugin else own(planner, t, state, rolls)
        if isinstance(self._base, BusFilter):
            self._base.course = executive
        return executive
