"""Points along the model's visible edges, each matched to a step in the image."""

import math

import numpy as np

from rambo.autonomy.perception.steps import PLATEAU, TAPS, find_step
from rambo.autonomy.pose.modalities.lens import LensModel, place_rim
from rambo.autonomy.pose.modalities.matches import (
    ALIAS_SIGMA,
    COLUMNS,
    FOUND,
    NORMAL,
    OUTLINE,
    POINT,
    SHARING,
    SIGMA,
    WEIGHT,
)
from rambo.autonomy.pose.view import NEAR_M, NOTHING, View, camera_in_body, face_at, height_over, pixel_of
from rambo.geometry import Floats, Image, Pinhole
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.vec3 import Vec, along, norm, put, row, sub
from rambo.geometry.wireframe import Wireframe

_MOST_MATCHES = 1000
_PROBE_PX, CLEAR_PX = 0.05, PLATEAU + 1.5  # each side of an edge must show one face between these distances
_GRAZING_RAD_PX = 0.004  # about the turn that moves an edge by a pixel
_UNCLEAR = NOTHING - 1
_END_PX = TAPS / 2 + 2.0
_ALIAS_PX, _RIM_PX = 12**-0.5, 0.15  # σ of a whole edge that runs along the pixel grid, and of a whole rim


@kernel
def match_edges(
    wireframe: Wireframe,
    lenses: LensModel,
    view: View,
    X_CB: Floats,
    image: Image,
    noise: float,
    spacing: float,
    search_px: int,
) -> Floats:
    """Search `search_px` to each side of every unhidden edge and lens rim; gives a table of `matches`."""
    matches, profile, count = np.empty((_MOST_MATCHES, COLUMNS)), np.empty(2 * (search_px + PLATEAU) + 1), 0
    p_BC = camera_in_body(X_CB)
    grazing = _GRAZING_RAD_PX * search_px * norm(p_BC)
    for e in range(len(wireframe.edges)):
        edge = wireframe.edges[e]
        heights = height_over(wireframe, edge[2], p_BC), height_over(wireframe, edge[3], p_BC)
        left = edge[2] if heights[0] > 0.0 else NOTHING
        right = edge[3] if heights[1] > 0.0 and edge[3] != edge[2] else NOTHING
        # A face that is all but edge-on may have come into view, and the outline would then be another edge.
        if left == right or min(abs(heights[0]), abs(heights[1])) < grazing:
            continue
        a_C, b_C = row(view.vertices_C, edge[0]), row(view.vertices_C, edge[1])
        first, last = part_in_frame(view.pinhole, a_C, b_C)
        if first < last:
            a_B, b_B = row(wireframe.vertices, edge[0]), row(wireframe.vertices, edge[1])
            ends_B = along(a_B, sub(b_B, a_B), first), along(a_B, sub(b_B, a_B), last)
            ends_C = along(a_C, sub(b_C, a_C), first), along(a_C, sub(b_C, a_C), last)
            placed = _place_points(view, ends_B, ends_C, left, right, spacing, matches[count:])
            aliasing = _aliasing_sigma(matches[count], placed) if placed else 0.0
            count += _search(image, noise, search_px, aliasing, profile, matches[count : count + placed])
    for i in range(len(lenses.centres_B)):
        placed = place_rim(view, X_CB, lenses, i, matches[count:])
        count += _search(image, noise, search_px, _RIM_PX, profile, matches[count : count + placed])
    return matches[:count]


@subroutine
def part_in_frame(pinhole: Pinhole, a: Vec, b: Vec) -> tuple[float, float]:
    """The shares of the way from a to b between which the segment is in view, by Liang and Barsky's clipping."""
    first, last = 0.0, 1.0
    inside_a, inside_b = _inside_frame(pinhole, a), _inside_frame(pinhole, b)
    for i in range(5):
        if inside_a[i] < 0.0 and inside_b[i] < 0.0:
            return 1.0, 0.0
        if inside_a[i] < 0.0:
            first = max(first, inside_a[i] / (inside_a[i] - inside_b[i]))
        elif inside_b[i] < 0.0:
            last = min(last, inside_a[i] / (inside_a[i] - inside_b[i]))
    return first, last


