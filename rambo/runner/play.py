"""Play one episode from start to finish, with or without a run folder."""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from time import perf_counter
from typing import Protocol

from rambo.evaluation import metrics
from rambo.evaluation.catch import base_turn_deg, catch_of
from rambo.interface import Agent, Belief, Observation, Task
from rambo.recording.folder import RunWriter
from rambo.recording.log import Log
from rambo.recording.recorder import Recorder
from rambo.recording.result import Outcome, Reported, Result
from rambo.recording.shapes import shape_of
from rambo.runner.compiling import CompileWatch, load_cached_kernels
from rambo.runner.episode import Episode
from rambo.runner.interruption import Interrupted, StopRequest
from rambo.runner.plugins.renderer import RendererChoice
from rambo.runner.reachability import out_of_reach
from rambo.scenario.scene import Scene

Watcher = Callable[[Episode, Observation, Belief], None]
_DECISIVE_CONCERNS = ("held_fire", "poses_dropped")  # these explain a failure, so its line includes them


class Player(Protocol):
    """What makes the agent for an episode."""

    @property
    def name(self) -> str: ...

    @property
    def privileged(self) -> bool: ...

    def build(self, episode: Episode) -> Agent: ...


@dataclass(frozen=True, eq=False)
class Played:
    result: Result
    log: Log


def play(
    scene: Scene,
    player: Player,
    writer: RunWriter | None = None,
    watcher: Watcher | None = None,
    renderer: RendererChoice | None = None,
) -> Played:
    """`watcher` is called at every step. After Ctrl-C or SIGTERM the run is saved, and `Interrupted` is raised."""
    save, own_frame = writer.add_chunk if writer else None, not scene.scenario.target.known
    recorder = Recorder(len(scene.arm.axes), len(scene.task.names), save, own_frame)
    with CompileWatch() as compiling, StopRequest(lambda: compiling.busy) as stop:
        loop = _Loop(recorder, compiling, stop, watcher)
        try:
            loop.run(Episode(scene, renderer, writer.frames if writer else None), player)
            log = recorder.finish()
            outcome, detail = loop.verdict(log)
        except BaseException as error:
            log = recorder.finish()  # also after a fault in the agent, which the log helps to find
            if not (stop.made or isinstance(error, KeyboardInterrupt)):
                raise
            stop.made, outcome, detail = True, "interrupted", f"stopped at {loop.t_s:.3f} s"
        finally:
            loop.close()
        result = loop.result(scene, player, renderer, log, outcome, detail)
        if len(log.shapes.t_s) and not log.own_frame:
            result = _with_shape(result, scene, log, writer)
        if writer:
            writer.finish(result)
            result = result.model_copy(update={"folder": str(writer.path)})
    if stop.made:
        raise Interrupted(result)
    return Played(result, log)


def _with_shape(result: Result, scene: Scene, log: Log, writer: RunWriter | None) -> Result:
    """Scores the agent's last shape, and stores it."""
    from rambo.evaluation.reconstruction import shape_score  # other runs would load its kernel for nothing

    shape = shape_of(log.shapes, len(log.shapes.t_s) - 1)
    if writer and len(shape.mesh.triangles):
        writer.add_shape(shape.mesh)
    return result.model_copy(update={"reconstruction": shape_score(shape, log.estimates, scene)})


