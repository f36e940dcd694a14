"""The chart of one frame's votes, through the three clusterings."""

import numpy as np
from matplotlib.axes import Axes

from rambo.geometry.arrays import Flags, Floats
from rambo.viewer.reports.frame.analysis import FrameAnalysis
from rambo.viewer.reports.frame.pictures import AMBER, CYAN, LIME, key, show, whole_view
from rambo.viewer.reports.page import BLUE, GREEN, ORANGE, chart, inline

_DROPPED = "#b9c1cd"
_DEPTH_BINS, _TURN_BINS = 36, 18


def vote_chart(analysis: FrameAnalysis) -> str | None:
    stages = analysis.stages
    if not len(stages.depths_m):
        return None
    p_CG, won = analysis.true_X_CB.apply(analysis.scene.mesh.centre), analysis.X_CB is not None
    with chart(7.5 if won else 4.5) as figure:
        top, bottom = figure.subfigures(2, squeeze=False, height_ratios=[4.5, 3]).flat if won else (figure, None)
        centre, depth = top.subplots(1, 2)
        _centres(centre, analysis, p_CG)
        _depths(depth, analysis, float(p_CG[2]))
        if bottom:
            rotation, funnel = bottom.subplots(1, 2)
            _rotations(rotation, analysis)
            _funnel(funnel, analysis)
        return inline(figure)


def _centres(axes: Axes, analysis: FrameAnalysis, p_CG: Floats) -> None:
    stages = analysis.stages
    show(axes, analysis.image, whole_view(analysis), "a. By the image of the target's centre", white=510)
    for chosen, colour, label in ((~stages.by_centre, CYAN, "dropped"), (stages.by_centre, AMBER, "kept")):
        if chosen.any():
            points = stages.centres_px[chosen].T
            axes.plot(*points, ".", color=colour, markersize=4.5, markeredgewidth=0, alpha=0.8, rasterized=True)
            axes.plot([], [], "o", color=colour, markersize=4, label=label)
    if p_CG[2] > 0:
        true_px = analysis.scene.pinhole.project(p_CG)
        axes.plot(*true_px, "P", color=LIME, markeredgecolor="black", markersize=10, label="true centre")
    key(axes)


def _depths(axes: Axes, analysis: FrameAnalysis, true_m: float) -> None:
    stages = analysis.stages
    entered = stages.by_centre if analysis.X_CB else np.ones_like(stages.by_centre)
    farthest = max(float(np.quantile(stages.depths_m[entered], 0.98)), 1.5 * true_m, 0.1)
    _histogram(axes, stages.depths_m, entered, stages.by_depth, np.linspace(0, farthest, _DEPTH_BINS + 1))
    if true_m > 0:
        axes.axvline(true_m, color=GREEN, linewidth=2, label="true depth")
    axes.set(title="b. By the depth of the centre", xlabel="metres", ylabel="votes")
    axes.legend()


def _rotations(axes: Axes, analysis: FrameAnalysis) -> None:
    """Against chance, since most attitudes are far from any given one: plain counts would hide the cluster."""
    stages, edges = analysis.stages, np.linspace(0, np.pi, _TURN_BINS + 1)
    by_chance = stages.by_depth.sum() * np.diff(edges - np.sin(edges)) / np.pi
    _histogram(axes, np.degrees(stages.turns_rad), stages.by_depth, stages.by_rotation, np.degrees(edges), by_chance)
    axes.set(title="c. By rotation", xlabel="degrees from the winning cluster's attitude", xticks=range(0, 181, 30))
    axes.set(yscale="log", ylim=(0.1, None), ylabel="votes, as a multiple of chance")
    axes.yaxis.set_major_formatter("{x:g}")
    axes.minorticks_off()
    axes.legend()


def _histogram(axes: Axes, values: Floats, entered: Flags, kept: Flags, edges: Floats, per: Floats | float = 1) -> None:
    for chosen, colour, label in ((entered, _DROPPED, "dropped"), (kept, ORANGE, "kept")):
        if chosen.any():
            axes.stairs(np.histogram(values[chosen], edges)[0] / per, edges, fill=True, color=colour, label=label)


def _funnel(axes: Axes, analysis: FrameAnalysis) -> None:
    stages = analysis.stages
    left = {
        "cast": len(stages.depths_m),
        "after a": stages.by_centre.sum(),
        "after b": stages.by_depth.sum(),
        "after c": stages.by_rotation.sum(),
        "averaged": stages.averaged.sum(),
    }
    axes.bar_label(axes.barh(list(left), list(left.values()), color=BLUE, height=0.6), fmt="{:,.0f}", padding=4)
    axes.set(title="Votes left", xticks=[], xmargin=0.15)
    axes.invert_yaxis()
    axes.grid(False)
    axes.spines["bottom"].set_visible(False)
