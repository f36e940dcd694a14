"""`rambo track`."""

import json
import statistics
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from rambo.cli.options import (
    FPS_RANGE,
    FpsOption,
    JsonOption,
    TopicOption,
    UnitsOption,
    agent_with,
    check_range,
    overrides_of,
)
from rambo.cli.output import note, progress_bar
from rambo.errors import InputError

if TYPE_CHECKING:
    from rambo.tools.footage.tracking import Track

_COUNTS = {"correct": "Correct", "within_5cm_5deg": "5 cm, 5 deg", "add_correct": "ADD", "adds_correct": "ADD-S"}
_ERRORS = {
    "attitude_error_deg": "Attitude, deg",
    "position_error_mm": "Position, mm",
    "vertex_error_mm": "Vertex, mm",
    "add_mm": "ADD, mm",
    "adds_mm": "ADD-S, mm",
}


def track(
    frames: Annotated[
        Path, Argument(metavar="FRAMES", help="A video, a folder of images or a ROS bag; or a run's folder.")
    ],
    mesh: Annotated[
        Path | None,
        Option(metavar="FILE", help="The target's mesh. It may be open, and cover only part of the object."),
    ] = None,
    units: UnitsOption = None,
    camera: Annotated[
        Path | None,
        Option(metavar="FILE", help="The camera's calibration, for the frames' size. Distortion is allowed for."),
    ] = None,
    topic: TopicOption = None,
    start: Annotated[
        str | None,
        Option(metavar='"x y z qx qy qz qw"', help="The mesh's pose in the camera in the first frame, in metres."),
    ] = None,
    fps: FpsOption = None,
    agent: Annotated[str, Option(metavar="NAME|FILE", help="The agent whose pose estimator to use.")] = "default",
    assignments: Annotated[
        list[str] | None, Option("--set", metavar="agent.KEY=VALUE", help="Replace one of the agent's settings.")
    ] = None,
    video: Annotated[
        Path | None, Option(metavar="FILE", help="Write an .mp4, .mov or .mkv with the model drawn in.")
    ] = None,
    csv: Annotated[Path | None, Option(metavar="FILE", help="Where to write one row for each frame.")] = None,
    as_json: JsonOption = False,
) -> None:
    """Find the target's pose in each frame of real footage.

    Footage needs --mesh, --csv and, unless it is a bag that has camera info, --camera. Without --start the target is
    searched for. The video shows the model's edges in blue, and red dots where the frame disagrees. The exit status is
    0 however many frames are lost.

    Given a run's folder, it scores the estimator against the true poses instead.
    """
    from rambo.formats.disk import is_file
    from rambo.recording.folder import MARKER

    if is_file(frames / MARKER):
        given = {"--mesh": mesh, "--units": units, "--camera": camera, "--start": start, "--fps": fps, "--video": video}
        if flags := [flag for flag, value in (given | {"--topic": topic}).items() if value is not None]:
            raise InputError(f"is a run, which has its own target, camera and times; leave out {flags[0]}", frames)
        track_run(frames, agent, assignments or [], csv, as_json)
        return
    from rambo.formats.footage.reader import is_bag, open_footage

    needed = {"--mesh": mesh, "--camera": camera or is_bag(frames), "--csv": csv}
    if (missing := [flag for flag, value in needed.items() if not value]) or not (mesh and csv):
        raise InputError(f"is not a run folder, and footage needs {' FILE and '.join(missing)} FILE", frames)
    check_range("--fps", fps, FPS_RANGE)
    from rambo.tools.footage.inputs import check_outputs, likely_causes, read_inputs

    choice = agent_with(agent, overrides_of(assignments))
    footage = open_footage(frames, fps, note, topic)
    inputs = read_inputs(footage, mesh, units or "m", camera, start, choice, note)
    check_outputs(csv, video, [mesh, camera or frames, Path(agent), *footage.files])
    from rambo.tools.footage.tracking import track_footage

    found = track_footage(inputs, csv, video, lambda shots: progress_bar("Tracking", shots, footage.count))
    if tagged := inputs.footage.tagged():
        note(f"{tagged}: orientation tags are ignored, since a calibration describes the stored pixels")
    if not any(found.X_CB):
        note(likely_causes(inputs))
    if start is not None and found.X_CB[0] is None:
        note("--start: the first frame shows no target there; it is the mesh's pose in the camera, with qw last")
    summary = _summary(found)
    print(json.dumps(summary, indent=2) if as_json else _described(summary, [csv, video] if video else [csv]))


