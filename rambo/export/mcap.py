"""`rambo export --mcap` writes a ROS 2 bag. Stamps count from the run's start. A sunlit second takes about 7 MB.

| Topic | Type | Content |
|---|---|---|
| `/tf`, `/tf_static` | `TFMessage` | The frames below, 60 times a second and at each image's stamp |
| `/joint_states` | `JointState` | The simulated angles and rates, under the URDF's names |
| `/wrist/image_raw` | `Image` | Each frame that reached the agent, stamped at its capture and recorded at its arrival |
| `/wrist/camera_info` | `CameraInfo` | The true optics, with each image |
| `/wrist/depth/image_raw`, `…/camera_info` | The same | With `camera.depth`: 32FC1 in metres, and NaN for no return |
| `/wrist_right/image_raw`, `…/camera_info` | The same | With `camera.baseline_m`: the right camera's |
| `/estimate` | `PoseWithCovarianceStamped` | The agent's pose of the target, after each image; 0 for no covariance |
| `/wrench` | `WrenchStamped` | In a catch, the target's true load on the `grip` |
| `/laser`, `/phase` | `Bool`, `String` | At each change |
| `/meshes` | `MarkerArray` | Once: each body's triangles, in their mean colours, locked to its frame |

`world` holds `target`, `target_estimate`, any `carrier0`, … and `obstacle0`, …, and the chain from `link0` to the
flange. The flange holds `wrist`, which is the camera's optical frame, `laser`, and any `wrist_right`, `grip`, `finger0`
and `finger1`. As usual in ROS, both images of a pair name the left frame, and the right one's P holds −fx × baseline.
All but the estimate are true, as built. Rerun 0.47 reads `/meshes` and `/estimate` as data, and does not draw them.
"""

import heapq
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from rosbags import interfaces as ros
from rosbags.rosbag2 import CompressionFormat, CompressionMode, StoragePlugin, Writer

from rambo.export import messages
from rambo.geometry import Floats
from rambo.geometry.pose import inverses
from rambo.interface import Frame
from rambo.recording.output import output_file
from rambo.recording.replay import Replay, known_pose
from rambo.scenario.scene import Scene
from rambo.sim.scenery import Scenery, model_poses, scenery_of
from rambo.sim.sensors.camera import NAME, WristCamera, mounts_of
from rambo.sim.sensors.wrist import X_LG, grip_wrench
from rambo.sim.state import WorldState

_EVERY_STEPS = 4
_LATCHED_TOPICS, _NEVER = ("/tf_static", "/meshes"), ros.QosTime(0, 0)
_LATCHED = ros.Qos(  # so that `ros2 bag play` gives them to a node that starts late
    ros.QosHistory.KEEP_LAST,
    1,
    ros.QosReliability.RELIABLE,
    ros.QosDurability.TRANSIENT_LOCAL,
    _NEVER,
    _NEVER,
    ros.QosLiveliness.AUTOMATIC,
    _NEVER,
    False,
)


class _Record(NamedTuple):
    t_s: float
    topic: str
    message: Any


def write_bag(replay: Replay, file: Path, progress: Callable[[list[int]], Iterable[int]] = iter) -> None:
    """An earlier file is replaced only by a whole one. `progress` is handed the frames' numbers, and yields them."""
    scenery, tree = scenery_of(replay.scene), _tree(replay.state(0))
    fixtures, images = _fixtures(replay.scene, scenery, tree), _images(replay, scenery, progress)
    streams = fixtures, _states(replay, tree), _changes(replay), _estimates(replay), images
    with output_file(file) as part, tempfile.TemporaryDirectory(dir=None if part == file else part.parent) as aside:
        # Version 8 gives the quality of service as numbers, which Humble and its successors all read.
        bag, topics = Writer(Path(aside, "bag"), version=8, storage_plugin=StoragePlugin.MCAP), dict[str, Any]()
        bag.set_compression(CompressionMode.STORAGE, CompressionFormat.ZSTD)
        with bag:
            for t_s, topic, message in heapq.merge(*streams, key=lambda record: record.t_s):
                if topic not in topics:
                    offered = [_LATCHED] * (topic in _LATCHED_TOPICS)
                    kind, store = message.__msgtype__, messages.STORE
                    topics[topic] = bag.add_connection(topic, kind, typestore=store, offered_qos_profiles=offered)
                bag.write(topics[topic], round(1e9 * t_s), messages.STORE.serialize_cdr(message, message.__msgtype__))
        written = next(Path(aside).glob("*/*.mcap"))
        if part == file:  # a device or a pipe
            part.write_bytes(written.read_bytes())
        else:
            written.replace(part)


