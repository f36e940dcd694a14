import numpy as np
import pytest

from rambo.kinematics.forward import camera_pose, link_poses
from rambo.sim.bodies.target import true_motion
from rambo.sim.scenery import lab_of
from tests.scripted import scene_with


def lab_scene(seed, **motion):
    return scene_with({"world.backdrop": "lab", "seed": seed} | {f"target.motion.{k}": v for k, v in motion.items()})


def distances(piece, points):
    return np.linalg.norm((np.abs(piece.X_WP.inverse().apply(points)) - piece.half_sizes).clip(0), axis=1)


@pytest.mark.parametrize("seed", range(8))
def test_the_lab_is_as_the_benchmark_describes(seed):
    scene = lab_scene(seed, velocity_m_s=[0.06 * (seed % 2), 0.01, 0])
    lab = lab_of(scene)
    assert len(lab.pieces) >= 30
    assert all(0.2 <= piece.albedo <= 1 for piece in lab.room + lab.pieces)

    X_WC = camera_pose(scene.arm, np.radians(scene.scenario.arm.start_deg))
    rays = scene.pinhole.rays(np.mgrid[:64, :48].reshape(2, -1).T.astype(float)) @ X_WC.R.T
    depths = []
    for piece in lab.pieces + lab.room:
        source = piece.X_WP.inverse().apply(X_WC.p)
        near, far = np.sort([(s * piece.half_sizes - source) / (rays @ piece.X_WP.R) for s in (-1, 1)], axis=0)
        depths.append(np.where((near.max(1) > 0) & (near.max(1) < far.min(1)), near.max(1), np.inf))
    assert np.isfinite(np.min(depths, axis=0)).all()
    assert (np.argmin(depths, axis=0) < len(lab.pieces)).mean() >= 0.3

    postures = np.random.default_rng(0).uniform(scene.arm.lower, scene.arm.upper, (500, 6))
    joints = np.concatenate([link_poses(scene.arm, q)[:, :3, 3] for q in postures])
    corners = np.concatenate([scene.mesh.vertices @ X[:3, :3].T + X[:3, 3] for X in true_motion(scene).X_WB[::10]])
    assert min(distances(piece, joints).min() for piece in lab.pieces) > 0.15
    assert min(distances(piece, corners).min() for piece in lab.room + lab.pieces) > 0.05


def test_the_seed_places_the_lab():
    first, again, other = (lab_of(lab_scene(seed)).model().vertices for seed in (1, 1, 2))
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)
