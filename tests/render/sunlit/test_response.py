import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.ndimage import gaussian_filter

from rambo.render.sunlit.response import Sensor
from rambo.scenario.schemas.camera import SensorSection

IDEAL = {"blur_px": 0, "bloom": 0, "gain": 1, "full_well_e": None, "gamma": 1}


def developed(radiance, noise_gray=0, frame=0, **settings):
    sensor = Sensor(SensorSection(**IDEAL | settings), noise_gray)
    return sensor.develop(np.array(radiance, np.float32), 7, frame).astype(float)


@pytest.mark.parametrize(("gain", "gamma", "white"), [(1, 1, 255), (0.4, 2.2, 255), (3, 1.6, 200)])
def test_grey_follows_gain_and_gamma_up_to_saturation(gain, gamma, white):
    radiance = np.linspace(0, 2.5, 3000).reshape(30, 100) ** 2
    expected = 5 + (white - 5) * np.minimum(gain * radiance, 1) ** (1 / gamma)
    assert_allclose(developed(radiance, gain=gain, gamma=gamma, saturation_gray=white), expected, atol=0.65)


def test_blur_is_scipys_gaussian():
    radiance = np.random.default_rng(0).random((40, 50))
    assert_allclose(developed(radiance, blur_px=1.3), 5 + 250 * gaussian_filter(radiance, 1.3, mode="mirror"), atol=0.8)


@pytest.mark.parametrize(("signal", "gamma", "read"), [(0.05, 2.2, 0), (0.5, 1, 0), (0.3, 2, 3), (2, 2.2, 2)])
def test_noise_is_that_of_counting_electrons_and_then_reading_them(signal, gamma, read):
    random, settings = np.random.default_rng(0), {"gamma": gamma, "full_well_e": 1000, "saturation_gray": 230}
    counted = 5 + 225 * np.minimum(random.poisson(1000 * signal, 90_000) / 1000, 1) ** (1 / gamma)
    expected = np.rint(counted + random.normal(0, read, 90_000))
    first, second = (developed(np.full((300, 300), signal), read, frame, **settings) for frame in (0, 1))
    assert first.mean() == pytest.approx(expected.mean(), abs=0.25)
    assert first.std() == pytest.approx(expected.std(), rel=0.03)
    assert abs(np.corrcoef(first.ravel(), second.ravel())[0, 1]) < 0.02
    assert_array_equal(first, developed(np.full((300, 300), signal), read, 0, **settings))


@pytest.mark.parametrize("shape", [(320, 320), (317, 330)])
def test_bloom_spreads_its_share_of_the_light_beyond_saturation_about_the_glint(shape):
    radiance = np.full(shape, 0.2)
    assert_array_equal(developed(radiance, bloom=0.2, gamma=2), developed(radiance, gamma=2))
    radiance[160:164, 200:204] = 41
    # Noise dithers the rounding, so that the faint veil counts too.
    halo = (developed(radiance, 1, bloom=0.2) - developed(radiance, 1)) / 250
    assert halo.sum() == pytest.approx(0.2 * 16 * 40, rel=0.1)
    assert_allclose((np.indices(shape) * halo).sum((1, 2)) / halo.sum(), [161.5, 201.5], atol=0.7)


def test_automatic_exposure_undoes_the_scenes_brightness_within_its_range():
    radiance = np.random.default_rng(0).random((100, 100))
    dim, bright, darkest = (developed(scale * radiance, auto_exposure=True) for scale in (0.02, 9, 1e-3))
    assert_allclose(dim, bright, atol=1)
    assert (bright > 5 + 250 * 0.7).mean() == pytest.approx(0.02, abs=0.015)
    assert_allclose(darkest, 5 + 250 * 64e-3 * radiance, atol=0.6)
    assert_array_equal(developed(0 * radiance, auto_exposure=True), 5)


def test_each_colour_is_developed_as_a_grey_frame_is():
    radiance, settings = 3 * np.random.default_rng(0).random((40, 50, 3)) ** 4, {"blur_px": 0.8, "bloom": 0.3}
    planes = [developed(radiance[..., k].copy(), **settings) for k in range(3)]
    assert_array_equal(developed(radiance, **settings), np.dstack(planes))
