"""Lenses: dark discs, whose centres fix a pose and tell look-alike poses apart."""

import numpy as np

from rambo.autonomy.perception.discs import SEEN, UNCLEAR, disc_near
from rambo.autonomy.perception.picture import Picture, Pixel
from rambo.autonomy.pose.correspondences import LENS, ROW, Table, put_line, put_point
from rambo.autonomy.pose.model import Lenses
from rambo.geometry import Floats, Pinhole
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.mat3 import rotate, rotation_of
from rambo.geometry.vec3 import Vec, along, cross, dot, row, unit
from rambo.geometry.view import View, in_camera, in_frame, is_unhidden, pixel_of

_LEAST_FACING, _LEAST_PX = 0.25, 1.5  # the cosine of the viewing angle, and the short radius, at which a lens shows
_SEEN_RARITY, _SEEN_OUTLIER, _MISSING_CHANCE = 1e5, 0.05, 1e-5  # for each of a lens's two rows
_MOUNTING_PX = 0.12  # σ of what its height and the light do to its centre, unless the frames are clean


@kernel
def lens_correspondences(lenses: Lenses, view: View, picture: Picture, X_CB: Floats, search_px: int) -> Table:
    """Two rows for each lens that is seen, and two with no line for each that is plainly missing."""
    rows, count, pinhole = np.empty(2 * len(lenses.centres_B), ROW), 0, picture.pinhole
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
        finding, found, variance = disc_near(picture, u, v, ellipse, search_px)
        exact = pixel_of(pinhole, centre)  # in perspective, the disc's centre is not quite the ellipse's
        for k in range(0 if finding == UNCLEAR else 2):
            each = rows[count]
            put_point(each, LENS, count, p_B, (found[0] + exact[0] - u, found[1] + exact[1] - v), (1.0 - k, 1.0 * k))
            each.outlier, each.shared, count = _MISSING_CHANCE, _MOUNTING_PX**2, count + 1
            if finding == SEEN:
                put_line(each, variance, _SEEN_RARITY, _SEEN_OUTLIER)
    return rows[:count]


@subroutine
def _diameter(pinhole: Pinhole, centre: Vec, direction: Vec, radius: float) -> tuple[Pixel, Pixel]:
    """The middle of its image, and the way from there to an end."""
    u0, v0 = pixel_of(pinhole, along(centre, direction, -radius))
    u1, v1 = pixel_of(pinhole, along(centre, direction, radius))
    return ((u0 + u1) / 2, (v0 + v1) / 2), ((u1 - u0) / 2, (v1 - v0) / 2)
