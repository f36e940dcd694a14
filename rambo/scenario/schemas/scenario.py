"""A scenario, in the file's own keys and units."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field, SerializerFunctionWrapHandler, model_serializer

from rambo.formats.fields import (
    MAX_DURATION_S,
    Attitude,
    Direction,
    Document,
    Dwell,
    Extent,
    Heading,
    Inertia,
    Interval,
    Name,
    Number,
    Point,
    Section,
    Seed,
    Spin,
    TableSide,
    Units,
)
from rambo.scenario.as_built import AsBuiltSection
from rambo.scenario.schemas.arm import ArmSection
from rambo.scenario.schemas.camera import CameraSection
from rambo.scenario.schemas.capture import CaptureSection
from rambo.scenario.schemas.deck import DeckSection
from rambo.scenario.schemas.obstacles import MAX_OBSTACLES, ObstacleSection
from rambo.scenario.schemas.world import WorldSection

MAX_DIODES = MAX_HANDLES = 64
MAX_WAYPOINTS = 500
MAX_KEEP_OUT_BOXES = 16

Acceleration = Annotated[float, Field(ge=-100, le=100)]


def _on_a_table(point: tuple[float, ...]) -> tuple[float, ...]:
    if not 0.05 <= point[2] <= 10:
        raise ValueError(f"its z is the height of the table, which must be 0.05 to 10, not {point[2]:g}")
    return point


class DiodeSection(Section):
    name: Name
    """1 to 100 printable characters, different for each diode."""
    position_m: Point
    """The centre of the lens in the mesh's frame, within 1 mm of an exposed face."""
    axis: Direction
    """The lens's axis in the mesh's frame. It points out of that face, and may be of any length."""
    dwell_s: Dwell | None = None
    """This diode's own dwell, in place of `task.dwell_s`."""


class WaypointSection(Section):
    t_s: float = Field(ge=0, le=1e6)
    """The waypoint's time. The first is 0, and each is at least 0.01 s after the one before."""
    joints_deg: tuple[Number, Number, Number, Number, Number]
    """The carrier's joint angles: waist ±150, shoulder −30 to 100, elbow −90 to 0, wrist pitch ±90, wrist roll ±180."""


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
    """A `free` target feels no torque and no gravity, a `tethered` one is also tied to an anchor, and a `carried` one
    is moved by a five-axis arm on a table. The keys of another kind are refused."""
    position_m: Point = (1.25, 0.0, 1.35)
    """The origin of the mesh's frame in the world, at t = 0."""
    attitude_xyzw: Attitude = (0.0, 0.0, 0.0, 1.0)
    """The attitude of the mesh's frame at t = 0, as a quaternion, which is normalised on reading."""
    velocity_m_s: Point = (0.0, 0.0, 0.0)
    """The velocity of the centre of mass at t = 0, in the world."""
    spin_deg_s: tuple[Spin, Spin, Spin] = (12.0, -16.0, 9.0)
    """The angular velocity at t = 0, in the mesh's frame."""
    mass_kg: float = Field(default=5.0, ge=1e-6, le=1e6)
    """The mass, which scales the default inertia. A free tumble does not depend on it."""
    center_of_mass_m: Point | None = None
    """The centre of mass in the mesh's frame, inside its bounding box. The default is the uniform solid's."""
    inertia_kg_m2: Inertia | None = None
    """The inertia tensor about the centre of mass, in the mesh's frame; by default the uniform solid's. It must be
    symmetric, with positive principal moments of which none exceeds the sum of the other two."""
    anchor_m: Point = (1.25, 0.0, 2.3)
    """The tether's fixed end, in the world."""
    attach_m: Point | None = None
    """The tether's other end, in the mesh's frame. The default is the corner nearest to the anchor."""
    slack_m: Extent = 0.05
    """How much longer the tether is than the distance between its ends at t = 0."""
    restitution: float = Field(default=0.9, ge=0, le=1)
    """The attachment's speed along the tether after it snaps taut, over its speed before. At 0 it stays taut."""
    pull_m_s2: tuple[Acceleration, Acceleration, Acceleration] = (0.0, 0.0, 0.0)
    """A constant acceleration of the target in the world, such as drag or the gravity gradient gives. Without one, a
    target on a long tether is pulled back once and drifts off."""
    base_m: Annotated[Point, AfterValidator(_on_a_table)] = (1.7, 0.0, 0.85)
    """The carrier's base in the world. It is at the middle of the table's top, so z is its height: 0.05 to 10."""
    heading_deg: Heading = 180.0
    """The rotation of the carrier and its table about z. At 0 the carrier faces +x."""
    table_m: tuple[TableSide, TableSide] = (0.6, 0.9)
    """The size of the table's top, along and across that heading."""
    mount_m: Point | None = None
    """The origin of the mesh's frame in the carrier's last link, whose origin is the tool's tip. The tip must be within
    5 cm of the target. The default puts the target's rearmost point on the tip."""
    mount_xyzw: Attitude = (0.0, 0.0, 0.0, 1.0)
    """The attitude of the mesh's frame in that link, along whose x axis the tool points."""
    repeat: bool = False
    """If true, the last waypoint must equal the first, and the path loops without stopping. If false, the path starts
    and ends at rest, and the carrier stays at the last waypoint."""
    start_share: float = Field(default=0.0, ge=0, le=1)
    """The share of the waypoints' total time that has already passed at t = 0."""
    waypoints: tuple[WaypointSection, ...] = Field(default=(), max_length=MAX_WAYPOINTS)
    """The carrier's path, which needs two or more waypoints. A cubic spline joins them."""

    @model_serializer(mode="wrap")
    def _stated_keys(self, dump: SerializerFunctionWrapHandler) -> dict[str, Any]:
        return {key: value for key, value in dump(self).items() if key == "kind" or key in MOTION_KEYS[self.kind]}


