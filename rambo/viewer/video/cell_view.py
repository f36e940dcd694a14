"""The cell from outside, with what the agent believes and intends drawn into it."""

from dataclasses import replace

import numpy as np

from rambo.geometry import Image, Pinhole, Pose
from rambo.recording.replay import Moment, Replay
from rambo.viewer import theme
from rambo.viewer.video import annotations
from rambo.viewer.video.annotations import Outline, chained, dots
from rambo.viewer.video.bodies import Bodies
from rambo.viewer.video.orbit import close_up, whole_cell
from rambo.viewer.video.pen import Pen
from rambo.viewer.video.tags import draw_sites

FOCAL_PER_HEIGHT = 1.7


class CellView:
    """`orbit` is the camera, and may be replaced. With `following`, its focus moves with the target."""

    def __init__(self, replay: Replay, outline: Outline, width: int, height: int) -> None:
        self._outline = outline
        self._pinhole = Pinhole.centred(width, height, FOCAL_PER_HEIGHT * height)
        self._bodies = Bodies(replay.scene, self._pinhole)
        self.aim(replay, following=False)

    def aim(self, replay: Replay, following: bool) -> None:
        self.orbit, self.following = (close_up if following else whole_cell)(replay, self._pinhole), following

    def draw(self, replay: Replay, moment: Moment) -> Image:
        if self.following:
            self.orbit = replace(self.orbit, focus_W=moment.X_WB.apply(replay.scene.mesh.centre))
        X_CW = self.orbit.X_WC.inverse()
        X_WD = Pose(moment.X_W0) @ Pose(replay.scene.arm.X_W0).inverse()
        image, pen = self._bodies.draw(moment, X_CW, X_WD, self.orbit.distance_m)
        if deck := replay.scene.deck:  # a ring round the arm, tied to where it is at rest
            at_rest, moved = (X.apply(deck.pivot_W + annotations.DECK_RING) for X in (X_CW, X_CW @ X_WD))
            pen.stroke(image, chained(at_rest)[::2], theme.MUTED, 1.2, behind=0.15)
            pen.stroke(image, np.stack([at_rest, moved], axis=1)[::6], theme.LINE, 1.2, behind=0.15)
            pen.stroke(image, chained(moved), theme.LINE, 2.5, behind=0.15)
        if moment.believed_X_WB:
            front, back = self._outline.seen(X_CW @ moment.believed_X_WB)
            pen.stroke(image, back, theme.ESTIMATE, 1.0, 0.5, behind=0.3)
            pen.stroke(image, front, theme.ESTIMATE, 1.6, behind=0.15)
        if replay.tether:
            points, taut = annotations.tether_points(replay.tether, moment.X_WB)
            colour, ends = theme.BUSY if taut else theme.LINE, dots(X_CW.apply(points[[0, -1]]))
            pen.stroke(image, chained(X_CW.apply(points)), colour, 3 if taut else 1.8, behind=0.15)
            pen.stroke(image, ends, colour, 8, behind=0.15)
        _draw_intentions(pen, image, X_CW, replay, moment)
        if moment.laser_on:
            _draw_beam(pen, image, X_CW, replay, moment)
        for handle, dwell in zip(replay.scene.task.handles, moment.dwell[len(replay.diodes) :], strict=True):
            jaws = (X_CW @ moment.X_WB @ handle.X_BL).apply(annotations.JAWS_L)
            pen.stroke(image, jaws, theme.dwell_colour(dwell), 2.5, behind=0.4)
        draw_sites(pen, image, X_CW, replay, moment)
        return image


def _draw_intentions(pen: Pen, image: Image, X_CW: Pose, replay: Replay, moment: Moment) -> None:
    stroke, paths = pen.stroke, annotations.goal_paths(replay, moment)
    for site in replay.sites:
        if site.name in paths:
            path = X_CW.apply(paths[site.name])
            is_next = bool(moment.visits) and moment.visits[0].diode == site.name
            fading = np.linspace(1, 0.05, len(path) - 1) * (1 if is_next else 0.7)
            stroke(image, chained(path), theme.GOAL, 3 if is_next else 2, fading, behind=0.2)
            stroke(image, dots(path[0]), theme.GOAL, 9 if is_next else 7, behind=0.3)
            if moment.believed_X_WB:
                lens = (X_CW @ moment.believed_X_WB).apply(site.p_BS)
                stroke(image, chained(np.linspace(lens, path[0], 24))[::2], theme.GOAL, 1, 0.55)
    stroke(image, dots(X_CW.apply(annotations.planned_reach(replay, moment))), theme.REACH, 3, 0.9, behind=0.25)


def _draw_beam(pen: Pen, image: Image, X_CW: Pose, replay: Replay, moment: Moment) -> None:
    end_W, lands = annotations.beam_end(replay.scene, moment)
    beam = X_CW.apply(np.array([[moment.X_WL.p, end_W]]))
    for width_px, opacity in ((9, 0.12), (5, 0.3), (2.2, 1.0)):
        pen.stroke(image, beam, theme.BEAM, width_px, opacity, behind=0.15)
    if lands and not pen.hides(beam[0, 1], 0.02):
        annotations.draw_spot(pen, image, beam[0, 1])
