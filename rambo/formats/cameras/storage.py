"""A calibration's file as a tree, from YAML, JSON, XML or MAT, and its values under whichever name they have."""

import io
import json
import math
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path

from rambo.errors import InputError
from rambo.formats.disk import decode, read_bytes
from rambo.formats.fields import MAX_SIDE_PX
from rambo.formats.tree import MAX_DEPTH, Node
from rambo.formats.xml_text import Element, parse_xml
from rambo.formats.yaml_text import MAX_FILE_MB, parse_yaml, scalar

_LOST_MESSAGE = re.compile(r"A message was lost!!!\s+total count change: ?\d+\s+total count: ?\d+")  # ROS 2 prints it


@dataclass(frozen=True)
class Entry:
    """One key of the file."""

    tree: Node
    key: tuple[str, ...] = ()

    @property
    def node(self) -> Node:
        return self.tree.nearest(self.key)

    @property
    def name(self) -> str:
        return plain(self.key[-1]) if self.key else ""

    @property
    def is_section(self) -> bool:
        """Whether it holds keys, and is not a matrix."""
        return isinstance(self.node.value, dict) and not self.named(("data",))

    def fault(self, cause: str) -> InputError:
        return self.tree.fault(cause, self.key)

    def children(self) -> list["Entry"]:
        value = self.node.value
        sections = [k for k, item in enumerate(value) if item.entries(())] if isinstance(value, list) else []
        return [Entry(self.tree, (*self.key, str(part))) for part in sections or self.node.entries(())]

    def descendants(self) -> Iterator["Entry"]:
        for child in self.children():
            yield child
            yield from child.descendants()

    def named(self, names: Collection[str]) -> list["Entry"]:
        """The children that have one of these plain names, and a value."""
        return [child for child in self.children() if child.name in names and child.node.value is not None]

    def one(self, *names: str) -> "Entry | None":
        if len(found := self.named(names)) > 1:
            raise found[1].fault(f"repeats {found[0].key[-1]}; keep one")
        return found[0] if found else None

    def numbers(self) -> list[float]:
        """Those of a matrix, a list, a list of rows or a single value, row by row."""
        data, shape = self.one("data"), self.named(("sizes",))
        values = _flattened((data or self).node)
        numbers = [float(value) for value in values if isinstance(value, int | float) and not isinstance(value, bool)]
        if len(numbers) < len(values) or not all(abs(number) < 1e9 for number in numbers):
            raise self.fault("expected plain numbers with decimal points, in a list or under `data`")
        sides = [side for entry in shape + self.named(("rows", "cols")) for side in entry.numbers()]
        if data and len(sides) > (not shape) and math.prod(sides) != len(numbers):
            stated = "×".join(f"{side:g}" for side in sides)
            raise self.fault(f"is said to be {stated}, but has {len(numbers)} values; write decimals with a point")
        return numbers

    def exactly(self, *counts: int) -> list[float]:
        if len(numbers := self.numbers()) not in counts:
            raise self.fault(f"has {len(numbers)} values, and needs {' or '.join(map(str, counts))}")
        return numbers

    def pixels(self, count: int, least: int) -> list[int]:
        numbers = self.numbers()
        if len(numbers) != count or not all(each.is_integer() and least <= each <= MAX_SIDE_PX for each in numbers):
            wanted = "a whole number" if count == 1 else "the width and the height, each"
            raise self.fault(f"must be {wanted} from {least} to the limit of {MAX_SIDE_PX}")
        return [int(number) for number in numbers]


def plain(name: str) -> str:
    """Without capitals or anything between its words."""
    return re.sub(r"[\s_-]", "", name.lower())


def _flattened(node: Node) -> list[object]:
    if isinstance(node.value, list):
        return [leaf for item in node.value for leaf in _flattened(item)]
    return [*map(scalar, node.value.split())] if isinstance(node.value, str) else [node.value]


def read_storage(path: Path) -> Entry:
    data = read_bytes(path, MAX_FILE_MB)
    text = _as_json(data, path) if data.startswith(b"MATLAB ") else decode(data, path)
    tree = _from_xml(parse_xml(text, path)) if text.lstrip().startswith("<") else _from_yaml(text, path)
    if tree.value is None:
        raise InputError("the file is empty", path, 1)
    return Entry(tree)


def _as_json(mat: bytes, path: Path) -> str:
    from scipy.io import loadmat  # slow to import

    try:
        variables = loadmat(io.BytesIO(mat), simplify_cells=True)
        stated = {name: value for name, value in variables.items() if not name.startswith("__")}
        return json.dumps(stated, default=lambda array: array.tolist())
    except Exception:  # an object, which only MATLAB can open, fails in whatever way its bytes lead to
        raise InputError("is no plain MAT file; in MATLAB, write jsonencode(params) to a file instead", path) from None


def _from_yaml(text: str, path: Path) -> Node:
    """Of several messages, as `topic echo` prints them, the first."""
    text = re.sub(r"!!opencv-[\w-]+|!<tag:yaml.org,2002:opencv-[\w-]+>", "", text)
    if "!!binary" in text:
        raise InputError("holds its numbers in base 64; write it without FileStorage's BASE64 flag", path)
    messages = re.split(r"(?m)^---[ \t]*$", _LOST_MESSAGE.sub(lambda notice: "\n" * notice[0].count("\n"), text))
    echoed = [k for k, message in enumerate(messages) if re.search(r"(?mi)^k[ \t]*:", message)]
    return parse_yaml("---".join(messages[: echoed[0] + 1] if echoed else messages), path)


def _from_xml(element: Element, depth: int = 1) -> Node:
    """An element holds other elements, one value, or several with spaces between them."""
    path, line = element.file, element.line
    if depth > MAX_DEPTH:
        raise InputError(f"is nested deeper than the limit of {MAX_DEPTH}", path, line)
    children: dict[str, Node] = {}
    for child in element.children:
        if child.tag in children and child.tag != "_":  # which is OpenCV's name for any item of a list
            raise child.fault("is given twice; keep one")
        children[child.tag] = _from_xml(child, depth + 1)
    words = [Node(scalar(word.strip('"')), path, line, word) for word in "".join(element.content).split()]
    return words[0] if len(words) == 1 and not children else Node(children or words, path, line)
