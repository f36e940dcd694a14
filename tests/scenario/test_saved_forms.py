"""Seeded properties of the scenario, study and agent loaders: saving changes nothing, and no slip crashes."""

import contextlib
import random
import re

import pytest

from rambo.errors import InputError
from rambo.formats import yaml_text
from rambo.formats.yaml_text import parse_yaml
from rambo.runner.agents import choose_agent
from rambo.runner.trials import resolve
from rambo.scenario import bundled
from rambo.scenario.scene import load_scene
from rambo.scenario.studies.reader import read_study

STUDY = """\
scenario: cube
set:
  camera.noise_gray: 4.5
  agent.planning.period_s: 0.25
cases:
  - {name: première, set: {world.backdrop: lab}}
trials: 1
vary:
  camera.latency_s: {normal: [0.03, 0.01], between: [0.01, 0.05]}
  target.motion.spin_deg_s: {direction: [10.5, 30.5], toward: [-1.5, 0.5, 0.5], within_deg: 20.5}
sweep:
  target.motion.velocity_m_s: {magnitude: [0.001]}
"""


def load_study(path):
    study = read_study(path)
    return [(scene.scenario, agent.settings) for _, scene, agent in resolve(study.each(study.case_names()), study)]


KINDS = {
    "scenario": (
        bundled.scenes()["cube"].read_text().replace("targets/", (bundled.SCENES / "targets").as_posix() + "/"),
        lambda path: load_scene(path).scenario,
    ),
    "study": (STUDY, load_study),
    "agent": (bundled.agents()["paper"].read_text(encoding="utf-8"), lambda path: choose_agent(path).settings),
}


def saved_otherwise(text, choose):
    def respelt(number):
        sign, whole, decimals = number.groups()
        forms = f"0{whole}.{decimals}0", f"{whole}{decimals}E-{len(decimals)}", f"{whole.lstrip('0')}.{decimals}"
        return choose(("-", "−", "–") if sign else ("", "+")) + choose(forms)

    text = re.sub(r"(?<=[ \[])(-?)(\d+)\.(\d+)\b", respelt, text)
    text = re.sub(r"\b(lab|paper|cube|normal)\b(?![./])", lambda word: choose((word[0], word[0].upper())), text)
    ends, indent = ("", " ", "\t", "  # note", "\n"), choose(("  ", "    ", "\u00a0\u00a0"))
    lines = [
        re.sub(r"^(  )+", lambda run: indent * (len(run[0]) // 2), line) + choose(ends) for line in text.splitlines()
    ]
    text = (choose(("", "---\n")) + "\n".join(lines)).replace("\n", choose(("\n", "\r\n", "\r")))
    return text.encode(choose(("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32")))


@pytest.mark.parametrize("kind", KINDS)
def test_any_ordinary_way_of_saving_gives_the_same_values(write, kind):
    text, load = KINDS[kind]
    clean = load(write("a.yaml", text))
    for seed in range(12):
        assert load(write("a.yaml", saved_otherwise(text, random.Random(seed).choice))) == clean, seed


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("kind", KINDS)
def test_a_slip_in_typing_is_read_or_refused(write, kind):
    (text, load), loaded = KINDS[kind], 0
    words = re.findall(r"[\w.]+|\s+|.", re.sub("#.*", "", text))
    for seed in range(80):
        slip, typed = random.Random(seed), list(words)
        typed[slip.randrange(len(typed))] = slip.choice(["", "[]", "{}", "-1", "1e308", "null", "true", *words[::7]])
        with contextlib.suppress(InputError):
            load(write("a.yaml", "".join(typed)))
            loaded += 1
    assert 0 < loaded < 80


@pytest.mark.parametrize("line", ["sweep: {seed: [0,5, 1, 2]}", "vary: {seed: {choice: [1,5, 2,25]}}"])
def test_a_decimal_comma_in_a_list_of_any_length_is_refused(write, refusal, line):
    error = refusal(write("a.yaml", f"# é\nscenario: cube\n{line}\n"), load=read_study)
    assert error.line == 3
    assert ",5 could be one number or two" in error.cause


@pytest.mark.parametrize("text", ["sweep: [1,5,2]", "sweep: [0.5,1, 2]", "sweep:\n- 1\n- 2\n- 3", "axis: [0,0, 1]"])
def test_other_lists_may_be_spaced_at_will(text):
    assert [len(items) for items in parse_yaml(text).plain().values()] == [3]


def test_a_list_whose_items_are_commented_out_is_empty(write, clean_text, refusal):
    assert load_scene(write("a.yaml", clean_text + "keep_out:\n# - {}\n")).keep_out == ()
    assert refusal("cube", overrides={"task.range_m": None}).key == "task.range_m"


def test_thousands_of_cases_may_be_named_by_numbers(write):
    cases = "".join(f"- name: {number:04}\n" for number in range(1500))
    assert read_study(write("a.yaml", f"scenario: cube\ncases:\n{cases}")).case_names()[-1] == "1499"


@pytest.mark.parametrize(("limit", "text"), [("MAX_ITEMS", "[1, 2, 3, 4, *x]"), ("MAX_KEYS", "{a, b, c, d: *x}")])
def test_reading_stops_at_the_first_item_past_a_limit(refusal, monkeypatch, limit, text):
    monkeypatch.setattr(yaml_text, limit, 3)
    assert "limit of 3" in refusal(text, load=parse_yaml).cause
