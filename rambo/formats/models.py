"""Any of our YAML files to a pydantic model and back, with faults that name the file, the line and the key."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from rambo.errors import InputError
from rambo.formats.hints import choices, quoted
from rambo.formats.tree import Key, Node, dotted
from rambo.formats.yaml_text import format_yaml, read_yaml

FORMAT = 1
Model = TypeVar("Model", bound=BaseModel)

_SECTION_FAULTS = ("model_type", "dict_type", "dataclass_type")
_BOUNDS = {"gt": "more than", "ge": "at least", "lt": "less than", "le": "at most"}
_KINDS = {
    "float": "a number",
    "finite": "a finite number",
    "int": "a whole number",
    "bool": "true or false",
    "string": "text",
    "tuple": "a list in [brackets]",
    "list": "a list in [brackets]",
    "model": "keys and values",
    "dict": "keys and values",
    "dataclass": "keys and values",
}


def read_model(model: type[Model], path: Path, overrides: Mapping[str, Any] | None = None) -> Model:
    """The file, with dotted keys replaced. It may carry `format: 1` whether or not the model has that field."""
    return validate(model, read_yaml(path).overridden(as_nodes(overrides)))


def dump_model(model: BaseModel) -> str:
    """YAML that `read_model` reads back as an equal model."""
    return format_yaml({"format": FORMAT} | model.model_dump(mode="json"))


def as_nodes(overrides: Mapping[str, Any] | None) -> dict[str, Node]:
    return {key: Node.of(value) for key, value in (overrides or {}).items()}


def validate(model: type[Model], tree: Node) -> Model:
    tree = _with_known_format(tree, keep="format" in model.model_fields)
    result = _attempt(model, tree)
    if isinstance(result, list):
        coercions = {tuple(map(str, error["loc"])): node for error in result if (node := _coerced(error, tree))}
        if coercions:
            tree = _replaced(tree, coercions)
            result = _attempt(model, tree)
    if isinstance(result, list):
        # A misspelt key also shows as a missing one, and the misspelling is what to report.
        raise _fault(min(result, key=lambda error: error["type"] != "extra_forbidden"), model, tree)
    _refuse_false_numbers(result.model_dump(), tree)
    return result


def _with_known_format(tree: Node, keep: bool) -> Node:
    stated = tree.child("format")
    if not stated or not isinstance(tree.value, dict):
        return tree
    if stated.value not in (FORMAT, str(FORMAT)) or stated.value is True:
        found = _described(stated)
        raise tree.fault(f"this version of rambo reads format {FORMAT}, not {found}; a newer one may", ["format"])
    rest = {key: node for key, node in tree.value.items() if key != "format"}
    return replace(tree, value=rest | ({"format": replace(stated, value=FORMAT)} if keep else {}))


def _attempt(model: type[Model], tree: Node) -> Model | list[ErrorDetails]:
    try:
        return model.model_validate(tree.plain())
    except ValidationError as error:
        return error.errors(include_url=False, include_input=False)


def _coerced(error: ErrorDetails, tree: Node) -> Node | None:
    """What only the schema can settle: a name that looks like a number, an empty section or list, a capital letter."""
    node, kind = tree.find(error["loc"]), error["type"]
    if node and node.spelling and kind == "string_type":
        return replace(node, value=node.spelling)
    if node and node.value is None and kind in (*_SECTION_FAULTS, "tuple_type"):
        return replace(node, value=[] if kind == "tuple_type" else {})
    if node and node.spelling and kind == "literal_error" and node.spelling.lower() in _allowed(error):
        return replace(node, value=node.spelling.lower())
    return None


def _replaced(tree: Node, coercions: Mapping[tuple[str, ...], Node], key: tuple[str, ...] = ()) -> Node:
    """In one pass, since a study may have thousands of cases named by numbers."""
    if key in coercions:
        return coercions[key]
    if isinstance(tree.value, dict):
        return replace(
            tree, value={name: _replaced(node, coercions, (*key, name)) for name, node in tree.value.items()}
        )
    if isinstance(tree.value, list):
        return replace(tree, value=[_replaced(node, coercions, (*key, str(k))) for k, node in enumerate(tree.value)])
    return tree


def _refuse_false_numbers(value: Any, tree: Node, key: Key = ()) -> None:
    """Pydantic takes `true` for 1, and `nan` and `inf` for numbers."""
    node = tree.find(key)
    if node and isinstance(value, dict | list | tuple):
        for part, item in value.items() if isinstance(value, dict) else enumerate(value):
            _refuse_false_numbers(item, tree, (*key, part))
    elif node and type(value) in (int, float) and (isinstance(node.value, bool) or not abs(value) < math.inf):
        raise tree.fault(f"expected a finite number, not {_described(node)}", key)


def _fault(error: ErrorDetails, model: type[BaseModel], tree: Node) -> InputError:
    key, kind, context = error["loc"], error["type"], error.get("ctx", {})
    node = tree.nearest(key)
    if kind in ("extra_forbidden", "unexpected_keyword_argument"):
        return tree.fault(_unknown_key(key, model), key)
    if kind == "missing" and isinstance(node.value, list):
        return tree.fault(f"has too few values ({len(node.value)}); separate them with commas", key[:-1])
    if kind == "missing":
        return tree.fault("is required", key)
    if kind == "literal_error":
        found = "has no value" if node.value is None else f"unknown value {_described(node)}"
        cause = f"{found}; {choices(str(node.value or ''), _allowed(error))}"
    elif kind == "value_error":
        cause = str(context["error"])
    elif kind == "too_long" and isinstance(node.value, list):
        cause = f"has {len(node.value)} values, and takes no more than {context['max_length']}"
        cause += "; write decimals with a point" if isinstance(node.value[0].value, int | float) else ""
    elif kind == "too_short":
        cause = f"has {context['actual_length']} values, and needs at least {context['min_length']}"
    elif bound := next((name for name in _BOUNDS if name in context), None):
        cause = f"must be {_BOUNDS[bound]} {context[bound]:.12g}, not {_described(node)}"
    elif (expected := _KINDS.get(kind.partition("_")[0])) and not context:
        cause = f"expected {expected}, not {_described(node)}{_spelling_hint(kind, node)}"
    else:
        cause = error["msg"][0].lower() + error["msg"][1:]
    return tree.fault(cause, key)


def _unknown_key(key: Key, model: type[BaseModel]) -> str:
    name, section = str(key[-1]), tuple(part for part in key[:-1] if isinstance(part, str))
    known = list(keys_of(model))
    siblings = [other[-1] for other in known if other[:-1] == section]
    if name.isdecimal():
        return "unknown key; write decimals with a point"
    if re.match(r"\w+[:=]", name):
        return "unknown key; write `key: value`, with a space after the colon"
    if "." in name:
        return "unknown key; dotted keys are for `set`, so indent each part under the one before"
    homes = [other[:-1] for other in sorted(known, key=len) if other[-1] == name]
    if near := [home for home in homes if len(section) < 2 or home[:1] in ((), section[:1])]:  # a slip away
        return f"unknown key here; it belongs under {' or '.join(dotted(home) or 'the top level' for home in near)}"
    return f"unknown key; {choices(name, siblings)}" if siblings else "unknown key"


def keys_of(annotation: Any, above: tuple[str, ...] = ()) -> Iterator[tuple[str, ...]]:
    """Every key of a model, sections included; the items of a list add no part to a key."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        for name, field in annotation.model_fields.items():
            yield (*above, name)
            yield from keys_of(field.annotation, (*above, name))
    for argument in get_args(annotation):
        yield from keys_of(argument, above)


def _allowed(error: ErrorDetails) -> list[str]:
    return [word.strip("'") for word in re.split(", | or ", error["ctx"]["expected"])]


def _described(node: Node) -> str:
    if isinstance(node.value, dict | list):
        return "a list" if isinstance(node.value, list) else "keys and values"
    if isinstance(node.value, int | float):
        return str(node.spelling or node.value)[:40]
    return "an empty value" if node.value is None else quoted(node.value)


def _spelling_hint(kind: str, node: Node) -> str:
    text = node.value if isinstance(node.value, str) else ""
    if kind in _SECTION_FAULTS and re.match(r"\w+[:=]", text):
        return "; write `key: value`, with a space after the colon"
    if kind in ("float_parsing", "int_parsing") and re.search(r"\d", text):
        if re.search(r"\d,\d", text):
            return "; write decimals with a point, and no thousands separator"
        if re.fullmatch(r"[-+\d.]+([; ]+[-+\d.]+)+", text):
            return "; put commas between a list's values, and no space inside a number"
        return "; write a plain number, in the unit that ends the key's name"
    return ""
