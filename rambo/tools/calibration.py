"""`rambo calibrate`: a calibration, saved where it overwrites nothing else."""

import os
from pathlib import Path

from rambo.errors import InputError
from rambo.formats.models import dump_model, read_model
from rambo.runner.calibration import calibrate
from rambo.scenario.calibration import Calibration
from rambo.scenario.scene import Scene


def calibrate_into(out: Path, scene: Scene, force: bool) -> Calibration:
    _check_free(out, force)
    found = calibrate(scene)
    _write(dump_model(found), out)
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


def _write(text: str, out: Path) -> None:
    aside = out.with_name(f".{os.getpid()}.part")
    try:
        out.parent.mkdir(parents=True, exist_ok=True)
        try:
            aside.write_text(text, encoding="utf-8")
            aside.replace(out)
        finally:
            aside.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror}", out) from None
