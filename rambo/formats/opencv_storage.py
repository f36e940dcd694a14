"""A file that OpenCV's FileStorage or a ROS tool wrote, to a tree. Its contents tell its format, not its name."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from xml.parsers import expat

from rambo.errors import InputError
from rambo.formats.disk import decode, read_bytes
from rambo.formats.tree import MAX_DEPTH, Node
from rambo.formats.yaml_text import MAX_FILE_MB, parse_yaml, scalar


def read_storage(path: Path) -> Node:
    """Of several messages, as `topic echo` prints them, the first."""
    text = decode(read_bytes(path, MAX_FILE_MB), path)
    tree = _from_xml(text, path) if text.lstrip().startswith("<") else _from_yaml(text, path)
    if tree.value is None:
        raise InputError("the file is empty", path, 1)
    return tree


def _from_yaml(text: str, path: Path) -> Node:
    text = re.sub(r"!!opencv-[\w-]+|!<tag:yaml.org,2002:opencv-[\w-]+>", "", text)
    if "!!binary" in text:
        raise InputError("holds its numbers in base 64; write it without FileStorage's BASE64 flag", path)
    messages = re.split(r"(?m)^---[ \t]*$", text)
    echoed = [k for k, message in enumerate(messages) if re.search(r"(?mi)^k[ \t]*:", message)]
    return parse_yaml("---".join(messages[: echoed[0] + 1]) if echoed else text, path)


@dataclass
class _Open:
    line: int
    children: dict[str, Node] = field(default_factory=dict)
    text: list[str] = field(default_factory=list)


def _from_xml(text: str, path: Path) -> Node:
    """An element holds other elements, one value, or several with spaces between them."""
    parser, stack = expat.ParserCreate(), [_Open(1)]

    def start(*_: object) -> None:
        if len(stack) > MAX_DEPTH:
            raise InputError(f"is nested deeper than the limit of {MAX_DEPTH}", path, parser.CurrentLineNumber)
        stack.append(_Open(parser.CurrentLineNumber))

    def end(tag: str) -> None:
        element, siblings = stack.pop(), stack[-1].children
        if tag in siblings and tag != "_":  # which is OpenCV's name for any item of a list
            raise InputError("is given twice; keep one", path, element.line, tag[:100])
        words = [Node(scalar(word.strip('"')), path, element.line, word) for word in "".join(element.text).split()]
        single = len(words) == 1 and not element.children
        siblings[tag] = words[0] if single else Node(element.children or words, path, element.line)

    def refuse_entity(*_: object) -> None:
        raise InputError("XML entities are not supported; write the values out", path, parser.CurrentLineNumber)

    parser.StartElementHandler, parser.EndElementHandler, parser.EntityDeclHandler = start, end, refuse_entity
    parser.CharacterDataHandler = lambda words: stack[-1].text.append(words)
    try:
        parser.Parse(re.sub(r"<\?xml\s[^>]*\?>", "", text, count=1), True)
    except expat.ExpatError as error:
        raise InputError(f"not valid XML ({expat.ErrorString(error.code)})", path, error.lineno) from None
    return next(iter(stack[0].children.values()))
