import numpy as np
import pytest
import trimesh
from numpy.testing import assert_array_equal
from scipy.spatial.distance import cdist
from scipy.spatial.transform import Rotation

from rambo.geometry import Polyhedron, Pose
from rambo.geometry.symmetry import symmetries_of
from rambo.geometry.wireframe import wireframe_of
from rambo.scenario.scene import load_scene

X_BS = Pose.from_quaternion([0.3, -0.5, 0.1, 0.8], [0.4, -2.0, 1.0])  # so that no symmetry is about the mesh's axes


def symmetries(vertices, triangles):
    return symmetries_of(wireframe_of(Polyhedron(np.array(vertices), np.array(triangles))))


@pytest.mark.parametrize(
    ("solid", "group"),
    [
        (trimesh.creation.box([1, 1, 1]), "O"),
        (trimesh.creation.box([1, 1, 1]).subdivide(), "O"),
        (trimesh.creation.box([1, 1, 1.02]), "D4"),
        (trimesh.creation.box([1, 2, 3]), "D2"),
        (trimesh.creation.cylinder(1, 3, sections=3), "D3"),
        (trimesh.creation.cylinder(1, 1, sections=6), "D6"),
        (trimesh.creation.cone(1, 2, sections=5), "C5"),
    ],
    ids=["cube", "finely cut cube", "near cube", "box", "three-sided prism", "six-sided prism", "pyramid"],
)
def test_the_group_is_scipys(solid, group):
    vertices = X_BS.apply(solid.vertices)
    found = symmetries(vertices, solid.faces)
    expected = X_BS.R @ Rotation.create_group(group).as_matrix() @ X_BS.R.T
    assert len(found) == len(expected)
    assert cdist(expected.reshape(-1, 9), [X_BB.R.ravel() for X_BB in found]).min(1).max() < 1e-9
    assert max(cdist(X_BB.apply(vertices), vertices).min(1).max() for X_BB in found) < 1e-9
    assert_array_equal(found[0].matrix, np.eye(4))


def test_rounded_coordinates_keep_their_symmetry():
    solid = trimesh.creation.icosahedron()
    assert len(symmetries(X_BS.apply(solid.vertices).round(4), solid.faces)) == 60


def test_the_keystone_has_only_the_identity():
    mesh = load_scene("tumble").mesh
    assert_array_equal([X_BB.matrix for X_BB in symmetries(mesh.vertices, mesh.triangles)], [np.eye(4)])
