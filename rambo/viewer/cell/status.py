"""One instant in words and figures, and the whole run as the lanes of a timeline."""

import math
from typing import NamedTuple

import numpy as np

from rambo.evaluation.deviations import build_label
from rambo.recording.replay import Moment, Replay
from rambo.viewer import theme
from rambo.viewer.quantities import angle, length
from rambo.viewer.theme import Colour

_MOST_LANES = 5  # more dwells than this share one
_LIVE_STRETCH_S = 15.0  # a live run's axis grows by this much at a time
_FIRING, _LIT = (214, 62, 70), (36, 122, 82)


class Remark(NamedTuple):
    text: str
    colour: Colour
    dot: Colour | None = None  # before it


class Row(NamedTuple):
    """A diode or a handle."""

    name: str
    dwell: float
    state: str


class Span(NamedTuple):
    start_s: float
    end_s: float
    colour: Colour
    text: str = ""


class Lane(NamedTuple):
    label: str
    spans: list[Span]
    done_s: tuple[float, ...] = ()


def remarks(replay: Replay, moment: Moment) -> list[Remark]:
    """For under the run's name."""
    kinds = zip(np.split(moment.dwell >= 1, [len(replay.diodes)]), ("lit", "held"), strict=True)
    is_privileged = replay.result is not None and replay.result.privileged
    found = [
        Remark(", ".join(f"{done.sum()} of {len(done)} {word}" for done, word in kinds if len(done)), theme.MUTED),
        Remark(moment.phase, theme.TEXT, theme.phase_colour(moment.phase)),
        Remark(build_label(replay.scene) or "", theme.MUTED),
        Remark("privileged: given true poses" * is_privileged, theme.BUSY),
    ]
    return [remark for remark in found if remark.text]


def verdict(replay: Replay, moment: Moment) -> Remark | None:
    """At the end only."""
    if moment.t_s < replay.end_s or replay.live:
        return None
    if (result := replay.result) is None:
        return Remark("cut short: the log ends here", theme.BUSY)
    return Remark(f"{result.outcome}: {result.detail}", theme.GOOD if result.success else theme.BAD)


def figures(replay: Replay, moment: Moment) -> dict[str, str]:
    attitude = position = spin = "–"
    if believed := moment.believed_X_WB:
        attitude = angle(believed.angle_to(moment.X_WB))
        position = length(float(np.linalg.norm(believed.p - moment.X_WB.p)))
    if (w_WB_B := replay.belief(moment.t_s).w_WB_B) is not None:
        spin = f"{math.degrees(np.linalg.norm(w_WB_B)):.1f}°/s"
    return {"attitude error": attitude, "position error": position, "estimated spin": spin}


def rows(replay: Replay, moment: Moment, most: int) -> list[Row]:
    """The most urgent, in the task's order."""
    names, planned = replay.scene.task.names, {visit.diode: visit.from_s for visit in reversed(moment.visits)}
    by_urgency = sorted(range(len(names)), key=lambda k: (moment.dwell[k] >= 1, planned.get(names[k], math.inf)))
    shown = sorted(by_urgency[:most])
    return [Row(names[k], float(moment.dwell[k]), _state(replay, moment, k, planned.get(names[k]))) for k in shown]


def _state(replay: Replay, moment: Moment, site: int, planned_s: float | None) -> str:
    done, undone = ("lit", "unlit") if site < len(replay.diodes) else ("held", "not held")
    if moment.dwell[site] >= 1:
        return f"{done} at {replay.log.steps.t_s[np.argmax(replay.log.steps.dwell[:, site] >= 1)]:.2f} s"
    if moment.dwell[site] > 0:
        return f"dwell {moment.dwell[site]:.0%}"
    return undone if planned_s is None else f"due in {max(0, planned_s - moment.t_s):.1f} s"


def lanes(replay: Replay) -> list[Lane]:
    """The agent's phases, the beam, and the dwells."""
    steps, names, dwells = replay.log.steps, replay.scene.task.names, []
    for name, dwell in zip(names, steps.dwell.T, strict=True):
        holds = [Span(*span, theme.phase_colour("hold")) for span in replay.spans((dwell > 0) & (dwell < 1))]
        lit = [Span(*span, _LIT) for span in replay.spans(dwell >= 1)]
        dwells.append(Lane(name, holds + lit * (len(names) <= _MOST_LANES), tuple(span.start_s for span in lit)))
    if len(names) > _MOST_LANES:
        done_s = tuple(t_s for lane in dwells for t_s in lane.done_s)
        dwells = [Lane("dwells", [span for lane in dwells for span in lane.spans], done_s)]
    phases = [Span(start_s, end_s, theme.phase_colour(name), name) for name, start_s, end_s in replay.phases]
    return [Lane("agent", phases), Lane("beam", [Span(*on, _FIRING) for on in replay.spans(steps.laser_on)]), *dwells]


def axis_s(replay: Replay) -> float:
    """The time at the timeline's right end."""
    stretched_s = _LIVE_STRETCH_S * (1 + replay.end_s // _LIVE_STRETCH_S)
    return max(min(stretched_s, replay.scene.scenario.time_limit_s) if replay.live else replay.end_s, 0.01)


def ticks_s(end_s: float) -> list[float]:
    """Up to 15 round times from 0."""
    decade = 10.0 ** math.floor(math.log10(end_s / 14))
    pitch_s = next(step * decade for step in (1, 2, 5, 10) if step * decade >= end_s / 14)
    return list(np.arange(0, end_s + 1e-9, pitch_s).tolist())
