"""The latched target's mass and the scale of its inertia, by least squares on its change of momentum.

Momentum needs no accelerations. With the wrist's impulse (P, and L about the centre of mass G) since the first sample,

    P = m Δv_G + Δ(w × R m e),   L = s Δ(R J Rᵀ w),

for the inertia's ratios J, which vision gave, and a small error e in where vision put G.
"""

from collections.abc import Mapping

import numpy as np

from rambo.geometry import Floats, Polyhedron, Pose
from rambo.geometry.pose import skew
from rambo.geometry.spatial import spatial_inertia

_FIRST_KG_M3 = 5000.0  # a guess that is too heavy only makes the first push too gentle
_NOISE_SHARE = 0.05  # σ of an impulse, as a share of what the greatest load gives in one step
_CENTRE_RADII = 0.01  # σ of e


class Identification:
    def __init__(self, mesh: Polyhedron, seen: Mapping[str, Floats], most_impulses: tuple[float, float]) -> None:
        """`seen` has `p_BG` and `inertia_B`. `most_impulses` are the angular and linear ones of a step."""
        self._p_BG, self._ratios, self._centre_m = seen["p_BG"], seen["inertia_B"], _CENTRE_RADII * mesh.radius
        self.mass_kg = self._first_kg = _FIRST_KG_M3 * float(np.prod(np.ptp(mesh.vertices, axis=0)))
        self._scale = self._first_scale = self.mass_kg * mesh.radius**2 / 4
        self._weights, self.p_BG = (_NOISE_SHARE * np.array(most_impulses)) ** -2.0, self._p_BG
        self._first: tuple[Floats, Floats] | None = None
        self._impulse = np.zeros(6)
        self._linear, self._angular = np.zeros((4, 5)), np.zeros(2)  # the normal equations, with their right sides

    @property
    def inertia_B(self) -> Floats:
        return self._scale * self._ratios

    def spatial_inertia(self, X_WB: Pose) -> Floats:
        return spatial_inertia(self.mass_kg, X_WB.apply(self.p_BG), X_WB.R.dot(self.inertia_B).dot(X_WB.R.T))

    def add(self, X_WB: Pose, impulse_W: Floats, twist_W: Floats) -> None:
        """The target's twist just after one more spatial impulse."""
        R, p_WG, w = X_WB.R, X_WB.apply(self._p_BG), twist_W[:3]
        motion = np.column_stack([twist_W[3:] + skew(w).dot(p_WG), skew(w).dot(R)]), R.dot(self._ratios).dot(w.dot(R))
        if self._first is None:
            self._first = motion
            return
        self._impulse += np.append(impulse_W[:3] - skew(X_WB.apply(self.p_BG)).dot(impulse_W[3:]), impulse_W[3:])
        linear, angular = motion[0] - self._first[0], motion[1] - self._first[1]
        self._linear += self._weights[1] * linear.T.dot(np.column_stack([linear, self._impulse[3:]]))
        self._angular += self._weights[0] * angular.dot(np.column_stack([angular, self._impulse[:3]]))
        self._solve()

    def _solve(self) -> None:
        """With weak priors. A result that no body could have is passed over."""
        prior = np.array([self._first_kg, *[self.mass_kg * self._centre_m] * 3]) ** -2.0
        known = self._linear[:, 4] + prior * [self._first_kg, 0, 0, 0]
        mass_kg, *moment = np.linalg.solve(self._linear[:, :4] + np.diag(prior), known).tolist()
        scale = (self._angular[1] + 1 / self._first_scale) / (self._angular[0] + self._first_scale**-2)
        if mass_kg > 0:
            self.mass_kg, self.p_BG = mass_kg, self._p_BG + np.array(moment) / mass_kg
        if scale > 0:
            self._scale = float(scale)
