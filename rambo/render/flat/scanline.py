"""Convex polygons to an image in which each pixel is the mean shade over its square.

The depth test is made on whole spans: a scanline is cut, exactly, into runs in which one polygon is nearest.
Where two scanlines have the same runs, joined by straight edges, the band between them is a row of trapezoids whose
area in each pixel is known. Elsewhere, at a corner or a crossing, the band is halved, down to 1/FINE of a pixel.
"""

import math

import numpy as np

from rambo.geometry.arrays import Floats, Ints
from rambo.geometry.compiled import kernel, subroutine
from rambo.render.flat.projection import (
    BOTTOM,
    END,
    LEFTMOST,
    LEFTS,
    NEARNESS_1,
    NEARNESS_U,
    NEARNESS_V,
    RIGHTMOST,
    RIGHTS,
    SHADE,
    TOP,
)
from rambo.render.sensor import Shades

FINE = 32  # scanlines to a pixel, at most
KEPT = 2 * FINE  # scanline k is kept in slot k % KEPT
MAX_RUNS = 1024  # on one scanline of one strip
HAIR_PX = 1e-6  # narrower gaps between polygons are rounding errors
BEND_PX = 0.02  # an edge that strays less than this over a band is straight
SAME_SHADE = 0.01
SAME_NEARNESS = 1e-10

# A span is a polygon's part of a scanline. Slopes are du/dv; NEAR_AT_0 is its nearness at u = 0.
FROM, TO, FROM_SLOPE, TO_SLOPE, NEAR_PER_U, NEAR_PER_V, NEAR_AT_0, SPAN_SHADE = range(8)
SPAN_COLUMNS = 8
# A run lasts until the next one starts. The last one is empty, at the strip's right side. Shades are over background.
START, SLOPE, RUN_SHADE = range(3)


@kernel
def rasterise(
    polygons: Floats,
    lines: Floats,
    top_down: Ints,
    strip_px: int,
    active: Ints,
    spans: Floats,
    runs: Floats,
    kept: Ints,
    shades: Shades,
) -> None:
    """Add the polygons to `shades`, in upright strips so that a corner refines its own strip only.

    `top_down` lists the polygons by their tops. `active`, `spans`, `runs` and `kept` are room to work in.
    """
    height, width = shades.shape
    for left in range(0, width, strip_px):
        right = min(left + strip_px, width)
        for slot in range(KEPT):
            kept[slot, 0] = -1
        waiting, count = 0, 0
        for j in range(height):
            while waiting < len(top_down) and polygons[top_down[waiting], TOP] <= j + 1:
                polygon = top_down[waiting]
                waiting += 1
                if polygons[polygon, RIGHTMOST] > left and polygons[polygon, LEFTMOST] < right:
                    active[count] = polygon
                    count += 1
            count, widest = _retire(polygons, active, count, j)
            line, band = j * FINE, widest
            while count and line < (j + 1) * FINE:
                for needed in (line, line + band):
                    if kept[needed % KEPT, 0] != needed:
                        found = _cut(polygons, lines, active, count, needed / FINE, spans)
                        kept[needed % KEPT, 0] = needed
                        kept[needed % KEPT, 1] = _nearest(spans, found, left, right, runs, needed % KEPT)
                if _fill_band(runs, kept, line, band, shades, j):
                    line += band
                    band = min(line & -line, widest)
                else:
                    band //= 2


@subroutine
def _retire(polygons: Floats, active: Ints, count: int, j: int) -> tuple[int, int]:
    """Drop the polygons above row j. Gives how many are left, and the widest band that misses no long sliver."""
    remaining, widest = 0, FINE
    for k in range(count):
        polygon = active[k]
        if polygons[polygon, BOTTOM] >= j:
            active[remaining] = polygon
            remaining += 1
            inside_row = polygons[polygon, TOP] >= j and polygons[polygon, BOTTOM] <= j + 1
            if inside_row and polygons[polygon, RIGHTMOST] - polygons[polygon, LEFTMOST] > 4:
                widest = FINE // 8
    return remaining, widest


@subroutine
def _cut(polygons: Floats, lines: Floats, active: Ints, count: int, v: float, spans: Floats) -> int:
    """Fill in and count the spans on scanline v. Span 0 is the background, and is not touched."""
    found = 1
    for k in range(count):
        polygon = np.uint64(active[k])
        if not polygons[polygon, TOP] <= v < polygons[polygon, BOTTOM]:
            continue
        start, start_slope, end, end_slope = -math.inf, 0.0, math.inf, 0.0
        for edge in range(np.uint64(polygons[polygon, LEFTS]), np.uint64(polygons[polygon, RIGHTS])):
            u = lines[edge, 0] * v + lines[edge, 1]
            if u > start:
                start, start_slope = u, lines[edge, 0]
        for edge in range(np.uint64(polygons[polygon, RIGHTS]), np.uint64(polygons[polygon, END])):
            u = lines[edge, 0] * v + lines[edge, 1]
            if u < end:
                end, end_slope = u, lines[edge, 0]
        if start < end:
            spans[found, FROM], spans[found, FROM_SLOPE] = start, start_slope
            spans[found, TO], spans[found, TO_SLOPE] = end, end_slope
            spans[found, NEAR_PER_U] = polygons[polygon, NEARNESS_U]
            spans[found, NEAR_PER_V] = polygons[polygon, NEARNESS_V]
            spans[found, NEAR_AT_0] = polygons[polygon, NEARNESS_V] * v + polygons[polygon, NEARNESS_1]
            spans[found, SPAN_SHADE] = polygons[polygon, SHADE]
            found += 1
    return found


