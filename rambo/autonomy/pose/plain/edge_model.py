"""How a plain-faced model at some pose compares with a frame: a simple solid, or a detailed part."""

import math
from typing import NamedTuple, Protocol

import numpy as np

from rambo.autonomy.perception.steps import PLATEAU, find_step
from rambo.autonomy.pose.modalities.contour import PROBE_PX, contour_points
from rambo.autonomy.pose.modalities.edge import CLEAR_PX, match_edges
from rambo.autonomy.pose.modalities.lens import LensModel, count_lenses
from rambo.autonomy.pose.modalities.matches import ALIAS_SIGMA, FOUND, NORMAL, OUTLINE, SIGMA, WEIGHT
from rambo.autonomy.pose.surface import Surface, faces_at, seen_at, surface_of
from rambo.autonomy.pose.view import NEAR_M, NOTHING, View, face_at, grey_at, pixel_of, view_of
from rambo.geometry import Flags, Floats, Image, Pinhole, Pose
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.vec3 import row
from rambo.geometry.wireframe import Wireframe

# σ of a whole edge: between two plain shades, and with a fillet or another edge so near that it drags the step.
_CLEAN_PX, _BLENDED_PX = 0.12, 0.35
INLIER_WEIGHT = 0.3
STRAY_GRID = 16


class FaceEvidence(NamedTuple):
    """What the faces show, apart from their edges."""

    seen_lenses: int
    missing_lenses: int
    stray_px: float  # of edge, inside what should be plain


class EdgeModel(Protocol):
    def matches(self, X_CB: Floats, image: Image, noise: float, spacing: float, search_px: int) -> Floats:
        """A table of `matches`, sought `search_px` to each side."""

    def face_evidence(self, X_CB: Floats, image: Image, noise: float) -> FaceEvidence:
        """At a pose fitted to the latest matches."""


class SimpleEdgeModel:
    """For a few flat faces, each of which can be tried in turn for what it hides."""

    def __init__(self, wireframe: Wireframe, pinhole: Pinhole, lenses: LensModel) -> None:
        self._wireframe, self._pinhole, self._lenses = wireframe, pinhole, lenses
        self._view: View

    def matches(self, X_CB: Floats, image: Image, noise: float, spacing: float, search_px: int) -> Floats:
        self._view = view_of(self._wireframe, self._pinhole, X_CB)
        return match_edges(self._wireframe, self._lenses, self._view, X_CB, image, noise, spacing, search_px)

    def face_evidence(self, X_CB: Floats, image: Image, noise: float) -> FaceEvidence:
        lenses = count_lenses(self._view, X_CB, self._lenses, image, noise)
        return FaceEvidence(*lenses, stray_edges(self._view, image, noise))


class DetailedEdgeModel:
    def __init__(self, wireframe: Wireframe, pinhole: Pinhole, lenses: LensModel) -> None:
        self._surface, self._pinhole, self._lenses = surface_of(wireframe), pinhole, lenses
        # The lenses' own kernels are given no solid, and only the lenses that it does not hide.
        self._nothing = Wireframe(*(part[:0] for part in wireframe))  # type: ignore[arg-type]
        self._view = view_of(self._nothing, pinhole, np.eye(4))
        low, high = self._surface.boxes[1].reshape(2, 3)
        self._box = np.where(np.indices((2, 2, 2)).reshape(3, -1).T, high, low)

    def matches(self, X_CB: Floats, image: Image, noise: float, spacing: float, search_px: int) -> Floats:
        points = contour_points(self._surface, self._pinhole, X_CB, spacing)
        searched = _search(self._surface, self._pinhole, X_CB, image, noise, search_px, points)
        rims = match_edges(self._nothing, self._unhidden(X_CB), self._view, X_CB, image, noise, spacing, search_px)
        return np.vstack([points[searched], rims])

    def face_evidence(self, X_CB: Floats, image: Image, noise: float) -> FaceEvidence:
        lenses = count_lenses(self._view, X_CB, self._unhidden(X_CB), image, noise)
        return FaceEvidence(*lenses, self._stray_px(X_CB, image, noise))

    def _pixels(self, p_C: Floats) -> Floats:
        return self._pinhole.project(np.maximum(p_C, [-math.inf, -math.inf, NEAR_M]))

    def _unhidden(self, X_CB: Floats) -> LensModel:
        centres_B, axes_B, radius = self._lenses
        centres = Pose(X_CB).apply(centres_B)
        shown = faces_at(self._surface, self._pinhole, X_CB, self._pixels(centres))[1] > centres[:, 2] - radius
        return LensModel(centres_B[shown], axes_B[shown], radius)

    def _stray_px(self, X_CB: Floats, image: Image, noise: float) -> float:
        corners = np.clip(self._pixels(Pose(X_CB).apply(self._box)), 0, np.array(self._pinhole[:2]) - 1)
        low, cell = corners.min(0), np.ptp(corners, axis=0) / STRAY_GRID
        pixels = np.rint(low + cell * (np.indices((STRAY_GRID, STRAY_GRID)).T + 0.5))
        faces = faces_at(self._surface, self._pinhole, X_CB, np.ascontiguousarray(pixels.reshape(-1, 2)))[0]
        faces = faces.reshape(STRAY_GRID, -1)
        greys = image[pixels[..., 1].astype(int), pixels[..., 0].astype(int)] * 1.0
        down, across = (
            np.count_nonzero((f[1:] == f[:-1]) & (f[1:] != NOTHING) & (np.abs(g[1:] - g[:-1]) > stray_contrast(noise)))
            for f, g in ((faces, greys), (faces.T, greys.T))
        )
        return float(down * cell[0] + across * cell[1])


@kernel
def _search(
    surface: Surface, pinhole: Pinhole, X_CB: Floats, image: Image, noise: float, search_px: int, points: Floats
) -> Flags:
    """Move each point to the step beside it. Gives those far enough from the frame's border to be sought."""
    searched, profile = np.empty(len(points), np.bool_), np.empty(2 * (search_px + PLATEAU) + 1)
    for i in range(len(points)):
        point = points[i]
        u, v, nu, nv = point[FOUND], point[FOUND + 1], point[NORMAL], point[NORMAL + 1]
        offset, sigma = find_step(image, u, v, nv, -nu, search_px, noise, profile)
        clean = (
            sigma < math.inf
            and _is_plain(surface, pinhole, X_CB, u, v, nu, nv)
            and _is_plain(surface, pinhole, X_CB, u, v, -nu, -nv)
        )
        searched[i], point[FOUND], point[FOUND + 1] = not math.isnan(sigma), u + offset * nu, v + offset * nv
        point[SIGMA], point[ALIAS_SIGMA] = sigma, _CLEAN_PX if clean else _BLENDED_PX
    return searched


@subroutine
def _is_plain(surface: Surface, pinhole: Pinhole, X_CB: Floats, u: float, v: float, nu: float, nv: float) -> bool:
    """Whether one face, or the backdrop, fills a side of the step."""
    near = seen_at(surface, pinhole, X_CB, u + PROBE_PX * nu, v + PROBE_PX * nv)[0]
    return near == seen_at(surface, pinhole, X_CB, u + CLEAR_PX * nu, v + CLEAR_PX * nv)[0]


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
