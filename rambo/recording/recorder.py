"""Gathers a run's log, step by step, into chunks."""

import contextlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import fields
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rambo.geometry import Floats
from rambo.interface import Belief, Forecast, Observation, Overlay, Plan, Reconstruction
from rambo.recording import log, shapes
from rambo.recording.alignment import in_true_frame
from rambo.recording.log import ESTIMATES, OWN_FRAME, STAGE_PREFIX, TABLES, Chunk, Log, pose_rows
from rambo.sim.state import WorldState

CHUNK_STEPS = 1200
_NO_POSE = np.full((4, 4), np.nan)
_NO_OVERLAY = Overlay(t_s=np.nan, points_px=np.empty((0, 2)), inliers=np.empty(0, bool))
_NO_FORECAST = Forecast(t_s=np.empty(0), X_WB=np.empty((0, 4, 4)))


class Recorder:
    """Hands each finished chunk to `save`, if there is one, and keeps it.

    With `own_frame`, the agent's estimates are in a body frame of its choosing.
    """

    _rows: int  # filled in the current chunk

    def __init__(
        self, joints: int, dwells: int, save: Callable[[Chunk], None] | None = None, own_frame: bool = False
    ) -> None:
        self._save, self._own_frame, self._thinning = save, own_frame, shapes.Thinning()
        self._kept: dict[str, Any] = {}
        (self._t_s, self._impulse), self._laser_on = np.empty((2, CHUNK_STEPS)), np.empty(CHUNK_STEPS, bool)
        self._q, self._dwell = np.empty((CHUNK_STEPS, joints)), np.empty((CHUNK_STEPS, dwells), np.float32)
        self._true, self._estimated, self._base = np.empty((3, CHUNK_STEPS, 4, 4))
        self._jaws, self._wrench = np.empty(CHUNK_STEPS, np.float32), np.empty((CHUNK_STEPS, 6), np.float32)
        self._latched = np.empty(CHUNK_STEPS, bool)
        self._no_plan = Plan(visits=(), t_s=np.empty(0), q=np.empty((0, joints)))
        self._last = self._last_estimate = Belief()
        self._begin_chunk()

    def add(self, seen: Observation, state: WorldState, dwell: Floats, belief: Belief) -> None:
        """The cell at one step, and what the agent made of it."""
        row, t_s, last = self._rows, seen.t_s, self._last
        self._t_s[row], self._q[row], self._laser_on[row], self._dwell[row] = t_s, state.q, state.laser_on, dwell
        self._true[row], self._base[row], self._impulse[row] = state.X_WB.matrix, state.X_W0, state.impulse_N_s
        self._jaws[row], self._latched[row], self._wrench[row] = state.jaws, state.latched, state.wrench_W
        self._estimated[row] = _NO_POSE if belief.X_WB is None else belief.X_WB.matrix
        if belief.phase != last.phase:
            self._phases.append((t_s, belief.phase))
        if belief.overlay is not last.overlay:
            self._overlays.append((t_s, belief.overlay or _NO_OVERLAY))
        if belief.forecast is not last.forecast:
            self._forecasts.append((t_s, belief.forecast or _NO_FORECAST))
        if belief.plan is not last.plan:
            self._plans.append((t_s, belief.plan or self._no_plan))
        if belief.shape is not last.shape and belief.shape is not None:
            self._thinning.offer(t_s, belief.shape)
        if seen.frames:
            self._shapes += self._thinning.take(t_s)
            self._frames += dict.fromkeys((t_s, frame.t_s) for frame in seen.frames)
            if any(getattr(belief, name) is not getattr(self._last_estimate, name) for name in ESTIMATES):
                self._estimates.append((t_s, belief))
                self._last_estimate = belief
        self._last, self._rows = belief, row + 1
        if self._rows == CHUNK_STEPS:
            self._end_chunk()

    def add_times(self, stage_times_s: Mapping[str, float]) -> None:
        for stage, seconds in stage_times_s.items():
            self._times[stage].append(seconds)

    def finish(self, is_over: bool = True) -> Log:
        """Save what is left, and give the whole log so far, in the true frame. More steps may follow."""
        if is_over:
            self._shapes += self._thinning.take()
        if self._rows or self._times or self._shapes or not self._kept:
            self._end_chunk()
        return in_true_frame(Log.of([dict(self._kept)]))

    def _begin_chunk(self) -> None:
        self._rows = 0
        self._phases: list[tuple[float, str]] = []
        self._frames: list[tuple[float, float]] = []
        self._estimates: list[tuple[float, Belief]] = []
        self._overlays: list[tuple[float, Overlay]] = []
        self._forecasts: list[tuple[float, Forecast]] = []
        self._plans: list[tuple[float, Plan]] = []
        self._shapes: list[tuple[float, Reconstruction]] = []
        self._times: dict[str, list[float]] = defaultdict(list)

    def _end_chunk(self) -> None:
        rows = slice(self._rows)
        tables = {
            "steps": log.Steps(
                t_s=self._t_s[rows],
                q=self._q[rows],
                laser_on=self._laser_on[rows],
                true_pose=pose_rows(self._true[rows]),
                estimated_pose=pose_rows(self._estimated[rows]),
                dwell=self._dwell[rows],
                base_pose=pose_rows(self._base[rows]),
                impulse_N_s=self._impulse[rows],
                jaws=self._jaws[rows],
                latched=self._latched[rows],
                wrench=self._wrench[rows],
            ),
            "phases": log.Phases(_times(self._phases), np.array([name for _, name in self._phases], str)),
            "frames": log.Frames(_times(self._frames), np.array([captured for _, captured in self._frames])),
            "estimates": _estimates(self._estimates),
            "overlays": _overlays(self._overlays),
            "forecasts": _forecasts(self._forecasts),
            "plans": _plans(self._plans, self._q.shape[1]),
            "visits": _visits(self._plans),
            "shapes": shapes.table_of(self._shapes),
        }
        chunk = {
            f"{name}.{column.name}": np.array(getattr(tables[name], column.name))
            for name, table in TABLES.items()
            for column in fields(table)
        }
        chunk |= {STAGE_PREFIX + stage: np.array(seconds, np.float32) for stage, seconds in self._times.items()}
        if self._own_frame:
            chunk[OWN_FRAME] = np.empty(0, bool)
        for key, column in chunk.items():
            self._keep(key, column)
        self._begin_chunk()
        if self._save:
            self._save(chunk)

    def _keep(self, key: str, rows: NDArray[Any]) -> None:
        """Grow a column in place where that can be done, so that the log is never in memory twice."""
        column = self._kept.pop(key, rows[:0])
        length = len(column)
        if column.dtype == rows.dtype:
            with contextlib.suppress(ValueError):  # a log given out earlier still uses it
                column.resize((length + len(rows), *rows.shape[1:]))
                column[length:] = rows
        self._kept[key] = column if len(column) > length else np.concatenate([column, rows])