class SurfaceSection(Section):
    contrast: float = Field(default=1.0, ge=0, le=1)
    """Scales each texture about its mean; 0 leaves each material one shade."""
    gloss: float = Field(default=1.0, ge=0, le=1)
    """Scales specular reflection; 0 makes every material matt."""
    crinkle: float = Field(default=1.0, ge=0, le=4)
    """Scales the slopes of the foil's creases."""
    smooth_deg: float = Field(default=25.0, ge=0, le=80)
    """Faces that meet at less than this are shaded as one curved surface."""


class TargetSection(Section):
    mesh: str
    """An OBJ, STL or PLY file of a closed solid."""
    units: Units = "m"
    """The unit of length in the mesh file. It applies to no other key."""
    known: bool = True
    """If false, the robot is told neither the mesh nor where the diodes are: only their names, the lens's radius and
    `size_bound_m`. It then needs `camera.depth` or `camera.baseline_m`, and the task can have no handle."""
    size_bound_m: Annotated[float, Field(gt=0, le=100)] | None = None
    """What the robot is told of an unknown target's size: no two of its points are further apart. The default is the
    next of 1, 1.5, 2, 3, 5 and 7 times a power of ten that leaves a tenth to spare."""
    finish: Literal["plain", "painted", "spacecraft", "file"] = "plain"
    """`plain` is matt white. The seed deals paint with markings to a `painted` target, and foil, solar cells, bare
    metal and paint to a `spacecraft`. `file` takes the mesh's own colours and textures. The flat renderers show each
    material's mean shade. The robot is not told."""
    surface: SurfaceSection = SurfaceSection()
    """Varies the finish, in the `sunlit` renderer."""
    diodes: tuple[DiodeSection, ...] = Field(default=(), max_length=MAX_DIODES)
    """The diodes' lenses, each drawn as a black disc, in a pale ring unless the finish is `plain`. One is required
    unless the task has a handle."""
    motion: MotionSection = MotionSection()
    """How the target moves. The robot is told none of this."""


class HandleSection(Section):
    name: Name
    """1 to 100 printable characters, different from the name of every diode and every other handle."""
    position_m: Point
    """Where the tool's origin must be, in the mesh's frame. The tool's frame is the laser's."""
    attitude_xyzw: Attitude
    """The attitude that the tool must have, in the mesh's frame. The tool points along its own z axis."""
    dwell_s: Dwell | None = None
    """How long all three tolerances must be kept without a break. The default is `task.dwell_s`."""
    within_m: float = Field(default=0.005, ge=1e-5, le=1)
    """The greatest distance allowed from that position."""
    within_deg: float = Field(default=2.0, gt=0, le=180)
    """The greatest angle allowed from that attitude, roll included."""
    within_m_s: float = Field(default=0.02, ge=1e-5, le=100)
    """The greatest speed allowed of the tool's origin, relative to the target."""


