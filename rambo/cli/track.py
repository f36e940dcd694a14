"""`rambo track`."""

import json
import math
import os
import statistics
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TypeVar

import typer

from rambo.cli.run import use_one_thread
from rambo.errors import InputError

if TYPE_CHECKING:
    from rambo.tools.footage.tracking import Track

T = TypeVar("T")
SLOWEST_FPS, FASTEST_FPS = 0.01, 100_000


def track(
    frames: Annotated[
        Path,
        typer.Argument(metavar="FRAMES", help="A video or a folder of images; or a run, to score an estimator on."),
    ],
    mesh: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The target as OBJ, STL or PLY; it may be open.")
    ] = None,
    units: Annotated[
        str | None, typer.Option(metavar="UNIT", help="Of the mesh: m (the default), cm, mm, um, in, ft.")
    ] = None,
    camera: Annotated[Path | None, typer.Option(metavar="FILE", help="An OpenCV or ROS calibration.")] = None,
    start: Annotated[
        str | None,
        typer.Option(metavar='"x y z qx qy qz qw"', help="The first pose, in metres in the camera; else it is sought."),
    ] = None,
    fps: Annotated[float | None, typer.Option(metavar="N", help="Frames a second; a video knows its own.")] = None,
    agent: Annotated[str, typer.Option(metavar="NAME|FILE", help="Whose pose estimator to use.")] = "default",
    assignments: Annotated[
        list[str] | None, typer.Option("--set", metavar="agent.KEY=VALUE", help="Replace one of its settings.")
    ] = None,
    video: Annotated[Path | None, typer.Option(metavar="FILE", help="Write an .mp4 with the model drawn in.")] = None,
    csv: Annotated[Path | None, typer.Option(metavar="FILE", help="Where to write one row a frame.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the summary as JSON, and nothing else.")] = False,
) -> None:
    """Find the target's pose in each frame of real footage."""
    use_one_thread()
    from rambo.recording.folder import MARKER

    if os.path.isfile(frames / MARKER):  # noqa: PTH113
        from rambo.cli.track_run import track_run

        given = {"--mesh": mesh, "--units": units, "--camera": camera, "--start": start, "--fps": fps, "--video": video}
        if flags := [flag for flag, value in given.items() if value is not None]:
            raise InputError(f"is a run, which has its own target, camera and times; leave out {flags[0]}", frames)
        track_run(frames, agent, assignments or [], csv, as_json)
        return
    if not (mesh and camera and csv):
        missing = [flag for flag, value in {"--mesh": mesh, "--camera": camera, "--csv": csv}.items() if not value]
        raise InputError(f"is not a run folder, and footage needs {' FILE and '.join(missing)} FILE", frames)
    if fps is not None and not SLOWEST_FPS <= fps <= FASTEST_FPS:
        raise InputError(f"must be from {SLOWEST_FPS} to {FASTEST_FPS}, not {fps:g}", key="--fps")
    from rambo.formats.footage.reader import open_footage
    from rambo.formats.yaml_text import parse_assignment
    from rambo.runner.agents import PREFIX, choose_agent
    from rambo.tools.footage.inputs import check_outputs, read_inputs

    choice = choose_agent(agent, {k.removeprefix(PREFIX): v for k, v in map(parse_assignment, assignments or ())})
    footage = open_footage(frames, fps, _warn)
    job = read_inputs(footage, mesh, units or "m", camera, start, choice)
    check_outputs(csv, video, [mesh, camera, Path(agent), *footage.files])
    from rambo.tools.footage.tracking import track_footage

    found = track_footage(job, csv, video, lambda shots: _progress(shots, footage.count))
    if start is not None and found.X_CB[0] is None:
        _warn("--start: the first frame shows no target there; it is the mesh's pose in the camera, with qw last")
    summary = _summary(found)
    print(json.dumps(summary, indent=2) if as_json else _described(summary, [csv, video] if video else [csv]))


def _warn(text: str) -> None:
    print(text, file=sys.stderr)


def _progress(items: Iterable[T], count: int | None) -> Iterable[T]:
    from rich import console, progress

    screen = console.Console(stderr=True)
    return progress.track(items, "Tracking", count, console=screen, transient=True, disable=not screen.is_interactive)


def _summary(found: "Track") -> dict[str, Any]:
    """The screw is that of the frame whose spin is the median."""
    spins = sorted(((spin, number) for number, spin in enumerate(found.spins) if spin), key=lambda pair: pair[0].rate)
    screw = None
    if spins:
        spin, number = spins[len(spins) // 2]
        screw = {"frame": number, "spin_deg_s": math.degrees(spin.rate), "axis": spin.axis_C.tolist()}
        screw |= {"through_m": spin.p_CA.tolist(), "slide_m_s": spin.slide}
    counts = {"frames": len(found.X_CB), "tracked": len(found.X_CB) - found.X_CB.count(None)}
    timed = found.t_s[0] is not None
    return {"format": 1, **counts, "median_ms": 1e3 * statistics.median(found.seconds), "timed": timed, "screw": screw}


def _described(summary: dict[str, Any], files: list[Path]) -> str:
    lines = ["Tracked {tracked} of {frames} frames, at {median_ms:.1f} ms a frame".format(**summary)]
    if screw := summary["screw"]:
        axis, point = ("({:.3f}, {:.3f}, {:.3f})".format(*screw[key]) for key in ("axis", "through_m"))
        lines.append("  Spin   median {spin_deg_s:.1f} deg/s, at frame {frame}".format(**screw))
        lines.append(f"  Axis   then {axis} through {point} m, sliding {1e3 * screw['slide_m_s']:.1f} mm/s")
    elif not summary["timed"]:
        lines.append("  Spin   unknown without the frame rate; add --fps N")
    return "\n".join([*lines, f"  Saved  {', '.join(map(str, files))}"])
