"""`rambo calibrate`."""

import textwrap
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from rambo.cli.options import CaseOption, JsonOption, SetOption, SourceArgument, overrides_of
from rambo.cli.output import aligned

if TYPE_CHECKING:
    from rambo.scenario.calibration import Calibration


def calibrate(
    source: SourceArgument,
    out: Annotated[Path, Option(metavar="FILE", help="Where to write the file that --calibration takes.")],
    case: CaseOption = None,
    assignments: SetOption = None,
    force: Annotated[
        bool, Option("--force", help="Replace the calibration in --out; no other file is ever replaced.")
    ] = False,
    as_json: JsonOption = False,
) -> None:
    """Measure the arm, camera and laser from pictures of a board."""
    from rambo.recording.batch_folder import shell_word
    from rambo.runner.trials import load_trial
    from rambo.tools.calibration import calibrate_into

    out = out.expanduser()
    scene, _ = load_trial(source, case, overrides_of(assignments) | {"calibration": None})
    found = calibrate_into(out, scene, force)
    seed = scene.scenario.seed if scene.scenario.as_built.seed is None else scene.scenario.as_built.seed
    use = f"For this same arm in a run or a batch: --calibration {shell_word(out)} --set as_built.seed={seed}"
    print(found.model_dump_json(indent=2) if as_json else "\n".join([*_figures(found), "", f"Saved in {out}. {use}"]))


def _figures(found: "Calibration") -> list[str]:
    camera, fit = found.camera, found.fit
    assert fit is not None
    aim = "the laser's spot was not seen" if fit.left_out_aim_mm is None else f"aim {fit.left_out_aim_mm:.3f} mm"
    rows = [
        ["Fitted", f"{fit.poses} poses: dots {fit.error_px:.3f} px"],
        ["Left out", f"{fit.left_out_poses} poses: dots {fit.left_out_error_px:.3f} px, {aim}"],
        ["Focal length", "{:.2f}, {:.2f} px".format(*camera.focal_px)],
        ["Center", "{:.2f}, {:.2f} px".format(*camera.center_px)],
        ["Distortion", ", ".join(f"{value:.4f}" for value in camera.distortion)],
    ]
    alike: dict[str, list[str]] = {}
    for name, why in fit.held.items():
        alike.setdefault(why, []).append(name)
    held = [
        textwrap.fill(f"{why}: {', '.join(names)}", 116, initial_indent="  ", subsequent_indent="      ")
        for why, names in alike.items()
    ]
    title = f"Held as drawn, since the data cannot separate them ({len(fit.held)}):"
    return ["Calibrated; errors are root mean squares", *aligned(rows), "", title, *held]
