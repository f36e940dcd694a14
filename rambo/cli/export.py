"""`rambo export`."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from rambo.cli.output import note, progress_bar
from rambo.errors import InputError


def export(
    folder: Annotated[Path, Argument(metavar="RUN", help="A run folder.")],
    csv: Annotated[
        Path | None, Option(metavar="FILE", help="Write the joints, laser and poses at each physics step.")
    ] = None,
    dataset: Annotated[
        Path | None, Option(metavar="DIR", help="Write the frames and their true poses in the BOP layout.")
    ] = None,
    mcap: Annotated[
        Path | None, Option(metavar="FILE", help="Write a ROS 2 bag, for Foxglove, Rerun or `ros2 bag`.")
    ] = None,
    demonstration: Annotated[
        Path | None, Option(metavar="FILE", help="Write observations, actions and rewards to learn from, as .npz.")
    ] = None,
) -> None:
    """Write a run as CSV, a data set, a ROS 2 bag or a demonstration."""
    import numpy as np

    from rambo.export.csv import write_states
    from rambo.recording.folder import read_run

    if not (csv or dataset or mcap or demonstration):
        raise InputError("say what to write: --csv FILE, --dataset DIR, --mcap FILE or --demonstration FILE")
    recording = read_run(folder)
    if dataset or mcap or demonstration:
        _export_replay(folder, dataset, mcap, demonstration)
    if csv:
        steps = recording.log.steps
        if np.isnan(steps.base_pose).any():  # an older log, which the scenario completes
            from rambo.recording.older import base_pose_rows

            steps = replace(steps, base_pose=base_pose_rows(recording))
        write_states(steps, csv)
    if recording.result is None:
        note(f"{folder} has no result: the run was cut short or is still going")


def _export_replay(folder: Path, dataset: Path | None, mcap: Path | None, demonstration: Path | None) -> None:
    from rambo.recording.replay import open_replay

    replay = open_replay(folder)
    if dataset:
        from rambo.export.bop import write_dataset

        print(f"{write_dataset(replay, dataset)} frames are in {dataset}")
    if mcap:
        from rambo.export.mcap import write_bag

        write_bag(replay, mcap, partial(progress_bar, "Drawing"))
        print(f"{len(replay.log.frames.t_s)} frames are in {mcap}")
    if demonstration:
        from rambo.tools.demonstration import write_demonstration

        print(f"{write_demonstration(replay, demonstration)} actions are in {demonstration}")
