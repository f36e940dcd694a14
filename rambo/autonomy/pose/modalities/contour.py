"""Points on what shows of any mesh: its outline, which may run over curved surfaces, and its creases."""

import math

import numpy as np

from rambo.autonomy.pose.modalities.edge import part_in_frame
from rambo.autonomy.pose.modalities.matches import COLUMNS, FOUND, NORMAL, OUTLINE, POINT, SHARING
from rambo.autonomy.pose.surface import Surface, seen_at
from rambo.autonomy.pose.view import NEAR_M, NOTHING, camera_in_body, in_camera, pixel_of
from rambo.geometry import Floats, Pinhole
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.mat3 import rotate, rotation_of
from rambo.geometry.skeleton import SHARP
from rambo.geometry.vec3 import add, along, dot, norm, put, row, sub, vec

_MOST_POINTS = 1000
PROBE_PX, _DEPTH_PX = 0.3, 2.5  # how far to each side the rays go, and how much nearer a surface must be to hide
_END_PX = 3.0  # a straight edge's points keep this far from its ends
_CURVE_SHARING = 4  # as if so many points of a curve were on one edge
_TOO_CLOSE_PX, _SMOOTH = 2.5, math.cos(SHARP)


@kernel
def contour_points(surface: Surface, pinhole: Pinhole, X_CB: Floats, spacing: float) -> Floats:
    """A table of `matches`, each found where it is placed. Where lines crowd, the outline is the one kept."""
    p_BC, fronts = camera_in_body(X_CB), np.empty(len(surface.planes), np.bool_)
    for face in range(len(fronts)):
        fronts[face] = dot(row(surface.planes, face), p_BC) > surface.planes[face, 3]
    points, count, pending_px = np.zeros((_MOST_POINTS, COLUMNS)), 0, 0.0
    for silhouettes in (True, False):
        for e in range(len(surface.edges)):
            left, right = surface.edges[e, 2], surface.edges[e, 3]
            is_silhouette = fronts[left] != fronts[right] or left == right
            is_crease = surface.sharp[e] and (fronts[left] or surface.is_open)
            if is_silhouette == silhouettes and (is_silhouette or is_crease):
                # A curve's short pieces get a point only when their lengths in the image have added up.
                distance = norm(sub(row(surface.vertices, surface.edges[e, 0]), p_BC))
                pending_px += pinhole.fx * surface.lengths[e] / (distance + NEAR_M)
                if pending_px > spacing / 2:
                    count, pending_px = _place(surface, pinhole, X_CB, e, spacing, points, count), 0.0
    return points[:count]


@subroutine
def _place(surface: Surface, pinhole: Pinhole, X_CB: Floats, e: int, spacing: float, points: Floats, count: int) -> int:
    """Add an edge's points to the first `count`, and give the new count."""
    edge = surface.edges[e]
    a_B, b_B = row(surface.vertices, edge[0]), row(surface.vertices, edge[1])
    first, last = part_in_frame(pinhole, in_camera(X_CB, a_B), in_camera(X_CB, b_B))
    if first >= last:
        return count
    a_B, b_B = along(a_B, sub(b_B, a_B), first), along(a_B, sub(b_B, a_B), last)
    a_C, b_C = in_camera(X_CB, a_B), in_camera(X_CB, b_B)
    (u0, v0), (u1, v1) = pixel_of(pinhole, a_C), pixel_of(pinhole, b_C)
    length = math.hypot(u1 - u0, v1 - v0) + 1e-9
    wanted, nu, nv = max(1, int((length - 2 * _END_PX) / spacing) + 1), v0 - v1, u1 - u0
    if length < spacing and not surface.sharp[e]:  # facets zigzag along the outline, but their normals are square to it
        normal = rotate(rotation_of(X_CB), add(row(surface.planes, edge[2]), row(surface.planes, edge[3])))
        nu, nv = normal[0] / pinhole.fx, normal[1] / pinhole.fy
    size, before = math.hypot(nu, nv) + 1e-300, count
    for i in range(min(wanted, len(points) - count)):
        share, point = 0.5 + (i - (wanted - 1) / 2) * spacing / length, points[count]
        put(point, POINT, along(a_B, sub(b_B, a_B), share * a_C[2] / (share * a_C[2] + (1 - share) * b_C[2])))
        point[NORMAL], point[NORMAL + 1] = nu / size, nv / size
        point[FOUND], point[FOUND + 1] = u0 + share * (u1 - u0), v0 + share * (v1 - v0)
        if not _is_crowded(points[:before], point, spacing) and _shows(surface, pinhole, X_CB, point):
            count += 1
    for i in range(before, count):
        points[i, SHARING] = max(count - before, _CURVE_SHARING)
    return count


@subroutine
def _is_crowded(others: Floats, point: Floats, spacing: float) -> bool:
    """Whether another point would find the same piece of the image's edge."""
    nu, nv = point[NORMAL], point[NORMAL + 1]
    for i in range(len(others)):
        du, dv = others[i, FOUND] - point[FOUND], others[i, FOUND + 1] - point[FOUND + 1]
        if abs(du * nu + dv * nv) < _TOO_CLOSE_PX and abs(du * nv - dv * nu) < 0.7 * spacing:
            return True
    return False


@subroutine
def _shows(surface: Surface, pinhole: Pinhole, X_CB: Floats, point: Floats) -> bool:
    """Whether nothing hides the point, and the surface bends or breaks off there. Sets its OUTLINE."""
    u, v, du, dv = point[FOUND], point[FOUND + 1], PROBE_PX * point[NORMAL], PROBE_PX * point[NORMAL + 1]
    depth = in_camera(X_CB, vec(point, POINT))[2]
    slack = _DEPTH_PX * depth / pinhole.fx
    left, to_left = seen_at(surface, pinhole, X_CB, u - du, v - dv)
    right, to_right = seen_at(surface, pinhole, X_CB, u + du, v + dv)
    point[OUTLINE] = 1.0 if min(left, right) == NOTHING else 0.0
    if left == right or max(to_left, to_right) < depth - slack:
        return False
    bends = abs(dot(row(surface.planes, left), row(surface.planes, right))) < _SMOOTH
    return bool(point[OUTLINE] or bends)
