"""`rambo calibrate`: a calibration, saved where it overwrites nothing else."""

import os
from pathlib import Path

from rambo.errors import InputError
from rambo.formats.atomic import write_atomically, writing
from rambo.formats.models import dump_model, read_model
from rambo.runner.calibration import calibrate
from rambo.scenario.calibration import Calibration
from rambo.scenario.scene import Scene


def calibrate_into(out: Path, scene: Scene, force: bool) -> Calibration:
    _check_free(out, force)
    found = calibrate(scene)
    with writing(out):
        out.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(out, [dump_model(found).encode()])
    return found


def _check_free(out: Path, force: bool) -> None:
    if not os.path.lexists(out):
        return
    try:
        read_model(Calibration, out)
    except InputError:
        raise InputError("is there already, and is not a calibration; name another file", out) from None
    if not force:
        raise InputError("holds a calibration; name another file, or replace it with --force", out)
