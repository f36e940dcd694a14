import numpy as np
import pytest
import trimesh
from numpy.testing import assert_allclose

from rambo.geometry import Polyhedron


def test_measures_match_trimesh():
    hull = trimesh.convex.convex_hull(np.random.default_rng(0).normal([3, -1, 2], [1, 2, 0.5], (30, 3)))
    mesh = Polyhedron(np.array(hull.vertices), np.array(hull.faces))
    assert_allclose(mesh.areas, hull.area_faces)
    assert_allclose(mesh.normals, hull.face_normals, atol=1e-12)
    assert_allclose(mesh.centre, hull.bounding_box.centroid)


def test_the_radius_of_a_box_is_half_its_diagonal():
    box = trimesh.creation.box([3, 4, 12]).apply_translation([5, 6, 7])
    assert Polyhedron(np.array(box.vertices), np.array(box.faces)).radius == pytest.approx(6.5)
