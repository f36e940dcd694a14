import numpy as np
import pytest

from rambo.geometry.distance_field import distance_field_of, distance_to_segment
from rambo.geometry.solid import distances, winding_number
from rambo.scenario.scene import load_scene


@pytest.mark.parametrize("name", ["microsat", "stage"])
def test_it_never_overstates_a_gap_and_is_close_near_the_surface(name):
    mesh, random = load_scene(name).mesh, np.random.default_rng(0)
    field, low, high = distance_field_of(mesh), mesh.vertices.min(0), mesh.vertices.max(0)
    for a in random.uniform(low - 0.03, high + 0.03, (60, 3)):
        b = a + random.normal(0, 0.03, 3)
        exact = min(distances(mesh, p).min() * (winding_number(mesh, p) < 0.5) for p in np.linspace(a, b, 30))
        bound = distance_to_segment(field, tuple(a), tuple(b))
        assert bound <= exact
        assert bound > 0.7 * exact - 4 * field.cell_m
