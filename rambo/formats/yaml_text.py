"""YAML text to a tree and back.

PyYAML does the syntax. Scalars are read here, as YAML 1.2 and people mean them: PyYAML's own rules make 045 into
37, 1:30 into 90, `no` into false and 5e-2 into text, and let a repeated key replace the first in silence.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import yaml

from rambo.errors import InputError
from rambo.formats.disk import read_text
from rambo.formats.hints import quoted
from rambo.formats.tree import COMMAND_LINE, DECIMAL, MAX_DEPTH, Node

MAX_FILE_MB = 4
MAX_VALUES = 500_000  # with aliases expanded
MAX_ITEMS, MAX_KEYS = 100_000, 500  # in one list, and in one section

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_WORDS = {"": None, "~": None, "null": None, "true": True, "false": False}
_INTEGER = re.compile(r"[-+]?[0-9]{1,30}")
_DASHES = str.maketrans("\u2212\u2010\u2011\u2012\u2013", "-----")
_SPACES = str.maketrans("\u00a0\u2007\u2009\u202f\u3000", "     ", "\u200b\u200e\u200f\u2060")
_CURLY_QUOTED = re.compile("[“„‘«](.*)[”“’»]")
_ANY_LENGTH = (("sweep",), ("vary",))  # elsewhere a decimal comma shows, by making its list too long
_TAGS = {None, "!", *(f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "bool", "null", "seq", "map"))}


def read_yaml(path: Path) -> Node:
    """A file of keys and values."""
    tree = parse_yaml(read_text(path, MAX_FILE_MB), path)
    if tree.value is None:
        raise InputError("the file is empty", path, 1)
    if not isinstance(tree.value, dict):
        raise tree.fault("expected lines of `key: value`, with a space after the colon")
    return tree


def parse_yaml(text: str, file: Path | None = None) -> Node:
    lines = [line.rstrip(" \t") for line in text.translate(_SPACES).split("\n")]
    text = "\n".join("" if line.startswith("%YAML") else line for line in lines)
    if odd := yaml.reader.Reader.NON_PRINTABLE.search(text):
        line = text.count("\n", 0, odd.start()) + 1
        raise InputError(f"the character {odd.group()!r} is not allowed in YAML", file or COMMAND_LINE, line)
    try:
        return _TreeBuilder(yaml.parse(text, _LOADER), file).document()
    except yaml.MarkedYAMLError as error:
        raise _syntax_fault(error, lines, file) from None


def parse_assignment(text: str) -> tuple[str, Any]:
    """`KEY=VALUE`, as `--set` takes it, to a dotted key and the value read as YAML."""
    key, equals, value = text.partition("=")
    if not equals or not key.strip():
        raise InputError(f"expected KEY=VALUE, like camera.rate_hz=15, not {quoted(text)}", COMMAND_LINE)
    try:
        return key.strip(), parse_yaml(value).plain()
    except InputError as error:
        raise InputError(error.cause, COMMAND_LINE, key=key.strip()) from None


def format_yaml(data: Any) -> str:
    """Text that reads back as exactly the same values, here and in any other YAML reader."""
    return yaml.dump(data, Dumper=_Dumper, default_flow_style=False, sort_keys=False, width=2**16)


def scalar(text: str) -> str | int | float | bool | None:
    """What an unquoted value means."""
    number = text.translate(_DASHES)
    if _INTEGER.fullmatch(number):
        return int(number)
    if DECIMAL.fullmatch(number):
        return float(number)
    return _WORDS.get(text.lower(), text)


class _TreeBuilder:
    """Turns the parser's events into nodes, and counts them against the limits as it goes."""

    def __init__(self, events: Iterator[Any], file: Path | None) -> None:
        self._events, self._file = events, file
        self._anchors: dict[str, tuple[Node, int, int]] = {}  # with its count of values and its height
        self._count = self._deepest = 0

    def document(self) -> Node:
        found = Node(None, self._file)
        for event in self._events:
            if isinstance(event, yaml.NodeEvent) and (node := self._node(event, ())).value is not None:
                if found.value is not None:
                    raise node.fault("a second document starts here; a file holds one")
                found = node
        return found

    def _node(self, event: Any, key: tuple[str | int, ...]) -> Node:
        place = Node(None, self._file, event.start_mark.line + 1)
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise place.fault(f"the alias *{event.anchor} has no finished anchor before it", key)
            node, count, height = self._anchors[event.anchor]
            self._spend(count, len(key) + height, place)
            return node
        if event.tag not in _TAGS:
            raise place.fault(f"the tag {quoted(event.tag)} is not supported; write the plain value", key)
        count_before, deepest_before, self._deepest = self._count, self._deepest, 0
        self._spend(1, len(key), place)
        if isinstance(event, yaml.ScalarEvent):
            node = _scalar_node(event, place)
        elif isinstance(event, yaml.SequenceStartEvent):
            node = Node(self._items(key, place), place.file, place.line)
        else:
            node = Node(self._entries(key), place.file, place.line)
        if event.anchor:
            self._anchors[event.anchor] = node, self._count - count_before, self._deepest - len(key)
        self._deepest = max(self._deepest, deepest_before)
        return node

    def _items(self, key: tuple[str | int, ...], place: Node) -> list[Node]:
        items: list[Node] = []
        spaced, split, end = False, None, 0
        for event in self._until_end():
            if len(items) == MAX_ITEMS:
                raise place.fault(f"lists more than the limit of {MAX_ITEMS:,} items", key)
            items.append(self._node(event, (*key, len(items))))
            if len(items) > 1 and event.start_mark.index > end + 1:
                spaced = True
            elif len(items) > 1 and type(items[-2].value) is type(items[-1].value) is int:
                split = split or f"{items[-2].spelling},{items[-1].spelling}"
            end = event.end_mark.index
        if spaced and split and key[:1] in _ANY_LENGTH:
            raise place.fault(
                f"{split} could be one number or two; use decimal points, or a space after the comma", key
            )
        return items

    def _entries(self, key: tuple[str | int, ...]) -> dict[str, Node]:
        entries: dict[str, Node] = {}
        for event in self._until_end():
            label = self._node(event, (*key, "?"))
            if (name := label.spelling) is None:
                raise label.fault("a key must be a word", key)
            if len(entries) == MAX_KEYS:
                raise label.fault(f"has more than the limit of {MAX_KEYS} keys", key)
            if name in entries:
                first = f", first on line {entries[name].line}" if self._file else ""
                raise label.fault(f"is given twice{first}; keep one", (*key, name))
            node = self._node(next(self._events), (*key, name))
            entries[name] = node if node.line == label.line else replace(node, line=label.line)
        if merged := entries.pop("<<", None):
            for source in merged.value if isinstance(merged.value, list) else [merged]:
                if not isinstance(source.value, dict):
                    raise source.fault("<< merges sections only", key)
                entries = source.value | entries
        return entries

    def _until_end(self) -> Iterator[Any]:
        while not isinstance(event := next(self._events), yaml.CollectionEndEvent):
            yield event

    def _spend(self, count: int, depth: int, place: Node) -> None:
        self._count, self._deepest = self._count + count, max(self._deepest, depth)
        if depth > MAX_DEPTH:
            raise place.fault(f"is nested deeper than the limit of {MAX_DEPTH}")
        if self._count > MAX_VALUES:
            raise place.fault(f"holds more than the limit of {MAX_VALUES:,} values, with aliases expanded")


