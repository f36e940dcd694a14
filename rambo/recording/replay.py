"""A recorded run together with its scene, and what it holds for any one instant."""

import dataclasses
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

from rambo.errors import InputError
from rambo.geometry import Flags, Floats, Image, Pose
from rambo.interface import Belief, Diode, Forecast, Frame, Overlay, Reconstruction, Visit
from rambo.recording.digests import check_unchanged
from rambo.recording.folder import AGENT, LOG, SCENARIO, read_run
from rambo.recording.frames import StoredFrames
from rambo.recording.log import ESTIMATES, Log, entries, latest, pose_rows, transforms
from rambo.recording.result import Result
from rambo.recording.shapes import shape_of
from rambo.scenario.scene import Scene, load_scene
from rambo.sim.bodies.target import target_of
from rambo.sim.bodies.tethered import Tether, tether_of
from rambo.sim.clock import STEP_S
from rambo.sim.scripted import base_poses, state_at
from rambo.sim.sensors.camera import NAME, WristCamera
from rambo.sim.sensors.imager import Exposure
from rambo.sim.state import WorldState

SAME_EVENT_S = 0.05  # changes that follow each other this closely are one event, at the last of them
_SAME_IMPULSE_S = 0.1  # a tether's impulses that follow each other this closely count as one


class Site(NamedTuple):
    """Where on the target a diode or a handle is marked."""

    name: str
    p_BS: Floats  # a lens's centre, or the tool's place at a handle
    outward_B: Floats
    p_BG: Floats  # the goal point; for a diode, at the middle of the range


@dataclass(frozen=True, kw_only=True, eq=False)
class Moment(WorldState):
    """One step of the log: the cell, and what the agent made of it."""

    step: int
    X_WL: Pose
    believed_X_WB: Pose | None
    dwell: Floats  # of each site
    phase: str
    visits: tuple[Visit, ...]  # planned, to sites that are not done yet


