"""Drafting a new scenario, rehearsing it with the default agent, and saving it."""

import contextlib
import itertools
import tempfile
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from rambo.errors import InputError
from rambo.formats.atomic import writing
from rambo.formats.disk import is_file, locate, read_bytes
from rambo.formats.fields import METRES_PER, Units
from rambo.formats.hints import choices, quoted
from rambo.formats.meshes.reader import MAX_FILE_MB, read_mesh
from rambo.formats.tree import Node
from rambo.interface import Belief, Observation, Polyhedron
from rambo.recording.folder import SCENARIO
from rambo.recording.result import Result
from rambo.runner.run import run
from rambo.scenario import bundled
from rambo.scenario.assets import Assets, material_files
from rambo.scenario.scene import Resolver, Scene
from rambo.scenario.validation.scenario import LARGEST_TARGET_M, SMALLEST_TARGET_M
from rambo.tools.scaffold.grips import GripSite, grips_on, sizes_for_catch
from rambo.tools.scaffold.lenses import LensSite, sites_on
from rambo.tools.scaffold.placement import placements_of
from rambo.tools.scaffold.sizes import sizes_of
from rambo.tools.scaffold.spins import initial_spins
from rambo.tools.scaffold.text import scenario_text

_TASKS = {"diodes": "a diode", "capture": "a handle"}
_ARM_FOLDER = "arm/"
_LARGEST_UNSTATED_M = 4.0  # read as metres, a larger part is more likely a small one in millimetres
_PLACEMENTS = 3  # the drafts take turns among this many
_FIND_WITHIN_S = 8.0  # a rehearsal is given up if the agent has no pose by then


@dataclass(frozen=True)
class Scaffold:
    scenario: Path
    rehearsal: Result | None  # None where there was none, or the part was not found in it


class _NotFoundError(Exception):
    pass


def make_scenario(
    folder: Path,
    mesh_file: str,
    units: Units | None,
    arm: str,
    tries: int,
    report: Callable[[str], None],
    task: str = "diodes",
) -> Scaffold:
    """Saves the first of `tries` drafts that the default agent wins, or else the one in which it did most."""
    if task not in _TASKS:
        raise InputError(f"unknown value {quoted(task)}; {choices(task, _TASKS)}", key="--task")
    if (folder / SCENARIO).exists():
        raise InputError("exists already; nothing is overwritten, so choose another folder", folder / SCENARIO)
    path = locate(mesh_file, Path())
    mesh = _part(path, units)
    if not (sites := sites_on(mesh)):
        raise InputError(f"has no flat face in the open on which to put {_TASKS[task]}", path)
    scene = _minimal_scene(path, units or "m", arm, sites[0])
    model, files = _arm_files(scene)
    files |= {path.name: read_bytes(path, MAX_FILE_MB)} | material_files(path, scene.mesh_file)
    _check_free(folder, files)
    drafts = _drafts(scene, sites, model, grips_on(mesh, sites) if task == "capture" else [])
    if (text := next(drafts, None)) is None:
        raise InputError(f"this arm has no posture in which it clears {path.name} and can point at it", scene.urdf_path)
    best: Result | None = None
    for draft in itertools.islice(itertools.chain([text], drafts), tries):
        result = _rehearse(draft, files)
        report(f"Rehearsal: {result.detail if result else f'the agent found no pose within {_FIND_WITHIN_S:g} s'}")
        if result and (best is None or result.success or len(result.lit_at_s) > len(best.lit_at_s)):
            best, text = result, draft
        if best and best.success:
            break
    _save(folder, files | {SCENARIO: text.encode()})
    return Scaffold(folder / SCENARIO, best)


def _part(path: Path, units: Units | None) -> Polyhedron:
    mesh = read_mesh(path, units or "m")
    size = float(np.ptp(mesh.vertices, axis=0).max())
    if not SMALLEST_TARGET_M <= size <= (LARGEST_TARGET_M if units else _LARGEST_UNSTATED_M):
        drawn = size / METRES_PER[units or "m"]
        likely = "mm" if drawn > _LARGEST_UNSTATED_M else "m"
        remedy = f"if it is drawn in {likely}, add --units {likely}" if likely != (units or "m") else "check --units"
        allowed = SMALLEST_TARGET_M <= size <= LARGEST_TARGET_M
        limits = (
            "; if that is right, add --units m"
            if allowed
            else f", outside {SMALLEST_TARGET_M:g} to {LARGEST_TARGET_M:g} m"
        )
        raise InputError(f"read in {units or 'm'} it is {size:.4g} m across{limits}; {remedy}", path)
    return mesh


def _minimal_scene(mesh: Path, units: Units, arm: str, site: LensSite) -> Scene:
    """The part and the arm, read as any scenario would have them."""
    if is_file(arm) or any(mark in arm for mark in "./\\"):
        arm = str(locate(arm, Path()))
    elif arm.lower() not in bundled.arms():
        raise InputError(f"unknown arm {quoted(arm)}; name a URDF file, or {choices(arm, bundled.arms())}", key="--arm")
    diode = {"name": "A", "position_m": site.p_BD, "axis": site.axis_B}
    tree = Node.of({"arm": {"model": arm}, "target": {"mesh": mesh, "units": units, "diodes": [diode]}})
    return Resolver().scene(mesh.stem, tree)


def _arm_files(scene: Scene) -> tuple[str, dict[str, bytes]]:
    """What `arm.model` is to say, and the copies that it needs."""
    if scene.scenario.arm.model in bundled.arms():
        return scene.scenario.arm.model, {}
    assets = Assets(by_content=False)
    scenario, names = assets.add(scene)
    copies = {_ARM_FOLDER + name: assets.files[name] for name in names if not name.startswith("target")}
    return _ARM_FOLDER + scenario.arm.model, copies


def _drafts(scene: Scene, sites: list[LensSite], model: str, grips: list[GripSite]) -> Iterator[str]:
    """Of a catch, where there are `grips`."""
    sizes = sizes_of(scene.mesh, sites, scene.arm)
    sizes = sizes_for_catch(sizes, grips) if grips else sizes
    placements = placements_of(scene.arm, sizes)[:_PLACEMENTS]
    spins = initial_spins(scene.mesh, grips or sites, sizes, placements[0].room_m) if placements else []
    for placement, spin in zip(itertools.cycle(placements), spins, strict=False):
        yield scenario_text(scene, model, sizes, placement, spin)


def _rehearse(text: str, files: Mapping[str, bytes]) -> Result | None:
    def watch(_: object, seen: Observation, belief: Belief) -> None:
        if belief.X_WB is None and seen.t_s > _FIND_WITHIN_S:
            raise _NotFoundError

    with tempfile.TemporaryDirectory() as aside, contextlib.suppress(_NotFoundError):
        _save(Path(aside), {**files, SCENARIO: text.encode()})
        return run(Path(aside) / SCENARIO, save=False, watcher=watch)
    return None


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
