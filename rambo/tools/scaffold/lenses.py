"""Where on a part its diodes can go."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from rambo.geometry import Floats, Polyhedron, Pose
from rambo.geometry.solid import winding_number
from rambo.geometry.vec3 import axes_about
from rambo.geometry.wireframe import wireframe_of
from rambo.render.model import solid
from rambo.sim.rules.beam import Occluders

_FACES, _POINTS, _MOST_SITES = 40, 100, 10  # the largest faces, the points tried on each, and the sites kept
_APART_RAD = math.radians(25)  # between the axes of two sites
_CLEAR_RAD = math.radians(20)  # nothing stands in this cone over a lens, which holds both the beam and the camera
_ROOMY_SHARE = 0.6  # any point with this share of its face's best margin will do; the middle would keep a symmetry
_LEAST_MARGIN_SHARE = 0.25  # of the best on the part


@dataclass(frozen=True, eq=False)
class LensSite:
    p_BD: Floats
    axis_B: Floats
    margin_m: float  # to the nearest edge of its face


def sites_on(mesh: Polyhedron) -> list[LensSite]:
    """In the open on wide faces that look different ways, the roomiest first."""
    occluders, kept = Occluders([solid(mesh)]), list[LensSite]()
    best = (next((site for site in face if _is_open(site, mesh, occluders)), None) for face in _choices(mesh))
    for site in sorted(filter(None, best), key=lambda site: -site.margin_m):
        if all(site.axis_B @ other.axis_B < math.cos(_APART_RAD) for other in kept):
            kept.append(site)
    return [site for site in kept[:_MOST_SITES] if site.margin_m > _LEAST_MARGIN_SHARE * kept[0].margin_m]


def _choices(mesh: Polyhedron) -> Iterator[list[LensSite]]:
    """For each large face, random points on it: the roomy ones as they came, and then the rest by their margins."""
    wireframe, random = wireframe_of(mesh), np.random.default_rng(0)
    areas = np.bincount(wireframe.triangle_faces, mesh.areas)
    for face in np.argsort(-areas, kind="stable")[:_FACES]:
        own = np.flatnonzero(wireframe.triangle_faces == face)
        triangles = random.choice(own, _POINTS, p=mesh.areas[own] / areas[face])
        weights = random.dirichlet(np.ones(3), _POINTS)
        points = np.einsum("nk,nki->ni", weights, mesh.vertices[mesh.triangles[triangles]])
        margins = _distances(points, wireframe.vertices[wireframe.edges[(wireframe.edges[:, 2:] == face).any(1), :2]])
        order = np.argsort(-np.minimum(margins, _ROOMY_SHARE * margins.max()), kind="stable")
        yield [LensSite(points[k], wireframe.planes[face, :3], float(margins[k])) for k in order]


def _distances(points: Floats, segments: Floats) -> Floats:
    """From each point to the nearest of the segments (N, 2, 3)."""
    offsets, spans = points[:, None] - segments[:, 0], segments[:, 1] - segments[:, 0]
    along = np.clip(np.vecdot(offsets, spans) / np.vecdot(spans, spans), 0, 1)
    return np.asarray(np.linalg.norm(offsets - along[..., None] * spans, axis=2).min(1))


def _is_open(site: LensSite, mesh: Polyhedron, occluders: Occluders) -> bool:
    """Rays leave the middle and the rim of the largest lens that it could take, along the axis and leaning out."""
    angles, (x, y, _) = np.arange(8) * math.tau / 8, axes_about(site.axis_B).T
    outward = np.outer(np.cos(angles), x) + np.outer(np.sin(angles), y)
    above = site.p_BD + 2e-3 * mesh.radius * site.axis_B

    def blocked(start: Floats, beam: Floats, length_m: float = 3 * mesh.radius) -> bool:
        return occluders.block(np.eye(4)[None], Pose.of(np.outer(beam, [0, 0, 1]), start).matrix, length_m)

    for way in outward:
        rim, leaning = above + 0.6 * site.margin_m * way, site.axis_B + math.tan(_CLEAR_RAD) * way
        if blocked(above, way, 0.8 * site.margin_m) or blocked(rim, site.axis_B) or blocked(rim, leaning):
            return False
    # Shells may overlap, so a face can run on under another, from inside which no ray is stopped.
    return not blocked(above, site.axis_B) and winding_number(mesh, above) < 0.5
