from functools import cache

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from rambo.autonomy.paper1989.pose.clusters import clusters_of, mean_pose, without_outliers
from rambo.autonomy.paper1989.pose.trace import stages_of
from rambo.autonomy.paper1989.pose.triangles import in_plain_view, triangles_of
from rambo.autonomy.settings import Settings
from rambo.autonomy.stages import estimator_for
from rambo.geometry.displacement import pose_error
from rambo.geometry.wireframe import wireframe_of
from rambo.interface import Frame, Pose, PoseEstimate
from rambo.render.flat.renderer import FlatRenderer
from rambo.render.light import Light
from rambo.render.model import disc, joined, solid
from rambo.render.sensor import expose
from rambo.runner.briefing import briefing_of
from rambo.scenario.scene import load_scene

LENS_M = 0.02


@cache
def scene_of(name):
    return load_scene(name, overrides={"task.lens_radius_m": LENS_M})


def estimator(name, method="paper", pose="paper"):
    told, settings = briefing_of(scene_of(name)), Settings(perception={"method": method}, pose={"estimator": pose})
    return estimator_for(settings, told.mesh, told.cameras[0], told.diodes, told.task.lens_radius_m)


@cache
def views(name, count):
    scene, rng, found = scene_of(name), np.random.default_rng(7), []
    model = joined([solid(scene.mesh), *(disc(diode.p_BD, diode.axis_B, LENS_M) for diode in scene.diodes)])
    renderer = FlatRenderer(
        [model], Light(sun_W=np.array([0.48, -0.6, -0.64]), ambient=0.25, background=5.0), scene.pinhole
    )
    for k in range(count):
        X_CB = Pose.from_quaternion(rng.normal(size=4), rng.uniform((-0.05, -0.05, 0.45), (0.05, 0.05, 0.9)))
        image = expose(renderer.draw(Pose.identity(), X_CB.matrix[None]), 2.0, 0, k)
        found.append((X_CB, Frame(camera="wrist", t_s=k, image=image)))
    return found


def is_right(X_CB, true):
    return np.degrees(X_CB.angle_to(true)) < 15 and np.linalg.norm(X_CB.p - true.p) < 0.15 * true.p[2]


def test_each_clustering_removes_its_own_kind_of_wrong_vote():
    X_CB = np.tile(Pose.of(np.eye(3), [0, 0, 0.6]).matrix, (19, 1, 1))
    X_CB[10:13, 0, 3], X_CB[13:16, 2, 3] = 0.3, 1.8
    X_CB[16:, :3, :3] = Rotation.from_rotvec([1.5, 0, 0]).as_matrix()
    best = clusters_of(X_CB, X_CB[:, :3, 3], scene_of("tumble").pinhole, 0.15, np.eye(3)[None], 5)[0]
    assert [sorted(set(range(19)) - set(left)) for left in best] == [list(range(10, end)) for end in (13, 16, 19)]


def test_a_vote_that_takes_a_corner_for_another_vertex_is_an_outlier():
    corners = np.array([[0, 1, 2], [1, 2, 3], [2, 3, 0], [3, 0, 1], [3, 0, 1]])
    vertices = corners + 4
    vertices[3, 1] = 9
    assert sorted(without_outliers(np.tile(np.eye(3), (5, 1, 1)), corners, vertices)) == [0, 1, 2, 4]


def test_the_mean_pose_has_scipys_mean_rotation_and_the_mean_centre():
    rng, p_BG = np.random.default_rng(0), np.array([1.0, 2.0, 3.0])
    turns = Rotation.from_rotvec(rng.normal(1, 0.2, (9, 3)))
    poses = [Pose.of(R, rng.normal(size=3)) for R in turns.as_matrix()]
    mean = mean_pose(np.array([X.matrix for X in poses]), p_BG)
    assert_allclose(mean.R, turns.mean().as_matrix(), atol=1e-9)
    assert_allclose(mean.apply(p_BG), np.mean([X.apply(p_BG) for X in poses], axis=0))


def test_of_a_cube_seen_face_on_only_that_faces_triangles_are_in_plain_view():
    wireframe = wireframe_of(scene_of("cube").mesh)
    triangles = triangles_of(wireframe)
    shown = in_plain_view(triangles, wireframe, Pose.of(np.eye(3), [0, 0, 0.7]), np.ones(8, bool))
    assert (len(shown), shown.sum()) == (48, 8)
    assert (wireframe.vertices[triangles.vertices[shown], 2] < 0).all()


@pytest.mark.parametrize(
    ("name", "method", "pose", "least"),
    [
        ("tumble", "paper", "paper", 14),
        ("cube", "paper", "paper", 12),
        ("tumble", "lines", "paper", 10),
        ("tumble", "paper", "vision", 16),
    ],
)
def test_every_mix_finds_the_target_with_no_prior(name, method, pose, least):
    chosen = estimator(name, method, pose)
    found = [any(is_right(e.X_CB, true) for e in chosen.estimate(frame, None)) for true, frame in views(name, 20)]
    assert sum(found) >= least


def test_the_covariance_matches_the_errors_and_the_prior_does_not_bias_the_pose():
    chosen, squares, biases = estimator("tumble"), [], []
    nudge = Pose.of(Rotation.from_rotvec([0.03, -0.03, 0.03]).as_matrix(), [0.01, 0, 0])
    for true, frame in views("tumble", 80):
        for found in chosen.estimate(frame, PoseEstimate(X_CB=true @ nudge)):
            error = pose_error(found.X_CB.matrix, true.matrix)
            squares.append(error @ np.linalg.solve(found.covariance, error))
            biases += [found.X_CB.angle_to(other.X_CB) for other in chosen.estimate(frame, PoseEstimate(X_CB=true))]
    assert len(squares) >= 64
    assert 3 < np.mean(squares) < 9
    assert np.median(biases) < 1e-9


def test_a_frame_without_the_target_gives_nothing():
    chosen, (true, _) = estimator("tumble"), views("tumble", 20)[0]
    blank = Frame(camera="wrist", t_s=0.0, image=np.full((480, 640), 5, np.uint8))
    assert chosen.estimate(blank, None) == chosen.estimate(blank, PoseEstimate(X_CB=true)) == []
    stages = stages_of(blank.image, scene_of("tumble").mesh, scene_of("tumble").pinhole)
    assert stages.X_CB is None
    assert stages.centres_px.shape == (0, 2)


def test_the_stages_narrow_the_votes_down_to_the_estimators_pose():
    scene, chosen = scene_of("tumble"), estimator("tumble")
    frame, found = next((frame, found) for _, frame in views("tumble", 20) if (found := chosen.estimate(frame, None)))
    stages = stages_of(frame.image, scene.mesh, scene.pinhole, scene.diodes, LENS_M)
    left = np.array([stages.by_centre, stages.by_depth, stages.by_rotation, stages.averaged])
    assert (left[:-1] >= left[1:]).all()
    assert_allclose(stages.X_CB, found[0].X_CB.matrix)
    assert stages.depths_m[stages.averaged].mean() == pytest.approx(found[0].X_CB.apply(scene.mesh.centre)[2])
