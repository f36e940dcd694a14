"""A scenario's `obstacles`."""

import itertools
from collections.abc import Sequence
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from rambo.formats.fields import Attitude, Name, Point, Section
from rambo.formats.tree import Node
from rambo.geometry import Pose
from rambo.interface.briefing import Obstacle

MAX_OBSTACLES, MAX_PATH_POINTS = 16, 500
FASTEST_M_S = 1.0

_Length = Annotated[float, Field(ge=0.002, le=100)]
_Exponent = Annotated[float, Field(ge=0, le=2)]
_SIZE_KEYS = {
    "sphere": ("radius_m",),
    "cylinder": ("radius_m", "length_m"),
    "box": ("size_m",),
    "superellipsoid": ("size_m", "exponents"),
}


class StopSection(Section):
    t_s: float = Field(gt=0, le=1e6)
    """The time at which the obstacle reaches this waypoint."""
    position_m: Point
    """The position of its centre at that time, in the world."""


class ObstacleSection(Section):
    name: Name | None = None
    """What messages call it. The default is `obstacle 1`, `obstacle 2` and so on."""
    shape: Literal["sphere", "box", "cylinder", "superellipsoid"]
    """The shape, which decides which of the next four keys are required; the others are refused."""
    radius_m: _Length | None = None
    """The radius of a sphere or a cylinder."""
    length_m: _Length | None = None
    """The length of a cylinder, along its own z axis."""
    size_m: tuple[_Length, _Length, _Length] | None = None
    """The full extent of a box or a superellipsoid along its x, y and z axes."""
    exponents: tuple[_Exponent, _Exponent] | None = None
    """A superellipsoid's exponents along its z axis and around it: 0 is square, 1 round and 2 pointed."""
    position_m: Point
    """The position of its centre at t = 0, in the world."""
    attitude_xyzw: Attitude = (0.0, 0.0, 0.0, 1.0)
    """Its attitude in the world, which it keeps as it moves."""
    path: tuple[StopSection, ...] = Field(default=(), max_length=MAX_PATH_POINTS)
    """Waypoints that it moves through in straight lines, at up to 1 m/s. It stays at the last."""
    repeat: bool = False
    """Whether the path starts again when it ends. If so, it must end where it began."""


def obstacles_of(sections: Sequence[ObstacleSection], tree: Node) -> tuple[Obstacle, ...]:
    return tuple(_obstacle(section, index, tree) for index, section in enumerate(sections))


def _obstacle(section: ObstacleSection, index: int, tree: Node) -> Obstacle:
    needed = _SIZE_KEYS[section.shape]
    for key in ("radius_m", "length_m", "size_m", "exponents"):
        if (getattr(section, key) is None) == (key in needed):
            cause = f"a {section.shape} is given by {' and '.join(needed)}"
            raise tree.fault(cause, ["obstacles", index, "shape" if key in needed else key])
    _check_path(section, index, tree)
    across = 2 * (section.radius_m or 0.0)
    return Obstacle(
        name=section.name or f"obstacle {index + 1}",
        half_sizes_m=np.array(section.size_m or (across, across, section.length_m or across)) / 2,
        exponents=section.exponents or {"sphere": (1.0, 1.0), "cylinder": (0.0, 1.0)}.get(section.shape, (0.0, 0.0)),
        R_WO=Pose.from_quaternion(section.attitude_xyzw, np.zeros(3)).R.copy(),
        path_t_s=np.array([0.0, *(point.t_s for point in section.path)]),
        path_p_W=np.array([section.position_m, *(point.position_m for point in section.path)]),
        repeat=section.repeat and bool(section.path),
    )


def _check_path(section: ObstacleSection, index: int, tree: Node) -> None:
    points = [(0.0, section.position_m), *((point.t_s, point.position_m) for point in section.path)]
    for k, ((t0, p0), (t1, p1)) in enumerate(itertools.pairwise(points)):
        key = ("obstacles", index, "path", k)
        if t1 <= t0:
            raise tree.fault(f"must be later than the {t0:g} s before it", [*key, "t_s"])
        if (speed := np.linalg.norm(np.subtract(p1, p0)) / (t1 - t0)) > FASTEST_M_S:
            raise tree.fault(f"it would get there at {speed:.3g} m/s, over the limit of {FASTEST_M_S:g}", [*key, "t_s"])
    if section.repeat and points[-1][1] != points[0][1]:
        raise tree.fault("a path that repeats must end at the obstacle's position_m", ["obstacles", index, "repeat"])
