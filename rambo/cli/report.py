"""`rambo report`."""

from pathlib import Path
from typing import Annotated

import typer

from rambo.cli.replay import drawing
from rambo.cli.run import use_one_thread
from rambo.errors import InputError


def report(
    folder: Annotated[
        Path | None,
        typer.Argument(metavar="[RUN|BATCH]", help="A run or batch folder; by default the latest run under ./runs."),
    ] = None,
    no_video: Annotated[
        bool, typer.Option("--no-video", help="Show one picture of a run instead, which is quicker.")
    ] = False,
    frame: Annotated[
        int | None,
        typer.Option(metavar="N", help="Write frame-N.html instead: that frame, from 0, through the paper's stages."),
    ] = None,
) -> None:
    """Write report.html, one self-contained page, in the folder."""
    use_one_thread()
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

        print(write_run_report(folder, not no_video, drawing))
