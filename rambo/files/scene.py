"""A scenario with its files read, its defaults filled and its physical sense checked."""

import math
import os
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from rambo.files import bundled, sense
from rambo.files.draws import placed
from rambo.files.hints import choices, quoted
from rambo.files.mesh import read_mesh
from rambo.files.models import validate
from rambo.files.schema import Scenario
from rambo.files.solid import uniform_solid
from rambo.files.study import Trial
from rambo.files.study_file import read_study
from rambo.files.tree import Node
from rambo.files.urdf import Visual, read_urdf
from rambo.geometry.pinhole import Pinhole
from rambo.geometry.polyhedron import Polyhedron
from rambo.geometry.pose import Pose
from rambo.interface.briefing import Diode, Task
from rambo.kinematics.arm import Arm

Source = str | os.PathLike[str]
_KEPT_FILES = 16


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
    return Resolver().trial(read_study(source, prefer_study=case is not None).trial(case, overrides))


class Resolver:
    """Reads each mesh and URDF once, however many trials in a row name it."""

    def __init__(self) -> None:
        self._read_mesh, self._read_urdf = lru_cache(_KEPT_FILES)(read_mesh), lru_cache(_KEPT_FILES)(read_urdf)

    def trial(self, trial: Trial) -> Scene:
        scene = self.scene(trial.name, trial.scenario)
        if trial.unturned is None:
            return scene
        # A mesh's origin may be far from its body, which a turn about the origin would swing out of view.
        before, after = (
            Pose.from_quaternion(motion.attitude_xyzw, motion.position_m).apply(scene.mesh.centre)
            for motion in (validate(Scenario, trial.unturned).target.motion, scene.scenario.target.motion)
        )
        position = placed(before - after + scene.scenario.target.motion.position_m, trial.scenario)
        return self.scene(trial.name, trial.scenario.overridden({"target.motion.position_m": position}))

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
