import numpy as np
import pytest
import trimesh
from scipy.spatial.transform import Rotation
from scipy.stats import chi2

from rambo.autonomy.perception.corners import sketch_of
from rambo.autonomy.pose.correspondences import ROW
from rambo.autonomy.pose.optimizer import linearised
from rambo.autonomy.pose.vision import VisionEstimator
from rambo.autonomy.settings import PoseSettings
from rambo.geometry import Polyhedron, Pose
from rambo.geometry.displacement import pose_error
from rambo.interface import Frame, PoseEstimate
from rambo.render.light import Light
from rambo.render.model import box, disc, joined, solid
from rambo.render.renderers import RENDERERS
from rambo.scenario.scene import load_scene
from tests.parts import CHAMFERED, FILLETED, boss, polyhedron

SHAPES = ["tumble", "cube", "satellite"]
SUNLIT = Light(sun_W=np.array([0.48, -0.6, -0.64]), ambient=0.25, background=5.0)
BACKLIT = Light(sun_W=np.array([0.0, 0.0, 1.0]), ambient=0.25, background=5.0)
TIGHT = np.diag(np.repeat([2e-3, 5e-4], 3) ** 2)


class Bench:
    """A target before a camera at the origin."""

    def __init__(self, name, light=SUNLIT, renderer="fast", mesh=None, fixed=()):
        self.scene = scene = load_scene(name)
        diodes, mesh = (scene.diodes, scene.mesh) if mesh is None else ((), mesh)
        target = joined([solid(mesh), *(disc(diode.p_BD, diode.axis_B, 0.006) for diode in diodes)])
        self.renderer = RENDERERS[renderer]([target, joined(fixed)], light, scene.pinhole)
        self.estimator = VisionEstimator(mesh, scene.pinhole, PoseSettings(), diodes, 0.006)
        self.random = np.random.default_rng(0)

    def pose(self, depth=0.8):
        return Pose.from_quaternion(self.random.normal(size=4), [*self.random.uniform(-0.08, 0.08, 2), depth])

    def frame(self, X_CB):
        shades = self.renderer.draw(Pose.identity(), np.array([X_CB.matrix, np.eye(4)]))
        image = np.clip(shades + self.random.normal(0, 2, shades.shape), 0, 255).round().astype(np.uint8)
        return Frame(camera="wrist", t_s=0.0, image=image)

    def track(self, X_CB, covariance=TIGHT):
        off = self.random.multivariate_normal(np.zeros(6), covariance)
        prior = Pose.of(Rotation.from_rotvec(off[:3]).as_matrix() @ X_CB.R, X_CB.p + off[3:])
        return self.estimator.estimate(self.frame(X_CB), PoseEstimate(X_CB=prior, covariance=covariance))


def error(X_CB, estimate):
    return pose_error(X_CB.matrix, estimate.X_CB.matrix)


def is_right(X_CB, estimate):
    return np.degrees(X_CB.angle_to(estimate.X_CB)) < 1 and np.linalg.norm(X_CB.p - estimate.X_CB.p) < 0.003


def test_the_residuals_derivative_matches_central_differences():
    pinhole, row = load_scene("tumble").pinhole, np.zeros(1, ROW).view(np.recarray)[0]
    row.p_B, row.normal = [0.1, -0.05, 0.07], [0.6, 0.8]

    def at(change):
        R = (Rotation.from_rotvec(change[:3]) * Rotation.from_rotvec([0.3, 1, -2])).as_matrix()
        return linearised(pinhole, row, np.zeros((2, 3)), R, np.add(change[3:], [0.05, 0.1, 0.6]))

    differences = [(at(1e-6 * e)[0] - at(-1e-6 * e)[0]) / 2e-6 for e in np.eye(6)]
    np.testing.assert_allclose(np.ravel(at(np.zeros(6))[1:]), differences, atol=1e-4)


def test_corners_are_found_where_the_camera_projects_them():
    bench, X_CB = Bench("cube"), Pose.from_quaternion([0.3, 0.35, 0.1, 0.9], [0, 0, 0.7])
    vertices = X_CB.apply(bench.scene.mesh.vertices)
    in_view = bench.scene.pinhole.project(np.delete(vertices, vertices[:, 2].argmax(), axis=0))
    corners = sketch_of(bench.frame(X_CB).image, 2.0).triangles[:, 0]
    assert np.linalg.norm(in_view[:, None] - corners, axis=2).min(1).max() < 2


