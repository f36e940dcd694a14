import cv2
import numpy as np
import pytest
import trimesh
from hypothesis import given
from hypothesis import strategies as st

from rambo.autonomy.perception.ellipses import ellipses_of
from rambo.autonomy.perception.saliency import _measured, edgels_of, salient_circles
from rambo.autonomy.pose.detection.detector import Detector
from rambo.autonomy.pose.vision import VisionEstimator
from rambo.autonomy.settings import PoseSettings
from rambo.geometry import Pose
from rambo.geometry.resection import circle_poses
from rambo.interface import Frame
from tests.autonomy.pose.test_vision import Bench
from tests.filming import PINHOLE
from tests.parts import polyhedron

ROCK = trimesh.creation.icosphere(3)
ROCK.vertices *= (1 + 0.25 * np.sin(ROCK.vertices @ [[2, 1], [0.5, 3], [1.5, -1]] + [1, 2]).sum(1))[:, None] * 0.08


def clouds(shape, seed):
    random = np.random.default_rng(seed)
    layers = (
        cv2.resize(random.normal(size=(n, n)), shape[::-1], interpolation=cv2.INTER_CUBIC) / n for n in (4, 9, 20, 45)
    )
    return np.clip(110 + 200 * sum(layers), 20, 220) + random.normal(0, 2, shape)


@given(st.tuples(*[st.floats(-0.6, 0.6)] * 4), st.floats(3, 20))
def test_one_of_a_circles_two_poses_is_the_one_that_was_projected(numbers, distance):
    X_CB = Pose.from_quaternion([*numbers[:2], 0, 1], [*np.multiply(numbers[2:], distance / 2), distance])
    H = np.array([[PINHOLE.fx, 0, PINHOLE.cx], [0, PINHOLE.fy, PINHOLE.cy], [0, 0, 1]]) @ X_CB.matrix[:3, [0, 1, 3]]
    conic = np.linalg.inv(H).T @ np.diag([1, 1, -1]) @ np.linalg.inv(H)
    misses = [
        np.linalg.norm(centre - X_CB.p) / distance + np.linalg.norm(np.cross(normal, X_CB.R[:, 2]))
        for centre, normal in circle_poses(conic, PINHOLE)
    ]
    assert min(misses) < 1e-5


def test_an_ellipse_is_found_before_clouds_with_a_third_of_it_hidden():
    image = clouds((240, 320), 0).astype(np.uint8)
    cv2.ellipse(image, ((170, 120), (150, 80), 25), 250, -1, cv2.LINE_AA)
    image[:, :135] = clouds((240, 320), 0)[:, :135]
    conic = ellipses_of(edgels_of(image, 2.0), (320, 240), 1)[0]
    rim = np.column_stack([cv2.ellipse2Poly((170, 120), (75, 40), 25, -60, 60, 10), np.ones(13)])
    gradients = 2 * rim @ conic[:, :2]
    assert (np.abs(np.vecdot(rim @ conic, rim)) / np.linalg.norm(gradients, axis=1)).max() < 2


def test_the_most_salient_circle_is_a_bodys_and_not_a_clouds():
    image = clouds((480, 640), 1).astype(np.uint8)
    corners = np.array([[400, 100], [490, 130], [470, 220], [390, 200]])
    cv2.fillConvexPoly(image, corners, 10, cv2.LINE_AA)
    [found, *_] = next(salient_circles(edgels_of(image, 2.0), (640, 480)))
    centre, radius = cv2.minEnclosingCircle(corners)
    assert np.linalg.norm(found.centre - centre) < 0.2 * radius
    assert found.radius == pytest.approx(radius, rel=0.2)


def test_noise_alone_has_no_edgels():
    assert not len(edgels_of(np.random.default_rng(0).normal(60, 8, (480, 640)).astype(np.uint8), 8.0).pixels)


def found_before_clouds(solid, count):
    """Of so many views, each true pose with the best found, where that is not doubtful."""
    bench = Bench("cube", mesh=polyhedron(solid))
    for seed in range(count):
        image = bench.frame(X_CB := bench.pose(0.6)).image
        image = np.where(cv2.medianBlur(image, 3) > 20, image, clouds(image.shape, seed)).astype(np.uint8)
        found = bench.estimator.estimate(Frame(camera="wrist", t_s=0.0, image=image), None)
        if found and not found[0].doubtful:
            yield X_CB, found[0]


def test_a_smooth_rock_is_found_before_clouds():
    errors = [np.degrees(X.angle_to(found.X_CB)) for X, found in found_before_clouds(ROCK, 8)]
    assert len(errors) >= 6
    assert max(errors) < 5


@pytest.mark.parametrize(
    "solid",
    [trimesh.creation.cylinder(0.06, 0.2, sections=64), trimesh.creation.annulus(0.1, 0.115, 0.05, sections=72)],
    ids=["cylinder", "ring"],
)
def test_a_body_of_revolution_is_found_and_its_roll_is_said_to_be_unknown(solid):
    views = list(found_before_clouds(solid, 4))
    assert len(views) >= 3
    for X_CB, found in views:
        axis = found.X_CB.R[:, 2]
        assert np.linalg.norm(np.cross(axis, X_CB.R[:, 2])) < np.radians(1)
        assert np.linalg.norm(found.X_CB.p - X_CB.p) < 0.006
        variances, directions = np.linalg.eigh(found.covariance[:3, :3])
        assert variances[2] > 1 > np.radians(2) ** 2 > variances[1]
        assert abs(directions[:, 2] @ axis) > 0.999


def test_on_a_live_camera_a_thorough_search_follows_a_quick_one_that_failed_and_then_rests(monkeypatch):
    searches = []
    monkeypatch.setattr(Detector, "fits", lambda self, pyramid, is_thorough: searches.append(is_thorough) or [])
    for rest_s in (0.0, 1.0):
        estimator = VisionEstimator(polyhedron(ROCK), PINHOLE, PoseSettings(), rest_s=rest_s)
        for t_s in (0.0, 0.1, 0.5, 1.0, 1.2):
            estimator.estimate(Frame(camera="wrist", t_s=t_s, image=np.zeros((240, 320), np.uint8)), None)
    assert searches == [True] * 5 + [False, True, False, False, True]


def test_an_edge_whose_gradients_cancel_along_it_has_no_direction_and_is_left_out():
    is_edge, by_u = np.zeros((40, 40), np.uint8), np.zeros((40, 40), np.int16)
    is_edge[20, 20], by_u[16:25:2, 20] = 1, [-10, -10, 40, -10, -10]
    assert not len(_measured.py_func(is_edge, by_u, 0 * by_u))  # compiled, a wild index would not raise
