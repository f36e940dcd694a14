"""An active depth camera: the true depth at the centre of each pixel, less the returns that are lost, plus noise."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import cv2
import numpy as np

from rambo.geometry import Floats, Image, Singles
from rambo.geometry.compiled import kernel
from rambo.geometry.optics import Optics
from rambo.render.masks import DepthRenderer
from rambo.render.model import Model
from rambo.render.renderers import undistorted_view
from rambo.render.sensor import UNITS_PER_SIGMA, Noise, draw_row, noise_key, noise_of
from rambo.scenario.schemas.camera import DepthSensorSection

_EDGE_SLOPE = 10.0  # depth over distance across the view; a surface that is seen at 84° has as much
_UNIFORMS = 2**16


class _Limits(NamedTuple):
    noise_floor_m: float
    noise_at_1m_m: float
    least_m: float
    greatest_m: float
    edge_step: float  # between neighbours, as a share of the inverse depth
    glint_gray: float


class DepthSensor:
    def __init__(
        self, models: Sequence[Model], optics: Optics, settings: DepthSensorSection, saturation_gray: float, seed: int
    ) -> None:
        undistorted, self._map = undistorted_view(optics)
        self._renderer = DepthRenderer(models, undistorted)
        albedos = np.concatenate([model.albedos() for model in models])
        self._chances = albedos / settings.dark_albedo if settings.dark_albedo else np.ones_like(albedos)
        self._least_cosine = math.cos(math.radians(settings.max_incidence_deg))
        self._window = np.ones((2 * settings.edge_px + 1,) * 2, np.uint8)
        self._limits = _Limits(
            1e-3 * settings.noise_floor_mm,
            1e-3 * settings.noise_at_1m_mm,
            float(settings.range_m[0]),
            float(settings.range_m[1]),
            _EDGE_SLOPE * settings.edge_px / optics.pinhole.fx,
            saturation_gray * settings.glint_share,
        )
        self._keys = noise_key(seed, "depth"), noise_key(seed, "depth returns")
        # These are kept, since new ones for each frame would be paged in anew.
        self._inverse, self._chance = np.empty((2, undistorted.height, undistorted.width), np.float32)
        self._nearest, self._farthest = np.empty((2, optics.pinhole.height, optics.pinhole.width), np.float32)

    def measure(self, X_CM: Floats, image: Image, number: int) -> Singles:
        """With model k at X_CM[k]. `image` is the finished frame of that number, which shows where the glints are."""
        view = self._renderer.look(X_CM)
        inverse, chance = view.inverse_depth(self._inverse), self._chance
        view.paint_facing(self._chances, self._least_cosine, chance)
        if self._map is not None:  # 1/z is linear across a plane, so this interpolation is exact on one
            inverse = np.asarray(cv2.remap(inverse, self._map, None, cv2.INTER_LINEAR))
            chance = np.asarray(cv2.remap(chance, self._map, None, cv2.INTER_NEAREST))
        cv2.dilate(inverse, self._window, self._nearest)
        cv2.erode(inverse, self._window, self._farthest)
        depth_m = np.full(image.shape, np.nan, np.float32)
        errors, returns = (noise_of(key, number, image.shape) for key in self._keys)
        _measure(inverse, self._nearest, self._farthest, chance, image, self._limits, errors, returns, depth_m)
        return depth_m


@kernel
def _measure(
    inverse: Singles,
    nearest: Singles,
    farthest: Singles,
    chance: Singles,
    image: Image,
    limits: _Limits,
    errors: Noise,
    returns: Noise,
    depth_m: Singles,
) -> None:
    """Fill in the pixels that have a return. The first three are 1/z: at each pixel, and its extremes round it."""
    height, width = image.shape
    normals = np.empty(width, np.int16)
    for j in range(height):
        is_drawn = False
        for i in range(width):
            if chance[j, i] <= 0 or image[j, i] >= limits.glint_gray:
                continue
            if not is_drawn:
                draw_row(returns, j, normals)  # for its uniform numbers
                draw_row(errors, j, normals)
                is_drawn = True
            own = inverse[j, i]
            z, is_edge = 1.0 / own, max(nearest[j, i] - own, own - farthest[j, i]) > limits.edge_step * own
            if (
                not is_edge
                and limits.least_m <= z <= limits.greatest_m
                and returns.uniforms[i] < _UNIFORMS * chance[j, i]
            ):
                depth_m[j, i] = z + (limits.noise_floor_m + limits.noise_at_1m_m * z * z) * normals[i] / UNITS_PER_SIGMA
