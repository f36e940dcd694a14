"""How well a fitted pose explains a frame, by its edges and the plainness of its faces."""

import numpy as np

from rambo.autonomy.pose.modalities.matches import OUTLINE, WEIGHT
from rambo.autonomy.pose.view import NEAR_M, NOTHING, View, face_at, grey_at, pixel_of
from rambo.geometry.arrays import Floats, Image
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.vec3 import row

INLIER_WEIGHT = 0.3
STRAY_GRID = 16


@kernel
def count_edges(matches: Floats) -> tuple[int, int, int]:
    """The inliers, the points on the outline, and the inliers among those.

    Only the outline is sure to show: two faces in shadow have no edge between them.
    """
    inliers = outline = outline_inliers = 0
    for m in range(len(matches)):
        inliers += matches[m, WEIGHT] > INLIER_WEIGHT
        outline += matches[m, OUTLINE] > 0
        outline_inliers += matches[m, OUTLINE] > 0 and matches[m, WEIGHT] > INLIER_WEIGHT
    return inliers, outline, outline_inliers


@kernel
def stray_edges(view: View, image: Image, noise: float) -> float:
    """About how many pixels of edge the image has inside what should be plain faces."""
    left, top, right, bottom = float(view.pinhole.width - 1), float(view.pinhole.height - 1), 0.0, 0.0
    for i in range(len(view.vertices_C)):
        x, y, z = row(view.vertices_C, i)
        u, v = pixel_of(view.pinhole, (x, y, max(z, NEAR_M)))
        left, top, right, bottom = min(left, u), min(top, v), max(right, u), max(bottom, v)
    left, top = max(left, 0.0), max(top, 0.0)
    right, bottom = min(right, view.pinhole.width - 1), min(bottom, view.pinhole.height - 1)
    du, dv = (right - left) / STRAY_GRID, (bottom - top) / STRAY_GRID
    faces, greys, length = np.empty((STRAY_GRID, STRAY_GRID), np.int64), np.empty((STRAY_GRID, STRAY_GRID)), 0.0
    for i in range(STRAY_GRID):
        for j in range(STRAY_GRID):
            u, v = left + (j + 0.5) * du, top + (i + 0.5) * dv
            faces[i, j], greys[i, j] = face_at(view, u, v)[0], grey_at(view.pinhole, image, u, v)
            for k, m, across in ((i - 1, j, du), (i, j - 1, dv)):
                same_face = min(k, m) >= 0 and faces[i, j] == faces[k, m] != NOTHING
                if same_face and abs(greys[i, j] - greys[k, m]) > stray_contrast(noise):
                    length += across
    return length


@subroutine
def stray_contrast(noise: float) -> float:
    """Two pixels of a plain face differ by less than this."""
    return 5 * noise + 3
