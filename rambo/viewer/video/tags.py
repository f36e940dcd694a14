"""The diodes and handles in the view of the cell: a glow on each that is done, and a tag that fills with the dwell."""

import numpy as np

from rambo.geometry import Floats, Pose
from rambo.recording.replay import Moment, Replay
from rambo.viewer import theme
from rambo.viewer.cell.marks import dots, tagged_sites
from rambo.viewer.video.canvas import Canvas
from rambo.viewer.video.pen import Pen

RADIUS_PX, NAME_ROOM_PX = 12, 110
_AT_THE_BACK = (88, 98, 118)


def draw_sites(pen: Pen, canvas: Canvas, X_CW: Pose, replay: Replay, moment: Moment) -> None:
    """The tags stand in a ring round the target, clear of each other and of the side that the laser is on."""
    pinhole, scale, mesh, X_CB = pen.pinhole, canvas.scale, replay.scene.mesh, X_CW @ moment.X_WB
    centre_C, p_CS = X_CB.apply(mesh.centre), X_CB.apply(np.array([site.p_BS for site in replay.sites]))
    if centre_C[2] < mesh.radius + 0.01:
        return
    facing = (p_CS * (np.array([site.outward_B for site in replay.sites]) @ X_CB.R.T)).sum(1) < 0
    shows = facing & [not pen.hides(p, 0.02) for p in p_CS]
    for width_px, opacity in ((22, 0.15), (14, 0.3), (8, 1.0)):
        pen.stroke(canvas.image, dots(p_CS[shows & (moment.dwell >= 1)]), theme.GOOD, width_px, opacity, behind=1)

    tagged = tagged_sites(replay, moment)
    ring_px = mesh.radius * pinhole.fx / centre_C[2] + scale * (RADIUS_PX + 10)
    towards = np.vstack([X_CW.apply(moment.X_WL.p), p_CS[tagged]])
    aside = towards[:, :2] - centre_C[:2] * towards[:, 2:] / centre_C[2]
    angles = _spread(np.arctan2(aside[:, 1], aside[:, 0]), scale * (2 * RADIUS_PX + 8) / ring_px)[1:]
    for k, angle in zip(tagged, angles, strict=True):
        at_px = pinhole.project(centre_C) + ring_px * np.array([np.cos(angle), np.sin(angle)])
        leader = np.array([[p_CS[k], pinhole.rays(at_px) * np.linalg.norm(p_CS[k])]])
        pen.stroke(canvas.image, leader, theme.dwell_colour(moment.dwell[k]), 1.2, 0.8, behind=float(shows[k]))
        _draw_tag(canvas, at_px / scale, np.cos(angle) < 0, replay.sites[k].name, moment.dwell[k], shows[k])


def _spread(angles: Floats, least_gap: float) -> Floats:
    """Push neighbours apart. The first angle stays where it is."""
    angles = angles + 1e-6 * np.arange(len(angles))
    for _ in range(12):
        gaps = (angles[:, None] - angles + np.pi) % (2 * np.pi) - np.pi
        angles[1:] += 0.4 * (np.sign(gaps.round(9)) * np.maximum(least_gap - np.abs(gaps), 0)).sum(1)[1:]
    return angles


def _draw_tag(canvas: Canvas, at_px: Floats, leftwards: bool, name: str, dwell: float, shows: bool) -> None:
    """A short name goes inside the ring, and a long one beside it."""
    (x, y), lit = at_px, dwell >= 1
    canvas.dot(x, y, RADIUS_PX, theme.GOOD if lit else theme.PAGE)
    if not lit:
        canvas.arc(x, y, RADIUS_PX, 1, theme.MUTED if shows else _AT_THE_BACK, 1)
    if 0 < dwell < 1:
        canvas.arc(x, y, RADIUS_PX, dwell, theme.BUSY, 3)
    ink = theme.TEXT if shows or dwell > 0 else theme.MUTED
    if canvas.width_of(name, 13, bold=True) <= 1.6 * RADIUS_PX:
        canvas.write(x + 0.5, y, name, 13, theme.PAGE if lit else ink, bold=True, align="centre")
    else:
        x += (RADIUS_PX + 6) * (-1 if leftwards else 1)
        canvas.write(x, y, name, 13, ink, bold=True, align="right" if leftwards else "left", room=NAME_ROOM_PX)
