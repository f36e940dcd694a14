"""The integrity monitor: it tests the briefing against what the robot sees, and says what to do where they disagree.

`docs/how-it-works/integrity.md` lists each concern, with its evidence and its remedy.
"""

import math
from dataclasses import replace

import numpy as np

from rambo.autonomy.control.trigger import NO_DOUBT, Doubt
from rambo.autonomy.integrity.audit import Audits
from rambo.autonomy.integrity.beam import BeamTilt
from rambo.autonomy.integrity.concerns import Concerns
from rambo.autonomy.integrity.hindsight import Miss
from rambo.autonomy.integrity.innovations import Innovations
from rambo.autonomy.integrity.jumps import jump_between, place_left
from rambo.autonomy.integrity.lenses import LensOffsets
from rambo.autonomy.integrity.looks import Looks
from rambo.autonomy.integrity.proof import Proof
from rambo.autonomy.integrity.self_calibration import SelfCalibration, View
from rambo.autonomy.integrity.shape import ShapeFilter
from rambo.autonomy.integrity.stray import StrayBudget
from rambo.autonomy.pose.manager import Hypothesis, TrackManager
from rambo.autonomy.pose.vision import TrackedPose
from rambo.autonomy.prediction.motion import MotionFilter
from rambo.autonomy.prediction.predictor import MotionEstimator
from rambo.autonomy.settings import IntegritySettings, PlanningSettings
from rambo.geometry import Floats, Pose
from rambo.interface import Briefing, Diode, Frame, KeepOut
from rambo.kinematics.forward import link_poses

_HIDDEN_FACTOR, _WRONG_SHAPE_RADII = 3.0, 0.005  # a fitted pose hides most of an error in shape; and what is notable
_MARGIN_SIGMAS, _MARGIN_STEP_M, _MOST_MARGIN_M = 6.0, 0.01, 0.03  # by steps, since a change calls for a new plan
_ARM_M, _BEAM_RAD = 0.003, math.radians(1)  # σ that is left in a corrected arm's place, and in its beam's direction
_WARY_CONE_SHARE, _NEAR_SHARES, _MIDDLE_SHARES = 0.2, (0.045, 0.05), (0.3, 0.85)  # as in `PlanningSettings`
_AIM_SHARE, _OFFSET_SHARE = 0.2, 0.4  # of a lens's radius: an error of aim that matters, and a notable offset
_FRESH_S, _FRESH_FRAMES = 0.2, 3  # a sighting counts for their sum


