"""What lies round the 3D view, as HTML: the headings, the figures, the timeline and the charts."""

import math
from typing import Any, NamedTuple

import numpy as np

from rambo.evaluation.metrics import pose_differences
from rambo.geometry import Floats
from rambo.recording.replay import Moment, Replay
from rambo.viewer import theme
from rambo.viewer.cell import marks, status
from rambo.viewer.templating import templates_of

SIDE_PX, CAMERA_PX = 400, (448, 336)
_ROWS, _CHART_POINTS, _SMALLEST = 6, 400, 1e-5

_TEMPLATES = templates_of("rambo.viewer.live")
_TEMPLATES.filters["css"] = lambda colour: "#{:02x}{:02x}{:02x}".format(*colour)
_TEMPLATES.globals.update(theme=theme, side_px=SIDE_PX)


class Chart(NamedTuple):
    title: str
    low: float
    high: float
    path: str  # of SVG, in a box of 100 by 100


def render(template: str, **values: Any) -> str:
    html = _TEMPLATES.get_template(template).render(**values)
    return html.encode(errors="replace").decode()  # a name may not be UTF-8


def instant(replay: Replay, moment: Moment, caption: str, remark: str = "") -> str:
    """All that changes with the time. It also moves the cursor of the timeline and the charts."""
    return render(
        "instant.html",
        name=replay.scene.name,
        t_s=moment.t_s,
        share=moment.t_s / status.axis_s(replay),
        caption=caption,
        remark=remark,
        remarks=status.remarks(replay, moment),
        verdict=status.verdict(replay, moment),
        figures=status.figures(replay, moment),
        rows=status.rows(replay, moment, _ROWS),
    )


def timeline(replay: Replay) -> str:
    """With the legend."""
    axis_s, lanes = status.axis_s(replay), status.lanes(replay)
    return render("timeline.html", axis_s=axis_s, lanes=lanes, ticks_s=status.ticks_s(axis_s), legend=marks.LAYERS)


def charts(replay: Replay) -> str:
    steps, estimates, axis_s = replay.log.steps, replay.log.estimates, status.axis_s(replay)
    radians, metres = pose_differences(steps.estimated_pose, steps.true_pose)
    spin = np.degrees(np.linalg.norm(estimates.w_WB_B, axis=1))
    shown = [
        _chart("attitude error, °", steps.t_s / axis_s, np.degrees(radians), is_logarithmic=True),
        _chart("position error, mm", steps.t_s / axis_s, 1e3 * metres, is_logarithmic=True),
        _chart("estimated spin, °/s", estimates.t_s / axis_s, spin),
    ]
    if replay.scene.task.capture:
        shown += [_chart("force on the handle, N", steps.t_s / axis_s, np.linalg.norm(steps.wrench[:, 3:], axis=1))]
    return render("charts.html", charts=shown)


def _chart(title: str, shares: Floats, values: Floats, is_logarithmic: bool = False) -> Chart:
    """Each point is the largest of a stretch, so that no spike is lost. The line breaks where there is no value."""
    firsts = np.arange(0, len(values), math.ceil(len(values) / _CHART_POINTS) or 1)
    values = np.maximum(np.fmax.reduceat(values, firsts), _SMALLEST)
    if not (known := np.isfinite(values)).any():
        return Chart(title, 0, 1, "")
    if is_logarithmic:
        low, high = 10.0 ** np.floor(np.log10(values[known].min())), 10.0 ** np.floor(np.log10(values[known].max()) + 1)
        heights = np.log(values / low) / np.log(high / low)
    else:
        low, high = 0.0, float(f"{1.1 * values[known].max():.2g}")
        heights = values / high
    moves = np.where(np.append(False, known[:-1]), "L", "M")[known]
    points = zip(moves, 100 * shares[firsts][known], 100 - 100 * heights[known], strict=True)
    return Chart(title, low, high, "".join(f"{move}{x:.2f},{y:.1f}" for move, x, y in points))
