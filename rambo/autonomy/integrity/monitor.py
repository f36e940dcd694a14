"""The integrity monitor: it tests the briefing against what the robot sees, and says what to do where they disagree.

Evidence                                 Concern         Remedy
poses that move with the arm             miscalibrated   look, correct the arm and the camera, fire from near
edges that miss the mesh's               wrong_shape     learn the shape, keep the beam square to the lens
a lens that is not where it is drawn     lens_offset     aim at it as seen
innovations beyond the filter's claims   poor_forecast   widen the margins
a track replaced by one that differs     pose_jumped     look
poses thrown away for their scores       poses_dropped   search again
"""

import math
from dataclasses import replace

import numpy as np

from rambo.autonomy.control.trigger import NO_DOUBT, Doubt
from rambo.autonomy.integrity.beam import BeamTilt
from rambo.autonomy.integrity.concerns import Concerns
from rambo.autonomy.integrity.lenses import LensOffsets
from rambo.autonomy.integrity.self_calibration import SelfCalibration, View
from rambo.autonomy.integrity.shape import ShapeFilter
from rambo.autonomy.pose.manager import Hypothesis, TrackManager, is_doubtful
from rambo.autonomy.pose.vision import TrackedPose
from rambo.autonomy.settings import PlanningSettings
from rambo.geometry import Floats, Pose
from rambo.interface import Briefing, Diode, Frame, KeepOut, PoseEstimate

_HIDDEN_FACTOR, _WRONG_SHAPE_RADII = 3.0, 0.005  # a fitted pose hides most of an error in shape; and what is notable
_SURPRISE_S, _POOR_FORECAST_M, _MOST_SURPRISE_M = 0.5, 0.003, 0.03  # innovations are averaged over the first
_MARGIN_SIGMAS, _MARGIN_STEP_M, _MOST_MARGIN_M = 6.0, 0.01, 0.03  # by steps, since a change calls for a new plan
_ARM_M, _BEAM_RAD = 0.003, math.radians(1)  # σ that is left in a corrected arm's place, and in its beam's direction
_WARY_CONE_SHARE, _NEAR_SHARES, _MIDDLE_SHARES = 0.2, (0.045, 0.05), (0.3, 0.85)  # as in `PlanningSettings`
_AIM_SHARE, _OFFSET_SHARE = 0.2, 0.4  # of a lens's radius: an error of aim that matters, and a notable offset
_MOST_LOOKS, _BLIND_S, _PROOF_S = 4, 2.5, 0.7
_JUMP_RAD, _JUMP_RADII = math.radians(15), 0.3
_FRESH_S, _FRESH_FRAMES = 0.2, 3  # a sighting counts for their sum


