"""The depth image and the right camera's frame, as small pictures in the corners of the first camera's."""

from collections.abc import Sequence

import cv2
import numpy as np

from rambo.geometry import Image, Singles
from rambo.interface import Frame
from rambo.viewer import theme
from rambo.viewer.video.canvas import Box, Canvas

_SHARE = 0.3  # of the picture's width and height
_LEAST_SPAN_M = 0.05  # of the colours, so that a flat face does not show as noise alone


def draw_insets(canvas: Canvas, frames: Sequence[Frame]) -> None:
    """Of one exposure's frames, for whichever of the two it has."""
    width, height = _SHARE * canvas.width, _SHARE * canvas.height
    if (depth_m := frames[0].depth_m) is not None:
        image, span_m = depth_picture(depth_m)
        label = "depth {:.2f}–{:.2f} m".format(*span_m) if span_m else "depth: no return"
        _draw_inset(canvas, Box(0, canvas.height - height, width, height), image, label)
    for frame in frames[1:]:
        image = np.asarray(cv2.cvtColor(frame.image, cv2.COLOR_GRAY2RGB))
        _draw_inset(canvas, Box(canvas.width - width, canvas.height - height, width, height), image, "right")


def depth_picture(depth_m: Singles) -> tuple[Image, tuple[float, float] | None]:
    """From red for near to blue for far, and black for no return; and the depths at the two ends."""
    has_return = np.isfinite(depth_m)
    if not has_return.any():
        return np.zeros((*depth_m.shape, 3), np.uint8), None
    near_m, far_m = np.quantile(depth_m[has_return][::7], [0.01, 0.99]).tolist()
    far_m = max(far_m, near_m + _LEAST_SPAN_M)
    nearness = np.where(has_return, (far_m - depth_m) / (far_m - near_m), 0).clip(0, 1)
    levels = (25 + 205 * nearness).astype(np.uint8)  # the map's ends are nearly black
    image = cv2.cvtColor(cv2.applyColorMap(levels, cv2.COLORMAP_TURBO), cv2.COLOR_BGR2RGB)
    return np.asarray(cv2.copyTo(image, has_return.view(np.uint8))), (near_m, far_m)


def _draw_inset(canvas: Canvas, box: Box, image: Image, label: str) -> None:
    if not (inset := canvas.part(box)).image.size:
        return
    inset.image[:] = cv2.resize(image, inset.size_px, interpolation=cv2.INTER_AREA)
    inset.image[[0, -1]] = inset.image[:, [0, -1]] = theme.FLOOR
    inset.fade(26, theme.DARK, 0.8)
    inset.write(5, 10, label, 11, theme.TEXT, room=inset.width - 8)
