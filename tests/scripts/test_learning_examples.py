import re
import runpy
import sys
from pathlib import Path

import cv2
import pytest
from typer.testing import CliRunner

from rambo.cli.main import app

EXAMPLES = Path(__file__).parents[2] / "scripts/examples"


@pytest.fixture
def example(monkeypatch, tmp_path, capsys):
    """Runs one and gives what it prints. Its calls of the command stay in this process, which saves seconds."""

    def command(words):
        assert words[:3] == [sys.executable, "-m", "rambo"]
        result = CliRunner().invoke(app, words[3:])
        assert result.exit_code == 0, result.stderr
        return result.stdout

    def run(name, *words):
        assert len((EXAMPLES / name).read_text().splitlines()) < 40
        monkeypatch.setattr("sys.argv", [name, *words])
        runpy.run_path(str(EXAMPLES / name), run_name="__main__")
        return capsys.readouterr().out

    monkeypatch.setattr("subprocess.check_output", command)
    monkeypatch.chdir(tmp_path)
    return run


def test_reading_a_data_set(example):
    assert "12 vertices" in example("read_dataset.py")
    assert (cv2.imread("dataset/marked.png") == (0, 0, 255)).all(2).sum() > 100


def test_following_the_target_from_pixels(example):
    first, last = map(int, re.search(r"time is up.* from (\d+) to (\d+) px", example("gym_follow.py")).groups())
    assert last < min(first / 2, 30)


def test_scoring_an_estimator(example):
    assert "default: 30 of 30 correct" in example("score_estimators.py", "default")
