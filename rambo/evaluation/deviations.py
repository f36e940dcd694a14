"""How far the workcell is from its nominal design, and from what the robot was told."""

import numpy as np

from rambo.geometry import Floats
from rambo.geometry.displacement import displacement
from rambo.geometry.optics import Optics
from rambo.scenario.as_built import Hardware
from rambo.scenario.calibration import briefed_hardware, read_calibration
from rambo.scenario.scene import Scene

Rows = list[dict[str, str | int | float | None]]
_PARTLY_HELD = ("the camera's", "a joint's")


def build_label(scene: Scene) -> str:
    """A few words on a workcell that is not nominal, or a robot that was calibrated; otherwise none."""
    if scene.scenario.calibration is not None:
        return "as built, calibrated"
    return "as built, uncalibrated" if scene.scenario.as_built.imperfect else ""


def deviation_rows(scene: Scene) -> Rows:
    """A table of the largest error of each kind, with a column for the calibration if there is a file of it."""
    rows: Rows = []
    calibrated = deviations(briefed_hardware(scene.drawn, scene.files), scene) if "calibration" in scene.files else {}
    for kind, error in deviations(scene.drawn, scene).items():
        if max(error, calibrated.get(kind, 0)) > 5e-4:
            rows.append({"Largest error in": kind, "From the drawing": round(error, 3)})
            if calibrated:  # a held parameter's error is made up for by others, so none of them is true alone
                rows[-1]["From the calibration"] = (
                    "partly held" if kind.startswith(_PARTLY_HELD) else round(calibrated[kind], 3)
                )
    return rows


def fit_rows(scene: Scene) -> Rows:
    """What the calibration said of itself."""
    fit = read_calibration(scene.files["calibration"], scene.drawn).fit if "calibration" in scene.files else None
    if fit is None:
        return []
    rows = (
        ("in the fit", fit.poses, fit.error_px, None),
        ("left out", fit.left_out_poses, fit.left_out_error_px, fit.left_out_aim_mm),
    )
    return [dict(zip(("Poses", "Number", "Dots' error, px", "Aim error, mm"), row, strict=True)) for row in rows]


def deviations(believed: Hardware, true: Scene) -> dict[str, float]:
    """The laser is given as the camera sees it, which decides the aim and which a calibration can tell."""
    joints, camera = (
        displacement(believed.arm.origins, true.arm.origins),
        displacement(believed.arm.X_FC, true.arm.X_FC),
    )
    translation, rotation = displacement(*(np.linalg.inv(arm.X_FC) @ arm.X_FL for arm in (believed.arm, true.arm)))
    pixels = np.linspace(0.1, 0.9, 9)[np.indices((9, 9)).T] * true.pinhole[:2]
    seen_px = Optics(believed.pinhole, believed.distortion).project(Optics(true.pinhole, true.distortion).rays(pixels))
    errors: dict[str, Floats] = {
        "the laser from the camera, across the beam (mm)": 1e3 * translation[:2],
        "the beam's direction from the camera (°)": np.degrees(rotation[:2]),
        "the focal length (%)": np.array([100 * (believed.pinhole.fx / true.pinhole.fx - 1)]),
        "a pixel, by focal length, center and distortion (px)": np.nan_to_num(seen_px - pixels),
        "the camera's place on the flange (mm)": 1e3 * camera[0],
        "the camera's attitude on the flange (°)": np.degrees(camera[1]),
        "a joint's place (mm)": 1e3 * joints[0],
        "a joint's zero and axis (°)": np.degrees(joints[1]),
        "a corner of the target (mm)": 1e3 * (believed.mesh.vertices - true.mesh.vertices),
    }
    return {kind: float(np.linalg.norm(error, axis=-1).max()) for kind, error in errors.items()}
