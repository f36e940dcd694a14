"""The first maps that one camera allows, in units of the body's distance.

Two views of some corners give a few motions, and each is refined over the views between. A small body's turn is easily
taken for the opposite turn of its mirror image in depth, so each is also tried that way.
The best is given, and the best that differs from it.
"""

import math
from collections.abc import Sequence

import numpy as np

from rambo.autonomy.mapping.bundle import adjust
from rambo.autonomy.mapping.corners import follow_corners
from rambo.autonomy.mapping.limits import at_depth
from rambo.autonomy.mapping.map import Keyframe, Map
from rambo.autonomy.mapping.templates import sightings_at
from rambo.autonomy.mapping.two_views import depths_of, relative_poses
from rambo.autonomy.perception.picture import Pyramid
from rambo.autonomy.pose.correspondences import PATCH
from rambo.geometry import Flags, Floats, Ints, Pinhole, Pose
from rambo.geometry.screw import screw_of
from rambo.interface import Frame

FEWEST_CORNERS, _LEAST_TURN_RAD = 10, math.radians(15)
_VIEWS, _CORNER_PX, _STILL_SHARE = 7, 0.4, 0.15  # a corner that moves less than that share of the median is backdrop
_FIRST_CHANGE, _GROWTH = 0.03, 1.4  # of the corners' pattern, at the first attempt and between attempts
_KEPT_SHARE = 0.5  # once there is a map, attempts end when fewer of the corners are left
_ENOUGH_RAD = math.radians(24)
_BLURS_PX = (8.0, 4.0, 2.0, 2.0, 1.0, 1.0, 1.0, 0.5, 0.5, 0.5, 0.0, 0.0, 0.0)


def first_maps(frames: Sequence[Frame], pinhole: Pinhole, mask: Flags) -> list[Map]:
    """From the first frame on, the likeliest first. None unless enough corners in the mask outlast a large turn."""
    shots, tracks = [(frame.t_s, Pyramid(frame.image, pinhole)) for frame in frames], list[Floats]()
    maps, wanted = list[Map](), _FIRST_CHANGE
    for pixels in follow_corners((pyramid[0] for _, pyramid in shots), mask):
        alive = np.isfinite(pixels[:, 0])
        if alive.sum() < max(FEWEST_CORNERS, _KEPT_SHARE * len(pixels) * bool(maps)):
            break
        tracks.append(pixels)
        if (change := _change(tracks[0][alive], pixels[alive])) > wanted:
            maps, wanted = _solved(shots, np.array(tracks)[:, alive]) or maps, _GROWTH * change
            if maps and _turn_rad(maps[0]) > _ENOUGH_RAD:
                break
    return maps


def _change(before: Floats, after: Floats) -> float:
    """How much a pattern of pixels has changed but for a shift, a turn and a zoom, which say nothing of depth."""
    a, b = ((points - points.mean(0)) @ [1, 1j] for points in (before, after))
    return float(np.median(np.abs(b - a * np.vdot(a, b) / np.vdot(a, a))) / np.median(np.abs(b)))


def _solved(shots: Sequence[tuple[float, Pyramid]], tracks: Floats) -> list[Map]:
    moves = np.linalg.norm(tracks[-1] - tracks[0], axis=1)
    tracks, pinhole = tracks[:, moves > _STILL_SHARE * np.median(moves)], shots[0][1][0].pinhole
    if tracks.shape[1] < FEWEST_CORNERS:
        return []
    gone = np.maximum.accumulate(np.median(np.linalg.norm(tracks - tracks[0], axis=2), axis=1))
    views = np.unique(np.append(np.searchsorted(gone, np.linspace(0, gone[-1], _VIEWS)[:-1]), len(gone) - 1))
    first, last = (at_depth(pinhole, pixels, np.ones(len(pixels))) for pixels in tracks[[0, -1]])
    starts = []
    for X_21 in relative_poses(first, last, 2 * _CORNER_PX / pinhole.fx):
        depths = depths_of(first, last, X_21)[:, 0]
        X_21[:3, 3] /= (scale := np.median(depths))
        starts += _with_mirror(first, last, np.clip(depths / scale, 0.6, 1.6), X_21)
    solved = [_refined(shots, views, tracks[views], gone[views] / gone[-1], *start) for start in starts]
    solved = sorted((each for each in solved if _turn_rad(each[1]) > _LEAST_TURN_RAD), key=lambda each: each[0])
    maps = [map_ for _, map_ in solved]
    return maps[:1] + [map_ for map_ in maps if _turn(map_).angle_to(_turn(maps[0])) > _turn_rad(maps[0]) / 2][:1]


def _with_mirror(first: Floats, last: Floats, depths: Floats, X_21: Floats) -> list[tuple[Floats, Pose]]:
    """The points in the first camera and their motion, and then the same reflected in depth."""
    points, sight = first * depths[:, None], first.mean(0) / np.linalg.norm(first.mean(0))
    mirror, mirrored = np.eye(3) - 2 * np.outer(sight, sight), first * (2 - depths[:, None])
    R = mirror @ X_21[:3, :3] @ mirror
    return [(points, Pose(X_21)), (mirrored, Pose.of(R, Pose(X_21).apply(points.mean(0)) - R @ mirrored.mean(0)))]


def _refined(
    shots: Sequence[tuple[float, Pyramid]], views: Ints, pixels: Floats, shares: Floats, p_C: Floats, X_21: Pose
) -> tuple[float, Map]:
    """With its cost, which is the mean of Cauchy's loss over all the corners' pixels."""
    X_CB, pinhole = Pose.of(np.eye(3), np.median(p_C, 0)), shots[0][1][0].pinhole
    map_ = Map(float(np.quantile(np.linalg.norm(p_C - X_CB.p, axis=1), 0.9)))
    corners = map_.add_landmarks(PATCH, p_C - X_CB.p, np.tile([0.0, 0.0, 1.0], (len(p_C), 1)))
    for view, seen, X in zip(views, pixels, screw_of(X_21).displacements(shares), strict=True):
        sightings = sightings_at(pinhole, corners, seen, _CORNER_PX)
        map_.keyframes.append(Keyframe(shots[view][0], shots[view][1], X @ X_CB.matrix, sightings))
    adjust(map_, range(len(views)), corners, _BLURS_PX)
    misses = [pinhole.project(Pose(X).apply(map_.landmarks["p_B"])) for X in map_.poses()] - pixels
    return float(np.log1p(np.square(misses / _CORNER_PX)).mean()), map_


def _turn(map_: Map) -> Pose:
    return Pose(map_.keyframes[-1].X_CB) @ Pose(map_.keyframes[0].X_CB).inverse()


def _turn_rad(map_: Map) -> float:
    """Between the first view and the furthest, round the body."""
    return float(map_.separations(map_.keyframes[0].X_CB).max())