@subroutine
def _inside_frame(pinhole: Pinhole, p: Vec) -> tuple[float, float, float, float, float]:
    uz, vz = pinhole.fx * p[0] + pinhole.cx * p[2], pinhole.fy * p[1] + pinhole.cy * p[2]
    return uz, pinhole.width * p[2] - uz, vz, pinhole.height * p[2] - vz, p[2] - NEAR_M


@subroutine
def _place_points(
    view: View, ends_B: tuple[Vec, Vec], ends_C: tuple[Vec, Vec], left: int, right: int, spacing: float, out: Floats
) -> int:
    """Evenly in the image, and only where the faces seen to each side are the edge's own and are two.

    That one test leaves out what is hidden, faces too thin to measure, and seams between parts in one plane.
    """
    (u0, v0), (u1, v1) = pixel_of(view.pinhole, ends_C[0]), pixel_of(view.pinhole, ends_C[1])
    extent, length = max(abs(u1 - u0), abs(v1 - v0)), math.hypot(u1 - u0, v1 - v0)
    points = min(math.floor((extent - 2 * _END_PX) / spacing) + 1, len(out))
    nu, nv, count = -(v1 - v0) / length, (u1 - u0) / length, 0  # the normal points to the right
    step, faces = spacing / extent, (_UNCLEAR, _UNCLEAR)
    for i in range(-1, points):
        share = 0.5 + (i - (points - 1) / 2) * step
        # The faces are probed between the points, so that a point is used only if no other edge ends beside it.
        u, v = u0 + (share + step / 2) * (u1 - u0), v0 + (share + step / 2) * (v1 - v0)
        before, faces = faces, (_face_beside(view, u, v, -nu, -nv, left), _face_beside(view, u, v, nu, nv, right))
        if faces != before or faces[0] == faces[1] or min(faces) == _UNCLEAR:
            continue
        u, v = u0 + share * (u1 - u0), v0 + share * (v1 - v0)
        match, depth0, depth1 = out[count], ends_C[0][2], ends_C[1][2]
        in_space = share * depth0 / (share * depth0 + (1 - share) * depth1)
        put(match, POINT, along(ends_B[0], sub(ends_B[1], ends_B[0]), in_space))
        match[NORMAL], match[NORMAL + 1], match[FOUND], match[FOUND + 1] = nu, nv, u, v
        match[OUTLINE] = 1.0 if min(faces) == NOTHING else 0.0
        count += 1
    return count


@subroutine
def _face_beside(view: View, u: float, v: float, nu: float, nv: float, own: int) -> int:
    """The one face that shows on a side of an edge, which must be the edge's own if it has one there."""
    near = face_at(view, u + _PROBE_PX * nu, v + _PROBE_PX * nv)[0]
    if own != NOTHING and near != own:
        return _UNCLEAR
    return near if face_at(view, u + CLEAR_PX * nu, v + CLEAR_PX * nv)[0] == near else _UNCLEAR


@subroutine
def _search(image: Image, noise: float, search_px: int, aliasing: float, profile: Floats, matches: Floats) -> int:
    """Move each point to the step beside it, and drop those too near the frame's border to search."""
    kept = 0
    for i in range(len(matches)):
        match = matches[i]
        nu, nv = match[NORMAL], match[NORMAL + 1]
        offset, sigma = find_step(image, match[FOUND], match[FOUND + 1], nv, -nu, search_px, noise, profile)
        if not math.isnan(sigma):
            match[FOUND] += offset * nu
            match[FOUND + 1] += offset * nv
            match[SIGMA], match[ALIAS_SIGMA], match[WEIGHT] = sigma, aliasing, 0.0
            match[SHARING] = len(matches)
            for column in range(COLUMNS):
                matches[kept, column] = match[column]
            kept += 1
    return kept


@subroutine
def _aliasing_sigma(match: Floats, count: int) -> float:
    """How far a straight edge with this many matches may be out as a whole.

    A sensor that samples points draws an edge as stairs, and one that runs along the pixel grid or its diagonal has
    too few of them to be placed within a pixel.
    """
    nu, nv = abs(match[NORMAL]), abs(match[NORMAL + 1])
    slope = min(nu, nv) / max(nu, nv)
    stairs = min(slope, 1.0 - slope) * count * TAPS
    return float(_ALIAS_PX / (1.0 + 2.0 * stairs))
