"""`rambo replay`."""

import contextlib
import math
import re
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from rambo.cli.output import note, progress_bar
from rambo.errors import InputError

if TYPE_CHECKING:
    from rambo.recording.replay import Replay
    from rambo.viewer.live.playback import Playback

SLOWEST, FASTEST = 0.01, 1000
PORT = 8080
SIZES = {"720p": "1280x720", "1080p": "1920x1080", "4k": "3840x2160"}
SMALLEST_PX, LARGEST_PX = (320, 180), (4096, 2160)


def replay(
    folder: Annotated[
        Path | None, Argument(metavar="[RUN]", help="A run folder; by default the latest under ./runs.")
    ] = None,
    serve: Annotated[
        bool, Option("--serve", help="Open no browser, but print the address and serve it until Ctrl-C or Q.")
    ] = False,
    port: Annotated[
        int | None,
        Option(metavar="N", min=1024, max=64000, help=f"Use the first free port from this; with --serve, {PORT}."),
    ] = None,
    html: Annotated[Path | None, Option(metavar="FILE", help="Write one page that plays the run offline.")] = None,
    video: Annotated[
        Path | None, Option(metavar="FILE", help="Write an .mp4 or a .gif, which needs no display.")
    ] = None,
    size: Annotated[
        str | None, Option(metavar="WxH", help="The video's size in pixels, up to 4096x2160; or 720p, 1080p or 4k.")
    ] = None,
    clean: Annotated[
        bool, Option("--clean", help="Show only the bodies, the beam and any tether in the video, with no marks.")
    ] = False,
    from_s: Annotated[float, Option("--from", metavar="SECONDS", help="The time to start at.")] = 0.0,
    until_s: Annotated[
        float | None, Option("--until", metavar="SECONDS", help="The time at which the video ends.")
    ] = None,
    speed: Annotated[
        float, Option(metavar="FACTOR", help=f"The playback speed, from {SLOWEST} to {FASTEST} times real time.")
    ] = 1.0,
    follow: Annotated[bool, Option("--follow", help="Keep the view close to the target.")] = False,
    paused: Annotated[bool, Option("--paused", help="Open the replay paused.")] = False,
) -> None:
    """Watch a recorded run in 3D in a browser, or make a page or a video of it.

    In the browser, Space pauses. Left and Right step one frame, or below normal speed one physics step. Comma and full
    stop jump 1 s; P and N to the previous or next change of phase, laser or diode; 0 to 9 to that tenth of the run; and
    E to the end. Down and Up set the speed, from 0.05 to 16 times real time.

    F follows the target, R resets the view, O toggles the camera's marks, Q quits, and Ctrl-K lists these keys. Drag
    the timeline to scrub, drag the cell to orbit, drag with the right button to pan, and scroll to zoom. Closing the
    page ends the command, unless it has --serve.

    A page made by --html has viser's own player, with Space to pause. It holds 30 instants a second, up to 1,800 in
    all, and up to 200 of the camera's frames, without their noise.

    An MP4 is H.264 at 30 frames a second, by default 1280x720. A GIF has 12.5, by default 960x540, and leaves out the
    camera's noise, which it cannot compress. A video holds the outcome for 1.5 s, unless it is clean, and replaces a
    file only once it is complete. FFmpeg is bundled; IMAGEIO_FFMPEG_EXE names another.
    """
    if not SLOWEST <= speed <= FASTEST:
        raise InputError(f"must be from {SLOWEST} to {FASTEST}, not {speed:g}", key="--speed")
    for flag, is_given in (("--until", until_s is not None), ("--size", size is not None), ("--clean", clean)):
        if is_given and video is None:
            raise InputError("is for a video; add --video FILE", key=flag)
    if html and not video and (from_s or speed != 1 or paused):
        raise InputError("holds the whole run, so it takes no --from, --speed or --paused", key="--html")
    if (serve or port) and (html or video):
        raise InputError("is for watching, and cannot go with --html or --video", key="--serve" if serve else "--port")
    if until_s is not None and not until_s > from_s:
        raise InputError(f"must be later than the start at {from_s:g} s, not {until_s:g}", key="--until")
    size_px = None if size is None else _size_of(size)
    from rambo.recording.folder import latest_run
    from rambo.recording.replay import open_replay
    from rambo.viewer.live.playback import Playback
    from rambo.viewer.video.writer import write_video

    folder = folder or latest_run()
    run, drawing = open_replay(folder), partial(progress_bar, "Drawing")
    if not 0 <= from_s <= run.end_s:
        raise InputError(f"must be within the run, from 0 to {run.end_s:g} s, not {from_s:g}", key="--from")
    if not (html or video):
        _watch(run, Playback(from_s, speed, paused), follow, serve, port or PORT * serve)
        return
    if video:
        times = {"from_s": from_s, "until_s": until_s or math.inf, "speed": speed}
        write_video(run, video, **times, follow=follow, size_px=size_px, clean=clean, progress=drawing)
        print(video)
    if html:
        from rambo.viewer.live.page import write_html

        write_html(run, html, follow, drawing)
        print(html)
    if run.result is None:
        note(f"{folder} has no result: what was written ends where its log does, at {run.end_s:.2f} s")


def _size_of(text: str) -> tuple[int, int]:
    if not (found := re.fullmatch(r"(\d{1,5})[x×](\d{1,5})", SIZES.get(text.lower(), text.lower()))):
        raise InputError(f"must be like 1920x1080, or one of {', '.join(SIZES)}, not {text!r}", key="--size")
    size_px = int(found[1]), int(found[2])
    ranges = zip(SMALLEST_PX, size_px, LARGEST_PX, strict=True)
    if any(side % 2 or not low <= side <= high for low, side, high in ranges):
        limits = "from {}x{} to {}x{}".format(*SMALLEST_PX, *LARGEST_PX)
        raise InputError(f"must be two even numbers, {limits}, not {text}", key="--size")
    return size_px


def _watch(run: "Replay", playback: "Playback", follow: bool, serve: bool, port: int) -> None:
    from rambo.viewer.live.server import HOST, Server, check_display
    from rambo.viewer.live.window import Window

    if not serve:
        check_display()
    with Server(port) as server, contextlib.suppress(KeyboardInterrupt) if serve else contextlib.nullcontext():
        if serve:
            print(server.address, flush=True)
            tunnel = "{0}:{1}:{0}".format(server.get_port(), HOST)
            note(f"From another machine, first `ssh -L {tunnel} THIS-MACHINE`. Ctrl-C stops it.")
        else:
            server.open_browser()
            note(f"The replay is at {server.address}")
        window = Window(server, run, playback, follow)  # while the page loads
        while server.is_watched():
            window.tick(run)
