"""trimesh's file readers, imported quickly; text in the one spelling that they read; and checks that name the line."""

import importlib
import re
import sys
from functools import cache
from typing import Any

from rambo.errors import InputError
from rambo.formats.hints import quoted
from rambo.formats.tree import DECIMAL

_OPTIONAL = ("networkx", "scipy", "scipy.ndimage", "scipy.optimize", "scipy.sparse", "scipy.spatial")


@cache
def trimesh_readers() -> Any:
    """The package `trimesh.exchange`.

    Importing trimesh takes 0.7 s, nine tenths of it for optional packages that its readers never use. So those are
    hidden meanwhile, and this lean copy is kept out of `sys.modules`: any other `import trimesh` gets a complete one.
    """
    if "trimesh" in sys.modules:
        return importlib.import_module("trimesh.exchange")
    hidden: dict[str, Any] = {name: None for name in _OPTIONAL if name not in sys.modules}
    sys.modules.update(hidden)  # None makes an import fail
    try:
        return importlib.import_module("trimesh.exchange")
    finally:
        for name in list(sys.modules):
            if name in hidden or name.partition(".")[0] == "trimesh":
                del sys.modules[name]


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
