"""A predictor that fits a curve to the latest poses, with no dynamics.

Inside, poses are of G: the mesh's frame moved to the mesh's middle, whose path is the smoothest that is known.

The window shrinks while the residuals show model error. The covariance adds the effect of the first power of time that
the curve omits.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from rambo.autonomy.prediction.predictor import PRIOR_M_S, PRIOR_RAD_S
from rambo.autonomy.prediction.regression import Regression, regression, uncertainty_of
from rambo.geometry import Floats, Polyhedron, Pose
from rambo.geometry.displacement import covariance_at, pose_error

# A tumble's n-th derivative is about its spin to the n-th power. These multiply that: the most, and the usual.
_MOST_DERIVATIVE, _USUAL_DERIVATIVE, _LEAST_SPIN = 3.0, 0.15, 0.1
_GATE, _DOWNWEIGHT_NIS = 50.0, 14.0  # normalised innovation squared: past these a pose is rejected, or weighs less
_GATE_SLACK = np.diag(np.repeat([math.radians(0.3), 0.001], 3) ** 2)  # an error this small is never rejected
_SHRINK, _LEAST_POSES = 0.85, 10  # the window shrinks at each pose while the curve does not fit
_MOST_WINDOW_RAD = 4.0  # so that its halves are less than a half turn apart
_ATTITUDE, _POSITION = slice(0, 3), slice(3, 6)


class PoseWindow(NamedTuple):
    """The poses to be fitted, oldest first."""

    t_s: Floats
    X_WG: Floats
    attitude_fit: Regression
    position_fit: Regression
    radius: float  # of the target


Curve = Callable[[Floats], Floats]  # X_WG (N, 4, 4) at some times
Fit = Callable[[PoseWindow, Curve | None], Curve]  # given also the curve before it, if any


class FittedMotion:
    """`degree` is that of the polynomial which errs as the curve does. `window_s` is the furthest back it looks."""

    def __init__(
        self, t_s: float, X_WB: Pose, covariance: Floats, mesh: Polyhedron, fit: Fit, degree: int, window_s: float
    ) -> None:
        self.t_s = self.seen_s = self.first_seen_s = t_s
        self._fit, self._degree, self._window_s, self._radius = fit, degree, window_s, mesh.radius
        self._X_BG, self._X_GB = Pose.of(np.eye(3), mesh.centre), Pose.of(np.eye(3), -mesh.centre)
        self._times, self._X_WG, self._covariances = np.empty(0), np.empty((0, 4, 4)), np.empty((0, 6, 6))
        self._spin_W = self._v_W = np.zeros(3)
        self._latest: tuple[float, Pose, Floats] | None = None  # what `_expected` last gave, and for when
        self._refit(*_transformed(X_WB, covariance, self._X_BG), t_s, None)

    def advance(self, t_s: float) -> None:
        self.t_s = t_s

    def correct(self, X_WB: Pose, covariance: Floats) -> bool:
        X_WG, covariance = _transformed(X_WB, covariance, self._X_BG)
        expected, predicted = self._expected()
        error = pose_error(X_WG.matrix, expected.matrix)
        scatter = np.repeat([math.sqrt(uncertainty.noise) for uncertainty in self._uncertainties], 3)
        S = predicted + covariance * np.outer(scatter, scatter) + _GATE_SLACK
        nis = float(error @ np.linalg.solve(S, error))
        if not nis <= _GATE:
            return False
        span_s = min(self._window_s, _MOST_WINDOW_RAD / (float(np.linalg.norm(self._spin_W)) + 1e-9))
        from_s = self.t_s - span_s
        if len(self._times) > _LEAST_POSES and any(uncertainty.misfits for uncertainty in self._uncertainties):
            from_s = max(from_s, self._times[-max(_LEAST_POSES, int(_SHRINK * len(self._times)))])
        self._refit(X_WG, covariance * max(1.0, nis / _DOWNWEIGHT_NIS) ** 2, from_s, self._curve)
        return True

    def pose(self) -> tuple[Pose, Floats]:
        return _transformed(*self._expected(), self._X_GB)

    def covariance(self, t_s: float) -> Floats:
        return _transformed(self._expected()[0], self._predicted_covariance(t_s), self._X_GB)[1]

    def poses(self, from_s: float, dt: float, count: int) -> Floats:
        return self._curve(from_s + dt * np.arange(count)) @ self._X_GB.matrix

    @property
    def spin_sigma(self) -> float:
        return math.sqrt(self._uncertainties[0].rate_variance)

    def details(self) -> dict[str, Floats]:
        """The mesh's middle stands for the centre of mass."""
        return {"w_WB_B": self._spin_B, "v_W": self._v_W}

    def _expected(self) -> tuple[Pose, Floats]:
        """X_WG at `t_s` and its covariance."""
        if self._latest is None or self._latest[0] != self.t_s:
            self._latest = self.t_s, Pose(self._curve(np.array([self.t_s]))[0]), self._predicted_covariance(self.t_s)
        return self._latest[1:]

    def _predicted_covariance(self, t_s: float) -> Floats:
        """The covariance of X_WG. Noise has the shape that the poses state, and truncation error has none."""
        covariance = np.zeros((6, 6))
        for part, uncertainty, shape in zip((_ATTITUDE, _POSITION), self._uncertainties, self._shapes, strict=True):
            noise, truncation = uncertainty.variances(t_s)
            covariance[part, part] = noise * shape + truncation / 3 * np.eye(3)
        return covariance

    def _refit(self, X_WG: Pose, covariance: Floats, from_s: float, previous: Curve | None) -> None:
        """Add a pose, forget those before `from_s` that the curve can spare, and fit again."""
        kept = slice(max(0, min(int(np.searchsorted(self._times, from_s)), len(self._times) - self._degree - 1)), None)
        self.seen_s, self._times = self.t_s, np.append(self._times[kept], self.t_s)
        self._X_WG = np.concatenate([self._X_WG[kept], X_WG.matrix[None]])
        self._covariances = np.concatenate([self._covariances[kept], covariance[None]])

        spin = max(float(np.linalg.norm(self._spin_W)), _LEAST_SPIN)
        derivatives = spin ** np.arange(2, self._degree + 2)
        fits, self._shapes = list[Regression](), list[Floats]()
        for part, rate, lever in ((_ATTITUDE, PRIOR_RAD_S, 1.0), (_POSITION, PRIOR_M_S, self._radius)):
            blocks = self._covariances[:, part, part]
            weights = 1 / (np.einsum("nii->n", blocks) + 1e-18)
            fits.append(regression(self._times, weights, np.append(rate, _MOST_DERIVATIVE * lever * derivatives[:-1])))
            self._shapes.append(np.einsum("n,nij->ij", weights**2, blocks) / weights.sum())
        self._curve: Curve = self._fit(PoseWindow(self._times, self._X_WG, fits[0], fits[1], self._radius), previous)

        X_WG_fitted = self._curve(np.append(self._times, self.t_s + 1e-4))
        residuals = pose_error(np.concatenate([self._X_WG, X_WG_fitted[-2:-1]]), X_WG_fitted)
        self._spin_W, self._v_W = -residuals[-1].reshape(2, 3) / 1e-4
        self._spin_B = self._spin_W @ X_WG_fitted[-2, :3, :3]
        self._uncertainties = (
            uncertainty_of(fits[0], residuals[:-1, _ATTITUDE], _USUAL_DERIVATIVE * derivatives[-1]),
            uncertainty_of(fits[1], residuals[:-1, _POSITION], _USUAL_DERIVATIVE * derivatives[-1] * self._radius),
        )
        self._latest = None


def _transformed(X_WA: Pose, covariance: Floats, X_AB: Pose) -> tuple[Pose, Floats]:
    """X_WB and its covariance, from those of another frame on the same body."""
    return X_WA @ X_AB, covariance_at(X_WA.R @ X_AB.p, covariance)
