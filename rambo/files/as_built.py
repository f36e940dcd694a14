"""The cell as drawn, and as it was built."""

from dataclasses import dataclass

from rambo.files.fields import Section
from rambo.geometry.pinhole import Pinhole
from rambo.geometry.polyhedron import Polyhedron
from rambo.interface.briefing import Diode
from rambo.kinematics.arm import Arm


class AsBuiltSection(Section):
    """Tolerances."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Hardware:
    """All that may differ from its drawing."""

    arm: Arm
    pinhole: Pinhole
    distortion: tuple[float, ...]
    mesh: Polyhedron
    diodes: tuple[Diode, ...]


def as_built(drawn: Hardware, tolerances: AsBuiltSection, scene_seed: int) -> Hardware:
    return drawn
