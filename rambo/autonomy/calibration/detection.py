"""The board's dots and the laser's spot in a picture, found with no guess of where they are."""

import itertools

import cv2
import numpy as np
from numpy.typing import NDArray

from rambo.geometry import Flags, Floats, Image
from rambo.geometry.board import GRID, RINGS
from rambo.geometry.optics import Optics

LEAST_DOTS = 20
_LEAST_AREA_PX, _FRINGE_PX = 8, 2
_GROWTH_PITCHES, _MATCH_PITCHES = (1.5, 2.3, 2.9, 3.9, 5.1, 7.0), 0.25
_LEAST_MATCHED = 0.6  # of the blobs; a wrong numbering fits about a quarter by chance
_LEAST_GLARE = 0.3  # of the paper's grey level


def find_dots(image: Image, optics: Optics) -> Floats | None:
    """The centroid of each dot of the grid, or NaN; None unless the three rings and enough others show."""
    smooth = cv2.GaussianBlur(image, (5, 5), 0) if min(image.shape) >= 240 else image
    level, dark = cv2.threshold(smooth, 0, 1, cv2.THRESH_BINARY_INV | cv2.THRESH_OTSU)
    if not len(paper := smooth[::4, ::4][dark[::4, ::4] == 0]):
        return None
    centres = _centroids(dark > 0, np.float32(np.median(paper)) - image)
    rays = optics.rays(centres)
    centres, rays = centres[~np.isnan(rays[:, 0])], rays[~np.isnan(rays[:, 0])]
    columns, rows = np.rint(centres).astype(int).T
    hollow = smooth[rows, columns] > level
    if hollow.sum() != len(RINGS) or len(centres) < LEAST_DOTS:
        return None
    return _on_grid(centres, rays[:, :2] / rays[:, 2:], hollow)


def find_spot(unlit: Image, lit: Image) -> Floats:
    """Its centroid, or NaN. It outshines ink and paper alike, so each pixel counts by the share that it covers."""
    glare, reach = cv2.blur(cv2.subtract(lit, unlit), (3, 3)), max(8, min(lit.shape) // 16)
    _, brightest, _, (u, v) = cv2.minMaxLoc(glare)
    left, top = max(0, u - reach), max(0, v - reach)
    before, after = (image[top : v + reach, left : u + reach].astype(np.float32) for image in (unlit, lit))
    if brightest <= _LEAST_GLARE * np.quantile(unlit[::8, ::8], 0.9):
        return np.full(2, np.nan)
    cover = (after - before) / np.maximum(np.float32(cv2.blur(after, (3, 3)).max()) - before, np.float32(brightest / 4))
    centres = _centroids(cv2.blur(cover, (3, 3)) > 0.5, cover)
    return centres[0] + (left, top) if len(centres) == 1 else np.full(2, np.nan)


def _centroids(inside: Flags, weights: NDArray[np.float32]) -> Floats:
    """Of each blob that the picture's edge does not cut, with its grey fringe."""
    count, labels, boxes, _ = cv2.connectedComponentsWithStats(inside.view(np.uint8))
    first, end = boxes[:, :2], boxes[:, :2] + boxes[:, 2:4]
    whole = ((first > _FRINGE_PX) & (end + _FRINGE_PX < inside.shape[::-1])).all(1) & (boxes[:, 4] >= _LEAST_AREA_PX)
    centres = []
    for label in np.flatnonzero(whole[1:count]) + 1:
        (left, top), (right, bottom) = first[label] - _FRINGE_PX, end[label] + _FRINGE_PX
        blob = (labels[top:bottom, left:right] == label).view(np.uint8)
        fringed = cv2.dilate(blob, np.ones((2 * _FRINGE_PX + 1,) * 2, np.uint8))
        sums = cv2.moments(fringed * weights[top:bottom, left:right])
        if sums["m00"] > 0:
            centres.append((left + sums["m10"] / sums["m00"], top + sums["m01"] / sums["m00"]))
    return np.clip(np.reshape(centres, (-1, 2)), 0, np.array(inside.shape[::-1]) - 1)


def _on_grid(centres: Floats, xy: Floats, hollow: Flags) -> Floats | None:
    """Number the dots outwards from the rings, by a homography that is fitted anew as they are added."""
    orders = map(np.array, itertools.permutations(xy[hollow]))
    unmirrored = (order for order in orders if np.linalg.det(order[1:] - order[0]) >= 0)
    rings = min(unmirrored, key=lambda order: np.linalg.norm(xy - order[:2].mean(0), axis=1).min())
    to_grid = cv2.getAffineTransform(rings.astype(np.float32), RINGS.astype(np.float32))
    places = xy @ to_grid[:, :2].T + to_grid[:, 2]
    for reach in _GROWTH_PITCHES:
        nearest = np.rint(places)
        matched = (np.abs(places - nearest).max(1) < _MATCH_PITCHES) & (np.linalg.norm(nearest, axis=1) < reach)
        matched &= (np.abs(nearest) <= GRID.max(0)).all(1)
        if matched.sum() < 6 or (homography := cv2.findHomography(xy[matched], nearest[matched])[0]) is None:
            return None
        places = np.asarray(cv2.perspectiveTransform(xy[None], homography)[0], float)
    gaps = np.abs(GRID[:, None] - places).max(2)
    found = gaps.min(1) < _MATCH_PITCHES
    if found.sum() < max(LEAST_DOTS, _LEAST_MATCHED * len(centres)):
        return None
    return np.where(found[:, None], centres[gaps.argmin(1)], np.nan)
