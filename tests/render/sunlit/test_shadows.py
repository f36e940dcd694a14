from dataclasses import replace

import cv2
import numpy as np
import pytest
import trimesh
from numpy.testing import assert_allclose

from rambo.geometry import Polyhedron, Pose
from rambo.render.masks import DepthRenderer
from rambo.render.model import box, joined, solid
from rambo.scenario.scene import load_scene
from tests.render.sunlit.stage import HERE, PINHOLE, RAYS, draw, light, unit, wall


def shrunk(flags):
    """Those more than 2 px from the others."""
    return cv2.erode(flags.astype(np.uint8), np.ones((5, 5))) > 0


@pytest.mark.parametrize("normal", [(0, 0, -1), (0.6, 0.3, -1)])
def test_a_ball_out_of_view_casts_its_exact_ellipse(normal):
    (plate, n, points), sun, ball = wall(0.5, normal), unit(0.9, 0.3, -1), trimesh.creation.icosphere(4, 0.12)
    centre = np.array([0.02, 0.01, 1]) + 1.5 * sun
    model = solid(Polyhedron(ball.vertices + centre, np.array(ball.faces)))
    darkness = 1 - draw([plate, model], light(sun)) / (0.5 * n @ sun)
    exact = np.linalg.norm(np.cross(points - centre, sun), axis=-1) < 0.12
    assert_allclose(darkness[shrunk(exact)], 1, atol=1e-5)
    assert_allclose(darkness[shrunk(~exact)], 0, atol=1e-5)
    seen, wanted = cv2.moments(darkness), cv2.moments(exact.astype(float))
    assert seen["m00"] == pytest.approx(wanted["m00"], abs=0.1 * 2 * np.sqrt(np.pi * wanted["m00"]))  # 0.1 px all round
    assert_allclose(*([each[m] / each["m00"] for m in ("m10", "m01")] for each in (seen, wanted)), atol=0.1)
    for models, lighting in (([replace(model, casts_shadow=False)], light(sun)), ([model], light(sun, shadows=False))):
        assert_allclose(draw([plate, *models], lighting), 0.5 * n @ sun, rtol=1e-5)


@pytest.mark.parametrize("elevation_deg", [20, 45, 70])
def test_a_fin_shades_its_own_body_for_its_height_over_the_tangent_from_its_very_foot(elevation_deg):
    fin = box(Pose.of(np.eye(3), [-0.002, 0, 0.96]), np.array([0.002, 0.2, 0.04]), 1.0)
    sine, cosine = np.sin(np.radians(elevation_deg)), np.cos(np.radians(elevation_deg))
    darkness = 1 - draw([joined([wall(1.0)[0], fin])], light((-cosine, 0, -sine)))[40:80, 79:] / sine
    assert_allclose(darkness[:, 1], 1, atol=1e-5)
    end_px = 78.5 + darkness[:, 1:].sum(1).mean() + 1
    assert end_px == pytest.approx(PINHOLE.cx + PINHOLE.fx * 0.08 * cosine / sine, abs=0.5 / sine)


@pytest.mark.parametrize("seed", range(8))
def test_a_convex_body_never_shades_itself(seed):
    random, mesh = np.random.default_rng(seed), load_scene("tumble").mesh
    X_CB, sun = Pose.from_quaternion(random.normal(size=4), [0, 0, 0.5]), random.normal(size=3) - [0, 0, 2]
    model = solid(Polyhedron(X_CB.apply(mesh.vertices), mesh.triangles))
    unshadowed = draw([model], light(sun, shadows=False))
    assert unshadowed.max() > 0.1
    assert_allclose(draw([model], light(sun)), unshadowed, atol=1e-6)


@pytest.mark.parametrize("seed", range(2, 6))
def test_a_satellites_shadows_are_where_rays_towards_the_sun_meet_it(seed):
    random, mesh = np.random.default_rng(seed), load_scene("satellite").mesh
    X_CB = Pose.from_quaternion(random.normal(size=4), [0, 0, 0.45])
    model, shaded = solid(Polyhedron(X_CB.apply(mesh.vertices), mesh.triangles)), 0
    points = RAYS / RAYS[..., 2:] * DepthRenderer([model], PINHOLE).look(HERE.matrix[None]).depth_m()[..., None]
    for sun in (unit(*random.normal(size=2), -0.5) for _ in range(6)):
        blocked = np.zeros(points.shape[:2], bool)
        for a, b, c in model.vertices[mesh.triangles]:
            s, t, distance = np.moveaxis((points - a) @ np.linalg.inv([b - a, c - a, -sun]), -1, 0)
            blocked |= (s > 0) & (t > 0) & (s + t < 1) & (distance > 1e-4)
        unshadowed, seen = draw([model], light(sun, shadows=False)), draw([model], light(sun))
        steep = shrunk(unshadowed > 0.3) & np.isfinite(points[..., 2])  # a grazing Sun stretches each texel
        assert_allclose(seen[steep & shrunk(blocked)], 0, atol=0.2)
        assert_allclose(seen[steep & shrunk(~blocked)], unshadowed[steep & shrunk(~blocked)], atol=0.2)
        shaded += (steep & shrunk(blocked)).sum()
    assert shaded > 20
