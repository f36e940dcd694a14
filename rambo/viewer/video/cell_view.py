"""The cell from outside, with what the agent believes and intends drawn into it."""

from dataclasses import replace

import numpy as np

from rambo.geometry import Floats, Image, Pinhole, Pose
from rambo.recording.replay import Moment, Replay
from rambo.render.studio.renderer import StudioRenderer
from rambo.render.studio.solids import Solid
from rambo.viewer import theme
from rambo.viewer.video import annotations, looks
from rambo.viewer.video.annotations import Outline, chained, dots
from rambo.viewer.video.floor import DARK, draw_floor, shaded
from rambo.viewer.video.orbit import close_up, whole_cell
from rambo.viewer.video.tags import draw_sites

FOCAL_PER_HEIGHT = 1.7


class CellView:
    """`orbit` is the camera, and may be replaced. With `following`, its focus moves with the target."""

    def __init__(self, replay: Replay, outline: Outline, width: int, height: int) -> None:
        scene, self._outline = replay.scene, outline
        self._pinhole = Pinhole.centred(width, height, FOCAL_PER_HEIGHT * height)
        self._renderer = StudioRenderer(self._pinhole)
        self._moving = [*looks.arm_links(scene), looks.target(scene), *looks.carrier_links(scene)]
        self._moving += looks.obstacles(scene)
        self._extremes = [_extremes(solid) for solid in self._moving]
        self._clutter = looks.clutter(scene)
        self._floor: tuple[bytes, Image] | None = None
        self.aim(replay, following=False)

    def aim(self, replay: Replay, following: bool) -> None:
        self.orbit, self.following = (close_up if following else whole_cell)(replay, self._pinhole), following

    def draw(self, replay: Replay, moment: Moment) -> Image:
        if self.following:
            self.orbit = replace(self.orbit, focus_W=moment.X_WB.apply(replay.scene.mesh.centre))
        X_CW = self.orbit.X_WC.inverse()
        arm, deck = replay.scene.arm, replay.scene.deck
        X_WD, on_deck = Pose(moment.X_W0) @ Pose(arm.X_W0).inverse(), moment.from_deck(arm)
        X_DM = [*on_deck.link_poses(arm), on_deck.X_WB.matrix, *on_deck.X_W_carrier, *on_deck.X_WO]
        image = self._draw_bodies(replay, X_CW @ X_WD, [*map(Pose, X_DM)], X_CW)
        if deck:  # a ring round the arm, tied to where it is at rest
            at_rest, moved = (X.apply(deck.pivot_W + annotations.DECK_RING) for X in (X_CW, X_CW @ X_WD))
            self._renderer.stroke(image, chained(at_rest)[::2], theme.MUTED, 1.2, behind=0.15)
            self._renderer.stroke(image, np.stack([at_rest, moved], axis=1)[::6], theme.LINE, 1.2, behind=0.15)
            self._renderer.stroke(image, chained(moved), theme.LINE, 2.5, behind=0.15)
        if moment.believed_X_WB:
            front, back = self._outline.seen(X_CW @ moment.believed_X_WB)
            self._renderer.stroke(image, back, theme.ESTIMATE, 1.0, 0.5, behind=0.3)
            self._renderer.stroke(image, front, theme.ESTIMATE, 1.6, behind=0.15)
        if replay.tether:
            points, taut = annotations.tether_points(replay.tether, moment.X_WB)
            colour, ends = theme.BUSY if taut else theme.LINE, dots(X_CW.apply(points[[0, -1]]))
            self._renderer.stroke(image, chained(X_CW.apply(points)), colour, 3 if taut else 1.8, behind=0.15)
            self._renderer.stroke(image, ends, colour, 8, behind=0.15)
        self._draw_intentions(image, X_CW, replay, moment)
        if moment.laser_on:
            self._draw_beam(image, X_CW, replay, moment)
        for handle, dwell in zip(replay.scene.task.handles, moment.dwell[len(replay.diodes) :], strict=True):
            jaws = (X_CW @ moment.X_WB @ handle.X_BL).apply(annotations.JAWS_L)
            self._renderer.stroke(image, jaws, theme.dwell_colour(dwell), 2.5, behind=0.4)
        draw_sites(self._renderer, image, X_CW, replay, moment)
        return image

    def _draw_bodies(self, replay: Replay, X_CD: Pose, X_DM: list[Pose], X_CW: Pose) -> Image:
        """The floor lies in D, which is the world unless there is a deck."""
        renderer = self._renderer
        renderer.clear()
        if replay.scene.scenario.world.floor:
            if self._floor is None or self._floor[0] != X_CD.matrix.tobytes():
                self._floor = X_CD.matrix.tobytes(), draw_floor(renderer, X_CD.inverse(), replay.scene.arm.X_W0[:3, 3])
            bodies_D = (X.apply(points) for X, points in zip(X_DM, self._extremes, strict=True))
            image = shaded(self._floor[1], self._pinhole, X_CD, bodies_D)
        else:
            image = np.full((self._pinhole.height, self._pinhole.width, 3), DARK, np.uint8)
        for solid, X in zip(self._moving, X_DM, strict=True):
            renderer.add(solid, (X_CD @ X).matrix)
        for solid in self._clutter:
            if X_CW.apply(solid.corners)[..., 2].min() > self.orbit.distance_m:  # the rest would block the view
                renderer.add(solid, X_CW.matrix)
        renderer.paint(image)
        return image

    def _draw_intentions(self, image: Image, X_CW: Pose, replay: Replay, moment: Moment) -> None:
        stroke, paths = self._renderer.stroke, annotations.goal_paths(replay, moment)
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

    def _draw_beam(self, image: Image, X_CW: Pose, replay: Replay, moment: Moment) -> None:
        end_W, lands = annotations.beam_end(replay.scene, moment)
        beam = X_CW.apply(np.array([[moment.X_WL.p, end_W]]))
        for width_px, opacity in ((9, 0.12), (5, 0.3), (2.2, 1.0)):
            self._renderer.stroke(image, beam, theme.BEAM, width_px, opacity, behind=0.15)
        if lands and not self._renderer.hides(beam[0, 1], 0.02):
            annotations.draw_spot(self._renderer, image, beam[0, 1])


def _extremes(solid: Solid) -> Floats:
    """A few points that have nearly the solid's convex hull."""
    points, directions = solid.corners.reshape(-1, 3), np.random.default_rng(0).normal(size=(3, 100))
    return points[np.unique((points @ directions).argmax(0))] if len(points) else points