class _Loop:
    """The agent and the cell in turn, with the clock on each."""

    def __init__(self, recorder: Recorder, compiling: CompileWatch, stop: StopRequest, watcher: Watcher | None) -> None:
        self._recorder, self._compiling, self._stop, self._watcher = recorder, compiling, stop, watcher
        self._episode: Episode | None = None
        self._lit_at_s: dict[str, float] = {}
        self._belief = Belief()  # the latest
        self.t_s = self._stray_beam_s = self._wall_time_s = self._compile_time_s = 0.0

    def run(self, episode: Episode, player: Player) -> None:
        self._episode = episode
        seen, agent = episode.reset(), player.build(episode)
        load_cached_kernels()
        began, compiled_before = perf_counter(), self._compiling.seconds
        try:
            self._alternate(episode, agent, seen)
        finally:
            self._compile_time_s = self._compiling.seconds - compiled_before
            self._wall_time_s = perf_counter() - began - self._compile_time_s

    def _alternate(self, episode: Episode, agent: Agent, seen: Observation) -> None:
        world, recorder, compiling = episode.world, self._recorder, self._compiling
        compiled_s = compiling.seconds
        while True:
            began = perf_counter()
            command = agent.step(seen)  # at the last step too, for its belief
            agent_s = perf_counter() - began
            belief = agent.belief()
            if compiling.seconds == compiled_s:  # a step that had to compile says nothing of speed
                recorder.add_times(episode.stage_times_s)
                recorder.add_times(belief.stage_times_s)
                recorder.add_times({"agent_frame" if seen.frames else "agent_between": agent_s})
            compiled_s = compiling.seconds
            recorder.add(seen, world.state, world.dwells.progress, belief)
            self.t_s, self._stray_beam_s, self._belief = seen.t_s, world.stray_beam_s, belief
            if len(seen.lit) > len(self._lit_at_s):
                self._lit_at_s = dict(world.dwells.lit_at_s)
            if self._watcher:
                self._watcher(episode, seen, belief)
            if world.ending or self._stop.made:
                return
            seen = episode.step(command)

    def verdict(self, log: Log) -> tuple[Outcome, str]:
        if self._episode is None or (ending := self._episode.ending) is None:
            return "interrupted", f"stopped at {self.t_s:.3f} s"
        if ending.kind == "time_limit":
            outcome, detail = cause_of_timeout(self._episode, metrics.acquired_at_s(log.steps) is not None)
            reasons = [concern.text for concern in self._belief.concerns if concern.kind in _DECISIVE_CONCERNS]
            return outcome, "; ".join([detail, *reasons])
        return ending.kind, ending.detail

    def result(
        self, scene: Scene, player: Player, renderer: RendererChoice | None, log: Log, outcome: Outcome, detail: str
    ) -> Result:
        attitude_error_deg, position_error_mm = metrics.median_pose_errors(log.steps)
        return Result(
            success=outcome == "success",
            outcome=outcome,
            detail=detail,
            finish_time_s=self.t_s if outcome == "success" else None,
            sim_time_s=self.t_s,
            wall_time_s=self._wall_time_s,
            compile_time_s=self._compile_time_s,
            diodes=scene.task.diodes,
            handles=tuple(handle.name for handle in scene.task.handles),
            lit_at_s=self._lit_at_s,
            acquired_at_s=metrics.acquired_at_s(log.steps),
            attitude_error_deg=attitude_error_deg,
            position_error_mm=position_error_mm,
            stray_beam_s=round(self._stray_beam_s, 6),
            base_turn_deg=float(base_turn_deg(log.steps).max(initial=0)) if scene.spacecraft else None,
            catch=catch_of(log.steps, scene, scene.task.capture, self._belief) if scene.task.capture else None,
            concerns=tuple(Reported(**asdict(concern)) for concern in self._belief.concerns),
            seed=scene.scenario.seed,
            agent=player.name,
            privileged=player.privileged,
            renderer=renderer.name if renderer else None,
            stages=metrics.stage_times(log),
        )

    def close(self) -> None:
        if self._episode:
            self._episode.close()


def cause_of_timeout(episode: Episode, acquired: bool) -> tuple[Outcome, str]:
    """The outcome, and a line that explains it."""
    briefing = episode.briefing
    within = f"within {briefing.time_limit_s:g} s"
    if not acquired:
        return "never_acquired", f"the agent found no pose of the target {within}"
    task = briefing.task
    undone = [name for name in task.names if name not in episode.world.dwells.lit]
    if task.capture and episode.world.state.latched and task.capture.handle.name in undone:
        return "out_of_time", f"the target was caught, but not brought to rest {within}"
    if hopeless := out_of_reach(episode.scene, undone):
        what = " or ".join(filter(None, _by_kind(task, hopeless)))
        return "unreachable", f"by the true motion, the arm cannot hold {what} for the dwell {within}"
    missed = (
        "the jaws did not catch" if task.capture and undone[-1] == task.capture.handle.name else "the tool did not hold"
    )
    failures = zip(("the beam did not light", missed), _by_kind(task, undone), strict=True)
    return "out_of_time", " and ".join(f"{failure} {what}" for failure, what in failures if what) + f" {within}"


def _by_kind(task: Task, names: list[str]) -> tuple[str, str]:
    """The diodes among them in words, and the handles; either may be empty."""
    diodes = [name for name in names if name in task.diodes]
    return _listed("diode", diodes), _listed("handle", [name for name in names if name not in diodes])


def _listed(kind: str, names: list[str]) -> str:
    return f"{kind}{'s' * (len(names) > 1)} {', '.join(names)}" if names else ""
