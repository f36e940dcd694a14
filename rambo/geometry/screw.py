"""Any rigid displacement as a screw: a turn about a line and a slide along it. Points are one a row."""

import math
from dataclasses import dataclass

import numpy as np

from rambo.geometry import Floats, Pose
from rambo.geometry.pose import quaternions, skew

_NO_TURN = 1e-12  # rad; below this there is only a slide, whose line can be anywhere


@dataclass(frozen=True, slots=True, eq=False)
class Screw:
    axis: Floats  # of unit length
    point: Floats  # the line's nearest to the origin
    slide: float
    angle: float  # from 0 to π

    def displacements(self, shares: Floats) -> Floats:
        """(N, 4, 4): each share of the turn and of the slide. Shares may be negative, or more than one."""
        angles, K = self.angle * shares[:, None, None], skew(self.axis)
        change = np.sin(angles) * K + 2 * np.sin(angles / 2) ** 2 * (K @ K)  # R − I, exact however far the line is
        X = np.tile(np.eye(4), (len(shares), 1, 1))
        X[:, :3, :3] += change
        X[:, :3, 3] = np.outer(self.slide * shares, self.axis) - change @ self.point
        return X


def screw_of(X: Pose) -> Screw:
    """The screw that takes each point p to `X.apply(p)`."""
    return _screw(rotation_vectors(X.R), np.zeros(3), X.p)


def screw_from_many(initial: Floats, final: Floats) -> Screw:
    """The screw that leaves the least sum of squared distances, from three or more points that are not in line.

    This is Spoor and Veldpaus's fit, which noise disturbs least of the five methods in `scripts/compare_screws.py`.
    They take the eigenvectors of the cross-covariance's square, and so lose digits that its own SVD keeps.
    """
    start, end = initial.mean(0), final.mean(0)
    U, spreads, Vt = np.linalg.svd((final - end).T @ (initial - start))  # Kabsch's method
    if spreads[1] <= 1e-14 * spreads[0]:
        raise ValueError("points in a line do not fix a screw")
    U[:, 2] *= np.linalg.det(U @ Vt)  # never a reflection
    return _screw(rotation_vectors(U @ Vt), start, end)


def resampled(t_s: Floats, X: Floats, at_s: Floats) -> Floats:
    """Poses (N, 4, 4) at other times, with a constant screw from each to the next."""
    poses = np.tile(X[0], (len(at_s), 1, 1))
    spans = np.clip(np.searchsorted(t_s, at_s) - 1, 0, len(t_s) - 2)
    for i in np.unique(spans) if len(t_s) > 1 else ():
        shares = (at_s[spans == i] - t_s[i]) / (t_s[i + 1] - t_s[i])
        poses[spans == i] = screw_of(Pose(X[i + 1]) @ Pose(X[i]).inverse()).displacements(shares) @ X[i]
    return poses


def rotation_vectors(R: Floats) -> Floats:
    """Rotation matrices (..., 3, 3) as axis times angle."""
    q = quaternions(R)
    sine = np.linalg.norm(q[..., :3], axis=-1, keepdims=True)
    return np.asarray(q[..., :3] * (2 * np.arctan2(sine, q[..., 3:]) / np.maximum(sine, 1e-300)))


def _screw(turn: Floats, start: Floats, end: Floats) -> Screw:
    """From its rotation vector and where it takes one point."""
    angle, shift = float(np.linalg.norm(turn)), end - start
    if angle < _NO_TURN:
        slide = float(np.linalg.norm(shift))
        return Screw(shift / slide if slide else np.array([0.0, 0.0, 1.0]), np.zeros(3), slide, 0.0)
    axis = turn / angle
    point = (start + end + skew(axis) @ shift / math.tan(angle / 2)) / 2
    return Screw(axis, point - (point @ axis) * axis, float(axis @ shift), angle)
