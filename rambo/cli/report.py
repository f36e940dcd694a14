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
    no_video: Annotated[
        bool, Option("--no-video", help="Show one picture in place of a run's video, which is quicker.")
    ] = False,
    frame: Annotated[
        int | None, Option(metavar="N", help="Write frame-N.html instead: the 1989 stages on frame N, counted from 0.")
    ] = None,
) -> None:
    """Write report.html, one self-contained page, in the folder."""
    from rambo.recording.batch_folder import is_batch
    from rambo.recording.folder import latest_run

    folder = folder or latest_run()
    if frame is not None:
        if is_batch(folder):
            raise InputError("needs a run, and this is a batch; play one case with `rambo run`", folder, key="--frame")
        from rambo.runner.briefing import briefing_of
        from rambo.viewer.reports.frame.report import write_frame_report

        print(write_frame_report(folder, frame, briefing_of))
    elif is_batch(folder):
        from rambo.viewer.reports.batch_report import write_batch_report

        print(write_batch_report(folder))
    else:
        from rambo.viewer.reports.run_report import write_run_report

        print(write_run_report(folder, not no_video, partial(progress_bar, "Drawing")))
