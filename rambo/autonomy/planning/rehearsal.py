"""A catch, played through in advance from the standoff: in along the axis, the closing jaws, and room to brake."""

import math

import numpy as np

from rambo.autonomy.planning.goals import CatchHandle
from rambo.autonomy.planning.scene import GRID_S, Future, PlanningScene, least_gap
from rambo.autonomy.planning.windows import keeps_limits
from rambo.geometry import Floats, Polyhedron
from rambo.geometry.compiled import kernel
from rambo.geometry.pose import inverses
from rambo.geometry.solid import cone_volumes, uniform_solid
from rambo.kinematics.floating import FloatingArm

LEAST_ROOM_S = 0.45  # the handle must stay in reach this long after the jaws close, to brake or to back away
_PACES = (1.0, 1.8)  # times the usual; an arm near its full stretch must go in slowly
_MOST_RAD_PER_M = 50.0  # nearer than this to a singularity, a small error in the forecast puts the handle out of reach
_HEAVY_KG_M3 = 2000.0  # the mass is not known before the catch, so the room to brake is that for a dense body


class Rehearsal:
    def __init__(self, goal: CatchHandle, mesh: Polyhedron, robot: FloatingArm, scene: PlanningScene) -> None:
        """The scene's arm has no jaws, whose way in was checked when the scenario was read."""
        self.goal, self._robot, self._scene = goal, robot, scene
        self._inertia_B = _HEAVY_KG_M3 * cone_volumes(mesh).sum() * uniform_solid(mesh)[1]

    def room_to_brake_s(self, X_WB: Floats) -> float:
        """For poses a grid step apart. An even stop goes as far as half its time at the full rate."""
        turn = X_WB[0, :3, :3].T @ X_WB[1, :3, :3]
        w_B = (turn - turn.T)[[2, 0, 1], [1, 2, 0]] / (2 * GRID_S)
        return max(math.hypot(*self._inertia_B @ w_B) / self.goal.capture.max_torque_n_m / 2, LEAST_ROOM_S)

    def steps(self, room_s: float = LEAST_ROOM_S, pace: float = _PACES[-1]) -> int:
        """How many poses of the target it takes."""
        return math.ceil((pace * self.goal.approach_s + self.goal.capture.handle.dwell_s + room_s) / GRID_S) + 1

    def approach_s(self, future: Future, X_WD: Floats, state: Floats, share: float, room_s: float) -> float | None:
        """How long to take over going in, so as to keep clear and within a share of the speeds and accelerations.

        The `future` is in the world, and begins when the arm is in that state. None where no pace will do.
        """
        goal, limits = self.goal, self._scene.limits
        scene = self._scene._replace(limits=limits._replace(speed=share * limits.speed, accel=share * limits.accel))
        for pace in _PACES:
            X_WB = future.X_WB[: (steps := self.steps(room_s, pace))]
            since_s = GRID_S * np.arange(len(X_WB), dtype=np.float64)
            standoffs = standoff_curve((goal.standoff_m, 0, 0), pace * goal.approach_s, since_s)
            X_WL = X_WB @ on_axis(goal.capture.handle.X_BL.matrix, standoffs)
            q, bases = self._robot.follow(X_WD, state[0], GRID_S * state[1], X_WL)
            holds = len(q) == steps and _holds(scene, future._replace(X_WB=inverses(bases) @ X_WB), q)
            if holds and self._sensitivity(q) < share * _MOST_RAD_PER_M:
                return pace * goal.approach_s
        return None

    def _sensitivity(self, path: Floats) -> float:
        """The most that the joints must turn for each metre that the tool shifts, anywhere on the path."""
        jacobians = np.array([self._robot.response(np.eye(4), q).jacobian for q in path])
        return float(np.linalg.norm(np.linalg.pinv(jacobians)[:, :, 3:], 2, (1, 2)).max())


def standoff_curve(move: tuple[float, float, float], span_s: float, since_s: Floats) -> Floats:
    """A cubic Hermite curve from a distance behind the handle and a speed away from it, to rest at another distance."""
    (start, rate, end), u = move, np.minimum(since_s / span_s, 1.0)
    return np.asarray(start + (end - start) * u * u * (3 - 2 * u) + rate * span_s * u * (1 - u) ** 2)


def on_axis(X_BL: Floats, standoffs: Floats) -> Floats:
    """The tool's poses (N, 4, 4) so far back from that one."""
    poses = np.tile(X_BL, (len(standoffs), 1, 1))
    poses[:, :3, 3] -= np.outer(standoffs, X_BL[:3, 2])
    return poses


@kernel
def _holds(scene: PlanningScene, future: Future, q: Floats) -> bool:
    """From the third sample on: the first step also takes up whatever error the arm began with."""
    X_W = np.empty((q.shape[1] + 1, 4, 4))
    for k in range(2, len(q) - 1):
        if not keeps_limits(scene.limits, q[k - 1], q[k], q[k + 1], future.dt):
            return False
        if least_gap(scene, future, k, future.t0 + k * future.dt, q[k], X_W) < scene.clearance:
            return False
    return True