def _times(rows: Iterable[tuple[float, object]]) -> Floats:
    return np.array([t_s for t_s, _ in rows], float)


def _joined(parts: Iterable[NDArray[Any]], shape: tuple[int, ...], dtype: type = np.float32) -> NDArray[Any]:
    return np.concatenate([np.empty((0, *shape)), *parts]).astype(dtype)


def _estimates(rows: list[tuple[float, Belief]]) -> log.Estimates:
    columns = {name: np.full((len(rows), *shape), np.nan) for name, shape in ESTIMATES.items()}
    for name, column in columns.items():
        for row, (_, belief) in enumerate(rows):
            if (value := getattr(belief, name)) is not None:
                column[row] = value
    return log.Estimates(_times(rows), **columns)


def _overlays(rows: list[tuple[float, Overlay]]) -> log.Overlays:
    overlays = [overlay for _, overlay in rows]
    poses = [_NO_POSE if overlay.X_CB is None else overlay.X_CB.matrix for overlay in overlays]
    return log.Overlays(
        t_s=_times(rows),
        captured_s=np.array([overlay.t_s for overlay in overlays], float),
        pose=pose_rows(np.reshape(poses, (-1, 4, 4))),
        count=np.array([len(overlay.points_px) for overlay in overlays], np.int64),
        points_px=_joined((overlay.points_px for overlay in overlays), (2,)),
        inliers=_joined((overlay.inliers for overlay in overlays), (), bool),
    )


def _forecasts(rows: list[tuple[float, Forecast]]) -> log.Forecasts:
    return log.Forecasts(
        t_s=_times(rows),
        count=np.array([len(forecast.t_s) for _, forecast in rows], np.int64),
        ahead_s=_joined((forecast.t_s - t_s for t_s, forecast in rows), ()),
        pose=_joined((pose_rows(forecast.X_WB) for _, forecast in rows), (7,)),
    )


def _plans(rows: list[tuple[float, Plan]], joints: int) -> log.Plans:
    return log.Plans(
        t_s=_times(rows),
        count=np.array([len(plan.t_s) for _, plan in rows], np.int64),
        ahead_s=_joined((plan.t_s - t_s for t_s, plan in rows), ()),
        q=_joined((plan.q for _, plan in rows), (joints,)),
    )


def _visits(rows: list[tuple[float, Plan]]) -> log.Visits:
    visits = [visit for _, plan in rows for visit in plan.visits]
    return log.Visits(
        t_s=_times(rows),
        count=np.array([len(plan.visits) for _, plan in rows], np.int64),
        diode=np.array([visit.diode for visit in visits], str),
        from_s=np.array([visit.from_s for visit in visits], float),
        until_s=np.array([visit.until_s for visit in visits], float),
    )
