"""Drafting a new scenario, and saving it with its files."""

import contextlib
import itertools
import tempfile
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from rambo.errors import InputError
from rambo.formats.atomic import writing
from rambo.formats.disk import is_file, locate, read_bytes
from rambo.formats.fields import Units
from rambo.formats.hints import choices, quoted
from rambo.formats.meshes.reader import MAX_FILE_MB, read_mesh
from rambo.formats.tree import Node
from rambo.geometry.polyhedron import size_of
from rambo.interface import Arm, Polyhedron
from rambo.recording.folder import SCENARIO
from rambo.recording.result import Result
from rambo.scenario import bundled
from rambo.scenario.assets import Assets
from rambo.scenario.scene import Resolver, Scene, warn
from rambo.scenario.studies.reader import read_study
from rambo.tools.scaffold.grips import grips_on, sizes_for_catch
from rambo.tools.scaffold.lenses import LensSite, sites_on
from rambo.tools.scaffold.part import read_part, scaled_to
from rambo.tools.scaffold.placement import placements_of
from rambo.tools.scaffold.rehearsal import Draft, best_of
from rambo.tools.scaffold.sizes import sizes_of
from rambo.tools.scaffold.spins import initial_spins
from rambo.tools.scaffold.text import scenario_text

_TASKS = {"diodes": "a diode", "capture": "a handle"}
_ARM_FOLDER = "arm/"
_PLACEMENTS = 3  # the drafts take turns among this many
_SIZES_M, _ENOUGH_GOALS = (2, 1.5, 1, 0.7, 0.5, 0.3, 0.2, 0.1), 3  # to suggest: the first that brings so many round


@dataclass(frozen=True, kw_only=True)
class Request:
    """As `rambo new` takes it."""

    mesh: str
    units: Units | None = None
    size_m: float | None = None
    arm: str = "cimflex"
    tool_link: str | None = None
    task: str = "diodes"


@dataclass(frozen=True)
class Scaffold:
    scenario: Path
    rehearsal: Result | None  # None where there was none, or the part was not found in it


def make_scenario(folder: Path, request: Request, tries: int, report: Callable[[str], None]) -> Scaffold:
    """Saves the first of `tries` drafts that the default agent wins, or else the one in which it did most."""
    if request.task not in _TASKS:
        raise InputError(f"unknown value {quoted(request.task)}; {choices(request.task, _TASKS)}", key="--task")
    if (folder / SCENARIO).exists():
        raise InputError("exists already; nothing is overwritten, so choose another folder", folder / SCENARIO)
    path = locate(request.mesh, Path())
    part = read_part(path, request.units, request.size_m)
    with _aside(part.files) as aside:
        if not (sites := sites_on(read_mesh(copy := aside / next(iter(part.files)), part.units))):
            raise InputError(f"has no smooth place in the open on which to put {_TASKS[request.task]}", path)
        scene = _minimal_scene(copy, part.units, request, sites[0])
        model, files = _arm_files(scene)
    warn(scene.warnings())
    _check_free(folder, files := files | part.files)
    if not (drafts := _drafts(scene.mesh, scene.arm, sites, request.task)):
        raise InputError(_why_no_station(scene, request.task), path)
    with _aside(files) as aside:
        resolver = Resolver()

        def scene_of(draft: Draft) -> Scene:
            (aside / SCENARIO).write_text(scenario_text(scene, model, draft), "utf-8")
            return resolver.trial(read_study(aside / SCENARIO).trial(None, {}))

        kept, result = best_of(drafts, scene_of, tries, report)
    _save(folder, files | {SCENARIO: scenario_text(scene, model, kept).encode()})
    return Scaffold(folder / SCENARIO, result)


def _minimal_scene(mesh: Path, units: Units, request: Request, site: LensSite) -> Scene:
    """The part and the arm, read as any scenario would have them."""
    if is_file(arm := request.arm) or any(mark in arm for mark in "./\\"):
        arm = str(locate(arm, Path()))
    elif arm.lower() not in bundled.arms():
        raise InputError(f"unknown arm {quoted(arm)}; name a URDF file, or {choices(arm, bundled.arms())}", key="--arm")
    target = {"mesh": mesh, "units": units, "diodes": [{"name": "A", "position_m": site.p_BD, "axis": site.axis_B}]}
    return Resolver().scene(
        mesh.stem, Node.of({"arm": {"model": arm, "tool_link": request.tool_link}, "target": target})
    )


def _arm_files(scene: Scene) -> tuple[str, dict[str, bytes]]:
    """What `arm.model` is to say, and the copies that it needs."""
    if scene.scenario.arm.model in bundled.arms():
        return scene.scenario.arm.model, {}
    assets = Assets(by_content=False)
    scenario, names = assets.add(scene)
    copies = {_ARM_FOLDER + name: assets.files[name] for name in names if not name.startswith("target")}
    return _ARM_FOLDER + scenario.arm.model, copies


def _drafts(mesh: Polyhedron, arm: Arm, sites: list[LensSite], task: str) -> list[Draft]:
    sizes, grips = sizes_of(mesh, sites, arm), grips_on(mesh, sites) if task == "capture" else []
    sizes = sizes_for_catch(sizes, grips) if grips else sizes
    placements = placements_of(arm, sizes)[:_PLACEMENTS]
    spins = initial_spins(mesh, grips or sites, sizes, placements[0]) if placements else []
    return [Draft(sizes, *pair) for pair in zip(itertools.cycle(placements), spins, strict=False)]


def _why_no_station(scene: Scene, task: str) -> str:
    size_m, arm = size_of(scene.mesh), scene.urdf_path.name
    for smaller_m in (each for each in _SIZES_M if each < size_m):
        sites = sites_on(mesh := scaled_to(scene.mesh, smaller_m))
        drafts = _drafts(mesh, scene.arm, sites, task) if sites else []
        if drafts and len(drafts[0].spin.sites) >= (1 if task == "capture" else min(_ENOUGH_GOALS, len(sites))):
            return f"at {size_m:.3g} m across it is too large for {arm} to follow; --size-m {smaller_m:g} would work"
    return f"{arm} has no posture in which it clears itself and this part, at any size, and can point at it"


@contextlib.contextmanager
def _aside(files: Mapping[str, bytes]) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        _save(Path(folder), files)
        yield Path(folder)


def _check_free(folder: Path, files: Mapping[str, bytes]) -> None:
    """A file that is there already, byte for byte, is fine: the part may be in that very folder."""
    for name, content in files.items():
        if (file := folder / name).exists() and not (is_file(file) and read_bytes(file, MAX_FILE_MB) == content):
            raise InputError("exists and differs; nothing is overwritten, so choose another folder", file)


def _save(folder: Path, files: Mapping[str, bytes]) -> None:
    _check_free(folder, files)
    with writing(folder):
        for name, content in files.items():
            if not (file := folder / name).exists():
                file.parent.mkdir(parents=True, exist_ok=True)
                with file.open("xb") as stream:
                    stream.write(content)
