"""The whole picture of one instant. The window, the video and the report all show this."""

import numpy as np

from rambo.evaluation.deviations import build_label
from rambo.geometry import Image
from rambo.recording.replay import Moment, Replay
from rambo.viewer import theme
from rambo.viewer.video import canvas
from rambo.viewer.video.annotations import Outline
from rambo.viewer.video.camera_view import CameraView
from rambo.viewer.video.canvas import Box
from rambo.viewer.video.cell_view import CellView
from rambo.viewer.video.floor import DARK
from rambo.viewer.video.panels import Timeline, draw_status

WIDTH, HEIGHT = 1280, 720
CELL = Box(8, 8, 808, 548)
CAMERA_TITLE, CAMERA, STATUS = Box(824, 8, 448, 30), Box(824, 38, 448, 336), Box(824, 382, 448, 174)
TIMELINE = Box(8, 564, 1264, 148)
LEGEND = {
    "estimated pose": theme.ESTIMATE,
    "predicted goals": theme.GOAL,
    "planned reach": theme.REACH,
    "beam": theme.BEAM,
}


class Picture:
    """Made for one scene. A live run hands `draw` a longer replay each time."""

    def __init__(self, replay: Replay, noise: bool = True) -> None:
        outline = Outline(replay.scene.mesh)
        self.cell = CellView(replay, outline, CELL.width, CELL.height)
        self.camera = CameraView(replay.scene, outline, CAMERA.width, CAMERA.height, noise)
        self.timeline = Timeline(TIMELINE.width, TIMELINE.height)
        self.overlay = True
        self._page = canvas.blank(WIDTH, HEIGHT, theme.PAGE)
        CAMERA_TITLE.of(self._page)[:] = theme.PANEL
        canvas.write(self._page, CAMERA_TITLE.left + 16, CAMERA_TITLE.top + 15, "wrist camera", 14, bold=True)

    def draw(self, replay: Replay, t_s: float, remark: str = "") -> Image:
        """`remark` goes under the clock."""
        moment, image = replay.at(t_s), self._page.copy()
        CELL.of(image)[:] = self.cell.draw(replay, moment)
        _draw_headings(CELL.of(image), replay, moment, remark)
        CAMERA.of(image)[:], caption = self.camera.draw(replay, moment.t_s, self.overlay)
        canvas.write(image, CAMERA_TITLE.right - 16, CAMERA_TITLE.top + 15, caption, 13, theme.MUTED, align="right")
        STATUS.of(image)[:] = draw_status(replay, moment, STATUS.width, STATUS.height)
        TIMELINE.of(image)[:] = self.timeline.draw(replay, moment)
        return image


def _draw_headings(image: Image, replay: Replay, moment: Moment, remark: str) -> None:
    height, width, _ = image.shape
    canvas.fade(image[:110], DARK, 0.7)  # so that text can be read over a white arm
    canvas.fade(image[:-55:-1], DARK, 0.55)
    canvas.write(image, 20, 28, replay.scene.name, 22, bold=True, room=width - 220)
    kinds = zip(np.split(moment.dwell >= 1, [len(replay.diodes)]), ("lit", "held"), strict=True)
    tally = ", ".join(f"{done.sum()} of {len(done)} {word}" for done, word in kinds if len(done))
    x = 20 + canvas.write(image, 20, 56, tally, 15, theme.MUTED)
    if moment.phase:
        canvas.dot(image, x + 20, 56, 5, theme.phase_colour(moment.phase))
        x += 32 + canvas.write(image, x + 32, 56, moment.phase, 15, room=200)
    if label := build_label(replay.scene):
        x += 20 + canvas.write(image, x + 20, 56, label, 15, theme.MUTED)
    if replay.result and replay.result.privileged:
        canvas.write(image, x + 20, 56, "privileged: given true poses", 15, theme.BUSY)
    canvas.write(image, width - 20, 28, f"{moment.t_s:.2f} s", 22, align="right")
    canvas.write(image, width - 20, 56, remark, 15, theme.MUTED, align="right")

    if moment.t_s >= replay.end_s and not replay.live:
        result = replay.result
        verdict = f"{result.outcome}: {result.detail}" if result else "cut short: the log ends here"
        half = canvas.width_of(verdict, 16, room=width - 80) / 2 + 18
        colour = theme.GOOD if result and result.success else theme.BAD if result else theme.BUSY
        canvas.fill(image, width / 2 - half, height - 84, width / 2 + half, height - 48, colour)
        canvas.write(image, width / 2, height - 66, verdict, 16, theme.PAGE, align="centre", room=width - 80)
    x = width - 20
    for meaning, colour in reversed(LEGEND.items()):
        x -= canvas.write(image, x, height - 20, meaning, 13, theme.MUTED, align="right") + 40
        canvas.fill(image, x + 18, height - 21, x + 34, height - 18, colour)
