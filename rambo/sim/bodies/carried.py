"""A target that the carrier moves, and how near the arm comes to that carrier."""

from itertools import islice

import numpy as np

from rambo.geometry.arrays import Floats, Ints
from rambo.geometry.compiled import kernel
from rambo.geometry.pose import Pose
from rambo.geometry.vec3 import origin_of, put, rotation_of, row, transform, vec
from rambo.kinematics.arm import Arm
from rambo.kinematics.clearance import gap_to_boxes
from rambo.kinematics.forward import place_links
from rambo.scenario.carrier import Carrier
from rambo.sim.bodies.body import Wrench
from rambo.sim.clock import STEPS_PER_S, step_times


class CarriedBody:
    """The carrier follows its path exactly, whatever its load, so a wrench does nothing."""

    impulse_N_s = 0.0

    def __init__(self, carrier: Carrier) -> None:
        self._poses = (X for t_s in step_times() for X in carrier.target_on(carrier.links_at(t_s)))
        self.X_WB = Pose(next(self._poses))

    def advance(self, duration_s: float, wrench: Wrench | None = None) -> None:
        self.X_WB = Pose(next(islice(self._poses, round(duration_s * STEPS_PER_S) - 1, None)))


class CarrierGaps:
    """Lower bounds on the distance from the arm to each part of the carrier and its table."""

    def __init__(self, arm: Arm, carrier: Carrier) -> None:
        self._arm = arm
        # `gap_to_boxes` passes over link 0, which a carrier can strike: so the links are numbered from 1 for it.
        self._renumbered = arm._replace(capsule_links=arm.capsule_links + 1)
        self._links = np.array([part.link for part in carrier.parts])
        self._boxes = np.array([[*part.centre, *part.half_sizes] for part in carrier.parts])

    def at(self, q: Floats, X_W_links: Floats) -> Floats:
        """(N, parts), for the arm's angles (N, joints) and the carrier's links (N, 6, 4, 4)."""
        return _gaps(self._arm, self._renumbered, q, X_W_links, self._links, self._boxes)


@kernel
def _gaps(arm: Arm, renumbered: Arm, q: Floats, X_W_links: Floats, links: Ints, boxes: Floats) -> Floats:
    gaps, X_W_arm, box = np.empty((len(q), len(links))), np.empty((q.shape[1] + 2, 4, 4)), np.zeros((1, 16))
    for i in range(len(q)):
        place_links(arm, q[i], X_W_arm[1:])
        for k in range(len(links)):
            R_WK, p_WM = rotation_of(X_W_links[i, links[k]]), origin_of(X_W_links[i, links[k]])
            for axis in range(3):
                put(box[0], 3 * axis, R_WK[axis])
            put(box[0], 9, transform(R_WK, p_WM, row(boxes, k)))
            put(box[0], 12, vec(boxes[k], 3))
            gaps[i, k] = gap_to_boxes(renumbered, X_W_arm, box)
    return gaps
