"""What `rambo calibrate` writes: the arm and the camera as measured, to brief the robot with."""

import math
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import numpy as np
from pydantic import Field

from rambo.formats.fields import Attitude, Document, Number, Point, Section, Side
from rambo.formats.models import validate
from rambo.formats.tree import Key, Node
from rambo.formats.yaml_text import read_yaml
from rambo.geometry import Floats, Pinhole, Pose
from rambo.geometry.displacement import displacement
from rambo.scenario.as_built import Hardware

# A frame further than this from its drawing is another arm's.
_FURTHEST_M, _FURTHEST_RAD = 0.1, math.radians(25)

Focal = Annotated[float, Field(ge=1, le=1e6)]


class Placing(Section):
    position_m: Point
    """The position of this frame's origin in its parent frame."""
    attitude_xyzw: Attitude
    """Its attitude in the parent frame, as a quaternion."""

    @staticmethod
    def of(X: Floats) -> "Placing":
        return Placing.model_validate({"position_m": X[:3, 3].tolist(), "attitude_xyzw": Pose(X).quaternion.tolist()})

    @property
    def matrix(self) -> Floats:
        return Pose.from_quaternion(self.attitude_xyzw, self.position_m).matrix.copy()


class MeasuredCamera(Section):
    size_px: tuple[Side, Side]
    """The width and height of a frame, which must be those of the scenario's camera."""
    focal_px: tuple[Focal, Focal]
    """The focal lengths fx and fy."""
    center_px: tuple[Number, Number]
    """The principal point, cx and cy."""
    distortion: tuple[Number, ...] = Field(default=(), max_length=12)
    """OpenCV's 5, 8 or 12 coefficients (k1, k2, p1, p2, k3, …), or none for a perfect lens."""


class FitQuality(Section):
    poses: int
    """The number of arm poses that were fitted."""
    error_px: float
    """The root mean square reprojection error of the board's dots at those poses."""
    left_out_poses: int
    """The number of poses that were left out of the fit, to test it."""
    left_out_error_px: float
    """The root mean square reprojection error at the poses left out."""
    left_out_aim_mm: float | None = None
    """The root mean square distance on the board, at those poses, from where the encoders put the laser's spot to where
    it was seen. It is absent if the spot was not seen."""
    held: dict[str, str] = {}  # noqa: RUF012
    """The parameters that were held as drawn because the data cannot separate them, each with the reason."""


class Calibration(Document):
    camera: MeasuredCamera
    """The camera's intrinsics."""
    camera_mount: Placing
    """The camera's pose on the flange."""
    laser_mount: Placing
    """The laser's pose on the flange."""
    joints: tuple[Placing, ...] = Field(max_length=64)
    """Each joint's pose in the link before it, when its encoder reads 0."""
    fit: FitQuality | None = None
    """How good the fit was. This is for the reader, and does not change the briefing."""

    def applied(self, drawn: Hardware) -> Hardware:
        camera, origins = self.camera, np.array([joint.matrix for joint in self.joints])
        return replace(
            drawn,
            arm=drawn.arm._replace(origins=origins, X_FC=self.camera_mount.matrix, X_FL=self.laser_mount.matrix),
            pinhole=Pinhole(*camera.size_px, *camera.focal_px, *camera.center_px),
            distortion=camera.distortion,
        )


def briefed_hardware(drawn: Hardware, files: Mapping[str, Path]) -> Hardware:
    """The drawing, corrected by the calibration among a scene's files, if there is one."""
    return read_calibration(files["calibration"], drawn).applied(drawn) if "calibration" in files else drawn


def read_calibration(path: Path, drawn: Hardware) -> Calibration:
    """One of another arm or camera is refused."""
    tree = read_yaml(path)
    if not tree.child("joints") and any("camera_matrix" in key or key.lower() == "k" for key in tree.entries(())):
        raise tree.fault("is a camera's file, which camera.calibration takes; expected one from `rambo calibrate`")
    found, arm = validate(Calibration, tree), drawn.arm
    if len(found.joints) != len(arm.axes):
        raise tree.fault(f"has {len(found.joints)}, and this arm has {len(arm.axes)}; calibrate again", ["joints"])
    if found.camera.size_px != drawn.pinhole[:2]:
        cause = f"is not this camera's {drawn.pinhole.width}×{drawn.pinhole.height}; calibrate again"
        raise tree.fault(cause, ["camera", "size_px"])
    if len(found.camera.distortion) not in (0, 5, 8, 12):
        raise tree.fault("takes 5, 8 or 12 coefficients; write decimals with a point", ["camera", "distortion"])
    _check_near(tree, ["camera_mount"], found.camera_mount, arm.X_FC)
    _check_near(tree, ["laser_mount"], found.laser_mount, arm.X_FL)
    for index, joint in enumerate(found.joints):
        _check_near(tree, ["joints", index], joint, arm.origins[index])
    return found


def _check_near(tree: Node, key: Key, measured: Placing, X: Floats) -> None:
    metres, radians = (math.hypot(*part) for part in displacement(X, measured.matrix))
    if metres > _FURTHEST_M or radians > _FURTHEST_RAD:
        cause = f"is {1e3 * metres:.0f} mm and {math.degrees(radians):.0f}° from this arm's, so it is for another arm"
        raise tree.fault(f"{cause}; calibrate again", key)
