"""Where the target may have gone, by its appearance in pictures in which its pose is known."""

import math
from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np

from rambo.autonomy.perception.picture import WorkingImage
from rambo.autonomy.pose.modalities.matches import FOUND, NORMAL, POINT
from rambo.autonomy.pose.natural.correspondences import point_correspondences
from rambo.autonomy.pose.natural.patches import corners_within, on_surface
from rambo.autonomy.pose.surface import Surface
from rambo.autonomy.pose.view import NEAR_M, writable
from rambo.geometry import Floats, Image, Pinhole, Pose

_FLOW_CORNERS, _FLOW_CONTOUR, _FLOW_WINDOW, _FLOW_LEVELS, _FLOW_PX = 60, 80, (15, 15), 3, 1.0
_MOST_KEYFRAMES, _KEYFRAMES_APART, _KEYFRAMES_TRIED = 40, 0.25, 6  # the second is a share of the camera's distance
_MOST_FEATURES, _DISTINCT, _LEAST_MATCHES, _MATCH_PX = 3000, 0.8, 7, 4.0


def flow_correspondences(
    surface: Surface, before: WorkingImage, X_before: Floats, contour: Floats, now: WorkingImage, X_CB: Floats
) -> Floats:
    """By optical flow, started at the pose X_CB. Texture says where it went, and an edge how far sideways."""
    pixels = corners_within(before, contour, np.empty((0, 2)), _FLOW_CORNERS)
    corners = on_surface(surface, before.pinhole, X_before, pixels)
    edges = contour[:: 1 + len(contour) // _FLOW_CONTOUR]
    points = np.vstack([corners, edges[:, POINT : POINT + 3]])
    ahead = Pose(X_CB).apply(points)[:, 2] > NEAR_M
    if not ahead.any():
        return point_correspondences(points[:0], pixels[:0], pixels[:0], _FLOW_PX, 1.0)
    starts, ends = (now.pinhole.project(Pose(X).apply(points[ahead])).astype(np.float32) for X in (X_before, X_CB))
    flowed, status, _ = cv2.calcOpticalFlowPyrLK(
        before.image, now.image, starts, ends, winSize=_FLOW_WINDOW, maxLevel=_FLOW_LEVELS,
        flags=cv2.OPTFLOW_USE_INITIAL_FLOW, minEigThreshold=1e-6,
    )  # fmt: skip
    went = np.full((len(points), 2), np.nan)
    went[ahead] = np.where(status > 0, flowed, np.nan)
    rows = np.r_[: len(corners), : len(points)]
    normals = np.vstack([np.repeat(np.eye(2), len(corners), axis=0), edges[:, NORMAL : NORMAL + 2]])
    correspondences = point_correspondences(points[rows], went[rows], normals, _FLOW_PX, 1.0)
    return np.asarray(correspondences[~np.isnan(correspondences[:, FOUND])])


@dataclass(frozen=True, eq=False)
class _Keyframe:
    image: Image
    pinhole: Pinhole
    X_CB: Floats
    surface: Surface

    @cached_property
    def features(self) -> tuple[Floats, Floats]:
        """Points of B and their descriptors; worked out only if the target is ever lost."""
        pixels, descriptors = _features(self.image)
        points = on_surface(self.surface, self.pinhole, self.X_CB, pixels)
        return points[~np.isnan(points[:, 0])], descriptors[~np.isnan(points[:, 0])]


class Keyframes:
    """Views of the target from the sides seen so far, by which it is relocalised anywhere in a frame."""

    def __init__(self, surface: Surface) -> None:
        self._surface, self._keyframes, self._searches = surface, list[_Keyframe](), 0

    def add(self, picture: WorkingImage, X_CB: Floats, contour: Floats) -> None:
        p_BC = Pose(X_CB).inverse().p
        nearest = min((math.dist(p_BC, Pose(each.X_CB).inverse().p) for each in self._keyframes), default=math.inf)
        if nearest > _KEYFRAMES_APART * math.hypot(*p_BC):
            pixels, whole = contour[:, FOUND : FOUND + 2], picture.pinhole
            left, top = np.maximum(pixels.min(0).astype(int) - 16, 0).tolist()
            right, bottom = (pixels.max(0).astype(int) + 16).tolist()
            part = whole._replace(cx=whole.cx - left, cy=whole.cy - top)
            keyframe = _Keyframe(picture.image[top:bottom, left:right].copy(), part, X_CB, self._surface)
            self._keyframes = [*self._keyframes[1 - _MOST_KEYFRAMES :], keyframe]

    def guesses(self, picture: WorkingImage) -> list[Floats]:
        """Poses from the latest keyframe, and from a few others in turn."""
        self._searches += 1
        stride = 1 + len(self._keyframes) // _KEYFRAMES_TRIED
        tried = self._keyframes[-1:] + self._keyframes[:-1][self._searches % stride :: stride]
        keyframes = [keyframe.features for keyframe in tried if len(keyframe.features[0]) >= _LEAST_MATCHES]
        if not keyframes:
            return []
        pixels, descriptors = _features(picture.image)
        poses = (_located(picture.pinhole, pixels, descriptors, *each) for each in keyframes if len(pixels) > 1)
        return [X_CB for X_CB in poses if X_CB is not None]


def _features(image: Image) -> tuple[Floats, Floats]:
    found, descriptors = cv2.SIFT.create(_MOST_FEATURES, contrastThreshold=0.015).detectAndCompute(image, None)
    return np.array([key.pt for key in found]).reshape(-1, 2), np.asarray(descriptors if found else np.empty((0, 128)))


def _located(pinhole: Pinhole, pixels: Floats, seen: Floats, points: Floats, known: Floats) -> Floats | None:
    """X_CB from SIFT descriptors, by the ratio test and PnP with RANSAC."""
    pairs = cv2.BFMatcher().knnMatch(known, seen, 2)
    matches = [(best.queryIdx, best.trainIdx) for best, second in pairs if best.distance < _DISTINCT * second.distance]
    if len(matches) < _LEAST_MATCHES:
        return None
    i, k = np.transpose(matches)
    K = np.array([[pinhole.fx, 0, pinhole.cx], [0, pinhole.fy, pinhole.cy], [0, 0, 1]])
    try:
        solved, turn, p, inliers = cv2.solvePnPRansac(
            points[i], pixels[k], K, None, iterationsCount=300, reprojectionError=_MATCH_PX, flags=cv2.SOLVEPNP_SQPNP
        )
    except cv2.error:  # the points are all in a line, or in one place
        return None
    return writable(Pose.of(cv2.Rodrigues(turn)[0], p.ravel())) if solved and len(inliers) >= _LEAST_MATCHES else None
