from functools import cache

import cv2
import numpy as np
import pytest
import trimesh
from scipy.stats import chi2

from rambo.autonomy.pose.modalities.contour import contour_points
from rambo.autonomy.pose.modalities.matches import FOUND, OUTLINE, POINT
from rambo.autonomy.pose.surface import faces_at, surface_of
from rambo.autonomy.pose.vision import VisionEstimator
from rambo.autonomy.settings import PoseSettings
from rambo.geometry.displacement import pose_error
from rambo.geometry.wireframe import wireframe_of
from rambo.interface import Frame, Pinhole, Polyhedron, Pose, PoseEstimate
from rambo.tools.footage.follower import Follower
from tests.filming import BOX, MIDDLE, PINHOLE, SIZES, WALL, error, photograph, pose_at


def surface_from(solid):
    return surface_of(wireframe_of(Polyhedron(np.array(solid.vertices), np.array(solid.faces))))


def followed(images, start, mesh=BOX, pinhole=PINHOLE):
    follower = Follower(VisionEstimator(mesh, pinhole, PoseSettings()), mesh.centre, start)
    return [follower.see(Frame(camera="", t_s=float(k), image=image)) for k, image in enumerate(images)]


def worst(found, poses):
    return np.max([error(each.X_CB, X_CB) for each, X_CB in zip(found, poses, strict=True)], axis=0)


def test_rays_meet_a_ball_where_its_equation_says():
    centre, pixels = np.array([0.02, -0.01, 0.5]), np.random.default_rng(0).uniform(0, [320, 240], (2000, 2))
    X_CB = Pose.from_quaternion([1, 2, 3, 4], centre).matrix
    faces, depths = faces_at(surface_from(trimesh.creation.icosphere(4, 0.1)), PINHOLE, X_CB, pixels)
    rays = PINHOLE.rays(pixels)
    misses = np.linalg.norm(np.cross(rays, centre), axis=1)
    assert (faces[misses > 0.1] == -1).all()
    hit = misses < 0.095
    assert hit.sum() > 300
    np.testing.assert_allclose(
        depths[hit], (rays[hit] @ centre - np.sqrt(0.01 - misses[hit] ** 2)) * rays[hit, 2], atol=5e-4
    )


def test_a_balls_contour_is_the_whole_of_its_tangent_circle():
    X_CB = Pose.from_quaternion([1, 2, 3, 4], [0, 0, 0.5])
    points = contour_points(surface_from(trimesh.creation.icosphere(4, 0.1)), PINHOLE, X_CB.matrix, 7.0)
    rays = PINHOLE.rays(points[:, FOUND : FOUND + 2])
    np.testing.assert_allclose(np.arccos(rays[:, 2]), np.arcsin(0.2), atol=0.3 / PINHOLE.fx)
    assert np.diff(np.sort(np.arctan2(rays[:, 1], rays[:, 0]))).max() < 0.35
    assert points[:, OUTLINE].all()


def test_hidden_edges_get_no_points_unless_the_mesh_is_open():
    box, X_CB = trimesh.creation.box([0.1, 0.1, 0.1]), Pose.from_quaternion([0.15, 0.1, 0, 1], [0, 0, 0.5])
    lidless = trimesh.Trimesh(box.vertices, box.faces[box.face_normals[:, 2] > -0.5])
    for solid, floor_edges in ((box, 2), (lidless, 4)):
        p_B = contour_points(surface_from(solid), PINHOLE, X_CB.matrix, 5.0)[:, POINT : POINT + 3]
        on_floor = p_B[np.isclose(p_B[:, 2], 0.05)]
        assert len(np.unique((on_floor / 0.04999).astype(int), axis=0)) == floor_edges


@cache
def tumbling_in_clutter(finish):
    """The estimates, and the true poses."""
    printed, step_s = {"printed": (1.0, 0.25), "plain": (0.0, 0.15)}[finish]
    poses = [pose_at(k * step_s) for k in range(20)]
    return followed([photograph(X_CB, printed, 1.0, k) for k, X_CB in enumerate(poses)], poses[0]), poses


@pytest.mark.parametrize("finish", ["printed", "plain"])
def test_it_holds_in_clutter_through_jumps_as_faces_come_and_go(finish):
    assert (worst(*tumbling_in_clutter(finish)) < [1.5, 3]).all()


