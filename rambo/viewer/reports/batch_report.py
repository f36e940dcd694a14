"""A batch as one self-contained page."""

import math
import textwrap
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, MaxNLocator, NullFormatter

from rambo.evaluation.factors import Factor, Point, swept_factors, varied_factors
from rambo.evaluation.summary import MEASURES, measured, summarise, value_in_words, worst_first
from rambo.evaluation.tolerances import verdict
from rambo.recording.batch_folder import read_batch, run_command
from rambo.viewer.reports.page import BLUE, INK, SERIES, chart, inline, write_page

_WORST_SHOWN, _MOST_PANELS = 10, 36
_CAUSES = {
    "never_acquired": ("Never acquired", "The agent never had a pose."),
    "wrong_pose": ("Wrong pose", "It followed the target in a pose that was far off."),
    "track_lost": ("Track lost", "It found the target, and then went without it."),
    "poses_dropped": ("Poses dropped", "The estimator's scores fell, so the agent threw its poses away."),
    "held_fire": ("Held fire", "A dwell had failed or was in doubt, and the agent would not fire blindly."),
    "unreachable": (
        "Diode never reachable",
        "By the true motion, the arm could not hold some diode or handle for its dwell.",
    ),
    "out_of_time": ("Out of time", "The pose was sound and each diode and handle could be held, but time ran out."),
    "collision": ("Collision", "The arm touched the target, the floor, an obstacle or itself."),
    "overrun": ("Overrun", "The target ran into the arm's base or first link, which no move could have prevented."),
    "limit": ("Limit", "A joint broke its range, speed or acceleration limit."),
    "not_latched": ("Not latched", "The jaws closed, but never inside the handle's tolerances."),
    "torn": ("Torn loose", "The latched handle was loaded too hard."),
    "not_stopped": ("Not stopped", "The target was latched, but time ran out before it was at rest."),
    "error": ("Error", "The trial raised an exception, crashed or hung."),
}
_UNSAID = "target.motion."  # the start of most keys
_BINS = 24
_MOST_TICKS = 16


def write_batch_report(folder: Path) -> Path:
    """Of the trials that have finished; gives the page's path."""
    batch = read_batch(folder)
    summary, swept, varied = summarise(batch), swept_factors(batch.trials), varied_factors(batch.trials)
    values = {name: measured(batch.trials, name) for name in summary.quantiles}
    return write_page(
        folder / "report.html",
        "batch.html",
        summary=summary,
        cells=[([value_in_words(value) for value in each.cell.values()], each) for each in summary.cells],
        dearest=verdict(summary.tolerances) if summary.tolerances else None,
        swept_chart=success_chart(swept, min(len(swept), 2), 3.5) if swept else None,
        varied_chart=success_chart(varied[:_MOST_PANELS], 3, 2.2) if varied else None,
        varied_left_out=max(0, len(varied) - _MOST_PANELS),
        distribution_chart=distribution_chart(values) if values else None,
        worst=[
            (trial, run_command(folder.resolve(), trial.name, batch.manifest.renderer))
            for trial in worst_first(batch.trials)[:_WORST_SHOWN]
        ],
        causes=_CAUSES,
        measures=MEASURES,
        code=batch.manifest.digests.get("code"),
    )


def success_chart(factors: Sequence[Factor], columns: int, row_height_in: float) -> str:
    """One panel a factor."""
    with chart(row_height_in * math.ceil(len(factors) / columns)) as figure:
        for k, (axes, factor) in enumerate(zip(_panels(figure, len(factors), columns), factors, strict=True)):
            _draw_factor(axes, factor)
            if k % columns == 0:
                axes.set_ylabel("success, %")
            if len(factor.lines) > 1 and (k == 0 or list(factor.lines) != list(factors[k - 1].lines)):
                labels = [_short(label.replace(_UNSAID, ""), 90 // max(columns, 2) - 15) for label in factor.lines]
                axes.legend(axes.containers, labels, loc="upper left", bbox_to_anchor=(0, -0.12), ncols=2, fontsize=8.5)
        return inline(figure)


def distribution_chart(values: Mapping[str, Sequence[float]]) -> str:
    """A histogram of each measure, on a logarithmic axis where it spans decades."""
    with chart(2.1 * math.ceil(len(values) / 3)) as figure:
        for k, (axes, name) in enumerate(zip(_panels(figure, len(values), 3), values, strict=True)):
            low, high = min(values[name]), max(values[name])
            edges = np.histogram_bin_edges(values[name], _BINS, (low, high) if high > low else (0, 2 * high or 1))
            if 0 < 30 * low < high:
                edges = np.geomspace(low, high, _BINS + 1)
                axes.set_xscale("log")
                axes.xaxis.set_major_locator(LogLocator(numticks=6))
                axes.xaxis.set_minor_formatter(NullFormatter())
            else:
                axes.xaxis.set_major_locator(MaxNLocator(4))
            axes.xaxis.set_major_formatter("{x:g}")
            axes.hist(values[name], edges.tolist(), color=BLUE, alpha=0.8, edgecolor="white", linewidth=0.4)
            axes.axvline(float(np.median(values[name])), color=INK, linewidth=1, linestyle="--")
            axes.yaxis.set_major_locator(MaxNLocator(4, integer=True))
            axes.set(title=", ".join(MEASURES[name]), ylabel="" if k % 3 else "trials")
        return inline(figure)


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
    axes.set_title("\n".join(textwrap.wrap(factor.name.removeprefix(_UNSAID), 36, max_lines=2)))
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
