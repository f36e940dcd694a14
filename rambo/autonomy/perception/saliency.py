"""Where a frame has edges like a solid body's, which are sharp and keep their direction, as those of clouds do not."""

import itertools
import math
from collections.abc import Iterator
from typing import NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

from rambo.geometry import Floats, Image
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.vec3 import Vec

Slopes = NDArray[np.int16]
_ALONG_PX, _ACROSS_PX = 8, 3
_SOFT = 0.3  # the slope that far across, as a share of the edge's, at which its strength is halved
_CROOKED, _WEAKEST = 0.3, 0.12  # the strength of a sharp edge that is not straight, and the least that is kept
_CELLS_ACROSS, _DIRECTIONS, _SMALLEST_CELLS, _GROWTH = 100, 4, 2.0, 1.25
_SIZE_PENALTY, _STRAY_SHARE = 0.25, 0.02
_CLEAR, _MOST_GROWTH = 0.6, 4.0
_HEAVY, _FEWEST_EDGELS, _STRONGEST = 0.1, 20, 80
_DETAIL_PX = 1.5  # the scale of the detail that a smooth patch lacks
_SMOOTH, _SMOOTH_NOISE = 0.4, 0.04  # the most that it may have: in grey levels, and more for each level of noise
_PATCHES, _LEAST_PATCH_PX, _RIM_PX = 2, 25, 5  # the last is how far inside its outline a body's patch ends


class Edgels(NamedTuple):
    pixels: Floats  # (N, 2)
    angles: Floats  # of the gradient, from u towards v
    strengths: Floats  # 0 to 1: how well the gradient keeps its direction along the edge, and falls off across it
    slopes: Floats


class Circle(NamedTuple):
    centre: Floats
    radius: float


def edgels_of(image: Image, noise: float) -> Edgels:
    """Canny's edges, without hysteresis."""
    by_u, by_v = (np.asarray(by, np.int16) for by in cv2.spatialGradient(cv2.GaussianBlur(image, (3, 3), 0.7)))
    least = 4 * noise + 2
    found = _measured(np.asarray(cv2.Canny(by_u, by_v, least, least, L2gradient=True), np.uint8), by_u, by_v)
    if np.count_nonzero((found[:, 3] > _CLEAR) & (found[:, 4] > 1.5 * least)) < _FEWEST_EDGELS:  # it shows only noise
        found = found[:0]
    return Edgels(found[:, :2].copy(), *found.T[2:].copy())


