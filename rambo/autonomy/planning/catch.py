"""The windows for a catch: those at the standoff that leave time to go in, close the jaws and brake."""

import numpy as np

from rambo.autonomy.planning.goals import CatchHandle
from rambo.autonomy.planning.scene import Future, PlanningScene
from rambo.autonomy.planning.windows import OPEN, SHUT, Windows, coverage, windows_of
from rambo.geometry import Flags, Floats, Polyhedron
from rambo.geometry.screw import rotation_vectors
from rambo.geometry.solid import cone_volumes, uniform_solid

_HEAVY_KG_M3 = 2000.0  # the mass is not known before the catch, so the room to brake is that for a dense body
_SPARE_S = 0.4  # of braking at the full rate, that every window has


class CatchWindows:
    def __init__(self, goal: CatchHandle, mesh: Polyhedron, bare: PlanningScene) -> None:
        """The `bare` scene's arm has no jaws, whose way in was checked when the scenario was read."""
        self._goal, self._bare = goal, bare
        self._inertia_B = _HEAVY_KG_M3 * cone_volumes(mesh).sum() * uniform_solid(mesh)[1]

    def narrow(self, windows: Windows, future: Future, q: Floats) -> None:
        """Shut the instants that the handle itself does not bear out. The room to brake is halved until one is left."""
        held, lag = windows_of(self._bare, future, self._goal.held.points, q), round(self._goal.lag_s / future.dt)
        coverage(self._bare, future, held, 0)
        is_open, room = np.pad(held.status == OPEN, ((0, 0), (0, lag)))[:, lag:], self._braking_steps(future)
        while room and not _lasts(is_open, room + self._goal.hold_steps).any():
            room //= 2
        windows.status[~_lasts(is_open, room)] = SHUT

    def _braking_steps(self, future: Future) -> int:
        """An even stop goes as far as half its time at the full rate."""
        w_B = rotation_vectors(future.X_WB[0, :3, :3].T @ future.X_WB[1, :3, :3]) / future.dt
        stop_s = np.linalg.norm(self._inertia_B @ w_B) / self._goal.capture.max_torque_n_m
        return int(np.clip((stop_s / 2 - _SPARE_S) / future.dt, 0, len(future.X_WB)))


def _lasts(is_open: Flags, steps: int) -> Flags:
    """Whether each instant is open, and so many after it."""
    shut = np.pad(~is_open, ((0, 0), (1, steps)), constant_values=True).cumsum(1)
    return np.asarray(shut[:, steps + 1 :] == shut[:, : is_open.shape[1]])
