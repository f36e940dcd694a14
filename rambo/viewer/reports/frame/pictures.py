"""The pictures of one frame's vision: the frame with each stage's findings drawn over it, and its votes."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.patches import Rectangle

from rambo.geometry import Flags, Floats, Image
from rambo.viewer.reports.frame.analysis import FrameAnalysis
from rambo.viewer.reports.page import inline
from rambo.viewer.reports.sheet import BLUE, GREEN, INK, MUTED, ORANGE, PAGE
from rambo.viewer.video.insets import depth_picture

CYAN, AMBER, LIME, PINK = "#35d6f0", "#ffb627", "#6fe06f", "#ff5c7a"  # these show on a dark frame

_PAIR_IN = 4.15  # the height of two pictures side by side
_MARGIN, _LEAST_SHARE = 1.25, 0.15  # of a close view: around the target, and of the frame
_PATCH_PX, _ARM_SHARE = 15, 0.06  # half a close-up's side; an edge direction's stroke, as a share of the view
_DROPPED = "#b9c1cd"
_DEPTH_BINS, _TURN_BINS = 36, 18


class Crop(NamedTuple):
    """A part of the frame, by its top left pixel and its size."""

    x: int
    y: int
    width: int
    height: int

    def of(self, image: Image | Floats) -> Image | Floats:
        return image[self.y : self.y + self.height, self.x : self.x + self.width]

    @property
    def extent(self) -> tuple[float, float, float, float]:
        return self.x - 0.5, self.x + self.width - 0.5, self.y + self.height - 0.5, self.y - 0.5


def whole_view(analysis: FrameAnalysis) -> Crop:
    return Crop(0, 0, *analysis.scene.pinhole[:2])


def close_view(analysis: FrameAnalysis) -> Crop:
    """About the target, in the frame's proportions; the whole frame if none of the target's corners is in it."""
    size, ends = np.array(analysis.scene.pinhole[:2]), analysis.lines_px(analysis.true_X_CB).reshape(-1, 2)
    if not ((ends >= 0) & (ends < size)).all(1).any():
        return whole_view(analysis)
    low, high = ends.min(0).clip(0, size), ends.max(0).clip(0, size)
    return _view_about((low + high) / 2, size * max(_MARGIN * ((high - low) / size).max(), _LEAST_SHARE), size)


def show(axes: Axes, image: Image | Floats, view: Crop, title: str, white: float = 255, black: float = 0) -> None:
    axes.imshow(view.of(image), "gray", vmin=black, vmax=white, extent=view.extent, interpolation="none")
    axes.set(title=title, xlim=view.extent[:2], ylim=view.extent[2:])
    axes.set_axis_off()


def key(axes: Axes) -> None:
    """A legend under a picture, dark like it."""
    if axes.get_legend_handles_labels()[0]:
        dark = {"frameon": True, "framealpha": 1, "facecolor": INK, "edgecolor": "none", "labelcolor": "white"}
        axes.legend(loc="upper center", bbox_to_anchor=(0.5, 0), ncols=3, **dark)


def frame_picture(analysis: FrameAnalysis) -> str:
    view, own = close_view(analysis), analysis.own
    with PAGE.figure(_PAIR_IN + (0.35 if own else 0)) as figure:
        whole, close = figure.subplots(1, 2)
        show(whole, analysis.image, whole_view(analysis), "The frame")
        _box(whole, view)
        show(close, analysis.image, view, "What the run's own agent saw" + ("" if own else ": nothing logged"))
        if own and own.X_CB:
            _lines(close, analysis.lines_px(own.X_CB), CYAN, "its pose", 1.2)
        if own:
            for chosen, colour, label in ((own.inliers, LIME, "fits"), (~own.inliers, PINK, "does not fit")):
                if chosen.any():
                    close.plot(*own.points_px[chosen].T, "o", color=colour, markersize=2.5, label=f"point that {label}")
        key(close)
        return inline(PAGE.saved(figure))


def sensor_picture(analysis: FrameAnalysis) -> str | None:
    """The depth image and the right camera's frame, for whichever of them the run has."""
    (first, *others), shown = analysis.frames, dict[str, Image]()
    if first.depth_m is not None:
        image, span_m = depth_picture(first.depth_m)
        legend = (
            "from {:.2f} m in red to {:.2f} m in blue; black has no return".format(*span_m) if span_m else "no return"
        )
        shown[f"Depth, {legend}"] = image
    if others:
        shown["The right camera's frame"] = others[0].image
    if not shown:
        return None
    with PAGE.figure(_PAIR_IN) as figure:
        for axes, title in zip(figure.subplots(1, len(shown), squeeze=False)[0], shown, strict=True):
            show(axes, shown[title], Crop(0, 0, *first.image.shape[::-1]), title)
        return inline(PAGE.saved(figure))


