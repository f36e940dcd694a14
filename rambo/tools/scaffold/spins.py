"""An attitude and a spin that turn a part's diodes towards the arm, one after another."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rambo.geometry import Flags, Floats, Polyhedron, Pose
from rambo.geometry.solid import uniform_solid
from rambo.geometry.vec3 import axes_about
from rambo.sim.bodies.free import FreeBody
from rambo.tools.scaffold.lenses import LensSite
from rambo.tools.scaffold.placement import LEAN_RAD, Placement
from rambo.tools.scaffold.sizes import Sizes

MOST_DIODES = 4
_FASTEST_RAD_S, _CROSSING_S = math.radians(20), 5.0  # a goal takes at least this long to cross the laser's room
_SLOWEST_RAD_S = math.radians(1)  # a part that would have to turn more slowly is too large for the arm
_SPEED_SHARE = 0.35  # of what the joints allow; the rest is for catching up, and for worse postures
_STEP_S, _TURNS = 0.5, 2.5  # how finely, and for how many turns, each spin is followed
_LOOKING_STEPS, _WINDOW_STEPS = 6, 6  # for finding the part at first, and for reaching and lighting each diode
_RANDOM_SPINS, _SIDES = 40, 300
_FACE_ON_RAD, _LEAST_OUTLINE_SHARE = math.radians(25), 0.75


@dataclass(frozen=True, kw_only=True, eq=False)
class InitialSpin:
    R_SB: Floats  # in a frame whose x leads from the arm to the part
    w_WB_B: Floats
    sites: list[LensSite]  # those that it brings round, in that order
    finish_s: float  # by when it has
    repeats: int  # how many of them come round again, for an arm that missed the first chance


def initial_spins(mesh: Polyhedron, sites: Sequence[LensSite], sizes: Sizes, at: Placement) -> list[InitialSpin]:
    """The best first: the most diodes, the most repeats, and the soonest. Each is judged from every side at once."""
    random, inertia_B = np.random.default_rng(0), uniform_solid(mesh)[1]
    speed = min(_FASTEST_RAD_S, 2 * at.room_m / sizes.hold_m / _CROSSING_S)
    if speed < _SLOWEST_RAD_S:
        return []
    pace = min(1.0, _SPEED_SHARE * at.fastest_rad_s / speed)  # a slow arm gets the same motion, played slowly
    normals = np.array([site.axis_B for site in sites])
    crossings = [np.cross(a, b) for a, b in itertools.combinations(normals[:5], 2) if abs(a @ b) < 0.9]
    axes = _unit(np.array([*random.normal(size=(_RANDOM_SPINS, 3)), *crossings, *np.linalg.eigh(inertia_B)[1].T]))
    sides, found = _good_sides(mesh, normals, _unit(random.normal(size=(_SIDES, 3)))), []
    for w_WB_B in speed * axes:
        R_0B = _attitudes(w_WB_B, inertia_B, round(_TURNS * math.tau / speed / _STEP_S))
        finishes = _finishes(near := np.array([_is_near(site, R_0B, sides, sizes, at.room_m) for site in sites]))
        counts, last = np.isfinite(finishes).sum(0), np.where(np.isfinite(finishes), finishes, 0).max(0)
        later = near & np.isfinite(finishes)[:, None] & (np.arange(len(R_0B))[:, None] > last)
        repeats = np.isfinite(_finishes(later)).sum(0)
        if counts[side := np.lexsort((last, -repeats, -counts))[0]]:
            order = np.argsort(finishes[:, side])[: counts[side]]
            R_SB = axes_about(-sides[side]).T[[2, 0, 1]]
            brought, finish_s = [sites[k] for k in order], _STEP_S * last[side] / pace
            spin = InitialSpin(R_SB=R_SB, w_WB_B=pace * w_WB_B, sites=brought, finish_s=finish_s, repeats=repeats[side])
            found.append(spin)
    return sorted(found, key=lambda spin: (-len(spin.sites), -spin.repeats, spin.finish_s))


def _good_sides(mesh: Polyhedron, normals: Floats, sides: Floats) -> Floats:
    """Those from which a pose is easily found: not square to a face, nor along a plate or a bar."""
    outline = np.array([mesh.areas @ np.abs(mesh.normals @ side) for side in sides])
    good = (outline > _LEAST_OUTLINE_SHARE * outline.max()) & ((sides @ normals.T).max(1) < math.cos(_FACE_ON_RAD))
    return np.asarray(sides[good | ~good.any()])


def _attitudes(w_WB_B: Floats, inertia_B: Floats, count: int) -> Floats:
    """Relative to the first."""
    still = np.zeros(3)
    tumble = FreeBody(X_WB=Pose.identity(), w_WB_B=w_WB_B, v_W=still, p_BG=still, inertia_B=inertia_B, mass_kg=1.0)
    R_0B = np.empty((count, 3, 3))
    for R in R_0B:
        R[:] = tumble.X_WB.R
        tumble.advance(_STEP_S)
    return R_0B


def _is_near(site: LensSite, R_0B: Floats, sides: Floats, sizes: Sizes, room_m: float) -> Flags:
    """For each time and each side that the arm might be on, whether the lens's goal is in the laser's room."""
    goals = R_0B @ (site.p_BD - sizes.p_BG + np.mean(sizes.range_m) * site.axis_B)
    squares = np.vecdot(goals, goals)[:, None] + sizes.hold_m**2 - 2 * sizes.hold_m * goals @ sides.T
    return np.asarray((squares < room_m**2) & (R_0B @ site.axis_B @ sides.T > math.cos(LEAN_RAD)))


def _finishes(near: Flags) -> Floats:
    """From (sites, times, sides), the step at which each site is done if the arm always takes the next to come."""
    whole = np.lib.stride_tricks.sliding_window_view(near, _WINDOW_STEPS, axis=1).all(-1)
    finishes, free = np.full(near.shape[::2], np.inf), np.full(near.shape[2], float(_LOOKING_STEPS))
    steps, each_side = np.arange(whole.shape[1])[:, None], np.arange(near.shape[2])
    for _ in range(min(MOST_DIODES, len(near))):
        starts = np.where(whole & (steps >= free) & np.isinf(finishes)[:, None], steps, np.inf).min(1)
        first, free = starts.argmin(0), starts.min(0) + _WINDOW_STEPS
        finishes[first, each_side] = np.minimum(free, finishes[first, each_side])
    return finishes


def _unit(vectors: Floats) -> Floats:
    return np.asarray(vectors / np.linalg.norm(vectors, axis=1, keepdims=True))
