"""The target as the tracker needs it, worked out once from its mesh.

Inside the tracker, B is the mesh's frame moved to the middle of the mesh, about which rotations move it least.
"""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rambo.geometry import Flags, Floats, Pinhole, Polyhedron, Pose
from rambo.geometry.occupancy import Occupancy
from rambo.geometry.revolution import axis_of
from rambo.geometry.skeleton import SHARP
from rambo.geometry.symmetry import coincide
from rambo.geometry.view import View, view_of
from rambo.geometry.wireframe import Wireframe, creases, edge_lengths, reshaped, wireframe_of
from rambo.interface import Diode

_FACET_RAD, _FACET_SHARE = math.radians(3), 0.15  # the least angle at a facet's edge, and its length in radii


class Shape(NamedTuple):
    wireframe: Wireframe  # with its longest edges first
    is_open: bool  # so that its faces may be seen from behind
    lengths: Floats  # (E,)
    sharp: Flags  # (E,)
    revolved: Flags  # (E,) those that lie on a surface of revolution
    flattest: float  # the cosine between two faces, past which their edge is not sought


class Lenses(NamedTuple):
    centres_B: Floats  # (N, 3)
    axes_B: Floats  # (N, 3)
    radius: float

    def unchanged_by(self, X_BB: Pose) -> bool:
        """Whether a turn takes lenses to lenses."""
        return not len(self.centres_B) or coincide(X_BB.apply(self.centres_B), self.centres_B, self.radius / 2)


def lenses_of(diodes: Sequence[Diode], radius: float, origin: Floats | float = 0.0) -> Lenses:
    centres, axes = [diode.p_BD - origin for diode in diodes], [diode.axis_B for diode in diodes]
    return Lenses(np.array(centres, float).reshape(-1, 3), np.array(axes, float).reshape(-1, 3), float(radius))


class Model:
    def __init__(self, mesh: Polyhedron, diodes: Sequence[Diode] = (), lens_radius_m: float = 0.0) -> None:
        self.centre, self.radius, self.is_deformed = mesh.centre, mesh.radius, False
        self.lenses = lenses_of(diodes if lens_radius_m > 0 else (), lens_radius_m, mesh.centre)
        vertices, triangles, faces, planes, edges = whole = wireframe_of(mesh)
        planes = np.column_stack([planes[:, :3], planes[:, 3] - planes[:, :3] @ mesh.centre])
        edges = edges[np.argsort(-edge_lengths(whole), kind="stable")]
        wireframe = Wireframe(vertices - mesh.centre, triangles, faces, planes, edges)
        self.axis = axis = axis_of(wireframe)
        revolved = axis.edges if axis else np.zeros(len(edges), bool)
        is_open = bool((edges[:, 2] == edges[:, 3]).any())
        self.shape = Shape(wireframe, is_open, edge_lengths(wireframe), creases(wireframe), revolved, math.cos(SHARP))
        self.roll = np.array([axis.direction, axis.point]) if axis else np.zeros((2, 3))  # for kernels
        turns = [axis.turn(angle) for angle in (1.0, 2.5)] if axis else []
        is_plain = all(self._occupancy.unchanged_by(X_BB) for X_BB in turns)
        self.free_axis = self.roll[0] * is_plain  # zero unless no edge shows a roll about it
        self.has_roll = not (turns and all(map(self.unchanged_by, turns)))  # or else any roll is as right as another
        self.faceted = self.shape  # for clean frames: with the long edges within curves, if something else fixes roll
        if not self.free_axis.any():
            facets = creases(wireframe, _FACET_RAD) & (self.shape.lengths > _FACET_SHARE * mesh.radius)
            self.faceted = self.shape._replace(
                sharp=self.shape.sharp | facets, revolved=revolved & ~facets, flattest=math.cos(_FACET_RAD)
            )
        self._drawn = self.shape, self.faceted, self.lenses

    def restore(self) -> None:
        (self.shape, self.faceted, self.lenses), self.is_deformed = self._drawn, False

    def deform(self, vertices: Floats, diodes: Sequence[Diode]) -> None:
        """Move the mesh's vertices a little, and its lenses. Each face stays one, in the plane that fits it best."""
        wireframe = reshaped(self.shape.wireframe, vertices - self.centre)
        self.shape = self.faceted = self.shape._replace(wireframe=wireframe)
        self.is_deformed = True
        if len(self.lenses.centres_B):
            self.lenses = lenses_of(diodes, self.lenses.radius, self.centre)

    def view(self, pinhole: Pinhole, X_CB: Floats) -> View:
        return view_of(self.shape.wireframe, self.shape.is_open, pinhole, X_CB)

    def unchanged_by(self, X_BB: Pose) -> bool:
        """Whether the shape and its lenses are the same after a turn, so that only texture could reveal it."""
        return self.lenses.unchanged_by(X_BB) and self._occupancy.unchanged_by(X_BB)

    @cached_property
    def _occupancy(self) -> Occupancy:
        return Occupancy(Polyhedron(*self.shape.wireframe[:2]))
