"""From guesses at a mesh's pose, however rough, to the poses that a frame supports near them."""

import math

import numpy as np

from rambo.autonomy.perception.picture import Pyramid
from rambo.autonomy.pose.contour import contour_points
from rambo.autonomy.pose.correspondences import EDGE
from rambo.autonomy.pose.duplicates import SAME_FIT
from rambo.autonomy.pose.modalities.depth import NO_SURFACE, surface_points
from rambo.autonomy.pose.modalities.edge import edge_correspondences
from rambo.autonomy.pose.model import Model
from rambo.autonomy.pose.optimizer import solve
from rambo.autonomy.pose.prior import Prior, rough_information, scattered
from rambo.autonomy.pose.refinement import (
    MOST_PASSES,
    UNKNOWN,
    WIDE_PX,
    Appearance,
    Expected,
    Fit,
    blur_for,
    is_sound,
    judged,
    refine,
)
from rambo.autonomy.pose.viewpoints import Viewpoints
from rambo.geometry import Floats, Pinhole
from rambo.geometry.view import NEAR_M

_LARGEST_RADIUS_PX, _LARGEST_SIDE_PX = 260, 1000  # a frame is halved while it and the target are both larger
_MISFIT_PX, _ROUGH_RADIUS_PX = 0.4, 120  # and while a wrong model's misfit and its radius both are
_MISFIT_RISE, _MISFIT_FALL = 0.15, 0.01
_USUAL_PX = 0.12  # what light alone does to an edge
_ROUGH_PASSES = (30, 2.8), (60, 2.0), (120, 1.5)  # the target's radius in each, and the blur
_NUDGE, _MOST_NUDGE = 0.1, 0.4  # σ in radians of the starts about a fit
_NUDGES, _MOST_RESTARTS, _BETTER = 20, 4, 2.0  # the last is a score
_FIRM_RAD, _LEAST_IN_FRAME = math.radians(0.4), 0.4
_GRAZING_RAD = 0.015  # and as much again for each pixel of blur
NO_TWINS = np.eye(4)[None]


