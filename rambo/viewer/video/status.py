"""One instant in figures: how wrong the agent is, and where each diode and handle stands."""

import math

import numpy as np

from rambo.geometry.arrays import Image
from rambo.recording.log import latest
from rambo.recording.replay import Moment, Replay
from rambo.viewer import theme
from rambo.viewer.quantities import angle, length
from rambo.viewer.video import canvas

PAD_PX, ROWS_TOP, ROW_PX, ROWS = 16, 82, 24, 4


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
