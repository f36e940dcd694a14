"""The panels beside the views: one instant in figures, and the whole run on a timeline."""

import math

import numpy as np

from rambo.geometry import Image
from rambo.recording.log import latest
from rambo.recording.replay import Moment, Replay
from rambo.viewer import theme
from rambo.viewer.quantities import angle, length
from rambo.viewer.video import canvas

LEFT_PX, RIGHT_PX = 84, 20  # beside the lanes
PHASES_TOP, LANES_TOP, AXIS_HEIGHT = 10, 37, 22
MOST_LANES = 5  # more dwells than this share one
LIVE_STRETCH_S = 15.0  # a live run's axis grows by this much at a time
_LIT = (36, 122, 82)
PAD_PX, ROWS_TOP, ROW_PX, ROWS = 16, 82, 24, 4


class Timeline:
    def __init__(self, width: int, height: int) -> None:
        self._width, self._height = width, height
        self._span_s = 1.0
        self._chart: tuple[Replay, Image, Image] | None = None

    def time_at(self, x: float) -> float:
        return (x - LEFT_PX) / (self._width - LEFT_PX - RIGHT_PX) * self._span_s

    def x_of(self, t_s: float) -> float:
        return LEFT_PX + min(t_s / self._span_s, 1) * (self._width - LEFT_PX - RIGHT_PX)

    def draw(self, replay: Replay, moment: Moment) -> Image:
        """What is still to come is dimmed."""
        if self._chart is None or self._chart[0] is not replay:
            stretched_s = LIVE_STRETCH_S * (1 + replay.end_s // LIVE_STRETCH_S)
            limit_s = replay.scene.scenario.time_limit_s
            self._span_s = max(min(stretched_s, limit_s) if replay.live else replay.end_s, 0.01)
            bright = self._draw_chart(replay)
            dim = bright if replay.live else (0.55 * bright + 0.45 * np.array(theme.PANEL)).round().astype(np.uint8)
            self._chart = replay, bright, dim
        _, bright, dim = self._chart
        image, x, bottom = bright.copy(), self.x_of(moment.t_s), self._height - AXIS_HEIGHT
        image[:bottom, round(x) :] = dim[:bottom, round(x) :]
        canvas.fill(image, x - 1, 5, x + 1, bottom + 2, theme.TEXT)
        canvas.dot(image, x - 0.5, 6, 4.5, theme.TEXT)
        return image

    def _draw_chart(self, replay: Replay) -> Image:
        image = canvas.blank(self._width, self._height, theme.PANEL)
        self._draw_lane(image, "agent", PHASES_TOP, LANES_TOP - 4)
        for name, start_s, end_s in replay.phases:
            left, right = self.x_of(start_s), self.x_of(end_s)
            canvas.fill(image, left, PHASES_TOP, right - 1, LANES_TOP - 4, theme.phase_colour(name))
            if canvas.width_of(name, 13) + 8 < right - left:
                canvas.write(image, (left + right) / 2, (PHASES_TOP + LANES_TOP - 4) / 2, name, 13, align="centre")
        self._draw_dwells(image, replay)
        pitch_s = _round_pitch(self._span_s / 14)
        for t_s in np.arange(0, self._span_s + 1e-9, pitch_s).tolist():
            canvas.write(image, self.x_of(t_s), self._height - 11, f"{t_s:g} s", 12, theme.MUTED, align="centre")
        return image

    def _draw_dwells(self, image: Image, replay: Replay) -> None:
        steps, names = replay.log.steps, replay.scene.task.names
        shared = len(names) > MOST_LANES
        labels = ["beam", *(["dwells"] if shared else names)]
        pitch = min(24, (self._height - AXIS_HEIGHT - LANES_TOP) / len(labels))
        lanes = [(LANES_TOP + k * pitch + 1, LANES_TOP + (k + 1) * pitch - 2) for k in range(len(labels))]
        for label, lane in zip(labels, lanes, strict=True):
            self._draw_lane(image, label, *lane)
        self._draw_spans(image, replay.spans(steps.laser_on), lanes[0], (214, 62, 70))
        for k, dwell in enumerate(steps.dwell.T):
            lane, lit = lanes[1 if shared else 1 + k], replay.spans(dwell >= 1)
            self._draw_spans(image, replay.spans((dwell > 0) & (dwell < 1)), lane, theme.phase_colour("hold"))
            self._draw_spans(image, [] if shared else lit, lane, _LIT)
            for lit_s, _ in lit:
                canvas.dot(image, self.x_of(lit_s), sum(lane) / 2 - 0.5, min(6, pitch / 2 - 1), theme.GOOD)

    def _draw_lane(self, image: Image, label: str, top: float, bottom: float) -> None:
        canvas.write(image, LEFT_PX - 10, (top + bottom) / 2, label, 12, theme.MUTED, align="right", room=LEFT_PX - 14)
        canvas.fill(image, LEFT_PX, top, self._width - RIGHT_PX, bottom, theme.TRACK)

    def _draw_spans(
        self, image: Image, spans: list[tuple[float, float]], lane: tuple[float, float], colour: theme.Colour
    ) -> None:
        for start_s, end_s in spans:
            canvas.fill(image, self.x_of(start_s), lane[0], self.x_of(end_s), lane[1], colour)


def _round_pitch(least: float) -> float:
    decade = 10.0 ** math.floor(math.log10(least))
    return next(step * decade for step in (1, 2, 5, 10) if step * decade >= least)


def draw_status(replay: Replay, moment: Moment, width: int, height: int) -> Image:
    image = canvas.blank(width, height, theme.PANEL)
    for k, (title, value) in enumerate(_figures(replay, moment).items()):
        x = PAD_PX + k * (width - PAD_PX) / 3
        canvas.write(image, x, 20, title, 13, theme.MUTED)
        canvas.write(image, x, 45, value, 19, room=(width - PAD_PX) / 3 - 6)
    canvas.fill(image, PAD_PX, 65, width - PAD_PX, 66, theme.TRACK)
    names, planned = replay.scene.task.names, {visit.diode: visit.from_s for visit in reversed(moment.visits)}
    name_px = max(canvas.width_of(name, 14, bold=True, room=130) for name in names)
    by_urgency = sorted(range(len(names)), key=lambda k: (moment.dwell[k] >= 1, planned.get(names[k], math.inf)))
    for row, k in enumerate(sorted(by_urgency[:ROWS])):
        y, dwell = ROWS_TOP + ROW_PX * row, moment.dwell[k]
        canvas.dot(image, PAD_PX + 5, y, 5, theme.dwell_colour(dwell))
        canvas.write(image, PAD_PX + 18, y, names[k], 14, bold=True, room=130)
        left, right = PAD_PX + 30 + name_px, width - PAD_PX - 128
        canvas.fill(image, left, y - 3, right, y + 4, theme.TRACK)
        if dwell > 0:
            canvas.fill(image, left, y - 3, left + dwell * (right - left), y + 4, theme.dwell_colour(dwell))
        state = _state(replay, moment, k, planned.get(names[k]))
        canvas.write(image, width - PAD_PX, y, state, 14, theme.dwell_colour(dwell), align="right")
    return image


def _figures(replay: Replay, moment: Moment) -> dict[str, str]:
    attitude = position = spin = "–"
    if believed := moment.believed_X_WB:
        attitude = angle(believed.angle_to(moment.X_WB))
        position = length(float(np.linalg.norm(believed.p - moment.X_WB.p)))
    row = latest(replay.log.estimates, moment.t_s)
    if row is not None and math.isfinite(rate := float(np.linalg.norm(replay.log.estimates.w_WB_B[row]))):
        spin = f"{math.degrees(rate):.1f}°/s"
    return {"attitude error": attitude, "position error": position, "estimated spin": spin}


def _state(replay: Replay, moment: Moment, site: int, planned_s: float | None) -> str:
    done, undone = ("lit", "unlit") if site < len(replay.diodes) else ("held", "not held")
    if moment.dwell[site] >= 1:
        return f"{done} at {replay.log.steps.t_s[np.argmax(replay.log.steps.dwell[:, site] >= 1)]:.2f} s"
    if moment.dwell[site] > 0:
        return f"dwell {moment.dwell[site]:.0%}"
    return undone if planned_s is None else f"due in {max(0, planned_s - moment.t_s):.1f} s"