@dataclass(frozen=True, eq=False)
class Replay:
    scene: Scene
    log: Log  # of one step at least
    result: Result | None = None  # None where the run was cut short or is still going
    live: bool = False
    stored_frames: StoredFrames | None = None  # where a plug-in drew them

    @property
    def end_s(self) -> float:
        return float(self.log.steps.t_s[-1])

    @cached_property
    def diodes(self) -> list[Diode]:
        """The task's, in the order of the log's columns."""
        return self.scene.task_diodes

    @cached_property
    def sites(self) -> list[Site]:
        """The task's diodes and then its handles, as the log's columns are."""
        standoff_m = np.mean(self.scene.task.range_m)
        lenses = [Site(one.name, one.p_BD, one.axis_B, one.p_BD + standoff_m * one.axis_B) for one in self.diodes]
        return lenses + [Site(one.name, one.X_BL.p, -one.X_BL.R[:, 2], one.X_BL.p) for one in self.scene.task.handles]

    @cached_property
    def events_s(self) -> Floats:
        """The start, the end, and each change of phase, of the laser and of a diode's state."""
        steps = self.log.steps
        states = np.column_stack([steps.laser_on, steps.dwell > 0, steps.dwell >= 1])
        changes = steps.t_s[1:][(states[1:] != states[:-1]).any(1)]
        times = np.unique(np.concatenate([[self.end_s], self.log.phases.t_s, changes]))
        return np.union1d([0.0], times[np.diff(times, append=np.inf) > SAME_EVENT_S])

    @cached_property
    def phases(self) -> list[tuple[str, float, float]]:
        """Each named phase, with its start and its end."""
        starts = self.log.phases.t_s.tolist()
        spans = zip(self.log.phases.name.tolist(), starts, [*starts[1:], self.end_s], strict=False)
        return [span for span in spans if span[0]]

    @cached_property
    def tether(self) -> Tether | None:
        motion = self.scene.scenario.target.motion
        return tether_of(motion) if motion.kind == "tethered" else None

    @cached_property
    def impulses(self) -> tuple[Floats, Floats]:
        """When the tether came taut, and its impulse each time, in N s."""
        t_s, N_s = (
            column[self.log.steps.impulse_N_s > 0] for column in (self.log.steps.t_s, self.log.steps.impulse_N_s)
        )
        firsts = np.flatnonzero(np.diff(t_s, prepend=-np.inf) > _SAME_IMPULSE_S)
        return t_s[firsts], np.add.reduceat(N_s, firsts)

    def spans(self, holds: Flags) -> list[tuple[float, float]]:
        """The first and last times of each unbroken stretch of steps at which something holds."""
        edges, t_s = np.flatnonzero(np.diff(holds, prepend=False, append=False)), self.log.steps.t_s
        return list(zip(t_s[edges[::2]].tolist(), t_s[edges[1::2] - 1].tolist(), strict=True))

    def step_at(self, t_s: float) -> int:
        return max(0, int(np.searchsorted(self.log.steps.t_s, t_s + 1e-9)) - 1)

    def state(self, step: int) -> WorldState:
        steps = self.log.steps
        X_WB, (X_W0,) = pose_of(steps.true_pose[step]), transforms(steps.base_pose[[step]])
        state = state_at(self.scene, float(steps.t_s[step]), steps.q[step], X_WB, X_W0, float(steps.jaws[step]))
        return replace(
            state,
            impulse_N_s=steps.impulse_N_s[step],
            wrench_W=steps.wrench[step].astype(float),
            laser_on=bool(steps.laser_on[step]),
            latched=bool(steps.latched[step]),
        )

    def joint_rates(self, step: int) -> Floats:
        """Over the step that ended there."""
        return np.asarray((self.log.steps.q[step] - self.log.steps.q[max(step - 1, 0)]) / STEP_S)

    def exposure(self, number: int) -> Exposure:
        """Of one of the frames that reached the agent."""
        step = self.step_at(self.log.frames.captured_s[number])
        return Exposure(number, self.state(step), self.state(step - 1) if step else None)

    def image(self, number: int, camera: WristCamera, name: str = NAME) -> Image:
        """One of the images that reached the agent: as stored, or else made again by that camera."""
        if self.stored_frames:
            return self.stored_frames.read(number, (self.scene.pinhole.height, self.scene.pinhole.width), name)
        return camera.image(self.exposure(number), name)

    def frame(self, number: int, camera: WristCamera, name: str = NAME) -> Frame:
        """Likewise, with any depth."""
        stored = self.image(number, camera, name) if self.stored_frames else None
        return camera.develop(self.exposure(number), name, stored)

    def frames(self, number: int, camera: WristCamera) -> tuple[Frame, ...]:
        """All that the agent got of one exposure: a frame from each camera, with any depth."""
        return tuple(self.frame(number, camera, name) for name in camera.mounts)

    def at(self, t_s: float) -> Moment:
        steps, state = self.log.steps, self.state(step := self.step_at(t_s))
        phase = latest(self.log.phases, state.t_s)
        return Moment(
            **{field.name: getattr(state, field.name) for field in dataclasses.fields(state)},
            step=step,
            X_WL=state.laser_pose(self.scene.arm),
            believed_X_WB=known_pose(steps.estimated_pose[step]),
            dwell=steps.dwell[step].astype(float),
            phase="" if phase is None else str(self.log.phases.name[phase]),
            visits=self._visits(state.t_s, step),
        )

    def belief(self, t_s: float) -> Belief:
        """The agent's estimate of the target's pose and motion, without its forecast, plan or overlay."""
        table, row = self.log.estimates, latest(self.log.estimates, t_s)
        parts = {} if row is None else {name: getattr(table, name)[row] for name in ESTIMATES}
        known = {name: value for name, value in parts.items() if np.isfinite(value).all()}
        return Belief(X_WB=known_pose(self.log.steps.estimated_pose[self.step_at(t_s)]), **known)

    def forecast(self, t_s: float) -> Forecast | None:
        """The agent's latest, if it looks beyond that time."""
        table = self.log.forecasts
        if (row := latest(table, t_s)) is None:
            return None
        times, poses = (
            table.t_s[row] + table.ahead_s[entries(table, row)].astype(float),
            table.pose[entries(table, row)],
        )
        if len(times) < 2 or times[-1] <= t_s or not np.isfinite(poses).all():
            return None
        return Forecast(t_s=times, X_WB=transforms(poses.astype(float)))

    def shape(self, t_s: float) -> Reconstruction | None:
        """The latest that the log kept; the same object from one instant to the next."""
        return None if (row := latest(self.log.shapes, t_s)) is None else self._shape_of(row)

    @cached_property
    def _shape_of(self) -> Callable[[int], Reconstruction]:
        return lru_cache(2)(partial(shape_of, self.log.shapes))

    def overlay(self, row: int) -> Overlay:
        table, some = self.log.overlays, entries(self.log.overlays, row)
        points_px, X_CB = table.points_px[some].astype(float), known_pose(table.pose[row])
        return Overlay(t_s=table.captured_s[row], points_px=points_px, inliers=table.inliers[some], X_CB=X_CB)

    def _visits(self, t_s: float, step: int) -> tuple[Visit, ...]:
        table, row = self.log.visits, latest(self.log.visits, t_s)
        if row is None:
            return ()
        dwells = zip(self.scene.task.names, self.log.steps.dwell[step], strict=True)
        unlit, some = {name for name, dwell in dwells if dwell < 1}, entries(table, row)
        planned = zip(table.diode[some].tolist(), table.from_s[some], table.until_s[some], strict=True)
        return tuple(Visit(diode=name, from_s=start, until_s=end) for name, start, end in planned if name in unlit)


