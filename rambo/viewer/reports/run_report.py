"""One run as one HTML page that needs no other file."""

import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

import numpy as np

from rambo.evaluation import metrics
from rambo.evaluation.accuracy import Aim, aim_of, from_deck, gaps_of
from rambo.formats.disk import read_text
from rambo.geometry import Floats
from rambo.recording.folder import AGENT, REPORT, SCENARIO
from rambo.recording.replay import Replay, open_replay
from rambo.viewer.quantities import angle, length
from rambo.viewer.reports import series
from rambo.viewer.reports.page import inline, write_page
from rambo.viewer.reports.run_charts import run_charts
from rambo.viewer.reports.run_tables import run_tables, stage_table
from rambo.viewer.reports.sheet import PAGE
from rambo.viewer.templating import data_url, jpeg_url
from rambo.viewer.video.picture import Picture
from rambo.viewer.video.writer import write_video

LONGEST_VIDEO_S = 60  # a longer run's is sped up, so that the page stays small


def write_run_report(
    folder: Path, video: bool = True, progress: Callable[[list[float]], Iterable[float]] = iter
) -> Path:
    replay = open_replay(folder)
    inputs = {name: read_text(folder / name, 16) for name in (SCENARIO, AGENT)}
    scene, steps = replay.scene, from_deck(replay.log.steps, replay.scene)
    pose, aim, gaps = series.pose_errors(replay), aim_of(steps, scene.arm, replay.diodes), gaps_of(steps, scene)
    return write_page(
        folder / REPORT,
        "run.html",
        name=scene.name,
        result=replay.result,
        end_s=replay.end_s,
        tiles=_tiles(replay, aim, gaps),
        poster=_poster(replay),
        video=_video(replay, progress) if video else None,
        tables=run_tables(replay, aim),
        within=pose.share_within(3),
        charts={name: chart and inline(chart) for name, chart in run_charts(PAGE, replay, pose, aim, gaps).items()},
        stages=stage_table(replay),
        inputs=inputs,
    )


def _tiles(replay: Replay, aim: Aim, gaps: dict[str, Floats]) -> dict[str, str]:
    result, (lit, held) = replay.result, np.split(replay.log.steps.dwell[-1] >= 1, [len(replay.diodes)])
    kinds = {"diodes lit": lit, "handles held": held}
    radians, metres = metrics.pose_errors(replay.log.steps)
    pace = f", {result.sim_time_s / result.wall_time_s:.1f}× real time" if result and result.wall_time_s > 0 else ""
    return {
        **{title: f"{done.sum()} of {len(done)}" for title, done in kinds.items() if len(done)},
        f"simulated{pace}": f"{replay.end_s:.2f} s",
        "median attitude error": _summary(np.median, radians, angle),
        "median position error": _summary(np.median, metres, length),
        **({"median aim error": _summary(np.median, aim.miss_m, length)} if replay.diodes else {}),
        **({"stray beam": f"{result.stray_beam_s:.2f} s"} if result and replay.diodes else {}),
        **({"base's turn": f"{result.base_turn_deg:.1f}°"} if result and result.base_turn_deg is not None else {}),
        "least clearance": _summary(np.min, np.array([*gaps.values()]), length),
    }


def _summary(statistic: Callable[[Floats], float | np.floating], values: Floats, worded: Callable[[float], str]) -> str:
    known = values[np.isfinite(values)]
    return worded(float(statistic(known))) if len(known) else "–"


def _poster(replay: Replay) -> str:
    """The middle of the last dwell in a success, and otherwise the end."""
    succeeded = replay.result is not None and replay.result.success
    under_half_s = replay.log.steps.t_s[replay.log.steps.dwell.min(1) <= 0.5]
    return jpeg_url(Picture(replay).draw(float(under_half_s[-1]) if succeeded else replay.end_s), 90)


def _video(replay: Replay, progress: Callable[[list[float]], Iterable[float]]) -> str:
    with tempfile.TemporaryDirectory() as aside:
        file = Path(aside) / "run.mp4"
        write_video(replay, file, speed=max(1, int(np.ceil(replay.end_s / LONGEST_VIDEO_S))), progress=progress)
        return data_url(file.read_bytes(), "video/mp4")
