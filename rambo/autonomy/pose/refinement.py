"""From a guess to the pose that a frame supports near it: match by every modality, solve, and again.

The same loop serves a mesh and a map. Each says only what it expects a camera to see.
"""

import math
from collections.abc import Callable
from typing import NamedTuple, Protocol

from rambo.autonomy.perception.picture import Picture, Pyramid
from rambo.autonomy.pose.correspondences import Table, joined
from rambo.autonomy.pose.judge import Verdict, judge
from rambo.autonomy.pose.modalities.depth import Surface, depth_correspondences
from rambo.autonomy.pose.modalities.edge import edge_correspondences
from rambo.autonomy.pose.modalities.lens import lens_correspondences
from rambo.autonomy.pose.modalities.region import add_regions
from rambo.autonomy.pose.modalities.texture import NO_PATCHES, Patches, patch_correspondences
from rambo.autonomy.pose.model import Lenses
from rambo.autonomy.pose.optimizer import FIRST_ERRORS, Errors, Solution, solve
from rambo.autonomy.pose.prior import Prior
from rambo.geometry import Floats, Pinhole
from rambo.geometry.view import NEAR_M, View

NARROW_PX, WIDE_PX = 4, 7  # how far lines are sought
_EVERY, _CLEAN_EVERY = 2, 3  # a wide pass takes one point in so many
_SETTLED_PX, _STALE_PX, MOST_PASSES = 0.7, 2.0, 4  # a fit that has moved by the second needs new points


class Appearance(NamedTuple):
    """What one hypothesis has learnt of how the target looks in these frames."""

    errors: Errors = FIRST_ERRORS
    patches: Patches = NO_PATCHES
    unconfirmed: float = 0.3  # the share that usually is
    frames: int = 0
    coarseness: int = 0  # how many times more the frames are halved, for a rough model or a blurred picture
    blur_px: float = 0.0
    clean: bool = False  # edges alone are so good that nothing else is worth its time


UNKNOWN, CLEAN = Appearance(), Appearance(clean=True)


class Fit(NamedTuple):
    solution: Solution
    verdict: Verdict
    rows: Table  # the first camera's image's, which alone are judged
    level: int  # of the picture
    other_rows: Table  # the second camera's, and the depth image's

    @property
    def X_CB(self) -> Floats:
        return self.solution.posterior


class Body(Protocol):
    lenses: Lenses
    roll: Floats
    radius: float


class Expected(NamedTuple):
    """What one camera should see."""

    view: View
    contour: Table
    surface: Surface


Expect = Callable[[Pinhole, Floats, float], Expected]  # of a camera, the pose in it, and the blur of the search


def blur_for(sigma_px: float) -> float:
    """With which to begin, where edges may be so far out."""
    return min(sigma_px, WIDE_PX / 2.5)


def refine(
    body: Body,
    expect: Expect,
    pyramid: Pyramid,
    level: int,
    X_CB: Floats,
    blur: float,
    known: Appearance,
    prior: Prior,
    most_passes: int = MOST_PASSES,
) -> Fit:
    pinhole, drifted_px = pyramid[level].pinhole, math.inf
    for _ in range(most_passes):
        if drifted_px > _STALE_PX:
            expected, drifted_px = [expect(pinhole, eye.own_pose(X_CB), blur) for eye in pyramid.eyes], 0.0
        search_px = NARROW_PX if 3 * blur < NARROW_PX else WIDE_PX
        every = 1 if search_px == NARROW_PX or most_passes == 1 else _CLEAN_EVERY if known.clean else _EVERY
        tables = _matched(body, expected[0], pyramid[level], X_CB, search_px, every, known)
        if len(known.patches):
            tables.append(patch_correspondences(known.patches, expected[0].view, pyramid[level], X_CB))
        first = sum(map(len, tables))
        if right := pyramid.right:
            tables.append(
                joined(_matched(body, expected[1], right[level], right.own_pose(X_CB), search_px, every, known))
            )
            tables[-1]["baseline"] = right.baseline_m
        if pyramid.depth:
            tables.append(depth_correspondences(expected[0].surface, pyramid.depth, X_CB, pinhole.fx))
        rows = joined(tables)
        solution = solve(pinhole, rows, body.roll, X_CB, blur, prior.X_CB, prior.information, known.errors)
        X_CB, moved_px = solution.posterior, solution.moved_px
        if not is_sound(X_CB) or (moved_px < _SETTLED_PX and search_px == NARROW_PX):
            break
        blur, drifted_px = min(moved_px / 6, 1.0), drifted_px + moved_px
    return judged(body, pinhole, solution, rows[:first], level)._replace(other_rows=rows[first:])


def _matched(
    body: Body, expected: Expected, picture: Picture, X_CB: Floats, search_px: int, every: int, known: Appearance
) -> list[Table]:
    """The edges, regions and lenses in one camera's picture."""
    tables = [edge_correspondences(expected.contour, picture, X_CB, search_px, every)]
    if len(body.lenses.centres_B) and every < _CLEAN_EVERY:
        tables.append(lens_correspondences(body.lenses, expected.view, picture, X_CB, search_px))
    if not known.clean:
        add_regions(tables[0], picture)
    return tables


def judged(body: Body, pinhole: Pinhole, solution: Solution, rows: Table, level: int) -> Fit:
    X_CB = solution.posterior
    verdict = judge(pinhole, rows, body.roll, body.radius, X_CB, solution.errors.bias)
    if not is_sound(X_CB):
        verdict = verdict._replace(score=-math.inf, support=-math.inf)
    return Fit(solution, verdict, rows, level, rows[:0])


def is_sound(X_CB: Floats) -> bool:
    return bool(NEAR_M < X_CB[2, 3] < math.inf)
