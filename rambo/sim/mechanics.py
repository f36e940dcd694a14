"""The PyBullet world: the arm's dynamics and motors, and the shapes that it may touch."""

import itertools
from functools import cached_property
from pathlib import Path

import numpy as np

from rambo.errors import InputError
from rambo.files.scene import Scene
from rambo.geometry.arrays import Floats
from rambo.geometry.pose import Pose
from rambo.kinematics.clearance import clearances, envelope_of
from rambo.render.bullet import Client, in_shapes, pb, quiet
from rambo.sim.carrying import CarrierGaps
from rambo.sim.clock import STEP_S

FLOOR_Z_M = 0.0
MAY_TOUCH_M = 0.01  # well over PyBullet's collision margins, which make a gap of about 2 mm count as touching
TRUNK_LINKS, FIRST_OUTER_LINK = 2, 3  # self-contact: the base and first link, against the third and those beyond


class Mechanics:
    """A torque-limited arm without damping, which starts at rest."""

    def __init__(self, scene: Scene, q: Floats) -> None:
        arm, carrier = scene.arm, scene.carrier
        self._client, self._arm, self._target_mesh, self._envelope = Client(), arm, scene.mesh, envelope_of(scene.mesh)
        self._carrier_gaps = CarrierGaps(arm, carrier) if carrier else None
        self._on = {"physicsClientId": self._client.id}
        with quiet():
            pb.setTimeStep(STEP_S, **self._on)
            pb.setGravity(0, 0, -scene.scenario.world.gravity_m_s2, **self._on)
            self._body = self._load(scene.urdf_path, Pose(arm.X_W0))
            self._floor = self._add(self._box([9, 9, 0.5]), [*arm.X_W0[:2, 3], FLOOR_Z_M - 0.5])
            parts = carrier.parts if carrier else ()
            self._carrier = [(part, self._add(self._box(part.half_sizes.tolist()))) for part in parts]
        joints = [pb.getJointInfo(self._body, j, **self._on) for j in range(pb.getNumJoints(self._body, **self._on))]
        self._joints = [joint[0] for joint in joints if joint[2] != pb.JOINT_FIXED]
        self._efforts = [joints[j][10] for j in self._joints]
        self._link_of = {-1: 0}  # PyBullet's links as the arm numbers them, where a fixed part counts as its carrier
        for joint in joints:
            self._link_of[joint[0]] = self._link_of[joint[16]] + (joint[2] != pb.JOINT_FIXED)
        for link in self._link_of:
            pb.changeDynamics(self._body, link, linearDamping=0, angularDamping=0, jointDamping=0, **self._on)
            pb.setCollisionFilterGroupMask(self._body, link, 0, 0, **self._on)  # a touch ends the run: no forces
        for j, angle in zip(self._joints, q, strict=True):
            pb.resetJointState(self._body, j, angle, **self._on)

    def drive(self, q: Floats, qd: Floats) -> tuple[Floats, Floats]:
        """Take one step towards q at the rates qd, and give the joints' angles and rates after it."""
        client = self._client.id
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
        return np.array(angles), np.array(rates)

    def touching(self, q: Floats, X_WB: Pose, X_W_carrier: Floats) -> str | None:
        """What the arm touches, being at q. PyBullet is asked only where the links' capsules come close."""
        gaps = clearances(self._arm, q[None], self._envelope, X_WB.matrix[None], FLOOR_Z_M)
        to_target, to_floor, to_itself = gaps[0].tolist()
        if to_target < MAY_TOUCH_M:
            for part in self._target:
                pb.resetBasePositionAndOrientation(part, X_WB.p, X_WB.quaternion, **self._on)
                if pb.getClosestPoints(self._body, part, 0, **self._on):
                    return "the target"
        if to_floor < MAY_TOUCH_M:
            points = pb.getClosestPoints(self._body, self._floor, 0, **self._on)
            if any(self._link_of[point[3]] > 0 for point in points):
                return "the floor"
        if to_itself < MAY_TOUCH_M:
            trunk = [link for link, number in self._link_of.items() if number < TRUNK_LINKS]
            outer = [link for link, number in self._link_of.items() if number >= FIRST_OUTER_LINK]
            for pair in itertools.product(trunk, outer):
                if pb.getClosestPoints(self._body, self._body, 0, *pair, **self._on):
                    return "itself"
        if self._carrier_gaps:
            for k in np.flatnonzero(self._carrier_gaps.at(q[None], X_W_carrier[None]) < MAY_TOUCH_M):
                box, body = self._carrier[k]
                X_WM = Pose(X_W_carrier[box.link])
                pb.resetBasePositionAndOrientation(body, X_WM.apply(box.centre), X_WM.quaternion, **self._on)
                if pb.getClosestPoints(self._body, body, 0, **self._on):
                    return "the table" if box.name == "table" else f"the carrier's {box.name}"
        return None

    def close(self) -> None:
        self._client.close()
        self._on["physicsClientId"] = self._client.id

    @cached_property
    def _target(self) -> list[int]:
        """Made only if the arm comes close, since PyBullet never frees all the memory of a mesh."""
        mesh = self._target_mesh
        with quiet():
            return [self._add(self._mesh(mesh.vertices[some])) for some in in_shapes(mesh.triangles)]

    def _box(self, half_sizes: list[float]) -> int:
        return int(pb.createCollisionShape(pb.GEOM_BOX, halfExtents=half_sizes, **self._on))

    def _load(self, urdf: Path, X_W0: Pose) -> int:
        flags = pb.URDF_USE_INERTIA_FROM_FILE | pb.URDF_IGNORE_VISUAL_SHAPES
        try:
            return int(pb.loadURDF(str(urdf), X_W0.p, X_W0.quaternion, useFixedBase=True, flags=flags, **self._on))
        except pb.error as error:
            raise InputError("PyBullet cannot load this arm", urdf) from error

    def _mesh(self, corners: Floats) -> int:
        """Triangles (T, 3, 3) as they are, not their convex hull."""
        vertices, indices = corners.reshape(-1, 3).tolist(), list(range(3 * len(corners)))
        return int(pb.createCollisionShape(pb.GEOM_MESH, vertices=vertices, indices=indices, **self._on))

    def _add(self, shape: int, position: list[float] | None = None) -> int:
        body: int = pb.createMultiBody(
            0, shape, basePosition=position or [0, 0, 0], useMaximalCoordinates=True, **self._on
        )
        pb.setCollisionFilterGroupMask(body, -1, 0, 0, **self._on)
        return body
