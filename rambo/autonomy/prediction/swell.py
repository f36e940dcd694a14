"""Six signals that are smooth, but of no known periods, followed and forecast from noisy samples.

Each is fitted, over a sliding window, by a comb of sines whose prior power is flat up to a cut-off and then falls
away: a band-limited Gaussian process. Several cut-offs run side by side, and the one that has lately foretold the
samples best is believed.
"""

import math
from collections import deque

import numpy as np

from rambo.geometry.arrays import Floats

_CUT_OFFS = 0.6 * 2.0 ** np.arange(5)  # rad/s
_TEETH = np.arange(25) / 12  # each comb's rates, over its cut-off
_REPEAT_S = math.tau / (_TEETH[1] * _CUT_OFFS)  # after which a comb's sum comes round again
_WINDOW_SHARE, _FORECAST_SHARE = 0.35, 0.3  # of that
_SIZE = 0.05  # σ of a signal before anything is seen, in metres or radians
_POWER = np.exp(-(_TEETH**4))
_PRIOR_INFORMATION = np.diag(np.tile(_POWER.sum() / _POWER, 2)) / _SIZE**2
_MEMORY_S, _BETTER = 5.0, 5.0  # of the log-likelihoods, and by how much another comb must lead to take over


class Swell:
    def __init__(self) -> None:
        combs, size = len(_CUT_OFFS), 2 * len(_TEETH)
        self._information, self._evidence = np.tile(_PRIOR_INFORMATION, (combs, 1, 1)), np.zeros((combs, size, 6))
        self._windows: list[deque[tuple[float, Floats, Floats]]] = [deque() for _ in range(combs)]
        self._coefficients, self._likelihoods = np.zeros((size, 6)), np.zeros(combs)
        self._best, self._seen_s = 1, -math.inf
        self.variance = _SIZE**2  # of each signal, at the latest sample

    def add(self, t_s: float, sample: Floats, variance: float) -> None:
        """`variance` is of the sample's noise, the same on all six."""
        waves = _waves(_CUT_OFFS * t_s)
        solved = np.linalg.solve(self._information, np.concatenate([self._evidence, waves[..., None]], axis=2))
        foretold = np.einsum("ck,cks->cs", waves, solved)
        misses, spreads = sample - foretold[:, :6], foretold[:, 6] + variance
        self._likelihoods *= math.exp((self._seen_s - t_s) / _MEMORY_S)
        self._likelihoods -= (misses**2).sum(1) / spreads / 2 + 3 * np.log(spreads)
        if self._likelihoods.max() > self._likelihoods[self._best] + _BETTER:
            self._best = int(self._likelihoods.argmax())
        best, self._seen_s = self._best, t_s
        self._coefficients = solved[best, :, :6] + np.outer(solved[best, :, 6], misses[best] / spreads[best])
        self.variance = float(foretold[best, 6] * variance / spreads[best])
        self._slide(t_s, waves / math.sqrt(variance), sample / math.sqrt(variance))

    def at(self, t_s: Floats) -> Floats:
        """(N, 6). Far ahead, it has fallen back to its mean and stays there."""
        t_s = np.minimum(t_s, self._seen_s + _FORECAST_SHARE * _REPEAT_S[self._best])
        return _waves(_CUT_OFFS[self._best] * t_s) @ self._coefficients

    def _slide(self, t_s: float, waves: Floats, sample: Floats) -> None:
        for comb, window in enumerate(self._windows):
            window.append((t_s, waves[comb], sample))
            self._count(comb, waves[comb], sample, 1.0)
            while window[0][0] < t_s - _WINDOW_SHARE * _REPEAT_S[comb]:
                self._count(comb, *window.popleft()[1:], -1.0)

    def _count(self, comb: int, waves: Floats, sample: Floats, sign: float) -> None:
        column = sign * waves[:, None]
        self._information[comb] += column * waves
        self._evidence[comb] += column * sample


def _waves(angles: Floats) -> Floats:
    phases = angles[:, None] * _TEETH
    return np.concatenate([np.cos(phases), np.sin(phases)], axis=1)
