"""From a guess to the pose that a picture supports near it, and how well it does."""

import math
from dataclasses import dataclass

import numpy as np

from rambo.autonomy.perception.picture import WorkingImage, WorkingImages
from rambo.autonomy.pose.modalities.contour import contour_points
from rambo.autonomy.pose.modalities.matches import RESIDUAL, SHARING, SIGMA, WEIGHT
from rambo.autonomy.pose.natural.correspondences import LINES, ODDS, OFFSETS, OUTLIER, edge_correspondences
from rambo.autonomy.pose.natural.keyframes import flow_correspondences
from rambo.autonomy.pose.natural.patches import TexturePatches
from rambo.autonomy.pose.optimizer import add_prior, add_residual, residual, take_step
from rambo.autonomy.pose.surface import Surface
from rambo.autonomy.pose.view import NEAR_M
from rambo.geometry import Floats, Ints, Pinhole
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.mat3 import origin_of, rotation_of

# The target is judged at about this radius, so that pixels measure blur and the model's faults alike in any footage.
_WORKING_RADIUS_PX, _SMALLEST_SIDE_PX = 110, 200
_REACH_PX, _WIDE_PX = 8, 20
_TURN_RAD, _SHIFT_SHARE = math.radians(4), 0.1  # σ of a guess; the second is a share of the target's radius
_FEWEST_POINTS, _FEWEST_PATCHES, _PATCH_SHARE, _PATCH_SCORE = 12, 6, 0.3, 0.7
_NO_SUPPORT = -0.3
_FINER_LEVELS, _FINE_SUPPORT, _ROUGH_DISCOUNT = 2, 0.6, 10.0
_SHRINK, _SETTLING_STEPS, _SHARP_PX = 0.8, 4, 0.3


@dataclass(frozen=True, eq=False)
class Fit:
    level: int  # of the picture
    X_CM: Floats
    covariance: Floats
    edges: Floats  # correspondences
    log_ratios: Floats  # each one's log-likelihood ratio
    expected: Ints  # indices of texture patches
    confirmed: Ints

    @property
    def support(self) -> float:
        """The edges' mean log-likelihood ratio: about −0.5 by chance, 1 for a real object, and 2 for a perfect one."""
        return float(self.log_ratios.sum() / max(len(self.log_ratios), _FEWEST_POINTS))

    @property
    def edge_score(self) -> float:
        """Their sum, with a long edge worth little more than a short one: clutter is full of long lines."""
        return float((self.log_ratios / self.edges[:, SHARING]).sum())

    @property
    def score(self) -> float:
        return self.edge_score + _PATCH_SCORE * len(self.confirmed)

    @property
    def recognised(self) -> bool:
        """By its texture; but with no edge at all in place, that was learnt from something in front of it."""
        enough = min(max(_FEWEST_PATCHES, _PATCH_SHARE * len(self.expected)), 2 * _FEWEST_PATCHES)
        return len(self.confirmed) >= enough and self.support > _NO_SUPPORT


