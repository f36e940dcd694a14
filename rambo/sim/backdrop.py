"""The `lab`: a room with stacks of boxes and struts, placed by the seed where nothing can run into them.

There are about 75 pieces, with albedos of 0.2–1, clear of the arm, the target's path and the first line of sight. Boxes
are added until they fill a third of the first view, where there is room.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from rambo.geometry import Floats, Pinhole, Pose
from rambo.geometry.mat3 import about
from rambo.geometry.vec3 import axes_about
from rambo.kinematics.arm import Arm
from rambo.kinematics.clearance import segment_distance
from rambo.render.flat.renderer import FlatRenderer
from rambo.render.light import Light
from rambo.render.model import WHITE, Model, box, joined

STACKS, STRUTS, LEAST_PIECES = 14, 14, 30
VIEW_SHARE = 0.33  # of the start view, that boxes and struts fill
GAP_M = 0.1  # between any piece and what must stay clear
DEPTH_M = 2.5  # from the edge of the arm's reach to the walls
TRIES = 600


@dataclass(frozen=True, eq=False)
class Capsule:
    start: Floats
    end: Floats
    radius: float

    def gap_to(self, other: "Capsule") -> float:
        a, b, c, d = (tuple(point.tolist()) for point in (self.start, self.end, other.start, other.end))
        return segment_distance(a, b, c, d) - self.radius - other.radius


@dataclass(frozen=True, eq=False)
class Piece:
    """A box or a strut."""

    X_WP: Pose
    half_sizes: Floats
    albedo: float

    def capsule(self) -> Capsule:
        """Holds the piece."""
        half = self.X_WP.R[:, 2] * self.half_sizes[2]
        return Capsule(self.X_WP.p - half, self.X_WP.p + half, math.hypot(*self.half_sizes[:2]))


@dataclass(frozen=True, eq=False)
class Lab:
    room: list[Piece]  # floor, ceiling and walls
    pieces: list[Piece]

    def model(self) -> Model:
        """It casts no shadow, or its ceiling would leave everything in the dark."""
        whole = joined([box(piece.X_WP, piece.half_sizes, piece.albedo) for piece in self.room + self.pieces])
        return replace(whole, casts_shadow=False)


def build_lab(seed: int, arm: Arm, X_WC: Pose, pinhole: Pinhole, target_path: Capsule) -> Lab:
    """A lab that is clear of the arm's reach, of the target's path and of the first line of sight to it."""
    random = np.random.default_rng([seed % 2**64, *b"lab"])
    reach = reach_of(arm)
    clear = [reach, target_path, Capsule(X_WC.p, target_path.start, target_path.radius)]
    ends = np.array([target_path.start, target_path.end])
    low = np.minimum(reach.start - reach.radius - DEPTH_M, ends.min(0) - target_path.radius - 1)
    high = np.maximum(reach.start + reach.radius + DEPTH_M, ends.max(0) + target_path.radius + 1)
    low[2] = 0.0
    room = list(_room(random, low, high))

    def fits(piece: Piece) -> bool:
        own = piece.capsule()
        return all(own.gap_to(other) > GAP_M for other in clear)

    def spot(in_view: bool) -> Floats:
        """Somewhere outside the arm's reach."""
        pixel = random.uniform(0, [pinhole.width, pinhole.height])
        direction = X_WC.R @ pinhole.rays(pixel) if in_view else _turned_by(random.uniform(0, math.tau))[:, 0]
        ahead = float((reach.start - X_WC.p) @ direction)
        leaves = ahead + math.sqrt(max(0.0, ahead**2 + reach.radius**2 - ((reach.start - X_WC.p) ** 2).sum()))
        return np.asarray(X_WC.p + direction * (leaves + random.uniform(0.3, DEPTH_M - 0.4)))

    pieces: list[Piece] = []
    for k in range(STACKS):
        for piece in list(_stack(random, spot(in_view=k < 2))):
            if not fits(piece):
                break
            pieces.append(piece)
    pieces += filter(fits, (_strut(random, spot(in_view=k % 2 == 0)) for k in range(STRUTS)))
    for _ in range(TRIES // 6):  # a start view that meets the floor within the arm's reach cannot be filled
        if len(pieces) >= LEAST_PIECES and view_share(Lab(room, pieces), X_WC, pinhole) >= VIEW_SHARE:
            break
        hung = (_crate(random, spot(in_view=len(pieces) >= LEAST_PIECES)) for _ in range(6))
        pieces += [piece for piece in hung if piece.X_WP.p[2] > 0 and fits(piece)]
    return Lab(room, pieces)


def reach_of(arm: Arm) -> Capsule:
    """A sphere that holds the arm in every posture."""
    centre = (arm.X_W0 @ arm.origins[0])[:3, 3]
    to_link = np.cumsum([0, 0, *np.linalg.norm(arm.origins[1:, :3, 3], axis=1)])
    to_link[0] = np.linalg.norm(arm.origins[0, :3, 3])
    in_link = np.linalg.norm(arm.capsules[:, :6].reshape(-1, 2, 3), axis=2).max(1) + arm.capsules[:, 6]
    moving = arm.capsule_links > 0
    return Capsule(centre, centre, float((to_link[arm.capsule_links] + in_link)[moving].max(initial=to_link[-1])))


def view_share(lab: Lab, X_WC: Pose, pinhole: Pinhole) -> float:
    """How much of the view the boxes and struts fill."""
    mask = joined([box(p.X_WP, p.half_sizes, float(p in lab.pieces)) for p in lab.room + lab.pieces])
    renderer = FlatRenderer([mask], Light(sun_W=np.zeros(3), ambient=1.0, background=0.0), pinhole)
    return float(renderer.draw(X_WC, np.eye(4)[None]).mean() / WHITE)


def _room(random: np.random.Generator, low: Floats, high: Floats) -> Iterator[Piece]:
    middle, half, slab = (low + high) / 2, (high - low) / 2, 0.05
    for axis in np.eye(3):
        for side in (-1, 1):
            centre = middle + side * axis * (half + slab)
            yield Piece(Pose.of(np.eye(3), centre), np.where(axis, slab, half + slab), _albedo(random))


def _stack(random: np.random.Generator, spot: Floats) -> Iterator[Piece]:
    """From the floor up."""
    level, footprint = 0.0, random.uniform(0.14, 0.28, 2)
    for _ in range(random.integers(3, 8)):
        half = np.append(footprint * random.uniform(0.65, 1.1, 2), random.uniform(0.1, 0.3))
        centre = np.append(spot[:2] + random.uniform(-0.06, 0.06, 2), level + half[2])
        yield Piece(Pose.of(_turned_by(random.uniform(0, math.tau)), centre), half, _albedo(random))
        level += 2 * half[2]


def _strut(random: np.random.Generator, spot: Floats) -> Piece:
    x, y, z = random.normal(size=3) * (1, 1, 1.5)
    axis = np.array([x, y, z]) / math.hypot(x, y, z)
    half = np.append(random.uniform(0.012, 0.04, 2), random.uniform(0.8, 2.0))
    return Piece(Pose.of(axes_about(axis), spot), half, _albedo(random))


def _crate(random: np.random.Generator, spot: Floats) -> Piece:
    return Piece(Pose.from_quaternion(random.normal(size=4), spot), random.uniform(0.08, 0.3, 3), _albedo(random))


def _turned_by(yaw: float) -> Floats:
    return np.array(about((0.0, 0.0, 1.0), yaw))


def _albedo(random: np.random.Generator) -> float:
    return random.uniform(0.2, 1.0)