class Monitor:
    def __init__(self, briefing: Briefing, tracker: TrackManager, is_enabled: bool, corrects_arm: bool) -> None:
        """One that is not enabled only reports. It `corrects_arm` where the planner can be given the corrected one."""
        self._briefing, self._tracker, self.is_enabled = briefing, tracker, is_enabled
        self._corrects_arm, self._aim_m = corrects_arm, _AIM_SHARE * briefing.task.lens_radius_m
        self._fresh_s = _FRESH_S + _FRESH_FRAMES / briefing.cameras[0].rate_hz
        self._calibration, self._beam = SelfCalibration(briefing), BeamTilt(briefing.task.lens_radius_m)
        self._lenses = LensOffsets(briefing)
        self._shape: ShapeFilter | None = None  # once the mesh is found to be wrong
        self._track: Hypothesis | None = None  # the one last seen, with whether it was confirmed, and when
        self._was_confirmed, self._seen_s, self._tracks = False, 0.0, 0
        self._shape_m = self._worst_shape_m = self._surprise_m2 = self._margin_m = 0.0
        self._looks, self._was_looking, self._looked_s, self._accepted_s = 0, False, 0.0, 0.0
        self._sound_frames, self._proof_frames = 0, max(_PROOF_S * briefing.cameras[0].rate_hz, 2)
        self.keep_out: tuple[KeepOut, ...] = ()  # round where the target was, until a pose elsewhere is proven
        self.arm, self.concerns = briefing.arm, Concerns()
        self.wants_look = False  # that the arm should back off, and roll the camera
        self.has_lit = False
        self.has_excuse = False  # a miss has been put down to a wrong pose, since replaced; that is accepted once

    @property
    def doubts_beam(self) -> bool:
        """A robot whose camera or arm was out of true is likely to have a laser that is too."""
        return self._calibration.is_needed or self._beam.has_missed

    @property
    def is_in_doubt(self) -> bool:
        """Whether the beam may be off a lens that it is believed to be on."""
        return self.doubts_beam or self._shape is not None

    @property
    def _rectified_share(self) -> float:
        return float(self._shape.optics[0]) if self._shape else 0.0

    def rectified(self, frame: Frame) -> Frame:
        return self._shape.rectified(frame) if self._shape else frame

    def camera_pose(self, t_s: float, q: Floats, X_WD: Floats) -> Pose:
        """X_WC for a frame of that time, with all that has been learnt."""
        correction, motion, depth_m = self._calibration.correction, self._tracker.motion, 0.0
        if self._calibration.is_needed and motion:
            X_CB = np.linalg.solve(X_WD @ correction.camera_pose(q, 0.0), motion.poses(t_s, 0.0, 1)[0])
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
        if not track or track.misses or t > self._seen_s + self._fresh_s or self.wants_look:
            return None
        axis_sigma = math.hypot(self._shape.axis_sigma(name) if self._shape else 0.0, _BEAM_RAD * self.doubts_beam)
        is_seen = t < self._lenses.seen_s.get(name, -math.inf) + self._fresh_s
        return None if self._lenses.missing == name else Doubt(axis_sigma, _AIM_SHARE, is_seen)

    def cautious(self, planning: PlanningSettings) -> PlanningSettings:
        """The settings, with room for what may be wrong."""
        changes = {"clearance_m": planning.clearance_m + self._margin_m} if self._margin_m else {}
        if self.is_in_doubt:  # a tilted beam errs least from near, and a wrong shape is tracked best when seen whole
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
            self._check_jump(t, track)
            self.begin_track()
        self._track, self._was_confirmed = track, track is tracker.confirmed
        if not (track.found and track.expected):
            return
        self._check_innovation(t, track.found, track.expected)
        self._seen_s, self._accepted_s = t, self._accepted_s if track.misses else t
        self._sound_frames += not (track.misses or is_doubtful(track.found))
        if self._sound_frames > self._proof_frames:
            self.keep_out = ()
        if self._corrects_arm:
            self._calibration.add(View(frame.t_s, self._tracks, q, X_WD, track.found, self._rectified_share))
        if isinstance(track.found, TrackedPose) and not track.misses:
            if aimed:
                self._check_lens(t, aimed, track.found, track.X_WC.inverse() @ track.motion.pose()[0])
            self._check_shape(t, track.found)

    def begin_track(self) -> None:
        """The poses from here on may differ from those before by a symmetry."""
        self._tracks, self._sound_frames = self._tracks + 1, 0
        self._lenses.forget()

    def review(self, t: float, is_looking: bool, is_aiming: bool) -> None:
        """Between dwells: learn the robot's own errors, set the margin, and decide whether to look."""
        calibration, has_looked, self._was_looking = self._calibration, self._was_looking > is_looking, is_looking
        # A correction is left alone as the arm comes onto a lens, and the camera's once it has put the beam on one.
        is_settled, calibration.holds_camera = (calibration.is_needed and each for each in (is_aiming, self.has_lit))
        is_urgent = has_looked or (is_aiming and not self.has_lit)
        if not is_settled and calibration.update(self._worst_shape_m / 4, is_urgent):
            self._correct_arm()
            self._tracker.refilter(calibration.poses_of(self._tracks))  # the filter took those errors for motion
        correction = calibration.correction
        if not is_aiming:
            sigma_m = math.hypot(self._shape_m, math.sqrt(self._surprise_m2), _ARM_M * calibration.is_needed)
            self._margin_m = _MARGIN_STEP_M * int(min(_MARGIN_SIGMAS * sigma_m, _MOST_MARGIN_M) / _MARGIN_STEP_M)
        if self.is_in_doubt:
            shape_m = self._shape_m / 2
            sigmas = np.hypot(correction.scatter, [shape_m / self._briefing.mesh.radius, shape_m])
            self._tracker.unmodelled = np.diag(sigmas.repeat(3) ** 2)
        self.wants_look &= not is_looking
        if is_looking or self.wants_look:
            return
        if self.is_in_doubt and t > max(self._accepted_s, self._looked_s) + self._fresh_s + (
            0.3 if is_aiming else _BLIND_S
        ):
            self.wants_look, self._looked_s = True, t + _BLIND_S
        is_suspect = calibration.is_suspect or self._tracker.impulse_s > 0  # the robot's errors can pass for one
        is_untested = is_suspect and not (self._looks or self.has_lit)
        if (is_untested or correction.aim_sigma_m > self._aim_m) and self._looks < _MOST_LOOKS:
            self.wants_look, self._looks = True, self._looks + 1
        elif calibration.is_needed:
            found = f"its aim by {1e3 * correction.aim_m:.1f} mm and its focal length by {correction.focal_share:+.1%}"
            self.concerns.note(t, "miscalibrated", f"the poses moved with the camera; corrected {found}")

    def dwelt(self, is_lit: bool, range_m: float) -> None:
        """A whole dwell from that range has lit its diode, or failed to."""
        self.has_lit |= is_lit
        if self.is_enabled and self._corrects_arm:
            self._beam.learn(is_lit, range_m, self._briefing.task.range_m[0])
            self._correct_arm()

    def _correct_arm(self) -> None:
        self.arm = self._beam.corrected(self._calibration.correction.arm)

    def _check_jump(self, t: float, track: Hypothesis) -> None:
        if self._track and self._was_confirmed:
            (old, _), (new, _), mesh = self._track.motion.pose(), track.motion.pose(), self._briefing.mesh
            angle, gap_m = old.angle_to(new), math.dist(old.apply(mesh.centre), new.apply(mesh.centre))
            if angle > _JUMP_RAD or gap_m > _JUMP_RADII * mesh.radius:
                jump = f"{math.degrees(angle):.0f} deg and {1e3 * gap_m:.0f} mm"
                self.concerns.note(t, "pose_jumped", f"the pose was replaced by one that differs by {jump}")
                self.wants_look |= self.is_in_doubt or track.doubts > 0
                if self._beam.has_missed and not (self._calibration.is_needed or self._shape or self.has_excuse):
                    self._beam, self.has_excuse = BeamTilt(self._briefing.task.lens_radius_m), True
                    self._correct_arm()
            if gap_m > _JUMP_RADII * mesh.radius and not self.keep_out:
                X_WK = Pose.of(np.eye(3), (self._track.X_WC @ self._track.latest.X_CB).apply(mesh.centre))
                self.keep_out = (KeepOut(X_WK=X_WK, half_sizes_m=np.zeros(3), radius_m=mesh.radius),)

    def _check_innovation(self, t: float, found: PoseEstimate, expected: PoseEstimate) -> None:
        """Keep the running mean of its square, less that of three claimed σ."""
        claimed_m2 = sum(each.covariance[3:, 3:].trace() for each in (found, expected) if each.covariance is not None)
        excess_m2 = min(max(math.dist(found.X_CB.p, expected.X_CB.p) ** 2 - 9 * claimed_m2, 0.0), _MOST_SURPRISE_M**2)
        self._surprise_m2 += min((t - self._seen_s) / _SURPRISE_S, 0.3) * (excess_m2 - self._surprise_m2)
        if excess_m2 > self._surprise_m2 > _POOR_FORECAST_M**2:
            text = f"poses were {1e3 * math.sqrt(self._surprise_m2):.0f} mm further from the forecast than it allowed"
            self.concerns.note(t, "poor_forecast", text)

    def _check_shape(self, t: float, found: TrackedPose) -> None:
        self._shape_m, mesh = _HIDDEN_FACTOR * found.misfit_m, self._briefing.mesh
        self._worst_shape_m = max(self._worst_shape_m, self._shape_m)
        least_m, doubts_optics = _WRONG_SHAPE_RADII * mesh.radius, self._calibration.is_needed
        if not self._shape and (self._shape_m > least_m or doubts_optics):
            self._shape = ShapeFilter(mesh, self._briefing.diodes, self._briefing.cameras[0].pinhole)
        if not self._shape or found.doubtful:
            return
        has_learnt = self._shape.learn(found, max(1.5 * self._worst_shape_m, least_m / 2), doubts_optics)
        if has_learnt and (error_m := self._shape.error_m) > least_m / 1.5:
            self.concerns.note(t, "wrong_shape", f"the target differs from its mesh by about {1e3 * error_m:.1f} mm")

    def _check_lens(self, t: float, drawn: Diode, found: TrackedPose, X_CB: Pose) -> None:
        self._lenses.look(t, self._shape.diodes[drawn.name] if self._shape else drawn, found, X_CB)
        offset_m = math.hypot(*self._lenses.offset_B(drawn.name))
        if offset_m > _OFFSET_SHARE * self._briefing.task.lens_radius_m:
            text = f"the lens of diode {drawn.name} was {1e3 * offset_m:.1f} mm from where it was expected"
            self.concerns.note(t, "lens_offset", text)
