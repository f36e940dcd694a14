"""What the arm touches. PyBullet is asked only where the links' capsules come close to something."""

import itertools
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from rambo.geometry import Floats, Polyhedron, Pose
from rambo.kinematics.clearance import FIRST_FLOOR_LINK, clearances, envelope_of, may_meet
from rambo.kinematics.forward import link_poses
from rambo.kinematics.obstacles import Bounds, bounds_of, obstacle_gaps
from rambo.render.bullet import Client, in_shapes, pb, quiet
from rambo.scenario.scene import Scene
from rambo.sim.rules.carrier_gaps import CarrierGaps
from rambo.sim.state import WorldState

MAY_TOUCH_M = 0.01  # well over PyBullet's collision margins, which make a gap of about 2 mm count as touching
_MARGIN_M = 0.001


class Contacts:
    """Shapes are made only once the arm comes close, since PyBullet never frees all the memory of a mesh."""

    def __init__(self, scene: Scene) -> None:
        self._scene, self._envelope, self._client = scene, envelope_of(scene.mesh), Client()
        self._carrier_gaps = CarrierGaps(scene.arm, scene.carrier) if scene.carrier else None

    def touched(self, state: WorldState) -> str | None:
        """Judged from the deck, if there is one, since the floor moves with it."""
        arm, floor_z = self._scene.arm, self._scene.floor_z
        state = state.from_deck(arm) if self._scene.deck else state
        gaps = clearances(arm, state.q[None], self._envelope, state.X_WB.matrix[None], floor_z)
        ((to_target, to_floor, to_itself),) = gaps.tolist()
        near_target, near_floor, near_itself = to_target < MAY_TOUCH_M, to_floor < MAY_TOUCH_M, to_itself < MAY_TOUCH_M
        props = [*self._near_props(state)] if self._carrier_gaps or self._scene.obstacles else []
        if near_target or near_itself or props:
            X_W = link_poses(arm, state.q)
            for link, body in self._hulls:
                self._put(body, Pose(X_W[link]))
        if near_target and self._meets(self._target, state.X_WB):
            return "the target"
        if near_floor:
            X_W = link_poses(arm, state.q)
            hulls = (hull for hull in self._scene.robot.hulls if hull.link >= FIRST_FLOOR_LINK)
            if any(Pose(X_W[h.link]).apply(h.mesh.vertices)[:, 2].min() < floor_z + _MARGIN_M for h in hulls):
                return "the floor"
        if near_itself:
            for (inner, one), (outer, other) in itertools.combinations(self._hulls, 2):
                if may_meet(inner, outer, len(state.q)) and self._close(one, other):
                    return "itself"
        for name, body, X_WS in props:
            if self._meets([body], X_WS):
                return name
        return None

    def close(self) -> None:
        self._client.close()

    def _near_props(self, state: WorldState) -> Iterator[tuple[str, int, Pose]]:
        """The carrier's parts and the obstacles that the arm may touch: each one's name, body and pose."""
        if self._carrier_gaps:
            for k in np.flatnonzero(self._carrier_gaps.at(state.q[None], state.X_W_carrier[None]) < MAY_TOUCH_M):
                name, link, centre, body = self._carrier[k]
                X_WS = Pose(state.X_W_carrier[link]) @ Pose.of(np.eye(3), centre)
                yield "the table" if name == "table" else f"the carrier's {name}", body, X_WS
        if self._scene.obstacles:
            gaps = obstacle_gaps(self._scene.arm, state.q[None], self._bounds, state.X_WO[None, :, :3, 3].copy())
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
        return [(hull.link, self._convex(hull.mesh)) for hull in self._scene.robot.hulls]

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
        return [self._convex(obstacle.mesh()) for obstacle in self._scene.obstacles]

    def _convex(self, mesh: Polyhedron) -> int:
        return self._body(pb.GEOM_MESH, vertices=mesh.vertices.tolist())

    def _body(self, kind: int, **sizes: object) -> int:
        with quiet():
            shape = pb.createCollisionShape(kind, physicsClientId=self._client.id, **sizes)
            return int(pb.createMultiBody(0, shape, useMaximalCoordinates=True, physicsClientId=self._client.id))
