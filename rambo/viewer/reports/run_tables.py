"""The tables of a run's report."""

import math

import numpy as np

from rambo.evaluation import metrics
from rambo.evaluation.accuracy import Aim
from rambo.evaluation.deviations import deviation_rows, fit_rows
from rambo.geometry import Floats, Singles
from rambo.recording.replay import Replay
from rambo.viewer.reports import series
from rambo.viewer.reports.tables import Cell, Table


def run_tables(replay: Replay, aim: Aim) -> dict[str, Table]:
    """By their titles. One that does not apply has no rows."""
    return {
        "Diodes": _diodes(replay, aim),
        "Handles": _handles(replay),
        "Catch": _catch(replay),
        "Reconstruction": _reconstruction(replay),
        "As built": deviation_rows(replay.scene),
        "Calibration": fit_rows(replay.scene),
    }


def stage_table(replay: Replay) -> Table:
    """The costliest first."""
    stages = sorted(metrics.stage_times(replay.log).items(), key=lambda stage: -stage[1].total_s)
    headings = "Stage", "Calls", "Median, ms", "99th percentile, ms", "Worst, ms", "Total, s"
    rows = ((name, time.calls, time.median_ms, time.p99_ms, time.worst_ms, time.total_s) for name, time in stages)
    return [dict(zip(headings, row, strict=True)) for row in rows]


def _diodes(replay: Replay, aim: Aim) -> Table:
    return [
        {"Diode": diode.name, **_dwells(replay, dwell, "Lit", aim)}
        for diode, dwell in zip(replay.diodes, replay.log.steps.dwell.T, strict=False)
    ]


def _handles(replay: Replay) -> Table:
    rows: Table = []
    for handle, dwell in zip(replay.scene.task.handles, replay.log.steps.dwell.T[len(replay.diodes) :], strict=True):
        hold = series.hold(replay, handle)
        speed = _worst(1e3 * hold.speed_m_s, dwell)
        rows.append({"Handle": handle.name, **_dwells(replay, dwell, "Held", hold), "Worst speed, mm/s": speed})
    return rows


def _catch(replay: Replay) -> Table:
    catch, capture = replay.result.catch if replay.result else None, replay.scene.task.capture
    if not (catch and capture):
        return []
    motion = replay.scene.scenario.target.motion
    rows: dict[str, tuple[Cell, str, Cell]] = {
        "Attempts": (catch.attempts, "", None),
        "Latched at, s": (catch.latched_at_s, "", None),
        "Speed at the latch, mm/s": (catch.latch_speed_mm_s, "limit", 1e3 * capture.handle.within_m_s),
        "Peak force, N": (catch.peak_force_n, "limit", capture.max_force_n),
        "Peak torque, N·m": (catch.peak_torque_n_m, "limit", capture.max_torque_n_m),
        "Time to stop, s": (catch.stop_time_s, "bound", catch.least_stop_time_s),
        "Identified mass, kg": (catch.mass_kg, "truth", motion.mass_kg),
    }
    found, true = (np.linalg.eigvalsh(J) if J else [None] * 3 for J in (catch.inertia_kg_m2, motion.inertia_kg_m2))
    for k, which in enumerate(("Least", "Middle", "Greatest")):
        rows[f"{which} moment, kg·m²"] = found[k], "truth", true[k]
    return [
        dict(zip(("Figure", "In this run", "Against", "Its value"), (key, *rows[key]), strict=True)) for key in rows
    ]


def _reconstruction(replay: Replay) -> Table:
    if not (replay.result and (score := replay.result.reconstruction)):
        return []
    rows: dict[str, Cell] = {
        "Surface seen, %": score.coverage_percent,
        "Its median error, mm": score.surface_error_mm,
        "Its 95th percentile, mm": score.surface_p95_mm,
        "Lenses found": f"{score.lenses_found} of {score.lenses}",
        "Their median error of place, mm": score.lens_error_mm,
        "Their median error of axis, °": score.lens_axis_error_deg,
        "False lenses": score.false_lenses,
        "Error of the centre of mass, mm": score.center_of_mass_error_mm,
        "Largest error of an inertia ratio, %": score.inertia_ratio_error_percent,
    }
    return [{"Figure": figure, "After aligning the frames": value} for figure, value in rows.items()]


def _dwells(replay: Replay, dwell: Singles, verb: str, errors: Aim | series.Hold) -> dict[str, Cell]:
    done = replay.spans(dwell >= 1)
    return {
        f"{verb} at, s": done[0][0] if done else None,
        "Dwells begun": max(len(replay.spans((dwell > 0) & (dwell < 1))), len(done)),
        "Longest, %": round(100 * float(dwell.max())),
        "Worst miss, mm": _worst(1e3 * errors.miss_m, dwell),
        "Worst angle, °": _worst(np.degrees(errors.angle_rad), dwell),
    }


def _worst(values: Floats, dwell: Singles) -> float | None:
    """During the dwells."""
    return max(filter(math.isfinite, values[(dwell > 0) & (dwell < 1)].tolist()), default=None)
