"""What the robot may know of a scene."""

import math
from copy import deepcopy
from dataclasses import replace

import numpy as np

from rambo.errors import InputError
from rambo.geometry import Polyhedron, Pose
from rambo.geometry.solid import diameter
from rambo.interface import Briefing, Camera
from rambo.scenario.calibration import Calibration, briefed_hardware
from rambo.scenario.scene import Scene
from rambo.sim.clock import STEP_S
from rambo.sim.sensors import camera

_ROUND_NUMBERS, _SPARE = (1, 1.5, 2, 3, 5, 7, 10), 1.1


def briefing_of(scene: Scene, calibration: Calibration | None = None) -> Briefing:
    """An allow-list: a new scenario key stays hidden until it is named here. It shares no array with the cell.

    The drawing is corrected by the `calibration`, or else by the file that the scenario names.
    """
    briefing = briefing_with_target(scene, calibration)
    return briefing if scene.scenario.target.known else _without_target(briefing, scene)


def briefing_with_target(scene: Scene, calibration: Calibration | None = None) -> Briefing:
    """As if the target were known, for what judges a scene or a run. It is never for the agent of an episode."""
    drawn = calibration.applied(scene.drawn) if calibration else briefed_hardware(scene.drawn, scene.files)
    settings = scene.scenario.camera
    cameras = tuple(
        Camera(
            name=name,
            pinhole=drawn.pinhole,
            rate_hz=settings.rate_hz,
            distortion=drawn.distortion,
            X_FC=Pose(X_FC),
            has_depth=settings.depth and name == camera.NAME,
        )
        for name, X_FC in camera.mounts_of(drawn.arm.X_FC, settings).items()
    )
    return Briefing(
        mesh=Polyhedron(drawn.mesh.vertices.copy(), drawn.mesh.triangles.copy()),
        diodes=deepcopy(drawn.diodes),
        task=deepcopy(scene.task),
        time_limit_s=scene.scenario.time_limit_s,
        step_s=STEP_S,
        arm=deepcopy(drawn.arm),
        cameras=cameras,
        floor_z_m=scene.floor_z if scene.scenario.world.floor else None,
        keep_out=deepcopy((*scene.keep_out, scene.bus) if scene.bus else scene.keep_out),
        obstacles=deepcopy(scene.obstacles),
        dynamics=scene.dynamics,
        spacecraft=deepcopy(scene.spacecraft),
    )


def check_known(scene: Scene, user: str) -> None:
    if not scene.scenario.target.known:
        raise InputError(f"must be true for {user}, whose observations are made from the mesh", key="target.known")


def _without_target(briefing: Briefing, scene: Scene) -> Briefing:
    """Since the robot cannot tell which lens is which beforehand, it is told the longest of their dwells."""
    return replace(
        briefing,
        mesh=Polyhedron(np.empty((0, 3)), np.empty((0, 3), np.int64)),
        diodes=(),
        task=replace(briefing.task, dwell_s=max(map(scene.task.dwell_of, scene.task_diodes))),
        size_bound_m=size_bound_m(scene),
    )


def size_bound_m(scene: Scene) -> float:
    return scene.scenario.target.size_bound_m or _rounded_up(_SPARE * diameter(scene.drawn.mesh))


def _rounded_up(size_m: float) -> float:
    power = math.floor(math.log10(size_m))
    return next(bound for bound in (float(f"{number}e{power}") for number in _ROUND_NUMBERS) if bound >= size_m)
