"""Five ways to find a screw from the initial and final positions of three points, which are one a row.

They are as R. G. Fenton and X. Shi state them in "Comparison of Methods for Determining Screw Parameters of Finite
Rigid Body Motion From Initial and Final Position Data", whose equation numbers are used here. They keep their
weaknesses, since those are being measured: none handles a pure translation, and each has its own singular cases.
"""

import itertools
import math
from collections.abc import Callable

import numpy as np

from rambo.geometry import Floats
from rambo.geometry.pose import skew
from rambo.geometry.screw import Screw

Method = Callable[[Floats, Floats], Screw]

_ROOT_SIGNS = np.array(list(itertools.product((-1.0, 1.0), repeat=3)))


def angeles(initial: Floats, final: Floats) -> Screw:
    """The rotation takes one triangle's principal axes to the other's (equations 6–10).

    It is singular where two principal moments are equal, as in an equilateral triangle. The scanned equation 9 is
    garbled; with centroids c and c', the point A solves (R − I) A = R c − c' + u e and e·A = 0.
    """
    start, end = initial.mean(0), final.mean(0)
    before, after = _principal_axes(initial - start), _principal_axes(final - end)
    # An eigenvector's sign is arbitrary, so the points must lie on the same side of it before and after.
    signs = np.sign((((initial - start) @ before) * ((final - end) @ after)).sum(0)[:2])
    R = (after * [*signs, signs.prod()]) @ before.T
    axis, angle = _axis_and_angle(R)
    slide = float(axis @ (end - start))
    Q, triangular = np.linalg.qr(np.vstack([R - np.eye(3), axis]))
    return Screw(axis, np.linalg.solve(triangular, (R @ start - end + slide * axis) @ Q[:3]), slide, angle)


def laub_shiflett(initial: Floats, final: Floats) -> Screw:
    """The linear map between the points is R + p vᵀ, and its cofactors separate the two terms (equations 11–13).

    It is singular where the triangle's plane holds the origin. With noise, R is not orthogonal.
    """
    inverse = np.linalg.inv(initial.T)
    Q, v = final.T @ inverse, inverse.sum(0)
    p = (Q - np.linalg.det(Q) * np.linalg.inv(Q).T) @ v / (v @ v)
    return _screw(Q - np.outer(p, v), p)


def spoor_veldpaus(initial: Floats, final: Floats) -> Screw:
    """Least squares, by the eigenvectors of MᵀM, where M is the points' cross-covariance (equations 14–16).

    M is the transpose of the scanned one, which gives the inverse rotation.
    """
    start, end = initial.mean(0), final.mean(0)
    M = final.T @ initial / len(initial) - np.outer(end, start)
    squares, V = np.linalg.eigh(M.T @ M)
    v1, v2 = V[:, 2], V[:, 1]
    m1, m2 = M @ v1 / math.sqrt(squares[2]), M @ v2 / math.sqrt(squares[1])
    R = np.array([m1, m2, skew(m1) @ m2]).T @ np.array([v1, v2, skew(v1) @ v2])
    return _screw(R, end - R @ start)


def bottema_roth(initial: Floats, final: Floats) -> Screw:
    """Rodrigues' formula, with no rotation matrix (equations 23, 24 and 10).

    The scanned equation 23 is garbled. With initial points p, final points q and d = q − p, it is

        tan(θ/2) e = (d₃ − d₂) × (d₁ − d₂) / ((d₃ − d₂) · (q₁ − q₂ + p₁ − p₂))

    As the paper advises, the points are numbered to make d₃ − d₂ longest. The quotient still tends to 0/0 as the axis
    becomes parallel to the triangle's plane, which it nearly is in the paper's appendix.
    """
    d, sums = final - initial, final + initial
    changes = d[[2, 0, 1]] - d[[1, 2, 0]]
    first = int(np.square(changes).sum(1).argmax())
    second, change = (first + 1) % 3, changes[first]
    gibbs = skew(change) @ (d[first] - d[second]) / (change @ (sums[first] - sums[second]))
    tangent = math.hypot(*gibbs)
    axis = gibbs / tangent
    point = (sums[first] + skew(axis) @ d[first] / tangent - (axis @ sums[first]) * axis) / 2
    return Screw(axis, point, float(axis @ d.sum(0)) / 3, 2 * math.atan(tangent))


def beggs(initial: Floats, final: Floats) -> Screw:
    """Of the eight candidate matrices, the one nearest to a proper rotation (equations 5 and 31)."""
    candidates = beggs_candidates(initial, final)
    misfits = np.abs(candidates @ candidates.mT - np.eye(3)).sum((1, 2)) + np.abs(np.linalg.det(candidates) - 1)
    R = candidates[misfits.argmin()]
    return _screw(R, final[0] - R @ initial[0])


def beggs_candidates(initial: Floats, final: Floats) -> Floats:
    """(8, 3, 3): the matrices with unit rows that take two sides of the triangle to their final values (26–30).

    Each row is linear in its last entry, so its length gives a quadratic. Noise can leave that with no real root, and
    the real part is then taken. It is singular where the initial triangle's plane is parallel to z.
    """
    (a, b), (a_final, b_final) = initial[:2] - initial[1:], final[:2] - final[1:]
    normal = skew(a) @ b  # the paper's A, B and E
    offsets = np.array([a_final * b[1] - b_final * a[1], b_final * a[0] - a_final * b[0], np.zeros(3)]).T  # C and D
    half, square = offsets @ normal, normal @ normal
    root = np.sqrt(np.maximum(half**2 - square * (np.square(offsets).sum(1) - normal[2] ** 2), 0))
    last = (_ROOT_SIGNS * root - half) / square
    return (offsets + last[..., None] * normal) / normal[2]


METHODS: dict[str, Method] = {
    "Angeles": angeles,
    "Laub–Shiflett": laub_shiflett,
    "Spoor–Veldpaus": spoor_veldpaus,
    "Bottema–Roth": bottema_roth,
    "Beggs": beggs,
}


def _principal_axes(offsets: Floats) -> Floats:
    """Of unit masses about their centroid, as right-handed columns. The last is the triangle's normal."""
    axes = np.linalg.eigh(np.square(offsets).sum() * np.eye(3) - offsets.T @ offsets).eigenvectors
    axes[:, 2] = skew(axes[:, 0]) @ axes[:, 1]
    return axes


def _axis_and_angle(R: Floats) -> tuple[Floats, float]:
    """Each from the part of R that is better conditioned at that angle (equations 17–20).

    The scanned text swaps the conditions for the sine and the cosine. Both can exceed 1 where R is not orthogonal.
    """
    axial = np.array([R[2, 1] - R[1, 2], R[0, 2] - R[2, 0], R[1, 0] - R[0, 1]]) / 2
    sine, cosine = math.hypot(*axial), (float(R.trace()) - 1) / 2
    if sine > math.sqrt(0.5) and abs(cosine) < 1:
        angle = math.acos(cosine)
    else:
        acute = math.asin(min(sine, 1))
        angle = acute if cosine > 0 else math.pi - acute
    if angle < 0.75 * math.pi:
        return axial / sine, angle
    outer = (R + R.T) / 2 - cosine * np.eye(3)
    axis = outer[outer.diagonal().argmax()]
    return axis / math.copysign(math.hypot(*axis), axis @ axial), angle


def _screw(R: Floats, p: Floats) -> Screw:
    """Equations 21 and 22."""
    axis, angle = _axis_and_angle(R)
    K = skew(axis)
    across = K @ p
    return Screw(axis, (across / math.tan(angle / 2) - K @ across) / 2, float(axis @ p), angle)
