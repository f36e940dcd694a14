"""The wrist camera's latest frame, with what the agent found in it."""

import dataclasses

import cv2
import numpy as np

from rambo.geometry import Image, Pinhole, Pose
from rambo.geometry.optics import Optics
from rambo.geometry.pinhole import resized
from rambo.interface import Frame
from rambo.recording.log import latest
from rambo.recording.replay import Replay
from rambo.render.masks import DepthRenderer
from rambo.render.model import solid
from rambo.scenario.calibration import briefed_hardware
from rambo.scenario.scene import Scene
from rambo.scenario.schemas.camera import CameraSection
from rambo.sim.scenery import scenery_of
from rambo.sim.sensors.camera import WristCamera
from rambo.viewer import theme
from rambo.viewer.cell.marks import beam_end, dots, lens_rings
from rambo.viewer.cell.outline import Outline
from rambo.viewer.video.canvas import Box, Canvas, blank
from rambo.viewer.video.insets import draw_insets
from rambo.viewer.video.pen import Pen
from rambo.viewer.video.shape_view import ShapeView

_SHAPE_OPACITY = 0.45  # so that the frame shows through


class CameraView:
    """Fits the frame into a panel of the given size. The model is drawn with the mesh and optics that the agent had."""

    def __init__(self, scene: Scene, size_px: tuple[int, int], scale: float = 1.0, noise: bool = True) -> None:
        scenario = scene.scenario.model_copy(update={"camera": _for_watching(scene.scenario.camera, noise)})
        self._camera = WristCamera(dataclasses.replace(scene, scenario=scenario), scenery_of(scene))
        briefed, self._size, self._scale = briefed_hardware(scene.drawn, scene.files), size_px, scale
        self._outline, self._vertices = Outline(briefed.mesh), briefed.mesh.vertices
        self._true, self._briefed = Optics(scene.pinhole, scene.distortion), Optics(briefed.pinhole, briefed.distortion)
        self._briefed_arm = briefed.arm
        self._shown = Optics(_scaled(briefed.pinhole, *size_px), briefed.distortion)
        self._pen = Pen(self._shown.covering(), scale=scale)
        self._model = DepthRenderer([solid(briefed.mesh)], self._pen.pinhole)
        self._shape = ShapeView(self._pen.pinhole)
        self._distortion_map = self._shown.distortion_map(self._pen.pinhole) if briefed.distortion else None
        self._last: tuple[tuple[int, int | None], Image, str] | None = None

    def draw(self, replay: Replay, t_s: float, overlay: bool = True) -> tuple[Image, str]:
        """The panel, and a caption."""
        frame = latest(replay.log.frames, t_s)
        if frame is None:
            return blank(*self._size, (0, 0, 0)), "no frame yet"
        key = frame, (latest(replay.log.overlays, t_s) or 0) if overlay else None
        if self._last is None or self._last[0] != key:
            frames = self.frames(replay, frame)
            picture, caption = self._picture(frames[0].image), f"frame {frame}"
            if overlay:
                caption += self._draw_distorted(picture, replay, float(replay.log.frames.captured_s[frame]), t_s)
            draw_insets(Canvas(picture, self._scale), frames)
            (width, height), panel = self._shown.pinhole[:2], blank(*self._size, theme.PANEL)
            middle = Box((self._size[0] - width) // 2, (self._size[1] - height) // 2, width, height)
            Canvas(panel).part(middle).image[:] = picture
            self._last = key, panel, caption
        return self._last[1:]

    def frame(self, replay: Replay, number: int) -> Image:
        """At its own size."""
        return replay.image(number, self._camera)

    def frames(self, replay: Replay, number: int) -> tuple[Frame, ...]:
        """Likewise every camera's, with any depth."""
        return replay.frames(number, self._camera)

    def _picture(self, grey: Image) -> Image:
        width, height = self._shown.pinhole[:2]
        method = cv2.INTER_AREA if grey.shape[1] >= 2 * width else cv2.INTER_LINEAR
        return np.asarray(cv2.cvtColor(cv2.resize(grey, (width, height), interpolation=method), cv2.COLOR_GRAY2RGB))

    def _draw_distorted(self, picture: Image, replay: Replay, captured_s: float, t_s: float) -> str:
        """The overlay is drawn flat, on black and on white to learn its opacity, and then distorted as by the lens."""
        if self._distortion_map is None:
            return self._draw_overlay(picture, replay, captured_s, t_s)
        layers = []
        for level in (0, 255):
            flat = blank(*self._pen.pinhole[:2], (level, level, level))
            remark = self._draw_overlay(flat, replay, captured_s, t_s)
            layers.append(cv2.remap(flat, self._distortion_map, None, cv2.INTER_LINEAR, borderValue=(level,) * 3))
        picture[:] = cv2.add(layers[0], cv2.multiply(cv2.subtract(layers[1], layers[0]), picture, scale=1 / 255))
        return remark

    def _draw_overlay(self, picture: Image, replay: Replay, captured_s: float, t_s: float) -> str:
        """The model as fitted to this frame, or failing that where the agent expected it. Gives a remark."""
        row = latest(replay.log.overlays, t_s)
        logged = None if row is None else replay.overlay(row)
        own = logged if logged and abs(logged.t_s - captured_s) < 1e-6 else None
        then, pen, remark = replay.at(captured_s), self._pen, ""
        X_CW = then.camera_pose(replay.scene.arm).inverse()
        if own and own.X_CB:
            self._draw_model(picture, replay, t_s, own.X_CB, theme.ESTIMATE)
        elif then.believed_X_WB:
            X_CB = then.camera_pose(self._briefed_arm).inverse() @ then.believed_X_WB
            self._draw_model(picture, replay, t_s, X_CB, theme.BUSY)
            remark = " · model as predicted"
        if own and len(own.inliers):
            rays, inliers = self._briefed.rays(own.points_px), own.inliers
            pen.stroke(picture, dots(rays[~inliers]), theme.BAD, 4, behind=1)
            pen.stroke(picture, dots(rays[inliers]), theme.ESTIMATE, 4.5, behind=1)
            pen.stroke(picture, dots(rays[inliers]), theme.EDGE_POINT, 2.4, behind=1)
            remark = remark or f" · {inliers.sum()} of {len(inliers)} points fit"
        if not self._in_view(X_CW @ then.X_WB):
            canvas, notice = Canvas(picture, self._scale), "the target is out of view"
            canvas.write(canvas.width / 2, canvas.height / 2, notice, 15, theme.MUTED, align="centre")
        if then.laser_on:
            end_W, lands = beam_end(replay.scene, then)
            if lands and (end_C := X_CW.apply(end_W))[2] > 0:
                pen.spot(picture, self._briefed.rays(self._true.project(end_C)))
        return remark

    def _in_view(self, X_CB: Pose) -> bool:
        """False only if the whole target is beyond one side of the view."""
        (x, y, z), pinhole = X_CB.apply(self._vertices).T, self._pen.pinhole
        u, v = pinhole.fx * x + pinhole.cx * z, pinhole.fy * y + pinhole.cy * z
        return not any(beyond.all() for beyond in (z < 0, u < 0, v < 0, u > pinhole.width * z, v > pinhole.height * z))

    def _draw_model(self, picture: Image, replay: Replay, t_s: float, X_CB: Pose, colour: theme.Colour) -> None:
        if shape := replay.shape(t_s):
            pen = self._shape.draw(self._pen, picture, shape, X_CB, _SHAPE_OPACITY)
            pen.stroke(picture, X_CB.apply(lens_rings(shape, replay.scene.task.lens_radius_m)), theme.LENS, 1.6)
        elif replay.scene.scenario.target.known:
            pen = Pen(self._pen.pinhole, self._model.look(X_CB.matrix[None]).inverse_depth(), self._scale)
            pen.stroke(picture, self._outline.seen(X_CB)[0], colour, 2.2)


def _for_watching(camera: CameraSection, noise: bool) -> CameraSection:
    settings: dict[str, object] = {"renderer": "fast"} if camera.renderer == "pybullet" else {}  # that is too slow
    if not noise:
        settings |= {"noise_gray": 0, "sensor": camera.sensor.model_copy(update={"full_well_e": None})}
    return camera.model_copy(update=settings)


def _scaled(pinhole: Pinhole, most_width: int, most_height: int) -> Pinhole:
    scale = min(most_width / pinhole.width, most_height / pinhole.height)
    return resized(pinhole, max(1, round(scale * pinhole.width)), max(1, round(scale * pinhole.height)))
