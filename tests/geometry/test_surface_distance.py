import numpy as np
import pytest
import trimesh

from rambo.evaluation.reconstruction import surface_errors
from rambo.geometry import Polyhedron
from rambo.geometry.solid import winding_number
from rambo.geometry.surface_distance import Surface, winding_numbers


def joined(*parts):
    whole = trimesh.util.concatenate(parts)
    return Polyhedron(np.array(whole.vertices), np.array(whole.faces))


def cube(side=0.1, x=0.0):
    return trimesh.creation.box([side] * 3).apply_translation([x, 0, 0])


def test_distances_to_a_box_are_those_of_the_closed_form():
    points = np.random.default_rng(0).normal(0, 0.05, (2000, 3))
    beyond = np.abs(points) - 0.05
    exact = np.linalg.norm(beyond.clip(0), axis=1) - beyond.max(1).clip(None, 0)
    errors = Surface(joined(cube())).distances(points) - exact
    assert np.quantile(np.abs(errors), 0.98) < 1e-12
    assert -1e-12 < errors.min() <= errors.max() < 3e-4


def test_crossings_count_the_shells_that_solid_angles_do():
    mesh = joined(cube(), trimesh.creation.icosphere(2, 0.06).apply_translation([0.05, 0, 0]))
    points = np.random.default_rng(1).normal(0, 0.04, (200, 3))
    numbers = winding_numbers(mesh, points)
    assert set(numbers) == {0, 1, 2}
    assert numbers == pytest.approx([winding_number(mesh, point) for point in points], abs=1e-6)


@pytest.mark.parametrize("x", [0.1, 0.06])
def test_faces_inside_touching_or_overlapping_shells_do_not_count(x):
    shells, outside = (
        joined(cube(), cube(x=x)),
        trimesh.creation.box([0.1 + x, 0.1, 0.1]).apply_translation([x / 2, 0, 0]),
    )
    assert surface_errors(joined(outside), shells) == pytest.approx((0, 0, 1), abs=1e-9)
    assert Surface(shells, outer=True).distances(np.array([[0.05, 0, 0]])) == pytest.approx(0.05)


def test_errors_and_coverage_are_weighted_by_area():
    grown = cube(0.102)
    is_top = grown.face_normals[:, 2] > 0.9
    fine = (
        trimesh.Trimesh(grown.vertices + np.array([0, 0, 0.002]), grown.faces[is_top])
        .subdivide()
        .subdivide()
        .subdivide()
    )
    sides = trimesh.Trimesh(grown.vertices, grown.faces[np.abs(grown.face_normals[:, 2]) < 0.1])
    median_m, p95_m, covered = surface_errors(joined(fine, sides), joined(cube()))
    assert (median_m, p95_m) == pytest.approx((0.001, 0.003))
    assert covered == pytest.approx(1 - (0.1 - 2 * 0.004) ** 2 / 0.06, abs=0.01)
