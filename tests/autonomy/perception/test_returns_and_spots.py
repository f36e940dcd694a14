import cv2
import numpy as np
import pytest
from numpy.testing import assert_allclose

from rambo.autonomy.perception.backdrop import plain_backdrop, silhouette_of
from rambo.autonomy.perception.noise import depth_noise_of
from rambo.autonomy.perception.picture import DepthImage, Picture
from rambo.autonomy.perception.returns import nearest_returns, planes_at
from rambo.autonomy.perception.spots import spots_in
from rambo.interface import Pinhole

PINHOLE = Pinhole(200, 160, 300.0, 290.0, 97.0, 81.0)
NORMAL = np.array([0.48, -0.36, -0.8])


def slope(noise=0.0):
    """The plane NORMAL · p = −0.5, with that σ in 1/z."""
    rays = PINHOLE.rays(np.dstack(np.meshgrid(np.arange(200.0), np.arange(160.0))))
    inverse = rays @ NORMAL / rays[..., 2] / -0.5
    return np.float32(1 / (inverse + np.random.default_rng(0).normal(0, noise, inverse.shape)))


def test_a_plane_is_found_among_missing_returns_but_not_across_a_step():
    depth_m = slope()
    depth_m[50, 61] = depth_m[48, 58] = np.nan
    depth_m[:, 120:] += 0.05
    points, normals = planes_at(DepthImage(depth_m, 1e-3, PINHOLE), np.array([[60.0, 50], [119, 50]]), 3)
    assert_allclose([points[0] @ NORMAL, *PINHOLE.project(points[0])], [-0.5, 60, 50], atol=1e-6)
    assert_allclose(normals[0], NORMAL, atol=1e-4)
    assert np.isnan(points[1]).all()


def test_an_edges_depth_is_the_nearer_surfaces():
    depth_m = slope()
    expected = depth_m[50, 120]
    depth_m[:, 120:] += 0.05
    found = nearest_returns(DepthImage(depth_m, 1e-3, PINHOLE), np.array([[120.0, 50]]), np.array([[1.0, 0]]))
    assert found[0] == pytest.approx(expected, abs=1e-4)


def test_the_noise_of_depth_is_measured():
    assert depth_noise_of(slope(0.004)) == pytest.approx(0.004, rel=0.1)


def picture_of(draw, ground=150):
    fine = np.full((160 * 8, 200 * 8), ground, np.uint8)
    draw(fine)
    image = cv2.resize(fine, (200, 160), interpolation=cv2.INTER_AREA) + np.random.default_rng(0).normal(
        0, 2, (160, 200)
    )
    return Picture(np.uint8(image.clip(0, 255).round()), 2.0, PINHOLE)


def test_a_dark_ellipse_is_a_spot_and_a_grey_one_a_large_one_or_a_cross_is_not():
    def draw(fine):
        cv2.ellipse(fine, ((402.0, 485.0), (112, 72), 30), 10, -1)
        cv2.circle(fine, (800, 300), 50, 100, -1)
        cv2.circle(fine, (1200, 800), 130, 10, -1)
        fine[880:1000, 390:410] = fine[930:950, 340:460] = 10

    (spot,) = spots_in(picture_of(draw), 4, 9)
    squares, axes = np.linalg.eigh(spot.spread)
    assert_allclose(spot.pixel, (np.array([402, 485]) + 0.5) / 8 - 0.5, atol=0.1)
    assert_allclose(np.sqrt(squares), [4.5, 7], atol=0.2)
    assert abs(axes[:, 1] @ [np.cos(np.pi / 6), 0.5]) > 0.999


def test_a_silhouette_has_no_hole_where_the_body_is_as_dark_as_space():
    def draw(fine):
        fine[400:880, 400:1200], fine[600:680, 700:780] = 60, 5

    picture = picture_of(draw, ground=5)
    silhouette = silhouette_of(picture, plain_backdrop(picture))
    assert silhouette[50:110, 50:150].all()
    assert silhouette.sum() == silhouette[49:111, 49:151].sum()
    assert plain_backdrop(picture._replace(image=np.uint8(np.random.default_rng(0).uniform(0, 99, (160, 200))))) is None
