"""Grows the map, a keyframe at a time: sight the landmarks, close any loop, add new ones, and adjust."""

import math
from dataclasses import replace

import numpy as np

from rambo.autonomy.mapping.bundle import adjust
from rambo.autonomy.mapping.limits import Limits
from rambo.autonomy.mapping.map import SIGHTING, Keyframe, Map, Records
from rambo.autonomy.mapping.seeds import Seeds, corner_seeds, edge_seeds, surface_seeds
from rambo.autonomy.mapping.sightings import sightings_of
from rambo.autonomy.mapping.templates import CORNER_PX, corner_sightings, sightings_at, templates_of
from rambo.autonomy.perception.backdrop import on_outline, plain_backdrop
from rambo.autonomy.perception.blur import blur_at
from rambo.autonomy.perception.picture import Picture, Pyramid
from rambo.autonomy.perception.saliency import edgels_of
from rambo.autonomy.pose.correspondences import DEPTH, EDGE, PATCH, joined
from rambo.autonomy.pose.modalities.texture import Patches
from rambo.autonomy.pose.optimizer import FIRST_ERRORS
from rambo.autonomy.pose.prior import Prior
from rambo.autonomy.pose.refinement import Appearance, Fit, refine
from rambo.geometry import Flags, Floats, Ints, Pose

_APART_RAD, _CROWD, _MOST_KEYFRAMES = math.radians(8), 60, 250  # past a crowd, keyframes are ever further apart
_COVISIBLE_RAD, _RECENT, _SWEPT = math.radians(45), 8, 3  # the last is how many other keyframes give an edge its depth
_EDGES_A_RADIUS, _SURFACE_A_RADIUS, _LEAST_SPACING_PX = 18, 11, 5.0
_GROWTH_RADII = 0.6  # how far from the landmarks a new one may be
_NEW_PX, _VAGUEST_PX = 0.5, 6.0  # σ of a new landmark, and the most that is kept
_RETURN_PX = 1.5  # σ of an edge's depth by the sensor
_LOOP_RAD, _LOOP_BLUR_PX, _OPEN_PX = math.radians(1.5), 2.0, 0.5  # σ of the drift round a loop, and what is notable
_GLOBAL_GROWTH = 1.2
_SHARP_PX, _KNOWN_BIAS = 0.25, np.full(2, 0.002**-2)
_INLIER_PX, _FEWEST_INLIERS, _LEAST_SHARE = 0.8, 15, 0.3


def inliers_of(fit: Fit) -> int:
    """How many landmarks bear a fit out; none unless they are enough to believe it."""
    rows = joined([fit.rows, fit.other_rows])
    count = int(np.count_nonzero((rows["weight"] > 0.5) & (np.abs(rows["residual"]) < _INLIER_PX)))
    return count if count >= max(_FEWEST_INLIERS, _LEAST_SHARE * len(rows)) else 0


def _usual_appearance(picture: Picture) -> Appearance:
    """With no drawing, the bias of blurred steps cannot be told from the body's size, so it is taken as is usual."""
    edgels = edgels_of(picture.image, picture.noise)
    blur_px = blur_at(picture, edgels.pixels)
    errors = FIRST_ERRORS.drawn_to_usual(blur_px, True) if blur_px > _SHARP_PX else FIRST_ERRORS
    return Appearance(errors._replace(bias_information=_KNOWN_BIAS))


def _returns(landmarks: Ints, depths_m: Floats, focal_px: float) -> Records:
    """Sightings that put edges at the depths which the sensor gave for them."""
    returns = np.zeros(len(landmarks), SIGHTING)
    returns["landmark"], returns["sigma_px"] = landmarks, _RETURN_PX
    returns["plane_C"][:, 2], returns["plane_C"][:, 3] = focal_px, -focal_px * depths_m
    return returns


def _is_return(sightings: Records) -> Flags:
    return np.asarray(sightings["sigma_px"] == _RETURN_PX)


def _fewest_sightings(kind: int, pyramid: Pyramid, has_others: bool) -> int:
    """That prove a new landmark. A corner has two in each view."""
    if kind != EDGE:
        return 1 if kind == DEPTH else 6
    return 2 if pyramid.depth or (pyramid.right and not has_others) else 3


