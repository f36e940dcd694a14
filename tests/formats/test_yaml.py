import json
import math

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import BaseModel, ConfigDict

from rambo.errors import InputError
from rambo.formats import yaml_text
from rambo.formats.models import dump_model, read_model
from rambo.formats.yaml_text import format_yaml, parse_assignment, parse_yaml, read_yaml
from rambo.scenario.scene import load_scene

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=100)
scalars = st.none() | st.booleans() | st.integers(-(2**70), 2**70) | st.floats(allow_nan=False, allow_infinity=False)
lookalikes = st.sampled_from(["no", "045", "5e-2", "1:30", "nUll", "−1", "", "“a”", "a\u00a0b ", "2026-01-01", "a: b"])
documents = st.recursive(
    scalars | lookalikes | st.text(max_size=8),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text("abc_1", min_size=1), inner, max_size=3),
    max_leaves=8,
)


@seeded
@given(documents)
def test_written_values_read_back_the_same_here_and_in_pyyaml(value):
    text = format_yaml({"key": value})
    assert repr(parse_yaml(text).plain()) == repr(yaml.safe_load(text)) == repr({"key": value})


@seeded
@given(st.lists(scalars))
def test_json_is_read_as_json_means_it(values):
    assert parse_yaml(json.dumps(values)).plain() == values


@seeded
@given(st.text(" \n\t:-,[]{}#&*!|>'\"%@`?\\a1.\x07é", max_size=30))
def test_any_text_is_read_or_refused_with_a_line_in_it(text):
    try:
        line = parse_yaml(text).line or 1
    except InputError as error:
        line = error.line
    assert 1 <= line <= text.count("\n") + 2


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
def test_encodings_and_line_ends(write, encoding, line_end):
    tree = read_yaml(write("a.yaml", "a: 1\nb: Prüfstand\n".replace("\n", line_end).encode(encoding)))
    assert tree.plain() == {"a": 1, "b": "Prüfstand"}
    assert tree.child("b").line == 2


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
@pytest.mark.parametrize("name", ["é", "première", "Größe", "São João", "20 °C ± 5 µm", "Åsa – Ørsted"])
@pytest.mark.parametrize("end", ["", "\n"])  # only an even number of bytes can be mistaken for UTF-16
def test_accents_in_a_short_file(write, encoding, name, end):
    path = write("a.yaml", f"target:\n  mesh: parts/{name}.stl{end}".encode(encoding))
    assert read_yaml(path).plain() == {"target": {"mesh": f"parts/{name}.stl"}}


@pytest.mark.parametrize(
    ("encoding", "comment"), [("shift_jis", "立方体、テスト"), ("cp1251", "Ѓ деталь"), ("gbk", "零件")]
)
@pytest.mark.parametrize("end", ["", "\n"])
def test_a_comment_in_another_encoding_does_no_harm(write, clean_text, encoding, comment, end):
    path = write("a.yaml", f"# {comment}\n{clean_text}{end}".encode(encoding))
    assert read_yaml(path).plain() == parse_yaml(clean_text).plain()


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *[("045", 45), ("+08", 8), ("5e-2", 0.05), ("1E3", 1000.0), ("-.5", -0.5), ("2.", 2.0), ("–1e−2", -0.01)],
        *[("no", "no"), ("TRUE", True), ("1:30", "1:30"), ("0x10", "0x10"), ("2026-01-01", "2026-01-01")],
        *[("'7'", "7"), ("“7”", "7"), ("", None), ("a=b", "a=b"), ("[1,\u00a02]", [1, 2]), ("{a: 1}", {"a": 1})],
    ],
)
def test_assignments(text, value):
    assert repr(parse_assignment(f"a.b={text}")) == repr(("a.b", value))


@pytest.mark.parametrize("text", ["seed", "=3", "seed=[1, 2"])
def test_malformed_assignments(refusal, text):
    assert refusal(text, load=parse_assignment).file == "--set"


def test_anchors_and_merges_agree_with_pyyaml():
    text = "a: &a {x: 1, y: [2, 3]}\nb: &b {x: 4, z: 5}\nc: {<<: [*a, *b], y: 6}\nd: *a\n"
    assert parse_yaml(text).plain() == yaml.safe_load(text)


LAUGHS = "a0: &a0 [1]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 10}]\n" for n in range(9))
TOWER = "a0: &a0 [1]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}]\n" for n in range(2000))
FAULTS = {
    "tabs": ("a:\n\tb: 1\n", 2),
    "bracket": ("a: 1\nb: [1, 2\nc: 3\n", 2),
    "space after the colon": ("a:\n  b:1\n  c: 2\n", 2),
    "backslash": ('a: 1\nb: "..\\meshes\\a.obj"\n', 2),
    "second document": ("a: 1\n---\na: 2\n", 3),
    "tag": ("a: !!python/tuple [1]\n", 1),
    "alias": ("a: &a [*a]\n", 1),
    "not allowed": ("a: 1\nb: \x1b[0m\n", 2),
    "remove the ```": ("```yaml\na: 1\n```\n", 1),
    "key: value": ("- 1\n", 1),
    "limit of 32": ("a: " + "[" * 40 + "]" * 40, 1),
    "nested deeper": (TOWER, 32),
    "aliases expanded": (LAUGHS, 7),
    "4 MB": ("#" * 5_000_000, None),
    "not a text file": ("a: \0 1\n", None),
}


@pytest.mark.parametrize("words", FAULTS)
@pytest.mark.parametrize("loader", [yaml_text._LOADER, yaml.SafeLoader], ids=["libyaml", "python"])
def test_faults_in_the_text(write, refusal, monkeypatch, loader, words):
    monkeypatch.setattr(yaml_text, "_LOADER", loader)
    text, line = FAULTS[words]
    error = refusal(write("a.yaml", text), load=read_yaml)
    assert words in error.cause
    assert error.line == line


def test_without_libyaml_every_spelling_reads_the_same(data, monkeypatch):
    clean = load_scene(data / "scenarios/clean.yaml").scenario
    monkeypatch.setattr(yaml_text, "_LOADER", yaml.SafeLoader)
    assert {load_scene(path).scenario for path in data.glob("scenarios/same-*")} == {clean}


class Gains(BaseModel):
    model_config = ConfigDict(extra="forbid")
    gain: float = 1.0
    ceiling: float = math.inf


class Settings(BaseModel):
    model_config = ConfigDict(extra="forbid")
    label: str = ""
    eager: bool = False
    servo: Gains = Gains()


def test_any_model_is_read_with_overrides_and_written_back(write):
    path = write("a.yaml", "format: 1\nlabel: 007\neager: yes\nservo:\n")
    assert read_model(Settings, path) == Settings(label="007", eager=True)
    changed = read_model(Settings, path, {"servo.gain": 2, "servo.ceiling": 1e-7})
    assert changed.servo == Gains(gain=2, ceiling=1e-7)
    assert read_model(Settings, write("b.yaml", dump_model(changed))) == changed


@pytest.mark.parametrize("text", ["gain: true", "gain: nan", "gain: 1e999", "gain: 1,5", "gain:", "gian: 1"])
def test_any_model_refuses_what_is_no_number(write, refusal, text):
    error = refusal(Settings, write("a.yaml", f"servo:\n  {text}\n"), load=read_model)
    assert (error.line, error.key) == (2, f"servo.{text[:4]}")
