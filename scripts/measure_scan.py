"""Score `rambo scan` from one camera: on 20 s ray-traced films of the benchmark's cases, and on ViSP's real cube.

Filming needs Mitsuba, as `referee/README.md` says, and the cube needs Debian's `visp-images-data`. A scan's frame is
its own, so one constant pose aligns it with the truth. The surface keeps the scale that `--size-m` gave it.
"""

import argparse
import csv
import json
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from benchmarks.sequences import CUBE, CUBE_BOX, squareness_deg
from scipy.spatial.transform import Rotation

from rambo.evaluation.reconstruction import surface_errors
from rambo.export.csv import POSE_COLUMNS
from rambo.formats.meshes.reader import read_mesh
from rambo.geometry import Polyhedron, Pose
from rambo.geometry.polyhedron import size_of

sys.path.append(str(Path(__file__).with_name("referee")))
import cases
import footage

FRAMES = 20 * footage.RATE_HZ
TITLES = ("tracked, %", "attitude, deg", "surface, % of size", "scale error, %", "inertia error, %")


def scan(out: Path, *arguments: object) -> str:
    """Gives its refusal, if it makes one."""
    command = [sys.executable, "-m", "rambo", "scan", *map(str, arguments), "--out", str(out)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    return done.stderr.strip().splitlines()[-1] if done.returncode else ""


def poses_in(table: Path) -> tuple[list[int], np.ndarray]:
    rows = [row for row in csv.DictReader(table.read_text().splitlines()) if row["status"] == "tracking"]
    return [int(row["frame"]) for row in rows], np.array([[float(row[key]) for key in POSE_COLUMNS] for row in rows])


def scores(scene: dict, film: Path) -> list[float]:
    """As `TITLES` names them. A refusal scores the worst, and an inertia that is not revealed is NaN."""
    true, out = read_mesh(scene["target"]["mesh"]), film / "scan"
    flags = ["--camera", film / "camera.yaml", "--fps", footage.RATE_HZ, "--size-m", size_of(true)]
    if refusal := scan(out, film / "frames", *flags):
        print(refusal)
        return [0.0, np.inf, np.inf, np.inf, np.nan]
    numbers, found = poses_in(out / "poses.csv")
    truth = np.loadtxt(film / "truth.csv", delimiter=",", skiprows=1)[numbers]
    R_CB = Rotation.from_quat(truth[:, 3:])
    R_BA = R_CB.inv() * Rotation.from_quat(found[:, 3:])
    terms = np.concatenate([found[:, :3, None], -R_CB.as_matrix()], axis=2).reshape(-1, 4)
    scale, *p_BA = np.linalg.lstsq(terms, truth[:, :3].ravel())[0]  # scale × p_CA = p_CB + R_CB p_BA
    mesh, ratios = read_mesh(out / "shape.obj"), json.loads((out / "scan.json").read_text())["inertia_ratios"]
    placed = Polyhedron(Pose.of(R_BA.mean().as_matrix(), p_BA).apply(mesh.vertices), mesh.triangles)
    moments = np.linalg.eigvalsh(scene["target"]["motion"]["inertia_kg_m2"])
    return [
        100 * len(numbers) / FRAMES,
        np.degrees(np.median((R_BA * R_BA.mean().inv()).magnitude())),
        100 * surface_errors(placed, true).median_m / size_of(true),
        100 * abs(1 / scale - 1),
        100 * np.abs(ratios / (3 * moments / moments.sum()) - 1).max() if ratios else np.nan,
    ]


def line(name: str, values: list[float]) -> str:
    return f"{name}: " + "; ".join(f"{title} {value:.2f}" for title, value in zip(TITLES, values, strict=True))


def measure_suite(suite: str, first: int, look: str, films: Path) -> None:
    scenes = {name: cases.load_case(suite, name) for name in list(cases.reference_times(suite))[:first]}
    folders = [films / f"{name}-{look}" for name in scenes]
    for scene, folder in zip(scenes.values(), folders, strict=True):
        if not (folder / "truth.csv").exists():
            footage.film(scene, look, folder, FRAMES)
    with ThreadPoolExecutor(2) as pool:
        table = list(pool.map(scores, scenes.values(), folders))
    print(*map(line, scenes, table), line(f"{suite}, medians", np.nanmedian(table, axis=0)), sep="\n", flush=True)


def measure_cube() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        frames, *_, camera = CUBE.arguments(Path(scratch), unaided=True)
        out = Path(scratch, "scan")
        if refusal := scan(out, frames, "--camera", camera, "--box", CUBE_BOX, "--size-m", 0.084):
            sys.exit(refusal)
        numbers, found = poses_in(out / "poses.csv")
        angles = squareness_deg(read_mesh(out / "shape.obj"), Pose.from_quaternion(found[0, 3:], found[0, :3]))
    print(f"mbt/cube: {len(numbers)} frames; its three faces are out of square by {np.round(angles, 2)} deg")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suites", nargs="*", default=["steady", "concave", "round", "cube"])
    parser.add_argument("--first", type=int, default=10)
    parser.add_argument("--look", default="Painted", choices=("Painted", "Foil", "Earth"))
    parser.add_argument("--films", type=Path, default=Path(tempfile.gettempdir(), "rambo-long-films"))
    args = parser.parse_args()
    for name in args.suites:
        measure_cube() if name == "cube" else measure_suite(name, args.first, args.look, args.films)
