"""A scenario, in the file's own keys and units. docs/scenario.md describes each."""

import math
import unicodedata
from collections import Counter
from collections.abc import Iterable
from typing import Annotated, Literal

import numpy as np
from pydantic import AfterValidator, BaseModel, ConfigDict, Field

from rambo.files.hints import quoted

MAX_DURATION_S = 3600
MAX_DIODES = 64
MAX_SIDE_PX = 4096
MAX_RATE_HZ = 240  # a frame each physics step

Units = Literal["m", "cm", "mm", "um", "in", "ft"]
METRES_PER: dict[Units, float] = {"m": 1.0, "cm": 0.01, "mm": 0.001, "um": 1e-6, "in": 0.0254, "ft": 0.3048}

Number = Annotated[float, Field(ge=-1e9, le=1e9)]
Positive = Annotated[float, Field(gt=0, le=1e9)]
Vector = tuple[Number, Number, Number]
Matrix = tuple[Vector, Vector, Vector]
Coordinate = Annotated[float, Field(ge=-1000, le=1000)]
Point = tuple[Coordinate, Coordinate, Coordinate]
Spin = Annotated[float, Field(ge=-3600, le=3600)]
Side = Annotated[int, Field(ge=16, le=MAX_SIDE_PX)]


def _not_zero(vector: tuple[float, ...]) -> tuple[float, ...]:
    if math.hypot(*vector) < 1e-9:
        raise ValueError("must not be all zeros")
    return vector


def _normalised(vector: tuple[float, ...]) -> tuple[float, ...]:
    """One that is already of unit length keeps every bit, so that a saved scenario reads back the same."""
    length = math.hypot(*_not_zero(vector))
    return vector if abs(length - 1) < 1e-14 else tuple(x / length for x in vector)


def _rising(interval: tuple[float, float]) -> tuple[float, float]:
    if not 0 <= interval[0] < interval[1]:
        raise ValueError(f"must be [from, to] with 0 <= from < to, not [{interval[0]:g}, {interval[1]:g}]")
    return interval


def _possible_inertia(rows: Matrix) -> Matrix:
    inertia = np.array(rows)
    if np.abs(inertia - inertia.T).max() > 1e-6 * np.abs(inertia).max():
        raise ValueError("an inertia tensor must be symmetric")
    small, middle, large = np.linalg.eigvalsh(inertia)
    moments = f"no body has the principal moments of inertia {small:.4g}, {middle:.4g}, {large:.4g}"
    if small <= max(1e-9 * large, 1e-30):
        raise ValueError(f"{moments}: all must be positive")
    if large > (small + middle) * 1.001:  # a flat plate is on the boundary, and its figures are rounded
        raise ValueError(f"{moments}: the largest cannot exceed the sum of the other two")
    return rows


def _readable(name: str) -> str:
    """In one spelling, since macOS stores an accent apart from its letter."""
    if not name.strip() or len(name) > 100 or any(unicodedata.category(c) in ("Cc", "Cs", "Zl", "Zp") for c in name):
        raise ValueError(f"a name is 1 to 100 printable characters, not {quoted(name)}")
    return unicodedata.normalize("NFC", name)


def repeated(names: Iterable[str]) -> str | None:
    return next((name for name, count in Counter(names).items() if count > 1), None)


Name = Annotated[str, AfterValidator(_readable)]
Direction = Annotated[Vector, AfterValidator(_not_zero)]
Interval = Annotated[tuple[Number, Number], AfterValidator(_rising)]


class Section(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


class ArmSection(Section):
    model: str = "cimflex"
    start_deg: tuple[Number, ...] = (-14.0, 115.0, -135.0, 0.0, 8.0, 0.0)
    accel_limit_deg_s2: tuple[Positive, ...] = (400.0, 400.0, 500.0, 1200.0, 1200.0, 1500.0)


class CameraSection(Section):
    size_px: tuple[Side, Side] = (640, 480)
    focal_px: float = Field(default=520.0, ge=10, le=1e5)
    rate_hz: float = Field(default=30.0, ge=0.01, le=MAX_RATE_HZ)
    latency_s: float = Field(default=0.033, ge=0, le=10)
    noise_gray: float = Field(default=2.0, ge=0, le=255)
    blackouts_s: tuple[Interval, ...] = Field(default=(), max_length=1000)
    renderer: Literal["fast", "pybullet"] = "fast"


class DiodeSection(Section):
    name: Name
    position_m: Point
    axis: Direction


class MotionSection(Section):
    """The centre of mass and the inertia are None only until the scenario is resolved."""

    kind: Literal["free"] = "free"
    position_m: Point = (1.25, 0.0, 1.35)
    attitude_xyzw: Annotated[tuple[Number, Number, Number, Number], AfterValidator(_normalised)] = (0.0, 0.0, 0.0, 1.0)
    velocity_m_s: Point = (0.0, 0.0, 0.0)
    spin_deg_s: tuple[Spin, Spin, Spin] = (12.0, -16.0, 9.0)
    mass_kg: float = Field(default=5.0, ge=1e-6, le=1e6)
    center_of_mass_m: Point | None = None
    inertia_kg_m2: Annotated[Matrix, AfterValidator(_possible_inertia)] | None = None


class TargetSection(Section):
    mesh: str
    units: Units = "m"
    diodes: tuple[DiodeSection, ...] = Field(min_length=1, max_length=MAX_DIODES)
    motion: MotionSection = MotionSection()


class TaskSection(Section):
    """`diodes` is None only until the scenario is resolved."""

    diodes: Annotated[tuple[Name, ...], Field(min_length=1, max_length=MAX_DIODES)] | None = None
    ordered: bool = False
    dwell_s: float = Field(default=1.0, gt=0, le=MAX_DURATION_S)
    lens_radius_m: float = Field(default=0.006, ge=1e-5, le=1)
    acceptance_deg: float = Field(default=5.0, gt=0, le=90)
    range_m: Interval = (0.2, 0.45)


class WorldSection(Section):
    backdrop: Literal["space", "lab"] = "space"
    toward_sun: Direction = (-0.7, 0.4, 0.6)
    ambient: float = Field(default=0.25, ge=0, le=1)


class Seeded(Section):
    format: Literal[1] = 1
    seed: int = Field(default=0, ge=0, lt=2**63)


class Scenario(Seeded):
    time_limit_s: float = Field(default=60.0, gt=0, le=MAX_DURATION_S)
    arm: ArmSection = ArmSection()
    camera: CameraSection = CameraSection()
    target: TargetSection
    task: TaskSection = TaskSection()
    world: WorldSection = WorldSection()

    def with_assets(self, mesh: str, arm_model: str) -> "Scenario":
        """The same scenario, naming other copies of its files."""
        target, arm = self.target.model_copy(update={"mesh": mesh}), self.arm.model_copy(update={"model": arm_model})
        return self.model_copy(update={"target": target, "arm": arm})
