"""Text mesh files in the one spelling that trimesh reads, and checks that name the line, which it does not."""

import re

from rambo.errors import InputError
from rambo.formats.hints import quoted
from rambo.formats.tree import DECIMAL


def normalised(text: str) -> str:
    """Each line as a lower-case keyword and its arguments, with one space between words."""
    lines = (line.split() or [""] for line in text.replace("\u2212", "-").split("\n"))
    return "\n".join(" ".join([keyword.lower(), *arguments]) for keyword, *arguments in lines)


def check_lines(text: str, keyword: str, arguments: str, need: str) -> None:
    """Refuses the first line with that keyword whose arguments do not match the pattern."""
    if wrong := re.search(rf"(?m)^{keyword}(?!\S|{arguments}$) ?(.*)", text):
        raise InputError(f"{need}, not {quoted(wrong[1])}", line=line_at(text, wrong.start()))


def vertex_lines(text: str, keyword: str) -> str:
    """Those lines alone, without the weight or colour that may follow the coordinates."""
    point = f"(?: {DECIMAL.pattern}){{3}}"
    check_lines(text, keyword, f"{point}(?: .*)?", "a vertex needs three numbers, with decimal points")
    return "\n".join(re.findall(f"(?m)^{keyword}{point}", text)) + "\n"


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1
