"""How near the arm comes to the carrier."""

import numpy as np

from rambo.geometry import Floats, Ints
from rambo.geometry.compiled import kernel
from rambo.geometry.mat3 import origin_of, rotation_of, transform
from rambo.geometry.vec3 import row
from rambo.kinematics.arm import Arm
from rambo.kinematics.clearance import gap_to_box
from rambo.kinematics.forward import place_links
from rambo.scenario.carrier import Carrier


class CarrierGaps:
    """Lower bounds on the distance from the arm to each part of the carrier and its table."""

    def __init__(self, arm: Arm, carrier: Carrier) -> None:
        self._arm = arm
        self._links = np.array([part.link for part in carrier.parts])
        self._centres = np.array([part.centre for part in carrier.parts], float)
        self._half_sizes = np.array([part.half_sizes for part in carrier.parts], float)

    def at(self, q: Floats, X_W_links: Floats) -> Floats:
        """(N, parts), for the arm's angles (N, joints) and the carrier's links (N, 6, 4, 4)."""
        return _gaps(self._arm, q, X_W_links, self._links, self._centres, self._half_sizes)


@kernel
def _gaps(arm: Arm, q: Floats, X_W_links: Floats, links: Ints, centres: Floats, half_sizes: Floats) -> Floats:
    gaps, X_W_arm = np.empty((len(q), len(links))), np.empty((q.shape[1] + 1, 4, 4))
    for i in range(len(q)):
        place_links(arm, q[i], X_W_arm)
        for k in range(len(links)):
            R_WK, p_WM = rotation_of(X_W_links[i, links[k]]), origin_of(X_W_links[i, links[k]])
            gaps[i, k] = gap_to_box(arm, X_W_arm, 0, R_WK, transform(R_WK, p_WM, row(centres, k)), row(half_sizes, k))
    return gaps
