from contextlib import closing
from dataclasses import replace

import numpy as np
import pytest

from rambo.render.bullet import Client, pb, quiet
from rambo.sim.clock import STEP_S
from rambo.sim.mechanics import Mechanics
from tests.scripted import scene_with


@pytest.mark.parametrize("name", ["tumble", "iiwa"])
def test_a_weak_arm_moves_as_pybullets_own_reading_of_its_urdf(name):
    scene = scene_with({"world.gravity_m_s2": 3}, name)
    scene = replace(scene, robot=replace(scene.robot, efforts=(0.1,) * len(scene.arm.axes)))
    q = np.radians(scene.scenario.arm.start_deg)
    wanted, joints = q + 3.0 * (-1) ** np.arange(len(q)), range(len(q))
    with closing(Mechanics(scene, q)) as ours, closing(Client()) as client, quiet():
        on = {"physicsClientId": client.id}
        body = pb.loadURDF(str(scene.urdf_path), useFixedBase=True, flags=pb.URDF_USE_INERTIA_FROM_FILE, **on)
        pb.setGravity(0, 0, -3, **on)
        pb.setTimeStep(STEP_S, **on)
        pb.changeDynamics(body, -1, linearDamping=0, angularDamping=0, **on)
        for j in joints:
            pb.changeDynamics(body, j, jointDamping=0, **on)
            pb.resetJointState(body, j, q[j], **on)
        pb.setJointMotorControlArray(body, joints, pb.POSITION_CONTROL, wanted, forces=scene.robot.efforts, **on)
        for _ in range(24):
            pb.stepSimulation(**on)
            angles, _ = ours.drive(wanted, np.zeros_like(q))
        theirs = np.array([state[0] for state in pb.getJointStates(body, joints, **on)])
    assert np.abs(theirs - wanted).min() > 0.5, "the motors should be at their limits"
    assert angles - q == pytest.approx(theirs - q, rel=0.01)
