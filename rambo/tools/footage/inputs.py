"""What `rambo track` is given, read and checked before any frame is worked on."""

import math
import os
import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from rambo.errors import InputError
from rambo.formats.cameras.reader import read_camera, read_camera_info
from rambo.formats.disk import is_folder
from rambo.formats.fields import Units, units_named
from rambo.formats.footage.frames import Footage, Say
from rambo.formats.hints import quoted
from rambo.formats.meshes.reader import read_mesh
from rambo.geometry.polyhedron import size_of
from rambo.interface import Camera, Polyhedron, Pose
from rambo.runner.agents import AgentChoice
from rambo.scenario.validation.scenario import LARGEST_TARGET_M, SMALLEST_TARGET_M

VIDEO_SUFFIXES = (".mp4", ".mov", ".mkv")
_NOMINAL_FPS = 30.0  # for the estimator and the overlay, where the footage has no rate
_SMALLEST_PX = 4.0


@dataclass(frozen=True, eq=False)
class TrackInputs:
    footage: Footage
    mesh: Polyhedron
    camera: Camera
    start: Pose | None
    agent: AgentChoice


def read_inputs(
    footage: Footage,
    mesh_file: Path,
    units: str,
    camera_file: Path | None,
    start: str | None,
    agent: AgentChoice,
    say: Say,
) -> TrackInputs:
    if agent.privileged:
        raise InputError(f"the {agent.name} agent is given true poses by the simulator, and footage has none")
    mesh, (footage, camera) = _mesh(mesh_file, units_named(units)), calibrated(footage, camera_file, say)
    return TrackInputs(footage, mesh, camera, None if start is None else _start(start, mesh, camera), agent)


def check_outputs(csv: Path, video: Path | None, inputs: list[Path]) -> None:
    if video and video.suffix.lower() not in VIDEO_SUFFIXES:
        raise InputError(f"a video's name ends in one of {', '.join(VIDEO_SUFFIXES)}", video)
    if video and os.path.realpath(video) == os.path.realpath(csv):
        raise InputError("is named for both --csv and --video", csv)
    for output in filter(None, (csv, video)):
        if is_folder(output):
            raise InputError("is a folder; name a file", output)
        if os.path.exists(output) and any(file.exists() and output.samefile(file) for file in inputs):  # noqa: PTH110
            raise InputError("is one of the inputs, and is not overwritten; choose another name", output)


def likely_causes(inputs: TrackInputs) -> str:
    """Of finding the target in no frame."""
    size = " x ".join(f"{side:.3g}" for side in np.ptp(inputs.mesh.vertices, axis=0))
    camera = "{}x{} pixels, fx {:g}, fy {:g}, centre ({:g}, {:g})".format(*inputs.camera.pinhole)
    causes = [
        f"the calibration is for another size, crop or zoom: it was read as {camera}",
        f"the mesh is not this object, or --units is wrong: it was read as {size} m",
        "the target is under about 60 pixels across, mostly hidden, blurred or too dark",
        "--start is not its pose" if inputs.start else "it cannot be found unaided; give its first pose with --start",
    ]
    return "\n  - ".join(["The target was found in no frame. The likely causes:", *causes])


def _mesh(file: Path, units: Units) -> Polyhedron:
    mesh = read_mesh(file, units, may_be_open=True)
    size = size_of(mesh)
    if not SMALLEST_TARGET_M <= size <= LARGEST_TARGET_M:
        remedy = "if it is drawn in mm, add --units mm" if units == "m" and size > 1 else "check --units"
        limits = f"{SMALLEST_TARGET_M:g} to {LARGEST_TARGET_M:g} m"
        raise InputError(f"read in {units} it is {size:.4g} m across, outside {limits}; {remedy}", file)
    return mesh


def calibrated(footage: Footage, file: Path | None, say: Say) -> tuple[Footage, Camera]:
    """A calibration describes the stored pixels, unless its size fits only the frames as their tag turns them."""
    if file:
        pinhole, distortion, warnings = read_camera(file, footage.size_px)
    elif info := footage.camera:
        pinhole, distortion, warnings = read_camera_info(info.values, info.topic, file := footage.files[0])
    else:
        raise InputError("has no camera_info beside its images; give --camera FILE", footage.files[0])
    for warning in warnings:
        say(warning)
    if footage.turns % 2 and footage.size_px != pinhole[:2] == footage.size_px[::-1]:
        footage = footage.turned()
    if pinhole[:2] != footage.size_px:
        sizes = "is for {}x{} pixels, and the frames are {}x{}".format(*pinhole[:2], *footage.size_px)
        raise InputError(f"{sizes}; calibrate at the size that is recorded", file)
    return footage, Camera(name="footage", pinhole=pinhole, rate_hz=footage.fps or _NOMINAL_FPS, distortion=distortion)


def _start(text: str, mesh: Polyhedron, camera: Camera) -> Pose:
    try:
        numbers = [float(word) for word in re.findall(r"[^\s,;()\[\]]+", text.replace("\u2212", "-"))]
    except ValueError:
        numbers = []
    if len(numbers) != 7 or not all(abs(number) < 1e9 for number in numbers):
        raise InputError(f'needs seven numbers, "x y z qx qy qz qw", not {quoted(text)}', key="--start")
    if math.hypot(*numbers[3:]) < 1e-9:
        raise InputError("its quaternion is all zeros; with no turn it is 0 0 0 1", key="--start")
    X_CB = Pose.from_quaternion(numbers[3:], numbers[:3])
    depth = float(X_CB.apply(mesh.centre)[2])
    if depth <= 0:
        raise InputError("puts the target behind the camera, which looks along +z", key="--start")
    if 2 * camera.pinhole.fx * mesh.radius < _SMALLEST_PX * depth:
        raise InputError(f"puts the target {depth:.4g} m away, too far to see; give it in metres", key="--start")
    return X_CB
