"""Corners by sector filtering, which the paper names and does not describe: this is a reconstruction.

The disc about an edge pixel is cut into sectors, and each counts the edge pixels that run along it, away from the
middle. A full sector is an arm. A corner is where two or more arms, not in one line, cross.

Edges that curl together or stop short belong to a lens, and make no corner.
"""

import math
from typing import NamedTuple

import numpy as np

from rambo.autonomy.paper1989.perception.edges import CELL_PX, Edges
from rambo.geometry import Floats, Ints
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.vec3 import wrapped

MOST_ARMS = 4
_SECTORS = 36
_INNER_PX, _OUTER_PX = 3.0, 16.0  # nearer than the first, the gradient mixes a corner's edges
_AIM_PX, _AIM_SLOPE = 1.2, 0.12  # how nearly an edge pixel's tangent must pass through the middle
_LEAST_PIXELS, _LEAST_BEND = 6, math.radians(8)
_MOST_ROUGHNESS_PX, _MOST_SHIFT_PX, _APART_PX = 0.45, 5.0, 5.0
_MOST_CURL = math.radians(12)
_SHALLOW, _FULL_PX = math.radians(50), 11.0  # a bend less than the first needs both arms as long as the second
_MOST_CORNERS = 150
# The columns of the table of pixels in a disc, and of the table of its arms.
_U, _V, _HEADING, _SECTOR = range(4)
_DIRECTION, _OFFSET, _PIXELS, _LENGTH, _CURL = range(5)


class Corners(NamedTuple):
    points: Floats  # (K, 2)
    directions: Floats  # (K, MOST_ARMS) the angles at which edges leave each, from x towards y; the rest are NaN


def corners_of(edges: Edges) -> Corners:
    """The strongest first."""
    points, directions, strengths = _filter(edges)
    order = np.argsort(-strengths, kind="stable")[: np.count_nonzero(strengths)]
    kept: list[int] = []
    places = points[:, 0] + 1j * points[:, 1]
    while len(order) and len(kept) < _MOST_CORNERS:
        kept.append(order[0])
        order = order[np.abs(places[order] - places[order[0]]) > _APART_PX]
    return Corners(points[kept], directions[kept])


@kernel
def _filter(edges: Edges) -> tuple[Floats, Floats, Floats]:
    """For each edge pixel, the corner beside it, its arms' directions, and its strength, which is zero for none."""
    count = len(edges.points)
    points, directions, strengths = np.empty((count, 2)), np.empty((count, MOST_ARMS)), np.empty(count)
    disc, arms = np.empty((int(2 * _OUTER_PX + 2 * CELL_PX) ** 2, 4)), np.empty((MOST_ARMS, 5))
    sectors, angles = np.empty(_SECTORS, np.int64), np.empty(count)
    for i in range(count):
        angles[i] = math.atan2(edges.tangents[i, 1], edges.tangents[i, 0])
    for i in range(count):
        pixels = _gather(edges, angles, i, disc, sectors)
        found = _find_arms(disc[:pixels], sectors, arms)
        u, v, strengths[i] = _crossing(arms[:found])
        points[i, 0], points[i, 1] = edges.points[i, 0] + u, edges.points[i, 1] + v
        for k in range(MOST_ARMS):
            directions[i, k] = arms[k, _DIRECTION] if k < found else math.nan
    return points, directions, strengths


