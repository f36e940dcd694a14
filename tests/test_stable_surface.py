"""What a release promised, in `data/stable-surface.json`, is all still there. Additions must have defaults.

A new release adds to that file: `python -m tests.test_stable_surface`.
"""

import dataclasses
import inspect
import json
import re
import tempfile
from pathlib import Path

import pytest
import typer
from typer.testing import CliRunner

import rambo
import rambo.gym
import rambo.interface
from rambo.cli.main import app
from rambo.recording.trial_table import header
from rambo.scenario.calibration import Calibration
from rambo.tools.footage.tracking import COLUMNS

SNAPSHOT = Path(__file__).parent / "data/stable-surface.json"
RUN = Path(__file__).parent / "recording/sample"


def parameters(function):
    """As `name`, `name=default` or, for those passed by keyword only, `*name` and `*name=default`."""
    found = []
    for one in inspect.signature(function).parameters.values():
        default = "" if one.default is one.empty else "=" + re.sub(r" at 0x\w+", "", repr(one.default))
        prefix = {one.KEYWORD_ONLY: "*", one.VAR_POSITIONAL: "...", one.VAR_KEYWORD: "**"}.get(one.kind, "")
        found.append(prefix + one.name + default)
    return found


def signatures():
    found = {}
    for module in (rambo, rambo.gym, rambo.interface):
        for name in module.__all__:
            value, path = getattr(module, name), f"{module.__name__}.{name}"
            is_protocol = getattr(value, "_is_protocol", False)
            found[path] = [] if is_protocol else parameters(value.__init__ if name == "InputError" else value)
            fields = {field.name for field in dataclasses.fields(value)} if dataclasses.is_dataclass(value) else ()
            ours = [kind for kind in getattr(value, "__mro__", [value]) if kind.__module__.startswith("rambo")]
            for member, part in (item for kind in ours for item in vars(kind).items()):
                if member in fields or (member.startswith("_") and member != "__matmul__"):
                    continue
                if isinstance(part, property):
                    found[f"{path}.{member}"] = []
                elif inspect.isfunction(part) or isinstance(part, staticmethod | classmethod):
                    found[f"{path}.{member}"] = parameters(getattr(value, member))
    return found


def flags():
    return {
        name: [
            flag + ("" if getattr(option, "is_flag", False) else " VALUE") if flag.startswith("-") else "ARGUMENT"
            for option in command.params
            for flag in (*option.opts, *option.secondary_opts)
        ]
        for name, command in typer.main.get_command(app).commands.items()
    }


def command(*words):
    done = CliRunner().invoke(app, [str(word) for word in words])
    assert done.exit_code == 0, done.output
    return done.stdout


def keys_in(schema, definitions, prefix=""):
    if "$ref" in schema:
        schema = definitions[schema["$ref"].rpartition("/")[2]]
    for name, part in schema.get("properties", {}).items():
        yield prefix + name
        yield from keys_in(part, definitions, f"{prefix}{name}.")
    for part in (*schema.get("anyOf", ()), schema.get("items")):
        if isinstance(part, dict):
            yield from keys_in(part, definitions, prefix)


def keys():
    schemas = {kind: json.loads(command("check", "--schema", kind)) for kind in ("scenario", "agent", "study")}
    schemas["calibration"] = Calibration.model_json_schema()
    return {kind: sorted(set(keys_in(schema, schema.get("$defs")))) for kind, schema in schemas.items()}


def columns():
    found = {"batch": header(()), "track FRAMES": list(COLUMNS)}
    with tempfile.TemporaryDirectory() as folder:
        for name in ("export", "track"):
            command(name, RUN, "--csv", file := Path(folder, f"{name}.csv"))
            found[f"{name} RUN"] = file.read_text().partition("\n")[0].split(",")
    return found


PARTS = {part.__name__: part for part in (signatures, flags, keys, columns)}


def released(part):
    return json.loads(SNAPSHOT.read_text(encoding="utf-8"))[part].items()


def test_calls_written_for_the_release_still_bind():
    now = signatures()
    for name, before in released("signatures"):
        positional = [one for one in before if not one.startswith("*")]
        assert now[name][: len(positional)] == positional, name
        assert set(before) <= set(now[name]), name
        assert all("=" in one for one in set(now[name]) - set(before)), name


@pytest.mark.parametrize("part", ["flags", "keys"])
def test_nothing_released_is_gone(part):
    now = PARTS[part]()
    for name, before in released(part):
        assert set(before) <= set(now[name]), name


def test_new_csv_columns_come_after_the_released_ones():
    now = columns()
    for name, before in released("columns"):
        assert now[name][: len(before)] == before, name


if __name__ == "__main__":
    sections = (
        f' "{part}": {{\n' + ",\n".join(f"  {json.dumps(k)}: {json.dumps(v)}" for k, v in make().items()) + "\n }"
        for part, make in PARTS.items()
    )
    SNAPSHOT.write_text("{\n" + ",\n".join(sections) + "\n}\n", encoding="utf-8")
