"""The carrier: a five-axis arm after Mitsubishi's RM-501, which stands on a table and moves the target.

Link 0 is the base with its table, and link j + 1 is turned by joint j. At zero angles the arm lies stretched along the
base's x axis, and every link has the base's axes. All is plain numpy, so that `check` compiles nothing.

Positive angles turn the waist anticlockwise, raise the shoulder, elbow and wrist, and roll the tool right-handedly.
"""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rambo.geometry import Floats, Pose
from rambo.geometry.pose import skew
from rambo.scenario.schemas.scenario import MotionSection

if TYPE_CHECKING:
    from scipy.interpolate import CubicSpline

D1_M, A2_M, A3_M, D5_M = 0.25, 0.22, 0.16, 0.215
RANGES_DEG = {
    "waist": (-150, 150),
    "shoulder": (-30, 100),
    "elbow": (-90, 0),
    "wrist pitch": (-90, 90),
    "wrist roll": (-180, 180),
}
LINKS = len(RANGES_DEG) + 1
_ORIGINS = np.array([[0, 0, D1_M], [0, 0, 0], [A2_M, 0, 0], [A3_M, 0, 0], [D5_M, 0, 0]])  # of each link in the last
_AXES = np.array([[0, 0, 1.0], [0, -1, 0], [0, -1, 0], [0, -1, 0], [1, 0, 0]])
_TOP_M, _LEG_M = 0.04, 0.05  # the table's thicknesses


class Part(NamedTuple):
    """A box with the axes of its link."""

    name: str
    link: int
    centre: Floats
    half_sizes: Floats
    albedo: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Carrier:
    X_W0: Pose
    X_TB: Pose  # the target in the last link's frame T, which is at the tip of the tool
    parts: tuple[Part, ...]  # the table's top comes first
    path: "CubicSpline"  # the joints' angles against the waypoints' clock, which runs from 0 to `duration_s`
    start_s: float  # that clock at t = 0
    repeats: bool

    @property
    def duration_s(self) -> float:
        return float(self.path.x[-1])

    def angles(self, t_s: ArrayLike) -> Floats:
        """(..., 5) at the times of a run."""
        clock_s = np.add(t_s, self.start_s)
        return np.asarray(self.path(clock_s % self.duration_s if self.repeats else clock_s.clip(0, self.duration_s)))

    def link_poses(self, q: Floats) -> Floats:
        """(..., 6, 4, 4) in the world, for angles (..., 5)."""
        X_W, X_joint = np.empty((*q.shape[:-1], LINKS, 4, 4)), np.tile(np.eye(4), (*q.shape, 1, 1))
        S, angle = np.array([skew(axis) for axis in _AXES]), q[..., None, None]
        X_joint[..., :3, :3] += np.sin(angle) * S + (1 - np.cos(angle)) * (S @ S)  # Rodrigues' formula
        X_joint[..., :3, 3] = _ORIGINS
        X_W[..., 0, :, :] = self.X_W0.matrix
        for j in range(LINKS - 1):
            X_W[..., j + 1, :, :] = X_W[..., j, :, :] @ X_joint[..., j, :, :]
        return X_W

    def links_at(self, t_s: ArrayLike) -> Floats:
        return self.link_poses(self.angles(t_s))

    def target_on(self, X_W_links: Floats) -> Floats:
        """X_WB (..., 4, 4)."""
        return X_W_links[..., -1, :, :] @ self.X_TB.matrix


def carrier_of(motion: MotionSection) -> Carrier:
    """Of a carried motion whose defaults are filled and whose waypoints are in order."""
    from scipy.interpolate import CubicSpline  # slow to load, and few scenes need it

    t_s, q = [point.t_s for point in motion.waypoints], np.radians([point.joints_deg for point in motion.waypoints])
    return Carrier(
        X_W0=pose_with_heading(motion.heading_deg, motion.base_m),
        X_TB=Pose.from_quaternion(motion.mount_xyzw, np.array(motion.mount_m)),
        parts=(*_table(motion), *_arm()),
        path=CubicSpline(t_s, q, bc_type="periodic" if motion.repeat else "clamped"),
        start_s=motion.start_share * t_s[-1],
        repeats=motion.repeat,
    )


def pose_with_heading(heading_deg: float, p: ArrayLike) -> Pose:
    half = math.radians(heading_deg) / 2
    return Pose.from_quaternion([0, 0, math.sin(half), math.cos(half)], p)


def _table(motion: MotionSection) -> list[Part]:
    """Centred under the base, on four legs."""
    (x, y), height = np.array(motion.table_m) / 2, motion.base_m[2]
    legs = [
        _part("table", 0, (u - _LEG_M / 2, v - _LEG_M / 2, -height), (u + _LEG_M / 2, v + _LEG_M / 2, -_TOP_M), 0.15)
        for u in (_LEG_M - x, x - _LEG_M)
        for v in (_LEG_M - y, y - _LEG_M)
    ]
    return [_part("table", 0, (-x, -y, -_TOP_M), (x, y, 0), 0.15), *legs]


def _arm() -> list[Part]:
    """The lengths are the RM-501's; the thicknesses are our own."""
    return [
        _part("base", 0, (-0.11, -0.1, 0), (0.11, 0.1, 0.13), 0.2),
        _part("body", 1, (-0.14, -0.075, -0.12), (0.06, 0.075, 0.055), 0.3),
        _part("upper arm", 2, (-0.04, -0.055, -0.04), (A2_M + 0.035, 0.055, 0.04), 0.3),
        _part("forearm", 3, (-0.03, -0.042, -0.032), (A3_M + 0.025, 0.042, 0.032), 0.3),
        _part("wrist", 4, (-0.025, -0.03, -0.026), (0.07, 0.03, 0.026), 0.2),
        _part("tool", 5, (0.07 - D5_M, -0.012, -0.012), (0, 0.012, 0.012), 0.15),
    ]


def _part(name: str, link: int, low: ArrayLike, high: ArrayLike, albedo: float) -> Part:
    return Part(name, link, np.add(high, low) / 2, np.subtract(high, low) / 2, albedo)
