"""One run as one HTML page that needs no other file."""

import io
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

import numpy as np
import PIL.Image
from numpy.typing import ArrayLike

from rambo.evaluation import metrics
from rambo.evaluation.accuracy import Aim, aim_of, from_deck, gaps_of
from rambo.evaluation.deviations import deviation_rows, fit_rows
from rambo.formats.disk import read_text
from rambo.geometry import Floats
from rambo.recording.folder import AGENT, REPORT, SCENARIO
from rambo.recording.log import Singles
from rambo.recording.replay import Replay, open_replay
from rambo.viewer.quantities import angle, length
from rambo.viewer.reports import run_charts, series
from rambo.viewer.reports.page import data_url, write_page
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
        tables={
            "Diodes": _diodes(replay, aim),
            "Handles": _handles(replay),
            "Catch": _catch(replay),
            "As built": deviation_rows(scene),
            "Calibration": fit_rows(scene),
        },
        within=pose.share_within(3),
        pose=run_charts.pose_chart(replay, pose),
        motion=run_charts.motion_chart(replay),
        tether=run_charts.tether_chart(replay),
        base=run_charts.base_chart(replay),
        loads=run_charts.load_chart(replay),
        aim=run_charts.aim_chart(replay, aim),
        joints=run_charts.joint_chart(replay),
        clearance=run_charts.clearance_chart(replay, gaps),
        stages=sorted(metrics.stage_times(replay.log).items(), key=lambda stage: -stage[1].total_s),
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


def _diodes(replay: Replay, aim: Aim) -> list[dict[str, str]]:
    return [
        {"Diode": diode.name} | _dwells(replay, dwell, "lit", aim)
        for diode, dwell in zip(replay.diodes, replay.log.steps.dwell.T, strict=False)
    ]


def _handles(replay: Replay) -> list[dict[str, str]]:
    rows = []
    for handle, dwell in zip(replay.scene.task.handles, replay.log.steps.dwell.T[len(replay.diodes) :], strict=True):
        hold = series.hold(replay, handle)
        speed = _summary(np.max, hold.speed_m_s[(dwell > 0) & (dwell < 1)], lambda m_s: f"{length(m_s)}/s")
        rows.append({"Handle": handle.name} | _dwells(replay, dwell, "held", hold) | {"Worst speed": speed})
    return rows


def _catch(replay: Replay) -> list[dict[str, str]]:
    catch, capture = replay.result.catch if replay.result else None, replay.scene.task.capture
    if not (catch and capture):
        return []
    motion = replay.scene.scenario.target.motion
    found, true = (np.linalg.eigvalsh(J) if J else None for J in (catch.inertia_kg_m2, motion.inertia_kg_m2))
    rows = {
        "Attempts": (catch.attempts, "", None),
        "Latched at, s": (catch.latched_at_s, "", None),
        "Speed at the latch, mm/s": (catch.latch_speed_mm_s, "limit", 1e3 * capture.handle.within_m_s),
        "Peak force, N": (catch.peak_force_n, "limit", capture.max_force_n),
        "Peak torque, N·m": (catch.peak_torque_n_m, "limit", capture.max_torque_n_m),
        "Time to stop, s": (catch.stop_time_s, "bound", catch.least_stop_time_s),
        "Identified mass, kg": (catch.mass_kg, "true", motion.mass_kg),
        "Identified principal moments, kg·m²": (found, "true", true),
    }
    return [
        {"Figure": title, "In this run": _figures(value), "Against": f"{kind} {_figures(other)}" if kind else ""}
        for title, (value, kind, other) in rows.items()
    ]


def _figures(values: ArrayLike | None) -> str:
    return "–" if values is None else ", ".join(f"{value:.3g}" for value in np.atleast_1d(values))


def _dwells(replay: Replay, dwell: Singles, verb: str, errors: Aim | series.Hold) -> dict[str, str]:
    done, holding = replay.spans(dwell >= 1), (dwell > 0) & (dwell < 1)
    return {
        f"{verb.capitalize()} at": f"{done[0][0]:.2f} s" if done else f"not {verb}",
        "Dwells begun": str(max(len(replay.spans(holding)), len(done))),
        "Longest dwell": f"{dwell.max():.0%}",
        "Worst miss in a dwell": _summary(np.max, errors.miss_m[holding], length),
        "Worst angle": _summary(np.max, errors.angle_rad[holding], angle),
    }


def _summary(statistic: Callable[[Floats], float | np.floating], values: Floats, worded: Callable[[float], str]) -> str:
    known = values[np.isfinite(values)]
    return worded(float(statistic(known))) if len(known) else "–"


def _poster(replay: Replay) -> str:
    """The middle of the last dwell in a success, and otherwise the end."""
    succeeded = replay.result is not None and replay.result.success
    under_half_s = replay.log.steps.t_s[replay.log.steps.dwell.min(1) <= 0.5]
    t_s, jpeg = float(under_half_s[-1]) if succeeded else replay.end_s, io.BytesIO()
    PIL.Image.fromarray(Picture(replay).draw(replay, t_s)).save(jpeg, "JPEG", quality=90, subsampling=0)
    return data_url(jpeg.getvalue(), "image/jpeg")


def _video(replay: Replay, progress: Callable[[list[float]], Iterable[float]]) -> str:
    with tempfile.TemporaryDirectory() as aside:
        file = Path(aside) / "run.mp4"
        write_video(replay, file, speed=max(1, int(np.ceil(replay.end_s / LONGEST_VIDEO_S))), progress=progress)
        return data_url(file.read_bytes(), "video/mp4")
