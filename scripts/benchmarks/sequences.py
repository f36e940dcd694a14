"""Inria's sequences from Debian's `visp-images-data` (GPL-2), which are read where they are installed.

As a script, it writes each one's mesh and camera to a folder, and prints the command that tracks it.
"""

import os
import re
import sys
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

import cv2
import numpy as np

from rambo.interface import Pinhole, Polyhedron, Pose

IMAGES = Path(os.environ.get("VISP_INPUT_IMAGE_PATH", "/usr/share/visp-images-data/ViSP-images"))


@dataclass(frozen=True)
class Sequence:
    """Its files, under IMAGES."""

    name: str
    frames: str
    model: str
    settings: str
    poses: str

    @property
    def installed(self) -> bool:
        return (IMAGES / self.frames).is_dir()

    @property
    def pinhole(self) -> Pinhole:
        camera = ElementTree.parse(IMAGES / self.settings).getroot()
        return Pinhole(640, 480, *(float(camera.findtext(f"camera/{key}", "")) for key in ("px", "py", "u0", "v0")))

    @property
    def X_CB(self) -> list[Pose]:
        """Every frame's true pose, or only a rough first one."""
        tables = [np.loadtxt(file) for file in sorted(IMAGES.glob(self.poses))]
        return [Pose(X) if X.ndim == 2 else Pose.of(cv2.Rodrigues(X[3:])[0], X[:3]) for X in tables]

    def arguments(self, folder: Path, unaided: bool = False) -> list[str]:
        """For `rambo track`, with the mesh and the camera written to the folder."""
        mesh, camera, first = folder / f"{self.name}.obj", folder / f"{self.name}.yaml", self.X_CB[0]
        mesh.write_text(_as_obj(IMAGES / self.model))
        width, height, fx, fy, cx, cy = self.pinhole
        matrix = [fx, 0, cx, 0, fy, cy, 0, 0, 1]
        camera.write_text(f"image_width: {width}\nimage_height: {height}\ncamera_matrix: {matrix}\nd: []\n")
        start = [] if unaided else ["--start", " ".join(f"{x:.7f}" for x in (*first.p, *first.quaternion))]
        return [str(IMAGES / self.frames), "--mesh", str(mesh), "--camera", str(camera), *start]


_CASTLE, _TOY = "mbt-depth/Castle-simu", "mbt-depth/castel"
CUBE = Sequence("cube", "mbt/cube", "mbt/cube.cao", "mbt/cube.xml", "mbt/cube.0.pos")
CUBE_BOX = "310 195 450 355"  # round it in the first frame
CASTLE = Sequence(
    "castle",
    f"{_CASTLE}/Images",
    f"{_CASTLE}/Models/chateau.cao",
    f"{_CASTLE}/Config/chateau.xml",
    f"{_CASTLE}/CameraPose/*",
)
TOY = Sequence("toy", f"{_TOY}/castel", f"{_TOY}/chateau.cao", f"{_TOY}/chateau.xml", f"{_TOY}/chateau.0.pos")


def squareness_deg(mesh: Polyhedron, X_CA: Pose) -> list[float]:
    """How far from square to each other a scanned cube's faces are, of the three that show in the first frame.

    A face is the plane that best fits the triangles which face within 20° of the way that it should, near their median.
    """
    normals, centres, planes = mesh.normals @ X_CA.R.T, X_CA.apply(mesh.vertices[mesh.triangles].mean(1)), []
    for axis in CUBE.X_CB[0].R.T:
        outward = -np.sign(axis @ X_CA.p) * axis
        own = np.flatnonzero(normals @ outward > np.cos(np.radians(20)))
        heights = centres[own] @ outward
        middle = np.quantile(heights, 0.5, weights=mesh.areas[own], method="inverted_cdf")
        own = own[np.abs(heights - middle) < 0.1 * mesh.radius]
        planes.append(np.linalg.eigh(np.cov(centres[own].T, aweights=mesh.areas[own]))[1][:, 0])
    return [float(np.degrees(np.arcsin(abs(planes[k] @ planes[k - 1])))) for k in range(3)]


def off_the_table(poses: list[Pose]) -> tuple[float, float]:
    """The cube only slides on a table before a fixed camera: its worst tilt in degrees, and rise in millimetres."""
    ups, middles = (
        np.array([X.R[:, 2] for X in poses]),
        np.array([X.apply(np.array([-0.042, 0.042, 0.042])) for X in poses]),
    )
    up = ups.sum(0) / np.linalg.norm(ups.sum(0))
    heights = middles @ up
    return float(np.degrees(np.arccos((ups @ up).min()))), 1e3 * float(np.abs(heights - heights.mean()).max())


def _as_obj(cao: Path) -> str:
    """The faces that a ViSP model gives by their points, with those of the models that it loads."""
    text = re.sub(r"#.*|name=\S+|V1", "", cao.read_text())
    rows = [line.split() for line in text.splitlines() if line.strip() and not line.startswith("load")]
    count = int(rows[0][0])
    faces = rows[count + 4 : count + 4 + int(rows[count + 3][0])]
    lines = [f"v {' '.join(row)}\n" for row in rows[1 : count + 1]]
    lines += [f"f {' '.join(str(int(index) - count) for index in row[1:])}\n" for row in faces]
    return "".join(lines + [_as_obj(cao.parent / name) for name in re.findall(r'load\("(.*)"\)', text)])


if __name__ == "__main__":
    import shlex

    out = Path(sys.argv[1] if sys.argv[1:] else ".")
    out.mkdir(parents=True, exist_ok=True)
    for each in (CUBE, CASTLE, TOY):
        print(shlex.join(["rambo", "track", *each.arguments(out), "--csv", str(out / f"{each.name}.csv")]))
