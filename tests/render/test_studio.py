import cv2
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from rambo.geometry import Pinhole, Pose
from rambo.render.flat.renderer import FlatRenderer
from rambo.render.model import WHITE, Light, solid
from rambo.render.studio.renderer import StudioRenderer
from rambo.render.studio.solids import faceted, revolved, smoothed
from rambo.scenario.scene import load_scene

PINHOLE = Pinhole.centred(160, 120, 200)
Z = np.array([0.0, 0.0, 1.0])


def plate(z, colour):
    """A disc of radius 0.1 that faces the camera."""
    return revolved([(0.0, 0.0), (0.1, 0.0)], z * Z, Z, colour)


def painted(*solids, X_CM=None, background=0, renderer=None):
    renderer, image = renderer or StudioRenderer(PINHOLE), np.full((120, 160, 3), background, np.uint8)
    renderer.clear()
    for each in solids:
        renderer.add(each, np.eye(4) if X_CM is None else X_CM.matrix)
    renderer.paint(image)
    return renderer, image


@pytest.mark.parametrize("p_CB", [[0.02, -0.01, 0.8], [0.25, 0.2, 0.7]])
def test_a_solid_covers_the_pixels_that_the_wrist_cameras_renderer_gives_it(p_CB):
    mesh, X_CB = load_scene("tumble").mesh, Pose.from_quaternion([1, 2, 3, 4], p_CB)
    on_black, on_white = (painted(faceted(mesh, (90, 90, 90)), X_CM=X_CB, background=b)[1] for b in (0, 255))
    cover = 1 - (on_white[..., 0] - on_black[..., 0].astype(float)) / 255
    exact = FlatRenderer([solid(mesh)], Light(sun_W=Z, ambient=1, background=0), PINHOLE)
    assert_allclose(cover, exact.draw(Pose.identity(), X_CB.matrix[None]) / WHITE, atol=0.25)
    assert ((cover > 0.2) & (cover < 0.8)).sum() > 30


def test_the_nearer_solid_wins_in_either_order_and_nothing_outlasts_a_clear():
    near, far = plate(1, (200, 0, 0)), plate(2, (0, 200, 0))
    renderer, image = painted(near, far)
    assert_array_equal(image, painted(far, near)[1])
    assert image[60, 80].argmax() == 0
    assert_array_equal(painted(far, renderer=renderer)[1], painted(far)[1])


def test_a_dot_lands_where_opencv_projects_it():
    renderer, image = painted()
    p_C = np.array([0.113, -0.071, 0.9])
    renderer.stroke(image, np.array([[p_C, p_C]]), (255, 255, 255), 6)
    K = np.array([[200, 0, PINHOLE.cx], [0, 200, PINHOLE.cy], [0, 0, 1]])
    moments = cv2.moments(image[..., 0])
    centre = np.array([moments["m10"], moments["m01"]]) / moments["m00"]
    assert_allclose(centre, cv2.projectPoints(p_C, np.zeros(3), np.zeros(3), K, None)[0].ravel(), atol=0.05)


@pytest.mark.parametrize(("z", "shows"), [(0.9, True), (1.0, True), (1.2, False)])
def test_a_line_shows_unless_it_is_behind_a_solid(z, shows):
    renderer, image = painted(plate(1, (0, 0, 0)))
    renderer.stroke(image, np.array([[[-5, 0, z], [5, 0, z]]]), (255, 0, 0), 4)
    assert image[60, 0, 0] == image[60, 159, 0] == 255
    assert (image[60, 80, 0] == 255) == shows
    assert renderer.hides(z * Z, 0.02) != shows


def test_lines_behind_the_camera_or_far_outside_the_image_are_cut_off():
    renderer, image = painted()
    unseen = [[[0, 0, -1], [1, 0, -2]], [[1e9, 1e9, 1], [2e9, 1e9, 1]], [[np.nan, 0, 1], [0, 0, 1]]]
    renderer.stroke(image, np.array(unseen), (255, 255, 255), 3)
    assert not image.any()
    renderer.stroke(image, np.array([[[0.1, 0, 1], [0.1, 0, -1]]]), (255, 255, 255), 3)
    assert image[60, 101:].all()
    assert not image[:, :99].any()


def test_a_cylinder_is_smooth_round_its_side_and_sharp_at_its_rims():
    corners, normals, _ = smoothed(load_scene("tumble").robot.visuals[0].mesh, (1, 1, 1))
    on_cap = np.ptp(corners[..., 2], axis=1) < 1e-9
    radial = corners[~on_cap] * [1, 1, 0]
    assert_allclose(np.abs(normals[on_cap][..., 2]), 1)
    assert_allclose(normals[~on_cap], radial / np.linalg.norm(radial, axis=2, keepdims=True), atol=1e-9)
