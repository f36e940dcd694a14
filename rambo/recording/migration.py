"""Fills in the columns that the first logs of format 1 lack."""

from dataclasses import replace

import numpy as np

from rambo.recording.log import Log, pose_rows
from rambo.scenario.scene import Scene
from rambo.sim.bodies.target import target_of
from rambo.sim.clock import STEP_S
from rambo.sim.scripted import base_poses


def completed(log: Log, scene: Scene) -> Log:
    """In those runs the base's pose and a tether's impulses follow from the scenario alone."""
    steps = log.steps
    if not np.isnan(steps.base_pose).all():
        return log
    impulses = np.zeros(len(steps.t_s))
    if scene.scenario.target.motion.kind == "tethered":
        target = target_of(scene)
        for step in range(1, len(impulses)):
            target.advance(STEP_S)
            impulses[step] = target.impulse_N_s
    return replace(log, steps=replace(steps, base_pose=pose_rows(base_poses(scene, steps.t_s)), impulse_N_s=impulses))
