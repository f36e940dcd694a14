import csv
import shutil

import pytest

import rambo
from rambo.scenario import bundled

STUDY = """\
scenario: tumble
set: {target.mesh: part.obj, time_limit_s: 2, task.diodes: [D], task.dwell_s: 0.1}
trials: 6
vary:
  target.motion.spin_deg_s: {direction: [5, 40]}
  camera.noise_gray: {uniform: [0, 4]}
"""


@pytest.fixture(scope="session")
def study(tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    shutil.copy(bundled.SCENES / "targets/keystone.obj", folder / "part.obj")
    (folder / "short.yaml").write_text(STUDY)
    return folder / "short.yaml"


@pytest.fixture(scope="session")
def table():
    def table(folder):
        """Without its timings."""
        with (folder / "trials.csv").open(newline="", encoding="utf-8") as file:
            return [row | {"wall_time_s": None} for row in csv.DictReader(file)]

    return table


@pytest.fixture(scope="session")
def whole(study, tmp_path_factory):
    """The batch as one undisturbed worker makes it."""
    folder = tmp_path_factory.mktemp("whole")
    assert rambo.batch(study, jobs=1, out=folder).causes["error"] == 0
    return folder


@pytest.fixture
def copy(whole, tmp_path):
    return shutil.copytree(whole, tmp_path / "copy")
