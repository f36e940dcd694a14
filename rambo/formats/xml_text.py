"""XML to elements that know their line."""

import math
import re
from dataclasses import dataclass, field
from pathlib import Path
from xml.parsers import expat

from rambo.errors import InputError
from rambo.formats.hints import quoted
from rambo.formats.tree import DECIMAL


@dataclass(frozen=True, eq=False)
class Element:
    tag: str
    attributes: dict[str, str]
    file: Path
    line: int
    children: list["Element"] = field(default_factory=list)
    content: list[str] = field(default_factory=list)  # the text between its tags, in pieces

    def fault(self, cause: str) -> InputError:
        return InputError(cause, self.file, self.line, f"{self.tag} {self.attributes.get('name', '')[:100]}".strip())

    def every(self, tag: str) -> list["Element"]:
        return [child for child in self.children if child.tag == tag]

    def optional(self, tag: str) -> "Element":
        """The child of that name, or else an empty one."""
        found = self.every(tag)
        if len(found) > 1:
            raise found[1].fault("is given twice; keep one")
        return found[0] if found else Element(tag, {}, self.file, self.line)

    def required(self, tag: str) -> "Element":
        if not self.every(tag):
            raise self.fault(f"needs <{tag}>")
        return self.optional(tag)

    def text(self, attribute: str) -> str:
        if attribute not in self.attributes:
            raise self.fault(f"needs the attribute {attribute}")
        return self.attributes[attribute]

    def numbers(self, attribute: str, count: int, default: str | None = None) -> list[float]:
        text = self.text(attribute) if default is None else self.attributes.get(attribute, "").strip() or default
        values = [float(word) if DECIMAL.fullmatch(word) else math.nan for word in text.split()]
        if len(values) != count or not all(abs(value) < 1e12 for value in values):
            wanted = "a number with a decimal point" if count == 1 else f"{count} numbers with spaces between them"
            raise self.fault(f"{attribute} must be {wanted}, not {quoted(text)}")
        return values

    def sizes(self, attribute: str, count: int = 1) -> list[float]:
        values = self.numbers(attribute, count)
        if min(values) < 0:
            raise self.fault(f"{attribute} must not be negative, and is {quoted(self.text(attribute))}")
        return values


def parse_xml(text: str, path: Path) -> Element:
    """The root element."""
    parser = expat.ParserCreate()
    open_elements = [Element("", {}, path, 1)]

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = Element(tag, attributes, path, parser.CurrentLineNumber)
        open_elements[-1].children.append(element)
        open_elements.append(element)

    def refuse_entity(*_: object) -> None:
        raise InputError("XML entities are not supported; write the values out", path, parser.CurrentLineNumber)

    parser.StartElementHandler, parser.EntityDeclHandler = start, refuse_entity
    parser.EndElementHandler = lambda _: open_elements.pop()
    parser.CharacterDataHandler = lambda piece: open_elements[-1].content.append(piece)
    try:
        parser.Parse(without_declaration(text), True)
    except expat.ExpatError as error:
        raise InputError(f"not valid XML ({expat.ErrorString(error.code)})", path, error.lineno) from None
    return open_elements[0].children[0]


def without_declaration(text: str) -> str:
    """Its encoding no longer applies, and blank lines before it are common and harmless, though XML forbids them."""
    return re.sub(r"<\?xml\s[^>]*\?>", "", text, count=1)
