import cv2
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial import ConvexHull
from scipy.spatial.transform import Rotation

from rambo.geometry import Pinhole, Pose
from rambo.kinematics.forward import camera_pose
from rambo.render.flat.renderer import FlatRenderer
from rambo.render.light import Light
from rambo.render.model import NEAR_M, WHITE, box, disc, joined, solid
from rambo.render.renderers import RENDERERS
from rambo.scenario.scene import load_scene
from rambo.sim.scenery import model_poses, scenery_of
from rambo.sim.scripted import state_at

FLAT = Light(sun_W=np.array([0.0, 0.0, -1.0]), ambient=1.0, background=0.0)
SLANTED = Light(sun_W=np.array([0.48, -0.6, -0.64]), ambient=0.25, background=5.0)
PINHOLE = Pinhole(320, 240, 260.0, 270.0, 150.25, 124.5)
TINY = Pinhole.centred(48, 36, 30)
HERE = Pose.identity()


def random_pose(seed, depth):
    random = np.random.default_rng(seed)
    return Pose.from_quaternion(random.normal(size=4), [*random.uniform(-0.05, 0.05, 2), depth])


def projected(points, X_CB):
    K = np.array([[PINHOLE.fx, 0, PINHOLE.cx], [0, PINHOLE.fy, PINHOLE.cy], [0, 0, 1]])
    return cv2.projectPoints(points, Rotation.from_matrix(X_CB.R).as_rotvec(), X_CB.p.copy(), K, None)[0][:, 0]


def ray_cast(model, light, pinhole, samples=24):
    """The mean of many rays through each pixel, each tested against every triangle. The model is in C."""
    x, y = ((np.arange(side * samples) + 0.5) / samples - 0.5 for side in pinhole[:2])
    pixels = np.stack(np.meshgrid(x, y), -1)
    rays = pinhole.rays(pixels + np.random.default_rng(0).uniform(-0.5, 0.5, pixels.shape) / samples)
    depth, grey = np.full(rays.shape[:2], np.inf), np.full(rays.shape[:2], light.background)
    for corners, face in zip(*model.triangles(), strict=True):
        if model.normals[face] @ model.vertices[corners[0]] < 0:
            weights = rays @ np.linalg.inv(model.vertices[corners])
            z = rays[..., 2] / weights.sum(-1)
            hit = (weights >= 0).all(-1) & (z >= NEAR_M) & (z < depth)
            lit = light.ambient + (1 - light.ambient) * max(0, model.normals[face] @ light.sun_W)
            depth[hit], grey[hit] = z[hit], WHITE * model.albedos()[face] * lit
    return grey.reshape(pinhole.height, samples, pinhole.width, samples).mean((1, 3))


@pytest.mark.parametrize(("name", "each_px", "mean_px"), [("fast", 0.001, 0.001), ("pybullet", 0.1, 0.02)])
def test_silhouettes_lie_where_opencv_projects_them(name, each_px, mean_px):
    mesh = load_scene("tumble").mesh
    renderer, errors = RENDERERS[name]([solid(mesh)], FLAT, PINHOLE), []
    for seed in range(20):
        X_CB = random_pose(seed, 0.7)
        shades = renderer.draw(HERE, X_CB.matrix[None])
        seen = cv2.moments(shades.astype(float) / shades.max())
        hull = ConvexHull(projected(mesh.vertices, X_CB))
        exact = cv2.moments(hull.points[hull.vertices].astype(np.float32))
        shift = [seen[m] / seen["m00"] - exact[m] / exact["m00"] for m in ("m10", "m01")]
        errors.append([*shift, (seen["m00"] - exact["m00"]) / hull.area])  # the last: how far edges lie outward
    assert np.abs(errors).max() < each_px
    assert np.abs(np.mean(errors, axis=0)).max() < mean_px


