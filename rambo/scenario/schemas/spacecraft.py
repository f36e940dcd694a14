"""A scenario's `arm.spacecraft` keys: a bus that carries the arm, and floats."""

import numpy as np
from pydantic import Field

from rambo.formats.fields import Inertia, Point, Positive, Section
from rambo.formats.urdf.inertial import Inertial, combined
from rambo.geometry import Floats, Pose
from rambo.interface import KeepOut, Spacecraft
from rambo.scenario.schemas.deck import SensorSection


class SpacecraftSection(Section):
    mass_kg: float = Field(ge=1e-3, le=1e7)
    """The bus's mass, on top of that of the arm's root link."""
    center_of_mass_m: Point
    """Its centre of mass, in the root link's frame."""
    inertia_kg_m2: Inertia
    """Its inertia tensor about that centre, in the same frame."""
    size_m: tuple[Positive, Positive, Positive] | None = None
    """The size of the box that is drawn and avoided; by default that of a uniform box with this mass and these moments.
    It lies round the centre of mass, or lower if its top would be above the root link's origin."""
    sensor: SensorSection = SensorSection()
    """The sensor that measures the base's pose."""


def spacecraft_of(section: SpacecraftSection, root: Inertial) -> Spacecraft:
    bus = Inertial(section.mass_kg, np.array(section.center_of_mass_m), np.array(section.inertia_kg_m2))
    whole = combined([bus, root])
    return Spacecraft(float(whole.mass_kg), whole.p_KG, whole.inertia_K)


def bus_of(section: SpacecraftSection, X_W0: Floats) -> KeepOut:
    """Where it is at the start."""
    moments = np.diagonal(section.inertia_kg_m2) / section.mass_kg
    uniform = np.sqrt(6 * np.maximum(moments.sum() - 2 * moments, 1e-6))
    half_sizes, (x, y, z) = np.array(section.size_m or uniform) / 2, section.center_of_mass_m
    return KeepOut(X_WK=Pose(X_W0) @ Pose.of(np.eye(3), [x, y, min(z, -half_sizes[2])]), half_sizes_m=half_sizes)
