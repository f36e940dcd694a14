"""The charts of a run's report. Each is None where the run has nothing for it to show."""

import contextlib
import math
from collections.abc import Iterator

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter, PercentFormatter

from rambo.evaluation.accuracy import Aim, from_deck
from rambo.evaluation.catch import mean_loads
from rambo.evaluation.metrics import pose_differences
from rambo.geometry import Floats
from rambo.geometry.gimbal import motions_of
from rambo.geometry.pose import inverses
from rambo.recording.log import transforms
from rambo.recording.replay import Replay
from rambo.scenario.schemas.deck import AXES
from rambo.sim.clock import STEP_S
from rambo.sim.rules.catch import REST_RAD_S
from rambo.viewer.reports import series
from rambo.viewer.reports.sheet import BLUE, COLUMN, GREEN, INK, RED, SERIES, Chart, Sheet

_PLAIN = FuncFormatter(lambda value, _: np.format_float_positional(value, 3, fractional=False, trim="-"))
_SMALLEST = 1e-5  # on a logarithmic axis
_FIRING, _FIRING_ALPHA, _DASHES = "#f3a63b", 0.13, (0, (5, 3))
_COLUMN_PANEL_IN, _MOST_STACKED = 1.05, 5


def run_charts(
    sheet: Sheet, replay: Replay, pose: series.PoseErrors, aim: Aim, gaps: dict[str, Floats]
) -> dict[str, Chart | None]:
    return {
        "pose": pose_chart(sheet, replay, pose),
        "motion": motion_chart(sheet, replay),
        "tether": tether_chart(sheet, replay),
        "loads": load_chart(sheet, replay),
        "base": base_chart(sheet, replay),
        "aim": aim_chart(sheet, replay, aim),
        "joints": joint_chart(sheet, replay),
        "limits": limit_chart(sheet, replay),
        "clearance": clearance_chart(sheet, replay, gaps),
    }


def pose_chart(sheet: Sheet, replay: Replay, pose: series.PoseErrors) -> Chart | None:
    if not len(pose.t_s):
        return None
    with _over_time(sheet, replay, 6, 3, 2.3) as (figure, rows):
        for first, title, unit, scale in ((0, "Attitude about", "°", 180 / math.pi), (3, "Position along", "mm", 1e3)):
            errors, bands = scale * pose.errors[:, first : first + 3], 3 * scale * pose.sigmas[:, first : first + 3]
            sizes = np.fmax(np.abs(errors), bands)
            linear = 10.0 ** round(math.log10(max(np.median(sizes), _SMALLEST)))
            top = max(1.3 * sizes.max(), linear)
            decades = linear * 10.0 ** np.arange(1 + int(math.log10(top / linear)))
            decades = decades[:: math.ceil(len(decades) / 3)]
            for axes, name, error, band in zip(rows[first : first + 3], "xyz", errors.T, bands.T, strict=True):
                axes.fill_between(pose.t_s, -band, band, color=BLUE, alpha=0.2, linewidth=0, rasterized=True)
                axes.plot(pose.t_s, error, color=BLUE, linewidth=1)
                axes.set_yscale("symlog", linthresh=linear, linscale=1.5)
                axes.set(title=f"{title} {name} ({unit})", ylim=(-top, top), yticks=[*-decades, 0, *decades])
                axes.yaxis.set_major_formatter(_PLAIN)
        return sheet.saved(figure)


