"""A scenario, in the file's own keys and units. docs/scenario.md describes each."""

import math
import unicodedata
from collections import Counter
from collections.abc import Iterable
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import AfterValidator, BaseModel, ConfigDict, Field, SerializerFunctionWrapHandler, model_serializer

from rambo.files.hints import quoted

MAX_DURATION_S = 3600
MAX_DIODES = MAX_HANDLES = 64
MAX_WAYPOINTS = 500
MAX_KEEP_OUT_BOXES = 16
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
Dwell = Annotated[float, Field(gt=0, le=MAX_DURATION_S)]
Heading = Annotated[float, Field(ge=-360, le=360)]
Extent = Annotated[float, Field(ge=0, le=1000)]
TableSide = Annotated[float, Field(ge=0.25, le=10)]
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


def _on_a_table(point: tuple[float, ...]) -> tuple[float, ...]:
    if not 0.05 <= point[2] <= 10:
        raise ValueError(f"its z is the height of the table, which must be 0.05 to 10, not {point[2]:g}")
    return point


def repeated(names: Iterable[str]) -> str | None:
    return next((name for name, count in Counter(names).items() if count > 1), None)


Name = Annotated[str, AfterValidator(_readable)]
Direction = Annotated[Vector, AfterValidator(_not_zero)]
Attitude = Annotated[tuple[Number, Number, Number, Number], AfterValidator(_normalised)]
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


class _MayHaveOwnDwell(Section):
    @model_serializer(mode="wrap")
    def _stated_keys(self, dump: SerializerFunctionWrapHandler) -> dict[str, Any]:
        """A dwell that is left out stays out, so that a saved scenario still follows `task.dwell_s`."""
        return {key: value for key, value in dump(self).items() if value is not None}


class DiodeSection(_MayHaveOwnDwell):
    name: Name
    position_m: Point
    axis: Direction
    dwell_s: Dwell | None = None


class WaypointSection(Section):
    t_s: float = Field(ge=0, le=1e6)
    joints_deg: tuple[Number, Number, Number, Number, Number]


MOTION_KEYS = {
    "free": (
        "position_m",
        "attitude_xyzw",
        "velocity_m_s",
        "spin_deg_s",
        "mass_kg",
        "center_of_mass_m",
        "inertia_kg_m2",
    ),
    "carried": ("base_m", "heading_deg", "table_m", "mount_m", "mount_xyzw", "repeat", "start_share", "waypoints"),
}


class MotionSection(Section):
    """Only the kind's own `MOTION_KEYS` count. Of those, none is None once the scenario is resolved."""

    kind: Literal["free", "carried"] = "free"
    position_m: Point = (1.25, 0.0, 1.35)
    attitude_xyzw: Attitude = (0.0, 0.0, 0.0, 1.0)
    velocity_m_s: Point = (0.0, 0.0, 0.0)
    spin_deg_s: tuple[Spin, Spin, Spin] = (12.0, -16.0, 9.0)
    mass_kg: float = Field(default=5.0, ge=1e-6, le=1e6)
    center_of_mass_m: Point | None = None
    inertia_kg_m2: Annotated[Matrix, AfterValidator(_possible_inertia)] | None = None
    base_m: Annotated[Point, AfterValidator(_on_a_table)] = (1.7, 0.0, 0.85)
    heading_deg: Heading = 180.0
    table_m: tuple[TableSide, TableSide] = (0.6, 0.9)
    mount_m: Point | None = None
    mount_xyzw: Attitude = (0.0, 0.0, 0.0, 1.0)
    repeat: bool = False
    start_share: float = Field(default=0.0, ge=0, le=1)
    waypoints: tuple[WaypointSection, ...] = Field(default=(), max_length=MAX_WAYPOINTS)

    @model_serializer(mode="wrap")
    def _own_keys(self, dump: SerializerFunctionWrapHandler) -> dict[str, Any]:
        return {key: value for key, value in dump(self).items() if key == "kind" or key in MOTION_KEYS[self.kind]}


class TargetSection(Section):
    mesh: str
    units: Units = "m"
    diodes: tuple[DiodeSection, ...] = Field(default=(), max_length=MAX_DIODES)
    motion: MotionSection = MotionSection()


class HandleSection(_MayHaveOwnDwell):
    name: Name
    position_m: Point
    attitude_xyzw: Attitude
    dwell_s: Dwell | None = None
    within_m: float = Field(default=0.005, ge=1e-5, le=1)
    within_deg: float = Field(default=2.0, gt=0, le=180)
    within_m_s: float = Field(default=0.02, ge=1e-5, le=100)


class TaskSection(Section):
    """`diodes` is None only until the scenario is resolved."""

    diodes: Annotated[tuple[Name, ...], Field(max_length=MAX_DIODES)] | None = None
    handles: tuple[HandleSection, ...] = Field(default=(), max_length=MAX_HANDLES)
    ordered: bool = False
    dwell_s: Dwell = 1.0
    lens_radius_m: float = Field(default=0.006, ge=1e-5, le=1)
    acceptance_deg: float = Field(default=5.0, gt=0, le=90)
    range_m: Interval = (0.2, 0.45)


class WorldSection(Section):
    backdrop: Literal["space", "lab"] = "space"
    toward_sun: Direction = (-0.7, 0.4, 0.6)
    ambient: float = Field(default=0.25, ge=0, le=1)
    gravity_m_s2: float = Field(default=0.0, ge=0, le=100)


class KeepOutSection(Section):
    center_m: Point
    size_m: tuple[Extent, Extent, Extent]
    heading_deg: Heading = 0.0
    radius_m: Extent = 0.0


class Seeded(Section):
    format: Literal[1] = 1
    seed: int = Field(default=0, ge=0, lt=2**63)


class Scenario(Seeded):
    time_limit_s: float = Field(default=60.0, gt=0, le=MAX_DURATION_S)
    arm: ArmSection = ArmSection()
    camera: CameraSection = CameraSection()
    target: TargetSection
    task: TaskSection = TaskSection()
    keep_out: tuple[KeepOutSection, ...] = Field(default=(), max_length=MAX_KEEP_OUT_BOXES)
    world: WorldSection = WorldSection()

    def with_assets(self, mesh: str, arm_model: str) -> "Scenario":
        """The same scenario, naming other copies of its files."""
        target, arm = self.target.model_copy(update={"mesh": mesh}), self.arm.model_copy(update={"model": arm_model})
        return self.model_copy(update={"target": target, "arm": arm})
