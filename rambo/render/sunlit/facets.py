"""Each polygon in view as functions of the pixel, and its spans unpacked into lanes, all in the camera's frame."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rambo.geometry import Floats, Pinhole
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.mat3 import origin_of, rotate, rotation_of, unrotate
from rambo.geometry.vec3 import Vec, along, dot, norm, put, put_row, row, scaled, unit, vec
from rambo.render.projection import ProjectedFaces, over_image, ray_through
from rambo.render.sunlit.lanes import ONE, Lanes, counted, lane, put_lane, single, unsigned
from rambo.render.sunlit.surfaces import Surfaces, U, V
from rambo.render.sunlit.textures import level_for

FACET = np.dtype(
    [
        # Over z, an attribute is linear in the pixel (u, v, 1). The rows are the smooth normal's three, U, V, and 1.
        ("over_z", np.float64, (6, 3)),
        ("normal", np.float32, 3),
        ("tangent", np.float32, 3),  # along the texture's u
        ("tiles_per_px", np.float32),  # at a depth of 1 m
        ("material", np.int32),
    ]
)
_ONE = 5


@kernel
def set_up(polygons: ProjectedFaces, X_CM: Floats, surfaces: Surfaces, pinhole: Pinhole, facets: NDArray[Any]) -> None:
    for at in range(len(facets)):
        facet, face, X = facets[at], polygons.face[at], X_CM[polygons.model[at]]
        R_CM, attributes, inverse_depth = rotation_of(X), surfaces.attributes[face], row(polygons.inverse_depth, at)
        eye_M, over_z = scaled(unrotate(R_CM, origin_of(X)), -1.0), facet.over_z
        for k in range(_ONE):
            gradient = row(attributes, k)
            at_eye = dot(gradient, eye_M) + attributes[k, 3]
            put_row(over_z, k, along(over_image(rotate(R_CM, gradient), pinhole), inverse_depth, at_eye))
        put_row(over_z, _ONE, inverse_depth)
        for k in range(3):
            over_z[0, k], over_z[1, k], over_z[2, k] = rotate(R_CM, (over_z[0, k], over_z[1, k], over_z[2, k]))
        put(facet.normal, 0, row(polygons.normal, at))
        put(facet.tangent, 0, unit(rotate(R_CM, row(attributes, U))))
        u = (max(polygons.left[at], 0) + min(polygons.right[at], pinhole.width)) / 2
        v = (max(polygons.top[at], 0) + min(polygons.bottom[at], pinhole.height)) / 2
        ray = ray_through(pinhole, u, v)
        slant = max(-dot(row(polygons.normal, at), ray) / norm(ray), 0.01)
        facet.tiles_per_px = surfaces.tiles_per_m[face] / (pinhole.fx * math.sqrt(slant))
        facet.material = surfaces.material_of[face]


@subroutine
def unpack(span: Any, facet: Any, material: Any, lanes: Lanes, first: int) -> None:
    """Into the lanes from `first` on."""
    pixel, over_z = (np.float64(span.u), np.float64(span.v), 1.0), facet.over_z
    x, y, z = _line(over_z, 0, pixel), _line(over_z, 1, pixel), _line(over_z, 2, pixel)
    u, v, one = _line(over_z, U, pixel), _line(over_z, V, pixel), _line(over_z, _ONE, pixel)
    start, side = level_for(material.start, material.side, facet.tiles_per_px / one[0])
    normal, tangent = vec(facet.normal, 0), vec(facet.tangent, 0)
    for k in range(span.length):
        i, steps = unsigned(first + k), counted(k)
        put_lane(lanes.pixel, i, (span.u + steps, span.v, one[0] + steps * one[1]))
        put_lane(lanes.normal_over_z, i, (x[0] + steps * x[1], y[0] + steps * y[1], z[0] + steps * z[1]))
        lanes.u_over_z[i], lanes.v_over_z[i] = u[0] + steps * u[1], v[0] + steps * v[1]
        lanes.start[i], lanes.side[i] = start, side
        put_lane(lanes.face_normal, i, normal)
        put_lane(lanes.tangent, i, tangent)


@subroutine
def perspective(pinhole: Pinhole, lanes: Lanes, count: int) -> None:
    """Each lane's point, and its normal."""
    per_u, per_v, (left, top, _) = single(1 / pinhole.fx), single(1 / pinhole.fy), ray_through(pinhole, 0.0, 0.0)
    for i in range(count):
        u, v, inverse_depth = lane(lanes.pixel, i)
        z = ONE / inverse_depth
        put_lane(lanes.point, i, (z * (single(left) + per_u * u), z * (single(top) + per_v * v), z))
        put_lane(lanes.normal, i, scaled(lane(lanes.normal_over_z, i), z))


@subroutine
def _line(over_z: Floats, which: int, pixel: Vec) -> tuple[float, float]:
    """The value at that pixel, and its step to the next."""
    return single(dot(row(over_z, which), pixel)), single(over_z[which, 0])
