"""A part as its designer began it: the main faces, and the edges and corners that fillets and chamfers took off."""

import math

import numpy as np

from rambo.geometry.arrays import Flags, Floats, Ints
from rambo.geometry.faces import components
from rambo.geometry.segments import lengths_of
from rambo.geometry.sides import ARC_RATIO, ARC_TURN, OFF_LINE, directions_of, straight_sides

SHARP = math.radians(20)  # faces that meet at less than this are taken for one curved surface
# Lengths are shares of the solid's radius.
_NARROWEST_FACE, _WIDEST_BLEND, _CORNER_GAP = 0.025, 0.35, 0.04
_MOST_FACES = 150
_TINY_SHARE, _SMALL_SHARE, _SMALL_RATIO = 0.008, 0.03, 15.0  # the first two are of the whole area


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