@pytest.mark.parametrize(("finish", "inflation"), [("printed", 6), ("plain", 19)])
def test_the_covariance_overstates_the_errors_by_a_known_factor(finish, inflation):
    """A consistent covariance would have an inflation of 1, and each σ equal to the errors' root mean square.

    The tracker takes every edge to be good to 0.7 px, however sharp the frame.
    """
    found, poses = tumbling_in_clutter(finish)
    errors = np.array([pose_error(X_CB.matrix, each.X_CB.matrix) for each, X_CB in zip(found, poses, strict=True)])
    covariances = np.array([each.covariance for each in found])
    squares = np.vecdot(errors, np.linalg.solve(covariances, errors[..., None])[..., 0])
    assert inflation / 2 < chi2.median(6) / np.median(squares) < inflation * 2
    error_in_sigmas = np.sqrt(np.mean(errors**2 / covariances.diagonal(0, 1, 2), axis=0))
    assert 0.2 < error_in_sigmas.min() <= error_in_sigmas.max() < 0.7


def _behind_a_hand(image, k):
    image[:, 110 + 8 * k : 140 + 8 * k] = WALL[:240, :30]
    return image


MISHAPS = {
    "blur": lambda image, k: cv2.blur(image, (7, 2)),
    "compression": lambda image, k: cv2.imdecode(cv2.imencode(".jpg", image, [cv2.IMWRITE_JPEG_QUALITY, 12])[1], 0),
    "flicker": lambda image, k: image // (1 + k % 3),
    "hand": _behind_a_hand,
}


@pytest.mark.parametrize("name", MISHAPS)
def test_it_holds_in_poor_pictures(name):
    poses = [pose_at(k * 0.08) for k in range(8)]
    found = followed([MISHAPS[name](photograph(X_CB, seed=k), k) for k, X_CB in enumerate(poses)], poses[0])
    assert (worst(found, poses) < [2, 6]).all()


def test_a_large_frame_a_rough_model_and_a_rough_start():
    poses, larger = [pose_at(k * 0.08) for k in range(5)], Pinhole(1280, 960, 1600.0, 1584.0, 653.5, 469.5)
    rough = Polyhedron(BOX.vertices + np.random.default_rng(0).normal(0, 0.001, (8, 3)), BOX.triangles)
    images = [cv2.resize(photograph(X_CB), larger[:2], interpolation=cv2.INTER_CUBIC) for X_CB in poses]
    found = followed(images, Pose.of(np.eye(3), [0.008, -0.005, 0.02]) @ pose_at(0.08), rough, larger)
    assert (worst(found, poses) < [2.5, 8]).all()


def test_it_is_lost_while_away_and_known_again_by_its_print():
    """Half a turn about the line of sight would suit a box's shape better, having no turn at all."""
    before = pose_at(0)
    after = Pose.from_quaternion([0, 0, 1, 0.1], [0.05, 0.02, 0.03]) @ before
    found = followed([photograph(X_CB) for X_CB in (before, before, None, after)], before)
    assert found[2] is None
    assert (worst(found[3:], [after]) < [1, 3]).all()


def test_it_is_found_unaided_up_to_symmetry():
    X_CB = pose_at(0.8)
    [found] = followed([photograph(X_CB, 0.6)], None)
    corners, true = found.X_CB.apply(BOX.vertices), X_CB.apply(BOX.vertices)
    assert np.linalg.norm(corners[:, None] - true, axis=2).min(1).max() < 0.003


def test_a_prior_on_clutter_or_out_of_sight_gives_nothing():
    frame, random = Frame(camera="", t_s=0.0, image=photograph(None, clutter=1.0)), np.random.default_rng(0)
    away = [Pose.of(np.eye(3), p) for p in (-MIDDLE, [0, 0, -1], [5, 0, 1], [0, 0, 500], SIZES / 2 - MIDDLE)]
    estimator = VisionEstimator(BOX, PINHOLE, PoseSettings())
    for X_CB in [pose_at(0, random.normal(size=3)) for _ in range(10)] + away:
        assert not estimator.estimate(frame, PoseEstimate(X_CB=X_CB))