@pytest.mark.parametrize("seed", range(3))
def test_boxes_that_pierce_each_other_and_the_near_plane_match_ray_casting(seed):
    boxes = [box(random_pose(9 * seed + k, 0.4), np.array([0.25, 0.08, 0.02]), 0.3 + 0.2 * k) for k in range(4)]
    rail = box(Pose.from_quaternion([0.02, 0.01, 0.3, 1], [0.012, 0.006, 0]), np.array([0.01, 0.002, 1.0]), 1.0)
    model = joined([*boxes, rail])
    error = FlatRenderer([model], SLANTED, TINY).draw(HERE, HERE.matrix[None]) - ray_cast(model, SLANTED, TINY)
    assert np.abs(error).max() < 5
    assert np.abs(error).mean() < 0.15


def test_what_is_nearer_than_the_near_plane_is_cut_away():
    ramp = box(Pose.from_quaternion([0.3, 0.2, 0, 1], [0, 0, NEAR_M]), np.array([1, 1, 1e-5]), 1.0)
    shades = FlatRenderer([ramp], FLAT, TINY).draw(HERE, HERE.matrix[None])
    assert 0.3 < shades.mean() / WHITE < 0.7
    assert_allclose(shades, ray_cast(ramp, FLAT, TINY), atol=5)


@pytest.mark.parametrize(("top", "bottom"), [(10.0, 20.5), (10.37, 20.81), (9.7, 10.2)])
def test_level_edges_and_slivers_cover_their_share_of_a_row(top, bottom):
    y = (np.array([top, bottom]) - TINY.cy) / TINY.fy
    plate = box(Pose.of(np.eye(3), [0, y.mean(), 1]), np.array([0.4, np.ptp(y) / 2, 1e-9]), 1.0)
    column = FlatRenderer([plate], FLAT, TINY).draw(HERE, HERE.matrix[None])[:, 24] / WHITE
    rows = np.arange(TINY.height)
    assert_allclose(column, (np.minimum(rows + 0.5, bottom) - np.maximum(rows - 0.5, top)).clip(0), atol=1 / 50)


@pytest.mark.parametrize(("name", "tolerance"), [("fast", 0.002), ("pybullet", 0.05)])
def test_a_lens_is_a_black_disc_seen_from_the_front_only(name, tolerance):
    plate = box(HERE, np.array([1, 1, 1e-4]), 1.0)
    lens = disc(np.array([0.01, 0.02, -1e-4]), np.array([0, 0, -1.0]), 0.006)
    renderer = RENDERERS[name]([joined([plate, lens])], FLAT, PINHOLE)
    front = renderer.draw(HERE, Pose.of(np.eye(3), [0, 0, 0.2001]).matrix[None])
    assert front.min() == 0
    area_px = np.pi * 0.006**2 * PINHOLE.fx * PINHOLE.fy / 0.2**2
    assert (1 - front / front.max()).sum() == pytest.approx(area_px, rel=tolerance)
    assert renderer.draw(HERE, Pose.of(np.diag([1, -1, -1]), [0, 0, 0.2]).matrix[None]).min() > 225


@pytest.mark.parametrize(("name", "backdrop"), [("tumble", "space"), ("satellite", "space"), ("cube", "lab")])
def test_the_renderers_agree_inside_faces(name, backdrop):
    scene = load_scene(name, None, {"world.backdrop": backdrop})
    scenery, q = scenery_of(scene), np.radians(scene.scenario.arm.start_deg)
    X_WC = camera_pose(scene.arm, q)
    X_WM = model_poses(state_at(scene, 0.0, q, X_WC @ random_pose(1, 0.5)), scene.arm)
    renderers = [RENDERERS[name](scenery.models, scenery.light, PINHOLE) for name in ("fast", "pybullet")]
    for view in (X_WC, X_WC @ Pose.of(np.eye(3), [0.1, 0.2, -1.2])):  # the second shows the arm
        fast, tiny = (renderer.draw(view, X_WM) for renderer in renderers)
        interior = cv2.morphologyEx(fast, cv2.MORPH_GRADIENT, np.ones((3, 3))) < 0.1
        assert (interior & (fast > 6)).mean() > 0.05
        assert np.abs(fast - tiny)[interior].max() <= 3