def motion_chart(sheet: Sheet, replay: Replay) -> Chart | None:
    """A carried target's inertia has no bearing on its motion, and is left out."""
    estimates, t_s, is_free = replay.log.estimates, series.estimate_times(replay), replay.scene.carrier is None
    if not (np.isfinite(estimates.w_WB_B).any() or np.isfinite(estimates.inertia_B).any()):
        return None
    spin, true_spin = np.degrees(estimates.w_WB_B), np.degrees(series.true_spin(replay, t_s))
    with _over_time(sheet, replay, 4 if is_free else 2, 2, 2.4) as (figure, panels):
        _against_truth(panels[0], "Spin in the target's frame (°/s)", t_s, spin, true_spin, ["x", "y", "z"])
        _logarithmic(panels[1], "Spin error (°/s)", t_s, np.linalg.norm(spin - true_spin, axis=1))
        if is_free:
            _draw_inertia(panels[2], panels[3], t_s, estimates.inertia_B, series.true_inertia(replay))
        return sheet.saved(figure)


def _draw_inertia(above: Axes, below: Axes, t_s: Floats, inertia_B: Floats, true_inertia: Floats) -> None:
    known, moments = np.isfinite(inertia_B).all((1, 2)), np.full((len(t_s), 3), np.nan)
    moments[known] = np.linalg.eigvalsh(inertia_B[known])
    true_moments = np.tile(np.linalg.eigvalsh(true_inertia), (len(t_s), 1))
    _against_truth(above, "Principal moments (sum 3)", t_s, moments, true_moments, ["least", "middle", "most"])
    wrong = np.linalg.norm(inertia_B - true_inertia, axis=(1, 2)) / np.linalg.norm(true_inertia)
    _logarithmic(below, "Inertia tensor error (%)", t_s, 100 * wrong)


def tether_chart(sheet: Sheet, replay: Replay) -> Chart | None:
    if (tether := replay.tether) is None:
        return None
    steps = replay.log.steps
    p_WP = transforms(steps.true_pose)[:, :3] @ np.append(tether.p_BP, 1)
    with _over_time(sheet, replay, 2, 2, 2.4) as (figure, (slack, taut)):
        slack.plot(steps.t_s, 1e3 * (tether.length_m - np.linalg.norm(p_WP - tether.p_WA, axis=1)))
        _limit(slack, 0)
        slack.set_title("Slack (mm)")
        t_s, impulses = replay.impulses
        taut.vlines(t_s, 0, impulses, color=BLUE, linewidth=2)
        noticed_s = [start_s for name, start_s, _ in replay.phases if name == "relearn"]
        taut.plot(noticed_s, np.zeros(len(noticed_s)), "^", color=RED, clip_on=False, zorder=3)
        taut.set(title="Impulses (N s)", ylim=(0, 1.15 * impulses.max(initial=1e-3)))
        return sheet.saved(figure)


def load_chart(sheet: Sheet, replay: Replay) -> Chart | None:
    steps, capture = replay.log.steps, replay.scene.task.capture
    if not (capture and steps.latched.any()):
        return None
    t_s, X_DB = steps.t_s[steps.latched], from_deck(steps, replay.scene).true_pose[steps.latched.argmax() - 1 :]
    spin = np.degrees(pose_differences(X_DB[1:], X_DB[:-1])[0]) / STEP_S
    titles = "Force on the handle (N)", "Torque at the grip (N·m)", "Spin, seen from the base (°/s)"
    limits = capture.max_force_n, capture.max_torque_n_m, math.degrees(REST_RAD_S)
    curves = *mean_loads(steps, replay.scene, capture), spin
    with _over_time(sheet, replay, 3, 3, 2.6) as (figure, panels):
        for axes, title, values, limit in zip(panels, titles, curves, limits, strict=True):
            axes.plot(t_s, values)
            _limit(axes, limit)
            axes.set(title=title, xlim=(t_s[0], t_s[-1] + STEP_S), ylim=(0, 1.15 * max(limit, values.max())))
        return sheet.saved(figure)


