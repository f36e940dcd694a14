import re
from typing import get_args

import pytest

from rambo.autonomy.settings import Settings
from rambo.formats.models import keys_of
from rambo.recording.result import Outcome, Result
from rambo.recording.trial import Cause
from rambo.recording.trial_table import header
from rambo.scenario.calibration import Calibration
from rambo.scenario.distributions import DISTRIBUTIONS
from rambo.scenario.schemas.scenario import Scenario
from rambo.scenario.studies.reader import StudyFile
from scripts.make_reference import FOLDER, keys_in, pages
from tests.test_stable_surface import flags

PAGES = pages()


def rows(text):
    """The cells of each row of the tables."""
    lines = re.findall(r"^\| (.*) \|$", text, re.MULTILINE)
    return [line.split(" | ") for line in lines]


def described(text):
    """What the rows and the headings name, without the placeholders for indices."""
    names = re.findall(r"^(?:\||##) `([^` ]+)", text, re.MULTILINE)
    return {re.sub(r"\.(N|NAME)\.", ".", name) for name in names}


def test_the_pages_are_up_to_date():
    written = {page.name: page.read_text(encoding="utf-8") for page in FOLDER.iterdir()}
    assert written == PAGES, "run .venv/bin/python scripts/make_reference.py"


@pytest.mark.parametrize("page", PAGES)
def test_every_key_flag_and_column_has_a_description(page):
    assert [cells[0] for cells in rows(PAGES[page]) if not cells[-1]] == []


@pytest.mark.parametrize(
    ("page", "model"),
    [("scenario.md", Scenario), ("agent.md", Settings), ("study.md", StudyFile), ("calibration.md", Calibration)],
)
def test_a_files_page_describes_each_of_its_keys_and_no_other(page, model):
    assert [key.name for key in keys_in(model) if not key.meaning] == []  # sections have a heading, and no row
    keys, _, forms = PAGES[page].partition("## Distributions")
    assert described(keys) == {".".join(key) for key in keys_of(model)}
    assert {form.strip("{:") for form in described(forms)} == (set(DISTRIBUTIONS) if model is StudyFile else set())


def test_the_outputs_page_has_each_key_column_outcome_and_cause():
    expected = {*map(".".join, keys_of(Result)), *header(()), *get_args(Outcome), *get_args(Cause)}
    assert expected <= described(PAGES["outputs.md"])


def test_each_commands_section_has_its_flags():
    sections = dict(re.findall(r"^## `rambo (\w+)`(.*?)(?=^## |\Z)", PAGES["commands.md"], re.MULTILINE | re.DOTALL))
    for command, usages in flags().items():
        expected = {usage.split()[0] for usage in usages if usage.startswith("-")}
        assert {name for name in described(sections[command]) if name.startswith("-")} == expected


@pytest.mark.parametrize(
    "row",
    [
        ["`time_limit_s`", "number, over 0 and up to 3600", "`60`"],
        ["`camera.size_px`", "2 integers, 16 to 4096", "`[640, 480]`"],
        ["`target.diodes.N.position_m`", "3 numbers, ±1000", "required"],
        ["`target.motion.inertia_kg_m2`", "3 lists of 3 numbers", ""],
        ["`world.backdrop`", "`space`, `lab` or `earth`", "`space`"],
        ["`world.floor`", "`true` or `false`", "`true`"],
    ],
    ids=lambda row: row[0],
)
def test_types_limits_and_defaults_are_put_into_words(row):
    assert row in [cells[:3] for cells in rows(PAGES["scenario.md"])]


def test_the_python_page_has_signatures_and_comments_but_no_bodies():
    page = PAGES["python.md"]
    assert '    def __matmul__(self, other: "Pose") -> "Pose": ...\n' in page
    assert re.search(r"^    max_speed: Floats  # .*rad/s", page, re.MULTILINE)
    assert not re.search(r"^ +return |def _[a-z]", page, re.MULTILINE)
