"""`rambo replay`."""

import math
from functools import partial
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from rambo.cli.output import note, progress_bar
from rambo.errors import InputError

SLOWEST, FASTEST = 0.01, 1000


def replay(
    folder: Annotated[
        Path | None, Argument(metavar="[RUN]", help="A run folder; by default the latest under ./runs.")
    ] = None,
    video: Annotated[
        Path | None, Option(metavar="FILE", help="Write an .mp4 or a .gif, which needs no display.")
    ] = None,
    from_s: Annotated[float, Option("--from", metavar="SECONDS", help="The time to start at.")] = 0.0,
    until_s: Annotated[
        float | None, Option("--until", metavar="SECONDS", help="The time at which the video ends.")
    ] = None,
    speed: Annotated[
        float, Option(metavar="FACTOR", help=f"The playback speed, from {SLOWEST} to {FASTEST} times real time.")
    ] = 1.0,
    follow: Annotated[bool, Option("--follow", help="Keep the view close to the target.")] = False,
    paused: Annotated[bool, Option("--paused", help="Open the window paused.")] = False,
) -> None:
    """Watch a recorded run in a window, or make a video of it.

    In the window, Space pauses. Left and Right step one frame, or below normal speed one physics step. Comma and full
    stop jump 1 s; P and N to the previous or next change of phase, laser or diode; 0 to 9 to that tenth of the run; and
    E to the end. Down and Up set the speed, from 0.05 to 16 times real time.

    F follows the target, R resets the view, O toggles the camera's overlay, and Q quits. Drag the timeline to scrub,
    drag the cell to orbit, and scroll to zoom.
    """
    if not SLOWEST <= speed <= FASTEST:
        raise InputError(f"must be from {SLOWEST} to {FASTEST}, not {speed:g}", key="--speed")
    if until_s is not None and video is None:
        raise InputError("is for a video; add --video FILE", key="--until")
    if until_s is not None and not until_s > from_s:
        raise InputError(f"must be later than the start at {from_s:g} s, not {until_s:g}", key="--until")
    from rambo.recording.folder import latest_run
    from rambo.recording.replay import open_replay
    from rambo.viewer.live.window import Playback, watch
    from rambo.viewer.video.writer import write_video

    folder = folder or latest_run()
    run = open_replay(folder)
    if not 0 <= from_s <= run.end_s:
        raise InputError(f"must be within the run, from 0 to {run.end_s:g} s, not {from_s:g}", key="--from")
    if video is None:
        watch(run, Playback(from_s, speed, paused), follow)
        return
    drawing = partial(progress_bar, "Drawing")
    write_video(run, video, from_s=from_s, until_s=until_s or math.inf, speed=speed, follow=follow, progress=drawing)
    if run.result is None:
        note(f"{folder} has no result: the video ends where its log does, at {run.end_s:.2f} s")
    print(video)