def base_chart(sheet: Sheet, replay: Replay) -> Chart | None:
    if not replay.scene.base_moves:
        return None
    t_s, X_WD = replay.log.steps.t_s, transforms(replay.log.steps.base_pose) @ inverses(replay.scene.arm.X_W0)
    motions = np.array([motions_of(X, replay.scene.arm.X_W0[:3, 3]) for X in X_WD])
    with _over_time(sheet, replay, 2, 2, 2.6) as (figure, (shifts, turns)):
        shifts.plot(t_s, 1e3 * motions[:, :3], label=AXES[:3])
        turns.plot(t_s, np.degrees(motions[:, 3:]), label=AXES[3:])
        for axes, title in ((shifts, "Shift (mm)"), (turns, "Turn (°)")):
            axes.set(title=title, ymargin=0.4)
            axes.legend(loc="upper right", ncols=3, borderaxespad=0)
        return sheet.saved(figure)


def aim_chart(sheet: Sheet, replay: Replay, aim: Aim) -> Chart | None:
    if not np.isfinite(aim.miss_m).any():
        return None
    t_s, task = replay.log.steps.t_s, replay.scene.task
    with _over_time(sheet, replay, 3, 3, 2.7) as (figure, (miss, angle, distance)):
        _logarithmic(miss, "Miss from the lens's centre (mm)", t_s, 1e3 * aim.miss_m, at_least=2e3 * task.lens_radius_m)
        _limit(miss, 1e3 * task.lens_radius_m, "lens radius")
        angle.plot(t_s, np.degrees(aim.angle_rad))
        _limit(angle, math.degrees(task.acceptance_rad), "cone")
        angle.set(title="Angle from its axis (°)", ylim=(0, 1.25 * angle.get_ylim()[1]))
        distance.plot(t_s, aim.range_m)
        for limit_m in task.range_m:
            _limit(distance, limit_m)
        distance.set(title="Range (m)", ymargin=0.14)
        return sheet.saved(figure)


def joint_chart(sheet: Sheet, replay: Replay) -> Chart:
    steps, arm = replay.log.steps, replay.scene.arm
    with _over_time(sheet, replay, len(arm.axes), 3, 1.7) as (figure, panels):
        for j, (axes, angles) in enumerate(zip(panels, np.degrees(steps.q).T, strict=True)):
            axes.plot(steps.t_s, angles, color=SERIES[j % len(SERIES)])
            axes.set(title=f"Joint {j + 1} (°)", ymargin=0.1)
            for limit in (arm.lower[j], arm.upper[j]):
                _limit(axes, math.degrees(limit))
        return sheet.saved(figure)


def limit_chart(sheet: Sheet, replay: Replay) -> Chart:
    """Each joint has the colour that it has in `joint_chart`."""
    titles = "Speed, as a share of the limit", "Acceleration, as a share of the limit"
    with _over_time(sheet, replay, 2, 2, 2.3) as (figure, panels):
        for axes, title, shares in zip(panels, titles, series.limit_shares(replay), strict=True):
            axes.plot(replay.log.steps.t_s, shares, linewidth=0.9)
            _limit(axes, 1)
            axes.set(title=title, ylim=(0, None))
            axes.yaxis.set_major_formatter(PercentFormatter(1))
        return sheet.saved(figure)


def clearance_chart(sheet: Sheet, replay: Replay, gaps: dict[str, Floats]) -> Chart | None:
    if not gaps:
        return None
    with _over_time(sheet, replay, len(gaps), len(gaps), 2.4) as (figure, panels):
        for axes, (name, gap) in zip(panels, gaps.items(), strict=True):
            axes.plot(replay.log.steps.t_s, 1e3 * gap)
            axes.plot(replay.log.steps.t_s[gap.argmin()], 1e3 * gap.min(), "o", color=RED, markersize=5, clip_on=False)
            axes.set(title=f"To {name}: at least {1e3 * gap.min():.0f} mm", ylim=(0, 1100 * gap.max() + 1))
        return sheet.saved(figure)


