"""A scenario with its files read, its defaults filled in and its physics validated."""

import logging
import math
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from rambo.formats.hints import choices, quoted
from rambo.formats.meshes.reader import TexturedMesh, read_solid
from rambo.formats.models import validate
from rambo.formats.tree import Node
from rambo.formats.urdf.reader import Robot, read_urdf
from rambo.geometry import Floats, Pinhole, Polyhedron, Pose
from rambo.geometry.pose import inverses
from rambo.geometry.solid import uniform_solid
from rambo.interface.briefing import Diode, Handle, KeepOut, Obstacle, Task
from rambo.kinematics.arm import Arm, Dynamics, Spacecraft
from rambo.scenario import bundled
from rambo.scenario.as_built import Hardware, as_built
from rambo.scenario.calibration import briefed_hardware
from rambo.scenario.carrier import Carrier, carrier_of, pose_with_heading
from rambo.scenario.distributions import node_at
from rambo.scenario.mounting import doubts_about, mount_arm, with_defaults
from rambo.scenario.schemas.camera import intrinsics_of, optics_of
from rambo.scenario.schemas.capture import Jaws, capture_of, jaws_of
from rambo.scenario.schemas.deck import Deck, deck_of
from rambo.scenario.schemas.obstacles import obstacles_of
from rambo.scenario.schemas.scenario import DiodeSection, KeepOutSection, MotionSection, Scenario, TaskSection
from rambo.scenario.schemas.spacecraft import bus_of, spacecraft_of
from rambo.scenario.studies.reader import read_study
from rambo.scenario.studies.study import Trial
from rambo.scenario.validation.carrier import check_carrier
from rambo.scenario.validation.look import check_finish, omissions
from rambo.scenario.validation.scenario import check_scenario

Source = str | os.PathLike[str]
_KEPT_FILES = 16
FILE_KEYS = ("target.mesh", "arm.model", "camera.calibration", "calibration")
AUTO = "auto"  # a calibration that is no file


@dataclass(frozen=True, kw_only=True, eq=False)
class Scene:
    """`scenario` keeps the file's keys and units, with absolute paths; the rest is in SI units.

    The mesh, diodes, optics and arm are the true ones, as built; the robot is told those in `drawn`.
    """

    name: str  # the case's, or else the file's
    scenario: Scenario
    files: Mapping[str, Path]  # those that the scenario names, by their keys
    drawn: Hardware
    mesh: Polyhedron
    mesh_file: TexturedMesh  # the same triangles as drawn, with their materials
    diodes: tuple[Diode, ...]
    task: Task
    pinhole: Pinhole
    distortion: tuple[float, ...]  # OpenCV's coefficients; none for a perfect lens
    arm: Arm
    robot: Robot  # the rest of what the URDF says
    carrier: Carrier | None = None  # None where the target flies free
    keep_out: tuple[KeepOut, ...] = ()
    obstacles: tuple[Obstacle, ...] = ()
    deck: Deck | None = None  # None unless the base rides on one
    jaws: Jaws | None = None  # where the task is to catch the target
    guessed: Mapping[str, Any]  # the keys of `arm` that neither it nor the URDF gives in full, as they were taken
    camera_warnings: tuple[str, ...]

    def warnings(self, plugin: bool = False) -> list[str]:
        """`plugin` is whether one draws the frames."""
        of_arm = doubts_about(self.robot, self.guessed, self.urdf_path.name)
        return [*of_arm, *self.camera_warnings, *omissions(self.scenario, self.mesh_file, plugin)]

    def resolved(self) -> dict[str, Any]:
        """The scenario as plain data, with what was read from any camera calibration."""
        values = self.scenario.model_dump(mode="json")
        if self.scenario.camera.calibration:
            values["camera"]["intrinsics"] = intrinsics_of(self.drawn.pinhole, self.drawn.distortion)
        return values

    @cached_property
    def spacecraft(self) -> Spacecraft | None:
        section = self.scenario.arm.spacecraft
        return spacecraft_of(section, self.robot.inertials[0]) if section else None

    @cached_property
    def bus(self) -> KeepOut | None:
        section = self.scenario.arm.spacecraft
        return bus_of(section, self.arm.X_W0) if section else None

    @property
    def base_moves(self) -> bool:
        return bool(self.deck or self.spacecraft)

    @property
    def dynamics(self) -> Dynamics:
        links = self.robot.inertials[1:]
        return Dynamics(
            max_torque=np.array(self.robot.efforts, float),
            mass_kg=np.array([link.mass_kg for link in links], float),
            p_KG=np.array([link.p_KG for link in links], float),
            inertia_K=np.array([link.inertia_K for link in links], float),
            gravity_W=np.array([0.0, 0.0, -self.scenario.world.gravity_m_s2]),
        )

    @property
    def mesh_path(self) -> Path:
        return self.files["target.mesh"]

    @property
    def urdf_path(self) -> Path:
        return self.files["arm.model"]

    @property
    def floor_z(self) -> float:
        return 0.0 if self.scenario.world.floor else -math.inf

    def from_deck(self, t_s: float | Floats, X_WB: Floats) -> Floats:
        """Poses (..., 4, 4) as seen from the deck, in which `arm`, the floor and the obstacles' paths stand still."""
        return inverses(self.deck.X_WD(t_s)) @ X_WB if self.deck else X_WB

    @property
    def task_diodes(self) -> list[Diode]:
        """In the task's order."""
        by_name = {diode.name: diode for diode in self.diodes}
        return [by_name[name] for name in self.task.diodes]


