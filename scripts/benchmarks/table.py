"""Figures, and their Markdown."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    name: str
    target: str
    measured: str
    met: bool | None  # None where there was nothing to judge


def figure_table(figures: Iterable[Figure]) -> str:
    verdicts = {True: "yes", False: "**no**", None: "not measured"}
    rows = [[figure.name, figure.target, figure.measured, verdicts[figure.met]] for figure in figures]
    return markdown(["Figure", "Target", "Measured", "Met"], rows)


def markdown(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(cells)} |" for cells in [header, ["---"] * len(header), *rows])