@pytest.mark.parametrize("light", [SUNLIT, BACKLIT], ids=["sunlit", "outline only"])
@pytest.mark.parametrize("name", SHAPES)
def test_the_true_pose_is_among_the_hypotheses_from_no_prior(name, light):
    bench = Bench(name, light)
    poses = [bench.pose() for _ in range(20)]
    found = [any(is_right(X, each) for each in bench.estimator.estimate(bench.frame(X), None)) for X in poses]
    assert sum(found) >= 17


def test_a_lens_settles_a_cubes_pose_and_a_blank_face_leaves_its_hypotheses():
    bench = Bench("cube")
    showing_a, showing_none = (Pose.from_quaternion([0, y, 0, 1], [0, 0, 0.7]) for y in (0.7, -0.4))
    best, *others = bench.estimator.estimate(bench.frame(showing_a), None)
    assert is_right(showing_a, best)
    assert all(other.score < best.score - 15 for other in others)
    hypotheses = bench.estimator.estimate(bench.frame(showing_none), None)
    assert hypotheses[1].score > hypotheses[0].score - 5
    assert any(is_right(showing_none, each) for each in hypotheses)


@pytest.mark.parametrize(("renderer", "degrees", "millimetres"), [("fast", 0.02, 0.05), ("pybullet", 0.06, 0.2)])
@pytest.mark.parametrize("name", SHAPES)
def test_tracking_is_precise_and_its_covariance_consistent(name, renderer, degrees, millimetres):
    bench = Bench(name, renderer=renderer)
    poses = [bench.pose(depth) for depth in np.linspace(0.4, 0.9, 40)]
    estimates = [bench.track(X_CB)[0] for X_CB in poses]
    errors = np.array([error(*pair) for pair in zip(poses, estimates, strict=True)])
    assert np.median(np.degrees(np.linalg.norm(errors[:, :3], axis=1))) < degrees
    assert np.median(1e3 * np.linalg.norm(errors[:, 3:], axis=1)) < millimetres
    squares = np.array([e @ np.linalg.solve(x.covariance, e) for e, x in zip(errors, estimates, strict=True)])
    assert np.mean(squares < chi2.ppf(0.95, 6)) >= 0.85
    assert np.median(squares) > 0.8  # and not by being vague


def test_the_covariance_stays_consistent_for_a_part_that_is_not_as_drawn():
    bench, scene = Bench("tumble"), load_scene("tumble")
    drawn = Polyhedron(
        scene.mesh.vertices + bench.random.normal(0, 3e-4, scene.mesh.vertices.shape), scene.mesh.triangles
    )
    bench.estimator = VisionEstimator(drawn, scene.pinhole, PoseSettings(), scene.diodes, 0.006)
    poses = [bench.pose(0.6) for _ in range(60)]
    errors = [(error(X_CB, found), found.covariance) for X_CB in poses for found in bench.track(X_CB)]
    assert len(errors) > 50
    assert 0.8 < np.median([e @ np.linalg.solve(covariance, e) for e, covariance in errors[20:]]) < chi2.ppf(0.9, 6)


def test_a_covariance_is_symmetric_and_positive_however_few_edges_show():
    bench = Bench("tumble")
    found = [one for _ in range(60) for one in bench.track(bench.pose(0.22))]
    assert max(np.linalg.cond(one.covariance) for one in found) > 1e9
    assert all(
        (one.covariance == one.covariance.T).all() and np.linalg.eigvalsh(one.covariance)[0] > 0 for one in found
    )


def test_an_uncertain_prior_widens_the_search():
    bench, loose = Bench("tumble"), np.diag(np.repeat([np.radians(1.5), 0.004], 3) ** 2)
    poses = [bench.pose() for _ in range(20)]
    assert sum(any(is_right(X, found) for found in bench.track(X, loose)) for X in poses) >= 18


@pytest.mark.parametrize("seed", range(6))
def test_frame_to_frame_it_holds_while_faces_turn_into_view(seed):
    bench = Bench("tumble")
    bench.random = np.random.default_rng(seed)
    X_CB = believed = bench.pose()
    turn = Pose.from_quaternion([*0.005 * bench.random.normal(size=3), 1], [0, 0, 0])
    for _ in range(60):
        X_CB = X_CB @ turn
        [found] = bench.estimator.estimate(bench.frame(X_CB), PoseEstimate(X_CB=believed))
        believed = found.X_CB
        assert is_right(X_CB, found)


