"""Weighted polynomial fits of a three-vector against time, and how far they can be trusted."""

import math
from dataclasses import dataclass

import numpy as np

from rambo.geometry.arrays import Floats

_MISFIT, _TREND = 3.0, 4.0  # times what noise would explain: of the residuals' variance, and of the next power's square
_INDEPENDENT = 20  # values that come thick and fast share their errors, so no more than this count toward a trend


@dataclass(frozen=True, eq=False)
class Regression:
    """All of a fit that does not depend on the values. Variances are summed over the three axes."""

    origin_s: float
    scale_s: float
    terms: Floats  # (N, degree + 1) the powers of time
    weights: Floats  # (N,) one over each value's variance
    covariance: Floats  # of the coefficients

    def powers(self, t_s: Floats | float, beyond: int = 0) -> Floats:
        return np.vander((np.atleast_1d(t_s) - self.origin_s) / self.scale_s, len(self.covariance) + beyond, True)

    def coefficients(self, values: Floats) -> Floats:
        return np.asarray(self.covariance @ ((self.terms.T * self.weights) @ values))


def regression(t_s: Floats, weights: Floats, sigmas: Floats) -> Regression:
    """`sigmas` are what is assumed of the first derivative and those after it, one for each degree.

    They are wide, and matter only while the values are too few to fix a term.
    """
    origin_s, scale_s = float(t_s[-1]), max(float(t_s[-1] - t_s[0]), 0.1)
    terms = np.vander((t_s - origin_s) / scale_s, len(sigmas) + 1, True)
    prior = [0.0, *(_as_coefficient(sigma, order, scale_s) ** -2 for order, sigma in enumerate(sigmas, 1))]
    covariance = np.asarray(np.linalg.inv((terms.T * weights) @ terms + np.diag(prior)), float)
    return Regression(origin_s, scale_s, terms, weights, covariance)


@dataclass(frozen=True, eq=False)
class Doubt:
    """A fit's error: what noise leaves in its coefficients, and the first power of time that it lacks."""

    fit: Regression
    noise: float  # how many times their stated variance the values scatter, and at least one
    misfits: bool  # the residuals show that the model does not hold over so long a time
    lacking: Floats  # the coefficients of what the fit cannot follow of that power, times its likely size

    def variances(self, t_s: float) -> tuple[float, float]:
        """From the noise, and from the model."""
        powers = self.fit.powers(t_s, beyond=1)[0]
        return self.noise * float(powers[:-1] @ self.fit.covariance @ powers[:-1]), float(powers @ self.lacking) ** 2

    @property
    def rate_variance(self) -> float:
        """At the latest value."""
        return float(self.noise * self.fit.covariance[1, 1] + self.lacking[1] ** 2) / self.fit.scale_s**2


def doubt_of(fit: Regression, residuals: Floats, usual: float) -> Doubt:
    """`usual` is the size to expect of the first derivative that the fit lacks, where the residuals cannot show it."""
    count, order = fit.terms.shape
    weights, spare = fit.weights, max(count - order, 1)
    # Model error changes slowly, so the steps from one residual to the next measure the noise alone.
    steps = np.square(np.diff(residuals, axis=0)).sum(1) / (1 / weights[1:] + 1 / weights[:-1])
    noise = max(1.0, float(steps.sum()) / max(count - 1, 1))
    misfits = float(weights @ np.square(residuals).sum(1)) > _MISFIT * spare * noise

    power = fit.terms[:, -1] * fit.terms[:, 1]
    followed = fit.coefficients(power)
    left = power - fit.terms @ followed
    information, size = float(weights @ left**2), _as_coefficient(usual, order, fit.scale_s) ** 2
    if count > order and information > 0:
        seen, by_chance = float(np.square((weights * left) @ residuals / information).sum()), noise / information
        size = max(seen - 2 * by_chance, 0.0) + min(size, by_chance)
        misfits |= seen > _TREND * by_chance * max(1.0, count / _INDEPENDENT)
    return Doubt(fit, noise, misfits, math.sqrt(size) * np.append(-followed, 1.0))


def _as_coefficient(derivative: float, order: int, scale_s: float) -> float:
    return derivative * scale_s**order / math.factorial(order)
