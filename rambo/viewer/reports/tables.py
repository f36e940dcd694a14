"""A table as HTML's cells, as CSV and as LaTeX. Its units are in its headings, and its text is never markup."""

import re

import numpy as np

from rambo.recording.trial_table import line

Cell = str | int | float | None
Table = list[dict[str, Cell]]  # rows, all with the same headings

_DIGITS = 4
_ESCAPES = str.maketrans(
    {letter: "\\" + letter for letter in "{}$&#%_"}
    | {letter: f"{{{letter}}}" for letter in "[]*-!?',"}  # lest they join the row before, or a ligature
    | {"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}", "`": r"\textasciigrave{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"\texttt{\char34}"}
)


def worded(cell: Cell) -> str:
    if not isinstance(cell, float):
        return "–" if cell is None else str(cell)
    return f"{cell:.0f}" if abs(cell) >= 10**_DIGITS else np.format_float_positional(cell, _DIGITS, False, False, "-")


def as_csv(table: Table) -> bytes:
    """Numbers keep all their digits."""
    return line(table[0]) + b"".join(line(row.values()) for row in table)


def as_latex(table: Table) -> bytes:
    """A `tabular` to \\input, for the package booktabs. Columns of numbers are set to the right."""
    kinds = "".join("l" if any(isinstance(row[key], str) for row in table) else "r" for key in table[0])
    heading, *rows = (" & ".join(map(_latex, cells)) + r" \\" for cells in [table[0], *map(dict.values, table)])
    lines = [rf"\begin{{tabular}}{{{kinds}}}", r"\toprule", heading, r"\midrule", *rows, r"\bottomrule"]
    return "\n".join([*lines, r"\end{tabular}", ""]).encode(errors="replace")


def _latex(cell: Cell) -> str:
    if not isinstance(cell, str):
        return worded(cell).replace("-", "$-$")
    printable = "".join(letter if letter.isprintable() else " " for letter in cell)
    return re.sub(r"(?<=[\w)])\{([-,])\}(?=[\w ])", r"\1", printable.translate(_ESCAPES))  # harmless in words
