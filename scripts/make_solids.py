"""Write the `solids` study: one random solid a case, tumbling as in `concave`, so that no shape can be tuned to.

.venv/bin/python scripts/make_solids.py [--seed N] [--count N] [--study FILE] [--meshes DIR]
"""

import argparse
import math
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import trimesh
import yaml
from numpy.random import Generator
from scipy.spatial import ConvexHull, HalfspaceIntersection
from scipy.spatial.transform import Rotation

from rambo.autonomy.planning.survey import reach_windows
from rambo.formats.meshes.reader import read_mesh
from rambo.geometry import Floats, Polyhedron
from rambo.geometry.wireframe import wireframe_of
from rambo.runner.briefing import briefing_of
from rambo.scenario.scene import load_scene
from rambo.sim.bodies.target import true_motion

ROOT = Path(__file__).resolve().parents[1]
RIM_M = 0.014  # the least distance from a lens's centre to an edge
WINDOW_BETWEEN_S = (8.0, 45.0)  # a case is kept only where every diode can be held then


def directions(random: Generator, count: int) -> Floats:
    vectors = random.normal(size=(count, 3))
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)


def hull_of(points: Floats) -> trimesh.Trimesh:
    mesh = trimesh.Trimesh(points, ConvexHull(points).simplices)
    mesh.fix_normals()
    return mesh


def cut_block(random: Generator) -> trimesh.Trimesh:
    """A box with corners and edges cut away."""
    normals = np.vstack([np.eye(3), -np.eye(3), directions(random, random.integers(2, 9))])
    planes = np.column_stack([normals, -random.uniform(0.6, 1.1, len(normals))])
    return hull_of(HalfspaceIntersection(planes, np.zeros(3)).intersections)


def rock(random: Generator) -> trimesh.Trimesh:
    """The hull of points on an ellipsoid: triangles, some nearly in one plane."""
    return hull_of(directions(random, random.integers(6, 16)) * random.uniform(0.6, 1.0, 3))


def extruded(radii: Floats, angles: Floats, height: float) -> trimesh.Trimesh:
    outline = np.vstack([np.column_stack([radii * np.cos(angles), radii * np.sin(angles)]), [0, 0]])
    fan = [[len(radii), k, (k + 1) % len(radii)] for k in range(len(radii))]
    return trimesh.creation.extrude_triangulation(outline, fan, height)


def prism(random: Generator) -> trimesh.Trimesh:
    """Regular, and so symmetric."""
    sides = random.integers(3, 9)
    return extruded(np.ones(sides), np.arange(sides) * math.tau / sides, random.uniform(0.8, 2.0))


def notched(random: Generator) -> trimesh.Trimesh:
    """A concave outline, extruded."""
    sides = random.integers(6, 10)
    radii = random.uniform(0.8, 1.0, sides)
    radii[random.choice(sides, 2, replace=False)] *= 0.45
    return extruded(radii, (np.arange(sides) + random.uniform(-0.2, 0.2, sides)) * math.tau / sides, 0.9)


def assembly(random: Generator) -> trimesh.Trimesh:
    """A box with others standing on it, some flush with its side."""
    body = random.uniform(0.7, 1.1, 3)
    parts = [trimesh.creation.box(body)]
    for side in random.choice(6, random.integers(2, 4), replace=False):
        size = body * random.uniform(0.15, 0.7, 3)
        centre = (body - size) / 2 * np.clip(random.uniform(-1.5, 1.5, 3), -1, 1)
        centre[side % 3] = (body + size)[side % 3] / (2 if side < 3 else -2)
        parts.append(trimesh.creation.box(size).apply_translation(centre))
    return trimesh.util.concatenate(parts)


KINDS: list[Callable[[Generator], trimesh.Trimesh]] = [cut_block, rock, prism, notched, assembly]


def as_obj(mesh: trimesh.Trimesh, radius: float) -> str:
    vertices = mesh.vertices - mesh.bounds.mean(0)
    vertices *= radius / np.linalg.norm(vertices, axis=1).max()
    lines = [f"v {x:.6f} {y:.6f} {z:.6f}" for x, y, z in vertices] + [f"f {a} {b} {c}" for a, b, c in mesh.faces + 1]
    return "\n".join(lines) + "\n"


