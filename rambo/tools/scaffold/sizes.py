"""The camera, the laser's range and the lenses' size that suit a part."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rambo.geometry import Floats, Polyhedron
from rambo.geometry.solid import uniform_solid
from rambo.interface import Arm
from rambo.scenario.schemas.camera import CameraSection
from rambo.scenario.schemas.scenario import TaskSection
from rambo.tools.scaffold.lenses import LensSite

_CAMERA, _TASK = CameraSection(), TaskSection()
_SMALL_M, _LARGE_M, _WIDE_FOCAL_PX = 0.045, 0.45, 320.0  # below the first radius pixels double; above the second, wide
_LEAST_RANGE_M, _RANGE_SPREAD = 0.2, 0.3  # the middle of the range, and its share to either side
_HAND_ROOM_M = 0.12  # between the laser, at the middle of the range, and all that the part sweeps
_HOLDING_SHARE = 0.85  # of the viewing distance: the part may leave the frame a little while a diode is lit


@dataclass(frozen=True, kw_only=True, eq=False)
class Sizes:
    p_BG: Floats  # the centre of mass
    sweep_m: float  # the radius of all that the part sweeps as it turns about that
    size_px: tuple[int, int]
    focal_px: float
    view_m: float  # from the centre of mass to a laser whose camera sees the whole part
    hold_m: float  # likewise to a laser that is lighting a diode
    range_m: tuple[float, float]
    lens_radius_m: float


def sizes_of(mesh: Polyhedron, sites: Sequence[LensSite], arm: Arm) -> Sizes:
    p_BG = uniform_solid(mesh)[0]
    sweep_m = float(np.linalg.norm(mesh.vertices - p_BG, axis=1).max())
    fineness, (width, height) = 2 if sweep_m < _SMALL_M else 1, _CAMERA.size_px
    focal_px = _WIDE_FOCAL_PX if sweep_m > _LARGE_M else _CAMERA.focal_px
    half_view, parallax_m = math.atan(height / 2 / focal_px), math.dist(arm.X_FC[:3, 3], arm.X_FL[:3, 3])
    view_m = sweep_m / math.sin(half_view) + parallax_m / math.tan(half_view)
    heights = np.array([(site.p_BD - p_BG) @ site.axis_B for site in sites])
    middle = max(_LEAST_RANGE_M, _HOLDING_SHARE * view_m - heights.mean(), sweep_m + _HAND_ROOM_M - heights.min())
    like_default = _TASK.lens_radius_m * middle / np.mean(_TASK.range_m)
    return Sizes(
        p_BG=p_BG,
        sweep_m=sweep_m,
        size_px=(fineness * width, fineness * height),
        focal_px=fineness * focal_px,
        view_m=max(view_m, float(middle + heights.mean())),
        hold_m=float(middle + heights.mean()),
        range_m=(round(float(middle) * (1 - _RANGE_SPREAD), 2), round(float(middle) * (1 + _RANGE_SPREAD), 2)),
        lens_radius_m=float(f"{min(like_default, 0.5 * min(site.margin_m for site in sites)):.2g}"),
    )
