"""A part as its designer began it: the main faces, and the edges and corners that fillets and chamfers took off."""

import math

import numpy as np

from rambo.geometry import Flags, Floats, Ints
from rambo.geometry.faces import components
from rambo.geometry.segments import lengths_of

SHARP = math.radians(20)  # faces that meet at less than this are taken for one curved surface
# Lengths are shares of the solid's radius.
_NARROWEST_FACE, _WIDEST_BLEND, _CORNER_GAP = 0.025, 0.35, 0.04
_MOST_FACES = 150
_TINY_SHARE, _SMALL_SHARE, _SMALL_RATIO = 0.008, 0.03, 15.0  # the first two are of the whole area
OFF_LINE, _SHORTEST_SIDE, _MOST_SIDES = 0.008, 0.05, 500
ARC_TURN, ARC_RATIO = math.radians(25), 2.5  # pieces of one curve turn by less, and differ less in size
_ARC_BULGE = 0.002
_ROUNDNESS = 0.985  # between those of polygons with 14 and 15 sides
_TOOTH, _ZIGZAG_SHARE = math.radians(20), 0.05


def main_faces(vertices: Floats, edges: Ints, areas: Floats, radius: float) -> Flags:
    """Those wide enough to be more than a chamfer or a facet of a curve."""
    lengths = lengths_of(vertices[edges[:, :2]])
    rims = np.bincount(edges[:, 2:].ravel(), np.repeat(lengths, 2), len(areas))
    wide = 2 * areas > _NARROWEST_FACE * radius * rims
    wide[np.argsort(-areas * wide, kind="stable")[_MOST_FACES:]] = False
    return np.asarray(wide)


def sharpened(
    vertices: Floats, edges: Ints, planes: Floats, areas: Floats, radius: float, blunting: float
) -> tuple[Floats, Ints]:
    """Corners, and edges between them as a wireframe has them. Curved edges are left out."""
    main = main_faces(vertices, edges, np.where(facets(edges, planes, areas), 0.0, areas), radius)
    sides, faces = straight_sides(vertices / radius, edges, main)
    if not len(sides):
        return np.empty((0, 3)), np.empty((0, 4), np.int64)
    lines, pairs = _lines(sides, faces, planes / [1, 1, 1, radius], blunting)
    corners, ends = _corners(lines)
    return corners * radius, np.column_stack([ends, pairs])[ends[:, 0] != ends[:, 1]]


def facets(edges: Ints, planes: Floats, areas: Floats) -> Flags:
    """Faces of a curved surface: two neighbours of like size lean only slightly away, or any two from a small one."""
    own, other = np.vstack([edges[:, 2:], edges[:, :1:-1]]).T
    slight = (own != other) & (np.vecdot(planes[own, :3], planes[other, :3]) > math.cos(ARC_TURN))
    shares = areas[own] / areas.sum()
    ratios = np.select([shares < _TINY_SHARE, shares < _SMALL_SHARE], [math.inf, _SMALL_RATIO], ARC_RATIO)
    return np.bincount(own[slight & (ratios * areas[other] > areas[own])], minlength=len(areas)) > 1


def _lines(sides: Floats, faces: Ints, planes: Floats, blunting: float) -> tuple[Floats, Ints]:
    """Each side moved to where its face would meet the next main face, and those two faces."""
    (directions, lengths), normals = directions_of(sides), planes[faces, :3]
    between = sides.mean(1) - sides.mean(1)[:, None]  # from the row's side to the column's
    along = np.vecdot(between, directions[:, None])
    gaps = np.linalg.norm(between - along[..., None] * directions[:, None], axis=2)
    beyond = np.vecdot(between, np.cross(directions, normals)[:, None]) > -2 * OFF_LINE
    facing = (directions @ directions.T < -0.99) & beyond & beyond.T & (gaps < _WIDEST_BLEND)
    facing &= np.abs(along) < (lengths[:, None] + lengths) / 2 - OFF_LINE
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
            heights = both[:, 3] + blunting * (both[:, :3] @ sides[[i, k]].mean((0, 1)) - both[:, 3])
            lines.append(ends + (heights - ends @ both[:, :3].T) @ np.linalg.pinv(both[:, :3]).T)
            pairs.append((faces[i], faces[k]))
    return np.array(lines).reshape(-1, 2, 3), np.array(pairs, np.int64).reshape(-1, 2)


def _corners(lines: Floats) -> tuple[Floats, Ints]:
    """The points where the lines, drawn on, would meet; and each line's two."""
    ends, (directions, _) = lines.reshape(-1, 3), directions_of(lines)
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
    normal, target = np.zeros((corner.max() + 1, 3, 3)), np.zeros((corner.max() + 1, 3, 1))
    np.add.at(normal, corner, across)
    np.add.at(target, corner, across @ ends[..., None])
    return np.linalg.solve(normal, target)[..., 0], corner.reshape(-1, 2)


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
