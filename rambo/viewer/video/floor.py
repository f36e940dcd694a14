"""What lies behind the cell: a gridded floor that fades into the dark, and the shadows on it."""

from collections.abc import Iterable

import cv2
import numpy as np

from rambo.geometry import Floats, Image, Pinhole, Pose
from rambo.viewer.theme import DARK, FLOOR, GRID
from rambo.viewer.video.pen import Pen

PITCH_M, RADIUS_M = 0.5, 4.5
_COARSE = 4  # what is soft is drawn this many times smaller
_SHADOW_SLANT = np.array([0.1, 0.75])  # on the floor, for each metre of height


def draw_floor(pinhole: Pinhole, X_WC: Pose, centre_W: Floats, scale: float) -> Image:
    columns, rows = (np.arange(0, size, _COARSE) + (_COARSE - 1) / 2 for size in (pinhole.width, pinhole.height))
    rays_W = pinhole.rays(np.stack(np.meshgrid(columns, rows), axis=-1)) @ X_WC.R.T
    on_floor = X_WC.p[:2] + rays_W[..., :2] * X_WC.p[2] / np.maximum(-rays_W[..., 2:], 1e-6)
    soft = DARK + np.subtract(FLOOR, DARK) * _light(on_floor, centre_W)[..., None]
    image = np.asarray(cv2.resize(soft.round().astype(np.uint8), (pinhole.width, pinhole.height)), np.uint8)

    ticks = np.arange(-RADIUS_M, RADIUS_M + 1e-9, PITCH_M)
    grid = np.stack(np.meshgrid(ticks, ticks, [0.0]), axis=-1)[:, :, 0]
    grid[..., :2] += (centre_W[:2] / PITCH_M).round() * PITCH_M
    pieces = (np.stack([lines[:-1], lines[1:]], axis=2).reshape(-1, 2, 3) for lines in (grid, grid.swapaxes(0, 1)))
    segments = np.concatenate(list(pieces))
    opacities = 0.3 * _light(segments.mean(1), centre_W)
    Pen(pinhole, scale=scale).stroke(image, X_WC.inverse().apply(segments), GRID, 1, opacities)
    return image


def shaded(floor: Image, pinhole: Pinhole, X_CW: Pose, bodies_W: Iterable[Floats], scale: float) -> Image:
    """A copy of the floor with the soft shadow of each body's convex hull."""
    light = np.full((pinhole.height // _COARSE, pinhole.width // _COARSE, 3), 255, np.uint8)
    for points in bodies_W:
        flat = np.column_stack([points[:, :2] + np.maximum(points[:, 2:], 0) * _SHADOW_SLANT, np.zeros(len(points))])
        p_C = X_CW.apply(flat)
        if len(p_C) and p_C[:, 2].min() > 0.1:
            outline = cv2.convexHull((pinhole.project(p_C) * 16 / _COARSE).clip(-1e5, 1e5).astype(np.int32))
            cv2.fillConvexPoly(light, outline, (170, 170, 175), cv2.LINE_AA, 4)
    soft = cv2.resize(cv2.GaussianBlur(light, (0, 0), 1.5 * scale), (pinhole.width, pinhole.height))
    return np.asarray(cv2.multiply(floor, soft, scale=1 / 255), np.uint8)


def _light(points: Floats, centre_W: Floats) -> Floats:
    distances = np.linalg.norm(points[..., :2] - centre_W[:2], axis=-1)
    return np.asarray(np.cos(np.minimum(distances / RADIUS_M, 1) * np.pi / 2) ** 2)
