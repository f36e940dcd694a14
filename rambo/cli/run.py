"""`rambo run`."""

import os
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from rambo.interface import Belief, Observation
    from rambo.recording.result import Result
    from rambo.runner.episode import Episode
    from rambo.runner.play import Watcher

NOT_ACHIEVED = 1
THREAD_VARIABLES = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")
STEPS_PER_UPDATE = 120


def run(
    source: Annotated[
        str, typer.Argument(metavar="SOURCE", help="A bundled name, a scenario, or a study with --case.")
    ],
    case: Annotated[str | None, typer.Option(metavar="NAME", help="The case of a study to run.")] = None,
    assignments: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="KEY=VALUE", help="Replace a dotted key, or agent.KEY; VALUE is YAML."),
    ] = None,
    agent: Annotated[str | None, typer.Option(metavar="NAME|FILE", help="A bundled agent or a settings file.")] = None,
    calibration: Annotated[
        str | None,
        typer.Option(
            metavar="FILE|auto", help="Brief the robot with a file from `rambo calibrate`, or calibrate first."
        ),
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Where to save the run; by default a new folder under ./runs.")
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace the run that --out holds.")] = False,
    gui: Annotated[bool, typer.Option("--gui", help="Watch it live in a window; the result is the same.")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print the result as JSON, and nothing else.")] = False,
) -> None:
    """Play one episode and save it."""
    use_one_thread()
    from rambo.runner.interruption import Interrupted
    from rambo.runner.run import run as run_episode

    overrides = overrides_of(assignments, calibration)
    try:
        with _progress() as progress, _window(progress) if gui else nullcontext(progress) as show:
            result = run_episode(
                source, case=case, overrides=overrides, agent=agent, out=out, force=force, watcher=show
            )
    except Interrupted as interruption:
        result = interruption.result
    print(result.model_dump_json(indent=2) if as_json else summary(result), flush=True)
    if not result.success:
        raise typer.Exit(NOT_ACHIEVED)


def overrides_of(assignments: list[str] | None, calibration: str | None = None) -> dict[str, object]:
    from rambo.formats.yaml_text import parse_assignment

    return dict(map(parse_assignment, assignments or ())) | (
        {} if calibration is None else {"calibration": calibration}
    )


def use_one_thread() -> None:
    """The matrices and images are small: more threads only wait for each other. Read when the libraries load."""
    os.environ.update(dict.fromkeys((*THREAD_VARIABLES, "OPENCV_FOR_THREADS_NUM"), "1"))


def summary(result: "Result") -> str:
    rows = {}
    for title, names in (("Lit", result.diodes), ("Held", result.handles)):
        done = [f"{name} at {t_s:.2f} s" for name, t_s in result.lit_at_s.items() if name in names]
        if names:
            rows[title] = f"{len(done)} of {len(names)}" + (f": {', '.join(done)}" if done else "")
    if result.attitude_error_deg is not None:
        error = f"median error {result.attitude_error_deg:.3f} deg, {result.position_error_mm:.3f} mm"
        rows["Pose"] = f"found at {result.acquired_at_s:.2f} s; {error}"
    if result.privileged:
        rows["Agent"] = f"{result.agent} (privileged: it was given the true poses)"
    if result.wall_time_s > 0:
        pace = f"{result.sim_time_s / result.wall_time_s:.1f}x real time"
        rows["Speed"] = f"{result.sim_time_s:.2f} s simulated in {result.wall_time_s:.2f} s, {pace}"
    rows["Saved"] = str(result.folder)
    return "\n".join([f"{result.outcome}: {result.detail}", *(f"  {name:<6} {text}" for name, text in rows.items())])


def _window(progress: "Watcher") -> "AbstractContextManager[Watcher]":
    from rambo.runner.live import live_view

    return live_view(progress)


@contextmanager
def _progress() -> "Iterator[Watcher]":
    """On standard error: a line for each diode or handle as it is done and, on a terminal, a live status line."""
    from rich.console import Console
    from rich.live import Live
    from rich.text import Text

    console = Console(stderr=True)
    live = Live(console=console, auto_refresh=False, transient=True, redirect_stdout=False)
    announced: set[str] = set()

    def show(episode: "Episode", seen: "Observation", belief: "Belief") -> None:
        if len(seen.lit) > len(announced):
            for name in sorted(seen.lit - announced):
                what = f"diode {name} lit" if name in episode.briefing.task.diodes else f"handle {name} held"
                print(f"{seen.t_s:7.2f} s  {what}", file=sys.stderr, flush=True)
            announced.update(seen.lit)
        if episode.world.step % STEPS_PER_UPDATE == 0 and console.is_interactive:
            task, limit_s = episode.briefing.task, episode.briefing.time_limit_s
            status = f"{seen.t_s:7.2f} s  of {limit_s:g}  {len(seen.lit)}/{len(task.names)} done  {belief.phase}"
            live.update(Text(status), refresh=True)

    if console.is_interactive:
        with live:
            yield show
    else:
        yield show
