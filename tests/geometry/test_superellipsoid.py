import numpy as np
import pytest
import trimesh
from scipy.special import beta

from rambo.geometry.superellipsoid import superellipsoid

HALF = np.array([0.1, 0.2, 0.3])


@pytest.mark.parametrize("exponents", [(1, 1), (0, 0), (0, 1), (1, 0), (2, 2), (0.3, 0.7), (1.6, 0.1), (1e-4, 2)])
def test_it_is_a_convex_solid_of_the_volume_that_the_beta_function_gives(exponents):
    mesh, (e1, e2) = superellipsoid(HALF, exponents), np.maximum(exponents, 1e-9)
    solid = trimesh.Trimesh(mesh.vertices, mesh.triangles, process=False)
    volume = 2 * HALF.prod() * e1 * e2 * beta(e1 / 2 + 1, e1) * beta(e2 / 2, e2 / 2)
    assert solid.is_volume
    assert 0.97 * volume < solid.volume <= volume * (1 + 1e-6)
    assert solid.volume == pytest.approx(solid.convex_hull.volume, rel=1e-6)
    assert mesh.vertices.max(0) == pytest.approx(HALF)
