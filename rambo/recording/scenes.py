"""A recorded run's scene, and its log checked against that."""

from dataclasses import replace

import numpy as np

from rambo.errors import InputError
from rambo.recording.digests import check_unchanged
from rambo.recording.folder import AGENT, LOG, SCENARIO, Recording
from rambo.recording.log import Log, pose_rows
from rambo.scenario.scene import Scene, load_scene
from rambo.sim.clock import STEP_S


def scene_and_log(recording: Recording) -> tuple[Scene, Log]:
    folder = recording.path
    if not (folder / SCENARIO).is_file():
        raise InputError("missing", folder / SCENARIO)
    check_unchanged(folder, {name: digest for name, digest in recording.inputs.items() if name != AGENT})
    scene, steps = load_scene(folder / SCENARIO), recording.log.steps
    if not len(steps.t_s):
        raise InputError("holds no steps: the run was stopped before its first", folder / LOG)
    if steps.q.shape[1:] != (len(scene.arm.axes),) or steps.dwell.shape[1:] != (len(scene.task.names),):
        raise InputError("does not have the joints and task diodes that the log has", folder / SCENARIO)
    log = _completed(recording.log, scene)
    if not all(np.isfinite(column).all() for column in (steps.q, steps.true_pose, log.steps.base_pose)):
        raise InputError("damaged: a joint angle or a true pose is not a number", folder / LOG)
    return scene, log


def _completed(log: Log, scene: Scene) -> Log:
    """A log of format 1 may lack the base's pose and a tether's impulses. There they follow from the scenario."""
    steps = log.steps
    if not np.isnan(steps.base_pose).all():
        return log
    impulses = np.zeros(len(steps.t_s))
    if scene.scenario.target.motion.kind == "tethered":
        from rambo.sim.bodies.target import target_of  # slow to import

        target = target_of(scene)
        for step in range(1, len(impulses)):
            target.advance(STEP_S)
            impulses[step] = target.impulse_N_s
    return replace(log, steps=replace(steps, base_pose=pose_rows(scene.base_poses(steps.t_s)), impulse_N_s=impulses))
