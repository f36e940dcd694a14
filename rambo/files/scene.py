"""A scenario with its files read, its defaults filled and its physical sense checked."""

import math
import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from rambo.errors import InputError
from rambo.files import bundled, sense
from rambo.files.hints import choices, quoted
from rambo.files.mesh import read_mesh
from rambo.files.models import validate
from rambo.files.schema import Scenario
from rambo.files.solid import uniform_solid
from rambo.files.study import read_study
from rambo.files.tree import Node
from rambo.files.urdf import Visual, read_urdf
from rambo.geometry.pinhole import Pinhole
from rambo.geometry.polyhedron import Polyhedron
from rambo.interface.briefing import Diode, Task
from rambo.kinematics.arm import Arm

Source = str | os.PathLike[str]


@dataclass(frozen=True, kw_only=True, eq=False)
class Scene:
    """`scenario` keeps the file's keys and units, with absolute paths; the rest is in SI units."""

    name: str  # the case's, or else the file's
    scenario: Scenario
    mesh: Polyhedron
    mesh_path: Path
    diodes: tuple[Diode, ...]
    task: Task
    pinhole: Pinhole
    arm: Arm
    urdf_path: Path
    arm_visuals: tuple[Visual, ...]


def load_scene(source: Source, case: str | None = None, overrides: Mapping[str, Any] | None = None) -> Scene:
    """`source` is a bundled name, a scenario file, or a study with a `case`. `overrides` replaces dotted keys."""
    study = read_study(source, prefer_study=case is not None)
    return _Resolver().scene(case or study.path.stem, study.tree(case, overrides))


def load_cases(source: Source, overrides: Mapping[str, Any] | None = None) -> Iterator[tuple[str | None, Scene]]:
    """Each case of a study by name, or a scenario's one scene under None. They share their meshes and arms."""
    study, resolver = read_study(source), _Resolver()
    cases: list[str | None] = [*study.cases]
    for case in cases or [None]:
        try:
            yield case, resolver.scene(case or study.path.stem, study.tree(case, overrides))
        except InputError as error:
            cause = f"{error.cause} (case {case})" if case else error.cause
            raise InputError(cause, error.file, error.line, error.key) from None


class _Resolver:
    """Reads each mesh and URDF once, however many cases name it."""

    def __init__(self) -> None:
        self._read_mesh, self._read_urdf = cache(read_mesh), cache(read_urdf)

    def scene(self, name: str, tree: Node) -> Scene:
        scenario = validate(Scenario, tree)
        mesh_path, urdf_path = tree.path(["target", "mesh"]), _urdf_path(scenario.arm.model, tree)
        mesh = self._read_mesh(mesh_path, scenario.target.units)
        arm, visuals = self._read_urdf(urdf_path)
        sense.check(scenario, mesh, arm, tree)
        arm_model = urdf_path.stem if scenario.arm.model.lower() in bundled.arms() else str(urdf_path)
        scenario = _filled(scenario, mesh).with_assets(str(mesh_path), arm_model)
        return Scene(
            name=name,
            scenario=scenario,
            mesh=mesh,
            mesh_path=mesh_path,
            diodes=tuple(
                Diode(
                    name=lens.name, p_BD=np.array(lens.position_m), axis_B=np.array(lens.axis) / math.hypot(*lens.axis)
                )
                for lens in scenario.target.diodes
            ),
            task=Task(
                diodes=scenario.task.diodes or (),
                ordered=scenario.task.ordered,
                dwell_s=scenario.task.dwell_s,
                lens_radius_m=scenario.task.lens_radius_m,
                acceptance_rad=math.radians(scenario.task.acceptance_deg),
                range_m=scenario.task.range_m,
            ),
            pinhole=Pinhole.centred(*scenario.camera.size_px, scenario.camera.focal_px),
            arm=arm._replace(max_accel=np.radians(scenario.arm.accel_limit_deg_s2)),
            urdf_path=urdf_path,
            arm_visuals=visuals,
        )


def _urdf_path(model: str, tree: Node) -> Path:
    arms = bundled.arms()
    if model.lower() in arms:
        return arms[model.lower()]
    if not any(mark in model for mark in "./\\"):
        raise tree.fault(f"unknown arm {quoted(model)}; name a URDF file, or {choices(model, arms)}", ["arm", "model"])
    return tree.path(["arm", "model"])


def _filled(scenario: Scenario, mesh: Polyhedron) -> Scenario:
    """With the defaults that depend on the target."""
    motion = scenario.target.motion
    p_BG, inertia_per_kg = uniform_solid(mesh)
    values = scenario.model_dump()
    values["target"]["motion"] |= {
        "center_of_mass_m": motion.center_of_mass_m or p_BG.tolist(),
        "inertia_kg_m2": motion.inertia_kg_m2 or (motion.mass_kg * inertia_per_kg).tolist(),
    }
    values["task"]["diodes"] = scenario.task.diodes or [diode.name for diode in scenario.target.diodes]
    return Scenario.model_validate(values)
