"""Patches of the target's own texture, learnt as it is followed and pinned to its faces."""

import math

import cv2
import numpy as np

from rambo.autonomy.perception.picture import GreyAndGradient, WorkingImage, sample_at
from rambo.autonomy.pose.modalities.matches import FOUND
from rambo.autonomy.pose.natural.correspondences import point_correspondences
from rambo.autonomy.pose.surface import Surface, faces_at
from rambo.autonomy.pose.view import NEAR_M, NOTHING, in_camera, pixel_of
from rambo.geometry import Floats, Ints, Pinhole, Pose
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.vec3 import add, vec

_HALF, _SIDE = 4, 9  # of a patch, in the pixels in which it was learnt
# The columns of a patch: its centre in B, the steps in B to the next pixel across and down, and its greys.
_CENTRE, _ACROSS, _DOWN, _GREYS = 0, 3, 6, 9
_MOST_PATCHES, _MOST_IN_VIEW, _APART_PX, _MOST_FAILURES = 1000, 80, 7, 3
_LEAST_FACING, _LEAST_CORRELATION, _STRETCH = 0.35, 0.8, 1.7
_STEPS, _FURTHEST_PX = 8, 5.0
_PATCH_SIGMA_PX, _INDEPENDENT = 0.7, 15  # patches share the error of the pose at which they were learnt


class TexturePatches:
    def __init__(self, surface: Surface) -> None:
        self._surface = surface
        self._patches, self._failures = np.empty((0, _GREYS + _SIDE**2)), np.empty(0, np.int64)

    def sought(self, picture: WorkingImage, X_CB: Floats) -> tuple[Ints, Ints, Floats]:
        """The patches that should show, those found near where they should, and two correspondences for each found."""
        pinhole = picture.pinhole
        points = Pose(X_CB).apply(self._patches[:, :3])
        ahead = np.flatnonzero(points[:, 2] > NEAR_M)
        depths = faces_at(self._surface, pinhole, X_CB, pinhole.project(points[ahead]))[1]
        unhidden = ahead[np.abs(depths - points[ahead, 2]) < depths / pinhole.fx]
        found = _find(picture.smoothed, pinhole, X_CB, self._patches[unhidden])
        expected, matched = unhidden[~np.isnan(found[:, 0])], found[:, 0] > _LEAST_CORRELATION
        _, u, v, angle, *sigmas = found[matched].T
        angles = np.concatenate([angle, angle + math.pi / 2])
        correspondences = point_correspondences(
            np.tile(self._patches[unhidden[matched], :3], (2, 1)),
            np.tile(np.column_stack([u, v]), (2, 1)),
            np.column_stack([np.cos(angles), np.sin(angles)]),
            np.hypot(np.concatenate(sigmas), _PATCH_SIGMA_PX),
            1 + len(u) / _INDEPENDENT,
        )
        return expected, unhidden[matched], correspondences

    def learn(self, picture: WorkingImage, X_CB: Floats, contour: Floats, expected: Ints, confirmed: Ints) -> None:
        """Forget the patches that keep failing, and take new ones where the target has none."""
        self._failures[expected] += 1
        self._failures[confirmed] = 0
        taken = picture.pinhole.project(Pose(X_CB).apply(self._patches[expected, :3]))
        pixels = corners_within(picture, contour, taken, _MOST_IN_VIEW - len(expected))
        fresh = self._new_patches(picture, X_CB, pixels)
        kept = self._failures < _MOST_FAILURES
        self._patches = np.vstack([self._patches[kept], fresh])[-_MOST_PATCHES:]
        self._failures = np.append(self._failures[kept], np.zeros(len(fresh), np.int64))[-_MOST_PATCHES:]

    def _new_patches(self, picture: WorkingImage, X_CB: Floats, pixels: Floats) -> Floats:
        """Those that lie wholly on one face, seen squarely enough."""
        ring = np.array([[0, 0], [1, 1], [1, -1], [-1, -1], [-1, 1]]) * (_HALF + 1)
        points = on_surface(self._surface, picture.pinhole, X_CB, (pixels[:, None] + ring).reshape(-1, 2))
        centre, a, b, c, d = points.reshape(-1, 5, 3).transpose(1, 0, 2)
        across, down = (a + b - c - d) / (4 * ring[1, 0]), (a - b - c + d) / (4 * ring[1, 0])
        pixel_m = Pose(X_CB).apply(centre)[:, 2] / picture.pinhole.fx
        flat = np.linalg.norm((a + b + c + d) / 4 - centre, axis=1) < 0.5 * pixel_m
        good = flat & (_LEAST_FACING * np.linalg.norm(np.cross(across, down), axis=1) < pixel_m**2)
        steps, (u, v) = np.arange(-_HALF, _HALF + 1), pixels[good].astype(int).T[..., None, None]
        greys = picture.smoothed[v + steps[:, None], u + steps, 0].reshape(-1, _SIDE**2).astype(float)
        greys -= greys.mean(1, keepdims=True)
        greys /= np.linalg.norm(greys, axis=1, keepdims=True) + 1e-9
        return np.hstack([centre[good], across[good], down[good], greys])


