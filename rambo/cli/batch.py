"""`rambo batch`."""

import time
from datetime import timedelta
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option

from rambo.cli.options import CalibrationOption, JsonOption, RendererOption, SetOption, overrides_of
from rambo.cli.output import aligned, note

if TYPE_CHECKING:
    from rambo.batches.batch import Progress
    from rambo.evaluation.summary import Summary
    from rambo.recording.trial import Cause

INTERRUPTED = 130
_WORST_SHOWN = 3


def batch(
    source: Annotated[
        str, Argument(metavar="SOURCE", help="A study, a scenario, or a bundled name (a study before a scene).")
    ],
    trials: Annotated[
        int | None, Option(metavar="N", help="How many trials to draw; by default the study's number, or 100.")
    ] = None,
    first: Annotated[
        int | None, Option(metavar="N", help="Play only the first N cases, listed or drawn, in each cell of the sweep.")
    ] = None,
    jobs: Annotated[
        int | None, Option(metavar="N", help="Worker processes (by default one a core), or trials at once on Dask.")
    ] = None,
    agents: Annotated[
        list[str] | None,
        Option("--agent", metavar="NAME|FILE", help="The agent. Several are swept, along with the study's own."),
    ] = None,
    assignments: SetOption = None,
    calibration: CalibrationOption = None,
    renderer: RendererOption = None,
    out: Annotated[
        Path | None, Option(metavar="DIR", help="A new or empty folder, or this batch's own, to resume it.")
    ] = None,
    cluster: Annotated[str | None, Option(metavar="ADDRESS", help="A Dask scheduler to run the trials on.")] = None,
    timeout: Annotated[
        float, Option(metavar="SECONDS", help="A trial with no step for this long has hung; its start gets 600 s.")
    ] = 60.0,
    retry_errors: Annotated[bool, Option("--retry-errors", help="Play the saved errors again.")] = False,
    as_json: JsonOption = False,
) -> None:
    """Play many trials, for a success rate and the causes of failure.

    --set applies to every trial: it replaces a drawn value, and is refused for a swept key. `--set seed=N` gives other
    draws. The default folder is `runs/batch-NAME-DIGEST`, which is the same for the same study, agent and code.
    The exit status is 0 whatever the success rate.
    """
    from rambo.batches.batch import batch as run_batch

    try:
        with _Meter() as meter:
            summary = run_batch(
                source,
                trials=trials,
                first=first,
                agents=agents or (),
                overrides=overrides_of(assignments, calibration),
                out=out,
                jobs=jobs,
                cluster=cluster,
                timeout_s=timeout,
                retry_errors=retry_errors,
                watcher=meter.show,
                renderer=renderer,
            )
    except KeyboardInterrupt:
        note("Interrupted. Every finished trial is saved, and the same command goes on from there.")
        raise Exit(INTERRUPTED) from None
    if as_json:
        print(summary.model_dump_json(indent=2))
    else:
        print(*_figures(summary), *_next_steps(summary, renderer), sep="\n")


def _figures(summary: "Summary") -> list[str]:
    from rambo.evaluation.summary import MEASURES, cell_in_words
    from rambo.evaluation.tolerances import verdict

    def failures(causes: "dict[Cause, int]") -> str:
        return ", ".join(f"{count} {cause}" for cause, count in causes.items() if count) or "none"

    privileged = " (privileged: true poses were given)" if summary.privileged else ""
    through = f", through {summary.renderer}" if summary.renderer else ""
    lines = [
        f"{summary.study}, by {' and '.join(summary.agents)}{privileged}{through}; 95 % Wilson intervals in brackets"
    ]
    shares = {"Diodes lit": summary.diodes_lit_share, "Handles held": summary.handles_held_share}
    lines += aligned(
        [
            ["Success", summary.in_words()],
            ["Within reach", summary.within_reach.in_words()],
            *([title, f"{100 * share:.1f} %"] for title, share in shares.items() if share is not None),
            ["Failures", failures(summary.causes)],
        ]
    )
    if cells := [
        [cell_in_words(each.cell), each.in_words(), each.within_reach.in_words(), failures(each.causes)]
        for each in summary.cells
    ]:
        lines += ["", *aligned([["", "Success", "Within reach", "Failures"], *cells])]
    if costs := [list(cost.in_words().values()) for cost in summary.tolerances]:
        lines += ["", verdict(summary.tolerances), *aligned([list(summary.tolerances[0].in_words()), *costs])]
    if spreads := [
        [", ".join(MEASURES[name]), *(f"{x:.3g}" for x in (spread.p05, spread.median, spread.p95)), str(spread.count)]
        for name, spread in summary.quantiles.items()
    ]:
        lines += ["", *aligned([["", "5 %", "Median", "95 %", "Trials"], *spreads])]
    return lines


def _next_steps(summary: "Summary", renderer: str | None) -> list[str]:
    from rambo.evaluation.summary import worst_first
    from rambo.recording.batch_folder import TABLE, read_batch, run_command, shell_word

    folder = Path(summary.folder or "")
    lines = ["", "The worst trials. Any other can be played again in the same way:"]
    for trial in worst_first(read_batch(folder).trials)[:_WORST_SHOWN]:
        found = trial.findings
        lines += [
            f"  {found.cause or found.outcome}: {found.detail}",
            f"    {run_command(folder, trial.name, renderer)}",
        ]
    return [*lines, "", f"Saved in {folder / TABLE}. For charts: rambo report {shell_word(folder)}"]


class _Meter:
    """On standard error: a bar on a terminal, and elsewhere a line for each trial."""

    def __init__(self) -> None:
        from rich.console import Console
        from rich.progress import BarColumn, Progress, TextColumn

        console, text = Console(stderr=True), TextColumn("{task.description}", markup=False)
        self._live = console.is_interactive
        self._bar = Progress(BarColumn(), text, console=console, transient=True, redirect_stdout=False)
        self._task = self._bar.add_task("checking the study", total=None)
        self._began_s, self._resumed = 0.0, 0

    def __enter__(self) -> "_Meter":
        if self._live:
            self._bar.start()
        return self

    def __exit__(self, *_: object) -> None:
        if self._live:
            self._bar.stop()

    def show(self, now: "Progress") -> None:
        status = f"{now.done}/{now.planned}" + (f"  {100 * now.successes / now.done:.1f} % success" if now.done else "")
        if now.latest is None:
            self._began_s, self._resumed = time.monotonic(), now.done
            saved = f", of which {now.done} are already saved" if now.done else ""
            note(f"{now.planned} trials in {now.folder}{saved}")
        else:
            left_s = (time.monotonic() - self._began_s) / (now.done - self._resumed) * (now.planned - now.done)
            status += f"  {timedelta(seconds=round(left_s))} left"
            if not self._live:
                found = now.latest.findings
                note(f"{status}  {now.latest.name}: {found.cause or found.outcome}")
        self._bar.update(self._task, total=now.planned, completed=now.done, description=status)