@subroutine
def _gather(edges: Edges, angles: Floats, middle: int, disc: Floats, sectors: Ints) -> int:
    """List the edge pixels that point at the middle one, and count them by sector."""
    x, y, count = edges.points[middle, 0], edges.points[middle, 1], 0
    left = int(max(x - _OUTER_PX, 0.0)) // CELL_PX
    right = min(int(x + _OUTER_PX) // CELL_PX + 1, edges.starts.shape[1] - 1)
    for s in range(_SECTORS):
        sectors[s] = 0
    for line in range(int(max(y - _OUTER_PX, 0.0)), min(int(y + _OUTER_PX) + 1, len(edges.starts))):
        for i in range(edges.starts[line, left], edges.starts[line, right]):
            u, v, tu, tv = edges.points[i, 0] - x, edges.points[i, 1] - y, edges.tangents[i, 0], edges.tangents[i, 1]
            out, off = u * tu + v * tv, u * tv - v * tu
            if _INNER_PX < abs(out) < _OUTER_PX and abs(off) < _AIM_PX + _AIM_SLOPE * abs(out):
                heading = angles[i] + (math.tau if out > 0 else math.pi)
                sector = int(heading * (_SECTORS / math.tau)) % _SECTORS
                disc[count, _U], disc[count, _V], disc[count, _HEADING], disc[count, _SECTOR] = u, v, heading, sector
                sectors[sector] += 1
                count += 1
    return count


@subroutine
def _find_arms(disc: Floats, sectors: Ints, arms: Floats) -> int:
    """Take the fullest sector with its two neighbours, again and again. Empties the counts."""
    found = 0
    while found < MOST_ARMS:
        best, most = 0, 0
        for s in range(_SECTORS):
            before, after = sectors[s - 1], sectors[s + 1 - _SECTORS]
            if before + sectors[s] + after >= _LEAST_PIXELS and 2 * (before + after) + 3 * sectors[s] > most:
                best, most = s, 2 * (before + after) + 3 * sectors[s]
        if most == 0:
            break
        found += _fit_arm(disc, best, arms[found])
        for s in range(best - 2, best + 3):
            sectors[s % _SECTORS] = 0
    return found


@subroutine
def _fit_arm(disc: Floats, sector: int, arm: Floats) -> bool:
    """The line through a sector's pixels, if they lie on one. Its curl is how far their tangents turn along it."""
    middle = (sector + 0.5) * math.tau / _SECTORS
    c, s = math.cos(middle), math.sin(middle)
    n = sum_a = sum_b = sum_t = aa = ab = bb = at = 0.0  # a runs along the sector, b across it; t is a tangent's angle
    for i in range(len(disc)):
        if (int(disc[i, _SECTOR]) - sector + 1) % _SECTORS <= 2:
            a, b = c * disc[i, _U] + s * disc[i, _V], c * disc[i, _V] - s * disc[i, _U]
            t = wrapped(disc[i, _HEADING] - middle)
            n, sum_a, sum_b, sum_t = n + 1, sum_a + a, sum_b + b, sum_t + t
            aa, ab, bb, at = aa + a * a, ab + a * b, bb + b * b, at + a * t
    aa, ab, bb, at = aa - sum_a**2 / n, ab - sum_a * sum_b / n, bb - sum_b**2 / n, at - sum_a * sum_t / n
    slope = ab / aa
    arm[_DIRECTION], arm[_OFFSET] = middle + math.atan(slope), (sum_b - slope * sum_a) / n / math.sqrt(1 + slope**2)
    arm[_PIXELS], arm[_LENGTH] = n, math.sqrt(12 * aa / n)
    arm[_CURL] = at / aa * arm[_LENGTH]
    return bool(bb - slope * ab < n * _MOST_ROUGHNESS_PX**2 and abs(slope) < 0.4)


@subroutine
def _crossing(arms: Floats) -> tuple[float, float, float]:
    """The point nearest to the arms' lines, from the disc's middle, and its strength as a corner."""
    if len(arms) < 2 or (len(arms) == 2 and _is_smooth(arms)):
        return 0.0, 0.0, 0.0
    uu = uv = vv = by_u = by_v = pixels = 0.0
    for k in range(len(arms)):
        nu, nv, n = -math.sin(arms[k, _DIRECTION]), math.cos(arms[k, _DIRECTION]), arms[k, _PIXELS]
        uu, uv, vv, pixels = uu + n * nu * nu, uv + n * nu * nv, vv + n * nv * nv, pixels + n
        by_u, by_v = by_u + n * nu * arms[k, _OFFSET], by_v + n * nv * arms[k, _OFFSET]
    u, v = (vv * by_u - uv * by_v) / (uu * vv - uv * uv), (uu * by_v - uv * by_u) / (uu * vv - uv * uv)
    shift = math.sqrt(u * u + v * v)
    return u, v, pixels - shift if shift < _MOST_SHIFT_PX else 0.0


@subroutine
def _is_smooth(arms: Floats) -> bool:
    """Whether two arms are one straight edge, or a lens's rim, which curls and so soon leaves its sectors."""
    between = wrapped(arms[1, _DIRECTION] - arms[0, _DIRECTION])
    curl = (arms[0, _CURL] - arms[1, _CURL]) / 2 * math.copysign(1.0, between)
    bend = math.pi - abs(between)
    short = min(arms[0, _LENGTH], arms[1, _LENGTH]) < _FULL_PX
    return bool(bend < _LEAST_BEND or curl > min(_MOST_CURL, bend / 4) or (short and bend < _SHALLOW))