def diodes_on(mesh: Polyhedron, random: Generator) -> list[dict[str, Any]]:
    """Up to four, each on a face of its own, away from its edges and with nothing in front of it."""
    wireframe, corners, found = wireframe_of(mesh), mesh.vertices[mesh.triangles], dict[int, tuple[Floats, Floats]]()
    starts, ends = np.moveaxis(wireframe.vertices[wireframe.edges[:, :2]], 1, 0)
    for triangle in random.choice(len(corners), 200, p=mesh.areas / mesh.areas.sum()):
        point, axis = random.dirichlet(np.ones(3)) @ corners[triangle], mesh.normals[triangle]
        shares = np.clip(((point - starts) * (ends - starts)).sum(1) / ((ends - starts) ** 2).sum(1), 0, 1)
        roomy = np.linalg.norm(starts + shares[:, None] * (ends - starts) - point, axis=1).min() > RIM_M
        beams = axis + 0.15 * np.vstack([np.eye(3), -np.eye(3)])
        if roomy and len(found) < 4 and not any(hits(corners, point + 1e-4 * axis, beam) for beam in beams):
            found.setdefault(wireframe.triangle_faces[triangle], (point, axis))
    return [
        {"name": name, "position_m": rounded(point, 6), "axis": rounded(axis, 5)}
        for name, (point, axis) in zip("ABCD", found.values(), strict=False)
    ]


def hits(corners: Floats, origin: Floats, direction: Floats) -> bool:
    weights = np.linalg.pinv(np.swapaxes(corners - origin, 1, 2)) @ direction
    return bool((weights > 0).all(1).any())


def tumble(random: Generator) -> dict[str, Any]:
    spreads, axes = random.uniform(0.003, 0.025, 3), Rotation.random(random_state=random).as_matrix()
    sun = directions(random, 1)[0]
    motion = {
        "position_m": rounded([1.26, 0, 1.35] + random.uniform(-1, 1, 3) * [0.07, 0.11, 0.09], 4),
        "attitude_xyzw": rounded(Rotation.random(random_state=random).as_quat(), 6),
        "velocity_m_s": rounded(directions(random, 1)[0] * random.uniform(0, 0.003), 5),
        "spin_deg_s": rounded(directions(random, 1)[0] * random.uniform(10, 45), 3),
        "center_of_mass_m": rounded(random.uniform(-0.01, 0.01, 3), 4),
        "inertia_kg_m2": rounded(axes @ np.diag(spreads.sum() - spreads) @ axes.T, 6),
    }
    settings = {f"target.motion.{key}": value for key, value in motion.items()}
    return {"seed": int(random.integers(10**6)), **settings, "world.toward_sun": rounded(sun, 3)}


def rounded(values: Any, decimals: int) -> Any:
    return (np.round(values, decimals) + 0.0).tolist()


def winnable(settings: dict[str, Any]) -> bool:
    scene = load_scene("tumble", overrides=settings)
    windows, (first, last) = reach_windows(briefing_of(scene), true_motion(scene)), WINDOW_BETWEEN_S
    roomy = 1.5 * scene.task.dwell_s
    return all(any(min(end, last) - max(start, first) > roomy for start, end in spans) for spans in windows.values())


def draw_case(number: int, seed: int, path: Path) -> dict[str, Any]:
    """Draw until the case can be won; the mesh is left at `path`."""
    random = np.random.default_rng([seed, number])
    while True:
        path.write_text(as_obj(KINDS[number % len(KINDS)](random), random.uniform(0.15, 0.2)))
        diodes = diodes_on(read_mesh(path), random)
        settings = {"target.mesh": str(path), "target.diodes": diodes, **tumble(random)}
        if len(diodes) == 4 and winnable(settings):
            return settings


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--count", type=int, default=50)
    parser.add_argument("--study", type=Path, default=ROOT / "configs/studies/solids.yaml")
    parser.add_argument("--meshes", type=Path, default=ROOT / "scenes/targets/solids")
    args = parser.parse_args()
    args.meshes.mkdir(parents=True, exist_ok=True)
    cases = []
    for number in range(args.count):
        name = f"{args.study.stem}-{number + 1:03d}"
        path = (args.meshes / f"{name}.obj").resolve()
        relative = Path(os.path.relpath(path, args.study.resolve().parent)).as_posix()
        cases.append({"name": name, "set": draw_case(number, args.seed, path) | {"target.mesh": relative}})
    kinds = ", ".join(kind.__name__.replace("_", " ") for kind in KINDS)
    heading = f"# {args.count} cases, each a random solid at 10 to 45 deg/s. In turn: {kinds}.\n"
    heading += f"# Written by scripts/make_solids.py --seed {args.seed}.\n"
    study = {"format": 1, "scenario": "tumble", "cases": cases}
    args.study.write_text(heading + yaml.safe_dump(study, sort_keys=False, default_flow_style=None, width=120))


if __name__ == "__main__":
    main()