class Tracker:
    def __init__(self, model: Model, pinhole: Pinhole, spacing_px: float) -> None:
        self.model, self.viewpoints = model, Viewpoints(model)
        self._pinhole, self._spacing = pinhole, spacing_px
        self._loose = rough_information(model.radius)
        self.misfit_m = 0.0  # the running mean of how far whole edges lie from the model's, beyond that

    def radius_px(self, X_CB: Floats) -> float:
        return self._pinhole.fx * self.model.radius / max(float(X_CB[2, 3]), NEAR_M)

    def level_for(self, X_CB: Floats) -> int:
        excess = min(self.radius_px(X_CB) / _LARGEST_RADIUS_PX, max(self._pinhole[:2]) / _LARGEST_SIDE_PX)
        misfit_px = self.misfit_m / self.model.radius * (radius_px := self.radius_px(X_CB))
        return math.ceil(math.log2(max(1.0, excess, min(misfit_px / _MISFIT_PX, radius_px / _ROUGH_RADIUS_PX))))

    def learn_misfit(self, fit: Fit) -> None:
        misfit_px = math.sqrt(max(fit.solution.errors.shared[EDGE] - _USUAL_PX**2, 0.0)) * 2**fit.level
        change_m = misfit_px / self.radius_px(fit.X_CB) * self.model.radius - self.misfit_m
        self.misfit_m += (_MISFIT_RISE if change_m > 0 else _MISFIT_FALL) * change_m  # some views hide it

    def is_in_frame(self, X_CB: Floats) -> bool:
        """Whether enough of it is to be searched for. A few edges at the frame's border can be made to fit anything."""
        points = self.viewpoints.nearest(X_CB)["p_B"] @ X_CB[:3, :3].T + X_CB[:3, 3]
        pixels = self._pinhole.project(points[points[:, 2] > NEAR_M])
        return bool(((pixels >= 0) & (pixels < self._pinhole[:2])).all(1).sum() > _LEAST_IN_FRAME * len(points))

    def best_of(self, pyramid: Pyramid, guesses: Floats, twins: Floats, finalists: int) -> list[Fit]:
        """The fits from the most promising of many rough guesses, the best first, and only one of any twins.

        All are fitted to a few edges of a small picture, and the better half of them again to one twice as large.
        """
        pairs = [(X_CB, Prior(X_CB, self._loose)) for X_CB in guesses if is_sound(X_CB)]
        for radius_px, blur in _ROUGH_PASSES:
            solved = [(self._aligned(pyramid, X_CB, radius_px, blur, prior), prior) for X_CB, prior in pairs]
            solved.sort(key=lambda pair: -pair[0].verdict.score)
            if not solved or solved[0][0].verdict.score < 0:
                return []
            kept = solved[: max(len(solved) // 2, 2 * finalists)]
            pairs = [(fit.X_CB, prior) for fit, prior in kept if fit.verdict.score > -math.inf]
        X_CB = np.array([X for X, _ in pairs]).reshape(-1, 4, 4)
        fits = [self.refined(pyramid, X_CB[k], 1.3) for k in SAME_FIT.distinct(X_CB, twins, finalists)]
        return ranked(fits)

    def polished(self, pyramid: Pyramid, fit: Fit) -> Fit:
        """A line beside the right one can hold a fit a little way off, so it is started again from all round.

        A certain fit is left as it is. The starts are furthest out where the edges fix the pose least.
        """
        for turn in range(0 if fit.verdict.is_certain and is_firm(fit) else _MOST_RESTARTS):
            units = np.array([1, 1, 1, self.model.radius, self.model.radius, fit.X_CB[2, 3]])
            variances, axes = np.linalg.eigh(fit.solution.covariance / np.outer(units, units))
            root = units[:, None] * axes * np.minimum(_NUDGE * np.sqrt(np.abs(variances / variances[2])), _MOST_NUDGE)
            others = self.best_of(pyramid, scattered(fit.X_CB, root @ root.T, _NUDGES, turn), NO_TWINS, 2)
            if not others or others[0].verdict.score < fit.verdict.score + _BETTER:
                break
            fit = others[0]
        return fit

    def _aligned(self, pyramid: Pyramid, X_CB: Floats, radius_px: float, blur: float, prior: Prior) -> Fit:
        picture = pyramid[level := max(0, round(math.log2(self.radius_px(prior.X_CB) / radius_px)))]
        rows = edge_correspondences(self.viewpoints.nearest(X_CB), picture, X_CB, WIDE_PX, 1)
        solution = solve(picture.pinhole, rows, self.model.roll, X_CB, blur, *prior[:2], UNKNOWN.errors)
        return judged(self.model, picture.pinhole, solution, rows, level)

    def refined(
        self,
        pyramid: Pyramid,
        X_CB: Floats,
        sigma_px: float,
        known: Appearance = UNKNOWN,
        prior: Prior | None = None,
        most_passes: int = MOST_PASSES,
    ) -> Fit:
        """From a guess whose edges are about `sigma_px` out."""
        level, prior = self.level_for(X_CB) + known.coarseness, prior or Prior(X_CB, self._loose)
        blur = blur_for(sigma_px / 2**level)
        shape = self.model.faceted if known.clean and 3 * blur < 1 else self.model.shape

        def expected(pinhole: Pinhole, X_CB: Floats, blur: float) -> Expected:
            view = self.model.view(pinhole, X_CB)
            contour = contour_points(shape, view, self._spacing, _GRAZING_RAD * (1 + blur))
            return Expected(view, contour, surface_points(shape.wireframe, view) if pyramid.depth else NO_SURFACE)

        return refine(self.model, expected, pyramid, level, X_CB, blur, known, prior, most_passes)


def is_firm(fit: Fit) -> bool:
    """Whether its own lines fix its attitude well, about two axes at least."""
    return bool(np.linalg.eigvalsh(fit.solution.covariance[:3, :3])[1] < _FIRM_RAD**2)


def ranked(fits: list[Fit]) -> list[Fit]:
    """The best first, and none that has come to grief."""
    return sorted((fit for fit in fits if fit.verdict.score > -math.inf), key=lambda fit: -fit.verdict.score)
