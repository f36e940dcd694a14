"""The target's triangles, and the pose for which each votes when it is matched to an image triangle.

Look-up tables give a triangle's attitude under paraperspective (the paper's Appendix A). Two sides meet at the angle α
in space and φ in the image. They lean θ1 and θ2 from the line of sight through their common vertex, and K is the ratio
of their lengths in the image over that in space.

The rotation that centres an image triangle is computed, where the paper looks it up.
"""

import math
from typing import NamedTuple

import numpy as np

from rambo.geometry import Flags, Floats, Ints, Pose
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.mat3 import Mat, product, put_pose, rotate, rotation_of, transposed
from rambo.geometry.vec3 import Vec, add, cross, row, scaled, sub, unit
from rambo.geometry.view import camera_in_body, shows_both_edges
from rambo.geometry.wireframe import Wireframe, edge_lengths

ANGLES, RATIOS = 120, 128
_LOG_SPAN = math.log(8)  # K runs from 1/8 to 8; beyond that a side is seen nearly end on
_MOST_EDGES, _MOST_TRIANGLES = 200, 300
_FLATTEST = math.sin(math.radians(5))
_GRAZING = math.sin(math.radians(12))  # between a triangle's plane and the line of sight


def leans(alpha: float, phi: Floats, K: Floats) -> Floats:
    """sin θ1, cos θ1, sin θ2 and cos θ2 along a new last axis. The mirror solution has both cosines negated."""
    minus_B = K**2 - 2 * K * math.cos(alpha) * np.cos(phi) + 1
    C = (K * math.sin(alpha)) ** 2
    # The smaller root of equation 5, in the form that survives sin φ = 0.
    sin1 = np.sqrt(2 * C / (minus_B + np.sqrt(np.maximum(minus_B**2 - 4 * C * np.sin(phi) ** 2, 0))))
    sin2 = sin1 / K
    cos1, cos2 = (np.sqrt(np.maximum(1 - sine**2, 0)) for sine in (sin1, sin2))
    return np.stack([sin1, cos1, sin2, np.copysign(cos2, math.cos(alpha) - sin1 * sin2 * np.cos(phi))], axis=-1)


def table_for(alpha: float) -> Floats:
    """The `leans` at the middle of each cell: (ANGLES, RATIOS, 4)."""
    phi = (np.arange(ANGLES) + 0.5) * math.pi / ANGLES
    K = np.exp(((np.arange(RATIOS) + 0.5) / RATIOS * 2 - 1) * _LOG_SPAN)
    return leans(alpha, phi[:, None], K)


@subroutine
def cell_of(phi: float, K: float) -> tuple[int, int]:
    """The row and column for 0 ≤ φ ≤ π. The column is −1 where K is off the table."""
    share = (math.log(K) / _LOG_SPAN + 1) / 2
    return min(int(phi / math.pi * ANGLES), ANGLES - 1), int(share * RATIOS) if 0.0 <= share < 1.0 else -1


def standard_rotations(rays: Floats) -> Floats:
    """For each unit ray (N, 3), R_CS of the camera S that is turned the shortest way to look along it."""
    x, y, z = rays.T
    k = 1 / (1 + z)
    return np.array([[1 - k * x * x, -k * x * y, x], [-k * x * y, 1 - k * y * y, y], [-x, -y, z]]).transpose(2, 0, 1)


def canonical(rays: Floats) -> tuple[Floats, Floats]:
    """Image triangles, as rays (N, 3, 3), after the standard rotation and the roll that lays the first side along x.

    Gives R_CT of the camera T so turned, and rows of the two sides' lengths at unit focal length and the signed φ.
    """
    R_CS = standard_rotations(rays[:, 0])
    ends_S = rays[:, 1:] @ R_CS
    sides = (ends_S[..., 0] + 1j * ends_S[..., 1]) / ends_S[..., 2]
    roll, R_ST = np.angle(sides[:, 0]), np.zeros((len(rays), 3, 3))
    R_ST[:, 0, 0] = R_ST[:, 1, 1] = np.cos(roll)
    R_ST[:, 1, 0], R_ST[:, 0, 1], R_ST[:, 2, 2] = np.sin(roll), -np.sin(roll), 1.0
    return R_CS @ R_ST, np.column_stack([np.abs(sides), np.angle(sides[:, 1] * sides[:, 0].conj())])


class Triangles(NamedTuple):
    """Each pair of the target's edges that meet, in both orders."""

    vertices: Ints  # (M, 3) the reference vertex, then the far ends
    faces: Ints  # (M, 4) beside the first edge, then the second
    lengths: Floats  # (M, 2)
    R_FB: Floats  # (M, 3, 3) to the triangle's own axes, of which the last is its normal
    table: Ints  # (M,) triangles with the same angle share one
    tables: Floats  # (tables, ANGLES, RATIOS, 4)