def filter_picture(analysis: FrameAnalysis) -> str:
    stages, size = analysis.stages, np.array(analysis.scene.pinhole[:2])
    view, side = close_view(analysis), np.full(2, 2 * _PATCH_PX + 1)
    patch = _view_about(_faint_edge(analysis, view), side, size)
    before, after, row = patch.of(analysis.image), patch.of(stages.filtered), patch.height // 2
    with PAGE.figure(_PAIR_IN) as figure:
        left, right = figure.subfigures(1, 2, squeeze=False).flat
        whole, panels = left.subplots(), right.subplot_mosaic("ba;pp", height_ratios=[3, 2])
        show(whole, stages.filtered, view, "Filtered")
        _box(whole, patch)
        for axes, image, title in (
            (panels["b"], analysis.image, "The box, before"),
            (panels["a"], stages.filtered, "After"),
        ):
            show(axes, image, patch, title, float(before.max()) + 1, float(before.min()))
        columns = patch.x + np.arange(patch.width)
        panels["p"].step(columns, before[row], where="mid", color=MUTED, linewidth=1, label="before")
        panels["p"].step(columns, after[row], where="mid", color=BLUE, linewidth=1.8, label="after")
        panels["p"].set(xlabel="column, along the box's middle row", ylabel="grey level")
        panels["p"].legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=2, borderaxespad=0)
        return inline(PAGE.saved(figure))


def edge_picture(analysis: FrameAnalysis) -> str:
    view, stages = close_view(analysis), analysis.stages
    roots = np.sqrt(stages.gradient)  # so that faint edges show beside the outline
    with PAGE.figure(_PAIR_IN) as figure:
        gradient, thinned = figure.subplots(1, 2)
        show(gradient, roots, view, "Size of the gradient", max(float(view.of(roots).max()), 4))
        show(thinned, np.zeros_like(analysis.image), view, "Thinned edges")
        thinned.plot(*stages.edges_px.T, ".", color=CYAN, markersize=1.6, rasterized=True)
        return inline(PAGE.saved(figure))


def corner_picture(analysis: FrameAnalysis) -> str:
    view, stages = close_view(analysis), analysis.stages
    corners, arms = np.nonzero(np.isfinite(stages.directions))
    starts, angles = stages.corners_px[corners], stages.directions[corners, arms]
    ends = starts + _ARM_SHARE * view.width * np.column_stack([np.cos(angles), np.sin(angles)])
    with PAGE.figure(5.4) as figure:
        axes = figure.subplots()
        show(axes, stages.filtered, view, "")
        _lines(axes, np.stack([starts, ends], axis=1), CYAN, "direction of an edge", 2.4)
        _corners(axes, stages.corners_px, "corner")
        key(axes)
        return inline(PAGE.saved(figure))


