"""Where a keyframe shows landmarks, measured by the tracker's modalities."""

import math

import numpy as np

from rambo.autonomy.mapping.map import SIGHTING, Map, Records
from rambo.autonomy.perception.picture import DepthImage, Picture, Pyramid
from rambo.autonomy.perception.returns import plane_at
from rambo.autonomy.perception.steps import slope_along
from rambo.autonomy.pose.correspondences import Table
from rambo.autonomy.pose.modalities.depth import Surface
from rambo.autonomy.pose.modalities.edge import edge_correspondences
from rambo.geometry import Floats, Ints, Pinhole
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.mat3 import rotate, rotation_of
from rambo.geometry.vec3 import dot, put, row, scaled, unit
from rambo.geometry.view import in_camera, pixel_of

SURFACE_REACH_PX = 3  # of the window that gives a point of surface
_SEARCH_PX, _GATE_PX, _GATE_SIGMAS, _VAGUEST_PX = 4, 1.2, 2.5, 1.5
_ALIGNED, _FACING = math.cos(math.radians(14)), 0.3
_LEAST_RARITY, _BLURRIEST_PX = 2.0, 0.5  # of a line
_EDGE_PX, _SURFACE_PX = 0.12, 0.08  # σ that is added to each


def sightings_of(map_: Map, landmarks: Ints, pyramid: Pyramid, X_CB: Floats, bias_px: float) -> Records:
    """Of those that are plainly where they should be. Steps are taken to err by the bias times their contrast."""
    found = []
    for eye in pyramid.eyes:
        points, sigmas_px = map_.contour(landmarks, eye[0].pinhole, X := eye.own_pose(X_CB), _VAGUEST_PX)
        gates_px = np.zeros(len(map_.landmarks))
        gates_px[points["source"]] = _GATE_PX + _GATE_SIGMAS * sigmas_px
        rows = edge_correspondences(points, eye[0], X, _SEARCH_PX, 1)
        found.append(_of_edges(rows, gates_px, eye[0], eye.baseline_m, bias_px))
    if pyramid.depth:
        found.append(_of_surface(map_.surface(landmarks, X_CB), pyramid.depth, X_CB))
    return np.concatenate(found)


@subroutine
def put_line_of_sight(plane_C: Floats, pinhole: Pinhole, u: float, v: float, nu: float, nv: float) -> None:
    """The plane through the camera and a line in its image, which passes (u, v) with that unit normal."""
    put(plane_C, 0, (nu * pinhole.fx, nv * pinhole.fy, nu * (pinhole.cx - u) + nv * (pinhole.cy - v)))
    plane_C[3] = 0.0


@kernel
def _of_edges(rows: Table, gates_px: Floats, picture: Picture, baseline_m: float, bias_px: float) -> Records:
    """For each row that has just one line within its landmark's gate, if that runs as the landmark does."""
    sightings, count = np.zeros(len(rows), SIGHTING), 0
    for m in range(len(rows)):
        each, line, lines = rows[m], 0, 0
        for k in range(each.count):
            if abs(each.offset[k]) < gates_px[each.source] and each.rarity[k] > _LEAST_RARITY:
                line, lines = k, lines + 1
        if lines != 1 or each.variance[line] > _BLURRIEST_PX**2:
            continue
        offset = each.offset[line] + bias_px * each.contrast[line]
        u, v = each.pixel[0] + offset * each.normal[0], each.pixel[1] + offset * each.normal[1]
        nu, nv, _ = unit(slope_along(picture.image, u, v, each.normal[0], each.normal[1]))
        if abs(nu * each.normal[0] + nv * each.normal[1]) > _ALIGNED:
            sighting, count = sightings[count], count + 1
            put_line_of_sight(sighting.plane_C, picture.pinhole, u, v, nu, nv)
            sighting.plane_C[3], sighting.baseline = -baseline_m * sighting.plane_C[0], baseline_m
            sighting.landmark, sighting.sigma_px = each.source, math.sqrt(each.variance[line] + _EDGE_PX**2)
    return sightings[:count]


@kernel
def _of_surface(surface: Surface, depth: DepthImage, X_CB: Floats) -> Records:
    sightings, count, focal_px = np.zeros(len(surface.p_B), SIGHTING), 0, depth.pinhole.fx
    for i in range(len(sightings)):
        p_C = in_camera(X_CB, row(surface.p_B, i))
        u, v = pixel_of(depth.pinhole, p_C)
        measured_C, normal_C = plane_at(depth, u, v, SURFACE_REACH_PX)
        facing, distance = (
            -dot(normal_C, unit(p_C)),
            focal_px * (dot(normal_C, p_C) - dot(normal_C, measured_C)) / p_C[2],
        )
        is_aligned = dot(normal_C, rotate(rotation_of(X_CB), row(surface.normals_B, i))) > _ALIGNED
        if is_aligned and facing > _FACING and abs(distance) < 2 * _GATE_PX:
            sighting, count = sightings[count], count + 1
            put(sighting.plane_C, 0, scaled(normal_C, focal_px))
            sighting.landmark, sighting.plane_C[3] = surface.sources[i], -focal_px * dot(normal_C, measured_C)
            sighting.sigma_px = math.hypot(
                focal_px * depth.noise * p_C[2] * facing / (2 * SURFACE_REACH_PX + 1), _SURFACE_PX
            )
    return sightings[:count]
