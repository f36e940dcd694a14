"""Corners followed from frame to frame by Lucas and Kanade's method, to start a map from one camera."""

from collections.abc import Iterable, Iterator

import cv2
import numpy as np

from rambo.autonomy.perception.picture import Picture
from rambo.geometry import Flags, Floats, Image

_MOST, _APART_PX, _BLOCK_PX, _WINDOW_PX, _LEVELS = 150, 5, 5, 11, 2
_QUALITY, _NOISE_SHARE = 0.003, 3e-5  # the least eigenvalue: over the best one, and as OpenCV scales it, over noise²
_RETURN_PX = 0.3  # a corner that is followed back must come this near to where it was


def follow_corners(pictures: Iterable[Picture], mask: Flags) -> Iterator[Floats]:
    """For each picture, the pixels (N, 2) of the corners that the first has within the mask. Lost ones are NaN."""
    before, pixels = None, np.empty((0, 2))
    for picture in pictures:
        pixels = corners_in(picture, mask) if before is None else _followed(before, picture.image, pixels)
        before = picture.image
        yield pixels


def corners_in(picture: Picture, mask: Flags) -> Floats:
    smooth = cv2.GaussianBlur(picture.image, (0, 0), 0.8)
    found = cv2.goodFeaturesToTrack(smooth, _MOST, _QUALITY, _APART_PX, mask=mask.astype(np.uint8), blockSize=_BLOCK_PX)
    pixels = np.empty((0, 2)) if found is None else found.reshape(-1, 2).astype(float)
    strengths = cv2.cornerMinEigenVal(smooth, _BLOCK_PX)[tuple(pixels.astype(int).T[::-1])]
    return np.asarray(pixels[strengths > _NOISE_SHARE * picture.noise**2])


def _followed(before: Image, image: Image, pixels: Floats) -> Floats:
    def flow(source: Image, target: Image, points: Floats) -> Floats:
        start = points.astype(np.float32)
        moved, is_found, _ = cv2.calcOpticalFlowPyrLK(
            source, target, start, start.copy(), winSize=(_WINDOW_PX, _WINDOW_PX), maxLevel=_LEVELS
        )
        return np.where(is_found > 0, moved, points + 1e3)

    alive, after = np.flatnonzero(np.isfinite(pixels[:, 0])), np.full_like(pixels, np.nan)
    if len(alive):
        moved = flow(before, image, pixels[alive])
        returns = np.linalg.norm(flow(image, before, moved) - pixels[alive], axis=1) < _RETURN_PX
        after[alive[returns]] = moved[returns]
    return after
