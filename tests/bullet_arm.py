"""An arm and a convex target in PyBullet, as the oracle for kinematics and clearance."""

import numpy as np

from rambo.geometry import Pose
from rambo.render.bullet import Client, pb, quiet

MARGIN_M = 0.001  # by which PyBullet pads a convex hull
FAR_M = 10.0


class BulletArm:
    def __init__(self, urdf_path, mesh=None):
        self._client = Client()
        self._in = {"physicsClientId": self._client.id}
        with quiet():
            self._arm = pb.loadURDF(str(urdf_path), useFixedBase=True, flags=pb.URDF_USE_IMPLICIT_CYLINDER, **self._in)
        joints = [pb.getJointInfo(self._arm, i, **self._in) for i in range(pb.getNumJoints(self._arm, **self._in))]
        self.links = {joint[12].decode(): joint[0] for joint in joints}
        self.turned = [joint[0] for joint in joints if joint[2] == pb.JOINT_REVOLUTE]
        slab = pb.createCollisionShape(pb.GEOM_BOX, halfExtents=[4, 4, 0.5], **self._in)
        self._floor = pb.createMultiBody(0, slab, basePosition=[0, 0, -0.5], **self._in)
        if mesh is not None:
            hull = pb.createCollisionShape(pb.GEOM_MESH, vertices=mesh.vertices.tolist(), **self._in)
            self._target = pb.createMultiBody(0, hull, **self._in)

    def place(self, q):
        for joint, angle in zip(self.turned, q, strict=True):
            pb.resetJointState(self._arm, joint, angle, **self._in)

    def pose(self, link):
        """A link's frame in the world, as a 4×4 matrix."""
        p, xyzw = pb.getLinkState(self._arm, link, computeForwardKinematics=True, **self._in)[4:6]
        return Pose.of(np.reshape(pb.getMatrixFromQuaternion(xyzw), (3, 3)), p).matrix

    def gaps(self, q, X_WB):
        """To the target; from the upper arm onward to the floor; from the column and shoulder to the forearm onward."""
        self.place(q)
        pb.resetBasePositionAndOrientation(self._target, X_WB.p, X_WB.quaternion, **self._in)
        to_target = min(point[8] for point in self._closest(self._target)) + MARGIN_M
        to_floor = min(point[8] for point in self._closest(self._floor) if point[3] >= self.turned[1])
        outer = [link for link in self.links.values() if link >= self.turned[2]]
        pairs = [{"linkIndexA": trunk, "linkIndexB": link} for trunk in (-1, self.turned[0]) for link in outer]
        return to_target, to_floor, min(point[8] for pair in pairs for point in self._closest(self._arm, **pair))

    def close(self):
        self._client.close()

    def _closest(self, body, **links):
        return pb.getClosestPoints(self._arm, body, FAR_M, **links, **self._in)
