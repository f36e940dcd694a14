"""A file that OpenCV's FileStorage or a ROS tool wrote, to a tree. Its contents tell its format, not its name."""

import re
from pathlib import Path

from rambo.errors import InputError
from rambo.formats.disk import read_text
from rambo.formats.tree import MAX_DEPTH, Node
from rambo.formats.xml_text import Element, parse_xml
from rambo.formats.yaml_text import MAX_FILE_MB, parse_yaml, scalar


def read_storage(path: Path) -> Node:
    """Of several messages, as `topic echo` prints them, the first."""
    text = read_text(path, MAX_FILE_MB)
    tree = _from_xml(parse_xml(text, path)) if text.lstrip().startswith("<") else _from_yaml(text, path)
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