class Monitor:
    """Errors are learnt from the first camera's frames alone."""

    def __init__(
        self, briefing: Briefing, tracker: TrackManager, settings: IntegritySettings, corrects_arm: bool
    ) -> None:
        """One that is not enabled only reports. It `corrects_arm` where the planner can be given the corrected one."""
        self._briefing, self._tracker, self._corrects_arm = briefing, tracker, corrects_arm
        self._camera, *others = briefing.cameras
        self._other_mounts = {camera.name: camera.X_FC or Pose(briefing.arm.X_FC) for camera in others}
        self._fresh_s = _FRESH_S + _FRESH_FRAMES / self._camera.rate_hz
        self._calibration, self._beam = SelfCalibration(briefing), BeamTilt(briefing.task.lens_radius_m)
        self._lenses, self._innovations = LensOffsets(briefing), Innovations()
        self._audits = Audits(briefing.mesh) if briefing.task.capture else None
        self._shape: ShapeFilter | None = None  # once the mesh or the optics are found to be wrong
        self._shape_m = self._worst_shape_m = self._margin_m = 0.0
        self._track: Hypothesis | None = None  # the one last seen
        self._was_confirmed, self._tracks = False, 0
        self._seen_s, self._proof = 0.0, Proof(briefing.mesh, self._camera.rate_hz)
        self._miss: Miss | None = None  # one that came with nothing else amiss
        self._has_excused = self._needs_all_goals = self.has_lit = False
        self.is_enabled, self.arm, self.concerns = settings.enabled, briefing.arm, Concerns()
        self.looks, self.stray = Looks(), StrayBudget(briefing, settings.stray_budget_s)
        self.keep_out: tuple[KeepOut, ...] = ()  # where the target was seen, until a track that left there is proven

    @property
    def doubts_beam(self) -> bool:
        """A robot whose camera or arm was out of true is likely to have a laser that is too."""
        return self._calibration.is_needed or self._beam.has_missed

    @property
    def is_in_doubt(self) -> bool:
        """Whether the beam may be off a lens that it is believed to be on."""
        return self.doubts_beam or self._shape is not None

    @property
    def trusted_motion(self) -> MotionEstimator | None:
        return None if self._tracker.contradicted or self._distrusts_track else self._tracker.motion

    def last_seen(self) -> Pose | None:
        """X_WB, where a search should begin, and which it must keep clear of."""
        return self._proof.X_WB if self._proof.X_WB and self._distrusts_track else self._tracker.last_seen

    @property
    def _distrusts_track(self) -> bool:
        """Whether it may be a chance match in the backdrop. A reach for that would go through the target itself."""
        track, has_erred = self._tracker.confirmed, self._innovations.was_notable or bool(self._tracker.dropped)
        if not (self.is_enabled and track):
            return False
        is_beaten = self._tracker.is_outscored and not self._proof.is_complete
        return is_beaten or (has_erred and not self._proof.vouches_for(track))

    @property
    def _rectified_share(self) -> float:
        return float(self._shape.optics[0]) if self._shape else 0.0

    def rectified(self, frame: Frame) -> Frame:
        return self._shape.rectified(frame) if self._shape and frame.camera == self._camera.name else frame

    def camera_pose(self, frame: Frame, q: Floats, X_WD: Floats) -> Pose:
        """X_WC, with all that has been learnt."""
        correction, motion, depth_m = self._calibration.correction, self._tracker.motion, 0.0
        if X_FC := self._other_mounts.get(frame.camera):
            return Pose(X_WD @ link_poses(correction.arm, q)[-1]) @ X_FC
        if self._calibration.is_needed and motion:
            X_CB = np.linalg.solve(X_WD @ correction.camera_pose(q, 0.0), motion.poses(frame.t_s, 0.0, 1)[0])
            depth_m = Pose(X_CB).apply(self._briefing.mesh.centre)[2]
        return Pose(X_WD.dot(correction.camera_pose(q, depth_m, self._rectified_share)))

    def lens(self, drawn: Diode) -> Diode:
        """As it is believed to be."""
        learnt = self._shape.diodes[drawn.name] if self._shape else drawn
        return replace(learnt, p_BD=learnt.p_BD + self._lenses.offset_B(drawn.name))

    def doubt(self, t: float, name: str) -> Doubt | None:
        """What a dwell on that diode must allow for; None where none may begin, for want of a fresh, sound pose."""
        if not self.is_in_doubt:
            return NO_DOUBT
        track = self._tracker.confirmed
        if not track or track.misses or t > self._seen_s + self._fresh_s or self.looks.is_wanted:
            return None
        axis_sigma = math.hypot(self._shape.axis_sigma(name) if self._shape else 0.0, _BEAM_RAD * self.doubts_beam)
        is_seen = t < self._lenses.seen_s.get(name, -math.inf) + self._fresh_s
        return None if self._lenses.missing == name else Doubt(axis_sigma, _AIM_SHARE, is_seen)

    def cautious(self, planning: PlanningSettings) -> PlanningSettings:
        """The settings, with room for what may be wrong."""
        changes = {"clearance_m": planning.clearance_m + self._margin_m} if self._margin_m else {}
        if self.is_in_doubt and not self._needs_all_goals:
            # A tilted beam errs least from near, and a wrong shape is tracked best when it is seen whole.
            changes["near_share"], changes["far_share"] = _NEAR_SHARES if self.doubts_beam else _MIDDLE_SHARES
            changes["cone_share"] = min(planning.cone_share, _WARY_CONE_SHARE)
        return planning.model_copy(update=changes) if changes else planning

    def see(self, t: float, frame: Frame, q: Floats, X_WD: Floats, aimed: Diode | None) -> None:
        """After the tracker has had the frame. `aimed` is the lens that the arm is at, or about to be."""
        tracker = self._tracker
        if tracker.dropped:
            self.concerns.note(t, "poses_dropped", tracker.dropped)
        if not (self.is_enabled and (track := tracker.confirmed or next(iter(tracker.tentative), None))):
            return
        if track is not self._track:
            self._check_jump(t, track, X_WD)
            self.begin_track()
            self._proof.begin()
        self._track, self._was_confirmed = track, track is tracker.confirmed
        if self._innovations.is_notable and (X_WB := self._proof.X_WB):  # blurred poses can give a false velocity
            self.keep_out = self.keep_out or place_left(track, X_WB, self._briefing.mesh, X_WD)
        if not ((found := track.found) and track.expected):
            return
        if self._innovations.add(t - self._seen_s, found, track.expected):
            text = f"poses were {1e3 * self._innovations.excess_m:.0f} mm further from the forecast than it allowed"
            self.concerns.note(t, "poor_forecast", text)
        self._seen_s = t
        if not track.misses:
            self._proof.follow(t, track)
            self.keep_out = () if self._proof.is_complete else self.keep_out
        if frame.camera != self._camera.name:
            return
        if self._corrects_arm:
            self._calibration.add(View(frame.t_s, self._tracks, q, X_WD, found, self._rectified_share))
        if isinstance(found, TrackedPose) and not track.misses:
            if aimed:
                self._check_lens(t, aimed, found, track.X_WC.inverse() @ track.motion.pose()[0])
            if self._audits and self._was_confirmed and self._audits.is_due(found):
                tracker.audit(self.rectified(frame))
            self._check_shape(t, found)

    def begin_track(self) -> None:
        """The poses from here on may differ from those before by a symmetry."""
        self._tracks += 1
        self._lenses.forget()
        if self._audits:
            self._audits.forget()

    def review(self, t: float, is_looking: bool, is_aiming: bool, is_stuck: bool) -> None:
        """Between dwells: learn, set the margins, and decide whether to look. An arm that `is_stuck` has no window."""
        self._calibrate(self.looks.follow(is_looking), is_aiming)
        self._widen(is_aiming)
        self._needs_all_goals |= is_stuck and self.is_in_doubt
        if not self.looks.is_idle:
            return
        if self.is_in_doubt or self._innovations.is_notable:
            self.looks.ask_if_blind(t, self._proof.accepted_s + self._fresh_s, is_aiming)
        if not (self._needs_test() and self.looks.ask_for_test()):
            self._report_calibration(t)
        miss, motion = self._miss, self._tracker.motion
        if self._calibration.is_suspect or not (miss and isinstance(motion, MotionFilter)):
            return  # poses that move with the arm always differ in hindsight
        if miss.is_explained(motion, self._briefing.task):
            self._excuse_miss()

    def dwelt(self, t_s: float, lens: Diode, is_lit: bool, range_m: float) -> None:
        """A whole dwell, with its middle at that time, has lit its diode from that range, or failed to."""
        self.has_lit, self._needs_all_goals = self.has_lit or is_lit, False
        if not self.is_enabled:
            return
        if not (is_lit or self.concerns.raised) and isinstance(self._tracker.motion, MotionFilter):
            self._miss, self.looks.is_wanted = Miss(t_s, lens, self._tracker.motion), True
        if self._corrects_arm:
            self._beam.learn(is_lit, range_m, self._briefing.task.range_m[0])
            self._correct_arm()

    def _calibrate(self, has_looked: bool, is_aiming: bool) -> None:
        """A correction is left alone as the arm comes onto a lens, and the camera's once it has put the beam on one."""
        calibration = self._calibration
        calibration.holds_camera = calibration.is_needed and self.has_lit
        if calibration.is_needed and is_aiming:
            return
        if calibration.update(self._worst_shape_m / 4, at_once=has_looked or (is_aiming and not self.has_lit)):
            self._correct_arm()
            self._tracker.refilter(calibration.poses_of(self._tracks))  # the filter took those errors for motion

    def _widen(self, is_aiming: bool) -> None:
        """The planner's clearance, and the covariance that the filter gives each pose."""
        if not is_aiming:
            sigma_m = math.hypot(self._shape_m, self._innovations.excess_m, _ARM_M * self._calibration.is_needed)
            self._margin_m = _MARGIN_STEP_M * int(min(_MARGIN_SIGMAS * sigma_m, _MOST_MARGIN_M) / _MARGIN_STEP_M)
        if self.is_in_doubt:
            shape_m = self._shape_m / 2
            sigmas = np.hypot(self._calibration.correction.scatter, [shape_m / self._briefing.mesh.radius, shape_m])
            self._tracker.unmodelled = np.diag(sigmas.repeat(3) ** 2)

    def _needs_test(self) -> bool:
        """Whether a look would settle a suspicion of the robot, or sharpen a vague correction."""
        calibration = self._calibration
        is_struck = self._tracker.impulse_s > 0  # errors in the robot or the mesh can pass for an impulse
        is_suspect = (
            is_struck and self._innovations.was_notable if self.has_lit else is_struck or calibration.is_suspect
        )
        is_untested = is_suspect and not (self.looks.tests or calibration.is_sound)
        return is_untested or calibration.correction.aim_sigma_m > _AIM_SHARE * self._briefing.task.lens_radius_m

    def _report_calibration(self, t: float) -> None:
        correction = self._calibration.correction
        is_shapes_doing = self._shape is not None and self._shape.error_m > correction.aim_m / 2
        if self._calibration.is_needed and not is_shapes_doing:
            found = f"its aim by {1e3 * correction.aim_m:.1f} mm and its focal length by {correction.focal_share:+.1%}"
            self.concerns.note(t, "miscalibrated", f"the poses moved with the camera; corrected {found}")

    def _correct_arm(self) -> None:
        if self.doubts_beam or self.arm is not self._briefing.arm:
            self.arm = self._beam.corrected(self._calibration.correction.arm)

    def _check_jump(self, t: float, track: Hypothesis, X_WD: Floats) -> None:
        old = self._track if self._was_confirmed else None
        if not (old and (jump := jump_between(old, track, self._briefing.mesh, X_WD))):
            return
        self.concerns.note(t, "pose_jumped", jump.text)
        self.keep_out = self.keep_out or jump.keep_out
        self.looks.is_wanted |= self.is_in_doubt or track.doubts > 0
        self._excuse_miss()
        if self._shape and not self._calibration.is_needed and isinstance(track.latest, TrackedPose):
            self._forget_shape(track.latest)  # it was learnt at the wrong pose

    def _excuse_miss(self) -> None:
        """Put it down to a wrong pose, since corrected, and not to the beam. That is accepted once."""
        if self._beam.has_missed and not (self._calibration.is_needed or self._shape or self._has_excused):
            self._beam, self._miss, self._has_excused = BeamTilt(self._briefing.task.lens_radius_m), None, True
            self.stray.counted_s = 0.0
            self.concerns.withdraw("held_fire")
            self._correct_arm()

    def _check_shape(self, t: float, found: TrackedPose) -> None:
        self._shape_m, mesh = _HIDDEN_FACTOR * found.misfit_m, self._briefing.mesh
        self._worst_shape_m = max(self._worst_shape_m, self._shape_m)
        least_m, doubts_optics = _WRONG_SHAPE_RADII * mesh.radius, self._calibration.is_needed
        if not self._shape and (self._shape_m > least_m or doubts_optics):
            self._shape = ShapeFilter(mesh, self._briefing.diodes, self._camera.pinhole)
        if not self._shape or found.doubtful:
            return
        has_learnt = self._shape.learn(found, max(1.5 * self._worst_shape_m, least_m / 2), doubts_optics)
        if self._shape.is_refuted and not doubts_optics:
            self._forget_shape(found)
            self._excuse_miss()
        elif has_learnt and (error_m := self._shape.error_m) > least_m / 1.5:
            self.concerns.note(t, "wrong_shape", f"the target differs from its mesh by about {1e3 * error_m:.1f} mm")

    def _forget_shape(self, found: TrackedPose) -> None:
        found.model.restore()
        self._shape, self._worst_shape_m, self._tracker.unmodelled = None, 0.0, None
        self._lenses.forget()
        self.concerns.withdraw("wrong_shape", "lens_offset")

    def _check_lens(self, t: float, drawn: Diode, found: TrackedPose, X_CB: Pose) -> None:
        self._lenses.look(t, self._shape.diodes[drawn.name] if self._shape else drawn, found, X_CB)
        offset_m = math.hypot(*self._lenses.offset_B(drawn.name))
        if offset_m > _OFFSET_SHARE * self._briefing.task.lens_radius_m:
            text = f"the lens of diode {drawn.name} was {1e3 * offset_m:.1f} mm from where it was expected"
            self.concerns.note(t, "lens_offset", text)