def _summary(found: "Track") -> dict[str, Any]:
    counts = {"frames": len(found.X_CB), "tracked": found.statuses.count("tracking")}
    counts["ambiguous"] = found.statuses.count("ambiguous")
    timed, screw = found.t_s[0] is not None, found.median_screw()
    return {"format": 1, **counts, "median_ms": 1e3 * statistics.median(found.seconds), "timed": timed, "screw": screw}


def _described(summary: dict[str, Any], files: list[Path]) -> str:
    lines = ["Tracked {tracked} of {frames} frames, at {median_ms:.1f} ms a frame".format(**summary)]
    if summary["ambiguous"]:
        lines.append("  Doubt  {ambiguous} more have a pose that is ambiguous".format(**summary))
    return "\n".join([*lines, *spin_lines(summary), f"  Saved  {', '.join(map(str, files))}"])


def spin_lines(summary: dict[str, Any]) -> list[str]:
    if not (screw := summary["screw"]):
        return [] if summary["timed"] else ["  Spin   unknown without the frame rate; add --fps N"]
    axis, point = ("({:.3f}, {:.3f}, {:.3f})".format(*screw[key]) for key in ("axis", "through_m"))
    return [
        "  Spin   median {spin_deg_s:.1f} deg/s, at frame {frame}".format(**screw),
        f"  Axis   then {axis} through {point} m, sliding {1e3 * screw['slide_m_s']:.1f} mm/s",
    ]


def track_run(run: Path, agent: str, settings: list[str], csv: Path | None, as_json: bool) -> None:
    """`settings` are `KEY=VALUE` for the agent, with or without `agent.` in front. The run's own agent is not read."""
    from rambo.recording.replay import open_replay
    from rambo.runner.briefing import briefing_with_target
    from rambo.tools.scoring import Score, answers_of

    replay = open_replay(run)
    if not len(replay.log.frames.t_s):
        raise InputError("has no frames to score: the run ended before the first arrived", run)
    choice = agent_with(agent, overrides_of(settings))
    if choice.privileged:
        raise InputError(f"the {choice.name} agent is given the true poses, so it has no estimator to score")
    briefing = briefing_with_target(replay.scene)
    estimator = choice.estimator(briefing.mesh, briefing.cameras[0], briefing.diodes, briefing.task.lens_radius_m)
    score = Score(briefing.mesh, list(answers_of(replay, estimator)))
    if csv:
        score.write_csv(csv)
    summary = {"format": 1, "agent": choice.name} | score.summary()
    print(json.dumps(summary, indent=2) if as_json else _table(summary))


def _table(summary: dict[str, Any]) -> str:
    kinds, frames = (summary["exact"], summary["up_to_symmetry"]), summary["in_view"]
    rows = [
        ("", "Exact", f"Up to symmetry (order {summary['symmetries']})"),
        *((title, *(f"{kind[key]} of {frames}" for kind in kinds)) for key, title in _COUNTS.items()),
    ]
    for key, title in _ERRORS.items() if summary["found"] else ():
        rows.append((title, *("{median:.3f}, {p95:.3f}, {worst:.3f}".format(**kind[key]) for kind in kinds)))
    if summary["found"]:
        rows.append(("SPEED score", *(f"{kind['speed_score']['mean']:.5f}" for kind in kinds)))
    found = "a pose for {found} of the {in_view} frames that show the target".format(**summary)
    others = f"{summary['found_out_of_view']} of the {summary['frames'] - frames} others"
    return "\n".join(
        [
            f"{summary['agent']}: {found}, and {others}; {summary['median_ms']:.2f} ms a frame",
            *("  {:<15}{:<30}{}".format(*row) for row in rows),
            f"Errors are the median, 95th percentile and worst. Correct: every vertex within "
            f"{summary['correct_within_mm']:.1f} mm;",
            "for ADD and ADD-S, their mean distance. SPEED's score is a mean. The tracker is never reset to the truth.",
        ]
    )
