"""A part as its designer began it: the main faces, and the edges and corners that fillets and chamfers took off."""

import math

import numpy as np

from rambo.geometry.arrays import Flags, Floats, Ints
from rambo.geometry.faces import components

SHARP = math.radians(20)  # faces that meet at less than this are taken for one curved surface
# Lengths are shares of the solid's radius.
_NARROWEST_FACE, _SHORTEST_SIDE, _OFF_LINE, _WIDEST_BLEND, _CORNER_GAP = 0.025, 0.05, 0.008, 0.35, 0.04
_MOST_FACES, _MOST_SIDES = 150, 500
_ARC_TURN, _ARC_BULGE, _ARC_RATIO = math.radians(25), 0.02, 2.5


def main_faces(vertices: Floats, edges: Ints, areas: Floats, radius: float) -> Flags:
    """Those wide enough to be more than a chamfer or a facet of a curve."""
    lengths = np.linalg.norm(vertices[edges[:, 1]] - vertices[edges[:, 0]], axis=1)
    rims = np.bincount(edges[:, 2:].ravel(), np.repeat(lengths, 2), len(areas))
    wide = 2 * areas > _NARROWEST_FACE * radius * rims
    wide[np.argsort(-areas * wide, kind="stable")[_MOST_FACES:]] = False
    return np.asarray(wide)


def sharpened(vertices: Floats, edges: Ints, planes: Floats, areas: Floats, radius: float) -> tuple[Floats, Ints]:
    """Corners, and edges between them as a wireframe has them. Curved edges are left out."""
    sides, faces = _straight_sides(vertices / radius, edges, main_faces(vertices, edges, areas, radius))
    if not len(sides):
        return np.empty((0, 3)), np.empty((0, 4), np.int64)
    lines, pairs = _lines(sides, faces, planes / [1, 1, 1, radius])
    real = ~_facets(edges, planes, areas)[pairs].all(1)
    corners, ends = _corners(lines[real])
    return corners * radius, np.column_stack([ends, pairs[real]])[ends[:, 0] != ends[:, 1]]


def _facets(edges: Ints, planes: Floats, areas: Floats) -> Flags:
    """Faces that are part of a curved surface: a neighbour of like size leans only slightly away."""
    own, other = np.vstack([edges[:, 2:], edges[:, :1:-1]]).T
    slight = (own != other) & (np.vecdot(planes[own, :3], planes[other, :3]) > math.cos(_ARC_TURN))
    return np.bincount(own[slight & (_ARC_RATIO * areas[other] > areas[own])], minlength=len(areas)) > 0


def _straight_sides(vertices: Floats, edges: Ints, main: Flags) -> tuple[Floats, Ints]:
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
            found += [(side, face) for side in _simplified(vertices[loop])]
    found = sorted(found, key=lambda entry: -math.dist(*entry[0]))[:_MOST_SIDES]
    sides, faces = np.array([side for side, _ in found]).reshape(-1, 2, 3), np.array([f for _, f in found], np.int64)
    straight = ~_on_arcs(sides)
    return sides[straight], faces[straight]


def _simplified(points: Floats) -> list[Floats]:
    """The long straight stretches of a path, by Douglas and Peucker's splitting."""
    if (points[0] == points[-1]).all():  # a loop is opened at a corner: no point in mid-side is the furthest
        points = np.roll(points[:-1], -np.linalg.norm(points[:-1] - points.mean(0), axis=1).argmax(), axis=0)
        points = np.vstack([points, points[:1]])
    pending, sides = [points], []
    while pending:
        path = pending.pop()
        offsets, length = path - path[0], math.dist(path[0], path[-1])
        if np.abs(offsets).max() < _SHORTEST_SIDE / 2:
            continue
        direction = offsets[-1] / max(length, 1e-12)
        off = np.linalg.norm(offsets - np.outer(offsets @ direction, direction), axis=1)
        if off.max() > _OFF_LINE:
            pending += [path[: off.argmax() + 1], path[off.argmax() :]]
        elif length > _SHORTEST_SIDE and np.trapezoid(off, offsets @ direction) < _ARC_BULGE * length**2:
            sides.append(path[[0, -1]])
    return sides


