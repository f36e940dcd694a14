import cv2
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from rambo.geometry import Pinhole
from rambo.render.light import EARTH_RADIUS_M
from rambo.render.patterns import earth_map, fractal
from tests.render.sunlit.stage import PINHOLE, RAYS, draw, earth, light, unit, wall


@pytest.mark.parametrize("altitude_m", [300e3, 800e3, 20_000e3])
def test_the_limb_is_where_the_altitude_puts_it_under_50_km_of_air(altitude_m):
    limb_rad, air_rad = (np.arcsin((EARTH_RADIUS_M + air_m) / (EARTH_RADIUS_M + altitude_m)) for air_m in (0, 51e3))
    planet = earth((0.6 * np.sin(limb_rad), 0.8 * np.sin(limb_rad), np.cos(limb_rad)), altitude_m=altitude_m)
    seen, off_nadir = draw([], light(earth=planet)), np.arccos(RAYS @ planet.nadir_W)
    assert seen[off_nadir < limb_rad].min() > 0.04
    assert_array_equal(seen[off_nadir > air_rad], 0)


def test_clouds_cross_the_nadir_at_the_orbits_speed_over_the_ground():
    lighting = light(earth=earth((0, 0, 1), orbit_rad_s=1.1e-3))
    pinhole = Pinhole.centred(128, 128, 520)
    first, second = (draw([], lighting, t_s, pinhole=pinhole) for t_s in (100, 101))
    shift_px, _ = cv2.phaseCorrelate(first, second, cv2.createHanningWindow((128, 128), cv2.CV_64F))
    assert np.hypot(*shift_px) == pytest.approx(520 * 1.1e-3 * EARTH_RADIUS_M / 420e3, rel=0.03)


@pytest.mark.parametrize(("zenith_deg", "share"), [(0, 1), (60, 0.6), (120, 0.2)])
def test_the_ground_is_lit_by_the_cosine_of_the_suns_zenith_angle_over_the_nights_share(zenith_deg, share):
    sun = (np.sin(np.radians(zenith_deg)), 0, -np.cos(np.radians(zenith_deg)))
    lit, even = (draw([], light(sun, earth=earth((0, 0, 1), night=night)))[61, 78] for night in (0.2, 1))
    assert lit / even == pytest.approx(share, abs=0.002)


@pytest.mark.parametrize("cover", [0, 0.3, 0.8, 1])
def test_clouds_cover_the_share_that_is_asked_for(cover):
    assert (earth_map(3, cover, None) > earth_map(3, 0, None)).mean() == pytest.approx(cover, abs=0.03)


def test_fractal_noise_has_the_slope_of_its_spectrum():
    amplitudes = np.abs(np.fft.fft2(fractal(np.random.default_rng(0), 256, 1.5)))
    frequencies = np.hypot(*np.meshgrid(*[np.fft.fftfreq(256)] * 2))
    some = (frequencies > 0.03) & (frequencies < 0.45)
    assert np.polyfit(np.log(frequencies[some]), np.log(amplitudes[some]), 1)[0] == pytest.approx(-1.5, abs=0.03)


@pytest.mark.parametrize("focal_px", [60, 520, 5000])
def test_the_suns_disc_is_where_it_projects_and_gives_the_suns_irradiance(focal_px):
    pinhole, sun = Pinhole.centred(160, 120, focal_px), unit(23.3, -11.6, focal_px)
    moments = cv2.moments(draw([], light(sun), pinhole=pinhole))
    assert_allclose([moments[m] / moments["m00"] for m in ("m10", "m01")], pinhole.project(sun), atol=0.25)
    assert moments["m00"] * sun[2] ** 3 / focal_px**2 == pytest.approx(np.pi, rel=0.03)


def test_the_earth_a_body_or_an_eclipse_hides_the_sun():
    sun = PINHOLE.rays(np.array([50.0, 50.0]))
    assert draw([], light(sun, earth=earth((0, 0, -1)))).max() > 1e4
    assert draw([], light(sun, earth=earth((0, 0, 1)))).max() < 1
    assert not draw([wall(1.0)[0]], light(sun)).any()
    assert not draw([], light(sun, earth=earth((0, 1, 0.3)), eclipses_s=((0, 1),))).any()
