import cv2
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from rambo.autonomy.paper1989.pose.triangles import (
    canonical,
    cast_votes,
    cell_of,
    leans,
    standard_rotations,
    table_for,
    triangles_of,
)
from rambo.geometry import Polyhedron, Pose
from rambo.geometry.wireframe import wireframe_of

CORNERS_B = np.array([[0.12, 0.02, 0.05], [-0.08, 0.09, 0.05], [-0.03, -0.1, 0.05]])
PLATE = wireframe_of(Polyhedron(CORNERS_B, np.array([[0, 1, 2], [0, 2, 1]])))  # it shows from both sides


def unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def test_the_leans_of_two_directions_are_recovered_from_their_orthographic_image():
    for n1, n2 in unit(np.random.default_rng(0).normal(size=(200, 2, 3))):
        sin1, sin2 = np.hypot(*n1[:2]), np.hypot(*n2[:2])
        found = leans(np.arccos(n1 @ n2), np.arccos(n1[:2] @ n2[:2] / (sin1 * sin2)), sin1 / sin2)
        assert_allclose(found, [sin1, abs(n1[2]), sin2, np.sign(n1[2]) * n2[2]], atol=1e-6)


def test_a_triangle_seen_edge_on_has_leans_too():
    assert_allclose(
        leans(np.pi / 2, np.array([0, np.pi]), np.ones(2)), np.sqrt(0.5) * np.array([[1, 1, 1, -1], [1] * 4])
    )


def test_a_table_has_the_papers_size_and_a_log_scale():
    assert table_for(1.0).shape == (120, 128, 4)
    assert [cell_of(np.radians(phi), 1.0)[0] for phi in (0, 1.4, 1.6, 180)] == [0, 0, 1, 119]
    assert [cell_of(1.0, K * 1.001)[1] for K in (1 / 9, 1 / 8, 8**-0.5, 1, 8**0.5, 9)] == [-1, 0, 32, 64, 96, -1]


def test_the_standard_rotation_is_the_shortest_and_the_roll_lays_a_side_along_x():
    rays = unit(np.random.default_rng(0).uniform((-0.6, -0.6, 1), (0.6, 0.6, 1), (20, 3, 3)))
    shortest = [Rotation.align_vectors([ray], [[0, 0, 1]])[0].as_matrix() for ray in rays[:, 0]]
    assert_allclose(standard_rotations(rays[:, 0]), shortest, atol=1e-9)
    R_CT, shapes = canonical(rays)
    (d1, d2, phi), turned = shapes.T, rays @ R_CT
    assert_allclose((turned / turned[..., 2:]) @ (1, 1j, 0), np.array([0 * d1, d1, d2 * np.exp(1j * phi)]).T, atol=1e-9)


@pytest.mark.parametrize(("distance_m", "turn_deg", "range_share"), [(50, 1.5, 0.015), (2, 4, 0.05), (0.7, 10, 0.13)])
def test_both_votes_approach_exact_p3p_with_distance(distance_m, turn_deg, range_share):
    triangles, rng, errors = triangles_of(PLATE), np.random.default_rng(0), []
    enabled = (triangles.vertices == (0, 1, 2)).all(1)
    for _ in range(100):
        aim = Rotation.from_rotvec([*rng.uniform(-0.45, 0.45, 2), 0])
        turn = aim * Rotation.from_euler("ZXZ", rng.uniform((0, 35, 0), (360, 70, 360)), degrees=True)
        p_CP = turn.apply(CORNERS_B) + aim.apply([0, 0, distance_m])
        _, turns, shifts = cv2.solveP3P(CORNERS_B, p_CP[:, :2] / p_CP[:, 2:], np.eye(3), None, cv2.SOLVEPNP_AP3P)
        exact = [Pose.of(cv2.Rodrigues(turn)[0], shift.ravel()) for turn, shift in zip(turns, shifts, strict=True)]
        one, other = map(Pose, cast_votes(triangles, PLATE, enabled, unit(p_CP)[None]).X_CB)
        assert np.degrees(one.angle_to(other)) > 30
        for vote in one, other:
            nearest = min(exact, key=vote.angle_to)
            errors.append([np.degrees(vote.angle_to(nearest)), np.linalg.norm(vote.p - nearest.p) / distance_m])
    assert (np.median(errors, axis=0) < (turn_deg, range_share)).all()
    assert (np.max(errors, axis=0) < (4 * turn_deg, 4 * range_share)).all()
