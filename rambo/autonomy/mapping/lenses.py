"""The lenses of an unknown body: dark discs of the right size, each with the normal of the surface round it."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from rambo.autonomy.mapping.limits import Limits, at_depth
from rambo.autonomy.mapping.map import Keyframe, Map
from rambo.autonomy.perception.picture import DepthImage
from rambo.autonomy.perception.spots import Spot, spots_in
from rambo.geometry import Floats, Pinhole, Pose
from rambo.geometry.pose import transformed
from rambo.geometry.vec3 import axes_about, fibonacci_sphere
from rambo.interface import Diode

_SIZE_FACTOR, _MEAN_SIZES = (
    1.35,
    (0.83, 1.12),
)  # how a disc may differ from the lens, in one view and in all; blur shrinks it
_RING, _FEWEST_RETURNS = (1.2, 1.9), 20  # radii between which returns are of the surface round it
_ROW_PX, _ACROSS_PX, _ALONG_PX = (
    1.5,
    0.3,
    2.0,
)  # how far a pair's rows may differ; σ of a centre across its ray, and along
_SAME_RADII, _FEWEST_VIEWS = 1.5, 2
_FACING, _LEAST_SHOWN = 0.6, 0.4  # of the keyframes that a lens faces by that cosine, the share that must show it
_SLANT_PX, _WORST_SLANT = (
    0.3,
    0.3,
)  # σ of a slant's square, times the radius; and the most that it may be out on average
_DIRECTIONS = fibonacci_sphere(3000)
_TILTS = np.radians(np.mgrid[-12:12:41j, -12:12:41j].reshape(2, -1).T)
_PLANE_RADII, _PLANE_RAD, _REACH_RADII = (
    0.08,
    math.radians(0.7),
    15.0,
)  # σ of an edge from the plane, and how far it counts


class _Sighting(NamedTuple):
    keyframe: Keyframe
    p_C: Floats
    radius_px: float
    radius_m: float
    slant_C: Floats  # the part of the axis that is across the ray, by the ellipse, up to its sign
    normal_C: Floats | None  # of the returns round it


@dataclass(eq=False)
class Lens:
    """Until it is `diode`, it is only a spot that has been seen."""

    name: str
    p_B: Floats
    sightings: list[_Sighting] = field(default_factory=list)
    diode: Diode | None = None


class LensFinder:
    def __init__(self, map_: Map, radius_m: float) -> None:
        self._map, self._radius_m = map_, radius_m
        self.lenses: list[Lens] = []

    def look(self, keyframe: Keyframe, reach: Limits) -> None:
        X_BC = Pose(keyframe.X_CB).inverse()
        for sighting in self._sightings(keyframe):
            if reach.hold((p_B := X_BC.apply(sighting.p_C))[None])[0]:
                lens = next(
                    (one for one in self.lenses if math.dist(one.p_B, p_B) < _SAME_RADII * self._radius_m), None
                )
                if lens is None:
                    self.lenses.append(lens := Lens(f"lens {len(self.lenses) + 1}", p_B))
                lens.sightings.append(sighting)
                self.place(lens)

    def place(self, lens: Lens) -> None:
        """By all its sightings, at their keyframes' latest poses."""
        sightings, X_BC = lens.sightings, [Pose(each.keyframe.X_CB).inverse() for each in lens.sightings]
        p_B = np.array([X.apply(each.p_C) for X, each in zip(X_BC, sightings, strict=True)])
        toward = np.array([X.p for X in X_BC]) - p_B
        toward /= np.linalg.norm(toward, axis=1, keepdims=True)
        radii_px, along = np.array([each.radius_px for each in sightings]), toward[:, :, None] * toward[:, None]
        information = radii_px[:, None, None] ** 2 * ((np.eye(3) - along) / _ACROSS_PX**2 + along / _ALONG_PX**2)
        lens.p_B, lens.diode = np.linalg.solve(information.sum(0), np.vecdot(information, p_B[:, None]).sum(0)), None
        size = np.average([each.radius_m for each in sightings], weights=radii_px**2) / self._radius_m
        if len(sightings) < _FEWEST_VIEWS or not _MEAN_SIZES[0] < size < _MEAN_SIZES[1]:
            return
        slants = np.array([X.R @ each.slant_C for X, each in zip(X_BC, sightings, strict=True)])
        normals = [
            each.radius_px**4 * X.R @ each.normal_C
            for X, each in zip(X_BC, sightings, strict=True)
            if each.normal_C is not None
        ]
        axis = np.sum(normals, 0) if normals else self._axis_by_edges(lens.p_B, toward, slants, radii_px)
        axis /= np.linalg.norm(axis)
        is_round = np.average(_slant_errors(axis[None], toward, slants)[0], weights=radii_px**2) < _WORST_SLANT**2
        if is_round and len(sightings) >= _LEAST_SHOWN * self._views_of(lens.p_B, axis):
            lens.diode = Diode(name=lens.name, p_BD=lens.p_B, axis_B=axis)

    def _views_of(self, p_B: Floats, axis_B: Floats) -> int:
        """How many keyframes should show a lens there. A shadow or a dark glint does not last through them."""
        X_CB, pinhole = self._map.poses(), self._map.keyframes[0].pyramid[0].pinhole
        p_C = transformed(X_CB, p_B[None])[:, 0]
        faces = np.vecdot(X_CB[:, :3, :3] @ axis_B, p_C) < -_FACING * np.linalg.norm(p_C, axis=1)
        pixels = pinhole.project(p_C[faces])
        return int(np.count_nonzero(((pixels > 0) & (pixels < pinhole[:2])).all(1)))

    def _axis_by_edges(self, p_B: Floats, toward: Floats, slants: Floats, radii_px: Floats) -> Floats:
        """Near the axis that the ellipses give, the normal of the plane through the lens that holds the most edges."""

        def costs(axes: Floats) -> Floats:
            return np.asarray(
                _slant_errors(axes, toward, slants) @ (radii_px / _SLANT_PX) ** 2 / (2 * math.sqrt(len(slants)))
            )

        outward = _DIRECTIONS[(_DIRECTIONS @ toward.T > 0).mean(1) > 0.5]
        axes = np.column_stack([_TILTS, np.ones(len(_TILTS))]) @ axes_about(outward[costs(outward).argmin()]).T
        axes /= np.linalg.norm(axes, axis=1, keepdims=True)
        offsets = self._map.sure_points() - p_B
        distances = np.linalg.norm(offsets, axis=1)
        near = (distances > 2 * self._radius_m) & (distances < 2 * _REACH_RADII * self._radius_m)
        sigmas = np.hypot(_PLANE_RADII * self._radius_m, _PLANE_RAD * distances[near])
        weights = 1 / (1 + (distances[near] / (_REACH_RADII * self._radius_m)) ** 2)
        support = np.exp(-((axes @ offsets[near].T / sigmas) ** 2) / 2) @ weights
        return np.array(axes[(support - costs(axes)).argmax()])

    def _sightings(self, keyframe: Keyframe) -> list[_Sighting]:
        pyramid, map_ = keyframe.pyramid, self._map
        pinhole, range_m = pyramid[0].pinhole, Pose(keyframe.X_CB).apply(map_.centre)[2]
        nearest_m, size_px = max(range_m - map_.radius, range_m / 3), pinhole.fx * self._radius_m
        radii_px = size_px / (range_m + map_.radius) / _SIZE_FACTOR, _SIZE_FACTOR * size_px / nearest_m
        spots, found = spots_in(pyramid[0], *radii_px), []
        twins = spots_in(pyramid.right[0], *radii_px) if pyramid.right and spots and not pyramid.depth else []
        for spot in spots:
            places: list[tuple[float, Floats | None]] = list(
                filter(None, [pyramid.depth and _by_returns(spot, pyramid.depth)])
            )
            for twin in twins:
                disparity_px, rise_px = spot.pixel - twin.pixel
                if pyramid.right and disparity_px > 0 and abs(rise_px) < _ROW_PX:
                    places.append((pinhole.fx * pyramid.right.baseline_m / disparity_px, None))
            sized = (_sighting(keyframe, pinhole, spot, *place) for place in places)
            fitting = [each for each in sized if 1 / _SIZE_FACTOR < each.radius_m / self._radius_m < _SIZE_FACTOR]
            found += fitting if len(fitting) == 1 else []
        return found


