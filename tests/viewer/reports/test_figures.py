import csv
import re
from xml.etree import ElementTree

import pytest
from typer.testing import CliRunner

from rambo.cli.main import app
from rambo.viewer.reports.tables import as_csv, as_latex
from tests.trials import saved, trial

NAME = r"=1+1 $x^$ \input{a}"


def figures(out, *folders):
    done = CliRunner().invoke(app, ["report", *map(str, folders), "--figures", str(out)])
    assert done.exit_code == 0, done.output
    return {line.rpartition("/")[2] for line in done.stdout.splitlines()}


def rows(file):
    return list(csv.DictReader(file.read_text(encoding="utf-8").splitlines()))


def words(file):
    return {text.strip() for text in ElementTree.parse(file).getroot().itertext()}


def test_a_runs_charts_fit_a_column_and_its_tables_hold_its_figures(run_folder, replay, odd_name, tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    charts, tables = ("pose", "motion", "aim", "joints", "limits", "clearance"), ("diodes", "stages")
    expected = {f"{name}.{suffix}" for name in charts for suffix in ("pdf", "svg")}
    assert figures(tmp_path, run_folder) == expected | {f"{name}.{end}" for name in tables for end in ("tex", "csv")}
    for name in charts:
        pdf = (tmp_path / f"{name}.pdf").read_bytes()
        assert (re.search(rb"/MediaBox \[ 0 0 (\d+)", pdf)[1], b"/Type3" in pdf) == (b"252", False)
    assert {"laser on", "time (s)"} <= words(tmp_path / "aim.svg")
    first = rows(tmp_path / "diodes.csv")[0]
    assert (first["Diode"], float(first["Lit at, s"])) == (odd_name, replay.result.lit_at_s[odd_name])
    assert (tmp_path / "notes.txt").read_text() == "mine"


def test_a_batch_of_two_agents_is_also_a_comparison_and_its_keys_cannot_leave_the_folder(tmp_path):
    trials = [
        trial(f"case{k}", k > 0 or agent == NAME, {"agent": agent}, {"../../up": k})
        for k in range(4)
        for agent in ("plain", NAME)
    ]
    saved(tmp_path / "batch", trials)
    written = figures(out := tmp_path / "new/figures", tmp_path / "batch")
    assert {"success-agent.pdf", "success-up.svg", "distribution-finish-time-s.pdf", "comparison.pdf"} <= written
    assert written == {file.name for file in out.iterdir()}
    assert [float(row["Success, %"]) for row in rows(out / "success.csv")] == [75, 100, 87.5]
    assert f"B: agent={NAME}" in words(out / "comparison.svg")


def test_two_batches_are_compared(tmp_path):
    for name, won in (("before", 1), ("after", 3)):
        saved(tmp_path / name, [trial(f"case{k}", k < won) for k in range(4)])
    assert len(figures(tmp_path / "out", tmp_path / "before", tmp_path / "after")) == 4
    (row,) = rows(tmp_path / "out/comparison.csv")
    assert (row["A"], row["B"], float(row["B less A, points"]), row["McNemar's p"]) == ("before", "after", 50, "0.5")


@pytest.mark.parametrize(
    ("words", "said"),
    [("a a", "needs --figures"), ("a --figures out", "no finished trial"), ("a --figures out --frame 0", "--frame")],
)
def test_what_cannot_be_drawn_is_refused(tmp_path, monkeypatch, words, said):
    monkeypatch.chdir(tmp_path)
    saved(tmp_path / "a", [], planned=5)
    done = CliRunner().invoke(app, ["report", *words.split()])
    assert (done.exit_code, said in done.stderr, (tmp_path / "out").exists()) == (2, True, False)


def test_text_stays_text_and_numbers_stay_numbers():
    table = [{"Name": NAME, "Error, %": -0.123456}, {"Name": "[a]--b\n\n&^^5c", "Error, %": None}]
    assert as_csv(table).decode().splitlines()[1] == f"'{NAME},-0.123456"
    assert as_latex(table).decode().splitlines()[2:6] == [
        r"Name & Error, \% \\",
        r"\midrule",
        r"=1+1 \$x\textasciicircum{}\$ \textbackslash{}input\{a\} & $-$0.1235 \\",
        r"{[}a{]}{-}{-}b  \&\textasciicircum{}\textasciicircum{}5c & – \\",
    ]
