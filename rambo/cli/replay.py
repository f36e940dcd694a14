"""`rambo replay`."""

import math
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

from rambo.cli.run import use_one_thread
from rambo.errors import InputError

SLOWEST, FASTEST = 0.01, 1000


def replay(
    folder: Annotated[
        Path | None, typer.Argument(metavar="[RUN]", help="A run folder; by default the latest under ./runs.")
    ] = None,
    video: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write an .mp4 or a .gif, which needs no display.")
    ] = None,
    from_s: Annotated[float, typer.Option("--from", metavar="SECONDS", help="The time to start at.")] = 0.0,
    until_s: Annotated[
        float | None, typer.Option("--until", metavar="SECONDS", help="The time at which the video ends.")
    ] = None,
    speed: Annotated[float, typer.Option(metavar="FACTOR", help="0.25 is slow motion, and 4 is fast.")] = 1.0,
    follow: Annotated[bool, typer.Option("--follow", help="Keep close to the target.")] = False,
    paused: Annotated[bool, typer.Option("--paused", help="Open the window paused.")] = False,
) -> None:
    """Watch a recorded run in a window, or make a video of it."""
    if not SLOWEST <= speed <= FASTEST:
        raise InputError(f"must be from {SLOWEST} to {FASTEST}, not {speed:g}", key="--speed")
    if until_s is not None and video is None:
        raise InputError("is for a video; add --video FILE", key="--until")
    if until_s is not None and not until_s > from_s:
        raise InputError(f"must be later than the start at {from_s:g} s, not {until_s:g}", key="--until")
    use_one_thread()
    from rambo.recording.folder import latest_run
    from rambo.recording.replay import open_replay
    from rambo.viewer.live.playback import Playback
    from rambo.viewer.live.window import watch
    from rambo.viewer.video.writer import write_video

    folder = folder or latest_run()
    run = open_replay(folder)
    if not 0 <= from_s <= run.end_s:
        raise InputError(f"must be within the run, from 0 to {run.end_s:g} s, not {from_s:g}", key="--from")
    if video is None:
        watch(run, Playback(from_s, speed, paused), follow)
        return
    write_video(run, video, from_s=from_s, until_s=until_s or math.inf, speed=speed, follow=follow, progress=drawing)
    if run.result is None:
        print(f"{folder} has no result: the video ends where its log does, at {run.end_s:.2f} s", file=sys.stderr)
    print(video)


def drawing(times: list[float]) -> Iterable[float]:
    """On a terminal, a bar that shows how much of a video is drawn."""
    from rich.console import Console
    from rich.progress import track

    console = Console(stderr=True)
    return track(times, "Drawing", console=console, transient=True) if console.is_interactive else times
