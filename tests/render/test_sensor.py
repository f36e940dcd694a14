import numpy as np
import pytest
from scipy import stats

from rambo.render.sensor import expose, noise_key

GREY = np.full((480, 642), 128, np.float32)


def noise(seed=0, camera="wrist", frame=0, sigma=20.0):
    return (expose(GREY, sigma, noise_key(seed, camera), frame) - 128.0) / sigma


def correlations(a, b):
    """At every shift, in standard errors."""
    return np.fft.irfft2(np.fft.rfft2(a) * np.fft.rfft2(b).conj(), a.shape) / np.sqrt(a.size)


@pytest.mark.parametrize("sigma", [2.0, 8.0, 20.0])
def test_grey_levels_are_those_of_a_rounded_gaussian(sigma):
    levels = np.concatenate([noise(frame=k, sigma=sigma).ravel() for k in range(3)]) * sigma
    reach = int(3.5 * sigma)
    edges = np.r_[-np.inf, np.arange(-reach, reach) + 0.5, np.inf]
    expected = np.diff(stats.norm.cdf(edges / sigma)) * levels.size
    assert stats.chisquare(np.histogram(levels, edges)[0], expected).pvalue > 1e-3
    assert np.abs(levels).max() > 4 * sigma - 1


@pytest.mark.parametrize("other", [{"frame": 1}, {"frame": 1000}, {"seed": 1}, {"camera": "mast"}])
def test_no_shift_of_another_frame_is_correlated(other):
    assert np.abs(correlations(noise(), noise(**other))).max() < 5.5


def test_pixels_of_one_frame_are_uncorrelated():
    assert np.abs(correlations(noise(), noise()).ravel()[1:]).max() < 5.5


def test_a_frame_can_be_made_again():
    assert np.array_equal(noise(7, frame=12), noise(7, frame=12))


def test_levels_are_rounded_and_clipped():
    shades = np.array([[-3, 0.4, 0.6, 254.6, 300]], np.float32)
    assert expose(shades, 0, 1, 0).tolist() == [[0, 0, 1, 255, 255]]
