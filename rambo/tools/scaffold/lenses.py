"""Where on a part its diodes can go."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from rambo.geometry import Floats, Ints, Polyhedron, Pose
from rambo.geometry.faces import smooth_patches
from rambo.geometry.solid import distances, winding_number
from rambo.geometry.vec3 import axes_about
from rambo.geometry.wireframe import wireframe_of
from rambo.render.model import solid
from rambo.sim.rules.beam import Occluders

_FACES, _POINTS, _MOST_SITES = 40, 100, 10  # the largest faces, the points tried on each, and the sites kept
_APART_RAD = math.radians(25)  # between the axes of two sites
_CLEAR_RAD = math.radians(20)  # nothing stands in this cone over a lens, which holds both the beam and the camera
_ROOMY_SHARE = 0.6  # any point with this share of its face's best margin will do; the middle would keep a symmetry
_LEAST_MARGIN_SHARE, _AMPLE_RADII = 0.25, 0.06  # of the best on the part; and a margin that is enough whatever that is
_CURVED_POINTS, _BEND_RAD = 150, math.radians(20)  # on a curved surface, the margin ends where it has bent so far


@dataclass(frozen=True, eq=False)
class LensSite:
    p_BD: Floats
    axis_B: Floats
    margin_m: float  # to the nearest edge of its face, or to where that curves away


def sites_on(mesh: Polyhedron) -> list[LensSite]:
    """In the open on wide faces or gentle curves that look different ways, the roomiest first."""
    occluders, kept = Occluders([solid(mesh)]), list[LensSite]()
    choices = itertools.chain(_choices(mesh), ([site] for site in _on_curves(mesh)))
    best = (next((site for site in face if _is_open(site, mesh, occluders)), None) for face in choices)
    for site in sorted(filter(None, best), key=lambda site: -site.margin_m):
        if all(site.axis_B @ other.axis_B < math.cos(_APART_RAD) for other in kept):
            kept.append(site)
    least_m = min(_LEAST_MARGIN_SHARE * kept[0].margin_m, _AMPLE_RADII * mesh.radius) if kept else 0.0
    return [site for site in kept[:_MOST_SITES] if site.margin_m > least_m]


def _choices(mesh: Polyhedron) -> Iterator[list[LensSite]]:
    """For each large face, random points on it: the roomy ones as they came, and then the rest by their margins."""
    wireframe, random = wireframe_of(mesh), np.random.default_rng(0)
    areas = np.bincount(wireframe.triangle_faces, mesh.areas)
    for face in np.argsort(-areas, kind="stable")[:_FACES]:
        own = np.flatnonzero(wireframe.triangle_faces == face)
        _, points = _scattered(mesh, own, _POINTS, random)
        margins = _distances(points, wireframe.vertices[wireframe.edges[(wireframe.edges[:, 2:] == face).any(1), :2]])
        order = np.argsort(-np.minimum(margins, _ROOMY_SHARE * margins.max()), kind="stable")
        yield [LensSite(points[k], wireframe.planes[face, :3], float(margins[k])) for k in order]


def _on_curves(mesh: Polyhedron) -> Iterator[LensSite]:
    """The roomiest of some random points on the smooth patches that are not flat."""
    patches, faces = smooth_patches(mesh, _BEND_RAD), wireframe_of(mesh).triangle_faces
    counts = np.bincount(np.unique([patches, faces], axis=1)[0])
    if not len(curved := np.flatnonzero(counts[patches] > 1)):
        return
    sites = []
    for triangle, point in zip(*_scattered(mesh, curved, _CURVED_POINTS, np.random.default_rng(0)), strict=True):
        facing = mesh.normals @ mesh.normals[triangle]
        bent = Polyhedron(mesh.vertices, mesh.triangles[np.abs(facing) < math.cos(_BEND_RAD)])  # not a sheet's back
        sites.append(LensSite(point, mesh.normals[triangle], float(distances(bent, point).min(initial=mesh.radius))))
    yield from sorted(sites, key=lambda site: -site.margin_m)[:_FACES]


def _scattered(mesh: Polyhedron, among: Ints, count: int, random: np.random.Generator) -> tuple[Ints, Floats]:
    """Points spread evenly over those triangles, and which each is on."""
    triangles = random.choice(among, count, p=mesh.areas[among] / mesh.areas[among].sum())
    weights = random.dirichlet(np.ones(3), count)
    return triangles, np.einsum("nk,nki->ni", weights, mesh.vertices[mesh.triangles[triangles]])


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
