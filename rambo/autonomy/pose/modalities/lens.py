"""Lenses: dark discs with something brighter all round, whose centres fix a pose and tell look-alike poses apart."""

import math

import numpy as np

from rambo.autonomy.perception.picture import Picture
from rambo.autonomy.pose.correspondences import LENS, ROW, Pixel, Table, put_line, put_point
from rambo.autonomy.pose.model import Lenses
from rambo.autonomy.pose.view import View, in_camera, in_frame, is_unhidden, pixel_of
from rambo.geometry import Floats, Image, Pinhole
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.mat3 import rotate, rotation_of
from rambo.geometry.vec3 import Vec, along, clamp, cross, dot, row, unit

_LEAST_FACING, _LEAST_PX = 0.25, 1.5  # the cosine of the viewing angle, and the short radius, at which a lens shows
_RING, _CORE = 1.35, 0.45  # radii, in the lens's, at which its surroundings and its own shade are read
_SEEN_DARKNESS, _MISSING_DARKNESS = 0.35, 0.2  # how much darker it is than they are, as a share
_SEEN_RARITY, _SEEN_OUTLIER, _MISSING_CHANCE = 1e5, 0.05, 1e-5  # for each of a lens's two rows
_MOUNTING_PX = 0.12  # σ of what its height and the light do to its centre, unless the frames are clean
_CIRCLE = np.array([(math.cos(k * math.pi / 4), math.sin(k * math.pi / 4)) for k in range(8)])

Ellipse = tuple[Pixel, Pixel]  # two conjugate radii


@kernel
def lens_correspondences(lenses: Lenses, view: View, picture: Picture, X_CB: Floats, search_px: int) -> Table:
    """Two rows for each lens that is seen, and two with no line for each that is plainly missing."""
    rows, count, (image, noise, pinhole) = np.empty(2 * len(lenses.centres_B), ROW), 0, picture
    for i in range(len(lenses.centres_B)):
        p_B = row(lenses.centres_B, i)
        centre, axis = in_camera(X_CB, p_B), rotate(rotation_of(X_CB), row(lenses.axes_B, i))
        facing, radius_px = -dot(axis, unit(centre)), pinhole.fx * lenses.radius / centre[2]
        if facing < _LEAST_FACING or facing * radius_px < _LEAST_PX:
            continue
        level = unit(cross(axis, (centre[0] + 1e-9, centre[1], centre[2])))
        (u, v), short = _diameter(pinhole, centre, cross(axis, level), lenses.radius)
        ellipse = _diameter(pinhole, centre, level, lenses.radius)[1], short
        unhidden = is_unhidden(view, in_camera(view.X_CB, p_B), lenses.radius)
        if not (unhidden and in_frame(pinhole, u, v, 2 * radius_px + 2 * search_px)):
            continue
        found, darkest = _darkest(image, u, v, ellipse, search_px, max(1.0, facing * radius_px / 3))
        core, dimmest, ring = _greys(image, found[0], found[1], ellipse)
        is_seen = dimmest - core > max(_SEEN_DARKNESS * dimmest, 2 * noise + 2)
        is_missing = darkest < _MISSING_DARKNESS and min(core, _greys(image, u, v, ellipse)[0]) > 3 * noise + 12
        if is_seen:
            found = _centroid(image, _centroid(image, found, ellipse, core, dimmest), ellipse, core, dimmest)
        exact = pixel_of(pinhole, centre)  # in perspective, the disc's centre is not quite the ellipse's
        for k in range(2 if is_seen or is_missing else 0):
            each = rows[count]
            put_point(each, LENS, count, p_B, (found[0] + exact[0] - u, found[1] + exact[1] - v), (1.0 - k, 1.0 * k))
            each.outlier, each.shared, count = _MISSING_CHANCE, _MOUNTING_PX**2, count + 1
            if is_seen:
                variance = (noise / (ring - core)) ** 2 / radius_px + (0.3 * (ring - dimmest) / (ring - core)) ** 2
                put_line(each, 0.0, variance, _SEEN_RARITY, _SEEN_OUTLIER)
    return rows[:count]


@subroutine
def _diameter(pinhole: Pinhole, centre: Vec, direction: Vec, radius: float) -> tuple[Pixel, Pixel]:
    """The middle of its image, and the way from there to an end."""
    (u0, v0), (u1, v1) = (
        pixel_of(pinhole, along(centre, direction, -radius)),
        pixel_of(pinhole, along(centre, direction, radius)),
    )
    return ((u0 + u1) / 2, (v0 + v1) / 2), ((u1 - u0) / 2, (v1 - v0) / 2)


@subroutine
def _darkest(image: Image, u: float, v: float, ellipse: Ellipse, search_px: int, step: float) -> tuple[Pixel, float]:
    """Where on a grid about (u, v) the image is most like a lens, and how much darker than the ring its core is."""
    best, found, darkness, steps = -math.inf, (u, v), 0.0, int(search_px / step + 0.5)
    for j in range(-steps, steps + 1):
        for i in range(-steps, steps + 1):
            core, dimmest, ring = _greys(image, u + i * step, v + j * step, ellipse)
            if dimmest + ring - 2 * core > best:
                best, found = dimmest + ring - 2 * core, (u + i * step, v + j * step)
                darkness = 1.0 - core / (dimmest + 1.0)
    return found, darkness


@subroutine
def _greys(image: Image, u: float, v: float, ellipse: Ellipse) -> Vec:
    """The mean of the core, and the least and the mean of the ring. Blur keeps the ring a pixel from a thin lens."""
    (au, av), (bu, bv) = ellipse
    core, dimmest, ring, wide = 0.0, math.inf, 0.0, max(_RING, 1.0 + 1.0 / math.sqrt(bu * bu + bv * bv))
    for k in range(len(_CIRCLE)):
        x, y = _CIRCLE[k, 0], _CIRCLE[k, 1]
        core += image[int(v + _CORE * (x * av + y * bv) + 0.5), int(u + _CORE * (x * au + y * bu) + 0.5)]
        grey = image[int(v + _RING * x * av + wide * y * bv + 0.5), int(u + _RING * x * au + wide * y * bu + 0.5)]
        dimmest, ring = min(dimmest, grey), ring + grey
    return core / len(_CIRCLE), dimmest, ring / len(_CIRCLE)


@subroutine
def _centroid(image: Image, near: Pixel, ellipse: Ellipse, core: float, dimmest: float) -> Pixel:
    """Of the darkness within the ring, which is cut off at both ends so that uneven light does not move it."""
    ((au, av), (bu, bv)), (u, v) = ellipse, near
    area, wide = au * bv - av * bu, max(_RING, 1.0 + 1.2 / math.hypot(bu, bv))
    reach, total, moment_u, moment_v = _RING * math.hypot(au, av) + 1, 1e-9, 0.0, 0.0
    for j in range(max(0, int(v - reach)), min(image.shape[0], int(v + reach) + 1)):
        for i in range(max(0, int(u - reach)), min(image.shape[1], int(u + reach) + 1)):
            x, y = ((i - u) * bv - (j - v) * bu) / (area * _RING), ((j - v) * au - (i - u) * av) / (area * wide)
            if x * x + y * y < 1.0:
                darkness = clamp((dimmest - image[j, i]) / (dimmest - core) - 0.1, 0.0, 0.8)
                total, moment_u, moment_v = (
                    total + darkness,
                    moment_u + darkness * (i - u),
                    moment_v + darkness * (j - v),
                )
    return u + moment_u / total, v + moment_v / total
