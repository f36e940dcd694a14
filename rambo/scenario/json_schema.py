"""JSON Schemas for editors: the keys come from the models, and their descriptions from the manual's tables."""

import re
from collections.abc import Mapping
from typing import Any

from pydantic import BaseModel

from rambo.scenario import bundled

DRAFT = "http://json-schema.org/draft-07/schema#"  # the one that every editor reads
_MANUAL = bundled.SCENES.parent / "docs"
_TABLE = re.compile(r"^\| Key \|(?: Default \|)? Meaning \|\n(?:\|.*\n?)+", re.MULTILINE)
_LINK = re.compile(r"\[([^\]]+)\]\([^)]+\)")


def json_schema(model: type[BaseModel], meanings: Mapping[str, str]) -> dict[str, Any]:
    """Each section is written out where it is used, since one kind of section may stand under several keys."""
    schema = model.model_json_schema()
    return {"$schema": DRAFT, **_written_out(schema, schema.pop("$defs", {}), meanings, ()), "type": "object"}


def meanings_in(pages: str = "*", with_defaults: bool = True) -> dict[str, str]:
    """By dotted key, from those pages' tables that have, or else lack, a column of defaults."""
    text = "\n".join(page.read_text(encoding="utf-8") for page in sorted(_MANUAL.glob(f"{pages}.md")))
    rows = (re.split(r"(?<!\\)\|", line)[1:-1] for table in _TABLE.findall(text) for line in table.splitlines())
    return {
        key.replace(".N.", "."): _LINK.sub(r"\1", cells[-1]).replace("\\|", "|").strip()
        for cells in rows
        if len(cells) == 2 + with_defaults
        for key in re.findall(r"`([\w.]+)`", cells[0])
    }


def _written_out(
    part: dict[str, Any], sections: Mapping[str, Any], meanings: Mapping[str, str], key: tuple[str, ...]
) -> dict[str, Any]:
    def inside(other: dict[str, Any], *names: str) -> dict[str, Any]:
        return _written_out(other, sections, meanings, (*key, *names))

    if "$ref" in part:  # a section's own description is its class's docstring, which is not for users
        return inside(sections[part["$ref"].rpartition("/")[2]])
    schema = {word: value for word, value in part.items() if word not in ("title", "description", "prefixItems")}
    if "anyOf" in part:
        schema["anyOf"] = [inside(option) for option in part["anyOf"]]
    if "prefixItems" in part:
        schema["items"] = [inside(item) for item in part["prefixItems"]]
    elif isinstance(part.get("items"), dict):
        schema["items"] = inside(part["items"])
    if "properties" in part:
        schema["properties"] = {name: inside(each, name) for name, each in part["properties"].items()}
        for name, each in schema["properties"].items():
            meaning = meanings.get(".".join((*key, name))) or part["properties"][name].get("description")
            if meaning := meaning or meanings.get(".".join(key)):  # a row may leave it to its section's
                each["description"] = meaning
    if part.get("type") == "object" and "required" not in part:
        schema["type"] = ["object", "null"]  # a section with nothing under it
    if part.get("type") == "string" and not {"enum", "const"} & part.keys():
        schema["type"] = ["string", "number", "boolean"]  # a name may look like either
    return schema
