"""The motions that two views of the same points allow. Points are (x/z, y/z, 1), one a row; shifts have no scale."""

import cv2
import numpy as np

from rambo.geometry import Floats, Pose

_SAMPLES = 200


def essential_matrix(first: Floats, second: Floats) -> Floats:
    """By the eight-point algorithm, with Hartley's normalisation: second · E first = 0."""
    F = cv2.findFundamentalMat(first[:, :2], second[:, :2], cv2.FM_8POINT)[0]
    return np.zeros((3, 3)) if F is None else np.asarray(F, float)


def relative_poses(first: Floats, second: Floats, tolerance: float) -> list[Floats]:
    """X_21, from the first camera's frame to the second's: the eight-point algorithm's, and then a homography's.

    The former fails where the points lie in a plane, and the latter holds only there. Both leave out the points that
    are further off than the tolerance, by random sampling. Every pose given has most points in front of both cameras.
    """
    random = np.random.default_rng(0)
    samples = (random.choice(len(first), 8, replace=False) for _ in range(_SAMPLES))
    fits = max(
        (_sampson(essential_matrix(first[k], second[k]), first, second) < tolerance for k in samples), key=np.sum
    )
    poses = []
    if fits.sum() >= 8 and (E := essential_matrix(first[fits], second[fits])).any():
        one, other, shift = cv2.decomposeEssentialMat(E)
        poses += [Pose.of(R, sign * shift.ravel()) for R in (one, other) for sign in (1, -1)]
    if (H := cv2.findHomography(first[:, :2], second[:, :2], cv2.RANSAC, 2 * tolerance)[0]) is not None:
        _, rotations, shifts, _ = cv2.decomposeHomographyMat(H, np.eye(3))
        poses += [Pose.of(R, shift.ravel()) for R, shift in zip(rotations, shifts, strict=True)]
    return [X.matrix.copy() for X in poses if np.mean(depths_of(first, second, X.matrix).min(1) > 0) > 0.7]


def depths_of(first: Floats, second: Floats, X_21: Floats) -> Floats:
    """(N, 2), in each camera, at which the two rays pass nearest."""
    rays = np.stack([-first @ X_21[:3, :3].T, second], axis=2)
    return np.asarray(np.linalg.pinv(rays) @ X_21[:3, 3])


def _sampson(E: Floats, first: Floats, second: Floats) -> Floats:
    """About how far each pair must move to meet the epipolar constraint."""
    lines, others = first @ E.T, second @ E
    slopes = np.sqrt(np.square(lines[:, :2]).sum(1) + np.square(others[:, :2]).sum(1))
    return np.asarray(
        np.divide(np.abs(np.vecdot(second, lines)), slopes, out=np.full(len(first), np.inf), where=slopes > 0)
    )
