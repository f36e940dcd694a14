"""A missing system package fails the run with CI=true, and only skips tests without it."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(os.name != "posix", reason="the scripts need a POSIX shell")

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize(
    ("ci", "installs", "passes"), [("true", False, False), ("", False, True), ("true", True, True)]
)
def test_a_failed_install_ends_the_run_only_in_ci(tmp_path, ci, installs, passes):
    """A copy of .ci/run, on a stand-in system that has no package installed."""
    stand_ins = {
        "bin/dpkg-query": "exit 1",
        "bin/id": "echo 0",
        "bin/apt-get": f"exit {0 if installs else 100}",
        "scripts/test": '[ $# -gt 0 ] || echo "the tests ran"',
    }
    for name, body in stand_ins.items():
        (file := tmp_path / name).parent.mkdir(exist_ok=True)
        file.write_text(f"#!/bin/sh\n{body}\n")
        file.chmod(0o755)
    script = shutil.copytree(ROOT / ".ci", tmp_path / ".ci") / "run"
    environment = {"CI": ci, "PATH": f"{tmp_path / 'bin'}:{os.environ['PATH']}"}
    done = subprocess.run([script], env=environment, capture_output=True, text=True, check=False)
    assert (done.returncode == 0, "the tests ran" in done.stdout) == (passes, passes)
    assert ("Could not install chromium visp-images-data" in done.stderr) != installs


@pytest.mark.parametrize(("ci", "status", "outcome"), [("true", 1, "2 errors"), ("", 0, "2 skipped")])
def test_the_footage_and_browser_tests_fail_in_ci_and_skip_elsewhere(tmp_path, ci, status, outcome):
    tests = [
        "tests/cli/test_track.py::test_the_open_castle_is_held_to_within_its_truth",
        "tests/viewer/live/test_browser.py::test_the_offline_page_of_orbit_is_small_plays_and_scrubs",
    ]
    environment = os.environ | {"CI": ci, "PATH": str(tmp_path), "VISP_INPUT_IMAGE_PATH": str(tmp_path)}
    command = [sys.executable, "-m", "pytest", "-rs", "-p", "no:cacheprovider", *tests]
    done = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True, check=False)
    assert (done.returncode, outcome in done.stdout) == (status, True), done.stdout
    for package in ("visp-images-data", "chromium"):
        assert package in done.stdout
