"""A floating base, against Pinocchio's centroidal momentum for the same file under a free flyer."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from rambo.geometry import Pose
from rambo.geometry.spatial import adjoint, at_point
from rambo.kinematics.floating import FloatingArm
from rambo.kinematics.forward import laser_pose
from rambo.scenario.scene import load_scene
from rambo.scenario.schemas.spacecraft import SpacecraftSection, spacecraft_of
from tests.random_arms import random_scene

pinocchio = pytest.importorskip("pinocchio")
BUS = SpacecraftSection(
    mass_kg=30, center_of_mass_m=(0.1, 0, -0.3), inertia_kg_m2=((3, 0.2, 0), (0.2, 4, 0), (0, 0, 5))
)


def both(scene):
    model = pinocchio.buildModelFromUrdf(str(scene.urdf_path), pinocchio.JointModelFreeFlyer())
    root = scene.robot.inertials[0]
    bus = pinocchio.Inertia(BUS.mass_kg, np.array(BUS.center_of_mass_m), np.array(BUS.inertia_kg_m2))
    model.inertias[1] = bus + pinocchio.Inertia(root.mass_kg, root.p_KG, root.inertia_K)
    return FloatingArm(scene.arm, scene.dynamics, spacecraft_of(BUS, root)), model, model.createData()


def configuration(X_W0, q):
    return np.concatenate([X_W0[:3, 3], Rotation.from_matrix(X_W0[:3, :3]).as_quat(), q])


def momentum_map(model, data, where):
    """Angular first, about the world's origin."""
    centroidal = pinocchio.computeCentroidalMap(model, data, where)
    return at_point(pinocchio.centerOfMass(model, data, where)).T @ np.roll(centroidal, 3, axis=0)


@pytest.mark.parametrize("seed", range(4))
def test_the_flanges_twist_is_pinocchios_for_any_momentum(seed, tmp_path):
    (robot, model, data), random = both(random_scene(seed, tmp_path)), np.random.default_rng(seed)
    X_WD = Pose.from_quaternion(random.normal(size=4), random.normal(size=3)).matrix
    q, rates = random.normal(size=model.nv - 6), random.normal(size=model.nv)
    where = configuration(X_WD @ robot.arm.X_W0, q)
    pinocchio.forwardKinematics(model, data, where, rates)
    expected = adjoint(data.oMi[model.njoints - 1].homogeneous) @ np.roll(data.v[model.njoints - 1].vector, 3)
    jacobian, mobility = robot.response(X_WD, q)
    assert_allclose(jacobian @ rates[6:] + mobility @ momentum_map(model, data, where) @ rates, expected, atol=1e-9)


@pytest.mark.parametrize("seed", range(4))
def test_the_base_drifts_so_that_pinocchio_finds_the_momentum_unchanged(seed, tmp_path):
    (robot, model, data), random, dt = both(random_scene(seed, tmp_path)), np.random.default_rng(seed), 2e-4
    q, momentum = np.sin(np.outer(dt * np.arange(10000), random.uniform(1, 2, model.nv - 6))), random.normal(size=6)
    X_W0 = robot.drift(np.eye(4), q, dt * momentum) @ robot.arm.X_W0
    assert Pose(X_W0[0]).angle_to(Pose(X_W0[-1])) > 0.05
    for k in range(1, 9999, 1000):
        before, now, after = (configuration(X_W0[i], q[i]) for i in (k - 1, k, k + 1))
        rates = (pinocchio.difference(model, now, after) - pinocchio.difference(model, now, before)) / (2 * dt)
        assert_allclose(momentum_map(model, data, now) @ rates, momentum, atol=1e-3)


def test_following_a_path_allows_for_the_recoil_and_ends_where_the_arm_cannot_reach():
    scene = load_scene("rescue")
    robot, q = FloatingArm(scene.arm, scene.dynamics, scene.spacecraft), np.radians([0, 70, -100, 10, 40, 0])
    X_WL = np.tile(laser_pose(scene.arm, q).matrix, (200, 1, 1))
    X_WL[:, 0, 3] += np.linspace(0, 1, 200)
    path, X_WD = robot.follow(np.eye(4), q, 0 * q, X_WL)
    assert 30 < len(path) < 150
    assert_allclose(X_WD, robot.drift(np.eye(4), path), atol=1e-3)
    on_a_still_base = np.array([laser_pose(scene.arm, angles).matrix for angles in path[:30]])
    assert_allclose(X_WD[:30] @ on_a_still_base, X_WL[:30], atol=1e-7)
    assert np.abs(on_a_still_base - X_WL[:30]).max() > 0.01
