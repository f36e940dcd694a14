"""`rambo report`."""

from functools import partial
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from rambo.cli.output import progress_bar
from rambo.errors import InputError


def report(
    folder: Annotated[
        Path | None,
        Argument(metavar="[RUN|BATCH]", help="A run or batch folder; by default the latest run under ./runs."),
    ] = None,
    second: Annotated[
        Path | None, Argument(metavar="[B]", help="With --figures, another batch to compare the first with.")
    ] = None,
    no_video: Annotated[
        bool, Option("--no-video", help="Show one picture in place of a run's video, which is quicker.")
    ] = False,
    frame: Annotated[
        int | None, Option(metavar="N", help="Write frame-N.html instead: the 1989 stages on frame N, counted from 0.")
    ] = None,
    figures: Annotated[
        Path | None,
        Option(metavar="DIR", help="Write the charts as PDF and SVG and the tables as LaTeX and CSV instead."),
    ] = None,
) -> None:
    """Write report.html, one self-contained page, in the folder; or its figures, for a paper.

    A run's page has its video, sped up to at most 60 s. It charts the pose error inside the filter's 3 sigma, the
    estimated spin and inertia, each dwell's aim, the joints against their limits and the clearance, and lists each
    stage's time and the inputs. Where they apply, it adds the catch, the base's motion, the tether's impulses and the
    largest manufacturing errors.

    Figures are 3.5 inches wide, as is a journal's column. Each table is a `tabular` for the package booktabs.
    Intervals are at 95 %. Files of the same names are replaced, and others left.
    """
    from rambo.recording.batch_folder import is_batch
    from rambo.recording.folder import latest_run

    folder = folder or latest_run()
    if second and not figures:
        raise InputError("is a second batch, which needs --figures DIR; `rambo compare` prints a comparison", second)
    if figures and frame is not None:
        raise InputError("makes a page of its own, so it cannot go with --figures", key="--frame")
    if figures:
        print(*_write_figures(folder, second, figures), sep="\n")
    elif frame is not None:
        if is_batch(folder):
            raise InputError("needs a run, and this is a batch; play one case with `rambo run`", folder, key="--frame")
        from rambo.runner.briefing import briefing_with_target
        from rambo.viewer.reports.frame.report import write_frame_report

        print(write_frame_report(folder, frame, briefing_with_target))
    elif is_batch(folder):
        from rambo.viewer.reports.batch_report import write_batch_report

        print(write_batch_report(folder))
    else:
        from rambo.viewer.reports.run_report import write_run_report

        print(write_run_report(folder, not no_video, partial(progress_bar, "Drawing")))


def _write_figures(folder: Path, second: Path | None, out: Path) -> list[Path]:
    from rambo.recording.batch_folder import is_batch, read_batch
    from rambo.recording.replay import open_replay
    from rambo.viewer.reports.figures import batch_figures, comparison_figures, run_figures, write_figures

    if second:
        files = comparison_figures(read_batch(folder), read_batch(second))
    else:
        files = batch_figures(read_batch(folder)) if is_batch(folder) else run_figures(open_replay(folder))
    return write_figures(files, out)
