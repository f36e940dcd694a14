"""The arm's dynamics and motors, in PyBullet."""

import numpy as np

from rambo.formats.urdf.inertial import Inertial
from rambo.geometry import Floats, Pose
from rambo.geometry.spatial import adjoint
from rambo.render.bullet import Client, pb, quiet
from rambo.scenario.scene import Scene
from rambo.sim.base_motion import gimbal_states
from rambo.sim.clock import STEP_S

# A base on a deck hangs on slides along x, y and z, and then on joints for yaw, pitch and roll.
_GIMBAL = [(pb.JOINT_PRISMATIC, axis) for axis in np.eye(3)] + [(pb.JOINT_REVOLUTE, axis) for axis in np.eye(3)[::-1]]
_GIMBAL_EFFORT = 1e9


class Mechanics:
    """A torque-limited arm without damping or end stops, which starts at rest.

    It is built from the scene's own numbers, so an arm that differs from its URDF is the one that moves. A
    floating base floats here too, so that the motors feel the right loads; but it drifts, so its pose is never read.
    """

    def __init__(self, scene: Scene, q: Floats) -> None:
        self._client, self._gimbal = Client(), gimbal_states(scene.deck) if scene.deck else None
        on = {"physicsClientId": self._client.id}
        arm, gimbal = scene.arm, _GIMBAL if scene.deck else []
        inertials = [scene.robot.inertials[0]] * len(gimbal) + list(scene.robot.inertials[1:])
        origins, X_W0 = [Pose.identity()] * len(gimbal) + list(map(Pose, arm.origins)), Pose(arm.X_W0)
        if scene.deck:  # the gimbal has the world's axes, however the arm is mounted
            X_WP = Pose.of(np.eye(3), scene.deck.pivot_W)
            origins[len(gimbal)], X_W0 = X_WP.inverse() @ X_W0 @ origins[len(gimbal)], X_WP
        kinds, axes = zip(*gimbal, *((pb.JOINT_REVOLUTE, axis) for axis in arm.axes), strict=True)
        moments, X_KG = zip(*map(_principal, inertials), strict=True)
        base = Inertial(*scene.spacecraft) if scene.spacecraft else Inertial(0.0, np.zeros(3), np.eye(3))
        (base_moments, X_0G), self._X_FG = _principal(base), X_KG[-1].matrix
        self._joints = list(range(len(origins)))
        self._efforts = [_GIMBAL_EFFORT] * len(gimbal) + list(scene.robot.efforts)
        with quiet():
            pb.setTimeStep(STEP_S, **on)
            # The default solver iterates, and leaves the motors well off their commands where two axes nearly line up.
            pb.setPhysicsEngineParameter(constraintSolverType=pb.CONSTRAINT_SOLVER_LCP_DANTZIG, **on)
            pb.setGravity(0, 0, -scene.scenario.world.gravity_m_s2, **on)
            self._body = pb.createMultiBody(
                baseMass=base.mass_kg,
                baseInertialFramePosition=X_0G.p.tolist(),
                baseInertialFrameOrientation=X_0G.quaternion.tolist(),
                basePosition=X_W0.p.tolist(),
                baseOrientation=X_W0.quaternion.tolist(),
                linkMasses=[link.mass_kg for link in inertials],
                linkCollisionShapeIndices=[-1] * len(origins),
                linkVisualShapeIndices=[-1] * len(origins),
                linkPositions=[X.p.tolist() for X in origins],
                linkOrientations=[X.quaternion.tolist() for X in origins],
                linkInertialFramePositions=[X.p.tolist() for X in X_KG],
                linkInertialFrameOrientations=[X.quaternion.tolist() for X in X_KG],
                linkParentIndices=self._joints,
                linkJointTypes=kinds,
                linkJointAxis=[axis.tolist() for axis in axes],
                **on,
            )
        pb.changeDynamics(self._body, -1, linearDamping=0, angularDamping=0, **on)
        if scene.spacecraft:
            pb.changeDynamics(self._body, -1, localInertiaDiagonal=base_moments.tolist(), **on)
        for j, angle, rate in zip(self._joints, *self._with_gimbal(q, np.zeros_like(q)), strict=True):
            pb.changeDynamics(self._body, j, localInertiaDiagonal=moments[j].tolist(), jointDamping=0, **on)
            pb.resetJointState(self._body, j, angle, rate, **on)

    def load(self, X_WF: Floats, wrench_W: Floats) -> None:
        """Put a spatial wrench on the flange, which is at that pose, for the next step."""
        wrench_G, flange = adjoint(X_WF @ self._X_FG).T.dot(wrench_W).tolist(), self._joints[-1]
        pb.applyExternalForce(self._body, flange, wrench_G[3:], [0, 0, 0], pb.LINK_FRAME, self._client.id)
        pb.applyExternalTorque(self._body, flange, wrench_G[:3], pb.LINK_FRAME, self._client.id)

    def drive(self, q: Floats, qd: Floats) -> tuple[Floats, Floats]:
        """Take one step towards q at the rates qd, and give the joints' angles and rates after it."""
        client, joints = self._client.id, len(q)
        q, qd = self._with_gimbal(q, qd)
        # The motor corrects the error at the start of the step, so it is told where the step should start.
        pb.setJointMotorControlArray(
            self._body,
            self._joints,
            pb.POSITION_CONTROL,
            (q - qd * STEP_S).tolist(),
            qd.tolist(),
            self._efforts,
            physicsClientId=client,
        )
        pb.stepSimulation(client)
        angles, rates, _, _ = zip(*pb.getJointStates(self._body, self._joints, client), strict=True)
        return np.array(angles[-joints:]), np.array(rates[-joints:])

    def close(self) -> None:
        self._client.close()

    def _with_gimbal(self, q: Floats, qd: Floats) -> tuple[Floats, Floats]:
        """After the next state of the deck, if there is one."""
        if self._gimbal is None:
            return q, qd
        places, rates = next(self._gimbal)
        return np.concatenate([places, q]), np.concatenate([rates, qd])


def _principal(link: Inertial) -> tuple[Floats, Pose]:
    moments, axes = np.linalg.eigh(link.inertia_K)
    return moments, Pose.of(axes * np.linalg.det(axes), link.p_KG)
