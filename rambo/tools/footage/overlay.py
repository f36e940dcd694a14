"""The footage again, with the model drawn where it was found."""

import cv2
import numpy as np

from rambo.autonomy.pose.contour import contour_points
from rambo.autonomy.pose.model import Model
from rambo.geometry import Floats, Image, Polyhedron, Pose
from rambo.geometry.optics import Optics
from rambo.geometry.view import writable
from rambo.interface import PoseEstimate
from rambo.tools.footage.follower import TRACKING
from rambo.viewer.theme import BAD, ESTIMATE, GOOD, PAGE, Colour

_USUAL_SIDE_PX, _STROKE_PX, _FRACTION_BITS = 640, 4.0, 4


class Painter:
    def __init__(self, mesh: Polyhedron, optics: Optics) -> None:
        self._model, self._optics, self._pinhole = Model(mesh), optics, optics.covering()
        self._scale = max(1.0, max(optics.pinhole[:2]) / _USUAL_SIDE_PX)

    def paint(self, image: Image, number: int, status: str, found: PoseEstimate | None) -> Image:
        """In colour: the visible edges, and a dot wherever the picture does not bear them out."""
        canvas, scale = np.asarray(cv2.cvtColor(image, cv2.COLOR_GRAY2RGB), np.uint8), self._scale
        if found:
            view = self._model.view(self._pinhole, writable(found.X_CB @ Pose.of(np.eye(3), self._model.centre)))
            points = contour_points(self._model.shape, view, _STROKE_PX * scale, 0.0)
            half = points["normal"][:, ::-1] * [0.5, -0.5] * _STROKE_PX * scale
            ends = points["pixel"][:, None] + np.stack([-half, half], axis=1)
            _strokes(canvas, self._optics.project(self._pinhole.rays(ends)), ESTIMATE, round(scale))
            if found.overlay:
                outliers = found.overlay.points_px[~found.overlay.inliers]
                _strokes(canvas, np.stack([outliers, outliers], axis=1), BAD, round(2 * scale))
        text, size = f"{number}  {status}", 0.55 * scale
        (width, height), _ = cv2.getTextSize(text, cv2.FONT_HERSHEY_SIMPLEX, size, 1)
        cv2.rectangle(canvas, (0, 0), (width + height, 2 * height), PAGE, -1)
        place = (height // 2, 3 * height // 2)
        cv2.putText(
            canvas, text, place, cv2.FONT_HERSHEY_SIMPLEX, size, GOOD if status == TRACKING else BAD, 1, cv2.LINE_AA
        )
        return canvas


def _strokes(canvas: Image, ends: Floats, colour: Colour, thickness: int) -> None:
    fixed = np.rint(ends[(np.abs(ends) < 1e6).all((1, 2))] * 2**_FRACTION_BITS).astype(np.int32)
    cv2.polylines(canvas, list(fixed), False, colour, thickness, cv2.LINE_AA, _FRACTION_BITS)