def open_replay(folder: Path) -> Replay:
    """The run takes its folder's name, less the time stamp."""
    recording = read_run(folder)
    if not (folder / SCENARIO).is_file():
        raise InputError("missing", folder / SCENARIO)
    check_unchanged(folder, {name: digest for name, digest in recording.inputs.items() if name != AGENT})
    scene, steps = load_scene(folder / SCENARIO), recording.log.steps
    if not len(steps.t_s):
        raise InputError("holds no steps: the run was stopped before its first", folder / LOG)
    if steps.q.shape[1:] != (len(scene.arm.axes),) or steps.dwell.shape[1:] != (len(scene.task.names),):
        raise InputError("does not have the joints and task diodes that the log has", folder / SCENARIO)
    log = completed(recording.log, scene)
    if not all(np.isfinite(column).all() for column in (steps.q, steps.true_pose, log.steps.base_pose)):
        raise InputError("damaged: a joint angle or a true pose is not a number", folder / LOG)
    name = re.sub(r"^\d{8}-\d{6}-(?=.)", "", folder.resolve().name)
    return Replay(dataclasses.replace(scene, name=name), log, recording.result, stored_frames=recording.frames)


def pose_of(row: Floats) -> Pose:
    return Pose.from_quaternion(row[3:], row[:3])


def known_pose(row: Floats) -> Pose | None:
    return pose_of(row) if np.isfinite(row).all() else None


def completed(log: Log, scene: Scene) -> Log:
    """A log of format 1 may lack the base's pose and a tether's impulses. There they follow from the scenario."""
    steps = log.steps
    if not np.isnan(steps.base_pose).all():
        return log
    impulses = np.zeros(len(steps.t_s))
    if scene.scenario.target.motion.kind == "tethered":
        target = target_of(scene)
        for step in range(1, len(impulses)):
            target.advance(STEP_S)
            impulses[step] = target.impulse_N_s
    return replace(log, steps=replace(steps, base_pose=pose_rows(base_poses(scene, steps.t_s)), impulse_N_s=impulses))
