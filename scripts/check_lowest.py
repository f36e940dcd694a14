#!/usr/bin/env python3
"""Runs each command with every dependency at the lowest version that pyproject.toml allows.

It makes an environment of its own, so it needs a package index and a few minutes.
"""

import argparse
import os
import re
import shlex
import subprocess
import sys
import tempfile
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
EXTRAS = ("cad", "cluster", "gym")
# The lowest PyBullet is conda-forge's name for a later one, so pip takes the lowest that it has as a wheel.
UNPINNED = ("pybullet",)
COMMANDS = """
--help
run --help
list
check tumble --reach
run tumble --out run
run orbit --set time_limit_s=30 --out sunlit
replay run --video run.mp4 --until 1
replay run --html run.html
report run
report run --figures figures
export run --csv states.csv --dataset set --mcap run.mcap --demonstration run.npz
track run.mcap --mesh {scenes}/targets/keystone.obj --csv c.csv
track run
track set/test/000001/rgb --mesh {scenes}/targets/keystone.obj --camera set/camera.json --csv a.csv --video a.mp4
track a.mp4 --mesh {scenes}/targets/keystone.obj --camera set/camera.json --csv b.csv
run tumble --set target.known=false --set camera.depth=true --out unknown
export watching --dataset turning
scan turning/test/000001/rgb --camera turning/camera.json --depth turning/test/000001/depth --depth-unit-m 1e-4 --out s
new part --mesh {data}/field/rod.step --arm panda --tries 0
calibrate as-built --out calibration.yaml
batch steady --first 2 --out one
batch steady --first 2 --agent oracle --out other
compare one other
report one
report one other --figures figures
"""
PROGRAM = "import gymnasium, rambo.gym, distributed; gymnasium.make('RamboDiode-v0').reset()"
# The arm keeps still while it first watches an unknown target, which gives `scan` a fixed camera.
WATCHING = {"target.known": False, "camera.depth": True, "target.motion.spin_deg_s": [-40, -9, 20], "time_limit_s": 1.4}
FILMING = f"import rambo; rambo.run('tumble', overrides={WATCHING}, out='watching')"


def lowest_versions() -> list[str]:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    declared = project["dependencies"] + [each for extra in EXTRAS for each in project["optional-dependencies"][extra]]
    return [re.sub(r">=([^,]+).*", r"==\1", each) for each in declared if not each.startswith(UNPINNED)]


def failures(python: Path, folder: Path) -> int:
    text = COMMANDS.format(scenes=shlex.quote(str(ROOT / "scenes")), data=shlex.quote(str(ROOT / "tests/data")))
    commands = [["-m", "rambo", *shlex.split(line)] for line in text.strip().splitlines()]
    calls = [["-c", FILMING], *commands, ["-c", PROGRAM]]
    environment, failed = os.environ | {"PYTHONPATH": "", "NUMBA_CACHE_DIR": str(folder / "compiled")}, 0
    for words in calls:
        done = subprocess.run(
            [python, *words], cwd=folder, env=environment, capture_output=True, text=True, check=False
        )
        print("FAILED" if done.returncode else "ok    ", *words[1:4], flush=True)
        if done.returncode:
            failed += 1
            print(*done.stderr.splitlines()[-8:], sep="\n")
    return failed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--python", type=Path, help="try this interpreter, which has rambo installed, instead")
    python = parser.parse_args().python
    with tempfile.TemporaryDirectory() as folder:
        if python is None:
            venv.create(Path(folder, "venv"), with_pip=True)
            python = Path(folder, "venv/bin/python")
            subprocess.run([python, "-m", "pip", "install", "-q", ROOT, *lowest_versions()], check=True)
        sys.exit(bool(failures(python.absolute(), Path(folder))))


if __name__ == "__main__":
    main()
