"""Write docs/reference/ from the source. After `scripts/test`: .venv/bin/python scripts/make_reference.py

To change what a page says of a key, a flag or a class, edit its docstring or its help, and run this again.
"""

import ast
import inspect
import itertools
import json
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple

import numpy as np
import typer
from pydantic import BaseModel

import rambo
import rambo.gym
import rambo.interface
from rambo.autonomy.settings import Settings
from rambo.cli.main import EXIT_STATUSES, app
from rambo.export import bop, csv, mcap
from rambo.formats.fields import LARGEST
from rambo.recording import log, result, trial
from rambo.recording.trial_table import header
from rambo.scenario import distributions
from rambo.scenario.calibration import Calibration
from rambo.scenario.json_schema import DescribedSchema
from rambo.scenario.schemas.scenario import MOTION_KEYS, Scenario
from rambo.scenario.studies.reader import StudyFile
from rambo.tools import demonstration
from rambo.tools.footage import tracking
from rambo.tools.scan import scanning
from rambo.tools.scoring import EstimateError, Score

FOLDER = Path(__file__).resolve().parents[1] / "docs/reference"
NOTICE = "*Generated from the source by `.venv/bin/python scripts/make_reference.py`; do not edit it by hand.*"
MOTION = "target.motion"

Blocks = Iterator[str]  # a page's headings, paragraphs and tables
Schema = dict[str, Any]


