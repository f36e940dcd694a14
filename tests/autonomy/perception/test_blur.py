import cv2
import numpy as np
import pytest

from rambo.autonomy.perception.blur import blur_at
from rambo.autonomy.perception.picture import Picture
from rambo.geometry import Pinhole


def disc(sigma_px, noise):
    """Drawn eight times as large, so that each pixel is the mean of what it covers. Also gives points on its rim."""
    y, x = (np.indices((1600, 1600)) + 0.5) / 8 - 0.5
    fine = np.where(np.hypot(x - 100, y - 100) < 70, 180.0, 40.0)
    fine = cv2.GaussianBlur(fine, (0, 0), 8 * sigma_px) if sigma_px else fine
    image = fine.reshape(200, 8, 200, 8).mean((1, 3)) + np.random.default_rng(0).normal(0, noise, (200, 200))
    angles = np.linspace(0, 2 * np.pi, 150)
    rim = 100 + 70 * np.column_stack([np.cos(angles), np.sin(angles)])
    return Picture(image.round().astype(np.uint8), float(noise), Pinhole.centred(200, 200, 200.0)), rim


@pytest.mark.parametrize("noise", [0, 8])
@pytest.mark.parametrize("sigma_px", [0, 0.6, 1.0])
def test_the_blur_that_a_disc_was_given_is_measured(sigma_px, noise):
    assert blur_at(*disc(sigma_px, noise)) == pytest.approx(sigma_px, abs=0.12)


def test_no_steps_show_no_blur():
    picture, rim = disc(1.0, 2)
    assert blur_at(picture, rim[:0]) == blur_at(picture, rim + 500) == 0
