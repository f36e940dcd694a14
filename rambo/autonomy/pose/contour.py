"""Points on what shows of a mesh's edges: its outline, which may slide over curved surfaces, and its creases."""

import math

import numpy as np

from rambo.autonomy.perception.steps import PLATEAU, TAPS
from rambo.autonomy.pose.correspondences import CROWDED, CURVE, EDGE, FACET, ROW, Row, Table
from rambo.autonomy.pose.model import Shape
from rambo.geometry import Floats, Image, Pinhole
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.mat3 import rotate, rotation_of
from rambo.geometry.skeleton import SHARP
from rambo.geometry.vec3 import Vec, add, along, cross, dot, norm, put, row, sub, unit, vec
from rambo.geometry.view import (
    NEAR_M,
    NOTHING,
    View,
    camera_in_body,
    face_at,
    faces_camera,
    in_camera,
    pixel_of,
    pixel_step,
)

_MOST_POINTS, _MOST_INNER = 900, 400  # in all, and off the outline
_PROBE_PX, _CLEAR_PX = 0.3, PLATEAU + 1.5  # rays go this far to each side: to see the edge, and what is near it
_DEPTH_PX = 2.5  # how much nearer a surface must be to hide a point
_END_PX = TAPS / 2 + 1.0  # a straight edge's points keep this far from its ends
# The chance that an edge does not show. Two faces are often alike in shade, and a shallow crease may be only facets.
_OUTLINE_OUTLIER, _CREASE_OUTLIER, _SHALLOW_OUTLIER = 0.3, 0.6, 0.85
_CURVE_SHARING = 8  # as if so many points of a curve were on one edge
_ECHO_SHARING = 6  # a crowded crease may only find its neighbour's step again, so it counts this many times less
_SMOOTH, _NEARLY_SMOOTH = math.cos(SHARP), math.cos(2 * SHARP)


@kernel
def contour_points(shape: Shape, view: View, spacing: float, grazing_rad: float) -> Table:
    """Correspondences with no lines yet, about `spacing` pixels apart. Silhouettes and long edges come first.

    A face within `grazing_rad` of edge-on may or may not be in view, so its edges count as crowded.
    """
    wireframe, pinhole, p_BC = shape.wireframe, view.pinhole, camera_in_body(view.X_CB)
    planes = wireframe.planes
    fronts = np.empty(len(planes), np.bool_)
    for face in range(len(fronts)):
        fronts[face] = faces_camera(wireframe, face, p_BC)
    left, top, right, bottom = view.box
    taken = np.zeros((int(2 * (bottom - top) / spacing) + 2, int(2 * (right - left) / spacing) + 2), np.uint8)
    points, count, inner, pending_px = np.empty(_MOST_POINTS, ROW), 0, 0, 0.0
    for silhouettes in (True, False):
        for e in range(len(wireframe.edges)):
            one, other = wireframe.edges[e, 2], wireframe.edges[e, 3]
            is_silhouette = fronts[one] != fronts[other] or one == other
            is_crease = shape.sharp[e] and (fronts[one] or shape.is_open) and inner < _MOST_INNER
            if is_silhouette == silhouettes and (is_silhouette or is_crease):
                # A curve's short pieces get a point only when their lengths in the image have added up.
                distance = norm(sub(row(wireframe.vertices, wireframe.edges[e, 0]), p_BC))
                pending_px += pinhole.fx * shape.lengths[e] / (distance + NEAR_M)
                if pending_px > spacing / 2:
                    placed = _place(shape, view, e, spacing, inner < _MOST_INNER, taken, points[count:])
                    toward = unit(sub(p_BC, row(wireframe.vertices, wireframe.edges[e, 0])))
                    slant = min(abs(dot(toward, row(planes, one))), abs(dot(toward, row(planes, other))))
                    for i in range(count, count + placed):
                        points[i].kind = CROWDED if points[i].kind == EDGE and slant < grazing_rad else points[i].kind
                        inner += not points[i].outline
                    count, pending_px = count + placed, 0.0
    return points[:count]