class TaskSection(Section):
    """`diodes` is None only until the scenario is resolved."""

    diodes: Annotated[tuple[Name, ...], Field(max_length=MAX_DIODES)] | None = None
    """The names of the diodes to light, by default all. Write [] where there are only handles to hold."""
    handles: tuple[HandleSection, ...] = Field(default=(), max_length=MAX_HANDLES)
    """Poses fixed to the target, at each of which the tool must be held. They have no lens to see."""
    capture: CaptureSection | None = None
    """Catch a free target by one of those handles, in place of holding the tool there, and bring it to rest."""
    ordered: bool = False
    """Whether all must be done in the listed order: the diodes, and then the handles."""
    dwell_s: Dwell = 1.0
    """How long the beam must stay on a lens, without a break, to light its diode."""
    lens_radius_m: float = Field(default=0.006, ge=1e-5, le=1)
    """How far from the lens's centre the beam may land."""
    acceptance_deg: float = Field(default=5.0, gt=0, le=90)
    """The largest angle allowed between the beam and the lens's axis."""
    range_m: Interval = (0.2, 0.45)
    """The least and the greatest distance allowed from the laser to the lens."""


class KeepOutSection(Section):
    center_m: Point
    """The centre of the box, in the world."""
    size_m: tuple[Extent, Extent, Extent]
    """Its full length, width and height."""
    heading_deg: Heading = 0.0
    """Its rotation about z."""
    radius_m: Extent = 0.0
    """The box is grown by this much on every side, with rounded edges."""


class Seeded(Document):
    seed: Seed = 0
    """The seed of the camera's noise, the lab's clutter, the target's finish, the clouds and a batch's random draws."""


class Scenario(Seeded):
    time_limit_s: float = Field(default=60.0, gt=0, le=MAX_DURATION_S)
    """The simulated time allowed for the task."""
    arm: ArmSection = ArmSection()
    """The robot's arm: any serial arm of six or seven revolute or continuous joints."""
    camera: CameraSection = CameraSection()
    """The 8-bit grey camera on the arm's wrist."""
    target: TargetSection
    """The body that the robot works on."""
    task: TaskSection = TaskSection()
    """What the robot must do. A diode is lit once the beam has stayed on its lens, inside its cone and its range, for
    the whole dwell."""
    keep_out: tuple[KeepOutSection, ...] = Field(default=(), max_length=MAX_KEEP_OUT_BOXES)
    """Boxes, fixed in the world, that the robot plans to keep its arm out of. A carried target needs boxes that
    together hold the table, and the carrier over its whole path."""
    obstacles: tuple[ObstacleSection, ...] = Field(default=(), max_length=MAX_OBSTACLES)
    """Bodies that stop the arm, the beam and the view. The robot is told their shapes and paths."""
    world: WorldSection = WorldSection()
    """The surroundings and the light. The world's frame is inertial, with z up."""
    deck: DeckSection | None = None
    """A ship's deck that moves the arm's base; left out, the base stands still. Each of its six motions is a sum of
    terms amplitude × sin(360° × t / period + phase)."""
    as_built: AsBuiltSection = AsBuiltSection()
    """Errors of the real cell against its drawing, which the robot is not told. Each tolerance is the σ of a normal
    error that is drawn once for the cell."""
    calibration: str | None = None
    """A file from `rambo calibrate` to brief the robot with, or `auto` to calibrate before each run. The flag
    `--calibration` sets it."""

    def with_files(self, files: Mapping[str, str]) -> "Scenario":
        """The same scenario, naming other copies of its files by their dotted keys."""
        values = self.model_dump()
        for key, name in files.items():
            section, _, last = key.rpartition(".")
            (values[section] if section else values)[last] = name
        return Scenario.model_validate(values)
