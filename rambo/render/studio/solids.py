"""Coloured, smoothly shaded meshes, for people to look at. The wrist camera draws `Model`s instead."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from rambo.geometry import Floats, Polyhedron, Pose
from rambo.geometry.vec3 import axes_about

CREASE_RAD = math.radians(25)  # faces that meet at less than this are parts of one curved surface
SIDES = 40


class Solid(NamedTuple):
    """Triangles that move as one, each wound anticlockwise seen from outside."""

    corners: Floats  # (T, 3, 3)
    normals: Floats  # (T, 3, 3) at each corner
    colours: Floats  # (T, 3) red, green and blue, from 0 to 255


def faceted(mesh: Polyhedron, colour: Sequence[float]) -> Solid:
    colours = np.tile(np.array(colour, float), (len(mesh.triangles), 1))
    return Solid(mesh.vertices[mesh.triangles], np.repeat(mesh.normals[:, None], 3, axis=1), colours)


def smoothed(mesh: Polyhedron, colour: Sequence[float]) -> Solid:
    """A corner's normal is the mean, weighted by angle, of the faces round it that no crease divides from its own."""
    corners, flat, colours = faceted(mesh, colour)
    after, before = np.roll(corners, -1, axis=1) - corners, np.roll(corners, 1, axis=1) - corners
    angles = np.arctan2(np.linalg.norm(np.cross(after, before), axis=2), (after * before).sum(2)).ravel()
    flat, count = flat.reshape(-1, 3), mesh.triangles.size
    at_vertex = csr_array((np.ones(count), (np.arange(count), mesh.triangles.ravel())))
    own, other = (at_vertex @ at_vertex.T).nonzero()
    weights = angles[other] * ((flat[own] * flat[other]).sum(1) > math.cos(CREASE_RAD))
    normals = csr_array((weights, (own, other))) @ flat
    return Solid(corners, (normals / np.linalg.norm(normals, axis=1, keepdims=True)).reshape(-1, 3, 3), colours)


def revolved(outline: Sequence[tuple[float, float]], centre: Floats, axis: Floats, colour: Sequence[float]) -> Solid:
    """An outline of (radius, height), listed from the bottom up, as a lathe would turn it about a unit axis."""
    angles = np.linspace(0, 2 * math.pi, SIDES + 1)
    outward = np.column_stack([np.cos(angles), np.sin(angles), np.zeros_like(angles)])
    up = np.array([0.0, 0.0, 1.0])
    ends = np.array([[0, 0, 1], [0, 1, 1]])  # the two triangles of a quad: each corner's end of the outline's piece,
    spokes = np.arange(SIDES)[:, None, None] + np.array([[0, 1, 1], [0, 1, 0]])  # and its angle
    corners, normals = [], []
    for piece in np.stack([outline[:-1], outline[1:]], axis=1):
        radii, heights = piece.T
        widening, rise = (piece[1] - piece[0]) / np.linalg.norm(piece[1] - piece[0])
        corners.append(radii[ends, None] * outward[spokes] + heights[ends, None] * up)
        normals.append(rise * outward[spokes] - widening * up)
    X_MA = Pose.of(axes_about(axis), centre)
    colours = np.tile(np.array(colour, float), (2 * SIDES * len(corners), 1))
    return Solid(X_MA.apply(np.reshape(corners, (-1, 3, 3))), np.reshape(normals, (-1, 3, 3)) @ X_MA.R.T, colours)


def merged(solids: Sequence[Solid]) -> Solid:
    nothing = Solid(np.empty((0, 3, 3)), np.empty((0, 3, 3)), np.empty((0, 3)))
    return Solid(*map(np.concatenate, zip(nothing, *solids, strict=True)))
