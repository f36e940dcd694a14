from functools import cache

import cv2
import numpy as np
import pytest
from scipy.stats import chi2

from rambo.autonomy.pose.vision import VisionEstimator
from rambo.autonomy.settings import PoseSettings
from rambo.geometry.displacement import pose_error
from rambo.interface import Frame, Pinhole, Polyhedron, Pose, PoseEstimate
from rambo.tools.footage.follower import Follower
from tests.filming import BOX, MIDDLE, PINHOLE, SIZES, WALL, error, photograph, pose_at


def followed(images, start, mesh=BOX, pinhole=PINHOLE, step_s=0.1):
    """The estimates that are called tracking."""
    frames = ((Frame(camera="", t_s=k * step_s, image=image), Pose.identity()) for k, image in enumerate(images))
    sightings = Follower(VisionEstimator(mesh, pinhole, PoseSettings()), mesh, pinhole).follow(frames, start)
    return [each.found if each.status == "tracking" else None for each in sightings]


def worst(found, poses):
    return np.max([error(each.X_CB, X_CB) for each, X_CB in zip(found, poses, strict=True)], axis=0)


@cache
def tumbling_in_clutter(finish):
    """The estimates, and the true poses."""
    printed, step_s = {"printed": (1.0, 0.25), "plain": (0.0, 0.15)}[finish]
    poses = [pose_at(k * step_s) for k in range(20)]
    return followed([photograph(X_CB, printed, 1.0, k) for k, X_CB in enumerate(poses)], poses[0]), poses


@pytest.mark.parametrize("finish", ["printed", "plain"])
def test_it_holds_in_clutter_through_jumps_as_faces_come_and_go(finish):
    assert (worst(*tumbling_in_clutter(finish)) < [1.5, 3]).all()


@pytest.mark.parametrize("finish", ["printed", "plain"])
def test_the_covariance_is_about_that_of_the_errors(finish):
    found, poses = tumbling_in_clutter(finish)
    errors = np.array([pose_error(X_CB.matrix, each.X_CB.matrix) for each, X_CB in zip(found, poses, strict=True)])
    covariances = np.array([each.covariance for each in found])
    squares = np.vecdot(errors, np.linalg.solve(covariances, errors[..., None])[..., 0])
    assert 0.5 < chi2.median(6) / np.median(squares) < 3
    error_in_sigmas = np.sqrt(np.mean(errors**2 / covariances.diagonal(0, 1, 2), axis=0))
    assert 0.4 < error_in_sigmas.min() <= error_in_sigmas.max() < 1.6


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
