import numpy as np
import pytest
import trimesh

from rambo.geometry.solid import convex_hull
from rambo.geometry.surface_nets import surface_of


def test_a_balls_field_gives_a_closed_ball_wound_outward():
    nodes = np.moveaxis(np.mgrid[:30, :34, :32], 0, -1) * 0.1 + [-1.4, -1.7, -1.5]
    field = np.float32(np.linalg.norm(nodes, axis=-1) - 1.2)
    mesh, ends = surface_of(field, nodes[0, 0, 0], 0.1)
    solid = trimesh.Trimesh(mesh.vertices, mesh.triangles, process=False)
    assert solid.is_watertight
    assert solid.is_winding_consistent
    assert solid.volume == pytest.approx(4 / 3 * np.pi * 1.2**3, rel=0.01)
    np.testing.assert_allclose(np.linalg.norm(mesh.vertices, axis=1), 1.2, atol=0.005)
    assert ((field.ravel()[ends] < 0).sum(1) == 1).all()


def test_a_convex_hull_faces_outward_and_leaves_out_inner_points():
    corners = trimesh.creation.box([1, 2, 3]).vertices + 5
    hull = convex_hull(np.vstack([corners, 5 + np.random.default_rng(0).uniform(-0.4, 0.4, (50, 3))]))
    assert len(hull.vertices) == 8
    assert trimesh.Trimesh(hull.vertices, hull.triangles, process=False).volume == pytest.approx(6)
