"""A scenario's `arm` keys."""

from rambo.formats.fields import Attitude, Name, Number, Point, Positive, Section
from rambo.geometry import Pose
from rambo.scenario.schemas.spacecraft import SpacecraftSection

REFERENCE = "cimflex"


class PoseSection(Section):
    position_m: Point = (0.0, 0.0, 0.0)
    """The position of this frame's origin in its parent frame."""
    attitude_xyzw: Attitude = (0.0, 0.0, 0.0, 1.0)
    """Its attitude in the parent frame, as a quaternion."""

    def pose(self) -> Pose:
        return Pose.from_quaternion(self.attitude_xyzw, self.position_m)


class ArmSection(Section):
    model: str = REFERENCE
    """`cimflex`, `iiwa`, `panda`, `xarm` or a URDF file. It sets the joints' limits on range, speed and torque."""
    base: PoseSection | None = None
    """The pose of the URDF's root link in the world, by default at the origin. It may be under the floor only if
    `world.floor` is false. The attitude [1, 0, 0, 0] hangs the arm from a ceiling."""
    tool_link: Name | None = None
    """The link in whose frame `laser` and `camera` are given. The arm's joints are those that lead to it. The default
    is `tool0`, or else the end of the longest chain, before any gripper."""
    laser: PoseSection | None = None
    """The laser's pose in the tool link; the beam leaves along +z. The default is the URDF's link `laser`, or else a
    place on the last axis, 1 cm past the arm's end."""
    camera: PoseSection | None = None
    """The camera's pose in the tool link; it looks along +z, with x right and y down. The default is the URDF's link
    `camera` or its optical frame, or else 55 mm from the laser and parallel to it."""
    start_deg: tuple[Number, ...] = ()
    """The joint angles at which the arm starts, at rest. Left empty, they are [-14, 115, -135, 0, 8, 0] for `cimflex`,
    and for another arm as near to zero as its ranges allow."""
    range_deg: tuple[tuple[Number, Number], ...] | None = None
    """Each joint's least and greatest angle. The default is the URDF's, or else ±180."""
    speed_limit_deg_s: tuple[Positive, ...] | None = None
    """Each joint's speed limit. The default is the URDF's, or else 120, and 180 for the last three."""
    accel_limit_deg_s2: tuple[Positive, ...] = ()
    """Each joint's acceleration limit. Left empty, they are [400, 400, 500, 1200, 1200, 1500], with a second 500 for an
    arm of seven joints."""
    torque_limit_N_m: tuple[Positive, ...] | None = None
    """The greatest torque of each joint's motor. The default is the URDF's `effort`, or else enough for any
    motion within the other limits."""
    link_mass_kg: tuple[Positive, ...] | None = None
    """The mass that each joint turns, up to the next joint. The default is the URDF's, or else 1."""
    spacecraft: SpacecraftSection | None = None
    """A bus fixed to the root link. With it the base floats, from rest, with no thrusters or wheels; any obstacles and
    keep-out boxes ride on it. It needs `world.floor: false` and no gravity."""
