"""Where in front of an arm a part can float, and the posture from which the arm first sees it."""

import itertools
import math
from collections.abc import Iterator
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

_POSTURES, _OTHER_SPOTS, _SEEDS, _STEPS = 2000, 300, 24, 60
_HEADINGS_DEG, _ELEVATIONS_DEG = (0, 90, -90, 180, 45, -45, 135, -135), (5, 20, 35, 50, 65, 85)  # the best first
_SPOT_SHARES, ROOM_SHARE = (0.62, 0.75, 0.5), 0.25  # of the arm's reach: to the spot, and round it
_GAPS_M = (0.03, 0.03, 0.022)  # to the part, the floor and itself: a compact arm is never much further from itself
_LIMIT_GAP_RAD, _FLOOR_GAP_M = math.radians(5), 0.2
_PROBES, LEAN_RAD = 12, math.radians(45)  # beams that lean so far round the part, or by turns half as far


@dataclass(frozen=True, kw_only=True, eq=False)
class Placement:
    """The laser works round a spot, between the arm and the part."""

    p_WG: Floats  # the part's centre of mass
    R_WS: Floats  # x leads from the spot to that, and y is level
    room_m: float  # how far from the spot the laser can go
    fastest_rad_s: float  # at which its joints can take it round the part
    start: Floats  # joint angles
    has_floor: bool


def placements_of(arm: Arm, sizes: Sizes) -> list[Placement]:
    """The best first: those from which the arm can go furthest round the part. None if it can look at it nowhere.

    The floor stays, unless the arm could go further without one.
    """
    middle, half = (arm.lower + arm.upper) / 2, np.minimum((arm.upper - arm.lower) / 2, math.pi)
    postures = middle + half * np.random.default_rng(0).uniform(-1, 1, (_POSTURES, len(middle)))
    X_WL = np.array([laser_pose(arm, q).matrix for q in postures])
    shoulder = np.mean([link_poses(arm, middle + yaw * np.eye(len(middle))[0])[2, :3, 3] for yaw in (0, math.pi)], 0)
    reach_m = float(np.linalg.norm(X_WL[:, :3, 3] - shoulder, axis=1).max())
    found: list[tuple[int, Placement]] = []
    for floor_z, (spot, R_WS) in itertools.product((0.0, -math.inf), _spots(X_WL, shoulder, reach_m)):
        candidate = _Candidate(arm, sizes, spot + sizes.hold_m * R_WS[:, 0], R_WS, ROOM_SHARE * reach_m, floor_z)
        if candidate.p_WG[2] > floor_z + sizes.sweep_m + _FLOOR_GAP_M:
            apart = np.linalg.norm(X_WL[:, :3, 3] - spot, axis=1) / reach_m - X_WL[:, :3, 2] @ R_WS[:, 0]
            found += candidate.best_from(postures[np.argsort(apart)[:_SEEDS]])
            if sum(count == _PROBES for count, _ in found) >= 3:
                break
    return [placement for _, placement in sorted(found, key=lambda each: -each[0])]


def _spots(X_WL: Floats, shoulder: Floats, reach_m: float) -> Iterator[tuple[Floats, Floats]]:
    """Each with its R_WS. Beams straight out from the shoulder come first; then, for a wrist that cannot point so, or
    an arm with something in the way, those of the random postures that point most nearly so."""
    for heading, elevation, share in itertools.product(_HEADINGS_DEG, _ELEVATIONS_DEG, _SPOT_SHARES):
        R_WS = _facing(math.radians(heading), math.radians(elevation))
        yield shoulder + share * reach_m * R_WS[:, 0], R_WS
    out, beams = (X_WL[:, :3, 3] - shoulder) / reach_m, X_WL[:, :3, 2]
    shares = np.linalg.norm(out, axis=1)
    for k in np.argsort(4 * np.abs(shares - _SPOT_SHARES[0]) - np.vecdot(out, beams) / shares)[:_OTHER_SPOTS]:
        yield X_WL[k, :3, 3], _facing(math.atan2(beams[k, 1], beams[k, 0]), math.asin(np.clip(beams[k, 2], -1, 1)))


@dataclass(frozen=True, eq=False)
class _Candidate:
    arm: Arm
    sizes: Sizes
    p_WG: Floats
    R_WS: Floats
    room_m: float
    floor_z: float

    def best_from(self, seeds: Floats) -> list[tuple[int, Placement]]:
        """The placement, if there is one, with how many ways round the part the arm can go from the spot."""
        ahead, angles = self.R_WS[:, 0], np.arange(_PROBES) * math.tau / _PROBES
        leans = min(LEAN_RAD, self.room_m / self.sizes.hold_m) * np.resize([1, 0.5], _PROBES)
        beams = np.column_stack([np.cos(leans), np.sin(leans) * np.cos(angles), np.sin(leans) * np.sin(angles)])
        rated = []
        for seed in seeds:
            if (q := self._aim(ahead, self.sizes.hold_m, seed)) is not None and (start := self._start(q)) is not None:
                aims = (self._aim(beam, self.sizes.hold_m, q) for beam in beams @ self.R_WS.T)
                moves = ((lean, aim - q) for lean, aim in zip(leans, aims, strict=True) if aim is not None)
                speeds = [lean / np.max(np.abs(move) / self.arm.max_speed) for lean, move in moves]
                height = round(float(link_poses(self.arm, q)[:, 2, 3].sum()), 1)  # a raised elbow has more room
                untwisted = -float(np.abs(start - (self.arm.lower + self.arm.upper) / 2).sum())
                rated.append(((len(speeds), height, untwisted), start, speeds))
        if not rated:
            return []
        _, start, speeds = max(rated, key=lambda each: each[0])
        placement = Placement(
            p_WG=self.p_WG,
            R_WS=self.R_WS,
            room_m=self.room_m,
            fastest_rad_s=float(np.median(speeds)) if speeds else math.inf,
            start=start,
            has_floor=self.floor_z == 0,
        )
        return [(len(speeds), placement)]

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
        gaps = clearances(arm, q[None], sweep, Pose.of(np.eye(3), self.p_WG).matrix[None], self.floor_z)[0]
        inside = np.minimum(q - arm.lower, arm.upper - q).min() > _LIMIT_GAP_RAD
        return q if inside and (gaps > _GAPS_M).all() else None


def _facing(heading: float, elevation: float) -> Floats:
    x = [math.cos(heading) * math.cos(elevation), math.sin(heading) * math.cos(elevation), math.sin(elevation)]
    y = [-math.sin(heading), math.cos(heading), 0.0]
    return np.column_stack([x, y, np.cross(x, y)])


@kernel
def _solve_ik(arm: Arm, p_WL: Floats, beam_W: Floats, q: Floats) -> bool:
    return damped_least_squares_ik(
        arm, vec(p_WL, 0), vec(beam_W, 0), (0.0, 0.0, 0.0), _STEPS, q, np.empty((len(q) + 1, 4, 4))
    )
