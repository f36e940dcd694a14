"""The mass properties of an arm's links."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rambo.formats.xml_text import Element
from rambo.geometry import Floats, Pose

_LEAST_MASS_KG, _LEAST_MOMENT = 0.01, 1e-5  # a joint that turns nothing has no equation of motion
_UNSTATED_GYRATION_M2 = 0.01  # the moments of a link that gives none, for each kilogram


@dataclass(frozen=True, eq=False)
class Inertial:
    """In the link's frame K."""

    mass_kg: float
    p_KG: Floats
    inertia_K: Floats  # about the centre of mass

    def weighing(self, mass_kg: float) -> "Inertial":
        """The same shape, with another mass."""
        if math.isnan(self.mass_kg):
            return Inertial(mass_kg, self.p_KG, mass_kg * _UNSTATED_GYRATION_M2 * np.eye(3))
        return Inertial(mass_kg, self.p_KG, self.inertia_K * (mass_kg / self.mass_kg))


def read_inertial(element: Element, X_KG: Pose) -> Inertial:
    (mass,) = element.optional("mass").numbers("value", 1, "0")
    if mass < 0:
        raise element.fault("its mass must not be negative")
    tensor = element.optional("inertia")
    inertia = np.array([[tensor.numbers("i" + "".join(sorted(a + b)), 1, "0")[0] for b in "xyz"] for a in "xyz"])
    return Inertial(mass, X_KG.p, X_KG.R @ inertia @ X_KG.R.T)


def combined(parts: Sequence[Inertial]) -> Inertial:
    """Of parts that are fixed to each other, by the parallel-axis theorem. NaN where none has any mass."""
    if not any(part.mass_kg for part in parts):
        return Inertial(math.nan, np.zeros(3), np.full((3, 3), np.nan))
    mass = max(sum(part.mass_kg for part in parts), _LEAST_MASS_KG)
    p_KG, inertia = np.sum([part.mass_kg * part.p_KG for part in parts], axis=0) / mass, np.zeros((3, 3))
    for part in parts:
        arm = part.p_KG - p_KG
        inertia += part.inertia_K + part.mass_kg * (arm @ arm * np.eye(3) - np.outer(arm, arm))
    moments, axes = np.linalg.eigh(inertia)
    return Inertial(mass, p_KG, axes @ np.diag(np.maximum(moments, _LEAST_MOMENT)) @ axes.T)