class Mapper:
    def __init__(self, map_: Map, limits: Limits, picture: Picture) -> None:
        """The whole body is within the `limits`. The picture is any one of it."""
        self.map, self.limits, self.known = map_, limits, _usual_appearance(picture)
        self.backdrop_grey = plain_backdrop(picture)
        self.reach = limits  # where new landmarks are sought
        self.adjusted = 0  # how many keyframes there were when all were last adjusted

    def wants(self, X_CB: Floats) -> bool:
        """Whether the view is new enough to be a keyframe."""
        count = len(self.map.keyframes)
        return count < _MOST_KEYFRAMES and self.map.separations(X_CB).min() > _APART_RAD * max(1, count / _CROWD) ** 0.5

    def add(self, t_s: float, pyramid: Pyramid, X_CB: Floats) -> None:
        map_, count = self.map, len(self.map.keyframes)
        near = self._near(X_CB) if count else np.empty(0, np.int64)
        recent = map_.seen_by(near[near >= count - _RECENT])
        keyframe = Keyframe(t_s, pyramid, X_CB, self._sightings(recent, pyramid, X_CB))
        drift_px = self._close_loop(keyframe, np.setdiff1d(map_.seen_by(near), recent))
        if count:
            self._add_corners(keyframe, templates_of(map_, map_.keyframes[map_.nearest(X_CB, 1)[0]]))
        map_.keyframes.append(keyframe)
        if count:
            is_due = drift_px > _OPEN_PX or count >= _GLOBAL_GROWTH * self.adjusted
            if is_due:
                self.adjust_all(drift_px)
            else:
                self._adjust(range(max(count - _RECENT // 2, 1), count + 1), [0.0])
        self.seed(keyframe)

    def adjust_all(self, drift_px: float) -> None:
        """All but the first keyframe, which holds the frame B in place."""
        self.adjusted = len(self.map.keyframes)
        self._adjust(range(1, self.adjusted), [drift_px, drift_px / 3, 0.0] if drift_px > _OPEN_PX else [0.2, 0.0])

    def resight(self, keyframe: Keyframe) -> None:
        """Seek afresh the edges and surface that its neighbours see, whenever those were added."""
        map_, old = self.map, keyframe.sightings
        near = map_.seen_by(self._near(keyframe.X_CB))
        is_kept = (map_.landmarks["kind"][old["landmark"]] == PATCH) | _is_return(old)
        keyframe.sightings = np.concatenate([old[is_kept], self._sightings(near, keyframe.pyramid, keyframe.X_CB)])

    def seed(self, keyframe: Keyframe) -> None:
        """Add landmarks where the keyframe sees none."""
        map_, X_CB, depth = self.map, keyframe.X_CB, keyframe.pyramid.depth
        others = [map_.keyframes[k] for k in map_.nearest(X_CB, _SWEPT + 1)[1:]]
        seen = map_.landmarks[keyframe.sightings["landmark"]]
        pinhole, reach_C = keyframe.pyramid[0].pinhole, self.reach.transformed(X_CB)
        taken_px = pinhole.project(Pose(X_CB).apply(map_.places(keyframe.sightings["landmark"], X_CB)))
        radius_px = pinhole.fx * map_.radius / Pose(X_CB).apply(map_.centre)[2]
        spacing_px = max(radius_px / _EDGES_A_RADIUS, _LEAST_SPACING_PX)
        seeds = edge_seeds(keyframe, others, reach_C, taken_px[seen["kind"] == EDGE], spacing_px)
        self._plant(EDGE, seeds, keyframe, others)
        if depth:
            spacing_px = max(radius_px / _SURFACE_A_RADIUS, _LEAST_SPACING_PX)
            self._plant(DEPTH, surface_seeds(depth, reach_C, taken_px[seen["kind"] == DEPTH], spacing_px), keyframe, [])
        elif not keyframe.pyramid.right:  # one camera needs all the evidence that there is
            seeds = corner_seeds(keyframe, others, reach_C, taken_px[seen["kind"] == PATCH], spacing_px)
            self._plant(PATCH, seeds, keyframe, others)
        self._measure()

    def _near(self, X_CB: Floats) -> Ints:
        """The keyframes that may share landmarks with a view."""
        separations = self.map.separations(X_CB)
        return np.flatnonzero(separations < max(_COVISIBLE_RAD, separations.min() + 2 * _APART_RAD))

    def _sightings(self, landmarks: Ints, pyramid: Pyramid, X_CB: Floats) -> Records:
        return sightings_of(self.map, landmarks, pyramid, X_CB, self.known.errors.bias[0])

    def _add_corners(self, keyframe: Keyframe, templates: tuple[Ints, Patches]) -> None:
        found = corner_sightings(*templates, keyframe.pyramid[0], keyframe.X_CB)
        keyframe.sightings = np.concatenate([keyframe.sightings, found])

    def _close_loop(self, keyframe: Keyframe, old: Ints) -> float:
        """Sight landmarks that were last seen long ago, at the pose that they alone give. Gives the drift in pixels."""
        map_, pyramid, X_CB = self.map, keyframe.pyramid, keyframe.X_CB
        if len(old) > 2 * _FEWEST_INLIERS:
            prior = Prior(X_CB, np.diag(np.repeat([_LOOP_RAD, _LOOP_RAD * map_.radius], 3) ** -2.0))
            fits = (
                refine(map_, map_.expectation(old), pyramid, 0, X_CB, blur, self.known, prior)
                for blur in (0.3, _LOOP_BLUR_PX)
            )
            fit = max(fits, key=inliers_of)
            X_CB = fit.X_CB if inliers_of(fit) > 2 * _FEWEST_INLIERS else X_CB
        sightings = self._sightings(old, pyramid, X_CB)
        keyframe.sightings = np.concatenate([keyframe.sightings, sightings])
        p_B = map_.landmarks["p_B"][sightings["landmark"]]
        p_C = Pose(keyframe.X_CB).apply(p_B)
        shifts_px = np.vecdot(sightings["plane_C"][:, :3], Pose(X_CB).apply(p_B) - p_C) / p_C[:, 2]
        return math.sqrt(np.square(shifts_px).sum() / max(len(p_B), 1))

    def _adjust(self, keyframes: range, blurs_px: list[float]) -> None:
        adjust(self.map, keyframes, self.map.seen_by(keyframes), blurs_px)

    def _plant(self, kind: int, seeds: Seeds, keyframe: Keyframe, others: list[Keyframe]) -> None:
        """A seed is kept if the keyframe sees it, and enough other views do to place it and to check that."""
        map_, X_BC, pyramid = self.map, Pose(keyframe.X_CB).inverse(), keyframe.pyramid
        new = map_.add_landmarks(kind, X_BC.apply(seeds.p_C), seeds.directions_C @ X_BC.R.T)
        focal_px = pyramid[0].pinhole.fx
        pixels_m = seeds.p_C[:, 2] / focal_px
        map_.landmarks["covariance"][new] = (_NEW_PX * pixels_m[:, None, None]) ** 2 * np.eye(4)
        if kind == EDGE and self.backdrop_grey is not None:
            map_.landmarks["may_slide"][new] = on_outline(pyramid[0], self.backdrop_grey, seeds.p_C)
            map_.landmarks["first_ray_B"][new] = seeds.p_C @ X_BC.R.T
        for each in (keyframe, *others):
            each.sightings = np.concatenate([each.sightings, self._sightings(new, each.pyramid, each.X_CB)])
        if kind == PATCH:
            own = sightings_at(pyramid[0].pinhole, new, pyramid[0].pinhole.project(seeds.p_C), CORNER_PX)
            for each in others:
                self._add_corners(each, templates_of(map_, replace(keyframe, sightings=own)))
            keyframe.sightings = np.concatenate([keyframe.sightings, own])
        map_.forget(np.setdiff1d(new, keyframe.sightings["landmark"]), others)
        if pyramid.depth and kind == EDGE:
            returns = _returns(new, seeds.p_C[:, 2], focal_px)[np.isin(new, keyframe.sightings["landmark"])]
            keyframe.sightings = np.concatenate([keyframe.sightings, returns])
        adjust(map_, [], new, [1.0, 0.0])
        sighted = np.concatenate([each.sightings["landmark"] for each in (keyframe, *others)])
        fewest = _fewest_sightings(kind, pyramid, bool(others))
        is_vague = map_.sigmas()[new] > _VAGUEST_PX * pixels_m
        is_unproven = np.bincount(sighted, minlength=len(map_.landmarks))[new] < fewest
        map_.forget(new[is_vague | is_unproven], (keyframe, *others))

    def _measure(self) -> None:
        """The sphere about the landmarks, and the room round them for more."""
        map_ = self.map
        if len(p_B := map_.sure_points()) >= _FEWEST_INLIERS:
            map_.centre = np.mean(Limits.about(p_B, 0.0).box(), axis=0)
            map_.radius = float(np.quantile(np.linalg.norm(p_B - map_.centre, axis=1), 0.99))
            self.reach = Limits.about(p_B, _GROWTH_RADII * map_.radius) & self.limits
