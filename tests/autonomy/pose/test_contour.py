import numpy as np
import trimesh

from rambo.autonomy.pose.contour import contour_points
from rambo.autonomy.pose.model import Model
from rambo.geometry.view import face_at
from rambo.interface import Pose
from tests.filming import PINHOLE
from tests.parts import polyhedron


def model_of(solid):
    return Model(polyhedron(solid))


def contour_of(solid, X_CB, spacing):
    model = model_of(solid)
    return contour_points(model.shape, model.view(PINHOLE, X_CB.matrix.copy()), spacing, 0.0)


def test_from_inside_a_box_every_ray_meets_the_wall_that_the_slab_test_says():
    """Its triangles pass behind the camera, and are seen from behind."""
    box, X_CB = trimesh.creation.box([1, 1, 1]), Pose.from_quaternion([3, 1, 2, 4], [0.1, -0.2, 0.05])
    lidless = trimesh.Trimesh(box.vertices, box.faces[1:])
    view, pixels = (
        model_of(lidless).view(PINHOLE, X_CB.matrix.copy()),
        np.random.default_rng(0).uniform(0, 239, (300, 2)),
    )
    rays = PINHOLE.rays(pixels)
    rays_B = rays / rays[:, 2:] @ X_CB.R
    expected = ((np.sign(rays_B) / 2 - X_CB.inverse().p) / rays_B).min(1)
    np.testing.assert_allclose([face_at(view, *pixel)[1] for pixel in pixels], expected, atol=1e-9)


def test_rays_meet_a_ball_where_its_equation_says():
    centre, pixels = np.array([0.02, -0.01, 0.5]), np.random.default_rng(0).uniform(0, [320, 240], (2000, 2))
    X_CB = Pose.from_quaternion([1, 2, 3, 4], centre).matrix
    view = model_of(trimesh.creation.icosphere(4, 0.1)).view(PINHOLE, X_CB.copy())
    faces, depths = map(np.array, zip(*(face_at(view, *pixel) for pixel in pixels), strict=True))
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
    points = contour_of(trimesh.creation.icosphere(4, 0.1), X_CB, 7.0)
    rays = PINHOLE.rays(points["pixel"])
    np.testing.assert_allclose(np.arccos(rays[:, 2]), np.arcsin(0.2), atol=0.3 / PINHOLE.fx)
    assert np.diff(np.sort(np.arctan2(rays[:, 1], rays[:, 0]))).max() < 0.35
    assert points["outline"].all()


def test_hidden_edges_get_no_points_unless_the_mesh_is_open():
    box, X_CB = trimesh.creation.box([0.1, 0.1, 0.1]), Pose.from_quaternion([0.15, 0.1, 0, 1], [0, 0, 0.5])
    lidless = trimesh.Trimesh(box.vertices, box.faces[box.face_normals[:, 2] > -0.5])
    for solid, floor_edges in ((box, 2), (lidless, 4)):
        p_B = contour_of(solid, X_CB, 5.0)["p_B"]
        on_floor = p_B[np.isclose(p_B[:, 2], 0.05)]
        assert len(np.unique((on_floor / 0.04999).astype(int), axis=0)) == floor_edges
