"""The cell from outside, with what the agent believes and intends drawn into it."""

from dataclasses import replace

from rambo.geometry import Image, Pinhole
from rambo.recording.replay import Moment, Replay
from rambo.viewer import theme
from rambo.viewer.cell import marks
from rambo.viewer.cell.orbit import FOCAL_PER_HEIGHT, orbit_of
from rambo.viewer.cell.outline import Outline
from rambo.viewer.video.bodies import Bodies
from rambo.viewer.video.canvas import Canvas
from rambo.viewer.video.shape_view import ShapeView
from rambo.viewer.video.tags import draw_sites

_BEHIND = 0.2  # the opacity of a mark that a body hides


class CellView:
    """`orbit` is the camera, and may be replaced. With `follow`, its focus moves with the target."""

    def __init__(self, replay: Replay, size_px: tuple[int, int], scale: float = 1.0, follow: bool = False) -> None:
        self._replay, self._scale, self._follows, self._outline = replay, scale, follow, Outline(replay.scene.mesh)
        pinhole = Pinhole.centred(*size_px, FOCAL_PER_HEIGHT * size_px[1])
        self._bodies, self.orbit = Bodies(replay.scene, pinhole, scale), orbit_of(replay, pinhole, follow)
        self._shape = ShapeView(pinhole)

    def draw(self, moment: Moment, clean: bool = False) -> Image:
        """A `clean` one has only what is really there: the bodies, the beam and any tether."""
        replay = self._replay
        if self._follows:
            self.orbit = replace(self.orbit, focus_W=moment.X_WB.apply(replay.scene.mesh.centre))
        X_CW = self.orbit.X_WC.inverse()
        image, pen = self._bodies.draw(moment, X_CW, self.orbit.distance_m)
        if moment.believed_X_WB and not clean and (shape := replay.shape(moment.t_s)):
            self._shape.draw(pen, image, shape, X_CW @ moment.believed_X_WB)
        elif moment.believed_X_WB and not clean and replay.scene.scenario.target.known:
            front, back = self._outline.seen(X_CW @ moment.believed_X_WB)
            pen.stroke(image, back, theme.ESTIMATE, 1.0, 0.5, behind=0.3)
            pen.stroke(image, front, theme.ESTIMATE, 1.6, behind=0.15)
        for mark in marks.real_marks(replay, moment) if clean else marks.all_marks(replay, moment):
            segments_C = X_CW.apply(mark.segments_W)
            if mark.name == marks.SPOT:
                if not pen.hides(segments_C[0, 0], 0.02):
                    pen.spot(image, segments_C[0, 0])
                continue
            if mark.layer == marks.BEAM:
                pen.stroke(image, segments_C, mark.colour, 9, 0.12, _BEHIND)
                pen.stroke(image, segments_C, mark.colour, 5, 0.3, _BEHIND)
            pen.stroke(image, segments_C, mark.colour, mark.width_px, mark.opacity, _BEHIND)
        if not clean:
            draw_sites(pen, Canvas(image, self._scale), X_CW, replay, moment)
        return image
