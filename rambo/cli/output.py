"""Tables for standard output, and notes and progress bars for standard error."""

import sys
from collections.abc import Iterable
from typing import TypeVar

T = TypeVar("T")


def aligned(rows: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def note(text: object) -> None:
    print(text, file=sys.stderr, flush=True)


def progress_bar(title: str, items: Iterable[T], total: int | None = None) -> Iterable[T]:
    """The items, with a bar if standard error is a terminal."""
    from rich.console import Console
    from rich.progress import track

    console = Console(stderr=True)
    return track(items, title, total, console=console, transient=True) if console.is_interactive else items