@subroutine
def _nearest(spans: Floats, found: int, left: int, right: int, runs: Floats, slot: int) -> int:
    """Fill in and count the runs from left to right."""
    count, u, slope = 0, float(left), 0.0
    while u + HAIR_PX < right and count < MAX_RUNS - 1:
        probe = u + HAIR_PX
        front, best = 0, 0.0
        for span in range(1, found):
            nearness = spans[span, NEAR_PER_U] * probe + spans[span, NEAR_AT_0]
            if (spans[span, FROM] <= probe) & (probe < spans[span, TO]) & (nearness > best):
                front, best = span, nearness
        shade = spans[front, SPAN_SHADE] - spans[0, SPAN_SHADE]
        if count == 0 or abs(shade - runs[slot, count - 1, RUN_SHADE]) > SAME_SHADE:
            runs[slot, count, START], runs[slot, count, SLOPE], runs[slot, count, RUN_SHADE] = u, slope, shade
            count += 1
        u, slope = _end_of_run(spans, found, front, probe)
    runs[slot, count, START], runs[slot, count, SLOPE], runs[slot, count, RUN_SHADE] = right, 0.0, 0.0
    return count


@subroutine
def _end_of_run(spans: Floats, found: int, front: int, u: float) -> tuple[float, float]:
    """Where the span that is nearest at u ends, is covered or is pierced, and the slope of that edge."""
    end, slope = spans[front, TO], spans[front, TO_SLOPE]
    for span in range(1, found):
        start, stop = max(spans[span, FROM], u), min(spans[span, TO], end)
        if start >= stop:
            continue
        gain = spans[span, NEAR_PER_U] - spans[front, NEAR_PER_U]
        lead = spans[span, NEAR_AT_0] - spans[front, NEAR_AT_0] - SAME_NEARNESS
        if start > u and gain * start + lead > 0:
            end, slope = start, spans[span, FROM_SLOPE]
        elif gain > 0 and gain * stop + lead > 0:
            end, slope = max(start, -lead / gain), (spans[front, NEAR_PER_V] - spans[span, NEAR_PER_V]) / gain
    return end, slope


@subroutine
def _fill_band(runs: Floats, kept: Ints, line: int, band: int, shades: Shades, j: int) -> bool:
    """Add the band below a scanline to row j, unless it must be halved first."""
    upper, lower, height = line % KEPT, (line + band) % KEPT, band / FINE
    alike = kept[upper, 1] == kept[lower, 1]
    for k in range(kept[upper, 1] if alike else 0):
        bend = runs[upper, k, START] + runs[upper, k, SLOPE] * height - runs[lower, k, START]
        alike &= (abs(bend) < BEND_PX) & (abs(runs[upper, k, RUN_SHADE] - runs[lower, k, RUN_SHADE]) <= SAME_SHADE)
    if alike:
        _add_trapezoids(runs, upper, lower, kept[upper, 1], height, shades, j)
    elif band == 1:
        for slot in (upper, lower):
            _add_trapezoids(runs, slot, slot, kept[slot, 1], height / 2, shades, j)
    return alike or band == 1


@subroutine
def _add_trapezoids(runs: Floats, upper: int, lower: int, count: int, height: float, shades: Shades, j: int) -> None:
    """Each run fills whole pixels up to the far end of its right edge, and that edge then blends in the next run."""
    side = int(runs[upper, count, START])
    filled = int(runs[upper, 0, START])
    for k in range(count):
        low = min(runs[upper, k + 1, START], runs[lower, k + 1, START])
        high = max(runs[upper, k + 1, START], runs[lower, k + 1, START])
        end = min(int(high) + 1, side)
        shade = np.float32(runs[upper, k, RUN_SHADE] * height)
        if shade != 0:
            for i in range(np.uint64(filled), np.uint64(end)):  # unsigned, so that the loop is vectorised
                shades[j, i] += shade
        filled = end
        change, before = runs[upper, k + 1, RUN_SHADE] * height - shade, 0.0
        for edge_px in range(int(low), end):
            u = edge_px + 1.0
            area = u - (low + high) / 2 if u >= high else (u - low) ** 2 / (2 * (high - low))  # from the edge to u
            shades[j, edge_px] += change * (area - before)
            before = area