def _tree(state: WorldState) -> dict[str, str]:
    """The frame of each of the scenery's models, with its parent's. The backdrop's is the world itself."""
    links = [f"link{k}" for k in range(len(state.q) + 1)]
    free = ["target", "world", *(f"carrier{k}" for k in range(len(state.X_W_carrier)))]
    free += [f"obstacle{k}" for k in range(len(state.X_WO))]
    fingers = {f"finger{k}": links[-1] for k in range(len(state.X_F_fingers))}
    return dict(zip(links, ["world", *links], strict=False)) | dict.fromkeys(free, "world") | fingers


def _fixtures(scene: Scene, scenery: Scenery, tree: dict[str, str]) -> Iterator[_Record]:
    flange, tools = f"link{len(scene.arm.axes)}", mounts_of(scene.arm.X_FC, scene.scenario.camera)
    tools |= {"laser": scene.arm.X_FL}
    tools |= {"grip": scene.arm.X_FL @ X_LG.matrix} if scene.jaws else {}
    yield _Record(0.0, "/tf_static", messages.transforms(0.0, [(flange, name) for name in tools], [*tools.values()]))
    models = dict(zip(tree, scenery.models, strict=True))
    yield _Record(0.0, "/meshes", messages.markers({name: each for name, each in models.items() if len(each.normals)}))


def _states(replay: Replay, tree: dict[str, str]) -> Iterator[_Record]:
    steps, scene = replay.log.steps, replay.scene
    wanted = {*range(0, len(steps.t_s), _EVERY_STEPS), *map(replay.step_at, [*replay.log.frames.captured_s, np.inf])}
    for step in sorted(wanted):
        t_s, state = float(steps.t_s[step]), replay.state(step)
        poses = _relative_poses(tree, state, replay)
        if estimate := known_pose(steps.estimated_pose[step]):
            poses["world", "target_estimate"] = estimate.matrix
        yield _Record(t_s, "/tf", messages.transforms(t_s, [*poses], [*poses.values()]))
        qd = replay.joint_rates(step)
        yield _Record(t_s, "/joint_states", messages.joint_state(t_s, scene.robot.joint_names, state.q, qd))
        if scene.jaws:
            yield _Record(t_s, "/wrench", messages.wrench(t_s, "grip", grip_wrench(state, scene.arm)))


def _relative_poses(tree: dict[str, str], state: WorldState, replay: Replay) -> dict[tuple[str, str], Floats]:
    X_W = dict(zip(tree, model_poses(state, replay.scene.arm), strict=True))
    return {(parent, name): inverses(X_W[parent]) @ X_W[name] for name, parent in tree.items() if name != parent}


def _changes(replay: Replay) -> list[_Record]:
    steps, phases = replay.log.steps, replay.log.phases
    switched = np.flatnonzero(np.diff(steps.laser_on, prepend=not steps.laser_on[0]))
    records = [_Record(steps.t_s[k], "/laser", messages.flag(steps.laser_on[k])) for k in switched]
    records += [_Record(t_s, "/phase", messages.text(name)) for t_s, name in zip(phases.t_s, phases.name, strict=True)]
    return sorted(records, key=lambda record: record.t_s)


def _estimates(replay: Replay) -> Iterator[_Record]:
    for t_s in np.unique(replay.log.frames.t_s).tolist():
        if (belief := replay.belief(t_s)).X_WB:
            yield _Record(t_s, "/estimate", messages.pose_with_covariance(t_s, "world", belief.X_WB, belief.covariance))


def _images(replay: Replay, scenery: Scenery, progress: Callable[[list[int]], Iterable[int]]) -> Iterator[_Record]:
    scene, frames = replay.scene, replay.log.frames
    with closing(WristCamera(scene, scenery)) as camera:
        for number in progress(list(range(len(frames.t_s)))):
            for frame in replay.frames(number, camera):
                yield from _frame(float(frames.t_s[number]), frame, scene)


def _frame(t_s: float, frame: Frame, scene: Scene) -> Iterator[_Record]:
    baseline_m = 0.0 if frame.camera == NAME else scene.scenario.camera.baseline_m or 0.0
    info = messages.camera_info(frame.t_s, NAME, scene.pinhole, scene.distortion, baseline_m)
    images = {f"/{frame.camera}": messages.image(frame.t_s, NAME, frame.image)}
    if frame.depth_m is not None:
        images[f"/{frame.camera}/depth"] = messages.depth_image(frame.t_s, NAME, frame.depth_m)
    for space, image in images.items():
        yield _Record(t_s, f"{space}/camera_info", info)
        yield _Record(t_s, f"{space}/image_raw", image)
