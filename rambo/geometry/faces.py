"""Triangles to flat faces, and to the straight edges between those."""

import math

import numpy as np

from rambo.geometry import Floats, Ints, Polyhedron

_FLAT, _EXACTLY_FLAT = math.radians(2), math.radians(0.05)
_COPLANAR_SHARE = 1e-3  # of the solid's radius
_MOST_SEEDS = 300  # faces that gather stray triangles; the rest are facets of curved surfaces
_LEAST_CHORD_SHARE = 1 - 2e-4  # of the length of the pieces that an edge stands for


def faces_of(mesh: Polyhedron) -> tuple[Ints, Floats]:
    """Each triangle's face, and each face's plane. The face with the largest triangle is first.

    Large triangles found the planes, since a sliver's normal is at the mercy of rounding.
    """
    corners, normals = mesh.vertices[mesh.triangles], mesh.normals
    by_area = np.argsort(-mesh.areas, kind="stable")
    rank, opposite = np.argsort(by_area), _opposite_sides(mesh.triangles)
    one, other = np.flatnonzero(opposite >= 0) // 3, opposite[opposite >= 0] // 3
    level = np.vecdot(normals[one], normals[other]) > math.cos(_EXACTLY_FLAT)
    patch = components(len(rank), rank[one[level]], rank[other[level]])[rank]  # the rank of its largest triangle
    patch = np.where(np.vecdot(normals, normals[by_area[patch]]) > math.cos(_FLAT), patch, rank)
    patch_areas, founder = np.bincount(patch, mesh.areas), np.full(len(rank), -1)
    by_x = np.argsort(normals[:, 0], kind="stable")
    sorted_x = normals[by_x, 0]
    for seed in by_area[np.argsort(-patch_areas, kind="stable")[: min(_MOST_SEEDS, np.count_nonzero(patch_areas))]]:
        if founder[seed] < 0:
            normal = normals[seed]
            near = by_x[slice(*np.searchsorted(sorted_x, [normal[0] - _FLAT, normal[0] + _FLAT]))]
            near = near[(founder[near] < 0) & (normals[near] @ normal > math.cos(_FLAT))]
            in_plane = np.abs((corners[near] - corners[seed, 0]) @ normal).max(1) < _COPLANAR_SHARE * mesh.radius
            founder[near[in_plane]] = rank[seed]
    founders, faces = np.unique(np.where(founder < 0, patch, founder), return_inverse=True)
    seeds = by_area[founders]
    return faces, np.column_stack([normals[seeds], np.vecdot(normals[seeds], corners[seeds, 0])])


def smooth_patches(mesh: Polyhedron, crease_rad: float) -> Ints:
    """Each triangle's patch, from the largest down. Neighbours that meet at less than the angle share one."""
    opposite = _opposite_sides(mesh.triangles)
    one, other = np.flatnonzero(opposite >= 0) // 3, opposite[opposite >= 0] // 3
    smooth = np.vecdot(mesh.normals[one], mesh.normals[other]) > math.cos(crease_rad)
    patch = np.unique(components(len(mesh.triangles), one[smooth], other[smooth]), return_inverse=True)[1]
    areas = np.bincount(patch, mesh.areas).astype(np.float32)  # rounded, so that equal ones keep the file's order
    return np.asarray(np.argsort(np.argsort(-areas, kind="stable"))[patch])


def edges_of(mesh: Polyhedron, faces: Ints) -> Ints:
    """Rows of two vertices, then the faces to the left and right. An open rim has its one face on both sides."""
    opposite, left = _opposite_sides(mesh.triangles), np.repeat(faces, 3)
    right = np.where(opposite < 0, left, left[opposite])
    sides = np.column_stack([mesh.triangles.ravel(), np.roll(mesh.triangles, -1, axis=1).ravel(), left, right])
    return _straight_runs(mesh.vertices, sides[(left < right) | (opposite < 0)])


def components(count: int, a: Ints, b: Ints) -> Ints:
    """For each node, the lowest that the links a–b connect it to. SciPy's would add 0.3 s to every start."""
    root = np.arange(count)
    while (root[a] != root[b]).any():
        np.minimum.at(root, np.maximum(root[a], root[b]), np.minimum(root[a], root[b]))
        while (root != root[root]).any():
            root = root[root]
    return root


def _opposite_sides(triangles: Ints) -> Ints:
    """For side 3t + k, the side that runs the other way between the same vertices, or −1."""
    starts, ends = triangles.ravel(), np.roll(triangles, -1, axis=1).ravel()
    return _partners(starts << 32 | ends, ends << 32 | starts)


def _partners(offered: Ints, wanted: Ints) -> Ints:
    """For each wanted key, the index of an offer of it, or −1. Repeated keys are paired off in order."""
    offers, wants = np.argsort(offered, kind="stable"), np.argsort(wanted, kind="stable")
    keys = wanted[wants]
    at = np.searchsorted(offered[offers], keys) + np.arange(len(keys)) - np.searchsorted(keys, keys)
    found, partners = offers[np.minimum(at, len(offers) - 1)], np.empty(len(keys), np.int64)
    partners[wants] = np.where((at < len(offers)) & (offered[found] == keys), found, -1)
    return partners


def _straight_runs(vertices: Floats, pieces: Ints) -> Ints:
    """Join pieces that continue each other in a line between the same two faces."""
    pair = np.unique(pieces[:, 2] << 32 | pieces[:, 3], return_inverse=True)[1] << 32
    after = _partners(pair | pieces[:, 0], pair | pieces[:, 1])
    spans = vertices[pieces[:, 1]] - vertices[pieces[:, 0]]
    lengths = np.linalg.norm(spans, axis=1)
    goes_on = (after >= 0) & (np.vecdot(spans, spans[after]) > math.cos(_FLAT) * lengths * lengths[after])
    run = components(len(pieces), np.flatnonzero(goes_on), after[goes_on])
    joined, is_first = pieces.copy(), np.ones(len(pieces), bool)
    is_first[after[goes_on]] = False
    joined[run[is_first], 0], joined[run[~goes_on], 1] = pieces[is_first, 0], pieces[~goes_on, 1]
    chords = np.linalg.norm(vertices[joined[run, 1]] - vertices[joined[run, 0]], axis=1)
    straight = chords > _LEAST_CHORD_SHARE * np.bincount(run, lengths)[run]  # a finely cut arc is not
    return np.asarray(np.where(straight[:, None], joined, pieces)[~straight | (run == np.arange(len(run)))])
