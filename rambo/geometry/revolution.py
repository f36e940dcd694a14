"""The axis about which much of a mesh is a surface of revolution, and the circles round it."""

import math
from typing import NamedTuple

import numpy as np

from rambo.geometry import Flags, Floats, Polyhedron, Pose
from rambo.geometry.mat3 import about
from rambo.geometry.wireframe import Wireframe, creases, edge_lengths

_MISS_SHARE = 0.01  # of the radius: how far a normal may pass from the axis, or a piece of a circle lie from it
_LEAST_SHARE = 0.5  # of the area of the faces that are not square to the axis
_LEAST_SIDES, _LEAST_ARC = 12, 0.6  # of a polygon that is taken for a circle, and the share of it that must be there
_MOST_EDGES, _ROUNDS = 2000, 8


class Axis(NamedTuple):
    direction: Floats
    point: Floats
    edges: Flags  # those of the wireframe that are only facets of the revolved surface, or pieces of its circles
    circles: Floats  # (N, 2) its rims and sharp rings, the largest first: how far along the axis, and the radius

    def turn(self, angle: float) -> Pose:
        R = np.array(about(tuple(self.direction.tolist()), angle))
        return Pose.of(R, self.point - R @ self.point)


def axis_of(wireframe: Wireframe) -> Axis | None:
    """Every normal of a surface of revolution meets its axis, so their lines lie in a linear line complex.

    That is fitted to the normals at the smooth edges by reweighted least squares, after Pottmann and Randrup.
    """
    smooth = np.flatnonzero(~creases(wireframe, 1.01 * math.tau / _LEAST_SIDES))
    if len(smooth) < _LEAST_SIDES:
        return None
    mesh, sides = Polyhedron(wireframe.vertices, wireframe.triangles), wireframe.edges[smooth, 2:]
    areas, normals = np.bincount(wireframe.triangle_faces, mesh.areas), wireframe.planes[:, :3]
    ends, rounded = wireframe.vertices[wireframe.edges[smooth, :2]] - mesh.centre, normals[sides].mean(1, keepdims=True)
    lines, tolerance = np.dstack([np.cross(ends, rounded), rounded.repeat(2, 1)]), _MISS_SHARE * mesh.radius
    some = slice(None, None, 1 + len(smooth) // _MOST_EDGES)
    samples, weights = lines[some].reshape(-1, 6), areas[sides[some]].min(1).repeat(2)
    best, axis = _LEAST_SHARE, None
    for start in np.linalg.eigh((samples[:, 3:].T * weights) @ samples[:, 3:])[1].T:
        twist = _fitted(samples, weights, start, tolerance)
        direction, meets = twist[:3], np.abs(lines.mean(1) @ twist) < tolerance
        leaning = np.abs(normals @ direction) < 0.99
        faces = leaning & (np.bincount(sides[meets].ravel(), minlength=len(areas)) > 1)
        share = areas[faces].sum() / (areas[leaning].sum() + 1e-300)
        if share > best and _goes_round(normals[faces], areas[faces].astype(float), direction):
            point = mesh.centre + np.cross(direction, twist[3:])
            circles, edges = _circles(wireframe, direction, point, tolerance)
            edges[smooth[meets]] = True
            best, axis = share, Axis(direction, point, edges, circles)
    return axis


def _fitted(lines: Floats, areas: Floats, direction: Floats, tolerance: float) -> Floats:
    """The twist (a, b) of a turn about a unit axis a, under which a point p moves by a × p + b."""
    twist = np.append(direction, np.zeros(3))
    for k in range(_ROUNDS):
        weights = areas / (1 + (lines @ twist / (tolerance * 2.0 ** max(4 - k, -1))) ** 2) ** 2
        moments = (lines.T * weights) @ lines + 1e-9 * weights.sum() * np.eye(6)
        offsets = -np.linalg.solve(moments[3:, 3:], moments[3:, :3])
        direction = np.linalg.eigh(moments[:3, :3] + moments[:3, 3:] @ offsets)[1][:, 0]
        b = offsets @ direction
        twist = np.append(direction, b - (b @ direction) * direction)
    return twist


def _goes_round(normals: Floats, areas: Floats, direction: Floats) -> bool:
    """Whether the normals point every way round the axis, as those of a box with fillets do not."""
    x = np.cross(direction, np.eye(3)[np.abs(direction).argmin()])
    angles = np.arctan2(normals @ np.cross(direction, x), normals @ x)
    shares = np.histogram(angles, 2 * _LEAST_SIDES, (-math.pi, math.pi), weights=areas / areas.sum())[0]
    return bool(np.sort(shares)[2 - _LEAST_SIDES :].sum() < 0.9)


def _circles(wireframe: Wireframe, direction: Floats, point: Floats, tolerance: float) -> tuple[Floats, Flags]:
    """Those that sharp edges make about the axis, and which edges."""
    ends, lengths = wireframe.vertices[wireframe.edges[:, :2]] - point, edge_lengths(wireframe)
    places = np.stack([ends @ direction, np.linalg.norm(np.cross(ends, direction), axis=2)], 2)
    is_level, places = (np.ptp(places, axis=1) < tolerance).all(1), places.mean(1)
    is_short = lengths < 1.01 * math.tau / _LEAST_SIDES * places[:, 1]
    left, circles, edges = np.flatnonzero(creases(wireframe) & is_level & is_short), [], np.zeros(len(ends), bool)
    while len(left):
        largest = places[left[places[left, 1].argmax()]]
        members = (np.abs(places[left] - largest) < tolerance).all(1)
        if lengths[left[members]].sum() > _LEAST_ARC * math.tau * largest[1]:
            circles.append(places[left[members]].mean(0))
            edges[left[members]] = True
        left = left[~members]
    return np.array(circles).reshape(-1, 2), edges
