import itertools

import cv2
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from rambo.autonomy.paper1989.perception.edges import STEP_GAIN, gradient_of, symmetric_nearest_neighbour, thinned
from rambo.autonomy.paper1989.perception.features import connections_of, crossings_of, features_of, triples_of
from rambo.autonomy.paper1989.perception.sectors import Corners

FINE = 8
POLYGON = np.array([[40.3, 50.6], [170.2, 25.4], [215.7, 110.1], [150.5, 175.8], [60.9, 160.2]])


def drawn(*shapes, noise=2.0):
    """Pairs of a polygon and its grey, with each pixel the mean of many samples."""
    fine = np.full((200 * FINE, 250 * FINE), 10, np.uint8)
    for polygon, grey in shapes:
        cv2.fillPoly(fine, [np.rint((polygon + 0.5) * FINE - 0.5).astype(np.int32)], grey)
    image = fine.reshape(200, FINE, 250, FINE).mean((1, 3)) + np.random.default_rng(0).normal(0, noise, (200, 250))
    return np.rint(image).clip(0, 255).astype(np.uint8)


def ellipse(radius, squash=1.0):
    angles = np.linspace(0, 2 * np.pi, 100, endpoint=False)
    return np.column_stack([125 + radius * np.cos(angles), 100 + squash * radius * np.sin(angles)])


def test_the_filter_follows_its_definition():
    image = np.random.default_rng(0).integers(0, 12, (9, 40)).astype(np.uint8) * 20
    expected = image.copy()
    for y, x in itertools.product(range(1, 8), range(1, 39)):
        chosen = [image[y, x]]
        for dy, dx in (0, 1), (1, 0), (1, 1), (1, -1):
            pair = np.array([image[y + dy, x + dx], image[y - dy, x - dx]], float)
            apart = np.abs(pair - image[y, x])
            chosen.append(pair[apart == apart.min()].mean())
        expected[y, x] = round(np.mean(chosen))
    assert_array_equal(symmetric_nearest_neighbour(image), expected)


def test_the_filter_lessens_noise_and_keeps_a_step():
    step = np.repeat([[50.0] * 20 + [150.0] * 20], 200, axis=0)
    noisy = np.rint(step + np.random.default_rng(0).normal(0, 5, step.shape)).astype(np.uint8)
    errors = (symmetric_nearest_neighbour(noisy) - step)[1:-1, 1:-1]
    assert errors.std() < 4
    assert np.abs(errors.mean(0)).max() < 1
    assert gradient_of(step.astype(np.uint8))[0].max() == 100 * STEP_GAIN


def test_thinning_leaves_a_line_of_single_points_on_a_circle():
    edges = thinned(*gradient_of(drawn((ellipse(60), 200))), 10.0)
    outward = edges.points - (125, 100)
    assert_allclose(np.linalg.norm(outward, axis=1), 60, atol=0.3)
    assert np.abs((outward * edges.tangents).sum(1) / 60).max() < 0.1
    assert len(outward) == pytest.approx(4 * np.sqrt(2) * 60, rel=0.05)  # the pixels of a digital circle


@pytest.mark.parametrize("grey", [40, 220])
def test_a_polygon_gives_its_corners_directions_sides_and_triples(grey):
    features = features_of(drawn((POLYGON, grey)), 2.0)
    apart = np.linalg.norm(features.corners.points[:, None] - POLYGON, axis=2)
    which = apart.argmin(1)
    assert sorted(which) == [0, 1, 2, 3, 4]
    assert apart.min(1).max() < 1
    for k, directions in zip(which, features.corners.directions, strict=True):
        sides = (POLYGON[[k - 1, (k + 1) % 5]] - POLYGON[k]) @ (1, 1j)
        assert np.isnan(directions[2:]).all()
        assert np.abs(np.angle(np.exp(1j * directions[:2, None]) / sides, deg=True)).min(0).max() < 4
    assert {frozenset(pair) for pair in which[features.connections]} == {frozenset((k, (k + 1) % 5)) for k in range(5)}
    assert sorted(which[features.triples[:, 0]]) == [0, 1, 2, 3, 4]
    assert features.sketch.triangles.shape == (5, 3, 2)


def test_three_faces_meet_in_a_corner_with_three_arms():
    middle = np.array([120.0, 100.0])
    faces = [
        (np.vstack([middle, POLYGON[ks]]), grey) for ks, grey in (([0, 1, 2], 70), ([2, 3], 140), ([3, 4, 0], 210))
    ]
    corners = features_of(drawn(*faces), 2.0).corners
    at_middle = np.linalg.norm(corners.points - middle, axis=1) < 1.5
    assert np.isfinite(corners.directions[at_middle]).sum(1).tolist() == [3]


@pytest.mark.parametrize(("radius", "squash"), [(4, 1), (10, 1), (20, 1), (20, 0.6), (35, 1)])
def test_a_lens_is_no_corner(radius, squash):
    assert len(features_of(drawn((POLYGON, 150), (ellipse(radius, squash), 0)), 2.0).corners.points) == 5


@pytest.mark.parametrize("shape", [(16, 16), (200, 250)])
def test_noise_alone_gives_an_empty_sketch(shape):
    sketch = features_of(np.random.default_rng(0).normal(100, 8, shape).astype(np.uint8), 8.0).sketch
    assert (sketch.segments.shape, sketch.triangles.shape) == ((0, 2, 2), (0, 3, 2))


def test_corners_are_joined_only_when_each_points_at_the_other():
    points, east, south, west, north = np.array([[0.0, 0], [100, 0], [0, 100], [200, 0]]), *np.arange(4) * np.pi / 2
    directions = np.array([[east, south], [west, east], [east, np.nan], [west, north]])
    connections = connections_of(Corners(points, directions))
    assert connections.tolist() == [[0, 1], [0, 3], [1, 3]]
    assert len(triples_of(points, connections)) == 0  # they are in a line


def test_in_clutter_only_corners_with_an_edge_between_them_are_joined():
    square = np.array([[0, 0], [28, 0], [28, 28], [0, 28]])
    squares = [(square + np.array([x, y]), 150) for x in range(20, 200, 55) for y in range(20, 160, 55)]
    segments = features_of(drawn(*squares), 2.0).sketch.segments
    assert_allclose(np.linalg.norm(segments[:, 0] - segments[:, 1], axis=1), [28] * 4 * len(squares), atol=1)


def test_a_corner_with_two_opposite_arms_is_a_crossing():
    directions = np.radians([[0, 90, 181, np.nan], [0, 120, 240, np.nan], [10, 170, np.nan, np.nan]])
    assert crossings_of(Corners(np.zeros((3, 2)), directions)).tolist() == [True, False, False]
