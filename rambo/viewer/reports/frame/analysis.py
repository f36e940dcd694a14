"""One frame of a run: what the 1989 methods make of it, what the run's agent made of it, and the truth."""

from dataclasses import dataclass, replace

import cv2
import numpy as np

from rambo.autonomy.paper1989.pose.trace import Stages, stages_of
from rambo.autonomy.perception.noise import noise_of
from rambo.geometry import Floats, Image, Pose
from rambo.geometry.optics import Optics
from rambo.interface import Frame, Overlay
from rambo.recording.replay import Replay
from rambo.scenario.scene import Scene
from rambo.viewer.cell.outline import Outline
from rambo.viewer.video.camera_view import CameraView

_NEAR_M = 1e-3
_BLANK_SIGMAS = 4.0  # noise alone leaves a few edge points, but no step of this many σ


@dataclass(frozen=True, kw_only=True, eq=False)
class FrameAnalysis:
    scene: Scene
    outline: Outline
    image: Image
    frames: tuple[Frame, ...]  # every camera's, as the agent got them
    true_X_CB: Pose
    stages: Stages
    own: Overlay | None  # None where the run's agent logged nothing about this frame

    @property
    def X_CB(self) -> Pose | None:
        return None if self.stages.X_CB is None else Pose(self.stages.X_CB)

    @property
    def blank(self) -> bool:
        return bool(self.stages.gradient.max() < _BLANK_SIGMAS * max(noise_of(self.image), 0.5))

    def lines_px(self, X_CB: Pose) -> Floats:
        """The edges (S, 2, 2) of the faces that the target would turn to the camera at that pose."""
        segments_C = self.outline.seen(X_CB)[0]
        return self.scene.pinhole.project(segments_C[(segments_C[..., 2] > _NEAR_M).all(1)])


def analyse_frame(replay: Replay, number: int) -> FrameAnalysis:
    scene, captured_s = replay.scene, float(replay.log.frames.captured_s[number])
    outline, then = Outline(scene.drawn.mesh), replay.at(captured_s)
    frames = CameraView(scene, scene.pinhole[:2]).frames(replay, number)
    image = frames[0].image
    scene = replace(scene, mesh=scene.drawn.mesh, diodes=scene.drawn.diodes)
    rows = np.flatnonzero(np.abs(replay.log.overlays.captured_s - captured_s) < 1e-6)  # a slow agent logs it later
    own = replay.overlay(int(rows[-1])) if len(rows) else None
    if scene.distortion:  # the methods work on the undistorted frame, and so it is the one shown
        optics = Optics(scene.pinhole, scene.distortion)
        scene = replace(scene, pinhole=optics.inscribed(), distortion=())
        image = np.asarray(cv2.remap(image, optics.undistortion_map(scene.pinhole), None, cv2.INTER_LINEAR))
        own = replace(own, points_px=scene.pinhole.project(optics.rays(own.points_px))) if own else None
    stages = stages_of(image, scene.mesh, scene.pinhole, scene.diodes, scene.task.lens_radius_m)
    return FrameAnalysis(
        scene=scene,
        outline=outline,
        image=image,
        frames=frames,
        true_X_CB=then.camera_pose(scene.arm).inverse() @ then.X_WB,
        stages=stages,
        own=own,
    )
