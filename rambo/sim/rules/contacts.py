"""What the arm touches. PyBullet is asked only where the links' capsules come close to something."""

import itertools
import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from rambo.geometry import Floats, Pose
from rambo.geometry.linear import between
from rambo.geometry.pose import quaternions
from rambo.interface import Capture
from rambo.kinematics.arm import with_tool
from rambo.kinematics.clearance import FIRST_FLOOR_LINK, bus_gap, clearances, envelope_of, may_meet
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
_FINGER_CORNERS_T = np.vstack([_FINGER_CORNERS.T, np.ones(8)])


class Contacts:
    """Shapes are made only once the arm comes close, since PyBullet never frees all the memory of a mesh."""

    def __init__(self, scene: Scene) -> None:
        self._scene, self._envelope, self._client = scene, envelope_of(scene.mesh), Client()
        self._arm = with_tool(scene.arm, scene.task.capture.jaws_L) if scene.task.capture else scene.arm
        self._points = [(hull.link, hull.mesh.vertices) for hull in scene.robot.hulls]  # of each convex shape
        self._points += [(len(scene.arm.axes), _FINGER_CORNERS)] * (2 if scene.jaws else 0)
        self._open_fingers, self._straddles = finger_poses(scene, 0.0), True
        self._finger_gap = self._open_fingers, 0.0  # their poses on the target when it was measured, and the gap
        self._bus_box = (scene.bus.X_WK.matrix, scene.bus.half_sizes_m) if scene.bus else (np.eye(4), np.zeros(3))
        self._carrier_gaps = CarrierGaps(scene.arm, scene.carrier) if scene.carrier else None

    def touched(self, state: WorldState) -> str | None:
        """Judged from a base that moves, since the floor and the bus move with it."""
        scene, X_DB = self._scene, state.X_WB.matrix
        if (capture := scene.task.capture) and not state.latched:
            self._straddles = not state.jaws or (self._straddles and self._is_at_handle(capture, state))
        if scene.base_moves:
            X_DB = scene.arm.X_W0.dot(between(state.X_W0, X_DB))
        gaps = clearances(self._arm, state.q[None], self._envelope, X_DB[None], scene.floor_z)
        ((to_target, to_floor, to_itself),) = gaps.tolist()
        to_bus = bus_gap(self._arm, state.q, self._envelope, X_DB, *self._bus_box) if scene.bus else math.inf
        if to_target < MAY_TOUCH_M and scene.jaws and self._only_jaws_are_near(state, X_DB):
            to_target = math.inf
        if min(to_target, to_floor, to_itself, to_bus) >= MAY_TOUCH_M and not (scene.carrier or scene.obstacles):
            return None
        near = (gap < MAY_TOUCH_M for gap in (to_target, to_floor, to_itself, to_bus))
        return self._touched(state.from_deck(scene.arm) if scene.base_moves else state, *near)

    def close(self) -> None:
        self._client.close()

    def _touched(
        self, state: WorldState, near_target: bool, near_floor: bool, near_itself: bool, near_bus: bool
    ) -> str | None:
        props = [*self._near_props(state)]
        if near_target or near_itself or near_bus or props:
            self._put([body for _, body in self._hulls], self._hull_poses(state))
        if near_target and self._meets(self._target, state.X_WB):
            return "the target"
        if near_floor:
            for (link, points), X_WS in zip(self._points, self._hull_poses(state), strict=True):
                if link >= FIRST_FLOOR_LINK and Pose(X_WS).apply(points)[:, 2].min() < self._scene.floor_z + _MARGIN_M:
                    return "the floor"
        if near_itself:
            for (inner, one), (outer, other) in itertools.combinations(self._hulls, 2):
                if may_meet(inner, outer, len(state.q)) and self._close(one, other):
                    return "itself"
        if near_bus:
            self._put(self._target, state.X_WB.matrix)
            if any(self._close(self._bus, hull) for link, hull in self._hulls if link >= FIRST_FLOOR_LINK):
                return "the bus"
            if any(self._close(self._bus, body) for body in self._target):
                return "the target, with its bus,"
        return next((name for name, body, X_WS in props if self._meets([body], X_WS)), None)

    def _only_jaws_are_near(self, state: WorldState, X_DB: Floats) -> bool:
        """And they are clear. They stay near for a whole catch, so a measured gap serves until it is used up."""
        if clearances(self._scene.arm, state.q[None], self._envelope, X_DB[None], -math.inf)[0, 0] < MAY_TOUCH_M:
            return False
        X_BF = between(X_DB, link_poses(self._arm, state.q)[-1])
        X_B_fingers, (measured, gap) = X_BF @ self._fingers(state), self._finger_gap
        if np.abs((X_B_fingers - measured)[:, :3] @ _FINGER_CORNERS_T).max() * math.sqrt(3) < gap:
            return True
        fingers, client = [body for _, body in self._hulls[-2:]], self._client.id
        self._put([*fingers, *self._target], np.array([*X_B_fingers, *[np.eye(4)] * len(self._target)]))
        pairs = itertools.product(fingers, self._target)
        found = (
            point[8] for pair in pairs for point in pb.getClosestPoints(*pair, MAY_TOUCH_M, physicsClientId=client)
        )
        self._finger_gap = X_B_fingers, min(found, default=MAY_TOUCH_M)
        return self._finger_gap[1] > 0

    def _fingers(self, state: WorldState) -> Floats:
        """On the flange. Jaws that close round the handle may touch it, so they count as open until it leaves."""
        return self._open_fingers if self._straddles else state.X_F_fingers

    def _is_at_handle(self, capture: Capture, state: WorldState) -> bool:
        grip_L = np.array([0, 0, capture.grip_m])
        grips_B = state.tool_on_target(self._scene.arm).apply(grip_L), capture.handle.X_BL.apply(grip_L)
        return math.dist(*grips_B) < max(capture.jaws_L[6], capture.handle.within_m)

    def _hull_poses(self, state: WorldState) -> Floats:
        X_W = link_poses(self._arm, state.q)
        fingers = X_W[-1] @ self._fingers(state)
        return np.concatenate([X_W[[hull.link for hull in self._scene.robot.hulls]], fingers])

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
        self._put(bodies, X_WS.matrix)
        return any(self._close(hull, body) for _, hull in self._hulls for body in bodies)

    def _put(self, bodies: list[int], X_WS: Floats) -> None:
        """At a pose for each, or all at one."""
        X_WS = np.broadcast_to(X_WS, (len(bodies), 4, 4))
        for body, X, xyzw in zip(bodies, X_WS, quaternions(X_WS[:, :3, :3]), strict=True):
            pb.resetBasePositionAndOrientation(body, X[:3, 3], xyzw, physicsClientId=self._client.id)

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
        self._put([body], self._scene.bus.X_WK.matrix)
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
