"""`rambo export`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from rambo.cli.output import note
from rambo.errors import InputError


def export(
    folder: Annotated[Path, Argument(metavar="RUN", help="A run folder.")],
    csv: Annotated[
        Path | None, Option(metavar="FILE", help="Write the joints, laser and poses at each physics step.")
    ] = None,
    dataset: Annotated[
        Path | None, Option(metavar="DIR", help="Write the frames and their true poses in the BOP layout.")
    ] = None,
) -> None:
    """Write a run's states as CSV, or its frames as a data set."""
    import numpy as np

    from rambo.export.csv import write_states
    from rambo.recording.folder import read_run

    if not (csv or dataset):
        raise InputError("say what to write: --csv FILE, --dataset DIR, or both")
    recording = read_run(folder)
    if dataset:
        from rambo.export.bop import write_dataset
        from rambo.recording.replay import open_replay

        print(f"{write_dataset(open_replay(folder), dataset)} frames are in {dataset}")
    if csv:
        steps = recording.log.steps
        if np.isnan(steps.base_pose).any():  # an older log, which the scenario completes
            from rambo.recording.older import base_pose_rows

            steps = replace(steps, base_pose=base_pose_rows(recording))
        write_states(steps, csv)
    if recording.result is None:
        note(f"{folder} has no result: the run was cut short or is still going")
