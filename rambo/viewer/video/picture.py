"""The whole picture of one instant, which the video and the report show."""

from rambo.geometry import Image
from rambo.recording.replay import Moment, Replay
from rambo.viewer import theme
from rambo.viewer.cell import status
from rambo.viewer.cell.marks import LAYERS
from rambo.viewer.video.camera_view import CameraView
from rambo.viewer.video.canvas import Box, Canvas, blank
from rambo.viewer.video.cell_view import CellView
from rambo.viewer.video.panels import Timeline, draw_status

SIZE = 1280, 720  # a picture of another size is laid out as this one, scaled to fit, with the cell taking the rest


class Picture:
    def __init__(self, replay: Replay, size: tuple[int, int] = SIZE, follow: bool = False, noise: bool = True) -> None:
        self._replay, scale = replay, min(size[0] / SIZE[0], size[1] / SIZE[1])
        self._page = page = Canvas(blank(*size, theme.PAGE), scale)
        side, bottom = page.width - 456, page.height - 156
        self.cell_box, self.camera_box = Box(8, 8, side - 16, bottom - 16), Box(side, 38, 448, 336)
        self._status_box, self._timeline_box = Box(side, 382, 448, bottom - 390), Box(8, bottom, page.width - 16, 148)
        self.cell = CellView(replay, page.part(self.cell_box).size_px, scale, follow)
        self.camera = CameraView(replay.scene, page.part(self.camera_box).size_px, scale, noise)
        self._timeline = Timeline(replay, Canvas(page.part(self._timeline_box).image.copy(), scale))
        page.fill(side, 8, side + 448, 38, theme.PANEL)
        page.write(side + 16, 23, "wrist camera", 14, bold=True)
        page.part(self._status_box).image[:] = theme.PANEL

    def draw(self, t_s: float, remark: str = "") -> Image:
        """`remark` goes under the clock."""
        replay, moment, page = self._replay, self._replay.at(t_s), Canvas(self._page.image.copy(), self._page.scale)
        page.part(self.cell_box).image[:] = self.cell.draw(moment)
        _draw_headings(page.part(self.cell_box), replay, moment, remark)
        page.part(self.camera_box).image[:], caption = self.camera.draw(replay, moment.t_s)
        page.write(page.width - 24, 23, caption, 13, theme.MUTED, align="right")
        draw_status(page.part(self._status_box), replay, moment)
        self._timeline.draw(page.part(self._timeline_box), moment.t_s)
        return page.image


def _draw_headings(canvas: Canvas, replay: Replay, moment: Moment, remark: str) -> None:
    width, height, x = canvas.width, canvas.height, 20.0
    canvas.fade(110, theme.DARK, 0.7)  # so that text can be read over a white arm
    canvas.fade(-54, theme.DARK, 0.55)
    canvas.write(20, 28, replay.scene.name, 22, bold=True, room=width - 220)
    for text, colour, dot in status.remarks(replay, moment):
        if dot:
            canvas.dot(x, 56, 5, dot)
            x += 12
        x += 20 + canvas.write(x, 56, text, 15, colour, room=200 if dot else width)
    canvas.write(width - 20, 28, f"{moment.t_s:.2f} s", 22, align="right")
    canvas.write(width - 20, 56, remark, 15, theme.MUTED, align="right")

    if verdict := status.verdict(replay, moment):
        half = canvas.width_of(verdict.text, 16, room=width - 80) / 2 + 18
        canvas.fill(width / 2 - half, height - 84, width / 2 + half, height - 48, verdict.colour)
        canvas.write(width / 2, height - 66, verdict.text, 16, theme.PAGE, align="centre", room=width - 80)
    x = width - 20
    for meaning, colour in reversed(LAYERS.items()):
        x -= canvas.write(x, height - 20, meaning, 13, theme.MUTED, align="right") + 40
        canvas.fill(x + 18, height - 21, x + 34, height - 18, colour)
