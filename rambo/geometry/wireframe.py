"""A polyhedron's true faces, edges and corners, however it was cut into triangles."""

import functools
import math
from typing import NamedTuple

import numpy as np

from rambo.geometry import Flags, Floats, Ints, Polyhedron
from rambo.geometry.faces import edges_of, faces_of
from rambo.geometry.segments import lengths_of
from rambo.geometry.skeleton import SHARP, facets, main_faces, sharpened

_MOST_SIMPLE_TRIANGLES, _MOST_SIMPLE_FACETS, _LEAST_SIMPLE_SHARE = 400, 12, 0.4


class Wireframe(NamedTuple):
    vertices: Floats  # (V, 3)
    triangles: Ints  # (T, 3)
    triangle_faces: Ints  # (T,) all triangles in one plane are one face, joined or not
    planes: Floats  # (F, 4) each face's outward normal, and its distance from the origin
    edges: Ints  # (E, 4) two corners among the vertices, then the faces to the left and right seen from outside


@functools.lru_cache(maxsize=2)
def wireframe_of(mesh: Polyhedron) -> Wireframe:
    faces, planes = faces_of(mesh)
    arrays = (mesh.vertices, mesh.triangles, faces, planes, edges_of(mesh, faces))
    return Wireframe(*(np.array(array, order="C") for array in arrays))  # type: ignore[arg-type]


def reshaped(wireframe: Wireframe, vertices: Floats) -> Wireframe:
    """With its vertices moved a little, and each face's plane that which fits it best."""
    mesh, sums = Polyhedron(vertices, wireframe.triangles), np.zeros((len(wireframe.planes), 7))
    ways = np.sign(np.vecdot(mesh.normals, wireframe.planes[wireframe.triangle_faces, :3]))[:, None]
    terms = np.column_stack([ways * mesh.normals, vertices[mesh.triangles].mean(1), np.ones(len(ways))])
    np.add.at(sums, wireframe.triangle_faces, terms * mesh.areas[:, None])
    normals = sums[:, :3] / (np.linalg.norm(sums[:, :3], axis=1, keepdims=True) + 1e-300)
    planes = np.column_stack([normals, np.vecdot(normals, sums[:, 3:6]) / (sums[:, 6] + 1e-300)])
    return wireframe._replace(vertices=np.ascontiguousarray(vertices), planes=planes)


def skeleton_of(wireframe: Wireframe, blunting: float = 0.0) -> Wireframe:
    """Only the straight edges of the main faces, as they would be with no fillet or chamfer. It has no triangles.

    With `blunting`, each edge is drawn back by that share of the way to the chord of its fillet.
    """
    corners, edges = sharpened(wireframe.vertices, wireframe.edges, wireframe.planes, *_sizes(wireframe), blunting)
    return Wireframe(corners, wireframe.triangles[:0], wireframe.triangle_faces[:0], wireframe.planes, edges)


def is_simple(wireframe: Wireframe) -> bool:
    """Whether it has few triangles and no curved surface, and much of its edges' length lies between wide faces."""
    if len(wireframe.triangles) > _MOST_SIMPLE_TRIANGLES:
        return False
    areas, radius = _sizes(wireframe)
    if np.count_nonzero(facets(wireframe.edges, wireframe.planes, areas)) > _MOST_SIMPLE_FACETS:
        return False
    lengths, main = edge_lengths(wireframe), main_faces(wireframe.vertices, wireframe.edges, areas, radius)
    return bool(lengths[main[wireframe.edges[:, 2:]].all(1)].sum() > _LEAST_SIMPLE_SHARE * lengths.sum())


def edge_lengths(wireframe: Wireframe) -> Floats:
    return lengths_of(wireframe.vertices[wireframe.edges[:, :2]])


def creases(wireframe: Wireframe, least: float = SHARP) -> Flags:
    """For each edge, whether it is sharp or an open rim. The others show only where they are on the outline."""
    left, right = wireframe.edges[:, 2], wireframe.edges[:, 3]
    cosines = np.vecdot(wireframe.planes[left, :3], wireframe.planes[right, :3])
    return np.asarray((left == right) | (cosines < math.cos(least)))


def _sizes(wireframe: Wireframe) -> tuple[Floats, float]:
    """Each face's area, and the solid's radius, taken about a centre that turning the mesh does not move."""
    mesh = Polyhedron(wireframe.vertices, wireframe.triangles)
    centre = mesh.areas @ mesh.vertices[mesh.triangles].mean(1) / mesh.areas.sum()
    radius = float(np.linalg.norm(mesh.vertices - centre, axis=1).max())
    return np.asarray(np.bincount(wireframe.triangle_faces, mesh.areas), float), radius