def _sighting(keyframe: Keyframe, pinhole: Pinhole, spot: Spot, depth_m: float, normal_C: Floats | None) -> _Sighting:
    """Seen along its ray, a disc keeps its radius one way, and is foreshortened the other."""
    p_C, ray = at_depth(pinhole, spot.pixel, np.array(depth_m)), pinhole.rays(spot.pixel)
    by_pixel = (np.eye(3) - np.outer(ray, ray))[:, :2] * depth_m / np.array([pinhole.fx, pinhole.fy])
    (_, short, long), axes = np.linalg.eigh(by_pixel @ spot.spread @ by_pixel.T)
    return _Sighting(keyframe, p_C, spot.radius_px, math.sqrt(long), math.sqrt(1 - short / long) * axes[:, 1], normal_C)


def _slant_errors(axes: Floats, toward: Floats, slants: Floats) -> Floats:
    """(axes, views): |a aᵀ − s sᵀ|², for the part a of an axis that is across a view's ray, and that view's slant s."""
    return np.asarray((1 - (axes @ toward.T) ** 2) ** 2 + np.vecdot(slants, slants) ** 2 - 2 * (axes @ slants.T) ** 2)


def _by_returns(spot: Spot, depth: DepthImage) -> tuple[float, Floats] | None:
    """The depth at its centre and the normal toward the camera, of the plane that fits the returns round it."""
    pinhole, reach = depth.pinhole, math.ceil(_RING[1] * spot.radius_px)
    pixels = np.rint(spot.pixel) + np.mgrid[-reach : reach + 1, -reach : reach + 1].reshape(2, -1).T
    radii = np.sqrt(np.vecdot((pixels - spot.pixel) @ np.linalg.inv(spot.spread), pixels - spot.pixel))
    pixels = pixels[(radii > _RING[0]) & (radii < _RING[1]) & ((pixels >= 0) & (pixels < pinhole[:2])).all(1)]
    inverses, rays = (
        1 / depth.depth_m[tuple(pixels.astype(int).T[::-1])],
        at_depth(pinhole, pixels, np.ones(len(pixels))),
    )
    is_on, away = np.isfinite(inverses), np.zeros(3)
    for sigmas in (6.0, 3.0, 3.0):
        if np.count_nonzero(is_on) < max(_FEWEST_RETURNS, len(pixels) / 2):
            return None
        away = np.linalg.lstsq(rays[is_on], inverses[is_on])[0]
        is_on = np.abs(rays @ away - inverses) < sigmas * depth.noise
    return 1 / float(at_depth(pinhole, spot.pixel, np.array(1.0)) @ away), -away / np.linalg.norm(away)
