"""Footage with known poses, painted by OpenCV alone: a printed box that tumbles before a cluttered wall."""

import cv2
import numpy as np
import trimesh
from scipy.spatial.transform import Rotation

from rambo.interface import Pinhole, Polyhedron, Pose

SIZES, MIDDLE = np.array([0.16, 0.12, 0.09]), np.array([0.3, -0.1, 0.05])  # the mesh's origin is well outside it
_SOLID = trimesh.creation.box(SIZES).apply_translation(MIDDLE)
BOX = Polyhedron(np.array(_SOLID.vertices), np.array(_SOLID.faces))
PINHOLE = Pinhole(320, 240, 400.0, 396.0, 163.0, 117.0)
SPIN, PIVOT = np.radians([20.0, 50.0, -15.0]), np.array([0.01, 0.0, 0.55])
_SUN, _FINE = np.array([0.45, -0.55, -0.7]), 2


def blotches(seed, size, count):
    random, image = np.random.default_rng(seed), np.full(size[::-1], 128, np.uint8)
    for _ in range(count):
        corners = random.uniform(0, size) + random.normal(0, 0.08 * size[0], (3, 2))
        cv2.fillConvexPoly(image, corners.astype(np.int32), int(random.uniform(30, 230)), cv2.LINE_AA)
    return image


PRINTS, WALL = [blotches(face, (128, 128), 90) for face in range(6)], blotches(9, (640, 480), 150)


def pose_at(t_s, first=(0.5, 0.6, 0.2)):
    """It turns about its middle."""
    R = (Rotation.from_rotvec(SPIN * t_s) * Rotation.from_rotvec(first)).as_matrix()
    return Pose.of(R, PIVOT - R @ MIDDLE)


def photograph(X_CB, printed=1.0, clutter=0.5, seed=0):
    """With no pose, the wall alone."""
    canvas = 45 + clutter * WALL.astype(np.float32)
    for face, axis, side in ((2 * axis + (side > 0), axis, side) for axis in range(3) for side in (-1, 1) if X_CB):
        corners = np.roll([[side, -1, -1], [side, 1, -1], [side, 1, 1], [side, -1, 1]], axis, axis=1) * SIZES / 2
        corners, normal = X_CB.apply(MIDDLE + corners), side * X_CB.R[:, axis]
        if normal @ corners[0] < 0:
            pixels = (PINHOLE.project(corners) + 0.5) * _FINE - 0.5
            square = np.float32([[0, 0], [1, 0], [1, 1], [0, 1]]) * 128 - 0.5
            warp = cv2.getPerspectiveTransform(square, np.float32(pixels))
            paint = np.float32((200 + printed * (PRINTS[face] - 180.0)) * (0.75 + 0.4 * normal @ _SUN))
            paint, cover = (
                cv2.warpPerspective(layer, warp, (640, 480), flags=cv2.INTER_NEAREST)
                for layer in (paint, paint * 0 + 1)
            )
            canvas = np.where(cover > 0, paint, canvas)
    image = cv2.GaussianBlur(cv2.resize(canvas, PINHOLE[:2], interpolation=cv2.INTER_AREA), (0, 0), 0.6)
    return np.clip(image + np.random.default_rng(seed).normal(0, 2, image.shape), 0, 255).astype(np.uint8)


def error(found, true):
    """Degrees, and millimetres at the box's middle."""
    return np.degrees(found.angle_to(true)), 1e3 * np.linalg.norm(found.apply(MIDDLE) - true.apply(MIDDLE))
