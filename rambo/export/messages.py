"""Our values as ROS 2 messages. Each that has a header takes its time first."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from rosbags.typesys import Stores, get_typestore

from rambo.geometry import Floats, Image, Pinhole, Pose, Singles
from rambo.recording.log import pose_rows
from rambo.render.materials import RGB
from rambo.render.model import Model

STORE = get_typestore(Stores.ROS2_HUMBLE)
_TYPES = {name.rpartition("/")[2]: kind for name, kind in STORE.types.items()}
_NO_BYTES, _POSITION_FIRST = np.empty(0, np.uint8), [3, 4, 5, 0, 1, 2]


def flag(value: bool) -> Any:
    return _new("Bool", bool(value))


def text(value: str) -> Any:
    return _new("String", value.encode(errors="replace").decode())


def transforms(t_s: float, frames: Sequence[tuple[str, str]], X: Sequence[Floats]) -> Any:
    """Each of the frames is a parent and a child."""
    stamped = []
    for (parent, child), row in zip(frames, pose_rows(np.array(X)).tolist(), strict=True):
        transform = _new("Transform", _new("Vector3", *row[:3]), _new("Quaternion", *row[3:]))
        stamped.append(_new("TransformStamped", _header(t_s, parent), child, transform))
    return _new("TFMessage", stamped)


def joint_state(t_s: float, names: Sequence[str], q: Floats, qd: Floats) -> Any:
    return _new("JointState", _header(t_s, ""), list(names), q, qd, np.empty(0))


def wrench(t_s: float, frame: str, moment_and_force: Floats) -> Any:
    moment, force = (_new("Vector3", *part) for part in moment_and_force.reshape(2, 3).tolist())
    return _new("WrenchStamped", _header(t_s, frame), _new("Wrench", force, moment))


def pose_with_covariance(t_s: float, frame: str, X: Pose, covariance: Floats | None) -> Any:
    """ROS has the position first, and like us rotates about the outer frame's axes."""
    values = np.zeros(36) if covariance is None else covariance[np.ix_(_POSITION_FIRST, _POSITION_FIRST)].ravel()
    return _new("PoseWithCovarianceStamped", _header(t_s, frame), _new("PoseWithCovariance", _pose(X), values))


def image(t_s: float, frame: str, grey: Image) -> Any:
    height, width = grey.shape
    return _new("Image", _header(t_s, frame), height, width, "mono8", 0, width, grey.ravel())


def depth_image(t_s: float, frame: str, depth_m: Singles) -> Any:
    height, width = depth_m.shape
    data = depth_m.astype("<f4").ravel().view(np.uint8)
    return _new("Image", _header(t_s, frame), height, width, "32FC1", 0, 4 * width, data)


def camera_info(t_s: float, frame: str, pinhole: Pinhole, distortion: Sequence[float], baseline_m: float = 0.0) -> Any:
    """For the right camera of a pair, `frame` is the left one's, from which P holds the offset."""
    K, d = pinhole.matrix, np.array(distortion or [0.0] * 5)
    model, whole = "plumb_bob" if len(d) == 5 else "rational_polynomial", _new("RegionOfInterest", 0, 0, 0, 0, False)
    matrices = K.ravel(), np.eye(3).ravel(), (K @ np.column_stack([np.eye(3), [-baseline_m, 0, 0]]) + 0.0).ravel()
    return _new("CameraInfo", _header(t_s, frame), pinhole.height, pinhole.width, model, d, *matrices, 0, 0, whole)


def markers(models: Mapping[str, Model]) -> Any:
    """By their frames."""
    return _new("MarkerArray", [_triangle_list(frame, model) for frame, model in models.items()])


def _triangle_list(frame: str, model: Model) -> Any:
    triangles, faces = model.triangles()
    points = model.vertices[triangles] + (model.decal_lifts()[:, None] * model.normals)[faces, None]
    colours = np.column_stack([model.albedos(channel) for channel in RGB]).clip(0, 1) ** (1 / 2.2)
    paints = [_new("ColorRGBA", *colour, 1.0) for colour in colours.tolist()]
    marker = _TYPES["Marker"]
    return _new(
        "Marker",
        header=_header(0.0, frame),
        ns=frame,
        id=0,
        type=marker.TRIANGLE_LIST,  # type: ignore[attr-defined]
        action=marker.ADD,  # type: ignore[attr-defined]
        pose=_pose(Pose.identity()),
        scale=_new("Vector3", 1.0, 1.0, 1.0),
        color=_new("ColorRGBA", 1.0, 1.0, 1.0, 1.0),
        lifetime=_new("Duration", 0, 0),
        frame_locked=True,
        points=[_new("Point", *point) for point in points.reshape(-1, 3).tolist()],
        colors=[paints[face] for face in faces.repeat(3)],
        texture_resource="",
        texture=_new("CompressedImage", _header(0.0, ""), "", _NO_BYTES),
        uv_coordinates=[],
        text="",
        mesh_resource="",
        mesh_file=_new("MeshFile", "", _NO_BYTES),
        mesh_use_embedded_materials=False,
    )


def _pose(X: Pose) -> Any:
    return _new("Pose", _new("Point", *X.p.tolist()), _new("Quaternion", *X.quaternion.tolist()))


def _header(t_s: float, frame: str) -> Any:
    return _new("Header", _new("Time", *divmod(round(1e9 * t_s), 10**9)), frame)


def _new(kind: str, /, *values: Any, **named: Any) -> Any:
    return _TYPES[kind](*values, **named)
