"""The part that a new scenario is for: its size, and the files that go with the scenario."""

from dataclasses import dataclass, replace
from pathlib import Path

from rambo.errors import InputError
from rambo.formats.disk import read_bytes
from rambo.formats.fields import METRES_PER, Units
from rambo.formats.meshes.reader import MAX_FILE_MB, STEP_SUFFIXES, read_solid
from rambo.formats.meshes.writer import obj_files
from rambo.geometry import Polyhedron
from rambo.geometry.polyhedron import size_of
from rambo.scenario.assets import material_files
from rambo.scenario.validation.scenario import LARGEST_TARGET_M, SMALLEST_TARGET_M

_LARGEST_UNSTATED_M = 4.0  # read as metres, a larger part is more likely a small one in millimetres
_LIMITS = f"{SMALLEST_TARGET_M:g} to {LARGEST_TARGET_M:g} m"


@dataclass(frozen=True, eq=False)
class Part:
    files: dict[str, bytes]  # by name, the mesh first
    units: Units


def read_part(path: Path, units: Units | None, size_m: float | None) -> Part:
    """A part that is scaled, or is a STEP file, is written anew as OBJ, which any tool then reads at its true size."""
    if size_m is not None and not SMALLEST_TARGET_M <= size_m <= LARGEST_TARGET_M:
        raise InputError(f"must be from {_LIMITS}, not {size_m:g}", key="--size-m")
    mesh, is_step = read_solid(path, units or "m"), path.suffix.lower() in STEP_SUFFIXES
    if size_m is None:
        _check_size(size_of(mesh.shape), "m" if is_step else units, path)
    if size_m is None and not is_step:
        return Part({path.name: read_bytes(path, MAX_FILE_MB)} | material_files(path, mesh), units or "m")
    if size_m is None:
        return Part(obj_files(mesh, path.stem), "m")
    return Part(obj_files(replace(mesh, shape=scaled_to(mesh.shape, size_m)), f"{path.stem}-{size_m:g}m"), "m")


def scaled_to(mesh: Polyhedron, size_m: float) -> Polyhedron:
    """About its origin. It keeps within the limits of size, whatever rounding does."""
    size_m = min(max(size_m, SMALLEST_TARGET_M * (1 + 1e-6)), LARGEST_TARGET_M * (1 - 1e-6))
    return Polyhedron(mesh.vertices * (size_m / size_of(mesh)), mesh.triangles)


def _check_size(size: float, units: Units | None, path: Path) -> None:
    if not SMALLEST_TARGET_M <= size <= (LARGEST_TARGET_M if units else _LARGEST_UNSTATED_M):
        likely = "mm" if size / METRES_PER[units or "m"] > _LARGEST_UNSTATED_M else "m"
        remedy = f"if it is drawn in {likely}, add --units {likely}" if likely != (units or "m") else "check --units"
        is_allowed = SMALLEST_TARGET_M <= size <= LARGEST_TARGET_M
        limits = "; if that is right, add --units m" if is_allowed else f", outside {_LIMITS}"
        cause = f"read in {units or 'm'} it is {size:.4g} m across{limits}; {remedy}"
        raise InputError(f"{cause}; or scale it, as with --size-m 0.5", path)
