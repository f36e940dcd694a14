import json
import re
import subprocess
import sys
from pathlib import Path

import pytest
from typer.testing import CliRunner

from rambo.cli.main import app

ROOT = Path(__file__).parents[2]
SCENARIOS = ROOT / "tests/data/scenarios"


def rambo(*words):
    return CliRunner().invoke(app, [str(word) for word in words])


@pytest.mark.parametrize("path", sorted(SCENARIOS.glob("same-*")), ids=lambda path: path.stem)
def test_other_spellings_print_what_the_clean_file_prints(path):
    result = rambo("check", path, "--json")
    assert result.exit_code == 0
    assert result.stdout == rambo("check", SCENARIOS / "clean.yaml", "--json").stdout


@pytest.mark.parametrize("path", sorted(SCENARIOS.glob("refused-*")), ids=lambda path: path.stem)
def test_a_refusal_is_one_line_with_the_file_the_line_and_the_word(path):
    result = rambo("check", path, "--json")
    word = path.read_text().partition("\n")[0].partition("names: ")[2] or "empty"
    assert (result.exit_code, result.stdout) == (2, "")
    assert re.fullmatch(rf"{re.escape(str(path))}:\d+: .*{word}.*\n", result.stderr)


def test_json_has_the_defaults_filled_and_is_itself_a_scenario(tmp_path):
    printed = rambo("check", SCENARIOS / "clean.yaml", "--set", "seed=7", "--json").stdout
    values = json.loads(printed)
    assert (values["seed"], values["camera"]["rate_hz"], values["task"]["diodes"]) == (7, 30, ["no"])
    assert "null" not in printed
    (tmp_path / "saved.json").write_text(printed)
    assert rambo("check", tmp_path / "saved.json", "--json").stdout == printed


def test_every_case_of_a_study_is_checked(tmp_path):
    study = tmp_path / "study.yaml"
    study.write_text("scenario: tumble\ncases:\n- {name: a, set: {seed: 4}}\n- {name: b, set: {seed: -4}}\n")
    assert rambo("check", study).stderr == f"{study}:4: seed: must be at least 0, not -4 (case b)\n"
    assert json.loads(rambo("check", study, "--case", "a", "--json").stdout)["seed"] == 4
    assert "2 cases" in rambo("check", study, "--set", "seed=1").stdout
    assert list(json.loads(rambo("check", study, "--set", "seed=1", "--json").stdout)["cases"]) == ["a", "b"]


def test_list_describes_the_bundled_files():
    assert re.search(r"^  tumble +Four diodes", rambo("list").stdout, re.MULTILINE)


@pytest.mark.parametrize("words", [["chek"], ["check"], ["check", "tumble", "--jsn"], ["check", "."], ["check", ""]])
def test_misuse_is_bad_input(words):
    result = rambo(*words)
    assert (result.exit_code, result.stdout) == (2, "")
    assert "Traceback" not in result.stderr


@pytest.mark.parametrize("error", [ZeroDivisionError, EOFError, OSError])
def test_any_other_error_is_internal(monkeypatch, error):
    def fail():
        raise error

    monkeypatch.setattr("rambo.scenario.bundled.scenes", fail)
    result = rambo("list")
    assert result.exit_code == 3
    assert error.__name__ in result.stderr


@pytest.mark.parametrize(
    ("words", "also"), [(["--help"], {"numpy", "pydantic", "trimesh"}), (["check", "tumble"], set())]
)
def test_help_and_check_leave_heavy_libraries_alone(words, also):
    """By `sys.modules`, since `-X importtime` also lists the imports that trimesh tries and is refused."""
    script = "import atexit, sys; atexit.register(lambda: print(*sys.modules)); from rambo.cli.main import main; main()"
    done = subprocess.run([sys.executable, "-c", script, *words], cwd=ROOT, capture_output=True, text=True, check=True)
    imported = {name.partition(".")[0] for name in done.stdout.splitlines()[-1].split()}
    assert "typer" in imported
    assert not imported & ({"numba", "pybullet", "scipy", "cv2"} | also)


def test_it_shows_the_intrinsics_that_it_read_and_its_json_reads_back(tmp_path):
    calibration = ROOT / "tests/data/field/calibration-refused/a-kalibr.yaml"
    words = ["check", "tumble", "--set", f"camera.calibration={calibration}"]
    assert "320 x 240 px, fx 400, fy 396, cx 163, cy 117; distortion -0.3," in CliRunner().invoke(app, words).stdout
    (saved := tmp_path / "a.json").write_text(CliRunner().invoke(app, [*words, "--json"]).stdout)
    pinhole = {"size_px": [320, 240], "fx": 400, "fy": 396, "cx": 163, "cy": 117}
    assert json.loads(saved.read_text())["camera"]["intrinsics"] == pinhole | {
        "distortion": [-0.3, 0.1, 1e-3, -2e-3, 0]
    }
    assert CliRunner().invoke(app, ["check", str(saved), "--json"]).stdout == saved.read_text()