def _directions(lines: Floats) -> tuple[Floats, Floats]:
    """And lengths."""
    lengths = np.linalg.norm(lines[:, 1] - lines[:, 0], axis=1)
    return (lines[:, 1] - lines[:, 0]) / lengths[:, None], lengths


def _on_arcs(sides: Floats) -> Flags:
    """Chords of a curve: at each end, a side of like length goes on after a slight turn."""
    directions, lengths = _directions(sides)
    cosines, ratios = directions @ directions.T, lengths[:, None] / lengths
    follows = np.linalg.norm(sides[:, None, 1] - sides[:, 0], axis=2) < _OFF_LINE
    follows &= (cosines > math.cos(_ARC_TURN)) & (cosines < 1 - 1e-4) & (np.maximum(ratios, ratios.T) < _ARC_RATIO)
    return np.asarray(follows.any(0) & follows.any(1))


def _lines(sides: Floats, faces: Ints, planes: Floats) -> tuple[Floats, Ints]:
    """Each side moved to where its face would meet the next main face, and those two faces."""
    (directions, lengths), normals = _directions(sides), planes[faces, :3]
    between = sides.mean(1) - sides.mean(1)[:, None]  # from the row's side to the column's
    along = np.vecdot(between, directions[:, None])
    gaps = np.linalg.norm(between - along[..., None] * directions[:, None], axis=2)
    beyond = np.vecdot(between, np.cross(directions, normals)[:, None]) > -2 * _OFF_LINE
    facing = (directions @ directions.T < -0.99) & beyond & beyond.T & (gaps < _WIDEST_BLEND)
    facing &= np.abs(along) < (lengths[:, None] + lengths) / 2 - _OFF_LINE
    nearest = np.where(facing, gaps, math.inf).argmin(1)
    lines, pairs = [], []
    for i, k in enumerate(nearest.tolist()):
        cosine = normals[i] @ normals[k] if facing[i, k] else -1.0
        if cosine < -math.cos(SHARP):  # nothing flat is next to it, or the two sides of a plate
            lines.append(sides[i])
            pairs.append((faces[i], faces[i]))
        elif cosine < math.cos(SHARP) and (nearest[k] != i or i < k):
            ends = np.vstack([sides[i], sides[k]]) if nearest[k] == i else sides[i]
            ends, both = ends[np.argsort(ends @ directions[i])[[0, -1]]], planes[faces[[i, k]]]
            lines.append(ends + (both[:, 3] - ends @ both[:, :3].T) @ np.linalg.pinv(both[:, :3]).T)
            pairs.append((faces[i], faces[k]))
    return np.array(lines).reshape(-1, 2, 3), np.array(pairs, np.int64).reshape(-1, 2)


def _corners(lines: Floats) -> tuple[Floats, Ints]:
    """The points where the lines, drawn on, would meet; and each line's two."""
    ends, (directions, _) = lines.reshape(-1, 3), _directions(lines)
    if not len(ends):
        return ends, np.empty((0, 2), np.int64)
    outward = np.stack([-directions, directions], axis=1).reshape(-1, 3)
    between, cosines = ends - ends[:, None], outward @ outward.T
    ahead = np.vecdot(between, outward[:, None])
    crossing = np.abs(cosines) < math.cos(SHARP)
    short = (ahead + cosines * ahead.T) / np.where(crossing, 1 - cosines**2, 1.0)  # of the row's end, to the meeting
    miss = np.linalg.norm(between + short.T[..., None] * outward - short[..., None] * outward[:, None], axis=2)
    meets = crossing & (miss < _CORNER_GAP) & (short > -_CORNER_GAP) & (short < _WIDEST_BLEND)
    costs = np.where(meets & meets.T, np.abs(short) + np.abs(short.T) + 4 * miss, math.inf)
    linked = np.flatnonzero(costs.min(1) < math.inf)
    corner = np.unique(components(len(ends), linked, costs.argmin(1)[linked]), return_inverse=True)[1]
    across = (1 + 1e-9) * np.eye(3) - outward[:, :, None] * outward[:, None]
    normal, pull = np.zeros((corner.max() + 1, 3, 3)), np.zeros((corner.max() + 1, 3, 1))
    np.add.at(normal, corner, across)
    np.add.at(pull, corner, across @ ends[..., None])
    return np.linalg.solve(normal, pull)[..., 0], corner.reshape(-1, 2)
