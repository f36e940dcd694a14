"""Small dark spots with something brighter all round, anywhere in a picture, as ellipses."""

import math
from typing import NamedTuple

import cv2
import numpy as np

from rambo.autonomy.perception.picture import Picture
from rambo.geometry import Floats, Ints

_DARK, _CORE = 0.6, 0.45  # the most that a spot's pixels, and its darkest, may be of the grey round it
_NOISE_SIGMAS, _THINNEST, _LEAST_PX, _LEAST_LIKENESS = 6.0, 0.3, 1.3, 0.8


class Spot(NamedTuple):
    pixel: Floats
    spread: Floats  # (2, 2), whose eigenvalues are the squares of the ellipse's radii

    @property
    def radius_px(self) -> float:
        return math.sqrt(np.linalg.eigvalsh(self.spread)[1])


def spots_in(picture: Picture, least_px: float, most_px: float) -> list[Spot]:
    """Those whose long radius is in that range. The grey round each is the picture's morphological closing."""
    image, side = picture.image, 2 * math.ceil(1.3 * most_px) + 1
    around = np.asarray(cv2.morphologyEx(image, cv2.MORPH_CLOSE, np.ones((side, side), np.uint8)), np.uint8)
    highest = np.minimum(_DARK * np.arange(256), np.arange(256) - _NOISE_SIGMAS * picture.noise).clip(0)
    is_dark = image < cv2.LUT(around, highest.astype(np.uint8))
    _, labels, boxes, _ = cv2.connectedComponentsWithStats(is_dark.view(np.uint8))
    corners, sides, spots = boxes[:, :2], boxes[:, 2:4], []
    fits = (sides.max(1) > 1.2 * least_px) & (sides.max(1) < 2.4 * most_px) & (corners > 1).all(1)
    for label in np.flatnonzero(fits & (corners + sides < np.subtract(picture.pinhole[:2], 1)).all(1)):
        (left, top), (right, bottom) = corners[label] - 1, corners[label] + sides[label] + 1
        window = np.s_[top:bottom, left:right]
        is_near = cv2.dilate((labels[window] == label).view(np.uint8), np.ones((3, 3), np.uint8)) > 0
        if spot := _measured(
            image[window][is_near] / np.maximum(around[window][is_near], 1), np.argwhere(is_near)[:, ::-1]
        ):
            spots.append(spot._replace(pixel=spot.pixel + corners[label] - 1))
    return [spot for spot in spots if least_px < spot.radius_px < most_px]


def _measured(shades: Floats, pixels: Ints) -> Spot | None:
    """By the moments of its darkness, which is cut off at both ends. None unless it fills their ellipse."""
    if (core := float(shades.min())) > _CORE:
        return None
    darkness = np.clip(((1 - shades) / (1 - core) - 0.2) / 0.6, 0, 1)
    offsets = pixels - (centre := darkness @ pixels / darkness.sum())
    spread = 4 * (darkness * offsets.T) @ offsets / darkness.sum()
    short, long = np.sqrt(np.abs(np.linalg.eigvalsh(spread)))
    if short < max(_THINNEST * long, _LEAST_PX):
        return None
    inside = np.clip(0.5 + short * (1 - np.sqrt(np.vecdot(offsets @ np.linalg.inv(spread), offsets))), 0, 1)
    likeness = np.minimum(inside, darkness).sum() / np.maximum(inside, darkness).sum()
    return Spot(centre, spread) if likeness > _LEAST_LIKENESS else None