def load_scene(source: Source, case: str | None = None, overrides: Mapping[str, Any] | None = None) -> Scene:
    """`source` is a bundled name, a scenario file, or a study with a `case`. `overrides` replaces dotted keys."""
    return Resolver().trial(read_study(source, prefer_study=case is not None).trial(case, overrides))


def warn(warnings: Iterable[str]) -> None:
    """Each once."""
    for warning in dict.fromkeys(warnings):
        logging.getLogger("rambo").warning("warning: %s", warning)


class Resolver:
    """Reads each mesh and URDF once, however many trials in a row name it."""

    def __init__(self) -> None:
        self._read_mesh, self._read_urdf = lru_cache(_KEPT_FILES)(read_solid), lru_cache(_KEPT_FILES)(read_urdf)

    def trial(self, trial: Trial) -> Scene:
        scene = self.scene(trial.name, trial.scenario)
        if trial.nominal is None or scene.carrier:
            return scene
        # A mesh's origin may be far from its body, which a rotation about the origin would swing out of view.
        before, after = (
            Pose.from_quaternion(motion.attitude_xyzw, motion.position_m).apply(scene.mesh.centre)
            for motion in (validate(Scenario, trial.nominal).target.motion, scene.scenario.target.motion)
        )
        position = node_at(before - after + scene.scenario.target.motion.position_m, trial.scenario)
        return self.scene(trial.name, trial.scenario.overridden({"target.motion.position_m": position}))

    def scene(self, name: str, tree: Node) -> Scene:
        scenario = validate(Scenario, tree)
        files = _files(scenario, tree)
        mesh_file = self._read_mesh(files["target.mesh"], scenario.target.units)
        mesh = mesh_file.shape
        check_finish(scenario, mesh_file, tree)
        robot = self._read_urdf(files["arm.model"], scenario.arm.tool_link, len(scenario.arm.start_deg))
        section, guessed = with_defaults(scenario.arm, robot, tree)
        scenario, robot = scenario.model_copy(update={"arm": section}), mount_arm(robot, section, tree)
        check_scenario(scenario, mesh, robot.arm, tree)
        names = {key: str(path) for key, path in files.items()}
        if scenario.arm.model.lower() in bundled.arms():
            names["arm.model"] = scenario.arm.model.lower()
        pinhole, distortion, camera_warnings = optics_of(scenario.camera, tree)
        scenario = _with_target_defaults(scenario, mesh).with_files(names)
        drawn = Hardware(
            arm=robot.arm,
            pinhole=pinhole,
            distortion=distortion,
            mesh=mesh,
            diodes=tuple(map(_diode, scenario.target.diodes)),
        )
        briefed_hardware(drawn, files)  # refuses a calibration that cannot serve
        carrier = carrier_of(scenario.target.motion) if scenario.target.motion.kind == "carried" else None
        keep_out = tuple(map(_keep_out, scenario.keep_out))
        if carrier:
            check_carrier(carrier, mesh, keep_out, tree)
        task, capture = _task(scenario.task), scenario.task.capture
        return Scene(
            name=name,
            scenario=scenario,
            files=files,
            drawn=drawn,
            mesh_file=mesh_file,
            **vars(as_built(drawn, scenario.as_built, scenario.seed)),
            task=task,
            robot=robot,
            carrier=carrier,
            keep_out=keep_out,
            obstacles=obstacles_of(scenario.obstacles, tree),
            deck=deck_of(scenario.deck, robot.arm.X_W0[:3, 3], scenario.seed, tree) if scenario.deck else None,
            jaws=jaws_of(capture, task.capture.handle, mesh, tree) if capture and task.capture else None,
            guessed=guessed,
            camera_warnings=camera_warnings,
        )


