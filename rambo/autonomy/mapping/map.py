"""The map: keyframes, landmarks on the body, and which keyframe saw which landmark where."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from rambo.autonomy.perception.picture import Pyramid
from rambo.autonomy.pose.correspondences import DEPTH, EDGE, ROW, Row, Table
from rambo.autonomy.pose.modalities.depth import Surface
from rambo.autonomy.pose.model import lenses_of
from rambo.autonomy.pose.refinement import Expect, Expected
from rambo.geometry import Flags, Floats, Ints, Pinhole
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.pose import inverses
from rambo.geometry.vec3 import Vec, along, cross, dot, norm, put, put_row, sub, unit, vec
from rambo.geometry.view import camera_in_body, view_of
from rambo.geometry.wireframe import Wireframe

Records = NDArray[np.void]
LANDMARK = np.dtype(
    [
        ("kind", np.int64),  # EDGE, a point on a curve; DEPTH, one on a surface; or PATCH, a corner
        ("p_B", float, 3),
        ("direction_B", float, 3),  # the curve's tangent, or the surface's outward normal
        # An edge that was first seen on the outline may slide over a curved surface. It is then taken to be on a
        # cylinder about its tangent, whose radius is one more unknown, and which is zero for a true edge.
        ("may_slide", bool),
        ("radius", float),
        ("first_ray_B", float, 3),  # from the camera that saw it at p_B
        ("covariance", float, (4, 4)),  # of its place across its curve or surface, and of the radius
    ]
)
# Every sighting puts a landmark on a plane (a, b) in the keyframe's camera: (a · p_C + b) / z pixels from it. For an
# edge, that is the plane through the camera and the edge's image. A corner takes two, which also keep its pixel.
SIGHTING = np.dtype(
    [("landmark", np.int64), ("plane_C", float, 4), ("sigma_px", float), ("baseline", float), ("pixel", float, 2)]
)

_SHARING, _SHARED_PX, _OUTLIER = 8.0, 0.08, 0.3  # as a correspondence has them
_USABLE_PX = 0.8  # σ of an edge's place in a picture, beyond which it is not tracked
_UNMAPPED_RAD = math.radians(35)
_SURE_RADII, _PROVING_VIEWS = 0.025, 6
NO_FACES = Wireframe(
    np.empty((0, 3)), np.empty((0, 3), np.int64), np.empty(0, np.int64), np.empty((0, 4)), np.empty((0, 4), np.int64)
)


@dataclass(eq=False)
class Keyframe:
    t_s: float
    pyramid: Pyramid
    X_CB: Floats
    sightings: Records = field(default_factory=lambda: np.empty(0, SIGHTING))


class Map:
    """A landmark that no keyframe sees is forgotten, but keeps its number."""

    def __init__(self, radius: float) -> None:
        self.keyframes: list[Keyframe] = []
        self.landmarks = np.empty(0, LANDMARK)
        self.centre, self.radius = np.zeros(3), radius  # of a sphere about the landmarks
        self.lenses, self.roll = lenses_of((), 0.0), np.zeros((2, 3))  # the tracker is told of neither

    def poses(self) -> Floats:
        return np.array([keyframe.X_CB for keyframe in self.keyframes])

    def seen_by(self, keyframes: Iterable[int]) -> Ints:
        is_seen = np.zeros(len(self.landmarks), bool)
        for k in keyframes:
            is_seen[self.keyframes[k].sightings["landmark"]] = True
        return np.flatnonzero(is_seen)

    def sigmas(self) -> Floats:
        """Of each landmark's place."""
        return np.asarray(np.sqrt(np.einsum("nii->n", self.landmarks["covariance"][:, :3, :3])))

    def is_sure(self) -> Flags:
        """For each landmark, whether it is seen and well placed."""
        is_sure = np.zeros(len(self.landmarks), bool)
        is_sure[self.seen_by(range(len(self.keyframes)))] = True
        is_sure &= self.sigmas() < _SURE_RADII * self.radius
        return is_sure

    def sure_points(self) -> Floats:
        return np.asarray(self.landmarks["p_B"][self.is_sure()], float)

    def proven_points(self) -> Floats:
        """The sure ones that have also kept their places in several keyframes, which a stray seldom does."""
        seen = np.concatenate([np.unique(keyframe.sightings["landmark"]) for keyframe in self.keyframes])
        is_proven = np.bincount(seen, minlength=len(self.landmarks)) >= min(_PROVING_VIEWS, len(self.keyframes) // 2)
        return np.asarray(self.landmarks["p_B"][self.is_sure() & is_proven], float)

    def bearings(self) -> Floats:
        """The direction from the middle of the body to each keyframe's camera."""
        p_MC = inverses(self.poses())[:, :3, 3] - self.centre
        return np.asarray(p_MC / np.linalg.norm(p_MC, axis=1, keepdims=True))

    def separations(self, X_CB: Floats) -> Floats:
        """From a view to each keyframe's, in radians round the body. Twice the range counts for 20°."""
        X = np.concatenate([X_CB[None], self.poses()])
        p_BC = inverses(X)[:, :3, 3] - self.centre
        ranges = np.linalg.norm(p_BC, axis=1)
        angles = np.arccos(np.clip(p_BC[1:] @ p_BC[0] / (ranges[1:] * ranges[0]), -1, 1))
        return np.asarray(np.hypot(angles, np.log(ranges[1:] / ranges[0]) / 2))

    def is_unmapped(self, X_CB: Floats) -> bool:
        """Whether the view is too far from every keyframe's for their landmarks to be relied on."""
        return bool(self.separations(X_CB).min() > _UNMAPPED_RAD)

    def nearest(self, X_CB: Floats, count: int) -> list[int]:
        return list(self.separations(X_CB).argsort(kind="stable")[:count].tolist())

    def places(self, landmarks: Ints, X_CB: Floats) -> Floats:
        """Where on the body each shows from there."""
        return _as_seen(self.landmarks, landmarks, X_CB)[0]

    def contour(self, landmarks: Ints, pinhole: Pinhole, X_CB: Floats, vaguest_px: float) -> tuple[Table, Floats]:
        """The edges among them whose places in a picture have less than that σ, for the edge modality; and each σ."""
        edges = landmarks[self.landmarks["kind"][landmarks] == EDGE]
        p_B, sigmas_rad = _as_seen(self.landmarks, edges, X_CB)
        is_usable = pinhole.fx * sigmas_rad < vaguest_px
        edges, points = edges[is_usable], np.zeros(np.count_nonzero(is_usable), ROW)
        points["p_B"], points["tangent_B"] = p_B[is_usable], self.landmarks["direction_B"][edges]
        points["kind"], points["source"], points["sharing"], points["outlier"] = EDGE, edges, _SHARING, _OUTLIER
        points["shared"] = _SHARED_PX**2
        return points, pinhole.fx * sigmas_rad[is_usable]

    def surface(self, landmarks: Ints, X_CB: Floats) -> Surface:
        """The points of surface among them that face the camera."""
        chosen = landmarks[self.landmarks["kind"][landmarks] == DEPTH]
        p_B, normals_B = self.landmarks["p_B"][chosen], self.landmarks["direction_B"][chosen]
        facing = np.vecdot(normals_B, p_B + X_CB[:3, 3] @ X_CB[:3, :3]) < 0
        return Surface(p_B[facing], normals_B[facing], chosen[facing])

    def expectation(self, landmarks: Ints) -> Expect:
        """For tracking by these. Nothing is known to hide any."""

        def expected(pinhole: Pinhole, X_CB: Floats, blur: float) -> Expected:
            contour = self.contour(landmarks, pinhole, X_CB, math.hypot(_USABLE_PX, blur))[0]
            return Expected(view_of(NO_FACES, False, pinhole, X_CB), contour, self.surface(landmarks, X_CB))

        return expected

    def add_landmarks(self, kind: int, p_B: Floats, directions_B: Floats) -> Ints:
        new = np.zeros(len(p_B), LANDMARK)
        new["kind"], new["p_B"], new["direction_B"] = kind, p_B, directions_B
        self.landmarks = np.concatenate([self.landmarks, new])
        return np.arange(len(self.landmarks) - len(new), len(self.landmarks))

    def forget(self, landmarks: Ints, keyframes: Iterable[Keyframe]) -> None:
        for keyframe in keyframes:
            keyframe.sightings = keyframe.sightings[~np.isin(keyframe.sightings["landmark"], landmarks)]


@subroutine
def slide_of(landmark: Row, p_BC: Vec) -> Vec:
    """How far from p_B a camera there sees the outline, for each unit of the radius."""
    p_B, tangent_B, slide = vec(landmark.p_B, 0), vec(landmark.direction_B, 0), (0.0, 0.0, 0.0)
    for _ in range(2 if landmark.may_slide else 0):
        ray_B = sub(along(p_B, slide, landmark.radius), p_BC)
        slide = sub(unit(cross(tangent_B, ray_B)), unit(cross(tangent_B, vec(landmark.first_ray_B, 0))))
    return slide


@kernel
def _as_seen(landmarks: Records, chosen: Ints, X_CB: Floats) -> tuple[Floats, Floats]:
    """Each one's place in B, and for an edge the σ of its bearing across itself."""
    places, sigmas_rad = np.empty((len(chosen), 3)), np.empty(len(chosen))
    slopes, p_BC = np.empty(4), camera_in_body(X_CB)
    for i in range(len(chosen)):
        landmark = landmarks[chosen[i]]
        slide = slide_of(landmark, p_BC)
        p_B = along(vec(landmark.p_B, 0), slide, landmark.radius)
        across = unit(cross(vec(landmark.direction_B, 0), sub(p_B, p_BC)))
        put_row(places, i, p_B)
        put(slopes, 0, across)
        slopes[3], variance = dot(across, slide), 0.0
        for m, n in np.ndindex(landmark.covariance.shape):
            variance += slopes[m] * landmark.covariance[m, n] * slopes[n]
        sigmas_rad[i] = math.sqrt(abs(variance)) / norm(sub(p_B, p_BC))
    return places, sigmas_rad
