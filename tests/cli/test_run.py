import json
import signal
import subprocess
import sys
from pathlib import Path

from rambo.recording.folder import read_run

ROOT = Path(__file__).parents[2]
SAMPLE = ROOT / "tests/recording/sample"


def call(*words, before=("-m", "rambo")):
    return subprocess.run([sys.executable, *before, *map(str, words)], capture_output=True, text=True, cwd=ROOT)


def imported_by(done):
    return {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}


def test_a_success_is_summarised_with_names_as_typed(tmp_path):
    name = "[red]A[/x]:sun:"
    overrides = ["--set", f"target.diodes.0.name='{name}'", "--set", f"task.diodes=['{name}']"]
    done = call("run", "tumble", "--agent", "oracle", "--out", tmp_path, *overrides)
    assert done.returncode == 0, done.stderr
    assert done.stdout.startswith("success: ")
    for text in (f"1 of 1: {name} at", "privileged", str(tmp_path)):
        assert text in done.stdout
    assert f"diode {name} lit" in done.stderr


def test_json_stands_alone_and_a_run_is_not_overwritten(tmp_path):
    words = (
        "run",
        "tumble",
        "--json",
        "--out",
        tmp_path,
        "--set",
        "time_limit_s=0.02",
        "--set",
        "camera.renderer=pybullet",
    )
    done = call(*words)
    assert done.returncode == 1
    assert json.loads(done.stdout) == json.loads((tmp_path / "result.json").read_text()) | {"folder": str(tmp_path)}
    assert "pybullet" not in done.stderr
    again = call(*words)
    assert (again.returncode, again.stdout) == (2, "")
    assert "--force" in again.stderr


def test_terminating_a_run_saves_it(tmp_path):
    words = [sys.executable, "-m", "rambo", "run", "tumble", "--agent", "oracle", "--out", tmp_path]
    slow = ["--set", "camera.rate_hz=240", "--set", "world.backdrop=lab", "--set", "camera.size_px=[160, 120]"]
    with subprocess.Popen([*words, *slow], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, cwd=ROOT) as run:
        next(line for line in run.stderr if line.endswith("lit\n"))
        run.send_signal(signal.SIGTERM)
        assert run.communicate()[0].startswith("interrupted: ")
    assert run.returncode == 1
    assert read_run(tmp_path).result.outcome == "interrupted"


def test_export_needs_neither_numba_nor_pybullet(tmp_path):
    done = call("export", SAMPLE, "--csv", tmp_path / "states.csv", before=("-X", "importtime", "-m", "rambo"))
    assert done.returncode == 0
    assert imported_by(done) & {"numpy", "numba", "pybullet", "scipy"} == {"numpy"}
    assert (tmp_path / "states.csv").read_text().startswith("t_s,q1_rad,")


def test_export_refuses_what_is_not_a_run(tmp_path):
    done = call("export", tmp_path, "--csv", tmp_path / "states.csv")
    assert done.returncode == 2
    assert "not a run folder" in done.stderr


def test_importing_the_package_imports_nothing_heavy():
    assert imported_by(call(before=("-X", "importtime", "-c", "import rambo"))) & {"rambo", "numpy"} == {"rambo"}
