import numpy as np
import pytest
from numpy.testing import assert_allclose

from rambo.kinematics.dynamics import torques, weight_share
from rambo.kinematics.forward import link_poses
from rambo.runner.briefing import briefing_of
from tests.random_arms import random_scene

pinocchio = pytest.importorskip("pinocchio")


@pytest.mark.parametrize("seed", range(8))
def test_torques_are_pinocchios_for_the_same_file(seed, tmp_path):
    scene = random_scene(seed, tmp_path)
    briefing, model = briefing_of(scene), pinocchio.buildModelFromUrdf(str(scene.urdf_path))
    arm, dynamics, data = briefing.arm, briefing.dynamics, model.createData()
    model.gravity.linear = np.array([0, 0, -scene.scenario.world.gravity_m_s2])
    q, qd, qdd = np.random.default_rng(seed).normal(0, 2, (3, 20, model.nq))
    expected = [pinocchio.rnea(model, data, *motion).copy() for motion in zip(q, qd, qdd, strict=True)]
    assert_allclose(torques(arm, dynamics, q, qd, qdd), expected, atol=1e-9)
    weight = pinocchio.computeGeneralizedGravity(model, data, q[0])
    assert weight_share(arm, dynamics, link_poses(arm, q[0])) == pytest.approx(max(abs(weight) / dynamics.max_torque))
