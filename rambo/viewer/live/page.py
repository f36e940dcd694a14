"""A run as one page that plays it in 3D, with no server and no network."""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path

import numpy as np

from rambo.recording.output import output_file
from rambo.recording.replay import Replay
from rambo.recording.shapes import fewer
from rambo.viewer.cell.status import axis_s
from rambo.viewer.live import panels
from rambo.viewer.live.server import Server
from rambo.viewer.live.stage import Stage
from rambo.viewer.templating import jpeg_url
from rambo.viewer.video.camera_view import CameraView
from rambo.viewer.video.writer import LAST_PICTURE_S

_RATE_HZ, _MOST_INSTANTS = 30, 1800  # a long run has fewer to the second, so that its page stays small
_PANEL_EVERY, _MOST_PANELS = 3, 200  # likewise for the wrist camera and the figures
_MOST_SHAPES = 10  # and for an unknown target's shape


def write_html(
    replay: Replay, file: Path, follow: bool = False, progress: Callable[[list[float]], Iterable[float]] = iter
) -> None:
    """An earlier file is replaced only by a whole one. `progress` is handed the instants, and yields them."""
    times = np.linspace(0, replay.end_s, min(1 + math.ceil(_RATE_HZ * replay.end_s), _MOST_INSTANTS)).tolist()
    replay = replace(replay, log=replace(replay.log, shapes=fewer(replay.log.shapes, _MOST_SHAPES)))
    every = max(_PANEL_EVERY, math.ceil(len(times) / _MOST_PANELS))
    with output_file(file) as part, Server() as server:
        stage, camera = Stage(server, replay, follow), CameraView(replay.scene, panels.CAMERA_PX, noise=False)
        stage.show(replay, replay.at(0))
        recording, sides = server.get_scene_serializer(), []
        for k, t_s in enumerate(progress(times)):
            stage.show(replay, moment := replay.at(t_s))
            recording.insert_sleep(times[k + 1] - t_s if t_s < replay.end_s else LAST_PICTURE_S)
            if k % every == 0 or t_s == replay.end_s:
                image, caption = camera.draw(replay, t_s)
                sides.append(
                    {"t_s": t_s, "picture": jpeg_url(image, 65), "html": panels.instant(replay, moment, caption)}
                )
        values = {
            "name": replay.scene.name,
            "sides": sides,
            "whole_run": panels.charts(replay) + panels.timeline(replay),
        }
        ours = panels.render("page.html", **values, axis_s=axis_s(replay), held_s=LAST_PICTURE_S)
        page, end, rest = recording.as_html(dark_mode=True).rpartition("</body>")
        part.write_bytes((page + ours + end + rest).encode())
