import cv2
import numpy as np
import pytest

from rambo.autonomy.perception.saliency import smooth_circles


@pytest.mark.parametrize("grey", [60, 128, 220])
def test_a_plain_body_stands_out_of_clouds_whatever_its_grey_and_open_sea_does_not(grey):
    random = np.random.default_rng(0)
    image = 128 + 400 * cv2.GaussianBlur(random.normal(size=(480, 640)), (0, 0), 2.5)
    image[:, :200] = 50
    cv2.ellipse(image, (410, 220), (120, 45), 30, 0, 360, grey, -1)
    centre, radius = smooth_circles(np.uint8((image + random.normal(0, 2, image.shape)).clip(0, 255)), 2.0)[0]
    assert (*centre, radius) == pytest.approx((410, 220, 120), abs=6)
