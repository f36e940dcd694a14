"""How well the agent rebuilt an unknown target: its surface, its lenses and its mass."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from rambo.geometry import Floats, Polyhedron
from rambo.geometry.surface_distance import Surface
from rambo.interface import Diode, Reconstruction
from rambo.recording.log import Estimates
from rambo.recording.result import ShapeScore
from rambo.scenario.scene import Scene

COVERED_M, SAME_LENS_M = 0.005, 0.02
_POINTS = 4000


class SurfaceErrors(NamedTuple):
    median_m: float  # from the seen surface to the true one, over its area
    p95_m: float
    covered: float  # the share of the true surface that has seen surface within reach


def surface_errors(seen: Polyhedron, true: Polyhedron, within_m: float = COVERED_M) -> SurfaceErrors:
    """Both are in one frame. `seen` may be open; of `true` only what is exposed counts."""
    measured, exposed = Surface(seen), Surface(true, outer=True)
    median_m, p95_m = np.quantile(exposed.distances(measured.points(_POINTS)), [0.5, 0.95]).tolist()
    return SurfaceErrors(median_m, p95_m, float((measured.distances(exposed.points(_POINTS)) <= within_m).mean()))


def shape_score(shape: Reconstruction, estimates: Estimates, scene: Scene) -> ShapeScore:
    """The shape and the estimates are in the true frame."""
    pairs, motion = matched_lenses(shape.lenses, scene.diodes), scene.scenario.target.motion
    figures: dict[str, Any] = {}
    if shape.seen.any():
        errors = surface_errors(Polyhedron(shape.mesh.vertices, shape.mesh.triangles[shape.seen]), scene.mesh)
        figures |= {"surface_error_mm": 1e3 * errors.median_m, "surface_p95_mm": 1e3 * errors.p95_m}
        figures["coverage_percent"] = 100 * errors.covered
    if pairs:
        figures["lens_error_mm"] = 1e3 * np.median([np.linalg.norm(one.p_BD - true.p_BD) for one, true in pairs])
        figures["lens_axis_error_deg"] = np.median([_degrees(one.axis_B, true.axis_B) for one, true in pairs])
    if motion.center_of_mass_m and (p_BG := _last(estimates.p_BG)) is not None:
        figures["center_of_mass_error_mm"] = 1e3 * np.linalg.norm(p_BG - motion.center_of_mass_m)
    if motion.inertia_kg_m2 and (inertia_B := _last(estimates.inertia_B)) is not None and np.trace(inertia_B) > 0:
        found, true = (np.linalg.eigvalsh(J) / np.trace(J) for J in (inertia_B, np.array(motion.inertia_kg_m2)))
        figures["inertia_ratio_error_percent"] = 100 * np.abs(found / true - 1).max()
    counts = {"lenses": len(scene.diodes), "lenses_found": len(pairs), "false_lenses": len(shape.lenses) - len(pairs)}
    return ShapeScore(**counts, **figures)


def matched_lenses(found: Sequence[Diode], true: Sequence[Diode]) -> list[tuple[Diode, Diode]]:
    """By their places, the nearest pair first and each lens once. Those that face apart are on two sides of a panel."""
    near = [(np.linalg.norm(a.p_BD - b.p_BD), a, b) for a in found for b in true if a.axis_B @ b.axis_B > 0]
    pairs: list[tuple[Diode, Diode]] = []
    for distance_m, one, other in sorted(near, key=lambda each: each[0]):
        if distance_m <= SAME_LENS_M and not any(one is a or other is b for a, b in pairs):
            pairs.append((one, other))
    return pairs


def _degrees(a: Floats, b: Floats) -> float:
    return float(np.degrees(np.arctan2(np.linalg.norm(np.cross(a, b)), a @ b)))


def _last(column: Floats) -> Floats | None:
    return next((row for row in column[::-1] if np.isfinite(row).all()), None)
