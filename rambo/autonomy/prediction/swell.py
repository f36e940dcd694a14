"""Six signals that are smooth, but of no known periods, followed and forecast from noisy samples.

Each is fitted, over a sliding window, by Bayesian linear regression on a Fourier basis whose prior power falls as
exp(−(ω/cut-off)⁴): a band-limited Gaussian process, in information form. A bank of models with different cut-offs runs
side by side, and the one whose recent innovations have the highest log-likelihood is used.
"""

import math
from collections import deque

import numpy as np

from rambo.geometry import Floats

_CUT_OFFS = 0.6 * 2.0 ** np.arange(5)  # rad/s
_HARMONICS = np.arange(25) / 12  # each model's frequencies, over its cut-off
_REPEAT_S = math.tau / (_HARMONICS[1] * _CUT_OFFS)  # after which a model's sum repeats
_WINDOW_SHARE, _FORECAST_SHARE = 0.35, 0.3  # of that
_PRIOR_SIGMA = 0.05  # σ of a signal before anything is seen, in metres or radians
_POWER = np.exp(-(_HARMONICS**4))
_PRIOR_INFORMATION = np.diag(np.tile(_POWER.sum() / _POWER, 2)) / _PRIOR_SIGMA**2
_MEMORY_S, _SWITCH_MARGIN = 5.0, 5.0  # of the log-likelihoods, and by how much another model must lead to take over


class Swell:
    def __init__(self) -> None:
        models, size = len(_CUT_OFFS), 2 * len(_HARMONICS)
        self._information, self._vectors = np.tile(_PRIOR_INFORMATION, (models, 1, 1)), np.zeros((models, size, 6))
        self._windows: list[deque[tuple[float, Floats, Floats]]] = [deque() for _ in range(models)]
        self._coefficients, self._log_likelihoods = np.zeros((size, 6)), np.zeros(models)
        self._best, self._seen_s = 1, -math.inf
        self.variance = _PRIOR_SIGMA**2  # of each signal, at the latest sample

    def add(self, t_s: float, sample: Floats, variance: float) -> None:
        """`variance` is of the sample's noise, the same on all six."""
        basis = _fourier_basis(_CUT_OFFS * t_s)
        solved = np.linalg.solve(self._information, np.concatenate([self._vectors, basis[..., None]], axis=2))
        predicted = np.einsum("ck,cks->cs", basis, solved)
        innovations, S = sample - predicted[:, :6], predicted[:, 6] + variance  # and their variances
        self._log_likelihoods *= math.exp((self._seen_s - t_s) / _MEMORY_S)
        self._log_likelihoods -= (innovations**2).sum(1) / S / 2 + 3 * np.log(S)
        if self._log_likelihoods.max() > self._log_likelihoods[self._best] + _SWITCH_MARGIN:
            self._best = int(self._log_likelihoods.argmax())
        best, self._seen_s = self._best, t_s
        self._coefficients = solved[best, :, :6] + np.outer(solved[best, :, 6], innovations[best] / S[best])
        self.variance = float(predicted[best, 6] * variance / S[best])
        self._slide(t_s, basis / math.sqrt(variance), sample / math.sqrt(variance))

    def at(self, t_s: Floats) -> Floats:
        """(N, 6). Far ahead, it has fallen back to its mean and stays there."""
        t_s = np.minimum(t_s, self._seen_s + _FORECAST_SHARE * _REPEAT_S[self._best])
        return _fourier_basis(_CUT_OFFS[self._best] * t_s) @ self._coefficients

    def _slide(self, t_s: float, basis: Floats, sample: Floats) -> None:
        for model, window in enumerate(self._windows):
            window.append((t_s, basis[model], sample))
            self._accumulate(model, basis[model], sample, 1.0)
            while window[0][0] < t_s - _WINDOW_SHARE * _REPEAT_S[model]:
                self._accumulate(model, *window.popleft()[1:], -1.0)

    def _accumulate(self, model: int, basis: Floats, sample: Floats, sign: float) -> None:
        column = sign * basis[:, None]
        self._information[model] += column * basis
        self._vectors[model] += column * sample


def _fourier_basis(angles: Floats) -> Floats:
    phases = angles[:, None] * _HARMONICS
    return np.concatenate([np.cos(phases), np.sin(phases)], axis=1)
