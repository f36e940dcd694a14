"""Lower bounds on the gaps between the arm's capsules and the target, the floor, a box and the arm itself.

X_W is (n + 1, 4, 4), the links' poses as `place_links` gives them.
"""

import math
from typing import NamedTuple

import numpy as np

from rambo.geometry import Floats, Polyhedron
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.distance_field import NO_FIELD, DistanceField, distance_to_segment
from rambo.geometry.mat3 import Mat, origin_of, rotation_of, transform, unrotate
from rambo.geometry.vec3 import Vec, along, clamp, dot, fibonacci_sphere, norm, row, sub, vec
from rambo.kinematics.arm import Arm
from rambo.kinematics.forward import place_links

_FACE_PLANES, SPREAD_PLANES = 24, 40
CLOSE_M = 0.06  # nearer than this to a bounding sphere or capsule, the supporting planes are consulted too
_PIECE_M = 0.1  # a long link is tested in pieces, since no one plane may clear all of it
_BISECTIONS = 10
FIRST_FLOOR_LINK = 2  # those before it stand where the base puts them


class Envelope(NamedTuple):
    """The target's bounding sphere and some of its supporting planes, in its frame B. A field adds its hollows."""

    centre: Vec
    radius: float
    planes: Floats  # (P, 4): unit normal, and the solid's extent along it
    field: DistanceField = NO_FIELD
    margin: float = 0.0  # which the radius and the planes include

    def grown(self, margin: float) -> "Envelope":
        planes = self.planes + np.array([0, 0, 0, margin])
        return self._replace(radius=self.radius + margin, planes=planes, margin=self.margin + margin)


def envelope_of(mesh: Polyhedron, faces: int = _FACE_PLANES) -> Envelope:
    """The planes face as the mesh's largest faces do, and along a Fibonacci lattice of directions."""
    _, first, face = np.unique(mesh.normals.round(3) + 0.0, axis=0, return_index=True, return_inverse=True)
    largest = first[np.argsort(-np.bincount(face.ravel(), mesh.areas), kind="stable")[:faces]]
    normals = np.vstack([mesh.normals[largest], fibonacci_sphere(SPREAD_PLANES)])
    planes = np.column_stack([normals, (mesh.vertices @ normals.T).max(0)])
    return Envelope(tuple(mesh.centre.tolist()), mesh.radius, planes)


@kernel
def clearances(arm: Arm, q: Floats, envelope: Envelope, X_WB: Floats, floor_z: float) -> Floats:
    """For each row of q and pose in X_WB, the gaps to the target, the floor and the arm itself: (N, 3), metres."""
    gaps, X_W = np.empty((len(q), 3)), np.empty((q.shape[1] + 1, 4, 4))
    for i in range(len(q)):
        place_links(arm, q[i], X_W)
        gaps[i, 0] = gap_to_target(arm, X_W, envelope, rotation_of(X_WB[i]), origin_of(X_WB[i]))
        gaps[i, 1], gaps[i, 2] = gap_to_floor(arm, X_W, floor_z), gap_to_itself(arm, X_W)
    return gaps


@kernel
def bus_gap(arm: Arm, q: Floats, envelope: Envelope, X_WB: Floats, X_WK: Floats, half_sizes: Floats) -> float:
    """To a box under the base, centred on the frame K: from the target, and from the links that can reach it."""
    X_W = np.empty((len(q) + 1, 4, 4))
    place_links(arm, q, X_W)
    R_WK, p_WK, half = rotation_of(X_WK), origin_of(X_WK), vec(half_sizes, 0)
    centre_K = unrotate(R_WK, sub(transform(rotation_of(X_WB), origin_of(X_WB), envelope.centre), p_WK))
    from_target = _segment_to_box(centre_K, (0.0, 0.0, 0.0), half) - envelope.radius
    return min(from_target, gap_to_box(arm, X_W, FIRST_FLOOR_LINK, R_WK, p_WK, half))


@subroutine
def gap_to_target(arm: Arm, X_W: Floats, envelope: Envelope, R_WB: Mat, p_WB: Vec) -> float:
    least, centre = math.inf, transform(R_WB, p_WB, envelope.centre)
    for i in range(len(arm.capsules)):
        a, b, radius = capsule_at(arm, X_W, i)
        gap = segment_distance(a, b, centre, centre) - envelope.radius - radius
        if gap < CLOSE_M:
            a_B, b_B = unrotate(R_WB, sub(a, p_WB)), unrotate(R_WB, sub(b, p_WB))
            gap = max(gap, beyond_planes(envelope.planes, a_B, b_B) - radius)
            if gap < CLOSE_M and len(envelope.field.cells):
                gap = max(gap, distance_to_segment(envelope.field, a_B, b_B) - envelope.margin - radius)
        least = min(least, gap)
    return least


