"""Convex polygons to an image in which each pixel is the mean shade over its square.

The depth test is made on whole spans: a scanline is cut, exactly, into runs in which one polygon is nearest.
Where two scanlines have the same runs, joined by straight edges, the band between them is a row of trapezoids whose
area in each pixel is known. Elsewhere, at a corner or a crossing, the band is halved, down to 1/FINE of a pixel.
"""

import math
from typing import NamedTuple

import numpy as np

from rambo.geometry import Floats, Ints
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.vec3 import row
from rambo.render.projection import EdgeLines, ProjectedFaces
from rambo.render.sensor import Shades

FINE = 32  # scanlines to a pixel, at most
KEPT = 2 * FINE  # scanlines whose runs are remembered
MAX_RUNS = 1024  # on one scanline of one strip
GAP_PX = 1e-6  # narrower gaps between polygons are rounding errors
BEND_PX = 0.02  # an edge that strays less than this over a band is straight
SAME_SHADE = 0.01  # grey levels
SAME_INVERSE_DEPTH = 1e-10  # 1/m


class Spans(NamedTuple):
    """Each polygon's part of one scanline. Span 0 is the background."""

    start: Floats
    end: Floats
    start_slope: Floats  # du/dv of the edges at its ends
    end_slope: Floats
    inverse_depth: Floats  # 1/z at u = 0, and its derivatives
    per_u: Floats
    per_v: Floats
    shade: Floats

    @staticmethod
    def empty(polygons: int, width: int, background: float) -> "Spans":
        spans = Spans(*np.zeros((len(Spans._fields), polygons + 1)))
        spans.end[0], spans.shade[0] = width, background
        return spans


class Runs(NamedTuple):
    """The latest scanlines, by slot. A run lasts until the next starts; the last is empty, at the strip's right."""

    line: Ints  # (KEPT,) the scanline that each slot holds
    length: Ints  # (KEPT,) its number of runs
    start: Floats  # (KEPT, MAX_RUNS + 1)
    slope: Floats  # du/dv of the edge at the start
    shade: Floats  # less the background's

    @staticmethod
    def empty() -> "Runs":
        return Runs(*np.empty((2, KEPT), np.int64), *np.empty((3, KEPT, MAX_RUNS + 1)))


@kernel
def rasterise(
    polygons: ProjectedFaces, edges: EdgeLines, top_down: Ints, strip_px: int, spans: Spans, runs: Runs, shades: Shades
) -> None:
    """Add the polygons to `shades`, in vertical strips so that a corner refines its own strip only.

    `top_down` lists the polygons by their tops. `spans` and `runs` are scratch space.
    """
    active = np.empty(len(top_down), np.int64)
    height, width = shades.shape
    for left in range(0, width, strip_px):
        right = min(left + strip_px, width)
        for k in range(KEPT):
            runs.line[k] = -1
        waiting, count = 0, 0
        for j in range(height):
            while waiting < len(top_down) and polygons.top[top_down[waiting]] <= j + 1:
                polygon = top_down[waiting]
                waiting += 1
                if polygons.right[polygon] > left and polygons.left[polygon] < right:
                    active[count] = polygon
                    count += 1
            count, widest = _retire(polygons, active, count, j)
            line, band = j * FINE, widest
            while count and line < (j + 1) * FINE:
                for needed in (line, line + band):
                    slot = _slot(needed)
                    if runs.line[slot] != needed:
                        found = _cut(polygons, edges, active, count, needed / FINE, spans)
                        runs.line[slot], runs.length[slot] = needed, _nearest(spans, found, left, right, runs, slot)
                if _fill_band(runs, line, band, shades, j):
                    line += band
                    band = min(line & -line, widest)
                else:
                    band //= 2


@subroutine
def _slot(line: int) -> np.uint64:
    """Where a scanline is kept. An unsigned index spares numba's test for negative ones."""
    return np.uint64(line % KEPT)


@subroutine
def _retire(polygons: ProjectedFaces, active: Ints, count: int, j: int) -> tuple[int, int]:
    """Drop the polygons above row j. Gives how many are left, and the widest band that misses no long sliver."""
    remaining, widest = 0, FINE
    for k in range(count):
        polygon = active[k]
        if polygons.bottom[polygon] >= j:
            active[remaining] = polygon
            remaining += 1
            inside_row = polygons.top[polygon] >= j and polygons.bottom[polygon] <= j + 1
            if inside_row and polygons.right[polygon] - polygons.left[polygon] > 4:
                widest = FINE // 8
    return remaining, widest


