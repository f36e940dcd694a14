"""The paper's sweep over a reach's duration T at one moment of a run, and its chart."""

from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes

from rambo.autonomy.paper1989.planning.sweep import Sweep, sweep_durations
from rambo.autonomy.paper1989.planning.tool_path import LONGEST_S
from rambo.autonomy.settings import PlanningSettings
from rambo.geometry import Flags, Floats
from rambo.interface import Briefing, Forecast
from rambo.kinematics.inverse import why_unsolvable
from rambo.recording.replay import Replay
from rambo.viewer.reports.page import inline
from rambo.viewer.reports.sheet import BLUE, GREEN, INK, ORANGE, PAGE, RED

_LEAST_AHEAD_S = 0.5  # a forecast that ends sooner leaves too few durations to try
_NOT_TRIED = "#d5dae2"


@dataclass(frozen=True, kw_only=True, eq=False)
class SweptReach:
    name: str  # of the diode or handle
    planned: bool  # it was next in the agent's plan; otherwise it is the first that is left
    sweep: Sweep

    @property
    def chosen_s(self) -> float | None:
        return None if self.sweep.chosen is None else float(self.sweep.durations_s[self.sweep.chosen])

    @property
    def cut_short(self) -> bool:
        """By the forecast's end."""
        return bool(self.sweep.durations_s[-1] < LONGEST_S - 1e-9)


def reach_at(replay: Replay, t_s: float, briefing: Briefing, settings: PlanningSettings) -> SweptReach | str:
    """The sweep to the next goal, or else a clause that says why there is none."""
    moment = replay.at(t_s)
    left = [name for name, dwell in zip(briefing.task.names, moment.dwell, strict=True) if dwell < 1]
    if not left:
        return "nothing was left to light"
    if fault := why_unsolvable(briefing.arm):
        return f"curves of the tool cannot drive this arm: {fault}"
    forecast = replay.forecast(moment.t_s)
    if forecast is None or forecast.t_s[-1] < moment.t_s + _LEAST_AHEAD_S:
        return "the agent had logged no forecast of the target's motion from then on"
    forecast = Forecast(t_s=forecast.t_s, X_WB=replay.scene.from_deck(forecast.t_s, forecast.X_WB))
    name = moment.visits[0].diode if moment.visits else left[0]
    sweep = sweep_durations(briefing, _arm_state(replay, moment.step), forecast, name, moment.t_s, settings)
    return SweptReach(name=name, planned=bool(moment.visits), sweep=sweep)


def sweep_chart(reach: SweptReach) -> str:
    sweep, T_s = reach.sweep, reach.sweep.durations_s
    with PAGE.figure(5.2) as figure:
        shares, tests = figure.subplots(2, sharex=True, height_ratios=[5, 3])
        shares.plot(T_s, sweep.speed_shares, ".-", color=BLUE, label="peak speed")
        shares.plot(T_s, sweep.accel_shares, ".-", color=ORANGE, label="peak acceleration")
        shares.axhline(1, color=RED, linestyle="--", label="limit")
        if reach.chosen_s is not None:
            shares.axvline(reach.chosen_s, color=INK, label=f"chosen: T = {reach.chosen_s:.2f} s")
        peaks = np.fmax(sweep.speed_shares, sweep.accel_shares)
        top = max(3.0, 3 * min(peaks[np.isfinite(peaks)], default=0.0))
        shares.set(ylim=(0, top), ylabel="share of the limit, worst joint")
        shares.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=4)
        _tests(tests, sweep)
        return inline(PAGE.saved(figure))


def _tests(axes: Axes, sweep: Sweep) -> None:
    """A column for each duration, as in the paper's array, and a row for each test."""
    reached = np.isfinite(sweep.speed_shares)
    rows: dict[str, Flags] = {
        "within reach": reached,
        "speed": sweep.speed_shares <= 1,
        "acceleration": sweep.accel_shares <= 1,
        "joint ranges": sweep.in_range,
        "no collision": sweep.clear,
        "can hold the dwell": sweep.can_hold,
    }
    width_s = 0.82 * (sweep.durations_s[1] - sweep.durations_s[0])
    for row, passed in enumerate(rows.values()):
        colours = np.where(passed, GREEN, np.where(reached | (row == 0), RED, _NOT_TRIED))
        heights = np.where(passed, 0.8, 0.3)  # so that it reads without colour too
        axes.bar(sweep.durations_s, heights, width_s, bottom=row - heights / 2, color=colours)
    if sweep.chosen is not None:
        axes.bar(sweep.durations_s[sweep.chosen], len(rows), 1.2 * width_s, -0.5, fill=False, edgecolor=INK, lw=1.6)
    axes.set_yticks(range(len(rows)), list(rows))
    axes.set(xlabel="duration of the reach, T (s)", ylim=(len(rows) - 0.4, -0.6), xmargin=0.01)
    axes.grid(False)


def _arm_state(replay: Replay, step: int) -> Floats:
    """Angles, and rates over the step before: the log keeps none."""
    q, t_s = replay.log.steps.q, replay.log.steps.t_s
    rates = (q[step] - q[step - 1]) / (t_s[step] - t_s[step - 1]) if step else np.zeros_like(q[0])
    return np.array([q[step], rates])
