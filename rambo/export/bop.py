"""`rambo export --dataset` writes
[BOP's scene-wise layout](https://github.com/thodan/bop_toolkit/blob/master/docs/bop_datasets_format.md), in
millimetres. Depth and masks are exact at each pixel's centre. Depth has 16 bits, in steps of `depth_scale`, and is 0
where nothing is in range. Colour frames have their own noise; a plug-in's stay grey.

| Path | Holds |
|---|---|
| `camera.json` | The intrinsics |
| `models/`, `models_eval/` | `obj_000001.ply`, the target as built and **centred on its bounding box** |
| The same | `models_info.json`, whose symmetries ignore the lenses |
| `test/000001/` | Undistorted frames in `rgb/` and, as both PNG and TIFF, `gray/` |
| The same | `depth/`, `mask/`, `mask_visib/`, `scene_gt.json` and `scene_gt_info.json` |
| The same | `scene_camera.json`, with the world's pose and the capture time `t_s` |
| `test_targets_bop19.json` | The frames that show at least a tenth of the target |

With `camera.depth`, `depth/` holds what that sensor measured, undistorted, and the exact depth is in `depth_true/`.
With `camera.baseline_m`, each camera also has its own `camera.json` and its own of all that is in the scene's folder,
with its name as a suffix as in BOP's multi-sensor sets: `gray_wrist/`, `scene_gt_wrist_right.json` and so on.
"""

import json
import math
import shutil
from pathlib import Path
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from rambo.errors import InputError
from rambo.formats.atomic import new_folder
from rambo.geometry import Image, Polyhedron, Pose
from rambo.geometry.optics import Optics
from rambo.geometry.solid import diameter
from rambo.geometry.symmetry import symmetries_of
from rambo.geometry.wireframe import wireframe_of
from rambo.recording.replay import Replay
from rambo.recording.shots import LEAST_VISIBLE, colour_images_of, shots_of
from rambo.render.masks import Masks
from rambo.render.sensor import Shades
from rambo.sim.sensors.camera import NAME, RIGHT

MM_PER_M = 1000.0
OBJECT_ID, SCENE_ID = 1, 1
_MOST_STEPS = 2**16 - 1
_SUFFIXES = {"gray": (".png", ".tiff"), "rgb": (".png",)}  # the toolkit's scripts read the first, and its loader TIFF


def write_dataset(replay: Replay, folder: Path) -> int:
    """Into a new or empty folder; gives the number of frames. The model is centred on its bounding box, as in BOP."""
    if not len(replay.log.frames.t_s):
        raise InputError("the run has no frames to export: it ended before the first arrived")
    mesh, pinhole = replay.scene.mesh, replay.scene.pinhole
    with new_folder(folder) as root:
        _write_model(Polyhedron(mesh.vertices - mesh.centre, mesh.triangles), root / "models")
        shutil.copytree(root / "models", root / "models_eval")
        depth_scale = _depth_scale(replay)
        _write_json(root / "camera.json", pinhole._asdict() | {"depth_scale": depth_scale})
        shares = _write_scene(replay, scene_folder := root / "test" / f"{SCENE_ID:06}", depth_scale, NAME)
        if replay.scene.scenario.camera.baseline_m:
            for path in [root / "camera.json", *scene_folder.iterdir()]:
                (shutil.copytree if path.is_dir() else shutil.copy)(path, path.with_stem(f"{path.stem}_{NAME}"))
            shutil.copy(root / "camera.json", root / f"camera_{RIGHT}.json")
            _write_scene(replay, scene_folder, depth_scale, RIGHT)
        targets = [
            {"scene_id": SCENE_ID, "im_id": number, "obj_id": OBJECT_ID, "inst_count": 1}
            for number, share in enumerate(shares)
            if share >= LEAST_VISIBLE
        ]
        _write_json(root / "test_targets_bop19.json", targets)
    return len(shares)


def _depth_scale(replay: Replay) -> float:
    """Millimetres to a step of a depth image: the least power of ten, from 0.1, that keeps the target in range."""
    mesh, states = replay.scene.mesh, map(replay.at, replay.log.frames.captured_s)
    range_m = max(math.dist(at.camera_pose(replay.scene.arm).p, at.X_WB.apply(mesh.centre)) for at in states)
    return 10.0 ** max(-1, math.ceil(math.log10(MM_PER_M * (range_m + mesh.radius) / _MOST_STEPS)))


def _depth_image(depth_m: Shades, depth_scale: float) -> NDArray[np.uint16]:
    """0 where there is nothing in range."""
    steps = np.rint(depth_m * (MM_PER_M / depth_scale))
    return np.where((steps > 0) & (steps <= _MOST_STEPS), steps, 0).astype(np.uint16)


