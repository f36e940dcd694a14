from pathlib import Path

import numpy as np
import pytest
import trimesh
from numpy.testing import assert_allclose
from scipy.spatial.distance import cdist

from rambo.formats.meshes.reader import read_mesh
from rambo.geometry import Polyhedron
from rambo.geometry.wireframe import wireframe_of

MESHES = Path(__file__).parents[1] / "data" / "meshes"


def wireframe_from(solid):
    return wireframe_of(Polyhedron(np.array(solid.vertices), np.array(solid.faces)))


def counts(wireframe):
    """Corners, faces and edges."""
    return len(np.unique(wireframe.edges[:, :2])), len(wireframe.planes), len(wireframe.edges)


@pytest.fixture(params=sorted(path.name for path in MESHES.iterdir()))
def keystone(request):
    return wireframe_of(read_mesh(MESHES / request.param, "mm" if "millimetres" in request.param else "m"))


def test_every_export_has_the_same_corners_faces_and_edges(keystone):
    assert counts(keystone) == (12, 8, 18)
    corners = keystone.vertices[np.unique(keystone.edges[:, :2])]
    assert cdist(trimesh.load(MESHES / "clean.obj").vertices, corners).min(1).max() < 1e-5


def test_edges_lie_in_their_faces_with_the_left_one_first(keystone):
    for a, b, left, right in keystone.edges:
        ends, planes = keystone.vertices[[a, b]], keystone.planes[[left, right]]
        assert_allclose(ends @ planes[:, :3].T - planes[:, 3], 0, atol=2e-5)
        inside = keystone.vertices[keystone.triangles[keystone.triangle_faces == left]].mean((0, 1))
        assert np.cross(planes[0, :3], ends[1] - ends[0]) @ (inside - ends[0]) > 0


def test_planes_face_outward(keystone):
    assert (keystone.vertices @ keystone.planes[:, :3].T - keystone.planes[:, 3]).max() < 2e-5


@pytest.mark.parametrize(
    ("solid", "expected"),
    [
        (trimesh.creation.box([1, 2, 3]).subdivide().subdivide(), (8, 6, 12)),
        (trimesh.creation.box([1, 1, 0.002]), (8, 6, 12)),
        (trimesh.creation.icosahedron(), (12, 20, 30)),
        (trimesh.creation.cylinder(1, 2, sections=24), (48, 26, 72)),
        (trimesh.creation.annulus(1, 2, 1, sections=4), (16, 10, 24)),
    ],
    ids=["finely cut box", "thin plate", "icosahedron", "prism", "square ring"],
)
@pytest.mark.parametrize("scale", [1e-3, 1.0])
def test_known_solids_in_any_pose_and_size(solid, expected, scale):
    X = trimesh.transformations.rotation_matrix(1.0, [1, 2, 3], [4, 5, 6])
    assert counts(wireframe_from(solid.copy().apply_transform(X).apply_scale(scale))) == expected


def test_faces_in_one_plane_are_one_face_and_keep_their_own_edges():
    box = trimesh.creation.box([1, 1, 1])
    assert counts(wireframe_from(box + box.copy().apply_translation([3, 0, 0]))) == (16, 8, 24)