@subroutine
def _cut(polygons: ProjectedFaces, edges: EdgeLines, active: Ints, count: int, v: float, spans: Spans) -> int:
    """Fill in and count the spans on scanline v. The background's is not touched."""
    found = 1
    for k in range(count):
        polygon = np.uint64(active[k])
        if not polygons.top[polygon] <= v < polygons.bottom[polygon]:
            continue
        start, start_slope, end, end_slope = -math.inf, 0.0, math.inf, 0.0
        for edge in range(np.uint64(polygons.first_left[polygon]), np.uint64(polygons.first_right[polygon])):
            u = edges.slope[edge] * v + edges.intercept[edge]
            if u > start:
                start, start_slope = u, edges.slope[edge]
        for edge in range(np.uint64(polygons.first_right[polygon]), np.uint64(polygons.end_right[polygon])):
            u = edges.slope[edge] * v + edges.intercept[edge]
            if u < end:
                end, end_slope = u, edges.slope[edge]
        if start < end:
            spans.start[found], spans.start_slope[found] = start, start_slope
            spans.end[found], spans.end_slope[found] = end, end_slope
            per_u, per_v, constant = row(polygons.inverse_depth, active[k])
            spans.per_u[found], spans.per_v[found], spans.inverse_depth[found] = per_u, per_v, per_v * v + constant
            spans.shade[found] = polygons.shade[polygon]
            found += 1
    return found


@subroutine
def _nearest(spans: Spans, found: int, left: int, right: int, runs: Runs, slot: np.uint64) -> int:
    """Fill in and count the runs from left to right."""
    count, u, slope = 0, float(left), 0.0
    while u + GAP_PX < right and count < MAX_RUNS - 1:
        probe = u + GAP_PX
        front, best = 0, 0.0
        for span in range(1, found):
            inverse_depth = spans.per_u[span] * probe + spans.inverse_depth[span]
            if (spans.start[span] <= probe) & (probe < spans.end[span]) & (inverse_depth > best):
                front, best = span, inverse_depth
        shade = spans.shade[front] - spans.shade[0]
        if count == 0 or abs(shade - runs.shade[slot, count - 1]) > SAME_SHADE:
            runs.start[slot, count], runs.slope[slot, count], runs.shade[slot, count] = u, slope, shade
            count += 1
        u, slope = _end_of_run(spans, found, np.uint64(front), probe)
    runs.start[slot, count], runs.slope[slot, count], runs.shade[slot, count] = right, 0.0, 0.0
    return count


@subroutine
def _end_of_run(spans: Spans, found: int, front: np.uint64, u: float) -> tuple[float, float]:
    """Where the span that is nearest at u ends, is covered or is pierced, and the slope of that edge."""
    end, slope = spans.end[front], spans.end_slope[front]
    for span in range(1, found):
        start, stop = max(spans.start[span], u), min(spans.end[span], end)
        if start >= stop:
            continue
        gain = spans.per_u[span] - spans.per_u[front]
        lead = spans.inverse_depth[span] - spans.inverse_depth[front] - SAME_INVERSE_DEPTH
        if start > u and gain * start + lead > 0:
            end, slope = start, spans.start_slope[span]
        elif gain > 0 and gain * stop + lead > 0:
            end, slope = max(start, -lead / gain), (spans.per_v[front] - spans.per_v[span]) / gain
    return end, slope


@subroutine
def _fill_band(runs: Runs, line: int, band: int, shades: Shades, j: int) -> bool:
    """Add the band below a scanline to row j, unless it must be halved first."""
    upper, lower, height = _slot(line), _slot(line + band), band / FINE
    alike = runs.length[upper] == runs.length[lower]
    for k in range(runs.length[upper] if alike else 0):
        bend = runs.start[upper, k] + runs.slope[upper, k] * height - runs.start[lower, k]
        alike &= (abs(bend) < BEND_PX) & (abs(runs.shade[upper, k] - runs.shade[lower, k]) <= SAME_SHADE)
    if alike:
        _add_trapezoids(runs, upper, lower, height, shades, j)
    elif band == 1:
        for slot in (upper, lower):
            _add_trapezoids(runs, slot, slot, height / 2, shades, j)
    return alike or band == 1


@subroutine
def _add_trapezoids(runs: Runs, upper: np.uint64, lower: np.uint64, height: float, shades: Shades, j: int) -> None:
    """Each run fills whole pixels up to the far end of its right edge, and that edge then blends in the next run."""
    count = runs.length[upper]
    side = int(runs.start[upper, count])
    filled = int(runs.start[upper, 0])
    for k in range(count):
        low = min(runs.start[upper, k + 1], runs.start[lower, k + 1])
        high = max(runs.start[upper, k + 1], runs.start[lower, k + 1])
        end = min(int(high) + 1, side)
        shade = np.float32(runs.shade[upper, k] * height)
        if shade != 0:
            for i in range(np.uint64(filled), np.uint64(end)):  # unsigned, so that the loop is vectorised
                shades[j, i] += shade
        filled = end
        change, before = runs.shade[upper, k + 1] * height - shade, 0.0
        for edge_px in range(int(low), end):
            u = edge_px + 1.0
            area = u - (low + high) / 2 if u >= high else (u - low) ** 2 / (2 * (high - low))  # from the edge to u
            shades[j, edge_px] += change * (area - before)
            before = area
