"""The default agent's pipeline, with a map in place of the mesh.

The planner is given the solid, a goal for each lens that has been found, and, while lenses are missing, one to view
any side that has not been seen. The integrity monitor has no drawing to test, and stays idle.
"""

import math
from dataclasses import replace

import numpy as np

from rambo.autonomy.agent import DefaultAgent
from rambo.autonomy.executive import Executive, TargetEstimate
from rambo.autonomy.exploring.survey import Survey
from rambo.autonomy.exploring.trials import Trials
from rambo.autonomy.integrity.jumps import zone_round
from rambo.autonomy.mapping.estimator import MapEstimator, MappedPose
from rambo.autonomy.planning.gaze import viewing_distance
from rambo.autonomy.planning.goals import Goal, LightDiode, ViewSide
from rambo.autonomy.pose.undistorted import behind_lens
from rambo.autonomy.prediction.motion import MotionFilter
from rambo.autonomy.settings import IntegritySettings, Settings
from rambo.autonomy.stages import planner_for
from rambo.autonomy.stopwatch import Stopwatch
from rambo.geometry import Floats, Polyhedron
from rambo.geometry.pose import inverses
from rambo.geometry.solid import convex_hull
from rambo.geometry.superellipsoid import ball
from rambo.interface import Belief, Briefing, Camera, Diode, Frame, KeepOut, Pinhole, PoseEstimator
from rambo.kinematics.clearance import clearances, envelope_of

_USUAL_RADIUS = 0.35  # of the bound on the size: what the filter's priors go by
_CONE_SHARE, _NEAR_SHARE = 0.3, 0.2  # an axis is not exact, and the map is tracked best when much of it is in view
_MAP_RAD = math.radians(0.04)  # σ that the map's own errors add to a pose
_WATCH_S, _REVIEW_S, _COMMITTED_S = 1.5, 0.4, 0.7  # before it sets out; between new goals; and before a lens, with none
_SEEN_GROWTH = 1.3  # of what has been seen, where that must stand for the solid
_NEAR_VIEW = 0.75  # a side may also be viewed from this share of the usual distance
_YOUNG_S, _GIVEN_UP_S = 0.3, 4.0  # unseen for so long, a map is begun again: before its track is confirmed, and after
_MISSING_S, _REGAINED_S = 1.5, 2.0  # where the target was is shunned once it is missing so long, and until it is back


