"""A recorded run's frames, each with the truth at its capture."""

from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass

import numpy as np

from rambo.geometry import Image
from rambo.geometry.pinhole import resized
from rambo.interface import Frame, Pose
from rambo.recording.replay import Replay
from rambo.render.masks import Masks, TargetMasks
from rambo.sim.scenery import model_poses, scenery_of, target_index
from rambo.sim.sensors.camera import NAME, WristCamera
from rambo.sim.state import WorldState

LEAST_VISIBLE = 0.1  # as in BOP, a pose is asked for only where this share of the target can be seen


@dataclass(frozen=True, eq=False)
class Shot:
    frame: Frame
    state: WorldState
    X_CB: Pose
    masks: Masks  # as a perfect lens would show them


def shots_of(replay: Replay, mask_step_px: int = 1, name: str = NAME) -> Iterator[Shot]:
    """Those of one camera that reached the agent, noise included. The masks may be coarser than the frames."""
    scene, scenery = replay.scene, scenery_of(replay.scene)
    coarse = resized(scene.pinhole, *(side // mask_step_px for side in scene.pinhole[:2]))
    masker = TargetMasks(scenery.models, target_index(scene.arm), coarse)
    with closing(WristCamera(scene, scenery)) as camera:
        for number, t_s in enumerate(replay.log.frames.captured_s.tolist()):
            then = replay.exposure(number)
            masks = masker.draw(camera.pose(then.state, name), model_poses(then.state, scene.arm))
            if scene.scenario.camera.is_blacked_out(t_s):
                masks.visible.fill(0)
            yield Shot(replay.frame(number, camera, name), then.state, camera.true_view(then, name), masks)


def colour_images_of(replay: Replay, name: str = NAME) -> Iterator[Image]:
    """The same frames as a colour camera would have taken them, in RGB. A plug-in's stay grey."""
    with closing(WristCamera(replay.scene, scenery_of(replay.scene), colour=True)) as camera:
        for number in range(len(replay.log.frames.t_s)):
            image = replay.image(number, camera, name)
            yield image if image.ndim == 3 else np.dstack([image] * 3)
