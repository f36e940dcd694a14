"""The panels beside the views: one instant in figures, and the whole run on a timeline."""

import numpy as np

from rambo.geometry import Image
from rambo.recording.replay import Moment, Replay
from rambo.viewer import theme
from rambo.viewer.cell import status
from rambo.viewer.video.canvas import Canvas

LEFT_PX, RIGHT_PX = 84, 20  # beside the lanes
PHASES_TOP, LANES_TOP, AXIS_HEIGHT = 10, 37, 22
PAD_PX, ROWS_TOP, ROW_PX, ROWS = 16, 82, 24, 4


class Timeline:
    def __init__(self, replay: Replay, blank: Canvas) -> None:
        """It is drawn at the size of the canvas, which it keeps."""
        self._chart, self._axis_s, (phases, *others) = blank, status.axis_s(replay), status.lanes(replay)
        blank.image[:] = theme.PANEL
        self._draw_lane(phases, PHASES_TOP, LANES_TOP - 4)
        pitch = min(24, (blank.height - AXIS_HEIGHT - LANES_TOP) / len(others))
        for k, lane in enumerate(others):
            self._draw_lane(lane, LANES_TOP + k * pitch + 1, LANES_TOP + (k + 1) * pitch - 2)
        for t_s in status.ticks_s(self._axis_s):
            blank.write(self._x_of(t_s), blank.height - 11, f"{t_s:g} s", 12, theme.MUTED, align="centre")
        self._dim: Image = (0.55 * blank.image + 0.45 * np.array(theme.PANEL)).round().astype(np.uint8)

    def draw(self, canvas: Canvas, t_s: float) -> None:
        """What is still to come is dimmed."""
        x, bottom = self._x_of(t_s), canvas.height - AXIS_HEIGHT
        to_come = np.s_[: round(canvas.scale * bottom), round(canvas.scale * x) :]
        canvas.image[:] = self._chart.image
        canvas.image[to_come] = self._dim[to_come]
        canvas.fill(x - 1, 5, x + 1, bottom + 2, theme.TEXT)
        canvas.dot(x - 0.5, 6, 4.5, theme.TEXT)

    def _x_of(self, t_s: float) -> float:
        return LEFT_PX + min(t_s / self._axis_s, 1) * (self._chart.width - LEFT_PX - RIGHT_PX)

    def _draw_lane(self, lane: status.Lane, top: float, bottom: float) -> None:
        chart, middle = self._chart, (top + bottom) / 2
        chart.write(LEFT_PX - 10, middle, lane.label, 12, theme.MUTED, align="right", room=LEFT_PX - 14)
        chart.fill(LEFT_PX, top, chart.width - RIGHT_PX, bottom, theme.TRACK)
        for span in lane.spans:
            left, right = self._x_of(span.start_s), self._x_of(span.end_s)
            chart.fill(left, top, right - bool(span.text), bottom, span.colour)
            if span.text and chart.width_of(span.text, 13) + 8 < right - left:
                chart.write((left + right) / 2, middle, span.text, 13, align="centre")
        for t_s in lane.done_s:
            chart.dot(self._x_of(t_s), middle - 0.5, min(6, (bottom - top + 1) / 2), theme.GOOD)


def draw_status(canvas: Canvas, replay: Replay, moment: Moment) -> None:
    width, rows = canvas.width, status.rows(replay, moment, ROWS)
    for k, (title, value) in enumerate(status.figures(replay, moment).items()):
        x = PAD_PX + k * (width - PAD_PX) / 3
        canvas.write(x, 20, title, 13, theme.MUTED)
        canvas.write(x, 45, value, 19, room=(width - PAD_PX) / 3 - 6)
    canvas.fill(PAD_PX, 65, width - PAD_PX, 66, theme.TRACK)
    name_px = max(canvas.width_of(name, 14, bold=True, room=130) for name in replay.scene.task.names)
    left, right = PAD_PX + 30 + name_px, width - PAD_PX - 128
    for k, (name, dwell, state) in enumerate(rows):
        y, colour = ROWS_TOP + ROW_PX * k, theme.dwell_colour(dwell)
        canvas.dot(PAD_PX + 5, y, 5, colour)
        canvas.write(PAD_PX + 18, y, name, 14, bold=True, room=130)
        canvas.fill(left, y - 3, right, y + 4, theme.TRACK)
        if dwell > 0:
            canvas.fill(left, y - 3, left + dwell * (right - left), y + 4, colour)
        canvas.write(width - PAD_PX, y, state, 14, colour, align="right")
