"""scripts/rambo in a copy of the checkout, with a stand-in project that installs without any download."""

import os
import runpy
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(os.name != "posix", reason="the scripts need a POSIX shell")

SCRIPTS = Path(__file__).parents[2] / "scripts"
BACKEND = """
import pathlib, time, zipfile

def build_editable(wheel_directory, config_settings=None, metadata_directory=None):
    with open("builds", "a") as builds:
        builds.write("x")
    while pathlib.Path("stall").exists():
        time.sleep(0.05)
    name = "rambo-1-py3-none-any.whl"
    with zipfile.ZipFile(f"{wheel_directory}/{name}", "w") as wheel:
        wheel.writestr("rambo.py", "import os, sys; print(os.getcwd(), sys.argv[1:]); sys.exit(7)")
        wheel.writestr("rambo-1.dist-info/METADATA", "Metadata-Version: 2.1\\nName: rambo\\nVersion: 1\\n")
        wheel.writestr("rambo-1.dist-info/WHEEL", "Wheel-Version: 1.0\\nRoot-Is-Purelib: true\\n")
        wheel.writestr("rambo-1.dist-info/RECORD", "")
    return name
"""


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    root = tmp_path / "a checkout"
    shutil.copytree(SCRIPTS, root / "scripts")
    (root / "pyproject.toml").write_text('[build-system]\nrequires=[]\nbuild-backend="backend"\nbackend-path=["."]\n')
    (root / "backend.py").write_text(BACKEND)
    (root / "constraints.txt").touch()
    monkeypatch.setenv("RAMBO_PYTHON", sys.executable)
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.delenv("PYTHONPATH", raising=False)
    monkeypatch.chdir(tmp_path)
    return root


def start(script):
    pipe = subprocess.PIPE
    return subprocess.Popen([script, "two words"], stdout=pipe, stderr=pipe, text=True, start_new_session=True)


def test_set_up_survives_a_kill_and_a_race_and_is_redone_only_on_a_change(checkout):
    script, builds, answer = checkout / "scripts/rambo", checkout / "builds", f"{Path.cwd()} ['two words']\n"
    (checkout / "stall").touch()
    with start(script) as killed:
        while not builds.exists():
            assert killed.poll() is None, killed.stderr.read()
            time.sleep(0.05)
        os.killpg(killed.pid, signal.SIGKILL)
    (checkout / "stall").unlink()

    for racer in [start(script), start(script)]:
        assert (racer.communicate()[0], racer.returncode) == (answer, 7)
    assert builds.read_text() == "xx"

    Path("rambo.py").write_text("raise SystemExit('a file in the working folder was imported')")
    Path("link").symlink_to(script)
    assert start("./link").communicate() == (answer, "")

    (checkout / ".venv/mine").touch()
    (checkout / "constraints.txt").write_text("# changed\n")
    assert start(script).communicate()[0] == answer
    assert builds.read_text() == "xxx"
    assert (checkout / ".venv/mine").exists()


def test_an_unsuitable_python_is_named(checkout, monkeypatch):
    monkeypatch.setenv("RAMBO_PYTHON", "false")
    result = subprocess.run([checkout / "scripts/rambo"], capture_output=True, text=True, check=False)
    assert (result.returncode, result.stdout) == (3, "")
    assert "RAMBO_PYTHON=false is not Python 3.11" in result.stderr


def test_a_python_with_the_wheel_is_preferred_and_a_missing_compiler_has_a_remedy(monkeypatch):
    module = runpy.run_path(str(SCRIPTS / "environment.py"))
    newer = module["Interpreter"]("newer", (3, 13), has_wheel=False, has_headers=True)
    wheeled = module["Interpreter"]("wheeled", (3, 11), has_wheel=True, has_headers=False)
    assert module["best"]([newer, wheeled]) == wheeled
    monkeypatch.setenv("CXX", "false")
    module["check_compiler"](wheeled)
    with pytest.raises(module["SetUpError"], match=r"build-essential|xcode-select"):
        module["check_compiler"](newer)
