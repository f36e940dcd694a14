"""Where in front of an arm a part can float, and the posture from which the arm first sees it."""

import itertools
import math
from dataclasses import dataclass

import numpy as np

from rambo.geometry import Floats, Pose
from rambo.geometry.compiled import kernel
from rambo.geometry.vec3 import vec
from rambo.interface import Arm
from rambo.kinematics.clearance import Envelope, clearances
from rambo.kinematics.forward import laser_pose, link_poses
from rambo.kinematics.numerical import damped_least_squares_ik
from rambo.tools.scaffold.sizes import Sizes

_POSTURES, _SEEDS, _STEPS = 2000, 24, 60
_HEADINGS_DEG, _ELEVATIONS_DEG = (0, 90, -90, 180, 45, -45, 135, -135), (5, 20, 35, 50, 65, 85)  # the best first
_SPOT_SHARES, ROOM_SHARE = (0.62, 0.75, 0.5), 0.25  # of the arm's reach: to the spot, and round it
_GAP_M, _LIMIT_GAP_RAD, _FLOOR_GAP_M = 0.03, math.radians(5), 0.2
_PROBES, _LEAN_RAD = 6, math.radians(30)


@dataclass(frozen=True, kw_only=True, eq=False)
class Placement:
    """The laser works round a spot, between the arm and the part."""

    p_WG: Floats  # the part's centre of mass
    R_WS: Floats  # x leads from the spot to that, and y is level
    room_m: float  # how far from the spot the laser can go
    start: Floats  # joint angles


def placements_of(arm: Arm, sizes: Sizes) -> list[Placement]:
    """The best first: those from which the arm can go furthest round the part. None if it can look at it nowhere."""
    middle, half = (arm.lower + arm.upper) / 2, np.minimum((arm.upper - arm.lower) / 2, math.pi)
    postures = middle + half * np.random.default_rng(0).uniform(-1, 1, (_POSTURES, len(middle)))
    X_WL = np.array([laser_pose(arm, q).matrix for q in postures])
    shoulder = np.mean([link_poses(arm, middle + yaw * np.eye(len(middle))[0])[2, :3, 3] for yaw in (0, math.pi)], 0)
    reach_m = float(np.linalg.norm(X_WL[:, :3, 3] - shoulder, axis=1).max())
    found: list[tuple[int, Placement]] = []
    for heading, elevation, share in itertools.product(_HEADINGS_DEG, _ELEVATIONS_DEG, _SPOT_SHARES):
        R_WS = _facing(math.radians(heading), math.radians(elevation))
        spot = shoulder + share * reach_m * R_WS[:, 0]
        candidate = _Candidate(arm, sizes, spot + sizes.hold_m * R_WS[:, 0], R_WS, ROOM_SHARE * reach_m)
        if candidate.p_WG[2] > sizes.sweep_m + _FLOOR_GAP_M:
            apart = np.linalg.norm(X_WL[:, :3, 3] - spot, axis=1) / reach_m - X_WL[:, :3, 2] @ R_WS[:, 0]
            found += candidate.best_from(postures[np.argsort(apart)[:_SEEDS]])
            if sum(count == _PROBES for count, _ in found) >= 3:
                break
    return [placement for _, placement in sorted(found, key=lambda each: -each[0])]


@dataclass(frozen=True, eq=False)
class _Candidate:
    arm: Arm
    sizes: Sizes
    p_WG: Floats
    R_WS: Floats
    room_m: float

    def best_from(self, seeds: Floats) -> list[tuple[int, Placement]]:
        """The placement, if there is one, with how many ways round the part the arm can go from the spot."""
        ahead, lean = self.R_WS[:, 0], min(_LEAN_RAD, self.room_m / self.sizes.hold_m)
        angles = np.arange(_PROBES) * math.tau / _PROBES
        beams = np.column_stack([np.ones(_PROBES) / math.tan(lean), np.cos(angles), np.sin(angles)]) * math.sin(lean)
        rated = []
        for seed in seeds:
            if (q := self._aim(ahead, self.sizes.hold_m, seed)) is not None and (start := self._start(q)) is not None:
                count = sum(self._aim(beam, self.sizes.hold_m, q) is not None for beam in beams @ self.R_WS.T)
                height = round(float(link_poses(self.arm, q)[:, 2, 3].sum()), 1)  # a raised elbow has more room
                untwisted = -float(np.abs(start - (self.arm.lower + self.arm.upper) / 2).sum())
                rated.append(((count, height, untwisted), start))
        if not rated:
            return []
        (count, *_), start = max(rated, key=lambda each: each[0])
        return [(count, Placement(p_WG=self.p_WG, R_WS=self.R_WS, room_m=self.room_m, start=start))]

    def _start(self, q: Floats) -> Floats | None:
        """Back from the spot, until all the part is in view or the arm can go no further; the camera is aimed."""
        start, by_camera = None, self.arm._replace(X_FL=self.arm.X_FC)
        for distance_m in np.linspace(
            self.sizes.hold_m, min(1.1 * self.sizes.view_m, self.sizes.hold_m + self.room_m), 4
        ):
            if (further := self._aim(self.R_WS[:, 0], float(distance_m), q, by_camera)) is None:
                break
            start = q = further
        return start

    def _aim(self, beam: Floats, distance_m: float, near: Floats, aimed: Arm | None = None) -> Floats | None:
        """A posture that points along the beam at the part, inside the limits and clear of all it sweeps."""
        arm, q = self.arm, near.copy()
        if not _solve_ik(aimed or arm, self.p_WG - distance_m * beam, beam.copy(), q):  # contiguous, to compile once
            return None
        middle = (arm.lower + arm.upper) / 2
        q = middle + (q - middle + math.pi) % math.tau - math.pi
        sweep = Envelope((0.0, 0.0, 0.0), self.sizes.sweep_m, np.empty((0, 4)))
        gaps = clearances(arm, q[None], sweep, Pose.of(np.eye(3), self.p_WG).matrix[None], 0.0)[0]
        inside = np.minimum(q - arm.lower, arm.upper - q).min() > _LIMIT_GAP_RAD
        return q if inside and gaps.min() > _GAP_M else None


def _facing(heading: float, elevation: float) -> Floats:
    x = [math.cos(heading) * math.cos(elevation), math.sin(heading) * math.cos(elevation), math.sin(elevation)]
    y = [-math.sin(heading), math.cos(heading), 0.0]
    return np.column_stack([x, y, np.cross(x, y)])


@kernel
def _solve_ik(arm: Arm, p_WL: Floats, beam_W: Floats, q: Floats) -> bool:
    return damped_least_squares_ik(
        arm, vec(p_WL, 0), vec(beam_W, 0), (0.0, 0.0, 0.0), _STEPS, q, np.empty((len(q) + 1, 4, 4))
    )