@contextlib.contextmanager
def _over_time(
    sheet: Sheet, replay: Replay, count: int, columns: int, row_height_in: float
) -> Iterator[tuple[Figure, list[Axes]]]:
    """Panels that span the run, with a band wherever the laser was on and a line where each dwell was done.

    A page has them in rows of so many. A journal's column has them in one or two stacks, above a key.
    """
    steps, is_column = replay.log.steps, sheet is COLUMN
    beams = [(start, end - start) for start, end in replay.spans(steps.laser_on)]
    done_s = [start for dwell in steps.dwell.T for start, _ in replay.spans(dwell >= 1)]
    columns = 1 + (count > _MOST_STACKED) if is_column else columns
    rows = math.ceil(count / columns)
    with sheet.figure(0.45 + _COLUMN_PANEL_IN * rows if is_column else row_height_in * rows) as figure:
        grid = figure.subplots(rows, columns, sharex=True, squeeze=False)
        panels = list(grid.ravel("F" if is_column else "C"))
        for axes in panels[count:]:
            axes.set_visible(False)
        for axes in panels[:count]:
            upright = axes.get_xaxis_transform()
            axes.broken_barh(beams, (0, 1), transform=upright, color=_FIRING, alpha=_FIRING_ALPHA, lw=0, zorder=0)
            for t_s in done_s:
                axes.axvline(t_s, color=GREEN, linewidth=0.8, alpha=0.6, clip_on=False)
            axes.ignore_existing_data_limits = True
            axes.set_xlim(0, max(replay.end_s, 0.01))
            axes.grid(axis="x", visible=False)
        for *_, lowest in filter(None, ([axes for axes in stack if axes.get_visible()] for stack in grid.T)):
            lowest.set_xlabel("time (s)")
            lowest.tick_params(labelbottom=True)
        key = [Patch(color=_FIRING, alpha=2 * _FIRING_ALPHA, linewidth=0, label="laser on")] * bool(beams)
        if is_column and (handles := [*key, *[Line2D([], [], color=GREEN, label="dwell done")] * bool(done_s)]):
            figure.legend(handles=handles, loc="outside lower center", ncols=2)
        yield figure, panels[:count]


def _against_truth(axes: Axes, title: str, t_s: Floats, believed: Floats, true: Floats, names: list[str]) -> None:
    axes.plot(t_s, believed, linewidth=2.4, alpha=0.75, label=names)
    axes.plot(t_s, true, color=INK, linewidth=0.9, linestyle=(0, (4, 3)), label=["true", "_", "_"])
    axes.legend(loc="upper right", ncols=4, handlelength=1.5, columnspacing=1.2, borderaxespad=0)
    axes.set_title(title)
    if np.isfinite(true).all():  # the first guesses may be wild
        spread = max(float(np.ptp(true)), 0.3)
        axes.set_ylim(true.min() - 0.25 * spread, true.max() + 0.55 * spread)


def _logarithmic(axes: Axes, title: str, t_s: Floats, values: Floats, at_least: float = _SMALLEST) -> None:
    """Over whole decades, which reach `at_least`."""
    values = np.maximum(values, _SMALLEST)
    known = np.append(values[np.isfinite(values)], [at_least] if at_least > _SMALLEST else [])
    low, high = (math.log10(known.min()), math.log10(known.max())) if len(known) else (0, 0)
    axes.set(title=title, yscale="log", ylim=(10.0 ** math.floor(low), 10.0 ** (math.floor(high) + 1)))
    axes.plot(t_s, values, linewidth=1)
    axes.yaxis.set_major_locator(LogLocator(numticks=6))
    axes.yaxis.set_major_formatter(_PLAIN)
    axes.yaxis.set_minor_formatter(NullFormatter())


def _limit(axes: Axes, value: float, name: str = "") -> None:
    if math.isfinite(value):
        axes.axhline(value, color=RED, linewidth=1, linestyle=_DASHES)
        axes.annotate(
            name, (0, value), (4, 4), xycoords=axes.get_yaxis_transform(), textcoords="offset points", color=RED
        )
