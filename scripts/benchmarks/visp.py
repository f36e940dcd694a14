"""ViSP's trackers, through the driver beside this file."""

import os
import subprocess
from dataclasses import astuple, dataclass
from pathlib import Path

import numpy as np

from benchmarks.footage import Footage, Track
from benchmarks.sequences import IMAGES, Sequence
from rambo.geometry import Image
from rambo.geometry.wireframe import wireframe_of
from rambo.interface import Polyhedron, Pose

_SOURCE = Path(__file__).with_name("visp_driver.cpp")
# ViSP's headers include those of OpenCV and Eigen, which Debian keeps in folders of their own.
_FLAGS = ["-O2", "-std=c++17", "-w", "-I/usr/include/opencv4", "-I/usr/include/eigen3"]
_LIBRARIES = ["-lvisp_mbt", "-lvisp_me", "-lvisp_klt", "-lvisp_core"]


class NoVispError(Exception):
    """The driver cannot be built here."""


@dataclass(frozen=True)
class Tuning:
    """ViSP's moving-edge settings, in the order that the driver reads them."""

    range_px: int
    step_px: float
    mask_px: int
    threshold: float
    contrast_share: float  # mu1 and mu2
    angle_deg: float  # faces turned further than this from the camera are left out

    def __str__(self) -> str:
        return (
            f"range {self.range_px}, step {self.step_px:g}, mask {self.mask_px}, threshold {self.threshold:g}, "
            f"mu {self.contrast_share:g}, angle {self.angle_deg:g}"
        )


TUNINGS = [
    Tuning(3, 5, 3, 10000, 0.5, 85),
    Tuning(3, 3, 3, 3000, 0.5, 85),
    Tuning(3, 5, 5, 20000, 0.5, 85),
    Tuning(4, 7, 3, 3000, 0.5, 85),
    Tuning(3, 10, 3, 3000, 0.5, 85),
    Tuning(3, 20, 3, 3000, 0.5, 85),
    Tuning(5, 5, 3, 3000, 0.9, 85),
    Tuning(8, 4, 5, 10000, 0.5, 80),
]


class Visp:
    """Builds the driver in `folder`, and keeps its inputs there."""

    def __init__(self, folder: Path) -> None:
        self._driver, self._model, self._frames = folder / "visp_driver", folder / "model.cao", folder / "frames.raw"
        compiler = os.environ.get("CXX", "").split() or ["c++"]
        command = [*compiler, *_FLAGS, str(_SOURCE), "-o", str(self._driver), *_LIBRARIES]
        try:
            built = subprocess.run(command, capture_output=True, text=True, check=False)
        except OSError:
            raise NoVispError(f"there is no C++ compiler named {compiler[0]}") from None
        if built.returncode:
            errors = [line.partition("error: ")[2] for line in built.stderr.splitlines() if "error: " in line]
            raise NoVispError(errors[0] if errors else "the compiler failed")

    def follow(self, footage: Footage) -> list[Track]:
        """A track for each of TUNINGS."""
        self._model.write_text(cao_model(footage.scene.mesh))
        self._frames.write_bytes(b"".join(frame.image.tobytes() for frame in footage.frames))
        pinhole, start = footage.scene.pinhole, footage.X_CB[0].matrix.ravel()
        return [self._run([self._model, self._frames], [*pinhole, *astuple(tuning), *start]) for tuning in TUNINGS]

    def follow_own(self, sequence: Sequence, images: list[Image], features: str) -> Track:
        """One of ViSP's own sequences, with the model and settings that come with it."""
        self._frames.write_bytes(b"".join(image.tobytes() for image in images))
        arguments = [IMAGES / sequence.model, self._frames, IMAGES / sequence.settings, features]
        return self._run(arguments, [*sequence.pinhole, *sequence.X_CB[0].matrix.ravel()])

    def _run(self, arguments: list[Path | str], numbers: list[float]) -> Track:
        command, settings = [self._driver, *arguments], " ".join(map(str, numbers))
        output = subprocess.run(command, input=settings, capture_output=True, text=True, check=True).stdout
        rows = [np.array(line.split()[1:], float) for line in output.splitlines() if line.startswith("pose ")]
        return [(float(row[0]), Pose(row[1:].reshape(4, 4))) for row in rows]


def cao_model(mesh: Polyhedron) -> str:
    """A convex solid in ViSP's format: one polygon a face, so that it seeks no edge along a triangle's diagonal."""
    wireframe = wireframe_of(mesh)
    following: list[dict[int, int]] = [{} for _ in wireframe.planes]  # anticlockwise, seen from outside
    for a, b, left, right in wireframe.edges.tolist():
        following[left][a], following[right][b] = b, a
    polygons = []
    for after in following:
        loop = [min(after)]
        while len(loop) < len(after):
            loop.append(after[loop[-1]])
        polygons.append([len(loop), *loop])
    # Points, lines, faces from lines, faces from points, cylinders and circles.
    tables = [wireframe.vertices.tolist(), [], [], polygons, [], []]
    return "V1\n" + "".join(" ".join(map(str, row)) + "\n" for table in tables for row in [[len(table)], *table])
