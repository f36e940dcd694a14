"""The mass properties of an arm's links."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rambo.formats.xml_text import Element
from rambo.geometry import Floats, Pose

_LEAST_MASS_KG, _LEAST_MOMENT = 0.01, 1e-5  # a joint that turns nothing has no equation of motion
_UNSTATED_MASS_KG, _UNSTATED_MOMENT = 1.0, 0.01


@dataclass(frozen=True, eq=False)
class Inertial:
    """In the link's frame K."""

    mass_kg: float
    p_KG: Floats
    inertia_K: Floats  # about the centre of mass


def read_inertial(element: Element, X_KG: Pose) -> Inertial:
    (mass,) = element.required("mass").numbers("value", 1)
    if mass < 0:
        raise element.fault("its mass must not be negative")
    tensor = element.required("inertia")
    inertia = np.array([[tensor.numbers("i" + "".join(sorted(a + b)), 1)[0] for b in "xyz"] for a in "xyz"])
    return Inertial(mass, X_KG.p, X_KG.R @ inertia @ X_KG.R.T)


def combined(parts: Sequence[Inertial]) -> Inertial:
    """Of parts that are fixed to each other, by the parallel-axis theorem."""
    if not parts:
        return Inertial(_UNSTATED_MASS_KG, np.zeros(3), _UNSTATED_MOMENT * np.eye(3))
    mass = max(sum(part.mass_kg for part in parts), _LEAST_MASS_KG)
    p_KG, inertia = np.sum([part.mass_kg * part.p_KG for part in parts], axis=0) / mass, np.zeros((3, 3))
    for part in parts:
        arm = part.p_KG - p_KG
        inertia += part.inertia_K + part.mass_kg * (arm @ arm * np.eye(3) - np.outer(arm, arm))
    moments, axes = np.linalg.eigh(inertia)
    return Inertial(mass, p_KG, axes @ np.diag(np.maximum(moments, _LEAST_MOMENT)) @ axes.T)