def named_files(tree: Node) -> list[str]:
    """The keys that name a file."""
    nodes = {key: tree.find(key.split(".")) for key in FILE_KEYS}
    return [key for key, node in nodes.items() if node and node.value is not None and str(node.value).lower() != AUTO]


def _files(scenario: Scenario, tree: Node) -> dict[str, Path]:
    files = {"target.mesh": tree.path(["target", "mesh"]), "arm.model": _urdf_path(scenario.arm.model, tree)}
    return files | {key: tree.path(key.split(".")) for key in named_files(tree) if key not in files}


def _urdf_path(model: str, tree: Node) -> Path:
    arms = bundled.arms()
    if model.lower() in arms:
        return arms[model.lower()]
    if not any(mark in model for mark in "./\\"):
        raise tree.fault(f"unknown arm {quoted(model)}; name a URDF file, or {choices(model, arms)}", ["arm", "model"])
    return tree.path(["arm", "model"])


def _with_target_defaults(scenario: Scenario, mesh: Polyhedron) -> Scenario:
    motion, values = scenario.target.motion, scenario.model_dump()
    if motion.kind == "carried":
        values["target"]["motion"]["mount_m"] = motion.mount_m or _against_tool(mesh, motion).tolist()
    else:
        p_BG, inertia_per_kg = uniform_solid(mesh)
        values["target"]["motion"] |= {
            "center_of_mass_m": motion.center_of_mass_m or p_BG.tolist(),
            "inertia_kg_m2": motion.inertia_kg_m2 or (motion.mass_kg * inertia_per_kg).tolist(),
        }
    if motion.kind == "tethered":
        values["target"]["motion"]["attach_m"] = motion.attach_m or _nearest_corner(mesh, motion).tolist()
    if scenario.task.diodes is None:
        values["task"]["diodes"] = [diode.name for diode in scenario.target.diodes]
    return Scenario.model_validate(values)


def _nearest_corner(mesh: Polyhedron, motion: MotionSection) -> Floats:
    """To the tether's anchor, at t = 0."""
    corners_W = Pose.from_quaternion(motion.attitude_xyzw, motion.position_m).apply(mesh.vertices)
    return np.asarray(mesh.vertices[np.linalg.norm(corners_W - motion.anchor_m, axis=1).argmin()])


def _against_tool(mesh: Polyhedron, motion: MotionSection) -> Floats:
    """The mount that puts the target's rearmost point on the tool's tip: a corner, or the middle of an edge or face."""
    rotated = Pose.from_quaternion(motion.mount_xyzw, np.zeros(3)).apply(mesh.vertices)
    return np.asarray(-rotated[rotated[:, 0] < rotated[:, 0].min() + 1e-6].mean(0))


def _diode(lens: DiodeSection) -> Diode:
    axis_B = np.array(lens.axis) / math.hypot(*lens.axis)
    return Diode(name=lens.name, p_BD=np.array(lens.position_m), axis_B=axis_B, dwell_s=lens.dwell_s)


def _task(task: TaskSection) -> Task:
    handles = {
        handle.name: Handle(
            name=handle.name,
            X_BL=Pose.from_quaternion(handle.attitude_xyzw, handle.position_m),
            dwell_s=handle.dwell_s or task.dwell_s,
            within_m=handle.within_m,
            within_rad=math.radians(handle.within_deg),
            within_m_s=handle.within_m_s,
        )
        for handle in task.handles
    }
    return Task(
        diodes=task.diodes or (),
        ordered=task.ordered,
        dwell_s=task.dwell_s,
        lens_radius_m=task.lens_radius_m,
        acceptance_rad=math.radians(task.acceptance_deg),
        range_m=task.range_m,
        handles=tuple(handles.values()),
        capture=capture_of(task.capture, handles[task.capture.handle]) if task.capture else None,
    )


def _keep_out(box: KeepOutSection) -> KeepOut:
    X_WK = pose_with_heading(box.heading_deg, box.center_m)
    return KeepOut(X_WK=X_WK, half_sizes_m=np.array(box.size_m) / 2, radius_m=box.radius_m)
