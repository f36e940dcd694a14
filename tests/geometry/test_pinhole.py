import cv2
import numpy as np
from numpy.testing import assert_allclose

from rambo.geometry import Pinhole

PINHOLE = Pinhole(640, 480, 520.0, 490.0, 311.25, 247.5)
K = np.array([[520.0, 0, 311.25], [0, 490, 247.5], [0, 0, 1]])


def test_projection_matches_opencv():
    p_CP = np.random.default_rng(0).uniform([-1, -1, 0.1], [1, 1, 3], (60, 3))
    expected = cv2.projectPoints(p_CP, np.zeros(3), np.zeros(3), K, None)[0]
    assert_allclose(PINHOLE.project(p_CP.reshape(5, 12, 3)), expected.reshape(5, 12, 2), atol=1e-9)
    assert_allclose(PINHOLE.project(p_CP[0]), expected[0, 0], atol=1e-9)


def test_rays_match_opencv():
    pixels = np.random.default_rng(0).uniform(0, [640, 480], (60, 2))
    rays = PINHOLE.rays(pixels)
    assert_allclose(rays[:, :2] / rays[:, 2:], cv2.undistortPoints(pixels[:, None], K, None)[:, 0], atol=1e-12)
    assert_allclose(np.linalg.norm(rays, axis=1), 1)
    assert (rays[:, 2] > 0).all()


def test_a_centred_camera_sees_opposite_corner_pixels_alike():
    first, last = Pinhole.centred(640, 480, 520).rays(np.array([[0.0, 0.0], [639.0, 479.0]]))
    assert_allclose(first, last * [-1, -1, 1])
    assert_allclose(last[0] / last[2], 319.5 / 520)