def _scalar_node(event: Any, place: Node) -> Node:
    text = event.value
    if event.style or event.tag == "tag:yaml.org,2002:str":
        return Node(text, place.file, place.line, text)
    if curly := _CURLY_QUOTED.fullmatch(text):
        return Node(curly[1], place.file, place.line, curly[1])
    return Node(scalar(text), place.file, place.line, text)


def _syntax_fault(error: yaml.MarkedYAMLError, lines: list[str], file: Path | None) -> InputError:
    """Points at the line to mend: for an open bracket or quote, that is where it opened."""
    problem, context = error.problem or "", error.context or ""
    opened = any(word in context for word in ("flow", "quoted", "simple key"))
    mark = (error.context_mark if opened else None) or error.problem_mark
    at = min(mark.line if mark else 0, len(lines) - 1)
    if "escape" in problem or "hex" in problem:
        remedy = "a backslash inside double quotes is an escape, so write / instead"
    elif lines[at].startswith("```"):
        remedy = "remove the ``` lines"
    elif "\t" in lines[at]:
        remedy = "indent with spaces, not tabs"
    elif at and "mapping values" in problem and re.match(r"\s*\w+[:=]\S", lines[at - 1]):
        at, remedy = at - 1, "write `key: value`, with a space after the colon"
    elif "flow" in context or "quoted" in context:
        remedy = "check the commas, and that each bracket and quote is closed"
    else:
        remedy = "check the indentation, and that each key has a colon and a space after it"
    label = re.match(r"[\s-]*([\w.]{1,100}):", lines[at])
    cause = f"not valid YAML ({problem}); {remedy}"
    return InputError(cause, file or COMMAND_LINE, at + 1, label[1] if label else None)


class _Dumper(yaml.SafeDumper):
    """Lists of scalars go on one line, and text that could be taken for anything else is quoted."""

    def ignore_aliases(self, data: Any) -> bool:
        return True

    def represent_data(self, data: Any) -> Any:
        if isinstance(data, list | tuple):
            flat = not any(isinstance(item, list | tuple | dict) for item in data)
            return self.represent_sequence("tag:yaml.org,2002:seq", data, flow_style=flat)
        if isinstance(data, str) and (scalar(data) != data or not re.fullmatch(r"[A-Za-z0-9_./-]+", data)):
            return self.represent_scalar("tag:yaml.org,2002:str", data, style='"')
        return super().represent_data(data)
