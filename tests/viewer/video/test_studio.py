import cv2
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from rambo.geometry import Pinhole, Pose
from rambo.render.flat.renderer import FlatRenderer
from rambo.render.materials import coloured
from rambo.render.model import WHITE, box, joined, solid
from rambo.scenario.scene import load_scene
from rambo.viewer.video.studio import Studio, radiance_of
from tests.render.test_renderers import FLAT

PINHOLE = Pinhole.centred(160, 120, 200)
Z = np.array([0.0, 0.0, 1.0])


def plate(z, colour):
    return box(Pose.of(np.eye(3), z * Z), np.array([0.1, 0.1, 1e-6]), coloured(colour))


def painted(*models, X_CM=None, background=0):
    behind = radiance_of(np.full((120, 160, 3), background, np.uint8))
    image, pen = Studio([joined(models)], PINHOLE).draw((X_CM or Pose.identity()).matrix[None].copy(), behind)
    return pen, image


@pytest.mark.parametrize("p_CB", [[0.02, -0.01, 0.8], [0.25, 0.2, 0.7]])
def test_a_body_covers_the_pixels_that_the_flat_renderer_gives_it_and_leaves_the_rest(p_CB):
    mesh, X_CB = load_scene("tumble").mesh, Pose.from_quaternion([1, 2, 3, 4], p_CB)
    image = painted(solid(mesh, 0.0), X_CM=X_CB, background=200)[1]
    exact = FlatRenderer([solid(mesh)], FLAT, PINHOLE).draw(Pose.identity(), X_CB.matrix[None]) / WHITE
    assert_allclose(1 - (image[..., 0] / 200) ** 2, exact, atol=0.2)
    assert_array_equal(image[exact == 0], 200)


def test_the_nearer_body_wins_in_either_order():
    near, far = plate(1, (0.8, 0, 0)), plate(2, (0, 0.8, 0))
    image = painted(near, far)[1]
    assert_array_equal(image, painted(far, near)[1])
    assert image[60, 80].argmax() == 0


def test_a_dot_lands_where_opencv_projects_it():
    pen, image = painted()
    p_C = np.array([0.113, -0.071, 0.9])
    pen.stroke(image, np.array([[p_C, p_C]]), (255, 255, 255), 6)
    K = np.array([[200, 0, PINHOLE.cx], [0, 200, PINHOLE.cy], [0, 0, 1]])
    moments = cv2.moments(image[..., 0])
    centre = np.array([moments["m10"], moments["m01"]]) / moments["m00"]
    assert_allclose(centre, cv2.projectPoints(p_C, np.zeros(3), np.zeros(3), K, None)[0].ravel(), atol=0.05)


@pytest.mark.parametrize(("z", "shows"), [(0.9, True), (1.0, True), (1.2, False)])
def test_a_line_shows_unless_it_is_behind_a_body(z, shows):
    pen, image = painted(plate(1, (0, 0, 0)))
    pen.stroke(image, np.array([[[-5, 0, z], [5, 0, z]]]), (255, 0, 0), 4)
    assert image[60, 0, 0] == image[60, 159, 0] == 255
    assert (image[60, 80, 0] == 255) == shows
    assert pen.hides(z * Z, 0.02) != shows


def test_lines_behind_the_camera_or_far_outside_the_image_are_cut_off():
    pen, image = painted()
    unseen = [[[0, 0, -1], [1, 0, -2]], [[1e9, 1e9, 1], [2e9, 1e9, 1]], [[np.nan, 0, 1], [0, 0, 1]]]
    pen.stroke(image, np.array(unseen), (255, 255, 255), 3)
    assert not image.any()
    pen.stroke(image, np.array([[[0.1, 0, 1], [0.1, 0, -1]]]), (255, 255, 255), 3)
    assert image[60, 101:].all()
    assert not image[:, :99].any()
