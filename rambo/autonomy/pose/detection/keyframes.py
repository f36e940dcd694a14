"""Detection by appearance: views in which the target's pose was known, matched anywhere in a frame by SIFT."""

import math
from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np

from rambo.autonomy.perception.picture import Picture
from rambo.autonomy.pose.model import Model
from rambo.geometry import Floats, Image, Pinhole, Pose
from rambo.geometry.view import face_at, writable

_MOST, _APART, _TRIED = 40, 0.25, 4  # the second is a share of the camera's distance
_MOST_FEATURES, _DISTINCT, _LEAST_MATCHES, _MATCH_PX = 2000, 0.8, 7, 4.0


@dataclass(frozen=True, eq=False)
class _Keyframe:
    model: Model
    image: Image
    pinhole: Pinhole
    X_CB: Floats

    @cached_property
    def features(self) -> tuple[Floats, Floats]:
        """Points of B and their descriptors; worked out only if the target is ever lost."""
        view, (pixels, descriptors) = self.model.view(self.pinhole, self.X_CB), _features(self.image)
        rays, depths = self.pinhole.rays(pixels), np.array([face_at(view, u, v)[1] for u, v in pixels.tolist()])
        on = depths < math.inf
        return Pose(self.X_CB).inverse().apply(rays[on] * (depths[on] / rays[on, 2])[:, None]), descriptors[on]


class Keyframes:
    def __init__(self, model: Model) -> None:
        self._model, self._keyframes, self._p_BC, self._searches = model, list[_Keyframe](), np.empty((0, 3)), 0

    def add(self, picture: Picture, X_CB: Floats) -> None:
        """If it is from a new side."""
        p_BC = -X_CB[:3, 3].dot(X_CB[:3, :3])
        if (np.square(self._p_BC - p_BC).sum(1) > _APART**2 * p_BC.dot(p_BC)).all():
            left, top, right, bottom = (max(0, round(side)) for side in self._model.view(picture.pinhole, X_CB).box)
            image, whole = picture.image[top : bottom + 1, left : right + 1].copy(), picture.pinhole
            keyframe = _Keyframe(self._model, image, whole._replace(cx=whole.cx - left, cy=whole.cy - top), X_CB)
            self._keyframes, self._p_BC = [*self._keyframes, keyframe][-_MOST:], np.vstack([self._p_BC, p_BC])[-_MOST:]

    def poses(self, picture: Picture) -> list[Floats]:
        """X_CB by the latest keyframe, and by a few others in turn."""
        self._searches, stride = self._searches + 1, 1 + len(self._keyframes) // _TRIED
        tried = self._keyframes[-1:] + self._keyframes[:-1][self._searches % stride :: stride]
        known = [keyframe.features for keyframe in tried if len(keyframe.features[0]) >= _LEAST_MATCHES]
        pixels, descriptors = _features(picture.image if known else picture.image[:0])
        poses = (_located(picture.pinhole, pixels, descriptors, *each) for each in known if len(pixels) > 1)
        return [X_CB for X_CB in poses if X_CB is not None]


def _features(image: Image) -> tuple[Floats, Floats]:
    sift = cv2.SIFT.create(_MOST_FEATURES, contrastThreshold=0.015)
    found, descriptors = sift.detectAndCompute(image, None) if image.size else ((), None)
    return np.array([key.pt for key in found]).reshape(-1, 2), np.asarray(descriptors if found else np.empty((0, 128)))


def _located(pinhole: Pinhole, pixels: Floats, seen: Floats, points: Floats, known: Floats) -> Floats | None:
    """X_CB by the ratio test, and PnP with RANSAC."""
    pairs = cv2.BFMatcher().knnMatch(known, seen, 2)
    matches = [(best.queryIdx, best.trainIdx) for best, second in pairs if best.distance < _DISTINCT * second.distance]
    if len(matches) < _LEAST_MATCHES:
        return None
    (i, k), K = np.transpose(matches), pinhole.matrix
    try:
        solved, turn, p, inliers = cv2.solvePnPRansac(
            points[i], pixels[k], K, None, iterationsCount=300, reprojectionError=_MATCH_PX, flags=cv2.SOLVEPNP_SQPNP
        )
    except cv2.error:  # the points are all in a line, or in one place
        return None
    is_found = solved and len(inliers) >= _LEAST_MATCHES
    return writable(Pose.of(cv2.Rodrigues(turn)[0], p.ravel())) if is_found else None