class Fitter:
    """Poses are of M, a frame in the middle of the mesh."""

    def __init__(self, surface: Surface, radius: float, pinhole: Pinhole, spacing_px: float) -> None:
        self._surface, self._radius, self._pinhole, self._spacing = surface, radius, pinhole, spacing_px
        self._variances = np.repeat([_TURN_RAD, _SHIFT_SHARE * radius], 3) ** 2
        self.patches = TexturePatches(surface)
        self.usual: float | None = None  # the support that this target has had

    def level_for(self, X_CM: Floats) -> int:
        wanted = round(2 * math.log2(self._radius_px(self._pinhole, X_CM) / _WORKING_RADIUS_PX))
        return max(0, min(wanted, math.floor(2 * math.log2(min(self._pinhole[:2]) / _SMALLEST_SIDE_PX))))

    def refined(self, pictures: WorkingImages, level: int, guess: Floats, blur: float, by_texture: bool = True) -> Fit:
        """The guess may be out by two or three times `blur` pixels."""
        X_CM, picture = guess, pictures[level]
        for width in (blur, 0.5):
            edges = self._edges(picture, X_CM, _REACH_PX)
            expected, found, patches = self.patches.sought(picture, X_CM) if by_texture else _no_patches(edges)
            rows = np.vstack([edges, patches])
            if len(found) >= _FEWEST_PATCHES and self.usual is not None:  # a rough model's edges yield to texture
                rows[: len(edges), SHARING] *= 1 + _ROUGH_DISCOUNT * max(0.0, _FINE_SUPPORT - self.usual)
            X_CM, covariance = self._aligned(picture, rows, X_CM, width, guess)
        confirmed = found[(rows[len(edges) :, WEIGHT].reshape(2, -1) > 0.5).all(0)]
        log_ratios = log_likelihood_ratios(picture.pinhole, edges, X_CM)
        return Fit(level, X_CM, covariance, edges, log_ratios, expected, confirmed)

    def polished(self, pictures: WorkingImages, fit: Fit) -> Fit:
        """By the edges of a larger picture, where those are sharp and true enough to be believed."""
        if fit.level == 0 or fit.support < _FINE_SUPPORT:
            return fit
        finer = self.refined(pictures, max(0, fit.level - _FINER_LEVELS), fit.X_CM, 0.5, by_texture=False)
        return finer if finer.support > max(_FINE_SUPPORT, 0.85 * fit.support) else fit

    def coarsely_aligned(self, picture: WorkingImage, guess: Floats) -> Floats:
        """A better guess, by edges that are a long way off."""
        correspondences = self._edges(picture, guess, _WIDE_PX)
        return self._aligned(picture, correspondences, guess, _WIDE_PX / 2, guess)[0]

    def flowed(self, before: WorkingImage, X_before: Floats, now: WorkingImage, guess: Floats) -> Floats:
        """A better guess, by how the pixels have moved since an earlier picture of the same size."""
        rows = flow_correspondences(self._surface, before, X_before, self._contour(before, X_before), now, guess)
        return self._aligned(now, rows, guess, 2.0 * _WIDE_PX, guess)[0]

    def _aligned(
        self, picture: WorkingImage, correspondences: Floats, start: Floats, blur: float, guess: Floats
    ) -> tuple[Floats, Floats]:
        """A fit that starts or ends at the camera itself stays where it was."""
        if start[2, 3] > NEAR_M:
            X_CM, covariance = align(picture.pinhole, correspondences, start, blur, guess, self._variances)
            if X_CM[2, 3] > NEAR_M and np.isfinite(X_CM).all():
                return X_CM, covariance
        return start, np.diag(self._variances)

    def _radius_px(self, pinhole: Pinhole, X_CM: Floats) -> float:
        return pinhole.fx * self._radius / max(float(X_CM[2, 3]), NEAR_M)

    def _contour(self, picture: WorkingImage, X_CM: Floats) -> Floats:
        share = min(max(self._radius_px(picture.pinhole, X_CM) / _WORKING_RADIUS_PX, 0.6), 1.0)
        return contour_points(self._surface, picture.pinhole, X_CM, share * self._spacing)

    def _edges(self, picture: WorkingImage, X_CM: Floats, search_px: int) -> Floats:
        return edge_correspondences(picture.smoothed, picture.noise, self._contour(picture, X_CM), search_px)


def _no_patches(correspondences: Floats) -> tuple[Ints, Ints, Floats]:
    return np.empty(0, np.int64), np.empty(0, np.int64), correspondences[:0]


@kernel
def align(
    pinhole: Pinhole, correspondences: Floats, start: Floats, blur: float, prior: Floats, variances: Floats
) -> tuple[Floats, Floats]:
    """X_CB and its covariance, by expectation-maximisation with annealing; sets the rows' weights and residuals.

    No line is chosen outright. Each is weighted by its chance of being correct, with the lines blurred at first by
    `blur` pixels, so that those which agree with each other win over the nearest.
    """
    X_CB, hessian, gradient, scratch = start.copy(), np.empty((6, 6)), np.empty(6), np.empty(6)
    settled = 0
    while settled < _SETTLING_STEPS:
        if blur < _SHARP_PX:
            blur, settled = 0.0, settled + 1
        hessian[:, :], gradient[:] = 0.0, 0.0
        for m in range(len(correspondences)):
            row = correspondences[m]
            _weigh(row, residual(pinhole, row, rotation_of(X_CB), origin_of(X_CB), scratch), blur)
            weight = row[WEIGHT] / (row[SHARING] * (row[SIGMA] ** 2 + min(blur, 1.0) ** 2))
            add_residual(row[RESIDUAL], scratch, weight, hessian, gradient)
        add_prior(X_CB, prior, variances, scratch, hessian, gradient)
        take_step(X_CB, hessian, gradient, scratch, X_CB)
        blur *= _SHRINK
    return X_CB, hessian


@kernel
def log_likelihood_ratios(pinhole: Pinhole, correspondences: Floats, X_CB: Floats) -> Floats:
    """For each row, the log of how much likelier its lines are at this pose than by chance. Sets its weight."""
    log_ratios, scratch = np.empty(len(correspondences)), np.empty(6)
    for m in range(len(correspondences)):
        error = residual(pinhole, correspondences[m], rotation_of(X_CB), origin_of(X_CB), scratch)
        log_ratios[m] = math.log(_weigh(correspondences[m], error, 0.0))
    return log_ratios


@subroutine
def _weigh(row: Floats, error: float, blur: float) -> float:
    """Set the chance that one of the row's lines is correct, and the mean error to them. Gives the likelihood ratio."""
    variance, total, weighted = row[SIGMA] ** 2 + blur**2, 1e-30, 0.0
    for line in range(LINES):
        distance = error - row[OFFSETS + line]
        if row[ODDS + line] > 0.0 and distance**2 < 16 * variance:
            odds = row[ODDS + line] * math.exp(-(distance**2) / (2 * variance))
            total, weighted = total + odds, weighted + odds * distance
    inlier = (1.0 - row[OUTLIER]) * total / math.sqrt(math.tau * variance)
    row[WEIGHT], row[RESIDUAL] = inlier / (inlier + row[OUTLIER]), weighted / total
    return float(inlier + row[OUTLIER])