@subroutine
def _place(shape: Shape, view: View, e: int, spacing: float, wants_inner: bool, taken: Image, points: Table) -> int:
    """Put an edge's points first in the table, evenly in the image, and say how many they are."""
    (vertices, _, _, planes, edges), pinhole, X_CB = shape.wireframe, view.pinhole, view.X_CB
    a_B, b_B = row(vertices, edges[e, 0]), row(vertices, edges[e, 1])
    first, last = _part_in_frame(pinhole, in_camera(X_CB, a_B), in_camera(X_CB, b_B))
    if first >= last:
        return 0
    a_B, span_B = along(a_B, sub(b_B, a_B), first), along((0.0, 0.0, 0.0), sub(b_B, a_B), last - first)
    a_C, b_C = in_camera(X_CB, a_B), in_camera(X_CB, add(a_B, span_B))
    (u0, v0), (u1, v1) = pixel_of(pinhole, a_C), pixel_of(pinhole, b_C)
    length, count = math.sqrt((u1 - u0) ** 2 + (v1 - v0) ** 2) + 1e-9, 0
    wanted, is_short = max(1, int((length - 2 * _END_PX) / spacing) + 1), length < 2 * _END_PX
    tangent_B = span_B
    if is_short and not shape.sharp[e]:  # facets zigzag along the outline, but their normals are square to it
        tangent_B = cross(add(row(planes, edges[e, 2]), row(planes, edges[e, 3])), sub(a_B, camera_in_body(X_CB)))
    kind = CURVE if is_short or not shape.sharp[e] else EDGE
    for i in range(min(wanted, len(points))):
        share, point = 0.5 + (i - (wanted - 1) / 2) * spacing / length, points[count]
        put(point.p_B, 0, along(a_B, span_B, share * a_C[2] / (share * a_C[2] + (1 - share) * b_C[2])))
        put(point.tangent_B, 0, unit(tangent_B))
        depth = project(point, pinhole, X_CB)
        # Where lines crowd, a cell of half the spacing keeps one point for each of two directions.
        x, y = int(2 * (point.pixel[0] - view.box[0]) / spacing), int(2 * (point.pixel[1] - view.box[1]) / spacing)
        direction = 1 if abs(point.normal[0]) > abs(point.normal[1]) else 2
        is_free = 0 <= y < taken.shape[0] and 0 <= x < taken.shape[1] and not taken[y, x] & direction
        if is_free and _shows(shape, view, depth, point) and (wants_inner or point.outline):
            taken[y, x] |= direction
            point.kind = max(point.kind, kind)
            point.source, point.revolved, point.count, point.baseline = e, shape.revolved[e], 0, 0.0
            count += 1
    for i in range(count):
        point = points[i]
        point.sharing = _CURVE_SHARING if is_short else max(count, 3)
        point.sharing *= _ECHO_SHARING if point.kind == CROWDED and not point.outline else 1
        point.shared = _stairs_variance(u1 - u0, v1 - v0, count)
    return count


@subroutine
def project(point: Row, pinhole: Pinhole, X_CB: Floats) -> float:
    """Set the point's pixel and normal for this pose, and give its depth."""
    p_C = in_camera(X_CB, vec(point.p_B, 0))
    du, dv = pixel_step(pinhole, p_C, rotate(rotation_of(X_CB), vec(point.tangent_B, 0)))
    scale = 1.0 / (math.sqrt(du * du + dv * dv) + 1e-300)
    point.pixel[0], point.pixel[1] = pixel_of(pinhole, p_C)
    point.normal[0], point.normal[1] = -dv * scale, du * scale
    return p_C[2]


@subroutine
def _shows(shape: Shape, view: View, depth: float, point: Row) -> bool:
    """Whether nothing hides the point, and the surface bends or breaks off there. Sets its kind, and `outline`."""
    u, v, nu, nv = point.pixel[0], point.pixel[1], point.normal[0], point.normal[1]
    planes, slack, cosine = shape.wireframe.planes, _DEPTH_PX * depth / view.pinhole.fx, 0.0
    left, to_left = face_at(view, u - _PROBE_PX * nu, v - _PROBE_PX * nv)
    right, to_right = face_at(view, u + _PROBE_PX * nu, v + _PROBE_PX * nv)
    if left == right or max(to_left, to_right) < depth - slack:
        return False
    point.outline, point.kind, point.outlier = min(left, right) == NOTHING, EDGE, _OUTLINE_OUTLIER
    if not point.outline:
        cosine = _cosine(planes, left, right) if abs(to_left - to_right) < 4 * slack else 0.0
        point.outlier = _SHALLOW_OUTLIER if cosine > _NEARLY_SMOOTH else _CREASE_OUTLIER
        if cosine > shape.flattest:
            return False
    for near, way in ((left, -_CLEAR_PX), (right, _CLEAR_PX)):
        far = face_at(view, u + way * nu, v + way * nv)[0]
        if far != near:
            is_smooth = min(far, near) != NOTHING and _cosine(planes, near, far) > _NEARLY_SMOOTH
            point.kind = max(point.kind, CURVE if is_smooth else CROWDED)
    is_clear, point.kind = point.kind == EDGE, FACET if cosine > _SMOOTH else point.kind
    return bool(is_clear or point.kind != FACET)


@subroutine
def _cosine(planes: Floats, one: int, other: int) -> float:
    """Whichever way they are wound."""
    return abs(dot(row(planes, one), row(planes, other)))


@subroutine
def _stairs_variance(du: float, dv: float, count: int) -> float:
    """How far a straight edge with this many points may be out as a whole.

    A sensor that samples points draws an edge as stairs, and one that runs along the pixel grid or its diagonal has
    too few of them to be placed within a pixel.
    """
    slope = min(abs(du), abs(dv)) / (max(abs(du), abs(dv)) + 1e-9)
    return 1 / 12 / (1.0 + 2.0 * min(slope, 1.0 - slope) * count * TAPS) ** 2


@subroutine
def _part_in_frame(pinhole: Pinhole, a: Vec, b: Vec) -> tuple[float, float]:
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
