import cv2
import numpy as np
import pytest
from numpy.testing import assert_allclose

from rambo.geometry import Pinhole
from rambo.geometry.optics import Optics

PINHOLE = Pinhole(640, 480, 612.5, 610.75, 322.25, 238.5)
LENSES = [
    (),
    (-0.21, 0.08, 0.001, -0.0005, 0.0),
    (0.2, -0.05, -0.004, 0.003, 0.01),
    (0.5, -0.1, 0.001, 0.002, 0.01, 0.9, 0.05, -0.02),
    (-0.2, 0.05, 0.001, 0.002, 0.0, 0.1, 0.0, 0.0, 0.004, -0.002, 0.003, 0.001),
]


def by_opencv(p_C, distortion):
    matrix = np.array([[612.5, 0, 322.25], [0, 610.75, 238.5], [0, 0, 1]])
    pixels = cv2.projectPoints(p_C.reshape(-1, 3), np.zeros(3), np.zeros(3), matrix, np.array(distortion or [0.0] * 5))
    return pixels[0].reshape(*p_C.shape[:-1], 2)


def some_pixels(pinhole):
    columns, rows = (np.linspace(0, size - 1, 30).round().astype(int) for size in pinhole[:2])
    return np.stack(np.meshgrid(columns, rows), -1).reshape(-1, 2)


@pytest.mark.parametrize("distortion", LENSES)
def test_pixels_and_rays_agree_with_opencv(distortion):
    optics, pixels = Optics(PINHOLE, distortion), some_pixels(PINHOLE)
    rays = optics.rays(pixels)
    assert_allclose(by_opencv(rays, distortion), pixels, atol=1e-6)
    assert_allclose(optics.project(3 * rays), pixels, atol=1e-6)


@pytest.mark.parametrize("distortion", LENSES[1:])
def test_the_maps_agree_with_opencv_and_stay_inside_their_pictures(distortion):
    optics = Optics(PINHOLE, distortion)
    wide, narrow = optics.covering(), optics.inscribed()
    distorting, undistorting = optics.distortion_map(wide), optics.undistortion_map(narrow)
    u, v = some_pixels(PINHOLE).T
    assert_allclose(by_opencv(wide.rays(distorting[v, u]), distortion), some_pixels(PINHOLE), atol=0.01)
    u, v = some_pixels(narrow).T
    assert_allclose(undistorting[v, u], by_opencv(narrow.rays(some_pixels(narrow)), distortion), atol=0.01)
    for found, picture in ((distorting, wide), (undistorting, PINHOLE)):
        room = np.array([*found.min((0, 1)), *(np.array(picture[:2]) - 1 - found.max((0, 1)))])
        assert -0.02 < room.min() <= room.max() < 20


def test_past_the_fold_of_a_lens_there_are_no_rays_and_no_pixels():
    optics = Optics(PINHOLE, (-0.5, 0, 0, 0, 0))  # folds at a radius of √(2/3), which it puts 333 px from the centre
    assert np.isnan(optics.rays(np.array([[0.0, 0], [10, 238]]))).any(1).tolist() == [True, False]
    assert np.isnan(optics.project(np.array([[0.83, 0, 1], [0.8, 0, 1]]))).any(1).tolist() == [True, False]
    distorting = optics.distortion_map(optics.covering())
    assert np.isfinite(distorting).all()
    assert distorting[0, 0].max() < -1 < distorting[240, 10].min()
