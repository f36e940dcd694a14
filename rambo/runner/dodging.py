"""Whether any move could have kept the arm from a target that ran into it."""

from contextlib import closing
from dataclasses import replace

import numpy as np

from rambo.geometry import Pose
from rambo.scenario.scene import Scene
from rambo.sim.bodies.target import SAMPLE_S, true_motion
from rambo.sim.rules.contacts import Contacts
from rambo.sim.scripted import state_at

_BEYOND_S = 3.0  # a contact this long before one that is bound to come counts as that one


def was_unavoidable(scene: Scene, contact_s: float) -> bool:
    """Whether, by about then, the target meets the base or the first link however the first joint turns at its speed.

    The other links are taken to get out of the way, so a contact that no real move could avoid may still be called
    avoidable.
    """
    hulls = tuple(hull for hull in scene.robot.hulls if hull.link <= 1)
    trunk = replace(scene, robot=replace(scene.robot, hulls=hulls), jaws=None, deck=None, carrier=None, obstacles=())
    arm, q, motion = scene.arm, np.radians(scene.scenario.arm.start_deg), true_motion(scene, _BEYOND_S)
    angles = np.arange(max(arm.lower[0], -np.pi), min(arm.upper[0], np.pi), SAMPLE_S * arm.max_speed[0])
    clear, is_near = np.ones(len(angles), bool), abs(motion.t_s - contact_s) <= _BEYOND_S
    with closing(Contacts(trunk)) as contacts:
        for t_s, X_WB in zip(motion.t_s[is_near], motion.X_WB[is_near], strict=True):
            clear = np.convolve(clear, [1, 1, 1], "same") > 0
            for k in np.flatnonzero(clear):
                clear[k] = not contacts.touched(state_at(trunk, t_s, np.append(angles[k], q[1:]), Pose(X_WB)))
    return not clear.any()