def triple_picture(analysis: FrameAnalysis) -> str:
    """Every connection, and the largest triple at each of four reference corners."""
    view, stages = close_view(analysis), analysis.stages
    firsts = np.sort(np.unique(stages.triples[:, 0], return_index=True)[1])
    with PAGE.figure(_PAIR_IN) as figure:
        left, right = figure.subfigures(1, 2, squeeze=False).flat
        joined, panels = left.subplots(), right.subplots(2, 2).ravel()
        show(joined, stages.filtered, view, "Connections")
        _lines(joined, stages.corners_px[stages.connections], CYAN)
        _corners(joined, stages.corners_px)
        for axes in panels[len(firsts) :]:
            axes.set_axis_off()
        for axes, first in zip(panels, firsts, strict=False):
            triangle = stages.corners_px[stages.triples[first]]
            show(axes, stages.filtered, view, f"Triple {first + 1}")
            axes.add_collection(PolyCollection([triangle], facecolors=CYAN, alpha=0.3))
            _lines(axes, triangle[[[0, 1], [0, 2]]], CYAN)
            _corners(axes, triangle[:1])
        return inline(PAGE.saved(figure))


def pose_picture(analysis: FrameAnalysis) -> str:
    view = close_view(analysis)
    with PAGE.figure(_PAIR_IN) as figure:
        voted, true = figure.subplots(1, 2)
        show(voted, analysis.image, view, "The pose that the votes give" if analysis.X_CB else "The votes give no pose")
        if analysis.X_CB:
            _lines(voted, analysis.lines_px(analysis.X_CB), AMBER)
        show(true, analysis.image, view, "The true pose")
        _lines(true, analysis.lines_px(analysis.true_X_CB), LIME)
        return inline(PAGE.saved(figure))


def _view_about(middle_px: Floats, size_px: Floats, frame_px: Floats) -> Crop:
    size = np.ceil(size_px).clip(1, frame_px)
    return Crop(*map(int, (*np.rint(middle_px - size / 2).clip(0, frame_px - size), *size)))


def _faint_edge(analysis: FrameAnalysis, view: Crop) -> Floats:
    """The middle of the connection with the least contrast of those that a row crosses: noise shows best there."""
    segments = analysis.stages.corners_px[analysis.stages.connections]
    middles, sides = segments.mean(1), np.abs(segments[:, 1] - segments[:, 0])
    corner, size = np.array(view[:2]), np.array(view[2:])
    middles = middles[(sides[:, 1] > sides[:, 0]) & ((middles >= corner) & (middles < corner + size)).all(1)]
    if not len(middles):  # then the strongest edge of any kind
        gradient = view.of(analysis.stages.gradient)
        return np.asarray(corner + np.unravel_index(gradient.argmax(), gradient.shape)[::-1], float)
    x, y = middles.astype(int).T
    return np.asarray(middles[analysis.stages.gradient[y, x].argmin()])


def _box(axes: Axes, view: Crop) -> None:
    axes.add_patch(Rectangle((view.x - 0.5, view.y - 0.5), view.width, view.height, fill=False, edgecolor=AMBER))


def _lines(axes: Axes, segments_px: Floats, colour: str, label: str = "", width: float = 1.8) -> None:
    if len(segments_px):
        axes.add_collection(LineCollection(list(segments_px), colors=colour, linewidths=width, label=label))


def _corners(axes: Axes, points_px: Floats, label: str = "") -> None:
    if len(points_px):
        axes.plot(*points_px.T, "o", color=AMBER, markeredgecolor=INK, markersize=7, label=label)


def vote_chart(analysis: FrameAnalysis) -> str | None:
    stages = analysis.stages
    if not len(stages.depths_m):
        return None
    p_CG, won = analysis.true_X_CB.apply(analysis.scene.mesh.centre), analysis.X_CB is not None
    with PAGE.figure(7.5 if won else 4.5) as figure:
        top, bottom = figure.subfigures(2, squeeze=False, height_ratios=[4.5, 3]).flat if won else (figure, None)
        centre, depth = top.subplots(1, 2)
        _centres(centre, analysis, p_CG)
        _depths(depth, analysis, float(p_CG[2]))
        if bottom:
            rotation, funnel = bottom.subplots(1, 2)
            _rotations(rotation, analysis)
            _funnel(funnel, analysis)
        return inline(PAGE.saved(figure))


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
