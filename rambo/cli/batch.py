"""`rambo batch`."""

import sys
import time
from datetime import timedelta
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from rambo.cli.run import overrides_of

if TYPE_CHECKING:
    from rambo.batches.batch import Progress
    from rambo.evaluation.summary import Summary
    from rambo.recording.trial import Cause

INTERRUPTED = 130
_WORST_SHOWN = 3


def batch(
    source: Annotated[str, typer.Argument(metavar="SOURCE", help="A study, a scenario, or a bundled name.")],
    trials: Annotated[int | None, typer.Option(metavar="N", help="How many trials to draw.")] = None,
    first: Annotated[int | None, typer.Option(metavar="N", help="Only the first N cases, in each cell.")] = None,
    jobs: Annotated[int | None, typer.Option(metavar="N", help="Worker processes; by default one a core.")] = None,
    agents: Annotated[
        list[str] | None, typer.Option("--agent", metavar="NAME|FILE", help="The agent; repeat it to sweep several.")
    ] = None,
    assignments: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="KEY=VALUE", help="Replace a dotted key, or agent.KEY; VALUE is YAML."),
    ] = None,
    calibration: Annotated[
        str | None,
        typer.Option(
            metavar="FILE|auto", help="Brief the robot with a file from `rambo calibrate`, or calibrate each trial."
        ),
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Where to save or resume; by default under ./runs.")
    ] = None,
    cluster: Annotated[str | None, typer.Option(metavar="ADDRESS", help="A Dask scheduler to run on.")] = None,
    timeout: Annotated[
        float, typer.Option(metavar="SECONDS", help="A trial that takes no step for this long is an error.")
    ] = 60.0,
    retry_errors: Annotated[bool, typer.Option("--retry-errors", help="Play saved errors again.")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print the summary as JSON, and nothing else.")] = False,
) -> None:
    """Play many trials, for a success rate and the causes of failure."""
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
            )
    except KeyboardInterrupt:
        print("Interrupted. Every finished trial is saved, and the same command goes on from there.", file=sys.stderr)
        raise typer.Exit(INTERRUPTED) from None
    print(summary.model_dump_json(indent=2) if as_json else "\n".join([*_figures(summary), *_next_steps(summary)]))


def aligned(rows: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def _figures(summary: "Summary") -> list[str]:
    from rambo.evaluation.summary import MEASURES, cell_in_words
    from rambo.evaluation.tolerances import verdict

    def failures(causes: "dict[Cause, int]") -> str:
        return ", ".join(f"{count} {cause}" for cause, count in causes.items() if count) or "none"

    privileged = " (privileged: true poses were given)" if summary.privileged else ""
    lines = [f"{summary.study}, by {' and '.join(summary.agents)}{privileged}; 95 % Wilson intervals in brackets"]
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


def _next_steps(summary: "Summary") -> list[str]:
    from rambo.evaluation.summary import worst_first
    from rambo.recording.batch_folder import TABLE, read_batch, run_command, shell_word

    folder = Path(summary.folder or "")
    lines = ["", "The worst trials. Any other can be played again in the same way:"]
    for trial in worst_first(read_batch(folder).trials)[:_WORST_SHOWN]:
        found = trial.findings
        lines += [f"  {found.cause or found.outcome}: {found.detail}", f"    {run_command(folder, trial.name)}"]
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
            print(f"{now.planned} trials in {now.folder}{saved}", file=sys.stderr, flush=True)
        else:
            left_s = (time.monotonic() - self._began_s) / (now.done - self._resumed) * (now.planned - now.done)
            status += f"  {timedelta(seconds=round(left_s))} left"
            if not self._live:
                found = now.latest.findings
                print(f"{status}  {now.latest.name}: {found.cause or found.outcome}", file=sys.stderr, flush=True)
        self._bar.update(self._task, total=now.planned, completed=now.done, description=status)