def _write_scene(replay: Replay, folder: Path, depth_scale: float, camera: str) -> list[float]:
    """One camera's part. Gives the visible share of the target in each frame."""
    scene, pinhole = replay.scene, replay.scene.pinhole
    K, sensor = pinhole.matrix, "" if camera == NAME else f"_{camera}"
    undistortion = Optics(pinhole, scene.distortion).undistortion_map(pinhole) if any(scene.distortion) else None
    X_BM = Pose.of(np.eye(3), scene.mesh.centre)
    cameras, truths, infos = [], [], []
    pairs = zip(shots_of(replay, name=camera), colour_images_of(replay, camera), strict=True)
    for number, (shot, colour) in enumerate(pairs):
        then, masks = shot.state, shot.masks
        X_CW = shot.X_CB @ then.X_WB.inverse()
        for kind, image in (("gray", shot.frame.image), ("rgb", cv2.cvtColor(colour, cv2.COLOR_RGB2BGR))):
            if any(scene.distortion):  # BOP's cameras are pinholes
                image = cv2.undistort(image, K, np.array(scene.distortion))
            for suffix in _SUFFIXES[kind]:
                _write_image(folder / f"{kind}{sensor}" / f"{number:06}{suffix}", image)
        if (measured_m := shot.frame.depth_m) is not None and undistortion is not None:
            measured_m = np.asarray(cv2.remap(measured_m, undistortion, None, cv2.INTER_NEAREST))
        depths = {"depth_true" if scene.scenario.camera.depth else "depth": _depth_image(masks.depth_m, depth_scale)}
        if measured_m is not None:
            depths["depth"] = _depth_image(measured_m, depth_scale)
        for kind, steps in depths.items():
            _write_image(folder / f"{kind}{sensor}" / f"{number:06}.png", steps)
        for kind, mask in (("mask", masks.whole), ("mask_visib", masks.visible)):
            _write_image(folder / f"{kind}{sensor}" / f"{number:06}_000000.png", mask * np.uint8(255))
        cameras.append(
            {"cam_K": K.ravel().tolist(), "depth_scale": depth_scale, **_entries(X_CW, "w2c"), "t_s": then.t_s}
        )
        truths.append([{"obj_id": OBJECT_ID, **_entries(shot.X_CB @ X_BM, "m2c")}])
        infos.append([_info(masks, masks.whole if measured_m is None else masks.whole & (depths["depth"] > 0))])
    for name, rows in (("scene_camera", cameras), ("scene_gt", truths), ("scene_gt_info", infos)):
        _write_json(folder / f"{name}{sensor}.json", dict(enumerate(rows)))
    return [info["visib_fract"] for (info,) in infos]


def _entries(X: Pose, suffix: str) -> dict[str, Any]:
    return {f"cam_R_{suffix}": X.R.ravel().tolist(), f"cam_t_{suffix}": (MM_PER_M * X.p).tolist()}


def _info(masks: Masks, has_depth: Image) -> dict[str, Any]:
    """The whole silhouette is counted also where it leaves the frame. Boxes are all −1 where nothing is visible."""
    whole, visible, (height, width) = int(masks.wide.sum()), int(masks.visible.sum()), masks.visible.shape
    return {
        "bbox_obj": _box(masks.wide, width, height) if visible else [-1] * 4,
        "bbox_visib": _box(masks.visible, 0, 0) if visible else [-1] * 4,
        "px_count_all": whole,
        "px_count_valid": int(has_depth.sum()),
        "px_count_visib": visible,
        "visib_fract": masks.visible_share,
    }


def _box(mask: cv2.typing.MatLike, left: int, top: int) -> list[int]:
    """BOP's width and height run between the centres of the outermost pixels."""
    x, y, width, height = cv2.boundingRect(mask)
    return [x - left, y - top, width - 1, height - 1]


def _write_model(mesh: Polyhedron, folder: Path) -> None:
    points, normals = MM_PER_M * mesh.vertices, np.zeros_like(mesh.vertices)
    np.add.at(normals, mesh.triangles, (mesh.areas[:, None] * mesh.normals)[:, None])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True).clip(1e-300)
    header = [
        *("ply", "format ascii 1.0", f"element vertex {len(points)}"),
        *(f"property float {name}" for name in ("x", "y", "z", "nx", "ny", "nz")),
        *(f"element face {len(mesh.triangles)}", "property list uchar int vertex_indices", "end_header"),
    ]
    folder.mkdir()
    with (folder / f"obj_{OBJECT_ID:06}.ply").open("w", encoding="ascii", newline="") as file:
        np.savetxt(file, np.hstack([points, normals]), "%.6f", header="\n".join(header), comments="")
        np.savetxt(file, mesh.triangles, "3 %d %d %d")
    info: dict[str, Any] = {"diameter": MM_PER_M * diameter(mesh)}
    for kind, values in (("min", points.min(0)), ("size", np.ptp(points, axis=0))):
        info |= {f"{kind}_{axis}": value for axis, value in zip("xyz", values.tolist(), strict=True)}
    if turns := symmetries_of(wireframe_of(mesh))[1:]:
        info["symmetries_discrete"] = [Pose.of(X.R, MM_PER_M * X.p).matrix.ravel().tolist() for X in turns]
    _write_json(folder / "models_info.json", {OBJECT_ID: info})


def _write_image(file: Path, image: cv2.typing.MatLike) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(cv2.imencode(file.suffix, image)[1].tobytes())


def _write_json(file: Path, values: Any) -> None:
    file.write_text(json.dumps(values) + "\n", encoding="ascii")
