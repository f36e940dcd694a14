from contextlib import closing

import numpy as np
import pytest
from scipy.optimize import lsq_linear

from rambo.geometry import Pose
from rambo.kinematics.clearance import clearances, envelope_of, segment_distance
from rambo.kinematics.forward import link_poses
from rambo.scenario.scene import load_scene
from tests.bullet_arm import BulletArm

TARGET, FLOOR, ITSELF = range(3)


@pytest.fixture(scope="module", params=["tumble", "cube", "satellite"])
def gaps(request):
    """Ours and PyBullet's, for random postures with the target near some link. A concave target counts as its hull."""
    scene, rng = load_scene(request.param), np.random.default_rng(0)
    q = rng.uniform(scene.arm.lower, scene.arm.upper, (400, 6))
    q[:100, 1:3] = rng.uniform([-1.3, -2.5], [0.5, -2.0], (100, 2))  # folded, so as to come near the column
    nearby = [link_poses(scene.arm, row)[rng.integers(1, 7), :3, 3] + rng.normal(0, 0.25, 3) for row in q]
    X_WB = [Pose.from_quaternion(rng.normal(size=4), p) for p in nearby]
    with closing(BulletArm(scene.urdf_path, scene.mesh)) as bullet:
        true = np.array([*map(bullet.gaps, q, X_WB)])
    return clearances(scene.arm, q, envelope_of(scene.mesh), np.array([X.matrix for X in X_WB]), 0.0), true


@pytest.mark.parametrize("to", [TARGET, FLOOR, ITSELF])
def test_a_gap_is_never_overstated(gaps, to):
    ours, true = (both[:, to] for both in gaps)
    assert true.min() < 0.02, "some postures should come close"
    assert (ours <= np.maximum(true, 0) + 1e-4).all()


@pytest.mark.parametrize(
    ("to", "usual_m", "worst_m"), [(TARGET, 0.03, 0.14), (FLOOR, 0.02, 0.08), (ITSELF, 0.01, 0.08)]
)
def test_a_small_gap_is_not_understated_by_much(gaps, to, usual_m, worst_m):
    """A capsule passes the flat end of its cylinder by the radius, which is 0.14 m for the column."""
    ours, true = (both[:, to] for both in gaps)
    shortfall = (true - ours)[(true > 0) & (true < 0.2)]
    assert np.median(shortfall) < usual_m
    assert shortfall.max() < worst_m


@pytest.mark.parametrize("kind", ["skew", "parallel", "nearly parallel", "in line", "a point", "two points"])
def test_segment_distance_matches_bounded_least_squares(kind):
    rng = np.random.default_rng(0)
    for a, u, c, v in rng.normal(size=(60, 4, 3)):
        u, c, v = {
            "skew": (u, c, v),
            "parallel": (u, c, u * v[0]),
            "nearly parallel": (u, c, u + 1e-7 * v),
            "in line": (u, a + u * c[0], u * v[0]),
            "a point": (u, c, 0 * v),
            "two points": (0 * u, c, 0 * v),
        }[kind]
        expected = np.linalg.norm(lsq_linear(np.column_stack([u, -v]), c - a, (0, 1), method="bvls", tol=1e-14).fun)
        assert segment_distance(a, a + u, c, c + v) == pytest.approx(expected, abs=1e-6)
        assert segment_distance(c, c + v, a, a + u) == pytest.approx(expected, abs=1e-6)
