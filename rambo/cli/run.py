"""`rambo run`."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Exit, Option

from rambo.cli.options import (
    CalibrationOption,
    CaseOption,
    JsonOption,
    RendererOption,
    SetOption,
    SourceArgument,
    overrides_of,
)
from rambo.cli.output import note

if TYPE_CHECKING:
    from rambo.interface import Belief, Observation
    from rambo.recording.result import Catch, Result, ShapeScore
    from rambo.runner.episode import Episode
    from rambo.runner.play import Watcher

NOT_ACHIEVED = 1
STEPS_PER_UPDATE = 120
NOTABLE_STRAY_S = 0.005


def run(
    source: SourceArgument,
    case: CaseOption = None,
    assignments: SetOption = None,
    agent: Annotated[
        str | None, Option(metavar="NAME|FILE", help="`default`, `oracle`, `paper`, or a settings file.")
    ] = None,
    calibration: CalibrationOption = None,
    renderer: RendererOption = None,
    out: Annotated[
        Path | None, Option(metavar="DIR", help="A new or empty folder; by default in ./runs, named by time and scene.")
    ] = None,
    force: Annotated[
        bool, Option("--force", help="Replace the run in --out, and remove its reports. Other files there are kept.")
    ] = False,
    gui: Annotated[bool, Option("--gui", help="Watch it live in a browser; the result is the same.")] = False,
    as_json: JsonOption = False,
) -> None:
    """Play one episode and save it.

    The agent `oracle` is the default one given the true pose for each frame, so its results are marked `privileged`.
    Even with --force, a folder that holds no run is never replaced. Progress goes to standard error.
    """
    from rambo.runner.interruption import Interrupted
    from rambo.runner.run import run as run_episode

    overrides = overrides_of(assignments, calibration)
    try:
        with _progress() as progress, _window(progress) if gui else nullcontext(progress) as show:
            result = run_episode(
                source,
                case=case,
                overrides=overrides,
                agent=agent,
                out=out,
                force=force,
                watcher=show,
                renderer=renderer,
            )
    except Interrupted as interruption:
        result = interruption.result
    print(result.model_dump_json(indent=2) if as_json else summary(result), flush=True)
    if not result.success:
        raise Exit(NOT_ACHIEVED)


def summary(result: "Result") -> str:
    rows = {}
    for title, names in (("Lit", result.diodes), ("Held", result.handles)):
        done = [f"{name} at {t_s:.2f} s" for name, t_s in result.lit_at_s.items() if name in names]
        if names:
            rows[title] = f"{len(done)} of {len(names)}" + (f": {', '.join(done)}" if done else "")
    rows |= _catch_rows(result.catch) if result.catch else {}
    if result.base_turn_deg is not None:
        rows["Base"] = f"turned by up to {result.base_turn_deg:.1f} deg"
    if result.attitude_error_deg is not None:
        error = f"median error {result.attitude_error_deg:.3f} deg, {result.position_error_mm:.3f} mm"
        rows["Pose"] = f"found at {result.acquired_at_s:.2f} s; {error}"
    rows |= _shape_rows(result.reconstruction) if result.reconstruction else {}
    if result.stray_beam_s >= NOTABLE_STRAY_S:
        rows["Beam"] = f"off every lens for {result.stray_beam_s:.2f} s"
    if result.concerns:
        rows["Found"] = f"\n{'':9}".join(f"{each.kind} at {each.t_s:.2f} s: {each.text}" for each in result.concerns)
    if result.privileged:
        rows["Agent"] = f"{result.agent} (privileged: it was given the true poses)"
    if result.renderer:
        rows["Frames"] = f"by {result.renderer}"
    if result.wall_time_s > 0:
        pace = f"{result.sim_time_s / result.wall_time_s:.1f}x real time"
        rows["Speed"] = f"{result.sim_time_s:.2f} s simulated in {result.wall_time_s:.2f} s, {pace}"
    rows["Saved"] = str(result.folder)
    return "\n".join([f"{result.outcome}: {result.detail}", *(f"  {name:<6} {text}" for name, text in rows.items())])


def _catch_rows(catch: "Catch") -> dict[str, str]:
    if catch.latched_at_s is None:
        return {"Latch": f"none; attempts: {catch.attempts}"}
    rows = {
        "Latch": f"at {catch.latched_at_s:.2f} s and {catch.latch_speed_mm_s:.2f} mm/s, on attempt {catch.attempts}",
        "Loads": f"up to {catch.peak_force_n:.3g} N and {catch.peak_torque_n_m:.3g} N m",
    }
    if catch.stop_time_s is not None:
        rows["Stop"] = f"in {catch.stop_time_s:.2f} s, against a bound of {catch.least_stop_time_s:.2f} s"
    if catch.mass_kg is not None:
        rows["Mass"] = f"{catch.mass_kg:.4g} kg, off by {catch.mass_error_percent:.1f} %"
        rows["Mass"] += f"; inertia off by {catch.inertia_error_percent:.1f} %" if catch.inertia_kg_m2 else ""
    return rows


def _shape_rows(score: "ShapeScore") -> dict[str, str]:
    rows = {"Shape": f"{score.coverage_percent:.0f} % seen", "Lenses": f"{score.lenses_found} of {score.lenses} found"}
    if score.surface_error_mm is not None:
        rows["Shape"] += f"; median error {score.surface_error_mm:.2f} mm, 95 % within {score.surface_p95_mm:.2f} mm"
    rows["Lenses"] += f", and {score.false_lenses} false" if score.false_lenses else ""
    if score.lenses_found:
        rows["Lenses"] += f"; median error {score.lens_error_mm:.2f} mm, {score.lens_axis_error_deg:.2f} deg"
    errors = {
        "centre off by {:.2f} mm": score.center_of_mass_error_mm,
        "inertia ratios off by up to {:.1f} %": score.inertia_ratio_error_percent,
    }
    mass = "; ".join(words.format(error) for words, error in errors.items() if error is not None)
    return rows | ({"Mass": mass} if mass else {})


def _window(progress: "Watcher") -> "AbstractContextManager[Watcher]":
    from rambo.runner.live import live_view

    return live_view(progress, lambda address: note(f"The run is shown at {address}"))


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
                note(f"{seen.t_s:7.2f} s  {what}")
            announced.update(seen.lit)
        if episode.world.step % STEPS_PER_UPDATE == 0 and console.is_interactive:
            task, limit_s = episode.briefing.task, episode.briefing.time_limit_s
            status = f"{seen.t_s:7.2f} s  of {limit_s:g}  {len(seen.lit)}/{len(task.names)} done  {belief.phase}"
            live.update(Text(status), refresh=True)

    with live if console.is_interactive else nullcontext():
        yield show
