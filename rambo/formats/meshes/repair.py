"""Triangles as an exporter left them to a solid: welded, with no slivers or repeats, and wound outward."""

import numpy as np

from rambo.errors import InputError
from rambo.geometry import Flags, Floats, Ints, Polyhedron
from rambo.geometry.faces import components
from rambo.geometry.polyhedron import size_of
from rambo.geometry.solid import cone_volumes, winding_number

_WELD = 4e-6  # of the mesh's size: points closer than a quarter of this become one
_LEAK = 1e-3  # the share of the surface that may be missing
_MOST_CAVITY_TESTS = 10**7  # triangles visited


def cleaned(vertices: Floats, triangles: Ints) -> tuple[Polyhedron, Ints]:
    """Welded, with no degenerate or repeated triangle and no unused vertex; and which of the triangles remain.

    Vertices and triangles keep their order, and a sound mesh comes back unchanged.
    """
    mesh = compacted(vertices, triangles)
    size = max(size_of(mesh), 1e-12)
    triangles = _welded(mesh.vertices, size * _WELD)[mesh.triangles]
    kept = np.flatnonzero(Polyhedron(mesh.vertices, triangles).areas > 1e-13 * size**2)
    if not len(kept):
        raise InputError("has no face with any area")
    kept = kept[_distinct(triangles[kept])]
    return compacted(mesh.vertices, triangles[kept]), kept


def compacted(vertices: Floats, triangles: Ints) -> Polyhedron:
    used, renumbered = np.unique(triangles, return_inverse=True)
    return Polyhedron(vertices[used], renumbered.reshape(-1, 3).astype(np.int64))


def _welded(vertices: Floats, cell: float) -> Ints:
    """For each vertex, the first that coincides with it. Close points share a cell in one of four shifted grids."""
    same = np.arange(len(vertices))
    for shift in (0.0, 0.25, 0.5, 0.75):
        cells = ((vertices[same] - vertices.min(0)) / cell + shift).astype(np.int64)
        _, first, group = np.unique(cells @ (1, 2**20, 2**40), return_index=True, return_inverse=True)
        same = same[first][group]
    return same


def _distinct(triangles: Ints) -> Ints:
    """The first of each triangle. A back-to-back pair is a wall between shells, unless every face is two-sided."""
    codes = np.sort(triangles) @ (1, 2**20, 2**40)
    _, first, group, count = np.unique(codes, return_index=True, return_inverse=True, return_counts=True)
    rises = (triangles < np.roll(triangles, -1, axis=1)).sum(axis=1) == 2
    forward = np.bincount(group, rises)
    is_wall = (forward > 0) & (forward < count)
    return np.sort(first if is_wall.all() else first[~is_wall])


def wound_outward(mesh: Polyhedron) -> Polyhedron:
    """The same triangles, some reversed: each patch follows most of its area, and only a cavity may face inward."""
    patch, disagrees = _patches(mesh.triangles)
    most_disagree = np.bincount(patch, mesh.areas * (disagrees - 0.5)) > 0
    mesh = _flipped(mesh, disagrees != most_disagree[patch])
    if cone_volumes(mesh).sum() < 0:
        mesh = _flipped(mesh, np.ones(len(patch), bool))
    inward_patches = np.flatnonzero(np.bincount(patch, cone_volumes(mesh)) < 0)
    inside_out = np.zeros(len(patch), bool)
    for inward in inward_patches[: _MOST_CAVITY_TESTS // len(patch)]:
        members = patch == inward
        shell = compacted(mesh.vertices, mesh.triangles[members][:, ::-1])
        if is_closed(shell):  # a cavity, if the other shells hold it
            inner = shell.vertices[shell.triangles].mean(axis=1) - 1e-4 * shell.radius * shell.normals
            samples = inner[:: max(1, len(inner) // 12)]
            inside_out |= members & any(winding_number(mesh, point) < -0.5 for point in samples)
    return _flipped(mesh, inside_out)


def _flipped(mesh: Polyhedron, which: Flags) -> Polyhedron:
    return Polyhedron(mesh.vertices, np.where(which[:, None], mesh.triangles[:, ::-1], mesh.triangles))


def _patches(triangles: Ints) -> tuple[Ints, Flags]:
    """Each triangle's patch of surface, and whether it is wound against that patch's first triangle.

    Triangle t's two sides are nodes 2t and 2t + 1, joined to the matching sides of its neighbours.
    """
    starts, ends = triangles.ravel(), np.roll(triangles, -1, axis=1).ravel()
    codes = np.minimum(starts, ends) * 2**20 + np.maximum(starts, ends)
    order = np.argsort(codes, kind="stable")
    _, first, count = np.unique(codes[order], return_index=True, return_counts=True)
    one, other = order[first[count == 2]], order[first[count == 2] + 1]
    here, there = 2 * (one // 3), 2 * (other // 3) + (starts[one] == starts[other])
    root = components(2 * len(triangles), np.r_[here, here ^ 1], np.r_[there, there ^ 1])[::2]
    return root // 2, np.asarray(root % 2 == 1)


def is_closed(mesh: Polyhedron) -> bool:
    """By the divergence theorem, which unlike a count of edges also holds where faces meet in T-junctions."""
    area_vectors = mesh.normals * mesh.areas[:, None]
    flux = (mesh.vertices[mesh.triangles].mean(axis=1) - mesh.centre).T @ area_vectors
    volume, area = np.trace(flux) / 3, mesh.areas.sum()
    leak = max(np.linalg.norm(area_vectors.sum(0)), np.abs(flux - volume * np.eye(3)).max() / mesh.radius)
    return bool(volume > 1e-6 * area * mesh.radius and leak < _LEAK * area)
