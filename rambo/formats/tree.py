"""A file's contents as a tree in which every value knows where it was written, also after overrides."""

import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from rambo.errors import InputError
from rambo.formats.disk import locate
from rambo.formats.hints import quoted

Key = Sequence[str | int]
MAX_DEPTH = 32
COMMAND_LINE = "--set"
DECIMAL = re.compile(r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")  # a number, in any text format


@dataclass(frozen=True, slots=True)
class Node:
    value: "dict[str, Node] | list[Node] | str | int | float | bool | None"
    file: Path | None = None  # None for an override
    line: int | None = None
    spelling: str | None = None  # of a scalar, as typed: a diode called 01 is not the number 1

    @staticmethod
    def of(value: Any) -> "Node":
        """From Python's values, arrays and paths."""
        if isinstance(value, Node):
            return value
        if hasattr(value, "tolist"):
            value = value.tolist()
        if isinstance(value, Mapping):
            return Node({str(key): Node.of(item) for key, item in value.items()})
        if isinstance(value, list | tuple):
            return Node([Node.of(item) for item in value])
        if isinstance(value, os.PathLike):
            value = os.fspath(value)
        return Node(value, spelling=str(value) if isinstance(value, str | int | float) else None)

    def plain(self) -> Any:
        if isinstance(self.value, dict):
            return {key: node.plain() for key, node in self.value.items()}
        if isinstance(self.value, list):
            return [node.plain() for node in self.value]
        return self.value

    def child(self, part: str | int) -> "Node | None":
        if isinstance(self.value, dict):
            return self.value.get(str(part))
        if isinstance(self.value, list) and str(part).isdecimal() and int(part) < len(self.value):
            return self.value[int(part)]
        return None

    def find(self, key: Key) -> "Node | None":
        node: Node | None = self
        for part in key:
            node = node and node.child(part)
        return node

    def entries(self, key: Key) -> "Mapping[str, Node]":
        """Of the section at the key; none where it is left out or empty."""
        section = self.find(key)
        return section.value if section and isinstance(section.value, dict) else {}

    def nearest(self, key: Key) -> "Node":
        """The value at the key or, where the key is left out, the section that would hold it."""
        child = self.child(key[0]) if key else None
        return child.nearest(key[1:]) if child else self

    def fault(self, cause: str, key: Key = ()) -> InputError:
        """An error that points at the key, wherever that was written."""
        node = self.nearest(key)
        return InputError(cause, node.file or COMMAND_LINE, node.line, dotted(key))

    def path(self, key: Key) -> Path:
        """The file that the key names, relative to the file in which it does so."""
        node = self.nearest(key)
        try:
            return locate(str(node.value or node.spelling), node.file.parent if node.file else Path())
        except InputError as error:
            raise self.fault(error.cause, key) from None

    def overridden(self, overrides: "Mapping[str, Node]") -> "Node":
        """A copy with each dotted key replaced, in order."""
        tree = self
        for key, node in overrides.items():
            parts = parts_of(key)
            if not all(0 < len(part) <= 200 for part in parts) or len(parts) > MAX_DEPTH:
                raise node.fault(f"{quoted(key)} is not a key; write it like camera.rate_hz")
            tree = tree.replaced(parts, node)
        return tree

    def replaced(self, key: Key, new: "Node", depth: int = 0) -> "Node":
        """A copy with one value replaced; sections on the way to it are made where they are missing."""
        if depth == len(key):
            return new
        part, child = str(key[depth]), self.child(key[depth])
        if isinstance(self.value, list) and child:
            items = list(self.value)
            items[int(part)] = child.replaced(key, new, depth + 1)
            return replace(self, value=items)
        if isinstance(self.value, dict) or (self.value is None and not part.isdecimal()):
            child = child or Node(None, new.file, new.line)
            return replace(self, value={**(self.value or {}), part: child.replaced(key, new, depth + 1)})
        if isinstance(self.value, list):
            cause = f"is a list, whose items are numbered 0 to {len(self.value) - 1}"
        else:
            cause = "is not in the file, so set the whole list" if self.value is None else "is one value, not a section"
        raise InputError(f"{dotted(key[:depth])} {cause}", new.file or COMMAND_LINE, new.line, dotted(key))


def parts_of(key: str) -> list[str]:
    return re.sub(r"\[(\d+)\]", r".\1", key.strip()).split(".")


def overlap(key: str, other: str) -> bool:
    """Whether two dotted keys are the same, or one lies inside the other."""
    return all(a == b for a, b in zip(parts_of(key), parts_of(other), strict=False))


def dotted(key: Key) -> str:
    return ".".join(str(part)[:100] for part in key)
