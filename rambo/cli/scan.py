"""`rambo scan`."""

import json
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from rambo.cli.options import FPS_RANGE, FpsOption, JsonOption, TopicOption, check_range
from rambo.cli.output import note, progress_bar
from rambo.cli.track import spin_lines
from rambo.errors import InputError

_BASELINE_RANGE_M, _DEPTH_UNIT_RANGE_M = (0.001, 10), (1e-6, 1)


def scan(
    frames: Annotated[Path, Argument(metavar="FRAMES", help="A video, a folder of images or a ROS bag.")],
    out: Annotated[Path, Option(metavar="DIR", help="Where to write shape.obj, poses.csv and scan.json.")],
    camera: Annotated[
        Path | None,
        Option(metavar="FILE", help="The camera's calibration, unless a bag has it. Distortion is allowed for."),
    ] = None,
    size_m: Annotated[
        float | None,
        Option(metavar="N", help="For one camera: the longest side of the smallest box that holds the body."),
    ] = None,
    box: Annotated[
        str | None,
        Option(
            metavar='"left top right bottom"',
            help="Pixels round the body in the first frame, unless the background is plain.",
        ),
    ] = None,
    right: Annotated[
        Path | None, Option(metavar="FRAMES", help="A second camera's frames, rectified to share the calibration.")
    ] = None,
    baseline_m: Annotated[
        float | None, Option(metavar="N", help="How far that camera is to the right of the first.")
    ] = None,
    depth: Annotated[
        Path | None,
        Option(metavar="FRAMES", help="A folder of depth images, in the frames' pixels, with 0 for no return."),
    ] = None,
    depth_unit_m: Annotated[float, Option(metavar="N", help="What a value of 1 in a depth image stands for.")] = 0.001,
    topic: TopicOption = None,
    fps: FpsOption = None,
    as_json: JsonOption = False,
) -> None:
    """Find the shape and motion of an unknown body that turns before a fixed camera.

    The scale comes from --size-m, from --right with --baseline-m, or from --depth. `rambo track` and `rambo new` take
    the mesh. Footage that gives no trustworthy shape is refused, with the cause, and nothing is written.
    """
    from rambo.formats.footage.reader import is_bag, open_footage
    from rambo.scenario.validation.scenario import LARGEST_TARGET_M, SMALLEST_TARGET_M

    check_range("--fps", fps, FPS_RANGE)
    check_range("--size-m", size_m, (SMALLEST_TARGET_M, LARGEST_TARGET_M))
    check_range("--baseline-m", baseline_m, _BASELINE_RANGE_M)
    check_range("--depth-unit-m", depth_unit_m, _DEPTH_UNIT_RANGE_M)
    if not (camera or is_bag(frames)):
        raise InputError("needs its calibration; give --camera FILE", frames)
    if bool(right) != bool(baseline_m):
        raise InputError("needs --baseline-m" if right else "needs --right", key="--right" if right else "--baseline-m")
    if bool(size_m) == bool(right or depth):
        cause = (
            "is not wanted, since --right or --depth gives the scale"
            if size_m
            else "is needed, since one camera gives no scale"
        )
        raise InputError(cause, key="--size-m")

    from rambo.tools.scan.inputs import read_film
    from rambo.tools.scan.scanning import check_folder, scan_film

    check_folder(out)
    footage, second = open_footage(frames, fps, note, topic), open_footage(right, fps, note) if right else None
    pair = (second, baseline_m) if second and baseline_m else None
    film = read_film(footage, camera, box, pair, (depth, depth_unit_m) if depth else None, note, progress_bar)
    summary = scan_film(film, size_m, out)
    print(json.dumps(summary, indent=2) if as_json else _described(summary, out))


def _described(summary: dict[str, Any], out: Path) -> str:
    size, ratios = " x ".join(f"{side:.3g}" for side in summary["size_m"]), summary["inertia_ratios"]
    inertia = "not revealed by this motion" if ratios is None else " : ".join(f"{ratio:.3f}" for ratio in ratios)
    return "\n".join(
        [
            "Tracked {tracked} of {frames} frames, through {turn_deg:.0f} deg of views".format(**summary),
            f"  Shape  {size} m, of which {summary['seen_percent']:.0f} % was seen",
            *spin_lines(summary),
            f"  Mass   principal moments {inertia}",
            f"  Saved  {out}",
        ]
    )