class ExploringAgent(DefaultAgent):
    _estimator: MapEstimator

    def __init__(self, briefing: Briefing, settings: Settings) -> None:
        assert briefing.size_bound_m is not None
        self._bound_m, self._diodes = briefing.size_bound_m, frozenset(briefing.task.diodes)
        radius_m, nameless = _USUAL_RADIUS * self._bound_m, replace(briefing.task, diodes=(), ordered=False)
        super().__init__(replace(briefing, mesh=ball(radius_m), task=nameless), _for_exploring(settings))
        self._laser = self._trials = Trials(briefing, settings.control.trigger_sigmas, self._tracker, self._monitor)
        self._tracker.unmodelled = np.diag(np.repeat([_MAP_RAD, _MAP_RAD * radius_m], 3) ** 2)
        self._planner = planner_for(self._briefing, self._settings.planning)
        self._survey: Survey | None = None
        self._seen_s = self._reviewed_s = self._missed_s = -math.inf
        self._last_place: tuple[KeepOut, ...] = ()  # round the hull, at the latest pose

    def belief(self) -> Belief:
        belief, goal = super().belief(), self._executive.goal(self._t_s)[0] if self._executive else None
        is_exploring = isinstance(goal, ViewSide) or (belief.phase == "done" and not self._diodes <= self._lit)
        shape = self._survey.shape if self._survey else None
        return replace(belief, phase="explore" if is_exploring else belief.phase, shape=shape)

    def _default_estimator(self, camera: Camera) -> PoseEstimator:
        def for_pinhole(pinhole: Pinhole) -> MapEstimator:
            self._estimator = MapEstimator(pinhole, self._bound_m)
            return self._estimator

        return behind_lens(camera, for_pinhole)

    def _see(self, t: float, frame: Frame, q: Floats, X_WD: Floats, aimed: Diode | None, stopwatch: Stopwatch) -> None:
        tracker, mapper = self._tracker, self._estimator.mapper
        track = tracker.confirmed or next(iter(tracker.tentative), None)
        if mapper and track and not track.misses and isinstance(track.latest, MappedPose):
            self._survey = survey = self._survey or Survey(mapper, self._briefing.task.lens_radius_m)
            if survey.add(frame.t_s, track.X_WC, track.latest) and isinstance(track.motion, MotionFilter):
                track.motion.revise(survey.poses())
            self._seen_s, self._last_place = t, zone_round(track.X_WC @ track.latest.X_CB, survey.hull, X_WD)
            stopwatch.lap("mapping")
        elif mapper and t > self._seen_s + (_GIVEN_UP_S if tracker.confirmed else _YOUNG_S):
            if tracker.confirmed:
                detail = "the target could not be found by its map, which was begun again"
                self._monitor.concerns.note(t, "map_lost", detail)
            self._estimator.mapper, self._survey, self._remaining = None, None, []
            tracker.forget()
            self._trials.forget()
        elif self._survey and track and track.expected:
            self._survey.extend(frame.t_s, self._estimator.pyramid, track.expected)

    def _review(self, t: float, executive: Executive, is_aiming: bool, stopwatch: Stopwatch) -> None:
        survey, motion, (diode, hold_s) = self._survey, self._tracker.motion, executive.diode(t)
        self._shun(t, executive)
        if not (survey and motion):
            return
        due = self._trials.due(t, survey.lenses)
        is_finished = diode is not None and diode.name not in [lens.name for lens in due]
        if not is_finished and (t < self._reviewed_s + _REVIEW_S or (diode and t > hold_s - _COMMITTED_S)):
            return
        survey.reshape(t, self._trials.diode_of)
        stopwatch.lap("surface")
        is_watching = t < motion.first_seen_s + _WATCH_S
        goals, hull = [] if is_watching else self._goals(survey, due), survey.hull
        if is_watching and self._is_within(hull, inverses(self.base_pose(t)) @ motion.poses(t, 0.0, 1)):
            seen = survey.map.sure_points()  # stands for the solid, so that it backs away and does not flee blind
            hull = convex_hull(_SEEN_GROWTH * seen) if len(seen) > 3 else hull
        self._reviewed_s, self._remaining = t, [goal.name for goal in goals]
        executive.use(self._planner.with_target(hull, survey.map.centre, survey.map.radius, goals))

    def _is_within(self, hull: Polyhedron, X_DB: Floats) -> bool:
        """Whether the arm is where the target may be, as it is at the start if it sees only a part from close by."""
        q, sphere = self._states[-1:, 0].copy(), envelope_of(ball(float(np.linalg.norm(hull.vertices, axis=1).max())))
        return bool(clearances(self._briefing.arm, q, sphere, X_DB, -math.inf)[0, 0] < 0)

    def _shun(self, t: float, executive: Executive) -> None:
        """Keep out of where a missing target was, since its track is soon no guide, and may be forgotten."""
        is_shunned = self._planner.briefing.keep_out != self._briefing.keep_out
        self._missed_s = t if t > self._seen_s + _MISSING_S and self._last_place else self._missed_s
        if is_shunned != (t < self._missed_s + _REGAINED_S):
            keep_out = self._briefing.keep_out + (() if is_shunned else self._last_place)
            self._planner = planner_for(replace(self._briefing, keep_out=keep_out), self._settings.planning)
            self._remaining, self._reviewed_s = [], -math.inf
            executive.use(self._planner)

    def _goals(self, survey: Survey, lenses: list[Diode]) -> list[Goal]:
        settings = self._settings.planning
        span = settings.near_share, settings.far_share
        goals: list[Goal] = [LightDiode(lens, self._briefing.task, settings.cone_share, span) for lens in lenses]
        if self._trials.lacks_lenses(survey.lenses) and len(sides := survey.unseen_sides()):
            distance_m = settings.view_scale * viewing_distance(self._briefing, survey.map.radius)
            goals.append(ViewSide("unseen side", survey.map.centre, sides, (distance_m, _NEAR_VIEW * distance_m)))
        return goals

    def _target(self, t: float) -> TargetEstimate:
        """With each lens as it was last placed."""
        lenses = {lens.name: lens for lens in self._survey.lenses} if self._survey else {}
        return super()._target(t)._replace(lens=lambda planned: lenses.get(planned.name, planned))


def _for_exploring(settings: Settings) -> Settings:
    planning = settings.planning
    shares = {"cone_share": min(planning.cone_share, _CONE_SHARE), "near_share": max(planning.near_share, _NEAR_SHARE)}
    return settings.model_copy(
        update={"integrity": IntegritySettings(enabled=False), "planning": planning.model_copy(update=shares)}
    )