@subroutine
def gap_to_floor(arm: Arm, X_W: Floats, floor_z: float) -> float:
    least = math.inf
    for i in range(len(arm.capsules)):
        if arm.capsule_links[i] >= FIRST_FLOOR_LINK:
            a, b, radius = capsule_at(arm, X_W, i)
            if arm.capsule_links[i] == FIRST_FLOOR_LINK:  # its shoulder end may stand close to the floor for good
                a_link, b_link, _ = _capsule_in_link(arm, i)
                a, b = (a, b) if norm(a_link) > norm(b_link) else (b, a)
                b = b[0], b[1], max(b[2], floor_z + radius + CLOSE_M)
            least = min(least, min(a[2], b[2]) - radius - floor_z)
    return least


@subroutine
def may_meet(inner: int, outer: int, joints: int) -> bool:
    """The forearm and what it carries can hit the base and the shoulder, and the hand can hit the upper arm."""
    return (inner < 2 and outer >= joints - 3) or (inner <= joints - 4 and outer >= joints - 1)


@subroutine
def gap_to_itself(arm: Arm, X_W: Floats) -> float:
    least, joints = math.inf, len(arm.axes)
    for i in range(len(arm.capsules)):
        if may_meet(arm.capsule_links[i], joints, joints):
            a, b, radius = capsule_at(arm, X_W, i)
            for k in range(len(arm.capsules)):
                if may_meet(arm.capsule_links[i], arm.capsule_links[k], joints):
                    c, d, other_radius = capsule_at(arm, X_W, k)
                    least = min(least, segment_distance(a, b, c, d) - radius - other_radius)
    return least


@subroutine
def gap_to_box(arm: Arm, X_W: Floats, first_link: int, R_WK: Mat, p_WK: Vec, half_sizes: Vec) -> float:
    """From `first_link` and the links beyond it to a box centred on the frame K."""
    least = math.inf
    for i in range(len(arm.capsules)):
        if arm.capsule_links[i] >= first_link:
            a, b, radius = capsule_at(arm, X_W, i)
            a, b = unrotate(R_WK, sub(a, p_WK)), unrotate(R_WK, sub(b, p_WK))
            least = min(least, _segment_to_box(a, sub(b, a), half_sizes) - radius)
    return least


@subroutine
def _segment_to_box(start: Vec, span: Vec, half: Vec) -> float:
    """Bisection on the slope of the distance, which is convex along the segment."""
    low, high, outside = 0.0, 1.0, start
    for _ in range(_BISECTIONS):
        x, y, z = along(start, span, (low + high) / 2)
        outside = x - clamp(x, -half[0], half[0]), y - clamp(y, -half[1], half[1]), z - clamp(z, -half[2], half[2])
        low, high = (low, (low + high) / 2) if dot(outside, span) > 0 else ((low + high) / 2, high)
    return norm(outside) - norm(span) * (high - low)


@subroutine
def capsule_at(arm: Arm, X_W: Floats, i: int) -> tuple[Vec, Vec, float]:
    """Its two ends in the world, and its radius."""
    X, (a, b, radius) = X_W[arm.capsule_links[i]], _capsule_in_link(arm, i)
    R, p = rotation_of(X), origin_of(X)
    return transform(R, p, a), transform(R, p, b), radius


@subroutine
def _capsule_in_link(arm: Arm, i: int) -> tuple[Vec, Vec, float]:
    return row(arm.capsules, i), row(arm.capsules[:, 3:], i), arm.capsules[i, 6]


@subroutine
def beyond_planes(planes: Floats, a: Vec, b: Vec) -> float:
    """The least, over the pieces of a segment, of how far the piece lies outside its best plane."""
    span = sub(b, a)
    pieces = 1 + int(norm(span) / _PIECE_M)
    least = math.inf
    for piece in range(pieces):
        start, end = along(a, span, piece / pieces), along(a, span, (piece + 1) / pieces)
        best = -math.inf
        for i in range(len(planes)):
            best = max(best, min(dot(row(planes, i), start), dot(row(planes, i), end)) - planes[i, 3])
        least = min(least, best)
    return least


@subroutine
def segment_distance(a: Vec, b: Vec, c: Vec, d: Vec) -> float:
    """The least distance between the segments ab and cd; either may be a point."""
    u, v, w = sub(b, a), sub(d, c), sub(a, c)
    uu, uv, vv, uw, vw = dot(u, u) + 1e-18, dot(u, v), dot(v, v) + 1e-18, dot(u, w), dot(v, w)
    skewness = uu * vv - uv * uv
    s = clamp((uv * vw - vv * uw) / skewness, 0.0, 1.0) if skewness > 1e-12 * uu * vv else 0.0
    t = clamp((uv * s + vw) / vv, 0.0, 1.0)
    s = clamp((uv * t - uw) / uu, 0.0, 1.0)
    return norm(along(along(w, u, s), v, -t))
