"""The straight stretches of faces' rims, however finely or raggedly those are cut. Lengths are in the solid's radii."""

import math

import numpy as np

from rambo.geometry.arrays import Flags, Floats, Ints
from rambo.geometry.segments import lengths_of

OFF_LINE, _SHORTEST_SIDE, _MOST_SIDES = 0.008, 0.05, 500
ARC_TURN, ARC_RATIO = math.radians(25), 2.5  # pieces of one curve turn by less, and differ less in size
_ARC_BULGE = 0.002
_ROUNDNESS = 0.985  # between those of polygons with 14 and 15 sides
_TOOTH, _ZIGZAG_SHARE = math.radians(20), 0.05


def straight_sides(vertices: Floats, edges: Ints, main: Flags) -> tuple[Floats, Ints]:
    """Of the main faces, anticlockwise round each: their ends (S, 2, 3), and their faces."""
    pieces = np.vstack([edges[:, :3], edges[edges[:, 2] != edges[:, 3]][:, [1, 0, 3]]])
    onward: dict[tuple[int, int], list[int]] = {}
    for a, b, face in pieces[main[pieces[:, 2]]].tolist():
        onward.setdefault((face, a), []).append(b)
    found = []
    for face, start in onward:
        while onward[face, start]:
            loop = [start]
            while following := onward.get((face, loop[-1])):
                loop.append(following.pop())
            found += [(*side, face) for side in _simplified(vertices[loop])]
    found = sorted(found, key=lambda entry: -math.dist(*entry[0]))[:_MOST_SIDES]
    sides = np.array([side for side, _, _ in found]).reshape(-1, 2, 3)
    straight = ~_on_arcs(sides) & np.array([not bulges for _, bulges, _ in found], bool)
    return sides[straight], np.array([face for _, _, face in found], np.int64)[straight]


def _simplified(points: Floats) -> list[tuple[Floats, bool]]:
    """The long stretches of a path, by Douglas and Peucker's splitting, and whether each bulges like an arc."""
    if (points[0] == points[-1]).all():  # a loop is opened at a corner: no point in mid-side is the furthest
        points = np.roll(points[:-1], -np.linalg.norm(points[:-1] - points.mean(0), axis=1).argmax(), axis=0)
        points = np.vstack([points, points[:1]])
        if _is_round(points):
            return []
    pending, sides, teeth = [points], [], _teeth(points)
    while pending:
        path = pending.pop()
        offsets, length = path - path[0], math.dist(path[0], path[-1])
        if np.abs(offsets).max() < _SHORTEST_SIDE / 2:
            continue
        direction = offsets[-1] / max(length, 1e-12)
        off = np.linalg.norm(offsets - np.outer(offsets @ direction, direction), axis=1)
        if off.max() > OFF_LINE + teeth:
            pending += [path[: off.argmax() + 1], path[off.argmax() :]]
        elif length > _SHORTEST_SIDE + 6 * teeth:
            bulge = np.interp(length * np.array([0.25, 0.5, 0.75]), offsets @ direction, off) @ [-0.5, 1, -0.5]
            sides.append((path[[0, -1]], bool(bulge > _ARC_BULGE * length + teeth)))
    return sides


def _is_round(loop: Floats) -> bool:
    """Whether it is a circle: no other shape holds as much within the same length."""
    area = np.linalg.norm(np.cross(loop[:-1] - loop[0], loop[1:] - loop[0]).sum(0)) / 2
    return bool(4 * math.pi * area > _ROUNDNESS * np.linalg.norm(np.diff(loop, axis=0), axis=1).sum() ** 2)


def _teeth(points: Floats) -> float:
    """How deep a path zigzags, as a face's rim does where a fillet was meshed without regard to it."""
    steps = np.diff(points, axis=0)
    turns, lengths = np.cross(steps[:-1], steps[1:]), np.linalg.norm(steps, axis=1)
    turns /= (lengths[:-1] * lengths[1:])[:, None]
    reversals = np.vecdot(turns[:-1], turns[1:]) < -(math.sin(_TOOTH) ** 2)
    usual = float(np.median(lengths))
    return 1.5 * usual if usual < _SHORTEST_SIDE and reversals.sum() > _ZIGZAG_SHARE * len(steps) else 0.0


def directions_of(lines: Floats) -> tuple[Floats, Floats]:
    """Unit directions, and lengths."""
    lengths = lengths_of(lines)
    return (lines[:, 1] - lines[:, 0]) / lengths[:, None], lengths


def _on_arcs(sides: Floats) -> Flags:
    """Chords of a curve: at each end, a side of like length goes on after a slight turn."""
    directions, lengths = directions_of(sides)
    cosines, ratios = directions @ directions.T, lengths[:, None] / lengths
    follows = np.linalg.norm(sides[:, None, 1] - sides[:, 0], axis=2) < OFF_LINE
    follows &= (cosines > math.cos(ARC_TURN)) & (cosines < 1 - 1e-4) & (np.maximum(ratios, ratios.T) < ARC_RATIO)
    return np.asarray(follows.any(0) & follows.any(1))
