"""What `rambo calibrate` and `calibration: auto` do."""

import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path

import numpy as np

from rambo.formats.models import dump_model
from rambo.runner.briefing import briefing_of
from rambo.runner.compiling import CompileWatch
from rambo.scenario.calibration import Calibration, FitQuality, MeasuredCamera, Placing
from rambo.scenario.scene import Scene


def is_auto(scene: Scene) -> bool:
    return scene.scenario.calibration is not None and "calibration" not in scene.files


def calibrate(scene: Scene) -> Calibration:
    """From the drawing, whatever calibration the scenario names. The robot gets only frames and encoder readings."""
    from rambo.autonomy.calibration.poses import board_for
    from rambo.autonomy.calibration.procedure import calibrated
    from rambo.sim.bench import Bench

    briefing = briefing_of(
        replace(scene, files={key: path for key, path in scene.files.items() if key != "calibration"})
    )
    board = board_for(briefing)
    with CompileWatch(), closing(Bench(scene, board)) as bench:
        found = calibrated(briefing, board, np.radians(scene.scenario.arm.start_deg), bench)
    pinhole, distortion = found.optics.pinhole, found.optics.distortion
    return Calibration(
        camera=MeasuredCamera(size_px=pinhole[:2], focal_px=pinhole[2:4], center_px=pinhole[4:], distortion=distortion),
        camera_mount=Placing.of(found.arm.X_FC),
        laser_mount=Placing.of(found.arm.X_FL),
        joints=tuple(map(Placing.of, found.arm.origins)),
        fit=FitQuality(
            poses=found.poses,
            error_px=round(found.error_px, 4),
            left_out_poses=found.left_out_poses,
            left_out_error_px=round(found.left_out_error_px, 4),
            left_out_aim_mm=found.left_out_aim_m and round(1e3 * found.left_out_aim_m, 4),
            held=found.held,
        ),
    )


@contextmanager
def calibration_on_file(scene: Scene) -> Iterator[Scene]:
    """The scene with `auto` done and replaced by its file, which a run's folder then keeps."""
    if not is_auto(scene):
        yield scene
        return
    with tempfile.TemporaryDirectory() as aside:
        path = Path(aside) / "calibration.yaml"
        path.write_text(dump_model(calibrate(scene)), encoding="utf-8")
        scenario = scene.scenario.with_files({"calibration": str(path)})
        yield replace(scene, scenario=scenario, files={**scene.files, "calibration": path})
