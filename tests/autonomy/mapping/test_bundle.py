"""Sightings are made here from known lines, points and cylinders, by projection alone."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import least_squares
from scipy.spatial.transform import Rotation

from rambo.autonomy.mapping.bundle import adjust
from rambo.autonomy.mapping.map import SIGHTING, Keyframe, Map
from rambo.autonomy.mapping.templates import sightings_at
from rambo.autonomy.pose.correspondences import EDGE, PATCH
from rambo.interface import Pinhole, Pose

PINHOLE, BASELINE_M = Pinhole.centred(640, 480, 520.0), 0.08
POSES = [Pose.of(Rotation.from_rotvec([0.04 * k, 0.15 * k, 0.02 * k]).as_matrix(), [0.01, 0, 0.6]) for k in range(6)]


def nudged(X, random, sigma_rad):
    turn = Rotation.from_rotvec(random.normal(0, sigma_rad, 3)).as_matrix()
    return Pose.of(turn @ X.R, X.p + random.normal(0, 0.1 * sigma_rad, 3)).matrix.copy()


def line_sightings(numbers, p_C, tangents_C, baseline_m):
    """The plane through a camera and each line, scaled to pixels."""
    normals = np.cross(p_C - [baseline_m, 0, 0], tangents_C)
    normals *= PINHOLE.fx / np.linalg.norm(normals[:, :2], axis=1, keepdims=True)
    sightings = np.zeros(len(numbers), SIGHTING)
    sightings["landmark"], sightings["sigma_px"], sightings["baseline"] = numbers, 0.15, baseline_m
    sightings["plane_C"] = np.column_stack([normals, -baseline_m * normals[:, 0]])
    return sightings


def map_of_lines(random, sigma_rad):
    map_, p_B = Map(0.15), random.uniform(-0.1, 0.1, (60, 3))
    tangents = Rotation.random(60, rng=random).apply([1, 0, 0])
    lines = map_.add_landmarks(EDGE, p_B + random.normal(0, 0.001, p_B.shape), tangents)
    for k, X in enumerate(POSES):
        seen = [line_sightings(lines, X.apply(p_B), tangents @ X.R.T, baseline_m) for baseline_m in (0, BASELINE_M)]
        map_.keyframes.append(Keyframe(k, None, nudged(X, random, sigma_rad * (k > 0)), np.concatenate(seen)))
    return map_, lines, p_B, tangents


def test_poses_and_lines_are_recovered_and_a_false_sighting_is_dropped():
    map_, lines, p_B, tangents = map_of_lines(np.random.default_rng(0), 0.01)
    map_.keyframes[3].sightings["plane_C"][7, 2] += 3.0
    adjust(map_, range(1, 6), lines, [3.0, 1.0, 0.5, 0.2, 0.0, 0.0])
    assert_allclose(map_.poses(), [X.matrix for X in POSES], atol=3e-5)
    assert np.linalg.norm(np.cross(map_.landmarks["p_B"] - p_B, tangents), axis=1).max() < 3e-5
    assert [len(keyframe.sightings) for keyframe in map_.keyframes] == [120, 120, 120, 119, 120, 120]


def test_noisy_corners_end_at_scipys_robust_least_squares():
    random, map_ = np.random.default_rng(1), Map(0.15)
    p_B = random.uniform(-0.1, 0.1, (15, 3))
    pixels = [PINHOLE.project(X.apply(p_B)) + random.normal(0, 0.3, (15, 2)) for X in POSES]
    corners = map_.add_landmarks(PATCH, p_B.copy(), np.eye(3)[[2] * 15])
    map_.keyframes = [
        Keyframe(0, None, X.matrix.copy(), sightings_at(PINHOLE, corners, seen, 0.3))
        for X, seen in zip(POSES, pixels, strict=True)
    ]
    adjust(map_, range(2, 6), corners, [0.0] * 80)

    def residuals(x):
        moves = np.vstack([np.zeros((2, 6)), x[45:].reshape(4, 6)])
        turns = Rotation.from_rotvec(moves[:, :3])
        p_C = [
            turn.apply(x[:45].reshape(15, 3) @ X.R.T) + X.p + move[3:]
            for turn, X, move in zip(turns, POSES, moves, strict=True)
        ]
        return ((PINHOLE.project(np.array(p_C)) - pixels) / 0.3).ravel()

    best = least_squares(residuals, np.append(p_B, np.zeros(24)), loss="cauchy", f_scale=2.0, xtol=1e-13, ftol=1e-13).x
    assert np.abs(best[:45] - p_B.ravel()).max() > 1e-3
    assert_allclose(map_.landmarks["p_B"].ravel(), best[:45], atol=3e-5)


def test_an_outline_that_slides_gives_its_cylinders_radius():
    map_, axis, radius_m = Map(0.15), np.array([0.0, 1.0, 0.0]), 0.05

    def grazed(X):
        """Where a ray from the camera touches the cylinder about B's y axis."""
        camera = X.inverse().p * [1, 0, 1]
        turn = Rotation.from_rotvec(axis * np.arccos(radius_m / np.linalg.norm(camera)))
        return radius_m * turn.apply(camera) / np.linalg.norm(camera)

    outline = map_.add_landmarks(EDGE, grazed(POSES[0])[None], axis[None])
    map_.landmarks["may_slide"], map_.landmarks["first_ray_B"] = True, grazed(POSES[0]) - POSES[0].inverse().p
    for X in POSES:
        seen = line_sightings(outline, X.apply(grazed(X)[None]), (X.R @ axis)[None], 0.0)
        map_.keyframes.append(Keyframe(0, None, X.matrix.copy(), seen))
    adjust(map_, [], outline, [5.0, 2.0, 1.0, 0.0, 0.0])
    assert abs(map_.landmarks["radius"][0]) == pytest.approx(radius_m, rel=0.02)
    assert_allclose(map_.places(outline, POSES[4].matrix.copy())[0, ::2], grazed(POSES[4])[::2], atol=1e-3)


def test_a_keyframe_that_shares_nothing_moves_with_its_neighbour():
    map_, lines, _, _ = map_of_lines(np.random.default_rng(2), 0.005)
    map_.keyframes.append(Keyframe(6, None, POSES[0].matrix @ POSES[5].inverse().matrix @ map_.keyframes[5].X_CB))
    assert Pose(map_.keyframes[6].X_CB).angle_to(POSES[0]) > 0.004
    adjust(map_, range(1, 7), lines, [1.0, 0.2, 0.0])
    assert Pose(map_.keyframes[6].X_CB).angle_to(POSES[0]) < 0.0004
