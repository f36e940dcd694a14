"""What the arm touches. PyBullet is asked only where the links' capsules come close to something."""

import itertools
import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from rambo.geometry import Floats, Pose
from rambo.interface import KeepOut
from rambo.kinematics.arm import with_tool
from rambo.kinematics.clearance import FIRST_FLOOR_LINK, box_gap, clearances, envelope_of, may_meet
from rambo.kinematics.forward import link_poses
from rambo.kinematics.obstacles import Bounds, bounds_of, obstacle_gaps
from rambo.render.bullet import Client, in_shapes, pb, quiet
from rambo.scenario.scene import Scene
from rambo.scenario.schemas.capture import FINGER_HALF_SIZES_M
from rambo.sim.rules.carrier_gaps import CarrierGaps
from rambo.sim.scripted import finger_poses
from rambo.sim.state import WorldState

MAY_TOUCH_M = 0.01  # well over PyBullet's collision margins, which make a gap of about 2 mm count as touching
_MARGIN_M = 0.001
_FINGER_CORNERS = FINGER_HALF_SIZES_M * np.array(list(itertools.product((-1, 1), repeat=3)))


class Contacts:
    """Shapes are made only once the arm comes close, since PyBullet never frees all the memory of a mesh."""

    def __init__(self, scene: Scene) -> None:
        self._scene, self._envelope, self._client = scene, envelope_of(scene.mesh), Client()
        self._arm = with_tool(scene.arm, scene.task.capture.jaws_L) if scene.task.capture else scene.arm
        self._points = [(hull.link, hull.mesh.vertices) for hull in scene.robot.hulls]  # of each convex shape
        self._points += [(len(scene.arm.axes), _FINGER_CORNERS)] * (2 if scene.jaws else 0)
        self._carrier_gaps = CarrierGaps(scene.arm, scene.carrier) if scene.carrier else None

    def touched(self, state: WorldState) -> str | None:
        """Judged from a base that moves, since the floor and the bus move with it."""
        arm, floor_z = self._arm, self._scene.floor_z
        state = state.from_deck(arm) if self._scene.base_moves else state
        gaps = clearances(arm, state.q[None], self._envelope, state.X_WB.matrix[None], floor_z)
        ((to_target, to_floor, to_itself),) = gaps.tolist()
        near_target, near_floor, near_itself = to_target < MAY_TOUCH_M, to_floor < MAY_TOUCH_M, to_itself < MAY_TOUCH_M
        props = [*self._near_props(state)] if self._carrier_gaps or self._scene.obstacles else []
        bus = self._scene.bus
        near_bus = bus and box_gap(arm, state.q, bus.X_WK.matrix, bus.half_sizes_m) < MAY_TOUCH_M
        if near_target or near_itself or near_bus or props:
            for (_, body), X_WS in zip(self._hulls, self._hull_poses(state), strict=True):
                self._put(body, X_WS)
        if near_target and self._meets(self._target, state.X_WB):
            return "the target"
        if near_floor:
            for (link, points), X_WS in zip(self._points, self._hull_poses(state), strict=True):
                if link >= FIRST_FLOOR_LINK and X_WS.apply(points)[:, 2].min() < floor_z + _MARGIN_M:
                    return "the floor"
        if near_bus and any(self._close(hull, self._bus) for link, hull in self._hulls if link >= FIRST_FLOOR_LINK):
            return "the bus"
        if near_itself:
            for (inner, one), (outer, other) in itertools.combinations(self._hulls, 2):
                if may_meet(inner, outer, len(state.q)) and self._close(one, other):
                    return "itself"
        for name, body, X_WS in props:
            if self._meets([body], X_WS):
                return name
        return "the target, with its bus," if bus and self._target_meets(bus, state.X_WB) else None

    def close(self) -> None:
        self._client.close()

    def _target_meets(self, bus: KeepOut, X_DB: Pose) -> bool:
        outside = np.abs((X_DB.apply(self._scene.mesh.centre) - bus.X_WK.p).dot(bus.X_WK.R)) - bus.half_sizes_m
        if outside.max() > self._envelope.radius + MAY_TOUCH_M:
            return False
        for body in self._target:
            self._put(body, X_DB)
        return any(self._close(self._bus, body) for body in self._target)

    def _hull_poses(self, state: WorldState) -> list[Pose]:
        """Jaws that have the handle between them count as open, since they may close on it."""
        X_W, capture, X_F_fingers = link_poses(self._arm, state.q), self._scene.task.capture, state.X_F_fingers
        if capture and state.jaws:
            grip_L, X_BL = np.array([0, 0, capture.grip_m]), state.X_WB.inverse() @ state.laser_pose(self._arm)
            if math.dist(X_BL.apply(grip_L), capture.handle.X_BL.apply(grip_L)) < capture.jaws_L[6]:
                X_F_fingers = finger_poses(self._scene, 0.0)
        return [*(Pose(X_W[hull.link]) for hull in self._scene.robot.hulls), *map(Pose, X_W[-1] @ X_F_fingers)]

    def _near_props(self, state: WorldState) -> Iterator[tuple[str, int, Pose]]:
        """The carrier's parts and the obstacles that the arm may touch: each one's name, body and pose."""
        if self._carrier_gaps:
            for k in np.flatnonzero(self._carrier_gaps.at(state.q[None], state.X_W_carrier[None]) < MAY_TOUCH_M):
                name, link, centre, body = self._carrier[k]
                X_WS = Pose(state.X_W_carrier[link]) @ Pose.of(np.eye(3), centre)
                yield "the table" if name == "table" else f"the carrier's {name}", body, X_WS
        if self._scene.obstacles:
            gaps = obstacle_gaps(self._arm, state.q[None], self._bounds, state.X_WO[None, :, :3, 3].copy())
            for k in np.flatnonzero(gaps < MAY_TOUCH_M):
                yield self._scene.obstacles[k].name, self._obstacles[k], Pose(state.X_WO[k])

    def _meets(self, bodies: list[int], X_WS: Pose) -> bool:
        """Whether the arm's hulls, already in place, touch these bodies at that pose."""
        for body in bodies:
            self._put(body, X_WS)
        return any(self._close(hull, body) for _, hull in self._hulls for body in bodies)

    def _put(self, body: int, X_WS: Pose) -> None:
        pb.resetBasePositionAndOrientation(body, X_WS.p, X_WS.quaternion, physicsClientId=self._client.id)

    def _close(self, one: int, other: int) -> bool:
        return bool(pb.getClosestPoints(one, other, 0, physicsClientId=self._client.id))

    @cached_property
    def _hulls(self) -> list[tuple[int, int]]:
        """Each with its link, from base to flange."""
        return [(link, self._convex(points)) for link, points in self._points]

    @cached_property
    def _bus(self) -> int:
        assert self._scene.bus is not None
        body = self._body(pb.GEOM_BOX, halfExtents=self._scene.bus.half_sizes_m.tolist())
        self._put(body, self._scene.bus.X_WK)
        return body

    @cached_property
    def _target(self) -> list[int]:
        """Its triangles as they are, not their convex hull."""
        mesh = self._scene.mesh
        parts = (mesh.vertices[some].reshape(-1, 3).tolist() for some in in_shapes(mesh.triangles))
        return [self._body(pb.GEOM_MESH, vertices=part, indices=list(range(len(part)))) for part in parts]

    @cached_property
    def _carrier(self) -> list[tuple[str, int, Floats, int]]:
        parts = self._scene.carrier.parts if self._scene.carrier else ()
        return [(p.name, p.link, p.centre, self._body(pb.GEOM_BOX, halfExtents=p.half_sizes.tolist())) for p in parts]

    @cached_property
    def _bounds(self) -> Bounds:
        return bounds_of(self._scene.obstacles)

    @cached_property
    def _obstacles(self) -> list[int]:
        return [self._convex(obstacle.mesh().vertices) for obstacle in self._scene.obstacles]

    def _convex(self, points: Floats) -> int:
        return self._body(pb.GEOM_MESH, vertices=points.tolist())

    def _body(self, kind: int, **sizes: object) -> int:
        with quiet():
            shape = pb.createCollisionShape(kind, physicsClientId=self._client.id, **sizes)
            return int(pb.createMultiBody(0, shape, useMaximalCoordinates=True, physicsClientId=self._client.id))
