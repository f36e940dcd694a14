import cv2
import numpy as np
import pytest
import trimesh
from numpy.testing import assert_allclose
from scipy.spatial import ConvexHull

from rambo.geometry import Polyhedron, Pose
from rambo.render.flat.renderer import FlatRenderer
from rambo.render.model import WHITE, box, joined, solid
from rambo.render.sunlit.renderer import MOST_FINELY_SAMPLED, SunlitRenderer
from rambo.scenario.scene import load_scene
from tests.render.test_renderers import FLAT, HERE, PINHOLE, SLANTED, TINY, projected, random_pose, ray_cast
from tests.render.test_visibility import ring


def egg():
    shape = trimesh.creation.icosphere(3, 0.1)
    assert len(shape.faces) > 4 * MOST_FINELY_SAMPLED
    return Polyhedron(shape.vertices * [1.4, 1, 0.7], np.array(shape.faces))


@pytest.mark.parametrize("shape", [lambda: load_scene("tumble").mesh, egg])
def test_the_outline_lies_where_opencv_projects_it_in_each_of_eight_parts(shape):
    mesh = shape()
    renderer = SunlitRenderer([solid(mesh)], FLAT, PINHOLE)
    for seed in range(20):
        X_CB = random_pose(seed, 0.7)
        cover = renderer.draw(HERE, X_CB.matrix[None]).astype(float)
        hull = ConvexHull(projected(mesh.vertices, X_CB))
        outline = hull.points[hull.vertices].astype(np.float32)
        points = np.linspace(outline, np.roll(outline, 1, axis=0), 200)
        middles, step_px = (points[1:] + points[:-1]) / 2, np.linalg.norm(np.diff(points, axis=0), axis=-1)
        (left, top), (right, bottom) = outline.min(0).astype(int) - 2, outline.max(0).astype(int) + 3
        for x0, x1 in zip(xs := np.linspace(left, right, 5).astype(int), xs[1:], strict=False):
            for y0, y1 in ((top, (top + bottom) // 2), ((top + bottom) // 2, bottom)):
                window = np.array([[x0, y0], [x1, y0], [x1, y1], [x0, y1]], np.float32) - 0.5
                area, _ = cv2.intersectConvexConvex(outline, window)
                length_px = step_px[((middles > window[0]) & (middles < window[2])).all(-1)].sum()
                assert abs(cover[y0:y1, x0:x1].sum() - area) < 0.05 * max(length_px, 20)


@pytest.mark.parametrize("edge_px", np.linspace(20, 21, 17)[:-1] + 0.01)
def test_horizontal_and_vertical_edges_are_within_a_twentieth_of_a_pixel(edge_px):
    corner = (edge_px - np.array([TINY.cx, TINY.cy])) / TINY.fx
    plate = box(Pose.of(np.eye(3), [*(corner - 2), 1]), np.array([2, 2, 1e-9]), 1.0)
    cover = SunlitRenderer([plate], FLAT, TINY).draw(HERE, HERE.matrix[None])
    assert_allclose([cover[5].sum() - 0.5, cover[:, 5].sum() - 0.5], edge_px, atol=0.05, rtol=0)


@pytest.mark.parametrize("seed", range(3))
def test_boxes_that_pierce_each_other_and_the_near_plane_match_ray_casting(seed):
    boxes = [box(random_pose(9 * seed + k, 0.4), np.array([0.25, 0.08, 0.02]), 0.3 + 0.2 * k) for k in range(4)]
    rail = box(Pose.from_quaternion([0.02, 0.01, 0.3, 1], [0.012, 0.006, 0]), np.array([0.01, 0.002, 1.0]), 1.0)
    model, light = joined([*boxes, rail]), type(SLANTED)(**vars(SLANTED) | {"shadows": False, "background": 0.0})
    error = WHITE * SunlitRenderer([model], light, TINY).draw(HERE, HERE.matrix[None]) - ray_cast(
        model, light, TINY, 12
    )
    assert np.abs(error).max() < 40
    assert np.abs(error).mean() < 1
    assert abs(error.mean()) < 0.15


def test_a_dense_smooth_mesh_has_no_cracks():
    models, X_CM = [solid(ring())], random_pose(0, 0.7).matrix[None]
    exact = FlatRenderer(models, FLAT, PINHOLE).draw(HERE, X_CM) / WHITE
    inside = cv2.erode(exact, np.ones((3, 3))) == 1
    assert inside.sum() > 3000
    assert_allclose(SunlitRenderer(models, FLAT, PINHOLE).draw(HERE, X_CM)[inside], 1, atol=1e-6)
