"""Weighted polynomial fits of a three-vector against time, and the uncertainty of what they predict."""

import math
from dataclasses import dataclass

import numpy as np

from rambo.geometry import Floats

_MISFIT, _TREND = 3.0, 4.0  # times what noise would explain: of the residuals' variance, and of the next power's square
_INDEPENDENT = 20  # values that come thick and fast share their errors, so no more than this count toward a trend


@dataclass(frozen=True, eq=False)
class Regression:
    """Weighted least squares, c = (AᵀWA + Λ)⁻¹ AᵀW y, for any values y. Variances are summed over the three axes."""

    origin_s: float
    scale_s: float
    design: Floats  # A (N, degree + 1): the powers of (t − origin_s) / scale_s
    weights: Floats  # W (N,): one over each value's variance
    covariance: Floats  # of c, (AᵀWA + Λ)⁻¹, with the prior's information Λ

    def powers(self, t_s: Floats | float, beyond: int = 0) -> Floats:
        return np.vander((np.atleast_1d(t_s) - self.origin_s) / self.scale_s, len(self.covariance) + beyond, True)

    def coefficients(self, values: Floats) -> Floats:
        return np.asarray(self.covariance @ ((self.design.T * self.weights) @ values))


def regression(t_s: Floats, weights: Floats, sigmas: Floats) -> Regression:
    """`sigmas` are the prior's, of the first derivative and those after it, one for each degree.

    They are wide, and matter only while the values are too few to fix a term.
    """
    origin_s, scale_s = float(t_s[-1]), max(float(t_s[-1] - t_s[0]), 0.1)
    design = np.vander((t_s - origin_s) / scale_s, len(sigmas) + 1, True)
    prior = [0.0, *(_as_coefficient(sigma, order, scale_s) ** -2 for order, sigma in enumerate(sigmas, 1))]
    covariance = np.asarray(np.linalg.inv((design.T * weights) @ design + np.diag(prior)), float)
    return Regression(origin_s, scale_s, design, weights, covariance)


@dataclass(frozen=True, eq=False)
class FitUncertainty:
    """A fit's error: the variance that noise leaves in it, and the bias of truncating the polynomial."""

    fit: Regression
    noise: float  # how many times their stated variance the values scatter, and at least one
    misfits: bool  # the residuals show that the model does not hold over so long a time
    truncation: Floats  # the error polynomial that the first missing power of time causes, at its likely size

    def variances(self, t_s: float) -> tuple[float, float]:
        """From the noise, and from the truncation."""
        powers = self.fit.powers(t_s, beyond=1)[0]
        return self.noise * float(powers[:-1] @ self.fit.covariance @ powers[:-1]), float(powers @ self.truncation) ** 2

    @property
    def rate_variance(self) -> float:
        """At the latest value."""
        return float(self.noise * self.fit.covariance[1, 1] + self.truncation[1] ** 2) / self.fit.scale_s**2


def uncertainty_of(fit: Regression, residuals: Floats, usual: float) -> FitUncertainty:
    """`usual` is the size to expect of the first derivative that the fit lacks, where the residuals cannot show it.

    They show it by a regression on the part of that power of time which is orthogonal to the fit's own powers.
    """
    count, order = fit.design.shape
    weights, degrees_of_freedom = fit.weights, max(count - order, 1)
    # Truncation error changes slowly, so successive differences of the residuals measure the noise alone.
    steps = np.square(np.diff(residuals, axis=0)).sum(1) / (1 / weights[1:] + 1 / weights[:-1])
    noise = max(1.0, float(steps.sum()) / max(count - 1, 1))
    misfits = float(weights @ np.square(residuals).sum(1)) > _MISFIT * degrees_of_freedom * noise

    power = fit.design[:, -1] * fit.design[:, 1]
    absorbed = fit.coefficients(power)
    unabsorbed = power - fit.design @ absorbed
    information, size = float(weights @ unabsorbed**2), _as_coefficient(usual, order, fit.scale_s) ** 2
    if count > order and information > 0:
        observed = float(np.square((weights * unabsorbed) @ residuals / information).sum())
        by_chance = noise / information
        size = max(observed - 2 * by_chance, 0.0) + min(size, by_chance)
        misfits |= observed > _TREND * by_chance * max(1.0, count / _INDEPENDENT)
    return FitUncertainty(fit, noise, misfits, math.sqrt(size) * np.append(-absorbed, 1.0))


def _as_coefficient(derivative: float, order: int, scale_s: float) -> float:
    return derivative * scale_s**order / math.factorial(order)