def table(titles: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = ["| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |" for row in (titles, *rows)]
    return "\n".join([lines[0], "|---" * len(titles) + "|", *lines[1:]])


def one_of(words: Iterable[object]) -> str:
    *others, last = (f"`{word}`" for word in words)
    return f"{', '.join(others)} or {last}" if others else last


def spelt(value: object) -> str:
    """As one would write it in a YAML file."""
    if isinstance(value, list):
        return f"[{', '.join(map(spelt, value))}]"
    if isinstance(value, bool | dict):
        return json.dumps(value)
    if isinstance(value, int | float) and abs(value) >= 1e6:
        return "2⁶³" if value == 2**63 else f"{value:g}".replace("e+0", "e")
    return np.format_float_positional(value, trim="-") if isinstance(value, float) else str(value)


# Keys


class Key(NamedTuple):
    name: str  # dotted, with N for a list's index and NAME for a mapping's key
    values: str
    default: str
    meaning: str
    nullable: bool
    children: list["Key"]

    def with_descendants(self) -> list["Key"]:
        return [self, *(key for child in self.children for key in child.with_descendants())]


def keys_in(model: type[BaseModel]) -> list[Key]:
    schema = model.model_json_schema(schema_generator=DescribedSchema)

    def keys_under(part: Schema, prefix: str) -> list[Key]:
        if "$ref" in part:
            return keys_under(schema["$defs"][part["$ref"].rpartition("/")[2]], prefix)
        for word, placeholder in (("items", "N."), ("additionalProperties", "NAME.")):
            if isinstance(part.get(word), dict):
                return keys_under(part[word], prefix + placeholder)
        keys = []
        for name, entry in part.get("properties", {}).items():
            kind, *null = entry.get("anyOf", [entry])  # the only unions are with None
            default = "required" if name in part.get("required", ()) else default_of(entry)
            children = keys_under(kind, f"{prefix}{name}.")
            keys.append(
                Key(prefix + name, values_of(kind), default, entry.get("description", ""), bool(null), children)
            )
        return keys

    return keys_under(schema, "")


def default_of(entry: Schema) -> str:
    """Blank for a section, whose keys have their own, and where the description says what the default is."""
    return "" if "$ref" in entry or entry.get("default") is None else f"`{spelt(entry['default'])}`"


def values_of(part: Schema, plural: bool = False) -> str:
    """A schema's type and limits in words, such as "3 numbers, 0 to 10"."""
    s = "s" if plural else ""
    if "$ref" in part:
        return "entries" if plural else "section"
    if "enum" in part or "const" in part:
        return one_of(part.get("enum") or [part["const"]])
    match part["type"]:
        case "array" if items := part.get("prefixItems"):
            return f"{'lists of ' if plural else ''}{len(items)} {values_of(items[0], plural=True)}"
        case "array":
            most = f"up to {part['maxItems']} " if "maxItems" in part else ""
            return f"list of {most}{values_of(part['items'], plural=True)}"
        case "number" | "integer" as kind:
            return f"{kind}{s}{limits_of(part)}"
        case kind:
            return {"string": f"string{s}", "boolean": "`true` or `false`", "object": "mapping"}[kind]


def limits_of(part: Schema) -> str:
    """Without `LARGEST`, which only guards against overflow."""
    low, high = (part.get(f"exclusive{end.title()}", part.get(end)) for end in ("minimum", "maximum"))
    if low is None or low == -LARGEST:
        return ""
    if "exclusiveMinimum" in part:
        return f", over {spelt(low)}" + ("" if high == LARGEST else f" and up to {spelt(high)}")
    if "exclusiveMaximum" in part:
        return f", at least {spelt(low)} and under {spelt(high)}"
    return f", ±{spelt(high)}" if low == -high else f", {spelt(low)} to {spelt(high)}"


def key_table(keys: Iterable[Key]) -> str:
    rows = ([f"`{row.name}`", row.values, row.default, row.meaning] for key in keys for row in key.with_descendants())
    return table(["Key", "Values", "Default", "Meaning"], rows)


def section(key: Key) -> Blocks:
    """A heading and a table. `target.motion` is set apart, with a table for each kind of motion."""
    facts = ["required"] * (key.default == "required") + [f"a {key.values}"] * (key.values != "section")
    yield f"## `{key.name}`"
    yield key.meaning + (f" `{key.name}` is {', and is '.join(facts)}." if facts else "")
    for kinds, keys in itertools.groupby((child for child in key.children if child.name != MOTION), kinds_that_take):
        if kinds:
            yield f"Where `kind` is {one_of(kinds)}:"
        yield key_table(keys)
    for child in key.children:
        if child.name == MOTION:
            yield from section(child)


def kinds_that_take(key: Key) -> list[str]:
    return [kind for kind, names in MOTION_KEYS.items() if key.name.removeprefix(f"{MOTION}.") in names]


def file_page(title: str, introduction: str, model: type[BaseModel]) -> Blocks:
    keys = keys_in(model)
    yield f"# {title}"
    yield introduction
    yield (
        "A key's name ends in its unit, and `N` stands for a list's index, counted from 0. Limits apply to each number "
        "in a list. A key with a blank default may be left out. "
        "[File formats](../formats.md#yaml) has the rules of the YAML."
    )
    yield key_table(key for key in keys if not key.children)
    for key in keys:
        yield from section(key) if key.children else ()


def study_page() -> Blocks:
    yield from file_page(
        "Study keys",
        "A study varies one scenario by listed cases, random draws and sweeps. "
        "[File formats](../formats.md#studies) has their order, and the forms of a sweep.",
        StudyFile,
    )
    yield "## Distributions"
    yield str(inspect.getdoc(distributions))


# Outputs


def output_table(model: type[BaseModel]) -> str:
    """A section that repeats keys of the top level says so in its description, and does not list them again."""

    def rows(keys: list[Key], repeats: set[tuple[str, str]]) -> Iterator[list[str]]:
        for key in keys:
            if (key.name.rpartition(".")[2], key.meaning) not in repeats:
                yield [f"`{key.name}`", key.values + (", or null" if key.nullable else ""), key.meaning]
                yield from rows(key.children, {(top.name, top.meaning) for top in top_level})

    top_level = keys_in(model)
    return table(["Key", "Values", "Meaning"], rows(top_level, set()))


def column_table() -> str:
    meanings = {key.name: key.meaning for key in keys_in(trial.TrialRecord) + keys_in(trial.Findings)}
    rows = [[f"`{column}`", meanings[column]] for column in header(())]
    rows += [["`sweep.KEY`", meanings["cell"]], ["`KEY`, or `KEY.0`, `KEY.1`, … for a vector", meanings["values"]]]
    return table(["Column", "Meaning"], rows)


def choice_table(module: ModuleType, alias: str) -> str:
    """The members of a `Literal`, each with the comment above it or beside it."""
    source = inspect.getsource(module).partition(f"\n{alias} = Literal[\n")[2].partition("\n]")[0]
    members = {name: above + beside for above, name, beside in re.findall(r'((?: *#.*\n)*) *"(\w+)",(.*)', source)}
    names = getattr(module, alias).__args__
    return table(
        [alias, "Meaning"], ([f"`{name}`", " ".join(members[name].replace("#", "").split())] for name in names)
    )


def outputs_page() -> Blocks:
    yield "# Outputs"
    yield "[File formats](../formats.md) describes the folders that hold these files."
    yield "## `result.json`"
    yield f"{rambo.Result.__doc__} `rambo run --json` prints it, and `rambo.run` returns it as a `Result`."
    yield output_table(rambo.Result)
    yield "## Outcomes"
    yield choice_table(result, "Outcome")
    yield "## The log"
    yield str(inspect.getdoc(log))
    yield code(*log.TABLES.values())
    yield "## `trials.csv`"
    yield "A batch's table has one row for each trial. Flags are 1 or 0, and an empty field means none or unknown."
    yield column_table()
    yield "## Causes of failure"
    yield "Each failed trial has one cause. It is the outcome, but the log tells the kinds of `out_of_time` apart."
    yield choice_table(trial, "Cause")
    yield "## `summary.json`"
    yield f"{rambo.Summary.__doc__} `rambo batch --json` prints them, and `rambo.batch` returns them as a `Summary`."
    yield output_table(rambo.Summary)
    exports = {"Exported states": csv, "BOP data sets": bop, "ROS 2 bags": mcap, "Demonstrations": demonstration}
    for title, module in (exports | {"Tracked poses": tracking, "A scan": scanning}).items():
        yield f"## {title}"
        yield str(inspect.getdoc(module))
    yield "## Estimator scores"
    yield str(inspect.getdoc(Score))
    yield code(EstimateError)


# Commands


def prose(text: str | None) -> str:
    """Help as Markdown, in which flags are code."""
    paragraphs = (" ".join(paragraph.split()) for paragraph in (text or "").split("\n\n"))
    return re.sub(r"(`[^`]*`|--[a-z-]+)", lambda found: f"`{found[0].strip('`')}`", "\n\n".join(paragraphs))


def usage_of(parameter: Any) -> str:
    if parameter.param_type_name == "argument":
        return str(parameter.metavar.strip("[]"))
    return f"{parameter.opts[0]} {parameter.metavar or ''}".strip()


def parameter_row(parameter: Any) -> list[str]:
    has_default = parameter.default is not None and parameter.default is not False
    default = "required" if parameter.required else f"`{spelt(parameter.default)}`" if has_default else ""
    meaning = prose(parameter.help)
    if meaning and parameter.multiple:
        meaning += " It may be repeated."
    if meaning and getattr(parameter, "max", None) is not None:
        meaning += f" {parameter.metavar} is from {parameter.min} to {parameter.max}."
    return [f"`{usage_of(parameter)}`", default, meaning]


def commands_page() -> Blocks:
    commands = typer.main.get_command(app).commands
    yield "# Commands"
    yield "`rambo COMMAND --help` prints the same descriptions."
    yield table(
        ["Command", "Purpose"],
        ([f"[`{name}`](#rambo-{name})", prose(command.help).partition("\n")[0]] for name, command in commands.items()),
    )
    yield "## Exit status"
    yield table(["Status", "Meaning"], ([str(n), f"{text[0].upper()}{text[1:]}."] for n, text in EXIT_STATUSES.items()))
    for name, command in commands.items():
        arguments = [each for each in command.params if each.required or each.param_type_name == "argument"]
        words = [usage_of(each) if each.required else f"[{usage_of(each)}]" for each in arguments]
        options = ["[OPTIONS]"] if len(arguments) < len(command.params) else []
        purpose, _, details = prose(command.help).partition("\n\n")
        yield f"## `rambo {name}`"
        yield purpose
        yield f"```\n{' '.join(['rambo', name, *words, *options])}\n```"
        if command.params:
            yield table(["Argument or option", "Default", "Meaning"], map(parameter_row, command.params))
        if details:
            yield details


# Python


def stub_of(definition: Any) -> str:
    """The source of a function or a class, without its functions' bodies and its private methods."""
    source = inspect.getsource(definition)
    lines, (top,) = source.splitlines(), ast.parse(source).body
    for function in reversed([node for node in (top, *top.body) if isinstance(node, ast.FunctionDef)]):
        first = function.body[0]
        if function.name.startswith("_") and function.name not in ("__init__", "__matmul__"):
            start = min(node.lineno for node in (function, *function.decorator_list))
            del lines[start - 2 : function.end_lineno]  # with the blank line above it
        elif ast.get_docstring(function):
            del lines[first.end_lineno : function.end_lineno]
        else:
            signature = "\n".join(
                [*lines[function.lineno - 1 : first.lineno - 1], lines[first.lineno - 1][: first.col_offset]]
            )
            lines[function.lineno - 1 : function.end_lineno] = [f"{signature.rstrip()} ..."]
    return re.sub(r"  # (noqa|type:).*", "", "\n".join(lines))


def code(*definitions: Any) -> str:
    return "```python\n" + "\n\n\n".join(map(stub_of, definitions)) + "\n```"


def python_page() -> Blocks:
    files = {rambo.Result: "result.json", rambo.Summary: "summary.json"}
    yield "# Python"
    yield "These names are stable: a later release may only add defaulted fields and arguments. All others may change."
    yield (
        "`Floats`, `Ints`, `Flags` and `Image` are NumPy arrays of floats, integers, booleans and 8-bit grey levels. "
        "`Source` is a string or a path. `X_AB` is the pose of frame B in frame A; see "
        "[the conventions](../contributing.md#conventions)."
    )
    for module in (rambo, rambo.gym, rambo.interface):
        yield f"## `{module.__name__}`"
        yield " · ".join(f"[`{name}`](#{name.lower()})" for name in module.__all__)
        for name in module.__all__:
            definition = getattr(module, name)
            yield f"### `{name}`"
            if file := files.get(definition):
                yield f"A pydantic model, whose fields are the keys of [`{file}`](outputs.md#{file.replace('.', '')})."
            else:
                yield code(definition)


def pages() -> dict[str, str]:
    """The text of each page, by its file's name."""
    blocks = {
        "commands.md": commands_page(),
        "scenario.md": file_page(
            "Scenario keys",
            "A scenario says what the world is. Only the target's mesh, and a diode or a handle, are required. "
            "`--set KEY=VALUE` replaces any key.",
            Scenario,
        ),
        "agent.md": file_page(
            "Agent keys",
            "An agent's file says how the robot behaves. Give one with `--agent FILE`, or replace single keys with "
            "`--set agent.KEY=VALUE`.",
            Settings,
        ),
        "study.md": study_page(),
        "calibration.md": file_page(
            "Calibration keys",
            "`rambo calibrate` writes this file, and `--calibration FILE` briefs the robot with it.",
            Calibration,
        ),
        "outputs.md": outputs_page(),
        "python.md": python_page(),
    }
    return {name: "\n\n".join([next(page), NOTICE, *page]) + "\n" for name, page in blocks.items()}


if __name__ == "__main__":
    FOLDER.mkdir(parents=True, exist_ok=True)
    for name, text in pages().items():
        (FOLDER / name).write_text(text, encoding="utf-8", newline="\n")
