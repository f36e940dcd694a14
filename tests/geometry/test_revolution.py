import numpy as np
import pytest
import trimesh
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from rambo.geometry import Polyhedron, Pose
from rambo.geometry.occupancy import Occupancy
from rambo.geometry.revolution import axis_of
from rambo.geometry.symmetry import half_turns
from rambo.geometry.wireframe import wireframe_of
from tests.parts import FILLETED

X = Pose.from_quaternion([1, 2, 3, 4], [0.5, -2, 1])
PAD = trimesh.creation.box([0.3, 0.4, 0.5]).apply_translation([1.1, 0, 0.4])
CAN = trimesh.creation.cylinder(1, 3, sections=48)
# Each with its circles: how far along z, and the radius.
REVOLVED = {
    "cylinder": (trimesh.creation.cylinder(1, 3, sections=24), [(-1.5, 1), (1.5, 1)]),
    "fine cylinder": (trimesh.creation.cylinder(1, 3, sections=400), [(-1.5, 1), (1.5, 1)]),
    "coin": (trimesh.creation.cylinder(1, 0.1, sections=64), [(-0.05, 1), (0.05, 1)]),
    "cone": (trimesh.creation.cone(1, 2, sections=32), [(0, 1)]),
    "tube": (trimesh.creation.annulus(0.6, 1, 1, sections=64), [(-0.5, 0.6), (-0.5, 1), (0.5, 0.6), (0.5, 1)]),
    "capsule": (trimesh.creation.capsule(2, 0.5), []),
    "cylinder with a pad": (CAN + PAD, [(-1.5, 1), (1.5, 1)]),
}
OTHERS = {
    "box": trimesh.creation.box([1, 2, 3]),
    "octagonal prism": trimesh.creation.cylinder(1, 2, sections=8),
    "filleted block": FILLETED,
    "pebble": trimesh.convex.convex_hull(np.random.default_rng(0).normal(size=(200, 3))),
}


def placed(solid):
    return Polyhedron(X.apply(np.array(solid.vertices)), np.array(solid.faces))


@pytest.mark.parametrize("name", REVOLVED)
def test_the_axis_and_circles_are_those_that_it_was_made_with(name):
    solid, circles = REVOLVED[name]
    axis = axis_of(wireframe_of(placed(solid)))
    assert_allclose(np.cross(axis.direction, X.R[:, 2]), 0, atol=2e-3)
    centres = X.inverse().apply(axis.point + np.outer([0, *axis.circles[:, 0]], axis.direction))
    assert_allclose(centres[:, :2], 0, atol=5e-3)
    found = sorted(np.column_stack([centres[1:, 2], axis.circles[:, 1]]).round(2).tolist())
    assert_allclose(found, circles, atol=0.011)


@pytest.mark.parametrize("name", OTHERS)
def test_other_shapes_have_no_axis(name):
    assert axis_of(wireframe_of(placed(OTHERS[name]))) is None


def test_a_fittings_edges_are_not_revolved_and_all_the_rest_are():
    wireframe = wireframe_of(placed(CAN + PAD))
    on_pad = (wireframe.edges[:, :2] >= len(CAN.vertices)).all(1)
    assert on_pad.sum() == 12
    assert (axis_of(wireframe).edges == ~on_pad).all()


@pytest.mark.parametrize(("degrees", "axis", "bare", "padded"), [(37, "z", 1, 0), (180, "x", 1, 0), (10, "x", 0, 0)])
def test_occupancy_tells_a_symmetry_from_a_turn_that_moves_a_fitting(degrees, axis, bare, padded):
    X_BB = X @ Pose.of(Rotation.from_euler(axis, degrees, degrees=True).as_matrix(), np.zeros(3)) @ X.inverse()
    assert [Occupancy(placed(solid)).unchanged_by(X_BB) for solid in (CAN, CAN + PAD)] == [bare, padded]


def test_a_boxs_half_turns_take_its_corners_to_corners():
    mesh = placed(OTHERS["box"])
    turns = half_turns(wireframe_of(mesh))
    assert [round(np.degrees(X_BB.angle_to(Pose.identity()))) for X_BB in turns] == [180] * 3
    for X_BB in turns:
        assert np.linalg.norm(X_BB.apply(mesh.vertices)[:, None] - mesh.vertices, axis=2).min(1).max() < 1e-9