def test_a_strut_across_the_target_does_not_bias_the_pose():
    strut = box(Pose.from_quaternion([0, 0, 0.3, 1], [0, 0, 0.4]), np.array([0.3, 0.012, 0.01]), 0.6)
    bench = Bench("tumble", fixed=[strut])
    poses = [bench.pose() for _ in range(10)]
    assert all(is_right(X_CB, bench.track(X_CB)[0]) for X_CB in poses)


def test_a_seam_between_flush_parts_is_not_sought():
    cube = load_scene("cube").mesh
    halves = [cube.vertices * [0.5, 0.8, 1] + [x, 0, 0] for x in (-0.045, 0.045)]
    bench = Bench("cube", mesh=Polyhedron(np.vstack(halves), np.vstack([cube.triangles, cube.triangles + 8])))
    [found] = bench.track(Pose.of(np.eye(3), [0, 0, 0.6]) @ Pose.from_quaternion([0, 0, 0.2, 1], [0, 0, 0]))
    # Face on, only the outline is an edge: 2 × (0.18 + 0.144) m at 0.51 m, a point every 7 px or so.
    assert found.overlay.inliers.all()
    assert found.score > 0.7 * 0.648 * 520 / 0.51 / 10


def test_nothing_is_found_in_noise_or_at_a_wrong_pose():
    bench = Bench("tumble")
    X_CB, blank = bench.pose(), bench.frame(Pose.of(np.eye(3), [0, 0, -1]))
    assert bench.estimator.estimate(blank, None) == []
    assert bench.estimator.estimate(blank, PoseEstimate(X_CB=X_CB, covariance=TIGHT)) == []
    wrong = PoseEstimate(X_CB=X_CB @ Pose.from_quaternion([0.3, 0.2, 0.1, 1], [0, 0, 0]), covariance=TIGHT)
    assert bench.estimator.estimate(bench.frame(X_CB), wrong) == []


@pytest.mark.parametrize("block", [FILLETED, CHAMFERED], ids=["fillets", "chamfers"])
def test_a_detailed_part_is_found_and_followed(block):
    bench = Bench("cube", mesh=polyhedron(block + boss(0.04, 0.02, 1)))
    showing_boss = Pose.from_quaternion([0.9, 0.2, 0.25, 0.25], [0.02, -0.03, 0.7])
    assert is_right(showing_boss, bench.estimator.estimate(bench.frame(showing_boss), None)[0])
    hiding_it = Pose.from_quaternion([0.2, 0.25, 0.1, 0.9], [0, 0, 0.7])
    hypotheses = bench.estimator.estimate(bench.frame(hiding_it), None)
    assert len(hypotheses) >= 2
    assert any(is_right(hiding_it, each) for each in hypotheses)
    poses = [bench.pose(depth) for depth in np.linspace(0.4, 0.8, 10)]
    errors = [(error(X_CB, found), found.covariance) for X_CB in poses for found in bench.track(X_CB)]
    assert len(errors) == 10
    assert np.median([np.linalg.norm(e[3:]) for e, _ in errors]) < 0.001
    assert 0.3 < np.median([e @ np.linalg.solve(covariance, e) for e, covariance in errors]) < chi2.ppf(0.75, 6)


def test_a_sketcher_is_told_whether_the_edges_are_rounded():
    bench, told = Bench("cube"), []

    def sketcher(image, noise, rounded):
        told.append(rounded)
        return sketch_of(image, noise, rounded)

    for mesh in (bench.scene.mesh, polyhedron(FILLETED)):
        estimator = VisionEstimator(mesh, bench.scene.pinhole, PoseSettings(), (), 0.006, sketcher)
        estimator.estimate(bench.frame(bench.pose()), None)
    assert told == [False, True]


def test_a_link_with_round_ends_is_found():
    pin = trimesh.creation.cylinder(1, 0.03, sections=48).vertices
    link = trimesh.convex.convex_hull(
        np.vstack([pin * [r, r, 1] + [x, 0, 0] for r, x in ((0.06, -0.06), (0.035, 0.08))])
    )
    bench, flip = Bench("cube", mesh=polyhedron(link)), Pose.from_quaternion([1, 0, 0, 0], [0, 0, 0])
    views = [(X_CB, bench.estimator.estimate(bench.frame(X_CB), None)) for X_CB in (bench.pose() for _ in range(8))]
    assert (
        sum(any(is_right(X, each) or is_right(X @ flip, each) for each in hypotheses) for X, hypotheses in views) >= 6
    )