def on_surface(surface: Surface, pinhole: Pinhole, X_CB: Floats, pixels: Floats) -> Floats:
    """The points of B that pixels show; NaN where they miss it."""
    faces, depths = faces_at(surface, pinhole, X_CB, np.ascontiguousarray(pixels, float))
    rays = pinhole.rays(pixels)
    return Pose(X_CB).inverse().apply(rays * (np.where(faces == NOTHING, np.nan, depths) / rays[:, 2])[:, None])


def corners_within(picture: WorkingImage, contour: Floats, taken: Floats, most: int) -> Floats:
    """Whole pixels with texture about them, inside the hull of the contour's points and away from those taken."""
    size = np.array(picture.image.shape[::-1])
    hull = np.clip(contour[:, FOUND : FOUND + 2], _SIDE, size - 1 - _SIDE).astype(np.int32)
    if most <= 0 or len(hull) < 3 or size.min() <= 2 * _SIDE:
        return np.empty((0, 2))
    low, high = hull.min(0), hull.max(0) + 1
    grey = np.ascontiguousarray(picture.smoothed[low[1] : high[1], low[0] : high[0], 0])
    mask = cv2.fillConvexPoly(np.zeros(grey.shape, np.uint8), cv2.convexHull(hull - low), 1)
    for pixel in (taken - low).astype(int).tolist():
        cv2.circle(mask, pixel, _APART_PX, 0, -1)
    strength = cv2.cornerMinEigenVal(grey, 5)  # about four times the mean squared slope, the weaker way
    peaks = (strength == cv2.dilate(strength, np.ones((_APART_PX, _APART_PX)))) & (mask > 0)
    v, u = np.nonzero(peaks & (strength > 1.0 + picture.noise**2))
    best = np.argsort(-strength[v, u], kind="stable")[:most]
    return np.asarray(np.column_stack([u, v])[best] + low, float)


@kernel
def _find(smoothed: GreyAndGradient, pinhole: Pinhole, X_CB: Floats, patches: Floats) -> Floats:
    """Rows of normalised correlation (NaN where a patch cannot show), u, v, and the error ellipse's angle and two σ."""
    found, samples, axes = np.empty((len(patches), 6)), np.empty((_SIDE**2, 3)), np.empty((2, 2))
    for i in range(len(patches)):
        centre = vec(patches[i], _CENTRE)
        u, v = pixel_of(pinhole, in_camera(X_CB, centre))
        for k in range(2):
            next_u, next_v = pixel_of(pinhole, in_camera(X_CB, add(centre, vec(patches[i], _DOWN if k else _ACROSS))))
            axes[k, 0], axes[k, 1] = next_u - u, next_v - v
        area = axes[0, 0] * axes[1, 1] - axes[0, 1] * axes[1, 0]
        found[i, 0], found[i, 1], found[i, 2] = math.nan, u, v
        if _STRETCH**-2 < area < _STRETCH**2:
            for _ in range(_STEPS):
                _sample(smoothed, found[i, 1], found[i, 2], axes, samples)
                if not _lucas_kanade_step(samples, patches[i, _GREYS:], found[i]) > 0.03:
                    break
            if math.hypot(found[i, 1] - u, found[i, 2] - v) > _FURTHEST_PX:
                found[i, 0] = 0.0
    return found


@subroutine
def _sample(smoothed: GreyAndGradient, u: float, v: float, axes: Floats, samples: Floats) -> None:
    """The patch as it lies in this picture, and its slopes, each less its mean."""
    for k in range(_SIDE**2):
        x, y = k % _SIDE - _HALF, k // _SIDE - _HALF
        sample = sample_at(smoothed, u + x * axes[0, 0] + y * axes[1, 0], v + x * axes[0, 1] + y * axes[1, 1])
        samples[k, 0], samples[k, 1], samples[k, 2] = sample
    for column in range(3):
        mean = 0.0
        for k in range(_SIDE**2):
            mean += samples[k, column] / _SIDE**2
        for k in range(_SIDE**2):
            samples[k, column] -= mean


@subroutine
def _lucas_kanade_step(samples: Floats, patch: Floats, found: Floats) -> float:
    """One step of Lucas and Kanade's method, whatever the brightness and contrast. Gives the step's length."""
    energy, overlap, uu, uv, vv, error_u, error_v = 1e-6, 0.0, 1e-6, 0.0, 1e-6, 0.0, 0.0
    for k in range(len(patch)):
        energy, overlap = energy + samples[k, 0] ** 2, overlap + samples[k, 0] * patch[k]
    for k in range(len(patch)):
        by_u, by_v, error = samples[k, 1], samples[k, 2], math.sqrt(energy) * patch[k] - samples[k, 0]
        uu, uv, vv = uu + by_u**2, uv + by_u * by_v, vv + by_v**2
        error_u, error_v = error_u + by_u * error, error_v + by_v * error
    du, dv = (vv * error_u - uv * error_v) / (uu * vv - uv**2), (uu * error_v - uv * error_u) / (uu * vv - uv**2)
    unexplained, spread = max(energy - overlap**2, 0.0) / _SIDE, math.hypot(uu - vv, 2 * uv)
    found[0], found[1], found[2] = overlap / math.sqrt(energy), found[1] + du, found[2] + dv
    found[3] = math.atan2(2 * uv, uu - vv) / 2
    found[4] = math.sqrt(2 * unexplained / (uu + vv + spread))
    found[5] = math.sqrt(2 * unexplained / (uu + vv - spread))
    return math.hypot(du, dv)
