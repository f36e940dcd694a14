import json

import pytest
from jsonschema import Draft7Validator
from pydantic import BaseModel
from typer.testing import CliRunner

from rambo.autonomy.settings import Settings
from rambo.cli.main import app
from rambo.formats.models import keys_of
from rambo.formats.yaml_text import read_yaml
from rambo.scenario import bundled
from rambo.scenario.json_schema import json_schema
from rambo.scenario.schemas.scenario import Scenario
from rambo.scenario.studies.reader import StudyFile


def check(*words):
    return CliRunner().invoke(app, ["check", *map(str, words)])


def validator(*kind):
    schema = json.loads(check("--schema", *kind).stdout)
    Draft7Validator.check_schema(schema)
    return Draft7Validator(schema)


@pytest.fixture(scope="module")
def scenarios():
    return validator()


def entries(schema, above=()):
    for part in [schema, *schema.get("anyOf", ())]:
        for section in (part, part["items"] if isinstance(part.get("items"), dict) else {}):
            for name, entry in section.get("properties", {}).items():
                yield (*above, name), entry
                yield from entries(entry, (*above, name))


def test_every_bundled_file_is_accepted(scenarios, data):
    for path in [*bundled.scenes().values(), *data.glob("scenarios/same-*")]:
        scenarios.validate(read_yaml(path).plain())
    scenarios.validate(json.loads(check("tumble", "--json").stdout) | {"world": None})
    for kind, paths in (("study", bundled.studies()), ("agent", bundled.agents())):
        others = validator(kind)
        for path in paths.values():
            if path.stat().st_size < 10_000:
                others.validate(read_yaml(path).plain())


@pytest.mark.parametrize(
    ("key", "value"),
    [
        *[("sede", 1), ("camera.rate", 30), ("target.diodes.0.axes", [0, 0, 1]), ("arm.base", {"place_m": [0, 0, 0]})],
        *[("camera.rate_hz", 0), ("world.backdrop", "moon"), ("task.range_m", [1]), ("task.range_m", [1, "far"])],
    ],
)
def test_misspelt_keys_and_wrong_values_are_rejected(scenarios, key, value):
    tree = read_yaml(bundled.scenes()["tumble"])
    assert not scenarios.is_valid(tree.overridden({key: tree.of(value)}).plain())


@pytest.mark.parametrize(("kind", "model"), [("scenario", Scenario), ("study", StudyFile), ("agent", Settings)])
def test_each_key_is_there_and_described(kind, model):
    found = dict(entries(validator(kind).schema))
    assert set(found) == set(keys_of(model))
    assert [key for key, entry in found.items() if not entry["description"]] == []


class Base(BaseModel):
    inherited: int = 0
    """From the base."""


class Documented(Base):
    """Not of any key."""

    bare: int = 0
    wrapped: int = 0
    """Two
    lines."""
    section: Base = Base()
    """Of the section."""


def test_a_key_is_described_by_the_docstring_under_its_field():
    assert {key: entry["description"] for key, entry in entries(json_schema(Documented))} == {
        ("inherited",): "From the base.",
        ("bare",): "",
        ("wrapped",): "Two lines.",
        ("section",): "Of the section.",
        ("section", "inherited"): "From the base.",
    }


def test_an_agents_file_is_checked_without_importing_its_plug_in(write):
    write("mine.py", "raise SystemExit('imported')")
    path = write("agent.yaml", "plugins: {estimator: {use: 'mine:Mine'}}\npose: {confirm_s: 1}\n")
    assert json.loads(check(path, "--json").stdout)["pose"]["confirm_s"] == 1
    assert check(path, "--set", "agent.pose.confirm=1").exit_code == check("--schema", path).exit_code == 2
