"""`rambo export`."""

import sys
from pathlib import Path
from typing import Annotated

import typer


def export(
    folder: Annotated[Path, typer.Argument(metavar="RUN", help="A run folder.")],
    csv: Annotated[Path, typer.Option(metavar="FILE", help="Where to write one row a physics step.")],
) -> None:
    """Write a run's joints, laser, and true and estimated poses as CSV."""
    from rambo.recording.folder import read_run
    from rambo.recording.states import write_states

    recording = read_run(folder)
    write_states(recording.log.steps, csv)
    if recording.result is None:
        print(f"{folder} has no result: the run was cut short or is still going", file=sys.stderr)
