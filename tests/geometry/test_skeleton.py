import numpy as np
import pytest
import trimesh
from scipy.spatial.distance import cdist

from rambo.geometry.symmetry import symmetries_of
from rambo.geometry.wireframe import is_simple, skeleton_of, wireframe_of
from tests.parts import CHAMFERED, CORNERS, FILLETED, boss, polyhedron, rounded_block

X = trimesh.transformations.rotation_matrix(1.0, [1, 2, 3], [0.4, 0.5, 0.6])
PARTS = {
    "fillets": lambda: FILLETED,
    "wide coarse fillets": lambda: rounded_block(trimesh.creation.icosphere(2, 0.02)),
    "chamfers": lambda: CHAMFERED,
    "finely cut chamfers": lambda: CHAMFERED.subdivide().subdivide().subdivide(),
    "fillets and a boss": lambda: FILLETED + boss(0.04, 0.02, 1),
}


@pytest.mark.parametrize("name", PARTS)
def test_the_block_is_recovered_from_under_its_details(name):
    wireframe = wireframe_of(polyhedron(PARTS[name]().copy().apply_transform(X)))
    skeleton = skeleton_of(wireframe)
    assert not is_simple(wireframe)
    assert (len(skeleton.vertices), len(np.unique(skeleton.edges[:, 2:])), len(skeleton.edges)) == (8, 6, 12)
    assert cdist(trimesh.transform_points(CORNERS, X), skeleton.vertices).min(1).max() < 1e-6


@pytest.mark.parametrize(
    ("bosses", "order"),
    [([], 4), ([(0, 0, 1)], 2), ([(0.04, 0.02, 1)], 1), ([(0.04, 0.02, 1), (0.04, -0.02, -1)], 2)],
)
def test_details_break_the_blocks_symmetry(bosses, order):
    part = trimesh.util.concatenate([FILLETED, *(boss(*place) for place in bosses)]).apply_transform(X)
    assert len(symmetries_of(wireframe_of(polyhedron(part)))) == order