class Votes(NamedTuple):
    X_CB: Floats  # (V, 4, 4)
    pairs: Ints  # (V, 2) the image triangle and the target triangle


def triangles_of(wireframe: Wireframe) -> Triangles:
    """Of a target with very many, the largest."""
    edges = wireframe.edges[np.argsort(-edge_lengths(wireframe), kind="stable")[:_MOST_EDGES]]
    spokes = np.stack([edges, edges[:, [1, 0, 2, 3]]], axis=1).reshape(-1, 4)
    sides = wireframe.vertices[spokes[:, 1]] - wireframe.vertices[spokes[:, 0]]
    lengths = np.linalg.norm(sides, axis=1)
    units = sides / lengths[:, None]
    cosines = units @ units.T
    pairs = np.argwhere((spokes[:, None, 0] == spokes[:, 0]) & (1 - cosines**2 > _FLATTEST**2))
    pairs = pairs[np.argsort(pairs.max(1), kind="stable")[:_MOST_TRIANGLES]]
    i, k = pairs.T
    alphas, table = np.unique(np.arccos(cosines[i, k]).round(3), return_inverse=True)
    return Triangles(
        vertices=np.column_stack([spokes[i, :2], spokes[k, 1]]),
        faces=np.column_stack([spokes[i, 2:], spokes[k, 2:]]),
        lengths=np.ascontiguousarray(lengths[pairs]),
        R_FB=np.array([_axes(*two) for two in units[pairs]]).reshape(-1, 3, 3),
        table=table,
        tables=np.array([table_for(alpha) for alpha in alphas]).reshape(-1, ANGLES, RATIOS, 4),
    )


def in_plain_view(triangles: Triangles, wireframe: Wireframe, X_CB: Pose, unhidden: Flags) -> Flags:
    """The triangles that are neither hidden nor seen at a grazing angle, given which vertices are unhidden."""
    p_BC = X_CB.inverse().p
    fronts = (wireframe.planes[:, :3] @ p_BC > wireframe.planes[:, 3])[triangles.faces]
    rays = wireframe.vertices[triangles.vertices].mean(1) - p_BC
    square = np.abs((rays * triangles.R_FB[:, 2]).sum(1)) > _GRAZING * np.linalg.norm(rays, axis=1)
    return np.asarray(square & fronts[:, :2].any(1) & fronts[:, 2:].any(1) & unhidden[triangles.vertices].all(1))


def cast_votes(triangles: Triangles, wireframe: Wireframe, enabled: Flags, rays: Floats) -> Votes:
    """Both mirror solutions for each image triangle (N, 3, 3) and each enabled target triangle."""
    most = 2 * len(rays) * np.count_nonzero(enabled)
    X_CB, pairs = np.empty((most, 4, 4)), np.empty((most, 2), np.int64)
    R_CT, shapes = map(np.ascontiguousarray, canonical(rays))
    count = _cast(triangles, wireframe, np.flatnonzero(enabled), R_CT, shapes, X_CB, pairs)
    return Votes(X_CB[:count], pairs[:count])


@kernel
def _cast(
    triangles: Triangles, wireframe: Wireframe, enabled: Ints, R_CT: Floats, shapes: Floats, X_CB: Floats, pairs: Ints
) -> int:
    count = 0
    for i in range(len(shapes)):
        d1, d2, phi = row(shapes, i)
        cos_phi, sin_phi, turn = math.cos(phi), math.sin(phi), rotation_of(R_CT[i])
        for m in enabled:
            D1, D2 = triangles.lengths[m, 0], triangles.lengths[m, 1]
            line, column = cell_of(abs(phi), d1 * D2 / (d2 * D1))
            if column < 0:
                continue
            cell = triangles.tables[triangles.table[m], line, column]
            distance = (D1 * cell[0] + D2 * cell[2]) / (d1 + d2)  # equations 1 and 2 together
            p_CP, p_BP = scaled(transposed(turn)[2], distance), row(wireframe.vertices, triangles.vertices[m, 0])
            for mirror in (1.0, -1.0):
                n1, n2 = (cell[0], 0.0, mirror * cell[1]), (cell[2] * cos_phi, cell[2] * sin_phi, mirror * cell[3])
                R_CB = product(turn, product(transposed(_axes(n1, n2)), rotation_of(triangles.R_FB[m])))
                put_pose(X_CB[count], R_CB, sub(p_CP, rotate(R_CB, p_BP)))
                pairs[count, 0], pairs[count, 1] = i, m
                count += shows_both_edges(wireframe, triangles.faces[m], camera_in_body(X_CB[count]))
    return count


@subroutine
def _axes(n1: Vec, n2: Vec) -> Mat:
    """Rows: between two unit vectors, across them, and their normal. Neither vector is favoured."""
    between, across = unit(add(n1, n2)), unit(sub(n2, n1))
    return between, across, cross(between, across)
