import csv
import json
import shlex
import shutil
from pathlib import Path

import pytest

from rambo.errors import InputError
from rambo.evaluation.summary import summarise
from rambo.recording.batch_folder import is_batch, read_batch, run_command
from rambo.runner.trials import load_trial
from tests.trials import saved, trial

SAMPLE = Path(__file__).with_name("sample-batch")  # format 1, which must always open


def test_the_sample_opens_and_its_trials_can_be_played():
    batch, stated = read_batch(SAMPLE), json.loads((SAMPLE / "summary.json").read_text())
    assert (is_batch(SAMPLE), is_batch(SAMPLE.parent)) == (True, False)
    summary = summarise(batch).model_dump(mode="json")
    causes = dict.fromkeys(summary["causes"], 0) | stated["causes"]
    assert [summary[key] for key in ("trials", "successes", "causes")] == [2, stated["successes"], causes]
    scene, choice = load_trial(SAMPLE, "trial-0001@agent=oracle", {"camera.rate_hz": 5})
    assert (scene.scenario.seed, scene.scenario.camera.rate_hz, choice.privileged) == (batch.trials[1].seed, 5, True)


@pytest.mark.parametrize(("text", "words"), [('{"format": 2}', "reads format 1"), ("[]", "damaged"), ("", "damaged")])
def test_a_newer_or_damaged_batch_is_refused(tmp_path, text, words):
    (shutil.copytree(SAMPLE, tmp_path / "b") / "batch.json").write_text(text)
    with pytest.raises(InputError, match=f"batch.json: .*{words}"):
        read_batch(tmp_path / "b")


def test_names_stay_text_in_the_table_and_numbers_stay_numbers(tmp_path):
    risky, plain = ["=1+1", "@SUM(A1)", "-x", " +1", "007", "1e5", "1/2", "TRUE"], ['a,"b"', "é 1", "2nd"]
    saved(tmp_path, [trial(name, True, values={"=key": name, "v": [-1.5, 2]}) for name in risky + plain])
    with (tmp_path / "trials.csv").open(newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert [row["name"] for row in rows] == [row["'=key"] for row in rows] == [f"'{name}" for name in risky] + plain
    assert (rows[0]["v.0"], rows[0]["success"], rows[0]["cause"]) == ("-1.5", "1", "")


@pytest.mark.parametrize("folder", ["steady", "-a/b", "~"])
def test_a_command_names_the_folder_and_the_trial_as_they_are(folder):
    assert shlex.split(run_command(Path(folder), "$(x) 'y'")) == ["rambo", "run", f"./{folder}", "--case", "$(x) 'y'"]