@kernel
def _measured(is_edge: Image, by_u: Slopes, by_v: Slopes) -> Floats:
    found, count, margin = np.empty((is_edge.size // 3, 5)), 0, _ALONG_PX + 1
    for v in range(margin, is_edge.shape[0] - margin):
        for u in range(margin, is_edge.shape[1] - margin):
            if is_edge[v, u] and count < len(found):
                scale = 1 / math.sqrt(1.0 * by_u[v, u] ** 2 + by_v[v, u] ** 2)
                nu, nv, _ = _along(by_u, by_v, u, v, scale * by_u[v, u], scale * by_v[v, u], _ALONG_PX // 2)
                slope = math.sqrt(nu * nu + nv * nv)
                if slope == 0.0:
                    continue
                nu, nv, softness = nu / slope, nv / slope, 0.0
                straightness = _along(by_u, by_v, u, v, nu, nv, _ALONG_PX)[2]
                for aside in (-_ACROSS_PX, _ACROSS_PX):
                    su, sv, _ = _along(by_u, by_v, int(u + aside * nu + 0.5), int(v + aside * nv + 0.5), nu, nv, 2)
                    softness += max(0.0, su * nu + sv * nv) / slope
                strength = max(max(straightness - 0.7, 0.0) ** 2 / 0.3**2, _CROOKED) / (1.0 + (softness / _SOFT) ** 2)
                if strength > _WEAKEST:
                    found[count, 0], found[count, 1], found[count, 2] = u, v, math.atan2(nv, nu)
                    found[count, 3], found[count, 4], count = strength, slope, count + 1
    return found[:count]


@subroutine
def _along(by_u: Slopes, by_v: Slopes, u: int, v: int, nu: float, nv: float, reach: int) -> Vec:
    """On the line through a pixel with this normal: the mean gradient, and how much of it is along the normal."""
    sum_u, sum_v, across, size = 0.0, 0.0, 0.0, 1e-9
    for k in range(-reach, reach + 1, 2):
        i, j = np.uint64(u + k * nv + 0.5), np.uint64(v - k * nu + 0.5)
        du, dv = 1.0 * by_u[j, i], 1.0 * by_v[j, i]
        sum_u, sum_v, across, size = sum_u + du, sum_v + dv, across + abs(du * nu + dv * nv), size + du * du + dv * dv
    return sum_u / (reach + 1), sum_v / (reach + 1), across**2 / (size * (reach + 1))


def salient_circles(edgels: Edgels, size_px: tuple[int, int]) -> Iterator[list[Circle]]:
    """Those that hold many edges of many directions for their size, by contrast and by strength in turn.

    Each comes alone, but for the first, which may be only a part of a body and so comes with that body's circle.
    """
    if not len(edgels.pixels):
        return
    contrasts = edgels.strengths * edgels.slopes
    contrasts = np.minimum(contrasts / np.sort(contrasts)[-_STRONGEST:][0], 1.0)
    by_contrast, by_strength = (_ranked(edgels, each, size_px) for each in (contrasts**1.5, edgels.strengths**4))
    given: list[Circle] = []
    for circle in filter(None, itertools.chain(itertools.islice(by_contrast, 1), _in_turn(by_strength, by_contrast))):
        whole = circle if given else _grown(edgels.pixels[contrasts > _HEAVY], size_px, circle)
        if _is_new(circle, given):
            given.append(circle)
            is_part = _is_new(whole, given) and whole.radius < _MOST_GROWTH * circle.radius
            given += [whole] if is_part else []
            yield [circle, whole] if is_part else [circle]


def smooth_circles(image: Image, noise: float) -> list[Circle]:
    """Round the largest patches with no fine detail that are clear of the frame's sides.

    A plain body has no edges but its outline, which are too few to stand out among those of clouds.
    """
    curvature = cv2.Laplacian(cv2.GaussianBlur(image.astype(np.float32), (0, 0), _DETAIL_PX), -1)
    is_smooth = cv2.GaussianBlur(np.abs(curvature), (0, 0), _DETAIL_PX) < _SMOOTH + _SMOOTH_NOISE * noise
    mask = cv2.morphologyEx(is_smooth.view(np.uint8), cv2.MORPH_OPEN, np.ones((_RIM_PX, _RIM_PX)))
    outlines = sorted(cv2.findContours(mask, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0], key=cv2.contourArea)
    inside = [each[:, 0] for each in outlines if each.min() > 0 and (each < np.subtract(image.shape[::-1], 1)).all()]
    circles = (_around(outline.astype(float)) for outline in inside[: -_PATCHES - 1 : -1])
    return [Circle(centre, radius + _RIM_PX) for centre, radius in circles if radius > _LEAST_PATCH_PX]


def _in_turn(*rankings: Iterator[Circle]) -> Iterator[Circle | None]:
    yield from itertools.chain.from_iterable(itertools.zip_longest(*rankings))


def _is_new(circle: Circle, others: list[Circle]) -> bool:
    """Whether a search about any of the others would miss a body that fills it."""
    return all(math.dist(circle.centre, c) > 0.3 * r or not 0.78 < circle.radius / r < 1.28 for c, r in others)


def _ranked(edgels: Edgels, weights: Floats, size_px: tuple[int, int]) -> Iterator[Circle]:
    """The best square of each size, drawn in round the edges that it holds. It needs edges at right angles."""
    cell_px = max(size_px) / _CELLS_ACROSS
    width, height = (int(side / cell_px) + 1 for side in size_px)
    x, y = (edgels.pixels / cell_px).astype(int).T
    index = (y * width + x) * _DIRECTIONS + np.rint(edgels.angles / math.pi * _DIRECTIONS).astype(int) % _DIRECTIONS
    cells = np.bincount(index, weights, width * height * _DIRECTIONS).reshape(height, width, _DIRECTIONS)
    cells, squares = (np.minimum(cells, cell_px) - cells.mean((0, 1))).astype(np.float32), []
    for half in np.unique(np.rint(_SMALLEST_CELLS * _GROWTH ** np.arange(15))).astype(int).tolist():
        sums = cv2.boxFilter(cells, -1, (2 * half + 1,) * 2, normalize=False, borderType=cv2.BORDER_CONSTANT).clip(0)
        scores = np.sqrt(np.sqrt(sums[..., 0] * sums[..., 2])) + np.sqrt(np.sqrt(sums[..., 1] * sums[..., 3]))
        j, i = np.unravel_index(scores.argmax(), scores.shape)
        squares.append((scores[j, i] / half**_SIZE_PENALTY, i, j, half))
    pixels, weights = edgels.pixels[weights > _HEAVY], weights[weights > _HEAVY]
    for _, i, j, half in sorted(squares, reverse=True):
        inside = np.abs(pixels / cell_px - [i + 0.5, j + 0.5]).max(1) < half + 1.5
        if np.count_nonzero(inside) > _FEWEST_EDGELS:
            shares = [_STRAY_SHARE, 1 - _STRAY_SHARE]
            low, high = np.quantile(pixels[inside], shares, axis=0, weights=weights[inside], method="inverted_cdf")
            yield _around(pixels[inside & ((pixels >= low - cell_px) & (pixels <= high + cell_px)).all(1)])


def _grown(pixels: Floats, size_px: tuple[int, int], circle: Circle) -> Circle:
    """Round the edges that nearly touch those in the circle: booms and panels have too few directions of their own."""
    cell_px = circle.radius / 12 + 2
    (x, y), shape = (pixels / cell_px).astype(int).T, [int(side / cell_px) + 1 for side in size_px[::-1]]
    mask = np.zeros(shape, np.uint8)
    mask[y, x] = 1
    groups = np.asarray(cv2.connectedComponents(cv2.dilate(mask, np.ones((2, 2))))[1], np.int64)[y, x]
    counts = np.bincount(groups, np.linalg.norm(pixels - circle.centre, axis=1) < circle.radius)
    return _around(pixels[counts[groups] >= 0.1 * counts.max()])


def _around(pixels: Floats) -> Circle:
    centre, radius = cv2.minEnclosingCircle(pixels.astype(np.float32))
    return Circle(np.array(centre), radius)
