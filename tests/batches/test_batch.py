import json
import shlex
import shutil

import pytest
from typer.testing import CliRunner

import rambo
from rambo.cli.main import app
from rambo.recording.batch_folder import read_batch


def call(*words):
    return CliRunner().invoke(app, [str(word) for word in words])


def test_two_workers_and_a_batch_that_grows_give_the_same_rows(study, whole, table, tmp_path):
    rambo.batch(study, trials=5, jobs=2, out=tmp_path)
    assert table(tmp_path) == table(whole)[:5]
    assert rambo.batch(study, first=2, out=tmp_path).trials == 2
    seen = []
    rambo.batch(study, jobs=2, out=tmp_path, watcher=seen.append)
    assert [now.done for now in seen] == [5, 6]
    assert table(tmp_path) == table(whole)


def test_the_printed_command_and_the_study_both_play_the_trial_again(study, whole, tmp_path):
    moved = shutil.copytree(whole, tmp_path / "it's $here")
    printed = call("batch", study, "--out", moved).stdout
    words = shlex.split(next(line for line in printed.splitlines() if "rambo run" in line))
    expected = next(trial.findings for trial in read_batch(whole).trials if trial.name == words[-1])
    again = json.loads(call(*words[1:], "--out", tmp_path / "run", "--json").stdout)
    for result in (again, rambo.run(study, case=words[-1], save=False).model_dump()):
        assert (result["outcome"], result["detail"]) == (expected.outcome, expected.detail)
        assert result["position_error_mm"] == pytest.approx(expected.position_error_mm, abs=1e-6)


def test_agents_are_swept_in_a_default_folder_that_resumes(study, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "default.yaml").write_text("pose: {estimator: oracle}")
    words = "batch", study, "--first", 1, "--jobs", 1, "--agent", "default", "--agent", "default.yaml", "--json"
    summary = json.loads(call(*words).stdout)
    assert [(cell["cell"], cell["privileged"]) for cell in summary["cells"]] == [
        ({"agent": "default"}, False),
        ({"agent": "default.yaml"}, True),
    ]
    assert "2 are already saved" in call(*words).stderr
    assert "McNemar" in call("compare", summary["folder"]).stdout
    for source in (summary["folder"], study):
        name = "trial-0001@agent=default.yaml"
        assert rambo.run(source, case=name, overrides={"time_limit_s": 0.1}, save=False).privileged


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--set", "camera.rate_hz=10"], "a different study"),
        (["--set", "agent.planning.period_s=1"], "a different agent"),
        (["--agent", "oracle"], "a different agent"),
    ],
)
def test_a_changed_batch_is_refused_and_changes_nothing(study, copy, words, message):
    before = {file: file.read_bytes() for file in copy.glob("*.*")}
    result = call("batch", study, "--out", copy, *words)
    assert (result.exit_code, message in result.stderr) == (2, True)
    assert {file: file.read_bytes() for file in copy.glob("*.*")} == before


def test_a_study_may_move_but_neither_its_mesh_nor_the_code_may_change(study, copy, tmp_path, monkeypatch):
    moved = shutil.copytree(study.parent, tmp_path / "moved")
    assert rambo.batch(moved / study.name, out=copy).trials == 6
    (moved / "part.obj").write_text((moved / "part.obj").read_text() + "# edited\n")
    with pytest.raises(rambo.InputError, match="different study"):
        rambo.batch(moved / study.name, out=copy)
    monkeypatch.setattr("rambo.batches.plan.code_digest", lambda: "edited")
    with pytest.raises(rambo.InputError, match="another version"):
        rambo.batch(study, out=copy)


def test_a_second_batch_at_the_same_time_is_refused(study, copy):
    second = []
    rambo.batch(study, out=copy, watcher=lambda _: second.append(call("batch", study, "--out", copy)))
    assert (second[0].exit_code, "another batch is running" in second[0].stderr) == (2, True)


def test_a_folder_of_other_things_is_left_alone(study, tmp_path):
    (tmp_path / "trials.csv").write_text("mine")
    assert call("batch", study, "--out", tmp_path).exit_code == 2
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("trials.csv", "mine")]


@pytest.mark.parametrize(
    "words",
    [
        ["tumble", "--trials", 0],
        ["tumble", "--jobs", -1],
        ["tumble", "--timeout", "nan"],
        ["tumble", "--agent", "nobody"],
        ["tumble", "--trials", 1, "--cluster", ""],
        ["noise", "--set", "camera.noise_gray=1"],
        ["harsh", "--set", "target.motion.center_of_mass_m=[9, 9, 9]"],
    ],
)
def test_bad_input_is_refused_before_anything_is_written(words, tmp_path):
    result = call("batch", *words, "--out", tmp_path / "out")
    assert (result.exit_code, len(result.stderr.splitlines())) == (2, 1)
    assert not (tmp_path / "out").exists()


def test_handles_are_counted_apart_from_diodes(tmp_path):
    lens = {"name": "A", "position_m": [0, 0, -0.08], "axis": [0, 0, -1], "dwell_s": 50}
    (tmp_path / "study.yaml").write_text("scenario: handle\ncases: [{name: one}]")
    overrides = {"target.diodes": [lens], "time_limit_s": 5}
    summary = rambo.batch(tmp_path / "study.yaml", jobs=1, out=tmp_path / "out", overrides=overrides)
    assert (summary.diodes_lit_share, summary.handles_held_share, summary.causes["unreachable"]) == (0, 1, 1)
