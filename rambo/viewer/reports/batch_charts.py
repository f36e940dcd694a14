"""The charts of a batch and of a comparison."""

import math
import textwrap
from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, MaxNLocator, NullFormatter

from rambo.evaluation.comparison import Comparison
from rambo.evaluation.factors import Factor, Point
from rambo.evaluation.summary import MEASURES
from rambo.viewer.reports.sheet import BLUE, COLUMN, INK, SERIES, Chart, Sheet

UNSAID = "target.motion."  # the start of most keys
_BINS, _MOST_TICKS, _MOST_COMPARISONS = 24, 16, 40


def success_chart(sheet: Sheet, factors: Sequence[Factor], columns: int, row_height_in: float) -> Chart:
    """One panel a factor."""
    with sheet.figure(row_height_in * math.ceil(len(factors) / columns)) as figure:
        for k, (axes, factor) in enumerate(zip(_panels(figure, len(factors), columns), factors, strict=True)):
            _draw_factor(axes, factor)
            _name(sheet, axes, factor.name.removeprefix(UNSAID))
            if k % columns == 0:
                axes.set_ylabel("success, %")
            if len(factor.lines) > 1 and (k == 0 or list(factor.lines) != list(factors[k - 1].lines)):
                labels = [_short(label.replace(UNSAID, ""), 90 // max(columns, 2) - 15) for label in factor.lines]
                if sheet is COLUMN:
                    figure.legend(axes.containers, labels, loc="outside upper center", ncols=2)  # type: ignore[call-overload]
                else:
                    axes.legend(axes.containers, labels, loc="upper left", bbox_to_anchor=(0, -0.12), ncols=2)
        return sheet.saved(figure)


def distribution_chart(sheet: Sheet, values: Mapping[str, Sequence[float]], columns: int) -> Chart:
    """A histogram of each measure, on a logarithmic axis where it spans decades."""
    with sheet.figure(2.1 * math.ceil(len(values) / columns)) as figure:
        for k, (axes, name) in enumerate(zip(_panels(figure, len(values), columns), values, strict=True)):
            low, high = min(values[name]), max(values[name])
            edges = np.histogram_bin_edges(values[name], _BINS, (low, high) if high > low else (0, 2 * high or 1))
            if 0 < 30 * low < high:
                edges = np.geomspace(low, high, _BINS + 1)
                axes.set_xscale("log")
                axes.xaxis.set_major_locator(LogLocator(subs=(1, 3) if high < 300 * low else (1,), numticks=6))
                axes.xaxis.set_minor_formatter(NullFormatter())
            else:
                axes.xaxis.set_major_locator(MaxNLocator(4))
            axes.xaxis.set_major_formatter("{x:g}")
            axes.hist(values[name], edges.tolist(), color=BLUE, alpha=0.8, edgecolor="white", linewidth=0.4)
            axes.axvline(float(np.median(values[name])), color=INK, linewidth=1, linestyle="--")
            axes.yaxis.set_major_locator(MaxNLocator(4, integer=True))
            axes.set_ylabel("" if k % columns else "trials")
            _name(sheet, axes, ", ".join(MEASURES[name]))
        return sheet.saved(figure)


def comparison_chart(sheet: Sheet, comparisons: Sequence[Comparison], names: Sequence[tuple[str, str]]) -> Chart:
    """A forest plot of the first few differences, with Tango's intervals. `names` are those of A and B in each."""
    shown = comparisons[:_MOST_COMPARISONS]
    differences = 100 * np.array([each.difference for each in shown])
    bounds = 100 * np.array([each.interval for each in shown]).T
    with sheet.figure(0.55 + 0.32 * len(shown)) as figure:
        axes, rows = figure.subplots(), np.arange(len(shown))
        axes.errorbar(differences, rows, xerr=np.abs(bounds - differences), fmt="o", markersize=4, capsize=2.5)
        axes.axvline(0, color=INK, linewidth=0.8)
        axes.set_yticks(rows, [f"A: {_short(a, 30)}\nB: {_short(b, 30)}" for a, b in names[: len(shown)]])
        axes.set(xlabel="success of B less A, points", ylim=(len(shown) - 0.5, -0.5))
        axes.grid(axis="y", visible=False)
        return sheet.saved(figure)


def _name(sheet: Sheet, axes: Axes, name: str) -> None:
    """In a paper, the caption is the title."""
    (axes.set_xlabel if sheet is COLUMN else axes.set_title)("\n".join(textwrap.wrap(name, 36, max_lines=2)))


def _panels(figure: Figure, count: int, columns: int) -> list[Axes]:
    grid = figure.add_gridspec(math.ceil(count / columns), columns, hspace=0.08)
    return [figure.add_subplot(grid[divmod(k, columns)]) for k in range(count)]


def _draw_factor(axes: Axes, factor: Factor) -> None:
    levels = list(dict.fromkeys(point.level for line in factor.lines.values() for point in line))
    named = isinstance(levels[0], str)
    places = {level: float(k if named else level) for k, level in enumerate(levels)}
    width = max(places.values()) - min(places.values())
    for k, points in enumerate(factor.lines.values()):
        aside = (k - (len(factor.lines) - 1) / 2) * (0.08 if named else 0.012 * width)  # keeps the bars apart
        ordered = sorted(points, key=lambda point: places[point.level])
        _draw_line(axes, [places[point.level] + aside for point in ordered], ordered, SERIES[k], joined=not named)
    if named:
        shown, crowded = levels[:: math.ceil(len(levels) / _MOST_TICKS)], len(levels) > 3
        labels = [_short(str(level), 18) for level in shown]
        axes.set_xticks([places[x] for x in shown], labels, rotation=30 * crowded, ha="right" if crowded else "center")
        axes.set_xlim(-0.5, len(levels) - 0.5)
    else:
        axes.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
        axes.xaxis.set_major_formatter("{x:g}")
    axes.set(ylim=(-4, 104), yticks=[0, 25, 50, 75, 100])


def _draw_line(axes: Axes, x: list[float], points: list[Point], colour: str, joined: bool) -> None:
    rates = 100 * np.array([point.rate.success_rate for point in points], float)
    bounds = 100 * np.array([point.rate.interval for point in points], float).T
    axes.errorbar(
        x, rates, np.abs(bounds - rates), fmt="o-" if joined else "o", color=colour, markersize=4, capsize=2.5
    )
    for point, low, high in zip(points, *bounds, strict=True):
        if point.span:
            axes.fill_between(point.span, low, high, color=colour, alpha=0.1, linewidth=0)


def _short(text: str, length: int) -> str:
    """Long names differ at their ends more often than not."""
    return text if len(text) <= length else "…" + text[1 - length :]
