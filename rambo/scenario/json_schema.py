"""JSON Schemas of the models, in which each key is described by the docstring under its field."""

import ast
import inspect
import itertools
from collections.abc import Mapping
from typing import Any

from pydantic import BaseModel
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core.core_schema import ModelSchema

DRAFT = "http://json-schema.org/draft-07/schema#"  # the one that every editor reads


class DescribedSchema(GenerateJsonSchema):
    """Reads the docstrings on demand. Pydantic's `use_attribute_docstrings` would add 60 ms to every start."""

    def model_schema(self, schema: ModelSchema) -> JsonSchemaValue:
        generated = super().model_schema(schema)
        for model in reversed(schema["cls"].__mro__[: schema["cls"].__mro__.index(BaseModel)]):
            (definition,) = ast.parse(inspect.getsource(model)).body
            for pair in itertools.pairwise(ast.iter_child_nodes(definition)):
                match pair:
                    case ast.AnnAssign(target=ast.Name(id=key)), ast.Expr(value=ast.Constant(value=str(text))):
                        generated["properties"][key]["description"] = " ".join(text.split())
        return generated


def json_schema(model: type[BaseModel]) -> dict[str, Any]:
    """The schema for editors, which is as lenient as our YAML reader and has every section written out in place."""
    schema = model.model_json_schema(schema_generator=DescribedSchema)
    return {"$schema": DRAFT, **_inlined(schema, schema.pop("$defs", {})), "type": "object"}


def _inlined(part: dict[str, Any], sections: Mapping[str, Any]) -> dict[str, Any]:
    if "$ref" in part:
        return _inlined(sections[part["$ref"].rpartition("/")[2]], sections)
    # A section's own description is its class's docstring, which is not for users.
    schema = {word: value for word, value in part.items() if word not in ("title", "description", "prefixItems")}
    if "anyOf" in part:
        schema["anyOf"] = [_inlined(option, sections) for option in part["anyOf"]]
    if "prefixItems" in part:
        schema["items"] = [_inlined(item, sections) for item in part["prefixItems"]]
    elif isinstance(part.get("items"), dict):
        schema["items"] = _inlined(part["items"], sections)
    if "properties" in part:
        schema["properties"] = {
            key: _inlined(each, sections) | {"description": each.get("description", "")}
            for key, each in part["properties"].items()
        }
    if part.get("type") == "object" and "required" not in part:
        schema["type"] = ["object", "null"]  # a section with nothing under it
    if part.get("type") == "string" and not {"enum", "const"} & part.keys():
        schema["type"] = ["string", "number", "boolean"]  # a name may look like either
    return schema
