"""A scenario, in the file's own keys and units. docs/scenario.md describes each."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field, SerializerFunctionWrapHandler, model_serializer

from rambo.formats.fields import (
    MAX_DURATION_S,
    Attitude,
    Direction,
    Dwell,
    Extent,
    Heading,
    Inertia,
    Interval,
    Name,
    Number,
    Point,
    Section,
    Spin,
    TableSide,
    Units,
)
from rambo.scenario.as_built import AsBuiltSection
from rambo.scenario.schemas.arm import ArmSection
from rambo.scenario.schemas.camera import CameraSection
from rambo.scenario.schemas.deck import DeckSection
from rambo.scenario.schemas.obstacles import MAX_OBSTACLES, ObstacleSection

MAX_DIODES = MAX_HANDLES = 64
MAX_WAYPOINTS = 500
MAX_KEEP_OUT_BOXES = 16

Pull = Annotated[float, Field(ge=-100, le=100)]


def _on_a_table(point: tuple[float, ...]) -> tuple[float, ...]:
    if not 0.05 <= point[2] <= 10:
        raise ValueError(f"its z is the height of the table, which must be 0.05 to 10, not {point[2]:g}")
    return point


class DiodeSection(Section):
    name: Name
    position_m: Point
    axis: Direction
    dwell_s: Dwell | None = None


class WaypointSection(Section):
    t_s: float = Field(ge=0, le=1e6)
    joints_deg: tuple[Number, Number, Number, Number, Number]


_FLIGHT_KEYS = (
    "position_m",
    "attitude_xyzw",
    "velocity_m_s",
    "spin_deg_s",
    "mass_kg",
    "center_of_mass_m",
    "inertia_kg_m2",
)
MOTION_KEYS = {
    "free": _FLIGHT_KEYS,
    "tethered": (*_FLIGHT_KEYS, "anchor_m", "attach_m", "slack_m", "restitution", "pull_m_s2"),
    "carried": ("base_m", "heading_deg", "table_m", "mount_m", "mount_xyzw", "repeat", "start_share", "waypoints"),
}


class MotionSection(Section):
    """Only the kind's own `MOTION_KEYS` count. Of those, none is None once the scenario is resolved."""

    kind: Literal["free", "carried", "tethered"] = "free"
    position_m: Point = (1.25, 0.0, 1.35)
    attitude_xyzw: Attitude = (0.0, 0.0, 0.0, 1.0)
    velocity_m_s: Point = (0.0, 0.0, 0.0)
    spin_deg_s: tuple[Spin, Spin, Spin] = (12.0, -16.0, 9.0)
    mass_kg: float = Field(default=5.0, ge=1e-6, le=1e6)
    center_of_mass_m: Point | None = None
    inertia_kg_m2: Inertia | None = None
    anchor_m: Point = (1.25, 0.0, 2.3)
    attach_m: Point | None = None
    slack_m: Extent = 0.05
    restitution: float = Field(default=0.9, ge=0, le=1)
    pull_m_s2: tuple[Pull, Pull, Pull] = (0.0, 0.0, 0.0)
    base_m: Annotated[Point, AfterValidator(_on_a_table)] = (1.7, 0.0, 0.85)
    heading_deg: Heading = 180.0
    table_m: tuple[TableSide, TableSide] = (0.6, 0.9)
    mount_m: Point | None = None
    mount_xyzw: Attitude = (0.0, 0.0, 0.0, 1.0)
    repeat: bool = False
    start_share: float = Field(default=0.0, ge=0, le=1)
    waypoints: tuple[WaypointSection, ...] = Field(default=(), max_length=MAX_WAYPOINTS)

    @model_serializer(mode="wrap")
    def _stated_keys(self, dump: SerializerFunctionWrapHandler) -> dict[str, Any]:
        return {key: value for key, value in dump(self).items() if key == "kind" or key in MOTION_KEYS[self.kind]}


class TargetSection(Section):
    mesh: str
    units: Units = "m"
    diodes: tuple[DiodeSection, ...] = Field(default=(), max_length=MAX_DIODES)
    motion: MotionSection = MotionSection()


class HandleSection(Section):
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
    floor: bool = True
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
    obstacles: tuple[ObstacleSection, ...] = Field(default=(), max_length=MAX_OBSTACLES)
    world: WorldSection = WorldSection()
    deck: DeckSection | None = None
    as_built: AsBuiltSection = AsBuiltSection()
    calibration: str | None = None  # a file, or "auto"

    def with_files(self, files: Mapping[str, str]) -> "Scenario":
        """The same scenario, naming other copies of its files by their dotted keys."""
        values = self.model_dump()
        for key, name in files.items():
            section, _, last = key.rpartition(".")
            (values[section] if section else values)[last] = name
        return Scenario.model_validate(values)
